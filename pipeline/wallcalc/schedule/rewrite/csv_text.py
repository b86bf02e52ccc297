"""Separated text with some cells replaced. Every other character stays as it is."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from wallcalc.schedule.formats import csv_file, text_file
from wallcalc.schedule.rewrite.layout import Edit, Layout
from wallcalc.schedule.rewrite.lengths import Edits
from wallcalc.schedule.values import Columns

LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


def edited(path: Path, encoding: str | None, columns: Columns, edits: Edits) -> bytes:
    tidy = text_file.read_text(path, encoding, [])
    grid, broken = csv_file.read_grid(tidy, columns)
    layout, separator = Layout(grid, columns, edits), grid.separator or ","
    by_row = defaultdict(list)
    for edit in layout.cells:
        by_row[edit.row].append(edit)
    text, encoding = text_file.read_exactly(path, encoding)
    start, end = len(text) - len(text.lstrip("\ufeff")), len(text.removesuffix("\x1a"))
    lines = LINE.findall(text[start:end])
    parts = [text[:start], lines.pop(0) if csv_file.SEPARATOR_LINE.match(tidy) else ""]
    unsplit = {error.row for error in broken}
    for number, record in enumerate(_records(lines, separator), 1):
        body = record.rstrip("\r\n")
        if body and number not in unsplit:
            body, ending = _row(number, body, separator, layout, by_row[number]), record[len(body) :]
            parts += [body, ending]
        else:
            parts.append(record)
    if layout.head.across and layout.added:
        ending = lines[0][len(lines[0].rstrip("\r\n")) :]
        blank = separator * (max(map(len, grid.rows)) - 1)
        parts += [] if "".join(parts).endswith(("\r", "\n")) else [ending]
        for number in range(layout.end + 1, layout.end + layout.added + 1):
            parts += [_row(number, blank, separator, layout, by_row[number]), ending]
    return "".join((*parts, text[end:])).encode(encoding)


def _records(lines: list[str], separator: str) -> Iterator[str]:
    """The text of each row, as the reader divides them."""
    reader = csv_file.row_reader((line.rstrip("\r\n") + "\n" for line in lines), separator)
    while (first := reader.line_num) < len(lines):
        with suppress(csv.Error):
            next(reader)
        yield "".join(lines[first : reader.line_num])


def _row(number: int, text: str, separator: str, layout: Layout, edits: list[Edit]) -> str:
    mark, spaces = re.escape(separator), " *" * (separator != " ")
    cells = re.findall(f'({spaces}"(?:[^"]|"")*+"|[^{mark}]*){mark}', text + separator)
    all_quoted = all(cell.lstrip().startswith('"') for cell in cells)
    blank = ['""' if all_quoted else ""] * layout.added
    if layout.head.across:
        cells += [""] * (max((edit.index + 1 for edit in edits), default=0) - len(cells))
    elif number >= layout.head.row or number == layout.head.units_row:
        # A row with too many cells, or too few, stays so.
        if edits:
            cells += [""] * (layout.end - len(cells))
        if len(cells) > 1:
            cells[layout.end : layout.end] = blank
    elif len(cells) >= layout.end:
        cells += blank
    for edit in edits:
        cells[edit.index] = _cell(edit.text(layout.marks), cells[edit.index], separator)
    return separator.join(cells)


def _cell(text: str, old: str, separator: str) -> str:
    """With the quotation marks and the spaces that the old cell had."""
    before, after = old[: len(old) - len(old.lstrip())], old[len(old.rstrip()) :] if old.strip() else ""
    if old.lstrip().startswith('"') or separator in text:
        return before + '"' + text.replace('"', '""') + '"'
    return before + text + after
