"""Dimensions that follow from levels and from one another."""

import pytest

from wallcalc.model import Wall, WallError, usage

WALL = {"id": "W", "type": "cantilever", "gamma": 18, "phi": 30}
WIDTHS = {"toe_width": 0.8, "stem_bottom": 0.4, "heel_width": 1.8, "base_width": 3.0}
LEVELS = {"top_level": 104.0, "footing_level": 100.4, "base_level": 100.0, "front_level": 100.9}
HEIGHTS = {"height": 4.0, "embedment": 0.9, "retained_height": 3.1, "base_thickness": 0.4}


def wall(**values):
    return Wall.parse(WALL | WIDTHS | values)


def refused(**values):
    with pytest.raises(WallError) as error:
        wall(**values)
    return [fault.field for fault in error.value.faults]


@pytest.mark.parametrize(
    "given",
    [
        LEVELS,
        LEVELS | HEIGHTS | {"stem_height": 3.6, "fill_level": 104.0},
        LEVELS | {"base_level": None, "base_thickness": 0.4},
        LEVELS | {"top_level": None, "fill_level": 104.0},
        {"stem_height": 3.6, "base_thickness": 0.4, "retained_height": 3.1},
        {"stem_height": 3.6, "height": 4.0, "embedment": 0.9},
    ],
)
def test_heights(given):
    found = wall(**given)
    assert {name: found.value(name) for name in HEIGHTS} == HEIGHTS
    assert [*found.kind.warnings(found), *usage.warnings(found)] == []


@pytest.mark.parametrize("left_out", WIDTHS)
def test_any_three_widths(left_out):
    found = wall(**LEVELS, **{left_out: None})
    assert (found.toe_width, found.stem_bottom, found.stem_top, found.heel_width) == (0.8, 0.4, 0.4, 1.8)
    assert not found.given(left_out)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"base_width": 3.1}, "base_width"),
        ({"height": 4.2}, "base_level"),
        ({"base_thickness": 0.5}, "base_level"),
        ({"heel_width": None, "base_width": 1.0}, "base_width"),
        ({"front_level": 99.0}, "front_level"),
        ({"fill_level": 104.5}, "fill_level"),
        ({"fill_level": 103.5, "upstand": 0.3}, "upstand"),
    ],
)
def test_values_that_cannot_all_hold(change, field):
    assert refused(**LEVELS | change) == [field]


def test_rounding_is_no_disagreement():
    assert wall(**LEVELS, base_width=3.004).overall_width == pytest.approx(3.0)


def test_fill_below_the_top_gives_the_upstand():
    found = wall(**LEVELS, fill_level=103.7)
    assert (found.height, found.upstand, found.retained_height) == (4.0, 0.3, 2.8)


def test_a_base_above_the_ground_draws_a_warning_only_where_the_ground_is_stated():
    warnings = wall(height=4, base_thickness=0.4).kind.warnings
    [warning] = warnings(wall(retained_height=4, base_thickness=0.4))
    assert "stands 0.4 m above the ground" in warning
    assert not list(warnings(wall(height=4, base_thickness=0.4)))


def test_one_level_alone_is_not_used():
    assert list(usage.warnings(wall(**HEIGHTS, top_level=104))) == [
        "top_level is given but not used without a second level."
    ]
