"""The textbook formulas of earth pressure, each as it is printed. They know nothing of walls or of the sheet.

Angles are in degrees. `phi` is the soil's friction angle, `delta` the wall friction, `beta` the slope of the ground,
`eta` the back's angle from vertical (positive where soil lies over it) and `psi` the seismic angle. `codes/references`
and `codes/seismic_references` cite each source in full. The formulas for loads on the ground are in `elastic`.
"""

from wallcalc.model import Quantity as Q
from wallcalc.sheet.term import ZERO, Term, arctan, constant, cos, sin, sqrt, tan

HALF_RIGHT = constant(45, Q.ANGLE)


def signed(term: Term, passive: bool) -> Term:
    """The ∓ of the textbooks: minus when active, plus when passive."""
    return term if passive else -term


def jaky(phi: Term) -> Term:
    """K0 of a normally consolidated soil under level ground."""
    return 1 - sin(phi)


def elastic_at_rest(nu: Term) -> Term:
    """K0 of an elastic soil with Poisson's ratio `nu`."""
    return nu / (1 - nu)


def at_rest_under_slope(k0: Term, beta: Term) -> Term:
    """K0 under rising ground, by EN 1997-1 Eq. 9.2."""
    return k0 * (1 + sin(beta))


def rankine_root(phi: Term, beta: Term) -> Term:
    """The square root in Rankine's coefficient for sloping ground."""
    return sqrt(cos(beta) ** 2 - cos(phi) ** 2)


def rankine(phi: Term, beta: Term, root: Term, passive: bool) -> Term:
    """Rankine's Ka or Kp, for a pressure parallel to the ground. Level ground makes no use of `rankine_root`."""
    if beta is ZERO:
        return tan(HALF_RIGHT + signed(phi / 2, passive)) ** 2
    return cos(beta) * ((cos(beta) + signed(root, passive)) / (cos(beta) - signed(root, passive)))


def bell(k: Term, stress: Term, c: Term, passive: bool) -> Term:
    """Bell's pressure in a soil with cohesion `c`, under a vertical effective `stress`: K σ′ ∓ 2c√K."""
    return k * stress if c is ZERO else k * stress + signed(2 * c * sqrt(k), passive)


def closing_stress(phi: Term, c: Term) -> Term:
    """The vertical stress below which Rankine's active pressure is a tension, so that the soil cracks."""
    return 2 * c * tan(HALF_RIGHT + phi / 2)


def seismic_closing_stress(phi: Term, c: Term, psi: Term, kv: Term) -> Term:
    """The same in an earthquake: the stress under which a cracked column just slides on its worst plane."""
    return 2 * c * cos(phi) * cos(psi) / ((1 - kv) * (1 - sin(phi - psi)))


def inclination(eta: Term, delta: Term, passive: bool) -> Term:
    """The angle of Coulomb's thrust on the wall, below the horizontal."""
    return eta - signed(delta, passive)


def coulomb_ratio(phi: Term, delta: Term, beta: Term, eta: Term, passive: bool, psi: Term = ZERO) -> Term:
    """The term under the square root in Coulomb's coefficient or, with `psi`, in Mononobe and Okabe's."""
    lean = inclination(eta, delta, passive) - signed(psi, passive)
    return sin(phi + delta) * sin(phi + signed(beta, passive) - psi) / (cos(lean) * cos(eta - beta))


def coulomb(phi: Term, delta: Term, eta: Term, ratio: Term, passive: bool) -> Term:
    """Coulomb's Ka or Kp, from `coulomb_ratio`."""
    return mononobe_okabe(phi, delta, eta, ratio, passive, ZERO)


def mononobe_okabe(phi: Term, delta: Term, eta: Term, ratio: Term, passive: bool, psi: Term) -> Term:
    """K_AE or K_PE without the factor 1 − kv, from `coulomb_ratio`. It is Coulomb's with gravity tilted by `psi`."""
    lean = inclination(eta, delta, passive) - signed(psi, passive)
    below = cos(psi) * cos(eta) ** 2 * cos(lean) * (1 - signed(sqrt(ratio), passive)) ** 2
    return cos(phi + signed(eta, passive) - psi) ** 2 / below


def seismic_angle(kh: Term, kv: Term) -> Term:
    """ψ, by which the earthquake tilts gravity. A positive `kv` lightens the soil."""
    return arctan(kh / (1 - kv))


def wood(kh: Term, gamma: Term, height: Term) -> Term:
    """Wood's seismic increment of thrust on a wall that does not yield."""
    return kh * gamma * height**2


def westergaard(kh: Term, gamma_w: Term, depth: Term) -> Term:
    """Westergaard's force of free water in an earthquake. It acts at 0.4 of the depth above the bed."""
    return 7 * kh * gamma_w * depth**2 / 12


def seismic_passive_force(phi: Term, weight: Term, inertia: Term, strength: Term) -> Term:
    """The least thrust of a plane passive wedge under level ground, on a smooth and plumb face.

    `weight` is the vertical effective stress, `inertia` is kh times the total stress, and `strength` is σ′ tan φ + c,
    each summed over the depth. In dry sand the result is Mononobe and Okabe's.
    """
    return weight + (2 * strength - inertia) * tan(phi) + 2 * sqrt(strength * (strength - inertia)) / cos(phi)


def implied_friction(state: str, k: Term, beta: Term) -> Term | None:
    """The friction angle for which Rankine's or Jaky's formula gives `k`, if there is one."""
    if state == "passive":
        return 2 * (arctan(sqrt(k)) - HALF_RIGHT) if k.value > 1 else None
    if state == "at_rest":
        level = k / (1 + sin(beta))
        return arctan((1 - level) / sqrt(level * (2 - level))) if level.value < 1 else None
    if k.value >= cos(beta).value:
        return None
    if beta is ZERO:
        return 2 * (HALF_RIGHT - arctan(sqrt(k)))
    return arctan(sqrt((cos(beta) + k) ** 2 / (4 * k * cos(beta) ** 3) - 1))
