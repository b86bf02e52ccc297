"""How a reinforced soil wall is sized: the length and the spacing that need the least reinforcement."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from wallcalc.engine.analysis import screen
from wallcalc.engine.loaded_wall import set_out
from wallcalc.engine.result import Result
from wallcalc.engine.sizing import line
from wallcalc.engine.sizing.form import Fields, Form, incomplete
from wallcalc.engine.sizing.trials import SLOW, Changes, Spent, Stage
from wallcalc.model import Wall
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet
from wallcalc.walls.mse import internal
from wallcalc.walls.mse.calculation import as_block
from wallcalc.walls.mse.fields import BY_LAYER, depths

LENGTH, SPACING = "reinforcement_length", "reinforcement_spacing"
STEP = {"si": 0.1, "us": 0.5}
SPACINGS = {"si": (0.8, 0.6, 0.4, 0.2), "us": (2.666, 2.0, 1.333, 0.666)}  # courses of 200 mm or 8 in
LONGEST = 2.5  # times the height


class ReinforcedSoilForm(Form):
    dimensions = (LENGTH, SPACING)
    phrases = {LENGTH: "layers {} long", SPACING: "layers {} apart"}

    @cached_property
    def free(self) -> tuple[str, ...]:
        """Layers that are described one by one stay where they are."""
        placed = self.wall.given("reinforcement_depths") or any(
            (getattr(self.wall, name) or ())[1:] for name in BY_LAYER
        )
        return tuple(name for name in super().free if not (placed and name == SPACING))

    @property
    def shown(self) -> tuple[str, ...]:
        return tuple(filter(self.wall.given, self.dimensions))

    def stages(self) -> list[Stage]:
        return [Stage(_quick, 2), Stage(super().stages()[0].check, 3 * SLOW)]

    def least(self, absent: frozenset[str]) -> tuple[Changes, bool]:
        return self._search(internal.LENGTH_SHARE * self.wall.value("height"), SPACINGS[self.wall.units])

    def cure(self, failed: Sequence[str]) -> tuple[Changes, Fields, Form]:
        """The layers get no shorter, and no further apart."""
        now = getattr(self.wall, SPACING) or 0.0
        found, _ = self._search(
            self.wall.value(LENGTH), (now, *(each for each in SPACINGS[self.wall.units] if each < now))
        )
        return {name: value for name, value in found.items() if value != getattr(self.wall, name)}, {}, self

    def _search(self, shortest: float, spacings: Sequence[float]) -> tuple[Changes, bool]:
        wall, self.step = self.wall, STEP[self.wall.units]
        longest = wall.max_base_width or max(LONGEST * wall.value("height"), 40 * self.step)
        lengths = self.grid(shortest, longest) if LENGTH in self.free else (wall.value(LENGTH),)
        found: list[tuple[float, float, Changes]] = []  # the best first, by shortfall and then by amount
        finished = False
        with suppress(Spent):
            for spacing in spacings if SPACING in self.free else [0.0]:
                options = [{LENGTH: length, **({SPACING: spacing} if spacing else {})} for length in lengths]
                if found and not found[0][0] and self._amount(options[0]) >= found[0][1]:
                    break
                changes = self._shortest(options)
                found.append((self.trials.shortfall(changes), self._amount(changes), changes))
                found.sort(key=lambda each: each[:2])
            finished = True
        return found[0][2] if found else {}, finished

    def _shortest(self, options: Sequence[Changes]) -> Changes:
        """That passes, or else the longest. The slow checks start from the first that passes the quick ones."""
        shortfall = self.trials.shortfall
        if (index := line.first(lambda at: shortfall(options[at], full=False), range(len(options)))) is not None:
            index = line.first(lambda at: shortfall(options[at]), range(index, len(options)))
        return options[-1 if index is None else index]

    def _amount(self, changes: Changes) -> float:
        wall = self.wall.model_copy(update=changes)
        return round(len(depths(wall)) * wall.overall_width, 9)

    def volume(self, changes: Changes) -> float:
        return round(self.length(changes, LENGTH) * self.wall.value("height"), 9)

    def tried(self) -> str:
        return "length and spacing of the layers"

    def other_ways(self, blocked: Sequence[str]) -> list[str]:
        return ["a deeper wall"] * ("least_embedment" in blocked)

    def notes(self, result: Result, finished: bool) -> Iterator[str]:
        return incomplete(result, finished)


def _quick(wall: Wall) -> tuple[Check, ...]:
    """Every check but the slip circles."""
    block = as_block(wall)
    return *screen(block), *internal.check(Sheet(), set_out(Sheet(), block, front_counted=False)).checks


FORM = ReinforcedSoilForm
