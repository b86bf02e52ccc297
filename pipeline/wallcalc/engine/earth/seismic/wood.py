"""Wood's increment on a wall that does not yield: the inertia of a block of soil as wide as the plane is high."""

from collections.abc import Iterator

from wallcalc.codes.references import WOOD
from wallcalc.engine.earth.allowances import cautious
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site, above
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ZERO, Term, tan, total

LEVEL_ONLY = "Wood's seismic thrust is for level ground, and this ground rises."
NO_LOADS = "Wood's seismic thrust is that of the soil alone: it leaves out the inertia of surcharge and loads."


def increment(sheet: Sheet, site: Site, plane: Plane, still: Term, kh: Term, kv: Term) -> Term:
    """On a wall that is checked, what stands on the block adds its inertia, and a heavier soil presses harder."""
    bands = site.bands(plane.top, ZERO, site.water)
    gamma = bands[0].bulk
    if any(band.bulk.value != gamma.value for band in bands):
        mean = total(band.bulk * (band.top - band.bottom) for band in bands) / plane.top
        gamma = sheet.step("γ_m", mean, Q.UNIT_WEIGHT, "Mean total unit weight")
    added = kh * gamma * plane.top**2
    if cautious(site.wall):
        if kh is not ZERO and (carried := total(_carried(site, plane))) is not ZERO:
            added += kh * sheet.step("W_E", carried, Q.FORCE, f"On the ground within `{plane.top.symbol}` of the plane")
        if kv.value < 0:
            added += abs(kv) * still
    return sheet.step("ΔP_E", added, Q.FORCE, "Seismic increment", WOOD)


def cautions(site: Site, plane: Plane) -> Iterator[str]:
    if cautious(site.wall):
        return
    if plane.slope.value > 0:
        yield LEVEL_ONLY
    if site.surcharge.value or site.loads:
        yield NO_LOADS


def _carried(site: Site, plane: Plane) -> Iterator[Term]:
    """The weights on the block. A point load is spread along as much wall as the plane is high."""
    near, far = plane.reach, plane.reach + plane.top
    yield site.surcharge * plane.top
    if plane.slope.value > 0:
        yield HALF * site.soils[0].gamma * plane.top**2 * tan(plane.slope)
    for load in site.loads:
        size = Term(load.size.value)
        if load.kind == "strip":
            width = min((load.offset + load.width).value, far.value) - max(load.offset.value, near.value)
            if width > 0:
                yield size * Term(width)
        elif not above(near, load.offset) and not above(load.offset, far):
            yield size / plane.top if load.kind == "point" else size
