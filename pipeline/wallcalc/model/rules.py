"""Rules between fields: what must be given together, and geometry that cannot exist."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from wallcalc.model import level_rules, soil_rules
from wallcalc.model.dimensions import HEIGHTS, PLANES
from wallcalc.model.faults import Fault
from wallcalc.model.units import Quantity, unit
from wallcalc.model.wall_fields import TOLERANCE, WallFields

__all__ = ["HEIGHTS", "TOLERANCE", "faults"]

REQUIRED = {
    "pressure": (),
    "sheet_pile": (),
    "gravity": ("top_width", "base_width"),
    "cantilever": ("base_thickness", "toe_width", "heel_width", "stem_bottom"),
}
LOAD_FIELDS = {"line": ("force", "offset"), "point": ("force", "offset"), "strip": ("pressure", "width", "offset")}
THINNEST = {"stem": "stem_top", "toe": "base_thickness", "heel": "base_thickness", "key": "key_width"}


def faults(wall: WallFields) -> Iterator[Fault]:
    if chained := list(level_rules.faults(wall)):
        yield from chained  # the section is in doubt, so its own rules would only mislead
    else:
        yield from list(_heights(wall)) or _pile(wall)
        for rule in (_section, _key):
            yield from rule(wall)
    for rule in (soil_rules.faults, _ground, _loads, _reinforcement, _choices, _fixed):
        yield from rule(wall)


def _heights(wall: WallFields) -> Iterator[Fault]:
    height, embedment, retained = wall.height, wall.value("embedment"), wall.retained_height
    if wall.is_embedded and not (wall.stated("retained_height") or wall.stated("height")):
        yield Fault("retained_height", "is required for a sheet pile; give it alone to have the embedment designed")
    elif height is None and wall.type == "cantilever" and wall.stated("stem_height"):
        pass  # only base_thickness is wanting, which has a fault of its own
    elif height is None or retained is None:
        yield Fault("height", "is required; give it, or retained_height and embedment")
    elif height <= 0 and not wall.is_embedded:
        yield Fault("retained_height", "0 leaves a wall of no height; give more than 0, or an embedment")
    elif embedment < 0:
        yield Fault("retained_height", f"{retained:g} is more than the height; give at most {height:g}")
    elif retained < 0:
        yield Fault("embedment", f"{embedment:g} is more than the height; give at most {height:g}")
    elif abs(embedment + retained - height) > 1e-6 * height:
        yield Fault(
            "retained_height",
            f"{retained:g} and embedment {embedment:g} do not add up to height {height:g}; give two of the three",
        )


def _pile(wall: WallFields) -> Iterator[Fault]:
    if not wall.is_embedded:
        return
    height, retained = wall.value("height"), wall.value("retained_height")
    if not wall.stated("retained_height"):
        yield Fault(
            "retained_height",
            f"is required for a sheet pile, as height {height:g} runs down to the tip; give it beside height to check "
            "that pile, or in place of height to have the embedment designed",
        )
    elif retained <= 0 and wall.given("retained_height"):
        yield Fault("retained_height", "0 leaves the pile nothing to retain; give more than 0")
    elif retained <= 0:
        yield Fault("embedment", f"{height:g} leaves the pile nothing to retain; give less than the height")
    elif not (wall.embedment or wall.designs_embedment):
        name, least = ("embedment", 0) if wall.given("embedment") else ("height", retained)
        yield Fault(
            name,
            f"{least:g} leaves the pile no depth in the ground; give more than {least:g}, or only retained_height to "
            "have the embedment designed",
        )
    elif wall.anchor_depth is not None and wall.anchor_depth >= retained - TOLERANCE:
        yield Fault(
            "anchor_depth",
            f"{wall.anchor_depth:g} is not above the ground in front; give less than the retained height, {retained:g}",
        )


def _fixed(wall: WallFields) -> Iterator[Fault]:
    for name in dict.fromkeys(wall.fixed or ()):
        if not (wall.stated(name) if name in PLANES else wall.given(name)):
            yield not_given(name)


def not_given(name: str) -> Fault:
    return Fault("fixed", f"names {name}, which this wall does not give; give its value, or take it out of fixed")


def _section(wall: WallFields) -> Iterator[Fault]:
    if missing := [name for name in REQUIRED[wall.type] if getattr(wall, name) is None]:
        yield from (Fault(name, f"is required for a {wall.type} wall") for name in missing)
    elif wall.type == "gravity":
        base, least = wall.value("base_width"), wall.value("top_width") + wall.back_offset
        if base < least - TOLERANCE:
            yield Fault(
                "base_width",
                f"{base:g} is less than top_width plus back_offset, so the front overhangs; give at least {least:g}",
            )
    elif wall.type == "cantilever":
        top, bottom, base = wall.value("stem_top"), wall.value("stem_bottom"), wall.value("base_thickness")
        if top > bottom + TOLERANCE:
            yield Fault("stem_top", f"{top:g} is thicker than stem_bottom; give at most {bottom:g}")
        if wall.height is not None and base >= wall.height:
            yield Fault("base_thickness", f"{base:g} leaves no stem; give less than the height, {wall.height:g}")


def _key(wall: WallFields) -> Iterator[Fault]:
    if not (wall.key_depth and wall.has_base):
        return
    if wall.type == "gravity" and not wall.given("key_width"):
        yield Fault("key_width", "is required for the key of a gravity wall")
    elif all(getattr(wall, name) is not None for name in REQUIRED[wall.type]):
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


def _reinforcement(wall: WallFields) -> Iterator[Fault]:
    if wall.type != "cantilever":
        return
    size, per_length = unit(Quantity.SIZE, wall.units), 1000 if wall.units == "si" else 12
    no_depth: dict[str, Fault] = {}
    for part, thickness in THINNEST.items():
        bar, spacing = getattr(wall, f"{part}_bar") or 0, getattr(wall, f"{part}_spacing")
        if spacing and spacing <= bar:
            yield Fault(f"{part}_spacing", f"{spacing:g} leaves no gap between the bars; give more than {bar:g} {size}")
        room = (getattr(wall, thickness) or inf) * per_length - bar
        if wall.cover and wall.cover >= room - TOLERANCE and (part != "key" or wall.key_depth):
            message = f"{wall.cover:g} leaves no depth in the {part}; give less than {room:g} {size}, or a greater "
            no_depth.setdefault(thickness, Fault("cover", message + thickness))
    yield from no_depth.values()


def _ground(wall: WallFields) -> Iterator[Fault]:
    if not wall.ground:
        return
    if wall.slope:
        yield Fault("ground", f"is given together with slope {wall.slope:g}; give one of the two")
    if wall.method != "trial_wedge" or wall.state == "at_rest":
        yield Fault("ground", "needs method trial_wedge, in the active or passive state")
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
