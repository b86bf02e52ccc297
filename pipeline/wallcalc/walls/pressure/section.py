"""One straight face, with no thickness."""

from math import radians
from math import tan as tangent

from wallcalc.engine.geometry.section import NO_SIDE, Section
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import or_zero
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO


def section(sheet: Sheet, site: Site) -> Section:
    top_back = -site.height.value * tangent(radians(site.wall.value("back_angle"))) or 0.0
    outline = ((0.0, 0.0), (top_back, site.height.value))
    return Section(ZERO, outline, top_back, NO_SIDE, NO_SIDE, or_zero(site.wall, "back_angle"), solid_back=True)
