"""What became of one row. It is small, plain data, so a run can keep one for every wall."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

from wallcalc.batch import design
from wallcalc.exit_code import ExitCode
from wallcalc.report.issue import Revision, Signed
from wallcalc.schedule import Entry
from wallcalc.sheet.check import ESSENTIAL, NO_CAPACITY, title_of, verdict_of
from wallcalc.sheet.numbers import beside_limit

Status = Literal["pass", "fail", "info", "invalid", "error", "stale", "skipped"]

EXIT_CODES: dict[str, ExitCode] = {"fail": ExitCode.FAILED, "invalid": ExitCode.BAD_INPUT, "error": ExitCode.BROKEN}


@dataclass(frozen=True)
class Utilisation:
    """How much of its capacity one check uses."""

    name: str
    value: float

    @property
    def title(self) -> str:
        return title_of(self.name)

    @property
    def shown(self) -> str:
        return "no capacity" if self.value >= NO_CAPACITY else beside_limit(self.value, 1)


@dataclass(frozen=True)
class Verdict:
    """As much of a result as a summary shows."""

    status: Status
    thrust: float
    governing: Utilisation | None
    failed: tuple[Utilisation, ...]
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    design: tuple[tuple[str, str], ...] = ()  # the bars and lengths that the checks rest on, each under its title

    @classmethod
    def of(cls, results: Mapping[str, Any]) -> Self:
        checks = [
            Utilisation(check["name"], check["utilisation"]) for check in results["checks"] if not check.get("void")
        ]
        idle = {check["name"] for check in results["checks"] if check["detail"] and check["passed"]}
        return cls(
            results["status"],
            results["retained"]["force"],
            max((check for check in checks if check.name not in idle), key=lambda check: check.value, default=None),
            tuple(check for check in checks if check.value > 1),
            tuple(results["not_checked"]),
            tuple(results["warnings"]),
            tuple(design.described(results)),
        )

    @property
    def lacking(self) -> tuple[str, ...]:
        """From `not_checked`, which the stored results of every version have."""
        return tuple(name for name in self.not_checked if name in ESSENTIAL)

    @property
    def complete(self) -> bool:
        return not self.lacking

    @property
    def standing(self) -> str:
        return verdict_of(self.status, self.complete)


@dataclass(frozen=True)
class Outcome:
    """With no verdict, the entry's problems or `left` say why.

    `package` is the PDF's path inside the output folder. One that stands beside no verdict is stale.
    """

    entry: Entry
    verdict: Verdict | None = None
    broke: bool = False
    package: str | None = None
    revision: int | None = None
    issued: bool = False  # by this run
    latest: Revision | None = None  # of the package
    signatures: tuple[Signed, ...] = ()
    left: str = ""  # why a wall that is not invalid was left as it is
    selected: bool = True  # False for a wall that --only leaves out
    draft: Verdict | None = None  # of a wall that was calculated for its web page, where no PDF could be made

    @property
    def as_calculated(self) -> Self:
        """With the verdict of its draft. That is not for the record, where it would stand beside an older package."""
        return replace(self, verdict=self.draft) if self.draft else self

    @property
    def status(self) -> Status:
        if self.verdict:
            return self.verdict.status
        if self.left:
            return "stale" if self.package else "skipped"
        return "error" if self.broke else "invalid"

    @property
    def standing(self) -> str:
        """The status, but "incomplete" for a pass that is not complete."""
        return self.verdict.standing if self.verdict else self.status

    @property
    def label(self) -> str:
        return self.latest.label if self.latest else ""

    @property
    def signed(self) -> str:
        """Who has signed the package. A stale one's signatures say nothing of the wall as it now is."""
        return ", ".join(map(str, self.signatures)) if self.verdict else ""

    @property
    def stale(self) -> bool:
        return self.package is not None and self.verdict is None

    @property
    def reasons(self) -> list[str]:
        """Why there is no verdict."""
        found = [self.left] if self.left else [problem.fault for problem in self.entry.problems]
        return found + [f"Revision {self.revision} in the folder is stale: do not rely on it."] * self.stale


def exit_code(outcomes: Iterable[Outcome], strict: bool = False) -> ExitCode:
    """If `strict`, a wall that is not complete counts as failing."""
    table = EXIT_CODES | ({"incomplete": ExitCode.FAILED} if strict else {})
    codes = (table.get(outcome.standing, ExitCode.PASSED) for outcome in outcomes if outcome.selected)
    return max(codes, default=ExitCode.PASSED)


def never_checked(outcomes: Iterable[Outcome]) -> dict[str, str]:
    """What every wall with checks left open, by name and title. A summary says these once, not on each row."""
    each = [outcome.verdict.not_checked for outcome in outcomes if outcome.verdict and outcome.verdict.governing]
    return {name: title_of(name) for name in (each[0] if each else ()) if all(name in other for other in each)}
