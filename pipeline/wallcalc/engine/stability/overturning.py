"""Whether a wall stays on its base: flotation, overturning about the toe, and the eccentricity of the resultant."""

from wallcalc.engine.stability.base_pressure import FLOATS
from wallcalc.engine.stability.checks import StabilityCase, design_resistance
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet


def flotation(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """Uplift < weight. It is listed only for a wall that floats, to name the cause of its other failures."""
    worked = trial.worked
    if worked.base.collapse != FLOATS or worked.case.relief:
        return None
    uplift, weight = worked.totals.uplift, worked.totals.downward
    rule = f"`{uplift.symbol}` < `{weight.symbol}`"
    check = trial.check("flotation", "Vertical equilibrium", uplift, weight, Q.FORCE, rule)
    return check.advised("The wall is too light for this water. Drainage would lower the uplift.")


def about_toe(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """The overturning moment ≤ the resisting moment, both about the toe, with the code's margin."""
    totals, case = trial.worked.totals, trial.worked.case
    if not (limit := case.combination.overturning) or case.relief or trial.worked.propped:
        return None
    resisting = sheet.name(
        "M_R,red", design_resistance(limit, totals.resisting), Q.MOMENT, "Resisting moment that counts"
    )
    check, shortfall = trial.equilibrium(sheet, "overturning", "F_o", resisting, totals.overturning, limit)
    return check.advised(f"Too little weight acts behind the toe.{trial.drainage}") if shortfall else check


def eccentricity(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """|e| ≤ the share of the base's width that the code allows, such as B/6 for the middle third."""
    worked = trial.worked
    if not (limit := worked.case.combination.eccentricity):
        return None
    most = sheet.step("e_max", limit.allowed(worked.width), Q.LENGTH, "Greatest allowed", trial.basis.code.reference)
    e = worked.base.eccentricity
    rule = f"|`{e.symbol if e else 'e'}`| ≤ `e_max`"
    check = trial.check("eccentricity", limit.clause, e and abs(e), most, Q.LENGTH, rule)
    if check.passed or e is None:
        return check
    sheet.step("Δe", abs(e) - most, Q.LENGTH, "Excess")
    props = trial.solver.body.section.props
    fixity = " The base cannot fix the foot of the stem: try it pinned." * bool(
        worked.propped and props and props.fixed
    )
    return check.advised(f"The resultant lies too near the {'toe' if e.value > 0 else 'heel'}.{fixity}{trial.drainage}")
