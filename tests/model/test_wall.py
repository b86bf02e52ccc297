"""The input model: what it fills in, what it refuses, and what it warns of."""

from typing import Any

import pytest

from wallcalc.model import Fault, Wall, WallError, usage

PRESSURE = {"id": "A", "type": "pressure", "height": 5, "gamma": 18, "phi": 30}
GRAVITY = {"type": "gravity", "top_width": 0.6, "base_width": 2.7}
CANTILEVER = {"type": "cantilever", "base_thickness": 0.5, "toe_width": 1, "heel_width": 2, "stem_bottom": 0.4}


def wall(**changes: Any) -> Wall:
    return Wall.parse(PRESSURE | changes)


@pytest.mark.parametrize(
    "given",
    [{"embedment": 1.1}, {"retained_height": 3.9}, {"height": None, "embedment": 1.1, "retained_height": 3.9}],
)
def test_any_two_heights_give_the_third(given: dict[str, Any]) -> None:
    made = wall(**given)
    assert (made.height, made.embedment, made.retained_height) == (5, 1.1, 3.9)


@pytest.mark.parametrize(("units", "weights"), [("si", (24, 9.81)), ("us", (150, 62.4))])
def test_default_weights_follow_the_units(units: str, weights: tuple[float, float]) -> None:
    made = wall(units=units, gamma=30)
    assert (made.wall_gamma, made.gamma_w) == weights
    assert not made.given("gamma_w")


def test_as_given_holds_only_what_was_given_and_reads_back() -> None:
    made = wall(**CANTILEVER)
    assert made.stem_top == 0.4
    assert made.as_given() == {"id": "A", "height": 5, "layers": [{"gamma": 18, "phi": 30}], **CANTILEVER}
    assert Wall.parse(made.as_given()) == made


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"height": None}, "height"),
        ({"embedment": 6}, "embedment"),
        ({"embedment": 1, "retained_height": 3}, "retained_height"),
        ({"phi": None}, "layer1_phi"),
        ({"gamma_sat": 9}, "layer1_gamma_sat"),
        ({"void_ratio": 0.6}, "layer1_specific_gravity"),
        ({"gamma": None, "phi": None, "layers": [{"gamma": 18, "phi": 30}] * 2}, "layer1_thickness"),
        ({"ground": [[2, 1]], "slope": 10}, "ground"),
        ({"method": "trial_wedge", "ground": [[2, 1], [1, 1]]}, "ground2_x"),
        ({"surcharge": float("inf")}, "surcharge"),
        (GRAVITY | {"base_width": 0.5}, "base_width"),
        (GRAVITY | {"state": "passive"}, "state"),
        (GRAVITY | {"base_friction": 0.5, "base_friction_angle": 25}, "base_friction_angle"),
        (CANTILEVER | {"heel_width": None}, "heel_width"),
        (CANTILEVER | {"stem_top": 0.5}, "stem_top"),
        (CANTILEVER | {"base_thickness": 5}, "base_thickness"),
    ],
)
def test_an_impossible_wall_names_its_field(changes: dict[str, Any], field: str) -> None:
    with pytest.raises(WallError) as caught:
        wall(**changes)
    assert [fault.field for fault in caught.value.faults] == [field]


def test_every_fault_says_what_would_be_accepted() -> None:
    with pytest.raises(WallError) as caught:
        wall(height=0, phi=75)
    assert caught.value.faults == (
        Fault("height", "0 is not accepted; give more than 0"),
        Fault("layer1_phi", "75 is not accepted; give at most 60"),
    )


def test_a_field_with_no_effect_is_warned_of() -> None:
    assert list(usage.warnings(wall())) == []
    assert list(usage.warnings(wall(top_width=1))) == ["top_width is given but not used in a wall of type pressure."]
