"""The conventions that one wall's calculation relies on, for its package. docs/methods.md has them all."""

from collections.abc import Iterator

from wallcalc.codes import CODES
from wallcalc.engine import wall_loads
from wallcalc.engine.earth import least_load, safe_side, seismic, theories
from wallcalc.engine.earth.front import bands_in_front
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.section import Section
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.model import Wall
from wallcalc.model.names import field_in_words
from wallcalc.sheet.term import ZERO


def relied_on(loaded: LoadedWall) -> tuple[str, ...]:
    site, section, plane, thrust = loaded.site, loaded.section, loaded.plane, loaded.behind
    general = (
        "Everything is per unit run of a long, straight wall. Levels `y` are heights above the "
        + ("tip" if section.driven else "underside")
        + (", and arms `x` run from the toe." if section.parts else ".")
        + " Numbers print rounded but are carried unrounded."
    )
    pressure = *_pressure(site, section, plane, thrust), *_loads(site, plane), *_water(site, plane, thrust)
    on_wall = wall_loads.assumptions(site.wall, loaded.basis.code.wind) if site.wall.is_checked else ()
    return general, *_soil(site), *pressure, *_of_code(site), *_reported_passive(loaded), *on_wall, *_earthquake(loaded)


def _soil(site: Site) -> Iterator[str]:
    wall = site.wall
    if len(site.soils) > 1:
        sides = "" if site.foundation and wall.has_base else ", the same on both sides"
        yield f"Layers are horizontal{sides}. The last continues down; soil above the wall is layer 1."
    if site.foundation and wall.is_embedded:
        yield "The foundation soil lies below the tip, and counts in global stability only."
    elif site.foundation:
        depth = "" if site.soils[-1].top < -1e-9 else " and to any depth"
        yield f"The foundation soil lies under the wall and in front of it, level{depth}."
    if wall.slope:
        yield "The slope carries on beyond the soil that loads the wall."
    if wall.ground:
        yield "The ground is level after its last point." + _of_broken_ground(wall)
    if wall.upstand:
        yield "The layers, the ground line and the loads on it start at the fill. Water depths start at the top."
    if wall.strength_factor != 1:
        divided = "`φ`" if wall.strength_factor_on == "phi" else "tan `φ`"
        yield f"The strength factor divides `c` and {divided} in the earth pressures, but not the friction on the wall."


def _of_broken_ground(wall: Wall) -> str:
    if wall.is_embedded:
        return " Its highest point is taken to stand right up to the pile, as a surcharge that never resists."
    if wall.kind.levels_ground(wall):
        return " It counts as the plane slope `β_e`, through its greatest height within 2`H` of the face."
    if wall.theory == "at_rest":
        return " At rest it counts as the plane slope that has the same area of soil near the wall."
    if wall.theory != wall.method:
        return " No formula covers broken ground, so the trial wedge is used."
    return ""


def _in_front(wall: Wall) -> Iterator[str]:
    whose = "the soils report's" if wall.reports_passive else "Rankine's"
    whose += ", but for the wall friction" * bool(getattr(wall, "passive_friction", 0))
    if wall.toe_slope > 0:
        end = "to level ground" if wall.toe_drop else "without end"
        yield f"The ground in front falls {end}. That lowers the passive pressure and the calculated bearing capacity."
    elif wall.embedment:
        yield f"The ground in front is level and stays in place. Its passive pressure is {whose}."
    if wall.passive_ignored:
        yield "The depth `d_ign` of soil in front is taken as absent wherever it would help, even as overburden."


def _pressure(site: Site, section: Section, plane: Plane, thrust: Thrust) -> Iterator[str]:
    wall, passive = site.wall, site.wall.state == "passive"
    if wall.state == "at_rest":
        yield "The wall does not move, so the soil is at rest. The pressure is horizontal, and cohesion is ignored."
    else:
        compaction = " Compaction adds no pressure." * (not wall.compaction_load)
        yield f"The wall moves enough to bring the soil to the {wall.state} state.{compaction}"
    reported = theories.reported_fields(site, plane)
    if reported:
        named = " and ".join(field_in_words(name) or name for name in sorted(reported))
        verb = "are" if len(reported) > 1 else "is"
        yield f"The soils report's {named} {verb} taken to allow for the real ground line."
    if "fluid_pressure" in reported:
        yield "The soil's thrust is horizontal. Below the water, the fluid pressure falls with the effective stress."
    elif wall.theory == "rankine":
        direction = "parallel to the slope" if plane.slope.value else "horizontal"
        yield f"Rankine's thrust is {direction}, with no wall friction."
    elif wall.theory != "at_rest" and site.delta.value:
        yield f"The thrust leans `δ` from the normal to its plane, {'upwards' if passive else 'downwards'} on the wall."
    if wall.theory == "trial_wedge":
        yield "Slip surfaces are planes from the foot of the thrust plane. Surcharge on the wedge joins its weight."
        if wall.wedge_force:
            yield "The force on the wedge acts at the surface, so its share of the thrust acts at the top of the plane."
    if plane.inside is not None:
        end = "heel" if section.parts else "foot of the face"
        yield f"The thrust acts on the vertical plane through the {end}. Soil inside that plane counts as weight."
    elif section.parts:
        yield "The thrust acts on the back face of the wall."
    cohesive = any(soil.c.value for soil in plane.soils(site))
    if wall.state == "active" and cohesive and not theories.ignores_cohesion(site, plane, thrust):
        crack = f" The tension crack is {'full of water' if wall.crack_water else 'dry above the water table'}."
        yield "Negative pressure is cut to zero, never subtracted." + (crack if thrust.crack_depth else "")
    yield from _in_front(wall)


def _reported_passive(loaded: LoadedWall) -> Iterator[str]:
    site, wall = loaded.site, loaded.site.wall
    if not (wall.reports_passive and loaded.front):
        return
    yield "`γ_p` acts from the ground in front down, with no cohesion. Any margin that the report built into it stays."
    if any(band.wet for band in bands_in_front(site.in_front)):
        yield "`γ_p` is taken as for soil above the water. Below it, it falls by the buoyant over the saturated weight."
    if wall.strength_factor != 1 or any(each.strengths for each in loaded.basis.combinations):
        yield "Where the soil's strength is factored, `γ_p` falls as Rankine's passive coefficient does."
    if wall.kh or wall.kv:
        yield "`γ_p` is taken as static. In the earthquake it loses the share that a wedge with no cohesion loses."


def _of_code(site: Site) -> Iterator[str]:
    wall = site.wall
    if wall.state == "at_rest" and any(layer.ocr != 1 and not (layer.k0 or layer.poisson) for layer in wall.layers):
        if theories.takes_root_of_ocr(wall):
            yield "`K_0` grows with the square root of the overconsolidation ratio, as in EN 1997-1 9.5.2."
        else:
            yield "`K_0` grows with the overconsolidation ratio to the power sin `φ`. EN 1997-1 takes its square root."
    if wall.national_annex in CODES[wall.code].annexes:
        yield (
            "The UK National Annexes are followed where they are stricter than the recommended values: `α_cc` is 0.85, "
            "and 0.6 in plain concrete. These are not confirmed against the printed annexes. They take cover from "
            "BS 8500, which depends on the mix and may ask more than is checked here."
        )
    if wall.soils_report and CODES[wall.code].least_soil_load:
        yield "The soil's values come from a geotechnical investigation, so IBC Table 1610.1 is not applied."
    elif least_load.of(wall) and wall.is_checked:
        yield "The fill is taken to be clean sand or gravel. IBC Table 1610.1 asks a greater load of other soils."
    if wall.textbook_pressures and wall.is_checked:
        yield "Textbook pressures are asked for: no allowance is made where a formula or a missing value is unsafe."


def _water(site: Site, plane: Plane, thrust: Thrust) -> Iterator[str]:
    if site.wall.is_embedded and (safe_side.guessed_saturated(site, plane) or safe_side.under_dry_slope(site, plane)):
        yield "The heavier soil that is taken for the thrust adds to no resistance, in front of the pile or behind it."
    if safe_side.guessed_saturated(site, plane):
        yield (
            "Where `γ_sat` is not given, the thrust takes that of a soil whose dry weight is `γ` and whose solids have "
            f"a specific gravity of {safe_side.SPECIFIC_GRAVITY:g}."
        )
    if safe_side.under_dry_slope(site, plane):
        yield (
            "The water table is level, so the slope above it is not submerged. To allow for that, the thrust takes "
            "`γ_e` in place of the saturated weight."
        )
    if site.wall.has_base and site.higher_water is not None and above(site.higher_water, ZERO):
        yield "Only the water levels given are checked. Where they vary, the lowest on each side needs a check too."
    if site.wall.is_embedded and not site.wall.seepage and site.water is not None:
        yield "The tip of the pile is taken as sealed, so the ground in front is not checked for boiling."


def _loads(site: Site, plane: Plane) -> Iterator[str]:
    if not site.loads:
        return
    if site.wall.theory == "trial_wedge":
        spread = " A point load is spread along as much wall as it is distant, and at least 0.4 `H`."
        point = any(load.kind == "point" for load in site.loads)
        yield "Line, strip and point loads join the weight of any wedge that they stand on." + spread * point
    else:
        yield "Line, strip and point loads press on the thrust plane as on a rigid wall, by the elastic solution."
    if over := [load for load in site.loads if above(plane.reach, load.offset)]:
        spread = " A point load there is spread along a length `H` of wall, and never helps."
        yield "What stands inside the thrust plane is weight." + spread * any(load.kind == "point" for load in over)


def _earthquake(loaded: LoadedWall) -> Iterator[str]:
    site, wall = loaded.site, loaded.site.wall
    if not wall.is_shaken:
        return
    yield "The earthquake is pseudo-static, and nothing liquefies. The static thrust stays where it acts."
    if wall.seismic_pressure:
        yield (
            "The soils report's seismic pressure is taken to allow for the ground line and its loads. It takes the "
            "code's factor on an earthquake, so it must not have been reduced already."
        )
    if wall.is_checked:
        yield "The earthquake acts outwards only." + " No vertical acceleration is counted: `k_v` is 0." * (not wall.kv)
    if wall.has_base and (lowest := next(e.quake.resultant for e in loaded.basis.combinations if e.quake)):
        yield (
            f"By {lowest.clause}, the static and seismic thrust of the soil together acts no lower than the static "
            f"thrust, nor than 1/{lowest.value:g} of the height. Where it would, a moment `M_E` raises it."
        )
    if wall.state == "at_rest" and safe_side.cautious(wall) and not wall.seismic_pressure:
        yield (
            "Wood's increment is the inertia of a block of soil as wide as it is high. Any slope and loads on that "
            "block add theirs, and a `k_v` that makes the soil heavier adds its share of the static thrust."
        )
    if wall.kh and seismic.pond_bed(site, loaded.plane) is not None:
        yield (
            "Free water stands behind the wall, and adds Westergaard's force. Its depth is that over the lowest "
            "ground as far behind the thrust plane as the wall is high."
        )
