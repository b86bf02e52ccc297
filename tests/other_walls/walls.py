"""Seeded stacked, reinforced soil and soldier pile walls, as plain dicts."""

from tests.sites.walls import CODES, above_the_fill, in_front, in_us_units, on_top
from tests.validation.walls import Dice


def sand(dice):
    return {"gamma": dice.between(17, 20), "gamma_sat": 21, "phi": dice.between(28, 36)}


def stacked(dice):
    """Courses that step on either face or both."""
    width, courses = dice.choice([2, 2.5, 3]), []
    for number in range(dice.choice([2, 3, 4])):
        less = min(dice.choice([0, 0.5, 0.5]), width - 1) if number else 0
        width -= less
        courses.append({"width": width, "height": dice.choice([0.5, 1, 1]), "setback": less * dice.choice([0, 0.5, 1])})
    wall = {"type": "stacked", "courses": courses, "wall_gamma": 17, "joint_friction": 0.7, "base_friction": 0.55}
    return wall | sand(dice) | {"allowable_bearing": 200, "joint_stress": 400}


def mse(dice):
    height, kind = dice.between(3, 10), dice.choice(["geogrid", "geotextile", "strip", "mat"])
    wall = {"type": "mse", "code": "aashto_lrfd", "height": height, "embedment": 1, "reinforcement_kind": kind}
    wall |= {"reinforced_gamma": 20, "reinforced_phi": dice.between(32, 38), "connection_strength": 45}
    wall |= {"reinforcement_length": round(dice.between(0.75, 1.1) * height, 1), "reinforcement_spacing": 0.6}
    steel = {"steel_strength": 450, "zinc_thickness": 86, "design_life": 75}
    if kind == "strip":
        wall |= steel | {"strip_width": 50, "strip_thickness": 4, "reinforcement_pitch": 0.6}
    elif kind == "mat":
        wall |= steel | {"wire_diameter": 10, "wire_count": 5, "wire_spacing": 150, "reinforcement_pitch": 1.5}
        wall |= {"cross_wire_diameter": 9, "cross_wire_spacing": 300}
    else:
        wall |= {"reinforcement_strength": dice.between(30, 70)}
    return wall | sand(dice) | dice.sometimes(0.6, surcharge=12)


def soldier(dice):
    wall = {"type": "soldier_pile", "retained_height": dice.between(2.5, 5), "pile_spacing": dice.between(1.5, 2.6)}
    wall |= {"pile_width": dice.choice([0.3, 0.6, 0.75]), "pile_modulus": 2500, "pile_shear_area": 4000}
    wall |= {"steel_strength": 355, "lagging_thickness": 100, "lagging_strength": 9, "lagging_shear_strength": 1}
    wall |= dice.sometimes(0.4, anchor_depth=0.8) | dice.sometimes(0.4, passive_friction=15)
    return wall | sand(dice) | dice.sometimes(0.5, surcharge=10) | dice.sometimes(0.4, lateral_surcharge=3.5)


def any_wall(seed):
    """Every feature that each type takes, thrown together, under any of its codes and in either system of units."""
    dice, make = Dice(f"other {seed}"), (stacked, mse, soldier)[seed % 3]
    wall = make(dice) | {"code": dice.choice(("aashto_lrfd", *CODES[:2]) if make is mse else CODES), "length": 20}
    wall |= dice.choice([{}, {}, {"slope": 12}, {"ground": [[1, 0], [3, 0.7]]}]) | in_front(dice)
    wall |= dice.choice([{}, {}, {"kh": 0.1}, {"kh": 0.1, "seismic_pressure": 2.5, "seismic_shape": "inverted"}])
    wall |= dice.sometimes(0.25, water_depth=dice.choice([0.1, 0.9, 4.2])) | dice.sometimes(0.2, c=4)
    load = dice.choice([{"kind": "line", "force": 10}, {"kind": "strip", "pressure": 20, "width": 1}])
    wall |= dice.sometimes(0.3, loads=[load | {"offset": dice.between(0.2, 3)}])
    wall |= dice.sometimes(0.5, foundation={"gamma": 19, "phi": 31, **dice.sometimes(0.4, c=5, cu=80), "modulus": 30})
    if make is stacked:
        wall |= dice.sometimes(0.5, tilt=6) | dice.sometimes(0.3, method="coulomb", wall_friction=15) | on_top(dice)
        wall |= dice.sometimes(0.7, embedment=0.7, passive_fraction=1) | dice.sometimes(0.3, joint_interlock=5)
        wall |= dice.sometimes(0.2, front_water_depth=0.8)
    if make is not mse:
        wall |= dice.sometimes(0.3, **above_the_fill(dice) | {"upstand": 0.25})
    return in_us_units(wall) if seed % 5 == 0 else wall
