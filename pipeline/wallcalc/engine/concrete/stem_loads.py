"""The loads on a stem: the pressures over its own height, what stands on it, and its inertia."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, TypeVar

from numpy import linspace

from wallcalc.codes import Action
from wallcalc.engine import earthquake
from wallcalc.engine.beam import Run
from wallcalc.engine.concrete.loading import Load, linear, point, spread
from wallcalc.engine.earth import elastic, minimum_pressure, seismic, thrust
from wallcalc.engine.earth.diagram import Strip
from wallcalc.engine.geometry.plane import STEEPEST_BATTER, Plane, ground_line, theory
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.engine.stability.free_body import FRONT_WATER, FreeBody
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, arctan, cos, tan

T = TypeVar("T")
SAMPLES = 32  # straight lines that stand for the curve of an elastic load


@dataclass
class Stem:
    """Levels are heights above the top of the base. What two cases share is worked once, and so printed once."""

    body: FreeBody
    done: dict[Hashable, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.floor = self.body.section.back.floor
        self.height = Term((self.body.site.height - self.floor).value, "h_s", Q.LENGTH)

    def _once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self.done:
            self.done[key] = work()
        found: T = self.done[key]
        return found

    def may_reverse(self, worked: LoadCaseResult) -> bool:
        """Whether anything bends the stem towards the soil, in a case with the least that bends it outwards."""
        site, case = worked.site, worked.case
        if "drives" in case.arrangement.present or case.combination.quake:
            return False
        behind = max(self.floor, site.water or ZERO, key=lambda level: level.value)
        flooded = site.front_water is not None and above(site.front_water, behind)
        return flooded or any(load.moment.value < 0 for load in self._on_top(worked, -1))

    def loads(self, sheet: Sheet, worked: LoadCaseResult, sense: int) -> Iterator[Load | None]:
        combination, state = worked.case.combination, id(worked.thrust)
        plane = self._once("plane", lambda: self._plane(sheet))
        site = self._once(("site", state), lambda: self._raised(worked.site))
        static = self._once(("thrust", state), lambda: thrust.brief(sheet, site, plane, known=worked.thrust))
        if (soil := static.soil).force.value > 0:
            runs = _runs(static.diagram.strips)
            runs += tuple((y.value, y.value, force.value, force.value) for y, force in static.diagram.points)
            size = _pushing(worked, Action.EARTH, sense) * soil.force * cos(static.lean)
            yield Load(f"Soil `{soil.force.symbol}`", size, soil.moment / soil.force, runs)
        if worked.case.minimum:
            diagrams = static.diagram, static.water_strips, static.lean
            added = self._once(("minimum", state), lambda: minimum_pressure.added(sheet, site, plane, *diagrams))
            if (force := added.whole.force).value > 0:
                size, arm = _pushing(worked, Action.EARTH, sense) * force * cos(static.lean), added.whole.moment / force
                yield Load(f"Minimum pressure `{force.symbol}`", size, arm, _runs(added.strips))
        wet = combination.on(Action.WATER).push.term
        if (water := static.water).force.value > 0:
            runs = _runs(static.water_strips)
            yield Load(f"Water `{water.force.symbol}`", wet * water.force, water.moment / water.force, runs)
        if site.front_water is not None and (head := site.front_water.value) > 0:
            holding = next(load.factor for load in worked.loads if load.force.symbol == FRONT_WATER)
            yield linear("Water in front", -(holding if sense > 0 else wet) * site.gamma_w, (0.0, head, head, 0.0))
        for action, load in self._once("elastic", lambda: list(self._elastic(sheet, plane))):
            if action is Action.PERMANENT or "drives" in worked.case.arrangement.present:
                yield replace(load, force=_pushing(worked, action, sense) * load.force)
        yield from self._on_top(worked, sense)
        if combination.quake:
            key = "shaken", state, worked.kv.value
            shaken = self._once(key, lambda: seismic.shake(sheet, site, plane, static, worked.kh, worked.kv))
            yield from self._in_earthquake(sheet, worked, site, plane, shaken)

    def _raised(self, site: Site) -> Site:
        def lowered(level: Term | None) -> Term | None:
            return None if level is None else level - self.floor

        return replace(
            site,
            height=self.height,
            embedment=site.embedment - self.floor if above(site.embedment, self.floor) else ZERO,
            soils=tuple(replace(s, top=s.top - self.floor.value, bottom=lowered(s.bottom)) for s in site.soils),
            water=lowered(site.water),
            front_water=lowered(site.front_water),
            key_foot=ZERO,
        )

    def _plane(self, sheet: Sheet) -> Plane:
        """The back face, or for Rankine's theory and at rest the vertical plane through its foot."""
        wall, section, slope = self.body.site.wall, self.body.section, self.body.plane.slope
        run, top = section.back.run, self.height
        lean = ZERO if run is ZERO else arctan(run / top)
        if theory(wall) in ("coulomb", "trial_wedge") and lean.value <= STEEPEST_BATTER:
            lean = sheet.name("η", lean, Q.ANGLE, "Back of stem from vertical")
        else:
            lean = ZERO
            if slope.value > 0:
                top = sheet.name("h′_s", top + run * tan(slope), Q.LENGTH, "Up to the ground")
        foot = section.top_back + (0.0 if lean is ZERO else run.value)
        rise = top.value - self.body.site.height.value
        return Plane(top, lean, slope, None, ZERO, tuple((x - foot, y + rise) for x, y in ground_line(wall, section)))

    def _elastic(self, sheet: Sheet, plane: Plane) -> Iterator[tuple[Action, Load]]:
        """At their own distance from the stem, so those over the heel too."""
        levels = linspace(0, self.height.value, SAMPLES + 1).tolist()
        for each in elastic.thrusts(sheet, self.body.site, replace(plane, top=self.height)):
            runs = tuple((a, b, p, q) for (a, p), (b, q) in pairwise((y, each.pressure(y)) for y in levels))
            if any(run[2] for run in runs):
                yield each.load.action, Load(f"Load {each.load.number} on the ground", each.force, each.height, runs)

    def _on_top(self, worked: LoadCaseResult, sense: int) -> Iterator[Load]:
        section, wall = self.body.section, worked.site.wall
        for load in worked.loads:
            force, factor = load.force, load.factor
            if force.action not in (Action.TOP_PERMANENT, Action.TOP_VARIABLE):
                continue
            if force.direction == "across":
                if sense < 0 and force.action is Action.TOP_PERMANENT:
                    factor = _pushing(worked, force.action, 1 if force.moment.value < 0 else -1)
                size = Term(0.0) if force.size is ZERO else factor * force.size
                yield point(force.label, size, self.height, factor * force.couple)
                continue
            if force.direction == "up":
                lever = given(wall, "stem_bottom") / 2
                yield point("Lift on top, as a moment", Term(0.0), self.height, sense * factor * force.size * lever)
            # The axis of a tapered stem leans, so a vertical load has a part across it.
            offset = (section.back.run - section.front.run) / 2
            across = factor * force.size * (offset if force.direction == "down" else -offset) / self.height
            if across.value * sense > 0:
                yield point("`V_t` across the leaning axis", across, self.height)

    def _in_earthquake(
        self, sheet: Sheet, worked: LoadCaseResult, site: Site, plane: Plane, shaken: seismic.Shaken
    ) -> Iterator[Load | None]:
        combination, wall, height = worked.case.combination, site.wall, self.height
        factor, quake = combination.on(Action.SEISMIC).push.term, combination.quake
        assert quake is not None
        added = self._once((id(shaken), quake), lambda: earthquake.increment(sheet, quake, shaken))
        size, level = factor * added * cos(shaken.lean), quake.height.term * plane.top
        yield spread(f"Increment `{added.symbol}`", size, level, plane.top.value)
        share = factor * quake.inertia.term * worked.kh
        widths = wall.value("stem_bottom"), wall.value("stem_top")
        yield linear("Inertia of the stem", share * given(wall, "wall_gamma"), (0.0, height.value, *widths))
        if wall.top_vertical > 0 and wall.top_vertical_action == "permanent":
            yield point("Inertia of the load on top", share * given(wall, "top_vertical"), height)
        drawn = self._once("drawn off", lambda: seismic.westergaard(sheet, site, worked.kh))
        if drawn and site.front_water:
            yield spread("Water drawn off `P_wE`", factor * drawn[0], drawn[1], site.front_water.value)
        pond = self._once("pond", lambda: seismic.westergaard_behind(sheet, site, plane, worked.kh))
        if pond and site.water:
            yield spread("Free water behind `P_bE`", factor * pond[0], pond[1], site.water.value)


def _pushing(worked: LoadCaseResult, action: Action, sense: int) -> Term:
    """The factor on a load that pushes, or where it only relieves, no more than 1."""
    pair = worked.case.combination.on(action)
    return pair.push.term if sense > 0 else pair.favourable


def _runs(strips: Sequence[Strip]) -> tuple[Run, ...]:
    def levels(strip: Strip) -> Sequence[float]:
        ends = strip.bottom.value, strip.top
        return ends if strip.middle is None else linspace(*ends, 9).tolist()

    return tuple((a, b, strip.at(a), strip.at(b)) for strip in strips for a, b in pairwise(levels(strip)))
