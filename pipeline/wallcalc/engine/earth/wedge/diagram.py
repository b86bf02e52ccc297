"""The pressure diagram of a trial wedge, from the thrust down to each depth.

Over a strip, the thrusts T at its top, middle and foot fix the straight line of pressure that has the same force and,
by Simpson's rule, the same moment.
"""

from bisect import insort
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from wallcalc.codes import references as ref
from wallcalc.engine.earth.diagram import SoilDiagram, Strip
from wallcalc.engine.earth.wedge.critical import thrusts_down_to
from wallcalc.engine.earth.wedge.equilibrium import Wedge, critical_wedge
from wallcalc.engine.earth.wedge.search import Array
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site, above
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ZERO, Term

POINTS = 8  # intervals searched in each band, which becomes 1 to 4 strips
LOADED_POINTS = 64  # the same, where loads put kinks in the thrust
SHAPE = 0.1  # the weight of misfits that cancel in a strip's moment
TOLERANCE = 2e-4  # of the plane's height: how far fewer strips may move the resultant
LOADED_TOLERANCE = 6e-4
SIMPSON = np.resize([2.0, 4.0], LOADED_POINTS + 1)

COLUMNS = (
    Column("Strip", width=0.3),
    Column("Foot `y`", Q.LENGTH),
    Column("Depth `h`", Q.LENGTH),
    Column("`T_t`", Q.FORCE),
    Column("`T_m`", Q.FORCE),
    Column("`T_f`", Q.FORCE),
    Column("`p` at top", Q.PRESSURE),
    Column("`p` at foot", Q.PRESSURE),
)


def searched(sheet: Sheet, site: Site, plane: Plane) -> SoilDiagram:
    """The critical wedge's own diagram, with no minimum applied."""
    return pressure_diagram(sheet, site, plane, critical_wedge(sheet, site, plane))


def pressure_diagram(sheet: Sheet, site: Site, plane: Plane, wedge: Wedge) -> SoilDiagram:
    top = plane.top.value
    crack = sheet.name("y_c", plane.top - wedge.crack, Q.LENGTH, "Level of foot of crack")
    crack = crack if above(crack, ZERO) else ZERO
    count = LOADED_POINTS if wedge.search.loads else POINTS
    feet = np.array([np.linspace(*band, count + 1) for band in pairwise(_levels(site, plane, wedge))])
    thrusts = _thrusts(wedge, feet)
    whole = float(thrusts[-1, -1])

    strips: list[Strip] = []
    rows, points, before = [], [], 0.0
    for band_feet, band_thrusts in zip(feet, thrusts, strict=True):
        if (jump := float(band_thrusts[0]) - before) > 1e-4 * whole:
            points.append(
                (Term(float(band_feet[0])), Term(float(band_thrusts[0])) - (Term(before) if before else ZERO))
            )
        elif jump:
            band_thrusts[0] = before
        before = float(band_thrusts[-1])
        for strip, found in _strips(band_feet, band_thrusts, whole, top):
            strips.append(strip)
            cells = [strip.bottom, strip.height, *map(Term, found), strip.upper, strip.lower]
            rows.append(Row([str(len(strips)), *cells]))
    if whole:
        sheet.note(
            "The search is repeated for the thrust `T` down to the top, middle and foot of each strip. The pressure is "
            "the straight line with the same force and moment: (4`T_m` − 3`T_t` − `T_f`)/`h` at the top and "
            "(`T_t` − 4`T_m` + 3`T_f`)/`h` at the foot. Where one would be negative, the strip is a triangle of the "
            "same force."
            + (" A jump in `T` is a concentrated force." if points else "")
            + (" These thrusts leave out `Q`." if wedge.search.force else "")
        )
        sheet.table("Thrust down to each depth, and the pressures it gives", COLUMNS, rows, ref.TRIAL_WEDGE)
    pushed = ZERO
    if wedge.search.force:
        share = wedge.thrust - (Term(whole, "T_f", Q.FORCE) if whole else ZERO)
        pushed = sheet.step("P_Q", share, Q.FORCE, "Due to `Q`; acts at the top", ref.TRIAL_WEDGE)
        points.insert(0, (plane.top, pushed))
    angle = wedge.critical.angle if wedge.view else None
    return SoilDiagram(
        tuple(strips), crack, equivalent_coefficients(site, plane, strips), (), tuple(points), pushed, angle
    )


def _thrusts(wedge: Wedge, feet: Array) -> Array:
    """The thrust down to each level of each band, without the horizontal force. It never falls with depth."""
    levels = feet.copy()
    levels[:, 0] -= 1e-7 * (feet[:, 0] - feet[:, -1])  # just inside the band, to catch a jump
    search, critical = replace(wedge.search, force=0.0), wedge.critical
    thrusts: Array = np.reshape(thrusts_down_to(search, critical.crack, tuple(levels.ravel().tolist())), feet.shape)
    if not wedge.search.force:  # the diagram adds up to the printed wedge, which is searched more closely
        thrusts[levels <= critical.level + 1e-9] = wedge.thrust.value
    if wedge.search.passive:
        return np.minimum.accumulate(thrusts.ravel()[::-1])[::-1].reshape(feet.shape)
    if not wedge.search.loads:
        # Just under a crack, soil on a batter can jam like a key and give a narrow spike. Level that within its band.
        thrusts = np.minimum.accumulate(thrusts[:, ::-1], axis=1)[:, ::-1]
    thrusts = np.maximum.accumulate(thrusts.ravel()).reshape(feet.shape)
    return thrusts.clip(max=wedge.thrust.value)


def _levels(site: Site, plane: Plane, wedge: Wedge) -> list[float]:
    cuts = [band.bottom.value for band in plane.bands(site)]
    cuts += [
        max(float(wedge.search.surface.onset(wedge.crack.value)), plane.top.value - wedge.crack.value),
        wedge.critical.level,
        *(zone.bottom for zone in wedge.search.zones),
    ]
    levels = [plane.top.value]
    for level in sorted(cuts, reverse=True):
        if 1e-9 < level < levels[-1] - 1e-9:
            levels.append(level)
    return [*levels, 0.0]


def _strips(feet: Array, thrusts: Array, whole: float, top: float) -> Iterator[tuple[Strip, tuple[float, ...]]]:
    """The strip that fits worst is halved, until together they follow the thrusts."""

    def fit(first: int, last: int) -> tuple[Strip, tuple[float, ...]]:
        three = tuple(float(thrusts[n]) for n in (first, (first + last) // 2, last))
        return _strip(float(feet[first]), float(feet[last]), three, whole / top), three

    @cache
    def misfit(first: int, last: int) -> float:
        """The error in a strip's moment, which is the integral over it of the error in the thrust."""
        if last - first == 2:
            return 0.0
        strip, z = fit(first, last)[0], feet[first] - feet[first : last + 1]
        p, q, height = strip.upper.value, strip.lower.value, strip.height.value
        errors = thrusts[first] + p * z + (q - p) * z**2 / (2 * height) - thrusts[first : last + 1]
        simpson = SIMPSON[: len(z)] * z[1] / 3  # there is no error at either end
        return max(abs(float(errors @ simpson)), SHAPE * float(np.abs(errors) @ simpson))

    cuts, tolerance = [0, len(feet) - 1], TOLERANCE if len(feet) == POINTS + 1 else LOADED_TOLERANCE
    while sum(misfit(*span) for span in pairwise(cuts)) > tolerance * whole * top:
        insort(cuts, sum(max(pairwise(cuts), key=lambda span: misfit(*span))) // 2)
    yield from (fit(*span) for span in pairwise(cuts))


def _strip(top: float, bottom: float, thrusts: Sequence[float], mean_pressure: float) -> Strip:
    first, middle, last = thrusts
    height = top - bottom
    both = 2 * (last - first) / height
    upper = min(max((4 * middle - 3 * first - last) / height, 0.0), both)
    pressures = (Term(p) if p > 1e-7 * mean_pressure else ZERO for p in (upper, both - upper))
    return Strip(top, Term(bottom) if bottom else ZERO, Term(height), *pressures)


def equivalent_coefficients(site: Site, plane: Plane, strips: Sequence[Strip]) -> tuple[float | None, ...]:
    """For each layer on the plane, the K that gives the same force from the same effective stress."""
    forces: dict[int, float] = {}
    stresses: dict[int, float] = {}
    stress = site.surcharge.value
    for band in plane.bands(site):
        top, bottom, number = band.top.value, band.bottom.value, band.soil.number
        below = stress + band.effective.value * (top - bottom)
        inside = (strip for strip in strips if bottom < strip.top - strip.height.value / 2 < top)
        forces[number] = forces.get(number, 0.0) + sum(strip.force.value for strip in inside)
        stresses[number] = stresses.get(number, 0.0) + (stress + below) / 2 * (top - bottom)
        stress = below
    return tuple(forces[soil.number] / stresses[soil.number] if soil.number in forces else None for soil in site.soils)
