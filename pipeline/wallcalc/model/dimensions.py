"""A section as drawings give it: the dimensions that follow from levels and from other dimensions.

Each level or dimension ties two planes of the wall together, such as its top and its underside. A dimension that is not
given is the sum of those along a chain between its two planes. Without an upstand, the fill and the top are one plane.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from wallcalc.model import types
from wallcalc.model.faults import Fault
from wallcalc.model.units import Units

# The two planes of each, the higher or rearmost first. Where chains differ by rounding, the earlier fields are used.
PLANES = {
    "base_thickness": ("footing", "underside"),
    "height": ("top", "underside"),
    "upstand": ("top", "fill"),
    "retained_height": ("fill", "front"),
    "embedment": ("front", "underside"),
    "stem_height": ("top", "footing"),
    "soil_over_toe": ("front", "footing"),
    "top_level": ("top", "datum"),
    "footing_level": ("footing", "datum"),
    "base_level": ("underside", "datum"),
    "front_level": ("front", "datum"),
    "fill_level": ("fill", "datum"),
    "stem_bottom": ("stem back", "stem face"),
    "toe_width": ("stem face", "toe"),
    "heel_width": ("heel", "stem back"),
    "base_width": ("heel", "toe"),
}
HEIGHTS = ("height", "embedment", "retained_height")
PLAIN = (*HEIGHTS, "upstand")  # a chain of these alone needs no level and no part of the section
LEVELS = ("top_level", "footing_level", "base_level", "front_level", "fill_level")
ON_THE_BASE = ("stem_height", "soil_over_toe", "footing_level")  # with these, heights may rest on the base's thickness
OF_FOOTING = (
    "base_thickness",
    "stem_height",
    "soil_over_toe",
    "footing_level",
    "stem_bottom",
    "toe_width",
    "heel_width",
    "base_width",
)
# Those that the calculation works from.
DERIVED = (*HEIGHTS, "base_thickness", "stem_bottom", "toe_width", "heel_width")
ROUNDING: dict[Units, float] = {"si": 0.005, "us": 0.015}  # levels are rounded to about 5 mm or 0.01 ft
_OF_EVERY_KIND = tuple(PLANES)
_OF_OTHERS = tuple(name for name in PLANES if name not in OF_FOOTING)


class Term(NamedTuple):
    sign: int
    field: str


Chain = tuple[Term, ...]


def of_type(wall_type: object) -> tuple[str, ...]:
    """The fields that place the planes of this type of wall."""
    return _OF_EVERY_KIND if types.declared(wall_type).has_footing else _OF_OTHERS


def with_upstand(values: dict[str, float], units: Units) -> dict[str, float]:
    """The values, with the upstand that a fill level below the top of the wall implies."""
    if "upstand" not in values and (drop := fill_below_top(values, units)) > 0:
        return values | {"upstand": drop}
    return values


def fill_below_top(values: Mapping[str, float], units: Units) -> float:
    """By the levels alone. It is 0 where they do not say, or differ only by rounding."""
    if "fill_level" not in values or not (top := top_level(values)):
        return 0.0
    drop = round(total(top, values) - values["fill_level"], 9)
    return drop if abs(drop) > ROUNDING[units] + 1e-9 else 0.0


def top_level(given: Collection[str]) -> Chain | None:
    """The fields that give the level of the top without the help of the fill's."""
    return chain("top_level", [name for name in given if "fill" not in PLANES[name]])


def _planes(name: str, upstand: bool) -> tuple[str, str]:
    upper, lower = PLANES[name]
    return ("top", lower) if upper == "fill" and not upstand else (upper, lower)


def chain(name: str, given: Collection[str]) -> Chain | None:
    """The given fields whose sum is this one. None where they leave it open."""
    return _chain(name, independent(given))


def total(terms: Chain, values: Mapping[str, float]) -> float:
    return round(sum(sign * values[field] for sign, field in terms), 10) + 0.0


def chains(given: Collection[str]) -> dict[str, Chain]:
    """Of each of `DERIVED` that is not given but follows from what is."""
    ties = independent(given)
    return {name: terms for name in DERIVED if name not in given and (terms := _chain(name, ties))}


def implied(values: Mapping[str, float]) -> dict[str, float]:
    return {name: total(terms, values) for name, terms in chains(values).items()}


def disagreements(values: Mapping[str, float], units: Units) -> Iterator[Fault]:
    """Each value that the others give differently. `HEIGHTS` and the fill have rules of their own."""
    ties = independent(values)
    for name, value in values.items():
        if name not in (*ties, *HEIGHTS, "fill_level") and (terms := _chain(name, ties)):
            others = total(terms, values)
            if abs(value - others) > ROUNDING[units]:
                sum_ = f"{written(terms, values)} = {others:.10g}"
                yield Fault(name, f"{value:.10g} does not agree with {sum_}; correct one, or leave one out")


def written(terms: Chain, values: Mapping[str, float]) -> str:
    """Such as `base_width 2.4 - toe_width 0.8`."""
    ordered = sorted(terms, key=lambda term: -term.sign)
    return " ".join(f"{'+' if sign > 0 else '-'} {field} {values[field]:.10g}" for sign, field in ordered).lstrip("+ ")


def independent(given: Collection[str]) -> tuple[str, ...]:
    """The given fields, less each that those before it already settle."""
    return _independent(frozenset(given))


@lru_cache(maxsize=1024)
def _independent(given: frozenset[str]) -> tuple[str, ...]:
    ties: list[str] = []
    joined: dict[str, set[str]] = {}
    for name in filter(given.__contains__, PLANES):
        upper, lower = (joined.get(plane, {plane}) for plane in _planes(name, "upstand" in given))
        if upper != lower:
            ties.append(name)
            joined |= dict.fromkeys(both := upper | lower, both)
    return tuple(ties)


@lru_cache(maxsize=4096)
def _chain(name: str, ties: tuple[str, ...]) -> Chain | None:
    upstand = "upstand" in (name, *ties)
    goal, start = _planes(name, upstand)
    reached: dict[str, Chain] = {start: ()}
    waiting = [start]
    for plane in waiting:
        for field in ties:
            upper, lower = _planes(field, upstand)
            sign, other = (1, upper) if plane == lower else (-1, lower) if plane == upper else (0, plane)
            if other not in reached:
                reached[other] = (*reached[plane], Term(sign, field))
                waiting.append(other)
    return reached.get(goal)
