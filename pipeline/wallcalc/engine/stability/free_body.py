"""A wall as a free body before any factor: its forces, and the table that adds them up about the toe."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from wallcalc.codes import Action
from wallcalc.engine import wall_loads
from wallcalc.engine.earth.areas import Sum
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.engine.forces import Direction, Force, ground_load, inclined
from wallcalc.engine.geometry import weights
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.section import Section
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.inputs import subscripted
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.stability.base_pressure import Base
from wallcalc.engine.views import Arrow, FreeBodyView, SectionView
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import HALF, ZERO, Term, cos, sin, tan

COLUMNS = (
    Column("Force", width=1.25),
    Column("Size", Q.FORCE, worked=True, width=1.5),
    Column("Arm", Q.LENGTH, worked=True, width=1.1),
    Column("Moment", Q.MOMENT),
)
GROUPS: dict[Direction, tuple[str, str, str]] = {
    "down": ("Downwards", "W", "M_R"),
    "up": ("Uplift", "U", "M_U"),
    "across": ("Horizontal", "F_h", "M_h"),
}
NET: dict[Direction, tuple[str, str, str]] = {"down": ("Downwards", "V", "M_R"), "across": ("Horizontal", "F_h", "M_O")}
FRONT_WATER = "P_wf"


class Entry(NamedTuple):
    """A row of a table of forces."""

    direction: Direction
    size: Term
    moment: Term
    cells: Sequence[str | Term | None]


@dataclass(slots=True)
class Totals:
    vertical: Term  # net, downwards
    horizontal: Term  # net, towards the toe
    resisting: Term
    overturning: Term
    downward: Term
    uplift: Term
    downhill: Term = ZERO  # of the weights, along a tilted base. `horizontal` is net of it


def pressures(sheet: Sheet, site: Site, section: Section, plane: Plane, thrust: Thrust) -> Iterator[Force]:
    """The forces of soil and water against the wall's back, front and underside."""
    base = section.base_width
    for name, action, part, across, down in (
        ("Soil", Action.EARTH, thrust.soil, cos(thrust.lean), sin(thrust.lean)),
        ("Water", Action.WATER, thrust.water, cos(ZERO), tan(plane.angle)),
    ):
        if part.force.value <= 0:
            continue
        height, symbol = part.moment / part.force, part.force.symbol
        if plane.angle is not ZERO:
            height = sheet.step(f"y_{symbol.replace('_', '')}", height, Q.LENGTH, f"Height of `{symbol}`")
        yield from inclined(
            f"{name} thrust", action, symbol, part.force * across, part.force * down, height, base, plane
        )

    at_toe = ZERO
    if site.front_water is not None and above(site.front_water, ZERO):
        level = site.front_water
        size, at = -(HALF * site.gamma_w * level**2), (0.0, level.value / 3)
        yield Force("Water in front", Action.WATER, "across", size, level / 3, FRONT_WATER, at)
        at_toe = site.gamma_w * level
    foot = thrust.water_strips[-1] if thrust.water_strips else None
    at_heel = foot.lower if foot and not above(foot.bottom, ZERO) else ZERO
    for end, pressure, arm in (("heel", at_heel, 2 * base / 3), ("toe", at_toe, base / 3)):
        if pressure is not ZERO:
            yield Force(
                "Uplift triangle", Action.WATER, "up", HALF * pressure * base, arm, f"U_{end}", (arm.value, 0.0)
            )


def minimum_thrust(sheet: Sheet, section: Section, plane: Plane, added: Sum, lean: Term) -> Iterator[Force]:
    """The force that the minimum pressure of a cohesive soil adds to its thrust."""
    if (force := added.force).value > 0:
        height = sheet.step("y_Pm", added.moment / force, Q.LENGTH, f"Height of `{force.symbol}`")
        parts = force * cos(lean), force * sin(lean)
        yield from inclined("Minimum pressure", Action.EARTH, force.symbol, *parts, height, section.base_width, plane)


def load_thrusts(section: Section, plane: Plane, thrust: Thrust) -> Iterator[Force]:
    """The thrusts of the line, strip and point loads, by the elastic solution."""
    for each in thrust.loads:
        if each.force.value > 0:
            action, number = each.load.action, each.load.number
            at = ((section.base_width - each.height * tan(plane.angle)).value, each.height.value)
            name, load = f"Thrust of load {number}", None if action is Action.PERMANENT else ground_load(number)
            yield Force(name, action, "across", each.force, each.height, each.force.symbol, at, variable=load)


def add_up(sheet: Sheet, forces: Sequence[Force], caption: str) -> Totals:
    entries = [
        Entry(force.direction, force.size, force.moment, [force.numbered, *lever, force.moment])
        for force in forces
        for lever in [(force.size, force.arm) if force.couple is ZERO else (None, None)]
    ]
    return tabulate(sheet, caption, COLUMNS, entries, "")


def tabulate(sheet: Sheet, caption: str, columns: Sequence[Column], entries: Sequence[Entry], mark: str) -> Totals:
    """Print the forces by direction, with their totals. Any uplift is then taken off in steps of its own."""
    lifted = any(entry.direction == "up" for entry in entries)
    rows, sums = [], []
    for direction, (title, *symbols) in (GROUPS if lifted else GROUPS | NET).items():
        group = [entry for entry in entries if entry.direction == direction]
        size = Term(sum(entry.size.value for entry in group), subscripted(symbols[0], mark), Q.FORCE)
        moment = Term(sum(entry.moment.value for entry in group), subscripted(symbols[1], mark), Q.MOMENT)
        sums.append((size, moment) if group else (ZERO, ZERO))
        if group:
            rows += [Row(entry.cells) for entry in group]
            rows.append(Row([title, size, *[None] * (len(columns) - 3), moment], "total"))
    sheet.table(caption, columns, rows)
    (downward, resisting), (uplift, lifting), (horizontal, tipping) = sums
    vertical, overturning = downward, tipping
    if lifted:
        vertical = sheet.step(subscripted("V", mark), downward - uplift, Q.FORCE, "Net vertical force")
    if lifted or tipping is ZERO:
        overturning = sheet.step(subscripted("M_O", mark), tipping + lifting, Q.MOMENT, "Overturning moment")
    return Totals(vertical, horizontal, resisting, overturning, downward, uplift)


@dataclass(slots=True)
class FreeBody:
    """What every load case starts from."""

    site: Site
    counted: Site  # without the soil in front that is ignored
    section: Section
    plane: Plane
    behind: Thrust
    front: Thrust | None
    masses: tuple[Force, ...]  # the wall, and the soil and water on its heel
    toe: tuple[Force, ...]  # the soil and water on its toe
    imposed: tuple[Force, ...]  # loads on the ground and on the wall, but for those that the soil's thrust takes in
    pressures: tuple[Force, ...]
    tabulated: tuple[Force, ...]  # every force but the variable ones that steady the wall
    totals: Totals  # of `tabulated`
    table: int  # the number of the table that lists them

    def view(self, section: SectionView, forces: Sequence[Force], bases: Sequence[Base], seismic: bool) -> FreeBodyView:
        arrows = [_arrow(force) for force in forces if force.symbol and force.size is not ZERO]
        if not seismic and self.front and self.site.wall.passive_fraction and (soil := self.front.soil).force.value:
            arrows.append(Arrow("P_p", (0.0, soil.moment.value / soil.force.value), soil.force.value, 0.0))
        blocks = tuple(force.block for force in forces if force.block)
        moments = tuple((force.symbol, force.at, force.couple.value) for force in forces if force.couple is not ZERO)
        width = self.section.base_width.value
        return FreeBodyView(
            section, width, blocks, tuple(arrows), tuple(base.view(width) for base in bases), moments, seismic
        )


def gather(sheet: Sheet, loaded: LoadedWall) -> FreeBody:
    """Find every force on the wall, and print the table of them."""
    site, section, plane, behind, front = loaded.site, loaded.section, loaded.plane, loaded.behind, loaded.front
    counted = loaded.counted
    masses = (*weights.of_wall(sheet, site, section), *weights.on_heel(sheet, site, section, plane))
    toe = tuple(weights.on_toe(sheet, counted, section, site.wall.toe_soil))
    imposed = (
        *weights.surcharge(sheet, site, section, plane, Action.PERMANENT),
        *weights.surcharge(sheet, site, section, plane, Action.VARIABLE),
        *weights.toe_surcharge(sheet, site, section),
        *load_thrusts(section, plane, behind),
        *wall_loads.forces(site, section),
    )
    thrusts = tuple(pressures(sheet, site, section, plane, behind))
    tabulated = (*masses, *toe, *thrusts, *(force for force in imposed if not force.steadying))
    totals = add_up(sheet, tabulated, "Forces, with their arms and moments about the toe")
    table = sheet.counts["Table"]
    return FreeBody(
        site, counted, section, plane, behind, front, masses, toe, imposed, thrusts, tabulated, totals, table
    )


def _arrow(force: Force) -> Arrow:
    size = force.size.value
    dx, dy = {"down": (0.0, -size), "up": (0.0, size), "across": (-size, 0.0)}[force.direction]
    return Arrow(force.symbol, force.at, dx, dy)
