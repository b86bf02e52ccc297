"""The work on one wall. It takes plain data and returns plain data, writes no file, and never raises."""

import json
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from wallcalc.batch.outcome import Outcome, Verdict
from wallcalc.model import Fault, WallError
from wallcalc.report.issue import Issue, Look
from wallcalc.report.record import as_json
from wallcalc.schedule import Entry

if TYPE_CHECKING:
    from wallcalc.engine import Result

NO_FONT = "No font has"  # begins the one warning that comes of printing


@dataclass(frozen=True)
class Task:
    """With no `issue`, the wall is only calculated. `pdf` and `html` say in which forms its package is made."""

    entry: Entry
    issue: Issue | None = None
    look: Look | None = None
    pdf: bool = True
    html: bool = False


@dataclass(frozen=True)
class Product:
    """`results` is the wall's result JSON. It is indented only where it is to stand beside a package."""

    outcome: Outcome
    results: bytes | None = None
    pdf: bytes | None = None
    page: str | None = None
    page_fault: str = ""  # why there is no page, though one was asked for


def work(task: Task) -> Product:
    entry = task.entry
    if entry.wall is None:
        return Product(Outcome(entry))
    from wallcalc.engine import analyse  # a night with nothing changed needs neither it nor NumPy

    try:
        result = analyse(entry.wall)
        values = result.to_dict()
        results = as_json(values) if task.issue else json.dumps(values, allow_nan=False).encode()
        verdict = Verdict.of(json.loads(results))
        if task.issue is None:
            return Product(Outcome(entry, verdict), results)
        result = _with_remedy(result)
        page, fault = _web_page(result, task.issue, task.look or Look()) if task.html else (None, "")
        if not task.pdf:
            return Product(Outcome(entry, verdict), results, None, page, fault)
        from wallcalc.report.package import print_package

        printed = print_package(result, task.issue, task.look)
        if printed.missing:
            warning = f"{NO_FONT} {', '.join(printed.missing[:20])}; the package prints the code instead."
            verdict = replace(verdict, warnings=(*verdict.warnings, warning))
        return Product(Outcome(entry, verdict), results, printed.content, page, fault)
    except WallError as error:
        return Product(Outcome(entry.refused(error.faults)))
    except Exception as error:  # one wall must not cost the others their packages
        return Product(broken(entry, f"could not be completed ({type(error).__name__}: {error})"))


def render(result: "Result") -> bytes:
    """The package, as a PDF. Raises `RenderError` rather than leave anything out."""
    from wallcalc.report.package import print_package

    return print_package(_with_remedy(result)).content


def _with_remedy(result: "Result") -> "Result":
    from wallcalc.engine.sizing import with_remedy

    return with_remedy(result)


def _web_page(result: "Result", issue: Issue, look: Look) -> tuple[str | None, str]:
    try:
        from wallcalc.report.package import web_page

        return web_page(result, issue, look), ""
    except Exception as error:  # it must not cost the wall its PDF
        return None, f"{type(error).__name__}: {error}"


def broken(entry: Entry, message: str) -> Outcome:
    """The outcome of a valid wall that the program failed on."""
    return Outcome(entry.refused([Fault(None, message)]), broke=True)
