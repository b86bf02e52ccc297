"""The forces in a cantilever wall's members, against hand derivations and a numerical integration."""

import json
import random
from math import atan, cos, pi, radians, sin, sqrt

import numpy as np
import pytest

import wallcalc
from wallcalc.engine.concrete import demands
from wallcalc.engine.concrete.stem_loads import stem_of
from wallcalc.engine.stability.footing import from_wall
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet

PLAIN = {
    "id": "w",
    "type": "cantilever",
    "height": 5,
    "base_thickness": 0.5,
    "toe_width": 1,
    "stem_bottom": 0.5,
    "heel_width": 2.5,
    "gamma": 18,
    "phi": 30,
    "concrete_strength": 30,
    "steel_strength": 420,
}
STEM = 1.6 * 18 * 4.5**3 / 18  # 1.6 × ⅓ × 18 h³/6


def analysed(**changes):
    return wallcalc.analyse(Wall.parse(PLAIN | changes))


def designed(**changes):
    return analysed(**changes).to_dict()["reinforcement"]


def checks(**changes):
    return {check.name: check for check in analysed(**changes).checks}


def by_case(**changes):
    """Each structural case, with the loading of each member's main bars."""
    book = from_wall(Sheet(), Wall.parse(PLAIN | changes))
    cases = [book.result(case) for case in book.cases if case.combination.structural]
    members = list(demands.find(stem_of(book.hidden), cases, [], 0.0))
    for worked in cases:
        yield worked, {m.name: next(each for each in m.loadings if each.case is worked.case) for m in members}


def test_a_plain_wall_by_hand():
    # Weights: stem 54 at 1.25, base 48 at 2, soil 202.5 at 2.75. Thrust 75 at 5/3, times 1.6.
    def pressure(dead, x):
        vertical, moment = dead * 304.5, dead * (67.5 + 96 + 556.875) - 200
        return vertical / 4 * (1 + 6 * (2 - moment / vertical) / 4 * (1 - x / 2))

    toe = (2 * pressure(1.4, 0) + pressure(1.4, 1)) / 6 - 1.4 * 12 / 2
    heels = [(dead * 93 / 2 - (pressure(dead, 1.5) + 2 * pressure(dead, 4)) / 6) * 2.5**2 for dead in (1.4, 0.9)]
    found = designed(toe_bar=16)
    assert found["stem"]["moment"] == pytest.approx(STEM)
    assert found["stem"]["shear"] == pytest.approx(1.6 * 3 * 4.5**2)
    assert found["toe"]["moment"] == pytest.approx(toe)
    free = 1 - (0.5 - 0.075 - 0.008)  # beyond d from the face
    assert found["toe"]["shear"] == pytest.approx((pressure(1.4, free / 2) - 1.4 * 12) * free)
    assert found["heel"]["moment"] == pytest.approx(max(heels))
    assert found["concrete_volume"] == pytest.approx(0.5 * 4.5 + 4 * 0.5)


def test_a_stem_in_us_units():
    # P = ½ × ⅓ × 120 × 13.5² + ⅓ × 400 × 13.5 = 3645 + 1800; M = 3645 × 4.5 + 1800 × 6.75.
    section = {"height": 15, "base_thickness": 1.5, "toe_width": 3.75, "stem_bottom": 4 / 3, "stem_top": 2 / 3}
    rest = {"heel_width": 4.67, "gamma": 120, "surcharge": 400, "concrete_strength": 4500, "steel_strength": 60000}
    stem = designed(units="us", **section, **rest)["stem"]
    assert (stem["shear"], stem["moment"]) == pytest.approx((1.6 * 5445, 1.6 * 28552.5))


def integral(pressure, start, end):
    """The force, and its moment about `start`."""
    step = (end - start) / 20000
    at = start + step * (np.arange(20000) + 0.5)
    return (pressure(at) * abs(step)).sum(), (pressure(at) * abs(at - start) * abs(step)).sum()


@pytest.mark.parametrize("seed", range(24))
def test_random_walls_against_integration(seed):
    pick = random.Random(seed).uniform
    height = pick(2, 9)
    slab, toe, stem, heel = (height * pick(*span) for span in ((0.08, 0.12), (0.1, 0.3), (0.08, 0.12), (0.5, 0.8)))
    phi, q, width, tall = pick(28, 38), pick(0, 20), toe + stem + heel, height - slab
    kh, level = (pick(0.05, 0.15), 0) if seed % 2 else (0, height * pick(0.15, 0.6))
    slope = 0 if kh else pick(0, 15)
    rise, beta = np.tan(radians(slope)), radians(slope)
    root = sqrt(cos(beta) ** 2 - cos(radians(phi)) ** 2)
    k = cos(beta) * (cos(beta) - root) / (cos(beta) + root)
    wall = {"height": height, "base_thickness": slab, "toe_width": toe, "stem_bottom": stem, "heel_width": heel}
    wall |= {"phi": phi, "surcharge": q, "slope": slope, "gamma_sat": 20, "code": "ibc"}
    wall |= {"textbook_pressures": True, "soils_report": True}
    for worked, found in by_case(**wall, **({"kh": kh} if kh else {"water_depth": height - level})):
        case = worked.case
        dead, present = float(case.name[:3]), case.arrangement.present
        behind, over = q * ("drives" in present), q * ("heel" in present) * (1 if case.combination.quake else 1.6)

        def soil(y, top, behind=behind):
            return k * (behind + 18 * (top - y) + (20 - 9.81 - 18) * np.maximum(level - y, 0))

        def across(y):
            return 1.6 * (soil(y, height) * cos(beta) + 9.81 * np.maximum(level - y, 0))

        shear, moment = integral(across, slab, height)
        if case.combination.quake:
            psi, angle = atan(kh), radians(phi)
            k_ae = cos(angle - psi) ** 2 / (cos(psi) * (1 + sqrt(sin(angle) * sin(angle - psi) / cos(psi)))) ** 2
            added, inertia = (k_ae - k) * (9 * tall**2 + behind * tall), kh * 24 * stem * tall
            shear, moment = shear + added + inertia, moment + (0.6 * added + 0.5 * inertia) * tall
        assert (found["stem"].shear[0], found["stem"].moment[0]) == pytest.approx((shear, moment), rel=1e-5)

        vertical, x = worked.totals.vertical.value, worked.base.resultant.value

        def up(at, vertical=vertical, x=x):
            ground = np.maximum(2 * vertical / (3 * x) * (1 - at / (3 * x)), 0)
            if x >= width / 3:
                ground = vertical / width + 12 * vertical * (x - width / 2) * (at - width / 2) / width**3
            return ground + 1.6 * 9.81 * level * at / width

        def down(at, dead=dead, over=over):
            return dead * (24 * slab + 18 * (tall + (at - toe - stem) * rise) + 2 * max(level - slab, 0)) + over

        expected = integral(lambda at, dead=dead: up(at) - dead * 24 * slab, toe, 0)
        assert (found["toe"].shear[0], found["toe"].moment[0]) == pytest.approx(expected, rel=1e-5)
        shear, moment = integral(lambda at: down(at) - up(at), toe + stem, width)
        top = height + heel * rise
        tip = 1.6 * sin(beta) * integral(lambda y, top=top: soil(y, top), 0, top)[0]
        expected = shear + tip, moment + tip * heel
        assert (found["heel"].shear[0], found["heel"].moment[0]) == pytest.approx(expected, rel=1e-5, abs=1e-3)


def test_the_joint_is_in_equilibrium():
    for worked, found in by_case():
        stem, toe, heel = ((found[name].shear[0], found[name].moment[0]) for name in ("stem", "toe", "heel"))
        near, far, dead = worked.base.toe.value, worked.base.heel.value, float(worked.case.name[:3])
        gradient = (near - far) / 4
        under = (near - gradient * 1.25) * 0.5
        assert toe[0] + under == pytest.approx(heel[0] + dead * 24 * 0.5 * 5)
        # About the middle of the joint's underside. The soil also pushes on the end of the heel.
        end = 1.6 * 6 * (4.5 * 0.5**2 / 2 + 0.5**3 / 6)
        held = toe[1] + heel[1] + (toe[0] + heel[0]) * 0.25 + gradient * 0.5**3 / 12
        assert stem[1] + stem[0] * 0.5 + end == pytest.approx(held)


def test_a_line_load_over_the_heel_presses_on_the_stem():
    # m = 0.4, so p = 1.28 Q m² n/[h(m² + n²)²], with n the depth over h.
    force, moment = integral(
        lambda y: 1.28 * 40 * 0.16 * (1 - y / 4.5) / (4.5 * (0.16 + (1 - y / 4.5) ** 2) ** 2), 0, 4.5
    )
    stem = designed(loads=[{"kind": "line", "force": 40, "offset": 1}])["stem"]
    assert (stem["shear"], stem["moment"]) == pytest.approx((97.2 + 1.6 * force, STEM + 1.6 * moment))


def test_a_strip_across_the_end_of_the_heel_weighs_on_it_in_part():
    strip = {"kind": "strip", "pressure": 20, "offset": 1.5, "width": 3, "action": "permanent"}
    _, found = next(by_case(loads=[strip]))
    (load,) = (load for load in found["heel"].loads if "Load 1" in load.label)
    assert (load.force.value, load.arm.value) == pytest.approx((1.2 * 20 * 1, 2))


@pytest.mark.parametrize("method", ["coulomb", "trial_wedge"])
def test_a_battered_stem_takes_coulombs_thrust_on_its_own_face(method):
    phi, delta, eta = radians(30), radians(15), atan(0.25 / 4.5)
    root = sqrt(sin(phi + delta) * sin(phi) / (cos(delta + eta) * cos(eta)))
    k = cos(phi - eta) ** 2 / (cos(eta) ** 2 * cos(delta + eta) * (1 + root) ** 2)
    stem = designed(method=method, wall_friction=15, stem_top=0.25, stem_taper="back")["stem"]
    assert stem["moment"] == pytest.approx(STEM * 3 * k * cos(delta + eta), rel=1e-3)


def test_layers_and_water_keep_their_levels_on_the_stem():
    layers = [{"thickness": 4.7, "gamma": 18, "gamma_sat": 18, "phi": 30}, {"gamma": 20, "phi": 10}]
    assert designed(layers=layers, gamma=None, phi=None, water_depth=4.6)["stem"]["moment"] == pytest.approx(STEM)


def test_loads_on_top():
    # With a sloping back, the load stands 0.1 in front of the middle of the foot. With a sloping front it would help.
    top = {"stem_top": 0.3, "top_vertical": 50, "top_horizontal": 4, "top_moment": 3}
    lateral = STEM + 1.6 * (4 * 4.5 + 3)
    assert designed(**top, stem_taper="back")["stem"]["moment"] == pytest.approx(lateral + 1.2 * 50 * 0.1)
    assert designed(**top)["stem"]["moment"] == pytest.approx(lateral)
    assert "reversed" not in designed(**top)["stem"]


def test_a_stem_loaded_as_a_column_fails():
    assert checks(top_vertical=1100)["stem_axial"].utilisation == pytest.approx(1.4 * 1100 / (0.1 * 30_000 * 0.5))
    assert "stem_axial" not in checks(top_vertical=1070)


def test_a_lift_on_top_bends_the_stem():
    assert designed(top_vertical=-20)["stem"]["moment"] == pytest.approx(STEM + 1.4 * 20 * 0.25)


def test_water_in_front_reverses_the_stem():
    # The water at 1.6 pushes in, and the soil holds at no more than 1.
    stem = designed(front_water_depth=0)["stem"]
    assert stem["reversed"]["moment"] == pytest.approx((1.6 * 9.81 - 6) * 4.5**3 / 6)


def test_a_heel_that_the_ground_pushes_up_has_bottom_bars():
    found = designed(top_vertical=600, toe_width=2.5, heel_width=1.5)
    assert found["heel"]["reversed"]["face"] == "bottom"
    assert "heel_reversed_flexure" in checks(top_vertical=600, toe_width=2.5, heel_width=1.5)


def test_a_tapered_stem_is_checked_above_its_foot():
    thin = {"stem_top": 0.2, "top_moment": 55}
    given = checks(**thin, stem_bar=16, stem_spacing=125)
    # At the top: d = 200 − 50 − 8, and a = A f_y/(0.85 f_c b).
    area = pi * 64 * 8
    resistance = 0.9 * area * 420 * (142 - area * 420 / (0.85 * 30_000) / 2) / 1e6
    assert given["stem_flexure"].passed
    assert given["upper_stem_flexure"].utilisation == pytest.approx(1.6 * 55 / resistance)
    assert not given["upper_stem_flexure"].passed
    chosen = checks(**thin)
    assert chosen["stem_flexure"].passed
    assert chosen["upper_stem_flexure"].passed


def test_a_wall_that_topples_under_factored_loads():
    result = analysed(toe_width=0.3, heel_width=0.5)
    found = result.to_dict()["reinforcement"]
    assert found["heel"]["moment"] == pytest.approx(1.4 * 93 * 0.5**2 / 2)
    assert found["toe"]["shear"] == pytest.approx(1.4 * (54 + 15.6 + 40.5))
    assert any("off the base" in warning for warning in result.warnings)


def test_a_wall_that_floats():
    found = designed(water_depth=0, front_water_depth=0, toe_width=6, heel_width=0.5)
    assert found["toe"]["moment"] == pytest.approx(1.6 * 9.81 * 5 * 6**2 / 2)
    assert found["heel"]["moment"] == pytest.approx(1.2 * 93 * 0.5**2 / 2)


def test_a_key_takes_the_passive_pressure_up_to_the_whole_force():
    # K_p = 3, from 1 to 1.5 below the ground: 54 to 81 kPa.
    key = designed(embedment=1, key_depth=0.5, passive_fraction=0.5)["key"]
    assert (key["shear"], key["moment"]) == pytest.approx((1.6 * 33.75, 1.6 * (54 + 2 * 81) * 0.25 / 6))
    assert designed(embedment=3, key_depth=1, passive_fraction=0.5)["key"]["shear"] == pytest.approx(1.6 * 75)


@pytest.mark.parametrize("absent", [("toe",), ("heel",), ("toe", "heel")])
def test_a_wall_without_a_member(absent):
    found = designed(**{f"{name}_width": 0 for name in absent})
    assert found.keys() & {"stem", "toe", "heel"} == {"stem", "toe", "heel"} - set(absent)
    json.dumps(found, allow_nan=False)


def test_a_toe_shorter_than_its_depth_has_a_moment_and_no_section_for_shear():
    toe = designed(toe_width=0.3)["toe"]
    assert toe["shear"] == 0
    assert toe["moment"] > 0


def test_bars_that_are_heavy_only_for_shear_get_a_warning():
    def warned(base):
        wall = {"id": "W", "type": "cantilever", "units": "us", "height": 14, "gamma": 120, "phi": 32, "kh": 0.2}
        wall |= {"slope": 18.43, "toe_width": 2.5, "heel_width": 6, "stem_bottom": 1.5, "base_thickness": base}
        result = wallcalc.analyse(Wall.parse(wall | {"concrete_strength": 4500, "steel_strength": 60000}))
        return any("Shear needs far more steel" in warning for warning in result.warnings)

    assert (warned(1.6), warned(3)) == (True, False)
