"""Which defaults a wall takes. Its own values always win, also over a default that says the same another way."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from wallcalc.model import Fault, Foundation, Wall, WallError, dimensions, types, usage
from wallcalc.schedule import unit_systems
from wallcalc.schedule.formats.json_file import Document
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing.unit_names import depends_on_system
from wallcalc.schedule.unit_systems import UNITS
from wallcalc.schedule.values import TYPE, SharedFault, Values, gaps, nested

HEIGHTS = set(map(Name, dimensions.HEIGHTS))
FIXED = Name("fixed")
AS_READ = " (as read)"  # ends the heading of a remark that says what was inferred
# The order in which defaults are taken to complete a section that levels, a stem height or a base width help to fix.
SECTION = (
    "base_thickness",
    "embedment",
    "soil_over_toe",
    "stem_height",
    "retained_height",
    "height",
    *dimensions.LEVELS,
    "upstand",
    "stem_bottom",
    "toe_width",
    "heel_width",
    "base_width",
)

# A default is left out where the wall, or the same layer of it, gives any of these.
DISPLACED_BY = {
    "base_friction": ("base_friction_angle",),
    "base_friction_angle": ("base_friction",),
    "height": ("retained_height",),
    "retained_height": ("height",),
    "gamma": ("void_ratio",),
    "gamma_sat": ("void_ratio",),
    "k0": ("poisson", "ocr"),
    "poisson": ("ocr",),
    "ka": ("fluid_pressure",),
    "fluid_pressure": ("ka",),
}


@dataclass(frozen=True)
class Default:
    value: Any
    file: str
    units: object  # of the defaults that it stands in


Parse = Callable[[dict[str, Any]], Wall]


def build(own: Values, documents: Sequence[Document], parse: Parse = Wall.parse, kept: Collection[Name] = ()) -> Wall:
    """The wall with these values and the documents' defaults, the first document first. Raises `WallError`.

    The defaults in `kept` are taken even if the wall does not use them.
    """
    taken = _taken(own, documents)
    remarks = {key: text for d in reversed(documents) for key, text in d.defaults.remarks.items()} | own.remarks
    remarks |= {heading + AS_READ: text.replace("_", " ") for heading, text in own.readings.items()}
    wall, faults = None, []
    try:
        wall = _parse(_merged(own, taken), remarks, parse)
        if taken and (unused := _unused(wall).difference(kept) & taken.keys()):
            taken = {name: default for name, default in taken.items() if name not in unused}
            wall = _parse(_merged(own, taken), remarks, parse)
    except WallError as error:
        faults = list(error.faults)
    given = _merged(own, taken)
    doubts = [*unit_systems.doubts(own, given), *unit_systems.misfits(given)]
    said = {*map(str, own.rejected), *(fault.field for fault in doubts)}
    if any(name.field in dimensions.PLANES for name in own.rejected):
        # What a refused dimension would have given is not missing too.
        said |= {f.field for f in faults if f.field in dimensions.PLANES and f.message.startswith("is required")}
    faults = [_traced(fault, own, taken) for fault in (*doubts, *(f for f in faults if f.field not in said))]
    faults = [*own.faults, *faults, *(_foreign(wall, taken) if wall else ())]
    faults += [
        SharedFault("code", f"{wall.code} {message}") for met, message in own.codes if wall and wall.code not in met
    ]
    if faults or wall is None:
        raise WallError(*faults)
    return wall


def _parse(given: Mapping[Name, Any], remarks: dict[str, str], parse: Parse) -> Wall:
    if faults := gaps(given):
        raise WallError(*faults)
    return parse(nested(unit_systems.converted(given)) | ({"remarks": remarks} if remarks else {}))


def _merged(own: Values, taken: Mapping[Name, Default]) -> dict[Name, Any]:
    return own.given | {name: default.value for name, default in taken.items()}


def _taken(own: Values, documents: Sequence[Document]) -> dict[Name, Default]:
    taken: dict[Name, Default] = {}
    listed, lists_loads = own.listed, own.lists_loads
    for index, document in enumerate(documents):
        given, offered = _merged(own, taken), document.defaults
        units = next((d.defaults.given[UNITS] for d in documents[index:] if UNITS in d.defaults.given), "si")
        for name, value in offered.given.items():
            if name.group == "load" and (lists_loads or _another_load(name, given, offered)):
                continue
            if (
                name not in own.lacks
                and not _displaced(name, given, offered)
                and not _outside_profile(name, listed, offered)
            ):
                taken[name] = Default(value, str(document.path), units)
        listed, lists_loads = listed or offered.listed, lists_loads or offered.lists_loads
    given = _merged(own, taken)
    for name in _settled(own, taken, given.get(TYPE)):
        del taken[name]
    if FIXED in taken and isinstance(fixed := taken[FIXED].value, list):
        # One default serves walls of every type, and each keeps the names that it has.
        foreign = list(types.unused_by(str(given.get(TYPE))))
        if types.declared(given.get(TYPE)).has_footing and Name("base_width") not in own.given:
            foreign.append("base_width")
        taken[FIXED] = replace(taken[FIXED], value=[name for name in fixed if name not in foreign])
    return {name: default for name, default in taken.items() if not _half_a_pair(name, given)}


def _settled(own: Values, taken: Collection[Name], wall_type: object) -> Iterator[Name]:
    """The default dimensions that follow from the wall's own and other defaults, so could only contradict them."""
    fields = dimensions.of_type(wall_type)
    known = [field for field in fields if Name(field) in own.given]
    for field in SECTION:
        if field in fields and Name(field) in taken:
            terms = dimensions.chain(field, known)
            if terms and any(term.field not in dimensions.PLAIN for term in terms):
                yield Name(field)
            else:
                known.append(field)


def _displaced(name: Name, given: Mapping[Name, Any], offered: Values) -> bool:
    if name in given:
        return True
    if name.group == "ground" or name == Name("slope"):
        return any(other.group == "ground" or other == Name("slope") for other in given)
    if name == Name("passive_pressure") and any(other.field == "kp" for other in given):
        return True
    if name in HEIGHTS and len(own := HEIGHTS & given.keys()) > 0:
        # Two heights fix the third, so a wall that gives one takes at most one more.
        spare = name == Name("retained_height") and Name("height") in offered.given
        if len(own) > 1 or spare:
            return True
    return any(Name(other, name.group, name.number) in given for other in DISPLACED_BY.get(name.field, ()))


def _outside_profile(name: Name, listed: set[Name], offered: Values) -> bool:
    """A list of layers replaces a default list whole, and takes no further layers from the defaults."""
    if name.group != "layer" or not listed:
        return False
    return name in offered.listed or name.number > max(other.number for other in listed)


def _another_load(name: Name, given: Mapping[Name, Any], offered: Values) -> bool:
    """A load that states its kind is whole, and takes nothing from a default load of that number."""
    kind = name._replace(field="kind")
    return kind in given and kind in offered.given


def _half_a_pair(name: Name, given: Mapping[Name, Any]) -> bool:
    """A default specific gravity is for the layers that give a void ratio."""
    return name.field == "specific_gravity" and Name("void_ratio", "layer", name.number) not in given


def _unused(wall: Wall) -> set[Name]:
    unused = {Name(field) for field in usage.unused(wall)}
    for number in range(1, len(wall.layers) + 1):
        unused |= {Name(field, "layer", number) for field in usage.unused_in_layer(wall, number)}
    idle = usage.unused_in_foundation(wall) if wall.is_checked else Foundation.model_fields
    return unused | {Name(field, "foundation") for field in idle}


def _foreign(wall: Wall, taken: Mapping[Name, Default]) -> Iterator[Fault]:
    """Each default whose number would mean something else in this wall's units."""
    for name, default in taken.items():
        numbers = (value for _, value in unit_systems.each_value({name: default.value}))
        bare = next((value for value in numbers if isinstance(value, float) and value), None)
        if default.units != wall.units and bare and depends_on_system(name.quantity):
            yield Fault(
                str(name),
                f"the default {bare:g} in {default.file} is in {default.units} units, but this wall is in "
                f"{wall.units}; give the wall its own value, or set units in the defaults",
            )


def _traced(fault: Fault, own: Values, taken: Mapping[Name, Default]) -> Fault:
    """Says where the value at fault stands: in which cell, or in which file's defaults."""
    for name, default in taken.items():
        if str(name) == fault.field:
            return Fault(fault.field, f"{fault.message} (the value comes from {default.file})")
    return own.origin.located(fault) if own.origin else fault
