"""Passive pressure in front of a wall and its key: Rankine's under level ground, less where it falls, or a report's."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from wallcalc.codes import references as ref
from wallcalc.engine.earth import areas, coefficients, diagram, falling, resultants, soils_report
from wallcalc.engine.earth.areas import Sum
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.earth.diagram import SoilDiagram, Strip
from wallcalc.engine.earth.resultants import Thrust
from wallcalc.engine.earth.safe_side import cautious
from wallcalc.engine.earth.theories import each_law
from wallcalc.engine.geometry.site import Band, Site, above
from wallcalc.engine.geometry.soils import FOUNDATION, Soil
from wallcalc.model import Fault, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, total


def front(sheet: Sheet, site: Site, in_full: bool) -> Thrust:
    """The passive pressure and water in front. Unless `in_full`, the sheet has only a digest of them."""
    site = site.in_front
    bands = bands_in_front(site)
    as_reported = site.wall.reports_passive and bool(bands)
    needed = in_full or as_reported or site.wall.passive_fraction > 0
    if not needed and (unknown := next((band.soil for band in bands if not _has_strength(band.soil)), None)):
        sheet.note(f"Not worked out: {unknown.name} has no friction angle or passive coefficient.")
        bands = []
    if bands and soaked_in_front(site):
        sheet.note("No water level is given in front, so the soil there is taken as submerged by the water behind.")
    elif any(band.wet and (site.front_water is None or above(band.top, site.front_water)) for band in bands):
        sheet.note("Below the underside, the soil is taken as submerged by the water behind the wall.")
    detail = sheet if in_full else Sheet()
    soil = _reported(sheet, site, bands) if as_reported else _diagram(detail, site, bands, _laws(sheet, site, bands))
    water = diagram.water(detail, site, site.front_water)
    work = detail.aside()
    thrust = _thrust(work, soil, water, *resultants.by_areas(work, soil, water, "p", "wf"))
    if in_full:
        view = partial(resultants.view, "front", site, site.embedment, _wet_from(site, bands), thrust)
        sheet.figure("Passive pressure in front, with the numbered areas and the resultant", view)
        sheet.include(work)
    elif as_reported:
        sheet.step("P_p", _force(soil), Q.FORCE, "Passive force")
    elif bands:
        areas.digest(sheet, _caption(soil), soil, "P_p")
    return thrust


def front_brief(sheet: Sheet, site: Site, known: Thrust | None = None) -> Thrust:
    """The same in the least work that can be followed. Coefficients and water that `known` shows are left out."""
    site = site.in_front
    bands = bands_in_front(site)
    if not site.wall.passive_fraction and not all(_has_strength(band.soil) for band in bands):
        bands = []
    if site.wall.reports_passive and bands:
        soil = _reported(sheet, site, bands)
        of_soil = areas.split(sheet, "soil", "p", soil.strips)
        areas.tabulate(sheet, of_soil.rows)
    else:
        soil = _diagram(Sheet(), site, bands, _laws(sheet, site, bands, known))
        of_soil = areas.by_band(sheet, _caption(soil), soil, "p") if bands else Sum(ZERO, ZERO)
    if known:
        return _thrust(Sheet(), soil, known.water_strips, of_soil, known.water)
    water = diagram.water(sheet, site, site.front_water)
    of_water = areas.split(sheet, "water", "wf", water)
    areas.tabulate(sheet, of_water.rows)
    return _thrust(Sheet(), soil, water, of_soil, of_water)


def bands_in_front(site: Site) -> list[Band]:
    """The soil in front. Below the underside, it is submerged up to the higher of the two water levels."""
    if soaked_in_front(site):
        return site.bands(site.embedment, site.key_foot, site.water)
    levels = [level for level in (site.front_water, site.water) if level is not None]
    higher = max(levels, key=lambda level: level.value, default=None)
    if higher is None or not above(higher, ZERO):
        return site.bands(site.embedment, site.key_foot, higher)
    if site.front_water is not None and not above(ZERO, site.front_water):
        return site.bands(site.embedment, site.key_foot, site.front_water)
    return site.bands(site.embedment, ZERO, None) + site.bands(ZERO, site.key_foot, higher)


def soaked_in_front(site: Site) -> bool:
    """Water behind a base seeps under it. With no level in front, it is taken to rise as far as it can."""
    wall = site.wall
    unknown = site.front_water is None and site.water is not None and above(site.water, ZERO)
    return unknown and wall.has_base and wall.passive_fraction > 0 and cautious(wall) and above(site.embedment, ZERO)


def _wet_from(site: Site, bands: Sequence[Band]) -> Term | None:
    if site.front_water is not None and above(site.front_water, ZERO):
        return site.front_water
    return next((band.top for band in bands if band.wet), None)


def _has_strength(soil: Soil) -> bool:
    return soil.friction is not None or soil.layer.kp is not None


def drained_law(sheet: Sheet, site: Site, soil: Soil) -> Law:
    """The law in front of the wall. A reported coefficient is taken to allow for any fall in the ground."""
    if site.wall.toe_slope <= 0 or soil.friction is None or soil.layer.kp is not None:
        return level_law(sheet, site, soil)
    if falling.has_formula(site, soil):
        return falling.by_formula(sheet, site, soil)
    return falling.reduced(sheet, site, soil, level_law(sheet, site, soil))


def _undrained_law(sheet: Sheet, site: Site, soil: Soil, cu: Term) -> Law:
    return falling.reduced(sheet, site, replace(soil, friction=ZERO, c=cu), Law(ONE, cu, True, ref.COHESION))


def level_law(sheet: Sheet, site: Site, soil: Soil) -> Law:
    if not _has_strength(soil):
        message = f"is required for the passive pressure in front; give it, or {soil.field('kp')}"
        raise WallError(Fault(soil.field("phi"), message))
    given = soils_report.law(sheet, soil, "passive", ZERO, site.wall.strength_factor_on, "K_pf")
    return given or coefficients.rankine(sheet, soil, ZERO, True, "K_pf")


def _laws(sheet: Sheet, site: Site, bands: Sequence[Band], known: Thrust | None = None) -> dict[int, Law]:
    """The drained laws, or the foundation's undrained one where that resists less. The other prints as a digest."""
    if not bands:
        return {}
    drained = each_law(sheet, site, bands, lambda work, soil: drained_law(work, site, soil), known)
    soil = site.soils[0]
    cu = soil.c if soil.layer.phi == 0 and soil.layer.kp is not None and soil.c is not ZERO else soil.cu
    if soil.number != FOUNDATION or cu is None:
        return drained
    options = {"drained": drained, "undrained": {FOUNDATION: _undrained_law(sheet, site, soil, cu)}}
    diagrams = {name: _diagram(Sheet(), site, bands, laws) for name, laws in options.items()}
    lesser, other = sorted(options, key=lambda name: _force(diagrams[name]).value)
    areas.digest(sheet, _caption(diagrams[other], other.capitalize()), diagrams[other], "P′_p")
    sheet.note(f"The {lesser} resistance, which follows, is the lesser and governs.")
    return options[lesser]


def _reported(sheet: Sheet, site: Site, bands: Sequence[Band]) -> SoilDiagram:
    """The diagram from `passive_pressure`, or from the foundation's undrained strength where that resists less."""
    found, soil = soils_report.passive_diagram(sheet, site, bands), site.soils[0]
    if soil.number != FOUNDATION or (cu := soil.undrained) is None:
        return found
    laws = {FOUNDATION: _undrained_law(sheet, site, soil, cu)}
    undrained = _diagram(Sheet(), site, bands, laws)
    if _force(undrained).value < _force(found).value:
        sheet.step("P′_p", _force(found), Q.FORCE, "Passive force, as reported")
        sheet.note("The undrained resistance, which follows, is the lesser and governs.")
        return _diagram(sheet, site, bands, laws)
    areas.digest(sheet, _caption(undrained, "Undrained"), undrained, "P′_p")
    sheet.note("The reported resistance is the lesser and governs.")
    return found


def _force(soil: SoilDiagram) -> Term:
    return total(strip.force for strip in soil.strips)


def _diagram(sheet: Sheet, site: Site, bands: Sequence[Band], laws: dict[int, Law]) -> SoilDiagram:
    if not bands:
        return SoilDiagram((), ZERO, tuple(None for _ in site.soils))
    return diagram.closed_form(sheet, site, bands, laws, ZERO)


def _caption(soil: SoilDiagram, name: str = "Passive") -> str:
    laws = [part.law for part in soil.bands]
    if laws[0].k is ONE:
        return f"{name} pressure in front, `p` = `σ′` + 2`{laws[0].c.symbol}`"
    return f"{name} pressure in front, `p` = `K σ′`" + (" + 2`c`√`K`" if any(law.c is not ZERO for law in laws) else "")


def _thrust(sheet: Sheet, soil: SoilDiagram, water: tuple[Strip, ...], of_soil: Sum, of_water: Sum) -> Thrust:
    force = sheet.step("P_f", of_soil.force + of_water.force, Q.FORCE, "Resultant in front, horizontal")
    height = resultants.height_of(sheet, "y_f", of_soil.moment + of_water.moment, force)
    return Thrust(soil, water, of_soil, of_water, ZERO, force, ZERO, force, height, 0.0)
