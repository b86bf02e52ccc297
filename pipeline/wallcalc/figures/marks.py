"""The draughtsman's marks: arrows, dimensions, angles, water levels, columns of levels, scale bars and breaks."""

from collections.abc import Sequence
from math import ceil, copysign, dist

from wallcalc.engine.views import Arrow, Point
from wallcalc.figures import style
from wallcalc.figures.canvas import Canvas
from wallcalc.figures.geometry import Box, X, Y, between, circle, direction, heading, moved, round_step, spread
from wallcalc.figures.placer import Spot, around
from wallcalc.figures.style import Pen
from wallcalc.figures.text import Text, plain

GAP = 1.6  # between a dimension line and its label
OVERRUN = 2.5  # of an extension line past its dimension line

LEVEL_SIZE = 6.8
LEVEL_PITCH = 8.3
LEVEL_REACH = 10.0  # from the figure to the text
LEVEL_COLUMN = 26.0

LevelRow = tuple[float, Sequence[str]]  # y, and the cells


def arrow(canvas: Canvas, tail: Point, tip: Point, pen: Pen = style.FORCE) -> None:
    length = dist(tail, tip)
    head = min(2.0 + 3.4 * pen.width, length)
    dx, dy = direction(tail, tip)
    neck = moved(tip, (dx, dy), -head)
    if length > head:
        canvas.line([tail, neck], pen)
    canvas.mark([tip, moved(neck, (-dy, dx), 0.32 * head), moved(neck, (dy, -dx), 0.32 * head)], style.solid(pen))


def force(canvas: Canvas, load: Arrow, tip: Point, length: float, *lines: Text | str, side: int = 1) -> None:
    """An arrow that ends at `tip`, labelled at its tail: on the left (-1) or right (1) if it is upright."""
    back = direction((load.dx, load.dy), (0, 0))
    tail = moved(tip, back, length)
    arrow(canvas, tail, tip)
    corners = [Spot(moved(tail, (0, 4 * up)), across, up < 0) for up in (1, -1) for across in (0.0, 1.0)]
    upright = [
        Spot(moved(tail, (side * 4, -back[Y] * back_off)), side < 0) for back_off in (3, 8) if abs(back[X]) < 0.05
    ]
    spots = [*upright, *around(tail, back, 3)[:5], *flanking(tail, tip), *corners]
    canvas.note(*lines, spots=spots, anchor=between(tail, tip, 0.15))


def curved_arrow(canvas: Canvas, centre: Point, radius: float, turn: float, pen: Pen = style.FORCE) -> None:
    """A moment, arched over its centre: anticlockwise for a positive `turn`."""
    arc = [moved(centre, heading(90 + copysign(1, turn) * degrees), radius) for degrees in range(-80, 61, 10)]
    canvas.line(arc, pen)
    arrow(canvas, arc[-1], moved(centre, heading(90 + copysign(88, turn)), radius), pen)


def flanking(start: Point, end: Point, gap: float = 3.0) -> list[Spot]:
    """Spots along a line, those on its right-hand side first."""
    dx, dy = direction(start, end)
    return [
        Spot(moved(between(start, end, share), normal, gap), _far_side(normal[X]), _far_side(normal[Y]))
        for normal in ((dy, -dx), (-dy, dx))
        for share in (0.5, 0.3, 0.7, 0.1, 0.9)
    ]


def _far_side(part: float) -> float:
    return 0.5 if abs(part) < 0.05 else float(part < 0)


def dot(canvas: Canvas, at: Point, radius: float = 1.3, pen: Pen = style.THIN) -> None:
    canvas.mark(circle(at, radius, 12), style.solid(pen))


def dimension_line(canvas: Canvas, start: Point, end: Point, features: Sequence[Point | None] = (None, None)) -> None:
    """A line with oblique ticks, and extension lines to it from the features that it measures."""
    canvas.line([start, end], style.THIN)
    for point, feature in zip((start, end), features, strict=True):
        canvas.line([moved(point, (-1.5, -1.5)), moved(point, (1.5, 1.5))], style.TICK)
        if feature and dist(feature, point) > 2:
            out = direction(feature, point)
            canvas.line([moved(feature, out, 2), moved(point, out, OVERRUN)], style.EXTENSION)


def width_dimension(
    canvas: Canvas, text: str, y: float, start: Point, end: Point, *, below: bool = False, outside: Sequence[int] = ()
) -> None:
    """The distance across between two features, on a line at `y`.

    A label too long for it goes `outside`, to the left (-1) or right (1). With no such side it stays centred.
    """
    dimension_line(canvas, (start[X], y), (end[X], y), (start, end))
    left, right = sorted((start[X], end[X]))
    middle, fits = (left + right) / 2, Text(text).width < right - left - 4
    gap = GAP if fits else OVERRUN + 1.2
    spots = [Spot((middle, y - gap if below else y + gap), 0.5, below)] if fits or not outside else []
    for side in outside:
        spots += [Spot((left - 4 if side < 0 else right + 4, y + up), side < 0) for up in (0, 4)]
    if outside and not fits:
        spots += [Spot((middle, y + gap), across, 0) for across in (0.5, 0.9)]
    canvas.note(text, spots=spots, anchor=(middle, y))


def height_dimension(
    canvas: Canvas, text: str, x: float, start: Point, end: Point, *, side: int = -1, upright: bool = True
) -> None:
    """The distance up between two features, on a line at `x`. The label prefers the left (-1) or the right (1)."""
    dimension_line(canvas, (x, start[Y]), (x, end[Y]), (start, end))
    bottom, top = sorted((start[Y], end[Y]))
    middle, spare = (bottom + top) / 2, (top - bottom - Text(text).width) / 2 - 2
    spots = []
    if upright and spare > 0:
        for shift in (0, 0.5, -0.5, 1, -1):
            spots += [Spot((x + way * GAP, middle + shift * spare), way < 0, 0.5, True) for way in (side, -side)]
    spots += [Spot((x + side * 4, middle + up), side < 0) for up in (0, -2, 2)]
    spots += [Spot((x, top + 3.5), 0.5, 0, True)]
    spots += [Spot((x + side * 2, top + 3), side < 0, 0), Spot((x + side * 2, bottom - 3), side < 0, 1)]
    canvas.note(text, spots=[*spots, Spot((x - side * 4, middle), side > 0)], anchor=(x, middle))


def angle(canvas: Canvas, text: str, vertex: Point, datum: float, degrees: float, radius: float = 24.0) -> None:
    """An arc from a datum line, which is drawn, to a heading. Both are degrees anticlockwise from x."""
    canvas.line([vertex, moved(vertex, heading(datum), radius + 5)], style.THIN)
    steps = max(2, ceil(abs(degrees - datum) / 8))
    turns = [datum + (degrees - datum) * n / steps for n in range(steps + 1)]
    canvas.line([moved(vertex, heading(turn), radius) for turn in turns], style.THIN)
    middle = heading((datum + degrees) / 2)
    anchor = moved(vertex, middle, radius)
    spots = [spot for gap in (3, 7, 12) for spot in around(anchor, middle, gap)[:3]]
    behind = heading(datum + (90 if degrees < datum else -90))
    spots += [
        spot for share in (1.0, 0.6) for spot in around(moved(vertex, heading(datum), share * radius), behind)[:3]
    ]
    canvas.note(text, spots=spots, anchor=anchor)


def water_mark(canvas: Canvas, at: Point, text: str | None = None) -> None:
    """The triangle that stands on a water table."""
    x, y = at
    canvas.shape([at, (x + 3.2, y + 5.2), (x - 3.2, y + 5.2)], style.OPENING, style.WATER_MARK)
    canvas.lines(
        ([(x - half, y - down), (x + half, y - down)] for half, down in ((3, 1.7), (1.5, 3.3))), style.WATER_MARK
    )
    if text:
        spots = [Spot((x + way * 5, y + up * 1.5), way < 0, up < 0) for up in (1, -1) for way in (1, -1)]
        spots += [Spot((x, y + 7), 0.5, 0), Spot((x, y - 5), 0.5, 1)]
        canvas.note(text, spots=spots, anchor=(x, y + 3))


def scale_bar(canvas: Canvas, left: float, y: float, factor: float, unit: str, longest: float = 70.0) -> None:
    """A bar of a round length, its numbers to either side. `factor` is points to the unit."""
    length = round_step(longest / factor)
    parts = 5 if plain(length).strip("0.") == "5" else 4 if plain(length).strip("0.") == "2" else 2
    start = canvas.write(Text("0", style.SMALL), Spot((left, y), 0)).right + 3
    step = length * factor / parts
    for n in range(parts):
        part = Box(start + n * step, y - 1.2, start + (n + 1) * step, y + 1.2)
        canvas.shape(part.corners, None if n % 2 else style.solid(style.THIN), style.THIN)
    canvas.write(Text(f"{plain(length)} {unit}", style.SMALL), Spot((start + parts * step + 3, y), 0))


def break_line(canvas: Canvas, start: Point, end: Point) -> None:
    """Where a view is cut short."""
    along = dx, dy = direction(start, end)
    middle = between(start, end)
    zigzag = [moved(moved(middle, along, on), (-dy, dx), off) for on, off in ((-3, 0), (-1.5, 4), (1.5, -4), (3, 0))]
    canvas.line([moved(start, along, -5), *zigzag, moved(end, along, 5)], style.MEDIUM)


def levels(
    canvas: Canvas, rows: Sequence[LevelRow], x: float, side: int, span: tuple[float, float], *headings: str
) -> list[float]:
    """A column of levels as on a borehole log, top down, to the left (-1) or right (1) of x. Crowded ones fan out.

    Returns the y of the rows that `span` has room for.
    """
    capacity = int((span[1] - span[0]) / LEVEL_PITCH)
    if len(rows) > capacity:
        rows = [rows[round(n * (len(rows) - 1) / (capacity - 1))] for n in range(capacity)]

    def write(cells: Sequence[str], y: float, bold: bool = False) -> None:
        for n, cell in enumerate(cells[::side]):
            canvas.write(Text(cell, LEVEL_SIZE, bold), Spot((x + side * (LEVEL_REACH + n * LEVEL_COLUMN), y), side < 0))

    centres = spread([y for y, _ in rows], [LEVEL_PITCH] * len(rows), *span)
    for (y, cells), centre in zip(rows, centres, strict=True):
        tick = [(0, y), (1.5, y), (LEVEL_REACH - 3.5, centre), (LEVEL_REACH - 2, centre)]
        canvas.line([(x + side * out, level) for out, level in tick], style.THIN)
        write(cells, centre)
    write(headings, centres[0] + LEVEL_PITCH + 1, bold=True)
    return [y for y, _ in rows]
