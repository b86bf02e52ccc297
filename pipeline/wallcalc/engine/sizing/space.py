"""The sections that a search may try, numbered so that concrete rises with `width` and does not depend on `split`."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from wallcalc.engine.sizing.line import clamp
from wallcalc.model.rules import TOLERANCE

if TYPE_CHECKING:
    from wallcalc.engine.sizing.on_base import OnBase

Choices = Callable[[str], Sequence[float]]
"""Gives the values that a dimension may take, rising."""
Values = Mapping[str, tuple[float, ...]]
Thicknesses = tuple[int, ...]
Rank = tuple[float, float]


class Point(NamedTuple):
    """A section, in steps. Its `Form` says what `width` and `split` are."""

    thicknesses: Thicknesses
    width: int
    split: int


@dataclass(frozen=True)
class Space:
    form: "OnBase"
    values: Values  # of each free dimension, rising

    def choices(self, name: str) -> tuple[float, ...]:
        return self.values.get(name) or (self.form.wall.value(name),)

    def count(self, name: str) -> int:
        return len(self.choices(name))

    def indices(self, point: Point) -> dict[str, int]:
        thicknesses = dict(zip(self.form.thicknesses, point.thicknesses, strict=True))
        return thicknesses | self.form.steps(point.width, point.split)

    def point(self, indices: Mapping[str, int]) -> Point:
        return Point(tuple(indices[name] for name in self.form.thicknesses), *self.form.width_and_split(indices))

    def changes(self, point: Point) -> dict[str, float]:
        indices = self.indices(point)
        return {name: values[indices[name]] for name, values in self.values.items()}

    def rank(self, point: Point) -> Rank:
        """Less concrete is better, and then a narrower base."""
        changes = self.changes(point)
        return self.form.volume(changes), self.form.base_width(changes)

    def widths(self, thicknesses: Thicknesses, better_than: Rank | None = None) -> range:
        """Empty where these thicknesses allow no section."""
        names = self.form.thicknesses
        if not all(0 <= index < self.count(name) for name, index in zip(names, thicknesses, strict=True)):
            return range(0)
        every, widest = self.form.widths(self.choices), self.form.widest + TOLERANCE

        def beyond(width: int) -> bool:
            rank = self.rank(Point(thicknesses, width, self.splits(thicknesses, width).start))
            return rank[1] > widest or (better_than is not None and rank >= better_than)

        low = bisect_left(every, True, key=lambda width: bool(self.splits(thicknesses, width)))
        return range(low, bisect_left(every, True, key=beyond))

    def splits(self, thicknesses: Thicknesses, width: int) -> range:
        return self.form.splits(self.choices, thicknesses, width)

    def within(self, point: Point) -> Point | None:
        """The nearest section with these thicknesses."""
        if not (widths := self.widths(point.thicknesses)):
            return None
        width = clamp(point.width, widths)
        return Point(point.thicknesses, width, clamp(point.split, self.splits(point.thicknesses, width)))

    def near(self, dimensions: Mapping[str, float]) -> Point | None:
        """Each dimension is rounded up."""
        indices = dict.fromkeys(dimensions, 0)
        for name, values in self.values.items():
            indices[name] = min(bisect_left(values, dimensions[name] - TOLERANCE), len(values) - 1)
        return self.within(self.point(indices))
