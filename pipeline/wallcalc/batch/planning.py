"""Which walls need a new package, and why; and which packages have lost their row."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any

from wallcalc.batch import differences, file_names, program, sign_off, web_pages
from wallcalc.batch.folder import current
from wallcalc.batch.manifest import Package
from wallcalc.batch.outcome import Outcome, Verdict
from wallcalc.batch.recovery import Archive
from wallcalc.batch.task import NO_FONT, Task, work
from wallcalc.model import Wall, WallError
from wallcalc.report.issue import DRAFT, Issue, Look, Revision
from wallcalc.report.logo import read_logo
from wallcalc.report.record import portable
from wallcalc.schedule import Entry
from wallcalc.version import VERSION

MOST_MOVED = 5  # results named in a revision history
NOT_SELECTED = "It needs a new package, and this run was limited to other walls."
ROW_NOT_FOUND = "Its row was not found. Nothing is retired while some input is unreadable or left out of the run."


@dataclass(frozen=True)
class Options:
    inputs: Sequence[Path] = ()
    force: bool = False
    only: Collection[str] = ()
    bind: bool = False
    templates: Mapping[str, str] = field(default_factory=dict)
    jobs: int = 1
    scheduler: str | None = None
    html: bool = False
    dxf: bool = False


class Planner:
    def __init__(self, archive: Archive, entries: Sequence[Entry], options: Options, time: datetime) -> None:
        self.archive, self.entries, self.options, self.time = archive, entries, options, time
        self.walls = archive.manifest.walls
        settled = {wall_id: package.stem for wall_id, package in self.walls.items()}
        self.stems = file_names.stems((entry.id for entry in entries if entry.id and entry.wall), settled)
        self.renamed: dict[str, str] = {}  # the old id of each wall that takes a new one in this run
        self.source = cache(archive.folder.relative)
        self.look = cache(self._look)
        self._digests = cache(lambda logo: self.look(logo).digests)

    def decide(self, entry: Entry) -> Outcome | Task:
        selected = not self.options.only or entry.id is None or entry.id in self.options.only
        package = self.walls.get(entry.id or "")
        if entry.wall is None:
            return Outcome(entry, selected=selected)
        if package:
            package.source = self.source(entry.file)
        package = package or self._renamed(entry.wall)
        try:
            reasons = self._reasons(entry.wall, package)
        except WallError as error:
            return Outcome(entry.refused(error.faults), selected=selected)
        moved: list[str] = []
        if package and package.program != program.fingerprint():
            if reasons:
                reasons += (moved := self._moved_as_well(entry, package))
            else:
                product = work(Task(entry))
                if product.results is None or product.outcome.verdict is None:
                    return replace(product.outcome, selected=selected)
                if not (reasons := (moved := self._moved(package, product.results))):
                    _confirm(package, product.outcome.verdict)
        if selected and not reasons and self.options.force:
            reasons = ["Reissued on request; nothing changed"]
        if package and not reasons:
            return Outcome(entry, package.verdict, selected=selected)
        if not selected:
            return Outcome(entry, left=NOT_SELECTED, selected=False)
        issue = self._issue(entry.wall, package, reasons, bool(moved))
        return Task(entry, issue, self.look(entry.wall.project.logo), html=self.options.html)

    def missing_page(self, outcome: Outcome) -> Task | None:
        """The task that gives an unchanged package its web page, under the revision and date that it has."""
        wall = outcome.entry.wall
        if not (self.options.html and wall and outcome.verdict and outcome.selected):
            return None
        if web_pages.is_current(self.archive, self.page_of(wall.id), self.shown(wall, issued=True)):
            return None
        history = self.walls[wall.id].history
        issue = Issue(history, datetime.fromisoformat(history[-1].date).replace(tzinfo=UTC))
        return Task(outcome.entry, issue, self.look(wall.project.logo), pdf=False, html=True)

    def without_pdf(self, task: Task) -> Task:
        """For a machine that can print nothing. The page of a wall that needs a new package says that it has none."""
        wall = task.entry.wall
        if not (task.pdf and task.issue and wall):
            return task
        *earlier, last = task.issue.history
        history = (*earlier, last.model_copy(update={"reasons": (DRAFT, *last.reasons)}))
        written = web_pages.is_current(self.archive, self.page_of(wall.id), self.shown(wall, issued=False))
        return replace(task, issue=replace(task.issue, history=history), pdf=False, html=not written)

    def page_of(self, wall_id: str) -> str:
        return current(self.stems[wall_id], "html")

    def shown(self, wall: Wall, issued: bool) -> str:
        """A hash of what the wall's web page should show: its package if that is `issued`, and otherwise a draft."""
        if issued:
            return web_pages.shown_of_package(self.walls[wall.id])
        revision = self.walls[wall.id].revision if wall.id in self.walls else 0
        return web_pages.shown_of_draft(portable(wall.as_given()), self._digests(wall.project.logo), revision)

    def with_package(self, outcome: Outcome) -> Outcome:
        """The outcome with whatever package the folder holds for its wall."""
        package = self.walls.get(outcome.entry.id or "")
        if package is None or package.retired:
            return outcome
        known: dict[str, Any] = {"latest": package.history[-1], "signatures": package.signatures}
        return replace(outcome, package=current(package.stem), revision=package.revision, **known)

    def rowless(self) -> Iterator[tuple[str, bool]]:
        """Each wall that has a package but no row in this run, and whether this run read its schedule."""
        ids = {entry.id for entry in self.entries}
        read = {self.source(entry.file) for entry in self.entries} | set(map(self.source, self.options.inputs))
        for wall_id, package in sorted(self.walls.items()):
            if not package.retired and wall_id not in ids:
                source = PurePosixPath(package.source or "")
                gone = str(source.parent) in read and not (self.archive.folder.path / source).exists()
                renamed = wall_id in self.renamed.values()
                yield wall_id, renamed or (package.source is not None and (package.source in read or gone))

    @property
    def may_retire(self) -> bool:
        """Not while a file, or a row of no known wall, is unreadable: the missing wall may be in it."""
        unknown = (entry.problems and entry.id not in self.walls for entry in self.entries)
        return not self.options.only and not any(unknown)

    def _renamed(self, wall: Wall) -> Package | None:
        """The package that a wall with none of its own had under its previous id."""
        if (old := wall.previous_id) is None:
            return None
        in_use = any(entry.id == old for entry in self.entries)
        if old in self.walls and not in_use:
            self.renamed[wall.id] = old
            return self.walls[old]
        why = "is still the id of a wall" if in_use else "has no package in this folder"
        self.archive.notes.append(f"Wall {wall.id} starts a new history, as its previous_id, {old}, {why}.")
        return None

    def _look(self, logo: str | None) -> Look:
        return Look(self.options.templates, read_logo(logo) if logo else None)

    def _reasons(self, wall: Wall, package: Package | None) -> list[str]:
        look = self._digests(wall.project.logo)
        if package is None:
            return ["First issue"]
        reasons = ["Back in the schedule"] if package.retired and wall.id not in self.renamed else []
        if state := self.archive.damaged.get(wall.id):
            reasons.append(f"Revision {package.revision} was found {state}")
        reasons += differences.of_input(package.input, portable(wall.as_given()))
        return reasons + [
            f"{part.capitalize()} changed" for part in ("logo", "templates") if look.get(part) != package.look.get(part)
        ]

    def _moved(self, package: Package, results: bytes) -> list[str]:
        stored = self.archive.folder.read(current(package.stem, "json"))
        found = differences.of_results(json.loads(stored or b"null"), json.loads(results))
        more = [f"Other results that moved: {len(found) - MOST_MOVED}"] * (len(found) > MOST_MOVED)
        return [f"Results moved under wallcalc {VERSION}", *found[:MOST_MOVED], *more] if found else []

    def _moved_as_well(self, entry: Entry, package: Package) -> list[str]:
        """So that what an upgrade moved is not put down to a change of input on the same night."""
        if not package.retired and entry.id not in self.archive.damaged:
            with suppress(WallError):
                results = work(Task(replace(entry, wall=Wall.parse(package.input)))).results
                if results and self._moved(package, results):
                    return [f"Results also moved under wallcalc {VERSION}, for the same input"]
        return []

    def _issue(self, wall: Wall, package: Package | None, reasons: Sequence[str], moved: bool) -> Issue:
        history, given = list(package.history) if package else [], portable(wall.as_given())
        if (package is None or package.retired) and self.archive.folder.exists(current(self.stems[wall.id])):
            history.append(Revision(number=_next(history), date="", reasons=("Found with no readable record",)))
            reasons = [f"Revision {history[-1].number} was found damaged"]
        new = Revision(
            number=_next(history), date=self.time.date().isoformat(), reasons=tuple(reasons), label=wall.label
        )
        if package is None:
            return Issue((*history, new), self.time)
        *known, new = sign_off.following(package, new, given, moved or sign_off.is_redesigned(package, given))
        return Issue((*known, *history[len(known) :], new), self.time)


def _confirm(package: Package, fresh: Verdict) -> None:
    """The summaries keep the package's figures, and say what this version leaves unchecked or warns of."""
    old = package.verdict
    warnings = (*fresh.warnings, *(warning for warning in old.warnings if warning.startswith(NO_FONT)))
    package.verdict = replace(fresh, thrust=old.thrust, governing=old.governing, failed=old.failed, warnings=warnings)
    package.program = program.fingerprint()


def _next(history: Sequence[Revision]) -> int:
    return history[-1].number + 1 if history else 1
