"""The rows of a table that are not walls: titles, footnotes and totals. One that could change a wall is refused."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from wallcalc.model import Fault
from wallcalc.schedule import headings, names, spellings
from wallcalc.schedule.headings import Heading
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing import bars_and_grades
from wallcalc.schedule.parsing.cells import quoted
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.tables import warning_words
from wallcalc.schedule.tables.grid import Cell, is_number, text_of
from wallcalc.schedule.values import ID, NOTE, Columns

SWITCHES = (Name("state"), Name("method"), Name("code"))  # optional choices that change the result
PROSE = 4  # a cell with this many words is a sentence, and not an id

_MARKED = re.compile(r"(general )?(foot)?notes?\b|n\.?b\b|legend|[*†‡¹²³⁴-⁹]|\(?[0-9a-z]{1,2}[.)] +\S+ +\S", re.I)
_TOTAL = re.compile(r"((grand|sub)[ -]?)?totals?\b.{0,30}|sum:?|σ", re.I)
_SAYS_US = re.compile(r"\b(in (feet|ft|inches)|pcf|psf|ksf|imperial|us customary|us units|units\W+us)\b", re.I)
_DIMENSIONS = re.compile(
    r"\bdim(?:ension)?s?\.? (?:are |given |shown )*in (mm|millimet(?:re|er)s|cm|inches)\b(?! (?:and|or|&) (?:m|f))",
    re.I,
)


class OutsideRow(NamedTuple):
    """`texts` holds the row's distinct cells. A remark stands beside a value, in a table with one wall to a column."""

    kind: Literal["title", "footnote", "total", "remark"]
    row: int
    texts: tuple[str, ...]

    @property
    def text(self) -> str:
        return " ".join(self.texts)

    def left_out(self, columns: Columns) -> bool:
        """Whether the project file names this text under `columns`, as it would a heading."""
        return columns.get(names.plain(self.text), ID) in (None, NOTE)


def title(row: int, cells: Iterable[Cell]) -> OutsideRow:
    return OutsideRow("title", row, tuple(dict.fromkeys(text for cell in cells if (text := text_of(cell)))))


def below(row: int, cells: Sequence[Cell], found: Sequence[Heading], lone_ids: bool) -> OutsideRow | None:
    """The row as a footnote or a total, or None if it is a wall. If `lone_ids`, an id alone may make a wall."""
    first = next((text for cell in cells if (text := text_of(cell))), "")
    filled = [(heading.name, cell) for heading, cell in zip(found, cells, strict=False) if cell and heading.name]
    wall_id = next((text_of(cell) for name, cell in filled if name == ID), "")
    if _TOTAL.fullmatch(wall_id or first) or (not wall_id and any(_TOTAL.fullmatch(text_of(c)) for c in cells)):
        numbers = sum(name.kind == "number" and name.field != "length" and is_number(cell) for name, cell in filled)
        if not wall_id or not numbers or (is_total(wall_id) and not _states_a_choice(filled)):
            return title(row, cells)._replace(kind="total")
    if any(name.kind == "number" and is_number(cell) and text_of(cell) != first for name, cell in filled):
        return None
    line = title(row, cells)._replace(kind="footnote")
    if not line.texts or not all(isinstance(cell, str) for cell in cells[1:]) or len(cells) > len(found) + 20:
        return None
    if _MARKED.match(line.text):
        return line if len(line.texts) == 1 or not _states_a_choice(filled) else None
    if not wall_id:
        # A word or two under a field is what is left of a wall, or a change of unit.
        loose = len(first.split()) >= PROSE or all(name.kind == "text" for name, _ in filled)
        return line if len(line.texts) == 1 and loose and not is_number(first) else None
    merged = len(filled) > 1 and len(line.texts) == 1 and not is_number(first)
    return line if merged or (len(line.texts) == 1 and len(first.split()) >= PROSE and not lone_ids) else None


def is_total(label: str) -> bool:
    return spellings.key(label) in ("total", "totals", "grandtotal", "subtotal")


def objection(line: OutsideRow, found: Sequence[Heading], columns: Columns) -> FileError | None:
    """The error, where the row gives a value, or speaks of something that could fail a wall.

    A row that only names a design code is left to `codes`.
    """
    if line.left_out(columns) or line.kind == "remark":
        return None
    place = "stands above the headings" if line.kind == "title" else "stands outside the table"
    remedy = f"give it a column, or put it in the project file's defaults. Then delete it, or {_leave(line)}"
    pairs = [*pairwise(line.texts), *(re.split("[:=]", f"{text}:")[:2] for text in line.texts)]
    for label, value in pairs if line.kind != "total" else ():
        name = headings.read(label.strip(" :="), columns).name
        if name and _sets(name, value.strip(), found):
            message = f"{quoted(value.strip())} {place}, where it is not read; {remedy}"
            return FileError(Fault(str(name), message), row=line.row)
    spoken = _topics(line, columns)
    if spoken and not (spoken == [warning_words.CODE] and warning_words.codes_in(line.text)):
        message = f"{quoted(line.text)} speaks of {spoken[0]}, but {place}, where it is not read; {remedy}"
        return FileError(message, row=line.row)
    return None


def codes(found: Iterable[OutsideRow], columns: Columns) -> list[tuple[frozenset[str], str]]:
    """For each row that names a design code: the values of `code` that meet it, and the message for any other."""
    return [
        (
            met,
            f"is not the code that row {line.row} names, in {quoted(line.text)}; give {' or '.join(sorted(met))}, "
            f"or {_leave(line)}",
        )
        for line in found
        if not line.left_out(columns) and _topics(line, columns) and (met := warning_words.codes_in(line.text))
    ]


def says_us(found: Iterable[OutsideRow]) -> bool:
    return any(_SAYS_US.search(line.text) for line in found)


def length_unit(found: Iterable[OutsideRow]) -> str:
    """The unit that a title such as "All dimensions in mm" gives. Empty if there is none, or more than one."""
    units = {match[1].lower() for line in found for match in _DIMENSIONS.finditer(line.text)}
    return units.pop() if len(units) == 1 else ""


def _topics(line: OutsideRow, columns: Columns) -> list[str]:
    label = headings.read(re.split("[:=]", line.text)[0].strip(), columns).name or ID
    first = headings.read(line.texts[0].strip(" :="), columns).name or ID
    if line.kind == "remark":
        return []
    if line.kind == "total":
        return warning_words.topics_in_total(line.text)
    return (
        warning_words.topics_in_name(line.text)
        if "project" in (label.group, first.group)
        else warning_words.topics_in(line.text)
    )


def _leave(line: OutsideRow) -> str:
    return f"{headings.leaving(line.text)} in the project file"


def _states_a_choice(filled: Iterable[tuple[Name, Cell]]) -> bool:
    return any(spellings.choice_of(text_of(cell), name) for name, cell in filled)


def _sets(name: Name, text: str, found: Sequence[Heading]) -> bool:
    """Whether a title such as `Method: Coulomb` would change the walls, if it were read."""
    if name.kind == "number":
        return name.field != "length" and (is_number(text) or bars_and_grades.read(text, name) is not None)
    unheaded = all(heading.name != name for heading in found)
    return name in SWITCHES and name.field != "code" and unheaded and spellings.departs(text, name)
