"""The forces that sliding is checked under, where they differ from the totals of the load case."""

from dataclasses import replace

from wallcalc.codes import Limit
from wallcalc.engine.inputs import subscripted
from wallcalc.engine.stability import checks, key_thrust
from wallcalc.engine.stability.checks import StabilityCase
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, Term, constant, greatest, total


def sliding(sheet: Sheet, trial: StabilityCase) -> Check | None:
    worked = trial.worked
    if not (limit := worked.case.combination.sliding) or worked.case.relief:
        return None
    vertical = _pressing(sheet, worked, limit)
    horizontal = key_thrust.driving(sheet, trial.solver.body.plane, worked)
    if vertical is not worked.base.vertical or horizontal is not worked.totals.horizontal:
        totals = replace(worked.totals, vertical=vertical, horizontal=horizontal)
        trial = replace(trial, worked=replace(worked, totals=totals, base=replace(worked.base, vertical=vertical)))
    return checks.sliding(sheet, trial)


def _pressing(sheet: Sheet, worked: LoadCaseResult, limit: Limit) -> Term:
    """The vertical force which, times a factor on what restores, is that factor on the weights less the whole lift."""
    share, totals = limit.restoring.term, worked.totals
    if share is ONE or worked.base.vertical.value <= 0:
        return worked.base.vertical
    downward = (load.factor.value * load.force.size.value for load in worked.loads if load.force.direction == "down")
    raising = total(Term(-size) for size in downward if size < 0)  # as the thrust under an overhang
    if not (lift := totals.uplift + raising).value:
        return worked.base.vertical
    sheet.note(f"`{share.symbol}` lessens the weights, but not what lifts the wall. So that is first divided by it.")
    net = totals.downward + raising - lift / share
    net = net if net.value > 0 else greatest(net, constant(0))
    return sheet.step(subscripted("V_s", worked.case.mark), net, Q.FORCE, "Vertical force for sliding")
