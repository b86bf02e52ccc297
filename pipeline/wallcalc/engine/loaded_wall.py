"""What every type of wall starts from: its ground, its shape, and the pressure on its two sides."""

from dataclasses import dataclass
from functools import cached_property

from wallcalc.codes import Basis, basis_of
from wallcalc.engine.earth import comparisons, thrust
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.engine.geometry import design
from wallcalc.engine.geometry.drawing import section_view
from wallcalc.engine.geometry.plane import Plane, locate
from wallcalc.engine.geometry.section import Section, shape
from wallcalc.engine.geometry.site import Site, above, survey
from wallcalc.engine.views import SectionView
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet

THEORIES = {"at_rest": "at rest", "rankine": "Rankine", "coulomb": "Coulomb", "trial_wedge": "trial wedge"}


@dataclass(frozen=True)
class LoadedWall:
    """A wall in its ground, with the unfactored static thrust on each side."""

    basis: Basis
    site: Site
    counted: Site  # without the soil in front that is ignored
    section: Section
    plane: Plane
    behind: Thrust
    front: Thrust | None
    wedge_gap: float | None = None  # percent by which a trial wedge is above the closed form
    designed: bool = False  # the embedment of a pile was found, not given

    @cached_property
    def view(self) -> SectionView:
        return section_view(self.site, self.section, self.plane, self.behind.crack_depth, self.designed)


def geometry(sheet: Sheet, wall: Wall) -> tuple[Site, Section, Plane]:
    site = survey(sheet, wall)
    section = shape(sheet, site)
    return site, section, locate(sheet, site, section)


def set_out(sheet: Sheet, wall: Wall, front_counted: bool, thrusts: Sheet | None = None) -> LoadedWall:
    """The pressures on the two sides are worked on `thrusts`, where that is given."""
    basis, work = basis_of(wall), sheet.aside()
    site, section, plane = geometry(work, wall)
    if work.items:
        sheet.heading("Geometry and soil")
        sheet.include(work)
    sheet = thrusts or sheet
    state = "Earth pressure" if wall.state == "at_rest" else f"{wall.state.capitalize()} earth pressure,"
    sheet.heading(f"{state} {THEORIES[wall.theory]}")
    behind = thrust.retained(sheet, site, section, plane)
    gap = comparisons.against_closed_form(sheet, site, plane, behind) if wall.theory == "trial_wedge" else None
    work = sheet.aside()
    counted = design.ignoring(work, site)
    counted = design.over_raised_toe(work, counted, section.tilt.toe_level) if section.tilt else counted
    front = _front(work, counted, front_counted)
    if work.items:
        sheet.heading("Passive pressure in front" + ("" if front_counted else ", not counted"))
        sheet.include(work)
    return LoadedWall(basis, site, counted, section, plane, behind, front, gap)


def _front(sheet: Sheet, site: Site, counted: bool) -> Thrust | None:
    """Left out where no check counts it and the soil there has no strength given."""
    wall, bands = site.wall, site.in_front.bands(site.embedment, site.key_foot, None)
    known = all(band.soil.friction is not None or band.soil.layer.kp for band in bands)
    if not above(site.embedment, site.key_foot) or not (known or wall.passive_fraction or wall.reports_passive):
        return None
    return thrust.front(sheet, site, counted)
