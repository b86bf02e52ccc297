"""Every check in every load case, off the page, and the case that governs each."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache

from wallcalc.codes import Action
from wallcalc.engine.forces import SURCHARGE, SURCHARGE_ON_HEEL, Role, VariableLoad
from wallcalc.engine.load_cases import Option
from wallcalc.engine.stability import bearing, overturning, sliding
from wallcalc.engine.stability.cases import FootingCase
from wallcalc.engine.stability.checks import StabilityCase
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.engine.stability.free_body import FreeBody
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet

Maker = Callable[[Sheet, StabilityCase], Check | None]
Loads = frozenset[VariableLoad]
Outcomes = dict[FootingCase, dict[Maker, Check]]

CHECKS: dict[Maker, str] = {
    overturning.flotation: "Flotation",
    sliding.check: "Sliding",
    overturning.about_toe: "Overturning",
    overturning.eccentricity: "Eccentricity",
    bearing.allowable: "Bearing",
    bearing.ultimate: "Ultimate bearing",
    bearing.of_foundation: "Bearing capacity of the foundation",
    bearing.of_layers: "Bearing capacity of the layers beneath",
}


OF_GROUND = (bearing.ultimate, bearing.of_foundation, bearing.of_layers)  # a joint has none of these


def try_all(footing: FootingLoadCases) -> Outcomes:
    """The listed cases, and any other that is worse for some check."""
    return shortlist(footing, *explore(footing))


def explore(footing: FootingLoadCases) -> tuple[Outcomes, Outcomes]:
    """The cases that are always listed, and the others."""
    stable = [case for case in footing.cases if case.combination.checks_stability]
    listed = {case: _checks(footing, case) for case in stable if not case.variant}
    others = {case: _checks(footing, case) for case in (*stable, *footing.standby) if case not in listed}
    if separable := _separable(footing.body):
        for case, made in (listed | others).items():
            others |= _without_helpful_loads(footing, case, made, separable)
    return listed, others


def shortlist(footing: FootingLoadCases, listed: Outcomes, others: Outcomes) -> Outcomes:
    if not others:
        return listed
    known, every = cases_of(listed), listed | others
    worse = [
        case
        for make, case in cases_of(every).items()
        if make not in known or _exceeds(every[case][make], listed[known[make]][make])
    ]
    return listed | {case: _checks(footing, case) for case in map(footing.listed, dict.fromkeys(worse))}


def cases_of(outcomes: Outcomes) -> dict[Maker, FootingCase]:
    """The first case in which each check is at its worst."""
    found: dict[Maker, FootingCase] = {}
    for make in CHECKS:
        if used := {case: made[make].utilisation for case, made in outcomes.items() if make in made}:
            found[make] = max(used, key=used.__getitem__)
    return found


def worst(found: Iterable[Check]) -> dict[str, Check]:
    """One check of each name."""
    kept: dict[str, Check] = {}
    for check in found:
        if check.name not in kept or check.utilisation > kept[check.name].utilisation:
            kept[check.name] = check
    return kept


def static(every: Outcomes, governs: dict[Maker, FootingCase], made: Sequence[Check]) -> tuple[Check, ...]:
    """Of each check that an earthquake governs, the worst without one. `made` has a check for each of `governs`."""
    cases = dict(zip(made, governs.values(), strict=True))
    shaken = [name for name, check in worst(made).items() if cases[check].combination.quake and name != "flotation"]
    if not shaken:
        return ()
    still = {case: checks for case, checks in every.items() if not case.combination.quake}
    found = worst(still[case][make] for make, case in cases_of(still).items())
    return tuple(found[name] for name in shaken if name in found)


def _exceeds(check: Check, other: Check) -> bool:
    return check.utilisation > other.utilisation * (1 + 1e-9)


def _separable(body: FreeBody) -> list[tuple[Role, Loads]]:
    """The variable loads that share their role with another, each with all that goes when it is taken away."""
    site, loads = body.site, list(dict.fromkeys(force.variable for force in body.imposed if force.variable))
    found = [(load.role, frozenset({load})) for load in loads]
    in_wedge = site.wall.theory == "trial_wedge" or site.wall.is_shaken
    if site.wall.surcharge or site.pushed.value or (in_wedge and any(e.action is Action.VARIABLE for e in site.loads)):
        found.append(("drives", frozenset({SURCHARGE, *{SURCHARGE_ON_HEEL}.intersection(loads)})))
    roles = [role for role, _ in found]
    return [(role, gone) for role, gone in found if roles.count(role) > 1]


def _without_helpful_loads(
    footing: FootingLoadCases, case: FootingCase, made: dict[Maker, Check], separable: Sequence[tuple[Role, Loads]]
) -> Outcomes:
    """The case without each load in turn. Those that help a check stay away, and the rest are tried again."""

    @cache
    def without(loads: Loads) -> tuple[FootingCase, dict[Maker, Check]]:
        lighter = case.varied(Option(absent=loads))
        return lighter, _checks(footing, lighter)

    singly = [loads for role, loads in separable if role in case.arrangement.present]
    found: Outcomes = {}
    for make, check in made.items():
        absent: Loads = frozenset()
        while singly:
            tried = {loads: without(absent | loads) for loads in singly if not loads <= absent}
            found.update(tried.values())
            helping = [loads for loads, (_, each) in tried.items() if _exceeds(each.get(make, check), check)]
            if not helping:
                break
            lighter, outcome = without(absent := absent.union(*helping))
            found[lighter], check = outcome, outcome.get(make, check)
    return found


def _checks(footing: FootingLoadCases, case: FootingCase) -> dict[Maker, Check]:
    trial, aside = StabilityCase(footing.basis, footing.hidden, footing.result(case)), Sheet()
    helped = _helped_by_toe_soil(footing.body) if case.toe_soil else ()
    helped += OF_GROUND if footing.body.section.joint else ()
    return {make: check for make in CHECKS if make not in helped and (check := make(aside, trial))}


def _helped_by_toe_soil(body: FreeBody) -> tuple[Maker, ...]:
    """The checks that it cannot harm. It can harm sliding by shortening the width over which a base adheres."""
    wall = body.site.wall
    adheres = wall.base_adhesion or wall.foundation or any(layer.c for layer in wall.layers)
    return (overturning.flotation, overturning.about_toe) + (() if adheres else (sliding.check,))
