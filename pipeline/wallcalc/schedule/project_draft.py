"""A project file drafted for a schedule that someone already has, and what its user must still supply."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wallcalc.model import types
from wallcalc.schedule import headings, reader, unit_systems
from wallcalc.schedule.explanation import Trace
from wallcalc.schedule.formats.json_file import Document
from wallcalc.schedule.names import Name
from wallcalc.schedule.problems import Problem, reported
from wallcalc.schedule.tables import titles_and_footnotes
from wallcalc.schedule.values import Values

UNDECIDED = "?"  # no field, so the project file is refused until its user decides
# What a wall on a base can be calculated without, the fields that stand for it, and what happens then.
ADVISED = {
    "code": (("code",), "without it, walls are checked by working stress"),
    "embedment": (("embedment", "front_level"), "without it, the underside is level with the ground in front"),
    "base_friction": (
        ("base_friction", "base_friction_angle", "base_adhesion", "foundation_phi", "foundation_cu"),
        "without it, sliding is not checked",
    ),
    "allowable_bearing": (
        ("allowable_bearing", "ultimate_bearing", "foundation_phi", "foundation_cu"),
        "without it, bearing is not checked",
    ),
    "concrete_strength": (("concrete_strength",), "without it, the concrete is not checked"),
    "steel_strength": (("steel_strength",), "without it, a cantilever's concrete is not checked"),
}


@dataclass(frozen=True)
class Draft:
    """`traces` is empty where the file could not be read. `wanted` has a line for each thing still to be supplied."""

    defaults: dict[str, Any]
    columns: dict[str, str]
    wanted: list[str]
    traces: list[Trace]


def draft(source: Path) -> Draft:
    """Missing values are null, which means not given, so nothing is assumed on the user's behalf."""
    traces: list[Trace] = []
    schedule = reader.load([source], traces=traces)
    units = "us" if _in_us_units(traces) else "si"
    if units == "us":
        traces = []
        assumed = Document(Path("the draft"), Values({unit_systems.UNITS: units}), {}, None, has_project=False)
        schedule = reader.load([source], traces=traces, assumed=[assumed])
    undecided = dict(line for trace in traces for line in _undecided(trace))
    problems = list(
        dict.fromkeys((*schedule.problems, *(p for t in traces for entry, _ in t.rows for p in entry.problems)))
    )
    missing = dict.fromkeys(
        problem.field.removeprefix("layer1_") for problem in problems if problem.field and _is_missing(problem)
    )
    advised = {name: why for name, (fields, why) in ADVISED.items() if _lacks(traces, fields)}
    others = [p for p in problems if not _is_missing(p) and p.field not in undecided and (p.id or not undecided)]
    wanted = [
        *(f'"columns": replace the {UNDECIDED} of {text!r} with {choices}' for text, choices in undecided.items()),
        *(f'"defaults": {name} is required, and some walls do not give it' for name in missing),
        *(f'"defaults": {name} is not given; {why}' for name, why in advised.items() if name not in missing),
        *reported(others),
    ]
    return Draft(
        {"units": units, **missing, **dict.fromkeys(advised)}, dict.fromkeys(undecided, UNDECIDED), wanted, traces
    )


def _is_missing(problem: Problem) -> bool:
    return problem.message.startswith("is required") and problem.field != "id"


def _in_us_units(traces: Sequence[Trace]) -> bool:
    return {system for trace in traces for _, values in trace.rows for system, _ in unit_systems.shown(values)} == {
        "us"
    }


def _undecided(trace: Trace) -> Iterator[tuple[str, str]]:
    if trace.table is None:
        return
    for column in trace.table.columns:
        if column.objection and not column.heading.name:
            near = headings.nearest(column.heading.text)
            field = f"a field's name (perhaps {near})" if near else "a field's name"
            yield column.heading.text, f"{field}, remarks to print it as a note, or null to leave it out"
    for aside in trace.table.head.outside_rows:
        if titles_and_footnotes.objection(aside, trace.table.head.headings, {}):
            yield (
                aside.text,
                "remarks to print it or null to leave it out, once the schedule or the defaults give what it says",
            )


def _lacks(traces: Sequence[Trace], fields: Sequence[str]) -> bool:
    """Whether some wall that may have a base gives none of these fields."""
    no_base = [name for name, kind in types.every().items() if kind.support != "base"]
    return any(
        values.given.get(Name("type")) not in no_base and not set(map(str, values.given)) & {*fields}
        for trace in traces
        for _, values in trace.rows
    )
