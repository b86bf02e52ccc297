"""Edits a sheet's XML cell by cell. openpyxl would drop the stored value of every formula, and much else."""

from typing import cast
from xml.dom import minidom
from xml.dom.minidom import Element

from wallcalc.schedule.formats.xlsx_sheet import position
from wallcalc.schedule.rewrite.xlsx_formulas import Area, area_of
from wallcalc.schedule.tables.grid import column_letters


def children(parent: Element, name: str) -> list[Element]:
    return [node for node in parent.childNodes if isinstance(node, Element) and node.localName == name]


def remove(element: Element) -> None:
    cast(Element, element.parentNode).removeChild(element)


def widen(element: Element, width: int) -> None:
    """Makes the element's range reach this column."""
    area = area_of("", element.getAttribute("ref"))
    if area.columns[-1] < width:
        element.setAttribute(
            "ref", f"{column_letters(area.columns[0])}{area.rows[0]}:{column_letters(width)}{area.rows[-1]}"
        )


class Part:
    def __init__(self, content: bytes) -> None:
        self.document = minidom.parseString(content)  # the reader has refused a workbook that declares entities
        self.root = cast(Element, self.document.documentElement)

    def content(self) -> bytes:
        return self.document.toxml("UTF-8", standalone=True)

    def new(self, name: str, text: str = "") -> Element:
        prefix = f"{self.root.prefix}:" if self.root.prefix else ""
        element = self.document.createElementNS(self.root.namespaceURI, prefix + name)
        if text:
            element.appendChild(self.document.createTextNode(text))
        if name == "t" and text != text.strip():
            element.setAttribute("xml:space", "preserve")
        return element


class Worksheet(Part):
    """Rows and columns count from 1."""

    def __init__(self, content: bytes) -> None:
        super().__init__(content)
        self.rows: dict[int, Element] = {}
        self.cells: dict[int, dict[int, Element]] = {}
        number = 0
        for row in children(children(self.root, "sheetData")[0], "row"):
            number, column = int(row.getAttribute("r") or number + 1), 0
            self.rows[number], self.cells[number] = row, {}
            for cell in children(row, "c"):
                column = position(cell.getAttribute("r"))[1] if cell.hasAttribute("r") else column + 1
                cell.setAttribute("r", f"{column_letters(column)}{number}")
                self.cells[number][column] = cell

    def width(self, top: int) -> int:
        """The last column that holds anything from this row down, even a formula whose result is empty."""
        rows = (cells for row, cells in self.cells.items() if row >= top)
        return max(column for cells in rows for column, cell in cells.items() if cell.hasChildNodes())

    def cell(self, row: int, column: int) -> Element:
        if row not in self.rows:
            self.rows[row], self.cells[row] = self.new("row"), {}
            self.rows[row].setAttribute("r", str(row))
            below = min((other for other in self.rows if other > row), default=0)
            children(self.root, "sheetData")[0].insertBefore(self.rows[row], self.rows.get(below))
        cells = self.cells[row]
        if column not in cells:
            cell = self.new("c")
            cell.setAttribute("r", f"{column_letters(column)}{row}")
            after = min((other for other in cells if other > column), default=0)
            self.rows[row].insertBefore(cell, cells.get(after))
            cells[column] = cell
            if self.rows[row].hasAttribute("spans"):
                self.rows[row].removeAttribute("spans")
        return cells[column]

    def put(self, cell: Element, value: float | str) -> None:
        """Replaces what the cell holds, and keeps its style."""
        _empty(cell)
        if not isinstance(value, str):
            cell.appendChild(self.new("v", repr(value).removesuffix(".0")))
        elif value:
            cell.setAttribute("t", "inlineStr")
            cell.appendChild(self.new("is")).appendChild(self.new("t", value))

    def put_after_struck(self, cell: Element, struck: str, text: str) -> None:
        _empty(cell)
        cell.setAttribute("t", "inlineStr")
        string = cell.appendChild(self.new("is"))
        for part, strike in ((struck, "1"), (f" {text}", "0")):
            run = string.appendChild(self.new("r"))
            run.appendChild(self.new("rPr")).appendChild(self.new("strike")).setAttribute("val", strike)
            run.appendChild(self.new("t", part))

    def copy(self, source: Element, cell: Element) -> None:
        """The stored value and the style, without any formula."""
        _empty(cell)
        for name in ("s", "t"):
            if source.hasAttribute(name):
                cell.setAttribute(name, source.getAttribute(name))
        for node in (*children(source, "v"), *children(source, "is")):
            cell.appendChild(cast(Element, node.cloneNode(True)))

    def merged(self) -> list[tuple[Element, Area]]:
        found = (merge for group in children(self.root, "mergeCells") for merge in children(group, "mergeCell"))
        return [(merge, area_of("", merge.getAttribute("ref"))) for merge in found]

    def unmerge(self, merge: Element) -> None:
        group = cast(Element, merge.parentNode)
        remove(merge)
        group.setAttribute("count", str(count := len(children(group, "mergeCell"))))
        if not count:
            remove(group)

    def extend(self, width: int) -> None:
        """Widens the size that the sheet declares, because some programs read no further than that."""
        for declared in children(self.root, "dimension"):
            widen(declared, width)

    def deepen(self, rows: int) -> None:
        for declared in children(self.root, "dimension"):
            declared.setAttribute(
                "ref", f"A1:{column_letters(area_of('', declared.getAttribute('ref')).columns[-1])}{rows}"
            )


def _empty(cell: Element) -> None:
    for node in list(cell.childNodes):
        cell.removeChild(node)
    for name in ("t", "cm", "vm"):
        if cell.hasAttribute(name):
            cell.removeAttribute(name)
