"""Two side calculations that no check depends on: the thrust if the water rises, and the wedge against a formula."""

from dataclasses import dataclass, replace

from wallcalc.engine.earth import areas, diagram, elastic, resultants, safe_side, theories, thrust, wedge_minimum
from wallcalc.engine.earth import wedge as trial
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.section import Section
from wallcalc.engine.geometry.site import Site, above
from wallcalc.model import Quantity as Q
from wallcalc.model import WallError
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, total


@dataclass(frozen=True)
class WhatIf:
    force: float
    change_percent: float | None  # None where there is no thrust to begin with


def water_at_top(sheet: Sheet, site: Site, section: Section, plane: Plane, now: Thrust) -> WhatIf | None:
    if site.water is not None and not above(site.fill, site.water):
        return WhatIf(now.force.value, 0.0 if now.force.value else None)
    if section.driven:  # a pile's sheet has no thrust over its whole length to compare this with
        sheet = Sheet()
    sheet.heading("If the water rises to the top")
    work, flooded = sheet.aside(), replace(site, water=site.fill)
    try:
        if site.water is not None and above(site.water, ZERO):  # then `now` is on the safe side too
            flooded = safe_side.for_thrust(work, flooded, plane)
        else:
            flooded = replace(flooded, delta=safe_side.for_wedge(Sheet(), site, plane).delta)
        force = _flooded(work, flooded, section, plane, now)
    except WallError:
        sheet.note("Not worked out: the soil as given is no heavier than water, or forms no wedge when submerged.")
        return None
    guessed = any(band.soil.gamma_sat is band.soil.gamma for band in flooded.bands(site.fill, ZERO, None))
    sheet.note(
        "For information: no check uses this. The water behind stands at the top of the "
        + ("fill." if site.wall.upstand else "wall.")
        + (" Where a layer has one unit weight only, it serves as the saturated one." if guessed else "")
    )
    sheet.include(work)
    if not now.force.value:
        return WhatIf(force.value, None)
    change = sheet.step("Δ", 100 * ((force - now.force) / now.force), Q.PERCENT, "Change in the resultant")
    return WhatIf(force.value, change.value)


def _flooded(sheet: Sheet, site: Site, section: Section, plane: Plane, now: Thrust) -> Term:
    if site.wall.theory == "trial_wedge" and not now.diagram.bands:
        wedge = trial.critical_wedge(sheet, site, plane, "P′_s")
        soil, crack = wedge.thrust, plane.top - wedge.crack
        if now.diagram.raised and (whole := wedge_minimum.distribute(Sheet(), site, plane, wedge)).raised:
            more = sheet.step("ΔP′_s", Term(whole.force - soil.value), Q.FORCE, "What it lacks, found as above")
            soil += more
    else:
        laws = {part.band.soil.number: part.law for part in now.diagram.bands}
        found = _closed_form(sheet, site, plane, laws, theories.surcharge_stress(Sheet(), site, plane))
        soil = areas.digest(sheet, f"Soil pressure when submerged{_law(found)}", found, "P′_s")
        crack = found.crack
    strips = thrust.water_behind(sheet, site, plane, crack if above(crack, ZERO) else ZERO)
    water = sheet.step("P′_w", total(strip.force for strip in strips), Q.FORCE, "Thrust of water")
    carried = thrust.carried_by_face(sheet, site, section, plane)
    loads = elastic.summed(now.loads).force
    return resultants.resultant(sheet, soil, water, now.lean, plane.angle, carried, "′", loads)[2]


def _closed_form(sheet: Sheet, site: Site, plane: Plane, laws: dict[int, Law], surcharge: Term) -> diagram.SoilDiagram:
    """The ordinates are worked on `sheet` only where cohesion makes them more than a digest can show."""
    bands = plane.bands(site)
    cohesive = any(laws[band.soil.number].c is not ZERO for band in bands)
    return diagram.closed_form(sheet if cohesive else Sheet(), site, bands, laws, surcharge)


def _law(found: diagram.SoilDiagram) -> str:
    return "" if any(part.law.c is not ZERO for part in found.bands) else ", `p` = `K σ′`"


def against_closed_form(sheet: Sheet, site: Site, plane: Plane, wedge: Thrust) -> float | None:
    """Show Coulomb's or Rankine's formula beside the wedge. Returns by what percentage the wedge is the greater."""
    if wedge.diagram.bands or wedge.diagram.raised:  # the formula was the greater, and has been worked already
        return None
    site = safe_side.for_wedge(Sheet(), site, plane)
    bands = plane.bands(site)
    layered = wedge_minimum.in_layers(site, plane)
    plain = not (plane.slope.value or plane.angle.value or site.delta.value)
    uniform = not plane.slope.value or len({band.effective.value for band in bands}) == 1
    exact = not layered and uniform and (plain or bands[0].soil.c is ZERO)
    if site.wall.ground or site.loads or not (exact or layered) or wedge.diagram.wedge_angle is None:
        return None
    work = sheet.aside()
    try:
        laws = theories.laws(work, site, plane)
        found = _closed_form(work, site, plane, laws, theories.surcharge_stress(work, site, plane))
    except WallError:
        return None
    if not any(strip.force.value for strip in found.strips):
        return None
    sheet.heading("Comparison with the closed form", 2)
    if layered:
        sheet.note("The formula lets each layer slip at its own angle, the wedge all at one, so the two may differ.")
    sheet.include(work)
    name = "Rankine" if plain else "Coulomb"
    formula = areas.digest(sheet, f"Soil pressure by {name}'s formula{_law(found)}", found, "P_c")
    point = wedge.diagram.pushed
    gap = sheet.step("Δ", 100 * ((wedge.soil.force - point - formula) / formula), Q.PERCENT, "Wedge above formula")
    if exact and abs(gap.value) < 0.05:
        sheet.note(f"The wedge agrees with {name}'s formula" + ("." if point is ZERO else ", once `Q` is set aside."))
    return gap.value
