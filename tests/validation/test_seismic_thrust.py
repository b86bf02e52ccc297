"""The seismic thrust: Mononobe-Okabe, the seismic wedge, Wood, and what happens in front of the wall."""

from math import radians, tan

import numpy as np
import pytest
from tests.validation import brute_wedge as brute
from tests.validation.earth import FOOT, POUND, coefficients, in_us_units, require_printable, shaken, still
from tests.validation.test_wedge_loads import line, random_loads, strip
from tests.validation.walls import Dice, random_ground, random_wall

from wallcalc.engine.earth import seismic
from wallcalc.model import WallError
from wallcalc.sheet.sheet import Sheet

SAND = {"height": 6, "layers": [{"gamma": 18, "phi": 30}]}
WEDGE = {"method": "trial_wedge"}
LAYERS = [{"thickness": 2.5, "gamma": 17, "phi": 30}, {"gamma": 20, "phi": 36}]


def test_das_example_13_9():
    found = shaken({"method": "coulomb", "height": 4, "layers": [{"gamma": 15.5, "phi": 30}], "wall_friction": 15}, 0.2)
    assert found.coefficient.value == pytest.approx(0.452, abs=5e-4)
    assert found.force.value == pytest.approx(56.0, abs=0.1)


@pytest.mark.parametrize("seed", range(20))
def test_the_wedge_and_brute_force_equal_mononobe_okabe(seed):
    dice = Dice(seed)
    wall = {"height": dice.between(2, 9), "layers": [{"gamma": 18, "phi": dice.between(30, 40)}]}
    wall |= {"slope": dice.between(-8, 10), "back_angle": dice.between(-10, 15), "wall_friction": dice.between(0, 15)}
    wall |= dice.sometimes(0.5, surcharge=15) | dice.sometimes(0.3, state="passive")
    kh, kv = dice.between(0.15, 0.25), dice.choice([-0.08, 0, 0.08])
    formula, wedge = (shaken(wall | {"method": method}, kh, kv) for method in ("coulomb", "trial_wedge"))
    assert wedge.force.value == pytest.approx(formula.force.value, rel=1e-7)
    assert wedge.coefficient.value == pytest.approx(formula.coefficient.value, rel=1e-7)
    assert brute.thrust(wall, kh=kh, kv=kv) == pytest.approx(formula.force.value, rel=1e-4)


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("slope", [-10, 0, 12])
def test_rankine_keeps_its_thrust_parallel_to_the_slope(state, slope):
    wall = SAND | {"slope": slope, "state": state, "surcharge": 10}
    assert shaken(wall, 0).increment.value == pytest.approx(0, abs=1e-9)
    found = shaken(wall, 0.15)
    rough = wall | {"wall_friction": -slope if state == "passive" else slope}
    assert (found.force.value, found.lean.value) == pytest.approx((brute.thrust(rough, kh=0.15), slope), rel=1e-4)


@pytest.mark.parametrize("method", ["rankine", "coulomb", "trial_wedge"])
@pytest.mark.parametrize("seed", range(4))
def test_the_increment_vanishes_with_kh_grows_with_it_and_prints(seed, method):
    wall = random_wall(seed, ("pressure", "gravity", "cantilever")[seed % 3], method) | {"state": "active"}
    wall |= {"slope": min(wall.get("slope", 0), 8)} | ({"loads": random_loads(Dice(seed), 5)} if seed % 2 else {})
    sheet = Sheet()
    tiny, small, large = shaken(wall, 1e-7), shaken(wall, 0.04), shaken(wall, 0.08, -0.03, sheet)
    assert tiny.increment.value < 1e-4 * large.increment.value
    assert 0 < small.increment.value < large.increment.value
    assert large.force.value == pytest.approx(still(wall).force + large.increment.value)
    require_printable(sheet)


@pytest.mark.parametrize("seed", range(10))
def test_loads_water_and_broken_ground_agree_with_brute_force(seed):
    dice = Dice(seed)
    wall = WEDGE | {"height": 6, "layers": [{"gamma": 18, "gamma_sat": 21, "phi": 35}], "water_depth": 4}
    wall |= {"ground": random_ground(seed, 6), "loads": random_loads(dice, 6), "back_angle": dice.between(-8, 12)}
    wall |= {"wall_friction": 12, "surcharge": 8} | dice.sometimes(0.3, state="passive")
    kv = dice.choice([-0.05, 0.05])
    assert shaken(wall, 0.18, kv).force.value == pytest.approx(brute.thrust(wall, kh=0.18, kv=kv), rel=1e-4)


def test_layers_under_rankine_take_the_difference_of_two_wedges():
    wall = SAND | {"layers": LAYERS}
    expected = brute.layered(wall, kh=0.2, kv=-0.1) - brute.layered(wall)
    assert shaken(wall, 0.2, -0.1).increment.value == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("phi", "c"), [(28, 8), (20, 25), (0, 40)])
def test_the_seismic_crack_is_the_worst_of_all_cracks(phi, c):
    wall = WEDGE | SAND | {"layers": [{"gamma": 18, "phi": phi, "c": c}]}
    worst = max(brute.thrust(wall, 0, crack, 0.2, -0.1, 1500) for crack in np.linspace(0, 5, 101))
    assert shaken(wall, 0.2, -0.1).force.value == pytest.approx(worst, rel=0.01)


def test_submerged_soil_is_shaken_with_its_water():
    # As dry soil of weight γ′, with kh times γ_sat/γ′.
    wet = shaken(SAND | {"layers": [{"gamma_sat": 20, "phi": 34}], "gamma_w": 10, "water_depth": 0}, 0.15)
    assert wet.force.value == pytest.approx(shaken(SAND | {"layers": [{"gamma": 10, "phi": 34}]}, 0.3).force.value)
    assert "liquefaction" in wet.cautions[0]


def test_the_mass_of_an_elastic_load_adds_and_never_relieves():
    bare = shaken(SAND, 0.2).increment.value
    wall = SAND | {"loads": [strip(30, 1, 4)]}
    assert shaken(wall, 0.2).increment.value == pytest.approx(brute.thrust(wall, kh=0.2) - brute.thrust(wall), rel=1e-4)
    assert shaken(wall, 0.2).increment.value > bare
    for offset in (0, 0.5, 2, 5, 40):
        assert shaken(SAND | {"loads": [line(60, offset)]}, 0.2).increment.value >= bare


def test_a_lightened_soil_never_lowers_the_thrust():
    found = shaken(SAND, 0.02, 0.2)
    assert (found.increment.value, found.force.value) == pytest.approx((0, 108))


@pytest.mark.parametrize("method", ["rankine", "trial_wedge"])
@pytest.mark.parametrize("soil", [{"gamma": 18, "phi": 32}, {"gamma": 18, "phi": 28, "c": 6}])
def test_split_layers_and_us_units_change_nothing(method, soil):
    wall = {"method": method, "height": 6, "layers": [soil], "slope": 6, "surcharge": 10, "loads": [strip(20, 1, 2)]}
    added = shaken(wall, 0.15, 0.05).increment.value
    assert shaken(wall | {"layers": [soil | {"thickness": 2}, soil]}, 0.15, 0.05).increment.value == pytest.approx(
        added
    )
    assert shaken(in_us_units(wall), 0.15, 0.05).increment.value == pytest.approx(added * FOOT / POUND)


@pytest.mark.parametrize(
    "given", [{"ka": 1 / 3}, {"fluid_pressure": 6}, {"ka": 0.45, "phi": 30}, {"fluid_pressure": 7, "phi": 30, "c": 40}]
)
def test_a_reported_coefficient_takes_the_increment_of_its_friction_angle(given):
    wall, sheet = SAND | {"layers": [{"gamma": 18, **given}]}, Sheet()
    found = shaken(wall, 0.2, sheet=sheet)
    assert found.increment.value == pytest.approx(brute.thrust(SAND, kh=0.2) - 108, rel=1e-4)
    assert found.force.value == pytest.approx(still(wall).force + found.increment.value)
    require_printable(sheet)


@pytest.mark.parametrize(
    ("changes", "kh", "field", "words"),
    [
        ({"slope": 20}, 0.2, "slope", "give the real ground line as ground"),
        ({}, 0.6, "kh", "level ground slides"),
        (WEDGE, 0.6, "kh", "slide by itself"),
        (WEDGE, tan(radians(30.01)), "kh", "slide by itself"),
        (WEDGE | {"state": "passive"}, 0.6, "kh", "slide by itself"),
        (WEDGE | {"slope": 20}, 0.2, "kh", "real ground line"),
        (WEDGE | {"ground": [[4, 2]]}, 0.58, "kh", "slide by itself"),
        ({"water_depth": 0}, 0.3, "kh", "slide by itself"),
        ({"layers": [{"gamma": 18, "phi": 0, "c": 15}]}, 0.3, "kh", "slide by itself"),
        (WEDGE | {"back_angle": 40, "wall_friction": 30}, 0.45, "kh", "no plane wedge"),
        ({"method": "coulomb", "back_angle": 40, "wall_friction": 30}, 0.45, "kh", "no plane wedge"),
    ],
)
def test_a_thrust_without_limit_is_a_fault(changes, kh, field, words):
    with pytest.raises(WallError, match=words) as caught:
        shaken(SAND | changes, kh)
    assert caught.value.faults[0].field == field


def test_just_inside_the_limit_there_is_an_answer():
    kh = tan(radians(29.9))
    assert shaken(SAND | WEDGE, kh).force.value == pytest.approx(shaken(SAND, kh).force.value)


def test_wood():
    # 2 m at 18 and 4 m at 21 average 20, and 0.2 × 20 × 6² = 144.
    wall = {"state": "at_rest", "height": 6, "layers": [{"gamma": 18, "gamma_sat": 21, "phi": 30}], "water_depth": 2}
    sheet = Sheet()
    found = shaken(wall | {"surcharge": 10}, 0.2, 0.1, sheet)
    assert (found.increment.value, found.lean.value) == pytest.approx((144, 0))
    assert any("surcharge" in caution for caution in found.cautions)
    require_printable(sheet)


@pytest.mark.parametrize("soil", [{"phi": 32}, {"phi": 22, "c": 8}, {"phi": 0, "c": 25}])
@pytest.mark.parametrize("water", [None, 0.8])
@pytest.mark.parametrize("kv", [0, 0.1])
def test_the_passive_share_agrees_with_brute_force(soil, water, kv):
    layers, sheet = [{"gamma": 18, "gamma_sat": 20, **soil}], Sheet()
    site = still(SAND | {"layers": layers, "embedment": 2} | ({"front_water_depth": 4 + water} if water else {})).site
    front = {"state": "passive", "height": 2, "layers": layers} | ({"water_depth": water} if water else {})
    expected = brute.thrust(front, kh=0.2, kv=kv) / brute.thrust(front)
    assert seismic.passive_share(sheet, site, *coefficients(0.2, kv)).value == pytest.approx(expected, rel=1e-4)
    require_printable(sheet)


BASED = SAND | {"type": "gravity", "top_width": 1, "base_width": 3, "passive_fraction": 1}


@pytest.mark.parametrize("embedment", [0, 0.5])
def test_the_passive_share_reaches_the_foot_of_a_key(embedment):
    # The water behind submerges the soil below the underside, and so the whole of the key.
    key = {"embedment": embedment, "key_depth": 1, "key_width": 0.4, "key_offset": 0, "water_depth": 5}
    sheet, front = Sheet(), SAND | {"state": "passive", "height": embedment + 1, "water_depth": embedment}
    share = seismic.passive_share(sheet, still(BASED | key | {"front_water_depth": 9}).site, *coefficients(0.2, 0))
    assert share.value == pytest.approx(brute.thrust(front, kh=0.2) / brute.thrust(front), rel=1e-4)
    require_printable(sheet)


def test_the_passive_share_of_a_foundation_is_tried_undrained_too():
    site = still(BASED | {"embedment": 2, "foundation": {"gamma": 18, "phi": 40, "cu": 5}}).site
    sheet, front = Sheet(), {"state": "passive", "height": 2, "layers": [{"gamma": 18, "phi": 0, "c": 5}]}
    share = seismic.passive_share(sheet, site, *coefficients(0.25, 0))
    assert share.value == pytest.approx(brute.thrust(front, kh=0.25) / brute.thrust(front), rel=1e-4)
    require_printable(sheet)


def test_the_passive_share_stays_between_0_and_1():
    site = still(SAND | {"embedment": 2}).site
    cases = (0, 0), (0.02, -0.2), (0.7, 0)
    assert [seismic.passive_share(Sheet(), site, *coefficients(*case)).value for case in cases] == [1, 1, 0]


def test_westergaard():
    # 3 m of free water over 1 m of ground: 7/12 × 0.2 × 10 × 3² = 10.5, at 1 + 0.4 × 3.
    wall, kh = SAND | {"embedment": 1, "gamma_w": 10}, coefficients(0.2, 0)[0]
    force, height = seismic.westergaard(Sheet(), still(wall | {"front_water_depth": 2}).site, kh)
    assert (force.value, height.value) == pytest.approx((10.5, 2.2))
    assert seismic.westergaard(Sheet(), still(wall | {"front_water_depth": 5.5}).site, kh) is None
