"""AASHTO LRFD Section 5, which is written in kips and inches. Normal-weight concrete and uncoated bars."""

from typing import ClassVar

from wallcalc.codes.code import Factor
from wallcalc.codes.concrete.aci318 import PHI_PLAIN, Aci318
from wallcalc.codes.concrete.notation import AASHTO, Notation
from wallcalc.codes.concrete.rules import (
    MM_PER_INCH,
    Anchorage,
    Bending,
    Block,
    Clauses,
    Distribution,
    InService,
    Materials,
    Plain,
    Slab,
    clamping,
    modifier,
    stress_in_service,
)
from wallcalc.codes.references import Reference
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ONE, Term, constant, greatest, least, sqrt

LRFD = Reference(
    "AASHTO LRFD, Section 5", "AASHTO LRFD Bridge Design Specifications, 9th edition (2020), Section 5: Concrete."
)


def _bounded(term: Term, lowest: float, highest: float) -> Term:
    """A bound prints only where it governs."""
    if term.value < lowest:
        return greatest(term, constant(lowest))
    return least(term, constant(highest)) if term.value > highest else term


class Aashto:
    FACTORS: ClassVar[tuple[Factor, ...]] = (
        Factor("phi_flexure", 0.9, "ϕ_f", "Resistance factor, flexure", "AASHTO LRFD 5.5.4.2", 0.5, 1),
        Factor("phi_shear", 0.9, "ϕ_v", "Resistance factor, shear", "AASHTO LRFD 5.5.4.2", 0.5, 1),
        Factor("exposure", 1.0, "γ_e", "Exposure factor, crack control", "AASHTO LRFD 5.6.7", 0.25, 1),
        Factor("yield_ratio", 0.67, "γ_3", "Yield over tensile strength of bars", "AASHTO LRFD 5.6.3.3", 0.67, 1),
        Factor("cover_factor", 1.0, "k_w", "On cover, for the water-cement ratio", "AASHTO LRFD 5.10.1", 0.8, 1.2),
        PHI_PLAIN,
    )
    CLAUSES: ClassVar[Clauses] = Clauses(
        "AASHTO LRFD 5.6.3.2, 5.6.2.1",
        "AASHTO LRFD 5.7.3.3, 5.7.3.4.2",
        "AASHTO LRFD 5.6.3.3, 5.10.6",
        "AASHTO LRFD 5.10.3, 5.6.7",
        "AASHTO LRFD 5.10.8.2",
        "AASHTO LRFD 5.10.6",
        "AASHTO LRFD Table 5.10.1-1",
        "AASHTO LRFD 5.10.8.4.3a",
        "AASHTO LRFD 5.7.4",
    )
    REFERENCE: ClassVar[Reference] = LRFD
    NOTATION: ClassVar[Notation] = AASHTO
    TOE_SHEAR: ClassVar[float] = 0.9  # dv is never less
    EXPOSURE: ClassVar[str] = "The least cover is that for uncoated bars, away from salt and the coast."
    ON_BLINDING: ClassVar[bool] = False
    THICKEST_BAR: ClassVar[float] = 1.0
    IN_SERVICE: ClassVar[InService] = "always"
    LEFT_OUT: ClassVar[str] = "Deflection, for which this code sets a wall no limit; early cracking; and fire."

    def __init__(self, sheet: Sheet, materials: Materials) -> None:
        assert materials.steel
        self.materials = materials
        pick, f_c = materials.strip.pick, materials.concrete
        self.f_y = f_y = materials.steel
        materials.within("concrete_strength", f_c, pick(16.5, 2400), pick(69, 10000), LRFD.name)
        materials.within("steel_strength", f_y, pick(275, 40000), pick(520, 75000), LRFD.name)
        self.ksi = constant(pick(6.894757, 1000))  # one ksi, and ...
        self.inch = constant(MM_PER_INCH) if materials.strip.units == "si" else ONE  # ... one inch, in the wall's units

        self.f_c_ksi = sheet.step("f′_c,ksi", f_c / self.ksi, Q.NUMBER, "Concrete strength in ksi")
        self.f_y_ksi = sheet.step("f_y,ksi", f_y / self.ksi, Q.NUMBER, "Steel strength in ksi")
        beta = constant(0.85)
        if self.f_c_ksi.value > 4:
            beta = greatest(0.85 - 0.05 * (self.f_c_ksi - 4), constant(0.65))
        beta = sheet.step("β_1", beta, Q.NUMBER, "Depth of stress block", LRFD)
        deepest = sheet.step(
            "ξ_max", 0.003 / (0.003 + Term(0.005, "ε_tl", exact=True)), Q.NUMBER, "Tension-controlled `c`/`d`", LRFD
        )
        self.f_r = sheet.step("f_r", 0.24 * sqrt(self.f_c_ksi) * self.ksi, Q.STRESS, "Modulus of rupture", LRFD)
        self.e_s = sheet.step(
            "E_s", Term(29000, "E_s,ksi", exact=True) * self.ksi, Q.STRESS, "Modulus of the bars", LRFD
        )
        self.n = sheet.step("n", 29000 / (2500 * self.f_c_ksi**0.33), Q.NUMBER, "Modular ratio", LRFD)
        self.block = Block(0.85 * f_c * beta, 0.5 * beta, f_y, materials.factors["phi_flexure"].term, deepest)

    @staticmethod
    def plain(sheet: Sheet, materials: Materials) -> Plain:
        """Section 5 has no strengths for plain concrete."""
        return Aci318.plain(sheet, materials)

    def shear(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        strip = self.materials.strip
        lever = bending.lever + (slab.shear_d - slab.d)
        d_v = sheet.step("d_v", greatest(lever, 0.9 * slab.shear_d, 0.72 * slab.shear_h), Q.SIZE, "Shear depth")
        shear = slab.shear * strip.force
        chord = slab.moment * strip.moment / d_v
        pull = (chord + shear if chord.value >= shear.value else 2 * shear) + HALF * slab.lift * strip.force
        strain = pull / (self.e_s * slab.area)
        strain = sheet.step("ε_s", _bounded(1000 * strain, 0, 6), Q.NUMBER, "Bar strain, in thousandths")
        cracks = _bounded(d_v / self.inch, 12, 80)  # sxe, with ¾ in aggregate
        beta = sheet.step("β", 4.8 / (1 + 0.75 * strain) * (51 / (39 + cracks)), Q.NUMBER, "Shear factor")
        phi = self.materials.factors["phi_shear"].term
        return phi * 0.0316 * beta * sqrt(self.f_c_ksi) * self.ksi * strip.b * d_v

    def least_area(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        strip = self.materials.strip
        cracking = self.materials.factors["yield_ratio"].term * 1.6 * self.f_r * self._modulus(slab) / strip.moment
        moment = sheet.step("M_min", least(1.33 * slab.moment, cracking), Q.MOMENT, "Least resistance")
        shrinkage = sheet.step("A_s,t", self._shrinkage(slab), Q.STEEL_AREA, "Shrinkage steel")
        return greatest(slab.area * moment / bending.resistance, shrinkage)

    def widest(self, sheet: Sheet, slab: Slab) -> Term:
        strip, limits = self.materials.strip, (1.5 * slab.h, self._shrinkage_spacing(slab))
        if slab.service is None:
            return least(*limits)
        moment = slab.service * strip.moment
        if sheet.step("f_ct", moment / self._modulus(slab), Q.STRESS, "Uncracked stress in service").value <= (
            0.8 * self.f_r.value
        ):
            sheet.note("As `f_ct` ≤ 0.8 `f_r`, crack control does not limit the spacing.")
            return least(*limits)
        _, f_ss = stress_in_service(sheet, strip, slab, self.n)
        if f_ss.value > 0.6 * self.f_y.value:
            sheet.note("`f_ss` is over 0.6 `f_y`, so this area of steel controls cracks at no spacing.")
            return constant(0)
        d_c = sheet.step("d_c", slab.h - slab.d, Q.SIZE, "Cover to bar centre")
        beta = sheet.step("β_s", 1 + d_c / (0.7 * slab.d), Q.NUMBER, "Strain at face over bars")
        exposure = self.materials.factors["exposure"].term
        return least(*limits, 700 * exposure * self.ksi * self.inch / (beta * f_ss) - 2 * d_c)

    def least_cover(self, bar: Term, footing: bool, cast: bool) -> Term:
        """In SI units the inches are rounded, as the metric editions have them."""
        pick, exposure = self.materials.strip.pick, self.materials.exposure
        size = max(75 if cast else 50, exposure.cover if exposure else 0)
        return self.materials.factors["cover_factor"].term * constant(pick(size, round(size / 12.5) / 2))

    def gap(self, bar: float) -> float:
        return 1.5 * max(bar, self.inch.value)

    def anchorage(self, sheet: Sheet, slab: Slab, used: Term) -> Anchorage:
        d_b, inch = slab.bar, self.inch
        c_b = least(slab.cover + d_b / 2, slab.spacing / 2)
        confinement = sheet.step("λ_rc", _bounded(d_b / c_b, 0.4, 1), Q.NUMBER, "Confinement factor")
        basic = d_b * self.f_y_ksi / sqrt(self.f_c_ksi)
        top = modifier("λ_rl", 1.3 if slab.below > 12 * inch.value else 1)
        covered = slab.cover.value >= 2 * inch.value and d_b.value <= 1.42 * inch.value
        hooked = constant(38) / 60 * basic * modifier("λ_rc,h", 0.8 if covered else 1) * used
        return Anchorage(
            greatest(2.4 * basic * top * confinement * used, 12 * inch), greatest(hooked, 8 * d_b, 6 * inch)
        )

    def lap(self, sheet: Sheet, slab: Slab, used: Term) -> Term:
        """Class B, on a development length that takes nothing off for excess steel."""
        full = self.anchorage(Sheet(), slab, ONE).straight
        return 1.3 * sheet.step("l_d,y", full, Q.SIZE, "Development length at yield")

    def joint(self, sheet: Sheet, slab: Slab, share: Term) -> Term:
        strip, area = self.materials.strip, self.materials.strip.b * slab.h
        f_y = least(self.f_y, 60 * self.ksi) if self.f_y_ksi.value > 60 else self.f_y
        nominal = 0.075 * self.ksi * area + 0.6 * clamping(strip, slab, share * f_y)
        most = least(0.2 * self.materials.concrete, 0.8 * self.ksi) * area
        return self.materials.factors["phi_shear"].term * least(nominal, most)

    def distribution(self, slab: Slab) -> Distribution:
        area = Term(self._shrinkage(slab).value, "A_s,t", Q.STEEL_AREA)
        return Distribution(area, min(3 * slab.h.value, self._shrinkage_spacing(slab).value), 2)

    def shallowest(self, slab: Slab) -> tuple[Term, Term, str] | None:
        return None

    def _modulus(self, slab: Slab) -> Term:
        return self.materials.strip.b * slab.h**2 / 6

    def _shrinkage(self, slab: Slab) -> Term:
        """On each face. A toe or heel is only part of its slab, so a footing takes the bound for a very wide one."""
        strip, h = self.materials.strip, slab.h
        width = slab.length * strip.size
        depth = HALF * h if slab.footing else width * h / (2 * (width + h))
        area = _bounded(1.3 * depth / (self.f_y_ksi * self.inch), 0.11, 0.6)
        return area * strip.pick(2116.667, 1)  # mm²/m in one in²/ft

    def _shrinkage_spacing(self, slab: Slab) -> Term:
        return (12 if slab.h.value > 18 * self.inch.value * (1 + 1e-9) else 18) * self.inch
