"""The loads on a stem: the pressures over its own height, what stands on it, and its inertia."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, TypeVar

from numpy import linspace

from wallcalc.codes import Action
from wallcalc.engine import earthquake, wall_loads
from wallcalc.engine.beam import Run
from wallcalc.engine.concrete.loading import Load, Spreading, linear, point, spread
from wallcalc.engine.earth import elastic, locked_in, minimum_pressure, seismic, thrust
from wallcalc.engine.earth.diagram import Strip
from wallcalc.engine.earth.resultants import Thrust
from wallcalc.engine.earth.seismic import reported
from wallcalc.engine.geometry.plane import STEEPEST_BATTER, Plane, ground_line
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.stability.factored_forces import Factored, LoadCaseAnalysis, LoadCaseResult
from wallcalc.engine.stability.free_body import FRONT_WATER, FreeBody
from wallcalc.model import Quantity as Q
from wallcalc.model.stem_wall import Fields, lifts_of
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, arctan, cos, tan, total

T = TypeVar("T")
SWAPPED = 2  # a sense in which the soil pushes as for 1, but permanent loads on top take their factors as for −1
SAMPLES = 32  # straight lines that stand for the curve of an elastic load


@dataclass
class Stem:
    """Levels are heights above the top of the base. What two cases share is worked once, and so printed once.

    A `sense` of 1 takes the factors that bend the stem outwards most, and −1 those that bend it towards the soil.
    """

    body: FreeBody
    done: dict[Hashable, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        site = self.body.site
        self.floor = self.body.section.back.floor
        self.height = Term((site.height - self.floor).value, "h_s", Q.LENGTH)
        self.fill = self.height if site.fill is site.height else Term((site.fill - self.floor).value, "h_f", Q.LENGTH)

    def _once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self.done:
            self.done[key] = work()
        found: T = self.done[key]
        return found

    def senses(self, worked: LoadCaseResult) -> tuple[int, ...]:
        """−1 is tried where anything bends the stem towards the soil, in a case with the least that bends it out."""
        site, case = worked.site, worked.case
        if "drives" in case.arrangement.present or case.combination.quake:
            return (1,)
        behind = max(self.floor, site.water or ZERO, key=lambda level: level.value)
        flooded = site.front_water is not None and above(site.front_water, behind)
        inwards = any(load and load.moment.value < 0 for load in (*self._on_top(worked, -1), *self._wind(worked)))
        return (1, -1) if flooded or inwards else (1,)

    def stations(self, loads: Sequence[Sequence[Load]]) -> list[float]:
        """The heights, besides even steps, at which these sets of loads may be at their worst."""
        return []

    def held_at(self, worked: LoadCaseResult) -> float:
        """The height of the support that a barrier's load spreads down to."""
        return 0.0

    def loads(self, sheet: Sheet, worked: LoadCaseResult, sense: int) -> Iterator[Load | None]:
        combination, state = worked.case.combination, id(worked.thrust)
        plane = self._once(("plane", worked.site.wall.theory), lambda: self._plane(sheet, worked.site.wall.theory))
        site = self._once(("site", state), lambda: self._raised(worked.site))
        pressing, at_plane, counted = self._once(("soil", state), lambda: self._soil(sheet, worked, site, plane))
        yield from self._earth(sheet, worked, sense, pressing, at_plane, counted)
        wet = combination.on(Action.WATER).push.term
        if (water := counted.water).force.value > 0:
            runs = _runs(counted.water_strips)
            yield Load(f"Water `{water.force.symbol}`", wet * water.force, water.moment / water.force, runs)
        if site.front_water is not None and (head := site.front_water.value) > 0:
            holding = next(load.factor for load in worked.loads if load.force.symbol == FRONT_WATER)
            yield linear("Water in front", -(holding if sense > 0 else wet) * site.gamma_w, (0.0, head, head, 0.0))
        ground = replace(self.body.site, wall=pressing.wall)
        key = "elastic", pressing.wall.theory == "trial_wedge"
        for action, load in self._once(key, lambda: list(self._elastic(sheet, ground, at_plane))):
            if action is Action.PERMANENT or "drives" in worked.case.arrangement.present:
                yield replace(load, force=_pushing(worked, action, sense) * load.force)
        yield from self._on_top(worked, sense)
        yield from self._wind(worked)
        if combination.impact:
            yield self._barrier(worked)
        if combination.quake:
            yield self._increment(sheet, worked, site, plane)
            yield from self._inertia(sheet, worked, site, plane)

    def _static(self, sheet: Sheet, worked: LoadCaseResult, site: Site, plane: Plane) -> Thrust:
        """The thrust in the wall's own state of the soil."""
        return self._once(("thrust", id(worked.thrust)), lambda: thrust.brief(sheet, site, plane, known=worked.thrust))

    def _soil(self, sheet: Sheet, worked: LoadCaseResult, site: Site, plane: Plane) -> tuple[Site, Plane, Thrust]:
        """The thrust that the stem is designed for, with the site and the plane that give it."""
        if site.wall.stem_state == "at_rest" and site.wall.state != "at_rest":
            work, plumb = sheet.aside(), self._once(("plane", "at_rest"), lambda: self._plane(sheet, "at_rest"))
            resting = locked_in.at_rest(work, site, plumb)
            rest, active = thrust.brief(work, resting, plumb, known=worked.thrust), thrust.brief(Sheet(), site, plane)
            loads = elastic.thrusts(Sheet(), resting, plumb) if site.wall.theory == "trial_wedge" else ()
            moment = rest.soil.moment.value + elastic.summed(loads).moment.value
            if moment >= (active.soil.moment * cos(active.lean)).value:
                sheet.note("The stem is designed for the soil at rest.")
                sheet.include(work)
                return resting, plumb, rest
            sheet.note("The active pressure is greater than that at rest, so the stem is designed for it.")
        return site, plane, self._static(sheet, worked, site, plane)

    def _earth(
        self, sheet: Sheet, worked: LoadCaseResult, sense: int, site: Site, plane: Plane, static: Thrust
    ) -> Iterator[Load]:
        case, state, factor = worked.case, id(worked.thrust), _pushing(worked, Action.EARTH, sense)
        at_rest = site.wall.state == "at_rest"
        if (soil := static.soil).force.value > 0:
            runs = _runs(static.diagram.strips)
            runs += tuple((y.value, y.value, force.value, force.value) for y, force in static.diagram.points)
            yield Load(
                f"Soil `{soil.force.symbol}`", factor * soil.force * cos(static.lean), soil.moment / soil.force, runs
            )
        if site.wall.compaction_load and sense > 0 and case.is_compacted:
            added = self._once(("rolled", state), lambda: locked_in.compaction(sheet, site, plane, static, at_rest))
            name, lean = "Compaction", ZERO
        elif case.minimum and not at_rest:  # the pressure at rest, and so that of compaction, is more than the minimum
            diagrams = static.diagram, static.water_strips, static.lean
            added = self._once(("minimum", state), lambda: minimum_pressure.added(sheet, site, plane, *diagrams))
            name, lean = "Minimum pressure", static.lean
        else:
            return
        if (force := added.whole.force).value > 0:
            yield Load(
                f"{name} `{force.symbol}`", factor * force * cos(lean), added.whole.moment / force, _runs(added.strips)
            )

    def _raised(self, site: Site) -> Site:
        def lowered(level: Term | None) -> Term | None:
            return None if level is None else level - self.floor

        return replace(
            site,
            height=self.height,
            fill=self.fill,
            embedment=site.embedment - self.floor if above(site.embedment, self.floor) else ZERO,
            soils=tuple(replace(s, top=s.top - self.floor.value, bottom=lowered(s.bottom)) for s in site.soils),
            water=lowered(site.water),
            front_water=lowered(site.front_water),
            key_foot=ZERO,
        )

    def _plane(self, sheet: Sheet, theory: str) -> Plane:
        """The back face, or for Rankine's theory and at rest the vertical plane through its foot."""
        wall, section, slope = self.body.site.wall, self.body.section, self.body.plane.slope
        run, top = section.back.run, self.fill
        if top is not self.height:
            sheet.step(top.symbol, self.body.site.fill - self.floor, Q.LENGTH, "Height of fill on the stem")
        lean = ZERO if run is ZERO else arctan(run / self.height)
        run = (run if top is self.height else run * top / self.height) + total(e.side.ledge for e in section.shelves)
        if theory in ("coulomb", "trial_wedge") and lean.value <= STEEPEST_BATTER:
            lean = sheet.name("η", lean, Q.ANGLE, "Back of stem from vertical")
        else:
            lean = ZERO
        if lean is ZERO and slope.value > 0:
            top = sheet.name("h′_s", top + run * tan(slope), Q.LENGTH, "Up to the ground")
        foot = section.top_back + (0.0 if lean is ZERO else run.value)
        rise = top.value - self.body.site.fill.value
        return Plane(top, lean, slope, None, ZERO, tuple((x - foot, y + rise) for x, y in ground_line(wall, section)))

    def _elastic(self, sheet: Sheet, site: Site, plane: Plane) -> Iterator[tuple[Action, Load]]:
        """At their own distance from the stem, so those over the heel too."""
        levels = linspace(0, self.fill.value, SAMPLES + 1).tolist()
        for each in elastic.thrusts(sheet, site, replace(plane, top=self.fill)):
            runs = tuple((a, b, p, q) for (a, p), (b, q) in pairwise((y, each.pressure(y)) for y in levels))
            if any(run[2] for run in runs):
                yield each.load.action, Load(f"Load {each.load.number} on the ground", each.force, each.height, runs)

    def _on_top(self, worked: LoadCaseResult, sense: int) -> Iterator[Load]:
        way = 1 if sense == 1 else -1
        for load in worked.loads:
            force, factor = load.force, load.factor
            if force.action not in (Action.TOP_PERMANENT, Action.TOP_VARIABLE):
                continue
            if force.direction != "across":
                yield from self._vertical(worked, load, way)
                continue
            if way < 0 and force.action is Action.TOP_PERMANENT:
                factor = _pushing(worked, force.action, 1 if force.moment.value < 0 else -1)
            size = Term(0.0) if force.size is ZERO else factor * force.size
            yield point(force.label, size, self.height, factor * force.couple)

    def _vertical(self, worked: LoadCaseResult, load: Factored, way: int) -> Iterator[Load]:
        """What bends the stem of a vertical load on top. `way` is 1 for the most outwards, and −1 for the least."""
        section, wall, force, factor = self.body.section, worked.site.wall, load.force, load.factor
        down = force.size if force.direction == "down" else -force.size
        if force.direction == "up":
            lever = given(wall, "stem_bottom") / 2
            yield point("Lift on top, as a moment", Term(0.0), self.height, way * factor * force.size * lever)
        if (couple := down * or_zero(wall, "top_eccentricity")) is not ZERO:
            eases = couple.value * way < 0 and force.action is Action.TOP_PERMANENT
            couple = (worked.case.combination.on(force.action).favourable if eases else factor) * couple
            yield point(f"Moment of `{force.symbol}`", Term(0.0), self.height, couple)
        # The axis of a tapered stem leans, so a vertical load has a part across it. That of a stepped stem jumps.
        across = factor * down * ((section.back.run - section.front.run) / 2) / self.height
        if across.value * way > 0:
            yield point(f"`{force.symbol}` across the leaning axis", across, self.height)
        for below, lift in pairwise(lifts_of(wall)):
            shift = Term((below.thickness - lift.thickness) / (2 if wall.own(Fields).stem_taper == "back" else -2))
            if (couple := factor * down * shift).value * way > 0:
                yield point(f"Step under `{force.symbol}`", Term(0.0), Term(lift.start), couple)

    def _wind(self, worked: LoadCaseResult) -> Iterator[Load | None]:
        wall, start = worked.site.wall, self.fill.value
        for load in worked.loads:
            if load.force.action is Action.WIND:
                run = start, start + wall_loads.exposed(wall).value, wall.wind_pressure, wall.wind_pressure
                yield linear(load.force.name, load.factor if load.force.size.value > 0 else -load.factor, run)

    def _barrier(self, worked: LoadCaseResult) -> Load:
        wall, factor = worked.site.wall, worked.case.factor(Action.IMPACT)
        level, held = self.fill.value + wall.value("barrier_height"), self.held_at(worked)

        def force_at(at: float) -> Term:
            depth = level - max(at, held)
            return factor * wall_loads.spread_barrier_load(wall, Term(depth) if depth > 0 else ZERO)

        return Spreading(
            "Vehicle, spread at 45°", force_at(0.0), Term(level), ((level, level, 1.0, 1.0),), force_at=force_at
        )

    def _increment(self, sheet: Sheet, worked: LoadCaseResult, site: Site, plane: Plane) -> Load | None:
        """It is that of the wall's own state of the soil, even where the stem takes the static pressure at rest."""
        quake, factor, state = worked.case.combination.quake, worked.case.factor(Action.SEISMIC), id(worked.thrust)
        assert quake is not None
        if site.wall.seismic_pressure:
            top, foot = reported.ends(site.wall, reported.peak(Sheet(), self.body.site, self.body.plane))
            return linear("Seismic pressure `p_E`", factor, (-self.floor.value, self.fill.value, foot.value, top.value))
        static = self._static(sheet, worked, site, plane)
        key = "shaken", state, worked.kv.value
        shaken = self._once(key, lambda: seismic.shake(sheet, site, plane, static, worked.kh, worked.kv))
        added = self._once((id(shaken), quake), lambda: earthquake.increment(sheet, quake, shaken))
        size, level = factor * added * cos(shaken.lean), quake.height.term * plane.top
        return spread(f"Increment `{added.symbol}`", size, level, plane.top.value)

    def _inertia(self, sheet: Sheet, worked: LoadCaseResult, site: Site, plane: Plane) -> Iterator[Load | None]:
        quake, wall, factor = worked.case.combination.quake, site.wall, worked.case.factor(Action.SEISMIC)
        assert quake is not None
        share, lifts = factor * quake.inertia.term * worked.kh, lifts_of(wall)
        for lift in lifts:
            widths = lift.thickness, lift.thickness if lifts[1:] else wall.value("stem_top")
            gamma = given(wall, "masonry_gamma" if lift.is_masonry else "wall_gamma")
            name = f"lift {lift.number}" if lift.number else "the stem"
            yield linear(f"Inertia of {name}", share * gamma, (lift.start, lift.end, *widths))
        for load in wall_loads.vertical(wall):
            if load.size.value > 0 and not load.variable:
                yield point(f"Inertia of the {load.name.lower()}", share * load.size, self.height)
        drawn = self._once("drawn off", lambda: seismic.westergaard(sheet, site, worked.kh))
        if drawn and site.front_water:
            yield spread("Water drawn off `P_wE`", factor * drawn[0], drawn[1], site.front_water.value)
        pond = self._once("pond", lambda: seismic.westergaard_behind(sheet, site, plane, worked.kh))
        if pond and site.water:
            yield spread("Free water behind `P_bE`", factor * pond[0], pond[1], site.water.value)


def stem_of(analysis: LoadCaseAnalysis) -> Stem:
    """A propped wall's stem has been worked already, for the force in its prop."""
    return analysis.restraint if isinstance(analysis.restraint, Stem) else Stem(analysis.body)


def _pushing(worked: LoadCaseResult, action: Action, sense: int) -> Term:
    """The factor on a load that pushes, or where it only relieves, no more than 1."""
    pair = worked.case.combination.on(action)
    return pair.push.term if sense > 0 else pair.favourable


def _runs(strips: Sequence[Strip]) -> tuple[Run, ...]:
    def levels(strip: Strip) -> Sequence[float]:
        ends = strip.bottom.value, strip.top
        return ends if strip.middle is None else linspace(*ends, 9).tolist()

    return tuple((a, b, strip.at(a), strip.at(b)) for strip in strips for a, b in pairwise(levels(strip)))
