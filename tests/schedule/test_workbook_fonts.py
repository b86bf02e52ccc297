"""A superscript is no digit, and what is struck out is not live."""

import re

import pytest
from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from tests.schedule.workbooks import SHEET, packed, parts_of, two_walls, with_shared_strings

from wallcalc.schedule import load, read
from wallcalc.schedule.drafts import Drafts
from wallcalc.schedule.formats.xlsx_file import read_schedule
from wallcalc.schedule.rewrite import rewritten

STRUCK = Font(strike=True)


def up(text):
    return TextBlock(InlineFont(vertAlign="superscript"), text)


def out(text):
    return TextBlock(InlineFont(strike=True), text)


def strike(book, area):
    for row in book.active[area]:
        for cell in row:
            cell.font = STRUCK
    return book


@pytest.fixture(params=["inline", "shared"])
def file(request, write):
    def _file(book):
        parts = parts_of(book)
        return write("a.xlsx", packed(with_shared_strings(parts) if request.param == "shared" else parts))

    return _file


def surcharge(*runs):
    book = two_walls()
    book.active["F2"] = CellRichText(*runs)
    return book


def ids(schedule):
    return [wall.id for wall in schedule.walls]


@pytest.mark.parametrize(
    ("runs", "typed"),
    [
        (("50", up("1")), "50¹"),
        (("5", up("(2)")), "5⁽²⁾"),
        ((up("1"), "50"), "¹50"),
        (("50", up("a")), "50^a"),
        (("5", up("t"), "/m2"), "5^t/m2"),
        (("10 kN/m2", up("1")), "10 kN/m2¹"),
        (("10 kN/m", up("2"), up("1")), "10 kN/m²¹"),
    ],
)
def test_a_number_with_a_footnote_mark_is_refused(file, write, runs, typed):
    text = f"id,type,height,gamma,phi,surcharge\nA,pressure,5,18,30,{typed}\n"
    for path in (file(surcharge(*runs)), write("a.csv", text)):
        [problem] = load([path]).problems
        assert (problem.id, problem.field) == ("A", "surcharge")
        assert problem.message.startswith(f"'{typed}' ")


def test_units_keep_their_powers_and_subscripts_are_plain(file):
    book = surcharge("12 kN/m", up("2"))
    book.active["D1"], book.active["E2"] = CellRichText("gamma (kN m", up("-3"), ")"), CellRichText("32", up("o"))
    book.active["A2"] = CellRichText("W", TextBlock(InlineFont(vertAlign="subscript"), "1"))
    book.active["A3"] = CellRichText("2", up("nd"))
    first, second = read(file(book))
    assert (first.id, first.surcharge, first.layers[0].gamma, first.layers[0].phi) == ("W1", 12, 18, 32)
    assert second.id == "2nd"


def test_a_whole_cell_may_be_a_superscript(file):
    book = two_walls()
    book.active["F2"].font = Font(vertAlign="superscript")
    [problem] = load([file(book)]).problems
    assert problem.message.startswith("'¹⁰' ")


@pytest.mark.parametrize("by_cell", [False, True])
def test_the_live_rest_of_a_cell_is_read(file, by_cell):
    """Excel gives the cell the font of its first run, and that run none."""
    book = strike(surcharge("10", TextBlock(InlineFont(b=True), " 25")), "F2:F2")
    schedule = load([file(book if by_cell else surcharge(out("10"), " 25"))])
    assert schedule.walls[0].surcharge == 25
    assert schedule.notes[0].endswith("the rest of its cell is read: F2 ('10')")


@pytest.mark.parametrize(
    "book",
    [
        strike(two_walls(), "F2:F2"),
        strike(two_walls(), "A2:A2"),
        strike(two_walls(), "B2:F2"),
        strike(two_walls(), "F2:F3"),
        surcharge(out("10")),
        surcharge(out("10"), " -"),
    ],
)
def test_a_struck_value_in_a_live_row_is_never_a_blank(file, book):
    schedule = load([file(book)])
    assert ids(schedule) == ["B"]
    assert re.match("cell [A-F]2 is struck out; delete it or give the live value", schedule.problems[0].message)


def test_a_struck_heading_does_not_drop_its_live_values(file):
    assert ids(load([file(strike(two_walls(), "F1:F1"))])) == ["B"]


@pytest.mark.parametrize("by_style", [False, True])
def test_a_struck_row_is_passed_over(file, by_style):
    book = two_walls()
    book.active.insert_cols(1)
    book.active["A1"], book.active["A2"], book.active["C2"] = "Remarks", "omitted", "#REF!"
    if by_style:
        book.active.row_dimensions[2].font = STRUCK
    schedule = load([file(book if by_style else strike(book, "A2:G2"))])
    assert (ids(schedule), schedule.problems) == (["B"], [])
    assert schedule.notes[0].endswith("struck-out rows are passed over: 2 ('A')")


@pytest.mark.parametrize("by_style", [False, True])
def test_a_struck_column_is_passed_over(file, by_style):
    book = two_walls()
    if by_style:
        book.active.column_dimensions["F"].font = STRUCK
    schedule = load([file(book if by_style else strike(book, "F1:F2"))])
    assert ([wall.surcharge for wall in schedule.walls], schedule.problems) == ([0, 0], [])
    assert schedule.notes[0].endswith("struck-out columns are passed over: F ('surcharge')")


def test_cells_that_excel_shows_plain_in_a_struck_column_are_live(write):
    book = two_walls()
    book.active.column_dimensions["F"].font = STRUCK
    parts = parts_of(book)
    main = parts["xl/workbook.xml"].replace(b"<workbookPr", b'<fileVersion appName="xl"/><workbookPr')
    assert read(write("a.xlsx", packed(parts | {"xl/workbook.xml": main})))[0].surcharge == 10


def test_a_struck_wall_in_a_column_is_named_by_its_id(file):
    book, notes = two_walls(), []
    rows = list(zip(*book.active.values, strict=True))
    book.active.delete_rows(1, 3)
    for row in rows:
        book.active.append(row)
    grid = read_schedule(file(strike(book, "B1:B6")), {}, notes).grid
    assert (grid.rows[0], notes) == (["id", "", "B"], ["struck-out columns are passed over: B ('A')"])


def test_a_value_merged_down_from_a_struck_row_is_struck_below_it(file):
    book = two_walls()
    book.active.merge_cells("F2:F3")
    [problem] = load([file(strike(book, "A2:F2"))]).problems
    assert (problem.id, problem.field) == ("B", "surcharge")


@pytest.mark.parametrize(("row", "cells"), [(2, {"C2": "ft", "D2": "pcf"}), (1, {"B1": "Surcharge", "C1": 10})])
def test_a_struck_unit_or_title_value_stops_the_file(file, row, cells):
    book = two_walls()
    book.active.insert_rows(row)
    for name, value in cells.items():
        book.active[name] = value
    schedule = load([file(strike(book, f"C{row}:C{row}"))])
    assert schedule.walls == []
    assert schedule.problems[0].message.startswith(f"cell C{row} is struck out")


def test_a_conditional_format_that_strikes_draws_a_note(file):
    book = two_walls()
    book.active.conditional_formatting.add("A2:F3", FormulaRule(["$C2>5"], font=STRUCK))
    schedule = load([file(book)])
    assert ids(schedule) == ["A", "B"]
    assert "conditional format" in schedule.notes[0]


def test_a_strike_that_is_turned_off_is_none(write):
    parts = parts_of(strike(two_walls(), "F2:F2"))
    parts["xl/styles.xml"] = parts["xl/styles.xml"].replace(b'<strike val="1"', b'<strike val="false"')
    assert b"<strike" not in parts[SHEET]
    assert read(write("a.xlsx", packed(parts)))[0].surcharge == 10


def test_sizing_leaves_struck_text_and_writes_live_values(file, write):
    book = two_walls()
    book.active.delete_rows(1, 3)
    book.active.append(["id", "type", "height", "gamma", "phi", "base_width", "back_offset", "top_width"])
    book.active.append(["Old", "gravity", 4, 18, 30, 3, 0, 0.5])
    book.active.append(["A", "gravity", 4, 18, 30, CellRichText(out("2"), " 3"), None, 0.7])
    strike(strike(strike(book, "A2:H2"), "H1:H3"), "G3:G3")
    book.active.column_dimensions["I"].font = STRUCK
    drafts = Drafts(file(book), None, {"gravity": ("top_width", "base_width")})
    assert ids(drafts.load()) == ["A"]
    changes = {"base_width": 2.25, "back_offset": 0.1, "top_width": 0.35}
    path = write("b.xlsx", rewritten(drafts, {3: ("A", changes)}, []))
    [wall] = read(path)
    assert (wall.base_width, wall.back_offset, wall.top_width) == (2.25, 0.1, 0.35)
    sheet = load_workbook(path, rich_text=True).active
    assert [(run.text, bool(run.font.strike)) for run in sheet["F3"].value] == [("2", True), (" 2.25", False)]
    assert [(cell.value, cell.font.strike) for cell in sheet["H"]] == [("top_width", True), (0.5, True), (0.7, True)]
    assert [cell.value for cell in sheet[2]] == ["Old", "gravity", 4, 18, 30, 3, 0, 0.5, None]
    assert not any(sheet[name].font.strike for name in ("G3", "I1", "I3"))
