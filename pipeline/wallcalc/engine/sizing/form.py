"""The sizing form: what `size` and the remedy may change in one type of wall, and how they say so."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from math import ceil, floor, inf
from typing import ClassVar, Self

from wallcalc import registry
from wallcalc.engine.analysis import analyse
from wallcalc.engine.result import Result
from wallcalc.engine.sizing.trials import SLOW, WEDGE, Allowance, Changes, Stage, Trials
from wallcalc.model import Quantity, Wall, unit
from wallcalc.model.dimensions import PLANES, of_type
from wallcalc.model.soil_rules import describes_ground
from wallcalc.model.wall_fields import TOLERANCE
from wallcalc.sheet import numbers
from wallcalc.sheet.check import Check

STEP = {"si": 0.05, "us": 0.25}

Size = float | tuple[float, ...]
Fields = dict[str, Size | None]


class Form:
    """Each `walls/<type>/sizing.py` subclasses this as `FORM`. A type that has no such file is left as it is given."""

    dimensions: ClassVar[tuple[str, ...]] = ()
    """Those that sizing sets."""
    phrases: ClassVar[Mapping[str, str]] = {}
    """Each field that a remedy may change, in words and in the order said."""
    supplied: ClassVar[Mapping[str, str]] = {}
    """The checks that no section cures, each with the field that must be raised to its demand."""
    moves_plane: ClassVar[Mapping[str, tuple[str, int]]] = {}
    """The dimensions that raise (1) or lower (-1) one of the planes that levels are given to."""

    def __init__(self, wall: Wall, allowance: Allowance | None = None) -> None:
        self.wall, self.allowance = wall, allowance or Allowance(inf)
        self.step = STEP[wall.units]
        self.screening = WEDGE if wall.theory == "trial_wedge" else 1  # the cost of the quickest trial

    def changed(self, **fields: Size | None) -> Self:
        """The form of the wall with these fields changed. It draws on the same allowance."""
        return type(self)(self.wall.replace(**fields), self.allowance)

    @cached_property
    def free(self) -> tuple[str, ...]:
        """With the retained height held, a wall whose height is fixed has its embedment fixed too."""
        fixed = {"embedment" if name == "height" else name for name in self.wall.fixed or ()}
        return tuple(name for name in self.dimensions if name not in fixed)

    @property
    def shown(self) -> tuple[str, ...]:
        """The dimensions that `size` prints: those that it sets, then those that follow from them."""
        return self.dimensions

    def sizes(self) -> dict[str, Size]:
        """The value of each dimension that is `shown`."""
        return {name: self.wall.value(name) for name in self.shown}

    @cached_property
    def trials(self) -> Trials:
        return Trials(self.resized, self.stages(), self.allowance)

    def stages(self) -> list[Stage]:
        """The tests of a trial wall, from the quickest to the whole calculation."""
        cost = self.screening + SLOW * (self.strength_checked + describes_ground(self.wall))
        return [Stage(lambda trial: analyse(trial).checks, cost)]

    @property
    def strength_checked(self) -> bool:
        strengths = self.wall.kind.strengths
        return bool(strengths) and all(getattr(self.wall, name) for name in strengths)

    def least(self, absent: frozenset[str]) -> tuple[Changes, bool]:
        """The least wall that passes or else the nearest, and whether the search ran to its end."""
        return {}, True

    def again(self, sized: Wall, absent: frozenset[str]) -> Self | None:
        """The form to search once more, where the wall found has changed what the search took as given."""
        return None

    def bounded(self) -> Self:
        """With the bounds within which a remedy is worth proposing."""
        return self

    def supplies(self, check: Check) -> Mapping[str, float]:
        """The least value of each field that passes a failed check which no section cures."""
        return {self.supplied[check.name]: check.demand} if check.name in self.supplied and check.demand else {}

    def cure(self, failed: Sequence[str]) -> tuple[Changes, Fields, "Form"]:
        """The dimensions that pass or come nearest, any other change that goes with them, and the form they suit."""
        return self.least(frozenset())[0] if self.trials.shortfall({}) else {}, {}, self

    def grid(self, low: float, high: float) -> tuple[float, ...]:
        """The buildable values from `low` to `high`. There is always one."""
        first = ceil(low / self.step - TOLERANCE)
        last = max(floor(high / self.step + TOLERANCE), first)
        return tuple(round(count * self.step, 2) for count in range(first, last + 1))

    def length(self, changes: Changes, name: str) -> float:
        """One dimension of the wall, were it changed."""
        return changes[name] if name in changes else self.wall.value(name)

    def volume(self, changes: Changes) -> float | None:
        """The concrete per unit run, were the wall changed."""
        return None

    def following(self, changes: Changes) -> dict[str, float]:
        """The widths that follow from the changes."""
        return {}

    def restated(self, changes: Changes) -> Fields:
        """The changes in the fields that the wall gives, for `Wall.replace`.

        A dimension that the wall derives stays derived, and what gives it is changed instead. The top of the wall and
        the ground in front stay where they are.
        """
        wall, known = self.wall, self.wall.given_dimensions
        moved = {
            plane: way * (changes[name] - wall.value(name))
            for name, (plane, way) in self.moves_plane.items()
            if name in changes
        }
        wanted = {
            name: value + moved.get(PLANES[name][0], 0.0) - moved.get(PLANES[name][1], 0.0)
            for name, value in known.items()
        }
        wanted |= {name: value for name, value in self.following(changes).items() if name in known}
        derived = {name for name in of_type(wall.type) if name in changes and name not in known and wall.stated(name)}
        own: Fields = {name: value for name, value in changes.items() if name not in derived}
        return own | {
            name: round(value, 10) + 0.0
            for name, value in wanted.items()
            if name not in own and abs(value - known[name]) > TOLERANCE
        }

    def resized(self, changes: Changes) -> Wall:
        return self.wall.replace(**self.restated(changes))

    def passes_with(self, changes: Fields) -> str:
        """The remedy as a sentence. `changes` are of the section itself, whichever fields the wall gives it by."""
        return f"Passes with {listed(self.said(changes))}."

    def said(self, changes: Fields) -> list[str]:
        values = {name: value for name in self.phrases if isinstance(value := changes.get(name), float | int)}
        return [self.phrase(name, values).format(self.amount(values[name], name)) + self.now(name) for name in values]

    def phrase(self, name: str, changes: Changes) -> str:
        return self.phrases[name]

    def now(self, name: str) -> str:
        value = getattr(self.wall, name)
        designed = name == "embedment" and self.wall.designs_embedment
        return "" if value is None or designed else f" (now {self.amount(value, name)})"

    def amount(self, value: float, name: str = "height") -> str:
        """With the unit of the named field."""
        return f"{numbers.exact(round(value, 3))} {unit(self.wall.quantity(name) or Quantity.NUMBER, self.wall.units)}"

    def tried(self) -> str:
        """Completes "No ... was found to pass"."""
        return "section"

    def other_ways(self, blocked: Sequence[str]) -> list[str]:
        """What else might cure the named checks."""
        return []

    def notes(self, result: Result, finished: bool) -> Iterable[str]:
        """What the user should know of a sized wall."""
        return ()


def incomplete(result: Result, finished: bool) -> Iterator[str]:
    """The notes for what a search did not check, or did not finish."""
    for omission in result.lacking:
        yield f"{omission.name.upper()} IS NOT CHECKED, as {omission.reason}. The section may be too small for it."
    if not finished:
        yield "The search stopped at its limit of trials, so a better section may exist."


def form_of(wall_type: str) -> type[Form]:
    module = registry.module(wall_type, "sizing")
    return module.FORM if module else Form


def listed(items: Sequence[str], word: str = "and") -> str:
    return f" {word} ".join(filter(None, (", ".join(items[:-1]), items[-1])))
