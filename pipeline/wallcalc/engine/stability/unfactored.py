"""The `stability` group of the results: the wall with no factor on anything, the same under every code."""

from dataclasses import replace
from typing import Any

from wallcalc.engine.stability import bearing, checks, governing, sliding_forces
from wallcalc.engine.stability.casebook import UNFACTORED, FootingLoadCases
from wallcalc.engine.stability.checks import StabilityCase
from wallcalc.engine.stability.working import LoadCaseResult
from wallcalc.sheet.sheet import Sheet

WITH_A_FACTOR = (sliding_forces.sliding, checks.overturning, bearing.ultimate, bearing.of_foundation, bearing.of_layers)


def values(footing: FootingLoadCases) -> dict[str, Any]:
    worked = footing.tried(footing.unfactored)
    totals, base = worked.totals, worked.base
    return {
        "vertical_force": totals.vertical.value,
        "resisting_moment": totals.resisting.value,
        "overturning_moment": totals.overturning.value,
        **{f"fs_{name}": factor for name, factor in _factors(footing, worked).items()},
        "eccentricity": base.eccentricity and base.eccentricity.value,
        "toe_pressure": base.toe and base.toe.value,
        "heel_pressure": base.heel and base.heel.value,
    }


def _factors(footing: FootingLoadCases, worked: LoadCaseResult) -> dict[str, float | None]:
    basis = footing.basis
    if basis.code.adhesion_cap or not basis.code.adhesion_with_friction:
        basis = replace(basis, code=replace(basis.code, adhesion_with_friction=True, adhesion_cap=None))
    trial = StabilityCase(basis, footing.hidden, replace(worked, case=replace(worked.case, combination=UNFACTORED)))
    made = governing.worst(check for make in WITH_A_FACTOR if (check := make(Sheet(), trial)))
    factors = {name: made[name].factor if name in made else None for name in ("sliding", "overturning", "bearing")}
    return factors | ({"bearing": 0.0} if "bearing" in made and factors["bearing"] is None else {})
