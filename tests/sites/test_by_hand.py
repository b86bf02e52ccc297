"""Single walls on real sites, with values derived by hand, and the way that a spreadsheet gives them."""

from math import pi, sqrt

import pytest
from pytest import approx
from tests.sites.walls import analysed, checks

import wallcalc
from wallcalc.engine.sizing import size
from wallcalc.model import Wall, WallError

WALL = {"type": "cantilever", "height": 5, "embedment": 1, "base_thickness": 0.5, "toe_width": 1, "heel_width": 3}
WALL |= {"stem_bottom": 0.4, "gamma": 18, "phi": 30, "base_friction": 0.55, "allowable_bearing": 300}
REINFORCED = WALL | {"concrete_strength": 30, "steel_strength": 420, "stem_bar": 20, "stem_spacing": 200}
EUROCODE = REINFORCED | {"code": "ec7_da1", "steel_strength": 500}
HILLSIDE = {"type": "cantilever", "units": "us", "code": "ibc", "height": 9, "embedment": 3, "base_thickness": 1}
HILLSIDE |= {"toe_width": 1.5, "heel_width": 3.5, "stem_bottom": 1, "gamma": 120, "fluid_pressure": 35}
HILLSIDE |= {"base_friction": 0.4, "passive_pressure": 300, "passive_ignored": 1}
BASEMENT = WALL | {"type": "propped", "height": 3.4, "embedment": 0.4, "base_thickness": 0.4, "gamma": 20}
AREA = 250 * pi * 20**2 / 200


def test_wind_on_an_upstand():
    # The fill is 2.4 m high, so the thrust is 18 × 2.4²/6. The weights are 19.8 + 14.04 + 45.36.
    wall = WALL | {"height": 3.6, "upstand": 1.2, "embedment": 0.3, "base_thickness": 0.3, "toe_width": 0.5}
    result = analysed(wall | {"stem_bottom": 0.25, "heel_width": 1.2, "wind_pressure": 1, "base_friction": 0.5})
    assert result.retained.horizontal.value == approx(17.28)
    assert checks(result)["sliding"].utilisation == approx(1.5 * (17.28 + 1.2) / (0.5 * 79.2))


@pytest.mark.parametrize(
    ("code", "factor"), [("working_stress", 1), ("ibc", 0.6), ("aashto_lrfd", 1), ("ec7_da2", 1.5)]
)
def test_each_code_factors_wind_as_it_defines_it(code, factor):
    calm, windy = (
        checks(analysed(WALL | {"code": code, "fence_height": 2, "wind_pressure": q}))["sliding"] for q in (0, 1.5)
    )
    assert (windy.driving or windy.demand) - (calm.driving or calm.demand) == approx(3 * factor)


def test_the_pressures_of_a_soils_report():
    # 300 × 2²/2 in front. Behind, 35 × 9²/2 at 3 ft, and 20 × 9² at 4.5 ft.
    found = analysed(HILLSIDE | {"seismic_pressure": 20, "seismic_shape": "uniform"}).to_dict()
    assert found["front"]["horizontal"] == approx(600)
    assert (found["seismic"]["force"], found["seismic"]["height"]) == approx((3037.5, 3.8))
    assert "seismic_inertia" in found["not_checked"]


def test_the_advice_for_a_hillside_in_an_earthquake_is_accepted():
    wall = HILLSIDE | {"fluid_pressure": 55, "slope": 26.6, "kh": 0.2}
    with pytest.raises(WallError, match="seismic_pressure") as refused:
        analysed(wall)
    assert "trial_wedge" not in str(refused.value)
    assert analysed(wall | {"seismic_pressure": 20, "seismic_shape": "uniform"}).checks
    assert analysed(wall | {"slope": 0, "ground": [[20, 10]]}).checks


@pytest.mark.parametrize("method", ["rankine", "coulomb"])
def test_broken_ground_goes_to_the_wedge(method):
    # So far back, the level ground is beyond the critical wedge, and the slope is as good as endless.
    face = {"type": "pressure", "height": 4, "gamma": 18, "phi": 30, "method": method}
    endless = analysed(face | {"method": "coulomb", "slope": 11.309932}).retained.force.value
    assert analysed(face | {"ground": [[50, 10]]}).retained.force.value == approx(endless, rel=1e-4)


def test_a_basement_wall_fixed_at_its_foot():
    # W = 45 and U = 15 over a span of 3 m.
    result = analysed(BASEMENT | {"surcharge": 10, "base_prop": True, "concrete_strength": 30, "steel_strength": 500})
    assert result.groups["props"]["top"] == approx(45 / 5 + 3 * 15 / 8)
    assert checks(result)["stem_flexure"].demand == approx(1.6 * (2 * 45 * 3 / 15 + 15 * 3 / 8))


def test_the_uk_annex_weakens_the_concrete():
    for annex, alpha in ((None, 1), ("uk", 0.85)):
        force = AREA * 500 / 1.15
        moment = force * (340 - force / (2 * 1000 * alpha * 30 / 1.5)) / 1e6
        assert checks(analysed(EUROCODE | {"national_annex": annex}))["stem_flexure"].capacity == approx(moment)
    with pytest.raises(WallError, match="Design Approach 1 only"):
        analysed(EUROCODE | {"national_annex": "uk", "code": "ec7_da2"})


@pytest.mark.parametrize(
    ("code", "exposure", "cover"),
    [("ec7_da1", "XC4, XD3", 55), ("is456", "extreme", 75), ("aashto_lrfd", "coastal", 75)],
)
def test_exposure_sets_the_least_cover(code, exposure, cover):
    made = checks(analysed(REINFORCED | {"code": code, "exposure_class": exposure}))
    assert (made["cover"].demand, made["cover"].passed) == (cover, False)


def test_exposure_sets_the_least_grade_and_an_unknown_class_is_reported():
    assert checks(analysed(REINFORCED | {"exposure_class": "C2"}))["concrete_grade"].demand == approx(34.4)
    assert any("exposure_class" in text for text in analysed(REINFORCED | {"exposure_class": "XC4"}).warnings)


def test_the_joint_the_lap_and_the_cut_off():
    result = analysed(REINFORCED | {"base_thickness": 0.7, "height": 5.2, "stem_bar": 16, "stem_spacing": 125})
    joint, stem = checks(result)["stem_joint"], result.groups["reinforcement"]["stem"]
    assert joint.demand == approx(1.6 * 18 * 4.5**2 / 6)
    assert joint.capacity == approx(0.75 * 0.6 * 250 * pi * 16**2 / 125 * 420 / 1000)
    # ACI 318M 25.4.2.4, with 0.8 for a small bar and a confinement term at its cap of 2.5.
    development = 420 * 0.8 * 16 / (1.1 * sqrt(30) * 2.5)
    assert stem["lap"] == approx(1.3 * development)
    # Half the bars resist 101.9 kN·m/m, which the moment 1.6 z³ reaches at z = 3.99 m, or 0.51 m above the base.
    assert 0 <= stem["cut_off"] - (0.51 + 0.342 + development / 1000) < 0.25


def test_a_spreadsheet_in_the_trades_words(tmp_path):
    path = tmp_path / "walls.csv"
    path.write_text(
        "id,type,units,Height,Upstand,Footing thickness,Toe,Heel,Stem at bottom,Stem material,Unit wt,EFP,"
        "Seismic pressure,Seismic shape,Toe slope,Slab at the base,lift1_start,lift1_thickness\n"
        "A,Basement,us,10,1,1,1,1,11.625 in,CMU,120,60,20H,Inverted,3H:1V,yes,4,7.625 in\n"
    )
    [wall] = wallcalc.read(path)
    assert (wall.type, wall.state, wall.stem_material, wall.base_prop) == ("propped", "at_rest", "masonry", True)
    assert (wall.upstand, wall.seismic_pressure, wall.seismic_shape) == (1, 20, "inverted")
    assert (wall.toe_slope, wall.lifts[0].thickness) == approx((18.43495, 7.625 / 12))


@pytest.mark.parametrize(
    "wall",
    [
        WALL | {"concrete_strength": 30, "steel_strength": 500},
        BASEMENT | {"concrete_strength": 30, "steel_strength": 500, "base_prop": True, "stem_fixity": "pinned"},
        WALL | {"upstand": 0.6, "wind_pressure": 1, "lifts": [{"start": 2, "thickness": 0.25}]},
    ],
)
def test_sizing_gives_a_section_that_an_engineer_would_draw(wall):
    given = Wall.parse({"id": "W", **wall})
    sized = given.replace(**size(given).changes)
    assert wallcalc.analyse(sized).status == "pass"
    assert min(sized.toe_width, sized.heel_width) >= 0.3
    assert sized.base_thickness >= sized.fill_height / 14


def test_a_block_stem_is_sized_in_real_blocks():
    wall = HILLSIDE | {"stem_material": "masonry", "masonry_strength": 2000, "allowable_bearing": 2500}
    given = Wall.parse({"id": "W", "concrete_strength": 3000, "steel_strength": 60000, **wall})
    sized = given.replace(**size(given).changes)
    assert wallcalc.analyse(sized).status == "pass"
    assert round(12 * sized.stem_bottom, 3) in (7.625, 9.625, 11.625, 15.625)
