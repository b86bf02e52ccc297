"""The thrust on one side of a wall, from its parts to its resultant and its figure."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from wallcalc.engine.earth import areas, diagram, elastic
from wallcalc.engine.earth.areas import Sum
from wallcalc.engine.earth.diagram import SoilDiagram, Strip
from wallcalc.engine.earth.elastic import LoadThrust
from wallcalc.engine.geometry.site import Site, level_of
from wallcalc.engine.views import Arrow, LoadCurve, Ordinate, PressureView
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, cos, hypot, sin, tan

CURVE_POINTS = 60


@dataclass(slots=True)
class Thrust:
    diagram: SoilDiagram
    water_strips: tuple[Strip, ...]
    soil: Sum
    water: Sum
    lean: Term  # of the soil's thrust below the horizontal
    horizontal: Term
    vertical: Term
    force: Term
    height: Term | None  # of the horizontal part; None where there is none
    crack_depth: float
    loads: tuple[LoadThrust, ...] = ()  # by the elastic solution; a trial wedge counts them in `soil`


def resultant(
    sheet: Sheet, soil: Term, water: Term, lean: Term, eta: Term, carried: Term, mark: str = "", loads: Term = ZERO
) -> tuple[Term, Term, Term]:
    """Horizontal part, vertical part and whole. Water is normal to the plane."""
    horizontal, vertical = soil * cos(lean) + water + loads, soil * sin(lean) + water * tan(eta) + carried
    if vertical is ZERO:
        force = sheet.step(f"P{mark}", horizontal, Q.FORCE, "Resultant, horizontal")
        return force, ZERO, force
    horizontal = sheet.step(f"P{mark}_h", horizontal, Q.FORCE, "Horizontal part")
    vertical = sheet.step(f"P{mark}_v", vertical, Q.FORCE, "Vertical part, downwards")
    return horizontal, vertical, sheet.step(f"P{mark}", hypot(horizontal, vertical), Q.FORCE, "Resultant")


def by_areas(sheet: Sheet, soil: SoilDiagram, water: Sequence[Strip], *subscripts: str) -> tuple[Sum, Sum]:
    of_soil = areas.split(sheet, "soil", subscripts[0], soil.strips, soil.points)
    of_water = areas.split(sheet, "water", subscripts[1], water)
    areas.tabulate(sheet, of_soil.rows + of_water.rows)
    return of_soil, of_water


def height_of(sheet: Sheet, symbol: str, moment: Term, horizontal: Term) -> Term | None:
    if horizontal.value <= 0:
        return None
    return sheet.step(symbol, moment / horizontal, Q.LENGTH, "Acts above the underside")


def view(side: Literal["retained", "front"], site: Site, top: Term, water: Term | None, thrust: Thrust) -> PressureView:
    soil_line, water_line = (
        tuple(Ordinate(y, pressure) for y, (pressure,) in diagram.points(strips))
        for strips in (thrust.diagram.strips, thrust.water_strips)
    )
    arrow = None
    if thrust.height is not None:
        across = thrust.horizontal.value if side == "front" else -thrust.horizontal.value
        arrow = Arrow(thrust.force.symbol, (0.0, thrust.height.value), across, -thrust.vertical.value)
    parts = (*thrust.soil.areas, *thrust.water.areas)
    whole = _curve(thrust.loads, top.value) if thrust.loads else None
    each = tuple(_curve([load], top.value) for load in thrust.loads if len(thrust.loads) > 1)
    level = level_of(water)
    return PressureView(
        side, top.value, soil_line, water_line, parts, site.strata, level, thrust.crack_depth, arrow, whole, each
    )


def _curve(loads: Sequence[LoadThrust], top: float) -> LoadCurve:
    """The levels crowd towards the top, where a near load's pressure turns most sharply. One more is at the peak."""

    def at(y: float) -> Ordinate:
        return Ordinate(y, sum(load.pressure(y) for load in loads))

    ordinates = [at(top * (1 - (n / CURVE_POINTS) ** 2)) for n in range(CURVE_POINTS + 1)]
    index = max(range(len(ordinates)), key=lambda n: ordinates[n].pressure)
    high, low = ordinates[max(index - 1, 0)].y, ordinates[min(index + 1, CURVE_POINTS)].y
    peak = max((at(high + (low - high) * n / 20) for n in range(21)), key=lambda ordinate: ordinate.pressure)
    whole = elastic.summed(loads)
    arrow = Arrow(whole.force.symbol, (0.0, whole.moment.value / whole.force.value), -whole.force.value, 0.0)
    title = "Loads" if len(loads) > 1 else f"Load {loads[0].load.number}"
    return LoadCurve(title, tuple(sorted([*ordinates, peak], key=lambda ordinate: -ordinate.y)), peak, arrow)
