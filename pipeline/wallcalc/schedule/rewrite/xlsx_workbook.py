"""A workbook with some cells replaced. It gives the same walls before and after a spreadsheet recalculates it."""

import re
from collections.abc import Collection
from pathlib import Path

from wallcalc.schedule.formats import number_formats, xlsx_file
from wallcalc.schedule.formats.text_file import read_bytes
from wallcalc.schedule.formats.xlsx_archive import Archive, links_part
from wallcalc.schedule.formats.xlsx_fonts import PLAIN
from wallcalc.schedule.formats.xlsx_sheet import Sheet
from wallcalc.schedule.parsing.unit_names import NONE
from wallcalc.schedule.problems import FileError, listed
from wallcalc.schedule.rewrite.layout import Edit, Layout
from wallcalc.schedule.rewrite.lengths import Edits, Length, unit_in
from wallcalc.schedule.rewrite.xlsx_formulas import Formulas, Place, area_of
from wallcalc.schedule.rewrite.xlsx_sorting import Sorting
from wallcalc.schedule.rewrite.xlsx_worksheet import Part, Worksheet, children, remove
from wallcalc.schedule.tables import table
from wallcalc.schedule.tables.grid import Stored, text_of
from wallcalc.schedule.values import Columns


def edited(path: Path, columns: Columns, edits: Edits, notes: list[str]) -> bytes:
    book = _Book(Archive(read_bytes(path)), xlsx_file.read_schedule(path, columns, []), notes)
    # A title far to the right must not leave a gap before the new columns, as a sort stops at an empty one.
    head = table.head_of(book.grid, columns)
    end = max(book.sheet.rows) if head.across else book.sheet.width(head.row - 1)
    layout = Layout(book.grid, columns, edits, end)
    changed = {Place(book.title, edit.row, edit.index + 1): edit for edit in layout.cells}
    book.unmerge(changed)
    book.settle_formulas(changed, layout)
    rounded = [place for place, edit in changed.items() if not book.write(place, edit, layout)]
    book.note(rounded, "the cell's format shows fewer decimals than the new value has")
    if layout.added and head.across:
        book.sheet.deepen(layout.end + layout.added)
    elif layout.added:
        book.take_in_columns(layout)
    return book.archive.repacked(book.parts | {book.formulas.parts[book.title]: book.sheet.content()})


class _Book:
    """`parts` holds the parts that have changed, beside the sheet of walls."""

    def __init__(self, archive: Archive, read: Sheet, notes: list[str]) -> None:
        self.archive, self.grid, self.notes, self.title = archive, read.grid, notes, str(read.grid.sheet)
        self.strikes, self.styles, self.fonts = read.strikes, read.book.styles, read.book.fonts
        self.strings, self.main = read.book.strings, archive.main_part()
        self.formulas = Formulas(archive)
        self.sheet = Worksheet(archive.read(self.formulas.parts[self.title]))
        self.parts: dict[str, bytes | None] = {}

    def unmerge(self, changed: Collection[Place]) -> None:
        """Each cell of the range gets the value that it showed, so that no other wall changes."""
        for merge, area in self.sheet.merged():
            if area.holds_any(changed):
                top, left = area.rows[0], area.columns[0]
                if (first := self.sheet.cells.get(top, {}).get(left)) is not None:
                    for row, cells in enumerate(self.grid.rows[top - 1 : area.rows[-1]], top):
                        for column in range(left, min(area.columns[-1], len(cells)) + 1):
                            if (row, column) != (top, left):
                                self.sheet.copy(first, self.sheet.cell(row, column))
                self.sheet.unmerge(merge)
                self.notes.append(f"cells {merge.getAttribute('ref')} are unmerged, so that each has its own value")

    def settle_formulas(self, changed: Collection[Place], layout: Layout) -> None:
        """Replaces by its value each input formula that depends on a sized cell, so that the wall stays as sized."""
        texts, head = self.formulas.texts, layout.head
        read = {i for i, heading in enumerate(head.headings, 1) if heading.name and heading.name.kind != "text"}
        along = {p: (p.column, p.row) if head.across else (p.row, p.column) for p in texts if p.sheet == self.title}
        inputs = {place for place, (wall, field) in along.items() if wall > head.row and field in read}
        reached = self.formulas.reached(changed, inputs)
        replaced, frozen = [p for p in changed if p in texts], [p for p in reached if p in inputs]
        self._drop_formulas({*replaced, *frozen}, changed)
        self.note(replaced, "the sized value replaces a formula")
        self.note(frozen, "an input was worked from a sized cell, and now holds its value in place of the formula")
        stale = [place for place in reached if place not in inputs]
        self.note(stale, "a formula shows its old value until the workbook is recalculated")
        if untraceable := self.formulas.untraceable():
            self.note(untraceable, "INDIRECT or OFFSET may refer to a sized cell; recalculate, save and check again")
        if stale or untraceable:
            # Excel recalculates a workbook last calculated by an older version, and the stored values stay readable.
            main = Part(self.archive.read(self.main))
            for settings in children(main.root, "calcPr"):
                settings.setAttribute("calcId", "0")
            self.parts[self.main] = main.content()

    def write(self, place: Place, edit: Edit, layout: Layout) -> bool:
        """Writes one cell, and returns whether its format shows all the decimals of the value."""
        cell, value = self.sheet.cell(place.row, place.column), edit.value
        head = layout.head
        if not head.across and place.column > layout.end and place.row in (head.row, head.units_row):
            live = (column for column in range(layout.end, 0, -1) if column not in self.strikes.columns)
            last = self.sheet.cells[place.row].get(next(live))
            if last is not None and last.hasAttribute("s"):
                cell.setAttribute("s", last.getAttribute("s"))
        if (struck := self.strikes.parts.get((place.row, place.column))) and (text := edit.text(layout.marks)):
            self.sheet.put_after_struck(cell, struck, text)
            return True
        if self.fonts.marked and (not cell.hasAttribute("s") or self.fonts.of(cell.getAttribute("s")) != PLAIN):
            cell.setAttribute("s", "0")  # so that no font of the cell, its row or its column strikes the value out
        style = self.styles[int(cell.getAttribute("s") or 0)] if self.styles else "General"
        is_text = cell.getAttribute("t") in ("s", "str", "inlineStr") and edit.old
        sample = number_formats.cell_of(1.0, style, False)
        own = NONE if isinstance(sample, Stored) else unit_in(text_of(sample))
        takes_number = isinstance(sample, Stored) or own != NONE
        if isinstance(value, Length) and takes_number and not is_text and (own != NONE or value.is_bare("", edit.unit)):
            self.sheet.put(cell, number := value.number(edit.unit if own == NONE else own))
            shown = re.search(r"[0#](?:\.([0#?]*))?(?![0#,])", style)
            return not shown or round(number, len(shown[1] or "")) == number
        self.sheet.put(cell, edit.text(layout.marks))
        return True

    def take_in_columns(self, layout: Layout) -> None:
        self.sheet.extend(layout.end + layout.added)
        sorting = Sorting(self.archive, self.sheet, self.strings, layout)
        sorting.widen_filters()
        self.parts |= sorting.widened_tables(self.formulas.parts[self.title])
        main = Part(self.parts.get(self.main) or self.archive.read(self.main))
        if sorting.widen_names(main, self.title):
            self.parts[self.main] = main.content()

    def note(self, places: list[Place], what: str) -> None:
        names = [p.name if p.sheet == self.title else f"{p.sheet}!{p.name}" for p in sorted(places)]
        if names:
            self.notes.append(f"{listed(names, xlsx_file.LISTED)}: {what}")

    def _drop_formulas(self, dropped: set[Place], changed: Collection[Place]) -> None:
        """Removes formulas and keeps their stored values. Cells that shared one of them get a copy of their own."""
        texts = self.formulas.texts
        own = {p: children(self.sheet.cell(p.row, p.column), "f")[0] for p in texts if p.sheet == self.title}
        groups = {own[place].getAttribute("si") for place in dropped if own[place].getAttribute("t") == "shared"}
        for place, formula in own.items():
            kind, covers = formula.getAttribute("t"), formula.getAttribute("ref")
            is_array = kind in ("array", "dataTable") and ":" in covers
            if is_array and area_of(self.title, covers).holds_any((*changed, *dropped)):
                raise FileError(f"cells {covers} are one array formula; replace it with its values")
            if place in dropped:
                remove(formula)
            elif kind == "shared" and formula.getAttribute("si") in groups:
                self.sheet.cell(place.row, place.column).replaceChild(self.sheet.new("f", texts[place]), formula)
        if dropped and (chain := dict(self.archive.related(self.main).values()).get("calcChain")):
            # Excel calls a workbook damaged if this list names a cell with no formula, and makes it anew if it is gone.
            self.parts[chain] = None
            for name, attribute in (("[Content_Types].xml", "ContentType"), (links_part(self.main), "Type")):
                part = Part(self.archive.read(name))
                for element in part.root.getElementsByTagName("*"):
                    if "calcChain" in element.getAttribute(attribute):
                        remove(element)
                self.parts[name] = part.content()
