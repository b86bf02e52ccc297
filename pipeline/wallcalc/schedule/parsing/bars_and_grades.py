"""Bars and grades by their trade names, such as #5, T16 @ 150, C30/37 and Fe500, where those cannot be misread."""

import re
import unicodedata

from wallcalc.model import Units
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing.unit_names import MARKS, WORDS, Measure

US_BARS = {3: 0.375, 4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1, 9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257}
METRIC_BARS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 25, 26, 28, 30, 32, 36, 40, 50)
CANADIAN_BARS = {10: 11.3, 15: 16.0, 20: 19.5, 25: 25.2, 30: 29.9, 35: 35.7, 45: 43.7, 55: 56.4}  # 15M, in mm
CUBES = {12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37, 32: 40, 35: 45, 40: 50, 45: 55, 50: 60, 55: 67, 60: 75}
CUBES |= {70: 85, 80: 95, 90: 105}
KSI_GRADES = (40, 50, 60, 75, 80, 100)
MPA_GRADES = (250, 280, 300, 350, 400, 415, 420, 450, 460, 500, 520, 550, 600, 690)
BY_CUBE = "is456"  # the one code whose concrete strength is that of a cube

EXAMPLES = {"bar": "#5, T16 or T16 @ 150", "concrete_strength": "C30/37 or M25", "steel_strength": "Fe500 or Grade 60"}

_NUMBERED = re.compile(r"(?:#|no\.?) ?([0-9]{1,2})")
_METRIC = re.compile(
    r"(?:[øφ⌀∅thynbd]|h[ad]|dh|db|dia\.?) ?([0-9]{1,2})(?: ?mm)?"
    r"|([0-9]{1,2}) ?(?:mm)? ?(?:[øφ⌀∅]|dia\.?|tor|tmt)(?: bars?)?"
)
_CANADIAN = re.compile(r"([1-5][05])m")
_CLASS = re.compile(r"c ?([0-9]{2}) ?/ ?([0-9]{2,3})")
_MIX = re.compile(r"m[ -]?([0-9]{2})")
_METRIC_STEEL = re.compile(r"fe[ -]?([0-9]{3}) ?[ds]?|b ?([0-9]{3}) ?[abc]?")
_STRUCTURAL = re.compile(r"s ?(235|240|270|275|320|355|390|420|430|460) ?(?:gp|j[r02])?")
_GRADE = re.compile(r"(?:grade|gr\.?) ?([0-9]{2,3})")
_SPACED = re.compile(r"(.+?) *(?:@| at ) *([0-9].*)|([^0-9.,-][^-]*[0-9]) *- *([0-9].*)", re.I)
_CENTRES = re.compile(r"^@ *| *(?:c/c|c\.?c\.?|o[./]? ?c\.?|crs\.?|ctrs\.?|cts\.?|centres|centers)$", re.I)


def family(name: Name) -> str | None:
    """The key of `EXAMPLES` for a field that takes a designation."""
    kind = "bar" if str(name).endswith("_bar") else str(name)
    return kind if kind in EXAMPLES else None


def read(text: str, name: Name) -> Measure | None:
    if (kind := family(name)) is None:
        return None
    spelt = _plain(text)
    found = _bar(spelt) if kind == "bar" else _concrete(spelt) if kind == "concrete_strength" else _steel(spelt)
    return found and found._replace(designation=text.strip())


def bar_and_spacing(text: str) -> tuple[str, str] | None:
    """The two parts of `T16 @ 150` or `T16-150`."""
    match = _SPACED.fullmatch(text.translate(MARKS).strip())
    return match and (match[1] or match[3], match[2] or match[4])


def without_centres(text: str) -> str:
    return _CENTRES.sub("", text.strip())


def names_bars(text: str) -> bool:
    """Whether the text is plainly a bar with its spacing."""
    if (parts := bar_and_spacing(text)) is None:
        return False
    bar = _plain(parts[0])
    if "@" in text:
        return _bar(bar) is not None or bar.removesuffix("mm").strip().isdigit()
    # A drawing may be numbered D10-101, but bars stand at multiples of 25 mm.
    return _bar(bar) is not None and without_centres(parts[1]) in map(str, range(75, 451, 25))


def under(measure: Measure, code: object) -> Measure:
    """The strength that a concrete class has under this code: C30/37 is 37 if the code uses cubes, and otherwise 30."""
    match = _CLASS.fullmatch(_plain(measure.designation)) if code == BY_CUBE else None
    return measure._replace(value=float(match[2])) if match else measure


def objection(measure: Measure, code: object, units: Units) -> str | None:
    """Why this designation could be misread in a wall of this code and system."""
    text = measure.designation
    if _MIX.fullmatch(_plain(text)) and code != BY_CUBE:
        return (
            f"'{text}' is a cube strength, but only {BY_CUBE} goes by the cube; give that code, "
            "the cylinder strength, or a class such as C20/25"
        )
    if units == "si" and (match := _NUMBERED.fullmatch(_plain(text))) and int(match[1]) in METRIC_BARS:
        return f"'{text}' could mean two bars in SI units; write {match[1]} mm or {measure.value:g} in"
    return None


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text.translate(MARKS)).casefold().strip()


def _bar(text: str) -> Measure | None:
    if (match := _NUMBERED.fullmatch(text)) and int(match[1]) in US_BARS:
        return Measure(US_BARS[int(match[1])], WORDS["in"])
    if (match := _METRIC.fullmatch(text)) and (size := int(match[1] or match[2])) in METRIC_BARS:
        return Measure(size, WORDS["mm"])
    if (match := _CANADIAN.fullmatch(text)) and int(match[1]) in CANADIAN_BARS:
        return Measure(CANADIAN_BARS[int(match[1])], WORDS["mm"])
    return None


def _concrete(text: str) -> Measure | None:
    """A bare C30 is not read, as it is a cube strength in some countries and a cylinder strength in others."""
    if (match := _CLASS.fullmatch(text)) and CUBES.get(int(match[1])) == int(match[2]):
        return Measure(int(match[1]), WORDS["mpa"])
    return (match := _MIX.fullmatch(text)) and Measure(int(match[1]), WORDS["mpa"])


def _steel(text: str) -> Measure | None:
    if structural := _STRUCTURAL.fullmatch(text):
        return Measure(int(structural[1]), WORDS["mpa"])
    grade = _GRADE.fullmatch(text)
    if grade and int(grade[1]) in KSI_GRADES:
        return Measure(int(grade[1]), WORDS["ksi"])
    if (match := grade or _METRIC_STEEL.fullmatch(text)) and (strength := int(match[1] or match[2])) in MPA_GRADES:
        return Measure(strength, WORDS["mpa"])
    return None
