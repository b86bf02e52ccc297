"""A pile as a beam under straight runs of pressure. Shear and moment are those of all that lies above a depth."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Beam:
    edges: Array  # of the strips, top down
    upper: Array  # the pressure at the top of each strip
    lower: Array
    forces: tuple[tuple[float, float], ...] = ()  # (depth, size)
    couple: float = 0.0  # at the top

    @cached_property
    def _at_edges(self) -> tuple[Array, Array]:
        h = np.diff(self.edges)
        shear = np.concatenate(([0.0], np.cumsum((self.upper + self.lower) * h / 2)))
        gain = shear[:-1] * h + (2 * self.upper + self.lower) * h**2 / 6
        return shear, np.concatenate(([0.0], np.cumsum(gain)))

    def _within(self, z: ArrayLike) -> tuple[NDArray[np.intp], Array, Array]:
        """The strip of each depth, the way into it, and the pressure there. An edge belongs to the strip above."""
        n = np.clip(np.searchsorted(self.edges, z) - 1, 0, len(self.upper) - 1)
        s = np.asarray(z, float) - self.edges[n]
        return n, s, self.upper[n] + (self.lower[n] - self.upper[n]) * s / (self.edges[n + 1] - self.edges[n])

    def pressure(self, z: ArrayLike) -> Array:
        return self._within(z)[2]

    def shear(self, z: ArrayLike, below: bool = True) -> Array:
        """Just below or just above any force at that depth."""
        n, s, p = self._within(z)
        found: Array = self._at_edges[0][n] + (self.upper[n] + p) * s / 2
        for depth, size in self.forces:
            found = found + size * (np.greater_equal(z, depth) if below else np.greater(z, depth))
        return found

    def moment(self, z: ArrayLike) -> Array:
        n, s, p = self._within(z)
        shear, moment = self._at_edges
        found: Array = self.couple + moment[n] + shear[n] * s + (2 * self.upper[n] + p) * s**2 / 6
        for depth, size in self.forces:
            found = found + size * np.maximum(np.subtract(z, depth), 0)
        return found

    def about(self, pivot: float, z: ArrayLike) -> Array:
        """The moment about a pivot of all above each depth, positive where it drives the toe out."""
        found: Array = self.shear(z) * np.subtract(z, pivot) - self.moment(z)
        return found

    def zeros(self) -> Array:
        """Where the pressure changes sign within a strip."""
        n = np.flatnonzero(self.upper * self.lower < 0)
        found: Array = self.edges[n] + np.diff(self.edges)[n] * self.upper[n] / (self.upper[n] - self.lower[n])
        return found

    def turns(self, end: float) -> Array:
        """The depths, down to `end`, between which the shear only rises or only falls."""
        depths = np.concatenate((self.edges, self.zeros(), [depth for depth, _ in self.forces], [end]))
        return np.unique(depths[depths <= end])

    def greatest_shear(self, end: float) -> tuple[float, bool]:
        """Its depth, and whether it lies below any force there."""
        z = self.turns(end)
        side, n = divmod(int(np.abs([self.shear(z, below=False), self.shear(z)]).argmax()), len(z))
        return float(z[n]), bool(side)

    def greatest_moment(self, end: float) -> float:
        """Its depth."""
        z = self.turns(end)
        start, finish = self.shear(z[:-1]), self.shear(z[1:], below=False)
        depths = list(z)
        for n in np.flatnonzero(start * finish < 0):
            sign = np.sign(start[n])
            depths.append(crossing(lambda at, sign=sign: sign * self.shear(at, below=False), z[n], z[n + 1]))  # type: ignore[misc]
        return float(depths[np.abs(self.moment(depths)).argmax()])


def crossing(excess: Callable[[Array], Array], low: float, high: float) -> float:
    """The first depth past `low` at which an excess is gone, as it is at `high`."""
    for _ in range(5):
        z = np.linspace(low, high, 129)
        n = int(np.append(excess(z[1:-1]) <= 0, True).argmax())
        low, high = z[n], z[n + 1]
    return float(high)
