"""The International Building Code, 2021. It limits sliding and overturning; the limits on the base are customary."""

from wallcalc.codes import aci_loads, common
from wallcalc.codes.code import Action, Code, Combination, Factor, Limit, Pair, Quake
from wallcalc.codes.common import CUSTOMARY, Factors, safety
from wallcalc.codes.references import Reference

REFERENCE = Reference(
    "IBC 2021", "International Building Code (2021), §1806.3 and §1807.2. Strength combinations: ACI 318-19, §5.3."
)
WALLS = "IBC 1807.2.3"
ADHESION_CAP = common.adhesion_cap(0.5, "IBC 1806.3.2")

FACTORS = (
    safety("sliding", 1.5, WALLS),
    safety("overturning", 1.5, WALLS),
    safety("bearing", 3.0, CUSTOMARY),
    common.eccentricity(6, CUSTOMARY),
    ADHESION_CAP,
    safety("sliding", 1.1, WALLS, "seismic"),
    safety("overturning", 1.1, WALLS, "seismic"),
    safety("bearing", 2.0, CUSTOMARY, "seismic"),
    common.eccentricity(4, CUSTOMARY, "seismic"),
    common.ALLOWABLE_SEISMIC,
    *common.GROUND,
    Factor("ibc_seismic", 0.7, "γ_E", "Earthquake, for stability", WALLS, 0.5, 1.5),
    common.seismic_height(0.6, "Seed and Whitman"),
    *aci_loads.FACTORS,
)


def combine(f: Factors, at_rest: bool) -> tuple[Combination, ...]:
    def nominal(name: str, suffix: str, loads: dict[Action, Pair], quake: Quake | None) -> Combination:
        sliding, overturning = (Limit(f[each + suffix], "safety", WALLS) for each in ("fs_sliding", "fs_overturning"))
        combination = Combination(name, WALLS, loads, sliding=sliding, overturning=overturning, quake=quake)
        return common.base_limits(f, combination, CUSTOMARY)

    quake = Quake(f["seismic_height"])
    return (
        nominal("Service", "", {}, None),
        nominal("Seismic", "_seismic", {Action.SEISMIC: common.both(f["ibc_seismic"])}, quake),
        *aci_loads.strength(f, None),
        *aci_loads.strength(f, quake),
    )


IBC = Code(
    "IBC 2021, with ACI 318-19",
    REFERENCE,
    FACTORS,
    combine,
    "vesic",
    "aci318",
    adhesion_cap=ADHESION_CAP,
    least_soil_load={"active": 30, "at_rest": 60},
)
