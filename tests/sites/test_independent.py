"""Each feature of a real site, on seeded walls, against a solution that shares no code with the product."""

from math import exp, inf, log10, pi, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from tests.sites import walls
from tests.sites.independent import Solution, passive_wedge
from tests.sites.walls import analysed, checks
from tests.slip import brute
from tests.validation.walls import Dice

from wallcalc.sheet.sheet import Step

SEEDS = range(10)


def loaded(seed, kind):
    dice = Dice(f"{kind} {seed}")
    wall = walls.stem_wall(dice, kind) | walls.above_the_fill(dice) | walls.on_top(dice)
    return dice, wall | dice.sometimes(0.5, toe_surcharge=10) | (walls.props(dice) if kind == "propped" else {})


def step(result, symbol):
    return [item.term.value for item in result.sheet.items if isinstance(item, Step) and item.symbol == symbol][-1]


@pytest.mark.parametrize("kind", ["cantilever", "propped"])
@pytest.mark.parametrize("seed", SEEDS)
def test_stability_is_that_of_the_worst_way_of_loading(kind, seed):
    _, wall = loaded(seed, kind)
    result, ways = analysed(wall), list(Solution(wall).service())
    made = checks(result)
    assert made["bearing"].demand == approx(max(way["peak"] for way in ways), rel=1e-3)
    if wall.get("base_prop"):
        assert "sliding" not in made
        assert result.complete
        assert result.groups["props"]["base"] == approx(max(way["across"] for way in ways), rel=1e-3)
    else:
        assert made["sliding"].utilisation == approx(max(way["sliding"] for way in ways), rel=1e-3)
    if kind == "propped":
        assert result.groups["props"]["top"] == approx(max(way["prop"] for way in ways), rel=1e-3)


@pytest.mark.parametrize("seed", range(16))
def test_a_cantilevered_stem(seed):
    dice, wall = loaded(seed, "cantilever")
    wall |= dice.sometimes(0.4, compaction_load=dice.between(5, 40)) | dice.sometimes(0.4, stem_state="at_rest")
    wall |= dice.sometimes(0.3, barrier_load=45, barrier_height=0.7, barrier_at_joint=seed % 2 == 0)
    wall |= dice.sometimes(0.4, seismic_pressure=3, seismic_shape=dice.choice(["uniform", "triangle", "inverted"]))
    wall["lifts"] = [{"start": 1, "thickness": wall["stem_bottom"]}]
    made, solution = checks(analysed(wall)), Solution(wall)
    assert made["stem_flexure"].demand == approx(solution.stem_moments()[0], rel=2e-3)
    assert made["lift_1_flexure"].demand == approx(solution.stem_moments(1)[0], rel=2e-3)


@pytest.mark.parametrize("seed", range(16))
def test_both_faces_of_a_propped_stem(seed):
    dice, wall = loaded(seed, "propped")
    wall |= dice.sometimes(0.3, compaction_load=20) | dice.sometimes(0.3, seismic_pressure=4, seismic_shape="uniform")
    made, (back, front) = checks(analysed(wall)), Solution(wall).stem_moments()
    assert made["stem_flexure"].demand == approx(back, rel=3e-3, abs=0.01)
    assert made["stem_front_flexure"].demand == approx(front, rel=3e-3)


@pytest.mark.parametrize("seed", range(5))
def test_a_thick_lower_lift_draws_load_from_the_prop(seed):
    dice = Dice(seed)
    wall = walls.stem_wall(dice, "propped") | {"surcharge": 10, "prop_depth": dice.choice([0, 0.4])}
    stepped = wall | {"lifts": [{"start": dice.between(0.6, 1.4), "thickness": 0.2}]}
    found = analysed(stepped).groups["props"]["top"]
    assert found == approx(max(way["prop"] for way in Solution(stepped).service()), rel=1e-3)
    assert found < analysed(wall).groups["props"]["top"]


@pytest.mark.parametrize("seed", range(4))
def test_before_its_prop_is_in_a_wall_is_the_cantilever_of_that_shape(seed):
    dice = Dice(seed)
    shape = walls.stem_wall(dice) | walls.above_the_fill(dice)
    staged = shape | {"type": "propped", "base_prop": True, "fill_before_prop": True, "top_dead": 40}
    made, solution = checks(analysed(staged)), Solution(shape)
    assert made["sliding"].utilisation == approx(max(way["sliding"] for way in solution.service()), rel=1e-3)
    assert made["stem_flexure"].demand == approx(solution.stem_moments()[0], rel=2e-3)
    assert "before the prop is in" in made["overturning"].combination


@pytest.mark.parametrize("seed", range(12))
def test_passive_resistance_under_falling_ground(seed):
    dice = Dice(f"fall {seed}")
    soil = {"gamma": 19, "phi": dice.choice([0, 20, 28, 35]), "c": dice.choice([0, 0, 8])}
    soil["c"] = soil["c"] if soil["phi"] else 40
    fall = {"toe_slope": dice.between(5, 30), **dice.sometimes(0.6, toe_bench=dice.between(0.3, 4))}
    fall |= dice.sometimes(0.5, toe_drop=dice.between(0.4, 3)) if "toe_bench" in fall else {}
    result = analysed({"type": "pressure", "height": 4, "embedment": 1.5, "passive_ignored": 0.3, **soil, **fall})
    ground = fall["toe_slope"], fall.get("toe_bench", 0), fall.get("toe_drop", inf)
    assert result.front.horizontal.value == approx(passive_wedge(1.2, *soil.values(), *ground), rel=4e-3, abs=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_an_earthquake_takes_more_from_falling_ground(seed):
    dice = Dice(seed)
    wall = walls.stem_wall(dice) | {"passive_fraction": 1, "kh": 0.2, "toe_slope": 15, "toe_bench": 0.5 * (seed % 2)}
    wedge = passive_wedge(wall["embedment"], wall["gamma"], wall["phi"], 0, 15, wall["toe_bench"], inf, kh=0.2)
    assert step(analysed(wall), "P_pd") == approx(wedge, rel=4e-3)


@pytest.mark.parametrize("seed", range(6))
def test_bearing_beside_a_fall_and_settlement(seed):
    dice = Dice(f"bearing {seed}")
    phi, slope, bench = dice.between(28, 38), dice.between(10, 25), dice.choice([0, 2, 5])
    wall = walls.stem_wall(dice) | {
        "toe_slope": slope,
        "toe_bench": bench,
        "toe_soil": False,
        "allowable_bearing": None,
    }
    result = analysed(wall | {"foundation": {"gamma": 19, "phi": phi, "modulus": 25, "poisson": 0.3}})
    way, width = next(Solution(wall).service()), Solution(wall).width
    stability = result.groups["stability"]
    down, e = stability["vertical_force"], abs(stability["eccentricity"])
    n_q = exp(pi * tan(radians(phi))) * tan(radians(45 + phi / 2)) ** 2
    leaning = 1 - way["across"] / down
    level = 19 * (wall["embedment"] * n_q * leaning**2 + (width - 2 * e) * (n_q + 1) * tan(radians(phi)) * leaning**3)
    ground = np.interp(bench, (0, 6 * width), ((1 - 0.5 * tan(radians(slope))) ** 5, 1))
    assert checks(result)["bearing"].capacity == approx(level * ground / 3, rel=1e-3)
    # A rigid base on springs of any stiffness tilts by this much of its settlement; the two constants are published.
    found = result.groups["settlement"]
    assert found["settlement"] == approx(1000 * down * sqrt(10) / 1.41 * 0.91 / 25_000, rel=5e-3)
    assert found["tilt"] == approx(16 * 0.91 * down * e / (pi * 25_000 * width**2))


@pytest.mark.parametrize("seed", range(3))
def test_slip_circles_follow_the_real_ground(seed):
    dice, soil = Dice(f"slip {seed}"), {"gamma": 19, "gamma_sat": 20, "phi": 30, "c": 0}
    wall = {name: value for name, value in walls.stem_wall(dice).items() if name not in soil}
    wall |= {"layers": [soil], "foundation": soil | {"phi": 26, "c": 6}, "surcharge": 10, "upstand": 0.5}
    wall |= {"toe_slope": 24, "toe_bench": dice.between(0, 1), "toe_drop": dice.between(1.5, 3), "passive_ignored": 0.2}
    assert analysed(wall).groups["global"]["fs"] == approx(brute.Ground(wall).least(), rel=0.02)


def cracked(moment, d, area, ratio):
    """The neutral axis by halving, and the stress in the bars."""
    low, high = 0.0, d
    for _ in range(50):
        x = (low + high) / 2
        low, high = (x, high) if 1000 * x * x / 2 < ratio * area * (d - x) else (low, x)
    return x, moment * 1e6 / (area * (d - x / 3))


@pytest.mark.parametrize("seed", SEEDS)
def test_crack_width_and_span_to_depth(seed):
    dice = Dice(f"crack {seed}")
    bar, spacing = dice.choice([16, 20, 25]), dice.choice([125, 200, 325])
    wall = walls.stem_wall(dice) | {"surcharge": 10, "stem_bar": bar, "stem_spacing": spacing, "steel_strength": 500}
    h, k = 1000 * wall["stem_bottom"], tan(radians(45 - wall["phi"] / 2)) ** 2
    d, area, span = h - 50 - bar / 2, 250 * pi * bar**2 / spacing, wall["height"] - 0.45
    soil, surcharge = k * wall["gamma"] * span**3 / 6, k * 10 * span**2 / 2

    ratio = 200 / (22 * 3.8**0.3)
    x, stress = cracked(soil + 0.6 * surcharge, d, area, ratio)
    rho = area / (1000 * min(2.5 * (h - d), (h - x) / 3))
    strain = max(stress - 0.4 * 0.3 * 30 ** (2 / 3) * (1 / rho + ratio), 0.6 * stress) / 2e5
    apart = 3.4 * 50 + 0.8 * 0.5 * 0.425 * bar / rho if spacing <= 5 * (h - d) else 1.3 * (h - x)
    assert checks(analysed(wall | {"code": "ec7_da1"}))["stem_crack"].demand == approx(apart * strain)

    result = analysed(wall | {"code": "is456"})
    made = checks(result)
    x, stress = cracked(soil + surcharge, d, area, 2e5 / (2500 * sqrt(30)))
    strain = stress / 2e5 * (h - x) / (d - x) - 1000 * (h - x) ** 2 / (3 * 2e5 * area * (d - x))
    reach = sqrt((spacing / 2) ** 2 + (h - d) ** 2) - bar / 2
    assert made["stem_crack"].demand == approx(3 * reach * max(strain, 0) / (1 + 2 * (reach - 50) / (h - x)))
    used = min(made["stem_flexure"].utilisation, 1)
    limit = 7 * min(1 / (0.225 + 0.00322 * 290 * used - 0.625 * log10(10 * d / area)), 2)
    assert step(result, "λ_max") == approx(limit)
    assert ("stem_span_depth" in made) == (1000 * span / d <= limit) == ("stem_deflection" not in made)
    if "stem_deflection" in made:
        x, _ = cracked(1, d, area, 20)
        rigidity = 2e5 / 20 * (1000 * x**3 / 3 + 20 * area * (d - x) ** 2)
        assert made["stem_deflection"].demand == approx(
            (soil / 5 + surcharge / 4) * 1e12 * span**2 / rigidity, rel=0.01
        )


def block_section(t, d, area, f_m, shell):
    """The allowable moment of a foot of wall in lb·ft, by summing thin layers that take no tension."""
    depth = np.linspace(0, t, 20001)[1:] - t / 40000
    solid, n = (depth < shell) * 12 * t / 20000, 29e6 / (900 * f_m)
    x = min(depth, key=lambda x: abs(solid @ np.maximum(x - depth, 0) - n * area * (d - x)) if x < d else inf)
    stiffness = solid @ np.maximum(x - depth, 0) ** 2 + n * area * (d - x) ** 2
    return min(0.45 * f_m * stiffness / x, 32000 * stiffness / (n * (d - x))) / 12


@pytest.mark.parametrize("seed", range(6))
def test_a_block_stem(seed):
    dice = Dice(f"block {seed}")
    t, d = dice.choice([(7.625, 3.8125), (7.625, 5.25), (11.625, 9)])
    (bar, each), spacing, f_m = (
        dice.choice([(0.5, 0.2), (0.625, 0.31)]),
        dice.choice([16, 24, 32]),
        dice.choice([1500, 2000]),
    )
    wall = {"type": "cantilever", "units": "us", "height": 6, "embedment": 1.5, "base_thickness": 1, "toe_width": 1}
    wall |= {"heel_width": 2.5, "stem_bottom": t / 12, "gamma": 120, "fluid_pressure": 40, "stem_material": "masonry"}
    wall |= {"concrete_strength": 3000, "steel_strength": 60000, "masonry_strength": f_m, "stem_bar_depth": d}
    wall |= {"stem_bar": bar, "stem_spacing": spacing, "grouting": ("full", "partial")[seed % 2]}
    area, moment = 12 * each / spacing, 40 * 5**3 / 6
    made = checks(analysed(wall))
    assert made["stem_flexure"].demand == approx(1.6 * moment)
    assert made["stem_flexure"].capacity == approx(0.9 * area * 5000 * d * (1 - 0.625 * area * 60000 / (12 * d * f_m)))
    grouted = 0.75 * 8 / spacing if seed % 2 else 1
    assert made["stem_shear"].capacity == approx(0.8 * 2.25 * sqrt(f_m) * 12 * d * grouted)
    made = checks(analysed(wall | {"masonry_design": "allowable"}))
    assert made["stem_flexure"].demand == approx(moment)
    assert made["stem_flexure"].capacity == approx(block_section(t, d, area, f_m, 1.25 if seed % 2 else t), rel=2e-3)


@pytest.mark.parametrize("seed", range(6))
def test_a_cantilever_pile_above_its_fill(seed):
    """By the simplified method: the depth at which the moments about it balance, found in thin strips."""
    dice = Dice(f"pile {seed}")
    wall = {"type": "sheet_pile", "retained_height": dice.between(2, 4), "gamma": 19, "phi": 33} | walls.above_the_fill(
        dice
    )
    wall |= {"toe_slope": dice.between(0, 18), "passive_ignored": 0.3}
    wall |= dice.sometimes(0.5, barrier_load=150, barrier_height=0.7) | dice.sometimes(
        0.5, seismic_pressure=6, seismic_shape="inverted"
    )
    h, exposed = wall["retained_height"], wall["upstand"] + wall.get("fence_height", 0)
    kp = passive_wedge(1, 2, 33, 0, wall["toe_slope"], 0, inf)
    z = np.arange(0.0005, 25, 0.001)  # below the fill

    def balance(factor, push=0.0, over=0.0, seismic=0.0):
        net = (
            tan(radians(28.5)) ** 2 * (19 * z + wall.get("surcharge", 0))
            - kp * 19 * np.maximum(z - h - 0.3, 0) / factor
        )
        moment = np.cumsum(np.cumsum(net + seismic * np.maximum(h - z, 0))) * 1e-6 + push * (z + over)
        return z[(z > h) & (moment < 0)][0] - h

    depths = [balance(1.5, wall.get("wind_pressure", 0) * exposed, exposed / 2)]
    depths += [balance(1.1, 150 / (0.3 + 0.7 + h), 0.7)] * ("barrier_load" in wall)
    depths += [balance(1.1, seismic=6)] * ("seismic_pressure" in wall)
    assert analysed(wall).groups["sheet_pile"]["required_embedment"] == approx(1.2 * max(depths), rel=3e-3)
