"""The factors and limits that several codes have. They are made here, so that a name means one thing in every code."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

from wallcalc.codes.code import UNITY, Action, Combination, Factor, Limit, Pair

Factors = Mapping[str, Factor]

CUSTOMARY = "Customary"
ALLOWABLE = Limit(UNITY, "multiplier", "Allowable bearing, as given")
ALLOWABLE_SEISMIC = Factor("allowable_seismic", 1.0, "k_a", "On allowable bearing, seismic", "No increase", 0.5, 3)
WOOD_HEIGHT = Factor("seismic_height_at_rest", 0.6, "λ", "Height of the increment, at rest", "Wood", 0.33, 1)
GROUND = (
    Factor("fs_global", 1.5, "F_g,req", "Factor of safety, global", CUSTOMARY),
    Factor("fs_global_seismic", 1.1, "F_g,req", "Factor of safety, global, seismic", CUSTOMARY),
    Factor("fs_pile", 1.5, "F_p", "Divides passive pressure on a pile", CUSTOMARY),
    Factor("fs_pile_seismic", 1.1, "F_p", "The same, seismic", CUSTOMARY),
)

_SAFETY_SYMBOLS = {"sliding": "F_s,req", "overturning": "F_o,req", "bearing": "F_b,req"}


def safety(check: Literal["sliding", "overturning", "bearing"], value: float, clause: str, *kinds: str) -> Factor:
    """A least factor of safety, named as in `fs_sliding_seismic`."""
    description = ", ".join(("Factor of safety", check, *kinds))
    return Factor("_".join(("fs", check, *kinds)), value, _SAFETY_SYMBOLS[check], description, clause)


def eccentricity(value: float, clause: str, *kinds: str) -> Factor:
    description = ", ".join(("Eccentricity up to `B`/`n_e`", *kinds))
    return Factor("_".join(("eccentricity_divisor", *kinds)), value, "n_e", description, clause, 2.2, 12)


def seismic_height(value: float, clause: str) -> Factor:
    return Factor("seismic_height", value, "λ", "Height of the increment, over `H`", clause, 0.33, 1)


def adhesion_cap(value: float, clause: str) -> Factor:
    return Factor("adhesion_cap", value, "k_c", "Most adhesion, over `V`", clause, 0.1, 1)


def earth_vertical(value: float) -> Factor:
    return Factor("earth_vertical", value, "γ_v", "Most on vertical thrust, light wall", "Single source", 0, 2.5)


def load(name: str, value: float, symbol: str, description: str, clause: str) -> Factor:
    """A factor on an unfavourable load, which is at least 1."""
    return Factor(name, value, symbol, description, clause, 1, 2.5)


def relief(name: str, value: float, symbol: str, description: str, clause: str) -> Factor:
    """A factor on a favourable load or on a resistance, which is at most 1."""
    return Factor(name, value, symbol, description, clause, 0.3, 1)


def both(factor: Factor) -> Pair:
    """The same factor on what an action pushes and on what it weighs down."""
    return Pair(factor, factor)


def light_thrust(f: Factors, push: Factor) -> Pair:
    """The factors on a thrust where the weights are light. Its vertical part helps, so `earth_vertical` caps that."""
    return Pair(push, min(push, f["earth_vertical"], key=lambda factor: factor.value))


def increment_height(f: Factors, at_rest: bool) -> Factor:
    """The height of the seismic increment, under a code that lets it act lower on a wall that yields."""
    return f["seismic_height_at_rest" if at_rest else "seismic_height"]


def allowable_in_quake(f: Factors) -> Limit:
    return Limit(f["allowable_seismic"], "multiplier", ALLOWABLE.clause)


def variable_at(factor: Factor) -> dict[Action, Pair]:
    return dict.fromkeys((Action.VARIABLE, Action.TOP_VARIABLE), both(factor))


def leaning_back(heavy: Combination, name: str, least: Mapping[Action, Pair]) -> Combination:
    """Heavy weights with the `least` pressures, which are the worst where the resultant lies towards the heel."""
    return replace(heavy, name=name, loads={**heavy.loads, **least}, structural=False, standby=True)


def base_limits(f: Factors, combination: Combination, basis: str) -> Combination:
    """The combination with working-stress limits on the ground under and round the wall, cited to `basis`.

    An impact is as brief and as rare as an earthquake, and is held to the same limits.
    """
    suffix = "_seismic" if combination.is_accidental else ""
    divisor = f["eccentricity_divisor" + suffix]
    zone = "middle third" if divisor.value == 6 else "eccentricity"
    return replace(
        combination,
        eccentricity=Limit(divisor, "divisor", f"{basis}, {zone}"),
        bearing=Limit(f["fs_bearing" + suffix], "safety", f"{basis}, bearing"),
        allowable=allowable_in_quake(f) if combination.quake else ALLOWABLE,
        overall=None if combination.impact else Limit(f["fs_global" + suffix], "safety", f"{basis}, global stability"),
        embedment=Limit(f["fs_pile" + suffix], "safety", f"{basis}, embedment"),
    )
