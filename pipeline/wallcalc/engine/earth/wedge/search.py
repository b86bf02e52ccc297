"""The thrust of many trial wedges at once, in NumPy, and the search over the angle of their slip plane.

Where the slip plane passes through several soils, the wedge is cut into slices parallel to the face, and the forces
between slices are parallel to the thrust, so each slice adds its own share. An active slice never pulls.

An array has a row for each pair of a foot level and a crack depth, and a column for each angle. With less than the full
crack, only a wedge that carries some load counts.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import radians, tan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.geometry import polygon
from wallcalc.engine.views import Point

Array = NDArray[np.float64]
Weights = tuple[tuple[float, float], ...]  # (bottom level, unit weight) of each band, top down

FAR = 1e7  # times the height: where the ground line is taken to end

MARGIN = 0.005  # degrees kept clear of the ends of the range, where the wedge is endless or has no size
SLIVER = 1e-9  # a slice with a shorter base is no slice
REMEMBERED = 256  # searches: a wall repeats them off the page and on it, and in combinations that are alike


class Surface:
    """The ground line, by its corners. It carries on at `slope`.

    Coordinates are sheared, u = x + y·tan η, so that the face is the line u = 0. Shearing keeps areas and levels.
    """

    def __init__(self, corners: Sequence[Point], slope: float, eta: float) -> None:
        self.shear, self.top = tan(radians(eta)), corners[0][1]
        (x, y), reach = corners[-1], FAR * max(self.top, 1.0)
        across, self.y = np.array([*corners, (x + reach, y + reach * tan(radians(slope)))]).T
        self.x = across - across[0]
        self.u = self.x + (self.y - self.top) * self.shear

    def level(self, u: Array | float) -> Array:
        return np.asarray(np.interp(u, self.u, self.y))

    def u_of(self, distance: Array | float) -> Array:
        """The u of the ground at a horizontal distance from the top of the face."""
        return np.asarray(np.interp(distance, self.x, self.u))

    def point(self, u: float) -> Point:
        """The ground at `u`, as (x, y) with x from the foot of the face."""
        y = float(self.level(u))
        return u - y * self.shear, y

    def crack_run(self, cracks: Array | float) -> Array:
        """A crack's extent in u. It is vertical, or parallel to an overhanging face: whichever takes in more soil."""
        return np.asarray(cracks * max(self.shear, 0.0))

    def onset(self, cracks: Array | float) -> Array:
        """The highest foot from which a plane starts below the cracked ground."""
        return self.level(self.crack_run(cracks)) - cracks

    def crossings(self, feet: Array, cracks: Array, gradient: Array) -> Array:
        """For each stretch, the u at which a plane passes up through the feet of the cracks, or infinity."""
        run = self.crack_run(cracks)
        u = np.maximum(self.u[:, None, None], run)
        u, y = u - run, self.level(u) - cracks - feet
        cover = y - u * gradient
        hit = (cover[:-1] > 0) & (cover[1:] <= 0)
        meeting = u[:-1] + (u[1:] - u[:-1]) * cover[:-1] / np.where(hit, cover[:-1] - cover[1:], 1.0)
        return np.where(hit, meeting, np.inf)


class Overburden:
    """The weight of soil under a surface, by several sets of unit weights at once: the first axis of each result."""

    def __init__(self, surface: Surface, *sets: Weights) -> None:
        levels = [level for level, _ in sets[0][:-1]]
        gammas = np.array([[gamma for _, gamma in each] for each in sets]).T[..., None, None, None]
        self._lowest = gammas[-1]
        self._steps = [
            (level, step) for level, step in zip(levels, -np.diff(gammas, axis=0), strict=True) if step.any()
        ]
        corners = list(zip(surface.u.tolist(), surface.y.tolist(), strict=True))
        corners += polygon.crossings(pairwise(corners), levels)
        columns = [(u, self.column(np.array(y), np.array(y))) for u, y in sorted(corners)]
        self._stretches = [(a, b - a, p, (q - p) / (2 * (b - a))) for (a, p), (b, q) in pairwise(columns) if b > a]

    def column(self, first: Array, second: Array) -> Array:
        """The weight of a column from a fixed datum up to a straight edge between two levels, averaged along it."""
        mean: Array = self._lowest / 2 * (first + second)
        for level, step in self._steps:
            a, b = first - level, second - level
            over = np.maximum(a, 0) + np.maximum(b, 0)
            mean += step / 2 * (over * over / (np.abs(b) + (np.abs(a) + 1e-300)))
        return mean

    def up_to(self, u: Array) -> Array:
        """The weight of all the soil between the datum and the surface, from the face to `u`."""
        weight = np.zeros((len(self._lowest), *u.shape))
        for start, width, first, gain in self._stretches:
            along = np.minimum(np.maximum(u - start, 0), width)
            weight += along * (first + gain * along if gain.any() else first)
        return weight


class SpreadLoad(NamedTuple):
    """A load per unit run, spread evenly between two distances from the top of the face. They may be equal."""

    start: float
    end: float
    force: float

    def within(self, width: Array) -> Array:
        if self.end > self.start:
            covered: Array = width.clip(self.start, self.end) - self.start
            return self.force / (self.end - self.start) * covered
        return np.where(width >= self.start, self.force, 0.0)


class Effort(NamedTuple):
    planes: int  # in the first sweep
    narrowing: int  # by which each refinement divides the step
    refinements: int


EXACT = Effort(241, 128, 3)  # the angle to 2e-7 degrees, for the wedge that is printed
CLOSE = Effort(241, 40, 2)  # to 2e-4 degrees
ROUGH = Effort(41, 5, 2)  # to 0.05 degrees, for the many wedges that loads call for


@dataclass(frozen=True)
class Zone:
    """A depth over which the strength on the slip plane is constant."""

    top: float
    bottom: float
    phi: float
    c: float


class Trials(NamedTuple):
    thrust: Array  # NaN where the plane forms no wedge
    length: Array
    limits: Array  # first by the top of each zone and the bottom of the last: the distance up the plane to that level
    carrier: Array  # the index of the zone whose slice takes the horizontal force


@dataclass(frozen=True)
class Search:
    passive: bool
    eta: float
    delta: float
    ground: tuple[Point, ...]
    slope: float
    weights: Weights  # effective
    masses: Weights  # total, for the horizontal inertia
    zones: tuple[Zone, ...]
    surcharge: float
    force: float
    crack: float  # its full depth
    loads: tuple[SpreadLoad, ...]
    kh: float
    kv: float

    @cached_property
    def surface(self) -> Surface:
        return Surface(self.ground, self.slope, self.eta)

    @cached_property
    def _overburden(self) -> Overburden:
        return Overburden(self.surface, self.weights, *[self.masses] * bool(self.kh and self.masses != self.weights))

    @property
    def shallower(self) -> Array:
        """The other cracks to try. The full one is the worst without loads, but they can push out a shallower wedge."""
        deepest = min(self.crack, self.surface.top)
        return deepest * np.arange(8 if self.loads and deepest else 0) / 8

    def critical_planes(self, feet: Array, cracks: Array, effort: Effort) -> tuple[Array, Array]:
        """The critical angle and thrust of each row."""
        angles, rows = self.sweep(feet, cracks, effort.planes), np.arange(len(feet))
        steps = np.arange(-effort.narrowing, effort.narrowing + 1) / effort.narrowing
        for _ in range(effort.refinements + 1):
            thrust = self.trials(feet, cracks, angles).thrust
            best = self.worst(thrust)
            angle, found = angles[rows, best], thrust[rows, best]
            low, high = angles[rows, np.maximum(best - 1, 0)], angles[rows, np.minimum(best + 1, angles.shape[1] - 1)]
            angles = angle[:, None] + steps * np.where(steps < 0, (angle - low)[:, None], (high - angle)[:, None])
        return angle, found

    def worst(self, thrusts: Array) -> NDArray[np.intp]:
        """The index of the critical thrust in each row."""
        ranked = np.where(np.isnan(thrusts), np.inf, thrusts if self.passive else -thrusts)
        return np.asarray(ranked.argmin(axis=1))

    def sweep(self, feet: Array, cracks: Array, planes: int) -> Array:
        """The first angles tried: an even fan, and planes just either side of each ground corner and load edge."""
        surface, crack = self.surface, cracks[:, None]

        def towards(u: Array, y: Array | float) -> Array:
            rise = y - feet[:, None]
            return np.degrees(np.arctan2(rise, u - rise * surface.shear))

        corners = towards(surface.u[1:-1] - surface.crack_run(crack), surface.y[1:-1] - crack)
        lowest = np.maximum(corners.min(axis=1, initial=self.slope, keepdims=True), self.eta - 90) + MARGIN
        highest = 90 + np.where(crack > 0, min(self.eta, 0.0), self.eta) - MARGIN
        fan = lowest + (highest - lowest) * (np.arange(planes) / (planes - 1))
        if self.loads:
            # A load comes on to the wedge at its end, and passes from slice to slice over a change of strength.
            edges = surface.u_of(np.unique([(load.start, load.end) for load in self.loads]))
            ends = towards(edges - surface.crack_run(crack), surface.level(edges) - crack)
            corners = np.hstack([corners, ends, *(towards(edges, zone.bottom) for zone in self.zones[:-1])])
        extra = np.clip(np.hstack([corners - 1e-7, corners + 1e-7]), lowest, highest)
        return np.sort(np.hstack([fan, extra]), axis=1)

    def trial(self, foot: float, crack: float, *angles: float) -> Trials:
        """The trials of one foot and one crack."""
        return Trials(
            *(each[..., 0, :] for each in self.trials(np.array([foot]), np.array([crack]), np.array([angles])))
        )

    def trials(self, feet: Array, cracks: Array, angles: Array) -> Trials:
        """The thrust of each wedge. `slice_thrust` in `equilibrium` is the same formula, as it is printed."""
        foot, crack, theta = feet[:, None], cracks[:, None], np.radians(angles)
        sin, cos = np.sin(theta), np.cos(theta)
        sin[sin == 0] = 1e-15
        first, *others = (self._wedges(foot, crack, sin, cos, each) for each in self._lengths(foot, crack, sin, cos))
        for other in others:
            first = Trials(*(np.where(other.thrust > first.thrust, b, a) for a, b in zip(first, other, strict=True)))
        return first

    def _lengths(self, foot: Array, crack: Array, sin: Array, cos: Array) -> list[Array]:
        """How far the plane goes to the first and to the last place where it comes up to the foot of a crack.

        The two differ where a bank stands behind cracked ground. NaN where the plane never leaves the soil.
        """
        run = cos + sin * self.surface.shear
        exit_ = self.surface.crossings(foot, np.zeros((1, 1)), sin / run).min(axis=0)
        ends = [exit_]
        if self.crack:
            found = self.surface.crossings(foot, crack, sin / run)
            within = found <= exit_
            ends = [np.where(within, found, 0.0).max(axis=0)]
            if len(found) > 1 and ((near := found.min(axis=0)) < ends[0]).any():
                ends.insert(0, np.minimum(near, ends[0]))
        return [np.where(exit_ < np.inf, end / run, np.nan) for end in ends]

    def _wedges(self, foot: Array, crack: Array, sin: Array, cos: Array, length: Array) -> Trials:
        reached, sign = np.fmax(length, 0), 1.0 if self.passive else -1.0
        levels = np.array([self.zones[0].top, *(zone.bottom for zone in self.zones)])[:, None, None]
        phi, c = np.array([(sign * radians(zone.phi), zone.c) for zone in self.zones]).T[..., None, None]
        limits = np.minimum(np.maximum((levels - foot) / sin, 0), reached)
        # Only a plane that dips has any soil before the lowest level.
        summed, laden = self._weights(foot, crack, sin, cos, limits if limits[-1].any() else limits[:-1], reached)
        summed[:, :-1] -= summed[:, 1:]
        weights, base = np.abs(summed[:, : len(phi)]), np.abs(limits[:-1] - limits[1:])
        sin_slip, cos_slip = sin * np.cos(phi) + cos * np.sin(phi), cos * np.cos(phi) - sin * np.sin(phi)
        driving = (1 - self.kv) * weights[0] * sin_slip + sign * c * np.cos(phi) * base
        if self.kh:
            driving -= sign * self.kh * weights[-1] * cos_slip
        lean = radians(self.eta - sign * self.delta)
        divisor = cos_slip * np.cos(lean) + sin_slip * np.sin(lean)
        present, free, carrier = base > SLIVER, divisor > 1e-9, np.zeros_like(length)
        if self.force:
            # It acts at the surface, on the highest slice that slides. A slice that stands must not swallow it.
            carrier += np.argmax(present * (1 + ((driving > 0) & free)), axis=0)
            driving += np.where(np.arange(len(phi))[:, None, None] == carrier, self.force * cos_slip, 0.0)
        # A slice whose divisor is not positive locks: no thrust moves it, or it needs none.
        share = driving / np.maximum(divisor, 1e-9)
        if self.passive:
            thrust = np.where(present, np.where(free, share, np.nan), 0.0).sum(axis=0)
        else:
            thrust = (np.maximum(share, 0.0) * (present & free)).sum(axis=0) * (laden | (crack >= self.crack))
        return Trials(thrust + 0 * length, length, limits, carrier)

    def _weights(
        self, foot: Array, crack: Array, sin: Array, cos: Array, distance: Array, length: Array
    ) -> tuple[Array, NDArray[np.bool_]]:
        """The effective and total weight from the face to each `distance` up the plane, and which wedges bear loads."""
        surface, soil = self.surface, self._overburden
        u, y = distance * (cos + sin * surface.shear), foot + distance * sin
        weight, width = -u * soil.column(foot, y), u
        if surface.shear:
            run = surface.crack_run(crack) * (distance >= length)
            u = u + run
            top = surface.level(u)
            width = u - (top - surface.top) * surface.shear
            if run.any():
                weight -= run * soil.column(y, top)
        load, real = sum(each.within(width) for each in self.loads), distance > SLIVER
        laden = np.asarray((real & (load > 0)).any(axis=0))
        return (weight + soil.up_to(u) + (self.surcharge * width + load)) * real, laden
