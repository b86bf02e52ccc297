"""The commands and the Python functions, as a user meets them."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner, Result
from pypdf import PdfReader

import wallcalc
from wallcalc import registry
from wallcalc.cli import main

INPUTS = Path(__file__).parents[1] / "inputs"
HEAD = "id,type,height,embedment,top_width,base_width,gamma,phi,slope,base_friction,allowable_bearing"
PASSES = "P,gravity,5,1,0.6,2.7,17.5,32,15,0.5,250"
FAILS = "F,gravity,5,1,0.6,2.7,17.5,32,0,0.5,250"
INFO = "I,pressure,6,,,,18,30,,,"
INVALID = "X,pressure,-6,,,,18,30,,,"
TOO_STEEP = "S,pressure,6,,,,18,30,35,,"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


def command(*arguments: object) -> Result:
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def schedule(*rows: str) -> Path:
    path = Path("walls.csv")
    path.write_text("\n".join([HEAD, *rows]), encoding="utf-8")
    return path


def python(code: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("rows", "code"), [([PASSES, INFO], 0), ([PASSES, FAILS], 1), ([FAILS, INVALID], 2), ([TOO_STEEP], 2)]
)
def test_the_exit_code_is_the_highest_that_applies(rows: list[str], code: int) -> None:
    assert command("check", schedule(*rows)).exit_code == code
    assert [path.name for path in Path().iterdir()] == ["walls.csv"]


def test_check_prints_a_table_and_keeps_errors_apart() -> None:
    done = command("check", schedule(FAILS, INVALID, INFO.replace("I", "[red]:smile:[/]")))
    rows = [line.split() for line in done.stdout.splitlines()]
    assert rows[1][:5] == ["F", "gravity", "FAIL", "Sliding", "1.02"]
    assert rows[2] == ["X", "INVALID"]
    assert rows[3][:3] == ["[red]:smile:[/]", "pressure", "INFO"]
    assert "error: walls.csv, row 3, wall X: height: -6 is not accepted" in done.stderr


def test_check_json_is_alone_on_stdout_and_locates_the_engines_errors() -> None:
    output = json.loads(command("check", schedule(INFO, TOO_STEEP), "--json").stdout)
    [wall], [error] = output["walls"], output["errors"]
    assert wall["retained"]["force"] == pytest.approx(0.5 * 18 * 6**2 / 3)
    assert list(error) == ["file", "row", "id", "field", "message"]
    assert list(error.values())[:4] == ["walls.csv", 3, "S", "slope"]


def test_a_missing_file_is_bad_input() -> None:
    done = command("check", "absent.csv", "--json")
    assert done.exit_code == 2
    assert json.loads(done.stdout)["errors"][0]["file"] == "absent.csv"


def test_run_writes_the_valid_walls_and_summarises_every_row() -> None:
    done = command("run", schedule(INVALID, FAILS), "-o", "out")
    assert done.exit_code == 2
    files = sorted(path.as_posix() for path in Path("out").rglob("[!.]*") if path.is_file())
    assert files == [
        "out/changes.md",
        "out/manifest.json",
        "out/results.xlsx",
        "out/summary.csv",
        "out/summary.pdf",
        "out/walls/F.json",
        "out/walls/F.pdf",
    ]
    checked = json.loads(command("check", "walls.csv", "--json").stdout)
    assert [json.loads(Path("out/walls/F.json").read_text())] == checked["walls"]
    assert "FAIL" in PdfReader("out/walls/F.pdf").pages[0].extract_text()

    invalid, failed = csv.DictReader(Path("out/summary.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (invalid["id"], invalid["status"], invalid["row"], invalid["package"]) == ("X", "invalid", "2", "")
    assert (failed["status"], failed["governing_check"], failed["package"]) == ("fail", "sliding", "walls/F.pdf")
    assert float(failed["utilisation"]) == pytest.approx(1.5 / 1.4729, rel=1e-4)
    summary = " ".join(PdfReader("out/summary.pdf").pages[0].extract_text().split())
    for words in ("FAIL", "Sliding 1.02", "INVALID", "walls.csv, row 2", "height: -6 is not accepted"):
        assert words in summary


def test_run_does_not_write_among_its_input() -> None:
    schedule(INFO)
    assert command("run", ".", "-o", ".").exit_code == 2
    assert not Path("summary.csv").exists()


def test_an_output_folder_that_cannot_be_made_breaks_the_run() -> None:
    Path("out").touch()
    done = command("run", schedule(INFO), "-o", "out")
    assert done.exit_code == 3
    assert "Traceback" not in done.stderr


def test_init_writes_a_job_that_passes_and_overwrites_nothing() -> None:
    assert command("init").exit_code == 0
    for inputs in ([], ["walls.csv"], ["walls.csv", "--project", "project.json"]):
        done = command("check", *inputs, "--json")
        assert [wall["status"] for wall in json.loads(done.stdout)["walls"]] == ["pass", "pass", "info"]
        assert done.exit_code == 0
    Path("walls.csv").write_text("mine")
    assert "Kept walls.csv" in command("init").stderr
    assert Path("walls.csv").read_text() == "mine"


def test_schema_prints_json() -> None:
    assert json.loads(command("schema").stdout)["title"] == "wallcalc input"


def test_the_samples_pass_and_cover_every_type_method_and_state() -> None:
    assert command("check", INPUTS).exit_code == 0
    walls = wallcalc.read(INPUTS)
    assert {wall.type for wall in walls} == set(registry.TYPES)
    assert {wall.method for wall in walls} == {"rankine", "coulomb", "trial_wedge"}
    assert {wall.state for wall in walls} == {"active", "at_rest", "passive"}
    assert json.loads(command("check", INPUTS / "textbook", "--json").stdout)["errors"] == []


def test_the_python_functions() -> None:
    with pytest.raises(wallcalc.ScheduleError) as caught:
        wallcalc.read(str(schedule(INFO, TOO_STEEP, INVALID)))
    good, steep = caught.value.walls
    assert wallcalc.render(wallcalc.analyse(good)).startswith(b"%PDF")
    with pytest.raises(wallcalc.WallError, match="slope"):
        wallcalc.analyse(steep)


def test_help_imports_nothing_heavy() -> None:
    loaded = set(python("import sys, wallcalc.cli; print(*sys.modules)").stdout.split())
    assert "click" in loaded
    assert not loaded & {"pydantic", "numpy", "rich", "matplotlib", "weasyprint"}


WITHOUT_PANGO = """
import cffi
def refuse(self, name, *flags):
    raise OSError(f"cannot load library {name}")
cffi.FFI.dlopen = refuse
from wallcalc.cli import main
"""


def test_without_pango_check_works_and_run_says_what_to_install() -> None:
    schedule(INFO, PASSES)
    assert python(WITHOUT_PANGO + "main(['check'])").returncode == 0
    done = python(WITHOUT_PANGO + "main(['run'])")
    assert done.returncode == 3
    assert done.stderr.count("error:") == 1
    assert "Pango" in done.stderr
