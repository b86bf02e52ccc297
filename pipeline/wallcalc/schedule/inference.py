"""What a row leaves to be understood: its type, what a bare H measures, and what a dash means."""

from collections.abc import Mapping, Sequence
from typing import Any

from wallcalc.model import dimensions, types
from wallcalc.schedule import unit_systems
from wallcalc.schedule.formats.json_file import Document
from wallcalc.schedule.headings import OF_REINFORCEMENT, STEEL
from wallcalc.schedule.names import Name
from wallcalc.schedule.values import TYPE, Values

HEIGHT = Name("height")
MEANINGS = {
    "height": "the overall height, from the top of the wall to its underside",
    "stem_height": "the stem height, from the top of the base to the top of the wall",
    "retained_height": "the retained height, from the ground in front to the top of the wall",
}


def settle(own: Values, documents: Sequence[Document]) -> None:
    """Completes the values in place. `own.readings` says what was taken for what."""
    offered = {name: value for d in reversed(documents) for name, value in d.defaults.given.items()}
    if TYPE not in own.given and TYPE not in offered:
        _infer_type(own, offered)
    wall_type = own.given.get(TYPE, offered.get(TYPE))
    kind = types.declared(wall_type)
    if OF_REINFORCEMENT in own.given and OF_REINFORCEMENT.field in types.unused_by(str(wall_type)):
        _as_steel(own)
    if own.dashes:
        _clear_dashes(own, str(wall_type))
    if kind.has_footing:
        _lacking_part(own)
    if own.bare_height and HEIGHT in own.given and HEIGHT not in own.rejected:
        _settle_height(own, offered, wall_type)
    if kind.support == "embedment" and own.bare_length and not _fixes_tip(own):
        own.refuse(
            own.bare_length,
            'could be the length of the piles or of the wall; map it to height or to length under "columns" in the '
            "project file",
        )


def _as_steel(own: Values) -> None:
    """In a wall that has no layers of reinforcement, one bare number under `Reinforcement strength` is that of bars."""
    match own.given[OF_REINFORCEMENT]:
        case (float(strength),) if STEEL not in own.given:
            own.given[STEEL] = strength
            del own.given[OF_REINFORCEMENT]


def _infer_type(own: Values, offered: Mapping[Name, Any]) -> None:
    for given in (own.given.keys() - own.dashes, offered.keys()):
        marks = {name: [mark for mark in kind.marks if Name(mark) in given] for name, kind in types.every().items()}
        found = {name: shown for name, shown in marks.items() if shown}
        # A type whose marks are all fields of another gives way to it.
        found = {n: shown for n, shown in found.items() if not any(_uses(other, shown, n) for other in found)}
        if len(found) == 1:
            [(kind, shown)] = found.items()
            own.given[TYPE] = kind
            own.readings["Type"] = f"No type is given. It is taken as {kind}, the only type that has {shown[0]}."
        if found:
            return


def _uses(name: str, marks: Sequence[str], marked: str) -> bool:
    """Whether a type other than the `marked` one uses all of those marks."""
    return name != marked and set(marks).isdisjoint(types.unused_by(name))


def _clear_dashes(own: Values, wall_type: str) -> None:
    """A dash stands for a part that the wall lacks. Anywhere else it stays refused, as it may mean "not yet known"."""
    parts = types.merged("optional_parts")
    parts["key_depth"] = (*parts.get("key_depth", ()), "key_width", "key_offset")
    lacking = [part for part in parts if Name(part) in own.dashes or not _is_given(own, part)]
    idle = {*types.unused_by(wall_type), *parts, *(field for part in lacking for field in parts[part])}
    idle |= {"base_width"} if types.declared(wall_type).has_footing else set()
    for name in own.dashes:
        if not name.group and name.field in idle:
            del own.given[name]
            own.rejected.discard(name)
            own.lacks.add(name)
            own.faults = [fault for fault in own.faults if fault.field != name.field]


def _is_given(own: Values, part: str) -> bool:
    """A part that the row does not speak of may still come from the defaults."""
    value = own.given.get(Name(part), True)
    return bool(getattr(value, "value", value))


def _lacking_part(own: Values) -> None:
    """An L-wall that gives a toe has no heel, and the other way round."""
    toe, heel = Name("toe_width"), Name("heel_width")
    for part, other in ((toe, heel), (heel, toe)):
        implied = own.l_shaped and other in own.given and Name("base_width") not in own.given
        if part not in own.given and (part in own.lacks or implied) and _is_given(own, other.field):
            own.given[part] = 0.0
            return


def _fixes_tip(own: Values) -> bool:
    return any(Name(field) in own.given for field in ("height", "embedment", "base_level"))


def _settle_height(own: Values, offered: Mapping[Name, Any], wall_type: object) -> None:
    heading, plain = own.bare_height or ("", False)
    kept = {name: offered[name] for name in (unit_systems.UNITS, Name("base_thickness")) if name in offered}
    given = unit_systems.converted(kept | own.given)
    values = {f: v for f in dimensions.of_type(wall_type) if isinstance(v := given.get(Name(f)), float)}
    height, meaning = values.pop("height", None), None
    if height is not None and len(values.keys() & dimensions.LEVELS) > 1:
        for field in MEANINGS:
            terms = dimensions.chain(field, values) if field not in values else None
            if terms and abs(dimensions.total(terms, values) - height) <= dimensions.ROUNDING[unit_systems.of(given)]:
                meaning = field
                break
    if meaning and meaning != "height":
        own.given[Name(meaning)], own.height_means = own.given.pop(HEIGHT), meaning
        if own.origin:
            own.origin = own.origin._replace(places={**own.origin.places, meaning: own.origin.places["height"]})
    if meaning and not (plain and meaning == "height"):
        own.readings[heading] = f"{heading} is taken as {MEANINGS[meaning]}, as the levels show."
    elif not plain:
        own.readings[heading] = f"{heading} is taken as {MEANINGS['height']}."
