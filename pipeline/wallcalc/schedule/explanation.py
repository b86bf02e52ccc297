"""How each schedule was read: the notes that every command prints, and the full account of `check --explain`."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from wallcalc.model import Wall, dimensions, unit, usage
from wallcalc.model.fields import Model
from wallcalc.schedule import unit_systems
from wallcalc.schedule.formats.json_file import Document
from wallcalc.schedule.inference import HEIGHT
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing.cells import quoted
from wallcalc.schedule.parsing.unit_names import NONE, Measure
from wallcalc.schedule.problems import Entry, listed
from wallcalc.schedule.tables import titles_and_footnotes, unknown_columns, warning_words
from wallcalc.schedule.tables.table import Column, Table
from wallcalc.schedule.values import Values

T = TypeVar("T")
Line = tuple[str, ...]


@dataclass
class Trace:
    """How one file was read. `table` is None for JSON. `rows` has each entry with the values of its own row."""

    file: Path
    documents: Sequence[Document]
    table: Table | None = None
    rows: Sequence[tuple[Entry, Values]] = ()

    def notes(self) -> Iterator[str]:
        for note in (*self._passed_over(), *self._inferred(), *self._remarks(), *self._in_si()):
            yield f"{self.file}: {note}"

    def gathered(self, said_of: Callable[[Entry, Values], Iterable[T]]) -> list[tuple[T, str]]:
        """Each distinct thing that is said of some row, with the walls that it is said of, in words."""
        found: dict[T, list[Entry]] = defaultdict(list)
        for entry, values in self.rows:
            for said in said_of(entry, values):
                found[said].append(entry)
        return [(said, self._which(entries)) for said, entries in found.items()]

    def _which(self, entries: Sequence[Entry]) -> str:
        if len(entries) == len(self.rows):
            return "every wall"
        return f"wall{'s' * (len(entries) > 1)} {listed([entry.id or entry.short_place for entry in entries])}"

    def _passed_over(self) -> Iterator[str]:
        if self.table is None:
            return
        columns, head = self.table.columns, self.table.head
        if noted := [
            column.heading.text
            for column in columns
            if column.is_note and not unknown_columns.is_prose(column.heading.text)
        ]:
            yield f"printed as notes, and not calculated: {', '.join(noted)}"
        if serials := [column.heading.text or "the first column" for column in columns if column.serial]:
            yield f"passed over as serial numbers: {', '.join(serials)}"
        printed = "printed as notes, and not calculated"
        for kind, fate in (("total", "passed over as totals"), ("footnote", printed), ("remark", f"remarks {printed}")):
            if rows := [str(a.row) for a in head.outside_rows if a.kind == kind and not a.left_out(self.table.mapped)]:
                yield f"{fate}: row{'s' * (len(rows) > 1)} {listed(rows)}"

    def _inferred(self) -> Iterator[str]:
        return (f"{walls}: {text}" for text, walls in self.gathered(lambda _, values: values.readings.values()))

    def _remarks(self) -> Iterator[str]:
        """A column of remarks is never refused, but the user is told where one mentions a load, water or the like."""
        for text, walls in self.gathered(_remarks_of):
            if spoken := warning_words.topics_in(text):
                yield f"{walls}: the remark {quoted(text)} speaks of {spoken[0]}, but is not calculated"

    def _in_si(self) -> Iterator[str]:
        unsaid = [
            v for entry, v in self.rows if entry.wall and entry.wall.units == "si" and unit_systems.UNITS not in v.given
        ]
        if unsaid and all({system for system, _ in unit_systems.shown(values)} == {"us"} for values in unsaid):
            yield (
                "is in US units, but is calculated and printed in SI; to keep US units, put "
                '"units": "us" in the defaults of the project file'
            )


def lines(trace: Trace, brief: bool = False) -> Iterator[str]:
    """The account that `check --explain` prints. If `brief`, it leaves out the defaults that each wall takes."""
    yield str(trace.file)
    sections = {
        "Rows" if trace.table and trace.table.head.across else "Columns": _columns(trace),
        "Outside the table": _outside_rows(trace.table) if trace.table else (),
        "Inferred": ((walls, text) for text, walls in trace.gathered(_inferences_of)),
        "Not given in the schedule": () if brief else _defaults(trace),
        "Defaults that no wall takes": _untaken(trace),
    }
    for title, found in sections.items():
        if rows := list(found):
            yield f"  {title}"
            yield from (f"    {line}" for line in _aligned(rows))
    yield ""


def _columns(trace: Trace) -> Iterator[Line]:
    if (table := trace.table) is None:
        given = dict.fromkeys(name for _, values in trace.rows for name in values.given)
        yield from ((str(name), _units(trace, name, None)) for name in given)
        return
    for index, column in enumerate(table.columns):
        heading = column.heading
        if heading.text or column.serial:
            place, text = table.heading_cell(index).split()[1], " ".join(heading.text.split())
            yield place, text, _meaning(trace, column), _units(trace, heading.name, column) if heading.name else ""


def _meaning(trace: Trace, column: Column) -> str:
    heading = column.heading
    if heading.name == HEIGHT:
        return " or ".join(sorted({values.height_means for _, values in trace.rows})) or str(HEIGHT)
    if heading.name:
        return str(heading.name)
    if heading.left_out:
        return "left out by the project file"
    if column.serial:
        return "serial numbers, passed over"
    return "REFUSED: not a field" if column.objection else "a note" if column.filled else "empty"


def _units(trace: Trace, name: Name, column: Column | None) -> str:
    if name.kind != "number" or name.quantity is None:
        return ""
    if column and column.objection:
        return f"REFUSED: {column.heading.unit_text} is not a unit of it"
    own = " or ".join(sorted({unit(name.quantity, e.wall.units) for e, _ in trace.rows if e.wall}))
    if column and column.unit != NONE:
        return f"in {column.heading.unit_text}"
    meant = [(v, Name(v.height_means) if name == HEIGHT else name) for _, v in trace.rows]
    typed = [values.given[each] for values, each in meant if each in values.given and each not in values.rejected]
    if typed and all(isinstance(value, Measure) for value in typed):
        return "in the unit of each cell"
    return own and f"in {own}" + ", unless the cell has its own" * any(isinstance(v, Measure) for v in typed)


def _outside_rows(table: Table) -> Iterator[Line]:
    fates = {"title": "a title, passed over", "total": "totals, passed over"}
    for outside in table.head.outside_rows:
        fate = "left out by the project file" if outside.left_out(table.mapped) else fates.get(outside.kind, "a note")
        fate = "REFUSED" if titles_and_footnotes.objection(outside, table.head.headings, table.mapped) else fate
        yield f"row {outside.row}", fate, " ".join(outside.text.split())[:100]


def _remarks_of(entry: Entry, values: Values) -> Iterable[str]:
    prose = [text for heading, text in values.remarks.items() if unknown_columns.is_prose(heading)]
    return filter(None, (*prose, entry.wall.notes if entry.wall else None))


def _inferences_of(entry: Entry, values: Values) -> Iterator[str]:
    yield from values.readings.values()
    for name, chain in dimensions.chains(entry.wall.given_dimensions if entry.wall else {}).items():
        terms = sorted(chain, key=lambda term: -term.sign)
        yield f"{name} = " + " ".join(f"{'+' if sign > 0 else '-'} {field}" for sign, field in terms).lstrip("+ ")


def _defaults(trace: Trace) -> Iterator[Line]:
    found = trace.gathered(lambda entry, values: _not_given(entry.wall, values, trace) if entry.wall else ())
    return ((*line, walls) for line, walls in sorted(found, key=lambda item: item[0][2] == "built in"))


def _not_given(wall: Wall, own: Values, trace: Trace) -> Iterator[Line]:
    idle = {*usage.unused(wall), *dimensions.implied(wall.given_dimensions), "height", "retained_height"}
    idle |= {f"layer{n}_{field}" for n in range(1, len(wall.layers) + 1) for field in usage.unused_in_layer(wall, n)}
    typed = set(map(str, own.given))
    sources = {str(name): d.path.name for d in reversed(trace.documents) for name in d.defaults.given}
    for prefix, model in wall.parts():
        for field in type(model).model_fields:
            flat, value = prefix + field, getattr(model, field)
            if flat in typed:
                continue
            if model.given(field) and flat in sources:
                yield flat, _shown(wall, model, field), sources[flat]
            elif flat not in idle and isinstance(value, float | str | bool):
                yield flat, _shown(wall, model, field), "built in"
            elif field == "water_depth":
                yield flat, "dry", "built in"
    yield from (
        (f"factors_{k}", f"{v:g}", sources[f"factors_{k}"])
        for k, v in (wall.factors or {}).items()
        if f"factors_{k}" not in typed
    )


def _shown(wall: Wall, model: Model, field: str) -> str:
    value = getattr(model, field)
    if quantity := model.quantity(field):
        return f"{value:g} {unit(quantity, wall.units)}".strip()
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _untaken(trace: Trace) -> Iterator[Line]:
    walls = [(entry.wall, set(map(str, values.given))) for entry, values in trace.rows if entry.wall]
    taken = {
        prefix + field
        for wall, typed in walls
        for prefix, model in wall.parts()
        for field in model.model_fields_set
        if prefix + field not in typed
    }
    for document in trace.documents if walls else ():
        for name in document.defaults.given:
            if name.group not in ("project", "factors", "ground") and str(name) not in taken:
                yield str(name), document.path.name


def _aligned(rows: Sequence[Line]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows)
