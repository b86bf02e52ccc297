"""The search for the critical circle.

A trial is four numbers: how far out the arc leaves the ground, how far back it enters, how deep it sags, and how
deep a crack ends it. The sag runs from 0, the flattest arc that clears the wall, to 1, an arc that is vertical at one
end. So the circles that graze the heel or the key, which are often critical, lie on a face of the domain and are hit.
"""

from dataclasses import dataclass
from math import isfinite, log1p

import numpy as np

from wallcalc.engine.geometry.site import ENDLESS
from wallcalc.engine.slip import bishop, slices
from wallcalc.engine.slip.slope import Array, Circles, Columns, Slope

REACH = 8.0  # of the domain on each side, in sizes of the slope
NEAR = 0.3  # distances are spaced evenly up to about this many sizes, and in ratio beyond
WIDENINGS = (1, 3, 9)
COARSE, FINE = 12, 200  # slices, besides those at the breaks
EXITS, ENTRIES, SAGS = 11, 13, (0.0, 0.12, 0.3, 0.6, 1.0)
ROUNDS = (6, 6, 4, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1)  # how many of the best trials each round refines
CLOUD = 40  # new trials about each
FLATTEST = 0.01  # half the angle of an arc, in radians

_SPIRAL = 1.1673039782614187 ** -np.arange(1.0, 5.0)  # the root of x⁵ = x + 1: its multiples fill a 4-cube evenly
CLOUDS = (2 * (np.arange(1, len(ROUNDS) * CLOUD + 1)[:, None] * _SPIRAL % 1) - 1).reshape(len(ROUNDS), CLOUD, 4)

COUNTS = (14, 17, 20, 26, 32, 40)  # the table takes the first number of slices that agrees with the fine ones ...
AGREEMENT = 0.005  # ... this closely


@dataclass(frozen=True)
class Critical:
    circle: Circles  # just one
    factor: float  # with `FINE` slices; inf where nothing drives
    unbounded: bool  # a larger circle than the domain holds would be worse
    reach: float  # of the domain, on each side of the wall


def critical(columns: Columns) -> Critical:
    """A minimum on the edge widens the domain, unless the ground itself has no limit that would end the fall."""
    slope = columns.slope
    endless = slope.rise > 0 or bool(slope.ahead) or slope.behind[-1].phi == 0
    for widening in WIDENINGS:
        domain = _Domain(columns, widening * REACH)
        bests = np.array([domain.refine(*domain.survey()), *map(domain.along, domain.floors)])
        best = bests[domain.factors(bests).argmin() if domain.floors else 0]
        circle, _ = through(slope, *domain.ends(best[None]))
        factor = float(bishop.solve(columns, slices.evenly(columns, circle, FINE)).factor[0])
        unbounded = isfinite(factor) and bool((best[:2] > 0.98 * domain.most[:2]).any())
        if endless or not unbounded:
            break
    return Critical(circle, factor, unbounded, domain.reach)


def through(slope: Slope, exits: Array, entries: Array, sags: Array, cracks: Array) -> tuple[Circles, Array]:
    """The circles, and by what angle each could sag further than it must. Below 0, none clears the wall."""
    start, end = slope.level(exits), slope.level(entries) - cracks
    corners = np.array(
        [*slope.ahead, *slope.wall, *(p for p in slope.ground if not slope.wall or p[0] > slope.ground[0][0])]
    )
    ax, ay = corners[:, 0] - exits[:, None], corners[:, 1] - start[:, None]
    bx, by = entries[:, None] - corners[:, 0], end[:, None] - corners[:, 1]
    # An arc through a corner subtends twice the angle by which the chords to that corner turn.
    turns = np.where((ax > 0) & (bx > 0), np.arctan2(ax * by - ay * bx, ax * bx + ay * by), 0)
    least = np.maximum(turns.max(axis=1), FLATTEST)
    run, rise = entries - exits, end - start
    room = np.arctan2(run, np.abs(rise)) - least
    half = least + sags * np.maximum(room, 0)
    out = 0.5 / np.tan(half)
    x, y = (exits + entries) / 2 - rise * out, (start + end) / 2 + run * out
    return Circles(x, y, np.hypot(run, rise) / (2 * np.sin(half)), exits, entries), room


class _Domain:
    def __init__(self, columns: Columns, reach: float) -> None:
        self.columns, slope = columns, columns.slope
        self.unit, (self.left, self.right) = NEAR * slope.size, slope.span
        edges = [load.end for load in slope.vertical_loads if isfinite(load.end)] + [x for x, _ in slope.ground]
        beyond = sorted({x - self.right for x in edges if x > self.right})
        # The factor jumps or kinks as the entry passes a load or a corner of the ground.
        self.marks = np.log1p(np.array(beyond) / self.unit) + 1e-9
        self.floors = [soil.bottom for soil in slope.behind[:-1] if slope.wall and soil.bottom < 0]
        ahead = [self.left - x for x, _ in slope.ahead if self.left - x < ENDLESS * slope.size / 10]
        self.reach = max(reach * slope.size, 1.5 * max([*beyond, *ahead], default=0), -3 * min(self.floors, default=0))
        far = log1p(self.reach / self.unit)
        self.least, self.most = np.array([1e-5, 1e-5, 0, 0]), np.array([far, far, 1, float(slope.crack > 0)])

    def ends(self, trials: Array) -> tuple[Array, Array, Array, Array]:
        out, back, sag, crack = trials.T
        exits, entries = self.left - self.unit * np.expm1(out), self.right + self.unit * np.expm1(back)
        return exits, entries, sag, crack * self.columns.slope.crack

    def factors(self, trials: Array) -> Array:
        circles, room = through(self.columns.slope, *self.ends(trials.reshape(-1, 4)))
        found, possible = np.full(len(room), np.inf), np.flatnonzero(room >= 0)
        for start in range(0, len(possible), 500):  # that many stay in the processor's cache
            part = possible[start : start + 500]
            found[part] = bishop.solve(self.columns, slices.evenly(self.columns, circles[part], COARSE)).factor
        return found.reshape(trials.shape[:-1])

    def survey(self) -> tuple[Array, Array, Array]:
        """Tries a coarse grid, and returns the trials to refine, their factors and their lower bounds.

        They are the grid's local minima, and the best trial that enters at each mark, which is then kept behind it.
        """
        entries = np.union1d(np.linspace(self.least[1], self.most[1], ENTRIES), self.marks)
        cracks = (0.0, 0.5, 1.0) if self.most[3] else (0.0,)
        axes = np.linspace(self.least[0], self.most[0], EXITS), entries, np.array(SAGS), np.array(cracks)
        grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
        found = self.factors(grid)
        padded, minima = np.pad(found, 1, constant_values=np.inf), np.isfinite(found)
        for axis in range(4):
            for way in (-1, 1):
                minima &= found <= np.roll(padded, way, axis)[1:-1, 1:-1, 1:-1, 1:-1]
        minima[-1, -1, -1, 0] |= not minima.any()
        for column in np.searchsorted(entries, self.marks):
            minima[:, column] |= (found[:, column] == found[:, column].min()) & np.isfinite(found[:, column])
        trials = grid[minima]
        bounds = np.tile(self.least, (len(trials), 1))
        marked = np.isin(trials[:, 1], self.marks)
        bounds[marked, 1] = trials[marked, 1]
        # A trial at a mark also goes on unbound, for the minimum may lie just in front of it.
        again = np.concatenate([np.arange(len(trials)), np.flatnonzero(marked)])
        return trials[again], found[minima][again], np.vstack([bounds, np.tile(self.least, (marked.sum(), 1))])

    def along(self, floor: float) -> Array:
        """The best trial from those that touch this level. A weak layer above it may lie between the grid's arcs."""
        axes = [np.linspace(self.least[n], self.most[n], 2 * count) for n, count in enumerate((EXITS, ENTRIES))]
        grid = np.stack(np.meshgrid(*axes, [0.0], np.unique([0, self.most[3]])), axis=-1).reshape(-1, 4)
        grid = self._touching(grid, floor)
        found, bounds = self.factors(grid), np.tile(self.least, (len(grid), 1))
        trials = np.array([self.refine(grid, found, bounds, each) for each in (floor, None)])
        best_trial: Array = trials[self.factors(trials).argmin()]
        return best_trial

    def _touching(self, trials: Array, floor: float) -> Array:
        """The same trials, each as deep as brings the lowest point of its arc to this level, or as near as it can."""
        slope, flat = self.columns.slope, trials.reshape(-1, 4).copy()
        exits, entries, _, cracks = self.ends(flat)
        _, room = through(slope, exits, entries, flat[:, 2], cracks)
        first, second = (np.maximum(y - floor, 0) for y in (slope.level(exits), slope.level(entries) - cracks))
        # The chord from the lowest point to an end rises at half the angle that the arc between them subtends.
        half = np.arctan2((np.sqrt(first) + np.sqrt(second)) * np.sqrt(first), entries - exits)
        half += np.arctan2((np.sqrt(first) + np.sqrt(second)) * np.sqrt(second), entries - exits)
        steepest = np.arctan2(entries - exits, np.abs(second - first))
        flat[:, 2] = np.clip(1 - (steepest - half) / np.maximum(room, 1e-12) - 1e-9, 0, 1)
        return flat.reshape(trials.shape)

    def refine(self, trials: Array, found: Array, bounds: Array, floor: float | None = None) -> Array:
        """The best trial. Each round tries a fresh cloud about each, which shrinks unless its best lies far out."""
        cell = self.most / np.array([EXITS - 1, ENTRIES - 1, len(SAGS) - 1, 2])
        scale, stride = np.ones(len(trials)), np.zeros_like(trials)
        spare = 2 * min(len(self.marks), 4)
        for number, (count, cloud) in enumerate(zip(ROUNDS, CLOUDS, strict=True)):
            keep = np.argsort(found, kind="stable")[: count + (spare >> (number // 3))]
            trials, found, bounds, scale, stride = (each[keep] for each in (trials, found, bounds, scale, stride))
            steps = cloud * cell * scale[:, None, None]
            steps[:, ::3, 2:] = 0  # these stay on a face of the domain, where the trial is on one
            steps[:, 1::4, 1] = 0
            steps[:, :8] = steps[:, :8] / 3 + stride[:, None]  # and these carry on along a valley
            near = np.clip(trials[:, None] + steps, bounds[:, None], self.most)
            near = near if floor is None else self._touching(near, floor)
            factors = self.factors(near)
            rows, best = np.arange(len(trials)), factors.argmin(axis=1)
            better = factors[rows, best] < found
            move = np.where(better[:, None], near[rows, best] - trials, 0)
            far = (np.abs(move[:, :3]) / cell[:3]).max(axis=1) / scale
            scale, stride = scale * np.clip(1.1 * far, 0.55, 1.3), move + stride / 2
            trials, found = trials + move, np.minimum(found, factors[rows, best])
        best_trial: Array = trials[found.argmin()]
        return best_trial


@dataclass(frozen=True)
class SlipSurface:
    """The critical circle of one slope, cut into few enough slices to print."""

    columns: Columns
    critical: Critical
    table: slices.Slices
    solution: bishop.Solution  # of the table

    @property
    def factor(self) -> float:
        return min(self.critical.factor, float(self.solution.factor[0]))

    @property
    def circle(self) -> tuple[float, float, float]:
        """The x and y of its centre, and its radius."""
        circle = self.critical.circle
        return float(circle.x[0]), float(circle.y[0]), float(circle.radius[0])

    @property
    def crack(self) -> float:
        depth = float(self.columns.slope.level(self.critical.circle.entry)[0] - self.table.y[0, -1])
        return depth if self.columns.slope.crack and depth > 1e-6 * self.columns.slope.size else 0.0


def critical_surface(slope: Slope) -> SlipSurface:
    columns = Columns(slope)
    return tabulated(columns, critical(columns))


def tabulated(columns: Columns, found: Critical) -> SlipSurface:
    for count in COUNTS:
        table = slices.sparingly(columns, found.circle, count)
        solution = bishop.solve(columns, table)
        allowed = 2 * AGREEMENT if count >= 20 else AGREEMENT  # a long table grows only for a large disagreement
        if not isfinite(found.factor) or abs(solution.factor[0] / found.factor - 1) <= allowed:
            break
    return SlipSurface(columns, found, table, solution)
