"""summary.csv: one row for every row of the input."""

from collections.abc import Iterable, Sequence

from wallcalc.batch.outcome import Outcome

COLUMNS = (
    "id",
    "status",
    "governing_check",
    "utilisation",
    "revision",
    "title",
    "type",
    "units",
    "failed_checks",
    "not_checked",
    "warnings",
    "errors",
    "package",
    "file",
    "row",
    "package_state",
    "verdict",
    "label",
    "signed",
)
FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def cells(outcomes: Iterable[Outcome]) -> list[list[object]]:
    """The table's rows, in the order of `COLUMNS`. They tell whether it has changed, without the cost of pandas."""
    return [[_inert(row.get(name)) for name in COLUMNS] for row in map(_row, outcomes)]


def summary_csv(rows: Sequence[Sequence[object]]) -> bytes:
    import pandas as pd

    # As objects, so that a column of revisions with a gap in it is not written as 1.0.
    content = pd.DataFrame(rows, columns=list(COLUMNS), dtype=object).to_csv(index=False, lineterminator="\r\n")
    # Excel needs a byte-order mark to read UTF-8, but it trips scripts up, so it is there only when needed.
    return content.encode("ascii" if content.isascii() else "utf-8-sig", "backslashreplace")


def _row(outcome: Outcome) -> dict[str, object]:
    entry, verdict = outcome.entry, outcome.verdict
    row: dict[str, object] = {
        "id": entry.id,
        "status": outcome.status,
        "verdict": outcome.standing.upper(),
        "errors": "" if verdict else " | ".join(outcome.reasons),
        "revision": outcome.revision,
        "package_state": "stale" if outcome.stale else "current" if outcome.package else None,
        "package": outcome.package,
        "file": entry.file,
        "row": entry.row,
        "label": outcome.label,
        "signed": outcome.signed,
    }
    if wall := entry.wall:
        row |= {"title": wall.title, "type": wall.type, "units": wall.units}
    if verdict:
        row |= {
            "failed_checks": " ".join(check.name for check in verdict.failed),
            "not_checked": " ".join(verdict.not_checked),
            "warnings": " | ".join(verdict.warnings),
        }
    if verdict and verdict.governing:
        row |= {"governing_check": verdict.governing.name, "utilisation": verdict.governing.value}
    return row


def _inert(cell: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    return (
        f"'{cell}"
        if isinstance(cell, str) and (cell[:1] in ("\t", "\r") or cell.lstrip().startswith(FORMULA_STARTS))
        else cell
    )
