"""What an earthquake does in front of a wall: it lowers the passive resistance."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from wallcalc.codes import references as ref
from wallcalc.engine.earth import falling, soils_report
from wallcalc.engine.earth.formulas import HALF_RIGHT, implied_friction, seismic_passive_force
from wallcalc.engine.earth.front import bands_in_front
from wallcalc.engine.geometry.site import Band, Site
from wallcalc.engine.geometry.soils import FOUNDATION, Soil
from wallcalc.engine.inputs import given, subscripted
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ONE, ZERO, Term, arctan, constant, least, tan, total


class Zone(NamedTuple):
    """A depth of one strength in front, with its passive force."""

    top: float
    suffix: str
    still: Term
    shaken: Term


def passive_share(sheet: Sheet, site: Site, kh: Term, kv: Term) -> Term:
    """What is left of the static passive force in front, down to the foot of any key: from 0 to 1.

    A foundation that is tried both drained and undrained keeps the lesser of its two shares. A reported passive
    pressure keeps the least share of any depth.
    """
    if not (zones := _zones(sheet, site, kh, kv)):
        return ONE
    shares = [total(zone.shaken for zone in zones) / total(zone.still for zone in zones)]
    soil = site.in_front.soils[0]
    cu = soil.cu
    if site.wall.reports_passive:
        shares = [zone.shaken / zone.still for zone in zones]
        cu = soil.undrained if soil.number == FOUNDATION else None
    if cu is not None:
        undrained = _forces(sheet, site, [bands_in_front(site.in_front)], kh, kv, cu)
        shares += [zone.shaken / zone.still for zone in undrained]
    return _share(sheet, "r_p", least(*shares))


def passive_shares(sheet: Sheet, site: Site, kh: Term, kv: Term) -> list[tuple[float, Term]]:
    """The level at the top of each depth of one strength, and the share of its own passive pressure that is left."""
    zones = _zones(sheet, site, kh, kv)
    return [(zone.top, _share(sheet, subscripted("r_p", zone.suffix), zone.shaken / zone.still)) for zone in zones]


def _share(sheet: Sheet, symbol: str, share: Term) -> Term:
    return sheet.name(symbol, least(share, ONE) if share.value > 1 else share, Q.NUMBER, "Share of passive force left")


def _zones(sheet: Sheet, site: Site, kh: Term, kv: Term) -> list[Zone]:
    bands = bands_in_front(site.in_front)
    if not bands or not (kh.value or kv.value):
        return []
    sheet.note(
        "The passive wedge in front, with its inertia away from the wall. `G′` and `G` are the effective and total "
        "vertical stress summed over the depth, and `S` is the strength summed likewise."
    )
    depths = groupby(bands, (lambda band: band.soil.number) if site.wall.reports_passive else _strength_key)
    return list(_forces(sheet, site, [list(alike) for _, alike in depths], kh, kv))


def _forces(
    sheet: Sheet, site: Site, depths: Sequence[list[Band]], kh: Term, kv: Term, cu: Term | None = None
) -> Iterator[Zone]:
    """Each depth slips at its own angle, as in Rankine's theory. With `cu` it is undrained."""
    effective, bulk, sums = ZERO, ZERO, sheet if cu is None else Sheet()
    for number, bands in enumerate(depths, 1):
        suffix = str(number) if len(depths) > 1 else ""
        pressing, mass = ZERO, ZERO
        for band in bands:
            h = band.top - band.bottom
            pressing += effective * h + HALF * band.effective * h**2
            mass += bulk * h + HALF * band.bulk * h**2
            effective, bulk = effective + band.effective * h, bulk + band.bulk * h
        pressing = sums.step(subscripted("G′", suffix), pressing, Q.FORCE, "Effective stress, summed")
        mass = sums.step(subscripted("G", suffix), mass, Q.FORCE, "Total stress, summed") if band.wet else pressing
        if cu is None:
            phi, c = _strength(sheet, site, band.soil)
        else:
            sheet.note("The same, undrained:")
            phi, c, suffix = ZERO, cu, "u"
        bond, root = c * (bands[0].top - band.bottom), ONE if phi is ZERO else tan(HALF_RIGHT + phi / 2)
        still = pressing * root**2 + 2 * bond * root
        still = sheet.step(subscripted("P_p0", suffix), still, Q.FORCE, "Passive force, static", ref.RANKINE)
        shaken = _least_thrust(sheet, suffix, phi, bond, (1 - kv) * pressing, kh * mass)
        if site.wall.toe_slope > 0 and shaken is not ZERO:
            soil = replace(band.soil, friction=phi, c=c)
            shaken = _under_fall(
                sheet, site, soil, suffix, still, shaken, kh * (mass / pressing if band.wet else ONE), kv
            )
        yield Zone(bands[0].top.value, suffix, still, shaken)


def _under_fall(
    sheet: Sheet, site: Site, soil: Soil, suffix: str, still: Term, shaken: Term, kh: Term, kv: Term
) -> Term:
    """Falling ground loses a greater share than level ground does. `kh` acts on the effective weight."""
    share = falling.seismic_share(sheet, site, soil, suffix, kh, kv)
    return sheet.step(subscripted("P_pEβ", suffix), least(shaken, share * still), Q.FORCE, "With that share, if less")


def _strength_key(band: Band) -> tuple[float | None, float, float | None]:
    soil = band.soil
    return None if soil.friction is None else soil.friction.value, soil.c.value, soil.layer.kp


def _strength(sheet: Sheet, site: Site, soil: Soil) -> tuple[Term, Term]:
    """A reported passive pressure owes nothing to cohesion, which would shield it from the earthquake."""
    if site.wall.reports_passive:
        phi = soil.phi if soil.layer.phi else _implied(sheet, soil, soils_report.passive_coefficient(sheet, site, soil))
        return phi, ZERO
    if soil.friction is not None or soil.layer.kp is None:
        return soil.phi, soil.c
    return _implied(sheet, soil, given(soil.layer, "kp", soil.suffix)), soil.c


def _implied(sheet: Sheet, soil: Soil, kp: Term) -> Term:
    phi = implied_friction("passive", kp, ZERO) or constant(0, Q.ANGLE)
    phi = phi if soil.divisor is ONE else arctan(tan(phi) / soil.divisor)
    return sheet.step(subscripted("φ_p", soil.suffix), phi, Q.ANGLE, "Friction that gives `K_p`", ref.RANKINE)


def _least_thrust(sheet: Sheet, suffix: str, phi: Term, bond: Term, weight: Term, inertia: Term) -> Term:
    strength = sheet.step(subscripted("S", suffix), weight * tan(phi) + bond, Q.FORCE, "Strength, summed")
    if inertia.value > strength.value:
        sheet.note("The inertia of this soil is more than `S`: it slides by itself, and gives no resistance.")
        return ZERO
    force = seismic_passive_force(phi, weight, inertia, strength)
    return sheet.step(subscripted("P_pE", suffix), force, Q.FORCE, "Passive force, seismic", ref.TRIAL_WEDGE)
