"""Rectangular courses, turned together about the toe by any tilt."""

from collections.abc import Sequence
from itertools import pairwise

from wallcalc.engine.geometry import polygon
from wallcalc.engine.geometry.plane import STEEPEST_BATTER
from wallcalc.engine.geometry.section import Part, Section, Side, Tilt
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.views import Dimension, Inside, Point
from wallcalc.model import Quantity as Q
from wallcalc.model.wall_fields import TOLERANCE
from wallcalc.sheet.numbers import exact
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, constant, cos, sin, tan
from wallcalc.walls.stacked.fields import Laid, laid, placed

MOST_LABELS = 8  # with more courses, one label serves each run of courses that are alike


def section(sheet: Sheet, site: Site) -> Section:
    wall, courses, alpha = site.wall, laid(site.wall), or_zero(site.wall, "tilt")
    width = Term(courses[0].width, "b_1" if wall.value("tilt") else "B", Q.LENGTH, exact=True)
    if wall.given("stone_gamma"):
        bulk = given(wall, "stone_gamma") * (1 - given(wall, "porosity"))
        sheet.step("γ_c", bulk, Q.UNIT_WEIGHT, "Unit weight of the wall")
    base, tilt = sheet.name("B", width * cos(alpha), Q.LENGTH, "From toe to heel, across"), None
    if alpha is not ZERO:
        sheet.note("The wall is tilted, so levels are from its heel.")
        rise, recess = constant(courses[-1].top), round(courses[0].width - courses[-1].back, 9)
        height = (constant(recess) if recess else ZERO) * sin(alpha) + rise * cos(alpha)
        sheet.step("H", height, Q.LENGTH, "Level of the top back edge")
        tilt = Tilt(alpha, width, sheet.step("y_t", width * sin(alpha), Q.LENGTH, "Level of the toe"))

    def at(along: float, up: float) -> Point:
        """A height that is given with a rounding moves the top to suit it."""
        x, y = placed(wall, width.value, along, up)
        short = site.height.value - placed(wall, width.value, courses[-1].back, courses[-1].top)[1]
        return x, y + short * (up == courses[-1].top)

    front = tuple(dict.fromkeys(at(each.front, up) for each in courses for up in (each.foot, each.top)))
    back = tuple(dict.fromkeys(at(round(each.back, 9), up) for each in courses for up in (each.foot, each.top)))
    back = ((base.value, 0.0), *back[1:-1], (back[-1][0], site.height.value))
    run = _batter(sheet, site, base, back)
    corners = [(at(c.front, c.foot), at(c.back, c.foot), at(c.back, c.top), at(c.front, c.top)) for c in courses]
    joints = tuple((upper[0], min(upper[1], lower[2])) for lower, upper in pairwise(corners))
    return Section(
        base,
        polygon.corners_only((*back, *front[::-1])),
        base.value - run.value,
        Side(ZERO, ZERO, Term(front[-1][0]) if front[-1][0] > TOLERANCE else ZERO),
        Side(ZERO, ZERO, run),
        None,
        solid_back=run.value <= site.height.value * tan(constant(STEEPEST_BATTER)).value + TOLERANCE,
        parts=tuple(_part(n, each, width, alpha, corners[n - 1]) for n, each in enumerate(courses, 1)),
        base_widths=(Dimension("B", 0.0, base.value),),
        top_middle=Term((front[-1][0] + back[-1][0]) / 2),
        faces=(front, back),
        tilt=tilt,
        inside=Inside(joints, labels=_labels(courses, corners)),
    )


def _part(number: int, course: Laid, base: Term, alpha: Term, corners: tuple[Point, ...]) -> Part:
    width, height = constant(course.width), constant(course.height)
    front, foot = (constant(value) if value else ZERO for value in (course.front, course.foot))
    along, up = front + width / 2, foot + height / 2
    if alpha is not ZERO:
        along, up = constant(round(along.value, 9)), constant(round(up.value, 9))
    arm, level = along * cos(alpha) + up * sin(alpha), (base - along) * sin(alpha) + up * cos(alpha)
    return Part(f"Course {number}", width * height, arm, level, corners)


def _batter(sheet: Sheet, site: Site, heel: Term, back: tuple[Point, ...]) -> Term:
    """The run, over the wall's height, of the line from the heel to where the fill meets the back."""
    fill = site.fill.value
    low, high = next((a, b) for a, b in pairwise(back) if b[1] >= fill - TOLERANCE)
    edge = polygon.point_at(low, high, polygon.Y, fill)[0] if site.wall.upstand else back[-1][0]
    if abs(heel.value - edge) <= TOLERANCE:
        return ZERO
    run = heel - sheet.step("x_e", Term(edge), Q.LENGTH, "Toe to where the fill meets the back")
    return sheet.step(
        "b_b", run * site.height / site.fill if site.wall.upstand else run, Q.LENGTH, "Batter of the back"
    )


def _labels(courses: list[Laid], corners: Sequence[Sequence[Point]]) -> tuple[tuple[tuple[str, ...], Point], ...]:
    runs: list[list[int]] = []
    for n, course in enumerate(courses):
        if len(courses) > MOST_LABELS and n and course[:2] == courses[n - 1][:2]:
            runs[-1].append(n)
        else:
            runs.append([n])
    return tuple(
        (
            (f"{len(run)} of " * (len(run) > 1) + f"{exact(courses[run[0]].width)} × {exact(courses[run[0]].height)}",),
            polygon.centroid(corners[run[len(run) // 2]]),
        )
        for run in runs
    )
