"""Located errors, and the schedule that reading gives: an `Entry` for each row, with its wall or its problems."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Self

from wallcalc.model import Fault, Wall
from wallcalc.schedule.tables.grid import column_letters
from wallcalc.schedule.values import SharedFault


@dataclass(frozen=True)
class Problem:
    """`row` is a table's row as a spreadsheet numbers it, or a wall's place in a JSON file, from 1.

    If `across`, the table has one wall to a column, and `row` counts columns. A problem is `shared` if it lies in a
    heading or a title, and so stops other walls too.
    """

    file: str
    row: int | None
    id: str | None
    field: str | None
    message: str
    across: bool = False
    shared: bool = False

    @property
    def place(self) -> str:
        return _place(self.file, self.row, self.across)

    @property
    def fault(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message

    def __str__(self) -> str:
        return f"{self.place}, wall {self.id}: {self.fault}" if self.id else f"{self.place}: {self.fault}"


def reported(problems: Iterable[Problem]) -> Iterator[str]:
    """A line for each problem. A bad heading or a missing column is reported once, with the walls that it stops."""
    alike: dict[object, list[Problem]] = {}
    for number, problem in enumerate(problems):
        missing = problem.message.startswith("is required") and problem.message
        key = (problem.file, problem.field, problem.shared or missing)
        alike.setdefault(key if key[-1] else number, []).append(problem)
    for first, *rest in alike.values():
        others = listed([problem.id or _place("", problem.row, problem.across).lstrip(", ") for problem in rest])
        yield f"{str(first).removesuffix('.')}. The same holds for {others}." if rest else str(first)


def listed(items: Sequence[str], most: int = 8) -> str:
    """The first few items, and a count of the rest."""
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if len(items) > most else "")


def _place(file: str, row: int | None, across: bool) -> str:
    if row is None:
        return file
    if across:
        return f"{file}, column {column_letters(row)}"
    return f"{file}, {'item' if file.lower().endswith('.json') else 'row'} {row}"


@dataclass(frozen=True)
class Entry:
    """One row of a schedule: a wall, or else its problems. With no `row`, a whole file that could not be read."""

    file: str
    row: int | None = None
    id: str | None = None
    wall: Wall | None = None
    problems: tuple[Problem, ...] = ()
    across: bool = False

    @property
    def place(self) -> str:
        return _place(self.file, self.row, self.across)

    @property
    def short_place(self) -> str:
        """Without the file's folder, so that it is the same on any machine."""
        return _place(PurePath(self.file).name or self.file, self.row, self.across)

    @property
    def place_in_file(self) -> str:
        """Such as "row 4"."""
        return self.place.removeprefix(self.file).removeprefix(", ")

    def refused(self, faults: Iterable[Fault]) -> Self:
        """This entry without its wall, and with these faults located in it."""
        found = (
            Problem(self.file, self.row, self.id, f.field, f.message, self.across, isinstance(f, SharedFault))
            for f in faults
        )
        return replace(self, wall=None, problems=(*self.problems, *found))


@dataclass(frozen=True)
class Schedule:
    """Every input together, in order. `notes` say which project file was used and what was passed over."""

    entries: tuple[Entry, ...]
    notes: tuple[str, ...] = ()

    @property
    def walls(self) -> list[Wall]:
        return [entry.wall for entry in self.entries if entry.wall]

    @property
    def problems(self) -> list[Problem]:
        return [problem for entry in self.entries for problem in entry.problems]


class ScheduleError(ValueError):
    """Some of the input is invalid. `problems` says where, and `walls` holds the walls that are valid."""

    def __init__(self, problems: list[Problem], walls: list[Wall]) -> None:
        super().__init__(problems, walls)
        self.problems = problems
        self.walls = walls

    def __str__(self) -> str:
        return "\n".join(reported(self.problems))


class FileError(Exception):
    """A fault that makes a whole file unreliable. The reader turns it into an entry."""

    def __init__(self, *faults: Fault | str, row: int | None = None) -> None:
        super().__init__(*faults)
        self.faults = [Fault(None, fault) if isinstance(fault, str) else fault for fault in faults]
        self.row = row

    def entry(self, file: str) -> Entry:
        return Entry(file, problems=tuple(Problem(file, self.row, None, f.field, f.message) for f in self.faults))
