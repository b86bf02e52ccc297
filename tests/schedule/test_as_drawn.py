"""What the reader infers, what it passes over, and what it will not pass over."""

import openpyxl
import pytest
from click.testing import CliRunner

from wallcalc.cli import main
from wallcalc.schedule import ScheduleError, load, read

HEAD, ROW = "id,type,height,gamma,phi", "A,pressure,4.5,18,30"
SECTION = {"toe_width": 0.8, "heel_width": 2, "stem_bottom": 0.3, "base_thickness": 0.4, "gamma": 18, "phi": 30}
ACROSS = """\
Parameter,Symbol,A,B,Unit
Geometry,,,,
Overall height,H,3000,4000,mm
Footing,,,,
Thickness,t,300,400,mm
Toe,,0.5,0.8,m
Stem thickness,,0.3,0.3,m
Heel,,1.5,2,m
Soil,,,,
Unit weight,γ,18,18,kN/m3
Friction angle,φ,30,32,deg
Friction coefficient,μ,0.5,0.5,
Allowable bearing,,200,200,kPa
"""


def one(write, cells, **defaults):
    text = "\n".join(",".join(map(str, line)) for line in (("id", *cells), ("A", *cells.values())))
    return load([write("a.csv", text)], write("p.json", {"defaults": defaults}))


@pytest.mark.parametrize(
    ("cells", "height", "embedment", "words"),
    [
        ({"H": 3, "TOW": 103, "TOF": 100}, 3.4, 0.9, "stem height"),
        ({"H": 3.4, "TOW": 103, "TOF": 100}, 3.4, 0.9, "overall height"),
        ({"H": 2.5, "TOW": 103, "GL front": 100.5}, 3.4, 0.9, "retained height"),
        ({"Wall height": 2.4, "TOW": 103, "GL front": 100.6, "BOF": 99.6}, 3.4, 1, "retained height"),
        ({"H": 3, "TOW": 103, "TOF": 100, "Soil over toe": 0.2}, 3.4, 0.6, "stem height"),
        ({"H": 3}, 3, 0.9, "overall height"),
    ],
)
def test_levels_settle_a_bare_height_and_the_package_says_how(write, cells, height, embedment, words):
    schedule = one(write, cells, type="cantilever", embedment=0.9, **SECTION)
    [wall] = schedule.walls
    assert (wall.height, wall.embedment) == (height, embedment)
    assert any(f"is taken as the {words}" in note for note in schedule.notes)
    assert any(f"is taken as the {words}" in remark for remark in wall.remarks.values())


def test_a_height_that_the_levels_do_not_give_is_an_error(write):
    [problem] = one(write, {"H": 3.2, "TOW": 103, "TOF": 100, "Ftg thk": 0.4}, type="cantilever", **SECTION).problems
    assert "does not agree" in problem.message


def test_a_default_gives_way_to_what_the_row_implies(write):
    [wall] = one(write, {"B": 3, "Toe": 0.5, "height": 3}, type="cantilever", **SECTION).walls
    assert wall.heel_width == 2.2
    [wall] = one(write, {"height": 3}, type="cantilever", base_width=9, **SECTION).walls
    assert (wall.heel_width, wall.base_width) == (2, None)


@pytest.mark.parametrize(
    ("cells", "kind"),
    [
        ({"top_width": 0.5, "B": 2}, "gravity"),
        ({"Toe": 0.5, "Stem": 0.3, "B": 2, "Ftg thk": 0.3}, "cantilever"),
        ({"embedment": 1, "anchor_depth": 0.5}, "sheet_pile"),
        ({"B": 2}, None),
        ({"top_width": 0.5, "B": 2, "Toe": 0.5}, None),
    ],
)
def test_a_type_is_inferred_where_only_one_fits(write, cells, kind):
    schedule = one(write, cells, height=3, gamma=18, phi=30)
    assert [wall.type for wall in schedule.walls] == [kind] * bool(kind)
    assert any(f"taken as {kind}" in note for note in schedule.notes) == bool(kind)


@pytest.mark.parametrize("cells", [{"type": "L-wall", "Heel": 2}, {"type": "cantilever", "Heel": 2, "Toe": "-"}])
def test_a_wall_with_no_toe(write, cells):
    [wall] = one(write, cells, height=3, **SECTION).walls
    assert wall.toe_width == 0


def test_a_dash_is_no_key_but_is_not_no_load(write):
    defaults = {"type": "cantilever", "height": 3, "key_depth": 0.5, **SECTION}
    assert one(write, {"Key depth": "-", "Key width": "n/a"}, **defaults).walls[0].key_depth == 0
    for field in ("surcharge", "water_depth", "stem_bar"):
        assert [problem.field for problem in one(write, {field: "-"}, **defaults).problems] == [field]


def test_a_refused_dimension_is_the_only_problem(write):
    schedule = one(write, {"Retained height": "TBC"}, type="cantilever", **SECTION)
    assert [problem.field for problem in schedule.problems] == ["retained_height"]


def test_a_piles_length_is_not_taken_for_the_length_of_the_wall(write):
    [problem] = one(write, {"Retained height": 3, "Length (m)": 4}, type="sheet_pile", gamma=18, phi=30).problems
    assert "length of the piles" in problem.message


@pytest.mark.parametrize(
    ("cells", "field", "value"),
    [
        ({"allowable_bearing": '"1,200"'}, "allowable_bearing", 1200),
        ({"Toe (mm)": '"1,200"', "Heel": 2.5}, "toe_width", 1.2),
        ({"Toe (mm)": '"1,200"'}, "toe_width", 1.2),
        ({"surcharge": '"1,200"', "Toe": 0.5}, "surcharge", 1200),
        ({"surcharge": '"1,200"'}, "surcharge", None),
        ({"Toe": '"1,200"', "Heel": 2.5}, "toe_width", None),
    ],
)
def test_a_grouped_number_needs_one_reading(write, cells, field, value):
    schedule = one(write, cells, type="cantilever", height=3, **SECTION)
    assert [getattr(wall, field) for wall in schedule.walls] == [value] * bool(value)


@pytest.mark.parametrize(
    "text",
    [
        f",{HEAD}\n0,{ROW}",
        f"Unnamed: 0,{HEAD}\n0,{ROW}",
        f"S.No.,{HEAD}\n1,{ROW}",
        f"Mark,type,height,gamma,phi\n{ROW}",
        f"{HEAD}\n{ROW}\nTotal,,,,",
        f"{HEAD}\n{ROW}\nTotal,,4.5,18,30",
        f"Water Lane Flats\nProject: Slope stabilisation\n{HEAD}\n{ROW}",
        f"All dimensions in mm\n{HEAD}\nA,pressure,4500,18,30",
        ",,Dimensions (mm),Soil,\nid,type,Overall height,Density,Friction angle\nA,pressure,4500,18,30",
        "id,type,Overall,Soil,\n,,height,Density,Friction angle\nA,pressure,4.5,18,30",
    ],
)
def test_layouts(write, text):
    wall = {"id": "A", "type": "pressure", "height": 4.5, "layers": [{"gamma": 18, "phi": 30}]}
    assert [wall.as_given() for wall in read(write("a.csv", text))] == [wall]


def test_a_row_of_units_settles_a_meaning(write):
    text = "id,height,embedment,Passive,Base friction,Steel\n,m,m,kPa/m,deg,\nA,3,1,40,25,Fe500"
    [wall] = read(write("a.csv", text), write("p.json", {"defaults": SECTION}))
    assert (wall.passive_pressure, wall.base_friction_angle, wall.steel_strength) == (40, 25, 500)


def test_a_label_above_a_heading_is_part_of_its_meaning(write):
    text = ",,,Stem,,,Seismic\nid,Toe,Heel,Top,Bottom,height,Surcharge\nA,0.5,2,0.2,0.4,3,10"
    project = {"defaults": {"gamma": 18, "phi": 30, "base_thickness": 0.4}}
    [problem] = load([write("a.csv", text)], write("p.json", project)).problems
    assert problem.field == "Seismic Surcharge"
    [wall] = read(write("a.csv", text), write("p.json", project | {"columns": {"Seismic Surcharge": None}}))
    assert (wall.stem_top, wall.stem_bottom, wall.surcharge) == (0.2, 0.4, 0)


def test_other_text_is_a_note_and_is_named_once(write):
    text = f"{HEAD},Dwg No,Finish\n{ROW},101,Fair\nB,pressure,3,18,30,102,Fair\nNote: set out from the kerb line,,,,,,"
    schedule = load([write("a.csv", text)])
    remarks = {"Dwg No": "101", "Finish": "Fair", "Footnote 1": "Note: set out from the kerb line"}
    assert schedule.walls[0].remarks == remarks
    assert sum("Dwg No, Finish" in note for note in schedule.notes) == 1


SAID = [
    "Groundwater at 1 m below the top",
    "Backfill slopes at 1 in 3",
    "Walls carry highway traffic",
    "2) S.B.C. OF SOIL CONSIDERED = 20 T/SQ.M.",
    "Seismic zone IV applies",
    "Walls are propped by the slab",
    "* No weep holes",
    "Provide a shear key throughout",
    "All bars to be H10",
    "Designed to BS 8002 throughout",
    "H is measured from top of footing",
]


@pytest.mark.parametrize("said", SAID)
@pytest.mark.parametrize("layout", [f"{{}}\n{HEAD}\n{ROW}", f"{HEAD}\n{ROW}\n{{}}", f"{ACROSS}{{}}"])
def test_a_title_or_footnote_that_could_fail_a_wall_stops_the_file(write, layout, said):
    path = write("a.csv", layout.format(said))
    schedule = load([path])
    assert (schedule.walls, len(schedule.problems)) == ([], 1)
    assert f'"columns": {{"{said}": null}}' in schedule.problems[0].message
    assert said not in (read(path, write("p.json", {"columns": {said: None}}))[0].remarks or {}).values()
    assert said in read(path, write("p.json", {"columns": {said: "remarks"}}))[0].remarks.values()


def test_a_title_may_name_the_code_that_the_walls_have(write):
    path = write("a.csv", f"Walls to Eurocode 7\n{HEAD},code\n{ROW},ec7_da1\nB,pressure,3,18,30,")
    schedule = load([path])
    assert [wall.id for wall in schedule.walls] == ["A"]
    assert [(problem.id, problem.field) for problem in schedule.problems] == [("B", "code")]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Drainage", "None"), ("WaterTable", "High"), ("Railing", "Yes"), ("Shear key", "Y"), ("Backfill", "Submerged")],
)
def test_a_column_that_could_fail_a_wall_is_refused_whatever_it_holds(write, heading, cell):
    path = write("a.csv", f"{HEAD},{heading}\n{ROW},{cell}")
    assert [problem.field for problem in load([path]).problems] == [heading]
    assert read(path, write("p.json", {"columns": {heading: "remarks"}}))[0].remarks == {heading: cell}


def test_a_remark_that_speaks_of_a_load_is_pointed_out(write):
    schedule = load([write("a.csv", f"{HEAD},Remarks\n{ROW},Crane behind")])
    assert any("'Crane behind' speaks of loads, but is not calculated" in note for note in schedule.notes)


def test_a_headings_problem_is_reported_once(write):
    path = write(
        "a.csv", "\n".join(["id,type,height,gamma,GWL,c (m)", *(f"W{n},pressure,4,18,{n},{n}" for n in range(20))])
    )
    with pytest.raises(ScheduleError) as raised:
        read(path)
    assert len(str(raised.value).splitlines()) == 3
    errors = CliRunner().invoke(main, ["check", str(path)]).stderr
    assert (errors.count("error:"), errors.count("W8 and 11 more")) == (3, 3)


def test_the_terminal_names_the_remarks_beside_one_wall_to_a_column(write):
    text = "Item,A,B,Notes\nheight,3,4,Crane behind\ngamma,18,18,\nphi,30,30,\ntype,pressure,pressure,"
    schedule = load([write("a.csv", text)])
    assert schedule.walls[0].remarks == {"Footnote 1": "height: Crane behind"}
    assert any(note.endswith("not calculated: row 2") for note in schedule.notes)


def test_the_package_names_no_field_for_an_inferred_type(write):
    [wall] = one(write, {"height": 3}, **SECTION).walls
    assert wall.remarks["Type (as read)"].endswith("the only type that has toe width.")


def test_one_wall_to_a_column_locates_its_problems(write):
    schedule = load([write("a.csv", ACROSS.replace("30,32", "30,TBC"))])
    [wall], [problem] = schedule.walls, schedule.problems
    assert (wall.id, wall.height, wall.base_thickness, wall.heel_width) == ("A", 3, 0.3, 1.5)
    assert "a.csv, column D, wall B: layer1_phi: 'TBC'" in str(problem)
    assert problem.message.endswith("(cell D11)")


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_one_wall_to_a_column_is_sized_with_new_rows(write, tmp_path, suffix):
    lines = [line for line in ACROSS.splitlines() if not line.startswith(("Toe", "Heel"))]
    path = write("a.csv", "\n".join(lines))
    if suffix == "xlsx":
        book = openpyxl.Workbook()
        for line in lines:
            book.active.append([cell or None for cell in line.split(",")])
        book.save(path := tmp_path / "a.xlsx")
    sized = tmp_path / f"b.{suffix}"
    done = CliRunner().invoke(main, ["size", str(path), "-o", str(sized), "-j", "1"])
    assert done.exit_code == 0, done.output
    assert [wall.height for wall in read(sized)] == [3, 4]
    assert CliRunner().invoke(main, ["check", str(sized)]).exit_code == 0


def test_a_schedule_in_us_units_is_told_that_it_prints_in_si(write):
    path = write("a.csv", "id,type,Height (ft),Unit weight (pcf),phi\nA,pressure,12,120,30")
    assert any("printed in SI" in note for note in load([path]).notes)
    assert not load([path], write("p.json", {"defaults": {"units": "us"}})).notes


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        (r"C:\Users\me\logo.png", '"C:/Users/me/logo.png"'),
        (r"brand\new.png", '"brand/new.png"'),
        (r"art\\logo.png", '"art/logo.png"'),
    ],
)
def test_a_windows_path_is_told_what_to_type(write, typed, advice):
    project = write("p.json", f'{{"project": {{"logo": "{typed}"}}}}')
    message = load([write("a.csv", f"{HEAD}\n{ROW}")], project).problems[0].message
    assert message.endswith(f"with forward slashes, as {advice}")


@pytest.mark.parametrize(
    ("above", "below", "refused"),
    [
        ("", "Total surcharge 20 kPa", True),
        ("", "Total,20 kPa", True),
        ("", "Total rebar 2 tons/m2", True),
        ("", "Total water head 2 m", True),
        ("Location: Seismic Zone V", "", True),
        ("Location,Zone IV", "", True),
        ('"Project: Depot, water table at 1 m"', "", True),
        ("Project: Depot with 1 in 2 slope", "", True),
        ("Project: Depot (high groundwater)", "", True),
        ("", "Total rebar 12 tonnes", False),
        ("Project: Slope stabilisation phase 2", "", False),
        ("Project: Flood defences 2024", "", False),
        ("Project: 200 m of wall at the depot", "", False),
        ("Location: 12 Water Lane", "", False),
        ("Checked by: KH", "", False),
    ],
)
def test_a_total_or_a_project_line_may_not_hide_a_condition(write, above, below, refused):
    schedule = load([write("a.csv", f"{above}\n{HEAD}\n{ROW}\n{below}".strip())])
    assert (len(schedule.walls), len(schedule.problems)) == (not refused, refused)


@pytest.mark.parametrize(
    ("heading", "cell", "refused"),
    [
        ("Backfill", "1 in 2", True),
        ("Backfill", "Rising", True),
        ("Terrain", "1 in 2.5", True),
        ("WT", "At top", True),
        ("W.T.", "High", True),
        ("Zone", "IV", True),
        ("SDC", "D", True),
        ("Zone", "North", False),
    ],
)
def test_a_heading_is_read_with_its_value(write, heading, cell, refused):
    schedule = load([write("a.csv", f"{HEAD},{heading}\n{ROW},{cell}")])
    assert (len(schedule.walls), len(schedule.problems)) == (not refused, refused)
