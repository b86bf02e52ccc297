"""The load cases of a wall on a base: each combination of its code, with each arrangement of the variable loads.

A variable load never helps. So the wall is tried with the loads that drive it, with those that steady it too, and with
none. A case with a steadying load serves for the base pressure and the concrete only, unless the wall is propped.
`governing.py` also tries each load apart from the others that have the same role.

A case may have variants: with the soil over the toe, with the minimum pressure of a cohesive soil, and with both. They
are listed only where they govern.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from string import ascii_uppercase

from wallcalc.codes import Action, Combination
from wallcalc.engine.forces import STEADYING, SURCHARGE_ON_HEEL, Force, Role, VariableLoad
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.load_cases import MINIMUM_PRESSURE, LoadCase, Option, kv_signs
from wallcalc.model import Wall
from wallcalc.sheet.check import ALL_LOADS
from wallcalc.sheet.term import ZERO

TOE_SOIL = Option("soil on toe", toe_soil=True)
UNPROPPED = Option("before the prop is in", staged=True)
EITHER: frozenset[Role] = frozenset({"either"})
APART: dict[Role, str] = {"outward": "wind outwards", "inward": "wind inwards", "toe": "surcharge on the toe"}
"""Each of these is tried with every arrangement of the other loads."""
ARRANGEMENTS: tuple[set[Role], ...] = (
    {"drives"},
    {"drives", "heel"},
    {"drives", "top"},
    {"drives", "heel", "top"},
    set(),
    {"top"},
    {"heel"},
    {"heel", "top"},
)


@dataclass(frozen=True)
class Arrangement:
    """Which of the variable loads are present, by their roles."""

    letter: str  # empty where there is only one arrangement
    present: frozenset[Role]
    description: str
    without: frozenset[VariableLoad] = frozenset()  # the single loads that the description says are absent


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingCase(LoadCase):
    """Here `absent` holds only the loads that are left out although the arrangement has their role."""

    arrangement: Arrangement
    number: int | None = None  # None where stability has one combination, so that the letter names the case
    toe_soil: bool = False  # the soil over the toe is counted, though the wall as given leaves it out
    staged: bool = False  # a propped wall before its props are in

    @property
    def mark(self) -> str:
        """The subscript of its symbols."""
        return (
            str(self.number or self.arrangement.letter) + "s" * self.staged + "t" * self.toe_soil + "m" * self.minimum
        )

    @property
    def mention(self) -> str:
        letter = self.arrangement.letter
        first = [self.combination.name] * bool(self.number) + [f"case {letter}"] * bool(letter)
        return ", ".join((*(first or [ALL_LOADS]), *self.words))

    @property
    def title(self) -> str:
        """The name, with the loads that are present."""
        title = f"{self.name}: {self.arrangement.description}" if self.arrangement.letter else self.name
        return title if self.absent == self.arrangement.without else f"{title}, without {in_words(self.absent)}"

    @property
    def variant(self) -> bool:
        return self.staged or self.toe_soil or self.minimum

    @property
    def relief(self) -> bool:
        """Whether a variable load steadies the wall."""
        return not self.arrangement.present.isdisjoint(STEADYING)

    @property
    def is_compacted(self) -> bool:
        """Whether the members carry the pressure of compaction, which never acts together with a live load."""
        return "drives" not in self.arrangement.present and not self.combination.is_accidental

    def has(self, load: VariableLoad | None) -> bool:
        return load is None or (load.role in self.arrangement.present and load not in self.absent)


def in_words(loads: Iterable[VariableLoad]) -> str:
    return " and ".join(sorted({load.words for load in loads}))


def arrangements(site: Site, imposed: Sequence[Force]) -> list[Arrangement]:
    """Those of `ARRANGEMENTS` that differ for the loads of this wall, each with a letter."""
    loads = {force.variable for force in imposed if force.variable}
    roles = {load.role for load in loads}
    if site.wall.surcharge or site.pushed is not ZERO or any(each.action is Action.VARIABLE for each in site.loads):
        roles.add("drives")
    # A uniform surcharge does not stand on the heel alone, but a line, strip or point load may.
    others = {load.role for load in loads - {SURCHARGE_ON_HEEL}}
    possible = (each for each in ARRANGEMENTS if "heel" in others or "drives" in each or "heel" not in each)
    found = list(dict.fromkeys(frozenset(each & roles) for each in possible))
    if "either" in roles:
        found = [*(each | EITHER for each in found), *found]
    if "outward" in roles:
        winds: tuple[set[Role], ...] = ({"outward"}, set(), {"inward"})
        found = [each | wind for wind in winds for each in found]
    elif "inward" in roles:  # the wind that blows outwards is among the loads that drive
        found += [each | {"inward"} for each in found if "drives" not in each]
    if "toe" in roles:
        found += [each | {"toe"} for each in found]
    only_surcharge = site.wall.surcharge and not site.loads and site.pushed is ZERO and others <= EITHER
    load = "surcharge" if only_surcharge else "variable load"
    return [
        Arrangement(letter(number) if found[1:] else "", present, _described(present, load, "either" in roles))
        for number, present in enumerate(found)
    ]


def letter(number: int) -> str:
    """A to Z for 0 to 25, and then AA, AB and so on."""
    first, last = divmod(number, len(ascii_uppercase))
    return (letter(first - 1) if first else "") + ascii_uppercase[last]


def _described(present: frozenset[Role], load: str, opposed: bool) -> str:
    """`load` is the word for the variable loads. `opposed` says that a push and a moment on top oppose each other."""
    if apart := " and ".join(words for role, words in APART.items() if role in present):
        rest = present.difference(APART)
        return f"{_described(rest, load, opposed)}, with {apart}" if rest else f"{apart} only"
    if opposed and present:
        if not (rest := present - EITHER):
            return "the push and moment on top only"
        return f"{_described(rest, load, False)}, {'with' if 'either' in present else 'without'} the push and moment"
    load = "variable load" if opposed else load
    places = [words for role, words in (("heel", "over the heel"), ("top", "on top")) if role in present]
    if "drives" not in present:
        return f"{load} {' and '.join(places)} only" if places else f"no variable {load.removeprefix('variable ')}"
    if places:
        return f"{load} {' and '.join(places)} too"
    return "surcharge behind the heel" if load == "surcharge" else "variable loads that drive"


def load_cases(
    combinations: Sequence[Combination],
    arranged: Sequence[Arrangement],
    wall: Wall,
    plain: bool,
    lasting: bool,
    propped: bool,
) -> Iterator[FootingCase]:
    """With `plain`, the cases of the first combination have no numbers. `lasting`: a load on the heel is permanent."""
    numbers = count(1)
    for combination in combinations:
        for arrangement in _distinct(combination, arranged, lasting, propped):
            for sign in kv_signs(combination, wall):
                number = None if plain and combination is combinations[0] else next(numbers)
                yield FootingCase(combination, arrangement=arrangement, number=number).varied(sign)


def stages(cases: Sequence[FootingCase]) -> Iterator[FootingCase]:
    """The cases that can arise before a wall is propped. There is then no building to load its top."""
    for case in cases:
        brief = case.combination.is_accidental or case.combination.cracking
        if not brief and case.arrangement.present.isdisjoint({"top", "either"}):
            yield case.varied(UNPROPPED)


def variants(cases: Sequence[FootingCase], toe_soil: bool, minimum: bool) -> Iterator[FootingCase]:
    """Soil over the toe is not tried where only overturning is checked, since it can do no harm there."""
    for case in cases:
        buried = toe_soil and (_presses(case.combination) or case.combination.sliding)
        found = [case.varied(TOE_SOIL)] if buried else []
        yield from found
        if minimum:
            yield from (each.varied(MINIMUM_PRESSURE) for each in (case, *found))


def _presses(combination: Combination) -> bool:
    """Whether the base pressure or the concrete is checked in it."""
    limits = combination.eccentricity or combination.bearing or combination.allowable
    return bool(combination.structural or combination.cracking or limits)


def _distinct(
    combination: Combination, arranged: Sequence[Arrangement], lasting: bool, propped: bool
) -> Iterator[Arrangement]:
    """Leave out those that add a load which the combination does not count, or which none of its checks feels."""
    ground, top = combination.on(Action.VARIABLE), combination.on(Action.TOP_VARIABLE)
    idle = not any(factor.value for pair in (ground, top) for factor in (pair.push, pair.weight))
    pressed, calm = _presses(combination), not combination.on(Action.WIND).push.value
    felt = pressed or (propped and bool(combination.sliding))  # loads on a stem change its prop's share of the thrust
    left_out: dict[Role, bool] = {
        "drives": idle,
        "either": idle,
        "heel": not pressed or not (lasting or ground.weight.value),
        "top": not felt or idle,
        "toe": not pressed or not ground.weight.value,
        "outward": calm,
        "inward": not felt or calm,
    }
    return (each for each in arranged if not any(left_out[role] for role in each.present))
