"""Rules between fields: what must be given together, and geometry that cannot exist."""

from collections.abc import Iterator
from itertools import pairwise

from wallcalc.model import level_rules, site_rules, soil_rules, types
from wallcalc.model.dimensions import HEIGHTS, PLANES
from wallcalc.model.faults import Fault
from wallcalc.model.wall_fields import TOLERANCE, WallFields

__all__ = ["HEIGHTS", "TOLERANCE", "faults"]

LOAD_FIELDS = {"line": ("force", "offset"), "point": ("force", "offset"), "strip": ("pressure", "width", "offset")}


def faults(wall: WallFields) -> Iterator[Fault]:
    if chained := list(level_rules.faults(wall)):
        yield from chained  # the section is in doubt, so its own rules would only mislead
    else:
        yield from list(_heights(wall)) or wall.kind.height_faults(wall)
        yield from _section(wall)
        yield from _key(wall)
    for rule in (soil_rules.faults, _ground, _loads, site_rules.faults, wall.kind.faults, _choices, _fixed):
        yield from rule(wall)


def _heights(wall: WallFields) -> Iterator[Fault]:
    height, embedment, retained = wall.height, wall.value("embedment"), wall.retained_height
    noun, fill, less = wall.kind.noun, wall.fill_height, " less the upstand" * bool(wall.upstand)
    if wall.is_embedded and not (wall.stated("retained_height") or wall.stated("height")):
        yield Fault("retained_height", f"is required for {noun}; give it alone to have the embedment designed")
    elif height is None and wall.kind.has_footing and wall.stated("stem_height"):
        pass  # only base_thickness is wanting, which has a fault of its own
    elif height is None and wall.kind.gives_height:
        pass  # the section is not settled, which has a fault of its own
    elif height is None or retained is None:
        yield Fault("height", "is required; give it, or retained_height and embedment")
    elif height <= 0 and not wall.is_embedded:
        yield Fault("retained_height", "0 leaves a wall of no height; give more than 0, or an embedment")
    elif wall.upstand and fill <= TOLERANCE:
        yield Fault(
            "upstand", f"{wall.upstand:g} leaves no fill behind the wall; give less than the height, {height:g}"
        )
    elif embedment < 0:
        yield Fault("retained_height", f"{retained:g} is more than the height{less}; give at most {fill:g}")
    elif retained < 0:
        yield Fault("embedment", f"{embedment:g} is more than the height{less}; give at most {fill:g}")
    elif abs(embedment + retained - fill) > 1e-6 * height:
        yield Fault(
            "retained_height",
            f"{retained:g} and embedment {embedment:g} do not add up to height {height:g}{less}; give two of the three",
        )


def _fixed(wall: WallFields) -> Iterator[Fault]:
    for name in dict.fromkeys(wall.fixed or ()):
        if not (wall.stated(name) if name in PLANES else wall.given(name)):
            yield not_given(name)


def not_given(name: str) -> Fault:
    return Fault("fixed", f"names {name}, which this wall does not give; give its value, or take it out of fixed")


def _section(wall: WallFields) -> Iterator[Fault]:
    missing = [name for name in wall.kind.required if getattr(wall, name) is None]
    missing = [name for name in missing if not getattr(wall, wall.kind.alternatives.get(name, name))]
    yield from [Fault(name, f"is required for {wall.kind.noun}") for name in missing] or wall.kind.section_faults(wall)


def _key(wall: WallFields) -> Iterator[Fault]:
    if not (wall.key_depth and wall.has_base) or "key_depth" in types.unused_by(wall.type):
        return
    if not (wall.given("key_width") or wall.kind.has_footing):
        yield Fault("key_width", f"is required for the key of {wall.kind.noun}")
    elif all(getattr(wall, name) is not None for name in wall.kind.required):
        base, width, offset = wall.overall_width, wall.value("key_width"), wall.value("key_offset")
        if width > base + TOLERANCE:
            yield Fault("key_width", f"{width:g} is wider than the base; give at most {base:g}")
        elif offset + width > base + TOLERANCE and wall.given("key_offset"):
            yield Fault("key_offset", f"{offset:g} puts the key beyond the heel; give at most {base - width:g}")
        elif offset + width > base + TOLERANCE:
            yield Fault(
                "key_width",
                f"{width:g} puts the key beyond the heel; give at most {base - offset:g}, or a smaller key_offset",
            )


def _loads(wall: WallFields) -> Iterator[Fault]:
    for number, load in enumerate(wall.loads or (), 1):
        needed = LOAD_FIELDS[load.kind]
        for field in ("force", "pressure", "width", "offset"):
            name, value = f"load{number}_{field}", getattr(load, field)
            if value is None and field in needed:
                yield Fault(name, f"is required for a {load.kind} load")
            elif value is not None and field not in needed:
                takes = f"{', '.join(needed[:-1])} and {needed[-1]}"
                yield Fault(name, f"{value:g} is not accepted for a {load.kind} load; give only {takes}")


def _ground(wall: WallFields) -> Iterator[Fault]:
    if not wall.ground:
        return
    if wall.slope:
        yield Fault("ground", f"is given together with slope {wall.slope:g}; give one of the two")
    retained = [layer for n, layer in enumerate(wall.layers, 1) if not soil_rules.starts_below(wall, n) or n == 1]
    wedged = not wall.is_embedded and not wall.kind.levels_ground(wall)
    if wall.is_embedded and any(y < 0 for _, y in wall.ground):
        yield Fault(
            "ground", f"falls below the fill, which is not covered for {wall.kind.noun}; give slope in its place"
        )
    elif wedged and wall.theory in ("rankine", "coulomb") and not all(map(wall.reports_pressure, retained)):
        names = "kp" if wall.state == "passive" else "ka or fluid_pressure"
        yield Fault("ground", f"cannot be used where only some layers give {names}; give that for all of them, or none")
    skipped = int(wall.ground[0] == (0, 0))
    for number, (before, point) in enumerate(pairwise([(0.0, 0.0), *wall.ground[skipped:]]), 1 + skipped):
        if point[0] <= before[0]:
            yield Fault(
                f"ground{number}_x",
                f"{point[0]:g} is not accepted; the line runs from (0, 0) away from the wall, so give more than "
                f"{before[0]:g}",
            )


def _choices(wall: WallFields) -> Iterator[Fault]:
    if wall.state == "passive" and wall.is_checked:
        yield Fault("state", f"'passive' is for type pressure only; give active or at_rest for a {wall.type} wall")
    if wall.base_friction is not None and wall.base_friction_angle is not None:
        yield Fault("base_friction_angle", "is given together with base_friction; give one of the two")
