"""What holds a base against sliding: the least of its contact and the soil beneath it, drained and undrained."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from wallcalc.codes import Basis
from wallcalc.engine.earth import seismic, thrust
from wallcalc.engine.geometry import beneath
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import given, or_zero, subscripted
from wallcalc.engine.slip import implied
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, least, tan


@dataclass(frozen=True)
class Grip:
    force: Term
    friction: Term | None  # the contact's, where more of it would raise the force ...
    spare: float  # ... by up to this much


def of_base(sheet: Sheet, basis: Basis, worked: LoadCaseResult) -> Grip:
    site, vertical = worked.site, worked.base.vertical
    mu, contact = _contact(sheet, basis, worked)
    rough = mu if mu is not ZERO or basis.code.adhesion_with_friction else None
    soils = [implied.strength(sheet, site, soil) for soil in _soils(site)]
    if not soils:
        _unknown_soil(sheet, worked, contact)
        return Grip(contact, rough, float("inf"))
    sheet.note("The wall slides on its contact or in the soil beneath it, whichever gives the least.")
    contact = sheet.step("R_0", contact, Q.FORCE, "The contact as given")
    limits = [limit for soil in soils for limit in _of_soil(sheet, basis, worked, soil)]
    if site.wall.base_adhesion and mu is not ZERO and any(soil.undrained for soil in soils):
        adhesion = given(site.wall, "base_adhesion")
        if strengths := worked.case.combination.strengths:
            adhesion /= strengths.cu.term
        adhesion = least(adhesion * worked.base.contact, *_cap(basis, vertical))
        limits.append(sheet.step("R_a", adhesion, Q.FORCE, "Undrained: adhesion alone"))
    force = sheet.step("R_b", least(contact, *limits), Q.FORCE, "The least of these")
    return Grip(force, rough, min(limit.value for limit in limits) - contact.value)


def passive_in_layers(sheet: Sheet, worked: LoadCaseResult, passive: Term) -> Term:
    """`passive` is that of the foundation soil. A key that reaches a layer below it gets no more than they give."""
    site = worked.site
    if passive is ZERO or (soil := site.foundation) is None or not (reached := _reached_by_key(site)):
        return passive
    sheet.note(f"The key reaches {reached[0].name}, so the passive resistance is worked with the layers too.")
    passive = sheet.step("P_p0", passive, Q.FORCE, "Passive, foundation soil alone")
    site = replace(
        site,
        wall=site.wall.model_copy(update={"passive_pressure": None}),
        soils=tuple(implied.strength(sheet, site, each) if each in reached else each for each in site.soils),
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


def _soils(site: Site) -> list[Soil]:
    """Those at the underside, and down to the foot of any key."""
    first, foot = beneath.founded_on(site), -site.wall.key_depth - 1e-9
    return [*filter(None, [first]), *(soil for soil in beneath.deeper(site) if soil is not first and soil.top >= foot)]


def _contact(sheet: Sheet, basis: Basis, worked: LoadCaseResult) -> tuple[Term, Term]:
    """The coefficient of friction under the base, and the force of that friction and any adhesion."""
    code, wall, strengths = basis.code, worked.site.wall, worked.case.combination.strengths
    mu, adhesion = or_zero(wall, "base_friction"), or_zero(wall, "base_adhesion")
    if wall.base_friction_angle:
        mu = sheet.step("μ", tan(given(wall, "base_friction_angle")), Q.NUMBER, "Base friction")
    if mu is not ZERO and adhesion is not ZERO and not code.adhesion_with_friction:
        sheet.note("This code does not add the adhesion `c_b` to friction.")
        adhesion = ZERO
    if strengths:
        adhesion /= (strengths.cu if mu is ZERO else strengths.c).term
        mu = sheet.name("μ_d", mu / strengths.tan_phi.term, Q.NUMBER, "Design base friction")
    adhesion *= worked.base.contact
    if adhesion is not ZERO and (cap := _cap(basis, worked.base.vertical)):
        adhesion = sheet.step("R_c", least(adhesion, *cap), Q.FORCE, "Adhesion, as capped", code.reference)
    return mu, mu * worked.base.vertical + adhesion


def _of_soil(sheet: Sheet, basis: Basis, worked: LoadCaseResult, soil: Soil) -> Iterator[Term]:
    base, name = worked.base, soil.name.removeprefix("the ").capitalize()
    if soil.phi.value:
        cohesion = soil.c if basis.code.adhesion_with_friction else ZERO
        if soil.c is not cohesion:
            sheet.note(f"This code leaves the cohesion of {soil.name} out of drained sliding.")
        drained = base.vertical * tan(soil.phi) + cohesion * base.contact
        yield sheet.step(subscripted("R_d", soil.suffix), drained, Q.FORCE, f"{name}, drained")
    if strength := soil.undrained:
        undrained = least(strength * base.contact, *_cap(basis, base.vertical))
        yield sheet.step(subscripted("R_u", soil.suffix), undrained, Q.FORCE, f"{name}, undrained")


def _unknown_soil(sheet: Sheet, worked: LoadCaseResult, contact: Term) -> None:
    """The fill says nothing of the ground, but the reader is told where it would be the weaker."""
    fill, base = worked.site.soils[-1], worked.base
    if fill.friction and contact.value > base.vertical.value * tan(fill.phi).value + fill.c.value * base.contact.value:
        sheet.note(
            "No soil is given under the base, so the contact counts as given. That is more than the retained soil "
            "would give: if the wall stands on that soil, give it as the foundation."
        )


def _cap(basis: Basis, vertical: Term) -> list[Term]:
    """The most that the code lets a clay give, if it sets a most."""
    cap = basis.code.adhesion_cap
    return [basis.factors[cap.name].term * vertical] if cap else []
