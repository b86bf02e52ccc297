"""The International Building Code, 2021. It limits sliding and overturning; the limits on the base are customary."""

from dataclasses import replace

from wallcalc.codes import aci_loads, common
from wallcalc.codes.code import UNITY, Action, Code, Combination, Factor, Limit, Pair, Quake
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
    Factor("ibc_wind", 0.6, "γ_W", "Wind, for stability", "IBC 1605.1", 0.6, 1.5),
    common.seismic_height(0.6, "Seed and Whitman"),
    *aci_loads.FACTORS,
)


def combine(f: Factors, at_rest: bool) -> tuple[Combination, ...]:
    def nominal(name: str, suffix: str, loads: dict[Action, Pair], quake: Quake | None) -> Combination:
        sliding, overturning = (Limit(f[each + suffix], "safety", WALLS) for each in ("fs_sliding", "fs_overturning"))
        combination = Combination(name, WALLS, loads, sliding=sliding, overturning=overturning, quake=quake)
        return common.base_limits(f, combination, CUSTOMARY)

    quake = Quake(f["seismic_height"])
    service = nominal("Service", "", {Action.WIND: common.both(f["ibc_wind"])}, None)
    return (
        service,
        nominal("Seismic", "_seismic", {Action.SEISMIC: common.both(f["ibc_seismic"])}, quake),
        # The IBC takes the load on a barrier as a live load, and eases its limits for an earthquake only.
        replace(service, name="Impact", impact=True, overall=None),
        *aci_loads.every(f, quake, UNITY),
    )


IBC = Code(
    "IBC 2021, with ACI 318-19",
    REFERENCE,
    FACTORS,
    combine,
    "vesic",
    "aci318",
    adhesion_cap=ADHESION_CAP,
    wind="at strength level, as ASCE 7 gives it",
    least_soil_load={"active": 30, "at_rest": 60},
)
