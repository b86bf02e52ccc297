"""The factored loads on a cantilevered member, and the shear and moment along it.

Distances run from the member's root. A load is positive where it puts the main bars in tension.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from wallcalc.engine.beam import Area, Array, Beam, Run, centroid, rectangle, resultant, trapezoid
from wallcalc.engine.stability.cases import FootingCase
from wallcalc.model.rules import TOLERANCE
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term

Ordinate = Callable[[Sheet, float], Term]
"""Prints the pressure at a section that cuts a line of pressure, and returns it."""


@dataclass(slots=True)
class Line:
    """The whole of a linear pressure, which may start short of the member's root."""

    multiplier: Term  # of the pressures in `run`
    run: Run
    ordinate: Ordinate | None = None

    def beyond(self, sheet: Sheet, at: float) -> tuple[Term, Term]:
        """The force past a section and its arm, worked from the pressures at the two ends of the line."""
        start, end, first, last = self.run
        near, far = (Term(value) if abs(value) > 1e-9 * abs(first + last) else ZERO for value in (first, last))
        length, span, gap = Term(end - max(start, at)), Term(end - start), start - at
        before = Term(gap) if gap > TOLERANCE else ZERO
        if abs(first - last) <= 1e-9 * abs(first + last):
            return rectangle(near, length, before, self.multiplier)
        if gap < -TOLERANCE and self.ordinate:
            near = self.ordinate(sheet, at)
        elif gap < -TOLERANCE:
            near = far * Term(-gap) / span if near is ZERO else far + (near - far) * length / span
        return trapezoid(near, far, length, before, self.multiplier)


@dataclass(slots=True)
class Load(Area):
    """A factored load, with its arm from the root. Any couple acts at the end of that arm."""

    runs: tuple[Run, ...]  # the shape of the load, at any scale. A run of no length is a concentrated force.
    line: Line | None = None  # given where the load is one linear pressure

    def beyond(self, sheet: Sheet, at: float) -> Area | None:
        """The part of the load that a section carries, with its arm about that section."""
        if self.line:
            return Area(self.label, *self.line.beyond(sheet, at)) if self.line.run[1] - at > TOLERANCE else None
        if not at:
            return self
        shear, moment = map(float, from_tip([self]).shear_and_moment(-at))
        if not shear:
            return replace(self, force=ZERO) if moment else None
        force = self.force if abs(shear - self.force.value) < 1e-9 * abs(shear) else Term(shear)
        return replace(self, force=force, arm=Term(moment / shear))


@dataclass(slots=True)
class Spreading(Load):
    """A concentrated load that spreads along the wall, so that a section further from it carries less per unit run."""

    force_at: Callable[[float], Term] = field(kw_only=True)  # of a section's distance from the root

    def beyond(self, sheet: Sheet, at: float) -> Area | None:
        if self.arm.value < at - TOLERANCE:
            return None
        return Area(self.label, self.force_at(at), Term(self.arm.value - at))


def linear(label: str, multiplier: Term, run: Run, ordinate: Ordinate | None = None) -> Load | None:
    """The part of a linear pressure that lies past the root, or None if there is no such part."""
    start, end, first, last = run
    if start < 0 < end:
        start, first = 0.0, first + (last - first) * -start / (end - start)
    both = first + last
    if end - max(start, 0.0) <= TOLERANCE or abs(both) <= TOLERANCE or multiplier is ZERO:
        return None
    force, arm = multiplier.value * both / 2 * (end - start), start + centroid(first, last, end - start)
    return Load(label, Term(force), Term(arm), ((start, end, first, last),), Line(multiplier, run, ordinate))


def point(label: str, force: Term, arm: Term, couple: Term = ZERO) -> Load:
    return Load(label, force, arm, ((arm.value, arm.value, 1.0, 1.0),), couple=couple)


def spread(label: str, force: Term, arm: Term, length: float) -> Load:
    """A load of which only the resultant is known. It is taken as the linear pressure that has that resultant."""
    share = arm.value / length
    if share < 1 / 3:
        return Load(label, force, arm, ((0.0, 3 * arm.value, 1.0, 0.0),))
    if share > 2 / 3:
        return Load(label, force, arm, ((3 * arm.value - 2 * length, length, 0.0, 1.0),))
    return Load(label, force, arm, ((0.0, length, 2 - 3 * share, 3 * share - 1),))


def from_tip(loads: Iterable[Load]) -> Beam:
    """The member as a beam. That runs from the tip to the root, so a distance d from the root is at x = −d."""
    runs, forces, couples = [], [], []
    for load in loads:
        whole = sum((first + last) / 2 * (end - start or 1.0) for start, end, first, last in load.runs)
        scale = load.force.value / whole
        for start, end, first, last in load.runs:
            if end > start:
                runs.append((-end, -start, scale * last, scale * first))
            else:
                forces.append((-end, scale * first))
        if load.couple.value:
            couples.append((-load.arm.value, load.couple.value))
    return Beam(runs, forces, couples, tolerance=TOLERANCE)


@dataclass(frozen=True, eq=False)
class Loading:
    """A member in one load case. `sense` is −1 where the loads are chosen to bend it the other way."""

    case: FootingCase
    sense: int
    loads: tuple[Load, ...]
    shear: Array  # at each station
    moment: Array


def loading(case: FootingCase, sense: int, found: Iterable[Load | None], stations: Array) -> Loading:
    """The first station is the root. There the loads' own arms are used, since a curved shape is only sampled."""
    loads = tuple(load for load in found if load and (load.force.value or load.couple.value))
    shear, moment = from_tip(load for load in loads if not isinstance(load, Spreading)).shear_and_moment(-stations)
    for load in loads:
        if isinstance(load, Spreading):
            carried = np.array([part.force.value if (part := load.beyond(Sheet(), at)) else 0.0 for at in stations])
            shear, moment = shear + carried, moment + carried * (load.arm.value - stations)
    moment[0] = resultant(loads, "")[1].value
    return Loading(case, sense, loads, shear, moment)
