"""Each family of codes in its own symbols, words and sources, and with no names of fields."""

import re

import pytest
from pytest import approx
from tests.concrete.slabs import Worked, member
from tests.report import printed
from tests.slip.sites import PLAIN, analysed

from wallcalc.codes import references, strength_symbols
from wallcalc.sheet.sheet import Step, Table

WALL = PLAIN | {"concrete_strength": 30, "steel_strength": 500, "top_vertical": -5, "stem_top": 0.25, "kh": 0.05}
AMERICAN = {"f′_c", "f_y", "M_u", "V_u", "N_u", "ϕM_n", "ϕV_c", "l_d"}
FAMILIES = {
    "ibc": (AMERICAN, "development"),
    "aashto_lrfd": (AMERICAN, "development"),
    "ec7_da1": ({"f_ck", "f_yk", "M_Ed", "V_Ed", "N_Ed", "M_Rd", "V_Rd,c", "l_bd"}, "anchorage"),
    "is456": ({"f_ck", "f_y", "M_u", "V_u", "P_u", "M_uR", "τ_v", "τ_c", "L_d"}, "development"),
}
EVERY = {"f_c", "M_cap", "V_R"}.union(*(own for own, _ in FAMILIES.values()))


@pytest.fixture(scope="module", params=FAMILIES)
def result(request):
    return analysed(WALL, code=request.param)


def symbols(term):
    return {term.symbol}.union(*map(symbols, term.args))


def test_the_working_has_its_own_symbols_and_no_others(result):
    own, _ = FAMILIES[result.wall.code]
    steps = [item for item in result.sheet.items if isinstance(item, Step)]
    steps = steps[next(n for n, step in enumerate(steps) if step.description == "Width of the strip") :]
    found = set().union(*({step.symbol} | symbols(step.term) for step in steps))
    found.update(*(re.findall("`(.*?)`", check.rule) for check in result.checks if check.name.startswith("stem")))
    assert found & EVERY == own
    assert set(strength_symbols(result.wall).values()) == {symbol for symbol in own if symbol[0] == "f"}
    assert printed.assert_calculable(result.sheet)


def test_a_check_keeps_its_name_under_its_codes_title(result):
    (check,) = (check for check in result.checks if check.name == "stem_anchorage")
    assert check.title == f"Stem {FAMILIES[result.wall.code][1]} length"


def test_is_456_gives_the_nominal_shear_stress():
    worked = Worked("is456", "si", 25, 500, member(0.458, 50, 100, 120, bar=16, spacing=150))
    assert worked["τ_v"] == approx(120_000 / (1000 * 400))
    assert worked.checks["shear"].utilisation == approx(worked["τ_v"] / worked["τ_c"])


@pytest.mark.parametrize(
    ("code", "own"),
    [("ec7_da1", "§9.5.3"), ("aashto_lrfd", "3.11.5.3"), ("is456", "clauses 20.1 and 20.2"), ("ibc", "§1807.2.3")],
)
def test_a_package_cites_its_own_code(code, own):
    sheet = analysed(WALL, code=code).sheet
    references.cite(sheet, code)
    cited = " ".join(item.source.citation for item in sheet.items if isinstance(item, Step | Table) and item.source)
    assert own in cited and "Factor of 2" not in cited
    assert code == "ibc" or not re.search("UFC|Caltrans|ACI", cited)


@pytest.mark.parametrize("code", FAMILIES)
def test_advice_names_no_field_and_leaves_the_section_to_the_remedy(code):
    thin = {"stem_bottom": 0.2, "stem_top": 0.2, "base_thickness": 0.14, "base_cover": 30, "surcharge": 20}
    result = analysed(WALL | thin, code=code)
    failed = [check for check in result.checks if not check.passed and check.name.startswith(("stem", "heel", "base"))]
    assert {"stem_flexure", "base_cover"} <= {check.name for check in failed}
    for check in failed:
        assert check.advice and not re.search("_|thicken|widen|lengthen", check.advice.lower())
    assert not any("durability_cover" in text for text in result.assumptions)
