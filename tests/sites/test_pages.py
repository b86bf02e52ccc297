"""Walls with every feature of a site thrown together: their working, their words, their figures and their units."""

import json

import pytest
from pytest import approx
from tests.figures.test_figures import check_labels
from tests.report.printed import assert_calculable
from tests.sites.walls import analysed, any_wall, checks, in_us_units
from tests.test_wording import names_in, only_printed

from wallcalc import figures
from wallcalc.report.wording import in_words

STABILITY = ("sliding", "overturning", "eccentricity", "bearing", "embedment")


@pytest.mark.parametrize("seed", range(18))
def test_a_checker_can_follow_it(seed):
    assert_followable(any_wall(seed))


def assert_followable(wall):
    result = analysed(wall)
    json.dumps(result.to_dict(), allow_nan=False)
    assert_calculable(result.sheet, result.wall.units)
    assert [text for text in map(in_words, (*only_printed(result), *result.warnings)) if names_in(text)] == []
    for view in result.views:
        check_labels(figures.draw(view, result.wall.units))


@pytest.mark.parametrize("seed", [1, 2, 3, 6, 7, 8, 9])
def test_us_units_give_the_same_stability(seed):
    wall = any_wall(seed) | {"gamma_w": 9.81, "min_fluid_pressure": 5}
    if wall["type"] != "sheet_pile":
        wall |= {"wall_gamma": 24} | ({"masonry_gamma": 18} if "masonry_strength" in wall else {})
    wall |= {"barrier_length": 0.3} if "barrier_load" in wall else {}
    metric, imperial = checks(analysed(wall)), checks(analysed(in_us_units(wall)))
    names = metric.keys() & STABILITY
    assert names
    assert {n: imperial[n].utilisation for n in names} == approx({n: metric[n].utilisation for n in names}, rel=5e-3)
