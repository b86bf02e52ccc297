"""A pile is a vertical line, with no thickness."""

from wallcalc.engine.geometry.section import NO_SIDE, Section
from wallcalc.engine.geometry.site import Site
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO


def section(sheet: Sheet, site: Site) -> Section:
    outline = ((0.0, 0.0), (0.0, site.height.value))
    return Section(ZERO, outline, 0.0, NO_SIDE, NO_SIDE, None, solid_back=True, driven=True)
