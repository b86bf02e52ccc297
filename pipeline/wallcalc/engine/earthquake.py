"""What an earthquake adds to a wall: an increment of thrust, and the inertia of all that moves with the wall."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from wallcalc.codes import Action
from wallcalc.codes.code import VARIABLE, Quake
from wallcalc.engine.earth import seismic
from wallcalc.engine.earth.seismic import Shaken
from wallcalc.engine.findings import Findings
from wallcalc.engine.forces import Force, inclined
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.section import Section
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import or_zero
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.views import Point
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, constant, cos, greatest, hypot, sin, tan

COLUMNS = (
    Column("Mass", width=1.3),
    Column("Weight", Q.FORCE),
    Column("Height", Q.LENGTH, worked=True, width=1.4),
    Column("Moment", Q.MOMENT),
)


@dataclass(frozen=True)
class Mass:
    """Everything that moves with the wall."""

    weight: Term
    level: Term
    centroid: Point


@dataclass(frozen=True)
class Seismic:
    """The thrust in the earthquake as given, with no factor."""

    shaken: Shaken
    force: Term  # static and dynamic together
    height: Term | None

    @property
    def findings(self) -> Findings:
        values = {"coefficient": self.shaken.coefficient, "force": self.force, "height": self.height}
        return Findings(
            warnings=self.shaken.cautions, values={"seismic": {k: v and v.value for k, v in values.items()}}
        )


def mass(sheet: Sheet, weights: Sequence[Force]) -> Mass | None:
    lasting = (force for force in weights if force.action not in VARIABLE)
    moving = [(force, force.level) for force in lasting if force.level is not None]
    weight = Term(sum(force.size.value for force, _ in moving), "W_m", Q.FORCE)
    if weight.value <= 0:
        return None
    rows = [Row([force.numbered, Term(force.size.value), level, force.size * level]) for force, level in moving]
    moment = Term(sum(force.size.value * level.value for force, level in moving), "M_m", Q.MOMENT)
    rows.append(Row(["In all", weight, None, moment], "total"))
    sheet.table("What moves with the wall, with the height of each centroid above the underside", COLUMNS, rows)
    level = sheet.step("y_m", moment / weight, Q.LENGTH, "Height of inertia")
    return Mass(weight, level, (sum(force.moment.value for force, _ in moving) / weight.value, level.value))


def as_given(sheet: Sheet, loaded: LoadedWall, carried: Mass | None) -> Seismic:
    """`carried` is what lies on a bare face, inside its thrust plane."""
    site, plane, static = loaded.site, loaded.plane, loaded.behind
    quake = next(each.quake for each in loaded.basis.combinations if each.quake)
    kh, kv = or_zero(site.wall, "kh"), or_zero(site.wall, "kv")
    shaken = seismic.shake(sheet, site, plane, static, kh, kv, figure=True)
    level = sheet.step("y_E", shaken.level or quake.height.term * plane.top, Q.LENGTH, "Height of the increment")
    added = shaken.increment * cos(shaken.lean)
    horizontal, vertical = static.horizontal + added, static.vertical + shaken.increment * sin(shaken.lean)
    moment = static.horizontal * (static.height or ZERO) + added * level
    if carried:
        horizontal, vertical = horizontal + kh * carried.weight, vertical - kv * carried.weight
        moment += kh * carried.weight * carried.level
    if pond := seismic.westergaard_behind(sheet, site, plane, kh):
        horizontal, moment = horizontal + pond[0], moment + pond[0] * pond[1]
    if vertical is ZERO:
        force = horizontal = sheet.step("P_E", horizontal, Q.FORCE, "Resultant, static and seismic")
    else:
        horizontal = sheet.step("P_Eh", horizontal, Q.FORCE, "Horizontal, static and seismic")
        vertical = sheet.step("P_Ev", vertical, Q.FORCE, "Vertical, static and seismic")
        force = sheet.step("P_E", hypot(horizontal, vertical), Q.FORCE, "Resultant")
    if horizontal.value <= 0:
        return Seismic(shaken, force, None)
    return Seismic(shaken, force, sheet.step("y_PE", moment / horizontal, Q.LENGTH, "Acts above the underside"))


def increment(sheet: Sheet, quake: Quake, shaken: Shaken) -> Term:
    """What a combination adds to the static thrust. A soils report's increment always counts in full."""
    if (share := quake.thrust.term) is ONE or shaken.level:
        return shaken.increment
    part = greatest(shaken.increment - (1 - share) * shaken.force, constant(0))
    return sheet.step("ΔP_Ed", part, Q.FORCE, "Increment that counts")


def forces(
    sheet: Sheet, site: Site, section: Section, plane: Plane, quake: Quake, shaken: Shaken, moving: Mass, kh: Term
) -> Iterator[Force]:
    if (added := increment(sheet, quake, shaken)).value > 0:
        parts = added * cos(shaken.lean), added * sin(shaken.lean)
        level = shaken.level or quake.height.term * plane.top
        yield from inclined("Increment", Action.SEISMIC, "ΔP_E", *parts, level, section.base_width, plane)
        if couple := _raising(sheet, plane, quake, shaken, added, level):
            at = (section.base_width.value, plane.top.value / 3)
            yield Force("Thrust raised", Action.SEISMIC, "across", ZERO, ZERO, "M_E", at, couple=couple)
    if (inertia := quake.inertia.term * kh * moving.weight) is not ZERO:
        yield Force("Inertia", Action.SEISMIC, "across", inertia, moving.level, "F_i", moving.centroid)
    if kh is not ZERO and (water := seismic.westergaard(sheet, site, kh)):
        size, level = water
        yield Force("Water drawn off", Action.SEISMIC, "across", size, level, "P_wE", (0.0, level.value))
    if water := seismic.westergaard_behind(sheet, site, plane, kh):
        size, level = water
        at = ((section.base_width - level * tan(plane.angle)).value, level.value)
        yield Force("Free water behind", Action.SEISMIC, "across", size, level, "P_bE", at)


def _raising(sheet: Sheet, plane: Plane, quake: Quake, shaken: Shaken, added: Term, level: Term) -> Term | None:
    """The moment that lifts the soil's whole thrust to the code's least height, and to that of the static thrust."""
    if quake.resultant is None:
        return None
    static = shaken.static
    lowest = plane.top / quake.resultant.term
    if static.moment.value > (static.force * lowest).value:
        lowest = static.moment / static.force
    if ((static.force + added) * lowest - static.moment - added * level).value <= 1e-9 * (added * plane.top).value:
        return None
    lowest = sheet.step("y_min", lowest, Q.LENGTH, "Least height of the whole thrust")
    short = (static.force + added) * lowest - static.moment - added * level
    turning = cos(shaken.lean) + sin(shaken.lean) * tan(plane.angle)
    return sheet.step("M_E", short * turning, Q.MOMENT, "Moment that raises it there")
