"""Sheet piles against published examples, hand derivations and a solution by slices."""

from math import atan, cos, degrees, radians, sin, sqrt, tan

import numpy as np
import pytest
from tests.piles import slices

from wallcalc import render
from wallcalc.engine import analyse
from wallcalc.engine.piles.embedment import least_embedment, outcomes
from wallcalc.model import Wall, WallError

SAND = {"gamma": 18, "phi": 30}
SOFT = {"gamma": 18, "phi": 0, "c": 8}


def wall(**values):
    return Wall.parse({"id": "P", "type": "sheet_pile", "retained_height": 4} | values)


def pile(**values):
    return analyse(wall(**values)).groups["sheet_pile"]


def check(name, **values):
    return next((each for each in analyse(wall(**values)).checks if each.name == name), None)


def root(excess, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if excess(middle) > 0 else (low, middle)
    return low


DAS = {"retained_height": 5, "fs_passive": 1, "gamma": 15.9, "gamma_sat": 19.33, "phi": 32, "embedment_method": "full"}
PUBLISHED = {
    # Das, Principles of Foundation Engineering, 8th edition, as the tests of the XC program work them.
    "Das 14.1": (
        DAS | {"water_depth": 2, "front_water_depth": 2, "gamma_w": 9.80665},
        {"balance_embedment": 5.402, "max_moment": 209.573},
        0.001,
    ),
    "Das 14.1, dry": (DAS, {"balance_embedment": 0.52125 + 4.00714, "max_moment": 212.089}, 0.001),
    "Das 14.7": (
        {"retained_height": 9.15, "fs_passive": 1, "gamma": 16, "gamma_sat": 19.5, "phi": 30, "anchor_depth": 1.52}
        | {"water_depth": 3.05, "front_water_depth": 3.05, "gamma_w": 9.80665},
        {"balance_embedment": 4.0754, "anchor_force": 116.104, "max_moment": 353.014},
        0.001,
    ),
    # USS Steel Sheet Piling Design Manual (1984), pages 86 to 90. It rounds its lever arms to 0.1 ft.
    "USS": (
        {"units": "us", "retained_height": 14, "fs_passive": 1, "embedment_method": "full"}
        | {"gamma": 115, "gamma_sat": 127.4, "phi": 35, "ka": 0.27, "kp": 6.56}
        | {"water_depth": 14, "front_water_depth": 14},
        {"balance_embedment": 10.5, "max_moment": 26000},
        0.015,
    ),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_examples(name):
    values, expected, tolerance = PUBLISHED[name]
    found = pile(**values)
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=tolerance)


@pytest.mark.parametrize("seed", range(45))
def test_random_piles_agree_with_slices(seed):
    values = slices.random_pile(seed)
    result = analyse(Wall.parse(values))
    found, expected = result.groups["sheet_pile"], slices.envelope(values)
    if any("deeper balance" in warning for warning in result.warnings):
        assert found["balance_embedment"] > expected["balance_embedment"]
    else:
        assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.003, abs=0.002)
    assert result.status == "pass"
    length = least_embedment(Wall.parse(values))
    assert analyse(Wall.parse(values | {"embedment": length})).status == "pass"
    assert analyse(Wall.parse(values | {"embedment": length - 0.01})).status == "fail"


def test_a_cantilever_in_dry_sand():
    # Ka (H + D)³ = (Kp/F) D³, with Ka = 1/3 and Kp/F = 2. Shear is zero where Ka (H + x)² = 2 x².
    depth, x = 4 / (6 ** (1 / 3) - 1), 4 / (sqrt(6) - 1)
    assert pile(**SAND) == pytest.approx(
        {
            "balance_embedment": depth,
            "required_embedment": 1.2 * depth,
            "max_moment": (4 + x) ** 3 - 6 * x**3,
            "max_shear": 18 * depth**2 - 3 * (4 + depth) ** 2,
            "anchor_force": None,
        }
    )


@pytest.mark.parametrize(("code", "earth", "passive"), [("aashto_lrfd", 1.5, 0.75), ("ec7_da2", 1.35, 1 / 1.4)])
def test_factors_on_load_and_resistance(code, earth, passive):
    dug = 0.4 if code == "ec7_da2" else 0
    depth = (4 + dug) / ((9 * passive / earth) ** (1 / 3) - 1)
    assert pile(**SAND, code=code)["required_embedment"] == pytest.approx(1.2 * (dug + depth))


def test_design_approach_1_takes_the_worse_combination_for_each_result():
    ka = tan(radians(45 - degrees(atan(tan(radians(30)) / 1.25)) / 2)) ** 2
    pairs = (1.35 / 3, 3), (ka, 1 / ka)
    found = pile(**SAND, code="ec7_da1")
    assert found["balance_embedment"] == pytest.approx(0.4 + max(4.4 / ((p / a) ** (1 / 3) - 1) for a, p in pairs))
    assert found["max_moment"] == pytest.approx(max(3 * a * 4.4**3 / (1 - sqrt(a / p)) ** 2 for a, p in pairs))


def test_sloping_fill_and_wall_friction_act_by_their_horizontal_parts():
    ka = (
        cos(radians(30)) ** 2
        / (1 + sqrt(sin(radians(45)) * sin(radians(20)) / cos(radians(15)) / cos(radians(10)))) ** 2
    )
    found = pile(**SAND, method="coulomb", wall_friction=15, slope=10)
    assert found["balance_embedment"] == pytest.approx(4 / ((2 / ka) ** (1 / 3) - 1))


@pytest.mark.parametrize("offset", [0.5, 2, 5])
@pytest.mark.parametrize("anchor", [{}, {"anchor_depth": 1}])
def test_a_line_load_follows_the_elastic_curve(offset, anchor):
    x = max(offset, 1.6)
    values = {"retained_height": 4, "layers": [SAND]} | anchor
    expected = slices.solve(values, lambda z: 1.28 * 60 * x**2 * z / (x**2 + z**2) ** 2)
    found = pile(**values, loads=[{"kind": "line", "force": 60, "offset": offset, "action": "permanent"}])
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.005)


def test_water_in_the_crack_drives_a_pile_in_clay():
    values = {"retained_height": 4, "layers": [{"thickness": 4, "gamma": 18, "phi": 0, "c": 27}, SAND]}
    expected = slices.solve(
        values, lambda z: np.where(z < 3, 9.81 * z, 0) + np.where((z > 3) & (z < 4), np.maximum(54 - 13 * z, 0), 0)
    )
    found = pile(**values, crack_water=True)
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("kv", [0, 0.1])
def test_an_earthquake_by_mononobe_okabe(kv):
    def balance(kv):
        psi, phi = atan(0.25 / (1 - kv)), radians(30)
        term = sqrt(sin(phi) * sin(phi - psi) / cos(psi))
        kae, kpe = ((1 - kv) * (cos(phi - psi) / cos(psi) / (1 + sign * term)) ** 2 for sign in (1, -1))
        driving = 1 / 18 + 0.6 * (kae - 1 / 3) / 2
        return root(lambda d: driving * (4 + d) ** 3 - min(kpe, 3) / 1.1 * d**3 / 6, 0, 40)

    assert pile(**SAND, kh=0.25, kv=kv)["balance_embedment"] == pytest.approx(max(balance(kv), balance(-kv)), rel=1e-3)


def test_a_variable_load_above_the_anchor_never_helps():
    bare, loaded = pile(**SAND, anchor_depth=1), pile(**SAND, anchor_depth=1, top_horizontal=5)
    assert loaded["required_embedment"] == pytest.approx(bare["required_embedment"])
    assert loaded["max_moment"] == pytest.approx(bare["max_moment"])
    assert loaded["anchor_force"] > bare["anchor_force"] + 5


def test_a_low_anchor_has_its_greatest_moment_at_the_anchor():
    assert pile(**SAND, anchor_depth=2.7)["max_moment"] == pytest.approx(2.7**3)


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        (SOFT, "resists too little"),
        (SOFT | {"anchor_depth": 1, "embedment": 9}, "resists too little"),
        (SAND | {"anchor_depth": 3.8}, "turn the toe back"),
        (SAND | {"gamma_sat": 20, "front_water_depth": 0}, "turn the toe back"),
    ],
)
def test_where_nothing_balances_the_pile_fails_with_the_reason(values, reason):
    result = analyse(wall(**values, moment_capacity=1000))
    assert [check.passed for check in result.checks] == [False, False]
    assert reason in result.checks[0].collapse
    assert set(result.groups["sheet_pile"].values()) == {None}
    assert least_embedment(wall(**values)) is None


def test_a_pile_that_reaches_on_into_soft_clay_fails():
    values = {"anchor_depth": 1, "layers": [SAND | {"thickness": 6.5}, SOFT]}
    short, long = (analyse(wall(**values, embedment=depth)).checks for depth in (2.4, 6))
    assert [check.name for check in short if not check.passed] == ["global"]  # the circle runs through the clay
    assert not all(check.passed for check in long if check.name != "global")


def test_a_pile_through_soft_clay_takes_the_deeper_balance():
    values = {"anchor_depth": 1, "layers": [SAND | {"thickness": 6.5}, SOFT | {"thickness": 3}, SAND]}
    short, long = pile(**values, embedment=2.4), pile(**values, embedment=12)
    assert short["balance_embedment"] < 2.5 < 5.5 < long["balance_embedment"]
    assert long["max_moment"] > short["max_moment"]


def test_the_extension_must_find_soil_that_holds_the_toe():
    # In sand alone the balance is at 4.895 m, and 5.874 m is enough. Here clay starts at 4.9 m.
    def moment_left(tip):
        z = np.arange(0.00005, tip, 0.0001)
        behind, front, clay = 18 * z, 18 * np.maximum(z - 4, 0), z > 8.9
        net = np.where(clay, behind - 16 - (front + 16) / 1.5, behind / 3 - 2 * front)
        back = np.where(clay, (behind + 16) / 1.5 - (front - 16), 2 * behind - front / 3)
        turn = np.flatnonzero(np.cumsum(net) + back.sum() - np.cumsum(back) >= 0)[-1]
        return (np.where(z < z[turn], net, back) * (tip - z)).sum()

    layers = [SAND | {"thickness": 8.9}, SOFT | {"thickness": 2}, SAND]
    found = pile(layers=layers)
    assert found["balance_embedment"] == pytest.approx(4.895, abs=0.001)
    assert found["required_embedment"] == pytest.approx(5.874, abs=0.001)
    assert check("pile_toe", layers=layers).demand == pytest.approx(root(moment_left, 9, 10.9) - 4, abs=0.003)
    assert check("embedment", layers=layers, embedment=5.9).passed
    assert analyse(wall(layers=layers, embedment=5.9)).status == "fail"
    assert analyse(wall(layers=[layers[0], SOFT], embedment=12)).status == "fail"


def test_the_toe_in_stiff_clay_needs_the_length_of_two_pressure_blocks():
    # 48 kN/m at 4/3 m above the clay. Below it p = −(2c + γd) and p_r = 2c + γ(4 + d), with γ too small to count.
    layers = [SAND | {"thickness": 4}, {"gamma": 18, "phi": 0, "c": 600}]
    a, b = 1200, 1272
    most = 48 * 4 / 3 + 48**2 / (2 * a)
    expected = 48 / a + sqrt(2 * most * (1 / a + 1 / b))
    values = {"layers": layers, "fs_passive": 1, "min_fluid_pressure": 0}
    assert check("pile_toe", **values).demand == pytest.approx(expected, rel=0.005)
    assert least_embedment(wall(**values)) == 0.5


@pytest.mark.parametrize("method", ["simplified", "full"])
@pytest.mark.parametrize("code", ["working_stress", "ec7_da1"])
@pytest.mark.parametrize("below", [SAND, SOFT | {"c": 45}, SOFT | {"c": 200}])
def test_a_cantilever_requires_a_fifth_more_than_its_balance(method, code, below):
    found = pile(layers=[SAND | {"thickness": 4}, below], embedment_method=method, code=code)
    assert found["required_embedment"] == pytest.approx(1.2 * found["balance_embedment"])


@pytest.mark.parametrize("method", ["simplified", "full"])
def test_a_cantilever_in_uniform_clay(method):
    # The fill presses below 2c/γ. In the clay the net pressure is −(4c − γH). Reversed, it is 2c + γ(H + d), since the
    # clay in front is in tension.
    force, arm, a = 22**2 / 36, 22 / 54, 100 - 72

    def moment(d):
        reversal = 2 * (a * d - force) ** 2 / (3 * (a + 50 + 18 * (4 + d)))
        return force * (arm + d) - a * d**2 / 2 + reversal * (method == "full")

    depth = root(moment, force / a, 2)
    found = pile(**SOFT | {"c": 25}, fs_passive=1, embedment_method=method, min_fluid_pressure=0)
    assert (found["balance_embedment"], found["required_embedment"]) == pytest.approx((depth, 1.2 * depth), rel=1e-4)


def test_the_toe_has_a_check_only_where_it_needs_more():
    assert check("pile_toe", **SAND) is None


@pytest.mark.parametrize(
    "values", [SAND | {"kh": 0.6}, SOFT | {"c": 30, "kh": 0.3, "embedment": 12, "min_fluid_pressure": 0}]
)
def test_ground_that_slides_in_an_earthquake_fails_the_pile(values):
    # tan 30° < 0.6. In the clay, the inertia over a plane 16 m down, ½ × 0.3 × 18 × 16 kPa, is more than c.
    assert "slide by itself" in check("embedment", **values).collapse
    result = analyse(wall(**values))
    assert result.to_dict()["seismic"] is None
    assert render(result).startswith(b"%PDF")


def test_each_soil_in_front_loses_its_own_share_in_an_earthquake():
    # The greatest moment lies in the sand, whose Mononobe-Okabe coefficient owes nothing to the clay below.
    values = {"kh": 0.25, "layers": [SAND | {"thickness": 9.5}, SOFT | {"c": 900}]}
    outcome = outcomes(wall(**values, embedment=8))[-1]
    psi, phi = atan(0.25), radians(30)
    kpe = (cos(phi - psi) / cos(psi) / (1 - sqrt(sin(phi) * sin(phi - psi) / cos(psi)))) ** 2
    profile = outcome.profile.cut((), 9.5)
    assert outcome.balance.depth > 9.5
    assert profile.factors.share.value * profile.columns["p_p"][-1, 1] == pytest.approx(kpe * 18 * 5.5)


def test_the_moment_is_held_to_its_capacity():
    moment = pile(**SAND)["max_moment"]
    assert [analyse(wall(**SAND, moment_capacity=moment * k)).status for k in (1.001, 0.999)] == ["pass", "fail"]
    assert "pile_moment" in analyse(wall(**SAND)).to_dict()["not_checked"]


def test_the_foundation_lies_below_the_tip_only():
    founded, plain = analyse(wall(**SAND, foundation={"gamma": 20, "phi": 40})), analyse(wall(**SAND))
    assert founded.groups["sheet_pile"] == plain.groups["sheet_pile"]
    assert founded.to_dict()["front"] == plain.to_dict()["front"]


def test_a_deep_layer_must_suit_the_wall_friction_only_if_the_pile_reaches_it():
    rough = {"method": "coulomb", "wall_friction": 15}
    assert pile(layers=[SAND | {"thickness": 12}, SOFT], **rough) == pytest.approx(pile(**SAND, **rough))
    with pytest.raises(WallError, match="layer 2"):
        pile(layers=[SAND | {"thickness": 6}, SOFT], **rough)


def test_a_trial_wedge_is_refused():
    with pytest.raises(WallError, match="rankine or coulomb"):
        pile(**SAND, method="trial_wedge")
