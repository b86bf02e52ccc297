"""One wall of a schedule: the shared fields and those of every type, validated together."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, Self

from pydantic import ValidationError, create_model, model_validator
from pydantic.fields import FieldInfo

from wallcalc import registry
from wallcalc.model import dimensions, plausible, rules, types
from wallcalc.model.faults import WallError
from wallcalc.model.fields import Model
from wallcalc.model.messages import faults_of, without_bad_numbers
from wallcalc.model.soil import Layer
from wallcalc.model.wall_fields import FIXABLE, WallFields

UNIT_DEFAULTS = {
    "si": {"wall_gamma": 24.0, "gamma_w": 9.81, "min_fluid_pressure": 5.0},
    "us": {"wall_gamma": 150.0, "gamma_w": 62.4, "min_fluid_pressure": 30.0},
}


BARRIER_LENGTH = {"si": 0.3, "us": 1.0}


def _declarations() -> dict[str, Any]:
    """Every field as (annotation, field), in the order in which the input table and the schema list them."""
    before: dict[str, dict[str, Any]] = {name: {} for name in WallFields.model_fields}
    for kind in types.every().values():
        place = "wall_gamma"
        for name, field in kind.fields.model_fields.items():
            place = kind.listed_before.get(name, place)
            before[place][name] = field
    fields: dict[str, FieldInfo] = {}
    for name, field in WallFields.model_fields.items():
        fields |= before[name] | {name: field}
    return {name: (field.annotation, field) for name, field in fields.items()}


_FIELDS = _declarations()
DIMENSIONS = tuple(n for n in _FIELDS if n in FIXABLE or any(n in kind.fixable for kind in types.every().values()))
"""Those that `fixed` may name."""

if TYPE_CHECKING:
    UncheckedWall = WallFields
else:
    # Pydantic takes the order of the fields from the last base.
    UncheckedWall = create_model(
        "UncheckedWall",
        __doc__="A wall whose fields are each valid, before any rule between them is tried.",
        __module__=__name__,
        __base__=(WallFields, create_model("EveryField", __base__=Model, **_FIELDS)),
        type=(Literal[registry.TYPES], WallFields.model_fields["type"]),
        fixed=(tuple[Literal[DIMENSIONS], ...] | None, WallFields.model_fields["fixed"]),
    )


class Wall(UncheckedWall):
    """A validated wall. Defaults that depend on other fields are filled in; `given` tells them from the user's own."""

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """A wall from nested values. Raises `WallError` with every fault found."""
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            faults = list(faults_of(error))
            rest = without_bad_numbers(values, error)
        # Pydantic stops short of the rules between fields, so those are tried on what is left.
        if rest is not None:
            try:
                cls.model_validate(rest)
            except ValidationError as error:
                named = {fault.field for fault in faults}
                faults += [f for f in faults_of(error) if f.field not in named and not f.message.startswith("no soil")]
        raise WallError(*faults)

    def as_given(self) -> dict[str, Any]:
        """What the user gave, as JSON values. `Wall.parse` makes the same wall from it."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed. None removes a field."""
        values = self.as_given() | changes
        return self.parse({name: value for name, value in values.items() if value is not None})

    @property
    def label(self) -> str:
        """The firm's revision label, if there is one."""
        return self.revision or self.project.revision or ""

    @property
    def paper(self) -> str:
        return self.project.paper or ("letter" if self.units == "us" else "a4")

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, values: Any) -> Any:
        """None means not given, and a bare `gamma`, `phi` and so on mean layer 1."""
        if not isinstance(values, Mapping):
            return values
        values = {name: value for name, value in values.items() if value is not None}
        if "layers" not in values:
            bare = {name: values.pop(name) for name in Layer.model_fields if name in values}
            if bare:
                values["layers"] = [bare]
        return values

    @model_validator(mode="after")
    def _complete(self) -> Self:
        # Writing to __dict__ fills a frozen model without marking the fields as given.
        for name, value in self._derived().items():
            if getattr(self, name) is None:
                self.__dict__[name] = value
        self.__dict__["upstand"] = self.given_dimensions.get("upstand", 0.0)
        if not self.given("state"):
            self.__dict__["state"] = self.kind.usual_state
        self.__dict__.update(self.kind.settled(self))
        if self.reports_passive and not self.given("passive_fraction"):
            self.__dict__["passive_fraction"] = 1.0
        if self.kh and not self.given("kv") and self.code.startswith("ec7") and self.is_checked:
            self.__dict__["kv"] = self.kh / 2  # the greater of the two shares in EN 1998-5, 7.3.2.2
        unreal = list(plausible.faults(self))
        # A value that cannot be real upsets the geometry too, so only what is missing is listed beside it.
        if faults := unreal + [f for f in rules.faults(self) if not unreal or f.message.startswith("is required")]:
            raise WallError(*faults)
        return self

    def _derived(self) -> dict[str, float | None]:
        known = self.given_dimensions
        known |= dimensions.implied(known)
        if "embedment" not in known:
            heights = {name: known[name] for name in dimensions.PLAIN if name in known} | {"embedment": 0.0}
            known |= heights | dimensions.implied(heights)
        key = {"key_offset": 0.0} if self.key_depth else {}
        barrier = {"barrier_length": BARRIER_LENGTH[self.units]} if self.barrier_load else {}
        return {**barrier, **UNIT_DEFAULTS[self.units], **known, **key, **self.kind.defaults(self, known)}
