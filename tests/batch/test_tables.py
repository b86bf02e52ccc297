"""The tables that go out: summary.csv and `wallcalc.table`."""

import csv
import subprocess
import sys

import pandas as pd
import pytest
from tests.batch import commands

import wallcalc

HEADINGS = (
    b"id,status,governing_check,utilisation,revision,title,type,units,failed_checks,not_checked,warnings,errors,"
    b"package,file,row,package_state,verdict,label,signed\r\n"
)


def test_the_form_of_the_summary(nights):
    nights.run({"NA": {"title": 'a "b", c'}, "007": {"title": "=1+1"}, "bad": {"height": -1}})
    content = (nights.out / "summary.csv").read_bytes()
    assert content.startswith(HEADINGS + b"NA,pass,sliding,0.8")
    assert content.count(b"\n") == content.count(b"\r\n") == 4
    assert b',1,"a ""b"", c",gravity,' in content
    rows = csv.DictReader(content.decode("utf-8-sig").splitlines())
    assert [(row["id"], row["revision"], row["title"], row["row"]) for row in rows] == [
        ("NA", "1", 'a "b", c', "1"),
        ("007", "1", "'=1+1", "2"),
        ("bad", "", "", "3"),
    ]


def test_a_table_of_results():
    """V = 198 and H = 67.21, so the factor on sliding is 198 μ/67.21, against 1.5. The thrust on D is ½·18·3²/3."""
    gravity = {"type": "gravity", "height": 5, "top_width": 0.6, "base_width": 2.7, "gamma": 17.5, "phi": 32}
    rows = [
        gravity | {"id": "NA", "base_friction": 0.6, "chainage": "0+020"},
        gravity | {"id": "007", "base_friction": 0.5},
        {"id": "=D", "type": "pressure", "height": 3, "gamma": 18, "phi": 30},
    ]
    table = wallcalc.table(map(wallcalc.analyse, wallcalc.read(pd.DataFrame(rows))))
    assert list(table["id"]) == ["NA", "007", "=D"]
    assert list(table["verdict"]) == ["INCOMPLETE", "FAIL", "INFO"]
    assert list(table["failed_checks"]) == ["", "sliding", ""]
    assert table["chainage"][0] == "0+020"
    for name in ("utilisation", "utilisation.sliding"):
        assert list(table[name]) == pytest.approx([0.849, 1.018, float("nan")], abs=1e-3, nan_ok=True)
    assert table["stability.fs_sliding"][0] == pytest.approx(1.768, abs=1e-3)
    assert table["retained.force"][2] == pytest.approx(27)


def test_a_table_of_no_results_has_its_columns():
    table = wallcalc.table([])
    assert (len(table), table.columns[0]) == (0, "id")


def test_neither_check_nor_an_unchanged_night_imports_pandas(tmp_path):
    commands.schedule(tmp_path, {"A": 3})
    night = ("run", "walls.csv", "-o", "out", "--html")
    assert commands.wallcalc(tmp_path, *night).returncode == 0
    for arguments in (("check", "walls.csv"), night):
        line = [sys.executable, "-X", "importtime", "-m", "wallcalc", *arguments]
        done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=True)
        imported = {each.rpartition("|")[2].strip() for each in done.stderr.splitlines()}
        assert "pydantic" in imported
        assert not imported & {"pandas", "jinja2", "weasyprint"}
