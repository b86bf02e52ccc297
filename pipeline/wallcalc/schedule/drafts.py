"""A schedule read for sizing: a wall may lack its type and section, or give a section that cannot exist."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from math import inf
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from wallcalc.model import Wall, WallError, plausible, rules
from wallcalc.model.dimensions import HEIGHTS, LEVELS, ON_THE_BASE, PLANES, chain, implied, of_type
from wallcalc.model.wall_fields import BASE_PARTS, WallFields
from wallcalc.schedule import defaults, reader
from wallcalc.schedule.formats.json_file import Document
from wallcalc.schedule.names import Name
from wallcalc.schedule.problems import Schedule
from wallcalc.schedule.values import TYPE, Values

USUAL_TYPE = "cantilever"
PILE_HEIGHTS = {"retained_height", "embedment"}  # beside any other, the embedment also says how much is retained
# Sizing may give a wall the toe or heel that it lacks, and these defaults then apply.
BARS = tuple(Name(f"{part}_{detail}") for part in ("toe", "heel") for detail in ("bar", "spacing"))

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

        typed = replace(own, given=own.given | {TYPE: USUAL_TYPE}) if untyped else own
        wall = defaults.build(typed, documents, parse, BARS)
        self.by_id.setdefault(wall.id, drafts[-1])
        return wall


def _completed(values: dict[str, Any], dimensions: Collection[str]) -> tuple[Wall, frozenset[str]]:
    """Where the section cannot exist, a cantilever's base width is set aside, and then every free dimension."""
    if not dimensions or (values["type"] == "sheet_pile" and values.keys() & {*HEIGHTS, *LEVELS} != PILE_HEIGHTS):
        return Wall.parse(values), frozenset()
    _refuse_bad_values(values)
    with suppress(WallError):
        return _filled(values)
    fixed = {*values.get("fixed", ())}
    # Heights that disagree over the base's thickness leave the wall's height in doubt, which sizing cannot settle.
    free = (values.keys() & dimensions) - fixed - ({"base_thickness"} if values.keys() & ON_THE_BASE else set())
    parts = {*BASE_PARTS["cantilever"]}
    if values["type"] == "cantilever" and "base_width" in values.keys() - fixed and not parts <= fixed:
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
    derived = [name for name in BASE_PARTS["cantilever"] if name not in values][-1:]
    return wall.replace(base_width=round(wall.overall_width, 10), **dict.fromkeys(derived)), absent


def _refuse_bad_values(values: dict[str, Any]) -> None:
    """Also in a free dimension: a slip of unit there casts doubt on the rest of the row."""
    with suppress(ValidationError):
        if not any(plausible.faults(WallFields.model_validate(values))):
            return
    try:
        Wall.parse(values)
    except WallError as error:
        absent = _absent(values)
        raise WallError(*(fault for fault in error.faults if fault.field not in absent)) from None


def _stated(name: str, values: Mapping[str, Any]) -> bool:
    return name in values or (name in PLANES and chain(name, values.keys() & of_type(values["type"])) is not None)


def _absent(values: dict[str, Any]) -> frozenset[str]:
    return frozenset(name for name in rules.REQUIRED[values["type"]] if not _stated(name, values))


def _filled(values: dict[str, Any]) -> tuple[Wall, frozenset[str]]:
    absent, filled = _absent(values), dict(values)
    for name, value in _stand_ins(WallFields.model_validate(values)).items():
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


def _stand_ins(wall: WallFields) -> dict[str, float]:
    """A section that can exist beside whatever the wall gives. Sizing makes no use of its values."""
    metre = 1.0 if wall.units == "si" else 3.25
    known = wall.given_dimensions | implied(wall.given_dimensions)
    height = known.get("height") or known.get("retained_height") or metre
    spare = known.get("base_width", inf) - known.get("toe_width", 0) - known.get("heel_width", 0)
    stem = max(min(0.5 * metre, spare), wall.stem_top or 0)
    under_key = (wall.key_offset or 0) + (wall.key_width or wall.stem_bottom or stem)
    room = (wall.base_width or 0) - wall.back_offset
    top = wall.top_width or (min(room, 0.5 * metre) if wall.base_width and room > 0 else 0.5 * metre)
    return {
        "top_width": top,
        "base_width": max(top + wall.back_offset, under_key),
        "base_thickness": min(0.5 * metre, 0.75 * height),
        "stem_bottom": stem,
        "toe_width": 0.0 if "base_width" in known else under_key,
        "heel_width": under_key,
    }
