"""Warnings that come out of the ground and its pressure."""

from collections.abc import Iterator
from math import inf

from wallcalc.engine.earth import least_load, minimum_pressure, safe_side, soils_report, theories
from wallcalc.engine.earth.front import soaked_in_front
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.engine.earth.wedge_minimum import has_formula, in_layers
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.model import Quantity as Q
from wallcalc.model import unit
from wallcalc.model.soil_rules import describes_ground
from wallcalc.sheet.term import ZERO, cos

FLUID_HEIGHT = {"si": 6.1, "us": 20.0}  # UFC 3-220-20, §4-3.3
WEDGE_GAP = 2.0  # percent by which a wedge may err on the unsafe side of the layered formula without a warning


def warnings(loaded: LoadedWall) -> Iterator[str]:
    site, plane, thrust, wedge_gap = loaded.site, loaded.plane, loaded.behind, loaded.wedge_gap
    yield from _unit_weights(site, plane)
    yield from _friction(site, plane)
    yield from _method(site, plane, thrust)
    yield from _cohesion(site, plane, thrust)
    yield from _water(site)
    yield from _least_load(site, plane, thrust)
    yield from _vertical_shaking(site)
    yield from _falling_ground(site)
    wall, last = site.wall, site.soils[-1]
    if last.layer.thickness is not None and last.top - last.layer.thickness > 1e-9:
        yield f"The layers end above the underside of the wall. Layer {last.number} is taken to continue down."
    if wedge_gap is not None and (wedge_gap if wall.state == "passive" else -wedge_gap) > WEDGE_GAP:
        yield (
            f"One plane through these layers gives a thrust {abs(wedge_gap):.1f}% on the unsafe side of the "
            "layer-by-layer formula. Consider method rankine or coulomb."
        )


def _unit_weights(site: Site, plane: Plane) -> Iterator[str]:
    bands = plane.bands(site) + site.in_front.bands(site.embedment, site.key_foot, site.front_water)
    if site.foundation:
        # Bearing capacity reaches about a base width, at most the height, below the underside.
        bands += site.below.bands(ZERO, -site.height, site.higher_water)
    guessed = safe_side.guessed_saturated(site, plane)
    for soil in (*site.soils, *filter(None, [site.foundation])):
        states = {band.wet for band in bands if band.soil is soil}
        if soil.gamma is not soil.gamma_sat:
            continue
        if soil.number in guessed:
            yield (
                f"{soil.name.capitalize()} is submerged but has no gamma_sat. Its thrust takes the most that it could "
                "weigh when saturated, and its weight and resistance take the gamma that is given. Give gamma_sat."
            )
        elif True in states and soil.layer.gamma_sat is None:
            yield f"{soil.name.capitalize()} is submerged but has no gamma_sat, so its gamma is used below water too."
        if False in states and soil.layer.gamma is None:
            yield f"{soil.name.capitalize()} has no gamma, so its gamma_sat is used above the water too."


def _friction(site: Site, plane: Plane) -> Iterator[str]:
    wall = site.wall
    if wall.theory not in ("coulomb", "trial_wedge"):
        return
    phi = min((soil.phi.value for soil in plane.soils(site) if soil.friction), default=inf)
    if wall.state == "passive" and site.delta.value > phi / 3 + 1e-9:
        yield "Wall friction is more than φ/3. A plane slip surface then overestimates the passive resistance."
    if safe_side.weaker_than_wall_friction(site, plane):
        yield "Wall friction is more than the mobilised friction angle, so that angle is used in its place."
    elif site.delta.value > phi:
        yield "Wall friction is more than the mobilised friction angle. The strength factor does not reduce it."


def _method(site: Site, plane: Plane, thrust: Thrust) -> Iterator[str]:
    """Where the chosen theory is known to err on the unsafe side."""
    wall, bands = site.wall, plane.bands(site)
    refused = wall.state != "active" or wall.is_embedded or any(map(wall.reports_pressure, wall.layers))
    wedge = "" if refused else " Try method trial_wedge."
    if wall.state == "at_rest" and any(band.soil.friction and wall.slope > band.soil.phi.value for band in bands):
        yield "The slope is steeper than the friction angle, beyond the range of the at-rest coefficient."
    if wall.state == "passive" and wall.theory == "rankine" and wall.slope < 0:
        yield "Rankine's passive coefficient is the same for a falling slope as for a rising one. Try method coulomb."
    tallest = FLUID_HEIGHT[wall.units]
    if plane.top.value > tallest and any(band.soil.layer.fluid_pressure for band in bands):
        yield f"An equivalent fluid pressure suits walls up to about {tallest:g} {unit(Q.LENGTH, wall.units)} high."
    if wall.theory != "trial_wedge" and wall.slope > 0 and any(above(e.offset, plane.reach) for e in site.loads):
        yield (
            "A load up the slope is taken level with the top of the thrust plane, which can understate the thrust of "
            "a distant one." + wedge
        )
    if wall.state != "active":
        return
    if wall.theory != "rankine" and not plane.angle.value and plane.inside and site.delta.value > max(wall.slope, 0):
        yield (
            "wall_friction acts on the plane through the heel, and steadies the wall. There, more than the ground "
            "slope is seldom right. Try method rankine."
        )
    if wall.theory == "trial_wedge" and wall.has_base and not has_formula(site) and in_layers(site, plane):
        yield "One plane through several layers can understate the thrust, and no formula checks it on this ground." + (
            " What it lacks on plain, unloaded ground is added." * bool(thrust.diagram.raised)
        )
    if safe_side.cautious(wall):
        if theories.limits_cohesion(site, plane) and any(
            band.soil.c.value and not soils_report.field(band.soil, wall.state) for band in bands
        ):
            fate = "it is left out" if theories.ignores_cohesion(site, plane, thrust) else "only part of it counts"
            yield f"Coulomb's formula overrates cohesion on a battered back, so {fate}.{wedge}"
        return
    if wall.theory == "coulomb" and plane.angle.value > 0 and any(band.soil.c.value for band in bands):
        yield "With cohesion on a battered back, Coulomb's formula can understate the thrust." + wedge
    if wall.theory != "trial_wedge" and wall.slope >= 10 and site.water and site.water.value > plane.top.value / 3:
        yield (
            "With high water under a rising slope, the formula can understate the thrust: it takes the soil further "
            "up the slope as submerged too." + wedge
        )


def _cohesion(site: Site, plane: Plane, thrust: Thrust) -> Iterator[str]:
    if site.wall.state != "active":
        return
    held = site.wall.is_checked and minimum_pressure.applies(site.wall)
    floor = " The checks take at least the minimum pressure." if held else " No minimum pressure is applied."
    if not thrust.soil.force.value:
        yield "The soil puts no thrust on the wall: it stands by its own strength, which may not last." + floor
    elif thrust.crack_depth > plane.top.value / 2:
        yield "The tension crack takes up more than half the height, so the thrust rests on the cohesion." + floor
    if site.wall.crack_water and not thrust.crack_depth:
        yield "The tension crack is said to be flooded (crack_water), but none opens at the surface."


def _water(site: Site) -> Iterator[str]:
    behind, front = (
        level if level is not None and above(level, ZERO) else ZERO for level in (site.water, site.front_water)
    )
    if above(front, behind):
        yield (
            "The water in front stands higher than the water behind, and is counted as holding the wall up. Give the "
            "lowest level that it can fall to."
        )
    if soaked_in_front(site):
        yield (
            "There is water behind the wall but no level in front, so the passive resistance is that of submerged "
            "soil. Where the front is drained, give front_water_depth."
        )
    elif (
        site.wall.passive_fraction
        and above(site.embedment, site.key_foot)
        and behind is not ZERO
        and site.front_water is None
    ):
        yield "There is water behind the wall but none in front, so the passive resistance is that of dry soil."


def _least_load(site: Site, plane: Plane, thrust: Thrust) -> Iterator[str]:
    wall = site.wall
    if (least := least_load.of(wall)) is None:
        return
    load = f"{least:g} {unit(Q.FLUID_PRESSURE, wall.units)}, the least of IBC Table 1610.1"
    if least_load.governs(thrust.diagram):
        yield (
            f"The calculated soil load is below {load}, so that is used. The table asks more of silty or clayey fill. "
            "If the soil's values come from a geotechnical investigation, say so in the input (soils_report)."
        )
        return
    soils, across = plane.soils(site), cos(thrust.lean).value
    loads = [(thrust.diagram.coefficients[soil.number - 1] or 0.0) * soil.gamma.value * across for soil in soils]
    if min(loads) < least * least_load.ROUNDED or thrust.crack_depth:
        advice = "give the table's value as fluid_pressure"
        if wall.theory == "trial_wedge":
            cohesive = any(soil.c.value for soil in soils)
            advice = "leave out the cohesion" if cohesive else "try method coulomb"
        yield (
            f"The soil load falls below {load}, which only a geotechnical investigation may lower. If there is one, "
            f"say so in the input (soils_report), or else {advice}."
        )


def _vertical_shaking(site: Site) -> Iterator[str]:
    wall = site.wall
    if wall.kv and not wall.given("kv"):
        yield (
            f"kv is not given, so it is taken as half of kh, {wall.kv:g}, by EN 1998-5 7.3.2.2. Give kv where it "
            "differs: it is 0.33 of kh under a Type 2 spectrum, and 0 where it may be neglected."
        )


def _falling_ground(site: Site) -> Iterator[str]:
    wall = site.wall
    if wall.toe_slope <= 0:
        return
    soils = [band.soil for band in site.in_front.bands(site.embedment, site.key_foot, None)]
    if wall.reports_passive or any(soil.layer.kp for soil in soils):
        yield "The ground falls in front. The reported passive pressure is not reduced, so it must allow for that."
    if wall.is_embedded and (wall.toe_bench or wall.toe_drop):
        yield "The passive pressure on a pile takes the fall to start at its face and to have no end, which is safe."
    if wall.is_checked and not describes_ground(wall):
        yield "A wall above a slope often fails by a slip beneath it. Give a foundation soil, so that this is checked."
