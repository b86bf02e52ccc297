"""What `check --set` prints: each wall's checks as they are today, beside those with the change."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from rich.table import Table
from rich.text import Text

from wallcalc.batch import design
from wallcalc.batch.outcome import Outcome, Utilisation
from wallcalc.cli import terminal
from wallcalc.sheet.check import title_of

Checked = tuple[Sequence[Outcome], Sequence[bytes]]


def report(today: Checked, changed: Checked, settings: Sequence[str]) -> None:
    console = terminal.console_for(stderr=False)
    before, after = ({each["id"]: each for each in map(json.loads, results)} for _, results in (today, changed))
    console.print(terminal.as_typed(f"What if {', '.join(settings)}. Nothing is written.", console.encoding))
    for old, new in zip(today[0], changed[0], strict=False):
        name = new.entry.id or new.entry.place
        table = Table(box=None, pad_edge=False)
        table.add_column(terminal.as_typed(name, console.encoding))
        table.add_column("Today", justify="right")
        table.add_column("What if", justify="right")
        table.add_row("Result", *(Text(each.standing.upper(), terminal.STYLES[each.standing]) for each in (old, new)))
        columns = [dict(_cells(each, found.get(name, {}))) for each, found in ((old, before), (new, after))]
        for title in columns[0] | columns[1]:
            table.add_row(title, *(column.get(title, "-") for column in columns))
        console.print()
        console.print(table)
        if old.verdict and new.verdict and old.verdict.design != new.verdict.design:
            console.print(design.HIDDEN)


def _cells(outcome: Outcome, results: dict[str, list[dict[str, Any]]]) -> Iterator[tuple[str, Text]]:
    """A rule of detailing is shown only where it fails."""
    checks = results.get("checks", [])
    for name in dict.fromkeys(check["name"] for check in checks):
        worst = max((check for check in checks if check["name"] == name), key=lambda check: check["utilisation"])
        if worst.get("void"):
            yield title_of(name), Text("void")
        elif not (worst["detail"] and worst["passed"]):
            shown = Utilisation(name, worst["utilisation"]).shown
            yield title_of(name), Text(shown) if worst["passed"] else Text(f"FAIL {shown}", terminal.STYLES["fail"])
    yield from ((title, Text(size)) for title, size in (outcome.verdict.design if outcome.verdict else ()))
