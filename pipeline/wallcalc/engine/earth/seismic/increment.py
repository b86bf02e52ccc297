"""What an earthquake adds to the thrust of the retained soil: by Mononobe-Okabe, the trial wedge or Wood."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from wallcalc.codes.references import MONONOBE_OKABE
from wallcalc.engine.earth import allowances, least_load
from wallcalc.engine.earth import wedge as trial
from wallcalc.engine.earth.areas import Sum
from wallcalc.engine.earth.coefficients import signed
from wallcalc.engine.earth.resultants import Thrust
from wallcalc.engine.earth.seismic import mononobe, wood
from wallcalc.engine.earth.seismic.soils import with_friction
from wallcalc.engine.earth.theories import surcharge_stress
from wallcalc.engine.earth.tilt import CALM, Quake, tilt
from wallcalc.engine.geometry.plane import Plane, theory
from wallcalc.engine.geometry.site import Band, Site
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ZERO, Term, constant, greatest

SUBMERGED = (
    "The seismic thrust takes the pore water to move with the soil. It allows for no rise in pore pressure and no "
    "liquefaction, nor for the free water in open gravel or rockfill, which would add to it."
)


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


def shake(
    sheet: Sheet, site: Site, plane: Plane, static: Thrust, kh: Term, kv: Term, *, figure: bool = False
) -> Shaken:
    site = allowances.as_it_slides(Sheet(), site, plane)
    bands, method, still = _bands(site, plane), theory(site.wall), static.soil.force
    cautions = [SUBMERGED] if bands[-1].wet else []
    force = k = None
    if method == "at_rest":
        increment, kv = wood.increment(sheet, site, plane, still, kh, kv), ZERO
        cautions += wood.cautions(site, plane)
    else:
        quake = tilt(sheet, kh, kv)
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
        k = sheet.step("K_E", force / ((1 - kv) * _stress(sheet, site, plane)), Q.NUMBER, "Equivalent coefficient")
    return Shaken(k, force, increment, static.lean, tuple(cautions), static.soil)


def _bands(site: Site, plane: Plane) -> list[Band]:
    return site.bands(plane.top, ZERO, site.water)


def _passive(site: Site) -> bool:
    return site.wall.state == "passive"


def _symbol(letter: str, site: Site, quake: Quake | None = None) -> str:
    return f"{letter}_{'P' if _passive(site) else 'A'}{'' if quake is CALM else 'E'}"


def _stress(sheet: Sheet, site: Site, plane: Plane) -> Term:
    """The effective vertical stress summed over the plane: what a coefficient multiplies."""
    found = surcharge_stress(sheet if theory(site.wall) == "trial_wedge" else Sheet(), site, plane) * plane.top
    for band in _bands(site, plane):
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
    delta = -signed(plane.slope, passive) if theory(site.wall) == "rankine" else site.delta
    site = replace(site, delta=delta, pushed=ZERO)
    loaded, reported = with_friction(sheet, site, plane, static)
    bare = replace(loaded, loads=())

    bands = _bands(bare, plane)
    kinds = {(band.soil.phi.value, band.bulk.value) for band in bands}
    uniform = len(kinds) == 1 and not site.wall.ground and not any(band.wet or band.soil.c.value for band in bands)

    def by_formula(on: Sheet) -> Change:
        return _mononobe(
            on, bare, plane, quake, None if reported or least_load.governs(static.diagram) else static.soil.force
        )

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


def _mononobe(sheet: Sheet, site: Site, plane: Plane, quake: Quake, static: Term | None) -> Change:
    """`static` is the static thrust, where the same formula gave it."""
    band, passive = _bands(site, plane)[0], _passive(site)
    if theory(site.wall) == "rankine" and plane.slope is not ZERO:
        sheet.note("The thrust stays parallel to the slope, so `β` takes the place of the wall friction.")
    k = mononobe.coefficient(sheet, band.soil.phi, plane, site.delta, quake, passive)
    stress = HALF * band.bulk * plane.top**2 + surcharge_stress(Sheet(), site, plane) * plane.top
    if static is None:
        still = mononobe.coefficient(sheet, band.soil.phi, plane, site.delta, CALM, passive)
        return Change(((1 - quake.kv) * k - still) * stress)
    force = sheet.step(_symbol("P", site), (1 - quake.kv) * k * stress, Q.FORCE, "Seismic thrust", MONONOBE_OKABE)
    return Change(force - static, force, k)


def _two_wedges(sheet: Sheet, site: Site, plane: Plane, quake: Quake, figure: bool) -> Term:
    sheet.note("The increment is the seismic trial wedge less the static one. First the static wedge:")
    still = _wedge(sheet, site, plane, CALM, False)
    sheet.note("Then the seismic wedge:")
    return _wedge(sheet, site, plane, quake, figure) - still
