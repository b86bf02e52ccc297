"""The stem as a beam between its foot and its prop, and the forces in the prop and in any slab at the base."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from wallcalc.codes import Action
from wallcalc.codes.references import Reference
from wallcalc.engine.beam import Support, rectangle, trapezoid
from wallcalc.engine.concrete.loading import Load, from_tip, point
from wallcalc.engine.concrete.stem_loads import SWAPPED, Stem
from wallcalc.engine.forces import Force
from wallcalc.engine.inputs import subscripted
from wallcalc.engine.stability.factored_forces import Factored, LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.model.stem_wall import lifts_of
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, total

ELASTIC = Reference(
    "Propped cantilever", "The elastic beam with one end fixed and one support rigid, by compatibility."
)
COLUMNS = (
    Column("Load", width=1.2),
    Column("Factored force `P`", Q.FORCE, worked=True, width=1.5),
    Column("Height `y`", Q.LENGTH),
    Column("Share `k`", Q.NUMBER),
    Column("`k P`", Q.FORCE),
)
PINNED = "The foot is pinned, so a force at the height `y` gives the prop the share `k` = `y`/`L`."
COUPLES = {False: " A moment `M` on top gives it `M`/`L`.", True: " A moment `M` on top gives it 3`M`/(2`L`)."}
FIXED = (
    "The foot is fixed. A force at the height `y` gives the prop the share `k` = `y`²(3`L` − `y`)/(2`L`³), or "
    "(3`y` − `L`)/(2`L`) above the prop. Over the whole span that comes to 3/8 of a uniform load and 1/5 of a triangle."
)
STEPPED = (
    "The foot is fixed. The share `k` of each load is its deflection at the prop over that of a unit force there, "
    "with each lift as stiff as the cube of its thickness, and masonry half as stiff as concrete."
)
MOST_PIECES = 3  # a load with no more straight runs than this is shown as its rectangles and triangles
STRIPS = 400  # in each lift, for the deflection of a stepped stem


class ProppedStem(Stem):
    """Before the prop is in, it is a plain `Stem`."""

    def __post_init__(self) -> None:
        super().__post_init__()
        assert self.body.section.props
        self.props = self.body.section.props
        self.span = Term((self.props.level - self.floor).value, "L", Q.LENGTH)

    def senses(self, worked: LoadCaseResult) -> tuple[int, ...]:
        """A permanent load on top eases one face of the stem as it loads the other, so it takes each of its factors."""
        lasting = any(load.force.action is Action.TOP_PERMANENT for load in worked.loads)
        return *super().senses(worked), *[SWAPPED] * lasting

    def held_at(self, worked: LoadCaseResult) -> float:
        return 0.0 if worked.case.staged else self.span.value

    def loads(self, sheet: Sheet, worked: LoadCaseResult, sense: int) -> Iterator[Load | None]:
        yield from super().loads(sheet, worked, sense)
        if not worked.case.staged:
            force = self._prop(sheet, worked, sense)
            yield point(f"Prop `{force.symbol}`", -force, self.span)

    def reactions(self, sheet: Sheet, worked: LoadCaseResult) -> Iterator[Factored]:
        """What the prop and any slab do to the whole wall. The slab bears at the middle of the base's thickness."""
        prop, x = self._prop(sheet, worked, 1), self.body.section.top_middle.value
        level = self.props.level
        yield Factored(Force("Prop", Action.PROP, "across", -prop, level, prop.symbol, (x, level.value)), ONE)
        if self.props.slab:
            pushing = (load.factor * load.force.size for load in worked.loads if load.force.direction == "across")
            left = total(Term(size.value) for size in pushing if size.value) - prop
            slab, level = sheet.step(subscripted("R", worked.case.mark), left, Q.FORCE, "Force in slab"), self.floor / 2
            yield Factored(Force("Slab", Action.PROP, "across", -slab, level, slab.symbol, (0.0, level.value)), ONE)

    def _prop(self, sheet: Sheet, worked: LoadCaseResult, sense: int) -> Term:
        return self._once(("prop", worked.case, sense), lambda: self._tabulate(sheet, worked, sense))

    def _tabulate(self, sheet: Sheet, worked: LoadCaseResult, sense: int) -> Term:
        self._once("span", lambda: self._explain(sheet))
        loads = [load for load in Stem.loads(self, sheet, worked, sense) if load]
        rows, force = [], 0.0
        for load in (piece for whole in loads for piece in _pieces(whole)):
            if load.force.value or load.couple.value:
                force += (part := self._share(load))
                lever = (load.force, Term(load.arm.value), Term(part / load.force.value)) if load.force.value else ()
                rows.append(Row([load.label, *(lever or [None] * 3), Term(part)]))
        found = Term(force, subscripted("T", worked.case.mark + "′" * (sense != 1)), Q.FORCE)
        rows.append(Row(["Force in the prop", None, None, None, found], "total"))
        sheet.table(
            "Loads on the stem, with heights above its foot, and the prop's share of each", COLUMNS, rows, ELASTIC
        )
        return found

    def _explain(self, sheet: Sheet) -> None:
        sheet.step("L", self.props.level - self.floor, Q.LENGTH, "Span, from the base to the prop")
        rule = PINNED if not self.props.fixed else STEPPED if lifts_of(self.body.site.wall)[1:] else FIXED
        if rule is not STEPPED and (self.body.site.wall.top_eccentricity or self.body.site.wall.top_moment):
            rule += COUPLES[self.props.fixed]
        sheet.note(f"The prop's force comes from the pressures on the stem alone, worked again from its foot. {rule}")

    def _share(self, load: Load) -> float:
        """The prop's force under one load."""
        span, beam, lifts = self.span.value, from_tip([load]), lifts_of(self.body.site.wall)
        if not self.props.fixed:
            return load.moment.value / span
        if not lifts[1:]:
            return replace(beam, supports=(Support(-span), Support(0.0, fixed=True))).reactions[0].force
        loaded = unit = 0.0
        for lift in (lift for lift in lifts if lift.start < span):
            edges = np.linspace(lift.start, min(lift.end, span), STRIPS + 1)
            y, flexibility = (
                (edges[1:] + edges[:-1]) / 2,
                (edges[1] - edges[0]) * (1 + lift.is_masonry) / lift.thickness**3,
            )
            loaded += flexibility * float(beam.moment(-y) @ (span - y))
            unit += flexibility * float((span - y) @ (span - y))
        return float(loaded / unit)

    def stations(self, loads: Sequence[Sequence[Load]]) -> list[float]:
        """Each side of the prop, and the greatest moment in the span under each set of loads."""
        span = self.span.value
        peaks = (from_tip(each).greatest_moment(-1, start=-span, end=0.0) for each in loads if each)
        return [span, span * (1 + 1e-6), *(round(-peak.at, 3) for peak in peaks)]


def _pieces(load: Load) -> Iterator[Load]:
    """A load of a few straight runs, as the rectangles and triangles whose shares a checker knows."""
    runs = load.runs
    if len(runs) > MOST_PIECES or any(end <= start for start, end, _, _ in runs):
        yield load
        return
    scale = load.force.value / sum((first + last) / 2 * (end - start) for start, end, first, last in runs)
    for start, end, first, last in runs:
        even, length, gap = Term(scale * min(first, last)), Term(end - start), Term(start)
        peak = Term(scale * abs(first - last))
        ends = (peak, ZERO) if first > last else (ZERO, peak)
        if abs(even.value) > 1e-9:
            yield Load(f"{load.label}, rectangle", *rectangle(even, length, gap), ((start, end, 1.0, 1.0),))
        if abs(peak.value) > 1e-9:
            shape = (start, end, float(first > last), float(first <= last))
            yield Load(f"{load.label}, triangle", *trapezoid(*ends, length, gap), (shape,))


STEM = ProppedStem
