"""The loads on the section. A variable load has a dashed arrow, and a permanent one a full arrow."""

from collections.abc import Sequence

from wallcalc.engine.geometry.polygon import ground_level
from wallcalc.engine.views import Arrow, Point, SectionView, SurfaceLoad, TopLoad
from wallcalc.figures import ground, legend, marks, style
from wallcalc.figures.canvas import Canvas
from wallcalc.figures.geometry import Segment, X, Y, between, bounds, clamp, moved
from wallcalc.figures.placer import Spot
from wallcalc.figures.section_layout import LOAD_ROW, TOP_LOAD, Layout, load_height, over_top, surcharges, tiers
from wallcalc.figures.style import HEAVY, LIGHT
from wallcalc.figures.text import Text, Wording
from wallcalc.model.units import Quantity as Q

ROWS_MARGIN = 4.0
QUANTITIES = {"line": Q.FORCE, "strip": Q.PRESSURE, "point": Q.POINT_FORCE}


def rows_height(view: SectionView, most: float) -> float:
    """The room for the rows that name the loads on the ground: all of them, or as many as `most` will hold."""
    if not view.loads:
        return 0.0
    fixed = ROWS_MARGIN + LOAD_ROW * bool(surcharges(view))
    return fixed + LOAD_ROW * int(clamp((most - fixed) / LOAD_ROW, 1, len(view.loads)))


def on_ground(canvas: Canvas, view: SectionView, layout: Layout, clear: float, words: Wording) -> None:
    """Each line, strip and point load has a row of dimensions above the level `clear`, with its label at the end.

    Where the canvas has too few rows, the nearest loads take them, and the last row counts the others.
    """
    over_wall = layout.back[-1][Y] + 20 + over_top(view)
    if view.above:
        over_wall = max(over_wall, layout.scale.y(max(view.height + view.above.fence, view.above.barrier_level)) + 12)
    y = max(clear, over_wall, bounds(layout.ground).top + load_height(view)) + LOAD_ROW / 2 + 2
    if loads := surcharges(view):
        surface = layout.surface
        start = surface[0][X] + 5
        loaded = [(start, ground_level(surface, start)), *(point for point in surface if point[X] > start)]
        # A cliff leaves the view at once.
        tails = ground.surcharge(canvas, loaded if loaded[1:] else surface, pen=LIGHT[not view.dead_surcharge])
        texts = [words.given(symbol, value, Q.PRESSURE) for symbol, value in loads]
        if view.loads:
            x = tails[-1][X]
            canvas.line([moved(tails[-1], (0, 1.5)), (x, y), (x + 3, y)], style.EXTENSION)
            _label(canvas, ["Surcharge " + texts[0], *texts[1:]], (x, y))
            y += LOAD_ROW
        else:
            canvas.note(*texts, spots=ground.above(tails), anchor=between(tails[0], tails[1]))
    if view.wedge_force:
        top = layout.scale(view.plane[1])
        text = words.given("Q", view.wedge_force, Q.FORCE)
        marks.force(canvas, Arrow("Q", top, -1, 0), moved(top, (1, -4)), 30, text)

    # The farthest load takes the lowest row, so that no extension line runs through a label.
    room = 1 + int((canvas.frame.top - y - LOAD_ROW / 2) / LOAD_ROW)
    unnamed = len(view.loads) - room + 1 if len(view.loads) > max(room, 1) else 0
    for n, load in enumerate(sorted(view.loads, key=lambda load: -load.end)):
        tops = _arrows(canvas, view, layout, load)
        if n >= unnamed:
            _row(canvas, view, layout, load, tops, y, words)
            y += LOAD_ROW
    x, crest = layout.ground[0]
    if view.loads[unnamed:]:
        canvas.line([(x, crest + 2), (x, y - LOAD_ROW + marks.OVERRUN)], style.EXTENSION)
    if unnamed:
        _label(canvas, [f"{unnamed} loads are drawn without labels: see the input"], (x, y))
    if layout.far:
        x = layout.to_scale
        marks.break_line(canvas, (x, layout.soil.bottom + 2), (x, _level(layout, x) + 2))


def _level(layout: Layout, x: float) -> float:
    return max(ground_level(layout.ground, x), layout.soil.bottom)


def _arrows(canvas: Canvas, view: SectionView, layout: Layout, load: SurfaceLoad) -> Segment:
    """Draws a load, and returns its top at each end."""
    start, end = layout.x(load.start), layout.x(load.end)
    if load.kind == "strip":
        xs = [start, *(x for x, _ in layout.ground if start < x < end), end]
        tails = ground.surcharge(canvas, [(x, _level(layout, x)) for x in xs], tiers(view)[load], LIGHT[load.variable])
        return tails[0], tails[-1]
    tip = start, _level(layout, start) + 0.6
    tail = moved(tip, (0, load_height(view)))
    marks.arrow(canvas, tail, tip, HEAVY[load.variable])
    if load.kind == "point":
        marks.dot(canvas, tail, 1.8)
    return tail, tail


def _row(
    canvas: Canvas, view: SectionView, layout: Layout, load: SurfaceLoad, tops: Segment, y: float, words: Wording
) -> None:
    """A length that is too long for its dimension line joins the label."""
    parts = [f"{load.kind.capitalize()} {words.given(load.symbol, load.size, QUANTITIES[load.kind])}"]
    edge, (near, far) = layout.ground[0][X], tops
    spans = [("a", load.start - view.ground[0][X], edge, near[X], near)]
    if load.kind == "strip":
        spans.append(("w", load.end - load.start, near[X], far[X], far))
    for symbol, length, left, right, feature in spans:
        marks.dimension_line(canvas, (left, y), (right, y), (None, feature))
        text, free = Text(words.given(symbol, round(length, 9)), style.SMALL), right
        if left < layout.to_scale < right:
            free = layout.to_scale - 4
            marks.break_line(canvas, (layout.to_scale - 1, y), (layout.to_scale + 1, y))
        if text.width + 10 < free - left:
            canvas.write(text, Spot(((left + free) / 2, y)))
        else:
            parts.append(text.text)
    _label(canvas, [*parts, _duration(load)], (far[X], y))


def _label(canvas: Canvas, parts: Sequence[str], end: Point) -> None:
    left = end[X] + 5
    canvas.write(legend.fitted(", ".join(parts), style.WIDTH - left - 4), Spot((left, end[Y]), 0))


def _duration(load: SurfaceLoad | TopLoad) -> str:
    return "variable" if load.variable else "permanent"


def on_wall(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    """Arrows point the way that the loads act. The labels stand in a column in front, with the values as given."""
    front, (_, y) = layout.front[-1], layout.back[-1]
    middle = between(front, layout.back[-1])
    left = min(front[X] - 4, middle[X] - 14)
    for row, load in enumerate(view.top_loads):  # the vertical ones come first
        pen, way = HEAVY[load.variable], 1 if load.size > 0 else -1
        text = words.given(load.symbol, load.size, Q.MOMENT if load.kind == "moment" else Q.FORCE)
        if load.kind == "vertical":
            x, head = middle[X] - load.offset * layout.scale.factor, y + TOP_LOAD + row * LOAD_ROW
            tail, tip = [(x, head), (x, head - LOAD_ROW if row else y + 0.6)][::way]
            marks.arrow(canvas, tail, tip, pen)
            anchor, spots = (x, head - 4), [Spot((min(left, x - 4), head - up), 1) for up in (1, -2)]
        elif load.kind == "moment":
            marks.curved_arrow(canvas, moved(middle, (0, 4)), 11, load.size, pen)
            anchor, spots = moved(middle, (-7, 12.5)), [Spot((left - out, y + 11), 1) for out in (2, 6)]
        else:
            tail, tip = [(front[X] - 1, y), (front[X] - 1 - TOP_LOAD, y)][::way]
            marks.arrow(canvas, tail, tip, pen)
            anchor = front[X] - TOP_LOAD / 2, y
            spots = [Spot((front[X] - out, y - 3), 1, 1) for out in (4, 8, 14, 22)]
            spots += [Spot((front[X] - TOP_LOAD - 4, y + up), 1, 0) for up in (-1, 1.5)]
        canvas.note(f"{text}{', var.' if load.variable else ''}", spots=spots, anchor=anchor)
