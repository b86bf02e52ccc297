"""Tables and filters widened over added columns, so that sorting the walls moves each section with its wall."""

import re
from collections.abc import Iterator
from xml.dom.minidom import Element, Text

from wallcalc.schedule.formats.xlsx_archive import TRUE, Archive, unescaped
from wallcalc.schedule.formats.xlsx_fonts import Rich
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.rewrite.layout import Layout
from wallcalc.schedule.rewrite.xlsx_formulas import Area, area_of
from wallcalc.schedule.rewrite.xlsx_worksheet import Part, Worksheet, children, widen
from wallcalc.schedule.tables.grid import column_letters

_FILTER_NAME = re.compile(r"(_xlnm\.)?_FilterDatabase|.*\.wvu\.FilterData", re.I)  # the second is a custom view's
_RANGE = re.compile(r"(?P<sheet>.+)!(?P<area>\$?[A-Z]{1,3}\$?[0-9]*:\$?(?P<last>[A-Z]{1,3})\$?[0-9]*)")


class Sorting:
    """Widens the ranges of a sheet, after its added columns have been written."""

    def __init__(self, archive: Archive, sheet: Worksheet, strings: list[str | Rich], layout: Layout) -> None:
        self.archive, self.sheet, self.strings, self.head = archive, sheet, strings, layout.head
        self.end, self.width = layout.end, layout.end + layout.added

    def widen_filters(self) -> None:
        for element in _ranges(self.sheet.root):
            if self._is_short(area_of("", element.getAttribute("ref"))):
                widen(element, self.width)

    def widen_names(self, main: Part, title: str) -> bool:
        """Whether the workbook's part changed. It holds the range of each filter again, under a hidden name."""
        changed = False
        for name in (name for group in children(main.root, "definedNames") for name in children(group, "definedName")):
            if not (_FILTER_NAME.fullmatch(name.getAttribute("name")) and isinstance(text := name.firstChild, Text)):
                continue
            match = _RANGE.fullmatch(text.data.strip())
            quoted = "'" + title.replace("'", "''") + "'"
            if match and match["sheet"] in (title, quoted) and self._is_short(area_of("", match["area"])):
                text.data = match[0][: match.start("last")] + column_letters(self.width) + match[0][match.end("last") :]
                changed = True
        return changed

    def widened_tables(self, sheet_part: str) -> dict[str, bytes]:
        """By the name of the part. Raises `FileError` where a table of walls cannot grow."""
        tables = {name: Part(self.archive.read(name)) for name in self.archive.tables(sheet_part)}
        areas = {name: area_of("", table.root.getAttribute("ref")) for name, table in tables.items()}
        short = {name: table for name, table in tables.items() if self._is_short(areas[name])}
        for name, table in short.items():
            added = Area("", areas[name].rows, range(areas[name].columns.stop, self.width + 1))
            if table.root.getAttribute("tableType") not in ("", "worksheet"):
                raise self._refusal(table, "is filled from outside the sheet")
            if any(_meet(added, area) for area in areas.values()):
                raise self._refusal(table, "has another table beside it")
            if any(_meet(added, area) for _, area in self.sheet.merged()):
                raise self._refusal(table, "has merged cells beside it")
            self._add_columns(table, added)
            for element in (table.root, *_ranges(table.root)):
                widen(element, self.width)
        return {name: table.content() for name, table in short.items()}

    def _is_short(self, area: Area) -> bool:
        """Whether the range sorts some of the walls' columns, and stops before the last that is added."""
        headed = (column for column, heading in enumerate(self.head.headings, 1) if heading.text)
        in_rows = area.rows[-1] >= self.head.row and area.rows[0] <= self.head.body[-1][0]
        return in_rows and area.columns[-1] < self.width and any(column in area.columns for column in headed)

    def _add_columns(self, table: Part, added: Area) -> None:
        """Excel calls a workbook damaged unless each column has its own name, which is the text of its first cell."""
        [group] = children(table.root, "tableColumns")
        old = children(group, "tableColumn")
        taken = {unescaped(column.getAttribute("name")).lower() for column in old}
        last = max(int(column.getAttribute("id")) for column in old)
        top = added.rows[0] if table.root.getAttribute("headerRowCount") != "0" else 0
        for number, column in enumerate(added.columns, last + 1):
            typed = self._text(top, column)
            name = typed or self._text(self.head.row, column) or f"Column{number}"
            while name.lower() in taken:
                name += " "  # a number, which Excel would add, would change what the heading means
            taken.add(name.lower())
            if top in self.sheet.rows and (name != typed or not _is_text(self.sheet.cell(top, column))):
                self.sheet.put(self.sheet.cell(top, column), name)
            element = group.appendChild(table.new("tableColumn"))
            element.setAttribute("id", str(number))
            element.setAttribute("name", re.sub(r"[\x00-\x1f]", lambda match: f"_x{ord(match[0]):04x}_", name))
        group.setAttribute("count", str(len(old) + len(added.columns)))

    def _text(self, row: int, column: int) -> str:
        """As typed, with any that is struck out."""
        if (cell := self.sheet.cells.get(row, {}).get(column)) is None:
            return ""
        inline = (part for string in children(cell, "is") for part in (string, *children(string, "r")))
        holders = (*children(cell, "v"), *(text for part in inline for text in children(part, "t")))
        text = "".join(node.data for holder in holders for node in holder.childNodes if isinstance(node, Text))
        if text and cell.getAttribute("t") == "s":
            string = self.strings[int(text)]
            return string if isinstance(string, str) else "".join(run for run, _ in string)
        return unescaped(text)

    def _refusal(self, table: Part, reason: str) -> FileError:
        headings = ", ".join(self._text(self.head.row, column) for column in range(self.end + 1, self.width + 1))
        name = table.root.getAttribute("displayName")
        return FileError(f"table {name} {reason}, so it cannot take new columns; add them to it yourself: {headings}")


def _ranges(root: Element) -> Iterator[Element]:
    """The filters, and the sorts that can be applied again. One that sorts columns moves no wall."""
    for child in root.childNodes:
        if isinstance(child, Element) and child.localName != "sheetData":
            is_range = child.localName in ("autoFilter", "sortState") and child.getAttribute("ref")
            if is_range and child.getAttribute("columnSort") not in TRUE:
                yield child
            yield from _ranges(child)


def _is_text(cell: Element) -> bool:
    return cell.getAttribute("t") in ("s", "inlineStr") and not children(cell, "f")


def _meet(one: Area, other: Area) -> bool:
    pairs = (one.rows, other.rows), (one.columns, other.columns)
    return all(max(a.start, b.start) < min(a.stop, b.stop) for a, b in pairs)
