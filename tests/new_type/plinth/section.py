from wallcalc.engine.geometry.section import NO_SIDE, Section, dimension_chain, rectangle, trapezoid
from wallcalc.engine.inputs import given
from wallcalc.sheet.term import ZERO


def section(sheet, site):
    width = given(site.wall, "base_width")
    return Section(
        base_width=width,
        outline=rectangle(0.0, width.value, 0.0, site.height.value),
        top_back=width.value,
        front=NO_SIDE,
        back=NO_SIDE,
        back_angle=None,
        solid_back=True,
        parts=trapezoid("Plinth", ZERO, ZERO, site.height, ZERO, width, ZERO),
        base_widths=dimension_chain(0.0, width),
        top_middle=width / 2,
    )
