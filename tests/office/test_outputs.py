"""The workbook, the drawings, the figure of the route, the what-if, and bars in the change report."""

import json
from importlib.resources import files

import ezdxf
import openpyxl
import pandas as pd
import pytest
from pytest import approx
from tests.office.conftest import WALL
from tests.office.viewers import words

import wallcalc
from wallcalc.batch.drawings import draw
from wallcalc.model import Wall
from wallcalc.registry import TYPES
from wallcalc.report.issue import Issue
from wallcalc.report.route import span

STEM = {"type": "cantilever", "height": 4, "toe_width": 0.6, "heel_width": 2, "stem_bottom": 0.4, "stem_top": 0.4}
STEM |= {"base_thickness": 0.4, "gamma": 18, "phi": 34, "base_friction": 0.6, "allowable_bearing": 250}
STEM |= {"concrete_strength": 30, "steel_strength": 500}
GIVEN = {"stem_bar": 16, "stem_spacing": 200}


def test_the_workbook(office):
    walls = {"A": GIVEN | {"length": 10}, "B": {"length": 5}, "C": {}, "bad": {"phi": 95}}
    office.run(walls, wall=STEM)
    book = pd.read_excel(office.out / "results.xlsx", sheet_name=None)
    rows = book["Walls"].set_index("id")
    assert (rows.base_width["A"], rows["Stem bars"]["A"], rows.verdict["bad"]) == (3, "16@200", "INVALID")
    stored = json.loads(office.text("walls/A.json"))
    assert len(book["Checks"].query("id == 'A'")) == len(stored["checks"]) + len(stored["not_checked"])
    concrete = book["Quantities"].query("item == 'concrete volume'").set_index("id")
    assert (concrete.per_length["C"], concrete.total["Total"]) == approx((3 * 0.4 + 3.6 * 0.4, 15 * 2.64))
    assert "in no total" in concrete.note["C"]
    bars = book["Bars"].query("id == 'A'")
    main = bars.iloc[0]
    assert (main.bar, main.number) == (16, 51) and main.mass == approx(10 * 5 * 1.578 * main.bar_length, rel=1e-3)
    assert bars.mass.sum() == approx(stored["quantities"]["steel_mass"])


def test_text_in_the_workbook_stays_text(office):
    titles = ["=1+1", "{=1+1}", "https://example.org", "<r>&</r>", "007"]
    office.run({f"={n}": {"title": title} for n, title in enumerate(titles)}, wall=WALL | {"type": "pressure"})
    book = openpyxl.load_workbook(office.out / "results.xlsx")
    assert [cell.value.strip() for cell in book["Walls"]["B"][1:]] == titles
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f" or cell.hyperlink]


def test_a_drawing_is_full_size_and_follows_its_package(office):
    office.run({"A": GIVEN | {"title": "100%%c\\P"}}, "--dxf", wall=STEM)
    path = office.out / "walls/A.dxf"
    document = ezdxf.readfile(path)
    space = document.modelspace()
    xs, ys = zip(*space.query("LWPOLYLINE[layer=='WALL']").first.vertices(), strict=True)
    assert (document.units, max(xs), max(ys), document.audit().has_errors) == (4, approx(3000), approx(4000), False)
    assert {round(each.get_measurement()) for each in space.query("DIMENSION")} >= {400, 600, 2000, 3000, 4000}
    stem = space.query("LWPOLYLINE[layer=='BARS-MAIN']").first
    assert any(x == approx(1000 - 50 - 8) for x, _ in stem.vertices()) and space.query("CIRCLE")
    assert office.command("verify", office.out).exit_code == 0

    office.run({"A": {}}, wall=STEM)
    assert not path.exists()
    office.run(None, "--dxf")
    path.write_bytes(edited := path.read_bytes() + b"\n")
    assert "is kept as superseded/A.r2.dxf" in office.run(None, "--dxf").stderr
    assert (office.out / "superseded/A.r2.dxf").read_bytes() == edited


@pytest.mark.parametrize("kind", TYPES)
def test_every_type_is_drawn(kind, tmp_path):
    for wall in wallcalc.read(files("wallcalc") / "walls" / kind / "example.json"):
        (tmp_path / "wall.dxf").write_bytes(draw((wall, Issue.first().history[0])))
        sizes = [
            each.get_measurement() for each in ezdxf.readfile(tmp_path / "wall.dxf").modelspace().query("DIMENSION")
        ]
        assert approx(wallcalc.analyse(wall).height * (1000 if wall.units == "si" else 12)) in sizes


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("0+020 to 0+065", (20, 65)),
        ("Sta. 12+50.5", (1250.5, 1260.5)),
        ("Ch 150 - 120 m (left)", (120, 150)),
        ("km 1+250", (1250, 1260)),
        *((text, None) for text in ("km 1.25", "1,250", "Grid 4", "10 to 20, 30 to 40")),
    ],
)
def test_chainages(text, wanted):
    assert span(Wall.parse(WALL | {"id": "A", "chainage": text, "length": 10})) == wanted


def test_the_summary_draws_the_route(office):
    office.run({"A": {"chainage": "1+000 to 1+100"}, "B": {}})
    shown = words(office.out / "summary.pdf")
    assert "along their chainage" in shown and "1+040" in shown and "1 of 2" in shown


def test_a_what_if_writes_nothing(office):
    path = office.write({"A": {}, "B": {}})
    before = {each: each.read_bytes() for each in office.root.iterdir()}
    done = office.command("check", path, "--set", "base_friction=0.4", "--only", "A")
    lines = [line.split() for line in done.stdout.splitlines()]
    assert ["Sliding", "0.85", "FAIL", "1.27"] in lines and done.exit_code == 1 and "B " not in done.stdout
    found = json.loads(office.command("check", path, "--set", "Base width=2900 mm", "--only", "B", "--json").stdout)
    weights = [each["stability"]["vertical_force"] for each in (*found["today"], *found["walls"])]
    assert weights == approx([198, 24 * 5 * 3.5 / 2])
    assert "INCOMPLETE" in office.command("check", path, "--set", "allowable_bearing=").stdout
    assert {each: each.read_bytes() for each in office.root.iterdir()} == before


@pytest.mark.parametrize(
    ("setting", "said"),
    [("heigth=3", "did you mean height"), ("height", "FIELD=VALUE"), ("height=tall", "height"), ("phi=95", "at most")],
)
def test_a_bad_what_if(office, setting, said):
    done = office.command("check", office.write({"A": {}}), "--set", setting)
    assert done.exit_code == 2 and said in done.stderr


def test_the_change_report_names_bars_that_changed(office):
    def stem():
        found = json.loads(office.text("walls/A.json"))["reinforcement"]["stem"]
        return f"{found['bar']:g}@{found['spacing']:g}"

    office.run({"A": {"height": 5}}, wall=STEM)
    before = stem()
    office.run({"A": {"height": 5, "phi": 26}}, wall=STEM)
    assert stem() != before
    for report in (office.text("changes.md"), words(office.out / "summary.pdf")):
        assert f"Stem bars: {before} → {stem()}" in report


def test_the_base_follows_a_heel_that_is_set(office):
    path = office.write({"A": {"heel_width": None, "base_width": 3}}, wall=STEM)
    [found] = json.loads(office.command("check", path, "--set", "heel_width=2.4", "--json").stdout)["walls"]
    assert found["reinforcement"]["concrete_volume"] == approx(3.4 * 0.4 + 3.6 * 0.4)
