import random

import pytest
from tests.sizing.samples import DIMENSIONS, STRENGTHS, form, passes, random_wall, wall

from wallcalc.engine import analyse, sizing
from wallcalc.engine.sizing import remedy, size


def cure(given):
    found = remedy(analyse(given))
    assert analyse(given.replace(**found.changes)).status == "pass"
    return found


def test_a_wall_that_passes_needs_none():
    assert remedy(analyse(wall("cantilever", heel_width=2.5))) is None


def test_the_heel_is_as_long_as_sliding_needs():
    # P = (18 × 4² / 2 + 10 × 4) / 3 = 61.33, so W ≥ 1.5 P / 0.5 = 184. The stem and the base under it and the toe weigh
    # 24 × (0.4 × 3.6 + 0.4 × 1) = 44.16, and a metre of heel 24 × 0.4 + 18 × 3.6 = 74.4, so the heel is at least 1.88.
    found = cure(wall("cantilever"))
    assert found.changes == {"heel_width": 1.9}
    assert found.sentence == "Passes with a heel 1.9 m wide (now 1.5 m). The base is then 2.9 m wide."


@pytest.mark.parametrize("seed", range(6))
def test_no_single_change_of_less_concrete_passes(seed):
    kind = ("gravity", "cantilever")[seed % 2]
    given = random_wall(random.Random(seed), kind, heights=(2, 4), slow=0).replace(fixed=None)
    given = size(given).wall.replace(surcharge=given.surcharge + (3 if given.units == "si" else 100))
    found = cure(given)
    for name in DIMENSIONS[kind]:
        for value in form(given).upwards(name)[1:]:
            if form(given).volume({name: value}) < form(given).volume(found.changes):
                assert not passes(given, **{name: value})


def test_fixed_dimensions_and_the_greatest_width_are_kept():
    assert "heel_width" not in cure(wall("cantilever", heel_width=1.8, fixed=["heel_width"])).changes
    given = wall("cantilever", toe_width=1.0, max_base_width=2.9)
    assert given.replace(**cure(given).changes).overall_width <= 2.9 + 1e-9


def test_two_dimensions_change_where_one_is_not_enough():
    # A toe cannot add the weight that sliding lacks, and a heel cannot bring the pressure down to this.
    held = ["stem_bottom", "base_thickness"]
    found = cure(wall("cantilever", toe_width=0.1, allowable_bearing=75, max_base_width=4, fixed=held))
    assert set(found.changes) == {"toe_width", "heel_width"}
    assert ") and a heel " in found.sentence


def test_given_bars_are_set_closer():
    given = wall("cantilever", heel_width=2.2, stem_bar=12, stem_spacing=300, **STRENGTHS)
    ((name, spacing),) = cure(given).changes.items()
    assert name == "stem_spacing"
    assert analyse(given.replace(stem_spacing=spacing + 25)).status == "fail"


def test_bars_that_no_spacing_saves_are_left_to_be_chosen():
    found = cure(wall("cantilever", heel_width=2.2, stem_bar=6, stem_spacing=300, **STRENGTHS))
    assert found.sentence == "Passes with the stem bars chosen by calculation in place of those given."


def test_bars_and_a_dimension_change_together():
    found = cure(wall("cantilever", stem_bar=6, stem_spacing=300, **STRENGTHS))
    assert found.changes == {"heel_width": 1.9, "stem_bar": None, "stem_spacing": None}


def test_two_small_changes_are_preferred_to_one_large_one():
    # Every toe and heel on the grid is tried by the whole calculation, and none that passes has less concrete.
    given = wall("cantilever", toe_width=0.1, allowable_bearing=110, fixed=["stem_bottom", "base_thickness"])
    found = given.replace(**cure(given).changes)
    assert found.toe_width > 0.1 and found.heel_width > 1.5
    spare = round((found.overall_width - given.overall_width) / 0.05) - 1
    for toe in range(spare + 1):
        assert not passes(given, toe_width=0.1 + 0.05 * toe, heel_width=1.5 + 0.05 * (spare - toe))


def test_a_heel_longer_than_the_wall_is_high_is_not_proposed():
    # W ≥ 1.5 × 61.33 / 0.2 = 460, which needs a heel of (460 − 44.16) / 74.4 = 5.6 m on a wall 4 m high.
    given = wall("cantilever", base_friction=0.2)
    assert passes(given, heel_width=5.6)
    found = remedy(analyse(given))
    assert found.changes == {}
    assert found.sentence.startswith("No section of usual proportions, with a base up to 5 m wide, ")
    assert "fails in sliding. Consider a key" in found.sentence


def test_it_says_so_where_nothing_passes():
    found = remedy(analyse(wall("gravity", allowable_bearing=20)))
    assert found.changes == {}
    assert found.sentence.startswith("No section") and "bearing" in found.sentence


def test_it_says_so_where_every_dimension_is_fixed():
    found = remedy(analyse(wall("gravity", base_width=1.0, back_offset=0, fixed=list(DIMENSIONS["gravity"]))))
    assert (found.changes, found.sentence) == ({}, "No change of section is tried, since every dimension is fixed.")


def test_too_little_cover_is_mended_with_the_section():
    found = cure(wall("cantilever", cover=20, **STRENGTHS))
    assert found.changes["cover"] > 20 and found.changes["heel_width"] == 1.9


def test_a_plain_key_that_breaks_is_widened():
    key = {"key_depth": 0.8, "key_width": 0.15, "key_offset": 0.2, "passive_fraction": 1}
    found = cure(wall("gravity", base_width=2.8, concrete_strength=20, **key))
    assert list(found.changes) == ["key_width"]


def test_a_weak_pile_is_given_the_capacity_that_it_needs():
    given = random_wall(random.Random(1), "sheet_pile", units="si", slow=0).replace(moment_capacity=5)
    needed = next(check.demand for check in analyse(given).checks if check.name == "pile_moment")
    assert needed <= cure(given).changes["moment_capacity"] < needed + 1


def test_the_search_ends_with_its_allowance(monkeypatch):
    monkeypatch.setattr(sizing, "REMEDY_ALLOWANCE", 2)
    found = remedy(analyse(wall("cantilever")))
    assert found.changes == {} and "in a short search" in found.sentence
