"""Columns that sizing adds lie inside the table or filter that sorts the walls."""

import zipfile

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font
from openpyxl.worksheet.filters import AutoFilter, SortCondition, SortState
from openpyxl.worksheet.table import Table
from tests.schedule.workbooks import packed, parts_of, with_shared_strings

from wallcalc.schedule import read
from wallcalc.schedule.drafts import Drafts
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.rewrite import rewritten

HEADINGS = ["id", "type", "height", "gamma", "phi"]
SECTION = {"top_width": 0.5, "base_width": 2.25}


def book(*titles):
    found = Workbook()
    found.active.title = "Jo's walls"
    for row in (*titles, HEADINGS, ["A", "gravity", 4, 18, 30], ["B", "gravity", 3, 18, 30]):
        found.active.append(row)
    return found


def tabled(found, ref="A1:E3", name="Walls", **options):
    found.active.add_table(Table(displayName=name, ref=ref, **options))
    return found


def sized(write, found):
    drafts = Drafts(write("a.xlsx", packed(with_shared_strings(parts_of(found)))), None, {"gravity": tuple(SECTION)})
    changes = {entry.row: (entry.id, SECTION) for entry in drafts.load().entries if entry.wall}
    return write("b.xlsx", rewritten(drafts, changes, []))


def table_of(path, name="Walls"):
    """Excel requires distinct ids and names, and each name in its column's first cell."""
    sheet = load_workbook(path).active
    table = sheet.tables[name]
    names = [column.name.replace("_x000a_", "\n") for column in table.tableColumns]
    assert names == [cell.value for cell in sheet[table.ref][0]]
    assert len({name.lower() for name in names}) == len({column.id for column in table.tableColumns}) == len(names)
    return table, names


def test_a_table_takes_in_the_new_columns(write):
    sort = SortState(ref="A2:E3", sortCondition=[SortCondition(ref="C2:C3")])
    path = sized(write, tabled(book(), "A1:E4", totalsRowCount=1, autoFilter=AutoFilter("A1:E3"), sortState=sort))
    table, names = table_of(path)
    assert names == [*HEADINGS, "top_width", "base_width"]
    assert (table.ref, table.autoFilter.ref, table.sortState.ref) == ("A1:G4", "A1:G3", "A2:G3")
    assert (table.totalsRowCount, table.sortState.sortCondition[0].ref) == (1, "C2:C3")
    assert b'<tableColumns count="7"' in zipfile.ZipFile(path).read("xl/tables/table1.xml")
    assert [wall.base_width for wall in read(path)] == [2.25, 2.25]


def test_columns_between_the_table_and_the_new_ones_join_it(write):
    old = tabled(book())
    old.active["G1"], old.active["G2"] = "Our\nremarks", "by the gate"
    old.active["H1"], old.active["H1"].font = "Base_width", Font(strike=True)
    path = sized(write, old)
    assert table_of(path)[1][5:] == ["Column6", "Our\nremarks", "Base_width", "top_width", "base_width "]
    assert [wall.base_width for wall in read(path)] == [2.25, 2.25]


def test_each_table_of_walls_is_widened_and_no_other(write):
    old = book(["Rev", "By"], ["P1", "JB"], [])
    for row in (HEADINGS, ["C", "gravity", 2, 18, 30]):
        old.active.append(row)
    path = sized(write, tabled(tabled(tabled(old, "A1:B2", "Revisions"), "A4:E6"), "A7:E8", "More"))
    assert [table_of(path, name)[0].ref for name in ("Revisions", "Walls", "More")] == ["A1:B2", "A4:G6", "A7:G8"]
    assert [wall.base_width for wall in read(path)] == [2.25] * 3


def test_a_table_with_no_heading_row_keeps_its_first_wall(write):
    path = sized(write, tabled(book(), "A2:E3", headerRowCount=0))
    assert load_workbook(path).active.tables["Walls"].ref == "A2:G3"
    assert [wall.top_width for wall in read(path)] == [0.5, 0.5]


@pytest.mark.parametrize(("old", "new", "named"), [("A1:E3", "A1:G3", "$A$1:$G$3"), ("A1:K3", "A1:K3", "$A$1:$K$3")])
def test_a_filter_and_its_name_take_in_the_new_columns(write, old, new, named):
    found = book()
    found.active.auto_filter.ref, found.active.auto_filter.sortState = old, SortState(ref="A2:E3")
    found.create_sheet("Costs").auto_filter.ref = "A1:B3"
    path = sized(write, found)
    filtered = load_workbook(path).active.auto_filter
    assert (filtered.ref, filtered.sortState.ref) == (new, "A2:G3")
    main = zipfile.ZipFile(path).read("xl/workbook.xml").decode()
    assert f"'Jo''s walls'!{named}<" in main
    assert "'Costs'!$A$1:$B$3<" in main


def test_a_title_far_to_the_right_leaves_no_gap(write):
    sheet = load_workbook(sized(write, book([None] * 9 + ["Sheet 1 of 1"], []))).active
    assert [cell.value for cell in sheet[3]][:7] == [*HEADINGS, "top_width", "base_width"]


@pytest.mark.parametrize("reason", ["another table", "merged cells", "filled from outside"])
def test_nothing_is_written_outside_a_table_that_cannot_grow(write, reason):
    old = tabled(book(), tableType="queryTable" if reason == "filled from outside" else None)
    old.active["F1"], old.active["F2"] = "Remarks", "by the gate"
    if reason == "another table":
        tabled(old, "F1:F3", "Remarks")
    elif reason == "merged cells":
        old.active.merge_cells("F2:F3")
    with pytest.raises(FileError, match=f"table Walls .*{reason}.*: top_width, base_width"):
        sized(write, old)
