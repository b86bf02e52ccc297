"""The section to scale, with its dimensions, soil and water. `section_layout` finds where each part goes."""

from math import floor, inf, isfinite

from wallcalc.engine.geometry.polygon import chords, clip, contains, ground_level
from wallcalc.engine.views import Dimension, Point, SectionView, Stratum
from wallcalc.figures import ground, legend, marks, section_loads, section_pile, section_site, style
from wallcalc.figures.canvas import Canvas
from wallcalc.figures.drawing import Drawing
from wallcalc.figures.geometry import Box, X, Y, between, bounds, clamp, moved, within
from wallcalc.figures.marks import levels
from wallcalc.figures.placer import Spot, around
from wallcalc.figures.section_layout import (
    DIMENSION_PITCH,
    FIRST_ROW,
    HEIGHT,
    KEY_ROW,
    LEAST_HEIGHT,
    Layout,
    chains,
    depths_width,
    lay_out,
    over_top,
    second_row,
)
from wallcalc.figures.text import Text, Wording, plain
from wallcalc.model.units import Quantity as Q


def draw_section(view: SectionView, words: Wording, tallest: float = inf) -> Drawing:
    """As large as the page's width and `tallest` allow. In very little room, the lettering shrinks too."""
    room = floor(tallest) if isfinite(tallest) else inf
    rows = section_loads.rows_height(view, room - LEAST_HEIGHT)
    height = clamp(room - rows, LEAST_HEIGHT, HEIGHT)
    layout, canvas = lay_out(view, height), Canvas(height + rows)
    behind = _soil(canvas, view, layout)
    ground.wall(canvas, layout.scale, view, layout.outline)
    _inside(canvas, view, layout)
    _widths(canvas, view, layout, words)
    _heights(canvas, view, layout, words)
    section_loads.on_wall(canvas, view, layout, words)
    legend_top = _layers(canvas, view, layout, behind, words)
    section_loads.on_ground(canvas, view, layout, legend_top, words)
    section_site.above_fill(canvas, view, layout, words)
    section_site.props(canvas, view, layout, words)
    section_site.in_front(canvas, view, layout, words)
    section_pile.pile(canvas, view, layout, words)
    _angles(canvas, view, layout, words)
    _water(canvas, view, layout, words)
    _plane(canvas, view, layout, words)
    marks.scale_bar(canvas, layout.soil.right + depths_width(view), 6, layout.scale.factor, words.unit(Q.LENGTH))
    return canvas.finish().within(tallest)


def _inside(canvas: Canvas, view: SectionView, layout: Layout) -> None:
    canvas.line(layout.scale.all(view.inside.boundary), style.DIVIDER)
    for lines, point in view.inside.labels:
        at = layout.scale(point)
        spots = [Spot(moved(at, (across, up))) for across in (0, 10, -10) for up in (0, 6, -6)]
        canvas.note(*(Text(line, style.SMALL) for line in lines), spots=spots, anchor=at)


def _angles(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    if view.ground_slope:
        # Rising or falling, the angle is drawn within the soil, clear of any surcharge.
        start, end = layout.surface[-2:]
        rising = view.ground_slope > 0
        x = max(start[X], min(bounds(layout.back).right + 20, end[X] - 36)) if rising else end[X] - 6
        vertex, datum = (x, ground_level(layout.ground, x)), 0 if rising else 180
        marks.angle(canvas, words.given("β", view.ground_slope, Q.ANGLE), vertex, datum, datum + view.ground_slope, 30)
    if view.back_angle:
        lean = view.back_angle
        vertex, datum = (between(layout.back[0], layout.back[1], 0.45), -90) if lean < 0 else (layout.back[0], 90)
        marks.angle(canvas, words.given("η", lean, Q.ANGLE), vertex, datum, datum + lean, 45)
    (x0, y0), *corners = view.ground
    for x, y in corners:
        at = layout.scale((x, y))
        if at[X] < layout.to_scale and at[Y] > layout.soil.bottom:
            marks.dot(canvas, at, 1.1)
            text = Text(f"({plain(round(x - x0, 9))}, {plain(round(y - y0, 9))})", style.SMALL)
            canvas.note(text, spots=around(at, (0, 1), 3), anchor=at, optional=True)


def _plane(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    foot, top = layout.scale.all(view.plane)
    if view.crack_depth:
        tip = between(top, foot, min(1.0, view.crack_depth * layout.scale.factor / (top[Y] - foot[Y])))
        ground.crack(canvas, top, tip)
        middle = moved(between(top, tip), (1.5, 0))
        spots = [*around(middle, (1, 0), 4)[:3], *around(tip, (1, 0), 4)[:3], *around(middle, (-1, 0), 5)[:3]]
        canvas.note(f"Crack {words.found('z_c', view.crack_depth)}", spots=spots, anchor=middle)
    if view.virtual:
        canvas.line([foot, top], style.PLANE)
        points = [between(foot, top, share) for share in (0.5, 0.35, 0.65, 0.25, 0.75)]
        spots = [Spot((x + way * 2, y), way < 0, 0.5, True) for way in (-1, 1) for x, y in points]
        canvas.note(Text("Thrust plane", style.SMALL), spots=spots, anchor=points[0], optional=True)


def _widths(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    def dimension(part: Dimension, y: float, *outside: int) -> None:
        ends = (_feature(layout, layout.scale.x(x), y) for x in (part.start, part.end))
        text = words.given(part.symbol, part.end - part.start)
        marks.width_dimension(canvas, text, y, *ends, below=not outside, outside=outside)

    over, under = chains(view)
    y = layout.soil.bottom - FIRST_ROW
    for part in view.key_widths:
        dimension(part, y, 1 if part is view.key_widths[-1] else -1)
    y -= KEY_ROW * bool(view.key_widths)
    for n, part in enumerate(under):
        dimension(part, y, *([1] if n == len(under) - 1 else [-1] if n == 0 else []))
    for whole in view.base_widths[-1:]:
        dimension(whole, y - second_row(view), 1)
    for n, part in enumerate(over):
        sides = [1] if n else [-1] if view.above else [-1, 1]
        dimension(part, layout.scale.y(view.height) + 8 + over_top(view), *sides)


def _feature(layout: Layout, x: float, y: float) -> Point:
    """The corner of the wall at x that is nearest to a dimension line at y."""
    corners = [corner for corner in layout.outline if abs(corner[X] - x) < 0.01]
    return min(corners, key=lambda corner: abs(corner[Y] - y), default=(x, layout.scale.y(0)))


def _heights(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    """`view.heights` holds the wall's height, then any embedment, then any thickness of the base."""
    scale, edge = layout.scale, layout.soil
    for n, part in enumerate(view.heights):
        text, bottom, top = words.given(part.symbol, part.end - part.start), scale.y(part.start), scale.y(part.end)
        if n == 0:
            x = edge.left - 7 - DIMENSION_PITCH * (view.embedment > 0)
            marks.height_dimension(canvas, text, x, (layout.front[0][X], bottom), (layout.front[-1][X], top))
        elif n == 1 and view.embedment:
            marks.height_dimension(canvas, text, edge.left - 7, (edge.left, bottom), (edge.left, top))
        else:
            toe = layout.front[0][X]
            marks.height_dimension(canvas, text, toe - 7, (toe, bottom), (toe, top))
    if key := view.key_depth:
        x, foot = scale.x(view.key_widths[-1].end), scale.y(key.start)
        text = words.given(key.symbol, key.end - key.start)
        marks.height_dimension(canvas, text, x + 7, (x, foot), (x, scale.y(key.end)), side=1, upright=False)
    if extra := view.plane_height:
        x = scale.x(view.plane[0][X])
        text = words.found(extra.symbol, extra.end - extra.start)
        marks.height_dimension(canvas, text, x + 17, (x, scale.y(extra.start)), (x, scale.y(extra.end)), side=1)


def _soil(canvas: Canvas, view: SectionView, layout: Layout) -> list[Point]:
    """Draws the soil on both sides, and returns the body of it that lies behind."""
    scale, edge, toe = layout.scale, layout.soil, layout.front[0]
    buried = [point for point in layout.back if point[Y] <= layout.ground[0][Y] + 1e-6]
    deep = min(edge.bottom, bounds(layout.ground).bottom) - 1
    body = [(toe[X], deep), (edge.right, deep), *layout.ground[::-1], *buried[::-1], toe]
    behind = clip(body, Y, least=edge.bottom)
    if view.foundation:
        underside = scale.y(0)
        ground.soil(canvas, scale, clip(behind, Y, most=underside), ground.beneath(view, 0.0), view.water)
        canvas.lines(chords(behind, underside + 1e-6), style.BOUNDARY)
        behind = clip(behind, Y, least=underside)
    ground.soil(canvas, scale, behind, _strata(view), view.water)
    canvas.lines(within(layout.ground, edge.grown(0.01)), style.GROUND)
    if scale.y(view.embedment) > edge.bottom + 1e-6:
        level = scale.y(view.embedment)
        strata = ground.beneath(view, view.embedment) or view.strata
        before = section_site.under_front(view, scale, layout.before)
        if view.pile and view.foundation:
            ground.soil(canvas, scale, clip(before, Y, least=scale.y(0)), _strata(view), view.front_water)
            canvas.lines(chords(before, scale.y(0) - 1e-6), style.BOUNDARY)
            before = clip(before, Y, most=scale.y(0))
        ground.soil(canvas, scale, before, strata, view.front_water)
        for start, end in chords(layout.before, level - 1e-6):
            canvas.lines(within(section_site.front_line(view, scale, start[X], end[X]), edge.grown(0.01)), style.GROUND)
    return behind


def _strata(view: SectionView) -> list[Stratum]:
    """The layers that the foundation soil has not taken the place of."""
    return [layer for layer in view.strata if view.foundation is None or layer.top > 1e-9]


def _water(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    edge, toe = layout.soil, layout.front[0]
    beyond = [(edge.right, edge.bottom), (edge.right, layout.back[-1][Y])]
    after = [(toe[X], edge.bottom), *beyond, *layout.back[::-1], toe]
    heel = bounds(layout.back).right
    sides = (
        ("d_w", view.water, after, max(heel + 0.3 * (edge.right - heel), heel + 36 * bool(view.plane_height))),
        ("d_wf", view.front_water, layout.before, edge.left + 6),
    )
    for symbol, level, space, x in sides:
        if level is None:
            continue
        y, text = layout.scale.y(level), words.given(symbol, view.height - level)
        if y < edge.bottom - 1e-6:
            below = (x, edge.bottom - 3)
            spots = [Spot((x + shift, edge.bottom - 3), 0.5, 1) for shift in (0, 20, -20, 40, -40)]
            canvas.note(Text(f"Water at {text}, not shown", style.SMALL), spots=spots, anchor=below)
            continue
        canvas.shape(clip(space, Y, most=y), style.WATER)
        canvas.lines(chords(space, max(y - 1e-6, edge.bottom + 1e-6)), style.WATER_LINE)
        marks.water_mark(canvas, (x, y), text)


def _layers(canvas: Canvas, view: SectionView, layout: Layout, behind: list[Point], words: Wording) -> float:
    """The layers' numbers, the depths of their boundaries, and the legend. Returns the legend's top."""
    scale, edge, ground_end = layout.scale, layout.soil, layout.ground[-1][Y]
    wettest = max((y for y in (view.water, view.front_water) if y is not None), default=-inf)
    strata, floor = _strata(view), scale.y(0) if view.foundation else edge.bottom
    shown = [layer for layer in strata if scale.y(layer.top) > edge.bottom + 1e-6]

    def entry(layer: Stratum, bottom: float, y: float) -> legend.Entry:
        extras = [extra for extra in view.soil_values if extra.number == layer.number]
        return legend.Entry(layer, wettest > bottom + 1e-9, y, extras)

    entries, depths = [], []
    for n, layer in enumerate(shown):
        top, bottom = scale.y(layer.top), max(scale.y(layer.bottom), floor)
        middle = ((min(top, ground_end) if n else ground_end) + bottom) / 2
        entries.append(entry(layer, max(layer.bottom, 0) if view.foundation else layer.bottom, middle))
        depths.append((top, [words.amount(plain(round(view.fill - layer.top, 9)), Q.LENGTH)]))
        ys = [bottom + share * (top - bottom) for share in (0.5, 0.3, 0.7, 0.15)]
        ends = [runs[-1][1] for y in ys if (runs := chords(behind, y))]
        if ends and len(view.strata) > 1:
            spots = [Spot((x - inset, y)) for inset in (10, 24, 38) for x, y in ends if top - bottom > 8]
            anchor = moved(ends[0], (-26 - 16 * (n % 4), 0))
            canvas.badge(layer.number, "square", spots, anchor if contains(behind, anchor) else ends[0], optional=True)
    if view.foundation:
        entries.append(entry(view.foundation, -inf, (floor + edge.bottom) / 2))
    if len(depths) > 1:
        levels(canvas, depths, edge.right + 3, 1, (14, layout.soil.top - 14), "Depth")

    left, bottom = edge.right + depths_width(view), 14.0
    reported = [f"{plain(view.seismic_pressure)} `H`"] * bool(view.seismic_pressure)
    if shaking := [*words.earthquake(view.kh, view.kv), *reported]:
        text = legend.fitted(f"Earthquake: {', '.join(shaking)}", legend.WIDTH)
        bottom = canvas.write(text, Spot((left, bottom), 0, 0)).top + 3
    if deeper := [layer.number for layer in view.strata[len(shown) :]]:
        named = f"Layers {deeper[0]}–{deeper[-1]} lie" if deeper[1:] else f"Layer {deeper[0]} lies"
        where = "the wall" if view.foundation else "this view"
        bottom = canvas.write(Text(f"{named} below {where}", style.SMALL), Spot((left, bottom), 0, 0)).top + 2
    top = min(max(bounds(layout.ground).top + 14, bottom + 1 + legend.height(entries, words)), layout.soil.top - 2)
    legend.legend(canvas, entries, Box(left, bottom, left + legend.WIDTH, top), words)
    return top
