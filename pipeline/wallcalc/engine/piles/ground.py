"""The ground round a pile of a trial length, as one case sees it."""

from dataclasses import dataclass, replace

from wallcalc.codes import Action
from wallcalc.engine.earth import coefficients, curved, safe_side, theories
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.earth.front import drained_law, level_law
from wallcalc.engine.forces import SURCHARGE, ground_load
from wallcalc.engine.geometry import design
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.section import Spaced
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import given, or_zero, subscripted
from wallcalc.engine.loaded_wall import geometry
from wallcalc.engine.piles.cases import PileCase
from wallcalc.engine.piles.references import ARCHING
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.pile import Fields
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, constant, least


@dataclass(frozen=True)
class Laws:
    """By the number of the layer."""

    active: dict[int, Law]
    passive: dict[int, Law]
    passive_behind: dict[int, Law]
    lean: Term


def driven_to(wall: Wall, embedment: float) -> Wall:
    """The same pile with this embedment. Its height follows, and is not one of the given values."""
    values = {"retained_height": wall.value("retained_height"), "embedment": embedment}
    found = wall.model_copy(update=values | {"height": round(wall.exposed_height + embedment, 10)})
    found.model_fields_set.discard("height")
    if wall.designs_embedment and not wall.given("retained_height"):
        found.model_fields_set.discard("retained_height")  # it still follows from the levels
    return found


def in_case(sheet: Sheet, wall: Wall, case: PileCase, levels: Sheet | None = None) -> tuple[Site, Plane]:
    """Levels that depend on the pile's length are worked on `levels`, and what does not on `sheet`."""
    levels, combination = levels or Sheet(), case.combination
    wall = wall.model_copy(update={"foundation": None} | ({"surcharge": 0.0} if SURCHARGE in case.absent else {}))
    if case.front_water is not None:
        wall = wall.model_copy(update={"front_water_depth": case.front_water})
    site, _, plane = geometry(levels, wall)
    site = replace(site, loads=tuple(load for load in site.loads if ground_load(load.number) not in case.absent))
    if combination.strengths:
        site = design.weakened(sheet, site, combination.strengths)
    site = design.loaded(sheet, site, case.ratio(Action.PERMANENT), case.ratio(Action.VARIABLE))
    site = design.ignoring(levels, site)
    return design.dug(levels, site, *combination.overdig) if combination.overdig else site, plane


def laws(sheet: Sheet, site: Site, plane: Plane, shaken: bool) -> Laws:
    """Rising ground adds nothing to the passive pressure behind, and falling ground takes from it."""
    theories.require_wall_friction(site, plane)
    site = safe_side.for_thrust(sheet, site, plane)
    active, bands = theories.laws(sheet, site, plane), site.bands(site.embedment, ZERO, None)
    passive = behind = theories.each_law(sheet, site, bands, lambda work, soil: drained_law(work, site, soil), None)
    if site.wall.toe_slope > 0 and plane.slope.value >= 0:

        def level(work: Sheet, soil: Soil) -> Law:
            reported = soil.layer.kp is not None
            return level_law(work, site, soil) if reported else coefficients.rankine(work, soil, ZERO, True, "K_pb")

        behind = theories.each_law(sheet if site.wall.anchor_depth is None else Sheet(), site, bands, level, None)
    if plane.slope.value < 0:

        def falling(work: Sheet, soil: Soil) -> Law:
            return coefficients.coulomb(work, soil, plane.slope, ZERO, ZERO, passive=True)

        behind = theories.each_law(sheet if site.wall.anchor_depth is None else Sheet(), site, bands, falling, None)
    if site.wall.own(Fields).passive_friction and not shaken:
        smooth, delta = passive, given(site.wall, "passive_friction")

        def rough(work: Sheet, soil: Soil) -> Law:
            law = smooth.get(soil.number) or drained_law(Sheet(), site, soil)
            return curved.passive(work, soil, law, delta, or_zero(site.wall, "toe_slope"))

        passive = theories.each_law(sheet, site, bands, rough, None)
    return Laws(active, passive, behind, theories.inclination(sheet, site, plane))


def passive_widths(phi: Term) -> Term:
    """The soil arches between piles, so that 0.08 φ widths of each resist: at least one, and at most three."""
    widths = 0.08 * phi
    return ONE if widths.value <= 1 else least(widths, constant(3)) if widths.value > 3 else widths


def widths(sheet: Sheet, site: Site, spaced: Spaced) -> tuple[Term, dict[int, Term]]:
    """The share of a unit run that is pressed below the ground in front: actively, and passively by each layer."""
    active = sheet.step("w_a", spaced.width / spaced.spacing, Q.NUMBER, "Share of the run that is pile", ARCHING)
    passive = {}
    for soil in (band.soil for band in site.bands(site.embedment, ZERO, None)):
        share = (spaced.passive_widths or passive_widths(soil.friction or ZERO)) * active
        share = least(share, ONE) if share.value > 1 else share
        passive[soil.number] = sheet.step(
            subscripted("w_p", soil.suffix), share, Q.NUMBER, "Share that resists" + soil.where, ARCHING
        )
    return active, passive
