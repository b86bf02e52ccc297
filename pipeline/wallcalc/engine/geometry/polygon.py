"""Plane polygons and ground lines, for the calculation and for the figures.

A polygon is its corners in order, either way round. A ground line is its corners from left to right.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import dist, inf, radians, tan

from wallcalc.engine.views import Point

Segment = tuple[Point, Point]

X, Y = 0, 1


def edges(corners: Sequence[Point]) -> Iterator[Segment]:
    return pairwise([*corners, *corners[:1]])


def distinct(corners: Sequence[Point]) -> tuple[Point, ...]:
    """The same polygon without repeated corners."""
    return tuple(start for start, end in edges(corners) if dist(start, end) > 1e-9)


def corners_only(points: Sequence[Point]) -> tuple[Point, ...]:
    """The same polygon without the points that lie in line with their neighbours."""
    kept = list(distinct(points))
    while len(kept) > 2:
        turns = [abs(signed_area([kept[n - 1], kept[n], kept[(n + 1) % len(kept)]])) for n in range(len(kept))]
        if min(turns) > 1e-10:
            return tuple(kept)
        del kept[turns.index(min(turns))]
    return ()


def signed_area(corners: Sequence[Point]) -> float:
    """The shoelace formula, ½ Σ(x_i y_i+1 − x_i+1 y_i). It is positive where the corners run anticlockwise."""
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges(corners)) / 2


def area(corners: Sequence[Point]) -> float:
    return abs(signed_area(corners))


def centroid(corners: Sequence[Point]) -> Point:
    """The centre of area. It is measured from the first corner, so that a sliver loses no digits."""
    x, y = corners[0]
    shifted = [(cx - x, cy - y) for cx, cy in corners]
    crosses = [(x0 * y1 - x1 * y0, x0 + x1, y0 + y1) for (x0, y0), (x1, y1) in edges(shifted)]
    scale = 3 * sum(cross for cross, _, _ in crosses)
    if not scale:
        return x, y
    return x + sum(c * sx for c, sx, _ in crosses) / scale, y + sum(c * sy for c, _, sy in crosses) / scale


def point_at(start: Point, end: Point, axis: int, value: float) -> Point:
    """The point on the line through `start` and `end` at which x or y has this value."""
    other = start[1 - axis] + (end[1 - axis] - start[1 - axis]) * (value - start[axis]) / (end[axis] - start[axis])
    return (value, other) if axis == X else (other, value)


def crossings(segments: Iterable[Segment], levels: Sequence[float]) -> list[Point]:
    """The points at which the segments pass through any of the levels. One that only ends at a level gives none."""
    return [point_at(a, b, Y, y) for a, b in segments for y in levels if (y - a[Y]) * (y - b[Y]) < 0]


def clip(corners: Sequence[Point], axis: int, least: float = -inf, most: float = inf) -> list[Point]:
    """The part of a polygon between two values of x or of y."""
    points = list(corners)
    for limit, side in ((most, -1), (least, 1)):
        kept = []
        for start, end in edges(points):
            inside = side * (start[axis] - limit) >= 0
            if inside:
                kept.append(start)
            if inside != (side * (end[axis] - limit) >= 0):
                kept.append(point_at(start, end, axis, limit))
        points = kept
    return points


def chords(corners: Sequence[Point], y: float) -> list[Segment]:
    """The stretches of a level line that lie inside a polygon, left to right. Together they are its width there."""
    points = sorted(point_at(a, b, Y, y) for a, b in edges(corners) if (a[Y] > y) != (b[Y] > y))
    return [(left, right) for left, right in zip(points[::2], points[1::2], strict=True) if right > left]


def contains(corners: Sequence[Point], point: Point) -> bool:
    return any(left[X] <= point[X] <= right[X] for left, right in chords(corners, point[Y]))


def ground_level(ground: Sequence[Point], x: float, slope: float = 0.0) -> float:
    """The y of a ground line at x. It is level before its first corner, and rises at `slope` degrees after its last."""
    for start, end in pairwise(ground):
        if x <= end[X] and start[X] < end[X]:
            return point_at(start, end, X, max(x, start[X]))[Y]
    return ground[-1][Y] + (x - ground[-1][X]) * tan(radians(slope))


def ground_to(ground: Sequence[Point], slope: float, right: float) -> list[Point]:
    """A ground line as far as x = `right`, carried on at its slope if it stops short."""
    return [*(point for point in ground if point[X] < right), (right, ground_level(ground, right, slope))]


def ground_between(ground: Sequence[Point], left: float, right: float, slope: float = 0.0) -> list[Point]:
    """The stretch of a ground line between two values of x."""
    inner = (point for point in ground_to(ground, slope, right) if point[X] > left)
    return [(left, ground_level(ground, left, slope)), *inner]
