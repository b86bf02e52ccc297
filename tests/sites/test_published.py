"""Published examples of propped stems, block, crack width and compaction. docs/validation.md lists their sources."""

import pytest
from pytest import approx
from tests.sites.walls import analysed, checks

from wallcalc.codes.concrete import en1992
from wallcalc.engine.earth import locked_in
from wallcalc.sheet.sheet import Step
from wallcalc.sheet.term import Term

BLOCK = {"type": "cantilever", "units": "us", "code": "ibc", "height": 5, "embedment": 1.5, "base_thickness": 1}
BLOCK |= {"toe_width": 1, "heel_width": 2, "gamma": 120, "fluid_pressure": 35, "stem_material": "masonry"}
BLOCK |= {"concrete_strength": 3000, "steel_strength": 60000}


def steps(result):
    return {item.symbol: item.term.value for item in reversed(result.sheet.items) if isinstance(item, Step)}


def test_a_basement_wall_from_a_design_spreadsheet():
    """The source works in kgf, here read as 10 N. It adds half a triangle of water to the soil's full weight."""
    ka = 0.2709901
    wall = {"type": "propped", "state": "active", "height": 3.4, "embedment": 0.4, "base_thickness": 0.4}
    wall |= {"toe_width": 1, "heel_width": 1, "stem_bottom": 0.3, "gamma": 17.65 + 5 / ka, "phi": 35, "surcharge": 9.6}
    result = analysed(wall | {"concrete_strength": 25, "steel_strength": 420, "factors": {"aci_earth": 1.7}})
    made = checks(result)
    assert made["stem_flexure"].demand == approx(34.91128, rel=1e-5)
    assert result.groups["props"]["top_design"] == approx(19.943328, rel=1e-5)
    assert made["stem_shear"].demand == approx(68.164099, rel=1e-5)


def test_mccormac_and_brown_example_20_1():
    wall = BLOCK | {"stem_bottom": 7.625 / 12, "masonry_strength": 1500, "stem_bar_depth": 3.81}
    result = analysed(wall | {"stem_bar": 0.625, "stem_spacing": 40})
    assert steps(result)["a"] == approx(0.3875)
    # The 0.0789 in²/ft that the example requires gives its moment of 15,552 lb·in/ft.
    required = analysed(wall | {"stem_bar": 0.625, "stem_spacing": 12 * 0.31 / 0.0789})
    assert 12 * checks(required)["stem_flexure"].capacity == approx(15552, rel=2e-3)


def test_tm_5_809_3_example_1():
    """Its modulus of 1,350,000 psi is 900 f′m for 1,500 psi. Its older allowable stresses are scaled out."""
    wall = BLOCK | {"stem_bottom": 11.625 / 12, "masonry_strength": 1500, "masonry_design": "allowable"}
    found = steps(analysed(wall | {"stem_bar": 0.75, "stem_spacing": 24, "stem_bar_depth": 5.81}))
    assert found["n"] == approx(21.5, rel=1e-3)
    assert found["kd"] / 5.81 == approx(0.308, rel=5e-3)  # the source rounds the ratio of steel
    assert 2 * found["M_m"] * 445.5 / found["F_b"] == approx(4147, rel=5e-3)  # a bar serves two feet
    assert 2 * found["M_s"] * 24000 / found["F_s"] == approx(4586.18, rel=1e-3)


def test_crack_width_of_the_xc_test():
    """The source takes 86 mm in tension, where the clause gives (300 − 59.9)/3 = 80. Its own depth is used here."""
    rho, ratio = Term(3 * 201.06 / (400 * 86)), Term(200 / (22 * 3.3**0.3))
    assert en1992.effective_tension_depth(Term(300), Term(257), Term(59.9)).value == approx(80.03, abs=0.01)
    assert en1992.crack_spacing(Term(35), Term(16), rho).value == approx(274.123, rel=1e-3)
    strain = en1992.mean_strain(Term(175.74), Term(0.3 * 25 ** (2 / 3)), ratio, rho, Term(2e5))
    assert strain.value == approx(0.00055354, rel=1e-3)


@pytest.mark.parametrize(
    ("mass", "upper", "lower", "stress"), [(500, 200, 800, 8), (1000, 280, 1130, 11), (1300, 320, 1290, 13)]
)
def test_bs_8002_table_8(mass, upper, lower, stress):
    load, gamma, k0 = Term(mass / 100), Term(20), Term(0.5)
    depth = 1000 * locked_in.critical_depth(load, gamma, k0).value
    assert (round(depth, -1), round(depth / 0.25, -1)) == (upper, lower)
    assert round(locked_in.compaction_stress(load, gamma).value) == stress
