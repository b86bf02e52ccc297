"""Workbooks written again: formats, formulas and other sheets stay, and a recalculation changes no wall."""

import io
import re
import zipfile

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table
from tests.schedule.workbooks import SHEET, packed, parts_of

from wallcalc.schedule import read
from wallcalc.schedule.drafts import Drafts
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.rewrite import rewritten


def book():
    found = Workbook()
    found.active.title = "My walls"
    found.active.append(["id", "type", "height", "gamma", "phi", "top_width", "base_width"])
    for name in "ABC":
        found.active.append([name, "gravity", 4, 18, 30, 0.5, 3])
    return found


def calculated(found):
    """Every formula gets the stored value 3."""
    return {name: re.sub(rb"</f><v ?/?>(</v>)?", b"</f><v>3</v>", part) for name, part in parts_of(found).items()}


def changed(write, parts, **changes):
    drafts, notes = Drafts(write("a.xlsx", packed(parts)), None, {}), []
    before = drafts.load().walls
    path = write("b.xlsx", rewritten(drafts, {2: ("A", changes)}, notes))
    assert read(path) == [before[0].replace(**changes), *before[1:]]
    return load_workbook(path), "\n".join(notes)


def test_only_the_sheet_of_walls_changes(write, tmp_path):
    old = book()
    old.create_sheet("Costs").append([1, "=A1*3"])
    old.active["G1"].font, old.active["C2"] = Font(bold=True), "=1+2"
    old.active["F2"], old.active["F2"].number_format, old.active["G2"] = 500, '0" mm"', "300 cm"
    new, notes = changed(write, parts := calculated(old), top_width=0.35, base_width=2.25, back_offset=0.1)
    assert [cell.value for cell in new.active[2]] == ["A", "gravity", "=1+2", 18, 30, 350, "225 cm", 0.1]
    assert (new.active["H1"].value, new.active["H1"].font.bold) == ("back_offset", True)
    assert (new.active["F2"].number_format, notes) == ('0" mm"', "")
    with zipfile.ZipFile(io.BytesIO((tmp_path / "b.xlsx").read_bytes())) as archive:
        assert [name for name in parts if archive.read(name) != parts[name]] == [SHEET]


def test_a_format_that_hides_decimals_gets_a_note(write):
    old = book()
    old.active["F2"].number_format, old.active["G2"].number_format = "0.0", "#,##0.00"
    assert changed(write, parts_of(old), top_width=0.35, base_width=2.25)[1].startswith("F2: the cell's format")


def test_merged_cells_are_parted(write):
    old = book()
    old.active.merge_cells("G2:G4")
    new, notes = changed(write, parts_of(old), base_width=2.25)
    assert [cell.value for cell in new.active["G"]] == ["base_width", 2.25, 3, 3]
    assert "G2:G4 are unmerged" in notes


def test_cells_that_shared_the_replaced_formula_keep_theirs(write, tmp_path):
    old = book()
    for row in (2, 3, 4):
        old.active[f"G{row}"] = f"=C{row}-1"
    parts = calculated(old)
    sheet = parts[SHEET].replace(b"<f>C2", b'<f t="shared" si="0" ref="G2:G4">C2')
    parts[SHEET] = re.sub(rb"<f>C.-1</f>", b'<f t="shared" si="0"/>', sheet)
    link = b'<Relationship Id="c" Type="x/calcChain" Target="calcChain.xml"/></Relationships>'
    parts["xl/_rels/workbook.xml.rels"] = parts["xl/_rels/workbook.xml.rels"].replace(b"</Relationships>", link)
    new, notes = changed(write, parts | {"xl/calcChain.xml": b"<calcChain/>"}, base_width=2.25)
    assert [cell.value for cell in new.active["G"]] == ["base_width", 2.25, "=C3-1", "=C4-1"]
    assert notes == "G2: the sized value replaces a formula"
    with zipfile.ZipFile(tmp_path / "b.xlsx") as archive:
        assert not any("calcChain" in name or b"calcChain" in archive.read(name) for name in archive.namelist())


@pytest.mark.parametrize(
    "formula",
    [
        "=$G$2",
        "=MAX(G:G)",
        "=MAX(2:2)",
        "=MIN(F1:H2)",
        "=Sums!A1",
        "=wide",
        "=MAX(Walls[base_width])",
        "='My walls'!G2",
    ],
)
def test_an_input_that_is_worked_from_a_sized_cell_keeps_its_value(write, formula):
    old = book()
    old.create_sheet("Sums").append(["='My walls'!G2"])
    old.defined_names["wide"] = DefinedName("wide", attr_text="'My walls'!$G$2")
    old.active.add_table(Table(displayName="Walls", ref="A1:G4"))
    old.active["C3"], old.active["C4"] = formula, '=C3+Sums!G2+LEN("G2")+LOG10(1)+Walls[[#This Row],[base_width]]'
    new, notes = changed(write, calculated(old), base_width=2.25)
    assert (new.active["C3"].value, new.active["C4"].value) == (3, old.active["C4"].value)
    assert (new["Sums"]["A1"].value, new.calculation.calcId) == ("='My walls'!G2", 0)
    assert "C3: an input was worked from a sized cell" in notes
    assert "Sums!A1: a formula shows its old value" in notes


def test_part_of_an_array_formula_is_refused(write):
    old = book()
    old.active["G2"] = "=C2:C4-1"
    parts = calculated(old)
    parts[SHEET] = parts[SHEET].replace(b"<f>", b'<f t="array" ref="G2:G4">')
    with pytest.raises(FileError, match="G2:G4 are one array formula"):
        changed(write, parts, base_width=2.25)
