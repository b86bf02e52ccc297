"""A wall as a free body."""

from dataclasses import dataclass
from typing import Literal

from wallcalc.engine.views.parts import Arrow, Point
from wallcalc.engine.views.section import SectionView


@dataclass(frozen=True)
class Block:
    """A numbered weight on the free body."""

    number: int
    material: Literal["wall", "soil", "water", "surcharge"]
    corners: tuple[Point, ...]  # for a surcharge, the stretch of ground that it stands on
    centroid: Point


@dataclass(frozen=True)
class BasePressure:
    """One load case. Without `resultant_x` the wall floats; with it but no `diagram`, the resultant misses the base."""

    case: str  # "A", or a label of up to 12 characters; empty where there is one case only
    vertical: float
    resultant_x: float | None
    eccentricity: float | None
    diagram: tuple[Point, ...]  # (x, pressure) at the two ends of the width in contact


@dataclass(frozen=True)
class FreeBodyView:
    section: SectionView
    base_width: float
    blocks: tuple[Block, ...]
    forces: tuple[Arrow, ...]  # every force but the weights: thrusts, water, uplift, loads, inertia, resistance
    bases: tuple[BasePressure, ...]  # three at most
    moments: tuple[tuple[str, Point, float], ...] = ()  # symbol, place and size, positive where it overturns
    seismic: bool = False  # the forces are those of a load case with an earthquake
