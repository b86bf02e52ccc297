"""What a design code says, as data: its factors, and the combinations of load that it holds to limits."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from typing import Literal

from wallcalc.codes.references import Reference
from wallcalc.sheet.term import ONE, ZERO, Term

BearingMethod = Literal["vesic", "aashto", "is6403", "en1997"]
ConcreteMethod = Literal["aci318", "is456", "en1992", "aashto"]


class Action(Enum):
    """Where a force comes from, which decides its factor."""

    WALL = "Wall"
    SOIL = "Soil weight"
    EARTH = "Earth pressure"
    WATER = "Water"
    PERMANENT = "Permanent load on the ground"
    VARIABLE = "Variable load on the ground"
    TOP_PERMANENT = "Permanent load on the wall"
    TOP_VARIABLE = "Variable load on the wall"
    WIND = "Wind"
    IMPACT = "Vehicle impact"
    SEISMIC = "Earthquake"
    PROP = "Prop"  # a reaction, which takes no factor of its own

    __hash__ = object.__hash__  # Enum's own is written in Python, and every force looks up its factor


VARIABLE = (Action.VARIABLE, Action.TOP_VARIABLE, Action.WIND, Action.IMPACT)


@dataclass(frozen=True)
class Factor:
    """A number from a code. A project overrides it by `name`, within the bounds."""

    name: str
    value: float
    symbol: str
    description: str
    clause: str
    least: float = 1.0
    most: float = 5.0
    standard: float | None = None  # the code's own value, where `value` overrides it

    @cached_property
    def term(self) -> Term:
        """As a multiplier or divisor: 1 and 0 drop out of a formula."""
        return {0.0: ZERO, 1.0: ONE}.get(self.value) or Term(self.value, self.symbol, exact=True)


UNITY = Factor("", 1.0, "", "", "")
NIL = Factor("", 0.0, "", "", "")


@dataclass(frozen=True)
class Pair:
    """The factors on one action: on what it pushes out or lifts, and on what it weighs down."""

    push: Factor = UNITY
    weight: Factor = UNITY

    @cached_property
    def favourable(self) -> Term:
        """The factor on a permanent action where it holds the wall up: the lesser of the two, and never more than 1."""
        return min(UNITY, self.push, self.weight, key=lambda factor: factor.value).term


ONCE = Pair()
NEVER = Pair(NIL, NIL)


@dataclass(frozen=True)
class Limit:
    """A margin. `safety` is an overall factor of safety; the other two forms factor a resistance."""

    factor: Factor
    form: Literal["safety", "divisor", "multiplier"]
    clause: str
    restoring: Factor = UNITY  # multiplies the resistance before a factor of safety is taken

    def allowed(self, resistance: Term) -> Term:
        factor = self.factor.term
        return factor * resistance if self.form == "multiplier" else self.restoring.term * resistance / factor


@dataclass(frozen=True)
class Strengths:
    """Divisors of the soil's strength."""

    tan_phi: Factor
    c: Factor
    cu: Factor


@dataclass(frozen=True)
class Quake:
    """How a combination takes an earthquake. The factor on `Action.SEISMIC` applies on top of these shares."""

    height: Factor  # of the increment of thrust, as a share of the plane's height
    thrust: Factor = UNITY  # the share of the whole seismic thrust; never less than the static thrust counts
    inertia: Factor = UNITY
    resultant: Factor | None = None  # divides the plane's height, for the least height of the whole thrust


@dataclass(frozen=True)
class Combination:
    """Factored loads, and what is checked under them. A check with no limit is not made in this combination."""

    name: str  # short, and with no colon: "Strength Ia"
    clause: str
    loads: Mapping[Action, Pair] = field(default_factory=dict)  # an action that is left out counts once
    sliding: Limit | None = None
    passive: Limit | None = None  # where passive resistance has a factor of its own, in place of that on sliding
    overturning: Limit | None = None
    eccentricity: Limit | None = None  # applied to the base width
    bearing: Limit | None = None  # applied to an ultimate resistance, given or calculated
    allowable: Limit | None = None  # applied to `allowable_bearing`
    overall: Limit | None = None  # on the factor of safety of a slip circle
    embedment: Limit | None = None  # applied to the passive pressure on a sheet pile
    structural: bool = False  # the concrete is designed for it
    standby: bool = False  # tried for every wall, but listed only where it governs
    strengths: Strengths | None = None
    overdig: tuple[Factor, Factor] | None = None  # the front is lowered by this share of the height, up to these metres
    quake: Quake | None = None  # such a combination is used only for a wall with an earthquake
    impact: bool = False  # such a combination is used only for a wall with a barrier, and no other has that load
    cracking: bool = False  # the width of cracks is found under it

    def on(self, action: Action) -> Pair:
        """No wind blows in an earthquake or an impact."""
        if (action is Action.WIND and self.is_accidental) or (action is Action.IMPACT and not self.impact):
            return NEVER
        return self.loads.get(action, ONCE)

    @property
    def is_accidental(self) -> bool:
        return bool(self.quake or self.impact)

    @property
    def is_service(self) -> bool:
        """Whether these are the everyday loads, with no margin in them."""
        return self.allowable is not None and not self.is_accidental

    @cached_property
    def checks_stability(self) -> bool:
        """Of a wall on a base, as a rigid body."""
        return any((self.sliding, self.overturning, self.eccentricity, self.bearing, self.allowable))


@dataclass(frozen=True, eq=False)
class Code:
    title: str
    reference: Reference
    factors: tuple[Factor, ...]
    combine: Callable[[Mapping[str, Factor], bool], tuple[Combination, ...]]  # from the factors, and "at rest"
    bearing: BearingMethod
    concrete: ConcreteMethod
    adhesion_with_friction: bool = True  # else sliding takes the friction alone, or the adhesion where there is none
    adhesion_cap: Factor | None = None  # the most that adhesion may give, as a share of the vertical force
    root_ocr: bool = False  # K0 grows with √OCR, in place of OCR^sin φ
    annexes: Mapping[str, Mapping[str, tuple[float, str]]] = field(default_factory=dict)  # each value and its clause
    wind: str = "at service level"  # how the code defines the pressure that the input gives
    least_soil_load: Mapping[str, float] | None = None  # horizontal, in psf per foot of depth, by the state of the soil
