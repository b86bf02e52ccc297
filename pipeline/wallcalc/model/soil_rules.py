"""Rules for the layers and the foundation soil: what each must give, and what cannot go together."""

from collections.abc import Iterator
from math import inf

from wallcalc.model.faults import Fault
from wallcalc.model.soil import Foundation, Layer
from wallcalc.model.wall_fields import TOLERANCE, WallFields

# The fields that give a layer's pressure without its friction angle.
GIVE_PRESSURE = {"active": ("ka", "fluid_pressure"), "passive": ("kp",), "at_rest": ("fluid_pressure", "k0", "poisson")}


def faults(wall: WallFields) -> Iterator[Fault]:
    for number, layer in enumerate(wall.layers, 1):
        name = f"layer{number}_"
        if layer.thickness is None and number < len(wall.layers):
            yield Fault(name + "thickness", "is required for every layer but the last")
        if (layer.void_ratio is None) != (layer.specific_gravity is None):
            absent = "void_ratio" if layer.void_ratio is None else "specific_gravity"
            yield Fault(name + absent, "is required: void_ratio and specific_gravity go together")
        elif layer.gamma is None and layer.gamma_sat is None and layer.void_ratio is None:
            yield Fault(name + "gamma", "is required; give gamma, gamma_sat, or void_ratio with specific_gravity")
        yield from _buoyant(layer, name)
        yield from _reported(wall, layer, name)
        if layer.phi is None:
            yield from _without_phi(wall, layer, number)
    if wall.foundation and wall.is_checked:
        yield from _foundation(wall.foundation)
    if wall.is_embedded and wall.passive_pressure:
        yield from _passive_on_pile(wall)


def top_of(wall: WallFields, number: int) -> float:
    """The depth of this layer's top."""
    return sum(layer.thickness or 0 for layer in wall.layers[: number - 1])


def in_front(wall: WallFields, number: int) -> bool:
    """Whether this layer lies in front of the wall or its key."""
    if wall.foundation and wall.has_base:
        return False
    top = top_of(wall, number)
    bottom = top + (wall.layers[number - 1].thickness or inf) if number < len(wall.layers) else inf
    # A pile may need more depth than it is given, so every layer below the ground in front counts.
    foot = inf if wall.is_embedded else wall.fill_height + (wall.key_depth if wall.has_base else 0)
    return min(bottom, foot) > max(top, wall.retained_height or 0) + TOLERANCE


def starts_below(wall: WallFields, number: int) -> bool:
    """Whether this layer starts at the underside or below it."""
    return top_of(wall, number) >= wall.fill_height - TOLERANCE


def under_base(wall: WallFields, number: int) -> bool:
    """Whether the base stands on this layer. A lone layer is only the fill, unless its thickness takes it lower."""
    layer, top, underside = wall.layers[number - 1], top_of(wall, number), wall.fill_height + TOLERANCE
    if wall.foundation or not wall.has_base or top > underside:
        return False
    if number < len(wall.layers):
        return top + (layer.thickness or 0) > underside
    reaches = number > 1 if layer.thickness is None else top + layer.thickness > underside
    return starts_below(wall, number) or (reaches and layer.phi is not None)


def describes_ground(wall: WallFields) -> bool:
    """Whether the ground beneath is given, for bearing and slip circles.

    At a pile, any layer below the ground in front does that. Else a longer pile could escape the check.
    """
    if not wall.is_checked:
        return False
    if wall.foundation:
        return True
    last = len(wall.layers)
    if wall.has_base:
        return starts_below(wall, last) or (last > 1 and under_base(wall, last))
    return top_of(wall, last) > wall.value("retained_height") + TOLERANCE


def _passive_on_pile(wall: WallFields) -> Iterator[Fault]:
    """A computed pressure must not take the place of the reported one, which may be far less."""
    if any(layer.kp is None and in_front(wall, number) for number, layer in enumerate(wall.layers, 1)):
        yield Fault(
            "passive_pressure",
            f"{wall.passive_pressure:g} cannot be used on {wall.kind.noun}; give each layer below the ground in front "
            "a kp of that pressure over its unit weight, and no cohesion",
        )


def _buoyant(soil: Layer | Foundation, name: str) -> Iterator[Fault]:
    if soil.gamma and soil.gamma_sat and soil.gamma_sat < soil.gamma:
        yield Fault(
            name + "gamma_sat",
            f"{soil.gamma_sat:g} is less than gamma; give the saturated weight, not the buoyant one: "
            f"at least {soil.gamma:g}",
        )


def _reported(wall: WallFields, layer: Layer, name: str) -> Iterator[Fault]:
    if layer.ka and layer.fluid_pressure:
        yield Fault(name + "fluid_pressure", f"is given together with ka {layer.ka:g}; give one of the two")
    elif wall.method == "trial_wedge" and wall.state != "at_rest":
        for field in ("ka", "fluid_pressure", *(["kp"] if wall.state == "passive" else [])):
            if value := getattr(layer, field):
                yield Fault(
                    name + field,
                    f"{value:g} cannot be used with method trial_wedge, which works from phi; "
                    "give method rankine or coulomb, or phi in its place",
                )


def _without_phi(wall: WallFields, layer: Layer, number: int) -> Iterator[Fault]:
    name = f"layer{number}_phi"
    if not any(getattr(layer, field) for field in GIVE_PRESSURE[wall.state]):
        yield Fault(name, "is required; give the friction angle, or 0 for undrained clay")
    elif wall.is_embedded and layer.kp is None:
        yield Fault(name, f"is required for the passive pressure on {wall.kind.noun}; give phi, or kp as well")
    elif wall.has_base and wall.passive_fraction and not (layer.kp or wall.reports_passive) and in_front(wall, number):
        yield Fault(
            name,
            "is required for the passive resistance in front; give phi, kp or a foundation soil, or passive_fraction 0",
        )


def _foundation(soil: Foundation) -> Iterator[Fault]:
    if soil.gamma is None and soil.gamma_sat is None:
        yield Fault("foundation_gamma", "is required for a foundation soil; give gamma or gamma_sat")
    yield from _buoyant(soil, "foundation_")
    if soil.phi is None and soil.c:
        yield Fault(
            "foundation_phi",
            f"is required with foundation_c {soil.c:g}; give the friction angle, or for undrained clay either "
            "foundation_phi 0, or foundation_cu in place of foundation_c",
        )
    elif soil.phi is None and soil.cu is None:
        yield Fault("foundation_phi", "is required; give the friction angle, or foundation_cu for undrained clay")
    elif soil.phi == 0 and not soil.c:
        yield Fault("foundation_phi", "0 leaves a soil of no strength; give more than 0, or foundation_cu")
