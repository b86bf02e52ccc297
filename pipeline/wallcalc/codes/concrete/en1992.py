"""EN 1992-1-1:2004 with its recommended values, for classes up to C50/60 and ribbed bars."""

from typing import ClassVar

from wallcalc.codes.code import Factor
from wallcalc.codes.concrete.metric import Metric
from wallcalc.codes.concrete.notation import EN_1992, Notation
from wallcalc.codes.concrete.rules import (
    Anchorage,
    Bending,
    Block,
    Clauses,
    Distribution,
    InService,
    Materials,
    Plain,
    Serviceability,
    Slab,
    System,
    clamping,
    crack_limit,
    durability_cover,
    less_lift,
    modifier,
    ratio,
    stress_in_service,
)
from wallcalc.codes.references import Reference
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, PI, ZERO, Term, constant, greatest, least, sqrt

EC2 = Reference(
    "EN 1992-1-1",
    "EN 1992-1-1:2004, Eurocode 2: Design of concrete structures. General rules. Sections 3, 6, 8, 9 and 12.",
)


SYSTEMS = {"cantilever": 0.4, "pinned": 1.0, "fixed": 1.3}  # K, from Table 7.4N


def effective_tension_depth(h: Term, d: Term, axis: Term) -> Term:
    """h_c,ef of §7.3.2(3)."""
    return least(2.5 * (h - d), (h - axis) / 3, h / 2)


def mean_strain(stress: Term, tensile: Term, modular_ratio: Term, rho: Term, modulus: Term) -> Term:
    """ε_sm − ε_cm of Expression 7.9, with k_t = 0.4 for long-term load."""
    return greatest(stress - 0.4 * tensile * (1 + modular_ratio * rho) / rho, 0.6 * stress) / modulus


def crack_spacing(cover: Term, bar: Term, rho: Term) -> Term:
    """s_r,max of Expression 7.11, for ribbed bars in bending."""
    return 3.4 * cover + 0.17 * bar / rho


def _strengths(sheet: Sheet, metric: Metric) -> tuple[Term, Term]:
    """fck in MPa, and fctm in the wall's units."""
    metric.within("concrete_strength", metric.materials.concrete, 12, 50, EC2.name)
    f_ck = metric.strength(sheet)
    return f_ck, sheet.step("f_ctm", 0.3 * f_ck ** ratio(2, 3) * metric.mpa, Q.STRESS, "Mean tensile strength", EC2)


class En1992(Serviceability):
    FACTORS: ClassVar[tuple[Factor, ...]] = (
        Factor("gamma_concrete", 1.5, "γ_C", "Partial factor, concrete", "EN 1992-1-1 Table 2.1N", 1, 2),
        Factor("gamma_steel", 1.15, "γ_S", "Partial factor, reinforcement", "EN 1992-1-1 Table 2.1N", 1, 2),
        Factor("alpha_cc", 1.0, "α_cc", "Long-term factor, compression", "EN 1992-1-1 §3.1.6", 0.8, 1),
        Factor("alpha_plain", 0.8, "α_pl", "The same, plain concrete", "EN 1992-1-1 §12.3.1", 0.5, 1),
        durability_cover(25, 10, "EN 1992-1-1 Table 4.4N"),
        crack_limit(0.3, "EN 1992-1-1 Table 7.1N"),
        Factor("cover_deviation", 10, "Δc_dev", "Allowance on cover, in mm", "EN 1992-1-1 §4.4.1.3", 0, 20),
    )
    CLAUSES: ClassVar[Clauses] = Clauses(
        "EN 1992-1-1 §6.1, §5.6.3",
        "EN 1992-1-1 §6.2.2",
        "EN 1992-1-1 §9.2.1.1",
        "EN 1992-1-1 §9.3.1.1, §8.2",
        "EN 1992-1-1 §8.4",
        "EN 1992-1-1 §9.3.1.1, §9.6.3",
        "EN 1992-1-1 §4.4.1",
        "EN 1992-1-1 §8.7.3",
        "EN 1992-1-1 §6.2.5",
        "EN 1992-1-1 §7.3.4",
        "EN 1992-1-1 §7.4.2",
    )
    REFERENCE: ClassVar[Reference] = EC2
    NOTATION: ClassVar[Notation] = EN_1992
    TOE_SHEAR: ClassVar[float] = 1.0
    EXPOSURE: ClassVar[str] = "The least cover is that for classes XC2 and S4, unless the project sets another."
    ON_BLINDING: ClassVar[bool] = True
    THICKEST_BAR: ClassVar[float] = 1.0
    IN_SERVICE: ClassVar[InService] = "always"
    LEFT_OUT: ClassVar[str] = "Early thermal and shrinkage cracking, and fire."

    def __init__(self, sheet: Sheet, materials: Materials) -> None:
        assert materials.steel
        self.materials = materials
        self.metric = Metric(materials)
        self.f_yk, factors = materials.steel, materials.factors
        self.f_ck, self.f_ctm = _strengths(sheet, self.metric)
        self.metric.within("steel_strength", self.f_yk, 400, 600, EC2.name)
        self.gamma = factors["gamma_concrete"].term

        f_cd = factors["alpha_cc"].term * materials.concrete / self.gamma
        self.f_cd = sheet.step("f_cd", f_cd, Q.STRESS, "Design strength of concrete", EC2)
        f_yd = sheet.step("f_yd", self.f_yk / factors["gamma_steel"].term, Q.STRESS, "Design strength of bars", EC2)
        bond = 2.25 * (0.7 * self.f_ctm) / self.gamma
        self.bond = sheet.step("f_bd", bond, Q.STRESS, "Bond, in good conditions", EC2)
        deepest = sheet.step("ξ_max", constant(0.45), Q.NUMBER, "Greatest `x`/`d`", EC2)
        self.block = Block(0.8 * self.f_cd, constant(0.4), f_yd, ONE, deepest)

    @staticmethod
    def plain(sheet: Sheet, materials: Materials) -> Plain:
        _, f_ctm = _strengths(sheet, Metric(materials))
        alpha, gamma = materials.factors["alpha_plain"].term, materials.factors["gamma_concrete"].term
        return Plain(
            alpha * 0.7 * f_ctm / gamma,
            alpha * materials.concrete / gamma,
            alpha * 0.7 * f_ctm / (1.5 * gamma),
            "EN 1992-1-1 §12.3.1",
            "EN 1992-1-1 §12.3.1",
            "EN 1992-1-1 §12.6.3",
        )

    def shear(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        b, d, metric = self.materials.strip.b, slab.shear_d, self.metric
        k = sheet.step("k", least(1 + sqrt(200 / (d * metric.per_size)), constant(2)), Q.NUMBER, "Size effect")
        rho = sheet.step("ρ_l", least(100 * slab.area / (b * d), constant(2)), Q.PERCENT, "Steel ratio")
        steel = 0.18 * k * (rho * self.f_ck) ** ratio(1, 3) / self.gamma
        stress = greatest(steel, 0.035 * k**1.5 * sqrt(self.f_ck)) * metric.mpa
        stress = less_lift(stress, constant(0.15), self.materials.strip, slab)
        return sheet.step("v_Rd,c", stress, Q.STRESS, "Shear strength") * b * d

    def least_area(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        return greatest(0.26 * self.f_ctm / self.f_yk, constant(0.0013)) * self.materials.strip.b * slab.d

    def widest(self, sheet: Sheet, slab: Slab) -> Term:
        return least(2 * slab.h, self.metric.mm(250))

    def least_cover(self, bar: Term, footing: bool, cast: bool) -> Term:
        factors, metric = self.materials.factors, self.metric
        exposure = self.materials.exposure
        exposed = self.materials.for_exposure("durability_cover", exposure.cover if exposure else 0) / metric.per_size
        nominal = greatest(exposed, bar) + factors["cover_deviation"].term / metric.per_size
        return greatest(nominal, metric.mm(40)) if cast else nominal

    def gap(self, bar: float) -> float:
        return max(bar, self.metric.mm(25).value)

    def anchorage(self, sheet: Sheet, slab: Slab, used: Term) -> Anchorage:
        d_b, metric = slab.bar, self.metric
        bond = modifier("η_1", 0.7 if slab.below + d_b.value > metric.mm(250).value else 1) * self.bond
        if (bar := d_b * metric.per_size).value > 32:
            bond *= (132 - bar) / 100
        stress = self.block.steel * used
        basic = sheet.step("l_b,rqd", d_b * stress / (4 * bond), Q.SIZE, "Basic anchorage length")
        half_gap = (slab.spacing - d_b) / 2
        c_d = slab.cover if slab.cover.value <= half_gap.value else half_gap
        alpha = 1 - 0.15 * (c_d - d_b) / d_b
        alpha = sheet.step("α_2", least(greatest(alpha, constant(0.7)), constant(1)), Q.NUMBER, "Cover factor")
        floor = 10 * d_b, metric.mm(100)
        hooked = greatest(modifier("α_1", 0.7 if half_gap.value > 3 * d_b.value else 1) * basic, *floor)

        # §8.3: half the mandrel of Expression 8.1, and of Table 8.1N.
        crushing = stress * PI * d_b * (2 * d_b / slab.spacing + 0.5) / (8 * self.f_cd)
        radius = greatest(crushing, (2 if bar.value <= 16 else 3.5) * d_b)
        return Anchorage(greatest(alpha * basic, *floor), hooked, (hooked, radius))

    def lap(self, sheet: Sheet, slab: Slab, used: Term) -> Term:
        """α6 is 1.5, as all the bars are lapped at one section."""
        straight = Term(self.anchorage(Sheet(), slab, used).straight.value, EN_1992.straight, Q.SIZE)
        return greatest(1.5 * straight, 15 * slab.bar, self.metric.mm(200))

    def joint(self, sheet: Sheet, slab: Slab, share: Term) -> Term:
        """A smooth face has c = 0.2 and μ = 0.6. The cohesion is lost under a lift."""
        strip = self.materials.strip
        cohesion = 0.2 * (0.7 * self.f_ctm) / self.gamma * strip.b * slab.d if slab.lift is ZERO else ZERO
        most = 0.3 * (1 - self.f_ck / 250) * self.f_cd * strip.b * slab.d
        return least(cohesion + 0.6 * clamping(strip, slab, share * self.block.steel), most)

    def crack(self, sheet: Sheet, slab: Slab) -> tuple[Term, Term]:
        metric, strip = self.metric, self.materials.strip
        modulus = Term(200_000 * metric.mpa.value, "E_s", Q.STRESS, True)
        alpha = sheet.step("α_e", 200 / (22 * ((self.f_ck + 8) / 10) ** 0.3), Q.NUMBER, "Modular ratio, `E_s`/`E_cm`")
        axis, stress = stress_in_service(sheet, strip, slab, alpha)
        depth = sheet.step("h_c,ef", effective_tension_depth(slab.h, slab.d, axis), Q.SIZE, "Depth in tension")
        rho = sheet.step("ρ_p,eff", slab.area / (strip.b * depth), Q.NUMBER, "Steel ratio there")
        strain = 1000 * mean_strain(stress, self.f_ctm, alpha, rho, modulus)
        strain = sheet.step("Δε", strain, Q.NUMBER, "`ε_sm` − `ε_cm`, in thousandths")
        close = slab.spacing.value <= 5 * (slab.cover.value + slab.bar.value / 2)
        apart = crack_spacing(slab.cover, slab.bar, rho) if close else 1.3 * (slab.h - axis)
        apart = sheet.step("s_r,max", apart, Q.SIZE, "Spacing of cracks")
        width = sheet.step("w_k", metric.per_size * apart * strain / 1000, Q.CRACK, "Crack width", EC2)
        return width, self.materials.factors["crack_width"].term

    def span_depth(self, sheet: Sheet, slab: Slab, used: Term, system: System) -> Term:
        k, root = Term(SYSTEMS[system], "K", exact=True), sqrt(self.f_ck)
        required = used * slab.area / (self.materials.strip.b * slab.d)
        ratio = sheet.step("r_ρ", root / (1000 * required), Q.NUMBER, "`ρ_0` over the `ρ` required")
        basic = 11 + 1.5 * root * ratio + (3.2 * root * (ratio - 1) ** 1.5 if ratio.value > 1 else ZERO)
        return k * least(basic * 500 * self.metric.mpa / self.f_yk, constant(40))

    def distribution(self, slab: Slab) -> Distribution:
        spacing = min(3 * slab.h.value, self.metric.mm(400).value)
        if slab.footing:
            return Distribution(0.2 * slab.area, spacing, 1)
        return Distribution(greatest(0.25 * slab.area, 0.001 * self.materials.strip.b * slab.h / 2), spacing, 2)

    def shallowest(self, slab: Slab) -> tuple[Term, Term, str] | None:
        return None
