"""A slope as plain numbers, and the weight of its columns. It slides towards −x. Equal slopes share one search."""

from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.geometry import polygon
from wallcalc.engine.views import Point

Array = NDArray[np.float64]
Cause = Literal["top", "factor on top", "wedge force", "water in front", "water behind", "wind", "lateral", "held"]

Index = NDArray[np.intp]

SAMPLES = np.array([0.25, 0.5, 0.75])
INTEGRAL = np.linalg.inv(np.vander(SAMPLES, increasing=True)) / np.array([[1], [2], [3]])
"""From a parabola's values at `SAMPLES` to the coefficients of t, t² and t³ in its integral from 0."""


@dataclass(frozen=True)
class Material:
    """A horizontal layer. The first of a side fills everything above it, and the last everything below."""

    gamma: float
    gamma_sat: float
    c: float
    phi: float
    bottom: float = -inf


@dataclass(frozen=True)
class VerticalLoad:
    """A vertical pressure from x = `start` to `end`. A line load is a very narrow one."""

    pressure: float
    start: float
    end: float
    optional: bool  # it counts only on the slices where it lowers the factor of safety
    level: float | None = None  # None on the ground


@dataclass(frozen=True)
class LateralLoad:
    """A horizontal force towards the front, and a couple that would overturn the wall."""

    symbol: str
    force: float
    level: float
    couple: float = 0.0
    optional: bool = False  # it counts only for the circles that it drives
    cause: Cause = "top"


@dataclass(frozen=True)
class Slope:
    ground: tuple[Point, ...]  # left to right, and level before the first point. At a wall it is one vertical step.
    front: tuple[Material, ...]  # top down, at x < 0 and over the toe
    behind: tuple[Material, ...]
    rise: float = 0.0  # the gradient after the last point
    wall: tuple[Point, ...] = ()  # an outline, which every circle passes under
    wall_gamma: float = 0.0
    heel: float = 0.0  # the head of water changes linearly from x = 0 to here
    water: tuple[float, float] | None = None  # its level in front and behind
    gamma_w: float = 0.0
    ru: float = 0.0  # further pore pressure, as a share of the overburden
    vertical_loads: tuple[VerticalLoad, ...] = ()
    lateral_loads: tuple[LateralLoad, ...] = ()
    kh: float = 0.0
    kv: float = 0.0  # positive where it lightens
    crack: float = 0.0  # the greatest depth of a tension crack
    crack_water: bool = False
    ahead: tuple[Point, ...] = ()  # the corners of ground that falls away before `ground`, left to right
    seeps: bool = False  # water in front drains from the face of that ground, and does not stand over it

    def level(self, x: Array) -> Array:
        """The level of the ground."""
        xs, ys = zip(*self.ahead, *self.ground, strict=True)
        level: Array = np.interp(x, xs, ys)
        return level + self.rise * np.maximum(x - xs[-1], 0) if self.rise else level

    def head(self, x: Array) -> Array:
        """The level of the water, for a slope that has any."""
        head: Array = np.interp(x, (0.0, self.heel), self.water or ())
        return np.where(x < 0, np.minimum(head, self.level(x)), head) if self.seeps else head

    @property
    def span(self) -> tuple[float, float]:
        """Every circle leaves the ground before the first x, and enters it after the second."""
        if self.wall:
            return min(x for x, _ in self.wall), max(x for x, _ in self.wall)
        xs, ys = zip(*self.ground, strict=True)
        middle = float(np.interp((ys[0] + max(ys)) / 2, np.maximum.accumulate(ys), xs))
        return middle, middle

    @property
    def size(self) -> float:
        """The greater of the height of the wall with its ground, and its width. It is never 0."""
        levels, (left, right) = [y for _, y in (*self.wall, *self.ground)], self.span
        return max(max(levels) - min(levels), right - left) or 1.0


@dataclass(frozen=True)
class Circles:
    """Arcs of the lower half of their circles. Where one ends under the ground, a vertical crack runs up from it."""

    x: Array
    y: Array
    radius: Array
    exit: Array  # x of the end in front
    entry: Array

    def __getitem__(self, which: NDArray[np.intp] | NDArray[np.bool_] | slice) -> "Circles":
        return Circles(self.x[which], self.y[which], self.radius[which], self.exit[which], self.entry[which])


class Columns:
    """The weight of any vertical strip of a slope, down to any level under its wall.

    A column's weight is a part that depends only on x, less a potential of the level of its foot. The first part is a
    polynomial between the corners of the slope, so its integral across a slice is exact however wide the slice is.
    """

    def __init__(self, slope: Slope) -> None:
        self.slope = slope
        self.levels = np.array(sorted({soil.bottom for side in (slope.front, slope.behind) for soil in side[:-1]}))
        soils = [
            next((soil for soil in side[:-1] if soil.bottom < top), side[-1])
            for side in (slope.front, slope.behind)
            for top in (*self.levels, np.inf)
        ]
        self.c, self.phi = np.array([(soil.c, soil.phi) for soil in soils], dtype=float).T
        self.friction = np.tan(np.radians(self.phi))
        self._dry = self._potentials([soil.gamma for soil in soils])
        self._wetting = self._potentials([soil.gamma_sat - soil.gamma for soil in soils])
        self._stations = stations = self._corners()
        self._widths = np.diff(stations)
        values = np.array(self._overhead(stations[:-1, None] + self._widths[:, None] * SAMPLES))
        powers = np.moveaxis(values @ INTEGRAL.T * self._widths[:, None], 2, 1)
        whole = powers.sum(axis=1, keepdims=True)
        self._cubics = np.concatenate([whole.cumsum(axis=2) - whole, powers], axis=1)

    def soil(self, behind: NDArray[np.bool_], y: Array) -> Index:
        """An index into `c`, `phi` and `friction`."""
        return np.searchsorted(self.levels, y) + behind * (len(self.levels) + 1)

    def weigh(
        self, edges: Array, middle: Array, base: Array, soil: Index
    ) -> tuple[Array, Array | float, Array | float]:
        """For each slice: the weight of wall and soil, its moment about y = 0 in an earthquake, and the free water."""
        slope, width = self.slope, np.diff(edges)
        at = np.searchsorted(self._stations[1:-1], edges)
        t = (edges - self._stations[at]) / self._widths[at]

        def across(which: int) -> Array:
            a, b, c, d = self._cubics[which]
            integral: Array = a[at] + t * (b[at] + t * (c[at] + t * d[at]))
            return np.diff(integral)

        behind, head = middle > 0, slope.head(middle) if slope.water else None
        weight = across(0) - width * self._potential(1, behind, base, head, soil)
        moment = across(1) - width * self._potential(2, behind, base, head, soil) if slope.kh else 0.0
        return weight, moment, across(2) if slope.water else 0.0

    def _potentials(self, gammas: list[float]) -> Array:
        """Rows: each band's γ, and the constants that make γy and ½γy² continuous."""
        gamma = np.reshape(gammas, (2, -1)).astype(float)
        steps = [np.diff(gamma) * self.levels**power / power for power in (1, 2)]
        constants = [np.hstack([np.zeros((2, 1)), -step.cumsum(axis=1)]) for step in steps]
        return np.reshape([gamma, *constants], (3, -1))

    def _potential(
        self, power: int, behind: NDArray[np.bool_], y: Array, head: Array | None, soil: Index | None = None
    ) -> Array:
        """∫γ dy for `power` 1, and ∫γy dy for 2, up to the level y."""

        def term(table: Array, index: Index, level: Array) -> Array:
            part: Array = table[power][index] + table[0][index] * (level if power == 1 else level * level / 2)
            return part

        value = term(self._dry, self.soil(behind, y) if soil is None else soil, y)
        if head is not None:
            wet = np.minimum(y, head)
            value += term(self._wetting, self.soil(behind, wet), wet)
        return value

    def _overhead(self, x: Array) -> tuple[Array, Array, Array]:
        """The parts of the weight, its moment and the free water that depend only on x."""
        slope, ground = self.slope, self.slope.level(x)
        low, high = self._wall(x)
        walled = low <= high
        low, high = np.where(walled, low, ground), np.where(walled, high, ground)
        top, behind = np.maximum(ground, high), x > (slope.ground[0][0] if slope.wall else 0)
        under = slope.head(x) if slope.water else None
        over = np.where(behind, *slope.water[::-1]) if slope.water else None
        if slope.seeps and over is not None:
            over = np.where(x < 0, np.minimum(over, ground), over)
        weight, moment = (
            self._potential(power, x > 0, low, under)
            + slope.wall_gamma * (high**power - low**power) / power
            + self._potential(power, behind, top, over)
            - self._potential(power, behind, high, over)
            for power in (1, 2)
        )
        return weight, moment, np.zeros_like(x) if over is None else slope.gamma_w * np.maximum(over - top, 0)

    def _wall(self, x: Array) -> tuple[Array, Array]:
        """The levels of the wall's underside and top at each x. Beside the wall, the first is the higher."""
        low, high = np.full_like(x, np.inf), np.full_like(x, -np.inf)
        for (x0, y0), (x1, y1) in polygon.edges(self.slope.wall):
            if x0 != x1:
                y = np.where((x - x0) * (x - x1) < 0, y0 + (y1 - y0) * (x - x0) / (x1 - x0), np.nan)
                low, high = np.fmin(low, y), np.fmax(high, y)
        return low, high

    def _corners(self) -> Array:
        """Every x at which the make-up of a column changes, and one more beyond each end."""
        slope = self.slope
        levels = [*self.levels, *(slope.water or ()), slope.ground[0][1], 0.0]
        lines = [*pairwise((*slope.ahead, *slope.ground)), *polygon.edges(slope.wall)]
        if slope.water:
            lines.append(((0.0, slope.water[0]), (slope.heel, slope.water[1])))
        xs = {0.0, *(x for x, _ in (*slope.ahead, *slope.ground, *slope.wall, *polygon.crossings(lines, levels)))}
        x0, y0 = slope.ground[-1]
        xs |= {x0 + (y - y0) / slope.rise for y in levels if (y - y0) * slope.rise > 0 and abs(slope.rise) > 1e-6}
        found = np.array([min(xs) - slope.size, *sorted(xs), max(xs) + slope.size])
        return found[np.diff(found, prepend=-np.inf) > 1e-9 * slope.size]
