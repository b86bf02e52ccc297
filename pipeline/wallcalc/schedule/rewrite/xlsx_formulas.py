"""A workbook's formulas, and which of them depend on the cells that change. No formula is evaluated."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from wallcalc.schedule.formats import limits
from wallcalc.schedule.formats.xlsx_archive import Archive, link_of
from wallcalc.schedule.formats.xlsx_sheet import position
from wallcalc.schedule.tables.grid import column_letters

LAST_COLUMN = 16_384
_CELL, _COLUMN, _ROW = r"\$?[A-Z]{1,3}\$?[1-9][0-9]*", r"\$?[A-Z]{1,3}", r"\$?[1-9][0-9]*"
_TOKEN = re.compile(
    rf"""
    "(?:[^"]|"")*"
    | (?:'(?P<quoted>(?:[^']|'')+)'!|(?P<sheet>[\w.\[\]]+)!)?
      (?: (?P<area>{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w(\[])
        | (?P<name>[\w.\\]+)(?P<within>\[(?:[^\[\]]|\[[^\[\]]*\])*\])? )
    """,
    re.X | re.I,
)
_UNTRACEABLE = re.compile(r"\b(INDIRECT|OFFSET)\(", re.I)


class Place(NamedTuple):
    """Rows and columns count from 1."""

    sheet: str
    row: int
    column: int

    @property
    def name(self) -> str:
        return f"{column_letters(self.column)}{self.row}"


class Area(NamedTuple):
    sheet: str
    rows: range
    columns: range

    def holds_any(self, places: Iterable[Place]) -> bool:
        return any(place.row in self.rows and place.column in self.columns for place in places)


def area_of(sheet: str, text: str) -> Area:
    """From `B2`, `B2:D9`, `B:D` or `2:9`."""
    first, _, last = text.replace("$", "").partition(":")
    if first.isdigit():
        first, last = f"A{first}", f"{column_letters(LAST_COLUMN)}{last}"
    elif first.isalpha():
        first, last = f"{first}1", f"{last}{limits.ROWS}"
    (top, bottom), (left, right) = map(sorted, zip(position(first), position(last or first), strict=True))
    return Area(sheet, range(top, bottom + 1), range(left, right + 1))


class Formulas:
    """`texts` has each cell's formula, with shared ones spelt out. `parts` names the part that holds each sheet."""

    def __init__(self, archive: Archive) -> None:
        self.texts: dict[Place, str] = {}
        self.parts: dict[str, str] = {}
        self._names: dict[str, list[str]] = defaultdict(list)
        self._tables: dict[str, tuple[Area, list[str]]] = {}
        related = archive.related(main := archive.main_part())
        for parent, tag, attributes, text in archive.elements(main):
            if (parent, tag) == ("sheets", "sheet"):
                self.parts[attributes["name"]] = related[link_of(attributes)][1]
            elif tag == "definedName":
                self._names[attributes["name"].lower()].append(text)
        for sheet, part in self.parts.items():
            self._read_sheet(archive, sheet, part)
            for name in archive.tables(part):
                *inside, (_, _, table, _) = archive.elements(name)
                columns = [found["name"].lower() for _, tag, found, _ in inside if tag == "tableColumn"]
                self._tables[table["displayName"].lower()] = area_of(sheet, table["ref"]), columns

    def untraceable(self) -> list[Place]:
        return [place for place, text in self.texts.items() if _UNTRACEABLE.search(text)]

    def reached(self, changed: Collection[Place], stops: Collection[Place]) -> list[Place]:
        """The formulas that depend on these cells, however indirectly. Nothing is reached by way of one in `stops`."""
        waiting = {place: list(self._areas(text, place)) for place, text in self.texts.items() if place not in changed}
        found: list[Place] = []
        while changed:
            rows: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
            for place in sorted(changed):
                rows[place.sheet.lower()][place.column].append(place.row)
            hit = [p for p, areas in waiting.items() if any(_holds(a, rows[a.sheet.lower()]) for a in areas)]
            for place in hit:
                del waiting[place]
            found += hit
            changed = [place for place in hit if place not in stops]
        return found

    def _read_sheet(self, archive: Archive, sheet: str, part: str) -> None:
        from openpyxl.formula.translate import Translator

        shared: dict[str, Translator] = {}
        row, column, formula = 1, 0, None
        for parent, tag, attributes, text in archive.elements(part):
            if (parent, tag) == ("c", "f"):
                formula = attributes, text
            elif (parent, tag) == ("sheetData", "row"):
                row, column = int(attributes.get("r", row)) + 1, 0
            elif (parent, tag) == ("row", "c"):
                row, column = position(attributes["r"]) if "r" in attributes else (row, column + 1)
                if formula:
                    place, (kind, text), formula = Place(sheet, row, column), formula, None
                    if kind.get("t") == "shared" and text:
                        shared[kind["si"]] = Translator(f"={text}", place.name)
                    elif kind.get("t") == "shared":
                        text = shared[kind["si"]].translate_formula(place.name)[1:]
                    self.texts[place] = text

    def _areas(self, text: str, place: Place, within: Iterable[str] = ()) -> Iterator[Area]:
        for token in _TOKEN.finditer(text):
            name = (token["name"] or "").lower()
            if token["area"]:
                sheet = (token["quoted"] or "").replace("''", "'") or token["sheet"] or place.sheet
                yield area_of(sheet, token["area"])
            elif name in self._tables:
                yield self._in_table(name, (token["within"] or "").lower(), place.row)
            elif name in self._names and name not in within:
                for meaning in self._names[name]:
                    yield from self._areas(meaning, place, (*within, name))

    def _in_table(self, table: str, within: str, row: int) -> Area:
        area, names = self._tables[table]
        named = [column for column, name in zip(area.columns, names, strict=False) if f"[{name}]" in within]
        rows = range(row, row + 1) if "#this row" in within else area.rows
        return Area(area.sheet, rows, range(named[0], named[-1] + 1) if named else area.columns)


def _holds(area: Area, changed: dict[int, list[int]]) -> bool:
    """`changed` has the rows of each column, in order."""
    return any(
        bisect_left(rows, area.rows.start) < bisect_left(rows, area.rows.stop)
        for column, rows in changed.items()
        if column in area.columns
    )
