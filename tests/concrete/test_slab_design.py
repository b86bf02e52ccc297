"""Choosing bars, failing sections, refusals, units and the printed page."""

import random
from dataclasses import replace

import pytest
from pytest import approx
from tests.concrete.slabs import METHODS, Worked, member, wall
from tests.report import printed

from wallcalc.engine.concrete import slab
from wallcalc.engine.stem_wall import repeats
from wallcalc.model.bars import layouts
from wallcalc.model.faults import WallError
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet, Step, Table

FT, INCH, PSI, MOMENT, FORCE = 0.3048, 25.4, 145.0377, 224.809, 68.5218
every_method = pytest.mark.parametrize("method", METHODS)
both_units = pytest.mark.parametrize("units", ["si", "us"])


def sample(seed, units, **more):
    """Strengths and a section: the same ones in either system."""
    draw = random.Random(seed)
    m, mm, mpa, knm, kn = (1, 1, 1, 1, 1) if units == "si" else (1 / FT, 1 / INCH, PSI, MOMENT, FORCE)
    h, name = draw.uniform(0.21, 0.9), draw.choice(["stem", "toe", "heel", "key"])
    moment = draw.uniform(0, 1500) * h * h * knm
    section = member(
        h * m,
        draw.choice([40, 55, 75]) * mm,
        moment,
        draw.uniform(0, 380) * h * kn,
        name,
        draw.choice([0.15, 0.6, 3, 3]) * m,
        draw.uniform(0.2, 1) * m,
        draw.choice([0, 1]) * m,
        moment / 1.55,
        top=name == "heel",
        **more,
    )
    return draw.choice([25, 30, 35]) * mpa, 500 * mpa, section


@every_method
@both_units
def test_the_choice_is_the_least_steel_that_passes_when_given_back(method, units):
    passing = 0
    for seed in range(10):
        concrete, steel, section = sample(seed, units)
        worked = Worked(method, units, concrete, steel, section)

        def given(bars):
            return slab.design(Sheet(), worked.rules, replace(section, bar=bars.diameter, spacing=bars.spacing))  # noqa: B023

        again = given(worked.designed.main)
        assert again.checks == worked.designed.checks and worked.designed.chosen and not again.chosen
        least = next((bars for bars in layouts(units) if all(check.passed for check in given(bars).checks)), None)
        assert least == (None if worked.failed else worked.designed.main)
        assert all(check.advice for check in again.checks if not check.passed)
        passing += not worked.failed
    assert passing >= 4


@every_method
def test_si_agrees_with_us(method):
    # ACI 318M rounds its constants, and its size effect and crack spacing compound that.
    tolerance = 0.06 if method == "aci318" else 2e-4
    for seed in range(25):
        si = Worked(method, "si", *sample(seed, "si", bar=20, spacing=150))
        us = Worked(method, "us", *sample(seed, "us", bar=20 / INCH, spacing=150 / INCH))
        for name, check in si.checks.items():
            assert check.utilisation == approx(us.checks[name].utilisation, rel=tolerance), (seed, name)


@every_method
def test_too_much_steel_fails_and_adds_no_resistance(method):
    light, heavy = (Worked(method, "si", 25, 500, member(0.3, 50, 10, bar=32, spacing=s)) for s in (125, 100))
    assert "ductile" in heavy.checks["flexure"].collapse
    assert heavy["moment_resistance"] == approx(light["moment_resistance"])


@every_method
def test_a_section_too_thin_for_any_steel_says_so(method):
    check = Worked(method, "si", 25, 500, member(0.2, 50, 400, 50)).checks["flexure"]
    assert not check.passed and "too thin for any steel" in check.advice
    assert (
        "too thin"
        not in Worked(method, "si", 25, 500, member(0.6, 50, 400, 50, bar=12, spacing=200)).checks["flexure"].advice
    )


@every_method
def test_bars_are_not_piled_up_for_a_shear_that_none_could_carry(method):
    hopeless, calm = (Worked(method, "si", 30, 500, member(0.4, 50, 100, shear)) for shear in (900, 10))
    assert hopeless.failed == {"shear"} and hopeless.designed.main == calm.designed.main


@every_method
def test_what_is_given_is_kept(method):
    assert Worked(method, "si", 30, 500, member(0.4, 50, 100, bar=14)).designed.main.diameter == 14
    assert Worked(method, "us", 4000, 60000, member(1.5, 2, 20000, spacing=7.5)).designed.main.label.endswith("@ 7.5")
    assert Worked(method, "si", 30, 500, member(0.4, 50, 100, spacing=500)).failed == {"spacing"}
    assert Worked(method, "si", 30, 500, member(0.6, 50, 100, bar=16, spacing=35)).failed == {"spacing"}
    assert Worked(method, "si", 30, 500, member(0.8, 50, 1, bar=8, spacing=175)).failed == {"steel"}


@every_method
def test_bars_must_be_anchored_in_a_short_member_unless_it_stands_without_them(method):
    def stub(moment):
        return Worked(method, "si", 30, 500, member(0.4, 75, moment, 20, "toe", length=0.1))

    assert not stub(2).failed
    assert stub(60).failed == {"anchorage"} and "toe is too short" in stub(60).checks["anchorage"].advice


def test_shear_is_taken_on_the_thickness_at_its_own_section():
    thick = member(0.5, 50, 50, 100, bar=16, spacing=150)
    tapered = replace(thick, shear_thickness=member(0.4, 50, 0).thickness)
    thin = replace(thick, thickness=tapered.shear_thickness)
    for method in METHODS:
        assert Worked(method, "si", 30, 500, tapered)["shear_resistance"] == approx(
            Worked(method, "si", 30, 500, thin)["shear_resistance"]
        )


@pytest.mark.parametrize(("method", "toe"), [("aci318", 0.417), ("aashto", 0.9 * 0.417)])
def test_only_the_toe_takes_shear_away_from_the_face(method, toe):
    rules, section = slab.materials(Sheet(), wall("si", 30, 420), method, {}), member(0.5, 75, 0)
    offsets = [slab.shear_offset(rules, name, section.thickness, section.cover, 16) for name in ("toe", "heel", "stem")]
    assert [offset.value for offset in offsets] == approx([toe, 0, 0])


@every_method
@pytest.mark.parametrize(
    ("units", "concrete", "steel", "section", "field"),
    [
        ("si", 4000, 500, member(0.4, 50, 1), "concrete_strength"),
        ("us", 4, 60000, member(1.5, 2, 1), "concrete_strength"),
        ("us", 4000, 60, member(1.5, 2, 1), "steel_strength"),
        ("us", 4000, 60000, member(1.5, 50, 1), "cover"),
        ("us", 4000, 60000, member(1.5, 2, 1, bar=5), "stem_bar"),
    ],
)
def test_refusals(method, units, concrete, steel, section, field):
    with pytest.raises(WallError) as raised:
        Worked(method, units, concrete, steel, section)
    assert raised.value.faults[0].field == field


def later(first, second):
    """What the second of two members adds to the sheet."""
    sheet, printer = Sheet(), repeats.Repeats("si")
    rules = slab.materials(sheet, wall("si", 30, 420), "aci318", {})
    for section in (first, second):
        before = len(sheet.items)
        slab.design(work := Sheet(), rules, section)
        printer.include(sheet, work)
    return sheet.items[before:]


def test_a_later_member_prints_only_its_new_formulas():
    toe, heel = member(0.5, 50, 100, 80, "toe"), member(0.5, 50, 150, 80, "heel", top=True)
    added = later(toe, replace(heel, hooked=member(0.3, 0, 0).thickness, straight=member(0.2, 0, 0).thickness))
    assert [item.symbol for item in added if isinstance(item, Step)] == ["l_dh"]
    (table,) = (item for item in added if isinstance(item, Table))
    assert "Development length, `l_d`, with `ψ_t`" in [row.cells[0] for row in table.rows]
    assert "`h`" in table.caption and not any("`h`" in row.cells[0] for row in table.rows)


def test_a_later_member_gives_a_box_to_a_rule_of_detailing_only_if_it_fails():
    def boxes(spacing):
        added = later(member(0.4, 50, 100, 80), member(0.5, 50, 50, 80, "toe", bar=25, spacing=spacing))
        return [item.name for item in added if isinstance(item, Check)]

    assert boxes(200) == ["toe_flexure", "toe_shear"]
    assert boxes(500) == ["toe_flexure", "toe_shear", "toe_spacing"]


@every_method
@both_units
def test_a_calculator_gives_each_printed_result(method, units):
    sheet, printer = Sheet(), repeats.Repeats(units)
    for seed in range(6):
        concrete, steel, section = sample(seed, units)
        slab.design(work := sheet.aside(), slab.materials(sheet, wall(units, concrete, steel), method, {}), section)
        printer.include(sheet, work)
    slab.plain(sheet, wall(units, concrete, None), method)
    assert printed.assert_calculable(sheet, units) > 70
