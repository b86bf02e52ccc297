"""Struck-out and superscript text in a workbook, which change what a cell means.

A row or column that is wholly struck out is passed over. A single struck-out value is refused, and never read as blank.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from wallcalc.schedule.formats.xlsx_archive import TRUE, Element, unescaped
from wallcalc.schedule.tables.grid import Cell, Unreadable

SUPERSCRIPTS = str.maketrans("0123456789+-−=()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾")
ORDINALS = ("st", "nd", "rd", "th")


class Font(NamedTuple):
    struck: bool = False
    raised: bool = False

    def having(self, tag: str, attributes: dict[str, str]) -> "Font":
        """With one more of the elements that describe a font."""
        if tag == "strike":
            return self._replace(struck=attributes.get("val", "1") in TRUE)
        return self._replace(raised=attributes.get("val") == "superscript") if tag == "vertAlign" else self


PLAIN = Font()

Rich = tuple[tuple[str, Font | None], ...]
"""Text in runs. One with no font has that of its cell."""


@dataclass
class Fonts:
    """`marked` has each cell style whose font is not plain. `striking_rules` are styles of conditional formats."""

    marked: dict[int, Font] = field(default_factory=dict)
    striking_rules: set[int] = field(default_factory=set)

    def of(self, style: str | None) -> Font:
        return self.marked.get(int(style), PLAIN) if style and self.marked else PLAIN


def read_fonts(styles: Iterable[Element]) -> Fonts:
    found, font, fonts, used, rules = Fonts(), PLAIN, [], [], 0
    for parent, tag, attributes, _ in styles:
        if parent == "font":
            font = font.having(tag, attributes)
        elif tag == "font":
            if parent == "fonts":
                fonts.append(font)
            elif parent == "dxf" and font.struck:
                found.striking_rules.add(rules)
            font = PLAIN
        elif (parent, tag) == ("dxfs", "dxf"):
            rules += 1
        elif (parent, tag) == ("cellXfs", "xf"):
            used.append(int(attributes.get("fontId", 0)))
    marked = {index: font for index, font in enumerate(fonts) if font != PLAIN}
    found.marked = {style: marked[index] for style, index in enumerate(used) if index in marked}
    return found


class Runs:
    """Gathers one string after another from the elements inside them. A pronunciation guide is no part of one."""

    PARENTS = frozenset(("si", "is", "r", "rPr"))

    def __init__(self) -> None:
        self._runs: list[tuple[str, Font | None]] = []
        self._font: Font | None = None

    def add(self, parent: str, tag: str, attributes: dict[str, str], text: str) -> None:
        if tag == "t":
            if text:
                self._runs.append((text, self._font))
        elif parent == "rPr" or tag == "rPr":
            self._font = (self._font or PLAIN).having(tag, attributes)
        elif tag == "r":
            self._font = None

    def taken(self) -> str | Rich:
        """Plain text is left as the file spells it."""
        runs, self._runs = self._runs, []
        if len(runs) == 1 and runs[0][1] is None:
            return runs[0][0]
        return tuple((unescaped(text), font) for text, font in runs) or ""


def read_strings(elements: Iterable[Element]) -> list[str | Rich]:
    found, runs = [], Runs()
    for parent, tag, attributes, text in elements:
        if parent in Runs.PARENTS:
            runs.add(parent, tag, attributes, text)
        elif tag == "si":
            string = runs.taken()
            found.append(unescaped(string) if isinstance(string, str) else string)
    return found


@lru_cache(maxsize=4096)  # many cells may share one long string
def shown(text: str | Rich, of_cell: Font) -> tuple[str, str]:
    """The text that is not struck out, and the text that is."""
    live: list[str] = []
    struck: list[str] = []
    for font, runs in groupby(((text, None),) if isinstance(text, str) else text, lambda run: run[1] or of_cell):
        part = "".join(run[0] for run in runs)
        (struck if font.struck else live).append(_raised(part) if font.raised else part)
    return "".join(live), "".join(struck).strip()


def _raised(text: str) -> str:
    """Superscript text in Unicode. Letters follow a ^ instead, so that they are not taken for units; o becomes °."""
    if text.strip() in ORDINALS:
        return text
    if text.strip() == "o":
        return text.replace("o", "°")
    return "^" * any(map(str.isalpha, text)) + text.translate(SUPERSCRIPTS)


@dataclass(frozen=True, slots=True)
class Struck(Unreadable):
    text: str


@dataclass
class Strikes:
    """Rows and columns count from 1.

    `rows` and `columns` are those passed over, each with the text of its struck cells by their place along it.
    `parts` has the struck text of each cell whose rest is live. `by_rule` is for a conditional format that strikes.
    """

    rows: dict[int, dict[int, str]] = field(default_factory=dict)
    columns: dict[int, dict[int, str]] = field(default_factory=dict)
    parts: dict[tuple[int, int], str] = field(default_factory=dict)
    any_cell: bool = False
    by_rule: bool = False

    def cell(self, text: str) -> Struck:
        self.any_cell = True
        return Struck("is struck out; delete it or give the live value, or strike out all of its row or column", text)

    def take_out(self, grid: list[list[Cell]], rows: set[int], columns: set[int]) -> None:
        self.rows, self.columns = {row: {} for row in sorted(rows)}, {column: {} for column in sorted(columns)}
        for row, cells in enumerate(grid, 1):
            if not cells:
                continue
            if row in rows:
                self.rows[row] = {n: cell.text for n, cell in enumerate(cells, 1) if isinstance(cell, Struck)}
            for column in columns:
                if isinstance(cell := cells[column - 1], Struck):
                    self.columns[column][row] = cell.text
                cells[column - 1] = ""
            if row in rows:
                grid[row - 1] = []


def whole_lines(grid: list[list[Cell]]) -> tuple[set[int], set[int]]:
    """The rows and the columns in which every cell that holds anything is struck out."""
    struck_rows, struck_columns, live_rows, live_columns = set(), set(), set(), set()
    for row, cells in enumerate(grid, 1):
        for column, cell in enumerate(cells, 1):
            if isinstance(cell, Struck):
                struck_rows.add(row)
                struck_columns.add(column)
            elif not isinstance(cell, str) or cell.strip():
                live_rows.add(row)
                live_columns.add(column)
    return struck_rows - live_rows, struck_columns - live_columns
