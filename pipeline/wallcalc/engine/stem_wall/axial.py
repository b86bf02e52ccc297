"""The vertical load on top of a stem: a lift weakens it in shear, and a heavy load makes it a column."""

from collections.abc import Sequence

from wallcalc.codes import masonry
from wallcalc.codes.concrete import Rules
from wallcalc.engine import wall_loads
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.lifts import Stretch
from wallcalc.model.stem_wall import Fields, has_masonry, lifts_of
from wallcalc.sheet.check import Omission, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, total

AXIAL_SHARE = 0.1  # of the concrete's strength: above this mean stress a stem is a column
MASONRY_SHARE = 0.05  # the same of masonry
ADVICE = "The stem is a column, which these checks do not cover. A stronger concrete raises the limit."


def lift(sheet: Sheet, rules: Rules, wall: Wall, cases: Sequence[LoadCaseResult]) -> Term:
    """The greatest of any case. It is taken with every shear, and the stem's own weight is not set against it."""
    if wall.top_vertical >= 0 or not (found := _on_top(wall, cases, "up")):
        return ZERO
    load = max(found, key=lambda each: each[0].value)[0]
    return sheet.step(rules.NOTATION.axial, load, Q.FORCE, "Factored lift on the stem")


def compression(sheet: Sheet, rules: Rules, wall: Wall, cases: Sequence[LoadCaseResult]) -> Findings:
    """A check only for a stem that is loaded past the range of a slab."""
    if not (found := _on_top(wall, cases, "down")):
        return Findings()
    load, case = max(found, key=lambda each: each[0].value)
    most = min((_most(rules, wall, lift) for lift in lifts_of(wall)), key=lambda term: term.value)
    if load.value <= most.value:
        return Findings()
    sheet.heading("Load on top of the stem", 2)
    load = sheet.step(rules.NOTATION.axial, load, Q.FORCE, "Factored load on the stem")
    most = sheet.step("N_max", most, Q.FORCE, "Most for a slab")
    check = sheet.check(compare("stem_axial", case, "Range of the method", load, most, Q.FORCE, advice=ADVICE))
    reason = "the load on top stresses it past a tenth of the concrete's strength, so design it as a column"
    reason = (
        "the load on top is too heavy for a wall in bending, so design it as a column" if has_masonry(wall) else reason
    )
    return Findings((check,), (Omission("stem_compression", reason),))


def _most(rules: Rules, wall: Wall, lift: Stretch) -> Term:
    """A partly grouted block bears on its two face shells."""
    strip = rules.materials.strip
    thickness = Term(lift.thickness, "t", Q.LENGTH, True) if lift.number else given(wall, "stem_top")
    if not lift.is_masonry:
        return AXIAL_SHARE * rules.materials.concrete * strip.pressure * thickness
    if wall.own(Fields).grouting == "partial":
        thickness = 2 * masonry.face_shell(strip) / strip.size
    return MASONRY_SHARE * given(wall, "masonry_strength") * strip.pressure * thickness


def _on_top(wall: Wall, cases: Sequence[LoadCaseResult], direction: str) -> list[tuple[Term, str]]:
    """The factored loads that act this way, added up, in each case that has any, with the case's title."""
    symbols = {each.size.symbol for each in wall_loads.vertical(wall)}
    found = []
    for worked in cases:
        loads = [load for load in worked.loads if load.force.symbol in symbols and load.force.direction == direction]
        if loads:
            found.append((total(load.factor * load.force.size for load in loads), worked.case.title))
    return found
