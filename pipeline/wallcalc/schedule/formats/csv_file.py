"""A CSV or TSV file as a grid, whatever its separator."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from wallcalc.schedule.formats import limits
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.tables import table
from wallcalc.schedule.tables.grid import Cell, Grid
from wallcalc.schedule.values import Columns

SEPARATORS = ",;\t|"
SEPARATOR_LINE = re.compile(r'"?sep=([^\w"\n])"?[,;\t ]*(?:\n|\Z)', re.IGNORECASE)
LINE = re.compile(r"[^\n]*\n|[^\n]+")
NOT_A_TABLE = {
    r'\s*(\{\s*"|\[\s*\{)': "holds JSON, not a table; name it .json",
    r"(?i)\s*<(\?xml|!doctype|html|table)": "holds HTML or XML, not a table; open it in Excel and save it as .xlsx",
}
SAMPLE_ROWS = 200
SAMPLE_CHARACTERS = 500_000


def read_grid(text: str, columns: Columns) -> tuple[Grid, list[FileError]]:
    """The grid, and an error for each row that cannot be split into cells. Such a row is empty in the grid."""
    for pattern, message in NOT_A_TABLE.items():
        if re.match(pattern, text):
            raise FileError(message)
    if named := SEPARATOR_LINE.match(text):
        separator, text = named[1], text[named.end() :]  # Excel does not count this line as a row
    else:
        separator = _separator(text[:SAMPLE_CHARACTERS], columns)
    _check_size(text, separator)
    rows = list(_rows(text, separator))
    return _grid(rows, separator), [row for row in rows if isinstance(row, FileError)]


def row_reader(lines: Iterable[str], separator: str) -> Any:
    return csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=separator != " ")


def _separator(sample: str, columns: Columns) -> str:
    """The separator that gives the most known headings, or failing that the commonest."""

    def merit(separator: str) -> tuple[int, int]:
        rows = list(islice(_rows(sample, separator), SAMPLE_ROWS))
        return table.header_score(_grid(rows, separator), columns), sample.count(separator)

    present = [separator for separator in SEPARATORS if separator in sample] or [","]
    return max(present, key=merit) if len(present) > 1 else present[0]


def _grid(rows: list[list[Cell] | FileError], separator: str) -> Grid:
    return Grid([[] if isinstance(row, FileError) else row for row in rows], separator, None)


def _check_size(text: str, separator: str) -> None:
    """Counts before any row is kept, so that too large a file is refused in little memory."""
    lines = text.count("\n")
    if lines > limits.ROWS:
        raise limits.exceeded(limits.ROWS, "lines")
    if lines < limits.FILLED_ROWS and text.count(separator) + lines < limits.CELLS:
        return
    cells = 0
    for filled, row in enumerate(filter(None, _rows(text, separator)), 1):
        cells += 1 if isinstance(row, FileError) else len(row)
        if filled > limits.FILLED_ROWS:
            raise limits.too_many_walls()
        if cells > limits.CELLS:
            raise limits.exceeded(limits.CELLS, "cells")


def _lines(text: str) -> Iterator[str]:
    for number, line in enumerate(LINE.finditer(text), 1):
        if line.end() - line.start() > limits.LINE_CHARACTERS:
            raise limits.exceeded(limits.LINE_CHARACTERS, f"characters in line {number}", "give one wall to a line")
        yield line[0]


def _rows(text: str, separator: str) -> Iterator[list[Cell] | FileError]:
    reader = row_reader(_lines(text), separator)
    for number in range(1, limits.ROWS + 2):
        first = reader.line_num + 1
        try:
            row = next(reader)
            if reader.line_num > first and _swallows_rows(row, separator):
                raise csv.Error("one quoted cell takes in what look like other rows")
        except StopIteration:
            return
        except csv.Error as error:
            lost = f", and the next {reader.line_num - first} line(s) go with it" if reader.line_num > first else ""
            yield FileError(f"is not valid CSV ({error}){lost}; look for a stray quotation mark", row=number)
            continue
        if not any(row):
            yield []
        elif any(row[limits.COLUMNS :]):
            yield limits.exceeded(limits.COLUMNS, "columns", "delete those that are not needed", number)
        else:
            yield [*row[: limits.COLUMNS]]


def _swallows_rows(row: list[str], separator: str) -> bool:
    """Whether a quoted cell has taken in whole rows, as happens between two ditto marks in a column.

    Such a cell holds as many separators as a row does. Commas in prose are not counted, as a space follows each.
    """
    needed = max(len(row) - 1, 3)
    return any(
        cell.count(separator) - (0 if cell[0] in (separator, "\n") else cell.count(f"{separator} ")) >= needed
        for cell in row
        if "\n" in cell
    )
