"""The check of global stability: every combination that limits it, and the worst worked in full."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import isfinite

from wallcalc.codes import Action, Combination, Limit
from wallcalc.engine.earth import soils_report
from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.load_cases import NO_MARGIN, UNFACTORED
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.slip import picture, remarks, working
from wallcalc.engine.slip.cases import SlipCase, designed, load_cases, slope_of, spread
from wallcalc.engine.slip.outcome import Outcome, find
from wallcalc.model import Quantity as Q
from wallcalc.sheet import numbers
from wallcalc.sheet.check import Check, Safety, compare
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ONE, Term


@dataclass(frozen=True)
class CriticalCircle:
    """The worst circle of one load case."""

    case: SlipCase
    limit: Limit
    site: Site  # with the case's strengths and level in front
    outcome: Outcome

    @property
    def required(self) -> Term:
        """The soil's weight both drives and resists, so the factor on earth pressure multiplies the factor required."""
        earth, limit = self.case.factor(Action.EARTH), self.limit
        return (
            earth / limit.allowed(ONE)
            if limit.form == "multiplier"
            else earth * limit.factor.term / limit.restoring.term
        )

    @property
    def utilisation(self) -> float:
        return self.required.value / self.outcome.factor


def check(sheet: Sheet, loaded: LoadedWall) -> Findings:
    sheet.heading("Global stability")
    site, warnings = soils_report.with_friction(sheet, loaded.site, loaded.plane.slope)
    search = cache(find)

    def searched(combination: Combination, limit: Limit) -> Iterator[CriticalCircle]:
        for case in load_cases(site, combination):
            design = designed(site, case)
            yield CriticalCircle(case, limit, design, search(slope_of(loaded, design, case)))

    circles = [circle for each in loaded.basis.combinations if each.overall for circle in searched(each, each.overall)]
    worst = max(circles, key=lambda circle: circle.utilisation)
    verdict = _show(sheet, loaded, circles, worst)
    sheet.check(verdict)
    plain = min((each.outcome for each in searched(UNFACTORED, NO_MARGIN)), key=lambda outcome: outcome.factor)
    x, y, radius = plain.circle
    values = {"fs": plain.factor, "centre": [x, y], "radius": radius}
    return Findings(
        (verdict,),
        omissions=tuple(remarks.omissions(site, [each.outcome for each in circles])),
        assumptions=tuple(remarks.assumptions(site)),
        warnings=(
            *warnings,
            *remarks.weak_foundation(site),
            *remarks.weak_fill(site),
            *[remarks.BOTTOMLESS] * (not verdict.passed and _passes_as_layered(circles)),
            *remarks.unbounded([each.outcome for each in sorted(circles, key=lambda t: -t.utilisation)], site),
        ),
        values={"global": values if isfinite(plain.factor) else dict.fromkeys(values)},
        static=_static(circles) if worst.case.combination.quake else (),
    )


def _passes_as_layered(circles: Sequence[CriticalCircle]) -> bool:
    return all(circle.utilisation <= 1 for circle in circles if not circle.case.bottomless)


def _static(circles: Sequence[CriticalCircle]) -> tuple[Check, ...]:
    """The worst with no earthquake, off the page."""
    still = [circle for circle in circles if not circle.case.combination.quake and isfinite(circle.outcome.factor)]
    if not still:
        return ()
    worst = max(still, key=lambda circle: circle.utilisation)
    return (_check(worst, worst.outcome.factor),)


def _check(circle: CriticalCircle, factor: float | None) -> Check:
    """The factor of safety against the one required. It is None where nothing drives a circle, which passes."""
    required = Term(circle.required.value, "F_g,req")
    demand, capacity = (Term(0.0), required) if factor is None else (required, Term(factor, "F_g"))
    rule, safety = "0 ≤ `F_g,req`" if factor is None else "", Safety(required.value, factor)
    return compare(
        "global", circle.case.name, circle.limit.clause, demand, capacity, Q.NUMBER, rule=rule, safety=safety
    )


def _show(sheet: Sheet, loaded: LoadedWall, circles: Sequence[CriticalCircle], worst: CriticalCircle) -> Check:
    outcome, required = worst.outcome, worst.required
    if not isfinite(outcome.factor):
        sheet.note("Nothing drives a circle towards the front.")
        return _check(worst, None)
    if circles[1:]:
        _tabulate(sheet, circles, worst)
    sheet.note(remarks.conditions(loaded.site, worst.site, worst.case, outcome))
    for load in loaded.site.loads:
        if load.kind == "point":
            size = load.size / spread(loaded, load.offset)
            sheet.step(f"Q_g,L{load.number}", size, Q.FORCE, f"Load {load.number} per unit run")
    caption = "Critical slip circle, to scale" + f": {worst.case.name}" * bool(circles[1:])
    sheet.figure(caption, picture.view(loaded, worst.site, outcome))
    factor = working.work(sheet, outcome).value
    sheet.name("F_g,req", required, Q.NUMBER, "Factor required", loaded.basis.code.reference)
    verdict = _check(worst, factor)
    return verdict if verdict.passed else verdict.advised(remarks.advice(loaded.site, outcome))


def _tabulate(sheet: Sheet, circles: Sequence[CriticalCircle], worst: CriticalCircle) -> None:
    columns = [Column("Combination", width=3), *(Column(f"`{symbol}`", Q.LENGTH) for symbol in ("x_c", "y_c", "R"))]
    columns += [Column("`F_g`", Q.NUMBER), Column("`F_g,req`", Q.NUMBER), Column("Utilisation", right=True)]
    rows = []
    for circle in circles:
        found = (*circle.outcome.circle, circle.outcome.factor)
        cells = [Term(value) if isfinite(circle.outcome.factor) else None for value in found]
        used = "▸\u00a0" * (circle is worst) + numbers.beside_limit(circle.utilisation, 1)
        rows.append(Row([circle.case.name, *cells, Term(circle.required.value, exact=circle.required.exact), used]))
    sheet.table("The critical circle of each combination. ▸ governs, and is worked in full", columns, rows)
