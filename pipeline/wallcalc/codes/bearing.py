"""The formulas for the bearing capacity of a strip, and the choice among them that each code's method makes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from wallcalc.codes.code import BearingMethod
from wallcalc.codes.references import Reference
from wallcalc.model import Quantity as Q
from wallcalc.sheet.term import HALF, ONE, PI, ZERO, Term, arctan, constant, exp, sin, sqrt, tan

Write = Callable[[str, Term, Q, str], Term]
"""Prints a step and returns its result."""

Factors = tuple[Term, Term, Term]
"""One factor for each term of the equation: cohesion, overburden and weight."""

NONE: Factors = (ONE, ONE, ONE)


@dataclass(frozen=True)
class Strip:
    """A loaded strip and its soil. `phi` is ZERO when undrained, and `n_c` when there is no cohesion."""

    width: Term
    effective: Term
    depth: Term
    vertical: Term
    horizontal: Term  # positive, or ZERO
    phi: Term
    c: Term
    n_c: Term


@dataclass(frozen=True)
class Method:
    reference: Reference
    n_gamma: Callable[[Term, Term], Term]  # from N_q and φ
    inclination: Callable[[Write, Strip], Factors | None]  # None where the load is too inclined
    depth: Callable[[Write, Strip], Factors] | None
    weight: Literal["buoyant", "halved"]  # of submerged soil below the base
    overburden: Literal["buoyant", "halved"] = "buoyant"
    reach: Callable[[Strip], Term] = lambda strip: strip.width  # water this far below the base has no effect
    net: bool = False  # the formula gives the capacity over and above the overburden
    local_shear: bool = False  # it asks for local shear in a loose soil


LOCAL_SHEAR = Reference(
    "Local shear",
    "Terzaghi's reduced strengths for local shear, as IS 6403:1981 takes them for a loose soil. The standard tells "
    "loose from dense by void ratio or relative density; the friction angles that stand for those are customary.",
)


FALLING_GROUND = Reference(
    "Ground factors",
    "Brinch Hansen's (1970) factors for ground that falls away from a footing. Their straight-line fading over a "
    "setback of six widths is this program's own, on the safe side of the usual two to six.",
)


def drained_capacity(strip: Strip, q: Term, gamma: Term, n: Factors, d: Factors, i: Factors, net: bool) -> Term:
    """q_ult = c N_c d_c i_c + q N_q d_q i_q + ½ γ B′ N_γ d_γ i_γ, where q is the effective overburden.

    `n`, `d` and `i` are the factors for bearing, depth and inclination. A `net` method has N_q − 1, and then adds q.
    """
    (n_c, n_q, n_gamma), (d_c, d_q, d_gamma), (i_c, i_q, i_gamma) = n, d, i
    return (
        strip.c * n_c * d_c * i_c
        + q * (n_q - 1 if net else n_q) * d_q * i_q
        + HALF * gamma * strip.effective * n_gamma * d_gamma * i_gamma
        + (q if net else ZERO)
    )


def undrained_capacity(strip: Strip, q: Term, d_c: Term, i_c: Term) -> Term:
    """q_ult = N_c c_u d_c i_c + q, where N_c is π + 2 and q is the total overburden."""
    return strip.n_c * strip.c * d_c * i_c + q


def hansen_ground(beta: Term) -> Term:
    """g_q = g_γ = (1 − 0.5 tan β)⁵, for a strip at the crest of ground that falls at β."""
    return (1 - 0.5 * tan(beta)) ** 5


def undrained_ground_loss(beta: Term) -> Term:
    """The share 2β/(π + 2) of its undrained capacity that such a strip loses, with β in radians."""
    return 2 * beta * PI / (constant(180, Q.ANGLE) * (PI + 2))


def reissner_n_q(phi: Term) -> Term:
    """N_q = e^(π tan φ) tan²(45° + φ/2), in every method."""
    return exp(PI * tan(phi)) * _passive_root(phi) ** 2


def prandtl_n_c(n_q: Term, phi: Term) -> Term:
    """N_c = (N_q − 1) cot φ, in every method."""
    return (n_q - 1) / tan(phi)


def _passive_root(phi: Term) -> Term:
    return ONE if phi is ZERO else tan(constant(45, Q.ANGLE) + phi / 2)


def _rough_base(n_q: Term, phi: Term) -> Term:
    """N_γ of EN 1997-1 Annex D."""
    return 2 * (n_q - 1) * tan(phi)


def _caquot_kerisel(n_q: Term, phi: Term) -> Term:
    """N_γ as Vesic gives it."""
    return 2 * (n_q + 1) * tan(phi)


def base_inclination(alpha: Term, phi: Term) -> Term:
    """One factor for a base tilted by α: the product of the drained and the undrained ones of EN 1997-1 Annex D.

    That is no more than the factor on any one term of the capacity.
    """
    return (1 - alpha * PI * tan(phi) / constant(180, Q.ANGLE)) ** 2 * (1 - undrained_ground_loss(alpha))


def cohesion_factor(write: Write, symbol: str, on_overburden: Term, strip: Strip, description: str) -> Term:
    """The factor on cohesion follows from that on the overburden, by the theorem of corresponding states."""
    if strip.c is ZERO:
        return ONE
    return write(symbol, on_overburden - (1 - on_overburden) / (strip.n_c * tan(strip.phi)), Q.NUMBER, description)


def _vesic_inclination(write: Write, strip: Strip) -> Factors | None:
    """The exponent m is 2 for a strip loaded across its width."""
    if strip.phi is ZERO:
        i_c = 1 - 2 * strip.horizontal / (strip.effective * strip.c * strip.n_c)
        return write("i_c", i_c, Q.NUMBER, "Inclination, cohesion"), ONE, ONE
    ratio = strip.horizontal / (strip.vertical + strip.effective * strip.c / tan(strip.phi))
    ratio = write("r_i", ratio, Q.NUMBER, "Inclination of the load")
    if ratio.value >= 1:
        return None
    i_q = write("i_q", (1 - ratio) ** 2, Q.NUMBER, "Inclination, overburden")
    i_gamma = write("i_γ", (1 - ratio) ** 3, Q.NUMBER, "Inclination, weight")
    return cohesion_factor(write, "i_c", i_q, strip, "Inclination, cohesion"), i_q, i_gamma


def _annex_d_inclination(write: Write, strip: Strip) -> Factors | None:
    if strip.phi is not ZERO:
        return _vesic_inclination(write, strip)
    i_c = HALF * (1 + sqrt(1 - strip.horizontal / (strip.effective * strip.c)))
    return write("i_c", i_c, Q.NUMBER, "Inclination, cohesion"), ONE, ONE


def _meyerhof_inclination(write: Write, strip: Strip) -> Factors:
    alpha = write("α_i", arctan(strip.horizontal / strip.vertical), Q.ANGLE, "Inclination of the load")
    i_q = write("i_cq", (1 - alpha / constant(90, Q.ANGLE)) ** 2, Q.NUMBER, "Inclination, `c` and overburden")
    if strip.phi is ZERO:
        return i_q, ONE, ONE
    if alpha.value >= strip.phi.value:
        write("i_γ", constant(0), Q.NUMBER, "The load leans more than `φ`")
        return i_q, i_q, ZERO
    return i_q, i_q, write("i_γ", (1 - alpha / strip.phi) ** 2, Q.NUMBER, "Inclination, weight")


def _hansen_depth(write: Write, strip: Strip) -> Factors:
    ratio = strip.depth / strip.width
    if ratio.value > 1:
        ratio = arctan(ratio) * PI / constant(180, Q.ANGLE)
    if strip.phi is ZERO:
        return write("d_c", 1 + 0.4 * ratio, Q.NUMBER, "Depth, cohesion"), ONE, ONE
    d_q = write("d_q", 1 + 2 * tan(strip.phi) * (1 - sin(strip.phi)) ** 2 * ratio, Q.NUMBER, "Depth, overburden")
    return cohesion_factor(write, "d_c", d_q, strip, "Depth, cohesion"), d_q, ONE


def _meyerhof_depth(write: Write, strip: Strip) -> Factors:
    gain = strip.depth / strip.width * _passive_root(strip.phi)
    d_c = ONE if strip.c is ZERO else write("d_c", 1 + 0.2 * gain, Q.NUMBER, "Depth, cohesion")
    d_q = ONE if strip.phi.value <= 10 else write("d_qγ", 1 + 0.1 * gain, Q.NUMBER, "Depth, overburden and weight")
    return d_c, d_q, d_q


METHODS: dict[BearingMethod, Method] = {
    "vesic": Method(
        Reference(
            "Vesic's bearing capacity",
            "Vesic (1973, 1975): general shear under a strip, on Meyerhof's effective width, with Brinch Hansen's "
            "depth factors.",
        ),
        _caquot_kerisel,
        _vesic_inclination,
        _hansen_depth,
        "buoyant",
    ),
    "aashto": Method(
        Reference(
            "AASHTO 10.6.3.1.2a",
            "AASHTO LRFD Bridge Design Specifications, Article 10.6.3.1.2a: nominal bearing resistance in general "
            "shear. The optional depth factor is not applied.",
        ),
        _caquot_kerisel,
        _vesic_inclination,
        None,
        "halved",
        overburden="halved",
        reach=lambda strip: 1.5 * strip.effective,
    ),
    "is6403": Method(
        Reference(
            "IS 6403, 5.1.2",
            "IS 6403:1981, Determination of bearing capacity of shallow foundations, clause 5.1.2: general shear. "
            "The overburden is added to the net capacity.",
        ),
        _caquot_kerisel,
        _meyerhof_inclination,
        _meyerhof_depth,
        "halved",
        net=True,
        local_shear=True,
    ),
    "en1997": Method(
        Reference(
            "EN 1997-1, Annex D",
            "EN 1997-1:2004, Eurocode 7: Geotechnical design, Annex D: drained and undrained bearing resistance.",
        ),
        _rough_base,
        _annex_d_inclination,
        None,
        "buoyant",
    ),
}
