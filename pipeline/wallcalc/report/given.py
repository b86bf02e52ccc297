"""The input as a package lists it: every field that the wall makes use of, with defaults marked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from wallcalc.codes import strength_symbols
from wallcalc.model import Load, Wall, types, unit
from wallcalc.model.dimensions import DERIVED
from wallcalc.model.fields import Model, specs
from wallcalc.model.names import CHOICES
from wallcalc.model.rules import LOAD_FIELDS
from wallcalc.model.usage import FOR_SIZING, unused, unused_in_foundation, unused_in_layer
from wallcalc.sheet.numbers import exact, rounded

ELSEWHERE = ("id", "title", "chainage", "revision", "previous_id", "notes", "remarks", "project", "factors")
TABULATED = ("layers", "foundation", "ground", "loads", *types.merged("groups"))
UNLESS_ZERO = (
    "upstand", "key_depth", "toe_slope", "passive_ignored", "toe_surcharge", "compaction_load", "compaction_vibration",
    "top_vertical", "top_dead", "top_live", "top_eccentricity", "top_horizontal", "top_moment",
    "wind_pressure", "fence_height", "barrier_load", "seismic_pressure",
)  # fmt: skip
WHEN_ABSENT = {"water_depth": "dry", "front_water_depth": "dry"}


@dataclass(frozen=True)
class Entry:
    label: str
    symbol: str
    value: str
    unit: str
    origin: str  # "", "default" or "derived"


BLANK = Entry("", "", "", "", "")


@dataclass(frozen=True)
class Row:
    label: str
    cells: list[Entry]


@dataclass(frozen=True)
class Listing:
    """The wall's own fields, and a row for each load: its kind, action, size, offset and width."""

    fields: list[Entry]
    loads: list[Row]
    lists: dict[str, tuple[list[Entry], list[Row]]]  # the type's own, such as its lifts: the headings, and the rows


def entries(wall: Wall) -> Listing:
    skipped = {
        *ELSEWHERE,
        *TABULATED,
        *FOR_SIZING,
        *unused(wall),
        *(name for name in UNLESS_ZERO if not getattr(wall, name)),
    }
    skipped |= {name for name, matters in _qualifiers(wall).items() if not matters and not wall.given(name)}
    skipped |= {"height"} if wall.designs_embedment else set()
    skipped |= {"slope"} if wall.ground else set()
    skipped |= set() if wall.kh or wall.kv else {"kh", "kv"}
    found = [_entry(wall, wall, name) for name in specs(Wall) if name not in skipped]
    loads = [_load(wall, number, load) for number, load in enumerate(wall.loads or (), 1)]
    return Listing([entry for entry in found if entry.value], loads, dict(_lists(wall)))


def _lists(wall: Wall) -> Iterator[tuple[str, tuple[list[Entry], list[Row]]]]:
    for group, model in wall.kind.groups.items():
        rows = [{name: _entry(wall, item, name) for name in specs(model)} for item in getattr(wall, group) or ()]
        headings = {name: row[name] for name in specs(model) for row in rows if row[name].value}
        if rows:
            cells = [Row(str(number), [row[name] for name in headings]) for number, row in enumerate(rows, 1)]
            yield group[:-1].capitalize(), (list(headings.values()), cells)


def _qualifiers(wall: Wall) -> dict[str, bool]:
    """Fields that only qualify another, and whether they have anything to qualify."""
    return {
        "strength_factor_on": wall.strength_factor != 1,
        **dict.fromkeys(wall.kind.unlisted(wall), False),
        "textbook_pressures": False,
        "soils_report": False,
        "crack_water": any(layer.c for layer in wall.layers),
    }


def layers(wall: Wall) -> tuple[list[Entry], list[Row]]:
    """The headings of the soil table, and a row for each soil. A column that no soil uses is left out."""
    rows = {str(n): _soil(wall, layer, unused_in_layer(wall, n)) for n, layer in enumerate(wall.layers, 1)}
    if (soil := wall.foundation) and wall.is_checked:
        idle = unused_in_foundation(wall) | ({"c": ""} if soil.phi is None else {})
        rows["Foundation"] = _soil(wall, soil, idle)
    order = list(specs(type(wall.layers[0])))
    order.insert(order.index("c") + 1, "cu")
    order.append("modulus")
    headings = {name: row[name] for name in order for row in rows.values() if row.get(name, BLANK).value}
    return list(headings.values()), [Row(label, [row.get(n, BLANK) for n in headings]) for label, row in rows.items()]


def _soil(wall: Wall, soil: Model, idle: dict[str, str]) -> dict[str, Entry]:
    return {name: _entry(wall, soil, name) for name in specs(type(soil)) if name not in idle}


def _load(wall: Wall, number: int, load: Load) -> Row:
    """Each symbol carries the load's number, as it does in the calculation."""
    size = LOAD_FIELDS[load.kind][0]
    cells = [_entry(wall, load, name) for name in ("kind", "action", size, "offset", "width")]
    return Row(str(number), [replace(c, symbol=f"{c.symbol}_L{number}") if c.symbol else c for c in cells])


def ground(wall: Wall) -> str:
    return ", ".join(f"({exact(x)},\u00a0{exact(y)})" for x, y in wall.ground or ())


def _entry(wall: Wall, model: Model, name: str) -> Entry:
    spec, value = specs(type(model))[name], getattr(model, name)
    if name == "embedment" and wall.designs_embedment:
        return Entry(spec.label, spec.symbol, "designed", "", "")
    origin = "" if model.given(name) else "default"
    if origin and name in DERIVED and (wall.stated(name) or name in ("height", "retained_height")):
        origin = "derived"
    if name == "upstand" and origin:
        origin = "derived"
    if name == "method" and value != wall.theory:
        return Entry(spec.label, "", _words(wall.theory), "", "derived")
    if name == "toe_soil" and origin:
        return Entry(spec.label, "", "if harmful", "", origin)
    if value is None:
        return Entry(spec.label, spec.symbol, WHEN_ABSENT.get(name, ""), "", origin)
    if (quantity := model.quantity(name)) is None:
        return Entry(spec.label, "", value if name in ("name", "exposure_class") else _words(value), "", origin)
    symbol = strength_symbols(wall).get(name, spec.symbol)
    values, units = value if isinstance(value, tuple) else (value,), unit(quantity, wall.units)
    text = ", ".join(map(rounded if model is wall and wall.is_calculated(name) else exact, values))
    if values[1:]:  # a list takes the symbol's column too
        return Entry(f"{spec.label} `{symbol}`", "", text, units, origin)
    return Entry(spec.label, symbol, text, units, origin)


def _words(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return CHOICES.get(value, str(value).replace("_", " ").replace("phi", "φ"))
