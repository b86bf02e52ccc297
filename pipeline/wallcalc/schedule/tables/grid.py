"""A table as its file holds it: cells in rows, before any heading or value is understood."""

import re
from dataclasses import dataclass

_STARTS_AS_NUMBER = re.compile(r"[-+−]?[.,]?[0-9]")


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A cell that holds something, but not a value."""

    reason: str


@dataclass(frozen=True, slots=True)
class Stored:
    """A workbook's numeric cell, whose decimal mark is never in doubt. `text` is for text fields: 007, 1.10.

    A cell whose format changes its meaning is plain text instead: "10%", "450 mm", "2025-03-01".
    """

    value: float
    text: str


Cell = str | Stored | Unreadable


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else cell.text if isinstance(cell, Stored) else ""


def is_number(cell: Cell) -> bool:
    """Whether the cell is a number, or starts as one."""
    return isinstance(cell, Stored) or bool(_STARTS_AS_NUMBER.match(text_of(cell)))


@dataclass(frozen=True)
class Grid:
    """Row n, as a spreadsheet would number it, is `rows[n - 1]`.

    A workbook has a `sheet` and no `separator`. Its rows that hold anything are all of one length, its empty rows may
    be `[]`, and every cell of a merged range in the other rows holds the range's value. The rows of a text file are as
    long as typed.
    """

    rows: list[list[Cell]]
    separator: str | None = None
    sheet: str | None = None


def column_letters(column: int) -> str:
    """The column as a spreadsheet names it, counting from 1: A, B, ... Z, AA."""
    return column_letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column > 0 else ""
