"""The vertical load on top of a stem: a lift weakens it in shear, and a heavy load makes it a column."""

from collections.abc import Iterator, Sequence

from wallcalc.codes.concrete import Rules
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import Omission, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term

AXIAL_SHARE = 0.1  # of the concrete's strength: above this mean stress a stem is a column
ADVICE = "The stem is a column, which these checks do not cover. A stronger concrete raises the limit."


def lift(sheet: Sheet, rules: Rules, wall: Wall, cases: Sequence[LoadCaseResult]) -> Term:
    """The greatest of any case. It is taken with every shear, and the stem's own weight is not set against it."""
    if wall.top_vertical >= 0 or not (found := list(_on_top(wall, cases))):
        return ZERO
    load = max(found, key=lambda each: each[0].value)[0]
    return sheet.step(rules.NOTATION.axial, load, Q.FORCE, "Factored lift on the stem")


def compression(sheet: Sheet, rules: Rules, wall: Wall, cases: Sequence[LoadCaseResult]) -> Findings:
    """A check only for a stem that is loaded past the range of a slab."""
    if wall.top_vertical <= 0 or not (found := list(_on_top(wall, cases))):
        return Findings()
    load, case = max(found, key=lambda each: each[0].value)
    most = AXIAL_SHARE * rules.materials.concrete * rules.materials.strip.pressure * given(wall, "stem_top")
    if load.value <= most.value:
        return Findings()
    sheet.heading("Load on top of the stem", 2)
    load = sheet.step(rules.NOTATION.axial, load, Q.FORCE, "Factored load on the stem")
    most = sheet.step("N_max", most, Q.FORCE, "Most for a slab")
    check = sheet.check(compare("stem_axial", case, "Range of the method", load, most, Q.FORCE, advice=ADVICE))
    reason = "the load on top stresses it past a tenth of the concrete's strength, so design it as a column"
    return Findings((check,), (Omission("stem_compression", reason),))


def _on_top(wall: Wall, cases: Sequence[LoadCaseResult]) -> Iterator[tuple[Term, str]]:
    """Its factored magnitude in each case that has it, with the case's title."""
    size = abs(given(wall, "top_vertical")) if wall.top_vertical < 0 else given(wall, "top_vertical")
    for worked in cases:
        yield from ((load.factor * size, worked.case.title) for load in worked.loads if load.force.symbol == "V_t")
