"""From a site and its thrust plane to what the search takes: the crack, the zones of strength, and the loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from wallcalc.codes import references as ref
from wallcalc.engine.earth.coefficients import CALM, Quake, require_stable_slope
from wallcalc.engine.earth.formulas import closing_stress, seismic_closing_stress
from wallcalc.engine.earth.wedge.search import Search, SpreadLoad, Zone
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Band, Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import subscripted
from wallcalc.model import Fault, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, constant, greatest

ENDLESS = 1e12


@dataclass(frozen=True)
class GroundLoad:
    """The part of one line, strip or point load that lies beyond the thrust plane."""

    number: int
    size: Term  # a force per unit run, or the pressure of a strip
    start: Term  # from the top of the plane
    width: Term  # ZERO unless it is a strip

    @property
    def spread_out(self) -> SpreadLoad:
        force = self.size if self.width is ZERO else self.size * self.width
        return SpreadLoad(self.start.value, (self.start + self.width).value, force.value)


def _place_loads(sheet: Sheet, site: Site, plane: Plane) -> Iterator[GroundLoad]:
    """A load that stands exactly over the plane is on the wedge."""
    for load in site.loads:
        number, size, width, start = load.number, load.size, load.width, ZERO
        if not size.value:
            continue
        if above(plane.reach, load.offset):
            if not above(load.offset + width, plane.reach):
                continue
            width = load.offset + width - plane.reach
            width = sheet.step(f"w′_L{number}", width, Q.LENGTH, f"Load {number} beyond the plane")
        elif above(load.offset, plane.reach):
            start = sheet.name(f"x_L{number}", load.offset - plane.reach, Q.LENGTH, f"Plane to load {number}")
        if load.kind == "point":
            # Terzaghi's elastic thrust opposite a point load is that of a line load at least 1.7 times as long.
            spread = 0.4 * plane.top if start is ZERO else greatest(start, 0.4 * plane.top)
            spread = sheet.step(f"l_L{number}", spread, Q.LENGTH, f"Spread of load {number} along wall")
            size = sheet.step(f"Q′_L{number}", size / spread, Q.FORCE, f"Load {number} per unit run")
        yield GroundLoad(number, size, start, width)


@dataclass(frozen=True)
class WedgeInputs:
    """The plain numbers that the search takes, with the terms from which the sheet works its result."""

    search: Search
    crack: Term  # its full depth
    soils: dict[Zone, Soil]
    loads: tuple[GroundLoad, ...]
    quake: Quake


def tension_zones(sheet: Sheet, site: Site, plane: Plane, quake: Quake) -> list[tuple[Term, Term]]:
    """The top and bottom depth of each zone in which the active pressure on a smooth, plumb face is negative."""
    zones: list[tuple[Term, Term]] = []
    stress = site.surcharge
    bands = plane.bands(site)
    closing = {soil.number: _closing_stress(sheet, soil, quake) for soil in plane.soils(site)}
    for band in bands:
        top, bottom = plane.top - band.top, plane.top - band.bottom
        reach = top + (closing[band.soil.number] - stress) / band.effective
        if above(reach, top):
            end = reach if above(bottom, reach) else bottom
            start = zones.pop()[0] if zones and not above(top, zones[-1][1]) else top
            zones.append((start, end))
        stress += band.effective * (band.top - band.bottom)
    return zones


def _closing_stress(sheet: Sheet, soil: Soil, quake: Quake) -> Term:
    """The vertical stress at which a crack closes. Only the seismic one is a step of its own."""
    if quake is CALM:
        return closing_stress(soil.phi, soil.c)
    stress = seismic_closing_stress(soil.phi, soil.c, quake.psi, quake.kv)
    return sheet.name(subscripted("σ′_c", soil.suffix), stress, Q.PRESSURE, "Stress that closes a crack" + soil.where)


def prepare(sheet: Sheet, site: Site, plane: Plane, quake: Quake) -> WedgeInputs:
    wall = site.wall
    passive = wall.state == "passive"
    for soil in site.soils if passive and plane.slope.value < 0 else site.soils[:1]:
        if soil.top > 0:
            require_stable_slope(soil, plane.slope)
    tension = [] if passive else tension_zones(sheet, site, plane, quake)
    crack = ZERO
    if tension and not above(tension[0][0], ZERO):
        source = ref.COHESION if quake is CALM else ref.TRIAL_WEDGE
        crack = sheet.step("z_c", tension.pop(0)[1], Q.LENGTH, "Depth of crack", source)

    # Only a plane that dips towards falling ground can pass below the foot.
    dips = plane.slope.value < 0 or any(y < 0 for _, y in plane.ground)
    bands = site.bands(constant(ENDLESS), constant(-ENDLESS) if dips else ZERO, site.water)
    zones = _zones(bands, [plane.top.value - depth.value for _, depth in tension])
    loads = tuple(_place_loads(sheet, site, plane))
    search = Search(
        passive,
        plane.angle.value,
        site.delta.value,
        plane.ground,
        plane.slope.value,
        tuple((band.bottom.value, band.effective.value) for band in bands),
        tuple((band.bottom.value, band.bulk.value) for band in bands),
        tuple(zones),
        site.surcharge.value,
        site.pushed.value,
        crack.value,
        tuple(load.spread_out for load in loads),
        quake.kh.value,
        quake.kv.value,
    )
    if np.any(np.diff(search.surface.u) <= 0):
        raise WallError(Fault("ground", "runs into the back face; give a flatter line"))
    return WedgeInputs(search, crack, zones, loads, quake)


def _zones(bands: list[Band], cuts: list[float]) -> dict[Zone, Soil]:
    """Neighbouring bands of equal strength are one zone, so that splitting a layer changes nothing."""
    merged: list[tuple[Zone, Soil]] = []
    for band in bands:
        zone = Zone(band.top.value, band.bottom.value, band.soil.phi.value, band.soil.c.value)
        if merged and (merged[-1][0].phi, merged[-1][0].c) == (zone.phi, zone.c):
            merged[-1] = replace(merged[-1][0], bottom=zone.bottom), merged[-1][1]
        else:
            merged.append((zone, band.soil))
    zones = {}
    for zone, soil in merged:
        inner = [level for level in cuts if zone.bottom + 1e-9 < level < zone.top - 1e-9]
        for top, bottom in pairwise([zone.top, *inner, zone.bottom]):
            zones[replace(zone, top=top, bottom=bottom)] = soil
    return zones
