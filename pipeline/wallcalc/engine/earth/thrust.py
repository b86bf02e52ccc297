"""The thrust on the retained side of a wall: worked in full, or briefly for a load case."""

from dataclasses import replace
from functools import partial

from wallcalc.codes import Action
from wallcalc.engine.earth import areas, diagram, elastic, resultants, safe_side, wedge_minimum
from wallcalc.engine.earth import wedge as trial
from wallcalc.engine.earth.diagram import SoilDiagram, Strip
from wallcalc.engine.earth.front import front, front_brief
from wallcalc.engine.earth.resultants import Thrust, by_areas, height_of, resultant
from wallcalc.engine.earth.theories import by_formula, inclination, laws, require_wall_friction, surcharge_stress
from wallcalc.engine.geometry import weights
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.section import Section
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.views import WedgeView
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, cos, total

__all__ = ["Thrust", "brief", "carried_by_face", "front", "front_brief", "retained", "water_behind"]


def retained(sheet: Sheet, site: Site, section: Section, plane: Plane) -> Thrust:
    require_wall_friction(site, plane)
    site = safe_side.for_thrust(sheet, site, plane)
    if site.wall.theory == "trial_wedge":
        soil = _by_wedge(sheet, site, plane)
    else:
        sheet.heading("Coefficients and pressures", 2)
        soil = by_formula(sheet, site, plane)
    water = water_behind(sheet, site, plane, soil.crack)
    work = sheet.aside()
    if loads := elastic.thrusts(work, site, plane):
        sheet.heading("Loads on the ground", 2)
        sheet.include(work)
    pressed = elastic.summed(loads)

    sheet.heading("Thrust", 2)
    work = sheet.aside()
    sums = by_areas(work, soil, water, "s", "w")
    lean = inclination(work, site, plane)
    carried = carried_by_face(work, site, section, plane)
    parts = resultant(work, sums[0].force, sums[1].force, lean, plane.angle, carried, loads=pressed.force)
    height = height_of(work, "y_P", sums[0].moment * cos(lean) + sums[1].moment + pressed.moment, parts[0])
    thrust = Thrust(soil, water, *sums, lean, *parts, height, plane.top.value - soil.crack.value, loads)
    view = partial(resultants.view, "retained", site, plane.top, site.water, thrust)
    caption = "Pressure on the retained side, with the numbered areas and the resultant"
    sheet.figure(caption + ("; below, each load to its own scale" if loads[1:] else ""), view)
    sheet.include(work)
    return thrust


def brief(sheet: Sheet, site: Site, plane: Plane, known: Thrust | None = None) -> Thrust:
    """The thrust of soil and water alone, in the least work that can be followed. What `known` shows is left out."""
    site = safe_side.for_thrust(sheet, site, plane, shown=known is not None)
    if site.wall.theory == "trial_wedge":
        soil = wedge_minimum.distribute(sheet, site, plane, trial.critical_wedge(sheet, site, plane))
        stepwise = True
    else:
        found, bands = laws(sheet, site, plane, known), plane.bands(site)
        stepwise = any(found[band.soil.number].c is not ZERO for band in bands)
        surcharge = surcharge_stress(sheet, site, plane)
        soil = diagram.closed_form(sheet if stepwise else Sheet(), site, bands, found, surcharge)
    if stepwise:
        of_soil = areas.split(sheet, "soil", "s", soil.strips, soil.points)
    else:
        of_soil = areas.by_band(sheet, "Soil pressure, `p` = `K σ′`", soil, "s")

    water = water_behind(Sheet(), site, plane, soil.crack)
    if known and diagram.same(water, known.water_strips):
        water, of_water, rows = known.water_strips, known.water, of_soil.rows
    else:
        water = water_behind(sheet, site, plane, soil.crack)
        of_water = areas.split(sheet, "water", "w", water)
        rows = of_soil.rows + of_water.rows
    areas.tabulate(sheet, rows)

    lean = inclination(Sheet(), site, plane)
    lean = known.lean if known and known.lean.value == lean.value else inclination(sheet, site, plane)
    parts = resultant(Sheet(), of_soil.force, of_water.force, lean, plane.angle, ZERO)
    height = height_of(Sheet(), "y_P", of_soil.moment * cos(lean) + of_water.moment, parts[0])
    return Thrust(soil, water, of_soil, of_water, lean, *parts, height, plane.top.value - soil.crack.value)


def _by_wedge(sheet: Sheet, site: Site, plane: Plane) -> SoilDiagram:
    sheet.heading("Critical wedge", 2)
    work = sheet.aside()
    wedge = trial.critical_wedge(work, site, plane)
    work.heading("Pressure diagram", 2)
    soil = wedge_minimum.distribute(work, site, plane, wedge)
    if drawn := wedge.view:

        def view() -> WedgeView:
            """The wedge's view, with its thrust at the height where the diagram puts it."""
            whole, plain = areas.split(Sheet(), "soil", "s", soil.strips, soil.points), drawn()
            height = whole.moment.value / whole.force.value
            *others, push = plain.forces
            return replace(plain, forces=(*others, replace(push, at=(-height * wedge.search.surface.shear, height))))

        sheet.figure("The critical wedge: its free body, its force polygon, and thrust against angle", view)
    sheet.include(work)
    return soil


def water_behind(sheet: Sheet, site: Site, plane: Plane, crack: Term) -> tuple[Strip, ...]:
    return diagram.water(sheet, site, site.water, (plane.top, crack) if site.wall.crack_water else None)


def carried_by_face(sheet: Sheet, site: Site, section: Section, plane: Plane) -> Term:
    """What stands between a bare face and its vertical thrust plane. A wall counts that among its weights instead."""
    if section.parts or plane.inside is None:
        return ZERO
    parts = weights.on_heel(sheet, site, section, plane)
    for action in (Action.PERMANENT, Action.VARIABLE):
        parts += weights.surcharge(sheet, site, section, plane, action)
    return total(sheet.step(sheet.numbered("W"), part.size, Q.FORCE, part.label) for part in parts)
