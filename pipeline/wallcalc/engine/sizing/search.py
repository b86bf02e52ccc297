"""The search for the least section of a wall on a base.

It is nested, because the checks pull against each other along narrow valleys that single steps cannot follow: for each
set of thicknesses the least width, and for each width the best split.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import product
from math import inf
from operator import add, le

from wallcalc.engine.sizing import line
from wallcalc.engine.sizing.space import Point, Space, Thicknesses
from wallcalc.engine.sizing.trials import STAGE_APART, Spent, Trials

CLOSE = 0.01  # the shortfall of a check that fails by a tenth


@dataclass
class Search:
    space: Space
    trials: Trials
    best: Point  # the least section that passes, or until one does, the nearest to passing
    missed_by: float = inf
    splits: dict[int, int] = field(default_factory=dict)  # the last found best, by width
    settled: set[Thicknesses] = field(default_factory=set)
    too_thin: list[Thicknesses] = field(default_factory=list)  # for any width, and so is anything thinner

    def run(self, starts: Sequence[Point]) -> bool:
        """False if it was cut short by the allowance."""
        with suppress(Spent):
            for start in starts:
                self._shortfall(start)
            self._approach()
            self._settle(self.best.thicknesses, thorough=True)
            self._descend()
            return True
        return False

    def trim(self) -> None:
        """Take one step off any one dimension for as long as the wall still passes."""
        while not self.missed_by:
            indices = self.space.indices(self.best)
            less = (self.space.point(indices | {name: index - 1}) for name, index in indices.items() if index)
            passing = next((point for point in less if not self.trials.shortfall(self.space.changes(point))), None)
            if passing is None:
                return
            self.best = passing

    def _shortfall(self, point: Point, full: bool = True) -> float:
        """Keeps the best section seen."""
        shortfall = self.trials.shortfall(self.space.changes(point), full)
        judged = shortfall < inf and (full or shortfall > 0)
        if judged and (shortfall, self.space.rank(point)) < (self.missed_by, self.space.rank(self.best)):
            self.best, self.missed_by = point, shortfall
        return shortfall

    def _approach(self) -> None:
        """Towards any section that passes, by one dimension at a time in shrinking strides."""
        stride = 2 ** max(*map(self.space.count, self.space.form.wall.kind.base_parts), 64).bit_length() // 32
        while stride and self.missed_by:
            before = self.missed_by
            for point in self._around(stride):
                if not self._shortfall(point):
                    return
            if not before - self.missed_by > 0.01 * (before % STAGE_APART if before < inf else 0):
                stride //= 2

    def _around(self, stride: int) -> Iterator[Point]:
        """Each is a move from what is by then the best."""
        count = len(self.best.thicknesses)
        slight = stride if count == 1 else max(stride // 4, 1)
        moves = [((0,) * count, width * stride, split * stride) for width, split in ((1, 0), (1, 1), (0, 1))]
        moves += [(move, 0, 0) for move in _singly(count, slight)]
        moves += [((slight,) * count, 0, 0)]
        for (thicker, wider, shift), way in product(moves, (1, -1)):
            thicknesses, width, split = self.best
            thicknesses = tuple(index + way * more for index, more in zip(thicknesses, thicker, strict=True))
            if point := self.space.within(Point(thicknesses, width + way * wider, split + way * shift)):
                yield point

    def _descend(self) -> None:
        """Try the neighbouring thicknesses, going on in a direction that gains."""
        gained = True
        while gained:
            gained = False
            for move in self.space.form.moves:
                while self._settle(tuple(map(add, self.best.thicknesses, move))):
                    gained, move = True, tuple(2 * each for each in move)
                if gained:
                    break
            gained = gained or self._settle(self.best.thicknesses, thorough=True)

    def _settle(self, thicknesses: Thicknesses, thorough: bool = False) -> bool:
        """Look for the least width that passes with these thicknesses, and say whether it is the best section yet."""
        before = self.best
        widths = self.space.widths(thicknesses, None if self.missed_by else self.space.rank(before))
        if not widths or (thicknesses in self.settled and not thorough):
            return False
        if any(all(map(le, thicknesses, failed)) for failed in self.too_thin):
            return False
        self.settled.add(thicknesses)
        if thorough:
            across = line.spread(self.space.splits(thicknesses, widths[-1]), 5)
            self.splits[widths[-1]] = min(
                across, key=lambda split: self._shortfall(Point(thicknesses, widths[-1], split), full=False)
            )
        stable, whole = (cache(partial(self._at_width, thicknesses, full)) for full in (False, True))
        start = line.clamp(before.width, widths) if self.missed_by else widths[-1]
        if stable(start) and (not self.missed_by or stable(start := line.valley(stable, widths, start))):
            return False
        if start > before.width >= widths[0] and not stable(before.width):
            start = before.width
        narrowest = line.edge(stable, widths, start)
        point = Point(thicknesses, narrowest, self._split(thicknesses, narrowest, full=False))
        if self._shortfall(point) and self._too_thin(point):
            self.too_thin.append(thicknesses)
        else:
            widths = range(narrowest, widths.stop)
            if not whole(width := self._promising(whole, widths)):
                line.edge(whole, widths, width)
        return self.best != before and not self.missed_by

    def _promising(self, shortfall: line.Shortfall, widths: range) -> int:
        """The narrowest if it passes. The middle is tried only where one of the ends comes close."""
        ends = min(widths[0], widths[-1], key=shortfall) if shortfall(widths[0]) else widths[0]
        return widths[len(widths) // 2] if 0 < shortfall(ends) % STAGE_APART < CLOSE else ends

    def _at_width(self, thicknesses: Thicknesses, full: bool, width: int) -> float:
        return self._shortfall(Point(thicknesses, width, self._split(thicknesses, width, full)), full)

    def _split(self, thicknesses: Thicknesses, width: int, full: bool) -> int:
        known = {self.best.width: self.best.split} | self.splits
        start = known[min(known, key=lambda other: abs(other - width))]
        span = self.space.splits(thicknesses, width)
        self.splits[width] = line.valley(lambda at: self._shortfall(Point(thicknesses, width, at), full), span, start)
        return self.splits[width]

    def _too_thin(self, point: Point) -> bool:
        failures = self.trials.failures(self.space.changes(point))
        return any(check.name.endswith(self.space.form.of_thickness) for check in failures)


def _singly(count: int, stride: int) -> list[Thicknesses]:
    return [tuple(stride * (axis == each) for each in range(count)) for axis in range(count)]
