"""A trapezoid, whose back may lean either way."""

from wallcalc.engine.geometry.section import Section, Side, batter, dimension_chain, trapezoid
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.views import Dimension
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO


def section(sheet: Sheet, site: Site) -> Section:
    wall = site.wall
    base, top, back = given(wall, "base_width"), given(wall, "top_width"), or_zero(wall, "back_offset")
    front = batter(sheet, "b_f", base - top - back, "Front batter")
    parts = trapezoid("Wall", ZERO, ZERO, site.height, front, top, back)
    left, right, height = front.value, front.value + top.value, site.height.value
    return Section(
        base,
        ((0.0, 0.0), (base.value, 0.0), (right, height), (left, height)),
        right,
        Side(ZERO, ZERO, front),
        Side(ZERO, ZERO, back),
        None,
        solid_back=True,
        parts=parts,
        base_widths=(Dimension("B", 0.0, base.value),),
        top_widths=dimension_chain(0.0, front, top, back),
        top_middle=front + top / 2,
    )
