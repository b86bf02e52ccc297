"""The JSON Schema of an input file, made from the model's own declarations."""

from typing import Any

from wallcalc.model import Wall, types, unit
from wallcalc.model.fields import Model
from wallcalc.schedule.names import AXES, FACTOR, GROUPS, NUMBER, PREFIXES, Name
from wallcalc.schedule.parsing import bars_and_grades

Schema = dict[str, Any]

WITH_UNIT = {"type": "string", "pattern": r"^\s*[-+−]?[.,]?[0-9]"}
NOT_GIVEN = [{"type": "null"}, {"type": "string", "pattern": r"^\s*$"}]


def schema() -> Schema:
    """It checks names, types and ranges. Rules between fields, and what defaults supply, are for `wallcalc check`."""
    coordinate = {"anyOf": [{"type": "number"}, WITH_UNIT]}
    point = {"type": "array", "items": coordinate, "minItems": len(AXES), "maxItems": len(AXES)}
    number = {"anyOf": [{"type": "number"}, WITH_UNIT, *NOT_GIVEN]}
    properties = _properties(Wall, Name("")) | {
        "layers": _list("layers", _ref("layer")),
        "loads": _list("loads", _ref("load")) | {"minItems": 0},
        **{group: _list(group, _ref(group[:-1])) | {"minItems": 0} for group in types.merged("groups")},
        "ground": _list("ground", point),
        "factors": {"type": ["object", "null"], "additionalProperties": number},
        "remarks": {"type": ["object", "null"], "additionalProperties": {"type": "string"}},
    }
    patterns = {f"^ground{NUMBER}_[xy]$": number, f"^factors_{FACTOR}$": number}
    groups: dict[str, Schema] = {}
    for prefix, group in PREFIXES.items():
        if group.model is None:
            continue
        members = _properties(group.model, Name("", prefix, int(group.numbered)))
        form = {"type": "object", "minProperties": 1} if group.numbered else {"type": ["object", "null"]}
        groups[prefix] = {**form, "properties": members, "additionalProperties": False}
        flat = {name: _ref(f"{prefix}/properties/{name}") for name in members}
        if group.numbered:
            patterns |= {f"^{prefix}{NUMBER}_{name}$": ref for name, ref in flat.items()}
        else:
            properties |= {prefix: _ref(prefix)} | {f"{prefix}_{name}": ref for name, ref in flat.items()}
        if prefix == "layer":
            properties |= flat
    fields = {"type": "object", "properties": properties, "patternProperties": patterns}
    walls = {"type": "array", "items": _ref("wall"), "minItems": 1}
    document = {
        "type": "object",
        "description": "A schedule, or without `walls` a project file.",
        "properties": {
            "$schema": {"type": "string"},
            "project": _ref("project"),
            "defaults": {"anyOf": [_ref("defaults"), {"type": "null"}]},
            "columns": {
                "type": ["object", "null"],
                "description": "A schedule's own headings, and the field that each holds. null leaves one out.",
                "additionalProperties": {"type": ["string", "null"]},
            },
            "encoding": {"type": ["string", "null"], "description": "The code page of CSV files that are not Unicode."},
            "walls": {"type": ["array", "null"], "minItems": 1},
        },
        "additionalProperties": False,
        # With columns, a wall may have keys of the schedule's own.
        "if": {"required": ["columns"]},
        "then": {"properties": {"walls": {"items": _ref("fields")}}},
        "else": {"properties": {"walls": {"items": _ref("wall")}}},
    }
    wall = _ref("fields") | {"required": ["id"], "unevaluatedProperties": False}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "wallcalc input",
        "anyOf": [document, walls, wall | {"properties": {"$schema": {"type": "string"}}}],
        "$defs": {
            "wall": wall,
            "defaults": _ref("fields") | {"not": {"required": ["id"]}, "unevaluatedProperties": False},
            "fields": fields,
            **groups,
        },
    }


def _ref(definition: str) -> Schema:
    return {"$ref": f"#/$defs/{definition}"}


def _list(field: str, item: Schema) -> Schema:
    description = Wall.model_fields[field].description
    return {"description": description, "type": ["array", "null"], "items": item, "minItems": 1}


def _properties(model: type[Model], within: Name) -> dict[str, Schema]:
    return {
        field: _property(declared, Name(field, within.group, within.number))
        for field, declared in model.model_json_schema()["properties"].items()
        if field not in GROUPS
    }


def _property(declared: Schema, name: Name) -> Schema:
    """Pydantic's schema of one field, widened to what the reader takes: blanks, a number as text, and 450 mm."""
    notes = {key: declared[key] for key in ("title", "description", "default") if declared.get(key) is not None}
    value = {key: item for key, item in declared.get("anyOf", [declared])[0].items() if key not in notes}
    if name.kind == "text":
        value["type"] = ["string", "number"]
    if name.quantity and (si := unit(name.quantity, "si")):
        us = unit(name.quantity, "us")
        notes["title"] += f" ({si})" if si == us else f" ({si} or {us})"
    as_text = {"type": "string"} if bars_and_grades.family(name) else WITH_UNIT
    others = {"number": [as_text], "names": [{"type": "string"}]}.get(name.kind, [])
    others = [{"type": "string"}, {"type": "number"}] if name.is_list else others
    return notes | {"anyOf": [value, *others, *NOT_GIVEN]}
