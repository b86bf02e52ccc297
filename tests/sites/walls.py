"""Seeded walls that have the features of real sites, as plain dicts."""

from tests.validation.walls import Dice

from wallcalc.engine import analyse
from wallcalc.model import Wall

CODES = ("working_stress", "ibc", "is456", "aashto_lrfd", "ec7_da1", "ec7_da2", "ec7_da3")
KINDS = ("cantilever", "propped", "gravity", "sheet_pile", "block", "pressure")
FOOT, PCF, PSF, PLF, PSI, INCH = 0.3048, 0.157087, 0.0478803, 0.0145939, 0.00689476, 25.4
US = {
    "m": FOOT, "kN/m³": PCF, "kPa/m": PCF, "kPa": PSF, "kN/m": PLF, "kN": PLF * FOOT, "kN·m/m": PLF * FOOT,
    "MPa": PSI, "mm": INCH, "mm²": INCH**2, "cm³": 2.54**3,
}  # fmt: skip


def analysed(wall):
    return analyse(Wall.parse({"id": "W", **wall}))


def checks(result):
    return {check.name: check for check in result.checks}


def in_us_units(values):
    """The same wall in feet and pounds."""
    wall = Wall.parse({"id": "W", **values})

    def converted(model, given):
        found = {}
        for name, value in given.items():
            if isinstance(value, dict) and name != "factors":
                value = converted(getattr(model, name), value)
            elif name == "ground":
                value = [[x / FOOT, y / FOOT] for x, y in value]
            elif isinstance(value, list) and (quantity := model.quantity(name)):
                value = [round(each / US.get(quantity.value[0], 1), 9) for each in value]
            elif isinstance(value, list):
                value = [converted(item, each) for item, each in zip(getattr(model, name), value, strict=True)]
            elif quantity := model.quantity(name):
                value = round(value / US.get(quantity.value[0], 1), 9)
            found[name] = value
        return found

    return converted(wall, wall.as_given()) | {"units": "us"}


def stem_wall(dice, kind="cantilever"):
    """A plain wall of usual proportions in one granular soil, with its strengths."""
    height = dice.between(2.6, 5.5)
    return {
        "type": kind,
        "height": height,
        "embedment": dice.between(0.6, 1.2),
        "base_thickness": 0.45,
        "toe_width": dice.between(0.6, 1.1),
        "heel_width": round(dice.between(0.5, 0.7) * height, 2),
        "stem_bottom": dice.choice([0.3, 0.35, 0.45]),
        "gamma": dice.between(17, 20),
        "gamma_sat": 21,
        "phi": dice.between(28, 36),
        "base_friction": 0.55,
        "allowable_bearing": 250,
        "concrete_strength": 30,
        "steel_strength": 420,
    }


def above_the_fill(dice):
    return {
        "upstand": dice.between(0.2, 0.9),
        **dice.sometimes(0.7, wind_pressure=dice.between(0.5, 1.5), fence_height=dice.choice([0, 1.2, 1.8])),
        **dice.sometimes(0.6, surcharge=dice.between(5, 15)),
    }


def on_top(dice):
    return dice.sometimes(
        0.7, top_dead=dice.between(5, 50), top_live=dice.between(5, 25), top_eccentricity=dice.between(-0.12, 0.12)
    )


def in_front(dice):
    fall = {"toe_slope": dice.between(8, 21), **dice.sometimes(0.5, toe_bench=dice.between(0.3, 3))}
    return {
        **dice.sometimes(0.6, **fall, **dice.sometimes(0.6, toe_drop=dice.between(0.5, 4))),
        **dice.sometimes(0.4, passive_ignored=dice.between(0.2, 0.9)),
    }


def props(dice):
    return {
        **dice.sometimes(0.6, prop_depth=dice.between(0.1, 1)),
        "stem_fixity": dice.choice(["fixed", "pinned"]),
        "base_prop": dice.random() < 0.5,
    }


def any_wall(seed):
    """Every feature, thrown together, under any code and in either system of units."""
    dice, kind = Dice(f"site {seed}"), KINDS[seed % len(KINDS)]
    wall = stem_wall(dice, "propped" if kind == "propped" or (kind == "block" and seed % 4 == 0) else "cantilever")
    wall["code"] = dice.choice(CODES[:2] if kind == "block" else CODES)
    soil = {name: wall[name] for name in ("gamma", "gamma_sat", "phi", "code", "height", "embedment")}
    if kind == "gravity":
        wall = soil | {"type": kind, "top_width": 0.6, "base_width": round(0.7 * wall["height"], 2)}
        wall |= {"back_offset": dice.choice([0, 0.5]), "base_friction": 0.55, "concrete_strength": 25}
    elif kind == "sheet_pile":
        wall = {name: soil[name] for name in ("gamma", "gamma_sat", "phi", "code")}
        wall |= {"type": kind, "retained_height": dice.between(2, 4), **dice.sometimes(0.4, anchor_depth=0.8)}
    elif kind == "pressure":
        wall = soil | {"type": kind, "back_angle": dice.choice([0, 10])}
    wall |= dice.sometimes(0.7, **above_the_fill(dice)) | in_front(dice) | _behind(dice, wall)
    if kind == "pressure":
        return in_us_units(wall) if seed % 5 == 0 else wall
    wall |= dice.sometimes(0.3, barrier_load=27, barrier_height=dice.between(0.3, 1), barrier_at_joint=seed % 2 == 0)
    wall |= dice.sometimes(0.3, foundation={"gamma": 19, "phi": 31, **dice.sometimes(0.4, c=5, cu=80), "modulus": 30})
    if kind != "sheet_pile":
        wall |= on_top(dice) | dice.sometimes(0.3, toe_surcharge=8) | dice.sometimes(0.5, passive_fraction=1)
        wall |= dice.sometimes(0.3, compaction_load=12) | dice.sometimes(0.2, key_depth=0.4, key_width=0.35)
    if wall["type"] in ("cantilever", "propped"):
        wall |= _stem(dice, wall, kind == "block")
    return in_us_units(wall) if seed % 5 == 0 else wall


def _behind(dice, wall):
    shaking = [
        {"kh": 0.08},
        {"seismic_pressure": 2.5, "seismic_shape": dice.choice(["uniform", "triangle", "inverted"])},
    ]
    return {
        **dice.choice([{}, {}, {"slope": 10}, {"ground": [[1, 0], [3, 0.7]]}]),
        **dice.choice([{}, {}, {}, *shaking, shaking[0] | shaking[1]]),
        **dice.sometimes(0.25, water_depth=dice.choice([0.1, 1.5, 2.2])),
        **dice.sometimes(0.2, c=4),
        **dice.sometimes(0.2, loads=[{"kind": "line", "force": 10, "offset": 1.5}]),
        **dice.sometimes(0.2 * (wall["type"] != "propped"), method="coulomb", wall_friction=12),
    }


def _stem(dice, wall, block):
    found = {"stem_taper": dice.choice(["front", "back"])}
    if block:
        found |= {"stem_material": "masonry", "masonry_strength": 14, "stem_bottom": 0.39}
        found |= {
            "masonry_design": dice.choice(["strength", "allowable"]),
            "grouting": dice.choice(["full", "partial"]),
        }
        found |= dice.sometimes(0.6, stem_bar_depth=310)
    if dice.random() < 0.4:
        material = dice.sometimes(0.5 * (wall["code"] in CODES[:2]), material="masonry")
        found |= {"lifts": [{"start": 1.2, "thickness": 0.24, **material}]} | (
            {"masonry_strength": 14} if material else {}
        )
    elif wall["type"] == "cantilever" and not block:
        found |= dice.sometimes(0.4, stem_top=0.25)
    if wall["type"] == "propped":
        return found | props(dice) | dice.sometimes(0.3, fill_before_prop=True)
    return found | dice.sometimes(0.3, stem_state="at_rest")
