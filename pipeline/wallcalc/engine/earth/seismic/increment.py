"""What an earthquake adds to the thrust of the retained soil: by Mononobe-Okabe, the trial wedge or Wood."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from wallcalc.codes.references import MONONOBE_OKABE, WOOD
from wallcalc.engine.earth import formulas, least_load
from wallcalc.engine.earth import wedge as trial
from wallcalc.engine.earth.areas import Sum
from wallcalc.engine.earth.coefficients import CALM, Quake, mononobe_okabe, quake_of
from wallcalc.engine.earth.formulas import signed
from wallcalc.engine.earth.resultants import Thrust
from wallcalc.engine.earth.safe_side import cautious, for_wedge
from wallcalc.engine.earth.seismic import reported
from wallcalc.engine.earth.soils_report import field
from wallcalc.engine.earth.theories import surcharge_stress
from wallcalc.engine.geometry.plane import Plane, mean_slope
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import subscripted
from wallcalc.model import Fault, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ZERO, Term, constant, greatest, tan, total

SUBMERGED = (
    "The seismic thrust takes the pore water to move with the soil. It allows for no rise in pore pressure and no "
    "liquefaction, nor for the free water in open gravel or rockfill, which would add to it."
)

LEVEL_ONLY = "Wood's seismic thrust is for level ground, and this ground rises."
NO_LOADS = "Wood's seismic thrust is that of the soil alone: it leaves out the inertia of surcharge and loads."


class Change(NamedTuple):
    increment: Term
    force: Term | None = None  # this and the coefficient, where Mononobe-Okabe's formula gives the whole thrust
    coefficient: Term | None = None


@dataclass(frozen=True)
class Shaken:
    coefficient: Term  # K_AE, or the K that gives `force` from the same effective stress times 1 − kv (Wood: times 1)
    force: Term  # of the soil, static and dynamic together
    increment: Term  # what the earthquake adds to the static force; negative only in the passive state
    lean: Term  # of the increment, below the horizontal
    cautions: tuple[str, ...]
    static: Sum  # of the soil
    level: Term | None = None  # of the increment, where a soils report sets it and not the code


def shake(
    sheet: Sheet, site: Site, plane: Plane, static: Thrust, kh: Term, kv: Term, *, figure: bool = False
) -> Shaken:
    site = for_wedge(Sheet(), site, plane)
    bands, method, still = plane.bands(site), site.wall.theory, static.soil.force
    cautions = [SUBMERGED] if bands[-1].wet else []
    force = k = level = None
    if site.wall.seismic_pressure:
        increment, level = reported.increment(sheet, site, plane)
        cautions, kv = [], ZERO
    elif method == "at_rest":
        increment, kv = _wood(sheet, site, plane, still, kh, kv), ZERO
        cautions += _wood_cautions(site, plane)
    else:
        quake = quake_of(sheet, kh, kv)
        if method == "trial_wedge" and (static.diagram.bands or static.diagram.raised):  # more than the wedge's
            change = _two_wedges(sheet, site, plane, quake, figure)
        elif method == "trial_wedge":
            force = _wedge(sheet, site, plane, quake, figure)
            change = force - still
        else:
            change, force, k = _beside_formula(sheet, site, plane, static, quake, figure)
        if change.value < 0 and not _passive(site):
            change, force = greatest(change, constant(0)), None
        increment = sheet.step("ΔP_E", change, Q.FORCE, "Seismic increment")
    if force is None:
        force = sheet.step("P_sE", still + increment, Q.FORCE, "Soil thrust with increment")
    if k is None:
        k = (Sheet() if level else sheet).step(
            "K_E",
            force / ((1 - kv) * _stress(Sheet() if level else sheet, site, plane)),
            Q.NUMBER,
            "Equivalent coefficient",
        )
    return Shaken(k, force, increment, ZERO if level else static.lean, tuple(cautions), static.soil, level)


def _passive(site: Site) -> bool:
    return site.wall.state == "passive"


def _symbol(letter: str, site: Site, quake: Quake | None = None) -> str:
    return f"{letter}_{'P' if _passive(site) else 'A'}{'' if quake is CALM else 'E'}"


def _stress(sheet: Sheet, site: Site, plane: Plane) -> Term:
    """The effective vertical stress summed over the plane: what a coefficient multiplies."""
    found = surcharge_stress(sheet if site.wall.theory == "trial_wedge" else Sheet(), site, plane) * plane.top
    for band in plane.bands(site):
        found += HALF * band.effective * (band.top**2 - band.bottom**2)
    return sheet.step("G_s", found, Q.FORCE, "Vertical stress, summed")


def _wedge(sheet: Sheet, site: Site, plane: Plane, quake: Quake, figure: bool) -> Term:
    work = sheet.aside()
    wedge = trial.critical_wedge(work, site, plane, _symbol("P", site, quake), quake)
    if figure and wedge.view:
        sheet.figure("The seismic wedge: its free body, its force polygon, and thrust against angle", wedge.view)
    sheet.include(work)
    return wedge.thrust


def _beside_formula(sheet: Sheet, site: Site, plane: Plane, static: Thrust, quake: Quake, figure: bool) -> Change:
    """The change in a thrust by Rankine or Coulomb, which holds no line, strip or point load."""
    passive = _passive(site)
    delta = -signed(plane.slope, passive) if site.wall.theory == "rankine" else site.delta
    site = replace(site, delta=delta, pushed=ZERO)
    loaded, from_report = _with_friction(sheet, site, plane, static)
    bare = replace(loaded, loads=())

    bands = plane.bands(bare)
    kinds = {(band.soil.phi.value, band.bulk.value) for band in bands}
    uniform = len(kinds) == 1 and not site.wall.ground and not any(band.wet or band.soil.c.value for band in bands)

    def by_formula(on: Sheet) -> Change:
        same_formula = not (from_report or least_load.governs(static.diagram))
        return _by_mononobe_okabe(on, bare, plane, quake, static.soil.force if same_formula else None)

    def by_search(ground: Site) -> float:
        return trial.critical_thrust(ground, plane, quake) - trial.critical_thrust(ground, plane, CALM)

    if site.loads:
        alone = by_formula(Sheet()).increment.value if uniform else by_search(bare)
        more = by_search(loaded) - alone
        if (-more if passive else more) > 1e-6 * abs(alone):
            sheet.note("The loads on the ground stand on both wedges below, so that their mass adds to the increment.")
            return Change(_two_wedges(sheet, loaded, plane, quake, figure))
        sheet.note("Standing the line, strip and point loads on a trial wedge gives no greater increment than this.")
    return by_formula(sheet) if uniform else Change(_two_wedges(sheet, bare, plane, quake, figure))


def _by_mononobe_okabe(sheet: Sheet, site: Site, plane: Plane, quake: Quake, static: Term | None) -> Change:
    """`static` is the static thrust, where the same formula gave it."""
    band, passive = plane.bands(site)[0], _passive(site)
    if site.wall.theory == "rankine" and plane.slope is not ZERO:
        sheet.note("The thrust stays parallel to the slope, so `β` takes the place of the wall friction.")
    k = mononobe_okabe(sheet, band.soil.phi, plane, site.delta, quake, passive)
    stress = HALF * band.bulk * plane.top**2 + surcharge_stress(Sheet(), site, plane) * plane.top
    if static is None:
        still = mononobe_okabe(sheet, band.soil.phi, plane, site.delta, CALM, passive)
        return Change(((1 - quake.kv) * k - still) * stress)
    force = sheet.step(_symbol("P", site), (1 - quake.kv) * k * stress, Q.FORCE, "Seismic thrust", MONONOBE_OKABE)
    return Change(force - static, force, k)


def _two_wedges(sheet: Sheet, site: Site, plane: Plane, quake: Quake, figure: bool) -> Term:
    sheet.note("The increment is the seismic trial wedge less the static one. First the static wedge:")
    still = _wedge(sheet, site, plane, CALM, False)
    sheet.note("Then the seismic wedge:")
    return _wedge(sheet, site, plane, quake, figure) - still


def _wood(sheet: Sheet, site: Site, plane: Plane, still: Term, kh: Term, kv: Term) -> Term:
    """Wood's increment is the inertia of a block of soil as wide as the plane is high.

    On a wall that is checked, what stands on the block adds its inertia, and a heavier soil presses harder.
    """
    bands = plane.bands(site)
    gamma = bands[0].bulk
    if any(band.bulk.value != gamma.value for band in bands):
        mean = total(band.bulk * (band.top - band.bottom) for band in bands) / plane.top
        gamma = sheet.step("γ_m", mean, Q.UNIT_WEIGHT, "Mean total unit weight")
    added = formulas.wood(kh, gamma, plane.top)
    if cautious(site.wall):
        if kh is not ZERO and (carried := total(_on_wood_block(site, plane))) is not ZERO:
            added += kh * sheet.step("W_E", carried, Q.FORCE, f"On the ground within `{plane.top.symbol}` of the plane")
        if kv.value < 0:
            added += abs(kv) * still
    return sheet.step("ΔP_E", added, Q.FORCE, "Seismic increment", WOOD)


def _wood_cautions(site: Site, plane: Plane) -> Iterator[str]:
    if cautious(site.wall):
        return
    if plane.slope.value > 0:
        yield LEVEL_ONLY
    if site.surcharge.value or site.loads:
        yield NO_LOADS


def _on_wood_block(site: Site, plane: Plane) -> Iterator[Term]:
    """The weights on the block. A point load is spread along as much wall as the plane is high."""
    near, far = plane.reach, plane.reach + plane.top
    yield site.surcharge * plane.top
    if plane.slope.value > 0:
        yield HALF * site.soils[0].gamma * plane.top**2 * tan(plane.slope)
    elif site.wall.ground and not site.wall.is_embedded:
        yield HALF * site.soils[0].gamma * plane.top**2 * Term(tan(mean_slope(Sheet(), plane)).value)
    for load in site.loads:
        size = Term(load.size.value)
        if load.kind == "strip":
            width = min((load.offset + load.width).value, far.value) - max(load.offset.value, near.value)
            if width > 0:
                yield size * Term(width)
        elif not above(near, load.offset) and not above(load.offset, far):
            yield size / plane.top if load.kind == "point" else size


def _with_friction(sheet: Sheet, site: Site, plane: Plane, static: Thrust) -> tuple[Site, bool]:
    """The site with a friction angle in every layer, and whether the plane crosses one whose coefficient is given."""
    crossed = {soil.number for soil in plane.soils(site)}
    given = [soil for soil in site.soils if soil.number in crossed and field(soil, site.wall.state)]
    if given:
        sheet.note("The static thrust is from the soils report. The increment is the change in the calculated thrust.")
    soils = [_reported_layer(sheet, site, plane, static, soil) if soil in given else soil for soil in site.soils]
    # A layer that the plane does not cross may have no strength given. The nearest one that it crosses stands in.
    for index, soil in enumerate(soils):
        if soil.friction is None:
            nearest = soils[min(max(soil.number, min(crossed)), max(crossed)) - 1]
            soils[index] = replace(soil, friction=nearest.friction, c=nearest.c)
    return replace(site, soils=tuple(soils)), bool(given)


def _reported_layer(sheet: Sheet, site: Site, plane: Plane, static: Thrust, soil: Soil) -> Soil:
    """A layer whose coefficient is given: with the friction angle that would give it, unless it has its own."""
    if soil.friction is not None and soil.friction.value:
        return replace(soil, c=ZERO) if field(soil, site.wall.state) == "fluid_pressure" else soil
    k = static.diagram.coefficients[soil.number - 1] or 0.0
    phi = _coulomb_friction(k, plane, site.delta, site.wall.state == "passive")
    if phi is None:
        message = (
            f"is required for the seismic thrust, since no friction angle gives the coefficient {k:.4g}; "
            "give it, or the soils report's seismic_pressure"
        )
        raise WallError(Fault(soil.field("phi"), message))
    friction = sheet.step(subscripted("φ_e", soil.suffix), Term(phi), Q.ANGLE, "Gives that `K`, by search" + soil.where)
    return replace(soil, friction=friction, c=ZERO)


def _coulomb_friction(k: float, plane: Plane, delta: Term, passive: bool) -> float | None:
    """The friction angle at which Coulomb's coefficient is `k`, if there is one."""

    def too_weak(phi: float) -> bool:
        try:
            found = mononobe_okabe(Sheet(), Term(phi), plane, delta, CALM, passive).value
        except WallError:
            return False
        return found < k if passive else found > k

    low, high = abs(plane.slope.value), 89.0
    if not too_weak(low):
        return None
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if too_weak(middle) else (low, middle)
    return low
