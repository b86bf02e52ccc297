"""What FHWA GEC 11 changes in a code's factors for reinforced soil, and the factors that it adds for the layers."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from wallcalc.codes.code import UNITY, Combination, Factor
from wallcalc.codes.common import CUSTOMARY, eccentricity, relief, safety
from wallcalc.codes.references import Reference

FHWA = Reference(
    "FHWA GEC 11",
    "FHWA GEC 11 (2009), Design and Construction of Mechanically Stabilized Earth Walls and Reinforced Soil Slopes: "
    "the simplified method.",
)
MATERIALS = {"geogrid": "polymer", "geotextile": "polymer", "strip": "strip", "mat": "mat"}
WORDS = {"polymer": "geosynthetics", "strip": "steel strips", "mat": "steel mats", "pullout": "pullout"}
LRFD = {"polymer": (0.9, 1.2), "strip": (0.75, 1.0), "mat": (0.65, 0.85), "pullout": (0.9, 1.2)}
"""The share of each resistance that counts, with no earthquake and with one."""
ALLOWABLE = {"polymer": (0.666, 0.888), "strip": (0.55, 0.733), "mat": (0.48, 0.64), "pullout": (0.666, 0.888)}
LOWEST = Factor("seismic_resultant_divisor", 2, "n_E", "Whole thrust no lower than `H`/`n_E`", FHWA.name, 2, 10)
HALF_INERTIA = Factor("seismic_share", 0.5, "k_s", "Share of the block's inertia", FHWA.name, 0.5, 1)


def _shares(table: Mapping[str, tuple[float, float]], clause: str) -> Iterator[Factor]:
    for name, (static, seismic) in table.items():
        symbol, words = "ϕ_p" if name == "pullout" else "ϕ_t", f"Resistance, {WORDS[name]}"
        yield Factor(f"mse_{name}", static, symbol, words, clause, 0.2, 1)
        yield Factor(f"mse_{name}_seismic", seismic, symbol + "E", words + ", seismic", clause, 0.2, 1.2)


_BY_STRESS = (
    *_shares(ALLOWABLE, CUSTOMARY),
    safety("overturning", 2.0, CUSTOMARY),
    safety("bearing", 2.5, CUSTOMARY),
    LOWEST,
    HALF_INERTIA,
)
FACTORS = {
    "aashto_lrfd": (
        *_shares(LRFD, FHWA.name),
        relief("phi_bearing", 0.65, "φ_b", "Resistance, bearing", "Table 11.5.7-1"),
        eccentricity(4, "11.10, as in FHWA GEC 11", "factored"),
        LOWEST,
    ),
    "working_stress": _BY_STRESS,
    "ibc": _BY_STRESS,
}


def adapt(combination: Combination, factors: Mapping[str, Factor]) -> Combination:
    """Bearing takes the greatest factors on weight. The seismic thrust acts at mid-height, with half the inertia."""
    if not (quake := combination.quake):
        light = combination.sliding and combination.sliding.form == "multiplier"
        return replace(combination, bearing=None) if light else combination
    inertia = factors[HALF_INERTIA.name] if quake.thrust is UNITY else quake.inertia
    return replace(combination, quake=replace(quake, inertia=inertia, resultant=factors[LOWEST.name]))
