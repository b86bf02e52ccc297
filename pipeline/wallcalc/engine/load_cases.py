"""Load cases: a combination of the code, with one choice made of everything that is uncertain.

Each analysis extends `LoadCase` with the choices that only it makes, and lists the options for each choice. Then
`every_case` gives one case for each way of choosing, named after the options that it took:

    case = LoadCase(combination, (combination.name,))
    wind = with_and_without(Option("no wind", absent={WIND}))
    cases = every_case(case, wind, kv_signs(combination, wall))  # "Seismic, +kv", ..., "Seismic, no wind, −kv"
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, Self, TypeVar

from wallcalc.codes import Action, Combination, Limit
from wallcalc.codes.code import UNITY
from wallcalc.engine.earth import minimum_pressure
from wallcalc.engine.forces import VariableLoad
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.inputs import or_zero
from wallcalc.model import Wall
from wallcalc.sheet.check import ALL_LOADS
from wallcalc.sheet.term import ONE, ZERO, Term

NO_MARGIN = Limit(UNITY, "safety", "")
UNFACTORED = Combination("Unfactored", "", sliding=NO_MARGIN, overturning=NO_MARGIN, bearing=NO_MARGIN)


class Option:
    """One way of making a choice: the words that it adds to a case's name, the loads it removes, the fields it sets."""

    def __init__(self, words: str = "", absent: Iterable[VariableLoad] = (), **fields: Any) -> None:
        self.words, self.absent, self.fields = words, frozenset(absent), fields


AS_GIVEN = Option()
MINIMUM_PRESSURE = Option(minimum_pressure.NAME, minimum=True)


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Two cases are equal only if they are the same object, so a case is a cheap key for its results."""

    combination: Combination
    words: tuple[str, ...] = ()  # the parts of its name; no calculation depends on them
    absent: frozenset[VariableLoad] = frozenset()
    kv_sign: int = 0  # 1 or −1 where both senses of the vertical earthquake are tried
    minimum: bool = False  # the pressure of a cohesive soil is raised to its minimum

    def varied(self, *options: Option) -> Self:
        """A new case that takes these options too."""
        words = self.words + tuple(option.words for option in options if option.words)
        absent = self.absent.union(*(option.absent for option in options))
        fields = {name: value for option in options for name, value in option.fields.items()}
        return replace(self, words=words, absent=absent, **fields)

    @property
    def mention(self) -> str:
        """The name, as it is printed inside a sentence."""
        return ", ".join(self.words) or ALL_LOADS

    @property
    def name(self) -> str:
        mention = self.mention
        return mention[0].upper() + mention[1:]

    def factor(self, action: Action) -> Term:
        """The factor on an action that pushes the wall out. `Pair.favourable` is that on one which holds it up."""
        return self.combination.on(action).push.term

    def ratio(self, action: Action) -> Term:
        """A load's own factor, divided by the factor on earth pressure.

        A load that acts through the soil is multiplied by this. The factor on earth pressure is then applied to the
        thrust of the soil and the load together, which brings the load to its own factor.
        """
        own, earth = self.factor(action), self.factor(Action.EARTH)
        return ONE if own.value == earth.value else own / earth

    def front_water_factor(self, site: Site) -> Term:
        """Water on the two sides has one source and takes one factor, unless it stands higher in front."""
        holds_up = site.front_water is not None and above(site.front_water, site.water or ZERO)
        return self.combination.on(Action.WATER).favourable if holds_up else self.factor(Action.WATER)

    def seismic_coefficients(self, wall: Wall) -> tuple[Term, Term]:
        """`kh` and `kv`, the second with this case's sign. Both are ZERO in a combination with no earthquake."""
        if not self.combination.quake:
            return ZERO, ZERO
        kv = or_zero(wall, "kv")
        return or_zero(wall, "kh"), -kv if self.kv_sign < 0 else kv


Case = TypeVar("Case", bound=LoadCase)


def every_case(case: Case, *choices: Sequence[Option]) -> Iterator[Case]:
    """The case with one option from each choice, in every way. The last choice changes fastest."""
    return (case.varied(*options) for options in product(*choices))


def with_and_without(option: Option, tried: object = True) -> list[Option]:
    """The choice between the wall as given and an option. There is no choice unless `tried` is true."""
    return [AS_GIVEN, option] if tried else [AS_GIVEN]


def kv_signs(combination: Combination, wall: Wall) -> list[Option]:
    """A vertical earthquake acts upwards and downwards in turn."""
    return [Option("+kv", kv_sign=1), Option("−kv", kv_sign=-1)] if combination.quake and wall.kv else [AS_GIVEN]
