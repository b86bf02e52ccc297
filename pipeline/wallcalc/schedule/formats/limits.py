"""How much input is read. Each limit is far above real use, and keeps a damaged file from using up the machine."""

from wallcalc.schedule.problems import FileError

MEGABYTE = 1_000_000

FILE_BYTES = 100 * MEGABYTE
UNPACKED_BYTES = 300 * MEGABYTE  # of a workbook
PACKING_RATIO = 200  # of a large part of a workbook; real sheets pack about 10 to 1
WALLS = 200_000  # in one file
FILLED_ROWS = WALLS + 1_000  # with room for titles and headings
ROWS = 1_048_576  # as in Excel
COLUMNS = 2_000
CELLS = 10_000_000  # in one file
MERGED_CELLS = 2_000_000  # on one sheet
SHEETS = 250
LINE_CHARACTERS = 1_000_000  # of a line of CSV, or of one tag or text in a workbook
NESTING = 32


def exceeded(limit: int, things: str, advice: str = "split the schedule", row: int | None = None) -> FileError:
    return FileError(f"has more than the limit of {limit:,} {things}; {advice}", row=row)


def too_many_walls() -> FileError:
    return exceeded(WALLS, "walls in one file")
