"""One wall's values under flat names: the form in which tables, JSON and defaults all meet."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from wallcalc.model import Fault, Quantity, Units
from wallcalc.schedule.names import AXES, PREFIXES, Name
from wallcalc.schedule.parsing.cells import Bars, is_dash, spacing_of
from wallcalc.schedule.tables.grid import Cell, column_letters, text_of

ID = Name("id")
TYPE = Name("type")
LOGO = Name("logo", "project")
NOTE = Name("remarks")  # what `columns` maps a heading to, to have it printed and not read

Columns = Mapping[str, Name | None]
"""A schedule's own headings, in their plain spelling, and the field that each holds. None leaves a column out."""


@dataclass(frozen=True)
class SharedFault(Fault):
    """The fault lies in a heading or a title, so it is the same for every wall that it stops."""


class Origin(NamedTuple):
    """A wall's row in a table. `places` gives the column of each flat name.

    If `across`, the table has one wall to a column, so `row` is a column of the file and `places` are its rows.
    """

    sheet: str | None
    row: int
    places: Mapping[str, int]
    cells: list[Cell]
    across: bool = False

    def cell(self, index: int) -> str:
        row, column = (index + 1, self.row) if self.across else (self.row, index + 1)
        return f"cell {column_letters(column)}{row}" + (f" of sheet {self.sheet}" if self.sheet else "")

    def located(self, fault: Fault) -> Fault:
        """The fault with its cell, and with what was typed there if the message does not show it."""
        if (index := self.places.get(fault.field or "")) is None or fault.message.startswith("cell "):
            return fault
        typed = text_of(self.cells[index]) if index < len(self.cells) else ""
        shown = not typed or len(typed) > 60 or fault.message.startswith((f"{typed} ", f"'{typed}'"))
        place = self.cell(index) + ("" if shown else f" holds '{typed}'")
        return replace(fault, message=f"{fault.message} ({place})")


@dataclass
class Values:
    """A number with a unit of its own is a `Measure` in `given`.

    `listed` holds the names that came from a JSON list of layers, which stands for the whole soil profile.
    `lists_loads` says the same of the loads, whose list may be empty.
    `written` holds the systems of units that a table's headings show, each with its quantity.
    `dashes` holds the names whose cell is a dash, and `lacks` those of them that mean a part which the wall has not.
    `bare_height` is a heading of `height` that could mean another height, and whether it is just the word Height.
    `height_means` is the field that its value was taken for.
    `bare_length` is a heading of `length` that could mean the length of a pile.
    `codes` holds, for each title that names a design code, the codes that meet it and the message for another.
    `readings` says what was inferred, by heading. The package prints it with the remarks.
    """

    given: dict[Name, Any] = field(default_factory=dict)
    listed: set[Name] = field(default_factory=set)
    lists_loads: bool = False
    faults: list[Fault] = field(default_factory=list)
    remarks: dict[str, str] = field(default_factory=dict)
    written: set[tuple[Units | None, Quantity | None]] = field(default_factory=set)
    rejected: set[Name] = field(default_factory=set)
    origin: Origin | None = None
    dashes: set[Name] = field(default_factory=set)
    lacks: set[Name] = field(default_factory=set)
    bare_height: tuple[str, bool] | None = None
    height_means: str = "height"
    bare_length: str | None = None
    l_shaped: bool = False
    codes: Sequence[tuple[frozenset[str], str]] = ()
    readings: dict[str, str] = field(default_factory=dict)

    def add(self, name: Name, value: object) -> None:
        if name in self.given:
            self.refuse(name, "is given twice; give it once")
        self.given[name] = value

    def refuse(self, name: Name | str | None, message: str) -> None:
        self.faults.append(Fault(str(name) if name else None, message))

    def reject(self, name: Name, text: str, message: str, kind: type[Fault] = Fault) -> None:
        """Refuses a value. Its text keeps its place, so that no default fills it and it is not also called missing."""
        fault = kind(str(name), message)
        if is_dash(text):
            self.dashes.add(name)
        self.faults.append(self.origin.located(fault) if self.origin else fault)
        self.rejected.add(name)
        self.given[name] = text if text or name == ID else "?"

    def part_bars(self) -> None:
        """Splits a value such as `T16 @ 150` into the bar's field and the spacing's field."""
        for name, value in list(self.given.items()):
            if isinstance(value, Bars):
                self.given[name] = value.bar
                if self.given.setdefault(spacing := spacing_of(name), value.spacing) != value.spacing:
                    self.refuse(spacing, f"is given in {name} too; give it once")

    def find_logo(self, named_in: Path) -> None:
        """Makes the logo's path absolute, from the folder of the file that names it."""
        if LOGO in self.rejected or not isinstance(logo := self.given.get(LOGO), str):
            return
        try:
            path = (named_in.parent / logo).resolve(strict=True)
        except (OSError, ValueError):
            path = None
        if path and path.is_file():
            self.given[LOGO] = str(path)
        elif re.search(r"[\\\b\f\n\r\t]|^[A-Za-z]:", logo):
            typed = re.sub(r"\\+", "/", json.dumps(logo, ensure_ascii=False))
            example = '"logos/firm.png"' if typed[2:3] == ":" else typed
            advice = f"type its path from the folder of {named_in.name} with forward slashes, as {example}"
            self.refuse(LOGO, f"is a Windows path that leads to no file; {advice}")
        else:
            self.refuse(LOGO, f"{logo!r} is not a file; give its path from the folder of {named_in.name}")


def nested(given: Mapping[Name, Any]) -> dict[str, Any]:
    """The values in the nested form that the model reads. Call `gaps` first, as this hides a skipped number."""
    wall: dict[str, Any] = {name.field: value for name, value in given.items() if not name.group}
    for prefix, group in PREFIXES.items():
        if items := list(_numbered(given, prefix).values()):
            if prefix == "ground":
                wall[group.field] = [[point.get(axis) for axis in AXES] for point in items]
            else:
                wall[group.field] = items if group.numbered else items[0]
    return wall


def gaps(given: Mapping[Name, Any]) -> list[Fault]:
    """The faults of a layer, load or point whose number is skipped, and of a point with only one coordinate."""
    faults = []
    for group in PREFIXES:
        items = _numbered(given, group)
        if skipped := [number for number in range(1, max(items, default=0)) if number not in items]:
            message = f"is empty, but {group}{max(items)} is given; number them from 1 without a gap"
            faults.append(Fault(f"{group}{skipped[0]}", message))
    for number, point in _numbered(given, "ground").items():
        faults += [Fault(f"ground{number}_{a}", "is required: a point needs x and y") for a in AXES if a not in point]
    return faults


def _numbered(given: Mapping[Name, Any], group: str) -> dict[int, dict[str, Any]]:
    items: dict[int, dict[str, Any]] = {}
    for name, value in given.items():
        if name.group == group:
            items.setdefault(name.number, {})[name.field] = value
    return dict(sorted(items.items()))
