"""Passive pressure on a rough, plumb face. A plane slip surface overstates it, so the surface is curved."""

from dataclasses import replace

from wallcalc.codes.references import Reference
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import subscripted
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, PI, ZERO, Term, arccos, arctan, constant, cos, exp, least, sin, sqrt, tan

ANNEX_C = Reference(
    "Curved surface", "Passive pressure with wall friction. EN 1997-1:2004, Annex C, the numerical procedure."
)
RIGHT_ANGLE = constant(90, Q.ANGLE)


def surface_angle(phi: Term, fall: Term) -> Term:
    """m_t, at which the slip surface meets ground that falls away at this angle."""
    return ((RIGHT_ANGLE if fall is ZERO else arccos(sin(fall) / sin(phi))) - phi + fall) / 2


def wall_angle(phi: Term, delta: Term) -> Term:
    """m_w, at which it meets the wall."""
    return (arccos(sin(delta) / sin(phi)) - phi - delta) / 2


def coefficient(phi: Term, fall: Term, m_t: Term, m_w: Term) -> Term:
    """K_γ = K_n cos²β, normal to the wall. The surface turns through ν = m_t − β − m_w along a log spiral."""
    turn = (m_t - fall - m_w) * PI / RIGHT_ANGLE
    return (
        (1 + sin(phi) * sin(2 * m_w + phi))
        / (1 - sin(phi) * sin(2 * m_t + phi))
        * exp(turn * tan(phi))
        * cos(fall) ** 2
    )


def passive(sheet: Sheet, soil: Soil, smooth: Law, friction: Term, toe_slope: Term) -> Law:
    """The law with wall friction, where that is greater than the `smooth` one. Cohesion gains nothing from it."""
    if soil.layer.kp is not None or not soil.phi.value:
        return smooth

    def step(symbol: str, term: Term, quantity: Q, description: str) -> Term:
        return work.step(subscripted(symbol, soil.suffix), term, quantity, description + soil.where, ANNEX_C)

    work, phi, fall = sheet.aside(), soil.phi, toe_slope if toe_slope.value > 0 else ZERO
    delta = friction if soil.divisor is ONE else arctan(tan(friction) / soil.divisor)
    delta = step("δ_pd", least(delta, 2 * phi / 3), Q.ANGLE, "Friction that counts")
    m_t = step("m_t", surface_angle(phi, fall), Q.ANGLE, "Slip at the ground")
    m_w = step("m_w", wall_angle(phi, delta), Q.ANGLE, "Slip at the wall")
    k = step("K_pδ", coefficient(phi, fall, m_t, m_w), Q.NUMBER, "Passive, with friction")
    if k.value <= smooth.k.value:
        return smooth
    c = (
        smooth.c
        if smooth.c is ZERO
        else step("c_δ", smooth.c * sqrt(smooth.k / k), Q.PRESSURE, "Cohesion as it counts")
    )
    sheet.include(work)
    return replace(smooth, k=k, c=c, source=ANNEX_C)
