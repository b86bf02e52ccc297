"""One worksheet's XML as a grid."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache

from wallcalc.schedule.formats import limits, number_formats
from wallcalc.schedule.formats.xlsx_archive import OWN_WORKBOOK, TRUE, Element, damaged, unescaped
from wallcalc.schedule.formats.xlsx_fonts import PLAIN, Font, Fonts, Rich, Runs, Strikes, shown, whole_lines
from wallcalc.schedule.tables.grid import Cell, Grid, Stored, Unreadable, column_letters

REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,9})")
NOT_CALCULATED = "is a formula with no stored value; open and save the workbook in Excel"
DELETE_FAR_CELLS = "delete what lies far from the schedule"


@dataclass
class Book:
    """What the sheets of a workbook share."""

    strings: list[str | Rich] = field(default_factory=list)
    styles: list[str] = field(default_factory=list)
    fonts: Fonts = field(default_factory=Fonts)
    from_1904: bool = False
    uncalculated: bool = False  # set by programs that store 0 as the result of every formula
    styled: bool = False  # saved by a spreadsheet program, so a cell with no style has the plain font
    cells: int = 0


@dataclass(frozen=True)
class Sheet:
    """The hidden rows and columns are those that hold something, numbered from 1."""

    grid: Grid
    hidden: bool
    hidden_rows: list[int]
    hidden_columns: list[int]
    strikes: Strikes
    book: Book


def read_sheet(elements: Iterable[Element], title: str, hidden: bool, book: Book) -> Sheet:
    reading = _Reading(title, book)
    reading.read(elements)
    rows = reading.finished()
    columns = [n for n in sorted(reading.hidden_columns) if any(len(row) >= n and row[n - 1] for row in rows)]
    return Sheet(Grid(rows, None, title), hidden, reading.hidden_rows, columns, reading.strikes, book)


@lru_cache(maxsize=4096)
def _column(name: str) -> int:
    return _column(name[:-1]) * 26 + ord(name[-1].upper()) - ord("A") + 1 if name else 0


def position(reference: str) -> tuple[int, int]:
    if not (match := REFERENCE.fullmatch(reference)):
        raise damaged(f"{reference[:20]!r} is not the name of a cell")
    return int(match[2]), _column(match[1])


class _Reading:
    def __init__(self, title: str, book: Book) -> None:
        self.title, self.book = title, book
        self.rows: list[list[Cell]] = []
        self.hidden_rows: list[int] = []
        self.hidden_columns: set[int] = set()
        self.column_fonts: dict[int, Font] = {}
        self.strikes = Strikes()
        self.merged: list[str] = []
        self.uncalculated: list[str] = []  # the ranges of array formulas, of which only the first cell says so
        self.width = self.filled = self.row = 0

    def read(self, elements: Iterable[Element]) -> None:
        cells: list[tuple[int | None, int, str | None, Cell | Rich]] = []
        column, runs = 0, Runs()
        stored: str | Rich | None = None
        formula: dict[str, str] | None = None
        for parent, tag, attributes, text in elements:
            if tag == "v":
                stored = text
            elif tag == "c":
                row, column = position(attributes["r"]) if "r" in attributes else (None, column + 1)
                if cell := self._cell(attributes, stored, formula):
                    if column > limits.COLUMNS or len(cells) >= limits.COLUMNS:
                        raise limits.exceeded(limits.COLUMNS, f"columns on sheet {self.title}", DELETE_FAR_CELLS, row)
                    cells.append((row, column, attributes.get("s"), cell))
                stored = formula = None
            elif parent in Runs.PARENTS:
                runs.add(parent, tag, attributes, text)
            elif tag == "is":
                stored = runs.taken()
            elif tag == "f" and parent == "c":
                formula = attributes
            elif tag == "row" and parent == "sheetData":
                self.row = int(attributes.get("r", self.row + 1))
                self._put_row(cells, attributes)
                if cells and _is_hidden(attributes, "ht"):
                    self.hidden_rows.append(self.row)
                cells, column = [], 0
            elif tag == "col" and parent == "cols":
                self._columns(attributes)
            elif tag == "cfRule" and int(attributes.get("dxfId", -1)) in self.book.fonts.striking_rules:
                self.strikes.by_rule = True
            elif tag == "mergeCell":
                self.merged.append(attributes["ref"])
                if len(self.merged) > limits.MERGED_CELLS // 2:
                    raise self._too_much_merged()
        if cells:
            raise damaged(f"sheet {self.title} has cells outside any row")

    def finished(self) -> list[list[Cell]]:
        for row in filter(None, self.rows):
            self._widen(row, self.width)
        spans = [(name, *self._span(name)) for name in (*self.uncalculated, *self.merged)]
        if sum(len(rows) * len(columns) for _, rows, columns in spans) > limits.MERGED_CELLS:
            raise self._too_much_merged()
        # Struck-out rows are found before merged values are spread, so that each is judged by its own cells.
        whole = whole_lines(self.rows) if self.strikes.any_cell else None
        for name, rows, columns in spans:
            if rows and columns:
                self._spread(name, rows, columns)
        if whole:
            self.strikes.take_out(self.rows, *whole)
        return self.rows

    def _columns(self, attributes: dict[str, str]) -> None:
        hidden, font = _is_hidden(attributes, "width"), self.book.fonts.of(attributes.get("style"))
        if hidden or font != PLAIN:
            columns = range(max(int(attributes["min"]), 1), min(int(attributes["max"]), limits.COLUMNS) + 1)
            self.hidden_columns.update(columns if hidden else ())
            self.column_fonts.update(dict.fromkeys(columns, font))

    def _put_row(self, cells: list[tuple[int | None, int, str | None, Cell | Rich]], line: dict[str, str]) -> None:
        """A cell with no style of its own may have the font of its row or column."""
        fonts = self.book.fonts
        of_row = fonts.of(line.get("s")) if line.get("customFormat") in TRUE else PLAIN
        for row, column, style, cell in cells:
            font = PLAIN
            if fonts.marked:
                font = fonts.of(style or "0")
                if style is None and not self.book.styled and font == PLAIN:
                    font = of_row if of_row != PLAIN else self.column_fonts.get(column, PLAIN)
            if font != PLAIN or isinstance(cell, tuple):
                cell = self._as_shown(row or self.row, column, cell, font)
            if cell:
                self._put(row or self.row, column, cell)

    def _as_shown(self, row: int, column: int, cell: Cell | Rich, font: Font) -> Cell:
        if isinstance(cell, Unreadable):
            return self.strikes.cell("") if font.struck else cell
        live, struck = shown(cell.text if isinstance(cell, Stored) else cell, font)
        if struck and not any(map(str.isalnum, live)):  # a dash or an arrow beside it is no value
            return self.strikes.cell(struck)
        if struck:
            self.strikes.parts[row, column] = struck
        return live

    def _cell(
        self, attributes: dict[str, str], stored: str | Rich | None, formula: dict[str, str] | None
    ) -> Cell | Rich:
        if isinstance(stored, tuple):
            return stored
        kind = attributes.get("t", "n")
        # A formula whose result is empty text has the type "str" and an empty value.
        missing = stored is None or (not stored and kind != "str")
        if formula is not None and (missing or (stored == "0" and kind == "n" and self.book.uncalculated)):
            if formula.get("t") == "array" and "ref" in formula:
                self.uncalculated.append(formula["ref"])
            return Unreadable(NOT_CALCULATED)
        if not stored:
            return ""
        match kind:
            case "n":
                if not math.isfinite(value := float(stored)):
                    return Unreadable(f"holds {value}, which is not a number")
                style = self.book.styles[int(attributes.get("s", 0))] if self.book.styles else "General"
                return number_formats.cell_of(value, style, self.book.from_1904)
            case "s" if stored.strip().isdigit():
                return self.book.strings[int(stored)]
            case "str" | "inlineStr":
                return unescaped(stored)
            case "b":
                return "yes" if stored in TRUE else "no"
            case "d":
                return re.sub(r"T00:00:00(\.0+)?Z?$", "", stored)
            case "e":
                return Unreadable(f"holds the error {stored}")
        return Unreadable("is damaged; type it again")

    def _put(self, row: int, column: int, cell: Cell) -> None:
        if not 1 <= row <= limits.ROWS:
            raise limits.exceeded(limits.ROWS, f"rows on sheet {self.title}", DELETE_FAR_CELLS)
        if row > len(self.rows):
            self._count(row - len(self.rows))
            self.rows += [[]] * (row - len(self.rows))  # shared, so an empty row is replaced and never filled
        if not self.rows[row - 1]:
            self.rows[row - 1] = []
            self.filled += 1
        self.width = max(self.width, column)
        if self.filled > limits.FILLED_ROWS:
            raise limits.too_many_walls()
        if self.filled * self.width > limits.CELLS:
            raise limits.exceeded(limits.CELLS, f"cells on sheet {self.title}", DELETE_FAR_CELLS)
        cells = self.rows[row - 1]
        self._widen(cells, column)
        if cells[column - 1]:
            raise damaged(f"sheet {self.title} gives cell {column_letters(column)}{row} twice")
        if isinstance(cell, Unreadable):
            cell = replace(cell, reason=f"cell {column_letters(column)}{row} {cell.reason}")
        cells[column - 1] = cell

    def _widen(self, cells: list[Cell], width: int) -> None:
        if (more := width - len(cells)) > 0:
            self._count(more)
            cells += [""] * more

    def _count(self, cells: int) -> None:
        self.book.cells += cells
        if self.book.cells > limits.CELLS:
            raise limits.exceeded(limits.CELLS, "cells", OWN_WORKBOOK)

    def _span(self, name: str) -> tuple[range, range]:
        """The indexes of a range's rows and columns, as far as the sheet holds anything."""
        first, _, last = name.partition(":")
        (top, left), (bottom, right) = position(first), position(last or first)
        return range(top - 1, min(bottom, len(self.rows))), range(left - 1, min(right, self.width))

    def _spread(self, name: str, rows: range, columns: range) -> None:
        """Gives each cell of a range the value of its first. A row that holds nothing of its own stays empty."""
        first = self.rows[rows[0]]
        value = first[columns[0]] if first else ""
        covered = Unreadable(f"the merged cells {name} cover a second value; unmerge them")
        for cells in filter(None, self.rows[rows.start : rows.stop]):
            for column in columns:
                cells[column] = value if cells[column] in ("", value) else covered

    def _too_much_merged(self) -> Exception:
        return limits.exceeded(limits.MERGED_CELLS, f"merged cells on sheet {self.title}", "unmerge them")


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    return attributes.get("hidden") in TRUE or attributes.get(size) == "0"
