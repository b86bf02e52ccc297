"""Each type, on seeded walls, against a solution that shares no code with the product."""

from math import asin, cos, exp, log10, pi, radians, sin, tan

import numpy as np
import pytest
from pytest import approx
from tests.other_walls import walls
from tests.sites.walls import analysed, checks
from tests.validation.walls import Dice

CELL = 0.01


def wedge_thrust(wall, height, lean, surcharge):
    """The greatest push of a plane wedge on a face that leans over the soil by `lean`, as its two parts."""
    phi, delta = radians(wall["phi"]), radians(wall.get("wall_friction", 0))
    theta = np.radians(np.arange(wall["phi"] + 0.01, 89, 0.01))
    top = np.maximum(height / np.tan(theta) - height * tan(lean), 0)
    share = (np.sin(theta - phi) / np.cos(theta - phi - delta + lean) * top).max()
    return share * wall["gamma"] * height / 2, share * surcharge, delta - lean


def stack_statics(wall, first):
    """The factors of the courses from `first` up, weighed in small cells. A tilted wall has Coulomb's thrust."""
    courses, alpha = wall["courses"][first:], radians(wall.get("tilt", 0))
    width, height = courses[0]["width"], sum(each["height"] for each in courses)
    u, v = np.meshgrid(np.arange(CELL / 2, width, CELL), np.arange(CELL / 2, height, CELL))
    density, foot, front = np.zeros_like(u), 0, 0
    for number, course in enumerate(courses):
        front += course["setback"] * bool(number)
        row = (v > foot) & (v < foot + course["height"])
        density[row & (u > front)] = wall["wall_gamma"]
        density[row & (u > front + course["width"])] = 0 if alpha else wall["gamma"]
        foot += course["height"]
    weight, x = density.sum() * CELL**2, u * cos(alpha) + v * sin(alpha)
    resisting, rise = (density * x).sum() * CELL**2, height
    heel, run = (width * cos(alpha), -width * sin(alpha)), 0.0
    if alpha:
        back = front + courses[-1]["width"] - width
        run, rise = back * cos(alpha) + height * sin(alpha), height * cos(alpha) - back * sin(alpha)
    soil, surcharge, lean = wedge_thrust(wall, rise, np.arctan(run / rise), wall["surcharge"])
    turning = 0.0
    for force, share in ((soil, 1 / 3), (surcharge, 1 / 2)):
        turning += force * cos(lean) * (heel[1] + share * rise)
        resisting += force * sin(lean) * (heel[0] + share * run)
    thrust, mu = soil + surcharge, wall["joint_friction" if first else "base_friction"]
    normal = weight * cos(alpha) + thrust * sin(lean + alpha)
    return (mu * normal + weight * sin(alpha)) / (thrust * cos(lean + alpha)), resisting / turning


@pytest.mark.parametrize("seed", range(16))
def test_the_base_and_every_joint_of_a_stack(seed):
    dice = Dice(f"stack {seed}")
    wall = walls.stacked(dice) | {"surcharge": 10}
    if seed % 2:
        wall |= {"tilt": dice.between(3, 8), "method": "coulomb", "wall_friction": 18}
    result = analysed(wall)
    for first, found in enumerate((result.groups["stability"], *result.groups["joints"])):
        assert (found["fs_sliding"], found["fs_overturning"]) == approx(stack_statics(wall, first), rel=2e-3)
    least = min(found["fs_sliding"] for found in result.groups["joints"])
    assert checks(result)["joint_sliding"].factor == approx(least)


def test_a_joint_has_its_interlock_up_to_its_limit_and_bears_on_its_contact():
    # One block of 20 × 1 × 1 over the joint, under a thrust of 3 at a third of its height.
    wall = {"type": "stacked", "course_widths": [1, 1], "course_heights": 1, "course_setbacks": 0.2, "wall_gamma": 20}
    wall |= {"gamma": 18, "phi": 30, "joint_friction": 0.5, "joint_interlock": 4, "joint_stress": 100}
    made = checks(analysed(wall))
    assert made["joint_sliding"].factor == approx((4 + 0.5 * 20) / 3)
    assert made["joint_stress"].demand == approx(20 / (2 * (0.8 - 0.45)))
    assert checks(analysed(wall | {"joint_shear_limit": 12}))["joint_sliding"].factor == approx(4)


def test_water_and_soil_on_the_steps():
    # On the 1 × 1 step behind: soil at 20, wet. In front, 0.5 × 0.5 of water. Uplift is 10 × (2 + 1.5)/2 × 2.5.
    wall = {"type": "stacked", "course_widths": [2.5, 1], "course_heights": 1, "course_setbacks": 0.5, "wall_gamma": 22}
    wall |= {"gamma": 20, "gamma_sat": 20, "phi": 30, "joint_friction": 0.5, "gamma_w": 10}
    found = analysed(wall | {"water_depth": 0, "front_water_depth": 0.5}).groups["stability"]
    assert found["vertical_force"] == approx(22 * 3.5 + 20 + 2.5 - 43.75)


def layer_by_layer(wall):
    """Each layer's factored tension, summed in thin strips, and its nominal pullout, summed along its length."""
    height, length, kind = wall["height"], wall["reinforcement_length"], wall["reinforcement_kind"]
    rise, phi = tan(radians(wall.get("slope", 0))), radians(wall["reinforced_phi"])
    depths = np.array(wall["reinforcement_depths"])
    z = np.arange(0.0005, height, 0.001)
    top = {"strip": 1.7, "mat": 2.5}.get(kind)
    k = (1 - sin(phi)) / (1 + sin(phi)) * (np.interp(z, (0, 6.096), (top, 1.2)) if top else 1)
    stress = 1.35 * k * (20 * z + wall["gamma"] * 0.35 * height * rise + wall.get("surcharge", 0))
    nearest = np.abs(z[:, None] - depths).argmin(axis=1)
    for n, depth in enumerate(depths):
        active = (height - depth) * tan(pi / 4 - phi / 2)
        active = min(0.3 * height / (1 - 0.3 * rise), 0.6 * (height - depth)) if top else active
        x = np.linspace(active, length, 500)
        grip = {
            "geogrid": 0.8 * 2 / 3 * tan(phi),
            "geotextile": 0.6 * 2 / 3 * tan(phi),
            "strip": np.interp(depth, (0, 6.096), (1.2 + log10(4), tan(phi))) * 0.05 / 0.6,
            "mat": np.interp(depth, (0, 6.096), (20, 10)) * 9 / 300 * 0.6 / 1.5,
        }[kind]
        yield stress[nearest == n].sum() * 0.001, 2 * grip * np.trapezoid(20 * depth + wall["gamma"] * rise * x, x)


@pytest.mark.parametrize("seed", range(12))
def test_reinforced_soil(seed):
    dice = Dice(f"mse {seed}")
    wall = walls.mse(dice) | dice.sometimes(0.5, slope=dice.between(5, 20)) | {"base_friction": 0.6}
    depths = np.arange(0.4, wall["height"] - 0.1, 0.6).round(3).tolist()
    wall |= {"reinforcement_spacing": None, "reinforcement_depths": depths}
    result = analysed(wall)
    made, (tensions, pullouts) = checks(result), np.array(list(layer_by_layer(wall))).T
    assert [each["tension"] for each in result.groups["mse"]["layers"]] == approx(tensions, rel=0.015)
    assert [each["pullout"] for each in result.groups["mse"]["layers"]] == approx(pullouts, rel=1e-6)
    lost = 2 * 0.012 * (75 - 16)
    strengths = {"strip": 0.75 * 450 * 50 * (4 - lost) / 600, "mat": 0.65 * 450 * 5 * pi * (10 - lost) ** 2 / 6000}
    strength = strengths.get(wall["reinforcement_kind"]) or 0.9 * wall["reinforcement_strength"]
    assert made["rupture"].utilisation == approx(tensions.max() / strength, rel=5e-3)

    beta, length = radians(wall.get("slope", 0)), wall["reinforcement_length"]
    h, theta = wall["height"] + length * tan(beta), np.radians(np.arange(wall["phi"] + 0.01, 89, 0.01))
    friction = theta - radians(wall["phi"])
    share = (h / (np.tan(theta) - tan(beta)) * np.sin(friction) / np.cos(friction - beta)).max()
    thrust = share * (1.5 * wall["gamma"] * h / 2 + 1.75 * wall.get("surcharge", 0))
    weight = 20 * wall["height"] * length + wall["gamma"] * length**2 * tan(beta) / 2 + thrust * sin(beta)
    in_fill = tan(radians(wall["reinforced_phi"])) * (2 / 3 if wall["reinforcement_kind"] == "geotextile" else 1)
    assert made["sliding"].utilisation == approx(thrust * cos(beta) / (min(0.6, in_fill) * weight), rel=1e-3)


def bishop_through_block(wall, layers, entry, level, bulge):
    """One circle from the face to level ground behind the block, in thin slices."""
    height, length = wall["height"], wall["reinforcement_length"]
    chord = np.arctan2(height - level, entry)
    half = bulge * min(chord, pi / 2 - chord)
    radius = np.hypot(entry, height - level) / (2 * sin(half))
    xc, yc = -radius * sin(chord - half), level + radius * cos(chord - half)
    x = (np.arange(300) + 0.5) * entry / 300
    alpha, inside = np.arcsin((x - xc) / radius), x < length
    weight = (height - yc + radius * np.cos(alpha)) * np.where(inside, 20, wall["gamma"]) * entry / 300
    friction = np.tan(np.radians(np.where(inside, wall["reinforced_phi"], wall["phi"])))
    driving = weight @ np.sin(alpha)
    for layer in layers:
        y = height - layer["depth"]
        if y > level + 1e-6 and (cut := xc + np.sqrt(radius**2 - (yc - y) ** 2)) < length:
            grip = 0.9 * layer["pullout"] / layer["embedded_length"]
            factor = {"strip": 0.75, "mat": 0.65}.get(wall["reinforcement_kind"], 0.9)
            force = min(factor * layer["strength"], grip * (length - cut), factor * 45 + grip * cut)
            driving -= force * (yc - y) / radius
    found = 1.5
    for _ in range(30):
        found = (weight * friction / (np.cos(alpha) + np.sin(alpha) * friction / found)).sum() / max(driving, 1e-6)
    return found


@pytest.mark.parametrize("seed", range(4))
def test_slips_through_the_block(seed):
    wall = walls.mse(Dice(f"compound {seed}")) | {"surcharge": 0}
    result = analysed(wall)
    layers, height = result.groups["mse"]["layers"], wall["height"]
    levels = [0, *(height - each["depth"] for each in layers[-3:])]
    entries = wall["reinforcement_length"] + height * np.linspace(0.001, 1.5, 30)
    least = min(
        bishop_through_block(wall, layers, entry, level, bulge)
        for level in levels
        for entry in entries
        for bulge in np.linspace(0.03, 0.995, 14)
    )
    assert checks(result)["compound"].factor == approx(least, rel=0.015)


def curved_passive(phi, delta):
    """Lancellotta's lower bound (2002), which is derived from stress discontinuities and not from Annex C."""
    phi, delta = radians(phi), radians(delta)
    turn = asin(sin(delta) / sin(phi)) + delta
    return cos(delta) / (1 - sin(phi)) * (cos(delta) + (sin(phi) ** 2 - sin(delta) ** 2) ** 0.5) * exp(turn * tan(phi))


@pytest.mark.parametrize("seed", range(12))
def test_a_soldier_pile_and_its_lagging(seed):
    wall = walls.soldier(Dice(f"soldier {seed}"))
    h, spacing, width = wall["retained_height"], wall["pile_spacing"], wall["pile_width"]
    ka, kp = tan(radians(45 - wall["phi"] / 2)) ** 2, curved_passive(wall["phi"], wall.get("passive_friction", 0))
    z, anchor = np.arange(0.0005, 20, 0.001), wall.get("anchor_depth")
    active = ka * (wall["gamma"] * z + wall.get("surcharge", 0)) + wall.get("lateral_surcharge", 0) * (z < h)
    passive = kp * wall["gamma"] * np.maximum(z - h, 0) / 1.5 * min(0.08 * wall["phi"] * width, spacing)
    load = (active * np.where(z < h, spacing, width) - passive) * 0.001
    excess = np.cumsum(np.cumsum(load)) if anchor is None else np.cumsum(load * (z - anchor))
    end = np.flatnonzero((z > h) & (excess < 0))[0]
    shear = np.cumsum(load[:end]) - (0 if anchor is None else load[:end].sum() * (z[:end] > anchor))
    result = analysed(wall)
    found, made = result.groups["soldier_pile"], checks(result)
    assert found["balance_embedment"] == approx(z[end] - h, abs=3e-3)
    assert found["anchor_force"] == (approx(load[:end].sum(), rel=5e-3) if anchor else None)
    assert made["pile_moment"].utilisation == approx(
        np.abs(np.cumsum(shear)).max() * 1e-3 / (0.6 * 355 * 2.5), rel=5e-3
    )
    assert made["pile_shear"].utilisation == approx(np.abs(shear).max() / (0.4 * 355 * 4), rel=5e-3)
    board = 0.6 * active[z < h].max()
    assert made["lagging_bending"].demand == approx(board * spacing**2 / 8 / (0.1**2 / 6) / 1000, rel=1e-3)
    assert made["lagging_shear"].demand == approx(1.5 * board * spacing / 2 / 0.1 / 1000, rel=1e-3)


SHEET = {"type": "sheet_pile", "retained_height": 4, "embedment": 5, "gamma": 19, "gamma_sat": 20, "phi": 32}
WET = {"water_depth": 1, "front_water_depth": 4, "gamma_w": 10}


def test_piping_and_heave():
    made = checks(analysed(SHEET | WET))
    assert (made["piping"].demand, made["piping"].capacity) == approx((3 / (5 * pi), 1 / 3))
    sand, clay = {"gamma": 19, "gamma_sat": 20, "phi": 32}, {"gamma": 19, "gamma_sat": 19, "phi": 22, "c": 10}
    layered = {name: SHEET[name] for name in ("type", "retained_height", "embedment")} | WET
    layered["layers"] = [sand | {"thickness": 4}, clay | {"thickness": 2}, sand]
    for front_water_depth, lift in ((4, 50), (2, 30)):
        heave = checks(analysed(layered | {"front_water_depth": front_water_depth}))["hydraulic_heave"]
        assert (heave.demand, heave.capacity) == approx((lift, 0.9 * 38))


def test_water_behind_lagging_fails_unless_the_wall_is_sealed():
    wall = SHEET | WET | {"type": "soldier_pile", "pile_spacing": 2, "pile_width": 0.6}
    assert not checks(analysed(wall))["piping"].passed
    assert "piping" not in checks(analysed(wall | {"seepage": False}))
    assert "piping" not in checks(analysed(wall | {"water_depth": 4, "front_water_depth": 4.5}))


@pytest.mark.parametrize(("code", "share"), [("working_stress", 0.6), ("aashto_lrfd", 0.9), ("ec7_da1", 1)])
def test_a_steel_sheet_pile(code, share):
    wall = SHEET | {"code": code, "section_modulus": 1200, "steel_strength": 355}
    assert checks(analysed(wall))["pile_moment"].capacity == approx(share * 426)
    assert checks(analysed(wall | {"moment_capacity": 100}))["pile_moment"].capacity == 100


def test_wall_friction_in_front_is_held_to_two_thirds_of_phi_and_left_out_of_an_earthquake():
    def depth(**more):
        return analysed(SHEET | more).groups["sheet_pile"]["required_embedment"]

    assert depth(passive_friction=30) == approx(depth(kp=curved_passive(32, 64 / 3)))
    assert depth(passive_friction=20, kh=0.2) == approx(depth(kh=0.2), rel=1e-3)


BANKED = {"type": "mse", "code": "aashto_lrfd", "height": 6, "gamma": 19, "phi": 30, "base_friction": 0.3}
BANKED |= {"reinforced_gamma": 20, "reinforced_phi": 34, "reinforcement_kind": "geogrid", "reinforcement_length": 6}
BANKED |= {"reinforcement_spacing": 0.6}


@pytest.mark.parametrize("ground", [[[6, 0], [18, 6]], [[6.1, 0], [6.2, 3]]])
def test_a_bank_behind_reinforced_soil_has_the_thrust_of_its_wedge(ground):
    x = np.arange(0.005, 60, 0.01)
    level, theta = 6 + np.interp(x + 6, *zip([0, 0], *ground, strict=True)), np.radians(np.arange(30.1, 80, 0.1))
    weights = 19 * 0.01 * np.maximum(level - np.outer(np.tan(theta), x), 0).sum(axis=1)
    result = analysed(BANKED | {"ground": ground})
    assert result.retained.horizontal.value == approx((weights * np.tan(theta - radians(30))).max(), rel=5e-3)
    assert not checks(result)["sliding"].passed


def test_a_permanent_surcharge_holds_a_layer_against_pullout():
    light, heavy = (analysed(BANKED | {"dead_surcharge": q}).groups["mse"]["layers"][0]["pullout"] for q in (0, 30))
    assert heavy / light == approx((20 * 0.3 + 30) / (20 * 0.3))


def test_soft_clay_heaves_between_soldier_piles():
    layers = [{"thickness": 6, "gamma": 19, "phi": 32}, {"thickness": 4, "gamma": 16, "phi": 0, "c": 12}]
    wall = {"type": "soldier_pile", "retained_height": 6, "embedment": 9, "anchor_depth": 1.5, "pile_spacing": 2.4}
    result = analysed(wall | {"pile_width": 0.6, "layers": [*layers, {"gamma": 20, "phi": 38}]})
    assert checks(result)["heave"].utilisation == approx(1.5 * 114 / (5.14 * 12), rel=1e-3)
    assert "heave" not in result.to_dict()["not_checked"]
    loads = [{"kind": kind, "force": force, "offset": 2} for kind, force in (("line", 60), ("point", 72))]
    loaded = analysed(wall | {"pile_width": 0.6, "layers": [*layers, {"gamma": 20, "phi": 38}], "loads": loads})
    assert checks(loaded)["heave"].demand == approx(114 + 60 / 6 + 72 / 6**2)


def test_a_stack_has_no_key():
    # The thrust is ½ × 0.3073 × 18 × 4² = 44.25, against 0.45 × 119 and a passive force of 7.32.
    wall = {"type": "stacked", "course_widths": [2.5, 2, 1.5, 1], "course_heights": 1, "stepped_face": "front"}
    wall |= {"wall_gamma": 17, "joint_friction": 0.7, "base_friction": 0.45, "gamma": 18, "phi": 32, "embedment": 0.5}
    result = analysed(wall | {"passive_fraction": 1, "key_depth": 0.5, "key_width": 0.5})
    assert checks(result)["sliding"].utilisation == approx(1.5 * 44.25 / (53.55 + 7.32), rel=1e-3)
    assert any("key_depth is given but not used" in warning for warning in result.warnings)
