"""Bearing capacity against published factors and examples, and derivations shown beside each test."""

import itertools
import math

import pytest
from tests.report import printed

from wallcalc.codes.bearing import METHODS
from wallcalc.engine.geometry.site import survey
from wallcalc.engine.stability.bearing_capacity import ultimate
from wallcalc.model import Wall
from wallcalc.report import maths
from wallcalc.sheet.sheet import Sheet, Step
from wallcalc.sheet.term import ZERO, Term

HEIGHT = 20
SAND = {"gamma": 18, "gamma_sat": 20, "phi": 30}
N_Q, N_C, N_GAMMA = 18.401, 30.140, 22.402  # at 30°


def work(method, soil, width=2, effective=None, v=100, h=0, u=0, depth=0, behind=None, front=None, units="si"):
    """The capacities, and the steps by symbol. `behind` and `front` are water levels above the underside."""
    fields = {"id": "w", "type": "gravity", "height": HEIGHT, "top_width": 0.5, "base_width": width, "units": units}
    fields |= {"gamma": soil["gamma"], "phi": 30, "embedment": depth, "foundation": soil}
    fields |= {"gamma_w": 10} if units == "si" else {}
    for name, level in (("water_depth", behind), ("front_water_depth", front)):
        fields |= {} if level is None else {name: HEIGHT - level}
    site, sheet = survey(Sheet(), Wall.parse(fields)), Sheet()
    values = {"B": width, "B′": effective or width, "V": v, "H": h, "U": u}
    found = ultimate(sheet, site, method, *(Term(value, name) if value else ZERO for name, value in values.items()))
    steps = [item for item in sheet.items if isinstance(item, Step)]
    assert len({step.symbol for step in steps}) == len(steps)
    return found, {step.symbol: step.term for step in steps}


def capacity(*args, **kwargs):
    (found,), _ = work(*args, **kwargs)
    return found.ultimate.value


@pytest.mark.parametrize(
    ("phi", "factors"), [(20, (14.83, 6.40, 5.39)), (30, (30.14, 18.40, 22.40)), (40, (75.31, 64.20, 109.41))]
)
@pytest.mark.parametrize("method", ["vesic", "aashto", "is6403"])
def test_published_factors(method, phi, factors):
    """Vesic's table, which AASHTO's Table 10.6.3.1.2a-1 and Table 1 of IS 6403 repeat."""
    _, steps = work(method, SAND | {"phi": phi, "c": 5})
    assert [steps[name].value for name in ("N_c", "N_q", "N_γ")] == pytest.approx(factors, abs=0.006)


def test_fhwa_strip_footing():
    """FHWA NHI-06-089, Example 8-1, whose factors are rounded to 14.8, 6.4 and 5.4."""
    given = {"soil": {"gamma": 125, "phi": 20, "c": 500}, "width": 6, "depth": 5, "units": "us"}
    assert capacity("aashto", **given) == pytest.approx(13425, rel=1e-3)
    assert capacity("aashto", **given, front=0) == pytest.approx(12414, rel=1.5e-3)


def test_fhwa_wall_over_groundwater():
    """FHWA GEC 11, Example E2: no overburden or inclination, then water 10 ft below the base and C_wγ = 0.77."""
    given = {"soil": {"gamma": 125, "phi": 30}, "width": 18, "effective": 12.46, "units": "us"}
    assert capacity("aashto", **given) == pytest.approx(17440, rel=1e-3)
    assert capacity("aashto", **given, behind=-10) == pytest.approx(13432, rel=4e-3)


def test_annex_d_drained():
    """r = 60/(200 + 1.6 × 5/tan 30°) = 0.28056; i_q = 0.51759, i_γ = 0.37237, i_c = 0.51759 − 0.48241/17.401."""
    expected = 5 * N_C * 0.48987 + 18 * N_Q * 0.51759 + 0.5 * 18 * 1.6 * 20.093 * 0.37237
    found = capacity("en1997", SAND | {"c": 5}, effective=1.6, v=200, h=60, depth=1)
    assert found == pytest.approx(expected, rel=1e-4)


def test_vesic_with_depth_and_inclination():
    """The inclination is as in Annex D. d_q = 1 + 2 × 0.57735 × 0.25 × 1/2; d_c = d_q + 0.14434/17.401."""
    expected = 5 * N_C * 1.15263 * 0.48987 + 18 * N_Q * 1.14434 * 0.51759 + 0.5 * 18 * 1.6 * N_GAMMA * 0.37237
    found = capacity("vesic", SAND | {"c": 5}, effective=1.6, v=200, h=60, depth=1)
    assert found == pytest.approx(expected, rel=1e-4)


def test_a_deep_base_takes_the_arctangent():
    _, steps = work("vesic", {"gamma": 18, "cu": 50}, depth=4)
    assert steps["d_c"].value == pytest.approx(1 + 0.4 * math.atan(2))


def test_is_6403():
    """The wall of Das's Example 8.1: α = 18.669°, i_c = i_q = 0.62816, i_γ = 0.00443, √N_φ × D/B = 0.53556."""
    net = 40 * 14.835 * 1.10711 * 0.62816 + 28.5 * 5.3994 * 1.05356 * 0.62816
    net += 0.5 * 19 * 3.188 * 5.3863 * 1.05356 * 0.00443
    soil = {"gamma": 19, "phi": 20, "c": 40}
    found = capacity("is6403", soil, width=4, effective=3.188, v=470.45, h=158.95, depth=1.5)
    assert found == pytest.approx(net + 28.5, rel=1e-4)


@pytest.mark.parametrize(
    ("method", "factor"),
    [
        ("en1997", 0.5 * (1 + math.sqrt(1 - 60 / 80))),
        ("aashto", 1 - 120 / (80 * 5.1416)),
        ("vesic", (1 - 120 / (80 * 5.1416)) * 1.2),
        ("is6403", (1 - 15.255 / 90) ** 2 * 1.1),
    ],
)
def test_undrained_is_in_total_stress(method, factor):
    soil = SAND | {"cu": 50}
    (drained, undrained), _ = work(method, soil, effective=1.6, v=200, h=60, u=20, depth=1, behind=3, front=1.5)
    assert (drained.condition, drained.pressure.value) == ("drained", pytest.approx(125))
    assert (undrained.condition, undrained.pressure.value) == ("undrained", pytest.approx(137.5))
    assert undrained.ultimate.value == pytest.approx(5.1416 * 50 * factor + 20 * 1 + 10 * 0.5, rel=1e-4)


@pytest.mark.parametrize("soil", [{"gamma": 18, "cu": 50}, {"gamma": 18, "phi": 0, "c": 50}])
def test_a_clay_alone_is_undrained_and_gains_nothing_from_water_behind(soil):
    (found,), _ = work("en1997", soil | {"gamma_sat": 20}, depth=1, behind=3)
    assert (found.condition, found.ultimate.value) == ("undrained", pytest.approx(5.1416 * 50 + 18, rel=1e-5))


@pytest.mark.parametrize(
    ("level", "overburden", "gamma"),
    [(-3, 18, 18), (-2, 18, 18), (-0.5, 18, 12), (0, 18, 10), (0.5, 14, 10), (4, 10, 10)],
)
def test_the_higher_water_table_counts(level, overburden, gamma):
    expected = pytest.approx(overburden * N_Q + gamma * 20.093, rel=1e-4)
    assert capacity("en1997", SAND, depth=1, behind=level, front=level - 1) == expected
    assert capacity("en1997", SAND, depth=1, front=level) == expected


def test_water_halves_the_weight_under_aashto_and_is_6403():
    assert capacity("aashto", SAND, depth=1, front=1) == pytest.approx(9 * N_Q + 9 * N_GAMMA, rel=1e-4)
    assert capacity("is6403", SAND, front=-1) == pytest.approx(18 * N_GAMMA * 0.75, rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("soil", "h"), [(SAND, 101), ({"gamma": 18, "cu": 20}, 41)])
def test_a_load_that_is_too_inclined_has_no_capacity(method, soil, h):
    (found,), _ = work(method, soil, h=h)
    assert found.ultimate.value == 0
    assert found.reason


@pytest.mark.parametrize("method", METHODS)
def test_a_horizontal_load_never_helps(method):
    soil = SAND | {"c": 8}
    values = [capacity(method, soil, depth=1, h=h) for h in range(0, 160, 10)]
    assert values == sorted(values, reverse=True)
    assert values[-1] >= 0
    assert capacity(method, soil, depth=1, h=-30) == values[3]


@pytest.mark.parametrize("method", METHODS)
def test_a_calculator_gives_each_step(method):
    soils = SAND, SAND | {"c": 7, "cu": 45}, {"gamma": 18, "phi": 3, "c": 30}
    for soil, h, depth, water in itertools.product(soils, (0, -33, 85), (0, 2.5), (None, -0.7, 0.4, 3)):
        _, steps = work(method, soil, effective=1.637, v=123.4, h=h, u=7, depth=depth, front=water)
        for term in steps.values():
            keys = printed.keys(maths.substitution(term).text)
            assert printed.evaluate(keys) == pytest.approx(term.value, rel=1.5e-3, abs=2e-4), keys
