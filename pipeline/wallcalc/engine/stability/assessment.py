"""Prints the stability of a wall on a base: its combinations, then each check in the load case that governs it."""

from dataclasses import replace
from typing import Any

from wallcalc.codes import Action
from wallcalc.engine.findings import Findings
from wallcalc.engine.load_cases import UNFACTORED
from wallcalc.engine.stability import bearing, governing, overturning, remarks, sliding, tables
from wallcalc.engine.stability.cases import FootingCase
from wallcalc.engine.stability.checks import StabilityCase
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.engine.stability.governing import CHECKS, worst
from wallcalc.sheet.sheet import Sheet


def assess(sheet: Sheet, footing: FootingLoadCases) -> Findings:
    """Follows the table of unfactored forces, and its base pressure."""
    always, others = governing.explore(footing)
    outcomes = governing.shortlist(footing, always, others)
    governs = governing.cases_of(outcomes)
    if tables.overridden(footing.basis) or footing.combinations[1:]:
        _set_out(sheet, footing)
    if not footing.plain:
        rows = [(footing.result(case), worst(made.values())) for case, made in outcomes.items()]
        tables.outcomes(sheet, rows, list(worst(outcomes[case][make] for make, case in governs.items()).values()))
        if unlisted := dict.fromkeys(
            c.combination.name for c in footing.standby if c.combination not in footing.combinations
        ):
            sheet.note(f"Also tried, with less earth pressure, and governing no check: {', '.join(unlisted)}.")
    shown = {case: footing.show(sheet, case) for case in outcomes if case in governs.values()}
    if idle := [case for case in outcomes if footing.plain and case not in footing.printed.done]:
        listed = "; ".join(map(_with_its_loads, idle))
        sheet.note(f"Also tried, and governing no check: {listed}.")
    for note in remarks.variants(footing):
        sheet.note(note)

    sheet.heading("Stability checks")
    checks = []
    for make, case in governs.items():
        sheet.heading(CHECKS[make] + (f", {case.mention}" if len(outcomes) > 1 else ""), 2)
        check = make(sheet, StabilityCase(footing.basis, footing.printed, shown[case]))
        assert check is not None
        sheet.check(check)
        checks.append(check)
    site, tried = footing.body.site, [footing.result(case) for case in outcomes]
    return Findings(
        tuple(worst(checks).values()),
        tuple(remarks.omissions(footing, tried)),
        tuple(remarks.assumptions(footing)),
        (
            *remarks.warnings(footing.basis, site),
            *dict.fromkeys(caution for each in tried for caution in each.cautions),
        ),
        {"stability": values(footing)},
        governing.static(outcomes | others, governs, checks),
    )


def _with_its_loads(case: FootingCase) -> str:
    return f"{case.mention}, {case.arrangement.description}" if case.arrangement.letter else case.name


def _set_out(sheet: Sheet, footing: FootingLoadCases) -> None:
    sheet.heading("Load combinations")
    if tables.overridden(footing.basis):
        tables.overrides(sheet, footing.basis)
    if footing.combinations[1:]:
        site = footing.body.site
        actions = {
            Action.EARTH,
            *(load.force.action for case in footing.cases if not case.variant for load in footing.result(case).loads),
        }
        actions |= {load.action for load in site.loads}
        actions |= {Action.VARIABLE} if site.wall.surcharge or site.pushed.value else set()
        actions |= {Action.PERMANENT} if site.wall.dead_surcharge else set()
        tables.combinations(sheet, footing.basis, footing.combinations, actions)
        if not footing.plain:
            tables.limits(sheet, footing.combinations, footing.body.site.wall)
        if footing.arrangements[1:]:
            sheet.note(tables.arrangements(footing.arrangements))


WITH_A_FACTOR = (sliding.check, overturning.about_toe, bearing.ultimate, bearing.of_foundation, bearing.of_layers)


def values(footing: FootingLoadCases) -> dict[str, Any]:
    result = footing.result(footing.unfactored)
    totals, base = result.totals, result.base
    return {
        "vertical_force": totals.vertical.value,
        "resisting_moment": totals.resisting.value,
        "overturning_moment": totals.overturning.value,
        **{f"fs_{name}": factor for name, factor in _factors(footing, result).items()},
        "eccentricity": base.eccentricity and base.eccentricity.value,
        "toe_pressure": base.toe and base.toe.value,
        "heel_pressure": base.heel and base.heel.value,
    }


def _factors(footing: FootingLoadCases, result: LoadCaseResult) -> dict[str, float | None]:
    basis = footing.basis
    if basis.code.adhesion_cap or not basis.code.adhesion_with_friction:
        basis = replace(basis, code=replace(basis.code, adhesion_with_friction=True, adhesion_cap=None))
    trial = StabilityCase(basis, footing.hidden, replace(result, case=replace(result.case, combination=UNFACTORED)))
    makers = (make for make in WITH_A_FACTOR if not (footing.body.section.joint and make in governing.OF_GROUND))
    made = governing.worst(check for make in makers if (check := make(Sheet(), trial)))
    factors = {name: made[name].factor if name in made else None for name in ("sliding", "overturning", "bearing")}
    return factors | ({"bearing": 0.0} if "bearing" in made and factors["bearing"] is None else {})
