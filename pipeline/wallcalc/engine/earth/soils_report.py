"""Values from a soils report, which replace the computed ones: `ka`, `kp`, `fluid_pressure` and `passive_pressure`.

Where a calculation needs a friction angle and the report gives none, the angle is worked back from the coefficient.
"""

from collections.abc import Sequence
from dataclasses import replace

from wallcalc.codes import references as ref
from wallcalc.engine.earth import formulas
from wallcalc.engine.earth.coefficients import Law, require_stable_slope
from wallcalc.engine.earth.diagram import SoilDiagram, Strip, place_of
from wallcalc.engine.earth.formulas import implied_friction
from wallcalc.engine.geometry.site import Band, Site
from wallcalc.engine.geometry.soils import Soil, reduced_friction
from wallcalc.engine.inputs import given, subscripted
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, constant, least

FIELDS = {"active": ("fluid_pressure", "ka"), "at_rest": ("fluid_pressure",), "passive": ("kp",)}


STEEPEST = constant(40, Q.ANGLE)  # a lower coefficient owes something to cohesion, or to elastic theory


def field(soil: Soil, state: str) -> str | None:
    """The field of the soil that gives its coefficient in this state, if any does."""
    return next((name for name in FIELDS[state] if getattr(soil.layer, name) is not None), None)


def law(sheet: Sheet, soil: Soil, state: str, beta: Term, on: str, symbol: str = "") -> Law | None:
    """The reported value stands for the real ground, so the slope `beta` bears only on how it is factored.

    `on` is the wall's `strength_factor_on`. `symbol` names a factored coefficient.
    """
    if (name := field(soil, state)) is None:
        return None
    passive, stem = state == "passive", {"active": "K_a", "at_rest": "K_0", "passive": "K_p"}[state]
    k, c = given(soil.layer, name, soil.suffix), soil.c
    said = f"`{k.symbol}` is from the soils report, and replaces the computed coefficient"
    if name == "fluid_pressure" or (passive and soil.layer.phi == 0):
        said, c = said + (" and the cohesion" if c is not ZERO and state != "at_rest" else ""), ZERO
    sheet.note(said + (f" of {soil.name}." if soil.suffix else "."))
    if name == "fluid_pressure":
        description = "From fluid pressure" + soil.where
        k = sheet.step(subscripted(stem, soil.suffix), k / soil.gamma, Q.NUMBER, description, ref.FLUID_PRESSURE)
    k = factored(sheet, soil, state, k, beta if beta.value > 0 and not passive else ZERO, on, symbol or stem)
    source = ref.FLUID_PRESSURE if name == "fluid_pressure" else ref.RANKINE if c is ZERO else ref.COHESION
    return Law(k, c, passive, source)


def factored(sheet: Sheet, soil: Soil, state: str, k: Term, beta: Term, on: str, symbol: str) -> Term:
    """A reported coefficient under the soil's reduced strength. It is `k` itself where nothing reduces it."""
    if soil.divisor is ONE or not (angles := _angles(sheet, soil, state, k, beta, on)):
        return k
    if state == "active":
        require_stable_slope(replace(soil, friction=angles[1]), beta)
    reduced = _theory(state, angles[1], beta)
    if angles[0].exact or state == "at_rest":
        whole = _theory(state, angles[0], beta)
        if beta is not ZERO and state == "active":
            symbol_whole = subscripted("K_R", soil.suffix)
            whole = sheet.step(symbol_whole, whole, Q.NUMBER, "Rankine's, full strength", ref.RANKINE)
            reduced = sheet.step(subscripted("K_Rd", soil.suffix), reduced, Q.NUMBER, "The same, reduced", ref.RANKINE)
        reduced = k * reduced / whole
    return sheet.step(subscripted(f"{symbol}d", soil.suffix), reduced, Q.NUMBER, "For reduced strength" + soil.where)


def _angles(sheet: Sheet, soil: Soil, state: str, k: Term, beta: Term, on: str) -> tuple[Term, Term] | None:
    """The friction angle before and after it is factored. None where the coefficient owes nothing to friction.

    A passive coefficient above Rankine's for the given angle falls faster, so the angle that it implies is used.
    """
    implied = implied_friction(state, k, beta)
    if soil.layer.phi and not (state == "passive" and implied and implied.value > soil.layer.phi):
        return given(soil.layer, "phi", soil.suffix), soil.phi
    if implied is None:
        return None
    phi = sheet.step(subscripted("φ_K", soil.suffix), implied, Q.ANGLE, "Friction it implies" + soil.where)
    reduced = reduced_friction(phi, soil.divisor, on)
    return phi, sheet.step(subscripted("φ_Kd", soil.suffix), reduced, Q.ANGLE, "Reduced friction" + soil.where)


def _theory(state: str, phi: Term, beta: Term) -> Term:
    if state == "at_rest":
        return formulas.jaky(phi)
    return formulas.rankine(phi, beta, formulas.rankine_root(phi, beta), state == "passive")


def passive_diagram(sheet: Sheet, site: Site, bands: Sequence[Band]) -> SoilDiagram:
    """The diagram in front of a base from `passive_pressure`, less what water or a factor on strength takes."""
    sheet.note("`γ_p` is from the soils report, and replaces the computed pressure. No cohesion is added.")
    rates: dict[int, Term] = {}
    strips, upper = [], ZERO
    for band in bands:
        soil, place = band.soil, place_of(site, band.bottom)
        rate = rates[soil.number] = rates.get(soil.number) or _rate(sheet, site, soil)
        if band.wet:
            symbol, submerged = subscripted("γ′_p", soil.suffix), rate * (band.effective / band.bulk)
            rate = sheet.step(symbol, submerged, Q.FLUID_PRESSURE, "Below the water" + soil.where)
        height = sheet.next("h", band.top - band.bottom, Q.LENGTH, f"Depth to {place}")
        lower = sheet.next("p", upper + rate * height, Q.PRESSURE, f"Pressure at {place}")
        strips.append(Strip(band.top.value, band.bottom, height, upper, lower))
        upper = lower
    coefficients = (
        rates[soil.number].value / soil.gamma.value if soil.number in rates else None for soil in site.soils
    )
    return SoilDiagram(tuple(strips), bands[0].top, tuple(coefficients))


def passive_coefficient(sheet: Sheet, site: Site, soil: Soil) -> Term:
    """The coefficient that gives the reported passive pressure in this soil."""
    k = given(site.wall, "passive_pressure") / soil.gamma
    return sheet.step(subscripted("K_pr", soil.suffix), k, Q.NUMBER, "Coefficient it implies" + soil.where)


def _rate(sheet: Sheet, site: Site, soil: Soil) -> Term:
    """The reported passive pressure per unit depth. It falls with the soil's strength, as a reported `kp` does."""
    rate = given(site.wall, "passive_pressure")
    if soil.divisor is ONE:
        return rate
    k = passive_coefficient(sheet, site, soil)
    reduced = factored(sheet, soil, "passive", k, ZERO, site.wall.strength_factor_on, "K_pr")
    if reduced is k:
        return rate
    description = "Design passive pressure" + soil.where
    return sheet.step(subscripted("γ_pd", soil.suffix), reduced * soil.gamma, Q.FLUID_PRESSURE, description)


def with_friction(sheet: Sheet, site: Site, slope: Term) -> tuple[Site, tuple[str, ...]]:
    """The site with a friction angle in every layer, for slip circles, and a warning for each layer that had none."""
    wanting = [soil for soil in site.soils if soil.friction is None]
    soils = tuple(with_strength(sheet, site, soil, slope if soil.top > 0 else ZERO) for soil in site.soils)
    return replace(site, soils=soils), tuple(
        f"{soil.field('phi')} is not given, so global stability takes the angle that its pressure coefficient implies."
        for soil in wanting
    )


def with_strength(sheet: Sheet, site: Site, soil: Soil, slope: Term = ZERO) -> Soil:
    """The soil with the friction angle that its pressure coefficient implies, unless it has one of its own."""
    if soil.friction is not None:
        return soil
    layer, state, beta = soil.layer, site.wall.state, slope if slope.value > 0 else ZERO
    c = soil.c if state == "active" and layer.fluid_pressure is None else ZERO
    if layer.fluid_pressure is not None:
        k = given(layer, "fluid_pressure", soil.suffix) / soil.gamma
    elif state == "active":
        k = given(layer, "ka", soil.suffix)
    elif layer.k0 is not None:
        k, beta = given(layer, "k0", soil.suffix), ZERO
    else:
        k, beta = formulas.elastic_at_rest(given(layer, "poisson", soil.suffix)), ZERO
    k = sheet.name(subscripted("K_g", soil.suffix), k, Q.NUMBER, "Coefficient given" + soil.where)
    phi = implied_friction(state, k, beta) if k.value > 0 else STEEPEST
    if phi is None:
        return replace(soil, friction=ZERO, c=c)
    phi = least(phi, STEEPEST) if phi.value > STEEPEST.value else phi
    phi = sheet.step(subscripted("φ_K", soil.suffix), phi, Q.ANGLE, "Friction it implies" + soil.where)
    if soil.divisor is not ONE:
        reduced = reduced_friction(phi, soil.divisor, site.wall.strength_factor_on)
        phi = sheet.step(subscripted("φ_Km", soil.suffix), reduced, Q.ANGLE, "Mobilised friction" + soil.where)
    return replace(soil, friction=phi, c=c)
