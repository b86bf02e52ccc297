"""Passive pressure where the ground in front falls away from the wall.

The face is smooth and plumb, as under level ground. A plain slope has Coulomb's formula. A bench, cohesion, or a slope
that is steeper than the friction angle has none, so the least of all plane wedges is found.
"""

import math
from dataclasses import dataclass

from wallcalc.codes import references as ref
from wallcalc.engine.earth import formulas
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.geometry.soils import FOUNDATION, Soil
from wallcalc.engine.inputs import given, or_zero, subscripted
from wallcalc.model import Fault, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, arctan, constant, cos, least, sin, sqrt, tan

TRIALS, NARROWINGS = 48, 30
NEAREST, FARTHEST = 0.2, 1000.0  # that a wedge may reach, over its depth and the bench together


def wedge_area(depth: Term, reach: Term, fall: Term, bench: Term, beta: Term) -> Term:
    """Of a wedge whose plane comes out at `reach` from the face, where the ground has fallen by `fall`."""
    return reach * (depth + fall) / 2 - fall * (reach - bench - fall / (2 * tan(beta)))


def wedge_force(weight: Term, reach: Term, theta: Term, phi: Term, c: Term, kh: Term, kv: Term) -> Term:
    """The horizontal force that pushes a wedge up a plane at `theta`. The earthquake pulls it away from the wall."""
    return weight * ((1 - kv) * tan(theta + phi) - kh) + c * reach * cos(phi) / (cos(theta) * cos(theta + phi))


def has_formula(site: Site, soil: Soil) -> bool:
    """A pile's length varies, so it always takes the formula, and gains nothing from a bench."""
    wall = site.wall
    return wall.is_embedded or not (wall.toe_bench or soil.c.value or wall.toe_slope > soil.phi.value)


def by_formula(sheet: Sheet, site: Site, soil: Soil) -> Law:
    """Coulomb's coefficient. Cohesion takes the least that it gives on any plane, which is on the safe side."""
    beta, phi, suffix = given(site.wall, "toe_slope"), soil.phi, "" if soil.number == FOUNDATION else soil.suffix
    if beta.value > phi.value + 1e-12:
        which = "friction angle" if phi.exact else "mobilised friction angle"
        message = (
            f"{beta.value:g}° is steeper than the {which} of {soil.name}, {phi.value:.4g}°, so its passive pressure "
            "has no solution; leave toe_slope out, and give the height of the fall as passive_ignored"
        )
        raise WallError(Fault("toe_slope", message))
    ratio = sin(phi) * sin(phi - beta) / cos(beta)
    s = sheet.step(subscripted("s_f", suffix), ratio, Q.NUMBER, "Term under root" + soil.where, ref.COULOMB)
    k = formulas.coulomb(phi, ZERO, ZERO, s, passive=True)
    k = sheet.step(subscripted("K_pf", suffix), k, Q.NUMBER, "Passive, falling ground" + soil.where, ref.COULOMB)
    c = soil.c * cos(beta) * cos(phi) / ((1 + sin(beta - phi)) * sqrt(k))
    return Law(k, sheet.name(subscripted("c_β", suffix), c, Q.PRESSURE, "Cohesion as it counts"), True, ref.COULOMB)


def reduced(sheet: Sheet, site: Site, soil: Soil, level: Law) -> Law:
    """The law for level ground, scaled by what a wedge of this soil keeps of its force on the real ground."""
    if site.wall.toe_slope <= 0:
        return level
    ground, suffix = _Ground.of(sheet, site, soil), soil.suffix if soil.phi.value else subscripted(soil.suffix, "u")
    force = ground.least_force(sheet, suffix, ZERO, ZERO)
    whole = level.k * ground.gamma * ground.depth**2 / 2 + 2 * level.c * sqrt(level.k) * ground.depth
    whole = sheet.step(subscripted("P_0", suffix), whole, Q.FORCE, "The same, level ground")
    share = least(force / whole, ONE) if force.value > whole.value else force / whole
    share = sheet.step(subscripted("r_f", suffix), share, Q.NUMBER, "Share left by the fall" + soil.where)
    k = sheet.step(subscripted("K_pβ", suffix), share * level.k, Q.NUMBER, "Passive, falling ground")
    c = sheet.name(subscripted("c_β", suffix), level.c * sqrt(share), Q.PRESSURE, "Cohesion as it counts")
    return Law(k, c, True, ref.TRIAL_WEDGE)


def seismic_share(sheet: Sheet, site: Site, soil: Soil, suffix: str, kh: Term, kv: Term) -> Term:
    """What an earthquake leaves of the passive force of this soil under the falling ground."""
    sheet.note("The ground falls, so the wedge under it is found with and without the earthquake:")
    ground = _Ground.of(sheet, site, soil)
    if not (still := ground.least_force(sheet, suffix, ZERO, ZERO)).value:
        return ZERO
    return ground.least_force(sheet, suffix + "E", kh, kv) / still


@dataclass(frozen=True)
class _Ground:
    """The ground in front, as though all of it were one soil at its heaviest."""

    depth: Term
    bench: Term
    beta: Term
    drop: float
    gamma: Term
    phi: Term
    c: Term

    @classmethod
    def of(cls, sheet: Sheet, site: Site, soil: Soil) -> "_Ground":
        wall = site.wall
        depth = sheet.name("h_p", site.embedment - site.key_foot, Q.LENGTH, "Depth of the passive wedge")
        bench, drop = (ZERO, None) if wall.is_embedded else (or_zero(wall, "toe_bench"), wall.toe_drop)
        gamma = soil.gamma if site.higher_water is None else soil.gamma_sat
        phi = soil.phi if soil.phi.value else ZERO
        return cls(depth, bench, given(wall, "toe_slope"), drop or math.inf, gamma, phi, soil.c)

    def least_force(self, sheet: Sheet, suffix: str, kh: Term, kv: Term) -> Term:
        reach = self._critical_reach(kh, kv)
        if self._force(Sheet(), "", reach, kh, kv).value <= 0:
            sheet.note("The falling ground would slide by itself, so it gives no passive resistance.")
            return sheet.step(subscripted("P_β", suffix), constant(0), Q.FORCE, "Least wedge")
        return self._force(sheet, suffix, reach, kh, kv)

    def _force(self, sheet: Sheet, suffix: str, reach: float, kh: Term, kv: Term) -> Term:
        def step(symbol: str, term: Term, quantity: Q, description: str) -> Term:
            return sheet.step(subscripted(symbol, suffix), term, quantity, description, ref.TRIAL_WEDGE)

        x, fall = step("x_β", Term(reach), Q.LENGTH, "Reach of the wedge, by search"), ZERO
        if reach > self.bench.value:
            fall = (x - self.bench) * tan(self.beta)
            fall = step(
                "z_β", fall if fall.value < self.drop else constant(self.drop), Q.LENGTH, "Fall of ground there"
            )
        theta = step("θ_β", arctan((self.depth - fall) / x), Q.ANGLE, "Its plane, from horizontal")
        weight = step("W_β", self.gamma * wedge_area(self.depth, x, fall, self.bench, self.beta), Q.FORCE, "Its weight")
        if theta.value + self.phi.value >= 89:
            return Term(math.inf)
        return step("P_β", wedge_force(weight, x, theta, self.phi, self.c, kh, kv), Q.FORCE, "Least wedge")

    def _critical_reach(self, kh: Term, kv: Term) -> float:
        """A fall that is deeper than the wedge ends the search at its foot, as no plane comes out beyond that."""
        size = self.depth.value + self.bench.value
        foot = self.bench.value + self.drop / tan(self.beta).value
        low, high = (
            NEAREST * self.depth.value,
            min(foot if self.drop >= self.depth.value else math.inf, FARTHEST * size),
        )

        def force(reach: float) -> float:
            return self._force(Sheet(), "", reach, kh, kv).value

        def refined(index: int) -> float:
            low, high = tried[max(index - 1, 0)], tried[min(index + 1, TRIALS)]
            for _ in range(NARROWINGS):
                third = (high - low) / 3
                low, high = (low + third, high) if force(low + third) > force(high - third) else (low, high - third)
            return float(low + high) / 2

        tried = [low * (high / low) ** (n / TRIALS) for n in range(TRIALS + 1)]
        forces = [math.inf, *map(force, tried), math.inf]
        hollows = (n for n in range(TRIALS + 1) if forces[n] >= forces[n + 1] < forces[n + 2])
        return min(map(refined, hollows), key=force)
