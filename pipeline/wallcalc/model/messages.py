"""Pydantic's errors, reworded for an engineer: the flat field name, the value, and what would be accepted."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from wallcalc.model import types
from wallcalc.model.faults import Fault, WallError
from wallcalc.registry import TYPES

BOUNDS = {
    "greater_than": ("gt", "more than"),
    "greater_than_equal": ("ge", "at least"),
    "less_than": ("lt", "less than"),
    "less_than_equal": ("le", "at most"),
}
ACCEPTED = {
    "float_type": "a number",
    "finite_number": "a finite number",
    "bool_type": "yes or no",
    "string_type": "text",
    "string_too_short": "some text",
    "tuple_type": "a list",
    "model_type": "an object of named fields",
    "dict_type": "an object of named fields",
}
CHOOSE: dict[int | str, str] = {
    "type": f"; give {', '.join(TYPES[:-1])} or {TYPES[-1]}",
    "kind": "; give line, strip or point",
}


def faults_of(error: ValidationError) -> Iterator[Fault]:
    details = error.errors(include_url=False)
    for detail in details:
        cause = detail.get("ctx", {}).get("error")
        if isinstance(cause, WallError):
            yield from cause.faults
        elif not _echo(detail, details):
            yield Fault(flat_name(detail["loc"]), _message(detail))


def without_bad_numbers(values: Mapping[str, Any], error: ValidationError) -> dict[str, Any] | None:
    """The values less the numbers that were refused. None if anything else is wrong, as the rest may hang on it."""
    details = error.errors(include_url=False)
    rest = dict(values)
    for detail in (detail for detail in details if not _echo(detail, details)):
        if detail["type"] not in (*BOUNDS, "float_type", "finite_number"):
            return None
        match detail["loc"]:
            case (str(name),) | ("layers", 0, str(name)) if name in rest and (
                "layers" not in rest or not detail["loc"][1:]
            ):
                del rest[name]
            case (str(group), int(index), str(name)) if isinstance(rest[group][index], Mapping):
                rest[group] = list(rest[group])
                rest[group][index] = {key: value for key, value in rest[group][index].items() if key != name}
            case ("foundation" | "factors" as group, str(name)) if isinstance(rest[group], Mapping):
                rest[group] = {key: value for key, value in rest[group].items() if key != name}
            case _:
                return None
    return rest


def flat_name(path: tuple[int | str, ...]) -> str | None:
    """("layers", 1, "phi") is layer2_phi, and ("ground", 0, 1) is ground1_y."""
    match path:
        case (str(group), int(index), *rest) if group in ("layers", "loads", *types.merged("groups")):
            return "_".join([f"{group.removesuffix('s')}{index + 1}", *map(str, rest)])
        case ("ground", int(index), int(axis)):
            return f"ground{index + 1}_{'xy'[axis]}"
        case ("ground", int(index)):
            return f"ground{index + 1}"
        case (str(name), int()):  # one item of a list in one cell
            return name
    return "_".join(map(str, path)) or None


def _echo(detail: ErrorDetails, details: list[ErrorDetails]) -> bool:
    """Pydantic also calls a list too short when it has dropped the items that were wrong."""
    place = detail["loc"]
    return detail["type"] == "too_short" and any(d is not detail and d["loc"][: len(place)] == place for d in details)


def _message(detail: ErrorDetails) -> str:
    kind, context = detail["type"], detail.get("ctx", {})
    if detail["loc"] == ("layers",) and kind in ("missing", "too_short"):
        return "no soil is given; give gamma and phi, or layers"
    if kind == "missing":
        return "is required" + CHOOSE.get(detail["loc"][-1], "")
    if kind == "extra_forbidden":
        return "is not a field that this version of wallcalc knows"
    if kind == "too_long":
        return f"has {context['actual_length'] or 'too many'} items; the limit is {context['max_length']}"
    if kind == "string_too_long":
        return f"has {len(detail['input'])} characters; the limit is {context['max_length']}"
    if kind == "value_error":
        return f"{_shown(detail['input'])} is not accepted: {context['error']}"
    if kind in BOUNDS:
        key, words = BOUNDS[kind]
        accepted = f"{words} {context[key]:g}"
    elif kind == "literal_error":
        accepted = context["expected"]
    elif kind in ACCEPTED:
        accepted = ACCEPTED[kind]
    else:
        return f"{_shown(detail['input'])} is not accepted: {detail['msg']}"
    return f"{_shown(detail['input'])} is not accepted; give {accepted}"


def _shown(value: object) -> str:
    text = f"{value:.10g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= 60 else text[:59] + "…"
