"""Columns that name no field. One of plain text is printed as a note, and one that could fail a wall is refused."""

import re
from collections.abc import Iterable, Sequence

from wallcalc.schedule import headings, spellings
from wallcalc.schedule.headings import Heading
from wallcalc.schedule.parsing import bars_and_grades
from wallcalc.schedule.parsing.numerals import NUMERAL
from wallcalc.schedule.parsing.unit_names import MARKS, is_unit, unit_of
from wallcalc.schedule.tables import warning_words
from wallcalc.schedule.tables.grid import Cell, Stored, text_of
from wallcalc.schedule.tables.titles_and_footnotes import SWITCHES
from wallcalc.schedule.unit_systems import UNITS

_NUMBER = re.compile(rf"[~≈<>≤≥=+\- ]*{NUMERAL}(?: *(?:-|to|/|:) *{NUMERAL})? *(.*)")
_LENGTH_OR_SLOPE = re.compile(
    r"""[0-9]+'[ -]*[0-9][0-9 /.]*"?|[0-9.,]+ *[hv]? *(:|in|to|on) *[0-9.,]+ *[hv]|1 *in *[0-9.,]+""", re.I
)
_DOTTED_DATE = re.compile(r"[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{2,4}")
_PROSE = ("remark", "remarks", "comment", "comments", "description")
_SHORTHAND = {"wt": "water table"}  # as a whole heading; in a longer one it may be a weight
# Headings whose numbers name or count something, and measure nothing that bears on a wall.
_SERIAL = re.compile(r"((s|sl|sr|ser|serial|item|line|row)(no|nr|number|#)?|no|nr|#|index|unnamed0|sn)")
_LABEL = re.compile(
    r"((std|standard|typical|ref|ga)?(drawing|dwg|drg|sheet|sht|detail|rev|revision|plot|grid|gridline|phase|boq|borehole)s?"
    r"(no|nr|number|#|ref|reference)?|(start|end|begin|from|to)?(chainage|ch|station|sta)(start|end|begin|from|to)?"
    r"|(concrete|conc)?(volume|vol|quantity|qty)|(wall)?facearea)(m|km|ft|m2|m3|cy|sf|cum|sqm)?"
)
_QUANTITY = re.compile(r"(rebar|steel|reinf|reinforcement)(mass|tonnage|quantity|qty)(kg|t|lbs?|tonnes)?")
# These columns name places or quantities, so "truck yard" or "flood channel" in them is not a load.
_HARMLESS = re.compile(f"position|side|road|street|site|area|alignment|{_QUANTITY.pattern}")


def is_prose(heading: str) -> bool:
    return spellings.key(heading) in _PROSE


def counts_rows(heading: Heading, cells: Sequence[Cell], first: bool) -> bool:
    """Whether the column holds serial numbers. With no heading it must be the first, as the index of pandas is."""
    texts = [text_of(cell).removesuffix(".") for cell in cells]
    if not texts or not all(text.isdecimal() for text in texts) or heading.noted:
        return False
    if heading.text:
        return bool(_SERIAL.fullmatch(spellings.key(heading.text).replace("/", "")))
    return first and len(set(texts)) == len(texts) and (len(texts) > 1 or texts[0] in "01")


def objection(heading: Heading, cells: Iterable[Cell]) -> str | None:
    """Why the column cannot be printed as a note, with the remedy. None if it can."""
    text = heading.text
    if is_prose(text) or heading.noted:
        return None
    distinct = set(cells)
    labels = _LABEL.fullmatch(spellings.key(text)) or _QUANTITY.fullmatch(spellings.key(text))
    if not labels and (
        headings.is_group(text)
        or any(map(_is_numeric, distinct))
        or headings.has_unit(text)
        or is_unit(heading.unit_text)
        or "surcharge" in spellings.key(text)
        or headings.nearest(text)
    ):
        return headings.unknown(text)
    for name in (*SWITCHES, UNITS):
        if any(spellings.departs(cell, name) for cell in distinct if isinstance(cell, str) and len(cell) < 30):
            return f"holds values of {name}, but {headings.unknown(text)}"
    if _HARMLESS.fullmatch(spellings.key(text)):
        return None
    values = sorted(map(text_of, distinct))
    # A heading and its value may say together what neither does alone, as Zone and IV do.
    said = (_SHORTHAND.get(spellings.key(text), text), *values, *(f"{text} {value}" for value in values))
    spoken = (topic for each in said for topic in warning_words.topics_in(each))
    return f"speaks of {topic}, but {headings.unknown(text)}" if (topic := next(spoken, None)) else None


def _is_numeric(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, Stored)
    text = cell.translate(MARKS)
    if warning_words.LOAD.search(text):
        return True
    if len(text) > 60 or _DOTTED_DATE.fullmatch(text):
        return False
    if bars_and_grades.names_bars(text):
        return True
    match = _NUMBER.fullmatch(text)
    return bool((match and unit_of(match[1])) or _LENGTH_OR_SLOPE.fullmatch(text))
