"""What the theory in force makes of the retained soil: each layer's law, the surcharge, and the thrust's direction."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from wallcalc.codes import CODES
from wallcalc.codes import references as ref
from wallcalc.engine.earth import areas, coefficients, diagram, formulas, least_load, soils_report
from wallcalc.engine.earth import wedge as trial
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.earth.diagram import SoilDiagram
from wallcalc.engine.earth.resultants import Thrust
from wallcalc.engine.earth.safe_side import cautious
from wallcalc.engine.geometry.plane import Plane, mean_slope
from wallcalc.engine.geometry.site import Band, Site
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import subscripted
from wallcalc.model import Fault, Wall, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, cos

NO_COHESION_BATTER = 20.0  # degrees. A wedge alone cannot set the limit, as a deep crack hides the soil on the face
SHARE_STEPS = 1000  # in which the share is found


def laws(sheet: Sheet, site: Site, plane: Plane, known: Thrust | None = None) -> dict[int, Law]:
    bands = plane.bands(site)
    share = None
    if limits_cohesion(site, plane):
        share = _cohesion_share(site, plane, surcharge_stress(Sheet(), site, plane))
    return each_law(sheet, site, bands, lambda work, soil: _law(work, site, plane, soil, share), known)


def each_law(
    sheet: Sheet, site: Site, bands: Sequence[Band], law_of: Callable[[Sheet, Soil], Law], known: Thrust | None
) -> dict[int, Law]:
    """The law of each soil, by its number.

    A soil outside the bands may have none. Its steps stay off the sheet, as do steps that `known` has already shown.
    """
    crossed = {band.soil.number for band in bands}
    shown = {part.band.soil.number: part.law for part in known.diagram.bands} if known else {}
    found = {}
    for soil in site.soils:
        work = sheet.aside()
        try:
            law = found[soil.number] = law_of(work, soil)
        except WallError:
            if soil.number in crossed:
                raise
            continue
        if soil.number in crossed and not (soil.number in shown and law.printed_as(shown[soil.number])):
            sheet.include(work)
    return found


def _law(sheet: Sheet, site: Site, plane: Plane, soil: Soil, share: float | None) -> Law:
    """`share` is that of the cohesion which counts, where a batter limits it."""
    wall = site.wall
    if law := soils_report.law(sheet, soil, wall.state, plane.slope, wall.strength_factor_on):
        return law
    passive = wall.state == "passive"
    match wall.theory:
        case "at_rest":
            law = _at_rest(sheet, site, plane, soil)
        case "rankine":
            law = coefficients.rankine(sheet, soil, plane.slope, passive)
        case _:
            if soil.c is not ZERO and share is not None:
                soil = _less_cohesive(sheet, site, soil, share)
            law = coefficients.coulomb(sheet, soil, plane.slope, plane.angle, site.delta, passive)
    if least_load.applies(wall, soil):
        return least_load.held_to(sheet, wall, soil, law, inclination(Sheet(), site, plane))
    return law


def _at_rest(sheet: Sheet, site: Site, plane: Plane, soil: Soil) -> Law:
    wall, layer, code = site.wall, soil.layer, CODES[site.wall.code]
    by_jaky = layer.k0 is None and layer.poisson is None
    if cautious(wall) and by_jaky and not layer.c and layer.phi is not None and wall.slope > layer.phi:
        message = (
            f"{wall.slope:g}° is steeper than the friction angle of {soil.name}, {layer.phi:g}°, so the slope cannot "
            "stand and the at-rest coefficient is too low; give a flatter slope, or k0 or fluid_pressure"
        )
        raise WallError(Fault("slope", message))
    slope = mean_slope(sheet if soil.number == 1 else Sheet(), plane) if wall.ground else plane.slope
    slope = ZERO if wall.is_embedded and wall.ground else slope  # a pile takes its ground as a surcharge
    return coefficients.at_rest(sheet, soil, slope, code.reference if takes_root_of_ocr(wall) else None)


def takes_root_of_ocr(wall: Wall) -> bool:
    return CODES[wall.code].root_ocr and wall.is_checked


def ignores_cohesion(site: Site, plane: Plane, thrust: Thrust) -> bool:
    return limits_cohesion(site, plane) and all(part.law.c is ZERO for part in thrust.diagram.bands)


def _less_cohesive(sheet: Sheet, site: Site, soil: Soil, share: float) -> Soil:
    if site.wall.crack_water:
        message = (
            "coulomb can understate the thrust of cohesive soil with a flooded crack on a battered back; give method "
            "trial_wedge or rankine"
        )
        raise WallError(Fault("method", message))
    if share:
        sheet.note(
            "Coulomb's formula overrates cohesion on a battered back, so only a share counts: the most that gives no "
            f"less force and moment than a trial wedge, and at most 1 − `η`/{NO_COHESION_BATTER:g}°."
        )
        kept = sheet.step(subscripted("r_η", soil.suffix), Term(share), Q.NUMBER, "Share of cohesion, by search")
        c = sheet.step(subscripted("c_η", soil.suffix), kept * soil.c, Q.PRESSURE, "Cohesion counted" + soil.where)
        return replace(soil, c=c)
    sheet.note(f"The cohesion of {soil.name} is left out, since Coulomb's formula overrates it on a battered back.")
    return replace(soil, c=ZERO)


def reported_fields(site: Site, plane: Plane) -> set[str]:
    """The names among `ka`, `kp` and `fluid_pressure` that set the pressure somewhere on the plane."""
    return {name for soil in plane.soils(site) if (name := soils_report.field(soil, site.wall.state))}


def surcharge_stress(sheet: Sheet, site: Site, plane: Plane) -> Term:
    """The surcharge as it counts in Coulomb's formula, where the face is battered and the ground slopes."""
    beta, eta = plane.slope, plane.angle
    if ZERO in (beta, eta, site.surcharge):
        return site.surcharge
    reduced = site.surcharge * (cos(beta) * cos(eta) / cos(eta - beta))
    if reduced.value < site.surcharge.value and reported_fields(site, plane) - {"kp"}:
        return site.surcharge
    return sheet.step("q_e", reduced, Q.PRESSURE, "Surcharge as it counts", ref.COULOMB)


def require_wall_friction(site: Site, plane: Plane) -> None:
    delta = site.wall.wall_friction if site.delta.value else 0.0
    if site.wall.theory not in ("coulomb", "trial_wedge"):
        return
    for soil in plane.soils(site):
        if (phi := soil.layer.phi) is not None and delta > phi:
            message = f"{delta:g} is more than the friction angle of {soil.name}; give at most {phi:g}"
            raise WallError(Fault("wall_friction", message))


def inclination(sheet: Sheet, site: Site, plane: Plane) -> Term:
    """The angle of the soil's thrust below the horizontal. A reported coefficient leans as a computed one does."""
    if site.wall.theory == "at_rest":
        return ZERO
    lean = plane.slope
    if site.wall.theory != "rankine":
        lean = formulas.inclination(plane.angle, site.delta, site.wall.state == "passive")
    if lean.value and "fluid_pressure" in reported_fields(site, plane):
        sheet.note("A fluid pressure is horizontal, so the whole thrust of the soil is taken as horizontal.")
        return ZERO
    return sheet.name("α", lean, Q.ANGLE, "Thrust below horizontal", ref.COULOMB)


def by_formula(sheet: Sheet, site: Site, plane: Plane) -> SoilDiagram:
    """The soil's diagram by the closed form of the theory in force. For a trial wedge that is Coulomb's."""
    found, bands = laws(sheet, site, plane), plane.bands(site)
    return diagram.closed_form(sheet, site, bands, found, surcharge_stress(sheet, site, plane))


def limits_cohesion(site: Site, plane: Plane) -> bool:
    """On a battered back, 2c√K would let cracked soil hang in the air above the face, where in truth it rests on it."""
    return site.wall.theory == "coulomb" and plane.angle.value > 0 and cautious(site.wall)


def _cohesion_share(site: Site, plane: Plane, surcharge: Term) -> float:
    """The greatest share of the cohesion that leaves Coulomb's formula no less force or moment than a trial wedge."""
    bands = plane.bands(site)
    soils = plane.soils(site)
    low, high = 0, int(SHARE_STEPS * (1 - plane.angle.value / NO_COHESION_BATTER)) + 1
    if high <= 1 or all(soil.c is ZERO for soil in soils):
        return 0.0
    try:
        wedge = _sum(trial.searched(Sheet(), replace(site, loads=(), pushed=ZERO), plane))
        whole = {s.number: coefficients.coulomb(Sheet(), s, plane.slope, plane.angle, site.delta, False) for s in soils}
    except WallError:
        return 0.0
    while high - low > 1:
        middle = (low + high) // 2
        part = {number: replace(law, c=law.c * Term(middle / SHARE_STEPS)) for number, law in whole.items()}
        found = _sum(diagram.closed_form(Sheet(), site, bands, part, surcharge))
        enough = found.force.value >= wedge.force.value and found.moment.value >= wedge.moment.value
        low, high = (middle, high) if enough else (low, middle)
    return low / SHARE_STEPS


def _sum(soil: SoilDiagram) -> areas.Sum:
    return areas.split(Sheet(), "soil", "s", soil.strips, soil.points)
