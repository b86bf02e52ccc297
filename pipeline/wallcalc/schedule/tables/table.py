"""Rows of cells under a row of headings, from a text file or a worksheet, as the values of walls."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from wallcalc.model import Fault, Quantity
from wallcalc.model.wall import DIMENSIONS
from wallcalc.schedule import headings, names, spellings
from wallcalc.schedule.headings import STEEL, Heading
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing import bars_and_grades, cells, numerals
from wallcalc.schedule.parsing.numerals import Refusal
from wallcalc.schedule.parsing.unit_names import NONE, Unit
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.tables import header, titles_and_footnotes, transposed, unknown_columns
from wallcalc.schedule.tables.grid import Cell, Grid, Stored, Unreadable, text_of
from wallcalc.schedule.tables.header import Header, Row
from wallcalc.schedule.values import ID, Columns, Origin, SharedFault, Values


@dataclass
class Column:
    """`objection` refuses every cell of the column. `read` remembers each distinct cell's value."""

    heading: Heading
    unit: Unit = NONE
    objection: str | None = None
    serial: bool = False
    filled: bool = True
    read: dict[Cell, object] = field(default_factory=dict)

    @property
    def is_note(self) -> bool:
        heading = self.heading
        return (
            self.filled
            and bool(heading.text)
            and not (heading.name or heading.left_out or self.objection or self.serial)
        )


def header_score(grid: Grid, columns: Columns) -> int:
    """How many distinct known headings the best header row, or column, has."""
    across = transposed.side(grid, columns)
    return across[1] if across else header.best_score(grid, columns)


def has_ids(grid: Grid, columns: Columns) -> bool:
    """Whether a row that could be the headings has an id column, as a schedule's does."""
    rows = islice(header.filled(grid), header.SEARCHED)
    return any(header.has_id(row, columns) for _, row in rows)


def head_of(grid: Grid, columns: Columns, lone_ids: bool = True) -> Header:
    """The headings and the walls' cells, with one wall to a row or one to a column. Raises `FileError`."""
    across = transposed.side(grid, columns)
    head = transposed.find(grid, across[0], columns) if across else header.find(grid, columns, lone_ids)
    unit = titles_and_footnotes.length_unit(head.outside_rows)
    found = [_with_unit(heading, unit) for heading in _without_notes(head)]
    return replace(head, headings=found)


def _without_notes(head: Header) -> Iterator[Heading]:
    """The headings, with those that only seem to name a field turned back into notes.

    `Stem` over the text `Precast` is not a thickness. `Concrete` beside `concrete_strength` is not a second strength.
    """
    plain = {heading.name for heading in head.headings if not heading.worded}
    for index, heading in enumerate(head.headings):
        if not (heading.name or heading.left_out or heading.noted):
            heading = _by_cells(heading, head.under(index))
        heading = headings.by_values(heading, map(text_of, head.under(index)))
        if (name := heading.name) and name != ID and (heading.worded or name.field == "length"):
            under, unknown = head.under(index), Heading(heading.text)
            texts = list(map(text_of, under))
            vague = name.kind == "number" and len(heading.text.split()) == 1 and not all(map(cells.is_dash, texts))
            spare = (heading.worded and name in plain) or (vague and not any(map(str.isdigit, "".join(texts))))
            if spare and not (under and unknown_columns.objection(unknown, under)):
                yield unknown
                continue
        yield heading


def _by_cells(heading: Heading, under: list[Cell]) -> Heading:
    """`Verticals` over `15M @ 250` are bars, and `Steel` over `Fe500` is a grade, though neither heading says so."""
    if under and all(bars_and_grades.read(text_of(cell), STEEL) for cell in under):
        return heading._replace(name=STEEL, worded=True) if spellings.key(heading.text) == "steel" else heading
    if heading.text and under and all(bars_and_grades.names_bars(text_of(cell)) for cell in under):
        return heading._replace(name=headings.read(f"{heading.text} bars", {}).name, worded=True)
    return heading


def _with_unit(heading: Heading, unit: str) -> Heading:
    """A title's "All dimensions in mm" holds for the section, but not for levels or the length along the wall."""
    name = heading.name
    if (
        unit
        and name
        and not heading.unit_text
        and not name.group
        and name.field in (*DIMENSIONS, "stem_height", "soil_over_toe")
    ):
        return heading._replace(unit_text=unit)
    return heading


def _heads_again(row: Row, head: Header, columns: Columns) -> bool:
    """Whether the row repeats the headings or units, as on a second page. Raises if it gives different ones."""
    number, found = row
    if not any(text_of(cell)[:1].isdigit() for cell in found[1:]):
        wall_id = next((text_of(c) for h, c in zip(head.headings, found, strict=False) if h.name == ID), "")
        is_units = header.is_units(found, head.headings) and (header.shows_units(found, head.headings) or wall_id)
        if is_units and _units(header.with_units(head.headings, row)) == _units(head.headings):
            return header.shows_units(found, head.headings) > 0 or header.is_header(found, columns)
        if header.is_header(found, columns) or (is_units and header.shows_units(found, head.headings)):
            message = f"has other headings or units than row {head.row}; give each table a file of its own"
            raise FileError(message, row=number)
    return False


def _units(headings: list[Heading]) -> list[str]:
    return [heading.unit_text.strip("()[]") for heading in headings if heading.is_numeric]


class Table:
    """A grid with its headings understood. Raises `FileError` where nothing in it can be relied on."""

    def __init__(self, grid: Grid, columns: Columns, lone_ids: bool = True) -> None:
        self.sheet, self.mapped = grid.sheet, columns
        self.head = head = head_of(grid, columns, lone_ids)
        self.columns = [_column(heading, head.under(i), i == 0) for i, heading in enumerate(head.headings)]
        texts = head.typed_numbers()
        self.mark = numerals.decimal_mark(texts, grid.separator)
        self.mark_shown = numerals.shown_marks(texts) == {self.mark}
        self.codes = titles_and_footnotes.codes(head.outside_rows, columns)
        notes = [
            a.text for a in head.outside_rows if columns.get(names.plain(a.text), a.kind in ("footnote", "remark"))
        ]
        self.footnotes = {f"Footnote {number}": text for number, text in enumerate(notes, 1)}
        self.repeated = list(self._repeated(head))
        self.places = {str(h.name): i for i, h in reversed(list(enumerate(head.headings))) if h.name}
        self.written = {(c.unit.system, n.quantity) for c in self.columns if c.unit.system and (n := c.heading.name)}
        if titles_and_footnotes.says_us(head.outside_rows):
            self.written |= {("us", quantity) for quantity in (Quantity.LENGTH, Quantity.PRESSURE)}
        self.least = max(i for i, h in enumerate(head.headings, 1) if h.name or h.text) if grid.separator else 0
        # Where rows end in empty cells up to the last heading, a longer row must have a separator too many.
        self.padded = grid.separator == "," and any(len(r) == len(self.columns) and not r[-1] for _, r in head.body)

    def records(self) -> list[tuple[int, Values]]:
        """Each wall's values, with the number of its row. Repeats of the headings are passed over."""
        found = []
        for row in self.head.body:
            values = self._values(row)
            if self.head.across or not (values.faults and _heads_again(row, self.head, self.mapped)):
                found.append((row[0], values))
        return found

    def objections(self) -> Iterator[FileError]:
        """An error for each title or footnote that says something about the walls which would not be calculated."""
        for outside in self.head.outside_rows:
            if error := titles_and_footnotes.objection(outside, self.head.headings, self.mapped):
                yield error

    def heading_cell(self, index: int) -> str:
        return Origin(self.sheet, self.head.row, {}, [], self.head.across).cell(index)

    def _values(self, row: Row) -> Values:
        number, found = row
        origin = Origin(self.sheet, number, self.places, found, self.head.across)
        values = Values(origin=origin, written=set(self.written), codes=self.codes)
        values.faults += self.repeated
        for index, (column, cell) in enumerate(zip(self.columns, found, strict=False)):
            if cell and not (column.heading.left_out or column.serial):
                if name := column.heading.name:
                    self._add(values, name, column, cell)
                else:
                    _add_unknown(values, column, cell, origin.cell(index))
        values.remarks |= self.footnotes
        values.part_bars()
        width = len(self.columns)
        # A separator too many or too few shifts every later value into the wrong field.
        if any(found[width:]) or (self.padded and len(found) > width):
            advice = "look for a stray separator or a decimal comma"
            values.faults = [Fault(None, f"has {len(found)} cells under {width} headings; {advice}")]
        elif len(found) < self.least:
            advice = "look for a missing separator, or add empty cells"
            values.faults = [Fault(None, f"has {len(found)} cells under {self.least} headings; {advice}")]
        return values

    def _add(self, values: Values, name: Name, column: Column, cell: Cell) -> None:
        if name in values.given:
            return  # a repeated heading, which is refused already
        if cell not in column.read:
            try:
                column.read[cell] = self._value(name, column, cell)
            except Refusal as refusal:
                column.read[cell] = refusal
        if isinstance(value := column.read[cell], Refusal):
            values.reject(name, text_of(cell), str(value), SharedFault if column.objection else Fault)
        else:
            headings.record_wording(values, column.heading, text_of(cell))
            values.given[name] = value

    def _value(self, name: Name, column: Column, cell: Cell) -> object:
        if isinstance(cell, Unreadable):
            raise Refusal(cell.reason)
        try:
            if column.objection:
                raise Refusal(column.objection)
            if isinstance(cell, Stored) and name.kind == "number":
                return cells.in_unit(cell.value, name, column.unit)
            return cells.value_of(text_of(cell), name, column.unit, self.mark, self.mark_shown)
        except Refusal as refusal:
            raise Refusal(f"{cells.quoted(text_of(cell))} {refusal}") from None

    def _repeated(self, head: Header) -> Iterator[Fault]:
        places: dict[Name, list[str]] = defaultdict(list)
        for index, heading in enumerate(head.headings):
            if heading.name:
                places[heading.name].append(f"{cells.quoted(heading.text)} in {self.heading_cell(index)}")
        for name, found in places.items():
            if len(found) > 1:
                yield SharedFault(str(name), f"heads {len(found)} columns, {' and '.join(found[:3])}; keep one")


def _column(heading: Heading, under: list[Cell], first: bool) -> Column:
    if heading.name is None:
        if unknown_columns.counts_rows(heading, under, first):
            return Column(heading, serial=True)
        wanted = under and heading.text and not heading.left_out
        return Column(
            heading, objection=unknown_columns.objection(heading, under) if wanted else None, filled=bool(under)
        )
    try:
        return Column(heading, heading.unit(), filled=bool(under))
    except Refusal as refusal:
        return Column(heading, objection=str(refusal))


def _add_unknown(values: Values, column: Column, cell: Cell, place: str) -> None:
    heading, text = column.heading.text, text_of(cell)
    if isinstance(cell, Unreadable):
        values.refuse(heading, f"{cell.reason} ({place})")
    elif not heading:
        values.refuse(None, f"{place} holds {cells.quoted(text)} but has no heading; give it one")
    elif column.objection:
        values.faults.append(SharedFault(heading, f"{column.objection} ({place} holds {cells.quoted(text)})"))
    elif heading not in values.remarks:
        values.remarks[heading] = text
    elif values.remarks[heading] != text:
        values.remarks[heading] += f"; {text}"
