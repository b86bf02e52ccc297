"""What `size` prints: each wall before and after."""

import itertools
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.table import Table
from rich.text import Text

from wallcalc.batch.sizing import Resized, Section
from wallcalc.cli import terminal
from wallcalc.model import Quantity, Wall, unit
from wallcalc.sheet.numbers import exact

ABSENT = "-"


@contextmanager
def progress(total: int) -> Iterator[Callable[[Resized], None]]:
    """A terminal shows a bar, and a log gets a line for each wall."""
    count, logged = itertools.count(1), not terminal.console_for(stderr=True).is_terminal
    with terminal.progress(total) as bar:

        def advance(row: Resized) -> None:
            bar(row.outcome)
            if logged:
                terminal.message(f"{next(count)}/{total}: wall {row.outcome.entry.id}: {_state(row)}")

        yield advance


def report(rows: Sequence[Resized]) -> None:
    console = terminal.console_for(stderr=False)
    table = Table(box=box.SIMPLE_HEAD if console.is_terminal else None, show_edge=False, pad_edge=False)
    table.add_column("Wall", overflow="fold")
    for heading in ("", "Before", "After"):
        table.add_column(heading)
    for row in rows:
        entry = row.outcome.entry
        label = terminal.as_typed(entry.id or entry.place, sys.stdout.encoding)
        if entry.wall and row.before and row.after and row.after.dimensions:
            for index, cells in enumerate(_lines(row, entry.wall, row.before, row.after)):
                table.add_row("" if index else label, *cells)
        else:
            table.add_row(label, Text(_state(row), terminal.STYLES[row.outcome.status]))
        table.add_section()
    console.print(table)
    console.print(", ".join(f"{count} {state}" for state, count in Counter(map(_state, rows)).items()))
    walls = defaultdict(list)
    for row in rows:
        for note in row.notes:
            walls[note].append(str(row.outcome.entry.id))
    terminal.notes(f"wall{'s' * (len(ids) > 1)} {', '.join(ids)}: {note}" for note, ids in walls.items())
    for row in rows:
        if row.blocked:
            reason = f"{row.blocked.title} blocks, with {row.blocked.shown} at the nearest section tried"
            terminal.failure(f"wall {row.outcome.entry.id}: nothing passes, so the row is left as it was. {reason}.")
    terminal.problems([row.outcome for row in rows])


def _state(row: Resized) -> str:
    if row.blocked:
        return "blocked"
    if not row.after:
        return row.outcome.status
    return "sized" if row.changes else "unchanged" if row.after.dimensions else "with no section"


def _lines(row: Resized, wall: Wall, before: Section, after: Section) -> Iterator[tuple[str | Text, ...]]:
    length, volume = unit(Quantity.LENGTH, wall.units), unit(Quantity.VOLUME, wall.units)
    yield "type", ABSENT if "type" in row.changes else wall.type, "nearest, not written" if row.blocked else wall.type
    for name, value in after.dimensions.items():
        old = before.dimensions.get(name)
        fixed = " (fixed)" * (name in (wall.fixed or ()))
        yield name, ABSENT if old is None else f"{_typed(old)} {length}", f"{_typed(value)} {length}{fixed}"
    if after.volume:
        old_volume, new_volume = (f"{s.volume:.2f} {volume}" if s.volume else ABSENT for s in (before, after))
        saved = f" ({after.volume / before.volume - 1:+.0%})" if before.volume and row.changes else ""
        yield (
            "concrete" if wall.kind.material == "concrete" else "volume",
            *(terminal.as_typed(text, sys.stdout.encoding) for text in (old_volume, new_volume + saved)),
        )
    yield "governing check", _verdict(before), _verdict(after)


def _typed(size: float | tuple[float, ...]) -> str:
    return ", ".join(map(exact, size)) if isinstance(size, tuple) else exact(size)


def _verdict(section: Section) -> Text:
    if not (verdict := section.verdict):
        return Text(ABSENT)
    check = f" {verdict.governing.title} {verdict.governing.shown}" if verdict.governing else ""
    return Text.assemble((verdict.standing.upper(), terminal.STYLES[verdict.standing]), check)
