"""Pressure, shear and moment down a pile, side by side to one scale of depth."""

from collections.abc import Sequence
from dataclasses import dataclass

from wallcalc.engine.views import PileView, Point, Trace
from wallcalc.figures import marks, style
from wallcalc.figures.canvas import Canvas
from wallcalc.figures.drawing import Drawing
from wallcalc.figures.geometry import X, Y, moved
from wallcalc.figures.marks import levels
from wallcalc.figures.placer import Spot, around
from wallcalc.figures.text import Text, Wording, plain
from wallcalc.model.units import Quantity as Q
from wallcalc.sheet.numbers import rounded

HEIGHT, TOP, FOOT = 232.0, 204.0, 16.0
LEFT = 40.0  # the depths stand before it
MARGIN = 21.0  # each side of a plot, for its labels
WIDTHS, WIDTHS_ALONE = (142.0, 135.0, 96.0, 91.0), (232.0, 232.0)
THINNEST = 5.0  # of an area that has room for its number
FAINT = 1e-4  # of a plot's range: less is not labelled


@dataclass(frozen=True)
class Plot:
    """Positive values lie to the right, on the retained side, as pressure on the back of the pile does."""

    left: float
    right: float
    axis: float
    factor: float
    depth: float

    @classmethod
    def fitting(cls, points: Sequence[Point], left: float, right: float, depth: float) -> "Plot":
        least, most = min(0.0, *(value for _, value in points)), max(0.0, *(value for _, value in points))
        factor = (right - left - 2 * MARGIN) / (most - least) if most - least > FAINT else 0.0
        return cls(left, right, left + MARGIN - least * factor if factor else (left + right) / 2, factor, depth)

    def __call__(self, depth: float, value: float = 0.0) -> Point:
        return self.axis + value * self.factor, TOP - (TOP - FOOT) * depth / self.depth

    def outline(self, points: Sequence[Point]) -> list[Point]:
        return [self(0), *(self(*point) for point in points), self(self.depth)]


def draw_pile(view: PileView, words: Wording) -> Drawing:
    canvas, pressure = Canvas(HEIGHT), words.unit(Q.PRESSURE)
    panels = [(f"Passive and active, {pressure}", view.behind + view.front), (f"Net pressure, {pressure}", view.net)]
    traces = [trace for trace in (view.shear, view.moment) if trace]
    titles = f"Shear, {words.unit(Q.FORCE)}", f"Moment, {words.unit(Q.MOMENT)}"
    panels += [(title, trace.points) for title, trace in zip(titles, traces, strict=False)]
    plots, left = [], LEFT
    for (title, points), width in zip(panels, WIDTHS if traces else WIDTHS_ALONE, strict=True):
        plots.append(plot := Plot.fitting(points, left, left + width, view.depth))
        canvas.write(Text(title, bold=True), Spot((left + width / 2, HEIGHT - 7)))
        canvas.line([plot(0), plot(view.depth)], style.OUTLINE)
        left += width
    _sides(canvas, view, plots[0])
    _net(canvas, view, plots[1])
    for trace, plot in zip(traces, plots[2:], strict=True):
        _trace(canvas, trace, plot)
    _depths(canvas, view, plots[0], left, words)
    return canvas.finish()


def _sides(canvas: Canvas, view: PileView, plot: Plot) -> None:
    for whole, water in ((view.behind, view.water_behind), (view.front, view.water_front)):
        canvas.shape([plot(*point) for point in (*whole, *water[::-1])], style.DIAGRAM)
        canvas.shape(plot.outline(whole), pen=style.MEDIUM)
        if any(value for _, value in water):
            canvas.shape(plot.outline(water), style.WATER, style.WATER_LINE)
            depth, value = water[-1]
            spots = [Spot(moved(plot(depth, value / 2), (0, 3)), 0.5, 0, True)]
            canvas.note(Text("water", style.SMALL), spots=spots, optional=True)
        _ordinates(canvas, whole, plot)
    if view.anchor is not None:
        at = plot(view.anchor)
        marks.arrow(canvas, moved(at, (-20, 0)), at)
        canvas.note("`T`", spots=around(moved(at, (-20, 0)), (-1, 0)), anchor=at)


def _net(canvas: Canvas, view: PileView, plot: Plot) -> None:
    canvas.shape(plot.outline(view.net), pen=style.MEDIUM)
    strips = {upper[0]: (upper, lower) for upper, lower in zip(view.net[::2], view.net[1::2], strict=True)}
    for number, top, foot in view.areas:
        upper, lower = strips[top]
        canvas.shape([plot(top), plot(*upper), plot(*lower), plot(foot)], style.DIAGRAM)
        canvas.line([plot(foot), plot(*lower)], style.DIVIDER)
        middle, mean = (top + foot) / 2, (upper[1] + lower[1]) / 2
        inside, away = plot(middle, mean / 2), -1 if mean > 0 else 1
        spots = [Spot(inside), Spot(moved(plot(middle), (away * 8, 0)))]
        if plot(top)[Y] - plot(foot)[Y] > THINNEST:
            canvas.badge(number, "circle", spots, None, optional=True)
    _ordinates(canvas, view.net, plot)


def _ordinates(canvas: Canvas, points: Sequence[Point], plot: Plot) -> None:
    """The extremes always, and the other corners where there is room."""
    values = [value for _, value in points]
    extremes = {values.index(min(values)), values.index(max(values))}
    corners = [plot(*point) for point in points]
    written: list[Point] = []
    for n in sorted(range(len(points)), key=lambda n: (n not in extremes, -_bend(corners, n))):
        at, crowded = corners[n], any(abs(corners[n][X] - x) + abs(corners[n][Y] - y) < 9 for x, y in written)
        if abs(at[X] - plot.axis) > 100 * FAINT and (n in extremes or (_bend(corners, n) > 0.15 and not crowded)):
            written.append(at)
            spots = around(at, (1 if values[n] > 0 else -1, 0), 2)[:5]
            text = Text(rounded(abs(values[n])), style.SMALL)
            canvas.note(text, spots=spots, anchor=at if n in extremes else None, optional=n not in extremes)


def _bend(corners: Sequence[Point], n: int) -> float:
    """How far, in points, a corner stands off the line between its neighbours."""
    x, y = corners[n]
    before, after = (
        next((c for c in side if abs(c[X] - x) + abs(c[Y] - y) > FAINT), None) for side in (corners[n::-1], corners[n:])
    )
    if before is None or after is None or before[Y] == after[Y]:
        return 1.0
    return abs(before[X] + (after[X] - before[X]) * (y - before[Y]) / (after[Y] - before[Y]) - x)


def _trace(canvas: Canvas, trace: Trace, plot: Plot) -> None:
    """The peak is in bold. The other extreme is given too, unless it is slight."""
    canvas.shape(plot.outline(trace.points), pen=style.MEDIUM)
    for way in (min, max):
        canvas.shape(plot.outline([(depth, way(value, 0.0)) for depth, value in trace.points]), style.DIAGRAM)
    other = min(trace.points, key=lambda point: point[1] * trace.peak[1])
    marked = [trace.peak] + [other] * (other[1] * trace.peak[1] < -0.02 * trace.peak[1] ** 2)
    for point in marked:
        at = plot(*point)
        marks.dot(canvas, at, 1.5, style.FORCE)
        text = Text(rounded(abs(point[1])), style.SIZE if point is trace.peak else style.SMALL, point is trace.peak)
        canvas.note(text, spots=around(at, (1 if point[1] > 0 else -1, 0), 3), anchor=at)


def _depths(canvas: Canvas, view: PileView, plot: Plot, right: float, words: Wording) -> None:
    named = [0.0, view.ground, view.depth, view.anchor, view.moment and view.moment.peak[0]]
    depths = sorted({round(depth, 9) for depth in named if isinstance(depth, float)})
    rows = [(plot(depth)[Y], [plain(depth)]) for depth in depths]
    for y in levels(canvas, rows, LEFT - 2, -1, (FOOT - 6, TOP + 6), f"`z`, {words.unit(Q.LENGTH)}")[1:-1]:
        canvas.line([(LEFT, y), (right, y)], style.GUIDE)
    level = plot(view.ground)[Y]
    canvas.line([(LEFT, level), (plot.axis, level)], style.BOUNDARY)
    spots = [Spot((LEFT + 1, level + way * 1.5), 0, way < 0) for way in (1, -1)]
    canvas.note(Text("Ground in front", style.SMALL), spots=spots, optional=True)
