"""Likely slips of unit. A value that cannot be real is refused; one that is merely unusual gets a warning."""

from collections.abc import Iterator
from functools import cache

from wallcalc.model import types
from wallcalc.model.dimensions import LEVELS
from wallcalc.model.faults import Fault
from wallcalc.model.fields import specs
from wallcalc.model.ranges import (
    ANGLE,
    DEPTH,
    HEIGHT,
    THICKNESS,
    WIDTH,
    Range,
    Ranges,
    by_units,
    of_length,
    of_pressure,
    of_unit_weight,
)
from wallcalc.model.units import Quantity, Units, unit
from wallcalc.model.wall_fields import WallFields

SOIL_WEIGHT = of_unit_weight((3, 40), (12, 24))
SURCHARGE = of_pressure((0, 2000), (0, 150), 20)
FACTOR = by_units(Range((0, 20), (1.1, 5)))
COHESION = of_pressure((0, 2000), (0, 150), 20)
FORCE = by_units(Range((0, 1e4), (0, 300), "", "lb/ft or N/m"), Range((0, 7e5), (20, 2e4), "kip/ft or kN/m"))
POINT_FORCE = by_units(Range((0, 2e4), (0, 1000), "", "lb or N"), Range((0, 4.5e6), (200, 2.2e5), "kips or kN"))
ROLLER = by_units(Range((0, 400), (2, 150), "", "kg/m or lb/ft"), Range((30, 28000), (140, 10000), "kip/ft or kN/m"))
COVER = by_units(
    Range((10, 250), (20, 100), "metres, centimetres or inches"), Range((0.4, 10), (0.75, 4), "feet", "millimetres")
)

RANGES: dict[str, Ranges] = {
    "height": HEIGHT,
    "retained_height": of_length((0, 100), (0, 20)),
    "embedment": of_length((0, 100), (0, 20)),
    "upstand": of_length((0, 30), (0, 4.5)),
    "fence_height": of_length((0, 15), (0, 6)),
    "wind_pressure": by_units(Range((0, 15), (0.2, 4), "", "psf or Pa"), Range((0, 300), (5, 80), "kPa or ksf", "Pa")),
    "barrier_load": by_units(
        Range((1, 1500), (5, 600), "", "lb or N"), Range((250, 3.4e5), (1000, 1.4e5), "kips or kN")
    ),
    "barrier_height": of_length((0, 6), (0, 1.8)),
    "barrier_length": of_length((0.05, 30), (0.25, 9)),
    "toe_slope": ANGLE,
    "toe_bench": DEPTH,
    "toe_drop": DEPTH,
    "passive_ignored": of_length((0, 30), (0, 2.1)),
    "toe_surcharge": SURCHARGE,
    "compaction_load": ROLLER,
    "compaction_vibration": ROLLER,
    "top_dead": FORCE,
    "top_live": FORCE,
    "top_eccentricity": of_length((0, 3), (0, 0.45)),
    "seismic_pressure": by_units(
        Range((0.1, 24), (0.5, 10), "the wrong column, meant for kh", "pcf"),
        Range((1, 160), (4, 65), "the wrong column, meant for kh", "psf"),
    ),
    **dict.fromkeys(LEVELS, of_length((0, 9000), (0, 9000))),
    "length": of_length((0, 1e5), (0, 3000)),
    "base_width": of_length((0.02, 60), (0.15, 15)),
    "key_depth": of_length((0.02, 12), (0.1, 2.4)),
    "key_width": THICKNESS,
    "key_offset": WIDTH,
    "max_base_width": of_length((0.02, 60), (0.02, 60)),
    "anchor_depth": of_length((0, 100), (0, 9)),
    "thickness": DEPTH,
    "water_depth": DEPTH,
    "front_water_depth": DEPTH,
    "gamma": SOIL_WEIGHT,
    "gamma_sat": SOIL_WEIGHT,
    "wall_gamma": of_unit_weight((3, 80), (14, 26)),
    "gamma_w": by_units(Range((9, 13), (9.7, 10.3), "t/m³", "pcf or kg/m³"), Range((57, 83), (62, 65), "kN/m³")),
    "phi": by_units(Range((1.6, 60), (10, 45), "radians")),
    "base_friction_angle": by_units(Range((1.6, 60), (10, 40), "radians or a coefficient")),
    "wall_friction": ANGLE,
    "slope": ANGLE,
    "c": COHESION,
    "cu": of_pressure((1, 5000), (10, 400), 200),
    "base_adhesion": of_pressure((0, 1000), (0, 100), 20),
    "surcharge": SURCHARGE,
    "dead_surcharge": SURCHARGE,
    "allowable_bearing": of_pressure((5, 20000), (40, 1000), 800),
    "ultimate_bearing": of_pressure((5, 60000), (100, 3000), 2000),
    "wedge_force": FORCE,
    "force": FORCE,
    "pressure": of_pressure((0, 3000), (0, 300), 20),
    "offset": DEPTH,
    "width": of_length((0.02, 200), (0.1, 45)),
    "top_vertical": FORCE,
    "top_horizontal": by_units(
        Range((0, 2000), (0, 100), "", "lb/ft or N/m"), Range((0, 1.4e5), (15, 7000), "kip/ft or kN/m")
    ),
    "top_moment": by_units(
        Range((0, 5000), (0, 150), "", "lb·ft/ft or N·m/m"), Range((0, 1.1e6), (20, 3.4e4), "kip·ft/ft or kN·m/m")
    ),
    "kh": by_units(Range((0, 1), (0, 0.5))),
    "kv": by_units(Range((0, 1), (0, 0.35))),
    "ka": by_units(Range((0.02, 1), (0.15, 0.75), "", "pcf or kPa/m, which belong in fluid_pressure")),
    "kp": by_units(Range((1, 50), (1.3, 12), "the wrong column, meant for ka", "pcf or kPa/m, to be divided by gamma")),
    "fluid_pressure": by_units(
        Range((1.1, 24), (3.5, 17), "the wrong column, meant for ka", "pcf"),
        Range((18, 160), (25, 110), "kPa/m or kcf"),
    ),
    "min_fluid_pressure": by_units(Range((0, 24), (0, 12), "", "pcf"), Range((0, 160), (15, 80), "kPa/m or kcf")),
    "passive_pressure": by_units(
        Range((5, 250), (12, 100), "the wrong column, meant for kp", "pcf"),
        Range((30, 1600), (75, 650), "kPa/m or kcf, or the wrong column, meant for kp", "psf at some depth"),
    ),
    "concrete_strength": by_units(
        Range((5, 140), (15, 60), "ksi", "psi or kg/cm²"), Range((700, 20000), (2000, 9000), "ksi or MPa")
    ),
    "steel_strength": by_units(
        Range((200, 900), (240, 600), "ksi", "psi or kg/cm²"), Range((29000, 130000), (40000, 80000), "ksi or MPa")
    ),
    "modulus": by_units(
        Range((0.5, 60000), (3, 1000), "GPa", "kPa"), Range((70, 9e6), (450, 1.5e5), "ksi or ksf", "psf")
    ),
    "max_settlement": by_units(
        Range((1, 500), (5, 100), "metres or inches"), Range((0.04, 20), (0.2, 4), "feet", "mm")
    ),
    "cover": COVER,
    "base_cover": COVER,
    "base_friction": by_units(Range((0, 1.5), (0.2, 0.8), "", "degrees, which belong in base_friction_angle")),
    "void_ratio": by_units(Range((0, 15), (0.2, 2), "", "percent")),
    "specific_gravity": by_units(Range((1, 5.5), (2.3, 3), "", "a unit weight")),
    "k0": by_units(Range((0.05, 6), (0.25, 3))),
    "poisson": by_units(Range((0.01, 0.5), (0.15, 0.5))),
    "ocr": by_units(Range((1, 100), (1, 20))),
    "strength_factor": by_units(Range((1, 10), (1, 2))),
    "min_fs_sliding": FACTOR,
    "min_fs_overturning": FACTOR,
    "min_fs_bearing": FACTOR,
    "min_fs_global": FACTOR,
    **types.merged("ranges"),
}
GROUND = of_length((0, 1000), (0, 90))


def faults(wall: WallFields) -> Iterator[Fault]:
    for name, value, measure, limits in _values(wall):
        low, high = limits.accepted
        if not low <= abs(value) <= high:
            accepted = f"{low:g} to {high:g}{measure}" if low else f"at most {high:g}{measure}"
            yield Fault(name, f"{value:g}{measure} cannot be real; give {accepted}.{_slip(value, low, limits)}")


def warnings(wall: WallFields) -> Iterator[str]:
    for name, value, measure, limits in _values(wall):
        low, high = limits.usual
        if not low <= abs(value) <= high:
            usual = f"at least {low:g}" if abs(value) < low else f"at most {high:g}"
            yield f"{name} of {value:g}{measure} is unusual: it is normally {usual}{measure}. Check its unit."


def _slip(value: float, low: float, limits: Range) -> str:
    slip = limits.if_low if abs(value) < low else limits.if_high
    return f" Is it in {slip}?" if slip else ""


def _values(wall: WallFields) -> Iterator[tuple[str, float, str, Range]]:
    """Each number that was given and is not zero: its flat name, value, unit and range."""
    own = wall.kind.ranges_of(wall)
    for prefix, model in wall.parts():
        for name in filter(model.model_fields_set.__contains__, specs(type(model))):
            if name in RANGES and (value := getattr(model, name)):
                quantity = model.quantity(name) or Quantity.NUMBER
                ranges = POINT_FORCE if quantity is Quantity.POINT_FORCE else own.get(prefix + name, RANGES[name])
                for each in filter(None, value if isinstance(value, tuple) else [value]):
                    yield prefix + name, each, _measure(quantity, wall.units), ranges[wall.units]
    for number, point in enumerate(wall.ground or (), 1):
        for axis, value in zip("xy", point, strict=True):
            yield f"ground{number}_{axis}", value, _measure(Quantity.LENGTH, wall.units), GROUND[wall.units]


@cache
def _measure(quantity: Quantity, units: Units) -> str:
    name = unit(quantity, units)
    return f" {name}" if name[:1].isalpha() else name
