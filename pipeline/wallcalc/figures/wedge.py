"""The critical trial wedge: its free body, its force polygon, and the thrust against the angle of the plane."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import atan2, ceil, floor, hypot, isfinite, radians, tan, tau

from wallcalc.engine.geometry.polygon import chords, clip, contains, edges, ground_between, ground_level, ground_to
from wallcalc.engine.views import Arrow, Borne, Inertia, Point, WedgeView
from wallcalc.figures import ground, marks, style
from wallcalc.figures.canvas import Canvas, Scale
from wallcalc.figures.drawing import Drawing
from wallcalc.figures.geometry import Box, X, Y, between, bounds, direction, heading, moved, round_step, within
from wallcalc.figures.placer import Spot, around
from wallcalc.figures.text import Text, Wording, plain
from wallcalc.model.units import Quantity as Q
from wallcalc.sheet.numbers import rounded

HEIGHT = 200.0
TITLES = 186.0
BODY = Box(40, 24, 164, 158)
POLYGON = Box(192, 24, 326, 168)
CHART = Box(384, 26, 499, 168)
LEAST_FACE = 36.0  # rather than draw the face shorter, the wedge is cut
ARROW = 24.0
HEADROOM = 22.0  # kept over the wedge for loads
MOST_FORCES = 10  # beyond which only those with room are named

AXIS_TOP = {False: 1.25, True: 2.5}  # as a multiple of the critical thrust: active, then passive


def draw_wedge(view: WedgeView, words: Wording) -> Drawing:
    canvas = Canvas(HEIGHT)
    titles = ("(a) Critical wedge", 4.0), ("(b) Force polygon", POLYGON.left), ("(c) Thrust against angle", 354.0)
    for title, x in titles:
        canvas.write(Text(title, bold=True), Spot((x, TITLES), 0, 0))
    forces = [force for force in view.forces if force.dx or force.dy]
    _body(canvas, view, forces, words)
    _polygon(canvas, forces, words)
    _search_chart(canvas, view, CHART, words)
    return canvas.finish()


def _fit(view: WedgeView) -> tuple[Scale, list[Point]]:
    """The scale, and as much of the wedge as there is room for."""
    face = view.corners[-1][Y] - view.corners[0][Y]
    shown = list(view.corners)
    room = Box(BODY.left, BODY.bottom, BODY.right, BODY.top - HEADROOM * any(isinstance(f, Borne) for f in view.forces))
    while True:
        box = bounds(shown)
        width, height = box.right - box.left, box.top - box.bottom
        factor = min((room.right - room.left) / (width or face), (room.top - room.bottom) / height)
        cut = 0.9 * box.right
        if factor * face >= LEAST_FACE or cut <= max(view.corners[-1][X], 0.0) + 0.5 * face:
            return Scale.centred(factor, box, room), shown
        shown = clip(view.corners, X, most=cut)


def _body(canvas: Canvas, view: WedgeView, forces: Sequence[Arrow], words: Wording) -> None:
    scale, shown = _fit(view)
    body, reach, length = scale.all(shown), bounds(shown).right, bounds(view.corners).right
    box, foot, crest = bounds(body), scale(view.corners[0]), scale(view.corners[-1])
    ground.soil(canvas, scale, body, view.strata, view.water)
    for start, end in edges(body):
        if reach < length and min(start[X], end[X]) > box.right - 1e-6:
            marks.break_line(canvas, start, end)
        else:
            canvas.line([start, end], style.GROUND)
    canvas.line([foot, crest], style.FACE)
    for line in view.slices:
        canvas.lines(within(scale.all(line), box), style.DIVIDER)
    if view.water is not None and (runs := chords(body, scale.y(view.water) - 1e-6)):
        canvas.lines(runs, style.WATER_LINE)
        marks.water_mark(canvas, between(*runs[0], 0.15))
    surface = ground_to(view.ground, view.ground_slope, reach)
    if view.surcharge and len(surface) > 1:
        tails = ground.surcharge(canvas, scale.all(surface))
        text = words.given("q", view.surcharge, Q.PRESSURE)
        canvas.note(text, spots=ground.above(tails), anchor=between(tails[0], tails[1]))

    slip = heading(view.angle)
    for force in forces:
        tip = scale(force.at if reach >= length else _brought_in(view, force.at, reach / length))
        along = direction((0, 0), (force.dx, force.dy))
        pulls = isinstance(force, Inertia) or (force.dy == 0 and force.dx < 0)  # drawn from its point, not to it
        if isinstance(force, Borne):
            tip = moved(tip, (0, (ground.LOAD_HEIGHT + 1) * bool(view.surcharge)))
            if force.width and reach >= length:
                ends = force.at[X] - force.width / 2, force.at[X] + force.width / 2
                strip = ground_between(view.ground, *ends, view.ground_slope)
                ground.surcharge(canvas, scale.all(strip), int(bool(view.surcharge)))
                tip = moved(tip, (0, ground.LOAD_HEIGHT + 1))
            tail = moved(tip, along, -0.6 * ARROW)
        elif isinstance(force, Inertia):
            tail = moved(tip, (5.0 * (force.dy < 0), 0))  # beside the weight, where both point down
            tip = moved(tail, along, (0.7 if force.dx else 0.45) * ARROW)
        elif abs(along[X] * slip[Y] - along[Y] * slip[X]) < 1e-6:  # cohesion, drawn just inside the plane
            middle = moved(tip, (-slip[Y], slip[X]), 3.5)
            tail, tip = moved(middle, along, -0.4 * ARROW), moved(middle, along, 0.4 * ARROW)
        elif force.dx == 0 and force.dy < 0 and contains(body, tip):
            marks.dot(canvas, tip, pen=style.FORCE)  # a weight hangs from its centroid
            tail, tip = tip, moved(tip, along, 0.7 * ARROW)
        elif pulls:  # a pull at the top, drawn clear of the ground and its loads
            tail, tip = tip, moved(tip, along, ARROW)
        else:
            tail = moved(tip, along, -ARROW)
        marks.arrow(canvas, tail, tip)
        free_end = around(tip, along, 3) if pulls else around(tail, direction(tip, tail), 3)
        spots = [*free_end[:3], *marks.flanking(tail, tip)]
        crowded = len(forces) > MOST_FORCES and force is not forces[-1]
        canvas.note(f"`{force.symbol}`", spots=spots, anchor=between(tail, tip), optional=crowded)
    marks.angle(canvas, words.found("θ", view.angle, Q.ANGLE), foot, 0, view.angle, 20)
    if reach < length:
        text = f"Cut short: {words.amount(rounded(length), Q.LENGTH)} long; forces moved into view"
        canvas.write(Text(text, style.SMALL), Spot((4, 2), 0, 0))
    elif view.crack_depth:
        middle = moved(scale(view.corners[1]), (0, view.crack_depth * scale.factor / 2))
        canvas.note("Crack", spots=[*around(middle, (1, 0), 5)[:3], *around(middle, (-1, 0), 6)[:3]], anchor=middle)


def _brought_in(view: WedgeView, point: Point, share: float) -> Point:
    """A point of a wedge that is cut short, moved along it to the same part of what is shown."""
    x, y = point
    if x <= max(view.corners[-1][X], 0.0):
        return point

    def depth(at: float) -> tuple[float, float]:
        plane = view.corners[0][Y] + at * tan(radians(view.angle))
        return plane, ground_level(view.ground, at, view.ground_slope) - plane

    (plane, deep), (new_plane, new_deep) = depth(x), depth(x * share)
    return x * share, new_plane + new_deep * (min(1.0, (y - plane) / deep) if deep > 0 else 0.0)


def _polygon(canvas: Canvas, forces: Sequence[Arrow], words: Wording) -> None:
    if not forces:
        return
    thrust = forces[-1]
    # Taken in order of direction, the forces close without crossing.
    forces = sorted(forces, key=lambda force: (atan2(thrust.dy, thrust.dx) - atan2(force.dy, force.dx)) % tau)
    corners = list(accumulate(((force.dx, force.dy) for force in forces), moved, initial=(0.0, 0.0)))
    box = bounds(corners)
    factor = 1 / max((box.right - box.left) / 84, (box.top - box.bottom) / (POLYGON.top - POLYGON.bottom - 10))
    points = Scale.centred(factor, box, POLYGON).all(corners)
    for force, (tail, tip) in zip(forces, pairwise(points), strict=True):
        marks.arrow(canvas, tail, tip, style.FORCE if force is thrust else style.GROUND)
        spots = marks.flanking(tip, tail)
        text = f"`{force.symbol}` = {rounded(hypot(force.dx, force.dy))}"
        crowded = len(forces) > MOST_FORCES and force is not thrust
        canvas.note(f"`{force.symbol}`" if crowded else text, spots=spots, anchor=between(tail, tip), optional=crowded)
    marks.scale_bar(canvas, POLYGON.left + 20, 7, factor, words.unit(Q.FORCE), 60)


def _ticks(least: float, most: float, count: int) -> list[float]:
    """Round values that span a range."""
    step = round_step((most - least) / count * 2.4)
    return [n * step for n in range(floor(least / step + 1e-9), ceil(most / step - 1e-9) + 1)]


def _search_chart(canvas: Canvas, view: WedgeView, frame: Box, words: Wording) -> None:
    """The thrust against the angle of the slip plane, with the critical wedge marked."""
    curve = sorted({(view.angle, view.thrust), *(point for point in view.curve if isfinite(point[Y]))})
    thrusts = _ticks(0, AXIS_TOP[view.passive] * view.thrust or 1.0, 7)
    runs = within(curve, Box(-90, thrusts[0], 180, thrusts[-1]))
    seen = bounds([(view.angle - 2, 0), (view.angle + 2, 0), *(point for run in runs for point in run if point[Y] > 0)])
    angles = _ticks(seen.left, seen.right, 6)

    runs = within(curve, Box(angles[0], thrusts[0], angles[-1], thrusts[-1]))

    def place(point: Point) -> Point:
        across = (point[X] - angles[0]) / (angles[-1] - angles[0])
        up = (point[Y] - thrusts[0]) / (thrusts[-1] - thrusts[0])
        return frame.left + across * (frame.right - frame.left), frame.bottom + up * (frame.top - frame.bottom)

    canvas.line([(frame.left, frame.top), (frame.left, frame.bottom), (frame.right, frame.bottom)], style.MEDIUM)
    for value in angles:
        x, y = place((value, thrusts[0]))
        canvas.line([(x, y), (x, y - 2.5)], style.THIN)
        canvas.write(Text(plain(value), style.SMALL), Spot((x, y - 4.2), 0.5, 1))
    left = frame.left
    for value in thrusts:
        x, y = place((angles[0], value))
        canvas.line([(x, y), (x - 2.5, y)], style.THIN)
        canvas.line([(x, y), (frame.right, y)], style.GUIDE)
        left = min(left, canvas.write(Text(plain(value), style.SMALL), Spot((x - 4, y), 1)).left)
    symbol = view.forces[-1].symbol if view.forces else "P"
    canvas.write("Slip plane `θ`, degrees", Spot((frame.centre[X], frame.bottom - 13), 0.5, 1))
    canvas.write(f"`{symbol}`, {words.unit(Q.FORCE)}", Spot((left - 2, frame.centre[Y]), 1, 0.5, True))

    canvas.lines(([place(point) for point in run] for run in runs), style.OUTLINE)
    x, y = critical = place((view.angle, view.thrust))
    canvas.line([(frame.left, y), critical, (x, frame.bottom)], style.DIVIDER)
    marks.dot(canvas, critical, 2.2, style.FORCE)
    lines = words.found(symbol, view.thrust, Q.FORCE), f"at {words.found('θ', view.angle, Q.ANGLE)}"
    over = [Spot((x, y + up), across, 0) for up in (4, 14, 28) for across in (0.5, 0.3, 0.7, 0.1, 0.9)]
    under = [Spot((x + 3, y - 4), 0, 1), Spot((x - 3, y - 4), 1, 1)]
    spots = [*under, *over] if view.passive else [*over, *under]
    canvas.note(*lines, spots=spots, anchor=critical)
