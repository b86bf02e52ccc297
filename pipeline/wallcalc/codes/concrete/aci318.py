"""ACI 318-19, and in SI units its metric edition, ACI 318M-19. Normal-weight concrete and uncoated bars."""

from typing import ClassVar

from wallcalc.codes.code import Factor
from wallcalc.codes.concrete.notation import ACI_318, Notation
from wallcalc.codes.concrete.rules import (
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
    less_lift,
    modifier,
    ratio,
    stress_in_service,
)
from wallcalc.codes.references import Reference
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, Term, constant, greatest, least, sqrt

ACI = Reference(
    "ACI 318-19",
    "ACI 318-19, Building Code Requirements for Structural Concrete; in SI units, ACI 318M-19. "
    "Chapters 7, 13, 14, 21, 22, 24 and 25.",
)
PHI_PLAIN = Factor("phi_plain", 0.6, "ϕ_p", "Strength reduction, plain concrete", "ACI 318-19 Table 21.2.1", 0.3, 1)


def _check_concrete(materials: Materials) -> None:
    # The upper bound keeps √f′c within the 100 psi of §22.5.3.1 and §25.4.1.4.
    pick = materials.strip.pick
    materials.within("concrete_strength", materials.concrete, pick(17, 2500), pick(69, 10000), ACI.name)


class Aci318:
    FACTORS: ClassVar[tuple[Factor, ...]] = (
        Factor("phi_flexure", 0.9, "ϕ_f", "Strength reduction, flexure", "ACI 318-19 Table 21.2.2", 0.5, 1),
        Factor("phi_shear", 0.75, "ϕ_v", "Strength reduction, shear", "ACI 318-19 Table 21.2.1", 0.5, 1),
        PHI_PLAIN,
    )
    CLAUSES: ClassVar[Clauses] = Clauses(
        "ACI 318-19 §22.2, §7.3.3.1",
        "ACI 318-19 Table 22.5.5.1",
        "ACI 318-19 §7.6.1.1",
        "ACI 318-19 §7.7.2, §24.3.2, §25.2.1",
        "ACI 318-19 §25.4",
        "ACI 318-19 §24.4.3",
        "ACI 318-19 Table 20.5.1.3.1",
        "ACI 318-19 §25.5.2",
        "ACI 318-19 §22.9",
    )
    REFERENCE: ClassVar[Reference] = ACI
    NOTATION: ClassVar[Notation] = ACI_318
    TOE_SHEAR: ClassVar[float] = 1.0
    EXPOSURE: ClassVar[str] = "The least cover is that for ground or weather that is not corrosive."
    ON_BLINDING: ClassVar[bool] = False
    THICKEST_BAR: ClassVar[float] = 1.0
    IN_SERVICE: ClassVar[InService] = "given spacing"
    LEFT_OUT: ClassVar[str] = "Deflection, for which this code sets a wall no limit; early cracking; and fire."

    def __init__(self, sheet: Sheet, materials: Materials) -> None:
        assert materials.steel
        self.materials = materials
        self.pick = pick = materials.strip.pick
        self.f_c, self.f_y = f_c, f_y = materials.concrete, materials.steel
        _check_concrete(materials)
        materials.within("steel_strength", f_y, pick(275, 40000), pick(690, 100000), ACI.name)

        beta = constant(0.85)
        if f_c.value >= pick(55, 8000):
            beta = constant(0.65)
        elif f_c.value > pick(28, 4000):
            beta = 0.85 - 0.05 * (f_c - pick(28, 4000)) / pick(7, 1000)
        beta = sheet.step("β_1", beta, Q.NUMBER, "Depth of stress block", ACI)
        deepest = 0.003 / (0.006 + f_y / pick(200_000, 29_000_000))
        deepest = sheet.step("ξ_max", deepest, Q.NUMBER, "Tension-controlled `c`/`d`", ACI)
        self.f_s = sheet.step("f_s", 2 * f_y / 3, Q.STRESS, "Service stress, assumed", ACI)
        self.block = Block(0.85 * f_c * beta, 0.5 * beta, f_y, materials.factors["phi_flexure"].term, deepest)

    @staticmethod
    def plain(sheet: Sheet, materials: Materials) -> Plain:
        _check_concrete(materials)
        f_c, pick, phi = materials.concrete, materials.strip.pick, materials.factors["phi_plain"].term
        shear = constant(0.11) if materials.strip.units == "si" else ratio(4, 3)
        return Plain(
            phi * pick(0.42, 5) * sqrt(f_c),
            phi * 0.45 * f_c,
            phi * shear * sqrt(f_c),
            "ACI 318-19 §14.5.2.1",
            "After ACI 318-19 §14.5.4.2",
            "ACI 318-19 §14.5.5.1",
        )

    def shear(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        b, d, size = self.materials.strip.b, slab.shear_d, ONE
        if not slab.footing and d.value > self.pick(250, 10):  # §13.2.6.2 exempts footings
            size = sheet.step("λ_s", sqrt(2 / (1 + d / self.pick(250, 10))), Q.NUMBER, "Size effect")
        phi = self.materials.factors["phi_shear"].term
        stress = self.pick(0.66, 8) * size * (slab.area / (b * d)) ** ratio(1, 3) * sqrt(self.f_c)
        stress = less_lift(stress, ratio(1, 6), self.materials.strip, slab)
        return phi * sheet.step("v_c", stress, Q.STRESS, "Shear strength") * b * d

    def least_area(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        return 0.0018 * self.materials.strip.b * slab.h

    def widest(self, sheet: Sheet, slab: Slab) -> Term:
        """§24.3.2.1 allows the assumed stress or the calculated one, which is worked only where it is needed."""
        pick, assumed = self.pick, self._widest(slab, self.f_s)
        if slab.service is None or slab.spacing.value <= assumed.value + 1e-9:
            return assumed
        n = sheet.step("n", pick(200_000, 29_000_000) / (pick(4700, 57000) * sqrt(self.f_c)), Q.NUMBER, "Modular ratio")
        _, stress = stress_in_service(sheet, self.materials.strip, slab, n)
        return self._widest(slab, stress) if stress.value < self.f_s.value else assumed

    def _widest(self, slab: Slab, f_s: Term) -> Term:
        pick = self.pick
        stress = pick(280, 40000) / f_s
        cracks = pick(380, 15) * stress - 2.5 * slab.cover, pick(300, 12) * stress
        return least(3 * slab.h, constant(pick(450, 18)), *cracks)

    def least_cover(self, bar: Term, footing: bool, cast: bool) -> Term:
        pick = self.pick
        salted = self.materials.exposure and self.materials.exposure.cover
        return constant(pick(75, 3) if cast else pick(50, 2) if salted or bar.value > pick(16, 0.63) else pick(40, 1.5))

    def gap(self, bar: float) -> float:
        return max(bar, self.pick(27, 1))

    def anchorage(self, sheet: Sheet, slab: Slab, used: Term) -> Anchorage:
        pick, f_c, f_y, d_b = self.pick, self.f_c, self.f_y, slab.bar
        grade = 1 if f_y.value <= pick(420, 60000) else 1.15 if f_y.value <= pick(550, 80000) else 1.3
        psi = (
            modifier("ψ_t", 1.3 if slab.below > pick(300, 12) else 1)
            * modifier("ψ_s", 0.8 if d_b.value <= pick(19.1, 0.75) else 1)
            * modifier("ψ_g", grade)
        )
        c_b = least(slab.cover + d_b / 2, slab.spacing / 2, 2.5 * d_b)
        c_b = sheet.step("c_b", c_b, Q.SIZE, "Cover for bond")
        over, under = pick(1, 3), pick(1.1, 40)
        straight = over * f_y * psi * d_b**2 / (under * sqrt(f_c) * c_b) * used

        # §25.4.10.2 allows a hook nothing for excess steel. Along a wall the side cover is ample, so ψo is 1 to No. 11.
        large = d_b.value > pick(36, 1.41)
        psi = modifier("ψ_r", 1.6 if large or slab.spacing.value < 6 * d_b.value else 1)
        psi *= modifier("ψ_o", 1.25 if large else 1)
        if f_c.value < pick(40, 6000):
            psi *= f_c / pick(105, 15000) + 0.6
        hooked = f_y * psi * d_b**1.5 / (pick(23, 55) * sqrt(f_c))
        return Anchorage(greatest(straight, constant(pick(300, 12))), greatest(hooked, 8 * d_b, constant(pick(150, 6))))

    def lap(self, sheet: Sheet, slab: Slab, used: Term) -> Term:
        """Class B, on a development length that takes nothing off for excess steel."""
        full = self.anchorage(Sheet(), slab, ONE).straight
        return 1.3 * sheet.step("l_d,y", full, Q.SIZE, "Development length at yield")

    def joint(self, sheet: Sheet, slab: Slab, share: Term) -> Term:
        strip, f_y = self.materials.strip, self.f_y
        f_y = least(f_y, constant(self.pick(420, 60000))) if f_y.value > self.pick(420, 60000) else f_y
        most = least(0.2 * self.f_c, constant(self.pick(5.5, 800))) * strip.b * slab.h
        return self.materials.factors["phi_shear"].term * least(0.6 * clamping(strip, slab, share * f_y), most)

    def distribution(self, slab: Slab) -> Distribution:
        faces = 2 if not slab.footing and slab.h.value > self.pick(250, 10) else 1
        area = 0.0018 * self.materials.strip.b * slab.h / faces
        return Distribution(area, min(5 * slab.h.value, self.pick(450, 18)), faces)

    def shallowest(self, slab: Slab) -> tuple[Term, Term, str] | None:
        return None if slab.top else (constant(self.pick(150, 6)), slab.d, "ACI 318-19 §13.3.1.2")
