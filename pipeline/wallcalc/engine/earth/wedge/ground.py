"""The ground behind the face, for many trial planes at once: where they come up through it, and what it weighs.

Coordinates are sheared, u = x + y·tan η, so that the face is the line u = 0. Shearing keeps areas and levels.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import radians, tan

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.geometry import polygon
from wallcalc.engine.views import Point

Array = NDArray[np.float64]
Weights = tuple[tuple[float, float], ...]  # (bottom level, unit weight) of each band, top down

FAR = 1e7  # times the height: where the ground line is taken to end


class Surface:
    """The ground line, by its corners. It carries on at `slope`."""

    def __init__(self, corners: Sequence[Point], slope: float, eta: float) -> None:
        self.shear, self.top = tan(radians(eta)), corners[0][1]
        (x, y), reach = corners[-1], FAR * max(self.top, 1.0)
        across, self.y = np.array([*corners, (x + reach, y + reach * tan(radians(slope)))]).T
        self.x = across - across[0]
        self.u = self.x + (self.y - self.top) * self.shear

    def level(self, u: Array | float) -> Array:
        return np.asarray(np.interp(u, self.u, self.y))

    def u_of(self, distance: Array | float) -> Array:
        """Of the ground at a horizontal distance from the top of the face."""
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
        """Of all between the datum and the surface, from the face to `u`."""
        weight = np.zeros((len(self._lowest), *u.shape))
        for start, width, first, gain in self._stretches:
            along = np.minimum(np.maximum(u - start, 0), width)
            weight += along * (first + gain * along if gain.any() else first)
        return weight
