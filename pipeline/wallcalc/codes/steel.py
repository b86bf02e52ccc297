"""The share of its yield strength that each code allows a steel pile, which the soil holds against buckling."""

from wallcalc.codes.code import Factor
from wallcalc.codes.common import CUSTOMARY


def _shares(bending: float, shear: float, clause: str) -> tuple[Factor, ...]:
    return (
        Factor("steel_bending", bending, "k_M", "Share of the yield strength, bending", clause, 0.3, 1),
        Factor("steel_shear", shear, "k_V", "Share of the yield strength, shear", clause, 0.2, 0.6),
    )


FACTORS = {
    **dict.fromkeys(("working_stress", "ibc", "is456"), _shares(0.6, 0.4, f"{CUSTOMARY} allowable stress")),
    "aashto_lrfd": _shares(0.9, 0.52, "AASHTO LRFD Table 11.5.7-1"),  # 0.9 × 0.58 in shear
    **dict.fromkeys(("ec7_da1", "ec7_da2", "ec7_da3"), _shares(1.0, 0.577, "EN 1993-5 5.2.2")),  # 1/√3 in shear
}
