import random
from itertools import product

import pytest
from tests.sizing.samples import DIMENSIONS, STRENGTHS, form, passes, random_wall, wall

from wallcalc.codes import CODES
from wallcalc.engine.analysis import analyse, screen
from wallcalc.engine.sizing import size
from wallcalc.model import Wall, WallError

STEP = {"si": 0.05, "us": 0.25}


def outline_area(result):
    """By the shoelace formula, from the section that is drawn."""
    points = result.section.view.outline
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in zip(points, (*points[1:], points[0]), strict=True))) / 2


@pytest.mark.parametrize("kind", ["gravity", "cantilever"])
@pytest.mark.parametrize(("seed", "code"), list(enumerate(CODES)))
def test_a_sized_wall_passes_and_fails_with_any_free_dimension_one_step_less(kind, seed, code):
    given = random_wall(random.Random(seed + 20), kind, code, ("si", "us")[seed % 2], heights=(1.5, 5), slow=0.3)
    given = given.replace(fixed=None) if given.fixed == ("base_width",) else given
    sized, step = size(given), STEP[given.units]
    assert sized.blocked is None
    assert passes(given, **sized.changes)
    assert set(sized.changes) == set(DIMENSIONS[kind]) - set(given.fixed or ())
    assert sized.volume == pytest.approx(outline_area(sized.result))
    for name, value in sized.changes.items():
        assert value / step == pytest.approx(round(value / step))
        assert value >= form(given).lowest(name) - 1e-9
        less = round(value - step, 2)
        assert less < form(given).lowest(name) - 1e-9 or not passes(sized.wall, **{name: less}), name


@pytest.mark.parametrize("seed", range(6))
def test_the_quick_checks_are_those_of_the_whole_calculation(seed):
    given = random_wall(random.Random(seed), ("gravity", "cantilever")[seed % 2], list(CODES)[seed], slow=0.6)
    whole = {check.name: check.utilisation for check in analyse(given).checks}
    quick = {check.name: check.utilisation for check in screen(given)}
    assert quick == {name: pytest.approx(whole[name]) for name in {"sliding", "bearing", *quick}}


def test_a_block_is_as_wide_as_the_closed_form_needs():
    # P = 18 × 3² / 6 = 27 and sliding needs 0.5 W ≥ 1.5 P, so W ≥ 81 and the area is at least 81 / 24 = 3.375 = 3 ×
    # (B + top) / 2, or B + top ≥ 2.25. With a vertical back the middle third needs B² + B top − top² ≥ 2.25, and
    # top ≤ B. B = 1.35, top = 0.9 gives 2.23, and B = 1.4, top = 0.85 gives 2.43.
    given = wall("gravity", height=3, surcharge=0, base_friction=0.501, back_offset=0, fixed=["back_offset"])
    assert size(given).changes == {"base_width": 1.4, "top_width": 0.85}


@pytest.mark.parametrize("changes", [{}, {"method": "coulomb", "wall_friction": 20}, {"allowable_bearing": 38}])
def test_no_gravity_section_of_less_concrete_passes(changes):
    given = wall("gravity", height=1.3, embedment=0.3, surcharge=5, **changes)
    sized = size(given)
    base, top = (round(sized.changes[name] * 20) for name in ("base_width", "top_width"))
    for b, t in product(range(6, base + top), repeat=2):
        for back in range(b - t + 1) if (b + t, b) < (base + top, base) else ():
            assert not passes(given, base_width=b / 20, top_width=t / 20, back_offset=back / 20)


@pytest.mark.parametrize("changes", [{"allowable_bearing": 33}, STRENGTHS])
def test_no_cantilever_of_less_concrete_passes(changes):
    given = wall("cantilever", height=1.3, embedment=0.4, surcharge=14, **changes)
    sized = size(given)
    tried = 0
    for reach, slab, bottom, top in product(range(40), range(5, 20), range(4, 20), range(4, 20)):
        volume = ((reach + bottom) * slab + (26 - slab) * (bottom + top) / 2) / 400
        for toe in range(6, reach - 5) if top <= bottom and volume < sized.volume - 1e-9 else ():
            steps = dict(zip(DIMENSIONS["cantilever"], (toe, reach - toe, slab, bottom, top), strict=True))
            trial = given.replace(**{name: count / 20 for name, count in steps.items()})
            assert not (all(check.passed for check in screen(trial)) and passes(trial))
            tried += 1
    assert tried > 100


def test_fixed_dimensions_and_the_greatest_width_are_kept():
    sized = size(wall("cantilever", toe_width=0, base_thickness=0.37, fixed=["toe_width", "base_thickness"]))
    assert (sized.wall.toe_width, sized.wall.base_thickness, sized.result.status) == (0, 0.37, "pass")
    loose = size(wall("gravity"))
    bound = loose.wall.base_width - 0.12
    tight = size(wall("gravity", max_base_width=bound))
    assert tight.result.status == "pass"
    assert tight.wall.base_width <= bound
    assert tight.volume >= loose.volume


@pytest.mark.parametrize(
    ("changes", "top", "bottom"),
    [
        ({"stem_bottom": 0.18, "fixed": ["stem_bottom"]}, 0.18, 0.18),
        ({"stem_top": 0.52, "stem_bottom": 0.6, "fixed": ["stem_top"]}, 0.52, 0.55),
    ],
)
def test_a_fixed_end_of_the_stem_bounds_the_other(changes, top, bottom):
    sized = size(wall("cantilever", **changes))
    assert (sized.wall.stem_top, sized.wall.stem_bottom) == (top, bottom)


def test_a_given_key_stays_where_it_is_inside_the_base():
    key = {"key_depth": 0.5, "key_width": 0.4, "key_offset": 3.0}
    sized = size(wall("cantilever", heel_width=3, passive_fraction=0.5, **key))
    assert sized.wall.overall_width == pytest.approx(3.4)
    assert {name: getattr(sized.wall, name) for name in key} == key


def test_a_key_with_no_width_or_offset_follows_the_stem():
    sized = size(wall("cantilever", key_depth=0.5, passive_fraction=0.5)).wall
    assert (sized.key_width, sized.key_offset) == (sized.stem_bottom, sized.toe_width)


def test_placeholders_do_not_alter_the_answer():
    absent = frozenset(DIMENSIONS["cantilever"])
    tiny = wall("cantilever", toe_width=0, heel_width=0, base_thickness=0.1, stem_bottom=0.1)
    assert size(tiny, absent).changes == size(wall("cantilever")).changes


def test_sizing_again_changes_nothing():
    sized = size(wall("cantilever", **STRENGTHS))
    assert size(sized.wall).changes == sized.changes


def test_a_wall_sized_by_trial_wedge_passes():
    given = wall("gravity", height=2.5, method="trial_wedge", ground=[[2, 0.6]], wall_friction=15)
    sized = size(given)
    assert sized.result.status == "pass"
    assert not passes(sized.wall, base_width=round(sized.wall.base_width - 0.05, 2))


@pytest.mark.parametrize(
    ("kind", "changes", "name"),
    [
        ("gravity", {"allowable_bearing": 20}, "bearing"),
        ("cantilever", {"base_friction": 0.2, "max_base_width": 3}, "sliding"),
        ("cantilever", {"stem_bottom": 0.12, "fixed": ["stem_bottom"], "height": 5, **STRENGTHS}, "stem_"),
    ],
)
def test_where_nothing_passes_the_check_that_blocks_is_named(kind, changes, name):
    sized = size(wall(kind, **changes))
    assert sized.changes == {}
    assert sized.result.status == "fail"
    assert sized.blocked.name.startswith(name)
    assert sized.blocked in sized.result.checks


def test_a_bound_with_no_room_for_any_section_is_refused():
    with pytest.raises(WallError, match=r"max_base_width: 0\.5 .* at least 0\.95"):
        size(wall("cantilever", max_base_width=0.5, fixed=["toe_width"]))


def test_what_the_size_ignores_is_noted():
    sized = size(wall("cantilever", base_friction=None, allowable_bearing=None))
    assert [note.split(",")[0] for note in sized.notes[:2]] == ["SLIDING IS NOT CHECKED", "BEARING IS NOT CHECKED"]
    assert "height/12" in sized.notes[2]
    assert sized.wall.stem_bottom == sized.wall.base_thickness == 0.35
    assert size(wall("gravity", concrete_strength=25)).notes == ()


def test_a_bare_face_has_nothing_to_size():
    sized = size(Wall.parse({"id": "P", "type": "pressure", "height": 3, "gamma": 18, "phi": 30}))
    assert (sized.changes, sized.blocked, sized.volume) == ({}, None, None)


def test_a_wall_that_topples_is_not_said_to_be_blocked_by_bearing():
    sized = size(wall("gravity", base_width=0.8, base_friction=None, fixed=["base_width"]))
    assert sized.blocked.name in ("overturning", "eccentricity")


def test_a_search_that_is_cut_short_says_so_and_still_passes(monkeypatch):
    monkeypatch.setattr("wallcalc.engine.sizing.SIZING_ALLOWANCE", 3)
    sized = size(wall("cantilever", heel_width=2.5))
    assert sized.result.status == "pass"
    assert any("limit of trials" in note for note in sized.notes)
