"""Published examples of reinforced soil, gabions and soldier piles. docs/validation.md lists their sources."""

from math import atan, degrees, radians, tan

import pytest
from pytest import approx
from tests.sites.walls import analysed, checks

from wallcalc.engine.stability.footing import from_wall
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet, Step, Table

FHWA = {"type": "mse", "units": "us", "code": "aashto_lrfd", "embedment": 2, "gamma": 125, "phi": 30}
FHWA |= {"reinforced_gamma": 125, "reinforced_phi": 34, "foundation": {"gamma": 125, "phi": 30}}
STEEL = {"steel_strength": 65000, "zinc_thickness": 86, "design_life": 75}
E1 = FHWA | {"height": 20, "reinforcement_length": 18, "ground": [[18, 9]], "reinforcement_kind": "geogrid"}
E1 |= {"reinforcement_depths": [0.67, 2.67, 4.67, 6.67, 8.67, 10.67, 12.67, 14.67, 16.67, 18.67, 19.33]}
E1 |= {"reinforcement_ultimate": [3000] * 4 + [6000] * 7, "creep_factor": 1.85, "durability_factor": 1.15}
E1 |= {"damage_factor": 1.3, "connection_strength": [533, 733, 933, 1133, 1333, 1533, 1733, 1933, 2150, 2450, 2550]}
E3 = FHWA | STEEL | {"height": 30, "reinforcement_length": 24, "slope": degrees(atan(0.5)), "uniformity": 7}
E3 |= {"reinforcement_kind": "strip", "reinforcement_spacing": 2.5, "reinforcement_pitch": 2.5}
E3 |= {"strip_width": 1.969, "strip_thickness": 0.157}
E4 = FHWA | STEEL | {"height": 25.64, "reinforcement_length": 18, "surcharge": 250, "reinforcement_kind": "mat"}
E4 |= {"reinforcement_depths": [1.87 + 2.5 * n for n in range(10)], "reinforcement_pitch": 5, "wire_spacing": 6}
E4 |= {"wire_diameter": [0.374] * 4 + [0.437] * 6, "wire_count": [4, 3] + [4] * 8, "cross_wire_diameter": 0.374}
E4 |= {"cross_wire_spacing": [6] * 4 + [12] * 3 + [18] * 3}


def of_layers(result, name, factor=1.0):
    return [factor * layer[name] for layer in result.groups["mse"]["layers"]]


def step(result, symbol):
    return next(item.term.value for item in result.sheet.items if isinstance(item, Step) and item.symbol == symbol)


def test_fhwa_e1_outside():
    result = analysed(E1 | {"surcharge": 250})
    made = checks(result)
    assert result.retained.diagram.coefficients[0] == approx(0.36, rel=2e-3)
    assert (made["sliding"].demand, made["sliding"].capacity) == approx((32150, 36000), rel=3e-3)
    assert (made["eccentricity"].demand, made["eccentricity"].capacity) == approx((3.8, 4.5), rel=5e-3)


def test_fhwa_e1_inside():
    """Its traffic lies beyond the crest, and loads no layer. Its last two tensions are 1.4% and 0.6% below its rule."""
    result = analysed(E1)
    tensions = of_layers(result, "tension")
    assert tensions[:9] == approx([346, 590, 781, 972, 1163, 1354, 1545, 1736, 1927], rel=3e-3)
    assert tensions[9:] == approx([1366 * 1.014, 1091 * 1.006], rel=5e-3)
    embedded = [7.72, 8.78, 9.84, 10.91, 11.97, 13.04, 14.1, 15.16, 16.23, 17.29, 17.64]
    assert of_layers(result, "embedded_length") == approx(embedded, abs=0.01)
    ratios = [resists / acts for resists, acts in zip(of_layers(result, "pullout", 0.9), tensions, strict=True)]
    assert ratios[:9] == approx([14.0, 11.4, 11.4, 11.8, 12.2, 12.8, 13.4, 14.1, 14.7], rel=7e-3)
    made = checks(result)
    assert (1 / made["rupture"].utilisation, 1 / made["connection"].utilisation) == approx((1.0, 1.0), abs=0.007)


def test_fhwa_e2_bearing():
    """It leaves the traffic off the slope, so that acts here only through its thrust."""
    footing = from_wall(Sheet(), Wall.parse(E1 | {"id": "W", "surcharge": 250, "wall_gamma": 125}))
    case = next(each for each in footing.cases if each.name == "Strength Ib, case A")
    base = footing.result(case).base
    width = 18 - 2 * base.eccentricity.value
    assert (base.eccentricity.value, base.vertical.value / width) == approx((2.77, 6550), rel=5e-3)
    result = analysed(E1 | {"surcharge": 250})
    assert checks(result)["bearing"].capacity == approx(0.65 * 17440 * step(result, "B′") / 12.46, rel=2e-3)


def test_fhwa_e3():
    """Its step 7.6 takes 13.13 kip for level 4, against the 12.35 of its own table."""
    result = analysed(E3 | {"ultimate_bearing": 10500 / 0.65, "foundation": None, "base_friction_angle": 30})
    made = checks(result)
    assert (made["sliding"].demand, made["sliding"].capacity) == approx((79430, 85280), rel=2e-3)
    assert (made["eccentricity"].demand, made["bearing"].demand) == approx((3.81, 10190), rel=3e-3)
    panels = [6.46, 8.63, 10.58, 12.35, 13.96, 15.4, 16.59, 17.6, 18.98, 20.77, 22.56, 24.36]
    assert of_layers(result, "tension", 5e-3) == approx(panels, rel=8e-3)
    factors = [1.917, 1.751, 1.586, 1.42, 1.254, 1.089, 0.923, 0.757, *[0.675] * 4]
    assert of_layers(result, "pullout_factor") == approx(factors, abs=1e-3)
    strips = [9.4, 10.76, 11.7, 12.23, 12.36, 12.7, 13.05, 12.76, 13.33, 15.5, 17.79, 20.24]
    assert of_layers(result, "pullout", 0.9 * 2.5e-3) == approx(strips, rel=4e-3)
    assert of_layers(result, "strength", 0.75 * 2.5e-3)[0] == approx(9.75, rel=4e-3)


def test_fhwa_e4():
    """It misprints 1.7Ka for 2.5Ka, and a loss of 0.16 mil a year for the 0.47 that it uses."""
    result = analysed(E4)
    made = checks(result)
    assert (made["sliding"].demand, made["sliding"].capacity) == approx((24260, 33310), rel=2e-3)
    assert (made["eccentricity"].demand, made["bearing"].demand) == approx((3.87, 6700), rel=3e-3)
    panels = [6.25, 8.36, 10.8, 12.77, 14.26, 15.23, 15.71, 16.03, 17.1, 19.05]
    assert of_layers(result, "tension", 5e-3) == approx(panels, rel=8e-3)
    mats = [5.16 * 1.5, 11.25, *(1.5 * each for each in (16.47, 20.75, 12.06, 14.5, 17.41, 13.27, 16.12, 19.66))]
    assert of_layers(result, "pullout", 0.9 * 5e-3) == approx(mats, rel=4e-3)
    wires = [4 * 3.38, 3 * 3.38, 4 * 3.38, 4 * 3.38, *[4 * 4.84] * 6]
    assert of_layers(result, "strength", 0.65 * 5e-3) == approx(wires, rel=7e-3)


def test_fhwa_e7():
    """It multiplies pullout by the 5 ft panel, although the mats are 1 to 1.5 ft wide. On those, layer 1 has 1.01.

    It also leans the seismic thrust at 30°, where here it stays parallel to the ground, so its sliding is not compared.
    """
    result = analysed(E4 | {"kh": 0.211})
    assert (step(result, "W_a"), 5 * step(result, "T_md")) == approx((18490, 1950), rel=2e-3)
    made = checks(result)["pullout"]
    assert (made.combination, 1 / made.utilisation) == ("Layer 1, seismic", approx(1.01, abs=0.01))
    [moving] = (item for item in result.sheet.items if isinstance(item, Table) and "What moves" in item.caption)
    assert moving.rows[-1].cells[1].value * 0.211 / 2 == approx(6090, rel=2e-3)


def test_das_example_8_6():
    """Its tie-back method is not FHWA's, so only the block is compared. Its bearing factor loses the eccentricity."""
    wall = {"type": "mse", "units": "us", "height": 30, "gamma": 105, "phi": 36, "base_friction_angle": 24}
    wall |= {"reinforced_gamma": 105, "reinforced_phi": 36, "reinforcement_kind": "strip"}
    found = analysed(wall | {"reinforcement_length": 40, "reinforcement_spacing": 2}).groups["stability"]
    assert (found["fs_overturning"], found["fs_sliding"]) == approx((20.51, 4.57), rel=2e-3)


def test_a_tilted_gabion_wall_from_gawacwin():
    wall = {"type": "stacked", "course_widths": [2, 1.5, 1], "course_heights": 1, "stepped_face": "front", "tilt": 6}
    wall |= {"stone_gamma": 25, "porosity": 0.3, "gamma": 18, "phi": 30, "wall_friction": 30, "surcharge": 10}
    result = analysed(wall | {"base_friction_angle": 30, "joint_friction": 0.7})
    found, sliding = result.groups["stability"], checks(result)["sliding"]
    assert (result.retained.force.value, found["vertical_force"]) == approx((27.86, 92.25), rel=1e-3)
    assert (sliding.driving, sliding.resisting) == approx((24.13, 61.49), rel=1e-3)
    assert (found["overturning_moment"], found["resisting_moment"]) == approx((23.43, 127.95), rel=5e-3)
    assert (found["heel_pressure"], found["toe_pressure"]) == approx((64.54, 27.71), rel=5e-3)


def test_a_gabion_sheet_from_tedds():
    """Its soil is not shown, and is inferred. Its middle joint's back is flatter than 45°, and is not compared."""
    wall = {"type": "stacked", "code": "ec7_da1", "course_widths": [4, 4, 1], "course_heights": 1, "wall_gamma": 16}
    wall |= {"stepped_face": "back", "gamma": 21, "phi": 30, "method": "coulomb", "wall_friction": 22.5}
    wall |= {"surcharge": 10, "base_friction_angle": 30, "joint_friction": tan(radians(35))}
    footing = from_wall(Sheet(), Wall.parse({"id": "W", **wall}))
    totals = {case.name: footing.result(case).totals for case in footing.cases}
    first, second = totals["DA1-1a, case A"], totals["DA1-2, case A"]
    assert (first.horizontal.value, first.overturning.value) == approx((65.9, 74.5), rel=2e-3)
    assert (second.horizontal.value, second.overturning.value) == approx((61.8, 70.8), rel=2e-3)
    made = checks(analysed(wall | {"course_widths": [1, 1]}))
    assert made["joint_sliding"].demand == approx(8.1, abs=0.05)


CALTRANS = {"type": "soldier_pile", "units": "us", "pile_spacing": 8, "pile_width": 2, "lateral_surcharge": 72}


def test_caltrans_example_7_1b():
    found = analysed(CALTRANS | {"retained_height": 15, "gamma": 125, "phi": 35, "fs_passive": 1}).groups[
        "soldier_pile"
    ]
    assert (found["balance_embedment"], found["max_moment"]) == approx((12.272, 379697), rel=2e-3)


@pytest.mark.parametrize(("factor", "depth"), [(1.3, 16.6), (1, 14.4)])
def test_caltrans_example_7_3(factor, depth):
    """Its coefficients are read from charts, and are given here. It takes the moment with no factor."""
    layers = [
        {"thickness": 10, "gamma": 120, "ka": 0.283, "phi": 34},
        {"gamma": 125, "phi": 36, "ka": 0.215, "kp": 1.2},
    ]
    wall = CALTRANS | {"retained_height": 10, "layers": layers, "fs_passive": factor}
    result = analysed(wall | {"steel_strength": 50000, "pile_modulus": 70.8})
    assert result.groups["soldier_pile"]["balance_embedment"] == approx(depth, abs=0.1)
    if factor == 1:
        assert checks(result)["pile_moment"].demand == approx(176893, rel=3e-3)
        assert checks(result)["pile_moment"].utilisation == approx(1, rel=4e-3)
