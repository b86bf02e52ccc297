"""What a workbook's cells, sheets and formats are read as."""

from collections.abc import Callable
from pathlib import Path

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from tests.schedule.workbooks import packed, parts_of, saved, two_walls

from wallcalc.schedule import load, read
from wallcalc.schedule.formats.number_formats import cell_of
from wallcalc.schedule.tables.grid import Cell, Stored, Unreadable

Write = Callable[[str, object], Path]
SURCHARGE = '<c r="F2" t="n"><v>10</v></c>'


@pytest.mark.parametrize(
    ("value", "style", "cell"),
    [
        (0.1 + 0.2, "General", Stored(0.3, "0.3")),
        (7, "000", Stored(7, "007")),
        (1.1, "0.00", Stored(1.1, "1.10")),
        (1.125, "0.0", Stored(1.125, "1.125")),
        (1250, "#,##0", Stored(1250, "1250")),
        (1250, "0.00E+00", Stored(1250, "1250")),
        (250.5, "0\\+000.00", Stored(250.5, "0+250.50")),
        (-5, "0;[Red](0)", Stored(-5, "-5")),
        (0, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)', Stored(0, "0")),
        (0.075, "0%", "7.5%"),
        (10, '0"%"', "10%"),
        (450.4, '0" mm"', "450.4 mm"),
        (-450, "0\\ \\m\\m;\\-0", "-450 mm"),
        (15, "General°", "15°"),
        (7, '"RW-"00', "RW-07"),
        (46082, "[$-809]dd/mm/yyyy;@", "2026-03-01"),
        (62 / 1440, "h:mm", "01:02:00"),
    ],
)
def test_number_formats(value: float, style: str, cell: Cell) -> None:
    assert cell_of(float(value), style, from_1904=False) == cell


@pytest.mark.parametrize(
    ("value", "style"), [(5000, "0.0,"), (0, '0;-0;"dry"'), (450, '[>9]0" mm";0" m"'), (1e99, "yyyy")]
)
def test_a_format_that_shows_another_value_is_unreadable(value: float, style: str) -> None:
    assert isinstance(cell_of(float(value), style, from_1904=False), Unreadable)


def test_dates_may_count_from_1904() -> None:
    assert cell_of(46082.0 - 1462, "d-mmm-yy", from_1904=True) == "2026-03-01"


@pytest.mark.parametrize(
    ("xml", "surcharge"),
    [
        ('<c r="F2"><f>6*2</f><v>12</v></c>', 12),
        ('<c r="F2" t="str"><f>""</f><v></v></c>', 0),
        ("<c><v>1.2E1</v></c>", 12),
        ('<c r="F2" t="inlineStr"><is><r><t>1</t></r><r><t>2</t></r><rPh><t>9</t></rPh></is></c>', 12),
    ],
)
def test_stored_values(write: Write, xml: str, surcharge: float) -> None:
    assert read(write("a.xlsx", saved(two_walls(), SURCHARGE, xml)))[0].surcharge == surcharge


@pytest.mark.parametrize(
    ("xml", "words"),
    [
        ('<c r="F2"><f>6*2</f><v/></c>', "cell F2 is a formula with no stored value"),
        ('<c r="F2" t="str"><f>6*2</f></c>', "cell F2 is a formula with no stored value"),
        ('<c r="F2"><f>6*2</f><v>0</v></c>', "cell F2 is a formula with no stored value"),
        ('<c r="F2" t="e"><f>1/0</f><v>#DIV/0!</v></c>', "cell F2 holds the error #DIV/0!"),
        ('<c r="F2"><v>NaN</v></c>', "cell F2 holds nan"),
    ],
)
def test_a_cell_without_a_value_stops_its_wall(write: Write, xml: str, words: str) -> None:
    [problem] = load([write("a.xlsx", saved(two_walls(), SURCHARGE, xml))]).problems
    assert (problem.row, problem.id, problem.field) == (2, "A", "surcharge")
    assert words in problem.message


def test_a_formula_that_excel_found_to_be_zero_is_zero(write: Write) -> None:
    book = two_walls()
    book.calculation.fullCalcOnLoad = False
    assert read(write("a.xlsx", saved(book, SURCHARGE, '<c r="F2"><f>1-1</f><v>0</v></c>')))[0].surcharge == 0


def test_an_array_formula_never_calculated_stops_every_wall_in_it(write: Write) -> None:
    xml = '<c r="F2"><f t="array" ref="F2:F3">C2:C3</f></c>'
    assert [p.id for p in load([write("a.xlsx", saved(two_walls(), SURCHARGE, xml))]).problems] == ["A", "B"]


@pytest.mark.parametrize("style", ["d-mmm", "h:mm", "[h]:mm"])
def test_a_date_or_time_is_not_a_number(write: Write, style: str) -> None:
    book = two_walls()
    book.active["F2"].number_format = style
    assert [problem.field for problem in load([write("a.xlsx", saved(book))]).problems] == ["surcharge"]


@pytest.mark.parametrize(("value", "style"), [(1125, '0" mm"'), (1.125, '0.0" m"'), (1.125, "#,##0.000")])
def test_a_unit_in_the_format_is_converted(write: Write, value: float, style: str) -> None:
    book = two_walls()
    book.active["C2"], book.active["C2"].number_format = value, style
    assert read(write("a.xlsx", saved(book)))[0].height == 1.125


def test_a_slope_that_excel_made_a_time_of_is_refused(write: Write) -> None:
    book = two_walls()
    book.active["F1"], book.active["F2"], book.active["F2"].number_format = "slope", 62 / 1440, "h:mm"
    assert [problem.field for problem in load([write("a.xlsx", saved(book))]).problems] == ["slope"]


def test_text_in_several_fonts_is_one_text(write: Write) -> None:
    book = two_walls()
    book.active["A2"] = CellRichText("RW", TextBlock(InlineFont(b=True), "1"))
    assert read(write("a.xlsm", saved(book)))[0].id == "RW1"


def test_shared_strings_are_read_as_excel_writes_them(write: Write) -> None:
    parts = parts_of(two_walls())
    parts["xl/text.xml"] = (
        b"<x:sst xmlns:x='x'><x:si/><x:si><x:t>R_x005F_1</x:t><x:rPh><x:t>a</x:t></x:rPh></x:si></x:sst>"
    )
    parts["xl/_rels/workbook.xml.rels"] = (
        b"<Relationships><Relationship Id='rId1' Type='x/worksheet' Target='one.xml'/>"
        b"<Relationship Id='s' Type='x/sharedStrings' Target='text.xml'/></Relationships>"
    )
    parts["xl/one.xml"] = (
        b"<worksheet><sheetData><row><c t='str'><v>id</v></c></row><row><c t='s'><v>1</v></c></row>"
        b"</sheetData></worksheet>"
    )
    assert [entry.id for entry in load([write("a.xlsx", packed(parts))]).entries] == ["R_1"]


@pytest.mark.parametrize("cells", ["F2:F3", "F2:XFD1048576"])
def test_merged_cells_all_hold_the_value(write: Write, cells: str) -> None:
    data = saved(two_walls(), "</sheetData>", f'</sheetData><mergeCells><mergeCell ref="{cells}"/></mergeCells>')
    assert [wall.surcharge for wall in read(write("a.xlsx", data))] == [10, 10]


def test_a_value_under_a_merged_cell_is_refused(write: Write) -> None:
    data = saved(two_walls(), "</sheetData>", '</sheetData><mergeCells><mergeCell ref="C2:C3"/></mergeCells>')
    problem = load([write("a.xlsx", data)]).problems[0]
    assert (problem.id, problem.field) == ("B", "height")
    assert "the merged cells C2:C3 cover a second value" in problem.message


def test_what_is_hidden_is_read_or_named(write: Write) -> None:
    book = two_walls()
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["F"].hidden = True
    soils = book.create_sheet("Soils", 0)
    soils.append(["name", "gamma", "gamma_sat", "phi", "c", "k0", "ocr"])
    soils.sheet_state, book.active = "hidden", 1
    schedule = load([path := write("a.xlsx", saved(book))])
    assert [(wall.id, wall.surcharge) for wall in schedule.walls] == [("A", 10), ("B", 0)]
    assert schedule.notes == (
        f"{path}: sheet Sheet is read, and not Soils (hidden)",
        f"{path}: hidden rows are read like the others: 3",
        f"{path}: hidden columns are read like the others: F",
    )


def test_more_columns_on_a_hidden_sheet_are_not_lost(write: Write) -> None:
    book = two_walls()
    loads = book.create_sheet("Loads")
    loads.append(["id", "dead_surcharge"])
    loads.append(["B", 20])
    loads.sheet_state = "hidden"
    [problem] = load([write("a.xlsx", saved(book))]).problems
    assert "Sheet, Loads (hidden); keep the walls on one sheet" in problem.message


def test_a_hidden_sheet_does_not_stand_in_for_the_one_shown(write: Write) -> None:
    book = two_walls()
    book.copy_worksheet(book.active).sheet_state = "hidden"
    book.active["A1"] = "Kennung"
    assert "on sheet Sheet Copy (hidden), but shows Sheet" in load([write("a.xlsx", saved(book))]).problems[0].message


def test_a_renamed_opendocument_file_is_named(write: Write) -> None:
    assert "OpenDocument" in load([write("a.xlsx", packed({"content.xml": b""}))]).problems[0].message
