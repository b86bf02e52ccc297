"""The check of global stability: every combination that limits it, and the worst worked in full."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import isfinite

from wallcalc.codes import Action, Combination, Limit
from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.slip import implied, picture, remarks, working
from wallcalc.engine.slip.cases import SlipCase, designed, situations, slope_of, spread
from wallcalc.engine.slip.outcome import Outcome, find
from wallcalc.model import Quantity as Q
from wallcalc.sheet import numbers
from wallcalc.sheet.check import Check, Safety, compare
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ONE, Term


@dataclass(frozen=True)
class Trial:
    situation: SlipCase
    combination: Combination
    limit: Limit
    site: Site
    outcome: Outcome

    @property
    def name(self) -> str:
        both = self.site.foundation and self.site.foundation.cu
        drainage = (", undrained" if self.situation.undrained else ", drained") if both else ""
        soil = ", on the layers" * self.situation.displaced + ", foundation to any depth" * self.situation.bottomless
        return self.combination.name + drainage + soil + {0: "", 1: ", +kv", -1: ", −kv"}[self.situation.sign]

    @property
    def required(self) -> Term:
        """Weight both drives and resists, so the factor on earth pressure is asked of the whole."""
        earth, limit = self.combination.on(Action.EARTH).push.term, self.limit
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
    site, warnings = implied.with_friction(sheet, loaded.site, loaded.plane.slope)
    search = cache(find)

    def tried(combination: Combination | None) -> Iterator[tuple[SlipCase, Site, Outcome]]:
        for situation in situations(site, combination):
            design = designed(site, situation)
            yield situation, design, search(slope_of(loaded, design, situation))

    trials = [
        Trial(situation, combination, combination.overall, design, outcome)
        for combination in loaded.basis.combinations
        if combination.overall
        for situation, design, outcome in tried(combination)
    ]
    worst = max(trials, key=lambda trial: trial.utilisation)
    verdict = _work(sheet, loaded, trials, worst)
    sheet.check(verdict)
    plain = min((outcome for _, _, outcome in tried(None)), key=lambda outcome: outcome.factor)
    x, y, radius = plain.circle
    values = {"fs": plain.factor, "centre": [x, y], "radius": radius}
    return Findings(
        (verdict,),
        omissions=tuple(remarks.omissions(site, [each.outcome for each in trials])),
        assumptions=tuple(remarks.assumptions(site)),
        warnings=(
            *warnings,
            *remarks.weak_foundation(site),
            *remarks.weak_fill(site),
            *[remarks.BOTTOMLESS] * (not verdict.passed and _passes_as_layered(trials)),
            *remarks.unbounded([each.outcome for each in sorted(trials, key=lambda t: -t.utilisation)], site),
        ),
        values={"global": values if isfinite(plain.factor) else dict.fromkeys(values)},
        static=_static(trials) if worst.combination.quake else (),
    )


def _passes_as_layered(trials: Sequence[Trial]) -> bool:
    return all(trial.utilisation <= 1 for trial in trials if not trial.situation.bottomless)


def _static(trials: Sequence[Trial]) -> tuple[Check, ...]:
    """The worst with no earthquake, off the page."""
    still = [trial for trial in trials if not trial.combination.quake and isfinite(trial.outcome.factor)]
    if not still:
        return ()
    worst = max(still, key=lambda trial: trial.utilisation)
    return (_check(worst, worst.outcome.factor),)


def _check(trial: Trial, factor: float | None) -> Check:
    """The factor of safety against the one required. It is None where nothing drives a circle, which passes."""
    required = Term(trial.required.value, "F_g,req")
    demand, capacity = (Term(0.0), required) if factor is None else (required, Term(factor, "F_g"))
    rule, safety = "0 ≤ `F_g,req`" if factor is None else "", Safety(required.value, factor)
    return compare("global", trial.name, trial.limit.clause, demand, capacity, Q.NUMBER, rule=rule, safety=safety)


def _work(sheet: Sheet, loaded: LoadedWall, trials: Sequence[Trial], worst: Trial) -> Check:
    outcome, required = worst.outcome, worst.required
    if not isfinite(outcome.factor):
        sheet.note("Nothing drives a circle towards the front.")
        return _check(worst, None)
    if trials[1:]:
        _tabulate(sheet, trials, worst)
    sheet.note(remarks.conditions(loaded.site, worst.site, worst.situation, outcome))
    for load in loaded.site.loads:
        if load.kind == "point":
            size = load.size / spread(loaded, load.offset)
            sheet.step(f"Q_g,L{load.number}", size, Q.FORCE, f"Load {load.number} per unit run")
    caption = "Critical slip circle, to scale" + f": {worst.name}" * bool(trials[1:])
    sheet.figure(caption, picture.view(loaded, worst.site, outcome))
    factor = working.work(sheet, outcome).value
    sheet.name("F_g,req", required, Q.NUMBER, "Factor required", loaded.basis.code.reference)
    verdict = _check(worst, factor)
    return verdict if verdict.passed else verdict.advised(remarks.advice(loaded.site, outcome))


def _tabulate(sheet: Sheet, trials: Sequence[Trial], worst: Trial) -> None:
    columns = [Column("Combination", width=3), *(Column(f"`{symbol}`", Q.LENGTH) for symbol in ("x_c", "y_c", "R"))]
    columns += [Column("`F_g`", Q.NUMBER), Column("`F_g,req`", Q.NUMBER), Column("Utilisation", right=True)]
    rows = []
    for trial in trials:
        found = (*trial.outcome.circle, trial.outcome.factor)
        cells = [Term(value) if isfinite(trial.outcome.factor) else None for value in found]
        used = "▸\u00a0" * (trial is worst) + numbers.beside_limit(trial.utilisation, 1)
        rows.append(Row([trial.name, *cells, Term(trial.required.value, exact=trial.required.exact), used]))
    sheet.table("The critical circle of each combination. ▸ governs, and is worked in full", columns, rows)
