"""What the stability of a wall on a base leaves open, assumes and warns of."""

from collections.abc import Iterator, Sequence

from wallcalc.codes import Basis
from wallcalc.engine import wall_loads
from wallcalc.engine.earth import minimum_pressure
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.stability import sliding
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.model import Wall
from wallcalc.model.rules import TOLERANCE
from wallcalc.model.soil_rules import describes_ground
from wallcalc.sheet.check import Omission
from wallcalc.sheet.term import ZERO


def omissions(footing: FootingLoadCases, tried: Sequence[LoadCaseResult]) -> Iterator[Omission]:
    basis, site, props = footing.basis, footing.body.site, footing.body.section.props
    wall = site.wall
    if not sliding.has_data(wall) and not (props and props.slab and not props.staged):
        yield Omission("sliding", "no base friction is given")
    if wall.allowable_bearing is None and wall.ultimate_bearing is None and not describes_ground(wall):
        yield Omission("bearing", "no bearing pressure or foundation soil is given")
    elif reason := _factored_bearing(basis, wall):
        yield Omission("factored_bearing", reason)
    if inwards := next((each for each in tried if each.totals.horizontal.value < -TOLERANCE), None):
        yield Omission("sliding_inwards", f"the net force is towards the fill in {inwards.case.mention}")
    behind, front = (max(level.value, 0) if level else 0 for level in (site.water, site.front_water))
    if abs(behind - front) > TOLERANCE:
        yield Omission("piping", "the water stands at different levels on the two sides")


def _factored_bearing(basis: Basis, wall: Wall) -> str:
    """Why the code's own margin on the ground under the base cannot be shown, if it cannot."""
    if describes_ground(wall):
        return ""
    if wall.ultimate_bearing:
        if any(each.strengths and each.bearing for each in basis.combinations if not each.is_accidental):
            return "the bearing resistance at design strengths can only be estimated without a foundation soil"
    elif not any(each.bearing and each.allowable for each in basis.combinations if not each.is_accidental):
        return "no ultimate bearing pressure or foundation soil is given"
    return ""


def variants(footing: FootingLoadCases) -> Iterator[str]:
    toe_soil, minimum = footing.tries_toe_soil, footing.tries_minimum
    if footing.tries_stage:
        yield "Each lasting case is also tried before the prop is in, marked s. It is shown only where it governs."
    tried = ["the soil over the toe, marked t"] * toe_soil + ["the minimum pressure, marked m"] * minimum
    if tried:
        both = ", and with both" * (toe_soil and minimum)
        yield f"Each case is also tried with {', with '.join(tried)}{both}. Such a case is shown only where it governs."


def assumptions(footing: FootingLoadCases) -> Iterator[str]:
    basis, site, plane = footing.basis, footing.body.site, footing.body.plane
    wall = site.wall
    body = "The wall is rigid" if wall.kind.material == "concrete" else "The wall moves as one body"
    yield f"{body}. Its base pressure is linear and never negative."
    in_front = site.front_water is not None and above(site.front_water, ZERO)
    if in_front or (site.water is not None and above(site.water, ZERO)) or wall.crack_water:
        yield (
            "Uplift runs linearly from the head at the heel to the head at the toe, and adds to the overturning moment."
            + (" Water in front is always there: it resists, and weighs on the toe." if in_front else "")
        )
    if plane.slope.value or plane.angle.value or site.delta.value:
        yield "Any vertical part of the thrust is counted with the weights, in the resisting moment."
    if footing.tries_minimum or not wall.min_fluid_pressure:
        yield from minimum_pressure.assumptions(wall)
    if sliding.key_is_at_heel(wall):
        yield (
            "The key is nearer to the heel than it is deep. So in sliding the static pressure of soil, surcharge and "
            "water behind carries on down to its foot, as the passive pressure in front does."
        )
    elif site.key_foot is not ZERO:
        yield "The key carries the passive pressure in front down to its foot. It adds no active pressure behind."
    if wall_loads.vertical(wall) or wall.top_horizontal or wall.top_moment:
        where = "`e_t` in front of its middle, if they are vertical" if wall.top_eccentricity else "at its middle"
        yield f"Loads on top of the wall act {where}. A variable one is left out wherever it would help."
    if wall.top_horizontal and wall.top_moment and wall.top_lateral_action == "variable":
        yield "The push and the moment on top are one action, so they come and go together."
    if wall.surcharge and plane.inside is not None:
        yield "Variable surcharge over the heel never helps: it is left out of sliding and overturning."
    if wall.embedment:
        passive = "helps against sliding only" if wall.passive_fraction else "is not counted"
        soil = "counted" if wall.toe_soil else "not counted"
        soil = "counted wherever it does harm, and never where it helps" if footing.tries_toe_soil else soil
        yield f"Passive resistance {passive}. Soil over the toe is {soil}."
    if any(each.strengths for each in basis.combinations):
        yield "A factor on tan `φ` divides the friction on the wall and under the base too."
    if wall.kh or wall.kv:
        signs = " Both signs of `k_v` are tried." if wall.kv else ""
        yield "The wall, the soil on its heel and the permanent loads on them add their inertia." + signs


def warnings(basis: Basis, site: Site) -> Iterator[str]:
    wall = site.wall
    if site.key_foot is not ZERO and not wall.passive_fraction and "passive_fraction" not in wall.kind.unused(wall):
        yield "The key adds only its weight, since no passive resistance is counted. Give a share (passive_fraction)."
    if site.foundation is None:
        weakened = any(each.strengths and each.bearing for each in basis.combinations)
        if wall.ultimate_bearing and weakened and not describes_ground(wall):
            yield (
                "Where the soil's strength is factored, the given ultimate bearing pressure is divided by the greatest "
                "factor on strength. That suits undrained clay. Sand or gravel can lose half its resistance or more, "
                "so bearing may still fail there. Give a foundation soil."
            )
        elif (
            wall.allowable_bearing
            and not wall.ultimate_bearing
            and not any(each.bearing and each.allowable for each in basis.combinations)
        ):
            yield "Bearing is checked in the service state only. The others need ultimate_bearing or a foundation soil."
    if wall.toe_slope > 0 and (wall.allowable_bearing or wall.ultimate_bearing):
        yield "The ground falls in front, and the given bearing pressure is not reduced for it. It must allow for that."
    soil = site.foundation
    if soil and not soil.phi.value and not wall.base_adhesion and (wall.base_friction or wall.base_friction_angle):
        yield "The foundation is undrained, yet base friction is counted, up to its strength. Give base_adhesion."
