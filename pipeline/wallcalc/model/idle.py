"""Values that suit a wall's type and method, but that its other values leave with nothing to act on.

Unlike the fields of `usage.unused`, they remain part of the wall's input, so a default still supplies them.
"""

from wallcalc.model import site_rules
from wallcalc.model.soil_rules import GIVE_PRESSURE, describes_ground, in_front, starts_below, under_base
from wallcalc.model.wall_fields import WallFields


def in_wall(wall: WallFields) -> dict[str, str]:
    """Each such field, with the reason."""
    reasons = site_rules.idle(wall) | wall.kind.idle(wall)
    if not wall.is_checked and not wall.embedment:
        reasons["front_water_depth"] = f"in a wall of type {wall.type} without embedment"
    if wall.has_base and not _has_contact(wall):
        reasons["min_fs_sliding"] = "where sliding is not checked"
    if wall.strength_factor == 1:
        reasons["strength_factor_on"] = "without strength_factor"
    if describes_ground(wall) or wall.kh or wall.kv or wall.is_embedded or wall.members_at_rest:
        return reasons
    retained = [layer for number, layer in enumerate(wall.layers, 1) if not below(wall, number)]
    unfactored = all((layer.k0 or layer.poisson) and not layer.fluid_pressure for layer in retained)
    if (
        wall.state == "at_rest"
        and unfactored
        and not (wall.embedment or wall.key_depth or slides_in(wall, len(retained)))
    ):
        reasons |= dict.fromkeys(("strength_factor", "strength_factor_on"), "where k0 or poisson is given")
    if not wall.kind.reaches_under_fill(wall):
        if wall.state != "passive" and all(layer.fluid_pressure for layer in retained) and not _factored(wall):
            reasons["slope"] = "where fluid_pressure is given, which must allow for it"
        elif wall.state == "at_rest" and wall.slope < 0:
            reasons["slope"] = "where the ground falls from soil at rest"
    return reasons


def in_layer(wall: WallFields, number: int) -> dict[str, str]:
    """Slip circles, an earthquake, a pile and the passive pressure in front all draw on a layer's own strength."""
    layer, reasons = wall.layers[number - 1], {}
    if wall.has_base and starts_below(wall, number) and layer.phi is not None:
        return dict.fromkeys(("ka", "fluid_pressure", "k0", "poisson", "ocr"), "in a layer below the base")
    if describes_ground(wall) or slides_in(wall, number) or wall.kh or wall.kv or wall.is_embedded:
        return {}
    if wall.members_at_rest:
        return {}
    given = next((name for name in GIVE_PRESSURE[wall.state] if getattr(layer, name)), None)
    ahead = in_front(wall, number) and not wall.reports_passive
    unfactored = not _factored(wall) or (given in ("k0", "poisson") and not in_front(wall, number))
    if given and layer.phi and unfactored and not (ahead and layer.kp is None):
        reasons["phi"] = f"where {given} is given"
    if not ahead and (given == "fluid_pressure" or wall.state == "at_rest"):
        reasons["c"] = "for soil at rest" if wall.state == "at_rest" else "where fluid_pressure is given"
    return reasons


def in_foundation(wall: WallFields) -> dict[str, str]:
    soil, dry = wall.foundation, wall.water_depth is None and wall.front_water_depth is None
    return {"gamma_sat": "without water_depth or front_water_depth"} if dry and soil and soil.gamma else {}


def below(wall: WallFields, number: int) -> bool:
    """Whether this layer lies wholly below a face that has only its pressure worked."""
    return not wall.is_checked and starts_below(wall, number)


def slides_in(wall: WallFields, number: int) -> bool:
    """Whether sliding is checked in this layer."""
    return _has_contact(wall) and under_base(wall, number)


def _has_contact(wall: WallFields) -> bool:
    if wall.kind.material == "soil":  # it slides in its own fill
        return True
    return wall.base_friction is not None or wall.base_friction_angle is not None or wall.base_adhesion > 0


def _factored(wall: WallFields) -> bool:
    """Whether the soil's strength may be factored, which changes a reported coefficient too."""
    return wall.strength_factor != 1 or (wall.has_base and (wall.code in ("ec7_da1", "ec7_da3") or bool(wall.factors)))
