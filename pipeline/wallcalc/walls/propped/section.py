"""A stem on a footing, with its prop."""

from dataclasses import replace

from wallcalc.engine.geometry.section import Props, Section
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import or_zero
from wallcalc.engine.stem_wall.section import section as unpropped
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.walls.propped.fields import Fields


def section(sheet: Sheet, site: Site) -> Section:
    own, shape = site.wall.own(Fields), unpropped(sheet, site)
    level = sheet.name("y_T", site.height - or_zero(site.wall, "prop_depth"), Q.LENGTH, "Level of the prop")
    bars = own.stem_front_bar, own.stem_front_spacing
    return replace(shape, props=Props(level, own.stem_fixity == "fixed", own.base_prop, own.fill_before_prop, bars))
