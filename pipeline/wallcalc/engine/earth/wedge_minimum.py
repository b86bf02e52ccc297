"""The least that the thrust of a trial wedge may be: Coulomb's formula in layered soil, and a code's least soil load.

Where a formula covers the site and gives more, it takes the wedge's place. With loads or a ground line there is no
formula. Then what the wedge lacks without them is added to it, so that giving a load never makes the thrust less.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

from wallcalc.engine.earth import diagram, least_load, theories
from wallcalc.engine.earth import wedge as trial
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.earth.diagram import SoilDiagram, Strip, positive
from wallcalc.engine.earth.safe_side import cautious
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import subscripted
from wallcalc.model import Quantity as Q
from wallcalc.model import WallError
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ZERO, Term

if TYPE_CHECKING:
    from wallcalc.engine.earth.wedge.equilibrium import Wedge

AGREES = 1.0005  # a formula no further above the wedge than this agrees with it

COLUMNS = (
    Column("`y`", Q.LENGTH),
    Column("Wedge `p`", Q.PRESSURE),
    Column("`p_r`", Q.PRESSURE),
    Column("`p_u`", Q.PRESSURE),
    Column("Pressure used", Q.PRESSURE, worked=True, width=2.2),
)
BY_FORMULA = (
    "With no line, strip or point load and no force on the wedge{level}, Coulomb's formula gives a greater pressure "
    "`p_r` than the wedge's `p_u`, {why}."
)
BY_LEAST_LOAD = (
    "With no line, strip or point load and no force on the wedge, its pressure `p_u` on this ground falls below the "
    "pressure `p_r` of the least soil load."
)


def distribute(sheet: Sheet, site: Site, plane: Plane, wedge: "Wedge") -> SoilDiagram:
    """The pressure diagram that the wall is designed for: the wedge's own, or more."""
    if has_formula(site) and (formula := _greater_by_formula(sheet, site, plane, wedge.thrust)):
        return replace(formula, wedge_angle=wedge.critical.angle if wedge.view else None)
    soil = trial.pressure_diagram(sheet, site, plane, wedge)
    bare = replace(site, loads=(), pushed=ZERO)
    if has_formula(site) or not (gaps := [*_below_formula(bare, plane), *_below_least_load(bare, plane)]):
        return soil
    gap = max(gaps, key=lambda each: sum(strip.force.value for strip in _raised(soil, each)[0]))
    strips, rows = _raised(soil, gap)
    sheet.note(f"{gap.sentence} The difference is added to this wedge's pressure wherever it is positive.")
    gap.show(sheet)
    sheet.table("The wedge's pressure with what it lacks, which runs straight from row to row", COLUMNS, rows)
    return replace(
        soil,
        strips=strips,
        crack=min(soil.crack, gap.required.crack, key=lambda y: y.value) if site.wall.crack_water else soil.crack,
        coefficients=trial.equivalent_coefficients(site, plane, strips),
        raised="least load" if least_load.governs(gap.required) else "layers",
    )


def has_formula(site: Site) -> bool:
    """Whether a closed form covers the site: plane ground with no line, strip or point load, and no wedge force."""
    return not (site.wall.ground or site.loads or site.pushed.value)


def in_layers(site: Site, plane: Plane) -> bool:
    return len({(soil.phi.value, soil.c.value) for soil in plane.soils(site)}) > 1


def _closed_form(site: Site, plane: Plane) -> SoilDiagram | None:
    """The formula's diagram, worked off the page. None where the wedge need not reach it."""
    layered = cautious(site.wall) and in_layers(site, plane)
    if not (layered or least_load.applies(site.wall, site.soils[0])):
        return None
    try:
        found = theories.by_formula(Sheet(), site, plane)
    except WallError:
        return None
    return found if layered or least_load.governs(found) else None


def _greater_by_formula(sheet: Sheet, site: Site, plane: Plane, wedge: Term) -> SoilDiagram | None:
    if not (found := _closed_form(site, plane)) or found.force <= AGREES * wedge.value:
        return None
    why = "With the least soil load" if least_load.governs(found) else "As it lets each layer slip at its own angle"
    sheet.note(f"{why}, Coulomb's formula gives a greater thrust than this wedge. It is used in the wedge's place.")
    return theories.by_formula(sheet, site, plane)


@dataclass(frozen=True)
class _Gap:
    """The diagram that is required, and that of the unloaded wedge, which falls below it."""

    required: SoilDiagram
    unloaded: SoilDiagram
    show: Callable[[Sheet], object]  # works `required`
    sentence: str


def _below_formula(site: Site, plane: Plane) -> Iterator[_Gap]:
    """A ground line has no formula, so level ground stands in for it."""
    if site.wall.ground:
        if not in_layers(site, plane):
            return
        plane = replace(plane, ground=plane.ground[:1])
    if not (required := _closed_form(site, plane)):
        return
    unloaded = trial.searched(Sheet(), site, plane)
    if required.force > AGREES * unloaded.force:
        why = "with the least soil load" if least_load.governs(required) else "as each layer slips at its own angle"
        sentence = BY_FORMULA.format(level=", and on level ground" * bool(site.wall.ground), why=why)
        yield _Gap(required, unloaded, lambda sheet: theories.by_formula(sheet, site, plane), sentence)


def _below_least_load(site: Site, plane: Plane) -> Iterator[_Gap]:
    """The least load is the same whatever the ground line."""
    if not (site.wall.ground and least_load.applies(site.wall, site.soils[0])):
        return
    bands, lean = plane.bands(site), theories.inclination(Sheet(), site, plane)

    def work(sheet: Sheet) -> SoilDiagram:
        laws = {}
        for soil in plane.soils(site):
            k, symbol = least_load.coefficient(site.wall, soil, lean), subscripted("K_min", soil.suffix)
            k = sheet.step(symbol, k, Q.NUMBER, "Least soil load" + soil.where, least_load.TABLE)
            laws[soil.number] = Law(k, soil.c, False, least_load.TABLE, least_load=True)
        return diagram.closed_form(sheet, site, bands, laws, site.surcharge)

    required, unloaded = work(Sheet()), trial.searched(Sheet(), site, plane)
    if least_load.ROUNDED * required.force > unloaded.force:
        yield _Gap(required, unloaded, work, BY_LEAST_LOAD)


def _raised(soil: SoilDiagram, gap: _Gap) -> tuple[tuple[Strip, ...], list[Row]]:
    diagrams = soil.strips, gap.required.strips, gap.unloaded.strips
    strips, rows, last = [], [], None
    for high, low in pairwise(diagram.levels(*diagrams)):
        ends = []
        for y in (high, low):
            own, required, unloaded = (diagram.pressure_at(each, y, (high + low) / 2) for each in diagrams)
            used = own + required - unloaded if required.value > unloaded.value else own
            if last != (last := (y, round(used.value, 6))):
                rows.append(Row([positive(y), own, required, unloaded, used]))
            ends.append(positive(used.value))
        strips.append(Strip(high, positive(low), Term(high - low), *ends))
    return tuple(strips), rows
