"""What every code must hold to, and each code's figures against its sources."""

import re
from dataclasses import replace
from math import cos, radians, sin
from typing import get_args

import pytest

from wallcalc.codes import CODES, Action
from wallcalc.model.wall_fields import CodeName
from wallcalc.sheet.term import Term

every_code = pytest.mark.parametrize("code", CODES)


def listed(code, at_rest=False, **overrides):
    factors = {f.name: replace(f, value=overrides.get(f.name, f.value)) for f in CODES[code].factors}
    return CODES[code].combine(factors, at_rest)


def made(code, **overrides):
    return {each.name: each for each in listed(code, **overrides)}


def push(combination, action):
    return combination.on(action).push.value


def weight(combination, action):
    return combination.on(action).weight.value


def allowed(limit):
    return limit.allowed(Term(1.0)).value


def test_every_name_has_a_code():
    assert set(get_args(CodeName)) == set(CODES)


@every_code
def test_factors_are_well_formed(code):
    factors = CODES[code].factors
    assert len({factor.name for factor in factors}) == len(factors)
    for factor in factors:
        assert re.fullmatch(r"[a-z][a-z0-9_]*", factor.name)
        assert factor.least <= factor.value <= factor.most


def test_a_shared_name_has_one_meaning_and_one_range():
    seen = {}
    for factor in (factor for code in CODES.values() for factor in code.factors):
        sense = factor.description, factor.symbol, factor.least, factor.most
        assert seen.setdefault(factor.name, sense) == sense


@every_code
def test_every_factor_changes_something(code):
    for factor in CODES[code].factors:
        if factor != CODES[code].adhesion_cap:
            other = {factor.name: factor.most if factor.value == factor.least else factor.least}
            assert any(listed(code, rest, **other) != listed(code, rest) for rest in (False, True)), factor.name


@every_code
@pytest.mark.parametrize("bound", ["value", "least", "most"])
def test_no_accepted_override_breaks_a_combination(code, bound):
    combinations = listed(code, **{factor.name: getattr(factor, bound) for factor in CODES[code].factors})
    assert len({each.name for each in combinations}) == len(combinations)
    for each in combinations:
        assert ":" not in each.name
        assert len(each.name) <= 16
        assert push(each, Action.EARTH) >= max(0 if each.standby else 1, weight(each, Action.EARTH))
        assert weight(each, Action.WALL) > 0
        for limit in filter(None, (each.sliding, each.passive, each.overturning, each.bearing)):
            assert 0 < allowed(limit) <= 1


@every_code
@pytest.mark.parametrize("shaken", [False, True])
def test_every_check_is_made_with_and_without_an_earthquake(code, shaken):
    combinations = [each for each in listed(code) if bool(each.quake) == shaken]
    for check in ("sliding", "eccentricity", "bearing", "allowable", "structural"):
        assert any(getattr(each, check) for each in combinations), check
    assert any(each.overturning for each in combinations) == (code != "aashto_lrfd")
    assert all(weight(each, Action.WALL) <= 1 for each in combinations if each.sliding or each.overturning)
    assert {allowed(each.allowable) for each in combinations if each.allowable} == {1}


@every_code
def test_the_first_combination_is_unfactored_and_static(code):
    first = listed(code)[0]
    assert not (first.loads.keys() - {Action.WIND} or first.quake or first.strengths or first.overdig)


@pytest.mark.parametrize(
    ("code", "name", "sliding", "overturning", "earthquake"),
    [
        ("working_stress", "Service", 1.5, 2.0, 1),
        ("working_stress", "Seismic", 1.1, 1.5, 1),
        ("ibc", "Service", 1.5, 1.5, 1),
        ("ibc", "Seismic", 1.1, 1.1, 0.7),
        ("is456", "Service", 1.4 / 0.9, 1.4 / 0.9, 1),
        ("is456", "Seismic", 1.4 / 0.9, 1.4 / 0.9, 1),
    ],
)
def test_overall_factors_of_safety(code, name, sliding, overturning, earthquake):
    each = made(code)[name]
    assert (1 / allowed(each.sliding), 1 / allowed(each.overturning)) == pytest.approx((sliding, overturning))
    assert push(each, Action.SEISMIC) == earthquake


@pytest.mark.parametrize(
    ("code", "name", "factors"),  # wall, soil, earth pressure, surcharge pressure, earthquake
    [
        ("ibc", "1.2D + 1.6H", (1.2, 1.2, 1.6, 1.6, 1)),
        ("ibc", "0.9D + 1.6H + E", (0.9, 0.9, 1.6, 1.6, 1)),
        ("is456", "1.5(D + L)", (1.5, 1.5, 1.5, 1.5, 1)),
        ("is456", "1.2(D + L + E)", (1.2, 1.2, 1.2, 1.2, 1.2)),
        ("is456", "1.5(D + E)", (1.5, 1.5, 1.5, 0, 1.5)),
        ("is456", "0.9D + 1.5E", (0.9, 0.9, 1.5, 0, 1.5)),
        ("ec7_da1", "DA1-1a", (1, 1, 1.35, 1.5, 1)),
        ("ec7_da1", "DA1-2", (1, 1, 1, 1.3, 1)),
        ("ec7_da3", "DA3b", (1.35, 1, 1, 1.3, 1)),
        ("ec7_da2", "EQU", (0.9, 0.9, 1.1, 1.5, 1)),
    ],
)
def test_load_factors(code, name, factors):
    each = made(code)[name]
    pushes = (push(each, action) for action in (Action.EARTH, Action.VARIABLE, Action.SEISMIC))
    assert (weight(each, Action.WALL), weight(each, Action.SOIL), *pushes) == factors


@pytest.mark.parametrize(
    ("name", "vertical", "overturning"),
    [
        ("Service I", 20.53, 33.30),
        ("Strength Ia", 19.86, 52.33),
        ("Strength Ib", 27.78, 52.33),
        ("Strength IV", 27.57, 35.69),
    ],
)
def test_aashto_against_colorado_example_11(name, vertical, overturning):
    """Colorado DOT, Bridge Design Manual (2023), in kips and feet.

    The rail's 0.49 and the traffic's 0.98 are inferred from the first two totals, so the other two test the weights.
    """
    each = made("aashto_lrfd")[name]
    down = {
        Action.WALL: 5.54,
        Action.TOP_PERMANENT: 0.49,
        Action.SOIL: 11.69,
        Action.EARTH: 1.83,
        Action.VARIABLE: 0.98,
    }
    moments = {Action.EARTH: 4.39 * 5.42, Action.VARIABLE: 1.17 * 8.125}
    assert sum(weight(each, action) * size for action, size in down.items()) == pytest.approx(vertical, abs=0.02)
    assert sum(push(each, action) * size for action, size in moments.items()) == pytest.approx(overturning, abs=0.02)


def test_aashto_shares_an_earthquake_between_thrust_and_inertia():
    quakes = [each.quake for each in listed("aashto_lrfd") if each.quake]
    assert [(quake.thrust.value, quake.inertia.value) for quake in quakes] == [(1, 0.5), (0.5, 1)]


def test_the_vertical_thrust_is_held_lower_only_on_a_light_wall():
    found = made("aashto_lrfd", earth_vertical=0.9)
    assert (push(found["Strength Ia"], Action.EARTH), weight(found["Strength Ia"], Action.EARTH)) == (1.5, 0.9)
    assert weight(found["Strength Ib"], Action.EARTH) == 1.5


@pytest.mark.parametrize(("code", "name"), [("ec7_da1", "DA1-1b"), ("ec7_da2", "DA2b")])
def test_eurocode_against_the_jrc_example(code, name):
    """Eurocode 7: Geotechnical Design, Worked examples (2013), A.4. Both thrusts lean at 20°."""
    each = made(code)[name]
    thrust = push(each, Action.EARTH) * 201 + push(each, Action.VARIABLE) * 13.9
    weights = weight(each, Action.WALL) * 183 + weight(each, Action.SOIL) * 274
    assert thrust * cos(radians(20)) == pytest.approx(274.6, abs=0.2)
    assert weights + thrust * sin(radians(20)) == pytest.approx(716.9, abs=0.2)


def test_each_approach_puts_its_margin_in_its_own_place():
    weakened = {name for code in CODES for name, each in made(code).items() if each.strengths and not each.quake}
    assert weakened == {"DA1-2", "DA3a", "DA3b", "EQU"}
    second, third = made("ec7_da2")["DA2a"], made("ec7_da3")["DA3a"]
    assert [1 / allowed(each) for each in (second.bearing, second.sliding, second.passive)] == pytest.approx(
        [1.4, 1.1, 1.4]
    )
    assert (push(third, Action.TOP_VARIABLE), push(third, Action.VARIABLE)) == (1.5, 1.3)


def test_a_raised_permanent_factor_never_helps_sliding():
    sliding = [each for each in listed("ec7_da1", a2_permanent=1.2) if each.sliding]
    assert {weight(each, Action.SOIL) for each in sliding} == {1}
