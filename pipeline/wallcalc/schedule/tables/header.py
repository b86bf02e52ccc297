"""Finds a table's headings among its title rows, and the units that stand beside them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from wallcalc.model import Fault
from wallcalc.schedule import headings, spellings
from wallcalc.schedule.headings import Heading
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing.cells import quoted, without_datum
from wallcalc.schedule.parsing.unit_names import NONE, is_unit, unit_of
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.tables import group_labels, titles_and_footnotes
from wallcalc.schedule.tables.grid import Cell, Grid, is_number, text_of
from wallcalc.schedule.tables.titles_and_footnotes import OutsideRow
from wallcalc.schedule.values import ID, Columns

SEARCHED = 50  # the headings lie within so many rows that hold anything
# Headings that are taken for the ids where no column is plainly headed as the id, the likeliest first.
IDS = (
    "mark",
    "ref",
    "reference",
    "tag",
    "name",
    "label",
    "structure",
    "section",
    "segment",
    "panel",
    "pos",
    "typemark",
    "no",
    "#",
    "item",
)

Row = tuple[int, list[Cell]]


@dataclass(frozen=True)
class Header:
    """`body` holds the walls' rows. If `across`, each row here is a column of the file."""

    row: int
    headings: list[Heading]
    body: list[Row]
    outside_rows: list[OutsideRow]
    units_row: int | None
    across: bool = False

    def under(self, index: int) -> list[Cell]:
        """The cells of one column that hold anything."""
        return [row[index] for _, row in self.body if index < len(row) and row[index]]

    def typed_numbers(self) -> set[str]:
        """The text in the numeric columns, which shows the file's decimal mark."""
        numeric = (index for index, heading in enumerate(self.headings) if heading.is_numeric)
        return {cell for index in numeric for cell in self.under(index) if isinstance(cell, str)}


def filled(grid: Grid) -> Iterator[Row]:
    for number, row in enumerate(grid.rows, 1):
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in row]
        if any(cells):
            yield number, cells


def score(cells: list[Cell], columns: Columns) -> int:
    """How many fields a row names. A length is not counted, so that a sheet of quantities is not a second schedule."""
    found = {headings.read(cell, columns).name for cell in set(cells) if isinstance(cell, str)}
    return len(found - {None, Name("length")})


def best_score(grid: Grid, columns: Columns) -> int:
    return max((score(cells, columns) for _, cells in islice(filled(grid), SEARCHED)), default=0)


def find(grid: Grid, columns: Columns, lone_ids: bool = True) -> Header:
    """Raises `FileError` where the table has no headings, or a row around them could be misread.

    `lone_ids` says that the defaults could make a wall of an id alone.
    """
    rows = list(filled(grid))
    if not rows:
        raise FileError("is empty; give a row of headings, then one row for each wall")
    searched = [cells for _, cells in rows[:SEARCHED]]

    def rank(index: int) -> tuple[bool, int]:
        return has_id(searched[index], columns), score(searched[index], columns)

    # The first row that could be the headings is taken, because a later one would turn the walls above into titles.
    at = next((i for i, cells in enumerate(searched) if is_header(cells, columns)), None)
    if at is None:
        at = max(range(len(searched)), key=rank)
    follows = at + 1 < len(searched) and (rank(at + 1) > rank(at) or _completes(rows[at], rows[at + 1], columns))
    at += follows
    (number, cells), titles, body = rows[at], rows[:at], rows[at + 1 :]
    above = titles[-1][1] if titles and titles[-1][0] == number - 1 else []
    texts = list(group_labels.grouped(cells, above))
    found = _with_id([headings.read(text, columns) for text in texts])
    units_row = None
    if shows_units(above, found) and is_units(above, found):
        units_row = number - 1
        found = with_units(found, titles.pop())
    elif joined := group_labels.joined(cells, above, columns):
        found = _with_id([headings.read(text, columns) for text in joined])
        titles.pop()
    if all(heading.name != ID for heading in found):
        found = _marked_by_type(found, body)
    if all(heading.name != ID for heading in found):
        advice = 'head one id or Wall ID, or map yours in the project file with "columns": {"Structure code": "id"}'
        raise FileError(Fault("id", f"has no column; {advice}"), row=number)
    while body and is_units(body[0][1], found):
        units_row = body[0][0] if shows_units(body[0][1], found) else units_row
        found = with_units(found, body.pop(0))
    for title in titles:
        _check_title(title, found, columns)
    apart = [outside for title in titles if (outside := titles_and_footnotes.title(*title)).texts]
    walls = []
    for row in body:
        if other := titles_and_footnotes.below(*row, found, lone_ids):
            apart.append(other)
        else:
            walls.append(row)
    return Header(number, found, walls, apart, units_row)


def _completes(row: Row, below: Row, columns: Columns) -> bool:
    """Whether the row below holds more of the headings, as `Top` and `Bottom` under `Stem`."""
    if below[0] != row[0] + 1 or not (joined := group_labels.joined(below[1], row[1], columns)):
        return False
    return score(list(joined), columns) > score(row[1], columns)


def _with_id(found: list[Heading]) -> list[Heading]:
    """Picks the column of ids. `id` is preferred to `Wall name`, and either of those to a vague one such as `Mark`."""
    named = [i for i, heading in enumerate(found) if heading.name == ID]
    if named:
        keep = [i for i in named if not found[i].worded] or named[:1]
        return [Heading(h.text) if i in named and i not in keep else h for i, h in enumerate(found)]
    keys = [spellings.key(h.text) if not (h.name or h.left_out or h.noted) else "" for h in found]
    index = next((keys.index(key) for key in IDS if key in keys), None)
    return [Heading(h.text, ID, worded=True) if i == index else h for i, h in enumerate(found)]


def _marked_by_type(found: list[Heading], body: list[Row]) -> list[Heading]:
    """Takes a first column headed `Wall type` as the ids, where it holds marks such as RW1 and no type of wall."""
    if not (found and (name := found[0].name) and name.field == "type" and body):
        return found
    if any(spellings.choice_of(text_of(cells[0]), name) for _, cells in body):
        return found
    return (
        [Heading(found[0].text, ID, worded=True), *found[1:]] if re.search("[0-9]", text_of(body[0][1][0])) else found
    )


def is_header(cells: list[Cell], columns: Columns) -> bool:
    """Whether the row names the id and some number, and holds no number itself."""
    names = [headings.read(cell, columns).name for cell in cells if isinstance(cell, str)]
    numeric = {name for name in names if name and name.kind == "number"}
    return (
        (ID in names or (len(numeric) > 1 and has_id(cells, columns)))
        and bool(numeric)
        and not any(map(is_number, cells))
    )


def is_units(cells: list[Cell], found: list[Heading]) -> bool:
    """Whether this is a row of units. It has no number and no choice, and if it seems to have an id, two units."""
    said = list(_said(cells, found))
    if any(not isinstance(cell, str) for _, cell in said):
        return False
    texts = [(heading.name, text_of(cell)) for heading, cell in said if heading.name]
    if any(is_number(text) if name.kind == "number" else spellings.choice_of(text, name) for name, text in texts):
        return False
    if any(name == ID and not _is_label(text) for name, text in texts):
        return shows_units(cells, found) > 1
    return not said or any(name.kind == "number" for name, _ in texts)


def with_units(found: list[Heading], row: Row) -> list[Heading]:
    number, cells = row
    changed, faults = list(found), []
    for index, (heading, cell) in enumerate(zip(found, cells, strict=False)):
        text = text_of(cell)
        if not text or _repeats(text, heading) or unit_of(text) == NONE:
            continue
        if heading.is_numeric and _differ(heading, text):
            message = f"is headed {quoted(heading.unit_text)}, but this row says {quoted(text)}; keep one unit"
            faults.append(Fault(str(heading.name), message))
        changed[index] = headings.with_unit(heading, text)
    if faults:
        raise FileError(*faults, row=number)
    return changed


def _differ(heading: Heading, text: str) -> bool:
    return unit_of(without_datum(heading.unit_text)) not in (NONE, unit_of(without_datum(text)))


def has_id(cells: list[Cell], columns: Columns) -> bool:
    found = [headings.read(cell, columns) for cell in cells if isinstance(cell, str)]
    if any(heading.name == ID for heading in found):
        return True
    numeric = any(heading.is_numeric for heading in found)
    return numeric and any(heading.name == ID for heading in _with_id(found))


def _said(cells: list[Cell], found: list[Heading]) -> Iterator[tuple[Heading, Cell]]:
    """The cells that do not just repeat their heading, as a heading merged over two rows does."""
    for index, cell in enumerate(cells):
        heading = found[index] if index < len(found) else Heading("")
        if cell and not (isinstance(cell, str) and _repeats(cell, heading)):
            yield heading, cell


def _repeats(text: str, heading: Heading) -> bool:
    if text == heading.text:
        return True
    return heading.name is not None and heading.name != ID and spellings.field_of(text[:120]) == heading.name


def shows_units(cells: list[Cell], found: list[Heading]) -> int:
    numeric = (cell for heading, cell in _said(cells, found) if heading.is_numeric)
    return sum(is_unit(text_of(cell)) for cell in numeric)


def _is_label(text: str) -> bool:
    return spellings.key(text) in ("", "unit", "units", "text", "uom")


def _check_title(row: Row, found: list[Heading], columns: Columns) -> None:
    """Refuses a row above the headings that looks like a wall, because such rows are passed over."""
    number, cells = row
    texts = titles_and_footnotes.title(number, cells).texts
    if texts == tuple(str(count) for count in range(1, len(texts) + 1)):
        return  # the columns, numbered
    said = [(heading.name, cell) for heading, cell in _said(cells, found) if heading.name]
    numbers = [
        is_number(cell) and len(text_of(cell).split()) < titles_and_footnotes.PROSE
        for name, cell in said
        if name.kind == "number"
    ]
    typed = any(name.field == "type" and spellings.choice_of(text_of(cell), name) for name, cell in said)
    has_id = any(name == ID and not text_of(cell).endswith(":") for name, cell in said)
    labelled = bool(texts) and (headings.read(texts[0], columns).name or ID).group == "project"
    if len(texts) > 1 and (typed or (not labelled and sum(numbers) > (0 if has_id and all(numbers) else 2))):
        raise FileError("looks like a wall, but stands above the headings; move it below them", row=number)
