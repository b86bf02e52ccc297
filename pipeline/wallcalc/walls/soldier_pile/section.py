"""A vertical line, as any pile is, in a row at its spacing."""

from dataclasses import replace

from wallcalc.engine.geometry.section import Section, Spaced
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given
from wallcalc.engine.piles.section import section as line
from wallcalc.sheet.sheet import Sheet


def section(sheet: Sheet, site: Site) -> Section:
    wall = site.wall
    widths = given(wall, "passive_widths") if wall.given("passive_widths") else None
    return replace(line(sheet, site), spaced=Spaced(given(wall, "pile_spacing"), given(wall, "pile_width"), widths))
