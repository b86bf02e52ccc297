"""The strength combinations of ACI 318-19, for which concrete is designed under `ibc` and `working_stress`."""

from wallcalc.codes.code import NIL, UNITY, Action, Combination, Factor, Pair, Quake
from wallcalc.codes.common import Factors, both, earth_vertical, light_thrust, load

FACTORS = (
    load("aci_dead", 1.2, "γ_D", "Dead load", "ACI 318 5.3.1"),
    load("aci_dead_alone", 1.4, "γ_D,max", "Dead load, with no live load", "ACI 318 5.3.1"),
    Factor("aci_dead_min", 0.9, "γ_D,min", "Dead load that helps", "ACI 318 5.3.1", 0.3, 0.95),
    load("aci_live", 1.6, "γ_L", "Live load", "ACI 318 5.3.1"),
    load("aci_earth", 1.6, "γ_H", "Earth and water pressure", "ACI 318 5.3.8"),
    earth_vertical(1.6),
)


def every(f: Factors, quake: Quake, wind: Factor) -> tuple[Combination, ...]:
    """`wind` is the factor that brings the given pressure to strength level."""
    return *_strength(f, wind), *_strength(f, wind, quake), *_strength(f, wind, impact=True)


def _strength(f: Factors, wind: Factor, quake: Quake | None = None, impact: bool = False) -> tuple[Combination, ...]:
    """1.2D + 1.6H and 0.9D + 1.6H, each with the live load and the wind, and 1.4D + 1.6H with neither.

    A surcharge pushes through the soil, so its thrust counts as earth pressure, H, in all of them. The load on
    a vehicle barrier is a live load.
    """
    earth, usual, alone = f["aci_earth"], f["aci_dead"], f["aci_dead_alone"]

    def combination(dead: Factor, live: Factor, light: bool = False) -> Combination:
        loads = {
            Action.WALL: both(dead),
            Action.SOIL: both(dead),
            Action.EARTH: light_thrust(f, earth) if light else both(earth),
            Action.WATER: Pair(earth, dead),
            Action.PERMANENT: Pair(earth, dead),
            Action.VARIABLE: Pair(earth, NIL if light else live),
            Action.TOP_PERMANENT: Pair(usual if light else dead, dead),
            Action.TOP_VARIABLE: both(live),
            Action.WIND: both(NIL if live is NIL else wind),
            Action.IMPACT: both(live),
        }
        name = f"{dead.value:.3g}D + {earth.value:.3g}H" + (" + E" if quake else " + I" if impact else "")
        return Combination(name, "ACI 318 5.3.1, 5.3.8", loads, structural=True, quake=quake, impact=impact)

    live = UNITY if quake else f["aci_live"]
    found = combination(usual, live), combination(f["aci_dead_min"], live, light=True)
    covered = round(alone.value, 2) <= round(usual.value, 2)  # by the first, where a project raises `aci_dead`
    return found if quake or impact or covered else (*found, combination(alone, NIL))
