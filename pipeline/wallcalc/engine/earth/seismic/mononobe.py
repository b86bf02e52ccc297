"""Mononobe and Okabe's coefficient: Coulomb's, with gravity tilted by the earthquake."""

from wallcalc.codes.references import MONONOBE_OKABE
from wallcalc.engine.earth.coefficients import inclination, signed
from wallcalc.engine.earth.tilt import CALM, GroundSlides, Quake
from wallcalc.engine.geometry.plane import Plane
from wallcalc.model import Fault, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term, cos, sin, sqrt


def coefficient(sheet: Sheet, phi: Term, plane: Plane, delta: Term, quake: Quake, passive: bool) -> Term:
    """Without the factor 1 − kv. Under `CALM` it is Coulomb's."""
    beta, eta, psi = plane.slope, plane.angle, quake.psi
    spare = phi + signed(beta, passive) - psi
    if spare.value < -1e-12:
        raise _past_limit(phi.value, beta.value, quake, passive)
    lean, batter = inclination(eta, delta, passive) - signed(psi, passive), phi + signed(eta, passive) - psi
    no_wedge = f"{quake.kh.value:g} leaves no plane wedge with this wall friction and batter; reduce one of them"
    if abs(lean.value) >= 90 or batter.value >= 90:
        raise WallError(Fault("kh", no_wedge))
    ratio = sin(phi + delta) * sin(spare) / (cos(lean) * cos(eta - beta))
    s = sheet.step("s_A" if quake is CALM else "s_E", ratio, Q.NUMBER, "Term under root", MONONOBE_OKABE)
    if passive and s.value >= 1 - 1e-6:
        raise WallError(Fault("kh", no_wedge))
    k = cos(batter) ** 2 / (cos(psi) * cos(eta) ** 2 * cos(lean) * (1 - signed(sqrt(s), passive)) ** 2)
    symbol, text = ("", "Static coefficient") if quake is CALM else ("E", "Seismic coefficient")
    return sheet.step(("K_P" if passive else "K_A") + symbol, k, Q.NUMBER, text, MONONOBE_OKABE)


def _past_limit(phi: float, beta: float, quake: Quake, passive: bool) -> WallError:
    psi = quake.psi.value
    if psi > phi:
        message = (
            f"{quake.kh.value:g} tilts gravity by ψ = {psi:.4g}°, more than the friction angle, {phi:.4g}°, so even "
            "level ground slides and no thrust can hold it; give a smaller kh or a stronger soil"
        )
        return GroundSlides(Fault("kh", message))
    message = (
        f"{beta:g}° is steeper than φ − ψ = {phi - psi:.4g}°, past which Mononobe-Okabe has no "
        f"{'passive ' * passive}solution; give the real ground line as ground, with method trial_wedge"
    )
    return WallError(Fault("slope", message))


def friction_for(k: float, plane: Plane, delta: Term, passive: bool) -> float | None:
    """The friction angle at which Coulomb's coefficient is `k`, if there is one."""

    def too_weak(phi: float) -> bool:
        try:
            found = coefficient(Sheet(), Term(phi), plane, delta, CALM, passive).value
        except WallError:
            return False
        return found < k if passive else found > k

    low, high = abs(plane.slope.value), 89.0
    if not too_weak(low):
        return None
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if too_weak(middle) else (low, middle)
    return low
