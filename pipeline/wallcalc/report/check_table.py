"""The rows of the first page's table of checks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from wallcalc.engine.result import Result
from wallcalc.report.plates import Part
from wallcalc.report.verdict import Verdict, verdict

ENDINGS = {"shear": ("_shear", "_joint")}
TITLES = {"crack": "Crack width"}


class Listed(NamedTuple):
    """`static` is the same check with no earthquake, where the earthquake governs it."""

    verdict: Verdict
    static: Verdict | None


class Group(NamedTuple):
    """Checks that share a row. `worst` is None where they have no verdict."""

    title: str
    words: str
    status: str
    worst: Verdict | None = None


@dataclass(frozen=True, eq=False)
class CheckTable(Part):
    listed: Sequence[Listed]
    groups: Sequence[Group]
    kind = "checks"


def check_table(result: Result, verdicts: Sequence[Verdict], folded: Sequence[str] = ()) -> CheckTable:
    """Checks of detailing that pass share one row. So do those of each kind in `folded`, such as "shear".

    So do void checks, and those that an incomplete wall lacks.
    """
    passed = [each for each in verdicts if each.check.passed]
    kinds = {
        kind: [each for each in passed if each.check.name.endswith(ENDINGS.get(kind, f"_{kind}"))] for kind in folded
    }
    shared = [(TITLES.get(kind, kind.capitalize()), "", group) for kind, group in kinds.items() if len(group) > 1]
    if details := [each for each in passed if each.check.detail]:
        of_bars = result.wall.kind.material == "concrete"
        shared.append(("Detailing", " of steel, cover and bar ends" * of_bars, details))
    groups = []
    for title, what, group in shared:
        worst = max(group, key=lambda each: each.check.utilisation)
        count = f"{len(group)} check{'s' * (len(group) > 1)}{what}"
        groups.append(Group(title, f"{count}; the highest is {worst.check.title.lower()}", "pass", worst))
    if void := [each.check for each in verdicts if each.check.void]:
        groups.append(Group("Members", f"{len(void)} checks get no verdict, as {void[0].collapse}", "void"))
    if result.standing == "incomplete":
        groups.append(
            Group(" and ".join(each.name for each in result.lacking).capitalize(), "not checked", "incomplete")
        )
    static = {check.name: verdict(check, result.wall.units) for check in result.static}
    alone = [each for each in verdicts if not (each.check.void or any(each in group for _, _, group in shared))]
    return CheckTable([Listed(each, static.get(each.check.name)) for each in alone], groups)
