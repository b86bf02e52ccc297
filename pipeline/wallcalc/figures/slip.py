"""The critical slip circle, to scale, with its slices, soils, water and loads."""

from dataclasses import replace
from itertools import pairwise
from math import asin, cos, sin

from wallcalc.engine.geometry.polygon import chords, clip, crossings, ground_between, ground_level, ground_to
from wallcalc.engine.views import Point, SlipView, Stratum
from wallcalc.figures import ground, marks, section_site, style
from wallcalc.figures.canvas import Canvas, Scale
from wallcalc.figures.drawing import Drawing
from wallcalc.figures.geometry import Box, X, Y, between, bounds, clamp, direction, moved, within
from wallcalc.figures.placer import Spot, around
from wallcalc.figures.style import HEAVY, LIGHT
from wallcalc.figures.text import Text, Wording
from wallcalc.model.units import Quantity as Q

HEIGHT = 235.0
ROOM = Box(8, 24, 385, 205)
KEY = 398.0  # the left of the column of results
MARGIN = 0.1  # of ground beyond each end of the arc, as a share of its span
ARC = style.Pen(1.4, layer=7)
EDGE = style.Pen(0.35, "#444444", yields="at_need", layer=5)
RADIUS = replace(style.CENTRE_LINE, yields="at_need")


def draw_slip(view: SlipView, words: Wording) -> Drawing:
    canvas, section, arc = Canvas(HEIGHT), view.section, _arc(view)
    span = arc[-1][X] - arc[0][X]
    left, right = arc[0][X] - MARGIN * span, arc[-1][X] + MARGIN * span
    surface = ground_to(section.ground, section.ground_slope, right)
    box = bounds([*arc, *surface, *section.outline, (left, _level(view, left))])
    # A far centre is left out, rather than shrink the slices.
    top = max(box.top, view.centre[Y]) if view.centre[Y] < box.top + 0.9 * (box.top - box.bottom) else box.top
    floor = box.bottom - 0.1 * (box.top - box.bottom)
    factor = min((ROOM.right - ROOM.left) / (right - left), (ROOM.top - ROOM.bottom) / (top - floor))
    scale = Scale(factor, (ROOM.centre[X] - factor * (left + right) / 2, ROOM.bottom - factor * floor))
    frame = Box(scale.x(left), ROOM.bottom, scale.x(right), scale.y(top))

    _soil(canvas, view, scale, frame, scale.all(surface))
    _water(canvas, view, scale, frame)
    outline = scale.all(section.outline)
    if view.heel:
        ground.wall(canvas, scale, section, outline)
    else:
        canvas.line(outline, style.FACE)
    canvas.line(scale.all(arc), ARC)
    _loads(canvas, view, scale, right)
    _centre(canvas, view, scale, frame)
    _slices(canvas, view, scale)
    _key(canvas, view, words, max(frame.top, 110))
    marks.scale_bar(canvas, KEY, ROOM.bottom + 3, factor, words.unit(Q.LENGTH), 60)
    return canvas.finish()


def _arc(view: SlipView) -> list[Point]:
    (x, y), radius = view.centre, view.radius
    first, last = (asin(clamp((edge[X] - x) / radius, -1, 1)) for edge in (view.edges[0], view.edges[-1]))
    angles = [first + (last - first) * n / 60 for n in range(61)]
    return [(x + radius * sin(angle), y - radius * cos(angle)) for angle in angles]


def _level(view: SlipView, x: float) -> float:
    section = view.section
    if x < section.ground[0][X]:
        return ground_level([*section.ahead, (max(x, 0.0) + 1, section.embedment)], x)
    return ground_level(section.ground, x, section.ground_slope)


def _strata(view: SlipView) -> list[Stratum]:
    section = view.section
    if section.foundation is None:
        return list(section.strata)
    layers = [replace(layer, bottom=max(layer.bottom, 0)) for layer in section.strata if layer.top > 1e-9]
    return [*layers, *ground.beneath(section, 0.0)]


def _soil(canvas: Canvas, view: SlipView, scale: Scale, frame: Box, surface: list[Point]) -> None:
    """The two sides meet inside the wall, on a line from the middle of its underside to its top back edge."""
    strata, (front, behind) = _strata(view), view.water or (None, None)
    crest = surface[0]
    hinge = [(scale.x(view.heel / 2), frame.bottom), scale((view.heel / 2, 0))]
    hinge += [scale((min(view.section.ground[0][X], view.heel), 0)), crest]
    before = [(frame.left, frame.bottom), *hinge, (frame.left, crest[Y])]
    level = scale.y(view.section.embedment)
    ahead = ground.beneath(view.section, view.section.embedment) if view.heel else []
    ground.soil(canvas, scale, section_site.under_front(view.section, scale, before), ahead or strata, front)
    after = clip([*hinge, *surface[1:], (frame.right, frame.bottom)], Y, least=frame.bottom)
    ground.soil(canvas, scale, after, strata, behind)
    face = chords(scale.all(view.section.outline), level + 1e-6)
    canvas.line(
        section_site.front_line(view.section, scale, frame.left, face[0][0][X] if face else scale.x(0)), style.GROUND
    )
    canvas.line(surface, style.GROUND)
    if front is not None and scale.y(front) > level:
        canvas.shape(clip(before, Y, level, scale.y(front)), style.WATER)
    for layer in strata:
        bottom = max(scale.y(layer.bottom), frame.bottom)
        y = (min(scale.y(layer.top), surface[-1][Y]) + bottom) / 2
        if layer.number == ground.FOUNDATION:
            if scale.y(layer.top) > bottom + 8:
                name = Text("Foundation soil", style.SMALL)
                canvas.note(name, spots=[Spot((frame.right - 2, bottom + 2), 1, 0)], optional=True)
        elif view.section.strata[1:] and y > bottom + 4:
            spots = [Spot((frame.right - inset, y)) for inset in (7, 19)]
            canvas.badge(layer.number, "square", spots, None, optional=True)


def _water(canvas: Canvas, view: SlipView, scale: Scale, frame: Box) -> None:
    if view.water is None:
        return
    front, behind = map(scale.y, view.water)
    ahead = [(frame.left, front), (scale.x(0), front)]
    if view.section.ahead and view.water[0] < view.section.embedment:  # it drains from the face of the slope
        surface = section_site.front_line(view.section, scale, frame.left, scale.x(0))
        corners = sorted([*surface, *crossings(pairwise(surface), [front])])
        ahead = [(x, min(y, front)) for x, y in corners]
    line = [*ahead, (scale.x(view.heel), behind), (frame.right, behind)]
    canvas.lines(within(line, Box(frame.left, frame.bottom, frame.right, HEIGHT)), style.WATER_LINE)
    for x, y in (
        (frame.left + 6, front) if ahead[0][Y] == front else (scale.x(0) - 6, front),
        (frame.right - 20, behind),
    ):
        if y > frame.bottom + 4:
            marks.water_mark(canvas, (x, y))


def _slices(canvas: Canvas, view: SlipView, scale: Scale) -> None:
    for x, y in view.edges[1:-1]:
        top = 0.0 if -1e-6 <= x <= view.heel + 1e-6 else _level(view, x)
        canvas.line(scale.all([(x, y), (x, max(top, y))]), EDGE)
        if top < _level(view, x):  # the concrete hides what lies between
            canvas.line(scale.all([(x, top), (x, _level(view, x))]), replace(EDGE, layer=3))
    for number, (start, end) in enumerate(pairwise(scale.all(view.edges)), 1):
        middle = between(start, end)
        out = direction(scale(view.centre), middle)
        on_arc = moved(scale(view.centre), out, view.radius * scale.factor)
        spots = [Spot(moved(on_arc, out, gap)) for gap in (7, 15, -8)]
        canvas.note(Text(str(number), style.SMALL, bold=True), spots=spots, anchor=on_arc)
    if view.crack_depth:
        foot = scale(view.edges[-1])
        ground.crack(canvas, moved(foot, (0, view.crack_depth * scale.factor)), foot)


def _loads(canvas: Canvas, view: SlipView, scale: Scale, right: float) -> None:
    """Permanent loads are drawn whole, and variable ones where they count."""
    section, edge = view.section, view.section.ground[0][X]
    rows = [("q_G", False, edge, right)] * bool(section.dead_surcharge)
    rows += [("q_Q", True, edge, right)] * bool(section.surcharge)
    rows += [(load.symbol, load.variable, load.start, load.end) for load in section.loads if load.kind == "strip"]
    drawn: list[tuple[float, float, int]] = []
    for symbol, variable, first, last in rows:
        for low, high in view.loaded if variable else [(edge, right)]:
            start, end = max(first, low), min(last, high)
            if (end - start) * scale.factor > 0.5:
                tier = min(max((t + 1 for a, b, t in drawn if a < end and start < b), default=0), 1)
                drawn.append((start, end, tier))
                strip = ground_between(section.ground, start, end, section.ground_slope)
                tails = ground.surcharge(canvas, scale.all(strip), tier, LIGHT[variable])
                spots = [*around(tails[-1], (1, 0), 3)[:3], *ground.above(tails)]
                canvas.note(f"`{symbol}`", spots=spots, anchor=tails[-1], optional=True)
    for load in section.loads:
        counts = any(low - 1e-6 <= load.start <= high for low, high in view.loaded)
        if load.kind != "strip" and load.start < right and (counts or not (load.variable or load.kind == "point")):
            tip = scale((load.start, _level(view, load.start)))
            _arrow(canvas, load.symbol, moved(tip, (0, 24)), tip, load.variable)
    crest = scale(max(section.outline, key=lambda point: point[::-1]))
    for top in section.top_loads:
        ends = {"vertical": ((-1, 20), (-1, 1)), "horizontal": ((-3, 0), (-23, 0))}.get(top.kind)
        if ends:
            tail, tip = [moved(crest, end) for end in ends][:: 1 if top.size > 0 else -1]
            _arrow(canvas, top.symbol, tail, tip, top.variable)
        else:
            marks.curved_arrow(canvas, moved(crest, (-1, 2)), 8, top.size, HEAVY[top.variable])


def _arrow(canvas: Canvas, symbol: str, tail: Point, tip: Point, variable: bool) -> None:
    marks.arrow(canvas, tail, tip, HEAVY[variable])
    spots = [*marks.flanking(tail, tip), *around(tail, direction(tip, tail), 2)[:3]]
    canvas.note(f"`{symbol}`", spots=spots, anchor=between(tail, tip), optional=True)


def _centre(canvas: Canvas, view: SlipView, scale: Scale, frame: Box) -> None:
    centre, sky = scale(view.centre), Box(0, 0, KEY - 6, frame.top + 12)
    rays = [run for end in (view.edges[0], view.edges[-1]) for run in within([scale(end), centre], sky)]
    canvas.lines(rays, RADIUS)
    if rays:
        ray = rays[0]
        canvas.note("`R`", spots=marks.flanking(ray[-1], ray[0]), anchor=between(ray[0], ray[1]), optional=True)
    if centre[Y] < sky.top and 4 < centre[X] < sky.right:
        marks.dot(canvas, centre, 1.8)
        canvas.note("Centre", spots=around(centre, (-1, 0), 4), anchor=centre)


def _key(canvas: Canvas, view: SlipView, words: Wording, top: float) -> None:
    lines = [words.found("F_g", view.factor, Q.NUMBER).rstrip(), words.found("x_c", view.centre[X] - view.origin)]
    lines += [words.found("y_c", view.centre[Y]), words.found("R", view.radius)]
    lines += [f"Crack {words.found('z_c', view.crack_depth)}"] * bool(view.crack_depth)
    lines += words.earthquake(view.section.kh, view.section.kv)
    for line in lines:
        top = canvas.write(line, Spot((KEY, top), 0, 1)).bottom - 1
