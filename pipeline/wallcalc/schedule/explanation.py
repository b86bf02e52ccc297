"""What `check --explain` prints: how every column, unit and default of a schedule was read."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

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

Line = tuple[str, ...]


@dataclass
class Trace:
    """`table` is None for JSON. `rows` holds each entry with the values that its own row gave."""

    file: Path
    documents: Sequence[Document]
    table: Table | None = None
    rows: Sequence[tuple[Entry, Values]] = ()

    def notes(self) -> Iterator[str]:
        for note in (*self._passed_over(), *self._inferred(), *self._remarks(), *self._in_si()):
            yield f"{self.file}: {note}"

    def which(self, entries: Sequence[Entry]) -> str:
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
            if rows := [str(a.row) for a in head.asides if a.kind == kind and not a.left_out(self.table.mapped)]:
                yield f"{fate}: row{'s' * (len(rows) > 1)} {listed(rows)}"

    def _inferred(self) -> Iterator[str]:
        walls = defaultdict(list)
        for entry, values in self.rows:
            for reading in values.readings.values():
                walls[reading].append(entry)
        return (f"{self.which(entries)}: {reading}" for reading, entries in walls.items())

    def _remarks(self) -> Iterator[str]:
        """A column of remarks may say anything, so it is not refused. The user is told where it speaks of a load."""
        walls = defaultdict(list)
        for entry, values in self.rows:
            prose = [text for heading, text in values.remarks.items() if unknown_columns.is_prose(heading)]
            for text in filter(None, (*prose, entry.wall.notes if entry.wall else None)):
                walls[text].append(entry)
        for text, entries in walls.items():
            if spoken := warning_words.of(text):
                yield f"{self.which(entries)}: the remark {quoted(text)} speaks of {spoken[0]}, but is not calculated"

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
    """If `brief`, without the defaults."""
    yield str(trace.file)
    sections = {
        "Rows" if trace.table and trace.table.head.across else "Columns": _columns(trace),
        "Outside the table": _asides(trace.table) if trace.table else (),
        "Inferred": _inferences(trace),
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


def _asides(table: Table) -> Iterator[Line]:
    fates = {"title": "a title, passed over", "total": "totals, passed over"}
    for aside in table.head.asides:
        fate = "left out by the project file" if aside.left_out(table.mapped) else fates.get(aside.kind, "a note")
        fate = "REFUSED" if titles_and_footnotes.objection(aside, table.head.headings, table.mapped) else fate
        yield f"row {aside.row}", fate, " ".join(aside.text.split())[:100]


def _inferences(trace: Trace) -> Iterator[Line]:
    found: dict[str, list[Entry]] = defaultdict(list)
    for entry, values in trace.rows:
        for reading in values.readings.values():
            found[reading].append(entry)
        given = entry.wall.given_dimensions if entry.wall else {}
        for name, chain in dimensions.chains(given).items():
            terms = sorted(chain, key=lambda term: -term.sign)
            sum_ = " ".join(f"{'+' if sign > 0 else '-'} {field}" for sign, field in terms).lstrip("+ ")
            found[f"{name} = {sum_}"].append(entry)
    return ((trace.which(entries), text) for text, entries in found.items())


def _defaults(trace: Trace) -> Iterator[Line]:
    found: dict[Line, list[Entry]] = defaultdict(list)
    for entry, values in trace.rows:
        for line in _not_given(entry.wall, values, trace) if entry.wall else ():
            found[line].append(entry)
    ordered = sorted(found.items(), key=lambda item: item[0][2] == "built in")
    return ((*line, trace.which(entries)) for line, entries in ordered)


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
