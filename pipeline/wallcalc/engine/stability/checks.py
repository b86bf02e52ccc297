"""What the checks of sliding, overturning and bearing share: the load case that they are made in."""

from dataclasses import dataclass

from wallcalc.codes import Basis, Limit
from wallcalc.codes import references as ref
from wallcalc.engine.stability.base_pressure import FLOATS
from wallcalc.engine.stability.factored_forces import LoadCaseAnalysis, LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import NO_FACTOR, Check, Safety, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term


@dataclass(slots=True)
class StabilityCase:
    """One load case of a wall on a base, with its forces worked out, under the wall's design code."""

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

    def equilibrium(
        self, sheet: Sheet, name: str, symbol: str, resistance: Term, driving: Term, limit: Limit
    ) -> tuple[Check, Term | None]:
        """Hold a resistance against the force or moment that drives, and print any factor of safety as `symbol`.

        The shortfall is returned with the check, or None where the check passes or the wall floats.
        """
        quantity, letter, safety = resistance.quantity, resistance.symbol[:1], required_safety(limit)
        if driving.value <= 0:
            sheet.note(f"Nothing drives {name} towards the toe.")
            return self.check(
                name, limit.clause, ZERO, resistance, quantity, f"0 ≤ `{resistance.symbol}`", safety
            ), None
        demand = driving
        if safety.required is not None:
            safety = factor_of_safety(sheet, symbol, resistance, driving, limit)
            demand = sheet.name(
                f"{letter}_req", limit.factor.term * driving, quantity, "Resistance required", ref.STABILITY
            )
        check = self.check(name, limit.clause, demand, resistance, quantity, safety=safety)
        if check.passed or check.collapse:
            return check, None
        return check, sheet.step(f"Δ{letter}", demand - resistance, quantity, "Shortfall")

    @property
    def drainage(self) -> str:
        """A sentence to end the advice with, where water lifts the wall."""
        return " Draining the fill would help." if self.worked.water_uplift.value else ""


def factor_of_safety(sheet: Sheet, symbol: str, resisting: Term, driving: Term, limit: Limit) -> Safety:
    """F = what resists / what drives."""
    factor = sheet.step(symbol, resisting / driving, Q.NUMBER, "Factor of safety", ref.STABILITY)
    return Safety(limit.factor.value, factor.value, resisting.value, driving.value)


def required_safety(limit: Limit) -> Safety:
    """The factor of safety that a limit asks for. A code with partial factors asks for none."""
    return Safety(limit.factor.value) if limit.form == "safety" else NO_FACTOR


def design_resistance(limit: Limit, resistance: Term) -> Term:
    """A resistance with its partial factor. An overall factor of safety is left out, as it goes on the demand."""
    return limit.restoring.term * resistance if limit.form == "safety" else limit.allowed(resistance)
