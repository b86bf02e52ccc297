"""Geometry that only drawing needs: boxes, directions, hatch lines and the spacing of labels."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, cos, floor, hypot, log10, pi, radians, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.geometry.polygon import Segment, X, Y, chords
from wallcalc.engine.views import Point

__all__ = ["Segment", "X", "Y"]  # handed on from `polygon`, since nearly every figure needs them

Shapes = Sequence[Sequence[Point]]  # polylines or polygons
Rows = NDArray[np.float64]  # boxes or segments, four numbers to a row


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def nearest(self, point: Point) -> Point:
        return clamp(point[X], self.left, self.right), clamp(point[Y], self.bottom, self.top)


def clamp(value: float, least: float, most: float) -> float:
    return max(least, min(value, most))


def bounds(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[X] + share * (end[X] - start[X]), start[Y] + share * (end[Y] - start[Y])


def moved(point: Point, along: Point, by: float = 1.0) -> Point:
    return point[X] + by * along[X], point[Y] + by * along[Y]


def direction(start: Point, end: Point) -> Point:
    """The unit vector from one point to another; along x where they coincide."""
    dx, dy = end[X] - start[X], end[Y] - start[Y]
    length = hypot(dx, dy)
    return (dx / length, dy / length) if length else (1.0, 0.0)


def heading(degrees: float) -> Point:
    return cos(radians(degrees)), sin(radians(degrees))


def circle(centre: Point, radius: float, sides: int = 20) -> list[Point]:
    return [moved(centre, (cos(2 * pi * n / sides), sin(2 * pi * n / sides)), radius) for n in range(sides)]


def hatch_lines(polygon: Sequence[Point], degrees: float, spacing: float) -> list[Segment]:
    """Parallel lines across a polygon. They are counted from the origin, so those of neighbours join up."""
    c, s = heading(degrees)
    turned = [(x * c + y * s, y * c - x * s) for x, y in polygon]
    box = bounds(turned)
    return [
        ((a * c - y * s, a * s + y * c), (b * c - y * s, b * s + y * c))
        for n in range(ceil(box.bottom / spacing), floor(box.top / spacing) + 1)
        for (a, y), (b, _) in chords(turned, n * spacing)
    ]


def _inside(segment: Segment, box: Box) -> tuple[float, float] | None:
    """The shares of its length at which a segment enters and leaves a box."""
    enters, leaves = 0.0, 1.0
    for axis in (X, Y):
        start, step = segment[0][axis], segment[1][axis] - segment[0][axis]
        if step:
            first, second = sorted(((box[axis] - start) / step, (box[axis + 2] - start) / step))
            enters, leaves = max(enters, first), min(leaves, second)
        elif not box[axis] <= start <= box[axis + 2]:
            return None
    return (enters, leaves) if enters < leaves else None


def within(line: Sequence[Point], box: Box) -> list[list[Point]]:
    """The runs of a polyline that lie inside a box."""
    runs: list[list[Point]] = []
    joined = False
    for a, b in pairwise(line):
        if a == b:
            continue
        span = _inside((a, b), box)
        if span:
            if not joined:
                runs.append([between(a, b, span[0])])
            runs[-1].append(between(a, b, span[1]))
        joined = span is not None and span[1] == 1
    return runs


def without(segment: Segment, boxes: Sequence[Box]) -> list[Segment]:
    """What is left of a segment once the boxes are cut out of it."""
    pieces, reached = [], 0.0
    for enters, leaves in [*sorted(span for box in boxes if (span := _inside(segment, box))), (1.0, 1.0)]:
        if enters > reached:
            pieces.append((between(*segment, reached), between(*segment, enters)))
        reached = max(reached, leaves)
    return pieces


def rows(items: Sequence[Box] | Sequence[Segment]) -> Rows:
    return np.array(items, dtype=float).reshape(-1, 4)


def segments(lines: Shapes) -> Rows:
    return rows([segment for line in lines for segment in pairwise(line)])


def overlaps(boxes: Rows, others: Rows) -> NDArray[np.bool_]:
    """For each box, which of the others it overlaps."""
    a, b = boxes.T[:, :, None], others.T
    result: NDArray[np.bool_] = (a[0] < b[2]) & (a[2] > b[0]) & (a[1] < b[3]) & (a[3] > b[1])
    return result


def crossings(boxes: Rows, segments: Rows) -> NDArray[np.bool_]:
    """For each box, which of the segments pass through it. No axis separates such a pair."""
    left, bottom, right, top = boxes.T[:, :, None]
    x0, y0, x1, y1 = segments.T
    width, height, dx, dy = right - left, top - bottom, x1 - x0, y1 - y0
    off_x, off_y = x0 + x1 - left - right, y0 + y1 - bottom - top
    result: NDArray[np.bool_] = (
        (abs(off_x) < width + abs(dx))
        & (abs(off_y) < height + abs(dy))
        & (abs(off_x * dy - off_y * dx) <= width * abs(dy) + height * abs(dx))
    )
    return result


def round_step(most: float) -> float:
    """The greatest of 1, 2 and 5 times a power of ten that is no more than `most`."""
    power = 10.0 ** floor(log10(most))
    return next((n * power for n in (5, 2) if n * power <= most), power)


def spread(wanted: Sequence[float], sizes: Sequence[float], least: float, most: float) -> list[float]:
    """Centres for a column of items, top down, each as near to where it is wanted as its neighbours allow."""
    depths = [sum(sizes[:n]) + size / 2 for n, size in enumerate(sizes)]
    groups: list[list[float]] = []  # items that touch, as the top of the column that each would choose
    for y, depth in zip(wanted, depths, strict=True):
        groups.append([y + depth])
        while len(groups) > 1 and sum(groups[-1]) / len(groups[-1]) > sum(groups[-2]) / len(groups[-2]):
            groups[-2:] = [groups[-2] + groups[-1]]
    tops = [clamp(sum(group) / len(group), least + sum(sizes), most) for group in groups for _ in group]
    return [top - depth for top, depth in zip(tops, depths, strict=True)]
