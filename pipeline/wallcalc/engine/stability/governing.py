"""Every check in every load case, off the page, and the case that governs each."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

from wallcalc.codes import Action
from wallcalc.engine.forces import When
from wallcalc.engine.geometry.plane import theory
from wallcalc.engine.stability import bearing, overturning, sliding
from wallcalc.engine.stability.cases import ON_GROUND, FootingCase
from wallcalc.engine.stability.checks import StabilityCase
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.engine.stability.free_body import LATERAL, FreeBody
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet

Maker = Callable[[Sheet, StabilityCase], Check | None]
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
            others |= _thinned(footing, case, made, separable)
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
    return listed | {case: _checks(footing, case) for case in map(footing.adopt, dict.fromkeys(worse))}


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
    found = worst(_titled(still[case][make], case) for make, case in cases_of(still).items())
    return tuple(found[name] for name in shaken if name in found)


def _titled(check: Check, case: FootingCase) -> Check:
    """A case that is not printed has no letter of its own to say which loads it leaves out."""
    absent = case.arrangement.absent
    unsaid = absent and absent not in check.combination
    return replace(check, combination=f"{check.combination}, without {absent}") if unsaid else check


def _exceeds(check: Check, other: Check) -> bool:
    return check.utilisation > other.utilisation * (1 + 1e-9)


def _separable(body: FreeBody) -> list[tuple[When, frozenset[str]]]:
    """The variable loads that share their group with another, each as the names that go when it does."""
    site, loads = body.site, [force for force in body.imposed if force.when != "always"]
    lateral = frozenset(force.name for force in loads if force.symbol in LATERAL)
    found: list[tuple[When, frozenset[str]]] = list(
        dict.fromkeys((force.when, lateral if force.name in lateral else frozenset({force.name})) for force in loads)
    )
    in_wedge = theory(site.wall) == "trial_wedge" or site.wall.kh or site.wall.kv
    if site.wall.surcharge or site.pushed.value or (in_wedge and any(e.action is Action.VARIABLE for e in site.loads)):
        found.append(("drives", frozenset({ON_GROUND, *(force.name for force in loads if force.block)})))
    groups = [group for group, _ in found]
    return [(group, names) for group, names in found if groups.count(group) > 1]


def _thinned(
    footing: FootingLoadCases,
    case: FootingCase,
    made: dict[Maker, Check],
    separable: Sequence[tuple[When, frozenset[str]]],
) -> Outcomes:
    """The case without each load in turn. Those that help a check stay away, and the rest are tried again."""

    @cache
    def without(names: frozenset[str]) -> tuple[FootingCase, dict[Maker, Check]]:
        thinned = replace(case, arrangement=replace(case.arrangement, without=names))
        return thinned, _checks(footing, thinned)

    singly = [names for group, names in separable if group in case.arrangement.present]
    found: Outcomes = {}
    for make, check in made.items():
        absent: frozenset[str] = frozenset()
        while singly:
            tried = {names: without(absent | names) for names in singly if not names <= absent}
            found.update(tried.values())
            helping = [names for names, (_, each) in tried.items() if _exceeds(each.get(make, check), check)]
            if not helping:
                break
            thinned, outcome = without(absent := absent.union(*helping))
            found[thinned], check = outcome, outcome.get(make, check)
    return found


def _checks(footing: FootingLoadCases, case: FootingCase) -> dict[Maker, Check]:
    trial, aside = StabilityCase(footing.basis, footing.hidden, footing.result(case)), Sheet()
    helped = _helped_by_toe_soil(footing.body) if case.toe_soil else ()
    return {make: check for make in CHECKS if make not in helped and (check := make(aside, trial))}


def _helped_by_toe_soil(body: FreeBody) -> tuple[Maker, ...]:
    """The checks that it cannot harm. It can harm sliding by shortening the width over which a base adheres."""
    wall = body.site.wall
    adheres = wall.base_adhesion or wall.foundation or any(layer.c for layer in wall.layers)
    return (overturning.flotation, overturning.about_toe) + (() if adheres else (sliding.check,))
