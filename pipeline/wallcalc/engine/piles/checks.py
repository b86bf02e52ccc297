"""The checks of a pile: its embedment and its toe."""

from collections.abc import Sequence

from wallcalc.engine.inputs import given
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.piles import remarks, working
from wallcalc.engine.piles.balance import EXTENSION, REACHES_WEAK, TURNS_BACK, method_of
from wallcalc.engine.piles.embedment import NO_TOE, SLIDES, STEP, Outcome, reach
from wallcalc.engine.piles.working import SOURCES, PileForces
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import Check, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term, constant


def embedment(
    sheet: Sheet, loaded: LoadedWall, outcome: Outcome, worked: PileForces | None, toe_governs: bool
) -> Check:
    wall, demand = loaded.site.wall, None
    sheet.heading("Embedment", 2)
    if worked:
        _required(sheet, wall, worked)
        demand = _by_rule(wall, outcome)
        if wall.anchor_depth is None and not toe_governs:
            sheet.note("The soil below the turning point can supply the toe's reaction, with the same factors.")
    elif outcome.reason != SLIDES:
        _searched(sheet, wall)
    if not toe_governs:
        _designed(sheet, loaded)
    return _held(sheet, wall, outcome, "embedment", "D_req", demand)


def toe(sheet: Sheet, loaded: LoadedWall, outcome: Outcome, tip: Term) -> Check:
    """Where the embedment that the method asks for leaves the pile as a whole out of equilibrium."""
    wall, demand = loaded.site.wall, None
    sheet.heading("Toe", 2)
    sheet.note("The method takes the toe's reaction for granted. In this soil it needs a check of its own.")
    if outcome.reason:
        _searched(sheet, wall)
    else:
        retained = working.exposed(Sheet(), wall)
        demand = sheet.step("D_t", tip - retained, Q.LENGTH, "Embedment that holds the toe")
    _designed(sheet, loaded)
    return _held(sheet, wall, outcome, "pile_toe", "D_t", demand)


def static(wall: Wall, outcomes: Sequence[Outcome], deepest: Outcome) -> tuple[Check, ...]:
    """The embedment with no earthquake, where one governs it. It is off the page."""
    still = [each for each in outcomes if not each.case.combination.quake]
    if not (deepest.case.combination.quake and still):
        return ()
    worst = max(still, key=lambda each: (each.by_rule, each.tip))
    demand = _by_rule(wall, worst) if worst.balance else None
    return (_held(Sheet(), wall, worst, "embedment", "D_req", demand),)


def _by_rule(wall: Wall, outcome: Outcome) -> Term:
    return Term(max(outcome.by_rule - wall.exposed_height, 0.0))


def _held(sheet: Sheet, wall: Wall, outcome: Outcome, name: str, symbol: str, demand: Term | None) -> Check:
    reason = outcome.reason if demand is None else ""
    rule, depth, case = f"`{symbol}` ≤ `D`", given(wall, "embedment"), outcome.case
    advice = _advice(wall, reason)
    return sheet.check(
        compare(name, case.name, case.limit.clause, demand, depth, Q.LENGTH, rule=rule, collapse=reason, advice=advice)
    )


def _searched(sheet: Sheet, wall: Wall) -> None:
    sheet.note(f"The search went down to an embedment of {remarks.length(wall, reach(wall))}.")


def _designed(sheet: Sheet, loaded: LoadedWall) -> None:
    if loaded.designed:
        sheet.note(f"No embedment is given, so `D` is this, rounded up to {remarks.length(loaded.site.wall, STEP)}.")


def _required(sheet: Sheet, wall: Wall, worked: PileForces) -> None:
    retained = working.exposed(sheet, wall)
    needed = sheet.step("D_0", worked.depth - retained, Q.LENGTH, "Embedment at balance")
    if wall.anchor_depth is None:
        needed = constant(EXTENSION) * needed
    sheet.step("D_req", needed, Q.LENGTH, "Embedment required", SOURCES[method_of(wall)])


def _advice(wall: Wall, reason: str) -> str:
    anchored = wall.anchor_depth is not None
    if reason == SLIDES:
        return "No pile can hold it by this method. Check `k_h` and the strengths, or improve the ground."
    if reason == TURNS_BACK:
        return (
            "The method does not cover that. "
            + ("Raise the anchor, or check" if anchored else "Check")
            + (" the water levels and the loads on top.")
        )
    if reason in (NO_TOE, REACHES_WEAK):
        return "The soil at the tip is too weak. Retaining less would help. Look at global stability too."
    if reason:
        return "Retain less, lighten the fill or improve the ground" + ("." if anchored else ", or try an anchor.")
    return "The pile is too short" + ("." if anchored else " to stand without an anchor.")
