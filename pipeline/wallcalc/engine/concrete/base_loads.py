"""The loads on the toe, the heel and the key, from the factored forces of the whole wall."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

from wallcalc.codes import Action
from wallcalc.engine.beam import Run
from wallcalc.engine.concrete.loading import Load, linear, point, spread
from wallcalc.engine.forces import Force
from wallcalc.engine.geometry import polygon
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.base_pressure import FLOATS
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.engine.stability.free_body import FreeBody
from wallcalc.engine.views import Point
from wallcalc.model import Quantity as Q
from wallcalc.model.rules import TOLERANCE
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, total

Shape = list[tuple[Term, Run]]  # each run with what multiplies its ordinates


@dataclass
class Ledge:
    """The toe or the heel. `way` is −1 for the toe, which reaches towards −x and is bent by upward loads."""

    body: FreeBody
    root: float
    way: int
    length: float
    _shapes: dict[int, tuple[Force, Shape]] = field(default_factory=dict)

    def loads(self, worked: LoadCaseResult, sense: int) -> Iterator[Load | None]:
        """With no base pressure to be had, what would relieve the main bars is left out."""
        for load in (*self._weights(worked), *self._ground(worked)):
            if load and not (worked.base.collapse and sense > 0 > load.force.value):
                yield load
        if sense < 0 and self._key_reach > TOLERANCE:
            # The soil pushes the key backwards, which only ever relieves the main bars.
            key, wall = list(on_key(self.body, worked)), self.body.site.wall
            lever = given(wall, "base_thickness") / 2
            turning = total(Term(load.force.value) * (Term(load.arm.value) + lever) for load in key if load)
            yield point("Moment from the key", Term(0.0), Term(self._key_reach), -turning)

    def senses(self, worked: LoadCaseResult) -> tuple[int, ...]:
        """−1 is tried where other loads than the main bars' own are worst for the other face."""
        return (1, -1) if worked.base.collapse or self._key_reach > TOLERANCE else (1,)

    @property
    def _key_reach(self) -> float:
        key = self.body.section.key
        return self._along((key[0] + key[1]) / 2) if key else 0.0

    def _along(self, x: float) -> float:
        return self.way * (x - self.root)

    def _down(self, term: Term) -> Term:
        return term if self.way > 0 else -term

    def _weights(self, worked: LoadCaseResult) -> Iterator[Load | None]:
        for load in worked.loads:
            force = load.force
            if force.direction == "across":
                continue
            factor = self._down(load.factor if force.direction == "down" else -load.factor)
            if id(force) not in self._shapes:
                self._shapes[id(force)] = force, self._shape(force)
            if shape := self._shapes[id(force)][1]:
                yield from (linear(force.numbered, factor * unit, run) for unit, run in shape)
            elif (arm := self._along(force.arm.value)) > -TOLERANCE:
                yield point(force.numbered, factor * Term(force.size.value), Term(max(arm, 0.0)))

    def _shape(self, force: Force) -> Shape:
        """Empty for a concentrated force."""
        size, block, width = force.size.value, force.block, self.body.section.base_width.value
        if block and block.material != "surcharge":
            area = polygon.area(block.corners)
            return [(Term(size / area), self._placed(run)) for run in _depths(block.corners)] if area else []
        if force.symbol in ("U_heel", "U_toe"):
            ends = (0.0, 2 * size / width) if force.symbol == "U_heel" else (2 * size / width, 0.0)
            return [(ONE, self._placed((0.0, width, *ends)))]
        half = max(x for x, _ in block.corners) - force.arm.value if block else 0.0
        for each in self.body.site.loads:
            if each.kind == "strip" and force.symbol == f"W_L{each.number}":
                half = force.arm.value - self.body.section.top_back - each.offset.value
        if half <= TOLERANCE:
            return []
        return [(ONE, self._placed((force.arm.value - half, force.arm.value + half, size / half / 2, size / half / 2)))]

    def _ground(self, worked: LoadCaseResult) -> Iterator[Load | None]:
        base, width = worked.base, worked.width.value
        if diagram := base.view(width).diagram:
            (start, first), (end, last) = diagram
            run = self._placed((start, end, first, last))
            yield linear("Base pressure", self._down(-ONE), run, partial(self._pressure, worked))
        elif base.collapse != FLOATS and base.eccentricity and base.eccentricity.value * self.way < 0:
            yield point(f"`{base.vertical.symbol}` at the tip", self._down(-base.vertical), Term(self.length))

    def _pressure(self, worked: LoadCaseResult, sheet: Sheet, at: float) -> Term:
        base, x = worked.base, Term(self.root + self.way * at, "x", Q.LENGTH)
        assert base.toe and base.heel
        if base.heel is ZERO:
            pressure = base.toe * (base.contact - x) / base.contact
        elif base.toe is ZERO:
            pressure = base.heel * (base.contact - worked.width + x) / base.contact
        else:
            pressure = base.toe + (base.heel - base.toe) * x / base.contact
        return sheet.next("q", pressure, Q.PRESSURE, f"Base pressure at `x` = {x.digits()}")

    def _placed(self, run: Run) -> Run:
        """A run in x, in distances from this member's root."""
        (start, first), (end, last) = sorted(((self._along(run[0]), run[2]), (self._along(run[1]), run[3])))
        return start, end, first, last


def _depths(corners: Sequence[Point]) -> Iterator[Run]:
    """The vertical depth of a polygon, between the x of each corner and the next."""
    edges = list(pairwise([*corners, corners[0]]))
    for left, right in pairwise(sorted({x for x, _ in corners})):
        middle, depths = (left + right) / 2, [0.0, 0.0]
        for (x0, y0), (x1, y1) in edges:
            if (x0 < middle) != (x1 < middle):
                for n, x in enumerate((left, right)):
                    depths[n] += (y0 + (y1 - y0) * (x - x0) / (x1 - x0)) * (1 if x1 > x0 else -1)
        yield left, right, abs(depths[0]), abs(depths[1])


def on_key(body: FreeBody, worked: LoadCaseResult) -> Iterator[Load | None]:
    """The whole passive pressure over the key's depth, but no more than the wall's whole horizontal force."""
    depth, driving = given(body.site.wall, "key_depth"), worked.totals.horizontal
    factor, passive = worked.case.combination.on(Action.EARTH).push.term, []
    for strip in body.front.diagram.strips if body.front else ():
        top, bottom = strip.top, strip.bottom.value
        passive.append(linear("Passive pressure", factor, (-top, -bottom, strip.at(top), strip.at(bottom))))
    loads = [load for load in passive if load]
    whole = sum(load.force.value for load in loads)
    if loads and not 0 < driving.value < whole:
        yield from loads
    else:
        yield spread("Whole horizontal force", Term(abs(driving.value)), 2 * depth / 3, depth.value)
