"""A schedule calculated into the output folder. Workers return bytes, and only this process writes."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from wallcalc.batch import changes, drawings, issuing, manifest, web_index, web_pages, workers
from wallcalc.batch.folder import INDEX, SUMMARY_PDF, Folder, FolderError, cause
from wallcalc.batch.outcome import Outcome
from wallcalc.batch.planning import ROW_NOT_FOUND, Options, Planner
from wallcalc.batch.pool import Lost, WorkersError
from wallcalc.batch.recovery import open_archive
from wallcalc.batch.reports import Reporter
from wallcalc.batch.task import Product, Task, broken, work
from wallcalc.report.errors import RenderError
from wallcalc.report.issue import now
from wallcalc.schedule import Entry

Advance = Callable[[Outcome], None]


@dataclass
class Run:
    """`errors` say what broke, where that was not any one wall. `no_pdfs` says why this machine can print nothing."""

    outcomes: list[Outcome] = field(default_factory=list)
    retired: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    summary: Path | None = None
    index: Path | None = None
    no_pdfs: str = ""


def run(entries: Sequence[Entry], folder: Folder, options: Options, advance: Advance) -> Run:
    """Each package lands as soon as it is made, and the reports last. Raises `FolderError` for an unusable folder."""
    with folder.locked():
        try:
            archive = open_archive(folder)
        except OSError as error:
            place = error.filename2 or error.filename or folder.path
            raise FolderError(f"{place} could not be read or written ({cause(error)}). Nothing was issued") from None
        planner = Planner(archive, entries, options, now())
        done = Run(notes=archive.notes)
        try:
            _issue(planner, done, advance)
            others = _retire(planner, done)
            done.outcomes = [planner.with_package(outcome) for outcome in done.outcomes]
            done.errors += web_index.withdraw_pages(planner, done.outcomes, others)
            done.errors += drawings.renew(planner, done.outcomes, others)
            done.warnings += changes.cautions(changes.unreported(archive.manifest))
            errors = Reporter(archive, done.outcomes, planner.time).write(others, planner.look, options.bind)
            done.errors += [error for error in errors if not any(known in error for known in done.errors)]
            done.errors += web_index.renew_index(planner, done.outcomes, others, done.no_pdfs)
        finally:
            try:
                manifest.save(folder, archive.manifest)
            except OSError as error:
                done.errors.append(f"the manifest could not be written ({cause(error)}); the next run will complete it")
    done.summary = folder.path / SUMMARY_PDF if SUMMARY_PDF in archive.manifest.reports else None
    done.index = folder.path / INDEX if options.html and INDEX in archive.manifest.reports else None
    return done


def _issue(planner: Planner, done: Run, advance: Advance) -> None:
    plan = [planner.decide(entry) for entry in planner.entries]
    tasks = [step for step in plan if isinstance(step, Task)]
    _expect(planner, tasks)
    unchanged: dict[str | None, Outcome] = {}  # the walls that need only a web page
    for step in plan:
        if isinstance(step, Outcome):
            if page := planner.missing_page(step):
                tasks.append(page)
                unchanged[step.entry.id] = step
            else:
                advance(step)
    finished: dict[str | None, Outcome] = {}
    try:
        with closing(_products(planner, done, tasks)) as products:
            for task, product in products:
                outcome = unchanged.get(task.entry.id) or _store(planner, task, product)
                done.errors += _store_page(planner, task, product, outcome)
                finished[task.entry.id] = outcome
                advance(planner.with_package(outcome))
    except WorkersError as error:
        done.errors.append(str(error))
    for step in plan:
        if isinstance(step, Task):
            step = finished.get(step.entry.id) or Outcome(step.entry, left="The run broke before it reached this wall.")
        done.outcomes.append(step)


def _products(planner: Planner, done: Run, tasks: Sequence[Task]) -> Generator[tuple[Task, Product | Lost], None, None]:
    """Where no PDF can be made, the web pages still are."""
    options = planner.options
    completed = partial(workers.completed, work, jobs=options.jobs, scheduler=options.scheduler, expected=len(tasks))
    try:
        yield from completed(tasks, meanwhile=_preflight if any(task.pdf for task in tasks) else lambda: None)
    except RenderError as error:  # from the preflight, and so before any product
        done.no_pdfs = str(error)
        done.errors.append(done.no_pdfs)
        if options.html:
            yield from completed([planner.without_pdf(task) for task in tasks])


def _preflight() -> None:
    """A machine that can print nothing says so once, and not for each wall. This also readies it for the summary."""
    from wallcalc.report.summary import preflight

    preflight()


def _expect(planner: Planner, tasks: Sequence[Task]) -> None:
    """A package does not name its schedule, and one of no known schedule could never be retired."""
    archive, new = planner.archive, [task.entry for task in tasks if task.entry.id not in planner.walls]
    if new:
        expected = {entry.id: planner.source(entry.file) for entry in new if entry.id}
        with suppress(OSError):  # reported when the manifest is written at the end
            manifest.save(archive.folder, archive.manifest.model_copy(update={"expected": expected}))


def _store(planner: Planner, task: Task, product: Product | Lost) -> Outcome:
    entry, wall = task.entry, task.entry.wall
    if isinstance(product, Lost):
        return broken(entry, f"could not be completed ({product.reason})")
    verdict = product.outcome.verdict
    if verdict and not task.pdf:
        return Outcome(entry, left="Not issued, as no PDF could be made.", draft=verdict)
    if not (wall and task.issue and task.look and verdict and product.pdf and product.results):
        return product.outcome
    stem, source = planner.stems[wall.id], planner.source(entry.file)
    try:
        issuing.issue(planner.archive, stem, source, wall, task.issue, task.look, verdict, product.pdf, product.results)
    except OSError as error:
        hint = "; is it open in a viewer?" if isinstance(error, PermissionError) else ""
        return broken(entry, f"its package could not be written ({cause(error)}){hint}")
    return replace(product.outcome, entry=entry, issued=True)


def _store_page(planner: Planner, task: Task, product: Product | Lost, outcome: Outcome) -> list[str]:
    """After its package, so that no page shows a revision that was not issued. Returns what went wrong."""
    wall = task.entry.wall
    if not (task.html and task.issue and wall and (outcome.verdict or outcome.draft)):
        return []
    name = planner.page_of(wall.id)
    if isinstance(product, Lost):
        why = product.reason
    elif product.page is None:
        why = product.page_fault or " ".join(product.outcome.reasons)
    else:
        shown = planner.shown(wall, issued=outcome.verdict is not None)
        try:
            web_pages.write(planner.archive, name, shown, task.issue.revision, product.page)
        except OSError as error:
            why = cause(error)
        else:
            return []
    return [f"{name} could not be written ({why})"]


def _retire(planner: Planner, done: Run) -> list[str]:
    """Returns the walls of other schedules, whose packages this run neither confirms nor retires."""
    others, may_retire = [], planner.may_retire
    for wall_id, schedule_read in list(planner.rowless()):
        entry = Entry(planner.walls[wall_id].source or "", id=wall_id)
        renamed = any(old == wall_id and new in planner.walls for new, old in planner.renamed.items())
        if not schedule_read:
            others.append(wall_id)
        elif not (may_retire or renamed):
            done.outcomes.append(Outcome(entry, left=ROW_NOT_FOUND))
        else:
            try:
                issuing.retire(planner.archive, wall_id)
                done.retired.append(wall_id)
            except OSError as error:
                done.outcomes.append(broken(entry, f"could not be retired ({cause(error)})"))
    return others
