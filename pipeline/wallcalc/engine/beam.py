"""A straight beam under pressure: its reactions, shear and moment, and the working that shows them.

`Beam` gives the numbers. `Area` and the formulas after it give the working, as forces with their lever arms.

Positions x run along the beam from any origin; on a wall they run from the top down. The shear and the moment at a
section are those of all that lies before it, so dV/dx = p and dM/dx = V. A positive moment puts the face that
positive loads push on in tension, as at the root of a cantilever. The moment in a propped span is negative.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import factorial, inf
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row
from wallcalc.sheet.term import HALF, ONE, ZERO, Term

Array = NDArray[np.float64]
Number = TypeVar("Number", float, Term)
Run = tuple[float, float, float, float]
"""A pressure that varies linearly: where it starts, where it ends, and its values at those two places."""


class Support(NamedTuple):
    """A pin or a rigid prop. One that is `fixed` also stops the beam from turning."""

    at: float
    fixed: bool = False


class Reaction(NamedTuple):
    """What a support takes from the beam. The shear falls by `force` across it, and the moment by `couple`."""

    at: float
    force: float
    couple: float


class Extreme(NamedTuple):
    """A shear or a moment with its sign. `after` tells on which side of a force or a couple at that place it acts."""

    value: float
    at: float
    after: bool


@dataclass(frozen=True, eq=False)
class Beam:
    """A beam of uniform stiffness, which reaches as far as its loads and supports do.

    With no supports it is a free body. That suits a cantilever that is measured from its free end, and a pile that
    the pressures themselves hold.
    """

    runs: Sequence[Run] | Array = ()  # they may overlap, and each must end after it starts
    forces: Sequence[tuple[float, float]] = ()  # (position, size)
    couples: Sequence[tuple[float, float]] = ()  # (position, what it adds to the moment)
    supports: Sequence[Support] = ()
    tolerance: float = 0.0  # a force or a couple that is this close to a section stands at that section

    def pressure(self, x: ArrayLike, after: bool = False) -> Array:
        """The sum of the runs just before each position, or just after it."""
        start, end, first, last = self._runs
        at = np.asarray(x, float).ravel()
        inside = (start <= at) & (at < end) if after else (start < at) & (at <= end)
        share = (at - start) / (end - start)
        found: Array = ((first * (1 - share) + last * share) * inside).sum(axis=0).reshape(np.shape(x))
        return found

    def shear(self, x: ArrayLike, after: bool = True) -> Array:
        """The shear just after any force that stands at each position, or just before it."""
        return self._held._integrals(x, (1,), after)[0]

    def moment(self, x: ArrayLike, after: bool = True) -> Array:
        """The moment just after any couple that acts at each position, or just before it."""
        return self._held._integrals(x, (2,), after)[0]

    def shear_and_moment(self, x: ArrayLike, after: bool = True) -> tuple[Array, Array]:
        """Both at once, which is quicker than one after the other."""
        shear, moment = self._held._integrals(x, (1, 2), after)
        return shear, moment

    def moment_about(self, pivot: float, x: ArrayLike) -> Array:
        """The moment about a pivot of all that lies before each position. A load past the pivot counts as positive."""
        shear, moment = self.shear_and_moment(x)
        found: Array = shear * np.subtract(x, pivot) - moment
        return found

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """One for each support, by Macaulay's method.

        The unknowns are the reactions and the two constants of integration. The equations say that no shear or moment
        is left past the end of the beam, that no support moves, and that no fixed support turns.
        """
        places, fixed = [each.at for each in self.supports], [each.at for each in self.supports if each.fixed]
        if len(set(places)) < len(places) or len(places) + len(fixed) < 2:
            raise ValueError("a beam needs one fixed support or two supports, and each must be at a place of its own")

        def conditions(beam: Beam) -> Array:
            left_over = beam._integrals([self.edges[-1]], (1, 2))
            return np.concatenate((*left_over, *beam._integrals(places, (4,)), *beam._integrals(fixed, (3,))))

        units = [Beam(forces=[(at, 1.0)]) for at in places] + [Beam(couples=[(at, 1.0)]) for at in fixed]
        shift = [0.0, 0.0, *[1.0] * len(places), *[0.0] * len(fixed)]
        tilt = [0.0, 0.0, *places, *[1.0] * len(fixed)]
        sizes = np.linalg.solve(np.column_stack([*map(conditions, units), shift, tilt]), conditions(self)).tolist()
        couples = dict(zip(fixed, sizes[len(places) :], strict=False))
        return tuple(Reaction(at, force, couples.get(at, 0.0)) for at, force in zip(places, sizes, strict=False))

    @cached_property
    def edges(self) -> Array:
        """Every place at which a run starts or ends, or a force, a couple or a support stands, in order."""
        places = [each[0] for each in (*self.forces, *self.couples, *self.supports)]
        return np.unique(np.concatenate((self._runs[:2].ravel(), places)))

    @cached_property
    def pressure_zeros(self) -> Array:
        """The places between edges at which the pressure passes through zero."""
        start, end = self.edges[:-1], self.edges[1:]
        first, last = self.pressure(start, after=True), self.pressure(end)
        n = first * last < 0
        found: Array = start[n] + (end - start)[n] * first[n] / (first[n] - last[n])
        return found

    def turning_points(self, *, start: float = -inf, end: float = inf) -> Array:
        """The places from `start` to `end` between which the shear only rises or only falls."""
        x = np.concatenate((self.edges, self.pressure_zeros, (start, end)))
        return np.unique(x[(start <= x) & (x <= end) & np.isfinite(x)])

    def greatest_shear(self, sign: int = 0, *, start: float = -inf, end: float = inf) -> Extreme:
        """The greatest shear in size from `start` to `end`. A `sign` of 1 asks for the highest, and −1 the lowest."""
        return _greatest(self.shear, self.turning_points(start=start, end=end), sign)

    def greatest_moment(self, sign: int = 0, *, start: float = -inf, end: float = inf) -> Extreme:
        """The greatest moment, chosen in the same way. It lies at an edge, or where the shear passes through zero."""

        def shear_left(direction: float, at: Array) -> Array:
            return direction * self.shear(at, after=False)

        x = self.turning_points(start=start, end=end)
        first, last = self.shear(x[:-1]), self.shear(x[1:], after=False)
        zeros = [
            first_zero(partial(shear_left, np.sign(first[n])), *x[n : n + 2]) for n in np.flatnonzero(first * last < 0)
        ]
        return _greatest(self.moment, np.append(x, zeros), sign)

    @cached_property
    def _runs(self) -> Array:
        """The starts, ends, first values and last values, each as a column."""
        return np.asarray(self.runs, float).reshape(-1, 4).T[:, :, None]

    @property
    def _held(self) -> "Beam":
        return self._with_reactions if self.supports else self

    @cached_property
    def _with_reactions(self) -> "Beam":
        forces = [*self.forces, *((each.at, -each.force) for each in self.reactions)]
        couples = [*self.couples, *((each.at, -each.couple) for each in self.reactions)]
        return Beam(self.runs, forces, couples, (), self.tolerance)

    def _integrals(self, x: ArrayLike, orders: Sequence[int], after: bool = True) -> list[Array]:
        """The loads, integrated up to each position: once for shear, twice for moment, then slope and deflection.

        The part of a run that lies before a section has a length L, and pressures p₁ and p₂ at its ends. Over that
        length its kth integral is (k p₁ + p₂) Lᵏ/(k + 1)!. Each further integration, across the gap g from there to
        the section, follows the rule for a point load: after j of them the factor is gʲ/j!.
        """
        start, end, first, last = self._runs
        x = np.asarray(x, float)
        at = x.ravel()
        cut = np.minimum(np.maximum(at, start), end)
        length = cut - start
        reached = first + (last - first) / (end - start) * length
        own = [(k * first + reached) * length**k / factorial(k + 1) for k in range(1, max(orders) + 1)]
        found = []
        for order in orders:
            carried = own[0]
            for k in range(1, order):  # the sum over k, nested as in Horner's rule
                carried = own[k] + carried * (at - cut) / (order - k)
            whole = carried.sum(axis=0)
            for power, loads in ((order - 1, self.forces), (order - 2, self.couples)):
                for place, size in loads if power >= 0 else ():
                    passed = at >= place - self.tolerance if after else at > place + self.tolerance
                    whole += size / factorial(power) * (passed * (at - place) ** power if power else passed)
            found.append(whole.reshape(x.shape))
        return found


def _greatest(effect: Callable[[Array, bool], Array], x: Array, sign: int) -> Extreme:
    """Both sides of each place are tried. Of equal values, the first is taken."""
    if not len(x):
        return Extreme(0.0, 0.0, False)
    values = np.concatenate((effect(x, False), effect(x, True)))
    n = int((sign * values if sign else abs(values)).argmax())
    return Extreme(float(values[n]), float(x[n % len(x)]), n >= len(x))


def first_zero(function: Callable[[Array], Array], low: float, high: float) -> float:
    """The first place past `low` at which a function is no longer positive. It must not be positive at `high`."""
    for _ in range(5):
        x = np.linspace(low, high, 129)
        n = int(np.append(function(x[1:-1]) <= 0, True).argmax())
        low, high = x[n], x[n + 1]
    return float(high)


@dataclass(slots=True)
class Area:
    """One row of the working: an area of pressure or a single force, with its lever arm and any couple."""

    label: str
    force: Term
    arm: Term
    couple: Term = field(default=ZERO, kw_only=True)

    @property
    def moment(self) -> Term:
        return self.force * self.arm + self.couple

    @property
    def row(self) -> Row:
        return Row([self.label, self.force, self.arm, self.moment])


def rectangle(pressure: Term, length: Term, gap: Term = ZERO, factor: Term = ONE) -> tuple[Term, Term]:
    """The force p·h of a uniform pressure, and its arm a + h/2 about a point at a `gap` a from its near end."""
    return factor * pressure * length, gap + length / 2


def trapezoid(near: Term, far: Term, length: Term, gap: Term = ZERO, factor: Term = ONE) -> tuple[Term, Term]:
    """The force ½(p₁ + p₂)h of a linear pressure, and its arm a + h[1 + p₂/(p₁ + p₂)]/3.

    p₁ is at the `near` end, which lies at a `gap` a from the point about which moments are taken. Where either
    pressure is `ZERO`, the formulas print as those of a triangle.
    """
    share = ZERO if far is ZERO else far / Term(near.value + far.value)
    arm = 2 * length / 3 if near is ZERO else length * (1 + share) / 3
    return factor * HALF * (near + far) * length, gap + arm


def parabolic_segment(near: Term, middle: Term, far: Term, length: Term, gap: Term = ZERO) -> tuple[Term, Term]:
    """The force (2p_m − p₂ − p₁)h/3 between a parabola through three pressures and its chord, and its arm a + h/2."""
    return (2 * middle - far - near) * length / 3, gap + length / 2


def centroid(near: Number, far: Number, length: Number) -> Number:
    """The distance h(2p₂ + p₁)/[3(p₂ + p₁)] of a trapezoid's centroid from p₁, in the form that captions quote."""
    return length * (2 * far + near) / (3 * (far + near))


def resultant(areas: Sequence[Area], subscript: str, couple: Term = ZERO) -> tuple[Term, Term]:
    """The force P and the moment M of some areas and a couple, under a subscript."""
    force = sum(area.force.value for area in areas)
    moment = couple.value + sum(area.force.value * area.arm.value + area.couple.value for area in areas)
    return Term(force, f"P_{subscript}", Q.FORCE), Term(moment, f"M_{subscript}", Q.MOMENT)


def total_row(label: str, force: Term, moment: Term | None) -> Row:
    return Row([label, force, None, moment], "total")


def area_columns(headings: Sequence[str], widths: Sequence[float]) -> tuple[Column, ...]:
    """The columns for `Area.row`. The headings are of the label, force, arm and moment; the moment needs no width."""
    return (
        Column(headings[0], width=widths[0]),
        Column(headings[1], Q.FORCE, worked=True, width=widths[1]),
        Column(headings[2], Q.LENGTH, worked=True, width=widths[2]),
        Column(headings[3], Q.MOMENT),
    )
