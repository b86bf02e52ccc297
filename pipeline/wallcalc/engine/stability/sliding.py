"""Sliding on the base: what drives the wall, what grips it, and what passive resistance adds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import ceil, inf

from wallcalc.codes import Action, Basis, Combination, Limit
from wallcalc.engine.earth import areas, coefficients, diagram, seismic, soils_report, theories, thrust
from wallcalc.engine.geometry import beneath
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.section import Joint
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import given, or_zero, subscripted
from wallcalc.engine.stability.base_pressure import FLOATS
from wallcalc.engine.stability.checks import StabilityCase, design_resistance
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.rules import TOLERANCE
from wallcalc.model.soil_rules import describes_ground
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ONE, ZERO, Term, constant, cos, greatest, least, tan, total

MOST_FRICTION = 0.7  # the greatest coefficient of friction that the advice may suggest


def base_resistance(vertical: Term, friction: Term, adhesion: Term) -> Term:
    """R = μ V + R_c, where R_c is the adhesion times the width of base in contact."""
    return friction * vertical + adhesion


def drained_resistance(vertical: Term, phi: Term, cohesion: Term, contact: Term) -> Term:
    """R = V tan φ + c B_c: Coulomb's strength of the soil under the width in contact, B_c."""
    return vertical * tan(phi) + cohesion * contact


def undrained_resistance(basis: Basis, vertical: Term, strength: Term, contact: Term) -> Term:
    """R = c_u B_c, and no more than k_c V under a code that caps what a clay may give."""
    force, cap = strength * contact, basis.code.adhesion_cap
    return least(force, basis.factors[cap.name].term * vertical) if cap else force


def total_resistance(base: Term, passive: Term, limit: Limit, on_passive: Limit | None) -> Term:
    """R_s = R_b + P_p, each with its partial factor. Some codes give passive resistance a factor of its own."""
    if limit.form == "safety":
        return design_resistance(limit, base + passive)
    return limit.allowed(base) + (on_passive or limit).allowed(passive)


def has_data(wall: Wall) -> bool:
    """Whether the input gives the friction or adhesion that the check needs."""
    contact = wall.base_friction is not None or wall.base_friction_angle is not None or wall.base_adhesion > 0
    return contact or (wall.kind.material == "soil" and describes_ground(wall))


def check(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """The horizontal force ≤ the grip of the base and the passive resistance together, with the code's margin."""
    worked = trial.worked
    wall, combination = worked.site.wall, worked.case.combination
    if not (limit := combination.sliding) or not has_data(wall):
        return None
    if worked.case.relief and not worked.propped:  # a load that eases a prop leaves more for the base to hold
        return None
    if worked.propped and (props := trial.solver.body.section.props) and props.slab:
        return None
    vertical = _vertical_force(sheet, worked, limit)
    driving = _driving_force(sheet, trial.solver.body.plane, worked)
    section = trial.solver.body.section
    if section.joint:
        grip = _in_joint(sheet, trial.basis, worked, vertical, section.joint)
    else:
        grip = _grip(sheet, trial.basis, worked, vertical, section.fill_friction)
    if worked.totals.downhill is not ZERO:
        sheet.note(
            "The weights pull the wall down its tilted base. That counts as a resistance, which is the safer way."
        )
        downhill = sheet.step("R_W", worked.totals.downhill, Q.FORCE, "Weights, along the base")
        driving = sheet.step("T_s", driving + downhill, Q.FORCE, "Drives sliding")
        grip = replace(grip, force=grip.force + downhill)
    passive = or_zero(wall, "passive_fraction") * _passive(sheet, worked, trial.solver.passive(sheet, worked))
    floats = worked.base.collapse == FLOATS
    resistance = ZERO if floats else total_resistance(grip.force, passive, limit, combination.passive)
    resistance = sheet.step("R_s", resistance, Q.FORCE, "Resistance to sliding", trial.basis.code.reference)
    made, shortfall = trial.equilibrium(sheet, "sliding", "F_s", resistance, driving, limit)
    if shortfall is None:
        return made
    return made.advised(_advice(sheet, combination, limit, grip, vertical, shortfall) + trial.drainage)


@dataclass(frozen=True)
class _Grip:
    force: Term
    friction: Term | None  # the coefficient under the base, or None where a greater one would not count
    spare: float  # the force that more friction could add before the soil beneath governs


def _advice(sheet: Sheet, combination: Combination, limit: Limit, grip: _Grip, vertical: Term, shortfall: Term) -> str:
    """Names the friction that would pass, if that is realistic and the soil beneath is strong enough to use it."""
    if grip.friction is not None:
        pressing, strengths = design_resistance(limit, vertical), combination.strengths
        needed = (grip.friction + shortfall / pressing) * (strengths.tan_phi.term if strengths else ONE)
        if needed.value <= MOST_FRICTION and shortfall.value / pressing.value * vertical.value <= grip.spare:
            sheet.step("μ_req", needed, Q.NUMBER, "Friction that would pass")
            return f"It would take a base friction of {ceil(needed.value * 1000) / 1000:g} to hold this section."
    return "The base has too little grip for this thrust."


# The grip of the base


def _vertical_force(sheet: Sheet, worked: LoadCaseResult, limit: Limit) -> Term:
    """The force that presses the base down.

    Where a code counts only a share of what restores, as IS 456 counts 0.9, that share later multiplies this force.
    It must not lessen what lifts the wall, so the lift is first divided by it.
    """
    share, totals = limit.restoring.term, worked.totals
    if share is ONE or worked.base.vertical.value <= 0:
        return worked.base.vertical
    downward = (load.factor.value * load.force.size.value for load in worked.loads if load.force.direction == "down")
    raising = total(Term(-size) for size in downward if size < 0)  # such as the thrust under an overhang
    if not (lift := totals.uplift + raising).value:
        return worked.base.vertical
    sheet.note(f"`{share.symbol}` lessens the weights, but not what lifts the wall. So that is first divided by it.")
    net = totals.downward + raising - lift / share
    net = net if net.value > 0 else greatest(net, constant(0))
    return sheet.step(subscripted("V_s", worked.case.mark), net, Q.FORCE, "Vertical force for sliding")


def _in_joint(sheet: Sheet, basis: Basis, worked: LoadCaseResult, vertical: Term, joint: Joint) -> _Grip:
    """R = a + μ V, up to the joint's limit. A code's factor on friction divides all three."""
    _, friction = _contact(sheet, basis, worked, vertical, None)
    divisor = strengths.tan_phi.term if (strengths := worked.case.combination.strengths) else ONE
    force = joint.interlock / divisor + friction
    return _Grip(least(force, joint.most / divisor) if joint.most else force, None, 0.0)


def _grip(sheet: Sheet, basis: Basis, worked: LoadCaseResult, vertical: Term, in_fill: Term | None) -> _Grip:
    """The least of the contact under the base and of each soil that the wall could slide in, drained and undrained."""
    site, width = worked.site, worked.base.contact
    mu, contact = _contact(sheet, basis, worked, vertical, in_fill)
    friction = mu if (mu is not ZERO or basis.code.adhesion_with_friction) and not in_fill else None
    soils = [soils_report.with_strength(sheet, site, soil) for soil in _soils_beneath(site)]
    if not soils:
        fill = site.soils[-1]
        if fill.friction and contact.value > drained_resistance(vertical, fill.phi, fill.c, width).value:
            sheet.note(
                "No soil is given under the base, so the contact counts as given. That is more than the retained soil "
                "would give: if the wall stands on that soil, give it as the foundation."
            )
        return _Grip(contact, friction, inf)
    sheet.note("The wall slides on its contact or in the soil beneath it, whichever gives the least.")
    contact = sheet.step("R_0", contact, Q.FORCE, "In the wall's own fill" if in_fill else "The contact as given")
    limits = [limit for soil in soils for limit in _in_soil(sheet, basis, soil, vertical, width)]
    if site.wall.base_adhesion and mu is not ZERO and any(soil.undrained for soil in soils):
        strengths = worked.case.combination.strengths
        adhesion = given(site.wall, "base_adhesion") / (strengths.cu.term if strengths else ONE)
        force = undrained_resistance(basis, vertical, adhesion, width)
        limits.append(sheet.step("R_a", force, Q.FORCE, "Undrained: adhesion alone"))
    force = sheet.step("R_b", least(contact, *limits), Q.FORCE, "The least of these")
    return _Grip(force, friction, min(limit.value for limit in limits) - contact.value)


def _contact(
    sheet: Sheet, basis: Basis, worked: LoadCaseResult, vertical: Term, in_fill: Term | None
) -> tuple[Term, Term]:
    """The design coefficient of friction under the base, and the force of that friction and any adhesion.

    A wall of soil slides within itself if the coefficient `in_fill` is less.
    """
    code, wall, strengths = basis.code, worked.site.wall, worked.case.combination.strengths
    mu, adhesion = or_zero(wall, "base_friction"), or_zero(wall, "base_adhesion")
    if wall.base_friction_angle:
        mu = sheet.step("μ", tan(given(wall, "base_friction_angle")), Q.NUMBER, "Base friction")
    if in_fill:
        stated = wall.base_friction is not None or wall.base_friction_angle is not None
        mu = sheet.name("μ_b", least(mu, in_fill) if stated else in_fill, Q.NUMBER, "The lesser friction")
    if mu is not ZERO and adhesion is not ZERO and not code.adhesion_with_friction:
        sheet.note("This code does not add the adhesion `c_b` to friction.")
        adhesion = ZERO
    if strengths:
        adhesion /= (strengths.cu if mu is ZERO else strengths.c).term
        mu = sheet.name("μ_d", mu / strengths.tan_phi.term, Q.NUMBER, "Design base friction")
    if adhesion is ZERO or worked.base.contact is ZERO:
        return mu, base_resistance(vertical, mu, ZERO)
    adhesion = undrained_resistance(basis, vertical, adhesion, worked.base.contact)
    if code.adhesion_cap:
        adhesion = sheet.step("R_c", adhesion, Q.FORCE, "Adhesion, as capped", code.reference)
    return mu, base_resistance(vertical, mu, adhesion)


def _soils_beneath(site: Site) -> list[Soil]:
    """The soils at the underside of the base, and down to the foot of any key."""
    first, foot = beneath.founded_on(site), -site.wall.key_depth - 1e-9
    return [*filter(None, [first]), *(soil for soil in beneath.deeper(site) if soil is not first and soil.top >= foot)]


def _in_soil(sheet: Sheet, basis: Basis, soil: Soil, vertical: Term, contact: Term) -> Iterator[Term]:
    """The resistance to sliding within one soil, in each state for which it has a strength."""
    name = soil.name.removeprefix("the ").capitalize()
    if soil.phi.value:
        cohesion = soil.c if basis.code.adhesion_with_friction else ZERO
        if soil.c is not cohesion:
            sheet.note(f"This code leaves the cohesion of {soil.name} out of drained sliding.")
        drained = drained_resistance(vertical, soil.phi, cohesion, contact)
        yield sheet.step(subscripted("R_d", soil.suffix), drained, Q.FORCE, f"{name}, drained")
    if strength := soil.undrained:
        undrained = undrained_resistance(basis, vertical, strength, contact)
        yield sheet.step(subscripted("R_u", soil.suffix), undrained, Q.FORCE, f"{name}, undrained")


# A shear key


def _passive(sheet: Sheet, worked: LoadCaseResult, passive: Term) -> Term:
    """The foundation soil's `passive` resistance, or that of the layered ground if a key reaches a weaker layer."""
    site = worked.site
    if passive is ZERO or (soil := site.foundation) is None or not (reached := _reached_by_key(site)):
        return passive
    sheet.note(f"The key reaches {reached[0].name}, so the passive resistance is worked with the layers too.")
    passive = sheet.step("P_p0", passive, Q.FORCE, "Passive, foundation soil alone")
    site = replace(
        site,
        wall=site.wall.model_copy(update={"passive_pressure": None}),
        soils=tuple(soils_report.with_strength(sheet, site, each) if each in reached else each for each in site.soils),
    )
    states = [replace(soil, cu=None)] if soil.phi.value else []
    if soil.undrained:
        layer = soil.layer.model_copy(update={"kp": None})
        states.append(replace(soil, layer=layer, friction=ZERO, c=soil.undrained, cu=None))
    found = []
    for number, state in enumerate(states, 1):
        ground = replace(beneath.column(replace(site, foundation=state), displaced=True), foundation=None)
        force = thrust.front_brief(sheet, ground).soil.force
        if worked.kh is not ZERO or worked.kv is not ZERO:
            force = seismic.passive_share(sheet, ground, worked.kh, worked.kv) * force
        drainage = "drained" if state.phi.value else "undrained"
        found.append(sheet.step(f"P_p{number}", force, Q.FORCE, f"With the foundation {drainage}"))
    return sheet.step("P_pk", least(passive, *found), Q.FORCE, "Passive resistance that counts")


def _reached_by_key(site: Site) -> list[Soil]:
    foot = -or_zero(site.wall, "key_depth")
    return [soil for soil in beneath.deeper(site) if above(beneath.top_of(site, soil), foot)]


def key_is_at_heel(wall: Wall) -> bool:
    """Whether passive pressure is relied on down a key that is nearer to the heel than it is deep."""
    if not (wall.key_depth and wall.passive_fraction):
        return False
    return wall.overall_width - wall.value("key_offset") - wall.value("key_width") < wall.key_depth - TOLERANCE


def _driving_force(sheet: Sheet, plane: Plane, worked: LoadCaseResult) -> Term:
    """The horizontal force of the load case, and the pressure of soil and water on the back of a key at the heel."""
    site, combination, horizontal = worked.site, worked.case.combination, worked.totals.horizontal
    if not key_is_at_heel(site.wall):
        return horizontal
    depth = given(site.wall, "key_depth")
    sheet.note("The key is at the heel, so the pressure behind the wall carries on down to its foot.")
    soil = _fill_on_key(sheet, plane, worked, depth)
    if under := _ground_on_key(sheet, plane, worked, depth):
        soil = sheet.step("P_k", greatest(soil, under), Q.FORCE, "The greater, on the key")
    head = _head(site.water) - _head(site.front_water)
    water = site.gamma_w * head * depth if head.value > TOLERANCE else ZERO
    water = sheet.name("P_wk", water, Q.FORCE, "Net water on the key")
    on_key = combination.on(Action.EARTH).push.term * soil + combination.on(Action.WATER).push.term * water
    return sheet.step(subscripted("F_hk", worked.case.mark), horizontal + on_key, Q.FORCE, "Drives sliding")


def _head(level: Term | None) -> Term:
    return level if level is not None and above(level, ZERO) else ZERO


def _fill_on_key(sheet: Sheet, plane: Plane, worked: LoadCaseResult, depth: Term) -> Term:
    """P = (p + ½ K γ′ d) d cos δ: the lowest strip of the pressure diagram, carried on down a key of depth d."""
    site, thrust = worked.site, worked.thrust
    band = site.bands(plane.top, ZERO, site.water)[-1]
    feet = (strips[-1] for strips in (thrust.diagram.strips, worked.minimum) if strips)
    foot = sum(strip.lower.value for strip in feet if not above(strip.bottom, ZERO))
    pressure = sheet.step("p_k", Term(foot), Q.PRESSURE, "Soil pressure at the underside")
    k = Term(thrust.diagram.coefficients[band.soil.number - 1] or 0.0)
    k = sheet.step("K_k", k, Q.NUMBER, "Coefficient just above it")
    force = (pressure + HALF * k * band.effective * depth) * depth * cos(thrust.lean)
    return sheet.step("P_kr", force, Q.FORCE, "Retained soil, on the key")


def _ground_on_key(sheet: Sheet, plane: Plane, worked: LoadCaseResult, depth: Term) -> Term | None:
    """Rankine's pressure of any other soil that the key stands in."""
    site = worked.site
    over = site.bands(plane.top, ZERO, site.water)
    bands = site.below.bands(ZERO, -depth, site.water)
    if all(band.soil is over[-1].soil for band in bands) or any(band.soil.friction is None for band in bands):
        return None
    stress = site.surcharge + total(band.effective * (band.top - band.bottom) for band in over)
    stress = sheet.step("σ′_k", stress, Q.PRESSURE, "Stress at the underside")
    laws = theories.each_law(
        sheet, site.below, bands, lambda work, soil: coefficients.rankine(work, soil, ZERO, False, "K_ak"), None
    )
    found = diagram.closed_form(Sheet(), replace(site.below, key_foot=bands[-1].bottom), bands, laws, stress)
    return areas.digest(
        sheet, "Active pressure of the soil that the key stands in, `p` = `K σ′` − 2`c`√`K`", found, "P_kf"
    )
