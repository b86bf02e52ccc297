"""The sized schedule, which lands only once it has been read back and gives exactly the sized walls."""

import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from wallcalc import schedule
from wallcalc.batch import retries
from wallcalc.batch.sizing import Resized
from wallcalc.model import Wall, usage
from wallcalc.schedule import Entry
from wallcalc.schedule.defaults import AS_READ
from wallcalc.schedule.drafts import Drafts
from wallcalc.schedule.formats.files import identity
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.rewrite import rewritten
from wallcalc.schedule.values import LOGO


class NotWritten(RuntimeError):
    """The output is as it was."""


def objection(source: Path, project: Path | None, output: Path) -> str | None:
    """Why the schedule may not be written there."""
    if output.suffix.lower() != source.suffix.lower():
        return f"the schedule is written in its own format; give a name that ends in {source.suffix}"
    if project and identity(output) == identity(project):
        return f"{output} is the project file; give another name"
    if identity(output) == identity(source) and output.name != source.name:
        return f"{output} is a link to the input; to overwrite that, give its own name, {source}"
    return None


@contextmanager
def staged(output: Path) -> Iterator[Path]:
    """A hidden file beside the output. It is made first, so that a long search is not lost to a bad folder."""
    target = Path(identity(output))
    partial = target.with_name(f".{os.getpid()}.part{output.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        partial.touch(exist_ok=False)
    except OSError as error:
        raise NotWritten(error.strerror) from None
    try:
        yield partial
    finally:
        partial.unlink(missing_ok=True)


def write(drafts: Drafts, rows: Sequence[Resized], partial: Path, output: Path) -> list[str]:
    """Gives notes on what else had to change. Raises `NotWritten`."""
    notes = list(_logo_notes(drafts, output))
    changes = {row.outcome.entry.row or 0: (row.wall.id, row.changes) for row in rows if row.wall}
    target = Path(identity(output))
    try:
        with partial.open("wb") as file:
            file.write(rewritten(drafts, changes, notes))
            file.flush()
            os.fsync(file.fileno())
        _confirm(drafts, rows, partial)
        if target.exists():
            shutil.copymode(target, partial)
        retries.replace(partial, target)
    except FileError as error:
        raise NotWritten(f"{drafts.path}: {error.faults[0].message}") from None
    except OSError as error:
        hint = "; is it open in another program?" if isinstance(error, PermissionError) else ""
        raise NotWritten(f"{error.strerror or error}{hint}") from None
    return notes


def _confirm(drafts: Drafts, rows: Sequence[Resized], partial: Path) -> None:
    """Reads as `run` does. A row that was not sized must mean what it did, be that a wall or an error."""
    before = schedule.load([drafts.path], drafts.project).entries
    after = schedule.load([partial], drafts.project, home=drafts.path).entries
    if not len(rows) == len(before) == len(after):
        raise NotWritten(f"it would not read back with the same rows{_reason(after[0])}")
    for row, old, new in zip(rows, before, after, strict=True):
        if (old.row, old.id) != (new.row, new.id) or _meaning(new.wall) != _meaning(row.wall or old.wall):
            raise NotWritten(f"{old.place} would not read back as {'sized' if row.wall else 'it was'}{_reason(new)}")


def _meaning(wall: Wall | None) -> dict[str, object] | None:
    """Without the fields that have no effect, as the reader leaves those defaults off a wall, or what it inferred."""
    if wall is None:
        return None
    remarks = {heading: text for heading, text in (wall.remarks or {}).items() if not heading.endswith(AS_READ)}
    return wall.model_dump(exclude=set(usage.unused(wall))) | {"remarks": remarks}


def _reason(entry: Entry) -> str:
    return f" ({entry.problems[0].fault})" if entry.problems else ""


def _logo_notes(drafts: Drafts, output: Path) -> Iterator[str]:
    named = [d.defaults for d in drafts.documents if d.path == drafts.path] + [d.own for d in drafts.by_id.values()]
    if any(LOGO in values.given for values in named) and identity(output.parent) != identity(drafts.path.parent):
        yield f"the logo's path is kept as typed, and {output} is in another folder; see that it still finds the logo"
