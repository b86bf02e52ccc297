"""The critical trial wedge worked on the sheet: its slices, their weights and loads, and their equilibrium."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from wallcalc.codes import references as ref
from wallcalc.engine.earth.coefficients import CALM, Quake
from wallcalc.engine.earth.formulas import inclination, signed
from wallcalc.engine.earth.wedge.critical import Critical, find_critical
from wallcalc.engine.earth.wedge.inputs import GroundLoad, WedgeInputs, prepare
from wallcalc.engine.earth.wedge.search import EXACT, SLIVER, Search
from wallcalc.engine.geometry import pieces, polygon
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site, level_of
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import subscripted
from wallcalc.engine.views import Arrow, Borne, Inertia, Point, WedgeView
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ZERO, Term, cos, hypot, sin, tan, total


@dataclass(frozen=True)
class Slice:
    soil: Soil
    start: Point
    end: Point
    top: tuple[Point, ...]  # the ground over it, back towards the wall
    pushed: bool  # it takes the horizontal force

    @property
    def corners(self) -> tuple[Point, ...]:
        return polygon.distinct((self.start, self.end, *self.top))

    @property
    def middle(self) -> Point:
        """The middle of its base."""
        return (self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2


@dataclass(frozen=True)
class WeighedSlice:
    part: Slice
    suffix: str  # of its symbols; empty where the wedge is one slice
    length: Term  # of its base; ZERO where nothing needs it
    down: Term  # effective weight and loads, less the vertical inertia
    inertia: Term  # horizontal, in the direction of sliding
    arrows: tuple[Arrow, ...]


def _cut(inputs: WedgeInputs, critical: Critical) -> Iterator[Slice]:
    search, surface, (level, crack, angle, _) = inputs.search, inputs.search.surface, critical
    trial = search.trial(level, crack, angle)
    run, rise = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    spans = [(min(ends), max(ends), index) for index, ends in enumerate(pairwise(trial.limits[:, 0].tolist()))]
    for start, end, index in sorted(spans):
        if end <= start + SLIVER:
            continue
        near, far = ((s * run - level * surface.shear, level + s * rise) for s in (start, end))
        first, last = (x + y * surface.shear for x, y in (near, far))
        last += float(surface.crack_run(crack)) if end >= trial.length[0] else 0.0
        inner = [float(u) for u in surface.u[:0:-1] if first < u < last]
        top = tuple(surface.point(u) for u in (last, *inner, first))
        yield Slice(inputs.soils[search.zones[index]], near, far, top, index == trial.carrier[0])


def _weigh(
    sheet: Sheet,
    site: Site,
    plane: Plane,
    inputs: WedgeInputs,
    slices: Sequence[Slice],
    depth: Term,
    theta: Term,
    crack: Term,
) -> Iterator[WeighedSlice]:
    eta, beta, search = plane.angle, plane.slope, inputs.search
    parts = [pieces.cut(sheet, site, part.corners) for part in slices]
    length = None
    if len(plane.ground) == 1:
        cover = (depth - (ZERO if eta.value > 0 else crack)) * (1 + tan(eta) * tan(beta))
        cover -= crack if eta.value > 0 else ZERO
        length = cover / (sin(theta) - cos(theta) * tan(beta))
        length = sheet.step("L", length, Q.LENGTH, "Length of slip plane")
    if length is not None and crack is ZERO and [len(part) for part in parts] == [1]:
        area = sheet.step("A", HALF * depth * length * cos(theta - eta) / cos(eta), Q.AREA, "Area of wedge")
        areas = [[(parts[0][0].band, area)]]
    else:
        pieces.tabulate(
            sheet, "The wedge, with `x` from the foot of the thrust plane", [p for part in parts for p in part]
        )
        areas = [[(piece.band, piece.area) for piece in part] for part in parts]

    origin = _coordinate(search.ground[0], 0, "top")
    for number, (part, soil) in enumerate(zip(slices, areas, strict=True), 1):
        suffix, where = (str(number), f", slice {number}") if len(slices) > 1 else ("", "")
        near, far = _coordinate(part.top[-1], 0, "near"), _coordinate(part.top[0], 0, "far")
        base, width = ZERO, far - near
        near, far = ZERO if number == 1 else near - origin, far - origin
        if length is not None and not suffix:
            base, width = length, length * cos(theta) + (depth - (crack if eta.value < 0 else ZERO)) * tan(eta)
        elif part.soil.c is not ZERO:
            run, rise = (_coordinate(part.end, axis, "end") - _coordinate(part.start, axis, "start") for axis in (0, 1))
            base = sheet.step(subscripted("L", suffix), hypot(run, rise), Q.LENGTH, "Length of base" + where)
        if site.surcharge is not ZERO or (inputs.loads and not suffix):
            width = sheet.step(subscripted("b_q", suffix), width, Q.LENGTH, "Width of top" + where)
            far = far if suffix else width
        surcharge = site.surcharge * width
        weight = total(band.effective * area for band, area in soil) + surcharge
        weight = sheet.step(subscripted("W_s", suffix), weight, Q.FORCE, "Effective weight" + where)
        centre = polygon.centroid(part.corners or [part.middle])
        arrows = [Arrow(weight.symbol, centre, 0.0, -weight.value)]

        loads = _loads_between(sheet, inputs.loads, near, far, width, suffix)
        for load, start, end in loads:
            at = search.surface.point(float(search.surface.u_of((start + end) / 2)))
            arrows.append(Borne(load.symbol, at, 0.0, -load.value, end - start))
        added = total(load for load, _, _ in loads)
        weight = sheet.name(subscripted("W_L", suffix), weight + added, Q.FORCE, "Weight with loads" + where)
        mass = weight
        if inputs.quake.kh is not ZERO and any(band.wet for band, _ in soil):
            mass = total(band.bulk * area for band, area in soil) + surcharge + added
            mass = sheet.step(subscripted("W_t", suffix), mass, Q.FORCE, "Total weight" + where)
        across, up = _inertia(sheet, inputs.quake, mass, weight, suffix, where)
        arrows.append(Inertia(across.symbol, centre, across.value if search.passive else -across.value, 0.0))
        arrows.append(Inertia(up.symbol, centre, 0.0, up.value))
        down = sheet.name(subscripted("W_E", suffix), weight - up, Q.FORCE, "Net weight" + where)
        yield WeighedSlice(part, suffix, base, down, across, tuple(arrows))


def _inertia(sheet: Sheet, quake: Quake, mass: Term, weight: Term, suffix: str, where: str) -> tuple[Term, Term]:
    return (
        sheet.name(subscripted("F_h", suffix), quake.kh * mass, Q.FORCE, "Horizontal inertia" + where),
        sheet.name(subscripted("F_v", suffix), quake.kv * weight, Q.FORCE, "Inertia, upwards" + where),
    )


def _coordinate(point: Point, axis: int, corner: str) -> Term:
    return Term(point[axis], f"{'xy'[axis]}_{corner}", Q.LENGTH) if abs(point[axis]) > 1e-12 else ZERO


def _loads_between(
    sheet: Sheet, loads: Sequence[GroundLoad], near: Term, far: Term, between: Term, suffix: str
) -> list[tuple[Term, float, float]]:
    """Each force on the ground between two distances from the top of the plane, with where it starts and ends."""
    found = []
    for part in loads:
        start, end, _ = part.spread_out
        if part.width is ZERO:
            if (near is ZERO or near.value < start) and start <= far.value:
                found.append((part.size, start, start))
            continue
        left, right = max(start, near.value), min(end, far.value)
        if right - left < 1e-9:
            continue
        if near.value <= start:
            width = part.width if end <= far.value else far - part.start
        else:
            width = part.start + part.width - near if end <= far.value else between
        number = part.number
        symbol = f"Q_L{number}" + (f",{suffix}" if suffix else "")
        where = f"slice {suffix}" if suffix else "the wedge"
        found.append((sheet.step(symbol, part.size * width, Q.FORCE, f"Load {number} on {where}"), left, right))
    return found


@dataclass(frozen=True)
class Wedge:
    search: Search
    critical: Critical
    crack: Term  # its full depth
    thrust: Term
    view: Callable[[], WedgeView] | None  # None where the soil stands by itself


def critical_thrust(site: Site, plane: Plane, quake: Quake) -> float:
    """The thrust by the search alone, for a choice that is made off the page."""
    return find_critical(prepare(Sheet(), site, plane, quake).search).thrust


def critical_wedge(sheet: Sheet, site: Site, plane: Plane, symbol: str = "P_s", quake: Quake = CALM) -> Wedge:
    inputs = prepare(sheet, site, plane, quake)
    search, critical = inputs.search, find_critical(inputs.search)
    lean = inclination(plane.angle, site.delta, search.passive)
    if critical.thrust <= 0:
        sheet.note("No wedge needs the wall's support: the soil stands by itself to the foot of the plane.")
        force = site.pushed
        if force is not ZERO:
            force = sheet.step(symbol, force / cos(lean), Q.FORCE, "The force alone", ref.TRIAL_WEDGE)
        return Wedge(search, critical, inputs.crack, force, None)

    depth, theta, crack = _searched(sheet, plane, inputs, critical)
    slices = list(_cut(inputs, critical))
    if len(slices) > 1:
        sheet.note(
            "The plane passes through more than one strength, so the wedge is cut into slices parallel to the face, "
            "numbered from the wall. The forces between slices are parallel to the thrust."
        )
    shares, forces = [], []
    for body in _weigh(sheet, site, plane, inputs, slices, depth, theta, crack):
        pushed = site.pushed if body.part.pushed else ZERO
        name = f"P_s{body.suffix}" if body.suffix else symbol
        share, arrows = _equilibrium(sheet, search.passive, body, name, theta, lean, pushed)
        if share is not ZERO:
            shares.append(share)
            forces += arrows
    thrust = shares[0] if len(slices) == 1 else sheet.step(symbol, total(shares), Q.FORCE, "Thrust of soil")
    return Wedge(
        search, critical, inputs.crack, thrust, partial(_view, site, search, critical, slices, thrust, lean, forces)
    )


def _searched(sheet: Sheet, plane: Plane, inputs: WedgeInputs, critical: Critical) -> tuple[Term, Term, Term]:
    """The depth of the wedge, the angle of its plane and the depth of its crack."""
    search, depth, crack = inputs.search, plane.top, inputs.crack
    if critical.crack < search.crack:
        crack = ZERO
        sheet.note(f"Under the loads, a wedge with {'a shallower' if critical.crack else 'no'} crack thrusts harder.")
        if critical.crack:
            crack = sheet.step("z′_c", Term(critical.crack), Q.LENGTH, "Depth of its crack, by search")
    if critical.level:
        sheet.note(
            "The soil lower down is strong enough to stand, and the greatest thrust is that of a shallower wedge."
        )
        depth -= sheet.step("y_F", Term(critical.level), Q.LENGTH, "Level of its foot, by search")
    best = "least" if search.passive else "greatest"
    theta = sheet.step("θ", Term(critical.angle), Q.ANGLE, f"Plane of {best} thrust, by search", ref.TRIAL_WEDGE)
    return depth, theta, crack


def slice_thrust(weight: Term, cohesion: Term, push: Term, phi: Term, omega: Term, alpha: Term, passive: bool) -> Term:
    """The thrust that holds one slice, from the balance of forces at right angles to the reaction on its base.

    `cohesion` is the force along the base, and `push` the horizontal force towards the wall. The reaction leans
    `omega` = θ ∓ φ from vertical, and the thrust leans `alpha` below the horizontal.
    """
    return (weight * sin(omega) + signed(cohesion * cos(phi), passive) + push * cos(omega)) / cos(omega - alpha)


def _equilibrium(
    sheet: Sheet, passive: bool, body: WeighedSlice, symbol: str, theta: Term, lean: Term, pushed: Term
) -> tuple[Term, list[Arrow]]:
    """One slice's share of the thrust, and the other forces on it."""
    part, suffix, down = body.part, body.suffix, body.down
    phi, where = part.soil.phi, f", slice {suffix}" if suffix else ""
    bond = sheet.name(subscripted("C", suffix), part.soil.c * body.length, Q.FORCE, "Cohesion on plane" + where)
    slip, towards = theta + signed(phi, passive), pushed - signed(body.inertia, passive)
    if bond is not ZERO and towards is not ZERO:  # else the three terms would not fit the line
        slip = sheet.name(subscripted("ω", suffix), slip, Q.ANGLE, "Reaction from vertical" + where)
    divisor = cos(slip - lean)
    if divisor.value <= 1e-9:
        sheet.note(f"Slice {suffix} lies too flat to slide, and is left out.")
        return ZERO, []
    share = slice_thrust(down, bond, towards, phi, slip, lean, passive)
    if share.value <= 0 and not passive:
        sheet.step(symbol, share, Q.FORCE, f"Slice {suffix} stands alone: left out", ref.TRIAL_WEDGE)
        return ZERO, []
    share = sheet.step(symbol, share, Q.FORCE, "Thrust" + (where or " of soil"), ref.TRIAL_WEDGE)
    reaction = (down * cos(lean) - towards * sin(lean) + signed(bond * sin(theta - lean), passive)) / divisor
    reaction = sheet.step(subscripted("R", suffix), reaction, Q.FORCE, "Reaction on plane" + where, ref.TRIAL_WEDGE)

    along = -signed(bond, passive).value
    arrows = [
        *body.arrows,
        Arrow(pushed.symbol, part.top[-1], -pushed.value, 0.0),
        Arrow(bond.symbol, part.middle, along * cos(theta).value, along * sin(theta).value),
        Arrow(reaction.symbol, part.middle, -reaction.value * sin(slip).value, reaction.value * cos(slip).value),
    ]
    return share, [arrow for arrow in arrows if arrow.dx or arrow.dy]


def _view(
    site: Site,
    search: Search,
    critical: Critical,
    slices: Sequence[Slice],
    thrust: Term,
    lean: Term,
    forces: list[Arrow],
) -> WedgeView:
    face, foot, far = search.ground[0], slices[0].start, slices[-1].top[0]
    middle = (face[0] + foot[0]) / 2, (face[1] + foot[1]) / 2
    push = Arrow(thrust.symbol, middle, (thrust * cos(lean)).value, (thrust * sin(lean)).value)
    ground = [point for point in reversed(search.ground) if point[0] < far[0] or point is face]
    swept = search.sweep(np.array([critical.level]), np.array([critical.crack]), EXACT.planes)
    angles = sorted([*swept[0].tolist(), critical.angle])
    thrusts = replace(search, crack=critical.crack).trial(critical.level, critical.crack, *angles).thrust
    return WedgeView(
        passive=search.passive,
        corners=polygon.distinct([foot, slices[-1].end, far, *ground]),
        ground=search.ground,
        ground_slope=search.slope,
        slices=tuple((part.start, part.top[-1]) for part in slices[1:]),
        strata=site.strata,
        water=level_of(site.water),
        crack_depth=critical.crack,
        surcharge=site.surcharge.value,
        angle=critical.angle,
        thrust=thrust.value,
        forces=(*forces, push),
        curve=tuple((a, float(p)) for a, p in zip(angles, thrusts, strict=True) if np.isfinite(p)),
        seismic=bool(search.kh or search.kv),
    )
