"""The static pressures on both faces of a pile, from its top to a trial tip."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from wallcalc.codes import Action
from wallcalc.engine import wall_loads
from wallcalc.engine.earth import diagram, elastic, minimum_pressure, safe_side, thrust
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.earth.diagram import SoilDiagram, Strip
from wallcalc.engine.forces import SURCHARGE
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.section import Spaced, shape
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.piles import ground, seepage
from wallcalc.engine.piles.cases import PileCase
from wallcalc.engine.piles.profile import SLIVER, Factors, Force, Profile
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.pile import Fields
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term

Curve = Callable[[float, float], float]  # of a level, and a level inside the strip that it bounds
SAG = 0.015  # the most that a curve may stray from a straight run, as a share of its peak
MOST_HALVINGS = 10


def load_height(wall: Wall) -> float:
    """`H` of the elastic solutions. The pile's whole length would move a near load away, and soften it."""
    return max(wall.value("retained_height"), 1.0)


def static(wall: Wall, case: PileCase, seeps_round: float | None = None) -> Profile:
    """`seeps_round` is the depth at which water flows round the pile, if it does."""
    site, plane = ground.in_case(Sheet(), wall, case)
    laws, top = ground.laws(Sheet(), site, plane, bool(case.combination.quake)), site.height.value
    heavier = safe_side.for_thrust(Sheet(), site, plane)
    behind, before = heavier.bands(plane.top, ZERO, site.water), site.bands(site.embedment, ZERO, site.front_water)
    drag = seepage.drag(site, seeps_round)
    behind, before = seepage.dragged(behind, drag), seepage.dragged(before, -drag)
    active = diagram.closed_form(Sheet(), site, behind, laws.active, site.surcharge)
    passive = diagram.closed_form(Sheet(), site, before, laws.passive, ZERO) if before else SoilDiagram((), ZERO, ())
    reverses = before and wall.anchor_depth is None
    eased = diagram.closed_form(Sheet(), site, before, laws.active, ZERO) if reverses else passive
    waters = {
        "u": thrust.water_behind(Sheet(), site, plane, active.crack),
        "u_b": diagram.water(Sheet(), site, site.water),
        "u_f": diagram.water(Sheet(), site, site.front_water),
    }
    raised = minimum_pressure.added(Sheet(), site, plane, active, waters["u"], laws.lean).strips if case.minimum else ()
    stress, front_stress = _stress(active), _stress(passive)
    idle = site.surcharge.value - case.combination.on(Action.PERMANENT).favourable.value * wall.dead_surcharge

    def lasting(y: float, inside: float) -> float:
        """No variable load adds to a resistance."""
        unsure = idle + safe_side.added_stress(site, heavier, plane.top, y)
        return stress(y, inside) - unsure if inside < site.embedment.value else 0.0

    curves = {
        "σ′": stress,
        "p_a": _pressure(active, laws.active, stress),
        "p_m": _along(raised),
        "σ′_f": front_stress,
        "p_p": _pressure(passive, laws.passive, front_stress),
        "σ′_b": lasting,
        "p_pb": _pressure(passive, laws.passive_behind, lasting),
        "p_af": _pressure(passive, laws.active, front_stress),
        "p_L": _loads(site, plane, case),
        **{symbol: _along(strips) for symbol, strips in waters.items()},
    }
    even = 0.0 if SURCHARGE in case.absent else case.factor(Action.VARIABLE).value * wall.own(Fields).lateral_surcharge
    if even:
        curves["p_q"] = lambda y, inside: even * (site.embedment.value < inside < site.fill.value)
    if spaced := shape(Sheet(), site).spaced:
        curves |= _widths(site, spaced)
    if drag is not ZERO and site.water and site.front_water:
        enters = min(site.water.value, site.fill.value)
        sound = active.crack.value if wall.crack_water else top
        curves["u"] = _seeping(curves["u"], -drag.value, enters, sound)
        curves["u_b"] = _seeping(curves["u_b"], -drag.value, enters, top)
        curves["u_f"] = _seeping(curves["u_f"], drag.value, min(site.front_water.value, site.embedment.value), top)
    levels = _levels(top, [active.strips, passive.strips, eased.strips, raised, *waters.values()])
    curved = ["p_L"] * bool(site.loads) + ["p_a"] * any(law.curved for law in laws.active.values())
    for symbol in curved:
        levels = _followed(curves[symbol], levels, site.fill.value - load_height(wall))
    runs = [(high, low, (high + low) / 2) for high, low in pairwise(levels)]
    columns = {
        symbol: np.array([(curve(high, inside), curve(low, inside)) for high, low, inside in runs])
        for symbol, curve in curves.items()
    }
    water, front_water = case.factor(Action.WATER), case.front_water_factor(site)
    factors = Factors(case.factor(Action.EARTH), laws.lean, water, front_water, case.limit)
    forces, couple = on_pile(Sheet(), site, case)
    profile = Profile(top - np.array(levels), columns, factors, top - site.embedment.value, forces, couple)
    return profile.cut(depths) if (depths := [each.depth for each in forces if each.depth]) else profile


def on_pile(sheet: Sheet, site: Site, case: PileCase) -> tuple[tuple[Force, ...], Term]:
    """The factored forces on the pile itself, and the couple on its top. One above the top adds to that couple."""
    wall, push = site.wall, case.on_top * or_zero(site.wall, "top_horizontal")
    forces = [] if push is ZERO else [Force("Load on top", 0.0, push)]
    couple, above_fill = case.on_top * or_zero(wall, "top_moment"), []
    if wall.wind_pressure and (exposed := wall_loads.exposed(wall)) is not ZERO and case.factor(Action.WIND).value:
        size = sheet.step("F_W", given(wall, "wind_pressure") * exposed, Q.FORCE, "Wind")
        above_fill.append(("Wind", case.factor(Action.WIND) * (size if case.wind > 0 else -size), exposed / 2))
    if case.combination.impact:
        # It spreads down to the anchor that takes it, or else to the ground in front.
        down = given(wall, "retained_height") if wall.anchor_depth is None else or_zero(wall, "anchor_depth")
        depth = (
            or_zero(wall, "barrier_height") + down - (ZERO if wall.anchor_depth is None else or_zero(wall, "upstand"))
        )
        size = wall_loads.spread_barrier_load(wall, depth if depth.value > 0 else ZERO)
        size = sheet.step("F_Bs", size, Q.FORCE, "Barrier load, spread at 45°")
        above_fill.append(("Vehicle", case.factor(Action.IMPACT) * size, or_zero(wall, "barrier_height")))
    for name, size, height in above_fill:
        over = height - or_zero(wall, "upstand")
        forces.append(Force(name, max(-over.value, 0.0), size))
        if over.value > 0:
            couple = sheet.step("M_top", couple + size * over, Q.MOMENT, f"Couple on top, with the {name.lower()}")
    return tuple(forces), couple


def _widths(site: Site, spaced: Spaced) -> dict[str, Curve]:
    """Above the ground in front, the lagging takes the whole pressure."""
    active, passive = ground.widths(Sheet(), site, spaced)
    bands = site.bands(site.embedment, ZERO, None)

    def resisting(y: float, inside: float) -> float:
        return next((passive[b.soil.number].value for b in bands if b.bottom.value <= inside < b.top.value), 0.0)

    return {"w_a": lambda y, inside: active.value if inside < site.embedment.value else 1.0, "w_p": resisting}


def _stress(soil: SoilDiagram) -> Curve:
    def at(y: float, inside: float) -> float:
        for part in soil.bands:
            if part.band.bottom.value <= inside < part.band.top.value:
                return part.stresses[0].value + part.band.effective.value * (part.band.top.value - y)
        return 0.0

    return at


def _pressure(soil: SoilDiagram, laws: Mapping[int, Law], stress: Curve) -> Curve:
    def at(y: float, inside: float) -> float:
        for part in soil.bands:
            if part.band.bottom.value <= inside < part.band.top.value:
                law, vertical = laws[part.band.soil.number], Term(stress(y, inside))
                if law.curved and vertical.value <= law.closing_stress().value:
                    return 0.0
                return max(law.pressure(Sheet(), vertical).value, 0.0)
        return 0.0

    return at


def _along(strips: Sequence[Strip]) -> Curve:
    return lambda y, inside: next((each.at(y) for each in strips if each.bottom.value <= inside < each.top), 0.0)


def _seeping(still: Curve, gain: float, start: float, sound: float) -> Curve:
    """It gains with the depth below the level `start`, but not in a flooded crack above the level `sound`."""
    return lambda y, inside: still(y, inside) + gain * max(start - y, 0.0) * (inside < sound)


def _loads(site: Site, plane: Plane, case: PileCase) -> Curve:
    height, earth = load_height(site.wall), case.factor(Action.EARTH).value
    loads = elastic.thrusts(Sheet(), site, replace(plane, top=Term(height)))
    fill = site.fill.value
    return lambda y, inside: earth * sum(load.pressure(min(y - fill, 0) + height) for load in loads if inside <= fill)


def _levels(top: float, diagrams: Sequence[Sequence[Strip]]) -> list[float]:
    levels = [top]
    for y in sorted((y for strips in diagrams for each in strips for y in (each.top, each.bottom.value)), reverse=True):
        if levels[-1] - y > SLIVER:
            levels.append(y)
    return levels


def _followed(curve: Curve, levels: Sequence[float], foot: float) -> list[float]:
    """With more levels, so that straight runs follow a curve. Its peak is sought from the top down to twice `foot`."""
    probes = levels[0] - (levels[0] - foot) * np.geomspace(0.01, 2, 24)
    peak = max(curve(y, y) for y in probes.tolist())

    def halved(high: float, low: float, left: int) -> Iterator[float]:
        middle = (high + low) / 2
        first, last = curve(high, middle), curve(low, middle)
        sag = max(abs(curve(high + (low - high) * t, middle) - first - (last - first) * t) for t in (0.05, 0.25, 0.5))
        # Past the peak the allowance shrinks with the pressure, or a long tail would add up.
        if left and sag > SAG * min(peak, 0.2 * peak + 2 * max(first, last)) + 1e-3 * max(first, last) + SLIVER:
            yield from halved(high, middle, left - 1)
            yield from halved(middle, low, left - 1)
        else:
            yield low

    return [levels[0], *(y for high, low in pairwise(levels) for y in halved(high, low, MOST_HALVINGS))]
