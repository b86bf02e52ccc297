"""The site as one combination of a code sees it: with design strengths, factored loads and the front dug out."""

from dataclasses import replace

from wallcalc.codes import Action, Factor
from wallcalc.codes.code import Strengths
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import given, or_zero, subscripted
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, arctan, constant, greatest, least, tan

FEET_IN_METRE = 1 / 0.3048


def weakened(sheet: Sheet, site: Site, strengths: Strengths) -> Site:
    """Wall friction is divided as the soil's friction is."""
    soils = tuple(_weakened(sheet, soil, strengths) for soil in site.soils)
    foundation = site.foundation and _weakened(sheet, site.foundation, strengths)
    rubs = site.wall.theory in ("coulomb", "trial_wedge")
    delta = _angle(sheet if rubs else Sheet(), "δ_d", site.delta, strengths, "Design wall friction")
    return replace(site, soils=soils, foundation=foundation, delta=delta)


def _weakened(sheet: Sheet, soil: Soil, strengths: Strengths) -> Soil:
    def symbol(name: str) -> str:
        return subscripted(name, soil.suffix)

    phi = soil.friction and _angle(sheet, symbol("φ_d"), soil.friction, strengths, "Design friction" + soil.where)
    divisor = strengths.cu if phi is not None and not phi.value else strengths.c
    c = sheet.name(symbol("c_d"), soil.c / divisor.term, Q.PRESSURE, "Design cohesion" + soil.where)
    cu = soil.cu and sheet.name(symbol("c_ud"), soil.cu / strengths.cu.term, Q.PRESSURE, "Design undrained strength")
    return replace(soil, friction=phi, c=c, cu=cu, divisor=soil.divisor * strengths.tan_phi.term)


def _angle(sheet: Sheet, symbol: str, angle: Term, strengths: Strengths, description: str) -> Term:
    if not angle.value or strengths.tan_phi.term is ONE:
        return angle
    return sheet.step(symbol, arctan(tan(angle) / strengths.tan_phi.term), Q.ANGLE, description)


def loaded(sheet: Sheet, site: Site, permanent: Term, variable: Term) -> Site:
    """With each load on the ground times the ratio for its action. ZERO takes it away."""
    if permanent is ONE and variable is ONE:
        return site
    wall = site.wall
    surcharge = permanent * or_zero(wall, "dead_surcharge") + variable * or_zero(wall, "surcharge") + site.mound
    surcharge = sheet.name("q_d", surcharge, Q.PRESSURE, "Surcharge in this case")
    shown = sheet if wall.theory == "trial_wedge" else Sheet()
    loads = []
    for load in site.loads:
        size = load.size * (permanent if load.action is Action.PERMANENT else variable)
        if size is not ZERO:
            size = shown.name(f"{load.size.symbol},d", size, load.size.quantity, f"Load {load.number} in this case")
            loads.append(replace(load, size=size))
    pushed = shown.name("Q_d", variable * site.pushed, Q.FORCE, "Force on wedge in this case")
    return replace(site, surcharge=surcharge, loads=tuple(loads), pushed=pushed)


def ignoring(sheet: Sheet, site: Site) -> Site:
    """With the ground in front lowered by the depth that is not relied on."""
    if not site.wall.passive_ignored or not _can_be_lowered(site):
        return site
    return _lowered(sheet, site, given(site.wall, "passive_ignored"), "i")


def over_raised_toe(sheet: Sheet, site: Site, toe_level: Term) -> Site:
    """With the embedment measured from the toe of a tilted base, and not from its heel."""
    return _lowered(sheet, site, toe_level, "t") if _can_be_lowered(site) else site


def dug(sheet: Sheet, site: Site, share: Factor, most: Factor) -> Site:
    """With the ground in front lowered by an unplanned excavation. `most` is in metres."""
    if not _can_be_lowered(site) or not share.value or not most.value:
        return site
    cap = constant(most.value * (FEET_IN_METRE if site.wall.units == "us" else 1), Q.LENGTH)
    cut = least(share.term * (site.fill - site.embedment), cap)
    return _lowered(sheet, site, sheet.step("Δa", cut, Q.LENGTH, "Unplanned excavation"), "d")


def _relies_on_key(site: Site) -> bool:
    return site.key_foot is not ZERO and site.wall.passive_fraction > 0


def _can_be_lowered(site: Site) -> bool:
    return _relies_on_key(site) or above(site.embedment, ZERO)


def _lowered(sheet: Sheet, site: Site, cut: Term, mark: str) -> Site:
    """What is cut from below the underside comes off the depth of a key that is relied on."""
    left = site.embedment - cut
    if _relies_on_key(site) and left.value < 0:
        depth = _left(sheet, f"d_k{mark}", site.embedment - site.key_foot - cut, "Depth of key left in soil")
        return replace(site, embedment=ZERO, key_foot=-depth)
    return replace(site, embedment=_left(sheet, f"D_{mark}", left, "Embedment left"))


def _left(sheet: Sheet, symbol: str, depth: Term, description: str) -> Term:
    depth = sheet.step(symbol, depth if depth.value > 0 else greatest(depth, constant(0)), Q.LENGTH, description)
    return depth if depth.value > 0 else ZERO
