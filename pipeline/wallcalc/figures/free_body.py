"""The wall as a free body: its weights, the forces on it, and the pressure under its base."""

from collections.abc import Sequence
from itertools import pairwise
from math import dist, hypot

from wallcalc.engine.geometry.polygon import contains, ground_level
from wallcalc.engine.views import Arrow, BasePressure, Block, FreeBodyView, Point
from wallcalc.figures import ground, marks, style
from wallcalc.figures.canvas import BADGE_SIZE, Canvas, Scale
from wallcalc.figures.drawing import Drawing
from wallcalc.figures.geometry import Box, X, Y, between, bounds, circle, clamp, direction, moved, spread
from wallcalc.figures.placer import Spot, around
from wallcalc.figures.text import Text, Wording
from wallcalc.model.units import Quantity as Q
from wallcalc.sheet.numbers import rounded

HEIGHT = 240.0  # but for the labels of loads that stand on the body
DEEPEST = 22.0  # of a base pressure diagram
BASE_LINE = DEEPEST + 12.0
CASE_PITCH = 78.0
IN_FRONT, BEHIND = 100.0, 108.0  # the room for forces and their labels
CASE_MARGIN = 34.0
KEY_WIDTH, KEY_HEIGHT = 74.0, 68.0
PAINTS = {"wall": style.CONCRETE, "soil": style.SOILS[0], "water": style.WATER}

ARROW = 30.0
SHORT_ARROW = 17.0
PITCH = 10.0  # of labels in a column
CLEAR_OF_BASE = 4.0  # for an arrow that runs under it
FAN = 12.0  # from the tails of crowded thrusts to their labels

FARTHEST_OFF = 26.0  # that a resultant is drawn beyond the base


def draw_free_body(view: FreeBodyView, words: Wording) -> Drawing:
    section, loads, thrusts = view.section, len(loads_on_top(view)), len(against_back(view))
    canvas = Canvas(
        max(HEIGHT, PITCH * (thrusts + 2)) + PITCH * (loads + 1) * bool(loads or view.moments) + 10 * bool(view.moments)
    )
    corners = [corner for block in view.blocks for corner in block.corners]
    body = bounds(
        [*section.outline, *section.plane, *corners, *(f.at for f in view.forces if f.at[Y] > section.height)]
    )
    tiers = sum(block.material == "surcharge" for block in view.blocks)
    from_below = any(force.dy > abs(force.dx) and force.at[Y] <= 0 for force in view.forces)
    lowest = min([body.bottom, *(force.at[Y] for force in view.forces)])
    floor = BASE_LINE + 33 + 14 * from_below
    over = 6 + tiers * (ground.LOAD_HEIGHT + 1) + 12 * bool(tiers)
    aside = len(view.bases) > 1
    room = style.WIDTH - IN_FRONT - BEHIND - (2 * CASE_MARGIN if aside else KEY_WIDTH * (thrusts > 1))
    factor = min(
        (HEIGHT - floor - over) / (body.top - lowest), room / (body.right - body.left + view.base_width * aside)
    )
    underside = floor - factor * lowest
    spare = room - factor * (body.right - body.left + view.base_width * aside)
    scale = Scale(factor, (spare / 2 + IN_FRONT - factor * body.left, underside))

    ground.wall(canvas, scale, section, scale.all(section.outline), bare=True)
    if section.virtual:
        canvas.line(scale.all(section.plane), style.PLANE)
    _toe(canvas, scale, tilted=section.toe[Y] > 0)
    tier = 0
    for block in view.blocks:
        if block.material == "surcharge":
            _surcharge(canvas, scale, block, tier)
            tier += 1
        else:
            _block(canvas, scale, block, _is_deducted(block, view))
    _forces(canvas, scale, view, scale.y(body.top) + over + 8 * (not tiers) + 4 * bool(view.moments), words)

    peak = max((pressure for base in view.bases for _, pressure in base.diagram), default=0.0)
    side = scale.x(body.right) + BEHIND + CASE_MARGIN
    for n, base in enumerate(view.bases):
        origin = (side, BASE_LINE + (len(view.bases) - 1 - n) * CASE_PITCH) if n else (scale.x(0), BASE_LINE)
        _base_pressure(
            canvas, Scale(factor, origin), view.base_width, base, DEEPEST / (peak or 1.0), words, aside=n > 0
        )
    if view.bases:
        ends = [scale.x(0), scale.x(view.base_width)]
        canvas.lines(([(x, underside - 3), (x, BASE_LINE + 2)] for x in ends), style.GUIDE)
    _key(canvas, view, scale.y(body.top), factor, words)
    return canvas.finish()


def _key(canvas: Canvas, view: FreeBodyView, top: float, factor: float, words: Wording) -> None:
    left, materials = style.WIDTH - KEY_WIDTH, {block.material for block in view.blocks}
    cases_top = BASE_LINE + CASE_PITCH * (len(view.bases) - 2) + 36
    y = max(top, cases_top + KEY_HEIGHT) - 5
    swatches: list[tuple[str, style.Paint | None]] = [each for each in PAINTS.items() if each[0] in materials]
    swatches += [("deducted", None)] * any(_is_deducted(block, view) for block in view.blocks)
    for name, paint in swatches:
        canvas.shape(Box(left, y - 3, left + 10, y + 3).corners, paint, style.THIN if paint else style.DIVIDER)
        canvas.write(Text(name.capitalize(), style.SMALL), Spot((left + 14, y), 0))
        y -= 10
    marks.dot(canvas, (left + 5, y))
    canvas.write(Text("Centroid of a weight", style.SMALL), Spot((left + 14, y), 0))
    marks.scale_bar(canvas, left, y - 13, factor, words.unit(Q.LENGTH), 42)


def _is_deducted(block: Block, view: FreeBodyView) -> bool:
    """Under an overhang, a block of wall lies outside the wall."""
    return block.material == "wall" and not contains(view.section.outline, block.centroid)


def _toe(canvas: Canvas, scale: Scale, tilted: bool) -> None:
    toe = scale((0, 0))
    canvas.shape(circle(toe, 2.3, 12), style.PAPER, style.BADGE)
    spots = [Spot(moved(toe, (-5, -down)), 1) for down in (2, 4.5, 7)]
    canvas.note(Text("Moment centre" if tilted else "Toe: moment centre", style.SMALL), spots=spots, anchor=toe)


def _block(canvas: Canvas, scale: Scale, block: Block, deducted: bool) -> None:
    corners, centroid = scale.all(block.corners), scale(block.centroid)
    if block.material == "wall":
        canvas.shape(corners, pen=style.DIVIDER if deducted else style.THIN)
    else:
        canvas.shape(corners, PAINTS[block.material], style.BOUNDARY)
    if block.material == "soil":
        canvas.hatch(corners, *style.GRANULAR[0])
    marks.dot(canvas, centroid)

    box = bounds(corners)
    roomy = min(box.right - box.left, box.top - box.bottom) > 7
    spots = [spot for gap in (2.6, 7) for spot in around(centroid, (1, 0), gap) if roomy]
    spots = [spot for spot in spots if contains(corners, spot.box(BADGE_SIZE, BADGE_SIZE).centre)]
    canvas.badge(block.number, "circle", spots, centroid)


def _surcharge(canvas: Canvas, scale: Scale, block: Block, tier: int) -> None:
    tails = ground.surcharge(canvas, sorted(scale.all(block.corners)), tier)
    x = scale.x(block.centroid[X])
    middle = x, ground_level(tails, x)
    marks.dot(canvas, middle)
    ends = [Spot(moved(tails[-1], (4, -4)), 0), Spot(moved(tails[0], (-4, -4)), 1)]
    canvas.badge(block.number, "circle", [*around(middle, (0, 1), 2.6)[:3], *ends], middle)


def loads_on_top(view: FreeBodyView) -> list[Arrow]:
    """The upright forces on the ground and on top of the wall, from the heel forwards."""
    section = view.section

    def on_top(x: float, y: float) -> bool:
        level = ground_level(section.ground, x, section.ground_slope) if x > section.ground[0][X] else section.height
        return y >= level - 1e-3 * section.height

    found = [force for force in view.forces if force.dy and not force.dx and on_top(*force.at)]
    return sorted(found, key=lambda force: -force.at[X])


def against_back(view: FreeBodyView) -> list[Arrow]:
    """The thrusts on the plane behind, and their vertical parts."""
    upright = loads_on_top(view)
    pushing = (force for force in view.forces if (force.dx or force.dy) and force.dx <= 0 and force.dy <= 0)
    return [force for force in pushing if force not in upright and _on_plane(view, force.at)]


def _forces(canvas: Canvas, scale: Scale, view: FreeBodyView, clear: float, words: Wording) -> None:
    """The labels of the loads on top step up from the level `clear`, so that each passes over the arrows behind."""
    upright, thrusts = loads_on_top(view), against_back(view)
    clear = max(clear, PITCH * (len(thrusts) + 1))
    for n, force in enumerate(upright):
        foot = moved(scale(force.at), (0, 0.6))
        head = foot[X], clear + (n + 0.5) * PITCH
        marks.arrow(canvas, *((head, foot) if force.dy < 0 else (foot, head)))
        canvas.write(_text(force, words), Spot(moved(head, (4, 0)), 0))

    rest = [force for force in view.forces if (force.dx or force.dy) and force not in upright]
    if _crowded(scale, thrusts):
        _column(canvas, scale, view, thrusts, clear, words)
        rest = [force for force in rest if force not in thrusts]
    _loose(canvas, scale, view, rest, words)
    for symbol, at, size in view.moments:
        centre = moved(scale(at), (0, 4))
        marks.curved_arrow(canvas, centre, 11, size)
        spots = [Spot(moved(centre, (-14, up)), 1) for up in (7, 11, 15)]
        canvas.note(words.found(symbol, abs(size), Q.MOMENT), spots=spots, anchor=moved(centre, (-7, 8.5)))


def _text(force: Arrow, words: Wording) -> str:
    return words.found(force.symbol, hypot(force.dx, force.dy), Q.FORCE)


def _on_plane(view: FreeBodyView, at: Point) -> bool:
    foot, top = view.section.plane
    return (
        at[Y] <= max(top[Y], view.section.fill) + 1e-9
        and at[X] >= between(foot, top, at[Y] / top[Y])[X] - 1e-6 * view.base_width
    )


def _crowded(scale: Scale, thrusts: Sequence[Arrow]) -> bool:
    heights = sorted(scale.y(force.at[Y]) for force in thrusts if force.dx)
    return len(heights) > 2 or any(upper - lower < PITCH for lower, upper in pairwise(heights))


def _column(
    canvas: Canvas, scale: Scale, view: FreeBodyView, thrusts: Sequence[Arrow], top: float, words: Wording
) -> None:
    """Each thrust's label fans out from its tail. The parts of one thrust share a place, and so a leader."""
    thrusts = sorted(thrusts, key=lambda force: (-force.at[Y], bool(force.dx)))
    right = max(scale.x(view.base_width) - ARROW + 8, *(scale.x(force.at[X]) for force in thrusts)) + ARROW - 6
    wanted = [scale.y(force.at[Y]) for force in thrusts]
    for force, y in zip(thrusts, spread(wanted, [PITCH] * len(thrusts), PITCH, top), strict=True):
        tip = scale(force.at)
        tail = moved(tip, direction((force.dx, force.dy), (0, 0)), ARROW - 6 if force.dx else SHORT_ARROW)
        marks.arrow(canvas, tail, tip)
        canvas.line([(tip[X] + ARROW - 5, tip[Y]), (right + 2, tip[Y]), (right + FAN - 2, y)], style.LEADER)
        canvas.write(_text(force, words), Spot((right + FAN, y), 0))


def _loose(canvas: Canvas, scale: Scale, view: FreeBodyView, forces: Sequence[Arrow], words: Wording) -> None:
    """Forces that share a line of action stand one behind the other. One that acts inside the body starts there."""
    drawn: list[tuple[Point, Point]] = []
    for force in forces:
        at, back = scale(_place(view, force, scale.factor)), direction((force.dx, force.dy), (0, 0))
        if force.dx < 0 and not _on_plane(view, force.at):
            _pull(canvas, at, _text(force, words))
            continue
        uplift = back[Y] < -0.99 and force.at[Y] <= 0
        queue = 0 if uplift else sum(dist(at, other) < 4 and dist(back, way) < 0.1 for other, way in drawn)
        tip, length = moved(at, back, queue * (ARROW + 2)), SHORT_ARROW if uplift else ARROW
        side = -1 if uplift and force.at[X] < view.base_width / 2 else 1
        if back[Y] > 0:
            length = clamp((canvas.frame.top - 1 - tip[Y]) / back[Y], 6, length)
        marks.force(canvas, force, tip, length, _text(force, words), side=side)
        drawn.append((at, back))


def _place(view: FreeBodyView, force: Arrow, factor: float) -> Point:
    """Where a force meets a shear key that lies in its line of action, or else where it is given."""
    (x, y), depth = force.at, view.section.key_depth
    if depth:
        key = view.section.key_widths[-1]
        if force.dy > 0 and y <= 0 and key.start <= x <= key.end:
            return x, depth.start
        if force.dx > 0 and not force.dy and y * factor < -CLEAR_OF_BASE:
            return key.start, y
    return x, y


def _pull(canvas: Canvas, at: Point, text: str) -> None:
    tip = moved(at, (-ARROW, 0))
    marks.arrow(canvas, at, tip)
    canvas.shape(circle(at, 1.8, 12), style.PAPER, style.BADGE)
    spots = [*around(tip, (-1, 0), 3)[:3], *marks.flanking(at, tip), *around(at, (1, 0), 4)[:3]]
    canvas.note(text, spots=spots, anchor=between(at, tip, 0.7))


def _base_pressure(
    canvas: Canvas, scale: Scale, width: float, base: BasePressure, per_pressure: float, words: Wording, aside: bool
) -> None:
    """One load case, on a line that stands for the underside."""
    toe, heel = scale((0, 0)), scale((width, 0))
    middle, y = between(toe, heel), toe[Y]
    canvas.line([toe, heel], style.OUTLINE)
    if base.case:
        named = len(base.case) > 2  # a name needs more room than a number
        spots = [Spot((toe[X] - out, y + up), 1, 0) for out in (4, 30, 60) for up in (1, 10)]
        over = [Spot((toe[X] - out, y + 24), 0, 0) for out in (0, 20) if aside]
        spots = [*over, *spots] if named else [*spots, *over]
        canvas.note(Text(base.case if named else f"Case {base.case}", bold=True), spots=spots, anchor=toe)
    vertical = words.found("V", base.vertical, Q.FORCE)
    under = [Spot((middle[X], y - down), 0.5, 1) for down in (5, 10)]
    if base.resultant_x is None:
        canvas.note(Text("The wall floats", bold=True), vertical, spots=under, anchor=middle)
        return

    true_x = scale.x(base.resultant_x)
    x = clamp(true_x, toe[X] - FARTHEST_OFF, heel[X] + FARTHEST_OFF)
    way = -1 if x <= middle[X] else 1
    canvas.line([(middle[X], y - 3), (middle[X], y + 21)], style.CENTRE_LINE)
    marks.arrow(canvas, (x, y + 21), (x, y + 0.5))
    spots = [Spot((x + side * 4, y + up), side < 0) for side in (way, -way) for up in (17, 15, 7)]
    canvas.note(vertical, spots=spots, anchor=(x, y + 18))
    if base.eccentricity is not None:
        marks.dimension_line(canvas, (x, y + 11), (middle[X], y + 11))
        if x != true_x:
            marks.break_line(canvas, *(moved(between((x, y + 11), (middle[X], y + 11)), (on, 0)) for on in (-3, 3)))
        spots = [Spot((middle[X] - way * 4, y + up), way > 0) for up in (11, 7, 16)]
        canvas.note(words.found("e", base.eccentricity), spots=spots, anchor=(middle[X], y + 11))
    if not base.diagram:
        canvas.note(Text("Resultant off the base", bold=True), spots=under, anchor=middle)
        return

    ends = [(scale.x(at), y - pressure * per_pressure) for at, pressure in base.diagram]
    canvas.shape([(ends[0][X], y), *ends, (ends[-1][X], y)], style.DIAGRAM, style.MEDIUM)
    count = max(2, round((ends[-1][X] - ends[0][X]) / 10))
    for n in range(1, count):
        tail = between(ends[0], ends[-1], n / count)
        if y - tail[Y] > 5:
            marks.arrow(canvas, tail, (tail[X], y - 0.5), style.THIN)
    for end, (_, pressure), out in zip(ends, base.diagram, (-1, 1), strict=True):
        at = end[X], min(end[Y], y - 6)
        spots = [Spot((at[X] + 3 * out, at[Y]), out < 0), Spot((at[X], at[Y] - 2), 0.5, 1), *around(end, (0, -1), 4)]
        canvas.note(words.amount(rounded(pressure), Q.PRESSURE), spots=spots, anchor=end)
