"""Files and folders into a schedule: every row becomes a wall or a list of located problems."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from wallcalc.model import Fault, Wall, WallError
from wallcalc.model.dimensions import HEIGHTS
from wallcalc.schedule import defaults, inference
from wallcalc.schedule.explanation import Trace
from wallcalc.schedule.formats import csv_file, limits, text_file
from wallcalc.schedule.formats.files import PROJECT_FILE, WORKBOOKS, check_kind, files_of, identity
from wallcalc.schedule.formats.json_file import Document, columns_of, read_document, values_of
from wallcalc.schedule.names import Name
from wallcalc.schedule.problems import Entry, FileError, Schedule, ScheduleError
from wallcalc.schedule.tables import table
from wallcalc.schedule.tables.grid import Grid
from wallcalc.schedule.values import ID, Values

if TYPE_CHECKING:
    from pandas import DataFrame

Build = Callable[[Values, Sequence[Document]], Wall]
FRAME = Path("DataFrame")  # stands for its file in an error


def read(path: "str | PathLike[str] | DataFrame", project: str | PathLike[str] | None = None) -> list[Wall]:
    """The walls of a CSV, JSON or XLSX file, of a folder of them, or of a DataFrame. `project` names a project file.

    Raises `ScheduleError`, which holds every problem and the valid walls, if any of the input is invalid.
    """
    named = None if project is None else Path(project)
    schedule = load([Path(path)], named) if isinstance(path, str | PathLike) else _load_frame(path, named)
    if schedule.problems:
        raise ScheduleError(schedule.problems, schedule.walls)
    return schedule.walls


def load(
    inputs: Iterable[Path],
    project: Path | None = None,
    build: Build = defaults.build,
    home: Path | None = None,
    traces: list[Trace] | None = None,
    assumed: Sequence[Document] = (),
) -> Schedule:
    """Every input as one schedule. Bad input never raises: it becomes an entry with problems.

    `home` is the file that the input is a copy of, from which a logo is found. `traces` gets how each file was read.
    `assumed` holds defaults that come after those of the project file.
    """
    reading = _Reading(project, build, home, traces, assumed)
    files = reading.find_schedules(inputs)
    for file in files:
        try:
            reading.entries += reading.read_file(file)
        except FileError as error:
            reading.entries.append(error.entry(str(file)))
    if not reading.entries:
        alone = FileError("is a project file, and no schedule is given with it")
        reading.entries += [alone.entry(str(file)) for file in reading.projects]
    return reading.schedule()


def _load_frame(frame: "DataFrame", project: Path | None) -> Schedule:
    from pandas import DataFrame

    if not isinstance(frame, DataFrame):
        raise TypeError(f"read takes a path or a pandas DataFrame, not {type(frame).__name__}")
    reading = _Reading(project, defaults.build, None, None, ())
    reading.find_schedules(())
    try:
        reading.entries += reading.read_frame(frame)
    except FileError as error:
        reading.entries.append(error.entry(str(FRAME)))
    return reading.schedule()


@dataclass
class _Reading:
    named_project: Path | None
    build: Build
    home: Path | None
    traces: list[Trace] | None
    assumed: Sequence[Document]
    projects: dict[Path, Document | None] = field(default_factory=dict)  # None for one that is invalid
    entries: list[Entry] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def schedule(self) -> Schedule:
        return Schedule(tuple(_unique(self.entries)), tuple(self.notes))

    def find_schedules(self, inputs: Iterable[Path]) -> list[Path]:
        """The files that hold walls, each once. Project files are read on the way."""
        files: dict[str, Path] = {}
        for path in inputs:
            try:
                for file in files_of(path):
                    files.setdefault(identity(file), file)
            except FileError as error:
                self.entries.append(error.entry(str(path)))
        if self.named_project:
            files.pop(identity(self.named_project), None)
            self._read_project(self.named_project)
        found = [file for file in files.values() if _is_project(file)]
        for file in found:
            if self.named_project:
                self.notes.append(f"{file} is not used, as --project names {self.named_project}")
            else:
                self._read_project(file)
        return [file for file in files.values() if file not in found]

    def read_file(self, file: Path) -> list[Entry]:
        check_kind(file)
        own = read_document(file, self.home) if file.suffix.lower() == ".json" else None
        documents = [document for document in (own, self._project_for(file, own), *self.assumed) if document]
        trace = Trace(file, documents)
        entries = self._read_table(trace) if own is None else self._read_walls(trace, own)
        self.notes += trace.notes()
        if self.traces is not None:
            self.traces.append(trace)
        return entries

    def read_frame(self, frame: "DataFrame") -> list[Entry]:
        from wallcalc.schedule.formats import data_frame

        project = self._project_for(FRAME, None)
        trace = Trace(FRAME, [project] if project else [])
        return self._read_grid(trace, data_frame.read_grid(frame, columns_of(trace.documents)))

    def _read_walls(self, trace: Trace, own: Document) -> list[Entry]:
        if own.walls is None:
            raise FileError(
                f"holds no walls; if it is a project file, give it with --project or call it {PROJECT_FILE}"
            )
        if not own.walls:
            raise FileError("holds no walls")
        columns = columns_of(trace.documents)
        return self._entries(trace, [(item, values_of(wall, columns)) for item, wall in enumerate(own.walls, 1)])

    def _read_table(self, trace: Trace) -> list[Entry]:
        file, documents, columns = trace.file, trace.documents, columns_of(trace.documents)
        notes: list[str] = []
        broken: list[FileError] = []
        if file.suffix.lower() in WORKBOOKS:
            from wallcalc.schedule.formats import xlsx_file

            grid = xlsx_file.read_schedule(file, columns, notes).grid
        else:
            text = text_file.read_text(file, documents[0].encoding if documents else None, notes)
            grid, broken = csv_file.read_grid(text, columns)
        self.notes += [f"{file}: {note}" for note in notes]
        return self._read_grid(trace, grid, broken)

    def _read_grid(self, trace: Trace, grid: Grid, broken: Sequence[FileError] = ()) -> list[Entry]:
        file, documents, columns = trace.file, trace.documents, columns_of(trace.documents)
        entries = [Entry(str(file), error.row).refused(error.faults) for error in broken]
        lone_ids = any(Name(field) in document.defaults.given for document in documents for field in HEIGHTS)
        try:
            trace.table = table.Table(grid, columns, lone_ids)
            records = trace.table.records()
        except FileError as error:
            return [*entries, error.entry(str(file))] if any(grid.rows) or not entries else entries
        if len(records) > limits.WALLS:
            raise limits.too_many_walls()
        walls = self._entries(trace, records)
        # A title or a footnote may speak of any wall, so one that is refused stops them all.
        entries += [error.entry(str(file)) for error in trace.table.objections()] or walls
        if not entries:
            raise FileError("holds no walls")
        return sorted(entries, key=lambda entry: entry.row or 0)

    def _entries(self, trace: Trace, records: Iterable[tuple[int, Values]]) -> list[Entry]:
        trace.rows = [(self._entry(trace.file, row, values, trace.documents), values) for row, values in records]
        return [entry for entry, _ in trace.rows]

    def _entry(self, file: Path, row: int, values: Values, documents: Sequence[Document]) -> Entry:
        wall_id, across = values.given.get(ID), bool(values.origin and values.origin.across)
        entry = Entry(str(file), row, wall_id if isinstance(wall_id, str) else None, across=across)
        values.find_logo(self.home or file)
        if any(fault.field is None for fault in values.faults):
            # The row is out of shape, so faults in its fields would only mislead.
            return entry.refused(values.faults)
        inference.settle(values, documents)
        try:
            return replace(entry, wall=self.build(values, documents))
        except WallError as error:
            return entry.refused(error.faults)

    def _read_project(self, path: Path) -> None:
        try:
            document = read_document(path)
            if document.walls is not None:
                raise FileError("holds walls; a project file has only project, defaults, columns and encoding")
            self.projects[path] = document
        except FileError as error:
            self.projects[path] = None
            self.entries.append(error.entry(str(path)))

    def _project_for(self, file: Path, own: Document | None) -> Document | None:
        """A project file among the inputs serves its own folder, except schedules with a project block of their own."""
        path = self.named_project
        if path is None:
            if own and own.has_project:
                return None
            beside = file.with_name(PROJECT_FILE)
            path = next((known for known in self.projects if identity(known) == identity(beside)), None)
            if path is None:
                if _is_project(beside):
                    self.notes.append(f"{file} is read without {beside}; to use that, add --project {beside}")
                return None
            self.notes.append(f"{file} is read with {path}")
        if self.projects[path] is None:
            # Its defaults may hold a load, so no wall that it serves can be calculated.
            raise FileError(f"is not read, because its project file {path} is invalid")
        return self.projects[path]


def _is_project(file: Path) -> bool:
    """A project file is known by its name, so that a mistyped one stops its schedules and is not just left out."""
    if file.name != PROJECT_FILE or not os.path.isfile(file):  # noqa: PTH113 (Path.is_file can raise)
        return False
    try:
        return read_document(file).walls is None
    except FileError:
        return True


def _unique(entries: Sequence[Entry]) -> Iterator[Entry]:
    """Refuses every row of a repeated id, because nothing says which of them is the real wall."""
    by_id: dict[str | None, list[Entry]] = {}
    for entry in entries:
        by_id.setdefault(entry.id, []).append(entry)
    for entry in entries:
        if not entry.id or len(same := by_id[entry.id]) == 1:
            yield entry
        else:
            others = [other.place for other in same[:4] if other is not entry][:3]
            more = f" and {len(same) - 4} more" if len(same) > 4 else ""
            message = f"{entry.id!r} is also used at {' and '.join(others)}{more}; give each wall its own id"
            yield entry.refused([Fault("id", message)])
