"""The check of global stability: every combination that limits it, and the worst worked in full."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby
from math import isfinite

from wallcalc.codes import Action, Combination, Limit
from wallcalc.engine.earth import soils_report
from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry.site import Site, ground_ahead
from wallcalc.engine.load_cases import NO_MARGIN, UNFACTORED
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.slip import remarks, tables
from wallcalc.engine.slip.cases import SlipCase, designed, load_cases, slope_of, spread
from wallcalc.engine.slip.search import SlipSurface, critical_surface
from wallcalc.engine.views import SlipView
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
    surface: SlipSurface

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
        return self.required.value / self.surface.factor


def check(sheet: Sheet, loaded: LoadedWall) -> Findings:
    sheet.heading("Global stability")
    site, warnings = soils_report.with_friction(sheet, loaded.site, loaded.plane.slope)
    search = cache(critical_surface)

    def searched(combination: Combination, limit: Limit) -> Iterator[CriticalCircle]:
        for case in load_cases(site, combination):
            design = designed(site, case)
            yield CriticalCircle(case, limit, design, search(slope_of(loaded, design, case)))

    # A soils report's seismic pressure says nothing of the inertia of a slip.
    tried = [each for each in loaded.basis.combinations if site.wall.kh or site.wall.kv or not each.quake]
    circles = [circle for each in tried if each.overall for circle in searched(each, each.overall)]
    worst = max(circles, key=lambda circle: circle.utilisation)
    made = _show(sheet, loaded, circles, worst)
    sheet.check(made)
    plain = min((each.surface for each in searched(UNFACTORED, NO_MARGIN)), key=lambda surface: surface.factor)
    x, y, radius = plain.circle
    values = {"fs": plain.factor, "centre": [x, y], "radius": radius}
    return Findings(
        (made,),
        omissions=tuple(remarks.omissions(site, [each.surface for each in circles])),
        assumptions=tuple(remarks.assumptions(site)),
        warnings=(
            *warnings,
            *remarks.weak_foundation(site),
            *remarks.weak_fill(site),
            *[remarks.BOTTOMLESS] * (not made.passed and _passes_as_layered(circles)),
            *remarks.unbounded([each.surface for each in sorted(circles, key=lambda t: -t.utilisation)], site),
        ),
        values={"global": values if isfinite(plain.factor) else dict.fromkeys(values)},
        static=_static(circles) if worst.case.combination.quake else (),
    )


def _passes_as_layered(circles: Sequence[CriticalCircle]) -> bool:
    return all(circle.utilisation <= 1 for circle in circles if not circle.case.bottomless)


def _static(circles: Sequence[CriticalCircle]) -> tuple[Check, ...]:
    """The worst with no earthquake, off the page."""
    still = [circle for circle in circles if not circle.case.combination.quake and isfinite(circle.surface.factor)]
    if not still:
        return ()
    worst = max(still, key=lambda circle: circle.utilisation)
    return (verdict(worst, worst.surface.factor),)


def verdict(circle: CriticalCircle, factor: float | None) -> Check:
    """The factor of safety against the one required. It is None where nothing drives a circle, which passes."""
    required = Term(circle.required.value, "F_g,req")
    demand, capacity = (Term(0.0), required) if factor is None else (required, Term(factor, "F_g"))
    rule, safety = "0 ≤ `F_g,req`" if factor is None else "", Safety(required.value, factor)
    return compare(
        "global", circle.case.name, circle.limit.clause, demand, capacity, Q.NUMBER, rule=rule, safety=safety
    )


def _show(sheet: Sheet, loaded: LoadedWall, circles: Sequence[CriticalCircle], worst: CriticalCircle) -> Check:
    surface, required = worst.surface, worst.required
    if not isfinite(surface.factor):
        sheet.note("Nothing drives a circle towards the front.")
        return verdict(worst, None)
    if circles[1:]:
        tabulate(sheet, circles, worst)
    sheet.note(remarks.conditions(loaded.site, worst.site, worst.case, surface))
    for load in loaded.site.loads:
        if load.kind == "point":
            size = load.size / spread(loaded, load.offset)
            sheet.step(f"Q_g,L{load.number}", size, Q.FORCE, f"Load {load.number} per unit run")
    caption = "Critical slip circle, to scale" + f": {worst.case.name}" * bool(circles[1:])
    sheet.figure(caption, view(loaded, worst.site, surface))
    factor = tables.show(sheet, surface).value
    sheet.name("F_g,req", required, Q.NUMBER, "Factor required", loaded.basis.code.reference)
    made = verdict(worst, factor)
    return made if made.passed else made.advised(remarks.advice(loaded.site, surface))


def tabulate(sheet: Sheet, circles: Sequence[CriticalCircle], worst: CriticalCircle) -> None:
    columns = [Column("Combination", width=3), *(Column(f"`{symbol}`", Q.LENGTH) for symbol in ("x_c", "y_c", "R"))]
    columns += [Column("`F_g`", Q.NUMBER), Column("`F_g,req`", Q.NUMBER), Column("Utilisation", right=True)]
    rows = []
    for circle in circles:
        found = (*circle.surface.circle, circle.surface.factor)
        cells = [Term(value) if isfinite(circle.surface.factor) else None for value in found]
        used = "▸\u00a0" * (circle is worst) + numbers.beside_limit(circle.utilisation, 1)
        rows.append(Row([circle.case.name, *cells, Term(circle.required.value, exact=circle.required.exact), used]))
    sheet.table("The critical circle of each combination. ▸ governs, and is worked in full", columns, rows)


def view(loaded: LoadedWall, site: Site, surface: SlipSurface, origin: float = 0.0) -> SlipView:
    """`origin` is the x on the section from which the slope is measured."""
    slope, (x, y, radius) = surface.columns.slope, surface.circle
    xs, ys = (surface.table.x[0] + origin).tolist(), surface.table.y[0].tolist()
    runs = [list(run) for on, run in groupby(range(len(xs) - 1), lambda n: surface.solution.loaded[0, n]) if on]
    return SlipView(
        replace(
            loaded.view,
            embedment=site.embedment.value,
            ahead=ground_ahead(site.wall, site.embedment.value),
            kh=slope.kh,
            kv=slope.kv,
        ),
        (x + origin, y),
        radius,
        tuple(zip(xs, ys, strict=True)),
        surface.crack,
        slope.water,
        origin or slope.heel,
        tuple((xs[run[0]], xs[run[-1] + 1]) for run in runs),
        surface.factor,
        origin,
    )
