"""The load cases of a wall: each combination of its code, with each arrangement of the variable loads.

A variable load never helps. So the wall is tried with the loads that drive it, with those that steady it too, and with
none. A case with a steadying load serves for the base pressure and the concrete only. `governing.py` also tries each
load away from the others of its group.

A case may have variants: with the soil over the toe, with the minimum pressure of a cohesive soil, and with both. They
are listed only where they govern.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from string import ascii_uppercase

from wallcalc.codes import Action, Combination
from wallcalc.engine.earth import minimum_pressure
from wallcalc.engine.forces import Force, When
from wallcalc.engine.geometry.site import Site
from wallcalc.sheet.term import ONE, ZERO, Term

ALL_LOADS = "All loads"
ON_GROUND = "Surcharge"  # the name of the variable loads that the thrust of the soil takes in
EITHER: frozenset[When] = frozenset({"either"})
ARRANGEMENTS: tuple[frozenset[When], ...] = (
    frozenset({"drives"}),
    frozenset({"drives", "heel"}),
    frozenset({"drives", "top"}),
    frozenset({"drives", "heel", "top"}),
    frozenset(),
    frozenset({"top"}),
    frozenset({"heel"}),
    frozenset({"heel", "top"}),
)


@dataclass(frozen=True)
class Arrangement:
    letter: str  # empty where there is only one
    present: frozenset[When]
    description: str
    without: frozenset[str] = frozenset()  # the names of loads that are absent, though their group is present

    @property
    def absent(self) -> str:
        """The loads of `without`, inside a sentence."""
        return " and ".join(sorted({name.lower().removeprefix("variable ") for name in self.without}))


@dataclass(slots=True, eq=False)
class FootingCase:
    combination: Combination
    arrangement: Arrangement
    sign: int  # of kv; 0 where it plays no part
    mark: str  # the subscript of its symbols
    name: str  # "Strength Ia, case B"
    toe_soil: bool = False  # counted here, though the wall as given leaves it out
    minimum: bool = False  # the soil's pressure is raised to its minimum

    @property
    def variant(self) -> bool:
        return self.toe_soil or self.minimum

    def varied(self, toe_soil: bool, minimum: bool) -> "FootingCase":
        """Of a case that is no variant itself."""
        mark = self.mark + "t" * toe_soil + "m" * minimum
        name = self.name + ", soil on toe" * toe_soil + f", {minimum_pressure.NAME}" * minimum
        return replace(self, mark=mark, name=name, toe_soil=toe_soil, minimum=minimum)

    @property
    def title(self) -> str:
        return f"{self.name}: {self.arrangement.description}" if self.arrangement.letter else self.name

    @property
    def mention(self) -> str:
        """The name, inside a sentence."""
        return self.name.replace("Case", "case").replace(ALL_LOADS, ALL_LOADS.lower())

    @property
    def relief(self) -> bool:
        return bool(self.arrangement.present - {"drives", "either"})

    def has(self, force: Force) -> bool:
        return force.when == "always" or (
            force.when in self.arrangement.present and force.name not in self.arrangement.without
        )

    def ratio(self, action: Action) -> Term:
        """A ground load's factor over that on earth pressure, which is then applied to their joint thrust."""
        own, earth = self.combination.on(action).push, self.combination.on(Action.EARTH).push
        absent = "drives" not in self.arrangement.present or ON_GROUND in self.arrangement.without
        if action is Action.VARIABLE and absent:
            return ZERO
        return ONE if own.value == earth.value else own.term / earth.term


def arrangements(site: Site, imposed: Sequence[Force]) -> list[Arrangement]:
    groups = {force.when for force in imposed} - {"always"}
    if site.wall.surcharge or site.pushed is not ZERO or any(each.action is Action.VARIABLE for each in site.loads):
        groups.add("drives")
    # A uniform surcharge does not stand on the heel alone, but a line, strip or point load may.
    alone = any(force.when == "heel" and force.block is None for force in imposed)
    found = list(
        dict.fromkeys(each & groups for each in ARRANGEMENTS if alone or "drives" in each or "heel" not in each)
    )
    if "either" in groups:
        found = [*(each | EITHER for each in found), *found]
    others = (force for force in imposed if force.when not in ("always", "either"))
    plain = not site.loads and site.pushed is ZERO and all(force.block for force in others)
    load = "surcharge" if plain and site.wall.surcharge else "variable load"
    return [
        Arrangement(letter if found[1:] else "", present, _described(present, load, "either" in groups))
        for letter, present in zip(ascii_uppercase, found, strict=False)
    ]


def _described(present: frozenset[When], load: str, opposed: bool) -> str:
    if opposed and present:
        if not (rest := present - EITHER):
            return "the push and moment on top only"
        return f"{_described(rest, load, False)}, {'with' if 'either' in present else 'without'} the push and moment"
    load = "variable load" if opposed else load
    places = [words for group, words in (("heel", "over the heel"), ("top", "on top")) if group in present]
    if "drives" not in present:
        return f"{load} {' and '.join(places)} only" if places else f"no variable {load.removeprefix('variable ')}"
    if places:
        return f"{load} {' and '.join(places)} too"
    return "surcharge behind the heel" if load == "surcharge" else "variable loads that drive"


def load_cases(
    combinations: Sequence[Combination], arranged: Sequence[Arrangement], kv: float, only: bool, lasting: bool
) -> Iterator[FootingCase]:
    """`only`: stability has one combination, which needs no name. `lasting`: a steadying load is permanent."""
    numbers = count(1)
    for combination in combinations:
        for arrangement in _distinct(combination, arranged, lasting):
            for sign in (1, -1) if combination.quake and kv else (0,):
                number = None if only and combination is combinations[0] else next(numbers)
                yield load_case(combination, arrangement, sign, number)


def variants(cases: Sequence[FootingCase], toe_soil: bool, minimum: bool) -> Iterator[FootingCase]:
    """Soil over the toe can do no harm where only overturning is checked."""
    for case in cases:
        buried = toe_soil and bool(_presses(case.combination) or case.combination.sliding)
        for with_soil, raised in ((True, False), (False, True), (True, True)):
            if with_soil <= buried and raised <= minimum:
                yield case.varied(with_soil, raised)


def _presses(combination: Combination) -> bool:
    """Whether the base pressure or the concrete is checked in it."""
    return bool(combination.structural or combination.eccentricity or combination.bearing or combination.allowable)


def load_case(combination: Combination, arrangement: Arrangement, sign: int, number: int | None) -> FootingCase:
    """With no `number`, the case goes by its letter alone."""
    letter = arrangement.letter
    if number is None:
        return FootingCase(combination, arrangement, sign, letter, f"Case {letter}" if letter else ALL_LOADS)
    name = combination.name + (f", case {letter}" if letter else "") + {0: "", 1: ", +kv", -1: ", −kv"}[sign]
    return FootingCase(combination, arrangement, sign, str(number), name)


def _distinct(combination: Combination, arranged: Sequence[Arrangement], lasting: bool) -> Iterator[Arrangement]:
    """Without those that add a load which this combination does not count, or which none of its checks would feel."""
    ground, top = combination.on(Action.VARIABLE), combination.on(Action.TOP_VARIABLE)
    idle = not any(factor.value for pair in (ground, top) for factor in (pair.push, pair.weight))
    pressed = _presses(combination)
    left_out: dict[When, bool] = {
        "drives": idle,
        "either": idle,
        "heel": not pressed or not (lasting or ground.weight.value),
        "top": not pressed or idle,
    }
    return (each for each in arranged if not any(left_out[group] for group in each.present))
