"""Each theory's coefficient worked on the sheet, with the faults where it has no solution.

The theories are at rest, Rankine, Coulomb and Mononobe-Okabe. Their bare formulas are in `formulas`.
"""

from dataclasses import dataclass, field

from wallcalc.codes import references as ref
from wallcalc.codes.references import MONONOBE_OKABE
from wallcalc.engine.earth import formulas
from wallcalc.engine.earth.formulas import inclination, signed
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.soils import FOUNDATION, Soil
from wallcalc.engine.inputs import given, subscripted
from wallcalc.model import Fault, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet, Source
from wallcalc.sheet.term import ZERO, Term, cos, sin, sqrt


@dataclass(frozen=True)
class Law:
    """How one soil turns a vertical effective stress into a pressure on the wall: p = K σ′ ∓ 2c√K."""

    k: Term
    c: Term
    passive: bool
    source: Source
    least_load: bool = field(default=False, kw_only=True)  # `k` is that of a code's least soil load

    curved = False

    def pressure(self, sheet: Sheet, stress: Term) -> Term:
        return formulas.bell(self.k, stress, self.c, self.passive)

    def closing_stress(self) -> Term:
        """The vertical stress at which an active pressure passes through zero."""
        return 2 * self.c / sqrt(self.k)

    def printed_as(self, other: "Law") -> bool:
        """Whether the steps that gave `other` serve for this law too."""
        return self.k.value == other.k.value and self.c.value == other.c.value


@dataclass(frozen=True)
class SlopedCohesiveLaw(Law):
    """Rankine's exact state in a c-φ soil under a slope (Mazindrani and Ganjali). It is not linear in the stress."""

    phi: Term
    constants: tuple[Term, ...]

    curved = True

    def pressure(self, sheet: Sheet, stress: Term) -> Term:
        k_1, k_2, k_3, k_4, bond = self.constants
        root = sqrt((bond + k_1 * stress) ** 2 - (k_2 * stress) ** 2)
        r = sheet.next("r", root, Q.PRESSURE, "Root term", self.source)
        return k_4 * stress + k_3 * (bond * sin(self.phi) + signed(r, self.passive))

    def closing_stress(self) -> Term:
        return formulas.closing_stress(self.phi, self.c)


def require_stable_slope(soil: Soil, beta: Term) -> None:
    if abs(beta.value) > soil.phi.value + 1e-12:
        which = "friction angle" if soil.phi.exact else "mobilised friction angle"
        message = (
            f"{beta.value:g}° is steeper than the {which} of {soil.name}, {soil.phi.value:.4g}°, so an endless "
            "slope has no solution; give the real ground line as ground, in place of slope"
        )
        raise WallError(Fault("slope", message))


def at_rest(sheet: Sheet, soil: Soil, beta: Term, code: Source | None = None) -> Law:
    """Cohesion is ignored, and the pressure is horizontal. `code` is given if it takes the square root of the OCR."""
    layer, suffix = soil.layer, soil.suffix
    source: Source = ref.AT_REST
    if layer.k0 is not None:
        level = given(layer, "k0", suffix)
    elif layer.poisson is not None:
        level = formulas.elastic_at_rest(given(layer, "poisson", suffix))
    else:
        level = formulas.jaky(soil.phi)
        if layer.ocr != 1 and code:
            level, source = level * sqrt(given(layer, "ocr", suffix)), code
        elif layer.ocr != 1:
            level *= given(layer, "ocr", suffix) ** sin(soil.phi)
    k = sheet.name(subscripted("K_0", suffix), level, Q.NUMBER, "At-rest coefficient" + soil.where, source)
    if beta.value > 0:
        symbol, k = subscripted("K_0β", suffix), formulas.at_rest_under_slope(k, beta)
        k = sheet.step(symbol, k, Q.NUMBER, "Under the slope" + soil.where, ref.AT_REST_SLOPE)
    return Law(k, ZERO, False, ref.AT_REST)


def rankine(sheet: Sheet, soil: Soil, beta: Term, passive: bool, symbol: str = "") -> Law:
    """Rankine's law under a plane slope. The pressure is parallel to that slope."""
    phi = soil.phi
    if beta is ZERO:
        return _linear(sheet, soil, formulas.rankine(phi, beta, ZERO, passive), passive, ref.RANKINE, symbol)
    require_stable_slope(soil, beta)
    own = sheet if soil.c is ZERO else Sheet()  # with cohesion this coefficient is reported but plays no part
    root = formulas.rankine_root(phi, beta)
    r = own.step(subscripted("r_β", soil.suffix), root, Q.NUMBER, "Root term" + soil.where, ref.RANKINE)
    law = _linear(own, soil, formulas.rankine(phi, beta, r, passive), passive, ref.RANKINE)
    if soil.c is ZERO:
        return law

    def fixed(name: str, term: Term, quantity: Q = Q.NUMBER) -> Term:
        return sheet.step(subscripted(name, soil.suffix), term, quantity, "Constant" + soil.where, ref.C_PHI_SLOPE)

    k_1, k_2 = fixed("k_1", cos(beta) ** 2 * sin(phi)), fixed("k_2", sin(beta) * cos(beta) * cos(phi))
    k_3 = fixed("k_3", 2 * cos(beta) / cos(phi) ** 2)
    k_4, k_5 = fixed("k_4", k_3 * cos(beta) ** 2 - cos(beta)), fixed("k_5", soil.c * cos(phi), Q.PRESSURE)
    return SlopedCohesiveLaw(law.k, soil.c, passive, ref.C_PHI_SLOPE, phi, (k_1, k_2, k_3, k_4, k_5))


def coulomb(sheet: Sheet, soil: Soil, beta: Term, eta: Term, delta: Term, passive: bool) -> Law:
    """Coulomb's law. The pressure is per unit of vertical depth, and leans δ from the normal to the face."""
    if beta is ZERO and eta is ZERO and delta is ZERO:
        return rankine(sheet, soil, beta, passive)
    require_stable_slope(soil, beta)
    if inclination(eta, delta, passive).value >= 90 or (soil.phi + signed(eta, passive)).value >= 90:
        raise _no_wedge(soil)
    ratio = formulas.coulomb_ratio(soil.phi, delta, beta, eta, passive)
    s = sheet.step(subscripted("s", soil.suffix), ratio, Q.NUMBER, "Term under root" + soil.where, ref.COULOMB)
    if passive and s.value >= 1 - 1e-6:
        raise _no_wedge(soil)
    return _linear(sheet, soil, formulas.coulomb(soil.phi, delta, eta, s, passive), passive, ref.COULOMB)


def _no_wedge(soil: Soil) -> WallError:
    message = f"no plane wedge can form in {soil.name} with this friction, wall friction, slope and batter"
    return WallError(Fault("method", message + "; reduce one of them"))


def _linear(sheet: Sheet, soil: Soil, k: Term, passive: bool, source: Source, symbol: str = "") -> Law:
    name, text = ("K_p", "Passive coefficient") if passive else ("K_a", "Active coefficient")
    suffix = "" if soil.number == FOUNDATION else soil.suffix
    k = sheet.step(subscripted(symbol or name, suffix), k, Q.NUMBER, text + soil.where, source)
    return Law(k, soil.c, passive, source if soil.c is ZERO else ref.COHESION)


class GroundSlides(WallError):
    """The earthquake moves the ground by itself, so that no thrust can hold it."""


@dataclass(frozen=True)
class Quake:
    """An earthquake as the soil feels it."""

    kh: Term
    kv: Term  # positive where it lightens the soil
    psi: Term  # the tilt of gravity


CALM = Quake(ZERO, ZERO, ZERO)


def quake_of(sheet: Sheet, kh: Term, kv: Term) -> Quake:
    if kh is ZERO:
        return Quake(kh, kv, ZERO)
    return Quake(kh, kv, sheet.step("ψ", formulas.seismic_angle(kh, kv), Q.ANGLE, "Seismic angle", MONONOBE_OKABE))


def mononobe_okabe(sheet: Sheet, phi: Term, plane: Plane, delta: Term, quake: Quake, passive: bool) -> Term:
    """Mononobe and Okabe's coefficient, without the factor 1 − kv. Under `CALM` it is Coulomb's."""
    beta, eta, psi = plane.slope, plane.angle, quake.psi
    if (phi + signed(beta, passive) - psi).value < -1e-12:
        raise _past_limit(phi.value, beta.value, quake, passive)
    lean, batter = inclination(eta, delta, passive) - signed(psi, passive), phi + signed(eta, passive) - psi
    no_wedge = f"{quake.kh.value:g} leaves no plane wedge with this wall friction and batter; reduce one of them"
    if abs(lean.value) >= 90 or batter.value >= 90:
        raise WallError(Fault("kh", no_wedge))
    ratio = formulas.coulomb_ratio(phi, delta, beta, eta, passive, psi)
    s = sheet.step("s_A" if quake is CALM else "s_E", ratio, Q.NUMBER, "Term under root", MONONOBE_OKABE)
    if passive and s.value >= 1 - 1e-6:
        raise WallError(Fault("kh", no_wedge))
    k = formulas.mononobe_okabe(phi, delta, eta, s, passive, psi)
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
        f"{'passive ' * passive}solution; give the real ground line as ground, in place of slope"
        + ", or the soils report's seismic_pressure"
        * (not passive)
    )
    return WallError(Fault("slope", message))
