"""TMS 402 for a wall of reinforced concrete block in bending, with no axial load.

Sizes are in inches and stresses in psi, or in mm and MPa. Forces come out in lb or N on the strip's width `b`.
"""

from wallcalc.codes.concrete.rules import Strip
from wallcalc.codes.references import Reference
from wallcalc.sheet.term import Term, constant, greatest, least, sqrt

TMS = Reference(
    "TMS 402",
    "TMS 402, Building Code Requirements for Masonry Structures: strength design and allowable stress design of "
    "reinforced masonry, with the strength-reduction factors of the 2011 to 2016 editions.",
)
UNCONFIRMED = (
    "The masonry follows TMS 402 as textbooks give it, and is not confirmed against the printed standard. That applies "
    "most to the modulus 900 `f′_m`, the allowable shear and the development length. The 2022 edition ties `ϕ` to the "
    "strain in the bars, which is not done here."
)
PHI_FLEXURE, PHI_SHEAR = Term(0.9, "ϕ_f", exact=True), Term(0.8, "ϕ_v", exact=True)
CRUSHING = 0.0025  # the strain of concrete masonry
PARTLY_GROUTED = Term(0.75, "γ_g", exact=True)  # on the strength in shear


def steel_modulus(strip: Strip) -> Term:
    return Term(strip.pick(200_000, 29_000_000), "E_s", exact=True)


def face_shell(strip: Strip) -> Term:
    return Term(strip.pick(32, 1.25), "t_fs", exact=True)


def nominal_thickness(strip: Strip, real: Term) -> Term:
    """A block is one mortar joint thinner than its nominal size."""
    return real + strip.pick(10, 0.375)


def block_depth(area: Term, f_y: Term, f_m: Term, b: Term) -> Term:
    """a = A_s f_y/(0.8 f′_m b)."""
    return area * f_y / (0.8 * f_m * b)


def deepest_block(strip: Strip, d: Term, f_y: Term) -> Term:
    """The greatest a = 0.8 c at which the bars reach 1.5 times their yield strain before the masonry crushes."""
    return 0.8 * d * CRUSHING / (CRUSHING + 1.5 * f_y / steel_modulus(strip))


def nominal_moment(force: Term, d: Term, a: Term) -> Term:
    """M_n = A_s f_y (d − a/2)."""
    return force * (d - a / 2)


def nominal_shear(strip: Strip, area: Term, f_m: Term) -> Term:
    """V_nm = [4 − 1.75 M/(V d_v)] A_n √f′_m in psi. M/(V d_v) is taken at its greatest, 1."""
    return strip.pick(0.187, 2.25) * area * sqrt(f_m)


def allowable_shear(strip: Strip, area: Term, f_m: Term) -> Term:
    """F_vm A_n, with F_vm = 1.125 √f′_m in psi."""
    return strip.pick(0.0934, 1.125) * area * sqrt(f_m)


def modular_ratio(strip: Strip, f_m: Term) -> Term:
    """n = E_s/E_m, with E_m = 900 f′_m."""
    return steel_modulus(strip) / (900 * f_m)


def allowable_compression(f_m: Term) -> Term:
    return 0.45 * f_m


def allowable_tension(strip: Strip, f_y: Term) -> Term:
    """32,000 psi for Grade 60, and 20,000 psi for the lower grades."""
    return constant(strip.pick(220, 32000) if f_y.value >= strip.pick(410, 60000) else strip.pick(138, 20000))


def masonry_moment(stress: Term, b: Term, axis: Term, d: Term) -> Term:
    """M_m = ½ F_b b kd (d − kd/3): the moment at which a cracked section's face reaches this stress."""
    return stress * b * axis * (d - axis / 3) / 2


def steel_moment(stress: Term, area: Term, lever: Term) -> Term:
    """M_s = F_s A_s jd: the moment at which its bars reach this stress."""
    return stress * area * lever


def development_length(strip: Strip, bar: Term, cover: Term, f_y: Term, f_m: Term) -> Term:
    """l_d = 0.13 d_b² f_y γ/(K √f′_m) in psi, and at least 12 in. K is the cover, up to 9 d_b. A lap is as long."""
    inches = bar.value / strip.pick(25.4, 1)
    gamma = 1 if inches <= 0.64 else 1.3 if inches <= 0.88 else 1.5
    length = strip.pick(1.57, 0.13) * bar**2 * f_y * gamma / (least(cover, 9 * bar) * sqrt(f_m))
    return greatest(length, constant(strip.pick(305, 12)))


def widest_spacing(strip: Strip, nominal: Term) -> Term:
    """Each bar serves at most six times the nominal thickness, or 72 in."""
    return least(6 * nominal, constant(strip.pick(1829, 72)))


def largest_bar(strip: Strip, nominal: Term) -> Term:
    """An eighth of the nominal thickness, and no more than No. 9."""
    return least(nominal / 8, constant(strip.pick(29, 1.128)))


def least_cover(strip: Strip, bar: Term) -> Term:
    """Of block and grout together, on a face that meets the earth or the weather."""
    return constant(strip.pick(50, 2) if bar.value > strip.pick(16, 0.63) else strip.pick(38, 1.5))
