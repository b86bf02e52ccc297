"""A record issued by an earlier version, met by one whose engine has been corrected.

The wall slides at 1.5·67.21/(198 μ): 0.85 for μ = 0.6. A factor of 2 makes that 1.13, and one of 1.6 makes it 0.91.
"""

import json
from dataclasses import replace

import pytest
from tests.batch.conftest import blank_pdf

from wallcalc.batch import manifest, program, recovery, verifying
from wallcalc.codes import CODES
from wallcalc.engine import Result
from wallcalc.model import Fault, WallError
from wallcalc.report import record
from wallcalc.version import VERSION

WALLS = {"A": {"base_friction": 0.9}, "B": {"min_fs_sliding": 1.5}, "C": {}}


@pytest.fixture
def old(nights, monkeypatch):
    with monkeypatch.context() as patch:
        for module in (record, manifest, recovery):
            patch.setattr(module, "VERSION", "0.0.9")
        patch.setattr(program, "fingerprint", lambda: "earlier")
        assert nights.run(WALLS).exit_code == 0
    return nights


def sliding_factor(monkeypatch, value):
    code = CODES["working_stress"]
    factors = (replace(code.factors[0], value=value), *code.factors[1:])
    monkeypatch.setitem(CODES, "working_stress", replace(code, factors=factors))


def results_become(monkeypatch, change):
    to_dict = Result.to_dict
    monkeypatch.setattr(Result, "to_dict", lambda result: change(to_dict(result)))


def reasons(nights, wall):
    return record.read_record((nights.out / f"walls/{wall}.pdf").read_bytes()).history[-1].reasons


def test_a_pass_that_would_now_fail_comes_first_and_is_not_damage(old, monkeypatch):
    sliding_factor(monkeypatch, 2)
    done = old.command("verify", old.out)
    first, *rest, last = done.stdout.splitlines()
    assert done.exit_code == 1
    assert first.startswith("NO LONGER PASSES: walls/C.pdf") and first.endswith("would now FAIL (sliding 1.13)")
    assert all(line.startswith("changed result: ") and "wall B" not in line for line in rest)
    assert "No file is damaged" in last


def test_a_result_that_moves_and_loses_no_pass_has_its_own_exit_code(old, monkeypatch):
    sliding_factor(monkeypatch, 1.6)
    done = old.command("verify", old.out / "walls/C.pdf")
    assert done.exit_code == 1
    assert f"Sliding: utilisation 0.85 → 0.91 (wallcalc 0.0.9 → {VERSION})" in done.stdout


def test_damage_is_told_apart_beside_changed_results(old, monkeypatch):
    sliding_factor(monkeypatch, 2)
    (old.out / "walls/A.pdf").write_bytes(b"torn")
    audit = verifying.verify(old.out)
    assert {line.partition(":")[0] for line in audit.damage} == {"walls/A.pdf"}
    assert len(audit.changed) == 1 and audit.findings[0].startswith("NO LONGER PASSES")


def test_a_difference_under_the_same_version_is_damage(nights, monkeypatch):
    nights.run(WALLS)
    sliding_factor(monkeypatch, 1.6)
    audit = verifying.verify(nights.out)
    assert (audit.exit_code, bool(audit.damage), audit.changed) == (1, True, [])


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        (record.INPUT, lambda values: values["given"].update(height=4.0)),
        (record.RESULTS, lambda values: values["checks"][0].update(passed=False)),
        (record.RESULTS, lambda values: values.pop("checks")),
    ],
)
def test_an_old_record_at_odds_with_itself_is_damaged(old, name, edit):
    with record.opened((old.out / "walls/C.pdf").read_bytes()) as reader:
        files = record.attached(reader)
    edit(values := json.loads(files[name]))
    (path := old.root / "C.pdf").write_bytes(blank_pdf(files | {name: record.as_json(values)}))
    audit = verifying.verify(path)
    assert audit.damage and not audit.changed


def test_a_pass_whose_input_is_now_refused_is_a_lost_pass(old, monkeypatch):
    def refuse(_):
        raise WallError(Fault("phi", "is too high"))

    monkeypatch.setattr(verifying, "analyse", refuse)
    audit = verifying.verify(old.out)
    assert (len(audit.lost_passes), audit.damage, audit.exit_code) == (3, [], 1)


def test_new_fields_defaults_omissions_and_passing_checks_are_no_difference(old, monkeypatch):
    def grown(values):
        checks = [check | {"novel": 1} for check in reversed(values["checks"])]
        checks.insert(1, checks[0] | {"name": "novel", "utilisation": 0.99, "passed": True})
        return values | {"novel": True, "checks": checks, "not_checked": ["novel", *values["not_checked"]]}

    results_become(monkeypatch, grown)
    resolved = record.resolved
    monkeypatch.setattr(record, "resolved", lambda wall: resolved(wall) | {"novel": 5.0, "surcharge": 1.0})
    done = old.command("verify", old.out)
    assert (done.exit_code, done.stdout[:6]) == (0, "Intact")
    assert "0 issued, 3 unchanged" in old.run().stderr
    row = old.text("summary.csv").splitlines()[3]
    assert ",pass,sliding," in row and ",novel " in row  # the package's figures, and all that is now left open


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (
            lambda v: (
                v | {"checks": [*v["checks"], v["checks"][0] | {"name": "x", "utilisation": 2.0, "passed": False}]}
            ),
            "X: is a new check, and fails (2.00)",
        ),
        (lambda v: v | {"checks": v["checks"][1:]}, "Sliding: is no longer checked"),
        (lambda v: v | {"not_checked": []}, "Settlement: is no longer listed as not checked"),
    ],
)
def test_a_new_failure_or_a_change_in_what_is_checked_is_a_difference(old, monkeypatch, change, said):
    results_become(monkeypatch, change)
    assert said in old.command("verify", old.out).stdout
    assert "3 issued" in old.run().stderr


def test_the_next_night_reissues_the_walls_that_moved_and_says_why(old, monkeypatch):
    sliding_factor(monkeypatch, 2)
    untouched = old.pdfs()[old.out / "walls/B.pdf"]
    assert old.run().exit_code == 1
    assert old.pdfs()[old.out / "walls/B.pdf"] == untouched
    assert old.names("superseded") == ["A.r1.pdf", "C.r1.pdf"]
    moved = f"Results moved under wallcalc {VERSION}"
    assert reasons(old, "C")[:3] == (moved, "Result: PASS → FAIL", "Sliding: utilisation 0.85 → 1.13")
    assert "## Newly failing\n\n- `C`" in old.text("changes.md")
    assert old.command("verify", old.out).exit_code == 0
    assert "0 issued" in old.run().stderr


def test_an_edit_on_the_same_night_does_not_hide_the_upgrade(old, monkeypatch):
    sliding_factor(monkeypatch, 2)
    old.run({name: wall | {"title": "Quay"} for name, wall in WALLS.items()})
    assert [len(reasons(old, name)) for name in "BC"] == [1, 2]
    assert "Results also moved" in reasons(old, "C")[1]


def test_a_moved_wall_that_only_leaves_out_is_stale(old, monkeypatch):
    sliding_factor(monkeypatch, 2)
    old.run(None, "--only", "B")
    assert "\nC,stale," in old.text("summary.csv")
    assert "note: walls/C.pdf: the last run marked it stale" in old.command("verify", old.out).stdout


def test_the_program_is_known_by_all_the_code_that_calculates():
    assert {"codes", "engine", "model", "sheet", "walls"} <= set(program.CALCULATING)
