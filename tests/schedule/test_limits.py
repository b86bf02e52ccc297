"""Input past a limit is refused in little memory, and no bytes at all give a traceback."""

import json
import random
import struct
import tracemalloc
import zipfile
from collections.abc import Callable
from pathlib import Path

import pytest
from tests.schedule.workbooks import SHEET, packed, parts_of, saved, two_walls

from wallcalc.schedule import load
from wallcalc.schedule.formats import csv_file, limits

Write = Callable[[str, object], Path]
ROOT = Path(__file__).parents[2]
HEAD = "id,type,height,gamma,phi\n"
SCRAPS = [
    *(bytes([byte]) for byte in b"\0\r\n\t\"',;:[]{}<>\\-.09e%\xff\x81\xe9"),
    *(b"null", b"true", b"[]", b"{}", b'""', b"NaN", b"1e999", b"\\ud800", b"9" * 30, b"\xef\xbb\xbf", b"sep="),
]


def refusal(path: Path) -> str:
    tracemalloc.start()
    try:
        [problem] = load([path]).problems
        assert tracemalloc.get_traced_memory()[1] < 20 * limits.MEGABYTE
    finally:
        tracemalloc.stop()
    return problem.message


def declaring(size: int) -> bytes:
    """A workbook whose last part, a sheet of 30 MB, claims this size."""
    parts = parts_of(two_walls())
    parts[SHEET] = parts.pop(SHEET) + b" " * 30 * limits.MEGABYTE
    data = bytearray(packed(parts))
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, size)
    return bytes(data)


def test_a_large_file_is_not_opened(tmp_path: Path) -> None:
    with (tmp_path / "a.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert "100 MB in one file" in refusal(tmp_path / "a.csv")


@pytest.mark.parametrize(
    ("size", "words"), [(2**31, "300 MB when unpacked"), (30_001_000, "bytes unpacked for each"), (5000, "Bad CRC")]
)
def test_a_workbook_is_not_unpacked_past_the_limit_whatever_it_declares(write: Write, size: int, words: str) -> None:
    assert words in refusal(write("a.xlsx", declaring(size)))


def test_packing_that_has_no_bound_is_refused(write: Write) -> None:
    assert "not packed as workbooks are" in refusal(write("a.xlsx", packed(parts_of(two_walls()), zipfile.ZIP_BZIP2)))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('r="F2"', 'r="XFD2"', "2,000 columns"),
        ('r="F2"', 'r="F999999999"', "1,048,576 rows"),
        ("<sheetData>", "<a>" * 100, "32 levels"),
        ("<sheetData>", f"<a b='{'x' * 2_000_000}'/>", "1,000,000 characters"),
        ("<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet', "XML entities"),
        (
            "</sheetData>",
            '<row r="900000"><c><v>1</v></c></row></sheetData><mergeCell ref="A1:F900000"/>',
            "2,000,000 merged cells",
        ),
    ],
    ids=["columns", "rows", "nesting", "tag", "entities", "merged"],
)
def test_the_limits_of_a_sheet(write: Write, old: str, new: str, words: str) -> None:
    assert words in refusal(write("a.xlsx", saved(two_walls(), old, new)))


def test_a_declared_dimension_is_not_believed(write: Write) -> None:
    for cells in ("A1:A1", "A1:XFD1048576"):
        assert len(load([write("a.xlsx", saved(two_walls(), "A1:F3", cells))]).walls) == 2


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.csv", HEAD + "A\n" * 202_000, "200,000 walls"),
        ("a.csv", "\n" * 2_000_000, "1,048,576 lines"),
        ("a.csv", "x" * 2_000_000, "characters in line 1"),
        ("a.csv", "x," * 3_000, "2,000 columns"),
        ("a.json", "[" + "{}," * 202_000, "200,000 walls"),
        ("a.json", "\n" + "[" * 1_000_000, "line 2, column 33; the limit is 32 levels"),
    ],
    ids=["rows", "lines", "line", "columns", "items", "nesting"],
)
def test_the_limits_of_text(write: Write, name: str, text: str, words: str) -> None:
    assert words in refusal(write(name, text))


def test_a_hundred_thousand_rows_are_within_the_limits() -> None:
    grid, broken = csv_file.read_grid(HEAD + "A,pressure,5,18,30\n" * 100_000, {})
    assert (len(grid.rows), broken) == (100_001, [])


def test_the_page_states_each_limit() -> None:
    page = (ROOT / "docs" / "files.md").read_text(encoding="utf-8")
    for name, limit in vars(limits).items():
        if name.isupper() and name not in ("MEGABYTE", "FILLED_ROWS"):
            assert (f"| {limit // limits.MEGABYTE} MB" if name.endswith("BYTES") else f"| {limit:,} ") in page


def mutated(data: bytes, chance: random.Random) -> bytes:
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(data) + 1)
        scrap = chance.choice([b"", chance.choice(SCRAPS), chance.randbytes(1), data[start : start + 40]])
        data = data[:start] + scrap + data[start + chance.choice([0, 1, 1, len(scrap), 20]) :]
    return data


@pytest.mark.parametrize("suffix", ["csv", "json", "xlsx"])
def test_any_bytes_give_walls_or_a_located_error(write: Write, suffix: str) -> None:
    chance = random.Random(suffix)
    book = two_walls()
    book.active["C2"].number_format = '0.0" m"'
    book.active.merge_cells("F2:F3")
    parts = parts_of(book)
    valid = {
        "csv": (ROOT / "inputs" / "walls.csv").read_bytes()[:900],
        "json": (ROOT / "inputs" / "walls-us.json").read_bytes(),
        "xlsx": packed(parts),
    }[suffix]
    walls = 0
    for turn in range(300):
        if turn % 10 == 0:
            data = chance.choice([b"", valid[:4], b"\xff\xfe"]) + chance.randbytes(chance.randrange(200))
        elif suffix == "xlsx" and turn % 3:
            name = chance.choice([SHEET, chance.choice(list(parts))])
            data = packed(parts | {name: mutated(parts[name], chance)})
        else:
            data = mutated(valid, chance)
        schedule = load([path := write(f"a.{suffix}", data)])
        assert schedule.entries, data
        assert all(bool(entry.wall) != bool(entry.problems) for entry in schedule.entries), data
        assert all(problem.file == str(path) and problem.message for problem in schedule.problems), data
        json.dumps([*map(str, schedule.problems), *schedule.notes], ensure_ascii=False).encode()
        walls += len(schedule.walls)
    assert walls > 0
