"""Published slopes, and cases with an answer in closed form."""

from math import asin, atan, degrees, pi, radians, sqrt, tan

import numpy as np
import pytest

from wallcalc.engine.slip import bishop, search, slices
from wallcalc.engine.slip.slope import Circles, Columns, LateralLoad, Material, Slope, VerticalLoad


def uniform(ground, gamma, c, phi, **more):
    soil = (Material(gamma, gamma, c, phi),)
    return Columns(Slope(ground, soil, soil, **more))


def factor(columns, *circle, count=400):
    circles = Circles(*(np.array([float(value)]) for value in circle))
    return bishop.solve(columns, slices.evenly(columns, circles, count)).factor[0]


def test_acads_1a_by_search():
    """The referee's answer is 1.00, and Slide2 gives 0.987 by Bishop's method."""
    found = search.critical(uniform(((20, 25), (30, 25), (50, 35), (70, 35)), 20, 3, 19.6))
    assert found.factor == pytest.approx(0.987, rel=0.005)
    assert found.circle.exit[0] == pytest.approx(30, abs=0.3)


@pytest.mark.parametrize(("ru", "published"), [(0, 2.080), (0.25, 1.766)])
def test_fredlund_and_krahn(ru, published):
    """Mirrored, to slide towards −x."""
    columns = uniform(((-180, 20), (-140, 20), (-60, 60), (0, 60)), 120, 600, 20, ru=ru)
    ends = -120 - sqrt(80**2 - 70**2), -120 + sqrt(80**2 - 30**2)
    assert factor(columns, -120, 90, 80, *ends) == pytest.approx(published, rel=0.005)


def test_taylors_deep_circle_in_clay_has_no_limit():
    found = search.critical(uniform(((0, 0), (20, 10)), 20, 40, 0))
    assert found.factor == pytest.approx(5.52 * 40 / (20 * 10), rel=0.01)
    assert found.unbounded


LEVEL = ((-1, 0), (1, 0), (50, 0), (51, -1))  # the far corner only gives it a size
HALF_DISC = 0, 0, 5, -5, 5


def test_a_load_on_half_of_a_half_disc_of_clay():
    """c·πR·R against q·R²/2, whatever the weight of the clay."""
    columns = uniform(LEVEL, 18, 10, 0, vertical_loads=(VerticalLoad(40, 0, 9, optional=False),))
    assert factor(columns, *HALF_DISC) == pytest.approx(2 * pi * 10 / 40, rel=1e-4)


def test_an_optional_load_stands_only_where_it_drives():
    everywhere = {
        kind: uniform(LEVEL, 18, 10, 0, vertical_loads=(VerticalLoad(40, -9, 9, kind),)) for kind in (True, False)
    }
    assert factor(everywhere[True], *HALF_DISC) == pytest.approx(2 * pi * 10 / 40, rel=1e-4)
    assert factor(everywhere[False], *HALF_DISC) == np.inf


def test_inertia_acts_at_the_centroid():
    """A half disc has ∫γ·depth = 2γR³/3."""
    expected = 10 * pi * 5**2 / (0.2 * 18 * 2 * 5**3 / 3)
    assert factor(uniform(LEVEL, 18, 10, 0, kh=0.2), *HALF_DISC) == pytest.approx(expected, rel=1e-3)


def test_a_push_and_an_overturning_couple_are_the_push_higher_up():
    """The centre is 3 up and R is 5. A push of 50 at y = 1 has an arm of 2."""
    resisting = 10 * 2 * asin(0.8) * 5**2
    for push in (LateralLoad("H", 50, 1), LateralLoad("H", 50, 0, couple=50)):
        assert factor(uniform(LEVEL, 18, 10, 0, lateral_loads=(push,)), 0, 3, 5, -4, 4) == pytest.approx(
            resisting / 100, 1e-4
        )


def test_a_drowned_slope_is_a_dry_one_of_buoyant_weight():
    ground, circle = ((0, 0), (20, 10)), (5, 20, sqrt(425), 0, 5 + sqrt(325))
    drowned = uniform(ground, 20, 5, 25, water=(14, 14), gamma_w=10)
    assert factor(drowned, *circle) == pytest.approx(factor(uniform(ground, 10, 5, 25), *circle), rel=1e-3)


def test_sand_fails_in_a_skin_on_its_face():
    found = search.critical(uniform(((0, 0), (20, 10)), 20, 0, 35))
    assert found.factor == pytest.approx(tan(radians(35)) / 0.5, rel=0.003)


def test_a_steep_exit_neither_diverges_nor_resists_without_limit():
    """Unguarded, m_α passes through 0 on a half disc of sand. More load must still mean less safety."""
    loads = (200, 1000, 5000, 25000)
    found = [
        factor(uniform(LEVEL, 18, 0, degrees(atan(1)), vertical_loads=(VerticalLoad(q, 0, 9, False),)), *HALF_DISC)
        for q in loads
    ]
    assert found == sorted(found, reverse=True)
    assert 0.5 < found[-1] < found[0] < 50
