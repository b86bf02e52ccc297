"""The pressure diagram: soil, water and loads on one scale, their numbered areas, and the resultant."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import atan2, ceil, degrees, hypot, inf

from wallcalc.engine.geometry.polygon import chords
from wallcalc.engine.views import Area, Arrow, LoadCurve, Ordinate, Point, PressureView
from wallcalc.figures import ground, marks, style
from wallcalc.figures.canvas import Canvas, Scale
from wallcalc.figures.drawing import Drawing
from wallcalc.figures.geometry import Box, X, Y, between, bounds, direction, moved
from wallcalc.figures.marks import levels
from wallcalc.figures.placer import Spot, around
from wallcalc.figures.text import Text, Wording
from wallcalc.model.units import Quantity as Q
from wallcalc.sheet.numbers import rounded

HEIGHT = 185.0
BOTTOM = 12.0
TALL, SHORT = 146.0, 112.0  # the diagram's height: a simple one needs less
LEVELS_WIDTH = 48.0
LOG_WIDTH = 14.0
ORDINATE_ROOM = 42.0  # beyond the widest point of a panel
RESULTANT_WIDTH = 128.0
WIDEST = 150.0
LIST_ROOM = 90.0
LOAD_ROOM = 62.0
MOST_STRIPS = 5  # with more, or with two thin ones, the values are listed beside the diagram
THIN_STRIP = 12.0

CURVES_IN_ROW = 5
CURVE_ROW = 92.0
CURVE_HEIGHT, CURVE_WIDTH = 54.0, 36.0  # of a small curve
CURVE_FLOOR = 17.0  # under a small curve, for its resultant's values


@dataclass(frozen=True)
class _Panel:
    """Takes (pressure, y) to the canvas. Pressure is drawn on the side that it comes from."""

    face: float
    per_pressure: float  # negative in front of the wall
    scale: Scale

    def __call__(self, point: Point) -> Point:
        return self.face + self.per_pressure * point[X], self.scale.y(point[Y])

    @property
    def way(self) -> int:
        return 1 if self.per_pressure > 0 else -1


def draw_pressure(view: PressureView, words: Wording) -> Drawing:
    below = _load_rows_height(view.loads)
    canvas, bottom, way = Canvas(HEIGHT + below), BOTTOM + below, 1 if view.side == "retained" else -1
    heights = sorted({0.0, view.top, *(ordinate.y for ordinate in (*view.soil, *view.water))}, reverse=True)
    tall = SHORT if len(heights) <= 3 else TALL
    factor = tall / ((heights[0] - heights[-1]) or 1.0)
    scale, top = Scale(factor, (0, bottom - factor * heights[-1])), bottom + tall
    media = [(name, ordinates) for name, ordinates in (("soil", view.soil), ("water", view.water)) if ordinates]
    if view.all_loads:
        media.append(("loads", view.all_loads.ordinates))
    listed = _is_crowded([area for area in view.areas if area.medium == "soil"], factor)
    peaks = [max(ordinate.pressure for ordinate in ordinates) for _, ordinates in media]
    rooms = {"soil": LIST_ROOM if listed else ORDINATE_ROOM, "water": ORDINATE_ROOM, "loads": LOAD_ROOM}
    margins = [rooms[name] for name, _ in media]
    fixed = LEVELS_WIDTH + LOG_WIDTH + 14 + RESULTANT_WIDTH
    room = style.WIDTH - fixed - sum(margins) - 20 * len(media)
    per_pressure = min(room / sum(peaks), WIDEST / max(peaks)) if any(peaks) else 1.0
    widths = [max(peak * per_pressure, 20.0) + margin for peak, margin in zip(peaks, margins, strict=True)]
    gap = min(22.0, (style.WIDTH - fixed - sum(widths)) / (len(media) or 1))

    left = (style.WIDTH - fixed - sum(widths) - gap * len(media)) / 2 + LEVELS_WIDTH
    rows = list({rounded(y): (scale.y(y), [rounded(y)]) for y in heights}.values())
    marked = levels(canvas, rows, left, -1, (below + 2, top + 5), f"Height, {words.unit(Q.LENGTH)}")
    _log(canvas, view, scale, Box(left, bottom, left + LOG_WIDTH, scale.y(view.top)))
    x, title_y = left + LOG_WIDTH + 14, top + 16
    for (medium, ordinates), width in zip(media, widths, strict=True):
        panel = _Panel(x if way > 0 else x + width, way * per_pressure, scale)
        if medium == "loads" and view.all_loads:
            _load_curve(canvas, view.all_loads, panel, title_y, words)
            x += width + gap
            continue
        title = Text(f"{medium.capitalize()}, {words.unit(Q.PRESSURE)}", bold=True)
        canvas.write(title, Spot((panel.face, title_y), way < 0, 0))
        canvas.line([(panel.face, top), (panel.face, bottom)], style.OUTLINE)
        _diagram(canvas, panel, ordinates, style.DIAGRAM if medium == "soil" else style.WATER)
        areas, in_list = [area for area in view.areas if area.medium == medium], listed and medium == "soil"
        for area in areas:
            _area(canvas, panel, area, in_list)
        if in_list:
            _list(canvas, panel, ordinates, areas, (below + 2, top + 5))
        else:
            _ordinates(canvas, panel, ordinates)
            canvas.lines(([(x - gap / 2, y), (x + width + gap / 2, y)] for y in marked), style.GUIDE)
        if medium == "soil" and view.crack_depth:
            _crack(canvas, view, panel, words)
        x += width + gap

    face = x + 22 if way > 0 else x + RESULTANT_WIDTH - 60
    canvas.write(Text("Resultant", bold=True), Spot((face, title_y), way < 0, 0))
    canvas.line([(face, top), (face, bottom)], style.OUTLINE)
    _resultant(canvas, view.resultant, _Panel(face, way, scale), words)
    _load_rows(canvas, view.loads, words)
    return canvas.finish()


def _strips(areas: Sequence[Area]) -> dict[tuple[float, float], list[int]]:
    """The numbers of the areas between each pair of levels, top down."""
    strips = defaultdict(list)
    for area in areas:
        if area.shape != "point":
            box = bounds(area.corners)
            strips[box.top, box.bottom].append(area.number)
    return dict(sorted(strips.items(), reverse=True))


def _is_crowded(areas: Sequence[Area], factor: float) -> bool:
    depths = [factor * (top - bottom) for top, bottom in _strips(areas)]
    return len(depths) > MOST_STRIPS or sum(depth < THIN_STRIP for depth in depths) > 1


def _log(canvas: Canvas, view: PressureView, scale: Scale, box: Box) -> None:
    """A strip of the soil, to show which layer lies at which height."""
    if box.top > box.bottom:
        ground.soil(canvas, scale, box.corners, view.strata, view.water_level)
        canvas.shape(box.corners, pen=style.THIN)
    for n, layer in enumerate(view.strata):
        top, bottom = min(scale.y(layer.top) if n else inf, box.top), max(scale.y(layer.bottom), box.bottom)
        if top - bottom > 8 and len(view.strata) > 1:
            spots = [Spot((box.centre[X], bottom + share * (top - bottom))) for share in (0.5, 0.25, 0.75)]
            canvas.badge(layer.number, "square", spots, None, optional=True)
    if view.water and view.water_level is not None and scale.y(view.water_level) > box.bottom:
        y = scale.y(view.water_level)
        canvas.line([(box.left, y), (box.right + 11, y)], style.WATER_LINE)
        marks.water_mark(canvas, (box.right + 6, y))


def _diagram(canvas: Canvas, panel: _Panel, ordinates: Sequence[Ordinate], paint: style.Paint) -> None:
    points = [panel((ordinate.pressure, ordinate.y)) for ordinate in ordinates]
    outline = [(panel.face, points[0][Y]), *points, (panel.face, points[-1][Y])]
    canvas.shape(outline, paint)
    canvas.line(outline, style.GROUND)


def _ordinates(canvas: Canvas, panel: _Panel, ordinates: Sequence[Ordinate]) -> None:
    """Each pressure beside its corner. At a jump, one stands above the level and the other below."""
    points = [panel((ordinate.pressure, ordinate.y)) for ordinate in ordinates]
    texts = [rounded(ordinate.pressure) for ordinate in ordinates]
    for n, ((x, y), text) in enumerate(zip(points, texts, strict=True)):
        upper = n + 1 < len(points) and abs(points[n + 1][Y] - y) < 1e-6
        lower = n > 0 and abs(points[n - 1][Y] - y) < 1e-6
        if (lower and text == texts[n - 1]) or set(texts[max(n - 1, 0) : n + 2]) == {"0"}:
            continue
        jump = (upper and text != texts[n + 1]) or lower
        ups = (0.5, 0.0, 1.0) if not jump else (1.12, 0.5) if lower else (-0.12, 0.5)
        spots = [Spot((x + panel.way * out, y), panel.way < 0, up) for out in (3, 6, 10, 15, 21) for up in ups]
        canvas.note(text, spots=spots, anchor=None if text == "0" else (x, y), optional=text == "0")


def _list(canvas: Canvas, panel: _Panel, ordinates: Sequence[Ordinate], areas: Sequence[Area], span: Point) -> None:
    """For a crowded diagram, a row beside each strip in place of the labels on it."""
    edge = panel((max(ordinate.pressure for ordinate in ordinates), 0))[X] + 3 * panel.way
    rows, starts, top = [], {}, span[1]
    for (upper, lower), numbers in _strips(areas).items():
        first = min(reversed(ordinates), key=lambda ordinate: round(abs(ordinate.y - upper), 9)).pressure
        last = min(ordinates, key=lambda ordinate: round(abs(ordinate.y - lower), 9)).pressure
        x, y = panel(((first + last) / 2, (upper + lower) / 2))
        named = str(numbers[0]) if len(numbers) == 1 else f"{numbers[0]}–{numbers[-1]}"
        rows.append((y, [rounded(first), rounded(last), named]))
        starts[y] = x
    shown = levels(canvas, rows, edge, panel.way, span, "Top", "Foot", "Areas")
    if len(shown) < len(rows):
        text = Text(f"{len(shown)} of {len(rows)} strips listed", style.SMALL)
        canvas.note(text, spots=[Spot((edge + panel.way * 10, top + 12), panel.way < 0, 0)], anchor=(edge, top))
    canvas.lines(([(starts[y], y), (edge, y)] for y in shown), style.EXTENSION)


def _area(canvas: Canvas, panel: _Panel, area: Area, listed: bool) -> None:
    """An area that is `listed` has its number on it only where that fits."""
    corners = [panel(corner) for corner in area.corners]
    if area.shape == "point":
        tail = moved(corners[0], (panel.way * 26, 0))
        marks.arrow(canvas, tail, corners[0])
        canvas.badge(area.number, "circle", around(between(tail, corners[0]), (0, 1), 3.5)[:3], tail)
        return
    if area.shape == "curve":
        canvas.line([corners[0], corners[-1]], style.DIVIDER)
        centre, spots = between(corners[1], between(corners[0], corners[-1])), []
    else:
        canvas.shape(corners, pen=style.THIN if area.force >= 0 else style.DIVIDER)
        box = bounds(corners)
        centre = sum(x for x, _ in corners) / len(corners), sum(y for _, y in corners) / len(corners)
        ys = [centre[Y], *(box.bottom + share * (box.top - box.bottom) for share in (0.25, 0.75, 0.15, 0.85))]
        spots = [Spot(between(*chord)) for y in ys for chord in chords(corners, y)]
    canvas.badge(area.number, "circle", spots, None if listed else centre, optional=listed)


def _crack(canvas: Canvas, view: PressureView, panel: _Panel, words: Wording) -> None:
    top, tip = panel((0, view.top)), panel((0, max(view.top - view.crack_depth, 0.0)))
    text = f"Crack {words.found('z_c', view.crack_depth)}"
    marks.height_dimension(canvas, text, panel.face + panel.way * 20, top, tip, side=panel.way, upright=False)


def _resultant(canvas: Canvas, force: Arrow | None, panel: _Panel, words: Wording) -> None:
    foot = panel((0, 0))
    if force is None:
        middle = moved(foot, (0, 50))
        canvas.note("No thrust", spots=around(middle, (panel.way, 0), 6), anchor=middle)
        return
    tip, size = panel((0, force.at[Y])), hypot(force.dx, force.dy)
    lines = [words.found(force.symbol, size, Q.FORCE)]
    if abs(force.dy) > 1e-6 * size:
        lean = degrees(atan2(abs(force.dy), abs(force.dx)))
        lines.append(f"{words.amount(rounded(lean), Q.ANGLE)} to the horizontal")
        canvas.line([tip, moved(tip, (panel.way * 26, 0))], style.EXTENSION)
    rise = direction((force.dx, force.dy), (0, 0))[Y]
    length = 34.0 if rise > -0.01 else max(12.0, min(34.0, (tip[Y] - 3) / -rise))
    marks.force(canvas, force, tip, length, *lines)
    if abs(tip[Y] - foot[Y]) < 1e-6:
        return
    text = words.found("y_P" if panel.way > 0 else "y_f", force.at[Y])
    marks.height_dimension(canvas, text, panel.face - panel.way * 9, foot, tip, side=-panel.way)


def _load_rows_height(curves: Sequence[LoadCurve]) -> float:
    return CURVE_ROW * ceil(len(curves) / CURVES_IN_ROW)


def _load_rows(canvas: Canvas, curves: Sequence[LoadCurve], words: Wording) -> None:
    """A small curve for each load on the ground, in rows at the foot of the canvas."""
    pitch = style.WIDTH / CURVES_IN_ROW
    left = (style.WIDTH - pitch * min(len(curves), CURVES_IN_ROW)) / 2 + 10
    for n, load in enumerate(curves):
        foot = (
            left + pitch * (n % CURVES_IN_ROW),
            _load_rows_height(curves) - CURVE_ROW * (n // CURVES_IN_ROW + 1) + CURVE_FLOOR,
        )
        _load_shape(canvas, load, partial(_on_small_curve, load, foot), foot[Y] + CURVE_HEIGHT + 7, words)
        values = words.found(load.resultant.symbol, -load.resultant.dx, Q.FORCE)
        values += f" at {words.amount(rounded(load.resultant.at[Y]), Q.LENGTH)}"
        canvas.write(Text(values, style.SMALL), Spot(moved(foot, (-6, -6)), 0, 1))


def _on_small_curve(load: LoadCurve, foot: Point, point: Point) -> Point:
    return moved(
        foot, (CURVE_WIDTH * point[X] / (load.peak.pressure or 1.0), CURVE_HEIGHT * point[Y] / load.ordinates[0].y)
    )


def _load_curve(
    canvas: Canvas, load: LoadCurve, place: Callable[[Point], Point], title_y: float, words: Wording
) -> None:
    """`place` takes (pressure, y) to the canvas."""
    tail = _load_shape(canvas, load, place, title_y, words)
    force = load.resultant
    lines = words.found(force.symbol, -force.dx, Q.FORCE), f"at {words.amount(rounded(force.at[Y]), Q.LENGTH)}"
    edge = place((load.peak.pressure, 0))[X] + 3
    spots = [Spot((x, tail[Y] + up), 0, up < 0) for up in (-5, 5, -14, 14) for x in (tail[X] - 12, edge)]
    canvas.note(*(Text(line, style.SMALL) for line in lines), spots=spots, anchor=tail)


def _load_shape(
    canvas: Canvas, load: LoadCurve, place: Callable[[Point], Point], title_y: float, words: Wording
) -> Point:
    """The curve, its pressure at the peak and the foot, and its resultant. Returns the tail of the arrow."""
    top, foot = place((0, load.ordinates[0].y)), place((0, 0))
    outline = [top, *(place((ordinate.pressure, ordinate.y)) for ordinate in load.ordinates), foot]
    canvas.write(Text(f"{load.title}, {words.unit(Q.PRESSURE)}", bold=True), Spot((top[X], title_y), 0, 0))
    canvas.shape(outline, style.DIAGRAM)
    canvas.line(outline, style.GROUND)
    canvas.line([top, foot], style.OUTLINE)
    tip = place((0, load.resultant.at[Y]))
    beside = min(outline[1:-1], key=lambda point: abs(point[Y] - tip[Y]))
    tail = beside[X] + 16, tip[Y]
    marks.arrow(canvas, tail, tip)
    last = load.ordinates[-1]
    apart = place((0, load.peak.y))[Y] - foot[Y] > 2 * style.SIZE
    for ordinate in [load.peak, last] if apart else [load.peak]:
        x, y = place((ordinate.pressure, ordinate.y))
        spots = [Spot((x + out, y), 0, up) for out in (3, 7, 19) for up in (0.5, -0.1, -0.5, 1.1)]
        canvas.note(rounded(ordinate.pressure), spots=spots, anchor=(x, y))
    return tail
