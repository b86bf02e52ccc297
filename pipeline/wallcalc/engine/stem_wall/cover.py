"""The cover of the concrete and its grade, against the least that the code allows for the exposure."""

from collections.abc import Sequence
from dataclasses import replace

from wallcalc.codes import CODES
from wallcalc.codes.concrete import Rules, exposure
from wallcalc.codes.concrete.rules import PSI_PER_MPA
from wallcalc.engine.concrete.section import DETAILING, least_cover
from wallcalc.engine.findings import Findings
from wallcalc.engine.stem_wall.placing import COVERS, Layout
from wallcalc.engine.stem_wall.quantities import Reinforced
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall, unit
from wallcalc.sheet.check import Omission, compare, tidy
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term

PLACES = {False: ("cover", "c_min", "formed and top faces"), True: ("base_cover", "c_min,u", "underside")}


def check(sheet: Sheet, rules: Rules, layout: Layout, faces: Sequence[Reinforced]) -> Findings:
    """A cover is a check only where it fails. The stem's bars reach the underside, even where it has no others."""
    units, clause = layout.wall.units, rules.CLAUSES.cover
    size, checks = unit(Q.SIZE, units), []
    bars = [(face.member, face.designed.main.diameter) for face in faces]
    dowels = [(replace(member, cast=True), bar) for member, bar in bars if member.lapped == "dowels"]
    bars = [each for each, face in zip(bars, faces, strict=True) if not face.in_masonry] + dowels
    for cast, (name, symbol, place) in PLACES.items():
        if not (needed := [least_cover(rules, member, bar) for member, bar in bars if member.cast == cast]):
            continue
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
    return Findings(tuple(checks), warnings=tuple(warnings)) + _exposure(sheet, rules, layout.wall)


def _exposure(sheet: Sheet, rules: Rules, wall: Wall) -> Findings:
    """The grade is a check only where it fails."""
    method = CODES[wall.code].concrete
    found, rest = exposure.read(method, wall.exposure_class or "")
    known = ", ".join(exposure.CLASSES[method])
    told = f"exposure_class is given but not used{', in part' * bool(found)}: this code's classes here are {known}."
    warnings = (told,) * bool(rest)
    if found is None:
        omission = Omission("exposure", "no class of exposure is given, so a harsher one may need more cover")
        return Findings(omissions=(omission,), assumptions=(rules.EXPOSURE,), warnings=warnings)
    least = Term(
        round(found.strength * rules.materials.strip.pick(1, PSI_PER_MPA), -1 if wall.units == "us" else 1), "f_min"
    )
    grade = compare(
        "concrete_grade", DETAILING, "Class of exposure", least, rules.materials.concrete, Q.STRESS, detail=True
    )
    checks = () if grade.passed else (sheet.check(grade.advised("This exposure needs a stronger concrete.")),)
    assumed = "The least cover is that for the given class of exposure, from tables that are not confirmed in print."
    return Findings(checks, (Omission("durability", "the mix is not checked for the exposure"),), (assumed,), warnings)
