"""IS 456:2000, with earthquakes after IS 1893. It limits sliding and overturning; those on the base are customary."""

from wallcalc.codes import common
from wallcalc.codes.code import NIL, Action, Code, Combination, Factor, Limit, Pair, Quake
from wallcalc.codes.common import CUSTOMARY, Factors, both, load, relief, safety, variable_at
from wallcalc.codes.references import Reference

REFERENCE = Reference(
    "IS 456",
    "IS 456:2000, Plain and Reinforced Concrete, clause 20 and Table 18. Earthquakes: IS 1893 (Part 3):2014.",
)
OVERTURNING, SLIDING, LOADS = "IS 456 20.1", "IS 456 20.2", "IS 456 Table 18"

FACTORS = (
    relief("is_restoring", 0.9, "k_r", "Reduces what restores", "IS 456 20.1, 20.2"),
    safety("sliding", 1.4, SLIDING, "reduced"),
    safety("overturning", 1.4, OVERTURNING, "reduced"),
    safety("bearing", 3.0, CUSTOMARY),
    common.eccentricity(6, CUSTOMARY),
    safety("sliding", 1.4, SLIDING, "reduced", "seismic"),
    safety("overturning", 1.4, OVERTURNING, "reduced", "seismic"),
    safety("bearing", 2.0, CUSTOMARY, "seismic"),
    common.eccentricity(4, CUSTOMARY, "seismic"),
    common.ALLOWABLE_SEISMIC,
    *common.GROUND,
    common.seismic_height(0.5, "IS 1893"),
    common.WOOD_HEIGHT,
    load("is_load", 1.5, "γ_f", "Loads, for concrete", LOADS),
    load("is_load_combined", 1.2, "γ_f,E", "Imposed load with an earthquake", LOADS),
    relief("is_dead_min", 0.9, "γ_f,min", "Dead load that helps", LOADS),
)


def combine(f: Factors, at_rest: bool) -> tuple[Combination, ...]:
    def service(name: str, suffix: str, quake: Quake | None, impact: bool = False) -> Combination:
        combination = Combination(
            name,
            "IS 456 20",
            sliding=Limit(f["fs_sliding_reduced" + suffix], "safety", SLIDING, f["is_restoring"]),
            overturning=Limit(f["fs_overturning_reduced" + suffix], "safety", OVERTURNING, f["is_restoring"]),
            quake=quake,
            impact=impact,
        )
        return common.base_limits(f, combination, CUSTOMARY)

    def collapse(name: str, loads: dict[Action, Pair], quake: Quake | None) -> Combination:
        return Combination(name, LOADS, loads, structural=True, quake=quake)

    quake = Quake(common.increment_height(f, at_rest))
    full, combined, low = f["is_load"], f["is_load_combined"], f["is_dead_min"]
    unloaded = _all_at(full, full) | variable_at(NIL)
    light = _all_at(full, low) | variable_at(NIL) | {Action.EARTH: both(full), Action.SEISMIC: both(full)}
    static: dict[Action, Pair] = {
        action: pair for action, pair in _all_at(full, full).items() if action is not Action.SEISMIC
    }
    return (
        service("Service", "", None),
        service("Seismic", "_seismic", quake),
        service("Impact", "_seismic", None, impact=True),
        collapse(f"{full.value:.3g}(D + L)", static, None),
        Combination(f"{full.value:.3g}(D + L + I)", LOADS, static, structural=True, impact=True),
        collapse(f"{combined.value:.3g}(D + L + E)", _all_at(combined, combined), quake),
        collapse(f"{full.value:.3g}(D + E)", unloaded, quake),
        collapse(f"{low.value:.3g}D + {full.value:.3g}E", light, quake),
    )


def _all_at(push: Factor, weight: Factor) -> dict[Action, Pair]:
    return dict.fromkeys(Action, Pair(push, weight))


IS456 = Code("IS 456:2000, with IS 1893 (Part 3):2014", REFERENCE, FACTORS, combine, "is6403", "is456")
