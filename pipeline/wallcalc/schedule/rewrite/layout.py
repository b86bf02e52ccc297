"""Where a table's new values go: under its own headings, or in columns added at the end."""

from dataclasses import dataclass, replace

from wallcalc.model import Quantity, unit
from wallcalc.schedule import headings, spellings
from wallcalc.schedule.names import PREFIXES, Name, every
from wallcalc.schedule.parsing import numerals
from wallcalc.schedule.parsing.unit_names import NONE, Unit, unit_of
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.rewrite.lengths import Edits, Length, Lengths, Marks, Value
from wallcalc.schedule.tables import table
from wallcalc.schedule.tables.grid import Grid, text_of
from wallcalc.schedule.tables.header import Header
from wallcalc.schedule.values import Columns


@dataclass(frozen=True)
class Edit:
    """`index` counts columns from 0. `old` is the cell's text, and `unit` that of its column."""

    row: int
    index: int
    value: Value
    old: str = ""
    unit: Unit = NONE

    def text(self, marks: Marks) -> str:
        return (
            self.value.text(self.old, self.unit, marks)
            if isinstance(self.value, Length | Lengths)
            else self.value or ""
        )


class Layout:
    """`added` columns start at the index `end`, which is after the last heading unless it is given.

    Where the table has one wall to a column, they are rows. `cells` are always placed as the file has them.
    """

    def __init__(self, grid: Grid, columns: Columns, edits: Edits, end: int | None = None) -> None:
        self.head = head = table.head_of(grid, columns)
        last = len(grid.rows) if head.across else max(i for i, heading in enumerate(head.headings, 1) if heading.text)
        self.end = end or last
        self.marks = _marks(head, grid.separator)
        self.cells: list[Edit] = []
        self.added = 0
        places = {heading.name: index for index, heading in enumerate(head.headings)}
        rows = dict(head.body)
        for name in every():
            values = {row: found[str(name)] for row, found in edits.items() if str(name) in found}
            if (index := places.get(name)) is not None:
                self.cells += [
                    Edit(row, index, value, text_of(rows[row][index]), head.headings[index].unit())
                    for row, value in values.items()
                ]
            elif any(values.values()):
                self._add(heading_for(name, columns), values)
        for index, heading in enumerate(head.headings):  # a list that is cleared has a column for each of its values
            if (item := heading.name) and item.group:
                cleared = (row for row, found in edits.items() if found.get(PREFIXES[item.group].field, "") is None)
                self.cells += [Edit(row, index, None, text_of(rows[row][index])) for row in cleared]
        if head.across:
            self.cells = [replace(edit, row=edit.index + 1, index=edit.row - 1) for edit in self.cells]

    def _add(self, heading: str, values: dict[int, Value]) -> None:
        """The new column shows its unit if the table's other lengths do."""
        head, index, measure = self.head, self.end + self.added, NONE
        systems = {value.units for value in values.values() if isinstance(value, Length)}
        if len(systems) == 1 and any(
            h.unit_text and h.name and h.name.quantity is Quantity.LENGTH for h in head.headings
        ):
            text = unit(Quantity.LENGTH, systems.pop())
            measure = unit_of(text) or NONE
            if head.units_row:
                self.cells.append(Edit(head.units_row, index, text))
            else:
                heading += f" ({text})"
        self.cells.append(Edit(head.row, index, heading))
        self.cells += [Edit(row, index, value, "", measure) for row, value in values.items()]
        self.added += 1


def heading_for(name: Name, columns: Columns) -> str:
    """The field's name, unless `columns` gives that another meaning."""
    for text in (name.field, *spellings.of(name)):
        if headings.read(text, columns).name == name:
            return text
    raise FileError(f"has no heading left for {name}, as columns maps each to something else")


def _marks(head: Header, separator: str | None) -> Marks:
    texts = head.typed_numbers()
    decimal = numerals.decimal_mark(texts, ";") or ("," if separator == ";" else ".")
    return Marks(decimal, separator not in (";", "\t") and numerals.decimal_mark(texts, separator) == decimal)
