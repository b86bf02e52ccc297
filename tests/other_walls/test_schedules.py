"""How these walls are typed in one row, what they refuse, and what `size` writes back."""

import json

import openpyxl
import pytest
from click.testing import CliRunner
from pytest import approx
from tests.other_walls import walls
from tests.sites.walls import analysed, checks
from tests.validation.walls import Dice

import wallcalc
from wallcalc.cli import main
from wallcalc.engine.sizing import remedy
from wallcalc.model import WallError

SOIL = {"gamma": 18, "phi": 30, "base_friction": 0.55, "allowable_bearing": 250}
GABIONS = {"type": "stacked", "wall_gamma": 17, "joint_friction": 0.7, **SOIL}
STACK = GABIONS | {"course_widths": [2, 1.5, 1], "course_heights": 1, "stepped_face": "front"}
GRID = {"type": "mse", "height": 6, "embedment": 0.6, "reinforced_gamma": 20, "reinforced_phi": 34, **SOIL}
GRID |= {"reinforcement_kind": "geogrid", "reinforcement_strength": 35, "connection_strength": 35}
LAID = GRID | {"reinforcement_length": 4.5, "reinforcement_spacing": 0.6}


def table(path, rows, separator=","):
    rows = [{"id": f"W{n}", **row} for n, row in enumerate(rows, 1)]
    names = list(dict.fromkeys(name for row in rows for name in row))
    if path.suffix == ".json":
        path.write_text(json.dumps(rows))
    elif path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for line in (names, *([row.get(name) for name in names] for row in rows)):
            book.active.append(line)
        book.save(path)
    else:
        lines = [names, *([f'"{row.get(name, "")}"' for name in names] for row in rows)]
        path.write_text("".join(separator.join(line) + "\n" for line in lines), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Course widths", "2, 1.5, 1"),
        ("Course widths", "2,1.5,1"),
        ("Course widths", "2; 1.5; 1"),
        ("Course widths", "2000, 1500, 1000 mm"),
        ("Course widths", "2 m, 150 cm, 1 m"),
        ("Course widths (mm)", "2000, 1500, 1000"),
    ],
)
@pytest.mark.parametrize("suffix", [".csv", ".json", ".xlsx"])
def test_a_list_in_one_cell(tmp_path, heading, cell, suffix):
    row = GABIONS | {"type": "Gabion wall", heading: cell, "Course height": 1, "Stepped face": "Front"}
    [wall] = wallcalc.read(table(tmp_path / f"walls{suffix}", [row]))
    assert (wall.course_widths, wall.height, wall.base_width) == ((2, 1.5, 1), 3, 2)


def test_a_list_with_decimal_commas(tmp_path):
    row = STACK | {
        "course_widths": "2; 1,5; 1",
        "course_heights": "0,5",
        "joint_friction": "0,7",
        "base_friction": "0,5",
    }
    [wall] = wallcalc.read(table(tmp_path / "walls.csv", [row], ";"))
    assert (wall.course_widths, wall.course_heights) == ((2, 1.5, 1), (0.5,))


@pytest.mark.parametrize("cell", ["2, , 1", "2, wide", "2, 1500, 1", "2, -1", "2, 1 kPa"])
def test_a_bad_list_names_its_field(tmp_path, cell):
    with pytest.raises(wallcalc.ScheduleError) as refused:
        wallcalc.read(table(tmp_path / "walls.csv", [STACK | {"course_widths": cell}]))
    assert {(problem.row, problem.field) for problem in refused.value.problems} == {(2, "course_widths")}


@pytest.mark.parametrize(
    ("wall", "field"),
    [
        (STACK | {"wall_gamma": None}, "wall_gamma"),
        (STACK | {"joint_friction": None}, "joint_friction"),
        (STACK | {"stepped_face": None}, "stepped_face"),
        (STACK | {"course_heights": [1, 1]}, "course_heights"),
        (STACK | {"course_widths": [1, 2]}, "course_widths"),
        (STACK | {"course_setbacks": 1.4}, "course_setbacks"),
        (STACK | {"height": 4}, "height"),
        (STACK | {"tilt": 6, "method": "rankine"}, "method"),
        (STACK | {"courses": [{"width": 1, "height": 1}]}, "course_widths"),
        *((LAID | {"code": code}, "code") for code in ("is456", "ec7_da1")),
        (LAID | {"top_horizontal": 5}, "top_horizontal"),
        (LAID | {"upstand": 0.5}, "upstand"),
        (LAID | {"slope": -10}, "slope"),
        (LAID | {"reinforcement_strength": [30, 40]}, "reinforcement_strength"),
        (LAID | {"reinforcement_spacing": None, "reinforcement_depths": [2, 1]}, "reinforcement_depths"),
        (LAID | {"seismic_pressure": 3, "seismic_shape": "uniform"}, "kh"),
    ],
)
def test_what_is_refused(wall, field):
    with pytest.raises(WallError) as refused:
        analysed(wall)
    assert [fault.field for fault in refused.value.faults] == [field]


def test_reinforced_soil_takes_no_help_that_its_method_lacks():
    helped = analysed(
        LAID | {"passive_fraction": 1, "key_depth": 0.5, "key_width": 0.5, "method": "coulomb", "wall_friction": 20}
    )
    assert checks(helped)["sliding"].utilisation == approx(checks(analysed(LAID))["sliding"].utilisation)
    assert len([text for text in helped.warnings if "is given but not used" in text]) == 5


@pytest.mark.parametrize("name", ["reinforcement_strength", "connection_strength"])
def test_reinforced_soil_with_no_strength_is_incomplete(name):
    assert analysed(LAID).standing == "pass"
    assert analysed(LAID | {name: None}).standing == "incomplete"


def test_a_spacing_gives_the_depths():
    found = analysed(LAID).groups["mse"]["layers"]
    assert [layer["depth"] for layer in found] == approx([0.3 + 0.6 * n for n in range(10)])


@pytest.mark.parametrize("suffix", [".csv", ".json", ".xlsx"])
def test_size_writes_each_type_back(tmp_path, suffix):
    in_full = {f"course{n}_{name}": value for n in (1, 2, 3) for name, value in (("width", 1), ("height", 1))}
    rows = [
        GABIONS | {"height": 4, "course_heights": 1, "stepped_face": "back"},
        GABIONS | ({"courses": [{"width": 1, "height": 1}] * 3} if suffix == ".json" else in_full) | {"tilt": 6},
        GRID,
        {name: value for name, value in walls.soldier(Dice(1)).items() if name != "embedment"},
    ]
    source, target = table(tmp_path / f"walls{suffix}", rows), tmp_path / f"sized{suffix}"
    done = CliRunner().invoke(main, ["size", str(source), "-o", str(target), "--jobs", "1"])
    assert done.exit_code == 0, done.output
    sized = wallcalc.read(target)
    assert [wallcalc.analyse(wall).standing for wall in sized] == ["pass"] * 4
    assert [len(wall.course_widths) for wall in sized[:2]] == [4, 3]
    narrower = (
        sized[0].course_widths[0] - 0.5,
        *(min(w, sized[0].course_widths[0] - 0.5) for w in sized[0].course_widths[1:]),
    )
    assert wallcalc.analyse(sized[0].replace(course_widths=narrower)).status == "fail"
    assert wallcalc.analyse(sized[2].replace(reinforcement_length=sized[2].reinforcement_length - 0.1)).status == "fail"


@pytest.mark.parametrize(
    "wall",
    [
        STACK | {"surcharge": 20},
        LAID | {"reinforcement_length": 3, "surcharge": 20},
        walls.soldier(Dice(2)) | {"embedment": 0.5, "pile_modulus": 100},
    ],
)
def test_a_failing_wall_is_offered_a_remedy_that_passes(wall):
    result = analysed(wall)
    found = remedy(result)
    assert found.sentence.startswith("Passes with")
    assert wallcalc.analyse(result.wall.replace(**found.changes)).status == "pass"


@pytest.mark.parametrize("cell", ["500", "Fe500", "500 MPa"])
@pytest.mark.parametrize("heading", ["Reinforcement strength", "reinforcement_strength"])
def test_the_reinforcement_strength_of_a_concrete_wall_is_that_of_its_bars(tmp_path, heading, cell):
    row = {"id": "C", "type": "cantilever", "height": 4, "gamma": 18, "phi": 30, "toe_width": 0.6, "heel_width": 1.6}
    row |= {"stem_bottom": 0.4, "base_thickness": 0.4, "concrete_strength": 30, heading: cell}
    (tmp_path / "walls.json").write_text(json.dumps([row]))
    for path in (table(tmp_path / "walls.csv", [row]), tmp_path / "walls.json"):
        [wall] = wallcalc.read(path)
        assert (wall.steel_strength, wall.reinforcement_strength) == (500, None)


def test_the_remedy_of_a_soldier_pile_thickens_its_lagging():
    # 0.6 × 18 × 3/3 = 10.8 kPa over 2 m gives 5.4 kN·m/m, which needs √(6 × 5.4/9000) = 0.06 m.
    wall = {"type": "soldier_pile", "retained_height": 3, "gamma": 18, "phi": 30, "pile_spacing": 2, "pile_width": 0.6}
    found = remedy(analysed(wall | {"lagging_thickness": 40, "lagging_strength": 9, "lagging_shear_strength": 0.39}))
    assert 60 <= found.changes["lagging_thickness"] <= 61
