"""Where a textbook formula or a missing value would understate the thrust, the soil is taken on the safe side.

This applies to the thrust on a wall that is checked, and never to a weight or a resistance.
"""

import math
from dataclasses import replace

from wallcalc.codes import references as ref
from wallcalc.engine.earth import soils_report
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import subscripted
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, constant, cos, sin

SPECIFIC_GRAVITY = 2.7  # of the solids: at the high end for sands and clays
NARROWINGS = 20  # of the search for a plane, each by a third


def cautious(wall: Wall) -> bool:
    """Whether the safe side is taken. A `pressure` wall has no verdict, so it gives the textbook's values."""
    return wall.is_checked and not wall.textbook_pressures


def for_thrust(sheet: Sheet, site: Site, plane: Plane, shown: bool = False) -> Site:
    """The site with the heavier soils that the thrust takes. With `shown`, the saturated weights are not reprinted."""
    site = for_wedge(Sheet() if shown else sheet, site, plane, sheet)
    if not (numbers := under_dry_slope(site, plane)):
        return site
    assert site.water is not None
    dry = max((s.gamma for s in site.soils if s.number == 1 or s.top > site.water.value), key=lambda term: term.value)
    soils = (_under_slope(sheet, site, plane, soil, dry) if soil.number in numbers else soil for soil in site.soils)
    return replace(site, soils=tuple(soils))


def added_stress(site: Site, heavier: Site, top: Term, y: float) -> float:
    """What `for_thrust` adds to the effective stress at a level. No resistance may count it."""
    if heavier is site:
        return 0.0
    pairs = zip(*(each.bands(top, Term(y), site.water) for each in (site, heavier)), strict=True)
    return sum((new.effective - old.effective).value * (old.top - old.bottom).value for old, new in pairs)


def for_wedge(sheet: Sheet, site: Site, plane: Plane, friction: Sheet | None = None) -> Site:
    """The site with safe saturated weights and wall friction. A trial wedge needs no more, as it weighs a dry slope.

    The wall friction is worked on the sheet `friction`, if that is given.
    """
    if numbers := guessed_saturated(site, plane):
        soils = (_saturated(sheet, site, soil) if soil.number in numbers else soil for soil in site.soils)
        site = replace(site, soils=tuple(soils))
    if phi := weaker_than_wall_friction(site, plane):
        site = replace(site, delta=(friction or sheet).step("δ_m", phi, Q.ANGLE, "Wall friction, held to the soil's"))
    return site


def guessed_saturated(site: Site, plane: Plane) -> set[int]:
    """The submerged layers that give `gamma` alone."""
    if site.water is None or not cautious(site.wall):
        return set()
    wet = (band.soil for band in plane.bands(site) if band.wet)
    solid = SPECIFIC_GRAVITY * site.gamma_w.value
    return {s.number for s in wet if s.gamma_sat is s.gamma and s.layer.gamma_sat is None and s.gamma.value < solid}


def _saturated(sheet: Sheet, site: Site, soil: Soil) -> Soil:
    """No soil of this weight is heavier when saturated than one that is dry now."""
    weight = site.gamma_w + soil.gamma * (1 - 1 / constant(SPECIFIC_GRAVITY))
    symbol, text = subscripted("γ_sat", soil.suffix), "Saturated weight, at most" + soil.where
    return replace(soil, gamma_sat=sheet.step(symbol, weight, Q.UNIT_WEIGHT, text, ref.PHASE))


def weaker_than_wall_friction(site: Site, plane: Plane) -> Term | None:
    """The least friction angle on the plane, where `strength_factor` has brought it below the wall friction."""
    wall = site.wall
    if wall.strength_factor == 1 or wall.theory not in ("coulomb", "trial_wedge") or not cautious(wall):
        return None
    least = min((soil.friction for soil in plane.soils(site) if soil.friction), key=lambda phi: phi.value, default=None)
    return least if least is not None and least.value < site.delta.value else None


def under_dry_slope(site: Site, plane: Plane) -> set[int]:
    """The submerged layers for which a closed form would take the dry soil further up the slope as submerged too."""
    wall = site.wall
    if site.water is None or plane.slope.value <= 0 or wall.theory not in ("rankine", "coulomb"):
        return set()
    if not cautious(wall) or not above(site.water, ZERO):
        return set()
    wet = (band.soil for band in plane.bands(site) if band.wet)
    return {s.number for s in wet if not soils_report.field(s, wall.state) and s.phi.value >= plane.slope.value}


def _under_slope(sheet: Sheet, site: Site, plane: Plane, soil: Soil, dry: Term) -> Soil:
    """The mean weight of the critical wedge of a wall that is submerged to its top.

    The greatest thrust is convex in the square of the depth of water, so this weight bounds it at any lower level too.
    """
    beta, eta, phi = plane.slope, plane.angle, soil.phi
    if dry.value <= (buoyant := soil.gamma_sat - site.gamma_w).value:
        return soil
    lean = beta if site.wall.theory == "rankine" else eta + site.delta
    angles = (math.radians(each.value) for each in (phi, beta, eta, lean))
    angle = Term(_critical_plane(*angles, lightened=1 - buoyant.value / dry.value))
    theta = sheet.step(subscripted("θ_w", soil.suffix), angle, Q.ANGLE, "Flooded wedge, by search" + soil.where)
    share = sin(theta - beta) * cos(eta) / (sin(theta) * cos(beta - eta))
    share = sheet.step(subscripted("s_w", soil.suffix), share, Q.NUMBER, "Share of it under water")
    weight = soil.gamma_sat + (1 - share) * (dry - buoyant)
    text = "With the dry soil up the slope" + soil.where
    return replace(soil, gamma_sat=sheet.step(subscripted("γ_e", soil.suffix), weight, Q.UNIT_WEIGHT, text))


def _critical_plane(phi: float, beta: float, eta: float, lean: float, *, lightened: float) -> float:
    """The plane of greatest thrust in degrees, from angles in radians. Submerged soil loses the share `lightened`."""

    def thrust(theta: float) -> float:
        whole, wet = math.cos(eta - beta) / math.sin(theta - beta), math.cos(eta) / math.sin(theta)
        return (whole - lightened * wet) * math.cos(theta - eta) * math.sin(theta - phi) / math.cos(theta - phi - lean)

    low, high = phi, math.pi / 2 + eta
    for _ in range(NARROWINGS):
        third = (high - low) / 3
        low, high = (low + third, high) if thrust(low + third) < thrust(high - third) else (low, high - third)
    return math.degrees(low + high) / 2
