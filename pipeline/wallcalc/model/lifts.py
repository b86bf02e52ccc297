"""A stem in lifts, each of concrete or of reinforced block, and the rules that they must satisfy."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from wallcalc.model.bars import CELLS
from wallcalc.model.faults import Fault
from wallcalc.model.fields import Model, number, other
from wallcalc.model.units import Quantity as Q
from wallcalc.model.units import unit
from wallcalc.model.wall_fields import TOLERANCE, WallFields

Material = Literal["concrete", "masonry"]
MASONRY_CODES = ("working_stress", "ibc")


class Lift(Model):
    start: float = number("Start", "y", Q.LENGTH, "From the top of the base up to the foot of this lift.", ..., gt=0)
    thickness: float = number("Thickness", "t", Q.LENGTH, "Its real thickness, not a block's nominal one.", ..., gt=0)
    material: Material | None = other("Material", "Default: that of the lift below.")
    bar: float | None = number("Bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    spacing: float | None = number("Bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)
    bar_depth: float | None = number("Bar depth", "d", Q.SIZE, "In masonry, as `stem_bar_depth`.", gt=0)


class Stretch(NamedTuple):
    """One lift with its defaults filled in. Number 0 is the foot of the stem, which the wall's own fields describe."""

    number: int
    start: float
    end: float
    thickness: float
    material: Material
    bar: float | None
    spacing: float | None
    bar_depth: float | None

    @property
    def is_masonry(self) -> bool:
        return self.material == "masonry"

    def field(self, name: str) -> str:
        """The flat name under which the input gives one of these values."""
        return f"lift{self.number}_{name}" if self.number else f"stem_{name.replace('thickness', 'bottom')}"


def faults(wall: WallFields, lifts: Sequence[Stretch]) -> Iterator[Fault]:
    for below, lift in pairwise(lifts):
        if not below.start + TOLERANCE < lift.start < lifts[-1].end - TOLERANCE:
            between = f"more than {below.start:g} and less than the stem's height, {lifts[-1].end:g}"
            yield Fault(lift.field("start"), f"{lift.start:g} is not accepted; give {between}")
        if lift.thickness > below.thickness + TOLERANCE:
            message = f"{lift.thickness:g} is thicker than the lift below; give at most {below.thickness:g}"
            yield Fault(lift.field("thickness"), message)
        if below.is_masonry and not lift.is_masonry:
            yield Fault(lift.field("material"), "concrete that stands on masonry is not covered; give masonry")
    per_length = 1000 if wall.units == "si" else 12
    for lift in lifts:
        size, room = unit(Q.SIZE, wall.units), lift.thickness * per_length - (lift.bar or 0) / 2
        if lift.number and lift.spacing and lift.spacing <= (lift.bar or 0):
            yield Fault(lift.field("spacing"), f"{lift.spacing:g} leaves no gap between the bars")
        if lift.is_masonry and lift.bar_depth and lift.bar_depth >= room:
            message = f"{lift.bar_depth:g} puts the bars outside the block; give less than {room:g} {size}"
            yield Fault(lift.field("bar_depth"), message)


def warnings(wall: WallFields, lifts: Sequence[Stretch]) -> Iterator[str]:
    cell, size = CELLS[wall.units].step, unit(Q.SIZE, wall.units)
    for lift in lifts:
        if lift.number and lift.bar_depth and not lift.is_masonry:
            yield f"{lift.field('bar_depth')} is given but not used in concrete, where the cover sets the depth."
        if not lift.is_masonry:
            continue
        if lift.spacing and abs(lift.spacing / cell - round(lift.spacing / cell)) > 0.05:
            yield f"{lift.field('spacing')} of {lift.spacing:g} {size} does not suit cells at {cell} {size} centres."
        inches = lift.thickness * 12
        if wall.units == "us" and abs(inches / 2 - round(inches / 2)) < 0.01:
            yield (
                f"{lift.field('thickness')} of {inches:.3g} in looks like a block's nominal size. It is taken "
                "as the real thickness, which is 3/8 in less in a standard block."
            )
