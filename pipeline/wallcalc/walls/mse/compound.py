"""Compound stability: slip circles that come down behind the block, and pass through it and its reinforcement.

Here x runs from the back of the block, so that the slope's two sides are the reinforced fill and the soil behind it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf, isfinite

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.earth import soils_report
from wallcalc.engine.findings import Findings
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.slip import bishop, overall, search, slices, tables
from wallcalc.engine.slip.cases import designed, load_cases, slope_of
from wallcalc.engine.slip.overall import CriticalCircle
from wallcalc.engine.slip.slope import Array, Circles, Columns, LateralLoad, Material, Slope, VerticalLoad
from wallcalc.model import Quantity as Q
from wallcalc.model.soil_rules import describes_ground
from wallcalc.sheet.check import Omission
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, least
from wallcalc.walls.mse import layers, reinforcement
from wallcalc.walls.mse.code import LRFD, MATERIALS
from wallcalc.walls.mse.fields import Fields

Family = Callable[[Array], tuple[Circles, NDArray[np.bool_]]]
"""From trials, each a few numbers between 0 and 1, to their circles and whether each is possible."""
REACH = 2.5  # heights, behind the block and in front of it
GRID, ROUNDS, SLICES = 9, 4, 14
COLUMNS = (
    Column("Layer", width=0.5),
    Column("Level `y`", Q.LENGTH),
    Column("Cut at `x`", Q.LENGTH),
    Column("Least of rupture, pullout behind, and connection with pullout in front", Q.FORCE, worked=True, width=4),
    Column("`T y`", Q.MOMENT),
)
NOTE = (
    "This is the worst of a search among circles that come down behind the block, and leave it through its face or its "
    "base. Here `x` runs from the back of the block. Each layer that is cut holds the mass back, horizontally."
)
ASSUMED = (
    "In a slip through the block, `F` divides the strength of the soil. The layers count with the resistance factors "
    "of LRFD under every code, and only the fill above them holds them. That rule is this program's own."
)
DRAWN_DOWN = (
    "In a slip through the block, water in front soaks the fill but gives no support, as after a rapid drawdown."
)


@dataclass(frozen=True)
class Ties:
    """The layers' levels, and their factored resistances. `grip` is per unit of their length."""

    length: float
    level: Array
    rupture: Array
    connection: Array
    grip: Array

    def cut(self, circles: Circles) -> tuple[Array, Array]:
        """For each circle and layer, the x at which the arc rises through it, and its force."""
        down = circles.y[:, None] - self.level
        x = circles.x[:, None] + np.sqrt(np.maximum(circles.radius[:, None] ** 2 - down**2, 0))
        force = np.minimum(self.rupture, np.minimum(-x * self.grip, self.connection + (x + self.length) * self.grip))
        return x, np.where((down < circles.radius[:, None]) & (x > 1e-6 - self.length) & (x < 0), force, 0.0)

    def moment(self, circles: Circles) -> Array:
        held: Array = (self.cut(circles)[1] * (circles.y[:, None] - self.level)).sum(axis=1)
        return held


def check(sheet: Sheet, loaded: LoadedWall) -> Findings:
    wall = loaded.site.wall
    every = layers.every(layers.fill_of(Sheet(), loaded.site, loaded.basis))
    if not (every[0].strength and every[0].pullout):
        return Findings(omissions=(Omission("compound", "the reinforcement is not fully described"),))
    sheet.heading("Slips through the block")
    site, warnings = soils_report.with_friction(sheet, loaded.site, loaded.plane.slope)
    found = []
    for combination in loaded.basis.combinations:
        if combination.overall and (wall.kh or wall.kv or not combination.quake):
            ties = _ties(loaded, every, shaken=bool(combination.quake))
            for case in load_cases(site, combination):
                design = designed(site, case)
                surface = min(_surfaces(loaded, slope_of(loaded, design, case), ties), key=lambda each: each.factor)
                found.append((CriticalCircle(case, combination.overall, design, surface), ties))
    worst, ties = max(found, key=lambda each: each[0].utilisation)
    factor = None
    if isfinite(worst.surface.factor):
        if found[1:]:
            overall.tabulate(sheet, [circle for circle, _ in found], worst)
        sheet.note(NOTE)
        view = overall.view(loaded, worst.site, worst.surface, ties.length)
        sheet.figure("Critical circle through the block, to scale", view)
        _tabulate(sheet, ties, worst.surface.critical.circle)
        factor = tables.show(sheet, worst.surface).value
        sheet.name("F_g,req", worst.required, Q.NUMBER, "Factor required", loaded.basis.code.reference)
    made = replace(overall.verdict(worst, factor), name="compound").advised("Longer or stronger layers would help.")
    assumed = (ASSUMED, *[DRAWN_DOWN] * (wall.front_water_depth is not None))
    return Findings((sheet.check(made),), assumptions=assumed, warnings=tuple(warnings))


def _ties(loaded: LoadedWall, every: Sequence[layers.Layer], shaken: bool) -> Ties:
    site, wall = loaded.site, loaded.site.wall
    on_rupture, on_pullout = LRFD[MATERIALS[wall.own(Fields).reinforcement_kind or ""]][0], LRFD["pullout"][0]
    on_pullout *= layers.SEISMIC_GRIP if shaken else 1
    rows = []
    for index, each in enumerate(every):
        covered, stress = reinforcement.coverage(wall, index) or ZERO, layers.holding_stress(site, each.depth, ZERO)
        grip = reinforcement.pullout(wall, each.factor or ZERO, stress, ONE, covered).value
        strengths = (on_rupture * (term or ZERO).value for term in (each.strength, each.connection))
        rows.append((site.height.value - each.depth.value, *strengths, on_pullout * grip))
    return Ties(wall.value("reinforcement_length"), *np.array(rows).T)


def _surfaces(loaded: LoadedWall, whole: Slope, ties: Ties) -> Iterator[search.SlipSurface]:
    """The worst circle that leaves by the face, and the worst that leaves by the base if that ground is known.

    Level with the ground in front, the second takes the friction of that ground or of the fill, whichever is less.
    """
    wall, height, length = loaded.site.wall, loaded.site.height.value, ties.length
    gamma, phi = wall.value("reinforced_gamma"), wall.value("reinforced_phi")
    over, fill = replace(whole.behind[0], bottom=height), Material(gamma, gamma, 0.0, phi)
    loads = (replace(each, start=each.start - length, end=each.end - length) for each in whole.vertical_loads)
    moved = replace(
        whole,
        ground=tuple((x - length, y) for x, y in whole.ground),
        ahead=tuple((x - length, y) for x, y in whole.ahead),
        vertical_loads=(*loads, VerticalLoad(0.0, -length, 0.0, optional=False)),  # which cuts the slices there
        lateral_loads=(),
        water=whole.water and (max(whole.water), max(whole.water)),
        seeps=whole.water is not None,
        wall=(),
        wall_gamma=0.0,
        heel=0.0,
        crack=0.0,
    )
    slope = replace(moved, ground=moved.ground[1:], ahead=(), front=(over, fill))
    levels = (0.0, *ties.level[ties.level < 0.6 * height].tolist())  # a circle may leave just above any layer
    yield from _worst(slope, ties, [partial(_by_face, slope, length, level) for level in levels], 2)
    if describes_ground(wall):
        embedment = whole.ground[0][1]
        beside = next(soil for soil in whole.front if soil.bottom < embedment / 2)
        low = replace(fill, phi=min(phi, beside.phi) if beside.phi else phi, bottom=0.0)
        under = (soil for soil in whole.front if soil.bottom < 0)
        slope = replace(moved, front=(over, replace(fill, bottom=embedment), low, *under))
        yield from _worst(slope, ties, [partial(_by_base, slope, length)], 3)


def _worst(slope: Slope, ties: Ties, families: Sequence[Family], dimensions: int) -> Iterator[search.SlipSurface]:
    """In each family, a grid of trials closes in on its worst. There is none where no circle is possible."""
    columns, best, lowest = Columns(slope), None, inf
    for family in families:
        middle, half = np.full(dimensions, 0.5), 0.5
        for _ in range(ROUNDS):
            axes = [np.unique(np.clip(np.linspace(at - half, at + half, GRID), 0.002, 0.998)) for at in middle]
            trials = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, dimensions)
            circles, possible = family(trials)
            if not possible.any():
                break
            circles = circles[possible]
            factors = bishop.solve(columns, slices.evenly(columns, circles, SLICES), ties.moment(circles)).factor
            at = int(factors.argmin())
            middle, half = trials[possible][at], half / 3
            if best is None or factors[at] < lowest:
                best, lowest = circles[at : at + 1], factors[at]
    if best is not None:
        forces = ties.cut(best)[1][0]
        if whole := float(forces.sum()):
            held = LateralLoad("F_T", -whole, float(forces @ ties.level) / whole, cause="held")
            columns = Columns(replace(slope, lateral_loads=(held,)))
        factor = float(bishop.solve(columns, slices.evenly(columns, best, search.FINE)).factor[0])
        yield search.tabulated(columns, search.Critical(best, factor, False, 0.0))


def _entries(slope: Slope, shares: Array) -> tuple[Array, Array]:
    x = REACH * float(slope.level(np.zeros(1))[0]) * shares**2
    return x, slope.level(x)


def _by_face(slope: Slope, length: float, level: float, trials: Array) -> tuple[Circles, NDArray[np.bool_]]:
    """Arcs that rise all the way from the face: from nearly straight, to level at the face or plumb at the ground."""
    (x, y), exits = _entries(slope, trials[:, 0]), np.full(len(trials), -length)
    run, rise = x + length, y - level
    chord = np.arctan2(rise, run)
    half = np.maximum(trials[:, 1] * np.minimum(chord, np.pi / 2 - chord), search.FLATTEST)
    out = 0.5 / np.tan(half)
    centre = (x - length) / 2 - rise * out, (y + level) / 2 + run * out
    return Circles(*centre, np.hypot(run, rise) / (2 * np.sin(half)), exits, x), rise > 0


def _by_base(slope: Slope, length: float, trials: Array) -> tuple[Circles, NDArray[np.bool_]]:
    """Arcs through the ground in front, a point of the base, and the ground behind."""
    (x, y), base = _entries(slope, trials[:, 0]), -length * trials[:, 1]
    exits = -length - REACH * slope.ground[1][1] * trials[:, 2] ** 2
    ax, ay, bx, by = exits - base, slope.level(exits), x - base, y
    turn = np.minimum(2 * (ax * by - ay * bx), -1e-9)
    cx = ((ax**2 + ay**2) * by - (bx**2 + by**2) * ay) / turn
    cy = ((bx**2 + by**2) * ax - (ax**2 + ay**2) * bx) / turn
    circles = Circles(base + cx, cy, np.hypot(cx, cy), exits, x)
    possible = (turn < -1e-9) & (cy >= np.maximum(y, ay)) & (cx < 0)
    for corner_x, corner_y in ((-length, 0.0), *slope.ahead):
        possible &= (np.hypot(corner_x - circles.x, corner_y - cy) <= circles.radius) | (corner_x <= exits)
    return circles, possible


def _tabulate(sheet: Sheet, ties: Ties, circle: Circles) -> None:
    xs, forces = (each[0].tolist() for each in ties.cut(circle))
    rows = []
    for n, (x, force) in enumerate(zip(xs, forces, strict=True)):
        if force:
            level, grip = Term(float(ties.level[n])), Term(float(ties.grip[n]))
            in_front = Term(float(ties.connection[n])) + grip * Term(x + ties.length)
            holds = least(Term(float(ties.rupture[n])), grip * Term(-x), in_front)
            rows.append(Row([str(n + 1), level, Term(x), holds, Term(force * level.value)]))
    if rows:
        whole, moment = Term(sum(forces), "ΣT_r", Q.FORCE), Term(float(np.dot(forces, ties.level)), "ΣT_y", Q.MOMENT)
        sheet.table(
            "The layers that the circle cuts", COLUMNS, [*rows, Row(["In all", None, None, whole, moment], "total")]
        )
        sheet.step("F_T", -whole, Q.FORCE, "Their force, towards the front")
        sheet.step("y", moment / whole, Q.LENGTH, "Its level")
