"""What the commands print: the table on stdout, and progress and messages on stderr."""

import sys
import unicodedata
from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from textwrap import wrap
from typing import TYPE_CHECKING

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.text import Text

from wallcalc.batch.outcome import Outcome, never_checked
from wallcalc.report.issue import revision_shown
from wallcalc.schedule import explanation
from wallcalc.schedule.problems import reported

if TYPE_CHECKING:
    from wallcalc.batch.running import Run
    from wallcalc.batch.verifying import Audit
    from wallcalc.schedule.explanation import Trace

STYLES: dict[str, str] = {
    "pass": "green",
    "incomplete": "bold color(214)",  # amber
    "fail": "bold red",
    "info": "cyan",
    "invalid": "bold yellow",
    "error": "bold magenta",
    "stale": "bold yellow",
    "skipped": "yellow",
}
LOG_WIDTH = 200  # with no terminal, a row stays on one line
HEADINGS = ("Wall", "Type", "Result", "Governing check", "Utilisation", "Not checked")
WIDEST = 40  # characters in a column; a longer cell shifts the rest of its own row only
NARROWEST = 16  # the last column is wrapped only if it has room for this many characters


@contextmanager
def progress(total: int, quiet: bool = False) -> Iterator[Callable[[Outcome], None]]:
    """Gives a function to call after each wall. A terminal shows a bar, and a log gets a line for each package."""
    console = console_for(stderr=True)
    if quiet or not console.is_terminal:
        yield (lambda _: None) if quiet else _log_issue
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

    columns = (TextColumn("Walls"), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    with Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("", total=total)
        yield lambda _: bar.advance(task)


def _log_issue(outcome: Outcome) -> None:
    if outcome.issued:
        revision = revision_shown(outcome.revision or 0, outcome.label)
        _say("issued: ", "", f"wall {outcome.entry.id}, revision {revision}: {outcome.standing}")


def report(done: "Run", quiet: bool, strict: bool = False) -> None:
    """The end of a run. When quiet, a run in which all is well prints nothing."""
    notes(done.notes)
    outcomes = [outcome.as_calculated for outcome in done.outcomes]
    if quiet:
        for outcome in outcomes:
            if outcome.selected and outcome.verdict and outcome.verdict.failed:
                checks = ", ".join(f"{check.name} {check.shown}" for check in outcome.verdict.failed)
                failure(f"wall {outcome.entry.id}: {checks}")
    else:
        for wall_id in done.retired:
            _say("retired: ", "cyan", f"wall {wall_id}")
        verdicts(outcomes)
    if strict:
        incomplete(outcomes)
    for line in done.warnings:
        warning(line)
    problems(outcomes, warn=not quiet)
    for line in done.errors:
        error(line)
    if done.no_pdfs and done.index:
        message(f"No PDF was made, so nothing was issued. In a browser, start with {done.index}")
    elif (start := done.index or done.summary) and not quiet:
        issued, current = sum(o.issued for o in done.outcomes), sum(bool(o.verdict) for o in done.outcomes)
        message(f"{issued} issued, {current - issued} unchanged, {len(done.retired)} retired; start with {start}")


def audit(found: "Audit") -> None:
    console = console_for(stderr=False)
    for finding in found.findings:
        console.print(as_typed(finding, console.encoding), soft_wrap=True)
    console.print(f"{found.conclusion}. Files checked: {found.files}. Walls recalculated: {found.walls}.")


def verdicts(outcomes: Sequence[Outcome]) -> None:
    if not outcomes:
        return
    console = console_for(stderr=False)
    common, counts = never_checked(outcomes), Counter(outcome.standing for outcome in outcomes)
    console.print(Segments(_table(console, [_cells(outcome, common) for outcome in outcomes])), crop=False)
    if common:
        console.print(f"Not checked for any wall: {', '.join(common)}")
    console.print(Text(", ").join(Text(f"{counts[s]} {s}", style) for s, style in STYLES.items() if counts[s]))


def _cells(outcome: Outcome, common: Container[str]) -> tuple[str, ...]:
    entry, verdict = outcome.entry, outcome.verdict
    governing = verdict.governing if verdict else None
    return (
        as_typed(entry.id or entry.place, sys.stdout.encoding).plain,
        entry.wall.type if entry.wall else "",
        outcome.standing.upper(),
        governing.title if governing else "",
        governing.shown if governing else "",
        ", ".join(name for name in verdict.not_checked if name not in common) if verdict else "",
    )


def _table(console: Console, rows: Sequence[tuple[str, ...]]) -> Iterator[Segment]:
    """Lays out the table directly, because Rich's own table would add half as much again to the time of `check`."""
    *widths, _ = (min(max(map(cell_len, column)), WIDEST) + 2 for column in zip(HEADINGS, *rows, strict=True))
    indent, bold = sum(widths), console.get_style("bold")
    room = console.width - indent
    styles = {status.upper(): console.get_style(style) for status, style in STYLES.items()}
    for row in (HEADINGS, *rows):
        *cells, utilisation, omitted = row
        wall, kind, status, check = (
            cell + " " * max(width - cell_len(cell), 2) for cell, width in zip(cells, widths, strict=False)
        )
        if len(omitted) > room >= NARROWEST:
            omitted = f"\n{' ' * indent}".join(wrap(omitted, room))
        style = bold if row is HEADINGS else None
        yield Segment(wall + kind, style)
        yield Segment(status, style or styles[cells[2]])
        yield Segment(f"{check}{utilisation:>{widths[-1] - 2}}  {omitted}".rstrip(), style)
        yield Segment.line()


def incomplete(outcomes: Sequence[Outcome]) -> None:
    """The walls that --strict does not let pass."""
    for outcome in outcomes:
        if outcome.selected and outcome.verdict and outcome.standing == "incomplete":
            lacking = " and ".join(outcome.verdict.lacking)
            _say("incomplete: ", STYLES["incomplete"], f"wall {outcome.entry.id}: {lacking} not checked")


def problems(outcomes: Sequence[Outcome], warn: bool = True) -> None:
    """Every warning, then every error, so that the errors are the last thing on the screen."""
    for outcome in outcomes:
        for line in outcome.verdict.warnings if outcome.verdict and warn else ():
            warning(f"wall {outcome.entry.id}: {line}")
    for line in reported(problem for outcome in outcomes for problem in outcome.entry.problems):
        error(line)


def explain(traces: Iterable["Trace"], *, stderr: bool, brief: bool = False) -> None:
    console = console_for(stderr=stderr)
    for trace in traces:
        for line in explanation.lines(trace, brief):
            console.print(as_typed(line, console.encoding), soft_wrap=True)


def notes(lines: Iterable[str]) -> None:
    for line in lines:
        _say("note: ", "cyan", line)


def warning(line: str) -> None:
    _say("warning: ", "yellow", line)


def failure(line: str) -> None:
    _say("fail: ", "bold red", line)


def error(line: str) -> None:
    _say("error: ", "bold red", line)


def message(line: str) -> None:
    _say("", "", line)


def _say(label: str, style: str, line: str) -> None:
    console = console_for(stderr=True)
    first, *rest = (as_typed(part, console.encoding) for part in line.split("\n"))
    console.print(Text.assemble((label, style), Text("\n  ").join([first, *rest])), soft_wrap=True)


def console_for(*, stderr: bool) -> Console:
    console = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = LOG_WIDTH
    return console


def as_typed(text: str, encoding: str) -> Text:
    """Users' text as typed. Control codes, and characters that the stream cannot carry, are shown as escapes."""
    shown = "".join(repr(char)[1:-1] if unicodedata.category(char) == "Cc" else char for char in text)
    return Text(shown.encode(encoding, "backslashreplace").decode(encoding))
