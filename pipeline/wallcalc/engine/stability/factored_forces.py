"""One load case of a wall on a base: its design soil, its thrust, its factored forces and its base pressure."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, Protocol, TypeVar

from wallcalc.codes import Action
from wallcalc.codes.code import VARIABLE
from wallcalc.engine import earthquake, wall_loads
from wallcalc.engine.earth import minimum_pressure, seismic, thrust
from wallcalc.engine.earth.diagram import Strip
from wallcalc.engine.earth.seismic import Shaken
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.engine.earthquake import Mass
from wallcalc.engine.forces import SURCHARGE, Force
from wallcalc.engine.geometry import design, weights
from wallcalc.engine.geometry.section import Tilt
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.inputs import subscripted
from wallcalc.engine.stability import base_pressure, free_body
from wallcalc.engine.stability.base_pressure import Base
from wallcalc.engine.stability.cases import FootingCase
from wallcalc.engine.stability.free_body import FRONT_WATER, GROUPS, Entry, FreeBody, Totals
from wallcalc.model import Quantity as Q
from wallcalc.model.soil_rules import describes_ground
from wallcalc.sheet.sheet import Column, Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, cos, sin, total

COLUMNS = (
    Column("Force", width=0.85),
    Column("Factored force", Q.FORCE, worked=True, width=1.5),
    Column("Factored moment", Q.MOMENT, worked=True, width=1.5),
)
MOST_SUMMED = 4  # forces to a row
AS_GIVEN = (None, 1.0, 1.0, False)  # the `_state` of a case that changes no strength and no load on the ground
T = TypeVar("T")


@dataclass(slots=True)
class Factored:
    force: Force
    factor: Term


def factor_on(force: Force, case: FootingCase, site: Site, lift: Term) -> Term:
    """The factor on one force. `lift` is `kv` times the factor on the earthquake."""
    pair = case.combination.on(force.action)
    if force.action is Action.SEISMIC:
        return pair.push.term
    if force.direction == "down" and force.action in (Action.WATER, Action.EARTH):
        return (pair.push if force.size.value < 0 else pair.weight).term  # under an overhang, a thrust lifts
    if force.direction == "down":
        # The earthquake is a load of its own on the whole of a permanent weight: 0.9D − E, and not 0.9(D − E).
        return pair.weight.term * (1 - lift) if force.action in VARIABLE else pair.weight.term - lift
    if force.symbol == FRONT_WATER:
        return case.front_water_factor(site)
    inward = force.size.value < 0 or force.couple.value < 0
    return pair.favourable if inward and not force.variable else pair.push.term


def add_up(sheet: Sheet, body: FreeBody, loads: Sequence[Factored], mark: str) -> Totals:
    """Total the factored forces. Those in the table of unfactored forces are taken from it, and not worked again."""
    listed = {_key(force) for force in body.tabulated}
    old: list[Factored] = []
    new: list[Factored] = []
    for load in loads:
        (old if _key(load.force) in listed else new).append(load)
    unchanged = len(old) == len(body.tabulated) and all(load.factor is ONE for load in loads)
    if unchanged and all(load.force.direction == "down" for load in new):
        return _with_weights(sheet, body.totals, [load.force for load in new], mark)
    entries = []
    for direction in GROUPS:
        found = list(_rows([load for load in old if load.force.direction == direction]))
        found += [_own_row(load) for load in new if load.force.direction == direction]
        for label, size, moment in found:
            entries.append(Entry(direction, size, moment, [label, None if size is ZERO else size, moment]))
    caption = f"Forces and their moments about the toe, from those of Table {body.table}"
    return free_body.tabulate(sheet, caption, COLUMNS, entries, mark)


def _on_tilted_base(sheet: Sheet, tilt: Tilt, totals: Totals, loads: Sequence[Factored], mark: str) -> Totals:
    """The forces normal to the base and along it, and their moments about a toe that stands above y = 0."""

    def step(symbol: str, term: Term, quantity: Q, description: str) -> Term:
        return sheet.step(subscripted(symbol, mark), term, quantity, description)

    v, h, alpha = totals.vertical, totals.horizontal, tilt.angle
    normal = step("N", v * cos(alpha) + h * sin(alpha), Q.FORCE, "Normal to the tilted base")
    along = step("T", h * cos(alpha) - v * sin(alpha), Q.FORCE, "Along it, towards the toe")
    overturning = step("M_Ot", totals.overturning - h * tilt.toe_level, Q.MOMENT, "Overturning, about the raised toe")
    own = (each for each in loads if each.force.block and each.force.action in (Action.WALL, Action.SOIL))
    weight = Term(sum(each.factor.value * each.force.size.value for each in own))
    return replace(totals, vertical=normal, horizontal=along, overturning=overturning, downhill=weight * sin(alpha))


def as_listed(body: FreeBody, forces: Iterable[Force]) -> list[Force]:
    """A force that has come out as in the table of unfactored forces is that one, with its number."""
    listed = {_key(force): force for force in body.tabulated}
    return [listed.get(_key(force), force) for force in forces]


def _key(force: Force) -> tuple[str, str, float, float]:
    return force.name, force.symbol, force.size.value, force.moment.value


def _with_weights(sheet: Sheet, totals: Totals, added: Sequence[Force], mark: str) -> Totals:
    """The unfactored totals with a few more weights, which is shorter than a new table."""
    if not added:
        return totals
    sizes = [sheet.name(_symbol(force), force.size, Q.FORCE, _described(force)) for force in added]
    vertical = sheet.step(subscripted("V", mark), totals.vertical + total(sizes), Q.FORCE, "Net vertical force")
    resisting = totals.resisting + total(size * force.arm for size, force in zip(sizes, added, strict=True))
    resisting = sheet.step(subscripted("M_R", mark), resisting, Q.MOMENT, "Resisting moment")
    downward = totals.downward + total(sizes)
    return Totals(vertical, totals.horizontal, resisting, totals.overturning, downward, totals.uplift)


def _symbol(force: Force) -> str:
    return f"W_{force.block.number}" if force.block and force.action is Action.SOIL else force.symbol or "W_Q"


def _described(force: Force) -> str:
    return f"{force.label}, load {force.block.number}" if force.block else force.name


def _rows(loads: Sequence[Factored]) -> Iterator[tuple[str, Term, Term]]:
    """Numbered weights of one kind share a row."""
    for _, run in groupby(loads, _kind):
        alike = list(run)
        for start in range(0, len(alike), MOST_SUMMED):
            forces, factor = [load.force for load in alike[start : start + MOST_SUMMED]], alike[0].factor
            size = total(Term(force.size.value) for force in forces if force.size is not ZERO)
            yield _label(forces), factor * size, factor * total(Term(force.moment.value) for force in forces)


def _kind(load: Factored) -> object:
    return (load.force.action, load.factor.value) if load.force.block else load.force.label


def _label(forces: Sequence[Force]) -> str:
    numbers = [force.block.number for force in forces if force.block]
    if len(numbers) < 2:
        return forces[0].numbered
    whole = numbers[-1] - numbers[0] == len(numbers) - 1
    return f"{f'{numbers[0]}–{numbers[-1]}' if whole else ', '.join(map(str, numbers))}\u2002{forces[0].action.value}"


def _own_row(load: Factored) -> tuple[str, Term, Term]:
    force = load.force
    size = load.factor * force.size
    return force.numbered, size, (ZERO if size is ZERO else Term(size.value)) * force.arm + load.factor * force.couple


@dataclass(slots=True)
class LoadCaseResult:
    """What the checks of stability and the design of the concrete read of one load case."""

    case: FootingCase
    site: Site  # with the case's strengths, loads on the ground and level in front
    width: Term
    thrust: Thrust  # of soil and water, before the factor on earth pressure
    loads: tuple[Factored, ...]
    totals: Totals
    base: Base
    kh: Term
    kv: Term
    cautions: tuple[str, ...]
    minimum: tuple[Strip, ...] = ()  # what the minimum pressure adds to the diagram of `thrust`

    @property
    def propped(self) -> bool:
        return any(load.force.action is Action.PROP for load in self.loads)

    @property
    def water_uplift(self) -> Term:
        lifting = [load for load in self.loads if load.force.direction == "up"]
        if all(load.force.action is Action.WATER for load in lifting):
            return self.totals.uplift
        sizes = (load.factor * load.force.size for load in lifting if load.force.action is Action.WATER)
        return sum((Term(size.value) for size in sizes), ZERO)


class Restraint(Protocol):
    def reactions(self, sheet: Sheet, worked: LoadCaseResult) -> Iterable[Factored]:
        """The forces of the props in a case whose other forces are known. Its totals and base are not yet."""


@dataclass
class LoadCaseAnalysis:
    """Calculates load cases on the sheets that it is given. What two share is calculated once, and so printed once."""

    body: FreeBody
    mass: Mass | None
    restraint: Restraint | None = None
    done: dict[Hashable, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.done["thrust", AS_GIVEN] = self.body.site, self.body.behind, self.body.pressures

    def reuse_seismic_thrust(self, shaken: Shaken) -> None:
        """Take the seismic thrust of the wall as given, which has been printed already."""
        self.done["shaken", AS_GIVEN, self.body.site.wall.kv] = shaken

    def _once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self.done:
            self.done[key] = work()
        found: T = self.done[key]
        return found

    def result(self, sheet: Sheet, case: FootingCase) -> LoadCaseResult:
        return self._once(case, lambda: self._calculate(sheet, case))

    def _calculate(self, sheet: Sheet, case: FootingCase) -> LoadCaseResult:
        body, combination = self.body, case.combination
        state = self._state(case)
        if (first := self.done.setdefault(("first", state), case)) is not case and state != AS_GIVEN:
            sheet.note(f"The soil and its thrust are as for {first.mention}.")
        site, behind, pressures = self._once(("thrust", state), lambda: self._thrust(sheet, case))
        minimum: tuple[Strip, ...] = ()
        raised: tuple[Force, ...] = ()
        if case.minimum:
            minimum, raised = self._once(("minimum", state), lambda: self._minimum(sheet, site, behind))
        toe, dug, buried = body.toe, body.counted, site.wall.toe_soil or case.toe_soil
        if (overdig := combination.overdig) and (buried or site.wall.passive_fraction or describes_ground(site.wall)):
            dug = self._once(("dug", overdig), lambda: design.dug(sheet, body.counted, *overdig))
        if dug is not body.site:
            site = replace(site, embedment=dug.embedment, key_foot=dug.key_foot)
        if case.toe_soil and body.counted is not body.site:  # soil that is ignored is still there to do harm
            toe = self._once("whole toe", lambda: self._on_toe(sheet, body.site, True))
        elif case.toe_soil or dug is not body.counted:
            toe = self._once(("toe", overdig, buried), lambda: self._on_toe(sheet, dug, buried))
        forces = [*body.masses, *toe, *pressures, *raised, *(each for each in body.imposed if case.has(each.variable))]

        if case.staged:
            forces = [each for each in forces if each.action not in (Action.TOP_PERMANENT, Action.TOP_VARIABLE)]
        if combination.impact:
            forces.append(self._once("impact", lambda: wall_loads.impact(sheet, body.site, body.section)))
        kh, kv = case.seismic_coefficients(site.wall) if self.mass else (ZERO, ZERO)
        cautions: tuple[str, ...] = ()
        if combination.quake and self.mass:
            shaken = self._once(
                ("shaken", state, kv.value), lambda: seismic.shake(sheet, site, body.plane, behind, kh, kv)
            )
            forces += earthquake.forces(sheet, site, body.section, body.plane, combination.quake, shaken, self.mass, kh)
            cautions = shaken.cautions
        lift = case.factor(Action.SEISMIC) * kv
        loads = [Factored(force, factor_on(force, case, site, lift)) for force in forces]
        loads = [load for load in loads if load.factor is not ZERO]
        width = body.section.base_width
        if self.restraint and not case.staged:
            unknown = body.totals, Base(case.mark, ZERO)
            free = LoadCaseResult(case, site, width, behind, tuple(loads), *unknown, kh, kv, cautions, minimum)
            loads += self.restraint.reactions(sheet, free)
        totals = add_up(sheet, body, loads, case.mark)
        if (
            self.restraint and abs(totals.horizontal.value) < 1e-9 * totals.downward.value
        ):  # a slab leaves only rounding
            totals.horizontal = Term(0.0, totals.horizontal.symbol, Q.FORCE)
        if tilt := body.section.tilt:
            totals, width = _on_tilted_base(sheet, tilt, totals, loads, case.mark), tilt.width
        moments = totals.vertical, totals.resisting, totals.overturning
        found = self._once(("base", id(totals)), lambda: base_pressure.pressure(sheet, case.mark, width, *moments))
        return LoadCaseResult(case, site, width, behind, tuple(loads), totals, found, kh, kv, cautions, minimum)

    def _on_toe(self, sheet: Sheet, site: Site, with_soil: bool) -> tuple[Force, ...]:
        return tuple(as_listed(self.body, weights.on_toe(sheet, site, self.body.section, with_soil)))

    def _minimum(self, sheet: Sheet, site: Site, behind: Thrust) -> tuple[tuple[Strip, ...], tuple[Force, ...]]:
        section, plane = self.body.section, self.body.plane
        added = minimum_pressure.added(sheet, site, plane, behind.diagram, behind.water_strips, behind.lean)
        return added.strips, tuple(free_body.minimum_thrust(sheet, section, plane, added.whole, behind.lean))

    def _state(self, case: FootingCase) -> tuple[Hashable, float, float, bool]:
        """What decides the thrust: the strengths, and the ratios of those loads on the ground that it takes in."""
        permanent, variable = self._ratio(case, Action.PERMANENT), self._ratio(case, Action.VARIABLE)
        return case.combination.strengths, permanent.value, variable.value, self._yields(case)

    def _yields(self, case: FootingCase) -> bool:
        """Whether soil that is otherwise at rest becomes active, as the wall has no prop yet.

        It stays at rest, which is safe, unless friction angles alone give its active pressure.
        """
        wall = self.body.site.wall
        plain = not wall.ground and all(
            each.phi and not (each.c or each.ka or each.fluid_pressure) for each in wall.layers
        )
        return case.staged and wall.state == "at_rest" and plain and abs(wall.slope) < min(self._frictions(case))

    def _frictions(self, case: FootingCase) -> Iterable[float]:
        site, strengths = self.body.site, case.combination.strengths
        return (soil.phi.value for soil in (design.weakened(Sheet(), site, strengths) if strengths else site).soils)

    def _ratio(self, case: FootingCase, action: Action) -> Term:
        """What multiplies the loads of this action that the soil's thrust takes in.

        A uniform surcharge is always among them. Line, strip and point loads are too, in a trial wedge or an
        earthquake. The variable ones all come and go with the surcharge.
        """
        site = self.body.site
        uniform = site.wall.dead_surcharge if action is Action.PERMANENT else site.wall.surcharge or site.pushed.value
        in_wedge = site.wall.theory == "trial_wedge" or case.combination.quake
        if not (uniform or (in_wedge and any(each.action is action for each in site.loads))):
            return ONE
        return ZERO if action is Action.VARIABLE and not case.has(SURCHARGE) else case.ratio(action)

    def _thrust(self, sheet: Sheet, case: FootingCase) -> tuple[Site, Thrust, tuple[Force, ...]]:
        body, site = self.body, self.body.site
        if strengths := case.combination.strengths:
            site = self._once(strengths, lambda: design.weakened(sheet, body.site, strengths))
        ratios = [self._ratio(case, action) for action in (Action.PERMANENT, Action.VARIABLE)]
        if any(ratio.op for ratio in ratios) and case.factor(Action.EARTH) is not ONE:
            sheet.note("Loads on the ground are scaled so that the factor on earth pressure brings them to their own.")
        site = design.loaded(sheet, site, *ratios)
        if self._yields(case):
            sheet.note("With no prop the wall can move, so the soil is active, by Rankine's theory.")
            site = replace(site, wall=site.wall.model_copy(update={"state": "active", "method": "rankine"}))
        behind = thrust.brief(sheet, site, body.plane, known=body.behind)
        return site, behind, tuple(free_body.pressures(sheet, site, body.section, body.plane, behind))

    def passive(self, sheet: Sheet, result: LoadCaseResult) -> Term:
        """The whole passive resistance of the soil in front, in this case."""
        site, front = result.site, self.body.front
        if front is None or not site.wall.passive_fraction or not above(site.embedment, site.key_foot):
            return ZERO
        dug = site.embedment is not self.body.counted.embedment or site.key_foot is not self.body.counted.key_foot
        if result.case.combination.strengths or dug:
            front = thrust.front_brief(sheet, site, known=front)
        if result.kh is ZERO and result.kv is ZERO:
            return front.soil.force
        share = seismic.passive_share(sheet, site, result.kh, result.kv)
        return sheet.name("P_pd", share * front.soil.force, Q.FORCE, "Passive, in the earthquake")
