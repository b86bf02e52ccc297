"""A schedule read for sizing: a wall may lack its type and section, or give a section that cannot exist."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from wallcalc import registry
from wallcalc.model import Wall, WallError, plausible, rules, types
from wallcalc.model.dimensions import HEIGHTS, LEVELS, ON_THE_BASE, PLANES, chain, of_type
from wallcalc.model.wall import UncheckedWall
from wallcalc.schedule import defaults, reader
from wallcalc.schedule.formats.json_file import Document
from wallcalc.schedule.names import Name
from wallcalc.schedule.problems import Schedule
from wallcalc.schedule.values import TYPE, Values

PILE_HEIGHTS = {"retained_height", "embedment"}  # beside any other, the embedment also says how much is retained

Dimensions = Mapping[str, Collection[str]]
"""Those that sizing chooses, by type of wall."""


@dataclass(frozen=True)
class Draft:
    """What stands behind a wall. `given` holds its values as typed, and `absent` the dimensions that are stand-ins."""

    own: Values
    given: dict[str, Any]
    absent: frozenset[str]
    untyped: bool


@dataclass
class Drafts:
    """The walls of one file. `by_id` has a draft for each valid wall."""

    path: Path
    project: Path | None
    dimensions: Dimensions
    by_id: dict[str, Draft] = field(default_factory=dict)
    documents: Sequence[Document] = ()

    def load(self) -> Schedule:
        return reader.load([self.path], self.project, self._build)

    def _build(self, own: Values, documents: Sequence[Document]) -> Wall:
        self.documents = documents
        untyped = all(TYPE not in values.given for values in (own, *(d.defaults for d in documents)))
        drafts = []

        def parse(values: dict[str, Any]) -> Wall:
            wall, absent = _completed(values, self.dimensions.get(str(values["type"]), ()))
            drafts.append(Draft(own, values, absent, untyped))
            return wall

        typed = replace(own, given=own.given | {TYPE: registry.USUAL}) if untyped else own
        # Sizing may give a wall the toe or heel that it lacks, and the defaults for that part then apply.
        sized = {name for names in self.dimensions.values() for name in names}
        kept = [Name(name) for part, names in types.merged("optional_parts").items() if part in sized for name in names]
        wall = defaults.build(typed, documents, parse, kept)
        self.by_id.setdefault(wall.id, drafts[-1])
        return wall


def _completed(values: dict[str, Any], dimensions: Collection[str]) -> tuple[Wall, frozenset[str]]:
    """Where the section cannot exist, the width of a footing is set aside, and then every free dimension."""
    kind = types.declared(values["type"])
    if not dimensions or (kind.support == "embedment" and values.keys() & {*HEIGHTS, *LEVELS} != PILE_HEIGHTS):
        return Wall.parse(values), frozenset()
    _refuse_bad_values(values)
    with suppress(WallError):
        return _filled(values)
    fixed = {*values.get("fixed", ())}
    # Heights that disagree over the base's thickness leave the wall's height in doubt, which sizing cannot settle.
    free = (values.keys() & dimensions) - fixed - ({"base_thickness"} if values.keys() & ON_THE_BASE else set())
    if kind.has_footing and "base_width" in values.keys() - fixed and not fixed.issuperset(kind.base_parts):
        with suppress(WallError):
            return _widened(values, set())
        return _widened(values, free)
    return _without(values, free)


def _without(values: dict[str, Any], names: set[str]) -> tuple[Wall, frozenset[str]]:
    wall, absent = _filled({name: value for name, value in values.items() if name not in names})
    return wall, absent | names


def _widened(values: dict[str, Any], names: set[str]) -> tuple[Wall, frozenset[str]]:
    """With a base width that suits the parts. It gives one part that the schedule leaves out, as it did before."""
    wall, absent = _without(values, names | {"base_width"})
    derived = [name for name in wall.kind.base_parts if name not in values][-1:]
    return wall.replace(base_width=round(wall.overall_width, 10), **dict.fromkeys(derived)), absent


def _refuse_bad_values(values: dict[str, Any]) -> None:
    """Also in a free dimension: a slip of unit there casts doubt on the rest of the row."""
    with suppress(ValidationError):
        if not any(plausible.faults(UncheckedWall.model_validate(values))):
            return
    try:
        Wall.parse(values)
    except WallError as error:
        absent = _absent(values)
        raise WallError(*(fault for fault in error.faults if fault.field not in absent)) from None


def _stated(name: str, values: Mapping[str, Any]) -> bool:
    return name in values or (name in PLANES and chain(name, values.keys() & of_type(values["type"])) is not None)


def _absent(values: dict[str, Any]) -> frozenset[str]:
    kind = types.declared(values["type"])
    return frozenset(n for n in kind.required if not (_stated(n, values) or kind.alternatives.get(n) in values))


def _filled(values: dict[str, Any]) -> tuple[Wall, frozenset[str]]:
    absent, filled = _absent(values), dict(values)
    draft = UncheckedWall.model_validate(values)
    for name, value in draft.kind.stand_ins(draft, metre=1.0 if draft.units == "si" else 3.25).items():
        if name in absent and not _stated(name, filled):
            filled[name] = value
    faults = [rules.not_given(n) for n in values.get("fixed", ()) if _stated(n, filled) and not _stated(n, values)]
    try:
        wall = Wall.parse(filled)
    except WallError as error:
        faults += error.faults
    if faults:
        raise WallError(*faults)
    return wall, absent
