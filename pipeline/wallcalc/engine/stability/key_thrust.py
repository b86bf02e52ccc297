"""The pressure of soil and water on the back of a key at the heel, which drives sliding and nothing else."""

from dataclasses import replace

from wallcalc.codes import Action
from wallcalc.engine.earth import areas, coefficients, diagram, theories
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import above
from wallcalc.engine.inputs import given, subscripted
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.rules import TOLERANCE
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ZERO, Term, cos, greatest, total


def counts(wall: Wall) -> bool:
    """Whether passive pressure is relied on down a key that is nearer to the heel than it is deep."""
    if not (wall.key_depth and wall.passive_fraction):
        return False
    return wall.overall_width - wall.value("key_offset") - wall.value("key_width") < wall.key_depth - TOLERANCE


def driving(sheet: Sheet, plane: Plane, worked: LoadCaseResult) -> Term:
    """The whole force that drives sliding."""
    site, combination, horizontal = worked.site, worked.case.combination, worked.totals.horizontal
    if not counts(site.wall):
        return horizontal
    depth = given(site.wall, "key_depth")
    sheet.note("The key is at the heel, so the pressure behind the wall carries on down to its foot.")
    soil = _of_fill(sheet, plane, worked, depth)
    if under := _of_ground_below(sheet, plane, worked, depth):
        soil = sheet.step("P_k", greatest(soil, under), Q.FORCE, "The greater, on the key")
    head = _head(site.water) - _head(site.front_water)
    water = site.gamma_w * head * depth if head.value > TOLERANCE else ZERO
    water = sheet.name("P_wk", water, Q.FORCE, "Net water on the key")
    on_key = combination.on(Action.EARTH).push.term * soil + combination.on(Action.WATER).push.term * water
    return sheet.step(subscripted("F_hk", worked.case.mark), horizontal + on_key, Q.FORCE, "Drives sliding")


def _head(level: Term | None) -> Term:
    return level if level is not None and above(level, ZERO) else ZERO


def _of_fill(sheet: Sheet, plane: Plane, worked: LoadCaseResult, depth: Term) -> Term:
    """The lowest strip of the diagram, carried on down."""
    site, thrust = worked.site, worked.thrust
    band = site.bands(plane.top, ZERO, site.water)[-1]
    feet = (strips[-1] for strips in (thrust.diagram.strips, worked.minimum) if strips)
    foot = sum(strip.lower.value for strip in feet if not above(strip.bottom, ZERO))
    pressure = sheet.step("p_k", Term(foot), Q.PRESSURE, "Soil pressure at the underside")
    k = Term(thrust.diagram.coefficients[band.soil.number - 1] or 0.0)
    k = sheet.step("K_k", k, Q.NUMBER, "Coefficient just above it")
    force = (pressure + HALF * k * band.effective * depth) * depth * cos(thrust.lean)
    return sheet.step("P_kr", force, Q.FORCE, "Retained soil, on the key")


def _of_ground_below(sheet: Sheet, plane: Plane, worked: LoadCaseResult, depth: Term) -> Term | None:
    """Rankine's pressure of any other soil that the key stands in."""
    site = worked.site
    over = site.bands(plane.top, ZERO, site.water)
    bands = site.below.bands(ZERO, -depth, site.water)
    if all(band.soil is over[-1].soil for band in bands) or any(band.soil.friction is None for band in bands):
        return None
    stress = site.surcharge + total(band.effective * (band.top - band.bottom) for band in over)
    stress = sheet.step("σ′_k", stress, Q.PRESSURE, "Stress at the underside")
    keyed = site.below
    laws = theories.each_law(
        sheet, keyed, bands, lambda work, soil: coefficients.rankine(work, soil, ZERO, False, "K_ak"), None
    )
    found = diagram.closed_form(Sheet(), replace(keyed, key_foot=bands[-1].bottom), bands, laws, stress)
    return areas.digest(
        sheet, "Active pressure of the soil that the key stands in, `p` = `K σ′` − 2`c`√`K`", found, "P_kf"
    )
