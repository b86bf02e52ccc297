"""IS 456:2000, by the limit state method. Bars of 250 MPa are taken as plain, and those from 415 MPa as deformed."""

from bisect import bisect_right
from math import log10
from typing import ClassVar

from wallcalc.codes.code import Factor
from wallcalc.codes.concrete.metric import Metric
from wallcalc.codes.concrete.notation import IS_456, Notation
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
    ratio,
    stress_in_service,
)
from wallcalc.codes.references import Reference
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, PI, ZERO, Term, constant, greatest, hypot, least, sqrt

IS = Reference(
    "IS 456:2000", "IS 456:2000, Plain and Reinforced Concrete: Code of Practice. Clauses 26, 32, 34, 38 and 40."
)
PERCENTS = (0.15, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0)
TABLE_19 = {
    15: (0.28, 0.35, 0.46, 0.54, 0.60, 0.64, 0.68, 0.71, 0.71, 0.71, 0.71, 0.71, 0.71),
    20: (0.28, 0.36, 0.48, 0.56, 0.62, 0.67, 0.72, 0.75, 0.79, 0.81, 0.82, 0.82, 0.82),
    25: (0.29, 0.36, 0.49, 0.57, 0.64, 0.70, 0.74, 0.78, 0.82, 0.85, 0.88, 0.90, 0.92),
    30: (0.29, 0.37, 0.50, 0.59, 0.66, 0.71, 0.76, 0.80, 0.84, 0.88, 0.91, 0.94, 0.96),
    35: (0.29, 0.37, 0.50, 0.59, 0.67, 0.73, 0.78, 0.82, 0.86, 0.90, 0.93, 0.96, 0.99),
    40: (0.30, 0.38, 0.51, 0.60, 0.68, 0.74, 0.79, 0.84, 0.88, 0.92, 0.95, 0.98, 1.01),
}
BOND = {20: 1.2, 25: 1.4, 30: 1.5, 35: 1.7, 40: 1.9}  # of plain bars, §26.2.1.1
DEEPEST = {250: 0.53, 415: 0.48, 500: 0.46}  # §38.1
ROUNDING = 0.05  # MPa, so that a grade converted to psi is still that grade


def _grade(strength: Term) -> int:
    """The column of a table: the grade at or next below this strength."""
    return max(grade for grade in TABLE_19 if grade <= strength.value + ROUNDING)


class Is456(Serviceability):
    FACTORS: ClassVar[tuple[Factor, ...]] = (
        Factor(
            "plain_tension", 0.33, "k_t", "Share of the modulus of rupture, plain concrete", "Not in IS 456", 0, 0.67
        ),
        durability_cover(30, 20, "IS 456 Table 16"),
        crack_limit(0.2, "IS 456 §35.3.2"),  # for a member in contact with soil
    )
    CLAUSES: ClassVar[Clauses] = Clauses(
        "IS 456 §38.1",
        "IS 456 §40.2, Table 19",
        "IS 456 §26.5.2",
        "IS 456 §26.3",
        "IS 456 §26.2",
        "IS 456 §26.5.2.1, §32.5",
        "IS 456 §26.4, Table 16",
        "IS 456 §26.2.5.1",
        "Shear friction, after ACI 318-19 §22.9",
        "IS 456 §35.3.2, Annex F",
        "IS 456 §23.2.1",
    )
    REFERENCE: ClassVar[Reference] = IS
    NOTATION: ClassVar[Notation] = IS_456
    TOE_SHEAR: ClassVar[float] = 1.0
    EXPOSURE: ClassVar[str] = "The least cover is that for moderate exposure, unless the project sets another."
    ON_BLINDING: ClassVar[bool] = False
    THICKEST_BAR: ClassVar[float] = 1 / 8
    IN_SERVICE: ClassVar[InService] = "always"
    LEFT_OUT: ClassVar[str] = "Early thermal and shrinkage cracking, and fire."

    def __init__(self, sheet: Sheet, materials: Materials) -> None:
        assert materials.steel
        self.materials = materials
        self.metric = metric = Metric(materials)
        f_ck, f_y = materials.concrete, materials.steel
        metric.within("concrete_strength", f_ck, 20, 55, IS.name)
        metric.within("steel_strength", f_y, 240, 550, IS.name)
        self.grade = _grade(metric.strength(sheet))
        yield_mpa = f_y.value / metric.mpa.value
        self.deformed = yield_mpa >= 410  # Grade 60 is 414 MPa

        design = 0.87 * f_y
        listed = [constant(depth) for grade, depth in DEEPEST.items() if abs(grade - yield_mpa) < ROUNDING]
        deepest = listed[0] if listed else 0.0035 / (0.0055 + design / (200_000 * metric.mpa))
        deepest = sheet.step("ξ_max", deepest, Q.NUMBER, "Greatest `x_u`/`d`", IS)
        bond = (1.6 if self.deformed else 1) * Term(BOND[self.grade], "τ_bd,0", exact=True) * metric.mpa
        kind = "deformed" if self.deformed else "plain"
        self.bond = sheet.step("τ_bd", bond, Q.STRESS, f"Bond, M{self.grade}, {kind} bars", IS)
        self.block = Block(0.36 * f_ck, constant(0.42), design, ONE, deepest)

    @staticmethod
    def plain(sheet: Sheet, materials: Materials) -> Plain:
        metric = Metric(materials)
        metric.within("concrete_strength", materials.concrete, 15, 55, IS.name)
        f_ck = metric.strength(sheet)
        return Plain(
            materials.factors["plain_tension"].term * 0.7 * sqrt(f_ck) * metric.mpa,
            0.4 * materials.concrete,
            constant(TABLE_19[_grade(f_ck)][0]) * metric.mpa,
            "After IS 456 §6.2.2",
            "After IS 456 §39.3",
            "After IS 456 Table 19",
        )

    def shear(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        b, d, metric, column = self.materials.strip.b, slab.shear_d, self.metric, TABLE_19[self.grade]
        sheet.step("τ_v", slab.shear * self.materials.strip.force / (b * d), Q.STRESS, "Nominal shear stress")
        p_t = sheet.step("p_t", 100 * slab.area / (b * d), Q.PERCENT, "Steel ratio")
        row = max(bisect_right(PERCENTS, p_t.value) - 1, 0)
        tau = constant(column[row])
        if PERCENTS[0] < p_t.value < PERCENTS[-1]:
            rise, run = constant(column[row + 1]) - tau, constant(PERCENTS[row + 1]) - PERCENTS[row]
            tau += rise * (p_t - PERCENTS[row]) / run
        symbol = "τ_c" if slab.lift is ZERO else "τ_c,0"
        tau = sheet.step(symbol, tau * metric.mpa, Q.STRESS, f"From Table 19, M{self.grade}")
        if slab.lift is not ZERO:  # IS 456 has no rule for it
            tau = less_lift(tau, ratio(1, 6), self.materials.strip, slab)
            tau = sheet.step("τ_c", tau, Q.STRESS, "Less the lift, as in ACI 318")
        k = least(greatest(1.6 - slab.shear_h * metric.per_size / 500, constant(1)), constant(1.3))
        return sheet.step("k", k, Q.NUMBER, "Thin slab factor") * tau * b * d

    def least_area(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        return (0.0012 if self.deformed else 0.0015) * self.materials.strip.b * slab.h

    def widest(self, sheet: Sheet, slab: Slab) -> Term:
        return least(3 * slab.d, self.metric.mm(300))

    def least_cover(self, bar: Term, footing: bool, cast: bool) -> Term:
        exposure = self.materials.exposure
        exposed = (
            self.materials.for_exposure("durability_cover", exposure.cover if exposure else 0) / self.metric.per_size
        )
        return greatest(exposed, bar, *[self.metric.mm(50)] * (footing or cast))

    def gap(self, bar: float) -> float:
        return max(bar, self.metric.mm(25).value)

    def anchorage(self, sheet: Sheet, slab: Slab, used: Term) -> Anchorage:
        d_b = slab.bar
        stress = sheet.step("σ_s", self.block.steel * used, Q.STRESS, "Stress in the bars")
        length = greatest(d_b * stress / (4 * self.bond), 12 * d_b)
        named = Term(length.value, IS_456.straight, Q.SIZE)
        bearing = stress * PI * d_b * (1 + 2 * d_b / slab.spacing) / (6 * self.materials.concrete)  # §26.2.2.5
        # A 90° bend is worth 8 diameters from its start, which lies 5 diameters short of its outside.
        return Anchorage(length, named - 3 * d_b, (named, greatest(bearing, 4 * d_b)))

    def lap(self, sheet: Sheet, slab: Slab, used: Term) -> Term:
        full = sheet.step("L_d,y", slab.bar * self.block.steel / (4 * self.bond), Q.SIZE, "Development length at yield")
        return greatest(full, 30 * slab.bar)

    def joint(self, sheet: Sheet, slab: Slab, share: Term) -> Term:
        """IS 456 has no rule. This is ACI 318's, with its ϕ of 0.75 and its limits, and 0.8 f_ck for the cylinder."""
        strip, mpa, f_y = self.materials.strip, self.metric.mpa, self.materials.steel
        assert f_y
        f_y = least(f_y, 420 * mpa) if f_y.value > 420 * mpa.value else f_y
        most = least(0.16 * self.materials.concrete, 5.5 * mpa) * strip.b * slab.h
        return 0.75 * least(0.6 * clamping(strip, slab, share * f_y), most)

    def crack(self, sheet: Sheet, slab: Slab) -> tuple[Term, Term]:
        """At the face, midway between two bars. Creep halves the concrete's modulus."""
        metric, strip, exposure = self.metric, self.materials.strip, self.materials.exposure
        modulus = Term(200_000 * metric.mpa.value, "E_s", Q.STRESS, True)
        long_term = 2500 * sqrt(self.materials.concrete / metric.mpa)
        axis, stress = stress_in_service(
            sheet, strip, slab, sheet.step("m", 200_000 / long_term, Q.NUMBER, "Modular ratio")
        )
        tension, lever = slab.h - axis, slab.d - axis
        strain = (stress - metric.mpa * strip.b * tension / (3 * slab.area)) * tension / (modulus * lever)
        strain = sheet.step("ε_m", greatest(1000 * strain, constant(0)), Q.NUMBER, "Mean strain at face, thousandths")
        reach = hypot(slab.spacing / 2, slab.h - slab.d) - slab.bar / 2
        reach = sheet.step("a_cr", reach, Q.SIZE, "From there to the nearest bar")
        width = 3 * metric.per_size * reach * strain / (1000 * (1 + 2 * (reach - slab.cover) / tension))
        limit = self.materials.for_exposure("crack_width", exposure.crack if exposure else 0)
        return sheet.step("w_cr", width, Q.CRACK, "Crack width", IS), limit

    def span_depth(self, sheet: Sheet, slab: Slab, used: Term, system: System) -> Term:
        """A fixed foot is given no more than a pinned one. Figure 4 is read by the usual fit to its curves."""
        assert self.materials.steel
        stress = sheet.step("f_s", 0.58 * self.materials.steel * used / self.metric.mpa, Q.NUMBER, "Bar stress, MPa")
        percent = 100 * slab.area.value / (self.materials.strip.b.value * slab.d.value)
        read = 1 / max(0.225 + 0.00322 * stress.value + 0.625 * log10(percent), 0.5)
        factor = sheet.step("k_t", Term(read), Q.NUMBER, f"From Figure 4, for {percent:.2f}% of steel")
        return (7 if system == "cantilever" else 20) * factor

    def distribution(self, slab: Slab) -> Distribution:
        mm, area = self.metric.mm, self.materials.strip.b * slab.h
        spacing = min(5 * slab.d.value, mm(300).value)
        if slab.footing:
            return Distribution((0.0012 if self.deformed else 0.0015) * area, spacing, 1)
        faces = 2 if slab.h.value > mm(200).value else 1
        # 0.20 % holds for deformed bars up to 16 mm, which serve to 1.3 m thick.
        share = 0.002 if self.deformed and slab.h.value <= mm(1300).value else 0.0025
        return Distribution(share * area / faces, min(spacing, 3 * slab.h.value), faces)

    def shallowest(self, slab: Slab) -> tuple[Term, Term, str] | None:
        return self.metric.mm(150), slab.h, "IS 456 §34.1.2"
