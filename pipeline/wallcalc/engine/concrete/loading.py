"""The factored loads on a cantilevered member, and the shear and moment along it.

Distances run from the member's root. A load is positive where it puts the main bars in tension.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.stability.cases import FootingCase
from wallcalc.model.rules import TOLERANCE
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ZERO, Term

Array = NDArray[np.float64]
Run = tuple[float, float, float, float]
"""Where a straight line of pressure starts and ends, and its values there. One of no length is a force."""


@dataclass(slots=True)
class Line:
    """A straight line of pressure, whole: it may start short of the member's root."""

    multiplier: Term  # of the ordinates
    run: Run
    ordinate: Callable[[Sheet, float], Term] | None = None  # prints the value at a section that cuts the line

    def beyond(self, sheet: Sheet, at: float) -> tuple[Term, Term]:
        """The force past a section and its arm, as they are worked from the two ends of the line."""
        start, end, first, last = self.run
        near, far = (Term(value) if abs(value) > 1e-9 * abs(first + last) else ZERO for value in (first, last))
        length, span, gap = Term(end - max(start, at)), Term(end - start), start - at
        before = Term(gap) if gap > TOLERANCE else ZERO
        if abs(first - last) <= 1e-9 * abs(first + last):
            return self.multiplier * near * length, before + length / 2
        if gap < -TOLERANCE and self.ordinate:
            near = self.ordinate(sheet, at)
        elif gap < -TOLERANCE:
            near = far * Term(-gap) / span if near is ZERO else far + (near - far) * length / span
        share = ZERO if far is ZERO else far / Term(near.value + far.value)
        arm = 2 * length / 3 if near is ZERO else length * (1 + share) / 3
        return self.multiplier * HALF * (near + far) * length, before + arm


@dataclass(slots=True)
class Load:
    label: str
    size: Term
    arm: Term
    runs: tuple[Run, ...]  # its shape, at any scale
    line: Line | None = None  # where the load is one straight line
    couple: Term = ZERO  # acts at `arm`

    @property
    def moment(self) -> Term:
        return self.size * self.arm + self.couple

    def beyond(self, sheet: Sheet, at: float) -> "Load | None":
        """The part that a section carries, with its arm about that section."""
        if self.line:
            if self.line.run[1] - at <= TOLERANCE:
                return None
            size, arm = self.line.beyond(sheet, at)
            return replace(self, size=size, arm=arm)
        if not at:
            return self
        shear, moment = (float(each[0]) for each in effects([self], np.array([at])))
        if not shear:
            return replace(self, size=ZERO) if moment else None
        size = self.size if abs(shear - self.size.value) < 1e-9 * abs(shear) else Term(shear)
        return replace(self, size=size, arm=Term(moment / shear))


@dataclass(frozen=True, eq=False)
class Loading:
    """A member in one load case. `sense` is −1 where the loads are chosen to bend it the other way."""

    case: FootingCase
    sense: int
    loads: tuple[Load, ...]
    shear: Array  # at each station
    moment: Array


def straight(
    label: str, multiplier: Term, run: Run, ordinate: Callable[[Sheet, float], Term] | None = None
) -> Load | None:
    """The trapezoid of load that lies past the root. None where there is nothing of it."""
    start, end, first, last = run
    if start < 0 < end:
        start, first = 0.0, first + (last - first) * -start / (end - start)
    both = first + last
    if end - max(start, 0.0) <= TOLERANCE or abs(both) <= TOLERANCE or multiplier is ZERO:
        return None
    size, arm = multiplier.value * both / 2 * (end - start), start + (end - start) * (first + 2 * last) / (3 * both)
    return Load(label, Term(size), Term(arm), ((start, end, first, last),), Line(multiplier, run, ordinate))


def point(label: str, size: Term, arm: Term, couple: Term = ZERO) -> Load:
    return Load(label, size, arm, ((arm.value, arm.value, 1.0, 1.0),), None, couple)


def spread(label: str, size: Term, arm: Term, length: float) -> Load:
    """A force of which only the resultant is known, as the straight line of pressure that has that resultant."""
    share = arm.value / length
    if share < 1 / 3:
        return Load(label, size, arm, ((0.0, 3 * arm.value, 1.0, 0.0),))
    if share > 2 / 3:
        return Load(label, size, arm, ((3 * arm.value - 2 * length, length, 0.0, 1.0),))
    return Load(label, size, arm, ((0.0, length, 2 - 3 * share, 3 * share - 1),))


def polyline(points: Iterable[tuple[float, float]]) -> tuple[Run, ...]:
    return tuple((start, end, first, last) for (start, first), (end, last) in pairwise(points))


def effects(loads: Sequence[Load], stations: Array) -> tuple[Array, Array]:
    """The shear and moment at each station. A force that stands at a station counts there."""
    rows = []
    for load in loads:
        whole = sum((first + last) / 2 * (end - start or 1.0) for start, end, first, last in load.runs)
        scale = load.size.value / whole
        rows += [(start, end, scale * first, scale * last, load.couple.value) for start, end, first, last in load.runs]
    if not rows:
        return np.zeros_like(stations), np.zeros_like(stations)
    start, end, first, last, couple = np.array(rows).T[:, :, None]
    cut = np.minimum(np.maximum(stations, start), end)
    length, carried = end - cut, stations <= end + TOLERANCE
    near = first + (last - first) * (cut - start) / np.where(end > start, end - start, 1.0)
    force = np.where(end > start, (near + last) / 2 * length, first * carried)
    moment = force * (cut - stations) + (near + 2 * last) * length**2 / 6 + couple * carried
    return force.sum(axis=0), moment.sum(axis=0)


def loading(case: FootingCase, sense: int, found: Iterable[Load | None], stations: Array) -> Loading:
    """`stations` start at the root, where the loads' own arms count in place of their sampled shapes."""
    loads = tuple(load for load in found if load and (load.size.value or load.couple.value))
    shear, moment = effects(loads, stations)
    moment[0] = sum(load.size.value * load.arm.value + load.couple.value for load in loads)
    return Loading(case, sense, loads, shear, moment)
