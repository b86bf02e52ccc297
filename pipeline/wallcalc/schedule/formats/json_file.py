"""A JSON schedule or project file, as its walls, defaults and columns."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Self, cast

from wallcalc.model import Fault
from wallcalc.schedule import headings, names
from wallcalc.schedule.formats import limits
from wallcalc.schedule.formats.text_file import is_encoding, read_unicode
from wallcalc.schedule.headings import Heading
from wallcalc.schedule.names import AXES, GROUPS, Name
from wallcalc.schedule.parsing import cells
from wallcalc.schedule.parsing.numerals import Refusal
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.values import ID, NOTE, Columns, Values

SECTIONS = ("$schema", "project", "defaults", "columns", "encoding", "walls")
TARGETS = "a field's name, remarks to print it as a note, or null to leave it out"
OBJECTS = {"project": '{"name": "..."}', "foundation": '{"gamma": 19, "phi": 32}', "factors": '{"fs_sliding": 1.6}'}

NEXT_BRACKET = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+")*+([\[\]{}])', re.DOTALL)
ESCAPE = re.compile(r"\\(?:ud[89ab]..\\ud[c-f]..|(ud[89a-f]..)|.)", re.IGNORECASE)  # group 1 is half of a pair
QUOTED = re.compile(r'"[^"]*"')
WINDOWS_PATH = re.compile(r'(?<!\\)\\[^\\"]|\w:\\"')


@dataclass(frozen=True)
class Document:
    """`defaults` includes the project block. `walls` is None in a project file."""

    path: Path
    defaults: Values
    columns: Columns
    walls: list[Any] | None
    has_project: bool
    encoding: str | None = None  # of the CSV files that are not Unicode


def read_document(path: Path, home: Path | None = None) -> Document:
    """`home` is the file that this one is a copy of, from which a logo is found."""
    sections = _sections(_parse(read_unicode(path)))
    faults = [
        Fault(key, "is not a section; give project, defaults, columns, encoding or walls")
        for key in sections
        if key not in SECTIONS
    ]
    faults += _repeats(sections, passing="walls")
    for key, kind, words in (
        ("defaults", dict, "an object"),
        ("columns", dict, "an object"),
        ("walls", list, "a list"),
    ):
        if not isinstance(sections.get(key), kind | None):
            faults.append(Fault(key, f"must be {words}"))
            sections[key] = None
    encoding = sections.get("encoding") or None
    if encoding is not None and not is_encoding(encoding):
        faults.append(Fault("encoding", f"{encoding!r} is not accepted; give a code page, such as cp1252 or cp1251"))
    if len(sections.get("walls") or ()) > limits.WALLS:
        raise limits.too_many_walls()

    defaults = values_of({**(sections.get("defaults") or {})}, {})  # a copy, as its repeated keys are reported above
    _add(defaults, "project", sections.get("project"))
    defaults.find_logo(home or path)
    if ID in defaults.given:
        defaults.refuse(ID, "cannot have a default; give each wall its own")
    columns = _columns(sections.get("columns") or {}, faults)
    if faults := [*faults, *defaults.faults]:
        raise FileError(*dict.fromkeys(faults))
    return Document(path, defaults, columns, sections.get("walls"), bool(sections.get("project")), encoding)


def columns_of(documents: Sequence[Document]) -> Columns:
    """The first document wins."""
    return {heading: name for document in reversed(documents) for heading, name in document.columns.items()}


def values_of(wall: object, columns: Columns) -> Values:
    values = Values()
    if not isinstance(wall, dict):
        values.refuse(None, "is not a wall; give an object of named fields")
        return values
    values.faults += _repeats(wall)
    for key, value in wall.items():
        _add(values, key, value, columns)
    values.part_bars()
    return values


def _repeats(content: object, passing: str | None = None) -> Iterator[Fault]:
    """A fault for each key given twice. The section `passing` is skipped, as a wall's faults stop only that wall."""
    for *within, key in _repeated_keys(content):
        if not within or within[0] != passing:
            place = f" in {' '.join(map(str, within))}" if within else ""
            yield Fault(str(key), f"is given twice{place}; give it once")


def _sections(content: object) -> dict[str, Any]:
    if isinstance(content, list):
        return {"walls": content}
    if not isinstance(content, dict):
        raise FileError('is not a schedule; give {"walls": [...]}, a list of walls, or one wall')
    if "walls" not in content and any(names.lookup(key) for key in content):
        content.pop("$schema", None)
        return {"walls": [content]}
    return content


def _columns(section: dict[str, Any], faults: list[Fault]) -> Columns:
    columns: dict[str, Name | None] = {}
    for heading, target in section.items():
        name = NOTE if target == NOTE.field else names.lookup(target) if isinstance(target, str) else None
        if name is None and target is not None:
            faults.append(Fault("columns", f"{heading!r} is mapped to {target!r}; give {TARGETS}"))
        if columns.setdefault(names.plain(heading), name) != name:
            faults.append(Fault("columns", f"{heading!r} is mapped twice; map it once"))
    return columns


def _add(values: Values, key: str, value: object, columns: Columns | None = None) -> None:
    if key in GROUPS and names.plain(key) not in (columns or {}):
        adders = {"layers": _add_layers, "loads": _add_loads, "ground": _add_ground, "remarks": _add_remarks}
        if value is not None and key in OBJECTS:
            _add_object(values, key, value)
        elif value is not None:
            adders.get(key, partial(_add_list, key))(values, value)
    elif (heading := headings.read(key, columns or {})).noted:
        values.remarks |= {} if value is None else {key: value.text if isinstance(value, Number) else str(value)}
    elif not heading.left_out:
        _add_value(values, heading, value)


def _add_object(values: Values, group: str, content: object) -> None:
    if not isinstance(content, dict):
        values.refuse(group, f"must be an object, such as {OBJECTS[group]}")
        return
    for key, value in content.items():
        _add(values, f"{group}_{key}", value)


def _add_loads(values: Values, loads: object) -> None:
    if not (isinstance(loads, list) and all(isinstance(load, dict) and load for load in loads)):
        values.refuse("loads", 'must be a list of loads, such as [{"kind": "line", "force": 20, "offset": 1.5}]')
        return
    for number, load in enumerate(loads, 1):
        _add_object(values, f"load{number}", load)
    values.lists_loads = True


def _add_list(group: str, values: Values, items: object) -> None:
    """A list that a type of wall has of its own, such as `lifts`."""
    if not (isinstance(items, list) and all(isinstance(item, dict) and item for item in items)):
        values.refuse(group, f"must be a list of objects, one for each {group[:-1]}")
        return
    for number, item in enumerate(items, 1):
        _add_object(values, f"{group[:-1]}{number}", item)


def _add_layers(values: Values, layers: object) -> None:
    if not (isinstance(layers, list) and layers and all(isinstance(layer, dict) and layer for layer in layers)):
        values.refuse("layers", 'must be a list of layers, such as [{"gamma": 18, "phi": 30}]')
        return
    before = set(values.given)
    for number, layer in enumerate(layers, 1):
        _add_object(values, f"layer{number}", layer)
    values.listed = set(values.given) - before


def _add_ground(values: Values, points: object) -> None:
    if not (isinstance(points, list) and points and all(map(_is_point, points))):
        values.refuse("ground", "must be a list of points, such as [[3, 1], [6, 1.5]]")
        return
    for number, point in enumerate(points, 1):
        for axis, value in zip(AXES, point, strict=True):
            _add(values, f"ground{number}_{axis}", value)


def _is_point(point: object) -> bool:
    return isinstance(point, list) and len(point) == len(AXES) and all(isinstance(v, float | str) for v in point)


class Number(float):
    """A JSON number that remembers its spelling, so that the id 1.10 stays 1.10."""

    __slots__ = ("text",)
    text: str

    def __new__(cls, text: str) -> Self:
        number = super().__new__(cls, text)
        number.text = text
        return number


class _Repeating(dict[str, Any]):
    """An object that gives some keys twice. The json module alone would keep the last and say nothing."""

    repeated: list[str]


def _parse(text: str) -> object:
    """JSON as Python values. Errors are located, also those that the json module would overlook or crash on."""
    if not text.strip():
        raise FileError("is empty")
    _check_size(text)
    try:
        content = json.loads(text, object_pairs_hook=_object, parse_float=Number, parse_int=Number)
    except json.JSONDecodeError as error:
        raise FileError(f"is not valid JSON at {_place(text, error.pos)}: {_reason(text, error)}") from None
    if half := next((escape for escape in ESCAPE.finditer(text) if escape[1]), None):
        raise FileError(f"holds a \\u escape that is only half of a character at {_place(text, half.start())}")
    return content


def _repeated_keys(value: object) -> Iterator[tuple[str | int, ...]]:
    """The path to each key that an object gives twice. A list's items count from 1."""
    if isinstance(value, _Repeating):
        yield from ((key,) for key in value.repeated)
    if isinstance(value, dict | list):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
            if isinstance(item, dict | list):
                yield from ((step, *path) for path in _repeated_keys(item))


def _reason(text: str, error: json.JSONDecodeError) -> str:
    """A Windows path is the usual source of a stray backslash. One at its end swallows the closing quotation mark."""
    line = text[text.rfind("\n", 0, error.pos) + 1 :].partition("\n")[0]
    path = next((found for found in QUOTED.findall(line[:2000]) if WINDOWS_PATH.search(found)), None)
    if path and error.msg.startswith(("Invalid", "Unterminated")):
        typed = re.sub(r"\\+", "/", path)
        return f"a backslash cannot stand alone in JSON; type the path with forward slashes, as {typed}"
    return error.msg


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content = dict(pairs)
    if len(content) == len(pairs):
        return content
    repeating = _Repeating(content)
    repeating.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    return repeating


def _check_size(text: str) -> None:
    """Follows the brackets alone, so that too large or deep a file is refused before any of it is built."""
    if text.count(",") > limits.CELLS:
        raise limits.exceeded(limits.CELLS, "values")
    children, position = [0], 0
    while children and (bracket := NEXT_BRACKET.match(text, position)):
        position = bracket.end()
        if bracket[1] in "]}":
            children.pop()
            continue
        children[-1] += 1
        if children[-1] > limits.WALLS:
            raise limits.too_many_walls()
        if len(children) > limits.NESTING:
            place = _place(text, position - 1)
            raise FileError(f"is nested too deeply to be a schedule at {place}; the limit is {limits.NESTING} levels")
        children.append(0)


def _place(text: str, position: int) -> str:
    line, start = text.count("\n", 0, position) + 1, text.rfind("\n", 0, position)
    return f"line {line}, column {position - start}"


def _add_value(values: Values, heading: Heading, value: object) -> None:
    """Reads one key and value as a table's heading and cell would be read."""
    heading = headings.by_values(heading, [value] if isinstance(value, str) else [])
    if (name := heading.name) is None:
        values.refuse(heading.text, headings.unknown(heading.text))
    elif value is not None and not (isinstance(value, str) and not value.strip()):
        if name.kind == "names" and isinstance(value, list) and all(isinstance(item, str) for item in value):
            value = ", ".join(value)
        if name.is_list and isinstance(value, list) and value and all(isinstance(e, str | float) for e in value):
            _add_numbers(values, name, heading, value)
            return
        text = value if isinstance(value, str) else value.text if isinstance(value, Number) else None
        headings.record_wording(values, heading, text or "")
        try:
            if isinstance(value, float) and name.kind == "number":
                values.add(name, cells.in_unit(float(value), name, heading.unit()))
            else:
                values.add(name, value if text is None else cells.value_of(text, name, heading.unit()))
        except Refusal as refusal:
            values.reject(name, text or "", f"{cells.quoted(text or str(value))} {refusal}")


def _add_numbers(values: Values, name: Name, heading: Heading, items: list[str | float]) -> None:
    try:
        read = (
            cells.value_of(each, name, heading.unit())
            if isinstance(each, str)
            else (cells.in_unit(float(each), name, heading.unit()),)
            for each in items
        )
        values.add(name, tuple(number for each in read for number in cast("tuple[object, ...]", each)))
    except Refusal as refusal:
        values.reject(name, "", f"{cells.quoted(', '.join(map(str, items)))} {refusal}")


def _add_remarks(values: Values, remarks: object) -> None:
    if isinstance(remarks, dict) and all(isinstance(text, str) for text in remarks.values()):
        values.remarks |= remarks
    elif isinstance(remarks, str):
        values.remarks |= {"Remarks": remarks} if remarks.strip() else {}
    else:
        values.refuse("remarks", 'must be text by heading, such as {"Drawing": "C-101"}')
