"""Walls to size."""

from wallcalc.codes import CODES
from wallcalc.engine import analyse
from wallcalc.engine.sizing.form import form_of
from wallcalc.model import Wall, WallError

SOIL = {"id": "W", "height": 4.0, "embedment": 0.6, "gamma": 18, "phi": 30, "surcharge": 10}
GROUND = {"base_friction": 0.5, "allowable_bearing": 200}
SECTIONS = {
    "gravity": {"base_width": 2.0, "top_width": 0.5},
    "cantilever": {"toe_width": 0.6, "heel_width": 1.5, "base_thickness": 0.4, "stem_bottom": 0.4},
}
STRENGTHS = {"concrete_strength": 30, "steel_strength": 500}

DIMENSIONS = {kind: form_of(kind).dimensions for kind in ("gravity", "cantilever")}


def form(wall):
    return form_of(wall.type)(wall)


def wall(kind, **changes):
    return Wall.parse({"type": kind} | SOIL | GROUND | SECTIONS.get(kind, {}) | changes)


def passes(base, **changes):
    try:
        return analyse(base.replace(**changes)).status == "pass"
    except WallError:
        return False


def random_wall(rng, kind, code=None, units=None, heights=(1.5, 7), slow=0.4):
    """`slow` is the chance of concrete strengths, and of a foundation."""
    units = units or rng.choice(["si", "us"])
    length, weight, pressure = (1, 1, 1) if units == "si" else (3.28, 6.37, 20.9)
    height = round(rng.uniform(*heights) * length, 1)
    values = {
        "id": "W",
        "type": kind,
        "units": units,
        "code": code or rng.choice(list(CODES)),
        "gamma": round(rng.uniform(17, 20) * weight),
        "gamma_sat": round(21 * weight),
        "phi": rng.randint(28, 38),
        "surcharge": rng.choice([0, 5, 12]) * pressure,
        "slope": rng.choice([0, 0, 10]),
        "kh": rng.choice([0, 0, 0, 0.08]),
        "water_depth": rng.choice([None, None, round(0.7 * height, 1)]),
    }
    if rng.random() < 0.4:
        values |= {"method": "coulomb", "wall_friction": 18}
    if rng.random() < slow:
        values["foundation"] = {"gamma": 19 * weight, "gamma_sat": 21 * weight, "phi": rng.randint(32, 38)}
    if kind == "sheet_pile":
        return Wall.parse(values | {"retained_height": height, "anchor_depth": rng.choice([None, 0.2 * height])})
    values |= {name: round(value * height / 4, 2) for name, value in SECTIONS[kind].items()}
    values |= {
        "height": height,
        "embedment": round(0.2 * height, 1),
        "base_friction": rng.choice([0.45, 0.55, 0.65]),
        "allowable_bearing": rng.choice([150, 250, 400]) * pressure,
        "passive_fraction": rng.choice([0, 0.5]),
    }
    if kind == "cantilever":
        values |= {"stem_taper": rng.choice(["front", "back"]), "key_depth": rng.choice([0, 0, 0.4 * length])}
    if rng.random() < slow:
        values |= STRENGTHS if units == "si" else {"concrete_strength": 4000, "steel_strength": 60000}
    if rng.random() < 0.25:
        values["fixed"] = [rng.choice(list(SECTIONS[kind]))]
    return Wall.parse(values)
