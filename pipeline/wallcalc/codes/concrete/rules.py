"""What a concrete code is asked, and the strip of slab that it is asked about.

Everything is in the wall's own units: mm and MPa, or inches and psi. A method prints its intermediate steps and returns
its result as an unprinted term, which the engine names.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal, Protocol

from wallcalc.codes.code import Factor
from wallcalc.codes.concrete.exposure import Exposure
from wallcalc.codes.concrete.notation import Notation
from wallcalc.codes.references import Reference
from wallcalc.model import Quantity as Q
from wallcalc.model import unit
from wallcalc.model.faults import Fault, WallError
from wallcalc.model.units import Units
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, constant, greatest, sqrt

PSI_PER_MPA = 145.0377
MM_PER_INCH = 25.4

InService = Literal["always", "given spacing"]
"""When the bars' stress in service is worked, to limit their spacing or the width of cracks."""


@dataclass(frozen=True)
class Strip:
    """One metre or one foot of wall, and the numbers that take a section's units to the wall's."""

    units: Units
    b: Term
    size: Term  # mm in a metre, or inches in a foot
    moment: Term  # N·mm in a kN·m, or lb·in in a lb·ft
    force: Term  # N in a kN
    pressure: Term  # kPa in a MPa, or psf in a psi

    def pick(self, si: float, us: float) -> float:
        return us if self.units == "us" else si


STRIPS = {
    "si": Strip("si", Term(1000, "b", Q.SIZE, True), constant(1000), constant(10) ** 6, constant(1000), constant(1000)),
    "us": Strip("us", Term(12, "b", Q.SIZE, True), constant(12), constant(12), ONE, constant(144)),
}


@dataclass(frozen=True)
class Materials:
    strip: Strip
    concrete: Term
    steel: Term | None  # None for plain concrete
    factors: Mapping[str, Factor]
    exposure: Exposure | None = None

    def for_exposure(self, name: str, value: float) -> Term:
        """A factor, with the value that the exposure gives it unless the project sets its own."""
        factor = self.factors[name]
        return Term(value, factor.symbol, exact=True) if value and factor.standard is None else factor.term

    def within(self, field: str, strength: Term, least: float, most: float, code: str) -> None:
        """Refuse a strength that the formulas do not cover."""
        if not least <= strength.value <= most:
            measure = unit(Q.STRESS, self.strip.units)
            message = (
                f"{strength.value:g} {measure} is outside the range of the formulas used from {code}; "
                f"give {least:g} to {most:g} {measure}"
            )
            raise WallError(Fault(field, message))


@dataclass(slots=True)
class Slab:
    """A section with its bars. The actions and `length` are in the wall's units, and the rest in mm or inches."""

    h: Term
    d: Term
    shear_h: Term  # at the section for shear
    shear_d: Term
    cover: Term
    bar: Term
    spacing: Term
    area: Term
    moment: Term
    shear: Term
    service: Term | None  # the unfactored moment
    length: Term
    top: bool
    footing: bool
    lift: Term = ZERO  # factored axial tension

    @property
    def below(self) -> float:
        """The depth of fresh concrete under top bars."""
        return self.h.value - self.cover.value - self.bar.value if self.top else 0.0


@dataclass(frozen=True)
class Block:
    """The stress block: the concrete gives `stress`·b·x, at `centroid`·x from the compressed face."""

    stress: Term
    centroid: Term
    steel: Term  # the design stress of the bars
    phi: Term
    deepest: Term  # the greatest x/d


@dataclass(slots=True)
class Bending:
    lever: Term
    resistance: Term


@dataclass(slots=True)
class Anchorage:
    straight: Term
    hooked: Term  # from the critical section to the outside of a standard 90° hook
    bent: tuple[Term, Term] | None = None  # where a longer leg counts: the length along the bar, and the inside radius


System = Literal["cantilever", "pinned", "fixed"]
"""How a stem spans: from its foot alone, or to a prop from a foot that is pinned or fixed."""


@dataclass(slots=True)
class Distribution:
    area: Term  # on each face that has any
    spacing: float  # the greatest
    faces: int


@dataclass(frozen=True)
class Plain:
    """Design stresses of unreinforced concrete, for factored loads. `shear` limits the mean stress, V over the area."""

    tension: Term
    compression: Term
    shear: Term
    tension_clause: str
    compression_clause: str
    shear_clause: str


@dataclass(frozen=True)
class Clauses:
    flexure: str
    shear: str
    steel: str
    spacing: str
    anchorage: str
    distribution: str
    cover: str
    lap: str
    joint: str
    crack: str = ""  # empty where the code limits the spacing of bars in place of the width of cracks
    span_depth: str = ""  # empty where it sets no limit for a wall


class Rules(Protocol):
    """One code, for one wall's materials. Making it checks the strengths and prints the values that members share."""

    FACTORS: ClassVar[tuple[Factor, ...]]
    CLAUSES: ClassVar[Clauses]
    REFERENCE: ClassVar[Reference]
    NOTATION: ClassVar[Notation]
    TOE_SHEAR: ClassVar[float]  # the toe's section for shear lies this many d from the face
    EXPOSURE: ClassVar[str]  # what the least cover assumes, as a sentence
    ON_BLINDING: ClassVar[bool]  # the underside's least cover is that for concrete cast on blinding
    THICKEST_BAR: ClassVar[float]  # over the thickness
    IN_SERVICE: ClassVar[InService]
    LEFT_OUT: ClassVar[str]  # what the code also asks of a member
    materials: Materials
    block: Block

    def __init__(self, sheet: Sheet, materials: Materials) -> None: ...

    @staticmethod
    def plain(sheet: Sheet, materials: Materials) -> Plain:
        """In MPa or psi."""

    def shear(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term:
        """The design resistance without stirrups, in N or lb."""

    def least_area(self, sheet: Sheet, slab: Slab, bending: Bending) -> Term: ...

    def widest(self, sheet: Sheet, slab: Slab) -> Term:
        """The greatest spacing of the main bars."""

    def least_cover(self, bar: Term, footing: bool, cast: bool) -> Term:
        """On a face that meets the ground. It is `cast` against the ground, or else formed or finished."""

    def gap(self, bar: float) -> float:
        """The least clear gap, with 20 mm or ¾ in aggregate."""

    def anchorage(self, sheet: Sheet, slab: Slab, used: Term) -> Anchorage:
        """`used` is the share of the bars' strength that the moment calls on."""

    def lap(self, sheet: Sheet, slab: Slab, used: Term) -> Term:
        """The length of a lap in tension, where all the bars are lapped at one section."""

    def joint(self, sheet: Sheet, slab: Slab, share: Term) -> Term:
        """The resistance of an unroughened joint, in N or lb. `share` of the bars' strength is anchored."""

    def distribution(self, slab: Slab) -> Distribution: ...

    def shallowest(self, slab: Slab) -> tuple[Term, Term, str] | None:
        """Of a footing: the least depth allowed, the depth that is held to it, and the clause."""


class Serviceability(ABC):
    """What a code adds to `Rules` if it limits the width of cracks and the deflection of a wall."""

    @abstractmethod
    def crack(self, sheet: Sheet, slab: Slab) -> tuple[Term, Term]:
        """The width of a crack and its limit, in mm."""

    @abstractmethod
    def span_depth(self, sheet: Sheet, slab: Slab, used: Term, system: System) -> Term:
        """The greatest span over effective depth that needs no calculation of deflection."""


def cracked_axis(width: Term, depth: Term, area: Term, modular_ratio: Term) -> Term:
    """The depth of the neutral axis of a cracked, elastic rectangle with one layer of bars."""
    return 2 * depth / (1 + sqrt(1 + 2 * width * depth / (modular_ratio * area)))


def stress_in_service(sheet: Sheet, strip: Strip, slab: Slab, modular_ratio: Term) -> tuple[Term, Term]:
    """The neutral axis of the cracked, elastic section, and the stress in its bars."""
    assert slab.service
    axis = sheet.step("x_s", cracked_axis(strip.b, slab.d, slab.area, modular_ratio), Q.SIZE, "Cracked neutral axis")
    stress = slab.service * strip.moment / (slab.area * (slab.d - axis / 3))
    return axis, sheet.step("f_ss", stress, Q.STRESS, "Bar stress in service")


def clamping(strip: Strip, slab: Slab, stress: Term) -> Term:
    """The force with which the bars hold a joint shut, less any lift."""
    force = slab.area * stress
    return force if slab.lift is ZERO else greatest(force - slab.lift * strip.force, constant(0))


def crack_limit(value: float, clause: str) -> Factor:
    return Factor("crack_width", value, "w_max", "Greatest crack width, in mm", clause, 0.05, 0.5)


def less_lift(stress: Term, share: Term, strip: Strip, slab: Slab) -> Term:
    """A strength in shear, less a share of the mean axial tension."""
    if slab.lift is ZERO:
        return stress
    return greatest(stress - share * slab.lift * strip.force / (strip.b * slab.shear_h), constant(0))


def durability_cover(value: float, least: float, clause: str) -> Factor:
    return Factor("durability_cover", value, "c_dur", "Cover for the exposure, in mm", clause, least, 75)


def modifier(symbol: str, value: float) -> Term:
    """A factor that a code tabulates. At 1 it drops out of the formula."""
    return ONE if value == 1 else Term(value, symbol, exact=True)


def ratio(over: int, under: int) -> Term:
    """An exponent that prints as a fraction."""
    return constant(over) / constant(under)
