"""A code as it applies to one wall: with the project's overrides, and only the combinations that arise."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from wallcalc import registry
from wallcalc.codes import concrete
from wallcalc.codes.code import Code, Combination, Factor, Limit
from wallcalc.model import Fault, Wall, WallError
from wallcalc.model.fields import specs

OWN_LIMITS = {  # the limits for which a wall has a field of its own
    "sliding": "min_fs_sliding",
    "overturning": "min_fs_overturning",
    "bearing": "min_fs_bearing",
    "overall": "min_fs_global",
    "embedment": "fs_passive",
}

Values = tuple[tuple[str, float], ...]  # by name


@dataclass(frozen=True)
class Basis:
    code: Code
    factors: Mapping[str, Factor]
    combinations: tuple[Combination, ...]
    warnings: tuple[str, ...]


def apply(code: Code, wall: Wall, others: Iterable[Code]) -> Basis:
    """Raises `WallError` for an override that no code knows, or that is out of bounds."""
    overrides = wall.factors or {}
    if overrides:
        elsewhere = {factor.name for other in others for factor in _every_factor(other)}
        elsewhere |= {factor.name for name in registry.TYPES for own in _of_type(name).values() for factor in own}
        factors = {each.name: each for each in (*_every_factor(code), *_of_type(wall.type).get(wall.code, ()))}
        if faults := list(_faults(overrides, factors, elsewhere, wall.code)):
            raise WallError(*faults)
    own = tuple((name, wall.value(field)) for name, field in OWN_LIMITS.items() if wall.given(field))
    events = wall.is_shaken, bool(wall.barrier_load)
    named = wall.code, wall.type, wall.national_annex
    return _applied(code, *named, tuple(overrides.items()), own, wall.state == "at_rest", *events)


@lru_cache(maxsize=64)
def _applied(
    code: Code,
    called: str,
    wall_type: str,
    annex: str | None,
    overrides: Values,
    own: Values,
    at_rest: bool,
    shaken: bool,
    struck: bool,
) -> Basis:
    """The walls of a schedule share a few of these."""
    factors = {factor.name: factor for factor in (*_every_factor(code), *_of_type(wall_type).get(called, ()))}
    for name, (value, clause) in code.annexes.get(annex or "", {}).items():
        factors[name] = replace(factors[name], value=value, clause=clause)
    warnings = [f"factors_{name} is given but not used under {called}." for name, _ in overrides if name not in factors]
    for name, value in overrides:
        if name in factors and value != factors[name].value:
            factors[name] = replace(factors[name], value=value, standard=factors[name].value)
    made = (each for each in code.combine(factors, at_rest) if struck or not each.impact)
    if adapt := getattr(registry.module(wall_type, "code"), "adapt", None):
        made = (adapt(each, factors) for each in made)
    combinations = tuple(_with_own_limits(each, own) for each in made if shaken or not each.quake)
    for name, _ in own:
        limits = [getattr(each, name) for each in combinations if not each.is_accidental]
        if not any(limit and limit.form == "safety" for limit in limits):
            warnings.append(
                f"{OWN_LIMITS[name]} is given but not used: {called} has partial factors. Override those (factors)."
            )
    return Basis(code, factors, combinations, tuple(warnings))


def _of_type(wall_type: str) -> Mapping[str, tuple[Factor, ...]]:
    """By code, the factors that a type's `code.py` adds, or puts in place of those with the same names."""
    return getattr(registry.module(wall_type, "code"), "FACTORS", {})


def _every_factor(code: Code) -> tuple[Factor, ...]:
    return *code.factors, *concrete.FACTORS[code.concrete]


def _faults(
    overrides: Mapping[str, float], factors: Mapping[str, Factor], elsewhere: set[str], code: str
) -> Iterator[Fault]:
    for name, value in overrides.items():
        if factor := factors.get(name):
            if not factor.least <= value <= factor.most:
                yield Fault(f"factors_{name}", f"{value:g} is not accepted; give {factor.least:g} to {factor.most:g}")
        elif name not in elsewhere:
            near = get_close_matches(name, factors, 1)
            advice = f"did you mean {near[0]}?" if near else f"give one of {', '.join(factors)}"
            yield Fault(f"factors_{name}", f"is not a factor of {code}; {advice}")


def _with_own_limits(combination: Combination, own: Values) -> Combination:
    """The wall's own least factors of safety replace the code's, except in an earthquake or an impact."""
    for name, value in own:
        limit: Limit | None = getattr(combination, name)
        if limit and limit.form == "safety" and not combination.is_accidental:
            field = OWN_LIMITS[name]
            factor = replace(limit.factor, name="", value=value, symbol=specs(Wall)[field].symbol)
            changed: dict[str, Any] = {name: replace(limit, factor=factor, clause="Set for this wall")}
            combination = replace(combination, **changed)
    return combination
