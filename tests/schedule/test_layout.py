"""Tables as people lay them out: titles, headings, units, decimal marks and columns of their own."""

from collections.abc import Callable
from pathlib import Path

import pytest

from wallcalc.schedule import headings, load, names, read
from wallcalc.schedule.tables import table
from wallcalc.schedule.tables.grid import Cell, Grid, Stored

Write = Callable[[str, object], Path]
HEAD, ROW = "id,type,height,gamma,phi", "A,pressure,4.5,18,30"
WALL = {"id": "A", "type": "pressure", "height": 4.5, "layers": [{"gamma": 18, "phi": 30}]}
FEET = "id,type,Height (ft),Unit weight (pcf),phi,surcharge"


@pytest.mark.parametrize(
    "text",
    [
        f"Wall schedule\nProject,Depot,Rev,2,2024\nJob no,1234\n\n{HEAD}\n{ROW}",
        f"1,2,3,4,5\n{HEAD}\n{ROW}",
        f"{HEAD}\n,,mm,kN/m³,°\nA,pressure,4500,18,30",
        f"{HEAD}\n,,H,γ,φ\nUnits,-,[mm],(kN/m3),deg\nA,pressure,4500,18,30",
        f",,mm,,\n{HEAD}\nA,pressure,4500,18,30",
        f"{HEAD}\n,,mm,,\n{HEAD}\n,,mm,,\nA,pressure,4500,18,30",
        f"{HEAD}\n{ROW}\n\n{HEAD}",
        ",id,,type,height,gamma,phi,,\n,,,\n,A,,pressure,4.5,18,30,,",
        f"{HEAD}\n{ROW},,,",
        f"{HEAD},surcharge,notes,,\n{ROW},,",
        "Wall ID,Wall type,Height H [mm],Unit weight (kN/m³),φ′ (°)\nA,Pressure,4500,18,30",
        "id,type,Height (mm),gamma,phi\nA,pressure,4.5 m,18,30",
        "id;type;height;gamma;phi\nA;pressure;4,5;18;30",
        "id;type;height;gamma;phi\nA;pressure;4,500;18;30",
        'id,type,Height (mm),gamma,phi\nA,pressure,"4,500",18,30',
        "id\ttype\theight\tgamma\tphi\nA\tpressure\t4,500\t18,0\t30",
        "id;type;height;gamma;phi\nA;pressure;4.500;18.0;30",
        "id;type;height;gamma;phi\nA;pressure;4,5;18.0;30",
    ],
)
def test_every_layout_gives_the_same_wall(write: Write, text: str) -> None:
    assert [wall.as_given() for wall in read(write("a.csv", text))] == [WALL]


@pytest.mark.parametrize(
    ("text", "row", "field", "words"),
    [
        (f"B,pressure,3,18,30\n{HEAD}\n{ROW}", 1, None, "looks like a wall"),
        (f"B,,3\n{HEAD}\n{ROW}", 1, None, "looks like a wall"),
        (f"Method,Coulomb\n{HEAD}\n{ROW}", 1, "method", "stands above the headings"),
        (f"Surcharge: 10 kPa\n{HEAD}\n{ROW}", 1, "surcharge", "stands above the headings"),
        (f"{HEAD}\n{ROW}\n{HEAD},c\nB,pressure,3,18,30,5", 3, None, "other headings or units"),
        (f"{HEAD}\n{ROW}\nid,type,height,phi,gamma\nB,pressure,3,30,18", 3, None, "other headings or units"),
        (f"{HEAD}\n{ROW}\n,,ft,,\nB,pressure,9,18,30", 3, None, "other headings or units"),
        (f"id,type,height (m),gamma,phi\n,,mm,,\n{ROW}", 2, "height", "keep one unit"),
        (f"{HEAD}\n,,cubits,,\n{ROW}", 3, "height", "'cubits', which is not a known unit"),
        (f"{HEAD}\nA,pressure,m,18,30", 2, "height", "'m' is not accepted"),
        (f"{HEAD},Surcharge (kN/m)\n{ROW},5", 2, "surcharge", "a unit of the wrong kind"),
        (f"{HEAD},Friction angle\n{ROW},", 2, "layer1_phi", "'phi' in cell E1 and 'Friction angle' in cell F1"),
        (f"{HEAD},c\n{ROW},\nB,pressure,4,5,18,30,", 3, None, "7 cells under 6 headings"),
        ("id;type;height;gamma;phi;surcharge\nA;pressure;4;18;30;1,500", 2, "surcharge", "could mean two numbers"),
        ("id;type;height;gamma;phi\nA;pressure;4.500;18,5;30", 2, "height", "could mean two numbers"),
        ("id;type;height;gamma;phi;c\nA;pressure;4;18,5;30.5;1,500", 2, "layer1_c", "could mean two numbers"),
        (f"{HEAD}\nA,pressure,600000 mm,18,30", 2, "height", "(cell C2 holds '600000 mm')"),
        (f"{HEAD},surchage\n{ROW},TBC", 2, "surchage", "did you mean surcharge?"),
        (f"{HEAD},phi2\n{ROW},35", 2, "phi2", "did you mean layer2_phi?"),
        (f"{HEAD},Traffic\n{ROW},12", 2, "Traffic", '"columns": {"Traffic": "<field>"}'),
        (f"{HEAD},Traffic\n{ROW},about 10 kPa", 2, "Traffic", "(cell F2 holds 'about 10 kPa')"),
        (f"{HEAD},Traffic (kPa)\n{ROW},TBC", 2, "Traffic (kPa)", "is not a field"),
        (f"{HEAD},Condition\n{ROW},At rest", 2, "Condition", "holds values of state"),
        *((f"{HEAD},{name}\n{ROW},T16", 2, name, "to calculate without it") for name in ("Layers", "loads")),
        (f"{FEET}\nA,pressure,12,120,30,250", 2, "surcharge", "250 could be in kPa or psf"),
        (f"{HEAD},embedment\nA,pressure,10'-6\",18,30,2", 2, "embedment", "2 could be in m or ft"),
        (f"All dimensions in feet\n{HEAD}\n{ROW}", 3, "height", "4.5 could be in m or ft"),
    ],
)
def test_refusals(write: Write, text: str, row: int, field: str | None, words: str) -> None:
    [problem] = load([write("a.csv", text)]).problems
    assert (problem.row, problem.field) == (row, field)
    assert words in problem.message


@pytest.mark.parametrize(
    ("flat", "texts"),
    [
        ("layer1_phi", ["φ", "ϕ", "Φ'", "FRICTION  ANGLE", "Friction angle (φ)", "Friction angle, φ′ (deg)", "phi°"]),
        ("layer1_gamma_sat", ["γsat", "Gamma Sat", "Unit weight (saturated)", "gamma_sat_kN_m3"]),
        ("layer2_phi", ["Layer 2 phi", "Layer 2: Friction angle (°)", "φ (layer 2)"]),
        ("layer1_c", ["Cohesion", "c′", "c kPa"]),
        ("top_width", ["Top width (mm)", "top_width_mm", "Top\nwidth, in mm", "TopWidth"]),
        ("slope", ["β", "Slope %", "Backfill slope (H:V)"]),
        ("wall_friction", ["δ"]),
        ("None", ["γ′", "q", "e", "t", "D", "Water level", "Bearing capacity", "Description", "tan φ", "δ/φ", "Width"]),
    ],
)
def test_headings(flat: str, texts: list[str]) -> None:
    assert {text: str(headings.read(text, {}).name) for text in texts} == dict.fromkeys(texts, flat)


def test_columns_win_and_keep_the_unit(write: Write) -> None:
    project = write("job.json", {"columns": {"H": "retained_height", "Traffic": "surcharge", "Toe": None}})
    text = "id,type,H (mm),embedment,gamma,phi,Traffic (MPa),Toe,Slope (H:V)\nA,pressure,4000,1,18,40,0.01,9,2:1"
    [wall] = read(write("a.csv", text), project)
    assert (wall.height, wall.surcharge, wall.toe_width, wall.slope) == (5, 10, None, 26.5650511771)


@pytest.mark.parametrize(
    ("heading", "unit"),
    [("Load psf", "psf"), ("Load (psf) max", "psf"), ("Load kN/m", "kN/m"), ("Load (tons)", "tons"), ("Load (HA)", "")],
)
def test_a_mapped_heading_never_hides_its_unit(heading: str, unit: str) -> None:
    assert headings.read(heading, {names.plain(heading): names.Name("surcharge")}).unit_text == unit


def test_text_columns_become_remarks(write: Write) -> None:
    [wall] = read(write("a.csv", f"{HEAD},Drawing,Status,Issued,Remarks,Spare\n{ROW},C-101,Active,2024-03-01,12,"))
    assert wall.remarks == {"Drawing": "C-101", "Status": "Active", "Issued": "2024-03-01", "Remarks": "12"}


def test_a_sheet_in_feet_takes_its_system_from_the_row_or_the_defaults(write: Write) -> None:
    [own] = read(write("a.csv", f"{FEET},units\nA,pressure,12,120,30,250,Imperial"))
    path = write("b.csv", f"{FEET}\nA,pressure,12,120,30,250")
    assert read(path, write("us.json", {"defaults": {"units": "us"}})) == [own]
    assert (own.units, own.height, own.surcharge) == ("us", 12, 250)
    assert [p.field for p in load([path], write("si.json", {"defaults": {"units": "si"}})).problems] == ["surcharge"]
    [wall] = read(write("c.csv", f"{FEET}\nA,pressure,10,120,30,0"))
    assert (wall.units, wall.height) == ("si", 3.048)


def test_json_takes_headings_and_units(write: Write) -> None:
    wall = {"Wall ID": "A", "type": "Pressure", "Height (in)": 126, "layers": [{"γ": "0.12 kcf", "φ": "30°"}]}
    content = {"defaults": {"surcharge": "2 ksf"}, "walls": [wall | {"units": "us", "remarks": {"Drawing": "C-1"}}]}
    [found] = read(write("a.json", content))
    assert (found.height, found.layers[0].gamma, found.surcharge) == (10.5, 120, 2000)
    assert found.remarks == {"Drawing": "C-1"}


def test_every_problem_is_reported_once(write: Write) -> None:
    text = f"{HEAD},slope,surchage\nA,pressure,TBC,1.8,30,1:2,5\nB,counterfort,4,18,30,,"
    found = [
        (p.id, p.field, p.message[p.message.rindex("(cell") :][6:8]) for p in load([write("a.csv", text)]).problems
    ]
    assert sorted(found) == [
        ("A", "height", "C2"),
        ("A", "layer1_gamma", "D2"),
        ("A", "slope", "F2"),
        ("A", "surchage", "G2"),
        ("B", "type", "B3"),
    ]


def test_a_worksheet_with_merged_titles_and_groups() -> None:
    rows: list[list[Cell]] = [
        ["Walls"] * 5,
        ["id", "Height (mm)", "Layer 1", "Layer 2", "slope"],
        ["id", "Height (mm)", "phi", "phi", "slope"],
        [Stored(7, "007"), Stored(1.25, "1.250"), Stored(30, "30"), Stored(35, "35"), "1:2"],
    ]
    grid = Grid(rows, sheet="East")
    [(row, values)] = table.Table(grid, {}).records()
    given = {str(name): value for name, value in values.given.items()}
    assert (row, given["id"], given["height"].value, given["layer2_phi"]) == (4, "007", 1.25, 35)
    assert values.faults[0].message.endswith("(cell E4 of sheet East)")
    assert (table.header_score(grid, {}), table.header_score(Grid([["Cover page"]]), {})) == (4, 0)


def test_a_row_that_was_cut_off_is_refused(write: Write) -> None:
    (problem,) = load([write("a.csv", f"{HEAD},surcharge\n{ROW}")]).problems
    assert (problem.row, problem.id) == (2, "A")
    assert "5 cells under 6 headings" in problem.message
