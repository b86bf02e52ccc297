"""Load cases that keep a wall on the safe side, against hand derivations and against plainer walls."""

import random
from math import radians, tan

import pytest
from tests.report.printed import assert_calculable

from wallcalc.engine import analyse
from wallcalc.engine.analysis import screen, screen_members
from wallcalc.model import Wall

SHAPE = {"type": "cantilever", "height": 4, "base_thickness": 0.4, "stem_bottom": 0.4, "toe_width": 1, "heel_width": 2}
WALL = SHAPE | {"gamma": 18, "phi": 30, "base_friction": 0.5, "allowable_bearing": 200}
BLOCK = {"type": "gravity", "height": 4, "top_width": 0.8, "base_width": 2.6, "gamma": 18, "phi": 30}
BLOCK |= {"base_friction": 0.5, "allowable_bearing": 200, "concrete_strength": 20}
BARS = {"concrete_strength": 30, "steel_strength": 500}
CODES = ("working_stress", "ibc", "is456", "aashto_lrfd", "ec7_da1", "ec7_da2", "ec7_da3")
METHODS = ("rankine", "coulomb", "trial_wedge")
LOADED = ("sliding", "overturning", "eccentricity", "bearing", "body_tension", "body_compression", "body_shear")


def run(values):
    return analyse(Wall.parse({"id": "W"} | values))


def check(values, name):
    return next(each for each in run(values).checks if each.name == name)


def effects(values):
    """The utilisations of stability and of a gravity wall's body, and the forces in the members."""
    result = run(values)
    found = {each.name: each.utilisation for each in result.checks if each.name in LOADED}
    members = result.groups.get("reinforcement", {})
    return found | {
        (name, effect): members[name][effect]
        for name in ("stem", "toe", "heel")
        for effect in ("moment", "shear")
        if name in members
    }


def worse(*found):
    return {name: max(each[name] for each in found) for name in found[0]}


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("wall", [WALL | BARS, BLOCK])
def test_soil_over_the_toe_counts_where_it_does_harm(wall, code):
    wall = wall | {"code": code, "embedment": 1.8, "surcharge": 10, "ultimate_bearing": 600}
    either = worse(effects(wall | {"toe_soil": True}), effects(wall | {"toe_soil": False}))
    assert effects(wall) == pytest.approx(either, rel=1e-3)
    assert run(wall).groups["stability"] == run(wall | {"toe_soil": False}).groups["stability"]


@pytest.mark.parametrize("method", METHODS)
def test_stiff_clay_presses_as_the_minimum_fluid(method):
    wall = WALL | BARS | {"phi": 0, "c": 60, "method": method}
    assert check(wall, "sliding").demand == pytest.approx(1.5 * 5 * 4**2 / 2)
    assert check(wall, "overturning").demand == pytest.approx(2 * 5 * 4**3 / 6)
    assert effects(wall)["stem", "moment"] == pytest.approx(1.6 * 5 * 3.6**3 / 6)
    assert run(wall).to_dict()["retained"]["force"] == 0
    assert check(wall | {"min_fluid_pressure": 0}, "sliding").demand == 0


def test_the_minimum_in_us_units():
    wall = {"type": "gravity", "units": "us", "height": 10, "top_width": 2, "base_width": 5, "base_friction": 0.5}
    assert check(wall | {"gamma": 120, "phi": 0, "c": 1500}, "sliding").demand == pytest.approx(1.5 * 30 * 10**2 / 2)


def test_the_minimum_ends_where_the_pressure_overtakes_it():
    # 18z − 39 passes 5z at z = 3, and is 33 at the foot.
    assert check(WALL | {"phi": 0, "c": 19.5}, "sliding").demand == pytest.approx(1.5 * (15 * 3 / 2 + (15 + 33) / 2))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("code", ["working_stress", "ec7_da1"])
def test_the_minimum_is_no_more_than_the_pressure_without_cohesion(method, code):
    sand = WALL | BARS | {"phi": 38, "slope": 10, "method": method, "code": code}
    raised, bare = effects(sand | {"c": 8, "min_fluid_pressure": 12}), effects(sand)
    for name in ("sliding", "overturning", ("stem", "moment"), ("stem", "shear")):
        assert raised[name] == pytest.approx(bare[name], rel=2e-3)


def test_a_flooded_crack_counts_towards_the_minimum():
    wall = WALL | {"phi": 0, "c": 60, "crack_water": True}
    assert check(wall, "sliding").demand == pytest.approx(1.5 * 9.81 * 4**2 / 2)


def test_is_456_takes_the_whole_uplift():
    # Concrete 2.8 m², soil 7.2 m², and 2 m of water at the heel.
    wall = WALL | {"code": "is456", "gamma_sat": 18, "water_depth": 2}
    weight, uplift = 2.8 * 24 + 7.2 * 18, 9.81 * 2 * 3.4 / 2
    assert check(wall, "sliding").capacity == pytest.approx(0.5 * (0.9 * weight - uplift))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("push", "moment"), [(10, -30), (10, -70), (-10, 70), (-10, 20), (10, 20)])
def test_a_push_and_a_moment_on_top_come_and_go_together(code, push, moment):
    wall = WALL | BARS | {"code": code, "surcharge": 10}
    factor = {"working_stress": 1.6, "ibc": 1.6, "is456": 1.5, "aashto_lrfd": 1.75}.get(code, 1.5)
    bare, loaded = effects(wall), effects(wall | {"top_horizontal": push, "top_moment": moment})
    assert loaded["sliding"] >= bare["sliding"] and loaded["eccentricity"] >= bare["eccentricity"]
    if 4 * push + moment < 0 and code != "aashto_lrfd":
        assert loaded["overturning"] == pytest.approx(bare["overturning"])
    if not code.startswith("ec7") and moment < 70:
        added = factor * max(3.6 * push + moment, 0)
        assert loaded["stem", "moment"] == pytest.approx(bare["stem", "moment"] + added)


@pytest.mark.parametrize("method", METHODS)
def test_the_fill_presses_down_to_the_foot_of_a_key_at_the_heel(method):
    wall = WALL | {"key_depth": 0.6, "passive_fraction": 1, "surcharge": 9, "method": method}
    assert check(wall | {"key_offset": 3}, "sliding").demand == pytest.approx(1.5 * (3 * 4.6**2 + 3 * 4.6), rel=0.004)
    assert check(wall | {"key_offset": 1}, "sliding").demand == pytest.approx(1.5 * (3 * 4**2 + 3 * 4))


def test_a_weaker_soil_and_water_press_on_a_key_at_the_heel():
    wall = WALL | {"key_depth": 0.6, "key_offset": 3, "passive_fraction": 1, "water_depth": 3, "gamma_sat": 19.81}
    wall |= {"foundation": {"gamma": 18, "gamma_sat": 19.81, "phi": 20}}
    above = 27 + (54 + 64) / 6 + 9.81 / 2
    on_key = tan(radians(35)) ** 2 * (64 + 3) * 0.6 + 9.81 * 0.6
    assert check(wall, "sliding").demand == pytest.approx(1.5 * (above + on_key))


@pytest.mark.parametrize("seed", range(14))
def test_every_such_case_can_be_followed_and_the_screens_agree(seed):
    pick = random.Random(seed)
    values = (WALL | BARS | {"key_depth": 0.5, "key_offset": 3}, BLOCK)[seed % 2] | {"id": "W", "code": CODES[seed % 7]}
    values |= {"method": METHODS[seed % 3], "c": pick.choice((4, 15, 40)), "embedment": 1.5, "passive_fraction": 0.5}
    options = {"slope": 8, "surcharge": 10, "water_depth": 2, "front_water_depth": 3, "kh": 0.1, "crack_water": True}
    values |= {name: value for name, value in options.items() if pick.random() < 0.5}
    wall = Wall.parse(values | {"top_horizontal": 5, "top_moment": -8})
    result = analyse(wall)
    assert_calculable(result.sheet)
    quick = (*screen(wall), *(screen_members(wall) if wall.type == "cantilever" else ()))
    full = {each.name: each.utilisation for each in result.checks}
    assert {each.name: each.utilisation for each in quick} == pytest.approx({e.name: full[e.name] for e in quick})
