"""AASHTO LRFD for gravity and semigravity walls on soil. The limit on eccentricity stands for overturning."""

from dataclasses import replace

from wallcalc.codes import common
from wallcalc.codes.code import NIL, UNITY, Action, Code, Combination, Factor, Limit, Pair, Quake
from wallcalc.codes.common import Factors, both, load, relief
from wallcalc.codes.references import Reference

REFERENCE = Reference(
    "AASHTO LRFD",
    "AASHTO LRFD Bridge Design Specifications, 9th edition (2020), Tables 3.4.1-1 and 3.4.1-2, §11.5 and §11.6.",
)
LOADS, PERMANENT, RESISTANCE, EXTREME = "Table 3.4.1-1", "Table 3.4.1-2", "Table 11.5.7-1", "11.5.8"
SLIDING, BEARING = "AASHTO LRFD 11.6.3.6", "AASHTO LRFD 11.6.3.2"
PILES, OVERALL = "AASHTO LRFD 11.8.4", "AASHTO LRFD 11.6.3.7"

FACTORS = (
    load("dc_max", 1.25, "γ_DC", "Wall, greatest", PERMANENT),
    load("dc_strength_iv", 1.5, "γ_DC,IV", "Wall, in Strength IV", PERMANENT),
    relief("dc_min", 0.9, "γ_DC,min", "Wall, least", PERMANENT),
    load("ev_max", 1.35, "γ_EV", "Soil weight, greatest", PERMANENT),
    relief("ev_min", 1.0, "γ_EV,min", "Soil weight, least", PERMANENT),
    load("eh_active", 1.5, "γ_EH", "Earth pressure, active", PERMANENT),
    load("eh_at_rest", 1.35, "γ_EH", "Earth pressure, at rest", PERMANENT),
    relief("eh_min", 0.9, "γ_EH,min", "Earth pressure, least", PERMANENT),
    common.earth_vertical(1.5),
    load("es_max", 1.5, "γ_ES", "Earth surcharge, greatest", PERMANENT),
    relief("es_min", 0.75, "γ_ES,min", "Earth surcharge, least", PERMANENT),
    load("ls", 1.75, "γ_LS", "Live load and its surcharge", LOADS),
    load("ws", 1.0, "γ_WS", "Wind, given at strength level", LOADS),
    Factor("ls_impact", 0.5, "γ_LS,II", "Live load in an impact", LOADS, 0.5, 1),
    relief("phi_sliding", 1.0, "φ_τ", "Resistance, sliding", RESISTANCE),
    relief("phi_passive", 0.5, "φ_ep", "Resistance, passive", "Table 10.5.5.2.2-1"),
    relief("phi_bearing", 0.55, "φ_b", "Resistance, bearing", RESISTANCE),
    relief("phi_pile", 0.75, "φ_p", "Resistance, passive on a pile", RESISTANCE),
    relief("phi_global", 0.65, "φ_g", "Resistance, overall stability", "11.6.3.7"),
    relief("phi_global_seismic", 0.9, "φ_g", "Resistance, overall, seismic", EXTREME),
    common.eccentricity(3, "11.6.3.3", "factored"),
    Factor("gamma_eq", 0.5, "γ_EQ", "Live load in an earthquake", "3.4.1, project's choice", 0, 1),
    relief("phi_sliding_seismic", 1.0, "φ_τ", "Resistance, sliding, seismic", EXTREME),
    relief("phi_passive_seismic", 1.0, "φ_ep", "Resistance, passive, seismic", EXTREME),
    relief("phi_bearing_seismic", 0.8, "φ_b", "Resistance, bearing, seismic", EXTREME),
    common.eccentricity(3, "11.6.5.1", "extreme"),
    common.ALLOWABLE_SEISMIC,
    Factor("seismic_share", 0.5, "k_s", "Thrust or inertia, with the other", "11.6.5.1", 0.5, 1),
    common.seismic_height(0.6, "Seed and Whitman"),
    common.WOOD_HEIGHT,
    Factor("seismic_resultant_divisor", 3, "n_E", "Whole thrust no lower than `H`/`n_E`", "11.6.5.3", 2, 10),
)


def combine(f: Factors, at_rest: bool) -> tuple[Combination, ...]:
    def limited(name: str, loads: dict[Action, Pair], quake: Quake | None = None) -> Combination:
        suffix = "_seismic" if quake else ""
        divisor = f["eccentricity_divisor_extreme" if quake else "eccentricity_divisor_factored"]
        return Combination(
            name,
            "AASHTO LRFD 11.6.5.1" if quake else "AASHTO LRFD 3.4.1",
            loads,
            sliding=Limit(f["phi_sliding" + suffix], "multiplier", SLIDING),
            passive=Limit(f["phi_passive" + suffix], "multiplier", SLIDING),
            eccentricity=Limit(divisor, "divisor", f"AASHTO LRFD {divisor.clause}"),
            bearing=Limit(f["phi_bearing" + suffix], "multiplier", BEARING),
            allowable=common.allowable_in_quake(f) if quake else None,
            structural=True,
            quake=quake,
        )

    earth = f["eh_at_rest" if at_rest else "eh_active"]
    heavy = {
        Action.WALL: both(f["dc_max"]),
        Action.SOIL: both(f["ev_max"]),
        Action.EARTH: both(earth),
        Action.PERMANENT: both(f["es_max"]),
        Action.TOP_PERMANENT: both(f["dc_max"]),
        Action.WIND: both(f["ws"]),
        **common.variable_at(f["ls"]),
    }
    light = heavy | {
        Action.WALL: both(f["dc_min"]),
        Action.SOIL: both(f["ev_min"]),
        Action.EARTH: common.light_thrust(f, earth),
        Action.PERMANENT: Pair(f["es_max"], f["es_min"]),
        Action.VARIABLE: Pair(f["ls"], NIL),
        Action.TOP_PERMANENT: Pair(f["dc_max"], f["dc_min"]),
    }
    dead = heavy | dict.fromkeys((Action.WALL, Action.TOP_PERMANENT), both(f["dc_strength_iv"]))
    dead |= common.variable_at(NIL) | {Action.WIND: both(NIL)}
    extreme, height, share = common.variable_at(f["gamma_eq"]), common.increment_height(f, at_rest), f["seismic_share"]
    lowest = f["seismic_resultant_divisor"]
    pile, shaken_pile = (Limit(f[name], "multiplier", PILES) for name in ("phi_pile", "phi_passive_seismic"))
    slope, shaken_slope = (Limit(f[name], "multiplier", OVERALL) for name in ("phi_global", "phi_global_seismic"))
    imposed: dict[Action, Pair] = {
        action: pair for action, pair in heavy.items() if action not in (Action.WALL, Action.SOIL, Action.EARTH)
    }
    struck = limited("Extreme II", common.variable_at(f["ls_impact"]), Quake(height))
    bearing = replace(limited("Strength Ib", heavy), sliding=None, passive=None)
    return (
        Combination("Service I", "AASHTO LRFD 3.4.1", allowable=common.ALLOWABLE, overall=slope),
        Combination("Strength I", OVERALL, imposed, overall=slope),
        replace(limited("Strength Ia", light), embedment=pile),
        bearing,
        common.leaning_back(bearing, "Strength Ic", {Action.EARTH: both(f["eh_min"])}),
        replace(limited("Strength IV", dead), sliding=None, passive=None),
        replace(
            limited("Extreme Ia", extreme, Quake(height, UNITY, share, lowest)),
            overall=shaken_slope,
            embedment=shaken_pile,
        ),
        limited("Extreme Ib", extreme, Quake(height, share, UNITY, lowest)),
        replace(struck, clause="AASHTO LRFD 3.4.1", quake=None, impact=True, allowable=None, embedment=shaken_pile),
    )


AASHTO_LRFD = Code(
    "AASHTO LRFD, 9th edition (2020)", REFERENCE, FACTORS, combine, "aashto", "aashto", wind="that of Strength III"
)
