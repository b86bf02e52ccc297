"""Unfactored loads against the customary factors of safety, with concrete by ACI 318."""

from wallcalc.codes import aci_loads, common
from wallcalc.codes import references as ref
from wallcalc.codes.code import Code, Combination, Limit, Quake
from wallcalc.codes.common import CUSTOMARY, Factors, safety

FACTORS = (
    safety("sliding", 1.5, CUSTOMARY),
    safety("overturning", 2.0, CUSTOMARY),
    safety("bearing", 3.0, CUSTOMARY),
    common.eccentricity(6, "Middle third"),
    safety("sliding", 1.1, "EM 1110-2-2100", "seismic"),
    safety("overturning", 1.5, "IS 14458 (Part 2)", "seismic"),
    safety("bearing", 2.0, CUSTOMARY, "seismic"),
    common.eccentricity(4, "Middle half", "seismic"),
    common.ALLOWABLE_SEISMIC,
    *common.GROUND,
    common.seismic_height(0.6, "UFC 3-220-20 4-4.4"),
    common.load("aci_wind", 1.6, "γ_W", "Wind, given at service level", "ACI 318 5.3.5"),
    *aci_loads.FACTORS,
)


def combine(f: Factors, at_rest: bool) -> tuple[Combination, ...]:
    def unfactored(name: str, suffix: str, quake: Quake | None, impact: bool = False) -> Combination:
        combination = Combination(
            name,
            "Working stress",
            sliding=Limit(f["fs_sliding" + suffix], "safety", "Working stress, sliding"),
            overturning=Limit(f["fs_overturning" + suffix], "safety", "Working stress, overturning"),
            quake=quake,
            impact=impact,
        )
        return common.base_limits(f, combination, "Working stress")

    quake = Quake(f["seismic_height"])
    return (
        unfactored("Service", "", None),
        unfactored("Seismic", "_seismic", quake),
        unfactored("Impact", "_seismic", None, impact=True),
        *aci_loads.every(f, quake, f["aci_wind"]),
    )


WORKING_STRESS = Code(
    "Working stress: unfactored loads, overall factors of safety", ref.STABILITY, FACTORS, combine, "vesic", "aci318"
)
