"""A sheet to draw on, in points with y upwards. Labels are placed last, when every line is known."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, floor
from typing import Literal

import numpy as np

from wallcalc.engine.geometry.polygon import signed_area
from wallcalc.engine.views import Point
from wallcalc.figures import style
from wallcalc.figures.drawing import Drawing, Label
from wallcalc.figures.geometry import Box, Shapes, X, Y, circle, crossings, hatch_lines, moved, rows, segments, without
from wallcalc.figures.placer import Place, Placer, Spot
from wallcalc.figures.style import Paint, Pen
from wallcalc.figures.text import Text

Badge = Literal["circle", "square"]
BADGE_SIZE = 10.0
MARGIN = 1.0  # above and below the content
HALO = 0.6  # kept clear of hatching round a label


@dataclass(frozen=True)
class Scale:
    """Takes a view's coordinates to the canvas."""

    factor: float
    origin: Point

    @classmethod
    def centred(cls, factor: float, content: Box, room: Box) -> "Scale":
        return cls(factor, moved(room.centre, content.centre, -factor))

    def __call__(self, point: Point) -> Point:
        return self.x(point[X]), self.y(point[Y])

    def x(self, value: float) -> float:
        return self.origin[X] + self.factor * value

    def y(self, value: float) -> float:
        return self.origin[Y] + self.factor * value

    def all(self, points: Iterable[Point]) -> list[Point]:
        return [self(point) for point in points]


@dataclass(frozen=True)
class _Note:
    lines: tuple[Text, ...]
    anchor: Point | None
    spots: Sequence[Spot]
    optional: bool = False
    badge: Badge | None = None

    @property
    def size(self) -> tuple[float, float]:
        width = max(line.width for line in self.lines)
        if self.badge:
            return (max(BADGE_SIZE, width + 4),) * 2
        return width, sum(line.height for line in self.lines)


class Canvas:
    """A sheet as wide as the page's text. It is trimmed to its content, which must lie between 0 and `height`."""

    def __init__(self, height: float) -> None:
        self.frame = Box(0, MARGIN, style.WIDTH, height - MARGIN)
        self._strokes: dict[Pen, list[Sequence[Point]]] = defaultdict(list)
        self._fills: dict[Paint, list[Sequence[Point]]] = defaultdict(list)
        self._reserved: list[Sequence[Point]] = []
        self._notes: list[_Note] = []
        self._written: list[tuple[Text, Place]] = []

    def line(self, points: Sequence[Point], pen: Pen) -> None:
        if len(points) > 1:
            self._strokes[pen].append(points)

    def lines(self, lines: Iterable[Sequence[Point]], pen: Pen) -> None:
        for points in lines:
            self.line(points, pen)

    def shape(self, polygon: Sequence[Point], paint: Paint | None = None, pen: Pen | None = None) -> None:
        if paint and (area := signed_area(polygon)):
            # Shapes of one paint share a path, where opposite windings would cancel.
            self._fills[paint].append(polygon if area > 0 else polygon[::-1])
        if pen:
            self.line([*polygon, *polygon[:1]], pen)

    def mark(self, polygon: Sequence[Point], paint: Paint) -> None:
        """A small filled shape that labels keep clear of."""
        self.shape(polygon, paint)
        self._reserved.append([*polygon, polygon[0]])

    def hatch(self, polygon: Sequence[Point], pen: Pen, degrees: float, spacing: float) -> None:
        if len(polygon) > 2:
            self.lines(hatch_lines(polygon, degrees, spacing), pen)

    def write(self, text: Text | str, spot: Spot) -> Box:
        """A label whose place the layout has kept free."""
        text = _as_text(text)
        box = spot.box(text.width, text.height)
        self._written.append((text, Place(box, spot.vertical)))
        return box

    def note(
        self, *lines: Text | str, spots: Sequence[Spot], anchor: Point | None = None, optional: bool = False
    ) -> None:
        """A label at the first free spot, else on a leader from `anchor`. An optional one gives way in a crowd."""
        self._notes.append(_Note(tuple(map(_as_text, lines)), anchor, spots, optional))

    def badge(
        self, number: int, shape: Badge, spots: Sequence[Spot], anchor: Point | None, optional: bool = False
    ) -> None:
        """A number in a frame, placed as a note is."""
        self._notes.append(_Note((Text(str(number), style.SMALL, bold=True),), anchor, spots, optional, shape))

    def finish(self) -> Drawing:
        self._place_notes()
        boxes = [place.box for _, place in self._written]
        shapes: list[Shapes] = [*self._strokes.values(), *self._fills.values(), [box.corners for box in boxes]]
        heights = [point[Y] for group in shapes for shape in group for point in shape]
        view = Box(0, floor(min(heights) - MARGIN), style.WIDTH, ceil(max(heights) + MARGIN))
        halos = [box.grown(HALO) for box in boxes]
        strokes = {
            pen: lines if pen is style.BADGE else _broken(lines, boxes if pen.yields == "never" else halos)
            for pen, lines in self._strokes.items()
        }
        labels = tuple(_label(text, place, view) for text, place in self._written)
        inks: list[tuple[Pen | Paint, Shapes]] = [*self._fills.items(), *strokes.items()]
        painted = tuple(
            (ink, [[(float(x), float(view.top - y)) for x, y in shape] for shape in group])
            for ink, group in sorted(inks, key=lambda each: each[0].layer)
            if group
        )
        return Drawing(painted, style.WIDTH, view.top - view.bottom, labels)

    def _place_notes(self) -> None:
        """Every note has a turn at its own spots before any takes a leader, which might have run through them."""
        firm, breakable = (
            [line for pen, lines in self._strokes.items() if pen.yields == kind for line in lines]
            for kind in ("never", "at_need")
        )
        placer = Placer(self.frame, firm + self._reserved, breakable, [place.box for _, place in self._written])
        for optional in (False, True):
            notes = [note for note in self._notes if note.optional == optional]
            places = [placer.at_spot(*note.size, note.spots) for note in notes]
            for note, place in zip(notes, places, strict=True):
                if place is None and note.anchor:
                    place = placer.on_leader(*note.size, note.anchor, insist=not optional)
                if place:
                    self._set(note, place)

    def _set(self, note: _Note, place: Place) -> None:
        box, leader = place.box, place.leader
        if note.badge:
            radius = (box.right - box.left) / 2
            self.shape(circle(box.centre, radius) if note.badge == "circle" else box.corners, style.PAPER, style.BADGE)
            self.write(note.lines[0], Spot(box.centre))
            if leader:
                self.line([leader[0], leader[1], _towards_centre(leader[1], box)], style.LEADER)
        elif place.vertical:
            self._written.append((note.lines[0], place))
        else:
            top = box.top
            for line in note.lines:
                top = self.write(line, Spot((box.left, top), 0, 1)).bottom
            if leader:
                self.lines(without(leader, [box.grown(1.0)]), style.LEADER)
        if leader:
            self.shape(circle(leader[0], 0.7, 8), style.solid(style.THIN))


def _towards_centre(point: Point, box: Box) -> Point:
    """Carries a leader on from the corner of a badge's box to under its rim."""
    x, y = box.centre
    return point[X] + 0.3 * (x - point[X]), point[Y] + 0.3 * (y - point[Y])


def _as_text(text: Text | str) -> Text:
    return Text(text) if isinstance(text, str) else text


def _broken(lines: Shapes, boxes: Sequence[Box]) -> list[Sequence[Point]]:
    """The lines, with gaps where they would run through the boxes."""
    hits = crossings(rows(boxes), segments(lines))
    struck = list(hits.sum(axis=0))
    kept: list[Sequence[Point]] = []
    first = 0
    for line in lines:
        if any(struck[first : first + len(line) - 1]):
            for n, segment in enumerate(pairwise(line), first):
                kept += without(segment, [boxes[hit] for hit in np.flatnonzero(hits[:, n]).tolist()])
        else:
            kept.append(line)
        first += len(line) - 1
    return kept


def _label(text: Text, place: Place, view: Box) -> Label:
    x, y = place.box.centre
    width, height = text.width, text.height
    box = (round(value, 2) for value in (x - width / 2, view.top - y - height / 2, width, height))
    left, top, width, height = box
    return Label(text.text, left, top, width, height, text.size, text.bold, text.literal, place.vertical)
