"""The diagrams down a pile, as plain numbers. A point is (depth below the top, value), positive towards the front."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wallcalc.engine.beam import Array
from wallcalc.engine.views import Point
from wallcalc.model import Wall
from wallcalc.walls.sheet_pile.balance import Balance
from wallcalc.walls.sheet_pile.profile import Profile
from wallcalc.walls.sheet_pile.tables import Area

POINTS = 60


@dataclass(frozen=True)
class Trace:
    points: tuple[Point, ...]
    peak: Point


@dataclass(frozen=True)
class PileView:
    depth: float  # at which the diagrams end
    ground: float  # the depth of the ground in front
    anchor: float | None
    behind: tuple[Point, ...]  # all that presses on the back; the top and foot of each strip in turn
    front: tuple[Point, ...]  # negative
    water_behind: tuple[Point, ...]  # the part of each that is water
    water_front: tuple[Point, ...]
    net: tuple[Point, ...]
    areas: tuple[tuple[int, float, float], ...]  # of the net pressure: number, and depths of top and foot
    shear: Trace | None  # None where nothing balances
    moment: Trace | None


def view(wall: Wall, profile: Profile, areas: Sequence[Area], found: Balance | None) -> PileView:
    rule, z, end = profile.factors.net, profile.depths.ravel(), profile.end

    def side(*symbols: str) -> tuple[Point, ...]:
        return _points(z, profile.summed({symbol: rule[symbol] for symbol in symbols}).ravel())

    shear = moment = None
    if found:
        beam, peak, most = found.beam, found.greatest_moment, found.greatest_shear
        fine = np.unique(np.concatenate((np.linspace(0, end, POINTS), beam.turning_points(end=end), [peak.at])))
        both = np.column_stack((beam.shear(fine, after=False), beam.shear(fine))).ravel()
        shear = Trace(_points(fine.repeat(2), both), (most.at, most.value))
        moment = Trace(_points(fine, beam.moment(fine)), (peak.at, peak.value))
    return PileView(
        depth=end,
        ground=profile.ground,
        anchor=wall.anchor_depth,
        behind=side("p_a", "p_m", "u", "p_L", "p_E"),
        front=side("p_p", "u_f"),
        water_behind=side("u"),
        water_front=side("u_f"),
        net=side(*rule),
        areas=tuple((area.number, area.top, area.foot) for area in areas if area.foot > area.top),
        shear=shear,
        moment=moment,
    )


def _points(depths: Array, values: Array) -> tuple[Point, ...]:
    return tuple(zip(depths.tolist(), values.tolist(), strict=True))
