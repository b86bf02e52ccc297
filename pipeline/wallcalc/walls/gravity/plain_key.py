"""The key of a gravity wall, as a cantilever of plain concrete."""

from wallcalc.codes.concrete import METHODS
from wallcalc.codes.concrete.rules import STRIPS, Plain
from wallcalc.engine.concrete import demands, force_tables
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term, constant

ADVICE = "A stronger concrete raises the limit."
ASSUMPTION = "The key is plain concrete. " + demands.KEY_LOAD


def check(sheet: Sheet, footing: FootingLoadCases, limits: Plain) -> Findings:
    """At the underside of the wall. Cast against the ground, it loses 50 mm or 2 in, but never over half its width."""
    wall, strip = footing.body.site.wall, STRIPS[footing.body.site.wall.units]
    key = demands.of_key(footing.body, [footing.result(case) for case in footing.cases if case.combination.structural])
    notation = METHODS[footing.basis.code.concrete].NOTATION
    peaks = {notation.moment: key.moment(1), notation.shear: key.shear(1)}
    force_tables.show_cases(sheet, footing, "key", peaks.values())
    sheet.heading("Key", 2)
    loaded = {symbol: peak for symbol, peak in peaks.items() if peak.value}
    loads = {peak.loading: peak.loading.loads for peak in loaded.values()}
    force_tables.governing(sheet, "key", loaded, notation.shear, loads, wall.units)
    width, lost = given(wall, "key_width"), constant(strip.pick(50, 2)) / strip.size
    counted = width - lost if width.value > 2 * lost.value else width / 2
    counted = sheet.step("t_e", counted, Q.LENGTH, "Width, less the rough faces")
    moment = Term(peaks[notation.moment].value, notation.moment, Q.MOMENT)
    shear = Term(peaks[notation.shear].value, notation.shear, Q.FORCE)
    stresses = (
        ("tension", notation.moment, sheet.step("σ_t", 6 * moment / counted**2, Q.PRESSURE, "Tension at one face")),
        ("shear", notation.shear, sheet.step("τ", shear / counted, Q.PRESSURE, "Mean shear")),
    )
    checks = []
    for name, action, stress in stresses:
        most: Term = getattr(limits, name)
        case, clause = peaks[action].loading.case.title, getattr(limits, f"{name}_clause")
        checks.append(sheet.check(compare(f"key_{name}", case, clause, stress, most, Q.PRESSURE, advice=ADVICE)))
    return Findings(tuple(checks), assumptions=(ASSUMPTION,))
