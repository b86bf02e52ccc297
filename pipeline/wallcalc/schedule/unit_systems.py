"""Converts a wall's values to its own system of units, SI or US, and refuses bare numbers that could be in either."""

from collections.abc import Iterator, Mapping
from typing import Any

from wallcalc.model import Fault, Quantity, Units, unit
from wallcalc.model.load import force_of
from wallcalc.model.plausible import RANGES
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing import bars_and_grades
from wallcalc.schedule.parsing.unit_names import Measure, depends_on_system, native
from wallcalc.schedule.values import Values

UNITS, CODE = Name("units"), Name("code")


def of(given: Mapping[Name, Any]) -> Units:
    return "us" if given.get(UNITS) == "us" else "si"


def converted(given: Mapping[Name, Any]) -> dict[Name, Any]:
    units, values = of(given), dict(given)
    for name, value in given.items():
        if isinstance(value, Measure) and (quantity := _quantity(name, given)):
            measure = bars_and_grades.under(value, given.get(CODE)) if value.designation else value
            values[name] = measure.converted(quantity, units)
        elif name.is_list and isinstance(value, tuple) and (quantity := name.quantity):
            values[name] = [each.converted(quantity, units) if isinstance(each, Measure) else each for each in value]
    return values


def misfits(given: Mapping[Name, Any]) -> Iterator[Fault]:
    """The values whose unit or designation does not suit the rest of the wall."""
    for name, value in given.items():
        if not isinstance(value, Measure):
            continue
        if value.designation and (objection := bars_and_grades.objection(value, given.get(CODE), of(given))):
            yield Fault(str(name), objection)
        kind = given.get(name._replace(field="kind")) if len(name.quantities) > 1 else None
        if kind in ("line", "point") and value.unit.kind != native(wanted := force_of(kind)).kind:
            units = " or ".join(wanted.value)
            yield Fault(str(name), f"{value.value:g} is not in a unit of a {kind} load; give {units}, or another kind")


def _quantity(name: Name, given: Mapping[Name, Any]) -> Quantity | None:
    return force_of(given.get(name._replace(field="kind"))) if len(name.quantities) > 1 else name.quantity


def each_value(given: Mapping[Name, Any]) -> Iterator[tuple[Name, Any]]:
    """The values, with those of a list one by one."""
    for name, value in given.items():
        yield from ((name, each) for each in (value if name.is_list and isinstance(value, tuple) else [value]))


def shown(own: Values) -> set[tuple[Units | None, Quantity | None]]:
    """The systems of units that a wall's headings and cells show, each with its quantity."""
    return own.written | {(v.unit.system, n.quantity) for n, v in each_value(own.given) if isinstance(v, Measure)}


def doubts(own: Values, given: Mapping[Name, Any]) -> Iterator[Fault]:
    """Refuses bare numbers in a row that also uses the other system. `given` includes the wall's defaults."""
    if UNITS in own.given:
        return
    units = of(given)
    written = shown(own)
    foreign = {quantity for system, quantity in written if system != units}
    # A system set in the defaults settles the doubt, unless every unit that the row shows is in the other system.
    if not foreign or (UNITS in given and (len(foreign) < 2 or any(system == units for system, _ in written))):
        return
    source = own.given if UNITS in given else given
    bare = {n: v for n, v in each_value(source) if isinstance(v, float) and v and depends_on_system(n.quantity)}
    other: Units = "us" if units == "si" else "si"
    if any(_cannot_be(name, value, other) for name, value in bare.items() if name in own.given):
        bare = {name: value for name, value in bare.items() if name.quantity in foreign}
    for name, value in bare.items():
        if quantity := _quantity(name, given):
            yield Fault(
                str(name),
                f"{value:g} could be in {unit(quantity, units)} or {unit(quantity, other)}, as the schedule also uses "
                f"{other.upper()} units; write its unit, or give this wall si or us under units",
            )


def _cannot_be(name: Name, value: float, units: Units) -> bool:
    """Whether a bare unit weight is impossible in this system: no soil weighs 18 pcf or 120 kN/m³."""
    if name.quantity is not Quantity.UNIT_WEIGHT or name.field not in RANGES:
        return False
    low, high = RANGES[name.field][units].accepted
    return not low <= value <= high
