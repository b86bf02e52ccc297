"""The loads that stand on the wall itself or strike it: a structure on top, wind, and a vehicle at a barrier."""

from collections.abc import Iterator
from typing import NamedTuple

from wallcalc.codes import Action
from wallcalc.engine.forces import Force, Role, VariableLoad
from wallcalc.engine.geometry.section import Section
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given, or_zero
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, least


class Vertical(NamedTuple):
    """A vertical load on top. A negative one lifts."""

    field: str
    name: str
    size: Term
    variable: bool


def vertical(wall: Wall) -> list[Vertical]:
    loads = (
        ("top_vertical", "Load on top" if wall.top_vertical > 0 else "Lift on top", wall.top_vertical_action),
        ("top_dead", "Dead load on top", "permanent"),
        ("top_live", "Live load on top", "variable"),
    )
    return [Vertical(f, name, given(wall, f), lasts == "variable") for f, name, lasts in loads if getattr(wall, f)]


def forces(site: Site, section: Section) -> Iterator[Force]:
    """Every such load but the barrier's, which has a load case of its own."""
    yield from _vertical(site, section)
    yield from _lateral(site, section)
    if (blowing := wind(site)) is not None:
        size, level = blowing
        at = (section.top_middle.value, level.value)
        # Above a prop, a push outwards eases the span below it.
        outwards = VariableLoad("wind", "outward" if section.props else "drives", "wind")
        inwards = VariableLoad("wind_inwards", "inward", "wind inwards")
        yield Force("Wind", Action.WIND, "across", size, level, "F_W", at, variable=outwards)
        yield Force("Wind inwards", Action.WIND, "across", -size, level, "F_Wi", at, variable=inwards)


def _vertical(site: Site, section: Section) -> Iterator[Force]:
    top, arm = site.height, section.top_middle - or_zero(site.wall, "top_eccentricity")
    at = (arm.value, top.value)
    for field, name, size, variable in vertical(site.wall):
        action = Action.TOP_VARIABLE if variable else Action.TOP_PERMANENT
        steadies = size.value > 0 and arm.value >= 0
        load = VariableLoad(field, "top" if steadies else "drives", name.lower()) if variable else None
        if size.value > 0:
            yield Force(name, action, "down", size, arm, size.symbol, at, level=top, variable=load)
        else:
            yield Force(name, action, "up", -size, arm, size.symbol, at, variable=load)


def _lateral(site: Site, section: Section) -> Iterator[Force]:
    """The push and the moment on top, which come and go together."""
    wall, top = site.wall, site.height
    at = (section.top_middle.value, top.value)
    push, couple = or_zero(wall, "top_horizontal"), or_zero(wall, "top_moment")
    action, load = Action.TOP_PERMANENT, None
    if wall.top_lateral_action == "variable":
        words = " and ".join(["moment on top"] * (couple is not ZERO) + ["push on top"] * (push is not ZERO))
        role = "either" if section.props else _lateral_role(push.value, couple.value, top.value)
        action, load = Action.TOP_VARIABLE, VariableLoad("top_lateral", role, words)
    if push is not ZERO:
        yield Force("Push on top", action, "across", push, top, "H_t", at, variable=load)
    if couple is not ZERO:
        yield Force("Moment on top", action, "across", ZERO, ZERO, "M_t", at, variable=load, couple=couple)


def _lateral_role(push: float, couple: float, height: float) -> Role:
    """A push and a moment steady the wall only if together they neither slide it nor turn it outwards."""
    if push <= 0 and push * height + couple <= 0:
        return "top"
    return "either" if push * couple < 0 else "drives"


def exposed(wall: Wall) -> Term:
    """The height that the wind blows on: the upstand and the fence above it."""
    return or_zero(wall, "upstand") + or_zero(wall, "fence_height")


def wind(site: Site) -> tuple[Term, Term] | None:
    """The wind's force, and its height above the underside."""
    height = exposed(site.wall)
    if height is ZERO or not site.wall.wind_pressure:
        return None
    return given(site.wall, "wind_pressure") * height, site.fill + height / 2


def barrier_level(site: Site) -> Term:
    return site.fill + or_zero(site.wall, "barrier_height")


def spread_barrier_load(wall: Wall, depth: Term) -> Term:
    """F/(l + n z): the load per unit run at a depth z below it. It spreads at 45° in n directions."""
    length = given(wall, "barrier_length") + (1 if wall.barrier_at_joint else 2) * depth
    if wall.length is not None and wall.length < length.value:
        length = least(length, given(wall, "length"))
    return given(wall, "barrier_load") / length


def barrier(sheet: Sheet, site: Site, down_to: Term) -> tuple[Term, Term]:
    """The barrier's load per unit run when it has spread down to a level, and its height above the underside."""
    level = sheet.name("y_B", barrier_level(site), Q.LENGTH, "Level of the barrier load")
    depth = level - down_to if level.value > down_to.value else ZERO
    return sheet.step("F_Bs", spread_barrier_load(site.wall, depth), Q.FORCE, "Barrier load, spread at 45°"), level


def impact(sheet: Sheet, site: Site, section: Section) -> Force:
    """The barrier's load on the whole wall. It spreads down to the underside, or to a prop that takes it."""
    size, level = barrier(sheet, site, section.props.level if section.props else ZERO)
    return Force("Vehicle", Action.IMPACT, "across", size, level, size.symbol, (section.top_middle.value, level.value))


def assumptions(wall: Wall, wind_level: str) -> Iterator[str]:
    """`wind_level` says how the wall's code defines the pressure of wind."""
    if wall.wind_pressure and exposed(wall) is not ZERO:
        yield (
            f"The wind pressure is taken as {wind_level}. It acts on all that stands above the fill, and in full "
            "together with the other variable loads. No wind blows in an earthquake or an impact."
        )
    if wall.barrier_load:
        ways = "one way, as at a joint" if wall.barrier_at_joint else "both ways, so no joint or end may be near"
        yield (
            f"The barrier's load is static. It spreads down the wall at 45°, {ways}. That spread is customary, and is "
            "not confirmed against a standard. The wall's horizontal bars must be able to spread it."
        )
