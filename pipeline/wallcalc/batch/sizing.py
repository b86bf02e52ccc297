"""Every wall of a schedule sized, each on its own."""

from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from wallcalc import registry
from wallcalc.batch import workers
from wallcalc.batch.outcome import Outcome, Utilisation, Verdict
from wallcalc.batch.pool import Lost
from wallcalc.batch.task import broken
from wallcalc.engine import analyse, sizing
from wallcalc.engine.result import Result
from wallcalc.engine.sizing.form import Size, form_of
from wallcalc.model import Wall, WallError
from wallcalc.schedule import Entry
from wallcalc.schedule.drafts import Draft, Drafts


@dataclass(frozen=True)
class Section:
    """A wall before or after. It has no verdict where it lacks a dimension or cannot be calculated."""

    dimensions: Mapping[str, Size]
    volume: float | None = None
    verdict: Verdict | None = None


@dataclass(frozen=True)
class Resized:
    """What became of one row. `wall` is the sized wall, and None where the row is left as it was."""

    outcome: Outcome
    before: Section | None = None
    after: Section | None = None
    wall: Wall | None = None
    changes: Mapping[str, Size | str | None] = field(default_factory=dict)
    blocked: Utilisation | None = None
    notes: tuple[str, ...] = ()


def drafts_of(path: Path, project: Path | None) -> Drafts:
    return Drafts(path, project, {name: form_of(name).dimensions for name in registry.TYPES})


def size_all(
    entries: tuple[Entry, ...], drafts: Drafts, jobs: int, advance: Callable[[Resized], None]
) -> list[Resized]:
    """In the order of the rows. Raises `WorkersError`."""
    done = {index: Resized(Outcome(entry)) for index, entry in enumerate(entries) if entry.wall is None}
    tasks = [(index, entry, drafts.by_id[entry.wall.id]) for index, entry in enumerate(entries) if entry.wall]
    with closing(workers.completed(work, tasks, jobs=jobs, scheduler=None, expected=len(tasks))) as results:
        for (index, entry, _), result in results:
            if isinstance(result, Lost):
                result = Resized(broken(entry, f"could not be sized ({result.reason})"))
            done[index] = result
            advance(result)
    return [done[index] for index in sorted(done)]


def work(task: tuple[int, Entry, Draft]) -> Resized:
    _, entry, draft = task
    try:
        return _resized(entry, entry.wall, draft) if entry.wall else Resized(Outcome(entry))
    except WallError as error:
        return Resized(Outcome(entry.refused(error.faults)))
    except Exception as error:  # one wall must not cost the others their sizes
        return Resized(broken(entry, f"could not be sized ({type(error).__name__}: {error})"))


def _resized(entry: Entry, wall: Wall, draft: Draft) -> Resized:
    sized = sizing.size(wall, draft.absent)
    before, after = _before(wall, draft), _section(sized.result)
    outcome, notes = Outcome(entry, after.verdict), sized.notes
    if check := sized.blocked:
        return Resized(outcome, before, after, blocked=Utilisation(check.name, check.utilisation), notes=notes)
    set_aside = {name: getattr(sized.wall, name) for name in sorted(draft.absent & draft.given.keys())}
    changes: dict[str, Size | str | None] = {
        name: value
        for name, value in (set_aside | sized.changes).items()
        if value != _as_size(draft.given.get(name, Wall.model_fields[name].default))
    }
    if draft.untyped:
        changes["type"] = wall.type
    return Resized(outcome, before, after, sized.wall, changes, notes=notes)


def _as_size(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


def _before(wall: Wall, draft: Draft) -> Section:
    if not (draft.absent or wall.designs_embedment):
        with suppress(WallError):
            return _section(analyse(wall))
    return Section(
        {name: _as_size(draft.given[name]) for name in form_of(wall.type)(wall).shown if name in draft.given}
    )


def _section(result: Result) -> Section:
    form = form_of(result.wall.type)(result.wall)
    return Section(form.sizes(), form.volume({}), Verdict.of(result.to_dict()))
