"""The minimum active pressure of a cohesive soil, as what it adds to the calculated diagram.

Cohesion never takes the pressure below the lesser of `min_fluid_pressure` times the depth and that without cohesion.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from wallcalc.engine.earth import areas, diagram, safe_side, wedge_minimum
from wallcalc.engine.earth import wedge as trial
from wallcalc.engine.earth.areas import Sum
from wallcalc.engine.earth.diagram import SoilDiagram, Strip, positive, pressure_at
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall, WallError, unit
from wallcalc.model.rules import TOLERANCE
from wallcalc.sheet.numbers import exact
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ZERO, Term, cos, least

NAME = "minimum pressure"
CHORDS = 8  # straight runs that stand for a curved strip
NEGLIGIBLE = 1e-7  # of the fluid pressure at the foot

Curve = Callable[[float, float], Term]  # of a level, and a level inside the run that it bounds


@dataclass(slots=True)
class Added:
    """What the minimum pressure adds to the soil's diagram. It leans as the soil's thrust does."""

    strips: tuple[Strip, ...]
    whole: Sum


@dataclass(slots=True)
class _Ordinate:
    level: float
    depth: Term
    fluid: Term
    bare: Term | None  # without cohesion; None where that has no solution
    soil: Term
    crack: Term  # of the water in a flooded crack, beyond that of the water table

    @property
    def extra(self) -> Term:
        floor = self.fluid if self.bare is None else least(self.fluid, Term(self.bare.value))
        return floor - self.soil - self.crack


def applies(wall: Wall) -> bool:
    cohesive = any(layer.c and layer.fluid_pressure is None for layer in wall.layers)
    return cohesive and wall.state == "active" and wall.value("min_fluid_pressure") > 0


def assumptions(wall: Wall) -> Iterator[str]:
    if applies(wall):
        fluid = f"{exact(wall.value('min_fluid_pressure'))} {unit(Q.FLUID_PRESSURE, wall.units)}"
        yield (
            f"Cohesion may not last, so each load case is also tried with a minimum pressure of the soil: {fluid} "
            "horizontally times the depth, or the pressure without cohesion if that is less. Groundwater adds to it."
        )
    elif wall.state == "active" and any(layer.c for layer in wall.layers) and not wall.min_fluid_pressure:
        yield "No minimum pressure is applied, as the input sets it to 0. The whole cohesion is taken to last."


def rule(wall: Wall, lean: str, soil: str) -> str:
    """The rule in words, for the note over a table. `soil` is the symbol of the calculated pressure."""
    crack = " − `u_c`" * wall.crack_water
    return (
        f"The minimum pressure adds `p_m` = min(`γ_min z`{lean}, `p_0`) − `{soil}`{crack} wherever that is positive. "
        + ("`p_0` comes from" if wall.theory == "trial_wedge" else "`p_0` = `K σ′` is the pressure of")
        + (" the same search with no cohesion." if wall.theory == "trial_wedge" else " the soil with no cohesion.")
        + " `u_c` is what the flooded crack adds to the pressure of water." * wall.crack_water
    )


def added(sheet: Sheet, site: Site, plane: Plane, soil: SoilDiagram, water: Sequence[Strip], lean: Term) -> Added:
    """`soil` and `water` are the calculated diagrams on the plane."""
    wall, top = site.wall, plane.top.value
    rate, standing = given(wall, "min_fluid_pressure"), diagram.water(Sheet(), site, site.water)
    wedge = None if soil.bands else _bare_wedge(Sheet(), site, plane)
    bare = _bare_formula(soil) if soil.bands else partial(pressure_at, wedge.strips) if wedge else None

    def at(y: float, inside: float) -> _Ordinate:
        depth = positive(top - y)
        crack = positive(pressure_at(water, y, inside).value - pressure_at(standing, y, inside).value)
        calculated = pressure_at(soil.strips, y, inside)
        return _Ordinate(y, depth, rate * depth / cos(lean), bare(y, inside) if bare else None, calculated, crack)

    chords = [s.top - s.height.value * n / CHORDS for s in soil.strips if s.middle for n in range(1, CHORDS)]
    levels = sorted({top, 0.0, *chords, *diagram.levels(soil.strips, water, wedge.strips if wedge else ())})[::-1]
    slight = NEGLIGIBLE * rate.value * top
    runs = [run for high, low in pairwise(levels) for run in _short_runs(at, high, low, slight)]
    if not runs:
        sheet.note("The pressure is nowhere below the minimum.")
        return Added((), Sum(ZERO, ZERO))

    sheet.note(rule(wall, "/cos `α`" * (lean is not ZERO), "p") + " `z` is the depth below the ground at the plane.")
    if bare is None:
        sheet.note("With no cohesion no wedge can stand here, so `p_0` sets no limit.")
    elif wedge and any(end.bare and end.bare.value < end.fluid.value - slight for run in runs for end in run):
        _bare_wedge(sheet, site, plane)
    for part in {part.band.soil.number: part for part in soil.bands if part.law.curved}.values():
        sheet.step(part.law.k.symbol, Term(part.law.k.value), Q.NUMBER, "Rankine's, no cohesion" + part.band.soil.where)
    _tabulate(sheet, [end for run in runs for end in run], slight)
    strips = tuple(
        Strip(a.level, positive(b.level), Term(a.level - b.level), *(positive(e.extra.value, slight) for e in (a, b)))
        for a, b in runs
    )
    whole = areas.split(sheet, "soil", "m", strips)
    areas.tabulate(sheet, whole.rows)
    return Added(strips, whole)


def _bare_formula(soil: SoilDiagram) -> Curve:
    def at(y: float, inside: float) -> Term:
        part = next((each for each in soil.bands if each.band.bottom.value <= inside), soil.bands[-1])
        return part.law.k * positive(part.stresses[0].value + part.band.effective.value * (part.band.top.value - y))

    return at


def _bare_wedge(sheet: Sheet, site: Site, plane: Plane) -> SoilDiagram | None:
    site = safe_side.for_wedge(Sheet(), site, plane)
    loose = replace(site, soils=tuple(replace(soil, c=ZERO) for soil in site.soils), pushed=ZERO)
    try:
        return wedge_minimum.distribute(sheet, loose, plane, trial.critical_wedge(Sheet(), loose, plane))
    except WallError:
        return None


def _short_runs(
    at: Callable[[float, float], _Ordinate], high: float, low: float, slight: float
) -> Iterator[tuple[_Ordinate, _Ordinate]]:
    """The straight runs of added pressure between two levels, over which every pressure is straight."""
    if high - low <= 2 * TOLERANCE:
        return
    inside = (high + low) / 2

    def cut(a: _Ordinate, b: _Ordinate, gap: Callable[[_Ordinate], float]) -> list[tuple[_Ordinate, _Ordinate]]:
        first, last = gap(a), gap(b)
        if min(first, last) >= -slight or max(first, last) <= slight:
            return [(a, b)]
        turn = at(a.level + (b.level - a.level) * first / (first - last), inside)
        return [(a, turn), (turn, b)]

    for run in cut(at(high, inside), at(low, inside), lambda e: e.bare.value - e.fluid.value if e.bare else 0.0):
        for a, b in cut(*run, lambda e: e.extra.value):
            if max(a.extra.value, b.extra.value) > slight:
                yield a, b


def _tabulate(sheet: Sheet, ends: Sequence[_Ordinate], slight: float) -> None:
    flooded = any(end.crack is not ZERO for end in ends)
    columns = [Column("`y`", Q.LENGTH), Column("`z`", Q.LENGTH), Column("`p`", Q.PRESSURE)]
    columns += [Column("`u_c`", Q.PRESSURE)] * flooded
    columns += [Column("`p_0`", Q.PRESSURE, worked=True), Column("`p_m`", Q.PRESSURE, worked=True, width=1.8)]
    rows, last = [], None
    for end in ends:
        extra = end.extra
        if last and last[0] == end.level and abs(last[1] - extra.value) <= slight:
            continue
        last = end.level, extra.value
        cells = [positive(end.level), end.depth, end.soil, *[end.crack] * flooded, end.bare]
        rows.append(Row([*cells, extra if extra.value > slight else ZERO]))
    sheet.table("What the minimum pressure adds, which runs straight from row to row", columns, rows)
