"""The plane on which the thrust acts: the real back face, or the vertical plane through the heel."""

from dataclasses import dataclass, replace
from itertools import pairwise

from wallcalc.engine.geometry import polygon
from wallcalc.engine.geometry.section import Section, Side
from wallcalc.engine.geometry.site import Band, Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import or_zero
from wallcalc.engine.views import Point
from wallcalc.model import Fault, Wall, WallError
from wallcalc.model import Quantity as Q
from wallcalc.model.rules import TOLERANCE
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, arctan, constant, tan, total

STEEPEST_BATTER = 45.0


@dataclass(slots=True)
class Plane:
    top: Term  # level of the ground at the plane
    angle: Term  # from vertical, positive where soil lies over it
    slope: Term
    inside: Side | None  # the space between the wall and a virtual plane
    reach: Term  # from the top back edge to a virtual plane
    ground: tuple[Point, ...]  # from the top of the plane, with x from its foot; it carries on at `slope`

    def bands(self, site: Site) -> list[Band]:
        """The bands of soil that the plane crosses, top down, cut at the water behind the wall."""
        return site.bands(self.top, ZERO, site.water)

    def soils(self, site: Site) -> list[Soil]:
        """The layers that the plane crosses, top down, each once."""
        return list({band.soil.number: band.soil for band in site.bands(self.top, ZERO, None)}.values())


def ground_line(wall: Wall, section: Section) -> tuple[Point, ...]:
    points = [(0.0, 0.0), *(point for point in wall.ground or () if point != (0, 0))]
    return tuple((section.top_back + x, wall.fill_height + y) for x, y in points)


def locate(sheet: Sheet, site: Site, section: Section) -> Plane:
    wall, foot = site.wall, section.base_width.value
    slope = or_zero(wall, "slope")
    ground = tuple((x - foot, y) for x, y in ground_line(wall, section))
    if section.solid_back and wall.theory in ("coulomb", "trial_wedge"):
        return Plane(site.fill, _back_angle(sheet, site, section), slope, None, ZERO, ground)

    back = section.back
    if section.back_angle is not None:
        run = sheet.name("b_b", site.fill * tan(section.back_angle), Q.LENGTH, "Batter of face")
        back = Side(ZERO, ZERO, run)
    elif site.fill is not site.height and back.run.value > 0:
        run = back.run * (site.fill - back.floor) / (site.height - back.floor)
        back = replace(back, run=sheet.step("b_bf", run, Q.LENGTH, "Batter under the fill"))
    if back.run.value < 0:
        field = "back_offset" if section.back_angle is None else "back_angle"
        message = f"{wall.value(field):g} makes the back overhang, which needs method coulomb or trial_wedge"
        raise WallError(Fault(field, message + (" in the active state" if wall.state == "at_rest" else "")))
    steps = total(shelf.side.ledge for shelf in section.shelves)
    reach = sheet.name("b_s", back.ledge + back.run + steps, Q.LENGTH, "Top back edge to heel")
    if reach is ZERO:
        return Plane(site.fill, ZERO, slope, None, ZERO, ground)

    rise = _rise(wall, reach) if wall.ground else reach * tan(slope)
    top = sheet.name("H′", site.fill + rise, Q.LENGTH, "Height of thrust plane")
    _require_cover(wall, section, back, top)
    if wall.ground and wall.kind.levels_ground(wall):
        return Plane(top, ZERO, _equivalent_slope(sheet, site), back, reach, ((0.0, top.value),))
    beyond = (point for point in ground if point[0] > TOLERANCE)
    return Plane(top, ZERO, slope, back, reach, ((0.0, top.value), *beyond))


def _equivalent_slope(sheet: Sheet, site: Site) -> Term:
    """The plane slope through the greatest height that broken ground reaches within 2H of the face."""
    line = polygon.ground_to([(0.0, 0.0), *(site.wall.ground or ())], 0.0, 2 * site.fill.value)
    if not (rise := max(y for _, y in line)):
        return ZERO
    return sheet.step("β_e", arctan(Term(rise) / (2 * site.fill)), Q.ANGLE, "Slope that stands for the ground")


def _back_angle(sheet: Sheet, site: Site, section: Section) -> Term:
    angle = section.back_angle
    if angle is None:
        run = section.back.run
        angle = ZERO if run is ZERO else sheet.step("η", arctan(run / site.height), Q.ANGLE, "Back from vertical")
        if abs(angle.value) > STEEPEST_BATTER + TOLERANCE:
            message = f"{run.value:g} lays the back more than {STEEPEST_BATTER:g}° from vertical; give less"
            raise WallError(Fault("back_offset", message + (", or use method rankine" if run.value > 0 else "")))
    if abs(angle.value - site.wall.slope) >= 89:
        raise WallError(Fault("slope", f"{site.wall.slope:g} leaves no soil between the ground and the back face"))
    return angle


def _rise(wall: Wall, reach: Term) -> Term:
    """The height of the ground line above the top of the wall, at `reach` behind it."""
    points = [(0.0, 0.0), *(wall.ground or ())]
    for start, end in pairwise(points):
        if reach.value < end[0]:
            x0, y0, x1, y1 = (constant(value) if value else ZERO for value in (*start, *end))
            return y0 if start[1] == end[1] else y0 + (y1 - y0) * (reach - x0) / (x1 - x0)
    return constant(points[-1][1]) if points[-1][1] else ZERO


def _require_cover(wall: Wall, section: Section, back: Side, top: Term) -> None:
    """The ground must stay above the wall's back, all the way to the heel."""
    rise = wall.fill_height - back.floor.value
    exposed = not above(top, back.floor) and rise > TOLERANCE
    for x, y in ground_line(wall, section)[1:]:
        behind = x - section.top_back
        share = min(behind / back.run.value, 1.0) if back.run.value else 1.0
        exposed |= x < section.base_width.value and y <= wall.fill_height - share * rise and rise > TOLERANCE
    if exposed:
        raise WallError(Fault("ground" if wall.ground else "slope", "falls below the heel; give a flatter one"))


def mean_slope(sheet: Sheet, plane: Plane) -> Term:
    """The plane slope that stands for broken ground, where the soil is at rest and so has no wedge.

    It has as much soil above the top of the thrust plane as the real ground has, within one height of the plane or
    within two, whichever gives the steeper slope. Ground that falls counts as level.
    """
    start, top = plane.ground[0][0], plane.top.value

    def area(heights: int) -> float:
        line = polygon.ground_to(plane.ground, 0.0, start + heights * top)
        floor = min(y for _, y in line) - 1
        return polygon.area(polygon.clip([*line, (line[-1][0], floor), (start, floor)], polygon.Y, least=top))

    heights = max((1, 2), key=lambda count: area(count) / count**2)
    if area(heights) < TOLERANCE:
        return ZERO
    reach = heights * plane.top
    within = f"{heights} `{plane.top.symbol}`".removeprefix("1 ")
    soil = sheet.step("A_g", Term(area(heights)), Q.AREA, f"Ground above the plane, within {within}")
    return sheet.step("β_e", arctan(2 * soil / reach**2), Q.ANGLE, "Slope with the same area")
