"""A table with one wall to a column: the headings run down the side, often beside a column of units."""

from collections.abc import Iterator

from wallcalc.schedule import headings, names, spellings
from wallcalc.schedule.headings import Heading
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.tables import group_labels, header, titles_and_footnotes
from wallcalc.schedule.tables.grid import Cell, Grid, is_number, text_of
from wallcalc.schedule.tables.header import Header, Row
from wallcalc.schedule.tables.titles_and_footnotes import OutsideRow
from wallcalc.schedule.values import ID, Columns

SIDE = 3  # the headings lie within so many columns
LEAST = 3  # numeric fields among them
LONGEST = 300  # rows
UNITS = ("unit", "units", "uom")
BESIDE = ("symbol", "symbols", "notation", "note", "notes", "remark", "remarks", "comment", "comments", "source")


def side(grid: Grid, columns: Columns) -> tuple[int, int] | None:
    """Which column holds the headings, and how many numeric fields it names. None if a row names as many."""
    if sum(map(bool, grid.rows[: 10 * LONGEST])) > LONGEST:
        return None
    counts = [_count([row[i] for row in grid.rows if any(map(is_number, row[i + 1 :]))], columns) for i in range(SIDE)]
    most = max(counts)
    if most < LEAST or any(_count(cells, columns) >= most for _, cells in header.filled(grid)):
        return None
    at = counts.index(most)
    # A sheet that only explains the fields has numbers beside few of them.
    return (at, most) if 2 * most > _count([row[at] for row in grid.rows if at < len(row)], columns) else None


def find(grid: Grid, at: int, columns: Columns) -> Header:
    """The header whose rows are the table's columns. `at` is the index of the column of headings."""
    width = max(map(len, grid.rows))
    rows = [(number, cells + [""] * (width - len(cells))) for number, cells in header.filled(grid)]
    start = _row_of_ids(rows, at, columns)
    number, ids = rows[start]
    apart = [title for row in rows[:start] if (title := titles_and_footnotes.title(*row)).texts]
    found = [Heading("")] * len(grid.rows)
    found[number - 1] = Heading(text_of(ids[at]) or "id", ID)
    filled, table = dict(rows), {number: ids}
    for row, heading in _headings(rows[start + 1 :], at, columns):
        if isinstance(heading, OutsideRow):
            apart.append(heading)
        else:
            found[row - 1], table[row] = heading, filled[row]
    body: list[Row] = []
    units_row = None
    for index in range(at + 1, width):
        cells: list[Cell] = [table[row][index] if row in table else "" for row in range(1, len(found) + 1)]
        label = spellings.key(text_of(ids[index]))
        if label in UNITS or (not label and header.is_units(cells, found) and header.shows_units(cells, found)):
            cells[number - 1], units_row = "", index + 1
            found = header.with_units(found, (number, cells))
        elif label in BESIDE:
            apart += _beside(label, found, cells)
        elif any(cells) and not titles_and_footnotes.is_total(label):
            body.append((index + 1, cells))
    return Header(at + 1, found, body, apart, units_row, across=True)


def _count(cells: list[Cell], columns: Columns) -> int:
    found = {headings.read(cell.strip(), columns).name for cell in cells if isinstance(cell, str)}
    return sum(name.kind == "number" for name in found if name)


def _row_of_ids(rows: list[Row], at: int, columns: Columns) -> int:
    """The row headed as the id, or else the fullest row above the first field that is not itself a field."""
    fields = [headings.read(text_of(cells[at]), columns).name for _, cells in rows]
    wide = [i for i, (_, cells) in enumerate(rows) if set(cells[at + 1 :]) - {"", cells[at]}]
    first = next((i for i in wide if (name := fields[i]) and name.kind in ("number", "choice")), len(rows))
    unnamed = [i for i in wide if i < first and fields[i] is None]
    widest = max((sum(map(bool, rows[i][1][at + 1 :])) for i in unnamed), default=0)
    found = [i for i in wide if fields[i] == ID] or [
        i for i in unnamed if sum(map(bool, rows[i][1][at + 1 :])) == widest
    ]
    if not found:
        raise FileError("has one wall to a column, but no row of ids; name the walls in the first row", row=rows[0][0])
    return found[0]


def _headings(rows: list[Row], at: int, columns: Columns) -> Iterator[tuple[int, Heading | OutsideRow]]:
    """A row with one short text and no values labels the rows below it. One with a sentence is a footnote."""
    label = ""
    for number, cells in rows:
        text, lone = text_of(cells[at]), titles_and_footnotes.title(number, cells)
        if len(lone.texts) == 1 and (cells[at] or any(cells[:at])):
            if len(lone.text.split()) >= titles_and_footnotes.PROSE or not _labels(lone.text, columns):
                yield number, lone._replace(kind="footnote")
            elif (
                group_labels.gathers_only(lone.text)
                or not headings.read(lone.text, columns).name
                or len(cells) > at + 2
            ):
                label = lone.text
            continue
        own = next((text_of(cell) for cell in cells[:at] if cell and not is_number(cell)), "")
        label = own or label
        yield number, headings.read(_under(label, text, columns), columns)


def _under(label: str, text: str, columns: Columns) -> str:
    if not label or not text or names.plain(text) in columns:
        return text
    if both := group_labels.under(label, text, columns):
        return both
    # A label runs on below its own rows, so it is kept only where it could change the meaning of this one.
    return f"{label} {text}" if group_labels.qualifies(label, text, columns) else text


def _labels(text: str, columns: Columns) -> bool:
    return (
        group_labels.gathers_only(text)
        or group_labels.names_a_part(text)
        or headings.read(text, columns).name is not None
    )


def _beside(label: str, found: list[Heading], cells: list[Cell]) -> Iterator[OutsideRow]:
    """A column of notes holds remarks on the values beside it, and is not a wall."""
    for row, (heading, cell) in enumerate(zip(found, cells, strict=True), 1):
        if cell and heading.name != ID and not label.startswith(("symbol", "notation")):
            yield OutsideRow("remark", row, (f"{heading.text}: {text_of(cell)}",))
