"""The cases that keep a pile on the safe side: the minimum pressure, water in front, and seepage."""

import pytest
from tests.piles import slices
from tests.report.printed import assert_calculable

from wallcalc.engine import analyse
from wallcalc.engine.piles.embedment import least_embedment
from wallcalc.model import Wall

WET = {"retained_height": 5, "layers": [{"gamma": 19, "gamma_sat": 19, "phi": 35}], "fs_passive": 1, "water_depth": 2}
CLAY = {"retained_height": 4, "layers": [{"gamma": 19, "phi": 0, "c": 60}]}


def wall(values):
    return Wall.parse({"id": "P", "type": "sheet_pile"} | values)


def pile(values):
    return analyse(wall(values)).groups["sheet_pile"]


def test_cohesion_alone_does_not_hold_a_pile_up():
    found, expected = pile(CLAY), slices.solve(CLAY, least=5)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=0.003)
    assert found["max_moment"] > 5 * 4**3 / 6
    assert pile(CLAY | {"min_fluid_pressure": 0})["max_moment"] == 0


def test_soil_in_front_is_tried_submerged_where_only_the_water_behind_is_given():
    depth = pile(WET)["balance_embedment"]
    assert depth == pytest.approx(pile(WET | {"front_water_depth": 5})["balance_embedment"], rel=1e-3)
    assert pile(WET | {"front_water_depth": 40})["balance_embedment"] < depth


@pytest.mark.parametrize("anchor", [{}, {"anchor_depth": 1}])
def test_seepage_lengthens_a_pile_with_no_margin_on_passive_pressure(anchor):
    values = WET | {"front_water_depth": 5} | anchor
    seeping, still = (pile(values | {"seepage": each})["balance_embedment"] for each in (True, False))
    assert seeping == pytest.approx(slices.envelope(values)["balance_embedment"], rel=0.003)
    assert still == pytest.approx(slices.solve(values)["balance_embedment"], rel=0.003)
    assert seeping > 1.02 * still
    length = least_embedment(wall(values))
    assert [analyse(wall(values | {"embedment": length - less})).status for less in (0, 0.02)] == ["pass", "fail"]


@pytest.mark.parametrize("values", [CLAY, WET, WET | {"kh": 0.1, "code": "ec7_da1"}])
def test_the_working_can_be_followed(values):
    assert_calculable(analyse(wall(values)).sheet)


def test_the_diagrams_of_a_designed_pile_run_from_its_top():
    found = analyse(wall({"retained_height": 3.5, "gamma": 18, "phi": 33})).to_dict()
    assert (found["retained"]["diagram"][0]["depth"], found["front"]["diagram"][0]["depth"]) == pytest.approx((0, 3.5))
