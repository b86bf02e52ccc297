"""A type of wall is one folder and one line of the registry. This adds `plinth/` to a copy of the package."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

import wallcalc

HERE = Path(__file__).parent
SCHEDULE = """id,type,height,base_width,Signboard (mm),gamma,phi,base_friction,allowable_bearing
P1,Pedestal,2,1.2,900,18,30,0.5,200
P2,plinth,2,1.2,1500,18,30,0.5,200
"""


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """Runs Python in a folder that holds the schedule, on the package with the new type."""
    folder = tmp_path_factory.mktemp("new_type")
    package = folder / "source" / "wallcalc"
    shutil.copytree(Path(wallcalc.__file__).parent, package)
    shutil.copytree(HERE.parents[1] / "templates", package / "templates")  # where a wheel has them
    shutil.copytree(HERE / "plinth", package / "walls" / "plinth")
    registry = package / "registry.py"
    registry.write_text(registry.read_text().replace("TYPES = (\n", 'TYPES = (\n    "plinth",\n'))
    (folder / "walls.csv").write_text(SCHEDULE)

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(package.parent)}
        return subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)

    run.folder = folder
    return run


def test_it_is_read_and_calculated(python):
    first, second = json.loads(python("-m", "wallcalc", "check", "walls.csv", "--json").stdout)["walls"]
    weight, thrust = 24 * 2 * 1.2, 18 * 2**2 / 2 / 3
    assert first["stability"]["fs_sliding"] == pytest.approx(0.5 * weight / thrust)
    assert first["stability"]["fs_overturning"] == pytest.approx(weight * 0.6 / (thrust * 2 / 3))
    assert first["plinth"]["spare"] == pytest.approx(0.3)
    assert (first["status"], second["status"]) == ("pass", "fail")
    assert [check["name"] for check in second["checks"] if not check["passed"]] == ["seating"]


def test_it_is_printed(python):
    done = python("-m", "wallcalc", "run", "walls.csv", "-o", "out", "--jobs", "1")
    assert done.returncode == 1, done.stderr
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(python.folder / "out/walls/P1.pdf").pages]
    assert all(text in pages[0] for text in ("Plinth wall", "PASS", "Seating", "The sign leaves 0.30 of the top bare"))
    assert all(text in " ".join(pages) for text in ("Width of the sign", "Width to spare", "The sign on its plinth"))
    plots = "import wallcalc; print(*wallcalc.plot(wallcalc.analyse(wallcalc.read('walls.csv')[0])))"
    assert python("-c", plots).stdout.split() == ["section", "pressure", "free_body", "sign"]


def test_its_rules_hold(python):
    (python.folder / "bad.csv").write_text(SCHEDULE.replace("900", "2500").replace("1500", ""))
    errors = json.loads(python("-m", "wallcalc", "check", "bad.csv", "--json").stdout)["errors"]
    assert [(error["row"], error["field"]) for error in errors] == [(2, "sign_width"), (3, "sign_width")]
    assert "over twice the base width" in errors[0]["message"] and "a plinth" in errors[1]["message"]


def test_the_schema_and_the_starter_workbook_know_it(python):
    schema = python("-m", "wallcalc", "schema").stdout
    assert '"plinth"' in schema and '"sign_width"' in schema
    python("-m", "wallcalc", "init", "job", "--format", "xlsx")
    book = openpyxl.load_workbook(python.folder / "job" / "walls.xlsx")
    assert any("plinth" in str(each.formula1) for sheet in book for each in sheet.data_validations.dataValidation)
