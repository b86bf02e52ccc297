"""What the site adds to the section: all that stands above the fill, any props, and the ground in front."""

from math import inf

from wallcalc.engine.geometry.polygon import chords, clip, ground_between
from wallcalc.engine.views import Above, Point, SectionView
from wallcalc.figures import ground, marks, style
from wallcalc.figures.canvas import Canvas, Scale
from wallcalc.figures.geometry import X, Y, between, moved
from wallcalc.figures.placer import Spot, around
from wallcalc.figures.section_layout import Layout
from wallcalc.figures.style import HEAVY, LIGHT
from wallcalc.figures.text import Text, Wording
from wallcalc.model import Quantity as Q

WIND_ARROW, WIND_PITCH = 12.0, 9.0
STRUT, STRUT_DEPTH = 30.0, 4.0  # a prop as drawn: its real size is no part of the calculation


def front_line(view: SectionView, scale: Scale, left: float, right: float) -> list[Point]:
    """The ground in front on the canvas, between two of its x."""
    corners = [*scale.all(view.ahead), (max(right, scale.x(0)) + 1, scale.y(view.embedment))]
    return ground_between(corners, left, right)


def under_front(view: SectionView, scale: Scale, body: list[Point]) -> list[Point]:
    """The part of a body on the canvas that lies under the ground in front."""
    level = scale.y(view.embedment)
    body = clip(body, Y, most=level)
    if not view.ahead or not body:
        return body
    left, floor = min(x for x, _ in body), min(y for _, y in body)
    at = min(range(len(body)), key=lambda n: (body[n][X], -body[n][Y]))
    fall = front_line(view, scale, left, max(scale.x(view.ahead[-1][X]), left))
    return clip([*body[:at], *fall[::-1], *body[at + 1 :]], Y, least=floor)


def in_front(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    scale, left, level = layout.scale, layout.soil.left, layout.scale.y(view.embedment)
    runs = chords(layout.before, level + 1e-6)
    face = runs[0][1][X] if runs else layout.front[0][X]
    if view.ahead:
        (x0, y0), (crest, top) = view.ahead
        lines = [f"Falls {words.given('β_f', view.toe_slope, Q.ANGLE)}"]
        lines += [f"after {words.given('b_bench', -crest)}"] * bool(crest)
        lines += [f"by {words.given('h_fall', round(top - y0, 9))}"] * (crest - x0 < 100 * view.height)
        at = front_line(view, scale, left, left + 8)[-1]
        spots = [Spot((left + 2, level + up), 0, 0) for up in (3, 14, 26, 38)]
        canvas.note(
            *(Text(line, style.SMALL) for line in lines), spots=spots, anchor=(at[X], max(at[Y], layout.soil.bottom))
        )
    if view.ignored:
        drop = min(view.ignored * scale.factor, level - layout.soil.bottom)
        ends = chords(layout.before, level - drop + 1e-6)
        line = [moved(point, (0, -drop)) for point in front_line(view, scale, left, ends[0][1][X] if ends else face)]
        canvas.lines(
            [[point for point in line if point[Y] >= layout.soil.bottom - 1e-6]]
            * (not view.ahead or line[0][Y] > layout.soil.bottom),
            style.DIVIDER,
        )
        at = between(line[-2], line[-1], 0.6)
        spots = [Spot((left + 2, level + up), 0, 0) for up in (3, 14, 26, 38, 50)]
        canvas.note(Text(f"Ignored {words.given('d_ign', view.ignored)}", style.SMALL), spots=spots, anchor=at)
    if view.toe_surcharge:
        floor = max(level, layout.front[1][Y] if layout.front[1][X] == layout.front[0][X] else -inf)
        reach = chords(layout.before, floor + 1e-6)[0][1][X] - 2
        tails = ground.surcharge(canvas, [(min(scale.x(0), reach - 12), floor), (reach, floor)], pen=LIGHT[True])
        spots = [Spot(moved(tails[-1], (-2, up)), 1, 0) for up in (2, 12, 22)]
        canvas.note(Text(words.given("q_T", view.toe_surcharge, Q.PRESSURE), style.SMALL), spots=spots, anchor=tails[0])


def above_fill(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    edge, crest = layout.ground[0], layout.back[-1]
    if view.height > view.fill + 1e-9:
        text = words.given("h_u", round(view.height - view.fill, 9))
        x = max(edge[X], crest[X]) + 8 + WIND_ARROW * bool(view.above and view.above.wind)
        marks.height_dimension(canvas, text, x, (edge[X], edge[Y]), crest, side=1, upright=False)
    if view.above:
        _fence_and_loads(canvas, view, view.above, layout, words)


def _fence_and_loads(canvas: Canvas, view: SectionView, above: Above, layout: Layout, words: Wording) -> None:
    scale, edge, crest = layout.scale, layout.ground[0], layout.back[-1]
    top, x = scale.y(view.height + above.fence), max(edge[X], crest[X])
    if above.fence:
        canvas.line([(crest[X] - 1, crest[Y]), (crest[X] - 1, top)], style.FACE)
        text = words.given("h_fence", above.fence)
        marks.height_dimension(
            canvas, text, x + 8 + WIND_ARROW * bool(above.wind), crest, (crest[X], top), side=1, upright=False
        )
    if above.wind:
        count = max(round((top - edge[Y]) / WIND_PITCH), 1)
        for y in (edge[Y] + 2 + (top - edge[Y] - 2) * n / count for n in range(count + 1)):
            marks.arrow(canvas, (x + 1 + WIND_ARROW, y), (x + 1, y), LIGHT[True])
        text = f"Wind {words.given('q_W', above.wind, Q.PRESSURE)}, either way"
        spots = [Spot((x + out, top + up), 0, 0) for up in (2, 12) for out in (2, 24, 60)]
        canvas.note(Text(text, style.SMALL), spots=spots, anchor=(x + WIND_ARROW, top))
    if above.barrier:
        tip = x + 1, scale.y(above.barrier_level)
        tail = moved(tip, (44, 0))
        marks.arrow(canvas, tail, tip, HEAVY[True])
        if tip[Y] > top:
            canvas.line([(crest[X] - 1, crest[Y]), (crest[X] - 1, tip[Y] + 3)], style.DIVIDER)
        lines = (
            f"Vehicle {words.given('F_B', above.barrier, Q.POINT_FORCE)}",
            f"at {words.given('h_B', round(above.barrier_level - view.fill, 9))}",
        )
        canvas.note(*(Text(line, style.SMALL) for line in lines), spots=around(tail, (1, 0), 3)[:3], anchor=tail)


def props(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    for name, level in view.props:
        y = layout.scale.y(level)
        x = chords(layout.outline, min(y, layout.back[-1][Y] - 1e-3))[0][0][X]
        corners = [
            (x - STRUT, y - STRUT_DEPTH / 2),
            (x, y - STRUT_DEPTH / 2),
            (x, y + STRUT_DEPTH / 2),
            (x - STRUT, y + STRUT_DEPTH / 2),
        ]
        canvas.shape(corners, style.PAPER, style.BADGE)
        depth = round(view.height - level, 9)
        text = f"{name}, {words.given('d_p', depth)}" if name == "Prop" and depth else name
        spots = [Spot((x - out, y - 4), 1, 1) for out in (3, 16)] + [
            Spot((x - STRUT - 3, y), 1),
            Spot((x - 3, y + 4), 1, 0),
        ]
        canvas.note(text, spots=spots, anchor=(x - STRUT / 2, y))
