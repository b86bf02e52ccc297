"""The members of a wall that topples or floats get no pass, since the loads on them are not in balance."""

from dataclasses import replace

from wallcalc.engine.findings import Findings
from wallcalc.engine.stability.base_pressure import FLOATS
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet

ADVICE = "The section is enough for these loads, but gets no verdict until the wall stands."


def voided(sheet: Sheet, footing: FootingLoadCases, stability: Findings, strength: Findings) -> Findings:
    """`strength`, with its passes made void, on the sheet too. A member that fails by itself still fails."""
    if all(check.passed for check in stability.checks):
        return strength
    bases = (footing.result(case).base for case in footing.cases if case.combination.checks_stability)
    if not (collapse := next((base.collapse for base in bases if base.collapse), "")):
        return strength
    reason, names = FLOATS if collapse == FLOATS else "the wall topples", {check.name for check in strength.checks}

    def void(check: Check) -> Check:
        met = check.passed and check.name in names
        return replace(check, collapse=reason, advice=ADVICE, void=True) if met else check

    sheet.items[:] = [void(item) if isinstance(item, Check) else item for item in sheet.items]
    return replace(strength, checks=tuple(map(void, strength.checks)))
