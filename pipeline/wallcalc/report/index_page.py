"""index.html: every wall of a run in one table, for a browser."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import quote

from wallcalc.model import Project

TEMPLATE = "index.html"
ORDER = ("fail", "invalid", "error", "stale", "skipped", "incomplete", "pass", "info")


@dataclass(frozen=True)
class Row:
    """`page` and `pdf` are paths from the index, and are None where there is no current file."""

    id: str
    standing: str
    title: str
    chainage: str
    kind: str
    revision: int | None
    governing: str
    utilisation: float | None
    utilisation_shown: str
    remarks: tuple[str, ...]
    warnings: tuple[str, ...]
    page: str | None
    pdf: str | None
    label: str = ""
    signed: str = ""


@dataclass(frozen=True)
class Index:
    project: Project
    rows: tuple[Row, ...]
    never_checked: tuple[str, ...]  # the titles of what no wall was checked for
    others: tuple[str, ...]  # walls in the folder from schedules that this run did not read
    reports: tuple[tuple[str, str], ...]  # path and label
    no_pdfs: str  # why this run could make none


def index_page(index: Index, templates: Mapping[str, str]) -> str:
    """Failures first, the worst at the top. The other walls of each standing keep the order of the schedule."""
    from wallcalc.report import templating  # a night with nothing changed needs no Jinja2

    def rank(row: Row) -> tuple[int, float]:
        return ORDER.index(row.standing), -(row.utilisation or 0) if row.standing == "fail" else 0

    rows = sorted(index.rows, key=rank)
    context = {
        "index": index,
        "rows": rows,
        "counts": Counter(row.standing for row in rows),
        "order": ORDER,
        "href": quote,
    }
    return templating.fill(TEMPLATE, context, templating.overrides(templates))
