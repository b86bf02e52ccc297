from pathlib import Path

import wallcalc
from wallcalc.batch.outcome import Verdict


def test_a_summary_names_the_check_that_governs_the_package():
    wall = next(
        each for each in wallcalc.read(Path(__file__).parents[2] / "inputs" / "codes.json") if each.id == "IS-1"
    )
    result = wallcalc.analyse(wall)
    assert max(result.checks, key=lambda check: check.utilisation).detail
    assert Verdict.of(result.to_dict()).governing.name == result.governing.name
