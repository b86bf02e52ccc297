"""How a field is declared. Validation, the schema and the package's input table all read this one declaration."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, Strict, StringConstraints

from wallcalc.model.units import Quantity

CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


def _printable(text: str) -> str:
    if found := CONTROL.search(text):
        raise ValueError(f"it holds the control character U+{ord(found[0]):04X}; remove that")
    return text


Line = Annotated[str, StringConstraints(max_length=500), AfterValidator(_printable)]
Paragraphs = Annotated[str, StringConstraints(max_length=20_000), AfterValidator(_printable)]


@dataclass(frozen=True)
class Spec:
    label: str
    symbol: str
    quantity: Quantity | None  # None for text, choices and yes/no
    is_list: bool = False


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def given(self, name: str) -> bool:
        """Whether the user gave this field, as opposed to a default or a derived value."""
        return name in self.model_fields_set and getattr(self, name) is not None

    def quantity(self, name: str) -> Quantity | None:
        return specs(type(self))[name].quantity


def number(label: str, symbol: str, quantity: Quantity, description: str, default: Any = None, **bounds: Any) -> Any:
    """A numeric field. It is strict, because pydantic would otherwise take True and '1_0' for numbers."""
    field = Field(default, title=label, description=description, strict=True, **bounds)
    field.metadata.append(Spec(label, symbol, quantity))
    return field


def _as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


Positives = Annotated[tuple[Annotated[float, Strict(), Field(gt=0)], ...], BeforeValidator(_as_list)]
Lengths = Annotated[tuple[Annotated[float, Strict(), Field(ge=0)], ...], BeforeValidator(_as_list)]
MOST_LISTED = 100


def numbers(label: str, symbol: str, quantity: Quantity, description: str) -> Any:
    """A field of `Positives` or `Lengths`. One cell holds them all, as in `2, 1.5, 1`, and one number is a list too."""
    field: Any = Field(None, title=label, description=description, min_length=1, max_length=MOST_LISTED)
    field.metadata.append(Spec(label, symbol, quantity, is_list=True))
    return field


def other(label: str, description: str, default: Any = None, **constraints: Any) -> Any:
    """A field that is text, a choice, yes/no or a group."""
    field = Field(default, title=label, description=description, **constraints)
    field.metadata.append(Spec(label, "", None))
    return field


@cache
def specs(model: type[Model]) -> dict[str, Spec]:
    """Every field of a model, in the order declared."""
    return {
        name: next(item for item in field.metadata if isinstance(item, Spec))
        for name, field in model.model_fields.items()
    }
