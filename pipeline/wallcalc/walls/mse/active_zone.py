"""The active zone behind the face, which the reinforcement ties back, and the ground that stands over the block."""

from dataclasses import dataclass
from itertools import pairwise

from wallcalc.engine.earth.formulas import HALF_RIGHT
from wallcalc.engine.geometry import polygon
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, least, tan
from wallcalc.walls.mse.code import FHWA
from wallcalc.walls.mse.fields import is_steel

STEEL_WIDTH, STEEL_SPLAY = 0.3, 0.6  # of the height


@dataclass(frozen=True)
class Zone:
    height: Term
    splay: Term  # by which it widens with height
    widest: Term | None  # for steel, which lets the soil stretch less

    def width(self, depth: float) -> Term:
        width = self.splay * (self.height - Term(depth, "z", exact=True))
        return least(self.widest, width) if self.widest else width

    @property
    def knee(self) -> float:
        """The depth from which it narrows."""
        return max(self.height.value - self.widest.value / self.splay.value, 0.0) if self.widest else 0.0

    @property
    def area(self) -> Term:
        """Below the top of the wall."""
        if self.widest and self.knee:
            return self.widest * (self.height - self.widest / (2 * self.splay))
        return self.splay * self.height**2 / 2


def of(sheet: Sheet, site: Site) -> Zone:
    wall, height = site.wall, site.height
    if not is_steel(wall):
        splay = tan(HALF_RIGHT - given(wall, "reinforced_phi") / 2)
        return Zone(height, sheet.step("t_a", splay, Q.NUMBER, "Splay of the active zone", FHWA), None)
    top = height
    if wall.slope:
        top = height / (1 - STEEL_WIDTH * tan(given(wall, "slope")))
    elif wall.ground:
        top = height + Term(max(y for _, y in _line(wall, 0.0, STEEL_SPLAY * height.value)))
    top = sheet.name("H_1", top, Q.LENGTH, "Height to where it meets the ground", FHWA)
    widest = sheet.step("L_a,max", STEEL_WIDTH * top, Q.LENGTH, "Greatest width of the active zone", FHWA)
    return Zone(height, Term(STEEL_SPLAY, exact=True), widest)


def _line(wall: Wall, start: float, end: float) -> list[tuple[float, float]]:
    return polygon.ground_between([(0.0, 0.0), *(wall.ground or ())], start, end, wall.slope)


def mean_rise(wall: Wall, start: Term, end: Term) -> Term:
    """The mean height of the ground above the top of the wall, between two distances from the face."""
    if wall.slope:
        return (start + end) * tan(given(wall, "slope")) / 2
    if not wall.ground or end.value <= start.value:
        return ZERO
    area = sum((x1 - x0) * (y0 + y1) / 2 for (x0, y0), (x1, y1) in pairwise(_line(wall, start.value, end.value)))
    return Term(area / (end.value - start.value)) if area else ZERO


def area_above(wall: Wall, zone: Zone) -> tuple[float, float]:
    """The area of the zone above the top of the wall, and its width at the ground. Its edge carries on up."""
    top = reach = zone.width(0.0).value
    for _ in range(0 if zone.widest else 40):
        reach = min(top + zone.splay.value * _line(wall, 0.0, reach)[-1][1], wall.value("reinforcement_length") + top)
    return mean_rise(wall, ZERO, Term(reach)).value * reach - (reach - top) * _line(wall, 0.0, reach)[-1][1] / 2, reach
