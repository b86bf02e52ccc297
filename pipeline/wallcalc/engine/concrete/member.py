"""What the design of one slab section takes, and what it gives."""

from dataclasses import dataclass
from typing import Literal

from wallcalc.model.bars import Bars
from wallcalc.sheet.check import Check
from wallcalc.sheet.term import ZERO, Term

Name = Literal["stem", "toe", "heel", "key"]


@dataclass(frozen=True)
class Member:
    """A cantilever slab at its critical section, per unit run. Toe and heel are footings; stem and key are walls.

    Lengths are in m or ft; `cover`, `bar` and `spacing` in mm or inches. The actions are magnitudes, each a single term
    with a symbol, as `Sheet.step` returns. A length may be an expression, which then prints where it is used.
    """

    name: Name
    thickness: Term
    cover: Term  # clear, to the main bars
    moment: Term  # factored
    moment_combination: str
    shear: Term  # factored, at `shear_offset` from the face
    shear_combination: str
    length: Term  # from the critical section to the free end; the cover is taken off here
    straight: Term  # room for a straight bar beyond the critical section, clear of the cover
    hooked: Term  # the same, to the outside of a hook
    leg: Term = ZERO  # room for the bar to run on after that bend, such as along the base; IS 456 and EN 1992 count it
    top: bool = False  # the main bars are horizontal and at the top of the pour
    shear_thickness: Term | None = None  # at the section for shear, where that differs
    service: Term | None = None  # the unfactored moment; without it cracks are not checked
    bar: float | None = None
    spacing: float | None = None
    cast: bool = False  # the face with the main bars is cast against the ground
    lift: Term = ZERO  # factored axial tension, which lessens the strength in shear
    joint: Term | None = None  # the factored shear across the cold joint at its root, where that is checked
    joint_combination: str = ""
    service_combination: str = ""
    lapped: Literal["", "dowels", "step"] = ""  # with dowels from the base, or with the bars of the lift below

    @property
    def footing(self) -> bool:
        return self.name in ("toe", "heel")


@dataclass(frozen=True)
class End:
    """How the main bars end on one side of the critical section, in mm or inches."""

    length: float  # needed: to the tip of a straight bar, or to the outside of the bend
    hooked: bool = False
    leg: float = 0.0  # after the bend, to the outside of the bar
    radius: float = 0.0  # inside a bend that must be wider than a standard hook's


@dataclass(frozen=True)
class Designed:
    checks: tuple[Check, ...]  # flexure, shear, steel, spacing, anchorage, and any others that apply
    main: Bars
    chosen: bool  # the bar, its spacing or both were not given
    distribution: Bars  # on each of `faces`
    faces: int  # 1 for the face with the main bars alone, or 2
    depth: float  # effective, in mm or inches
    anchorage: End  # beyond the critical section, in the support
    tip: End  # towards the member's free end
    lap: float | None = None  # in mm or inches; None where the bars have no lap
