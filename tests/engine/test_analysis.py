"""Edges of the calculation, each against a derivation in its own text."""

import json

import pytest
from tests.validation.walls import random_wall

from wallcalc.engine import analyse
from wallcalc.engine.views import WedgeView
from wallcalc.figures import draw
from wallcalc.model import Wall, WallError

FACE = {"type": "pressure", "height": 6, "gamma": 18, "phi": 30}
BLOCK = {"type": "gravity", "height": 3, "top_width": 1, "base_width": 1, "gamma": 18, "phi": 30, "base_friction": 0.5}


def run(wall):
    return json.loads(json.dumps(analyse(Wall.parse(wall | {"id": "a"})).to_dict(), allow_nan=False))


def checks(result):
    return {check["name"]: check for check in result["checks"]}


def test_depths_that_differ_only_by_rounding_leave_no_sliver():
    layers = [{"thickness": depth, "gamma": 18, "gamma_sat": 20, "phi": phi} for depth, phi in ((1.1, 30), (2.2, 32))]
    result = run({"type": "pressure", "height": 5, "water_depth": 3.3, "layers": [*layers, {"gamma": 20, "phi": 34}]})
    assert [point["depth"] for point in result["retained"]["diagram"]] == [0, 1.1, 1.1, 3.3, 3.3, 5]


def test_a_flooded_crack_adds_its_triangle_of_water():
    """z = 2c/γ = 2 m. Soil ½·18·4² = 144; water ½·10·2² = 20, at 4 + 2/3 m."""
    result = run(FACE | {"phi": 0, "c": 18, "gamma_w": 10, "crack_water": True})["retained"]
    assert result["force"] == pytest.approx(164)
    assert result["height"] == pytest.approx((144 * 4 / 3 + 20 * 14 / 3) / 164)


def test_beyond_the_middle_third_the_pressure_is_a_triangle():
    """W = 72 and M_O = 27, so x = (36 − 27)/72 = 1/8 and the peak is 2·72/(3/8) = 384."""
    result = run(BLOCK)
    assert (result["stability"]["toe_pressure"], result["stability"]["heel_pressure"]) == (pytest.approx(384), 0)
    assert result["status"] == "fail"


def test_a_wall_that_topples_fails_bearing_however_strong_the_ground():
    result = run(BLOCK | {"height": 5, "allowable_bearing": 1000})
    assert result["stability"]["toe_pressure"] is None
    assert not any(check["passed"] for check in result["checks"])


def test_a_wall_that_floats_fails_every_check():
    """Under water on both sides nothing drives it sideways, but it weighs 27 against an uplift of 29.43."""
    result = run(BLOCK | {"wall_gamma": 9, "gamma_sat": 20, "water_depth": 0, "front_water_depth": 0, "c": 50})
    assert result["stability"]["vertical_force"] == pytest.approx(27 - 29.43)
    assert [name for name, check in checks(result).items() if not check["passed"]] == list(checks(result))
    assert "flotation" in checks(result)


def test_a_factor_just_under_its_limit_fails():
    """V = 144 and H = 27, so μ = 0.2805 gives 1.496."""
    result = run(BLOCK | {"top_width": 2, "base_width": 2, "base_friction": 0.2805})
    assert result["stability"]["fs_sliding"] == pytest.approx(1.496)
    assert not checks(result)["sliding"]["passed"]


def test_a_factor_with_nothing_driving_it_is_null():
    result = run(BLOCK | {"phi": 0, "c": 50})
    assert (result["stability"]["fs_sliding"], result["stability"]["fs_overturning"]) == (None, None)
    assert result["what_if"]["water_at_top"]["change_percent"] is None
    assert any("no thrust" in warning for warning in result["warnings"])


def test_what_lacks_data_is_listed_and_never_passed():
    result = run(BLOCK | {"base_friction": None})
    assert {"sliding", "bearing"} <= set(result["not_checked"])
    assert set(checks(result)) == {"overturning", "eccentricity"}


def test_the_lower_of_two_bearing_limits_governs():
    assert checks(run(BLOCK | {"allowable_bearing": 200, "ultimate_bearing": 450}))["bearing"]["capacity"] == 150
    assert checks(run(BLOCK | {"allowable_bearing": 100, "ultimate_bearing": 450}))["bearing"]["capacity"] == 100


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"slope": 31}, "slope", "give the real ground line as ground"),
        ({"slope": 25, "strength_factor": 1.5, "method": "coulomb"}, "slope", "mobilised"),
        ({"slope": 31, "method": "trial_wedge"}, "slope", "ground"),
        ({"back_angle": -5}, "back_angle", "coulomb or trial_wedge"),
        ({"method": "coulomb", "wall_friction": 31}, "wall_friction", "at most 30"),
        ({"state": "passive", "method": "coulomb", "phi": 45, "wall_friction": 40, "slope": 30}, "method", "no plane"),
        ({"gamma": 9, "water_depth": 1}, "layer1_gamma_sat", "heavier than water"),
    ],
)
def test_a_wall_with_no_solution_names_the_field_and_the_way_on(changes, field, words):
    with pytest.raises(WallError, match=words) as caught:
        run(FACE | changes)
    assert caught.value.faults[0].field == field


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"wall_friction": 15}, "wall_friction is given but not used"),
        ({"wedge_force": 15}, "wedge_force is given but not used"),
        ({"water_depth": 2}, "no gamma_sat"),
        ({"state": "passive", "method": "coulomb", "wall_friction": 15}, "φ/3"),
        ({"thickness": 4}, "continue down"),
    ],
)
def test_warnings(changes, words):
    assert run(FACE)["warnings"] == []
    assert any(words in warning for warning in run(FACE | changes)["warnings"])


@pytest.mark.parametrize("seed", range(25))
def test_the_force_polygon_of_the_worked_wedge_closes_on_the_searched_maximum(seed):
    wall = random_wall(seed, "pressure", "trial_wedge") | {"id": "a", "wedge_force": 10 * (seed % 2)}
    views = [view for view in analyse(Wall.parse(wall)).views if isinstance(view, WedgeView)]
    for view in views:
        assert sum(force.dx for force in view.forces) == pytest.approx(0, abs=1e-9 * view.thrust)
        assert sum(force.dy for force in view.forces) == pytest.approx(0, abs=1e-9 * view.thrust)
        best = (min if view.passive else max)(thrust for _, thrust in view.curve)
        assert view.thrust == pytest.approx(best, rel=1e-6)


def test_a_surcharged_cliff_can_be_drawn():
    result = analyse(Wall.parse(FACE | {"id": "a", "method": "trial_wedge", "surcharge": 5, "ground": [[0.01, -12]]}))
    assert "`q_Q` = 5 kPa" in [label.text.replace("\u00a0", " ") for label in draw(result.views[0], "si").labels]
