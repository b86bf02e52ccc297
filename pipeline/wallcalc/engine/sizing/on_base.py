"""The sizing form of a concrete wall on a base: the section of least concrete, within usual proportions."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from math import inf
from typing import ClassVar, Self

from wallcalc.engine.analysis import count_cases, screen
from wallcalc.engine.result import Result
from wallcalc.engine.sizing import line
from wallcalc.engine.sizing.form import Fields, Form, incomplete
from wallcalc.engine.sizing.search import Search
from wallcalc.engine.sizing.space import Choices, Space, Thicknesses, Values
from wallcalc.engine.sizing.trials import Allowance, Changes, Stage
from wallcalc.model import Fault, Quantity, WallError, unit
from wallcalc.model.wall_fields import TOLERANCE

SLENDEREST = 12  # height over thickness, where strength is not checked
WIDEST = 3  # base width over height, in sizing
WIDEST_REMEDY = 1.25  # the same, in a remedy
LOW_WALL = {"si": (1.5, 0.5), "us": (5.0, 1.5)}  # the width and thickness that a remedy may give any wall
GROWTH = 1.1  # of a wall that is already wider or stouter than a remedy would make it
FEW_CASES = 6  # a wall with more load cases than this is slower to try, so its remedy is given fewer trials


class OnBase(Form, ABC):
    """A section is its thicknesses, a `width` with which the concrete rises, and a `split` that leaves it as it is.

    Widths and splits count steps.
    """

    thicknesses: ClassVar[tuple[str, ...]]
    thinnest: ClassVar[Mapping[str, tuple[float, float]]]  # in metres and in feet
    customary: ClassVar[tuple[str, ...]]  # held to a share of the height where strength is not checked
    usual: ClassVar[Mapping[str, float]]  # shares of the height, to start from
    widening: ClassVar[tuple[str, ...]]  # the ways to widen the base, the most useful first
    moves: ClassVar[Sequence[Thicknesses]]  # from one set of thicknesses to its neighbours
    of_thickness: ClassVar[tuple[str, ...]] = ()  # ends the names of the checks that no width can cure

    @abstractmethod
    def area(self, changes: Changes) -> float: ...

    @abstractmethod
    def steps(self, width: int, split: int) -> dict[str, int]: ...

    @abstractmethod
    def width_and_split(self, steps: Mapping[str, int]) -> tuple[int, int]: ...

    @abstractmethod
    def widths(self, choices: Choices) -> range: ...

    @abstractmethod
    def splits(self, choices: Choices, thicknesses: Thicknesses, width: int) -> range: ...

    def narrowest(self, changes: Changes) -> float:
        """The least base that the other dimensions leave room for."""
        return self.base_width(changes)

    def base_width(self, changes: Changes) -> float:
        return round(sum(self.length(changes, part) for part in self.wall.kind.base_parts), 10)

    def volume(self, changes: Changes) -> float:
        key = self.wall.key_depth and self.wall.key_depth * self.length(changes, "key_width")
        return round(self.area(changes) + key, 9)

    def stages(self) -> list[Stage]:
        return [Stage(screen, self.screening), *super().stages()]

    # The values that each dimension may take.

    @property
    def widest(self) -> float:
        wall = self.wall
        return wall.max_base_width or max(WIDEST * wall.value("height"), 60 * self.step, wall.overall_width)

    def lowest(self, name: str) -> float:
        by_custom = name in self.customary and not self.strength_checked
        thinnest = self.thinnest.get(name, (0.0, 0.0))[self.wall.units == "us"]
        return max(thinnest, self.wall.value("height") / SLENDEREST if by_custom else 0.0)

    def highest(self, name: str) -> float:
        return self.widest

    def highest_in_remedy(self, name: str) -> float:
        return inf

    def every_value(self) -> dict[str, tuple[float, ...]]:
        return {name: self.grid(self.lowest(name), self.highest(name)) for name in self.free}

    def upwards(self, name: str) -> tuple[float, ...]:
        """The present value, on the grid or not, and the buildable ones above it."""
        now = self.wall.value(name)
        return now, *(value for value in self.grid(now, self.highest(name)) if value > now + TOLERANCE)

    def enlargements(self) -> dict[str, tuple[float, ...]]:
        """The values that a remedy tries first."""
        return {name: self.upwards(name) for name in self.free}

    # Sizing.

    def least(self, absent: frozenset[str]) -> tuple[Changes, bool]:
        search, finished = self._search(self.every_value(), as_given=not absent & set(self.wall.kind.required))
        return search.space.changes(search.best), finished

    def _search(self, values: Values, as_given: bool, start: Changes | None = None) -> tuple[Search, bool]:
        """The search when it is over, and whether it ran to its end. `start` has changes that are known to pass."""
        wall, space = self.wall, Space(self, values)
        usual = {name: share * wall.value("height") for name, share in self.usual.items()}
        present = {name: wall.value(name) for name in usual}
        guesses = [present | dict(start or {})] if as_given else []
        if not start:
            thinnest = dict.fromkeys(usual, -inf)
            guesses += [usual | self._by_closed_form(values), thinnest | {self.widening[0]: inf}, thinnest]
        if not (starts := [point for guess in guesses if (point := space.near(guess))]):
            raise WallError(self._no_room({name: each[0] for name, each in values.items()}))
        search = Search(space, self.trials, starts[0])
        finished = search.run(starts)
        with self.allowance.waived():
            search.trim()
        return search, finished

    def _by_closed_form(self, values: Values) -> dict[str, float]:
        """Trial wedges are slow, so their search starts from the least section under Coulomb's formula."""
        if self.wall.theory == "trial_wedge":
            with suppress(WallError):
                like = self.wall.replace(method="coulomb", ground=None, wedge_force=None)
                search, _ = type(self)(like, Allowance(self.allowance.left / 4))._search(values, as_given=False)
                if not search.missed_by:
                    return search.space.changes(search.best)
        return {}

    def _no_room(self, least: Changes) -> Fault:
        needed, narrowest = self.base_width(least), self.narrowest(least)
        if needed < narrowest - TOLERANCE:
            if "base_width" not in least:
                message = f"{needed:g} is fixed, and leaves no room for the top; give {narrowest:g} or more"
                return Fault("base_width", message)
            needed = self.grid(narrowest, 0)[0]
        message = f"{self.widest:g} leaves no room for the fixed and least dimensions; give at least {needed:g}"
        return Fault("max_base_width", message)

    def notes(self, result: Result, finished: bool) -> Iterator[str]:
        wall = result.wall
        yield from incomplete(result, finished)
        held = [name for name in self.free if name in self.customary]
        if held and not self.strength_checked:
            yield (
                f"The concrete is not checked without {' and '.join(wall.kind.strengths)}, so the customary least of "
                f"height/{SLENDEREST} is used for {' and '.join(held)}."
            )
        if result.status == "pass" and (width := wall.overall_width) > wall.value("height"):
            yield (
                f"The base, at {width:g} {unit(Quantity.LENGTH, wall.units)}, is wider than the wall is high. "
                "A key, drainage or better ground may give a cheaper wall."
            )

    # The remedy.

    def bounded(self) -> Self:
        wall = self.wall
        usual = max(WIDEST_REMEDY * wall.value("height"), LOW_WALL[wall.units][0], GROWTH * wall.overall_width)
        return self.changed(max_base_width=min(self.grid(usual, 0)[0], self.widest))

    def cure(self, failed: Sequence[str]) -> tuple[Changes, Fields, Form]:
        settled = not self.free or (not failed and not self.trials.shortfall({}))
        return {} if settled else self.enlarged(failed), {}, self

    def enlarged(self, failed: Sequence[str]) -> Changes:
        """The change of least added concrete that passes, or else the nearest."""
        if members_of(failed) == {"key"} and (key := self._wider_key()):
            return key
        known = self._wider_base()
        self.allowance.left -= self.allowance.whole * (1 - FEW_CASES / max(count_cases(self.wall), FEW_CASES))
        if self.allowance.left <= 0:
            return known or {}
        found, passes = self._least_change(self.enlargements(), known)
        if not passes and self.allowance.left > 0:
            other, passes = self._least_change(self.every_value(), None)
            found = other if passes else found
        return found

    def _wider_key(self) -> Changes | None:
        if not self.wall.given("key_width") or "key_width" in (self.wall.fixed or ()):
            return None
        room = self.wall.overall_width - self.wall.value("key_offset")
        return self._first_passing([{"key_width": e} for e in self.upwards("key_width") if e <= room + TOLERANCE])

    def _wider_base(self) -> Changes | None:
        """It takes few trials, so even a wall that is slow to calculate gets a remedy."""
        for name in (name for name in self.widening if name in self.free):
            wider = [{name: value} for value in self.upwards(name) if value <= self.highest_in_remedy(name)]
            options = [each for each in wider if self.base_width(each) <= self.widest + TOLERANCE]
            if options and (found := self._first_passing(options)):
                return found
        return None

    def _first_passing(self, options: Sequence[Changes]) -> Changes | None:
        """The slow checks start from the first option that is stable."""
        shortfall = self.trials.shortfall
        if (index := line.first(lambda at: shortfall(options[at], full=False), range(len(options)))) is not None:
            index = line.first(lambda at: shortfall(options[at]), range(index, len(options)))
        return None if index is None else options[index]

    def _least_change(self, values: Values, known: Changes | None) -> tuple[Changes, bool]:
        """The dimensions that change in the best section found, and whether it passes. `known` passes already."""
        values = {
            name: tuple(value for value in every if value <= self.highest_in_remedy(name)) or every[:1]
            for name, every in values.items()
        }
        try:
            search, _ = self._search(values, as_given=True, start=known)
        except WallError:
            return {}, False
        every = search.space.changes(search.best)
        if search.missed_by:
            return (known, True) if known else (every, False)
        changed = {
            name: value
            for name, value in every.items()
            if value != self.length({other: each for other, each in every.items() if other != name}, name)
        }
        if known and self.volume(known) <= self.volume(changed) and len(changed) > 1:
            return known, True
        return self.needed(changed), True

    def needed(self, changes: Changes) -> Changes:
        """Less any change that the wall passes without."""
        return changes

    def tried(self) -> str:
        fixed = " and the fixed dimensions kept," * bool(self.wall.fixed)
        return f"section of usual proportions, with a base up to {self.amount(self.widest_tried)} wide,{fixed}"

    @property
    def widest_tried(self) -> float:
        return self.widest

    def other_ways(self, blocked: Sequence[str]) -> list[str]:
        keyed = self.wall.key_depth and self.wall.passive_fraction
        return ["a key with passive resistance counted"] * ("sliding" in blocked and not keyed)


def members_of(checks: Sequence[str]) -> set[str]:
    """The first word of each check's name. For a check of strength, that is its member."""
    return {name.removeprefix("upper_").partition("_")[0] for name in checks}
