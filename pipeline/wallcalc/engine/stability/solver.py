"""Works a load case: its design soil, then its thrust, its factored forces and its base pressure."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from wallcalc.codes import Action
from wallcalc.engine import earthquake
from wallcalc.engine.earth import minimum_pressure, seismic, thrust
from wallcalc.engine.earth.diagram import Strip
from wallcalc.engine.earth.seismic import Shaken
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.engine.earthquake import Mass
from wallcalc.engine.forces import Force
from wallcalc.engine.geometry import design, weights
from wallcalc.engine.geometry.plane import theory
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.inputs import or_zero
from wallcalc.engine.stability import base, factored, free_body
from wallcalc.engine.stability.body import Body
from wallcalc.engine.stability.cases import LoadCase
from wallcalc.engine.stability.factored import Factored
from wallcalc.engine.stability.working import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.model.soil_rules import describes_ground
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term

T = TypeVar("T")
AS_GIVEN = (None, 1.0, 1.0)  # the state of a case that changes no strength and no load on the ground


@dataclass
class Solver:
    """Works cases on the sheets that it is given. What two cases share is worked once, and so printed once."""

    body: Body
    mass: Mass | None
    done: dict[Hashable, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.done["thrust", AS_GIVEN] = self.body.site, self.body.behind, self.body.pressures

    def know(self, shaken: Shaken) -> None:
        """The seismic thrust with `kv` and all else as given, which has been worked already."""
        self.done["shaken", AS_GIVEN, self.body.site.wall.kv] = shaken

    def _once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self.done:
            self.done[key] = work()
        found: T = self.done[key]
        return found

    def work(self, sheet: Sheet, case: LoadCase) -> LoadCaseResult:
        return self._once(case, lambda: self._work(sheet, case))

    def _work(self, sheet: Sheet, case: LoadCase) -> LoadCaseResult:
        body, combination = self.body, case.combination
        state = self._state(case)
        if (first := self.done.setdefault(("first", state), case)) is not case and state != AS_GIVEN:
            sheet.note(f"The soil and its thrust are as for {first.mention}.")
        site, behind, pressures = self._once(("thrust", state), lambda: self._thrust(sheet, case))
        minimum: tuple[Strip, ...] = ()
        raised: tuple[Force, ...] = ()
        if case.minimum:
            minimum, raised = self._once(("minimum", state), lambda: self._minimum(sheet, site, behind))
        toe, dug, buried = body.toe, body.site, site.wall.toe_soil or case.toe_soil
        if (overdig := combination.overdig) and (buried or site.wall.passive_fraction or describes_ground(site.wall)):
            dug = self._once(("dug", overdig), lambda: design.dug(sheet, body.site, *overdig))
            site = replace(site, embedment=dug.embedment, key_foot=dug.key_foot)
        if case.toe_soil or dug is not body.site:
            toe = self._once(("toe", overdig, buried), lambda: self._on_toe(sheet, dug, buried))
        forces = [*body.masses, *toe, *pressures, *raised, *filter(case.has, body.imposed)]

        kh = kv = ZERO
        cautions: tuple[str, ...] = ()
        if combination.quake and self.mass:
            kh, kv = or_zero(site.wall, "kh"), or_zero(site.wall, "kv")
            kv = -kv if case.sign < 0 else kv
            shaken = self._once(
                ("shaken", state, kv.value), lambda: seismic.shake(sheet, site, body.plane, behind, kh, kv)
            )
            forces += earthquake.forces(sheet, site, body.section, body.plane, combination.quake, shaken, self.mass, kh)
            cautions = shaken.cautions
        lift = combination.on(Action.SEISMIC).push.term * kv
        front_holds = site.front_water is not None and above(site.front_water, site.water or ZERO)
        loads = [Factored(force, factored.factor_on(force, combination, lift, front_holds)) for force in forces]
        loads = [load for load in loads if load.factor is not ZERO]
        totals = factored.add_up(sheet, body, loads, case.mark)
        width = body.section.base_width
        found = self._once(
            ("base", id(totals)),
            lambda: base.pressure(sheet, case.mark, width, totals.vertical, totals.resisting, totals.overturning),
        )
        return LoadCaseResult(case, site, width, behind, tuple(loads), totals, found, kh, kv, cautions, minimum)

    def _on_toe(self, sheet: Sheet, site: Site, with_soil: bool) -> tuple[Force, ...]:
        return tuple(factored.as_listed(self.body, weights.on_toe(sheet, site, self.body.section, with_soil)))

    def _minimum(self, sheet: Sheet, site: Site, behind: Thrust) -> tuple[tuple[Strip, ...], tuple[Force, ...]]:
        section, plane = self.body.section, self.body.plane
        added = minimum_pressure.added(sheet, site, plane, behind.diagram, behind.water_strips, behind.lean)
        return added.strips, tuple(free_body.minimum_thrust(sheet, section, plane, added.whole, behind.lean))

    def _state(self, case: LoadCase) -> tuple[Hashable, float, float]:
        """What decides the thrust: the strengths, and the ratios of those loads on the ground that it takes in."""
        permanent, variable = self._ratio(case, Action.PERMANENT), self._ratio(case, Action.VARIABLE)
        return case.combination.strengths, permanent.value, variable.value

    def _ratio(self, case: LoadCase, action: Action) -> Term:
        site = self.body.site
        uniform = site.wall.dead_surcharge if action is Action.PERMANENT else site.wall.surcharge or site.pushed.value
        in_wedge = theory(site.wall) == "trial_wedge" or case.combination.quake
        return case.ratio(action) if uniform or (in_wedge and any(e.action is action for e in site.loads)) else ONE

    def _thrust(self, sheet: Sheet, case: LoadCase) -> tuple[Site, Thrust, tuple[Force, ...]]:
        body, site = self.body, self.body.site
        if strengths := case.combination.strengths:
            site = self._once(strengths, lambda: design.weakened(sheet, body.site, strengths))
        ratios = [self._ratio(case, action) for action in (Action.PERMANENT, Action.VARIABLE)]
        if any(ratio.op for ratio in ratios) and case.combination.on(Action.EARTH).push.term is not ONE:
            sheet.note("Loads on the ground are scaled so that the factor on earth pressure brings them to their own.")
        site = design.loaded(sheet, site, *ratios)
        behind = thrust.brief(sheet, site, body.plane, known=body.behind)
        return site, behind, tuple(free_body.pressures(sheet, site, body.section, body.plane, behind))

    def passive(self, sheet: Sheet, worked: LoadCaseResult) -> Term:
        """The whole passive resistance of the soil in front, in this case."""
        site, front = worked.site, self.body.front
        if front is None or not site.wall.passive_fraction or not above(site.embedment, site.key_foot):
            return ZERO
        dug = site.embedment is not self.body.site.embedment or site.key_foot is not self.body.site.key_foot
        if worked.case.combination.strengths or dug:
            front = thrust.front_brief(sheet, site, known=front)
        if worked.kh is ZERO and worked.kv is ZERO:
            return front.soil.force
        share = seismic.passive_share(sheet, site, worked.kh, worked.kv)
        return sheet.name("P_pd", share * front.soil.force, Q.FORCE, "Passive, in the earthquake")
