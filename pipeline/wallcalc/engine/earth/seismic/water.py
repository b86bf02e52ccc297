"""Westergaard's force of free water in an earthquake: water in front draws off, and a pond behind presses on."""

from wallcalc.codes.references import WESTERGAARD
from wallcalc.engine.earth import formulas
from wallcalc.engine.geometry import polygon
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site, above
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, sqrt


def westergaard(sheet: Sheet, site: Site, kh: Term) -> tuple[Term, Term] | None:
    """The fall in the thrust of water that stands above the ground in front, and its height above the underside."""
    if site.front_water is None or not kh.value or not above(site.front_water, site.embedment):
        return None
    bed = site.embedment
    # A stem, or the part of a wall above a cut, may end above the ground in front.
    if above(ZERO, lower := Term(site.fill.value - site.wall.value("retained_height"))):
        bed = sheet.step("y_bf", lower, Q.LENGTH, "Level of the ground in front")
    return _force(sheet, site, kh, site.front_water, bed, "w", "")


def westergaard_behind(sheet: Sheet, site: Site, plane: Plane, kh: Term) -> tuple[Term, Term] | None:
    """The rise in the thrust of water that stands above the ground behind, and its height above the underside."""
    if not kh.value or site.water is None or (level := pond_bed(site, plane)) is None:
        return None
    bed = sheet.step("y_b", Term(level), Q.LENGTH, f"Lowest ground within `{site.fill.symbol}` behind")
    return _force(sheet, site, kh, site.water, bed, "b", " behind")


def pond_bed(site: Site, plane: Plane) -> float | None:
    """The lowest ground as far behind the thrust plane as the wall is high, where water stands over it."""
    if site.water is None or not above(site.water, ZERO) or site.wall.state == "passive":
        return None
    if not site.wall.ground and plane.slope.value >= 0 and not above(site.water, site.fill):
        return None
    reach = max(plane.ground[0][0], 0.0) + site.fill.value
    lowest = min(y for _, y in polygon.ground_to(plane.ground, plane.slope.value, reach))
    return lowest if above(site.water, Term(lowest)) else None


def _force(sheet: Sheet, site: Site, kh: Term, surface: Term, bed: Term, mark: str, side: str) -> tuple[Term, Term]:
    """The pressure is ⅞ kh γw √(h z). Where the bed lies below the underside, only the part above that counts."""
    depth = sheet.name(f"h_{mark}", surface - bed, Q.LENGTH, f"Depth of free water{side}")
    if above(ZERO, bed):
        size, level = 7 * kh * site.gamma_w * surface * sqrt(depth * surface) / 12, 0.4 * surface
    else:
        size, level = formulas.westergaard(kh, site.gamma_w, depth), bed + 0.4 * depth
    force = sheet.step(f"P_{mark}E", size, Q.FORCE, f"Hydrodynamic force{side}", WESTERGAARD)
    return force, sheet.step(f"y_{mark}E", level, Q.LENGTH, "Acts above the underside", WESTERGAARD)
