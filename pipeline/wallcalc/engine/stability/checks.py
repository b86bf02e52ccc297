"""The checks against floating, sliding and toppling. Each works one load case, and any shortfall."""

from dataclasses import dataclass, replace
from math import ceil

from wallcalc.codes import Basis, Limit
from wallcalc.codes import references as ref
from wallcalc.engine.inputs import or_zero
from wallcalc.engine.stability import grip
from wallcalc.engine.stability.base import FLOATS
from wallcalc.engine.stability.factored_forces import LoadCaseAnalysis, LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import NO_FACTOR, Check, Safety, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term

MOST_FRICTION = 0.7  # that is worth suggesting


@dataclass(slots=True)
class StabilityCase:
    """What a check is made on."""

    basis: Basis
    solver: LoadCaseAnalysis
    worked: LoadCaseResult

    def check(
        self,
        name: str,
        clause: str,
        demand: Term | None,
        capacity: Term,
        quantity: Q,
        rule: str = "",
        safety: Safety = NO_FACTOR,
    ) -> Check:
        """A check in this load case. It fails outright if the wall floats, or if toppling leaves it with no demand."""
        base, title = self.worked.base, self.worked.case.title
        collapse = base.collapse if demand is None or base.collapse == FLOATS else ""
        return compare(name, title, clause, demand, capacity, quantity, rule=rule, safety=safety, collapse=collapse)

    @property
    def drainage(self) -> str:
        return " Draining the fill would help." if self.worked.water_uplift.value else ""


def has_sliding_data(wall: Wall) -> bool:
    return wall.base_friction is not None or wall.base_friction_angle is not None or wall.base_adhesion > 0


def flotation(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """Listed only for a wall that floats, to name the cause of its other failures."""
    worked = trial.worked
    if worked.base.collapse != FLOATS or worked.case.relief:
        return None
    totals = worked.totals
    rule = f"`{totals.uplift.symbol}` < `{totals.downward.symbol}`"
    check = trial.check("flotation", "Vertical equilibrium", totals.uplift, totals.downward, Q.FORCE, rule)
    return replace(check, advice="The wall is too light for this water. Drainage would lower the uplift.")


def sliding(sheet: Sheet, trial: StabilityCase) -> Check | None:
    worked = trial.worked
    wall, combination = worked.site.wall, worked.case.combination
    if not (limit := combination.sliding) or not has_sliding_data(wall) or worked.case.relief:
        return None
    held = grip.of_base(sheet, trial.basis, worked)
    vertical, driving = worked.base.vertical, worked.totals.horizontal
    passive = grip.passive_in_layers(sheet, worked, trial.solver.passive(sheet, worked))
    passive = or_zero(wall, "passive_fraction") * passive
    if limit.form == "safety":
        resistance = limit.restoring.term * (held.force + passive)
    else:
        resistance = limit.allowed(held.force) + (combination.passive or limit).allowed(passive)
    resistance = ZERO if worked.base.collapse == FLOATS else resistance
    resistance = sheet.step("R_s", resistance, Q.FORCE, "Resistance to sliding", trial.basis.code.reference)
    check, shortfall = _balance(sheet, trial, "sliding", "F_s", resistance, driving, limit)
    if shortfall is None:
        return check
    advice = "The base has too little grip for this thrust."
    if (mu := held.friction) is not None:
        strengths = combination.strengths
        unit = limit.restoring.term * vertical if limit.form == "safety" else limit.allowed(vertical)
        needed = (mu + shortfall / unit) * (strengths.tan_phi.term if strengths else ONE)
        if needed.value <= MOST_FRICTION and shortfall.value / unit.value * vertical.value <= held.spare:
            sheet.step("μ_req", needed, Q.NUMBER, "Friction that would pass")
            advice = f"It would take a base friction of {ceil(needed.value * 1000) / 1000:g} to hold this section."
    return replace(check, advice=advice + trial.drainage)


def overturning(sheet: Sheet, trial: StabilityCase) -> Check | None:
    worked = trial.worked
    if not (limit := worked.case.combination.overturning) or worked.case.relief:
        return None
    resistance = worked.totals.resisting
    resistance = limit.restoring.term * resistance if limit.form == "safety" else limit.allowed(resistance)
    resistance = sheet.name("M_R,red", resistance, Q.MOMENT, "Resisting moment that counts")
    check, shortfall = _balance(sheet, trial, "overturning", "F_o", resistance, worked.totals.overturning, limit)
    if shortfall is None:
        return check
    return replace(check, advice=f"Too little weight acts behind the toe.{trial.drainage}")


def eccentricity(sheet: Sheet, trial: StabilityCase) -> Check | None:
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
    end = "toe" if e.value > 0 else "heel"
    return replace(check, advice=f"The resultant lies too near the {end}.{trial.drainage}")


def _balance(
    sheet: Sheet, trial: StabilityCase, name: str, symbol: str, resistance: Term, driving: Term, limit: Limit
) -> tuple[Check, Term | None]:
    """A resistance against what drives, and its shortfall if it fails by a margin that can be made up."""
    quantity, required = resistance.quantity, limit.factor.value if limit.form == "safety" else None
    if driving.value <= 0:
        sheet.note(f"Nothing drives {name} towards the toe.")
        rule = f"0 ≤ `{resistance.symbol}`"
        return trial.check(name, limit.clause, ZERO, resistance, quantity, rule, Safety(required)), None
    demand, safety = driving, NO_FACTOR
    if required is not None:
        factor = sheet.step(symbol, resistance / driving, Q.NUMBER, "Factor of safety", ref.STABILITY).value
        demand, safety = limit.factor.term * driving, Safety(required, factor, resistance.value, driving.value)
        demand = sheet.name(f"{resistance.symbol[0]}_req", demand, quantity, "Resistance required", ref.STABILITY)
    check = trial.check(name, limit.clause, demand, resistance, quantity, safety=safety)
    if check.passed or check.collapse:
        return check, None
    return check, sheet.step(f"Δ{resistance.symbol[0]}", demand - resistance, quantity, "Shortfall")
