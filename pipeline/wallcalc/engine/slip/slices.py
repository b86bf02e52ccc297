"""Circles cut into slices. An array has a row for each circle, and a column for each slice or edge."""

from dataclasses import dataclass
from math import isfinite

import numpy as np

from wallcalc.engine.slip.slope import Array, Circles, Columns, Index, Slope


@dataclass(frozen=True)
class Loading:
    force: Array | float
    moment: Array | float  # about y = 0, for its inertia


@dataclass(frozen=True)
class Slices:
    circles: Circles
    x: Array  # of the edges, on the arc
    y: Array
    width: Array
    base: Array  # the mean level of the arc
    sin: Array  # of α, the inclination of the chord: positive where it rises away from the front
    cos: Array
    soil: Index
    pore: Array | float  # the mean pressure on the base
    body: Loading  # wall and soil
    water: Array | float  # free water
    fixed: Loading
    optional: Loading
    depths: Array  # of the water against each end of the mass: (circles, 2)


def breaks(columns: Columns, circles: Circles) -> Array:
    """The sines of the angles at which each arc ends, changes soil, or passes a corner of the wall or a load."""
    slope, radius = columns.slope, circles.radius[:, None]
    xs = {x for x, _ in slope.wall} | {
        x for load in slope.vertical_loads for x in (load.start, load.end) if isfinite(x)
    }
    ends = (np.stack([circles.exit, circles.entry], axis=1) - circles.x[:, None]) / radius
    ends = np.clip(ends, -1, 1)
    corners = (np.array(sorted(xs)) - circles.x[:, None]) / radius
    crossings = np.sqrt(np.maximum(1 - ((circles.y[:, None] - columns.levels) / radius) ** 2, 0))
    # In front, the arc changes soil only at the boundaries that lie there.
    before = -crossings[:, np.isin(columns.levels, [soil.bottom for soil in slope.front])]
    return np.hstack([ends, np.clip(np.hstack([corners, before, crossings]), ends[:, :1], ends[:, 1:])])


def evenly(columns: Columns, circles: Circles, count: int) -> Slices:
    """`count` slices of equal arc, cut again at the breaks. Some may have no width."""
    sines = breaks(columns, circles)
    first, last = np.arcsin(sines[:, :1]), np.arcsin(sines[:, 1:2])
    between = np.sin(first + (last - first) * (np.arange(1, count) / count))
    return cut(columns, circles, np.sort(np.hstack([sines, between])))


def sparingly(columns: Columns, circle: Circles, count: int) -> Slices:
    """One circle, cut at its breaks and then across its longest arcs until it has `count` slices."""
    angles = np.arcsin(np.sort(breaks(columns, circle)[0]))
    angles = angles[np.diff(angles, prepend=-np.inf) * circle.radius > 1e-9 * columns.slope.size]
    arcs, parts = np.diff(angles), np.ones(len(angles) - 1, dtype=int)
    while parts.sum() < count:
        parts[np.argmax(arcs / parts)] += 1
    runs = [start + arc * np.arange(n) / n for start, arc, n in zip(angles, arcs, parts, strict=False)]
    return cut(columns, circle, np.sin(np.concatenate([*runs, angles[-1:]]))[None])


def cut(columns: Columns, circles: Circles, sines: Array) -> Slices:
    slope, radius = columns.slope, circles.radius[:, None]
    cosines = np.sqrt(1 - sines * sines)
    x, y = circles.x[:, None] + radius * sines, circles.y[:, None] - radius * cosines
    across, down = sines[:, 1:] + sines[:, :-1], cosines[:, 1:] + cosines[:, :-1]
    square = across * across + down * down
    length = np.sqrt(square)
    sin, cos = across / length, np.maximum(down / length, 1e-9)
    # The mean level of the arc is that of its chord, less the area of the segment over the width.
    base = circles.y[:, None] - radius * (down / 2 + np.maximum(4 - square - 1e-14, 0) / (12 * cos))
    middle, width = circles.x[:, None] + radius * across / 2, np.diff(x)
    soil = columns.soil(middle > 0, base)
    weight, moment, water = columns.weigh(x, middle, base, soil)
    pore: Array | float = slope.gamma_w * np.maximum(slope.head(middle) - base, 0) if slope.water else 0.0
    if slope.ru:
        pore = pore + slope.ru * weight / np.maximum(width, 1e-12)
    fixed, optional = (_loading(slope, x, middle, kind) for kind in (False, True))
    depths = _depths(slope, circles, y[:, [0, -1]])
    body = Loading(weight, moment)
    return Slices(circles, x, y, width, base, sin, cos, soil, pore, body, water, fixed, optional, depths)


def _loading(slope: Slope, x: Array, middle: Array, optional: bool) -> Loading:
    force: Array | float = 0.0
    moment: Array | float = 0.0
    for load in slope.vertical_loads:
        if load.optional == optional:
            borne = load.pressure * np.diff(np.clip(x, load.start, load.end))
            force = force + borne
            if slope.kh:
                moment = moment + borne * (slope.level(middle) if load.level is None else load.level)
    return Loading(force, moment)


def _depths(slope: Slope, circles: Circles, ends: Array) -> Array:
    depths = np.maximum(np.array(slope.water) - ends, 0) if slope.water else np.zeros_like(ends)
    if slope.seeps:
        depths[:, 0] = 0
    if slope.crack_water:
        depths[:, 1] = np.maximum(depths[:, 1], slope.level(circles.entry) - ends[:, 1])
    return depths
