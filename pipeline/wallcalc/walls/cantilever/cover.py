"""The cover of a cantilever wall, against the least that its code allows."""

from collections.abc import Sequence
from dataclasses import replace

from wallcalc.codes.concrete import Rules
from wallcalc.engine.concrete.section import DETAILING, least_cover
from wallcalc.engine.findings import Findings
from wallcalc.model import Quantity as Q
from wallcalc.model import unit
from wallcalc.sheet.check import compare, tidy
from wallcalc.sheet.sheet import Sheet
from wallcalc.walls.cantilever.placing import COVERS, Layout
from wallcalc.walls.cantilever.quantities import Reinforced

PLACES = {False: ("cover", "c_min", "formed and top faces"), True: ("base_cover", "c_min,u", "underside")}


def check(sheet: Sheet, rules: Rules, layout: Layout, faces: Sequence[Reinforced]) -> Findings:
    """A cover is a check only where it fails. The stem's bars reach the underside, even where it has no others."""
    units, clause = layout.wall.units, rules.CLAUSES.cover
    size, checks = unit(Q.SIZE, units), []
    bars = [(face.member, face.designed.main.diameter) for face in faces]
    bars += [(replace(member, cast=True), bar) for member, bar in bars if member.name == "stem"]
    for cast, (name, symbol, place) in PLACES.items():
        needed = (least_cover(rules, member, bar) for member, bar in bars if member.cast == cast)
        least = sheet.step(symbol, max(needed, key=tidy), Q.SIZE, f"Least, {place}", rules.REFERENCE)
        made = compare(name, DETAILING, clause, least, layout.cover(cast), Q.SIZE, detail=True)
        if made.passed:
            sheet.note(f"The cover of {made.capacity:g} {size} on the {place} is at least `{symbol}` ({clause}).")
        else:
            checks.append(sheet.check(made.advised(f"Give the bars more cover on the {place}.")))
    usual, below, warnings = COVERS[units][True], layout.cover(True).value, []
    if rules.ON_BLINDING and below < usual:
        warnings.append(
            f"A base_cover of {below:g} {size} needs blinding or prepared ground. "
            f"Concrete cast straight against the soil needs {usual} {size}."
        )
    return Findings(tuple(checks), assumptions=(rules.EXPOSURE,), warnings=tuple(warnings))
