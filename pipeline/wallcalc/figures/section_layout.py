"""Where the parts of the dimensioned section go, and at what scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, radians, tan

from wallcalc.engine.geometry.polygon import ground_to
from wallcalc.engine.views import Dimension, Point, SectionView, SurfaceLoad
from wallcalc.figures import ground, legend, style
from wallcalc.figures.canvas import Scale
from wallcalc.figures.geometry import Box, X, Y, bounds, moved, within

HEIGHT = 340.0  # but for the rows that name the loads on the ground
LEAST_HEIGHT = 150.0
TALLEST_WALL = 280.0
TALLEST_FACE = 200.0
FACE_THICKNESS = 5.0
PILE_THICKNESS = 3.0
UNDER_TIP = 16.0  # the soil shown under a pile
FOUNDATION = 9.0  # the soil shown under the base
MOST_FALL = 30.0  # of the soil shown under the base, where the ground falls in front
UNDER_KEY = 3.0
FIRST_ROW = 12.0  # from that soil down to a dimension line
KEY_ROW = 15.5
DIMENSION_PITCH = 16.0
LEAST_BEHIND, MOST_BEHIND = 66.0, 92.0  # of soil shown beyond the wall
MOST_RISE = 36.0  # of a plain slope over that width
NEAR = 0.7  # loads within this many heights of the wall are always to scale
FAR_PITCH, MOST_FAR = 13.0, 52.0  # the room for the others, beyond a break
MOST_TIERS = 3  # of strip loads that overlap
LOAD_ROW = 10.5
TOP_LOAD = 26.0  # the length of an arrow on top of the wall
TOP_MOMENT = 13.0  # how far a moment's arrow lifts the dimensions over the wall
TOP_LABEL = 80.0  # the room in front of the wall's top for the labels of such arrows


@dataclass(frozen=True)
class Layout:
    scale: Scale
    soil: Box  # the edges at which the soil is cut off
    ground: list[Point]
    back: list[Point]  # the two sides of the wall, each from the underside up
    front: list[Point]
    outline: list[Point]  # with any key
    far: dict[float, float]  # where each place beyond the break is drawn
    to_scale: float  # x of the break, or of the soil's edge where there is none

    def x(self, place: float) -> float:
        """Where on the canvas a load at this distance is drawn."""
        return self.far.get(place, self.scale.x(place))

    @property
    def surface(self) -> list[Point]:
        """The ground behind, until it leaves the view."""
        return within(self.ground, self.soil.grown(0.01))[0]

    @property
    def before(self) -> list[Point]:
        """All the space in front of the wall."""
        left, bottom = self.soil.left, self.soil.bottom
        return [(left, bottom), (self.front[0][X], bottom), *self.front, (left, self.back[-1][Y])]


def surcharges(view: SectionView) -> list[tuple[str, float]]:
    return [(symbol, value) for symbol, value in (("q_G", view.dead_surcharge), ("q_Q", view.surcharge)) if value]


def depths_width(view: SectionView) -> float:
    return 46.0 if len(view.strata) > 1 else 22.0


def chains(view: SectionView) -> tuple[list[Dimension], list[Dimension]]:
    """The part widths over the wall and under it. A back batter goes under, where no ground or load is in its way."""
    over = [part for part in view.top_widths if part.start < max(x for x, y in view.outline if y >= view.height) - 1e-9]
    return over, [*view.base_widths[:-1], *(part for part in view.top_widths if part not in over)]


def second_row(view: SectionView) -> float:
    """The gap from the chain of widths down to the whole width. It holds the label of the chain's middle part."""
    return (0.0, 15.5, 15.5, 24.0)[min(len(chains(view)[1]), 3)]


def over_top(view: SectionView) -> float:
    """The room that the loads on the wall take, between its top and the dimensions over it."""
    stacked = sum(load.kind == "vertical" for load in view.top_loads)
    room = {"vertical": TOP_LOAD + LOAD_ROW * (stacked - 1), "moment": TOP_MOMENT}
    return max((room.get(load.kind, 4.0) for load in view.top_loads), default=0.0)


def tiers(view: SectionView) -> dict[SurfaceLoad, int]:
    """The row that each strip load stands in: over the surcharge, and over strips that it overlaps."""
    reached = [-inf] * MOST_TIERS
    found = {}
    for load in sorted((load for load in view.loads if load.kind == "strip"), key=lambda load: load.start):
        tier = next((n for n, end in enumerate(reached) if end < load.start), reached.index(min(reached)))
        reached[tier] = max(reached[tier], load.end)
        found[load] = tier + bool(surcharges(view))
    return found


def load_height(view: SectionView) -> float:
    """The height of the tallest load's arrow. A line or point load stands clear of those that are spread."""
    spread_out = max([bool(surcharges(view)), *(tier + 1 for tier in tiers(view).values())]) * (ground.LOAD_HEIGHT + 1)
    return max(spread_out + 8, 20) if any(load.kind != "strip" for load in view.loads) else spread_out


def lay_out(view: SectionView, height: float) -> Layout:
    """The largest scale at which the wall, the ground behind and the dimensions all fit."""
    wall, face = bounds([*view.outline, *view.plane]), len(view.outline) == 2
    in_front = 58.0 if view.embedment or view.front_water is not None else 12.0 if face else 46.0
    in_front = 90.0 if view.pile or view.ahead or view.ignored or view.props else in_front
    highest = max(view.height + view.above.fence, view.above.barrier_level) if view.above else view.height
    margin = 18.0 + DIMENSION_PITCH * (view.embedment > 0)
    across = style.WIDTH - legend.WIDTH - depths_width(view) - in_front - margin
    under = 14.0 if face else FIRST_ROW + KEY_ROW * bool(view.key_widths) + second_row(view) + 6
    over = 3 + (load_height(view) + 2) * bool(load_height(view))  # above the ground at its highest
    label_room = max(23 + over_top(view), 0 if view.loads else 16 + 9 * len(surcharges(view)))  # above the wall
    shallow = [y for y in (view.water, view.front_water) if y is not None and -0.25 * view.height <= y < 0]
    places = sorted({x for load in view.loads for x in (load.start, load.end)})
    near = [x for x, _ in view.ground[1:] if x - wall.right < 2 * view.height]
    near += [x for x in places if x - wall.right <= NEAR * view.height]
    reach = max(near, default=wall.right)
    far_room = _far_room(sum(x > max(reach, wall.right) for x in places))
    steepness = abs(tan(radians(view.ground_slope)))
    top_front = min(x for x, y in view.outline if y >= view.height) - wall.left

    factor = (TALLEST_FACE if face and not view.pile else TALLEST_WALL) / view.height
    while True:
        labels = max(0.0, TOP_LABEL + 14 - in_front - margin - factor * top_front) if view.top_loads else 0.0
        spare = across - labels - factor * (wall.right - wall.left)
        needed = max(LEAST_BEHIND, max(factor * (reach - wall.right), 22) + 18 + far_room)
        behind = max(needed, min(spare, MOST_BEHIND, MOST_RISE / steepness if steepness else inf))
        line = ground_to(view.ground, view.ground_slope, wall.right + behind / factor)
        depth = max([UNDER_TIP if view.pile else 0.0 if face else FOUNDATION, *(6 - factor * y for y in shallow)])
        if view.ahead:  # enough soil to show some of the fall
            fall = (in_front + factor * view.ahead[-1][X]) * tan(radians(view.toe_slope))
            depth = max(depth, min(fall - factor * view.embedment + FOUNDATION, MOST_FALL))
        depth = max(depth, UNDER_KEY - factor * wall.bottom) if view.key_depth else depth
        top = max(factor * bounds(line).top + over, factor * wall.top + label_room, factor * highest + 14)
        if behind <= spare and under + depth + top <= height:
            break
        factor *= 0.98

    left = margin + labels + (spare - behind) / 2
    scale = Scale(factor, (left + in_front - factor * wall.left, under + depth))
    soil = Box(left, under, scale.x(line[-1][X]), height)
    back, front = _sides(view, scale)
    outline = [*back, *front[::-1]] if face else scale.all(view.outline)
    return Layout(scale, soil, scale.all(line), back, front, outline, *_broken(places, scale, soil.right, far_room))


def _far_room(count: int) -> float:
    return min(FAR_PITCH * (count + 1), MOST_FAR) if count else 0.0


def _broken(places: Sequence[float], scale: Scale, right: float, room: float) -> tuple[dict[float, float], float]:
    """Places too far off for the view keep their order beyond a break, at even steps."""
    if not places or scale.x(places[-1]) <= right - 3:
        return {}, right
    start = right - room
    far = [x for x in places if scale.x(x) > start - 6]
    return {x: start + 10 + (room - 10) * (n + 0.5) / len(far) for n, x in enumerate(far)}, start


def _sides(view: SectionView, scale: Scale) -> tuple[list[Point], list[Point]]:
    if len(view.outline) == 2:
        face = scale.all(view.outline)
        return face, [moved(point, (-(PILE_THICKNESS if view.pile else FACE_THICKNESS), 0)) for point in face]
    upper = scale.all(point for point in view.outline if point[Y] > 0 and point != view.toe)
    crest = max(range(len(upper)), key=lambda n: upper[n][::-1])
    return [scale(view.plane[0]), *upper[: crest + 1]], [scale(view.toe), *upper[:crest:-1]]
