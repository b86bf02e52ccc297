"""Which fields a wall's type, state and method make use of. The package lists those, and warns of the others."""

from collections.abc import Iterator

from wallcalc.model import idle, site_rules, types
from wallcalc.model.dimensions import LEVELS
from wallcalc.model.fields import Model, specs
from wallcalc.model.soil import Layer
from wallcalc.model.soil_rules import describes_ground, in_front
from wallcalc.model.units import Quantity, unit
from wallcalc.model.wall import Wall
from wallcalc.model.wall_fields import TOLERANCE

DISPLACED = "where passive_pressure is given"
FOR_SIZING = ("fixed", "max_base_width")


def unused(wall: Wall) -> dict[str, str]:
    """Each field that has no effect on this wall, with the reason."""
    reasons = dict.fromkeys(types.unused_by(wall.type), f"in a wall of type {wall.type}")
    if wall.state == "at_rest":
        reasons |= dict.fromkeys(("method", "wall_friction", "wedge_force", "crack_water"), "for soil at rest")
    elif wall.method != "trial_wedge":
        if wall.theory != "trial_wedge":
            reasons["wedge_force"] = f"under method {wall.method}; it needs method trial_wedge"
        if wall.method == "rankine":
            reasons["wall_friction"] = "under method rankine; it needs method coulomb or trial_wedge"
    if wall.code != "ibc":
        reasons["soils_report"] = f"under {wall.code}, which has no least soil load"
    if not wall.is_checked:
        reasons["textbook_pressures"] = f"in a wall of type {wall.type}, which always has them"
        reasons["min_fluid_pressure"] = f"in a wall of type {wall.type}"
    elif wall.state != "active" or not any(layer.c for layer in wall.layers):
        reasons["min_fluid_pressure"] = "without cohesion in the active state"
    if wall.state == "passive":
        reasons["crack_water"] = "in the passive state"
    return dict(_wanting(wall)) | site_rules.unused(wall) | wall.kind.unused(wall) | reasons


def _wanting(wall: Wall) -> Iterator[tuple[str, str]]:
    """The fields that depend on another, which this wall lacks."""
    lacking = {
        "embedment": (not wall.embedment, ("toe_soil",)),
        "embedment or a key": (not (wall.embedment or wall.key_depth), ("passive_fraction", "passive_pressure")),
        "a second level": (len(wall.given_dimensions.keys() & LEVELS) < 2, LEVELS),
        "ultimate_bearing or a foundation soil": (
            not (wall.ultimate_bearing or describes_ground(wall)),
            ("min_fs_bearing",),
        ),
        "allowable_bearing or ultimate_bearing": (
            not (wall.allowable_bearing or wall.ultimate_bearing),
            ("bearing_pressure",),
        ),
        "a foundation soil": (not describes_ground(wall), ("min_fs_global", "shear_failure")),
        "water_depth": (wall.water_depth is None, ("seepage",)),
        "top_vertical": (not wall.top_vertical, ("top_vertical_action",)),
        "top_horizontal or top_moment": (not (wall.top_horizontal or wall.top_moment), ("top_lateral_action",)),
        "key_depth": (not wall.key_depth, ("key_width", "key_offset")),
    }
    return ((name, f"without {what}") for what, (lacks, names) in lacking.items() if lacks for name in names)


def unused_in_layer(wall: Wall, number: int) -> dict[str, str]:
    layer = wall.layers[number - 1]
    reasons: dict[str, str] = {}
    if wall.state != "at_rest" and not wall.members_at_rest:
        reasons |= dict.fromkeys(("k0", "poisson", "ocr"), f"in the {wall.state} state; it needs the soil at_rest")
    elif layer.fluid_pressure is not None and wall.state == "at_rest":
        reasons |= dict.fromkeys(("k0", "poisson", "ocr"), "where fluid_pressure is given")
    elif layer.k0 is not None:
        reasons |= dict.fromkeys(("poisson", "ocr"), "where k0 is given")
    elif layer.poisson is not None:
        reasons["ocr"] = "where poisson is given"
    if wall.state == "at_rest":
        reasons["ka"] = "for soil at rest; give k0 or fluid_pressure"
    if wall.state == "passive":
        reasons |= dict.fromkeys(("ka", "fluid_pressure"), "in the passive state; give kp")
    elif not in_front(wall, number):
        if not wall.is_embedded or layer.phi is not None:
            reasons["kp"] = "where the layer does not lie in front of the wall"
        if wall.state == "at_rest" and (
            layer.phi is None or not (describes_ground(wall) or idle.slides_in(wall, number))
        ):
            reasons["c"] = "for soil at rest"
    elif wall.reports_passive:
        reasons["kp"] = DISPLACED
    if layer.gamma is not None and layer.gamma_sat is not None:
        reasons |= dict.fromkeys(("void_ratio", "specific_gravity"), "where gamma and gamma_sat are given")
    return reasons


def unused_in_foundation(wall: Wall) -> dict[str, str]:
    if wall.is_embedded:
        why = "below the tip of a pile, where the soil serves global stability only"
        return dict.fromkeys(("kp", "modulus", "poisson"), why)
    reasons = {} if wall.foundation and wall.foundation.modulus else {"poisson": "without foundation_modulus"}
    if not (wall.embedment or wall.key_depth):
        return reasons | {"kp": "without embedment or a key"}
    return reasons | ({"kp": DISPLACED} if wall.reports_passive else {})


def warnings(wall: Wall) -> Iterator[str]:
    """One for each field that was given, differs from its default, and has no effect. Also for too wide a base."""
    reasons = idle.in_wall(wall) | unused(wall)
    yield from _ignored(wall, {name: why for name, why in reasons.items() if name not in FOR_SIZING}, "")
    for number, layer in enumerate(wall.layers, 1):
        if idle.below(wall, number):
            names = ", ".join(f"layer{number}_{name}" for name in specs(Layer) if layer.given(name) and name != "name")
            yield f"Layer {number} lies wholly below the wall, so it is given but not used ({names})."
        else:
            yield from _ignored(layer, idle.in_layer(wall, number) | unused_in_layer(wall, number), f"layer{number}_")
    if wall.foundation and wall.is_checked:
        yield from _ignored(wall.foundation, idle.in_foundation(wall) | unused_in_foundation(wall), "foundation_")
    if wall.has_base and (most := wall.max_base_width) and (width := wall.overall_width) > most + TOLERANCE:
        length = unit(Quantity.LENGTH, wall.units)
        yield f"The base is {width:g} {length} wide, more than max_base_width of {most:g} {length}."


def _ignored(model: Model, reasons: dict[str, str], prefix: str) -> Iterator[str]:
    kind = type(model)
    for name in filter(model.model_fields_set.__contains__, specs(kind)):
        if name in reasons and model.given(name) and getattr(model, name) != kind.model_fields[name].default:
            yield f"{prefix}{name} is given but not used {reasons[name]}."
