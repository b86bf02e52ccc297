"""Flat field names, such as `height`, `layer2_phi`, `ground1_x` and `project_name`, and the fields behind them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, NamedTuple, get_args, get_origin

from wallcalc.model import Layer, Quantity, Wall
from wallcalc.model.fields import Model, specs

AXES = ("x", "y")
NUMBER = "[1-9][0-9]{0,2}"  # of a layer, a load or a point
FACTOR = "[a-z][a-z0-9_]*"

Kind = Literal["number", "choice", "yes_no", "text", "names"]


@dataclass(frozen=True)
class Group:
    """A field of the wall that holds fields of its own. Ground points and factors have no model."""

    field: str
    model: type[Model] | None
    numbered: bool
    fields: tuple[str, ...]  # none for factors, whose names are the design code's to check


def _parts(annotation: object) -> Iterator[object]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)


def _groups() -> dict[str, Group]:
    groups = {"ground": Group("ground", None, True, AXES), "factors": Group("factors", None, False, ())}
    for field, declared in Wall.model_fields.items():
        parts = list(_parts(declared.annotation))
        if model := next((part for part in parts if isinstance(part, type) and issubclass(part, Model)), None):
            numbered = tuple in map(get_origin, parts)
            groups[field.removesuffix("s") if numbered else field] = Group(
                field, model, numbered, tuple(model.model_fields)
            )
    return groups


PREFIXES = _groups()
"""Each group by the word that starts its flat names."""

GROUPS = (*(group.field for group in PREFIXES.values()), "remarks")


class Name(NamedTuple):
    """One value of a wall. `group` is a key of `PREFIXES`, and `number` counts layers, loads and points from 1."""

    field: str
    group: str = ""
    number: int = 0

    def __str__(self) -> str:
        return f"{self.group}{self.number or ''}_{self.field}" if self.group else self.field

    @property
    def model(self) -> type[Model] | None:
        return PREFIXES[self.group].model if self.group else Wall

    @property
    def quantity(self) -> Quantity | None:
        if model := self.model:
            return specs(model)[self.field].quantity
        return Quantity.LENGTH if self.group == "ground" else Quantity.NUMBER

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        """A load's force measures either of two things, by the load's kind."""
        if self.group == "load" and self.field == "force":
            return Quantity.FORCE, Quantity.POINT_FORCE
        return (quantity,) if (quantity := self.quantity) else ()

    @property
    def is_list(self) -> bool:
        """Whether it holds several numbers."""
        return (model := self.model) is not None and specs(model)[self.field].is_list

    @property
    def choices(self) -> tuple[str, ...]:
        return _choices(model, self.field) if (model := self.model) else ()

    @property
    def kind(self) -> Kind:
        if self.model is None or self.quantity is not None:
            return "number"
        if self.field == "fixed":
            return "names"
        if self.choices:
            return "choice"
        return "yes_no" if self.model.model_fields[self.field].annotation in (bool, bool | None) else "text"


@cache
def _choices(model: type[Model], field: str) -> tuple[str, ...]:
    parts = _parts(model.model_fields[field].annotation)
    return tuple(choice for part in parts if get_origin(part) is Literal for choice in get_args(part))


def every(number: int = 1) -> Iterator[Name]:
    """Every field, with this number for those of a numbered group."""
    yield from (Name(field) for field in Wall.model_fields if field not in GROUPS)
    for prefix, group in PREFIXES.items():
        yield from (Name(field, prefix, number if group.numbered else 0) for field in group.fields)


@lru_cache(maxsize=1024)
def lookup(text: str) -> Name | None:
    """The field with this exact flat name. A bare soil field means layer 1."""
    if text in Wall.model_fields and text not in GROUPS:
        return Name(text)
    if text in Layer.model_fields:
        return Name(text, "layer", 1)
    if match := re.fullmatch(f"factors_({FACTOR})", text):
        return Name(match[1], "factors")
    match = re.fullmatch(f"([a-z]+)({NUMBER})?_(.+)", text)
    if match and (group := PREFIXES.get(match[1])) and group.numbered == bool(match[2]) and match[3] in group.fields:
        return Name(match[3], match[1], int(match[2] or 0))
    return None


def plain(text: str) -> str:
    """The spelling under which `columns` holds a heading."""
    return re.sub(r"[\s-]+", "_", text.strip().lower())
