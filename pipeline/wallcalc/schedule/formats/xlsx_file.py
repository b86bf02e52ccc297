"""A workbook's schedule as a grid.

The XML is read here rather than by openpyxl, which takes a formula with no stored value for an empty cell and makes an
object for every cell of a merged range, however large.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from wallcalc.schedule.formats import limits, number_formats
from wallcalc.schedule.formats.text_file import read_bytes
from wallcalc.schedule.formats.xlsx_archive import OWN_WORKBOOK, TRUE, Archive, Element, damaged, link_of
from wallcalc.schedule.formats.xlsx_fonts import Strikes, Struck, read_fonts, read_strings
from wallcalc.schedule.formats.xlsx_sheet import Book, Sheet, read_sheet
from wallcalc.schedule.parsing import cells
from wallcalc.schedule.parsing.unit_names import is_unit
from wallcalc.schedule.problems import FileError, listed
from wallcalc.schedule.tables import header, table
from wallcalc.schedule.tables.grid import Grid, column_letters
from wallcalc.schedule.values import Columns

LISTED = 10  # cells, rows or columns that one note names


def read_schedule(path: Path, columns: Columns, notes: list[str]) -> Sheet:
    """The sheet that holds the schedule. The notes name every other sheet, and what is hidden or struck on this one."""
    archive = Archive(read_bytes(path))
    try:
        sheets = [sheet for sheet in _sheets(archive, notes) if sheet.grid.rows]
    except (ValueError, LookupError) as error:  # a number, an index or an attribute that the XML gets wrong
        raise damaged(f"{type(error).__name__}: {str(error)[:80]}") from None
    if not sheets:
        return Sheet(Grid([], None, None), False, [], [], Strikes(), Book())
    chosen = _schedule(sheets, columns)
    if others := [_title(sheet) for sheet in sheets if sheet is not chosen]:
        notes.append(f"sheet {_title(chosen)} is read, and not {', '.join(others)}")
    for kind, hidden in (
        ("rows", [*map(str, chosen.hidden_rows)]),
        ("columns", [*map(column_letters, chosen.hidden_columns)]),
    ):
        if hidden:
            notes.append(f"hidden {kind} are read like the others: {listed(hidden, LISTED)}")
    if chosen.strikes.any_cell:
        ids = _id_heading(chosen.grid, columns)
        _refuse_struck_context(chosen.grid, ids[0])
        notes += _passed_over(chosen.strikes, *ids)
    if parts := [
        f"{column_letters(column)}{row} ({_short(text)})" for (row, column), text in chosen.strikes.parts.items()
    ]:
        notes.append(f"struck-out text is passed over, and the rest of its cell is read: {listed(parts, LISTED)}")
    if chosen.strikes.by_rule:
        notes.append("a conditional format may show cells as struck out; they are read like the others")
    return chosen


def _id_heading(grid: Grid, columns: Columns) -> tuple[int, int]:
    """The row and column of the heading of the ids, from 1. Both are 0 if there is none."""
    for row, found in islice(header.filled(grid), header.SEARCHED):
        for column, cell in enumerate(found, 1):
            if cell and header.has_id([cell], columns):
                return row, column
    return 0, 0


def _refuse_struck_context(grid: Grid, headings_row: int) -> None:
    """Refuses a struck-out title, group label or unit. It bears on every wall, and no wall would show it missing."""
    for row, found in enumerate(grid.rows, 1):
        for cell in found:
            if isinstance(cell, Struck) and (row < headings_row or _is_unit(cell.text)):
                raise FileError(cell.reason, row=row)


def _is_unit(text: str) -> bool:
    return is_unit(text[: cells.LONGEST]) and text.lower() not in cells.YES_NO


def _passed_over(strikes: Strikes, headings_row: int, id_column: int) -> Iterator[str]:
    """Notes of the struck-out rows and columns, each named by its id or its heading."""
    for kind, lines, name, at in (
        ("rows", strikes.rows, str, id_column),
        ("columns", strikes.columns, column_letters, headings_row),
    ):
        labels = {line: texts.get(at) or next(filter(None, texts.values()), "") for line, texts in lines.items()}
        if names := [f"{name(line)} ({_short(label)})" if label else name(line) for line, label in labels.items()]:
            yield f"struck-out {kind} are passed over: {listed(names, LISTED)}"


def _short(text: str) -> str:
    return cells.quoted(" ".join(text.split()))


def _schedule(sheets: list[Sheet], columns: Columns) -> Sheet:
    """The one sheet that holds the walls. Two such sheets are refused, because choosing one would lose the other."""
    scored = [(table.header_score(sheet.grid, columns), sheet) for sheet in sheets]
    schedules = [sheet for score, sheet in scored if score > 1 and table.has_ids(sheet.grid, columns)]
    if len(schedules) > 1:
        titles = ", ".join(map(_title, schedules))
        raise FileError(f"has an id column on the sheets {titles}; keep the walls on one sheet")
    chosen = schedules[0] if schedules else max(scored, key=lambda pair: pair[0])[1]
    if chosen.hidden and (shown := [sheet for score, sheet in scored if score > 1 and not sheet.hidden]):
        raise FileError(f"has walls on sheet {_title(chosen)}, but shows {_title(shown[0])}; unhide or delete it")
    return chosen


def _title(sheet: Sheet) -> str:
    return f"{sheet.grid.sheet} (hidden)" if sheet.hidden else str(sheet.grid.sheet)


def _sheets(archive: Archive, notes: list[str]) -> Iterator[Sheet]:
    main = archive.main_part()
    parts = archive.related(main)
    book, named = Book(), []
    for parent, tag, attributes, _ in archive.elements(main):
        if (parent, tag) == ("sheets", "sheet"):
            named.append(attributes)
            if len(named) > limits.SHEETS:
                raise limits.exceeded(limits.SHEETS, "sheets", OWN_WORKBOOK)
        elif (parent, tag) == ("workbook", "workbookPr"):
            book.from_1904 = attributes.get("date1904") in TRUE
        elif tag == "fileVersion":
            book.styled = True
        elif tag == "calcPr":
            book.uncalculated = attributes.get("fullCalcOnLoad") in TRUE
            if attributes.get("calcMode") == "manual":
                notes.append("calculation is set to manual, so the stored values of formulas may be out of date")
    if not named:
        raise damaged("it has no sheets")
    by_kind = dict(parts.values())
    if "sharedStrings" in by_kind:
        book.strings = read_strings(archive.elements(by_kind["sharedStrings"]))
    if "styles" in by_kind:
        book.styles = _number_formats(archive.elements(by_kind["styles"]))
        book.fonts = read_fonts(archive.elements(by_kind["styles"]))
    for sheet in named:
        kind, name = parts[link_of(sheet)]
        if kind != "chartsheet":
            yield read_sheet(archive.elements(name), sheet["name"], sheet.get("state", "visible") != "visible", book)


def _number_formats(elements: Iterable[Element]) -> list[str]:
    """The number format of each cell style."""
    own, used = {}, []
    for parent, tag, attributes, _ in elements:
        if (parent, tag) == ("numFmts", "numFmt"):
            own[int(attributes["numFmtId"])] = attributes["formatCode"]
        elif (parent, tag) == ("cellXfs", "xf"):
            used.append(int(attributes.get("numFmtId", 0)))
    return [own[number] if number in own else number_formats.built_in(number) for number in used]
