"""The diagrams down a pile, as plain numbers."""

from collections.abc import Sequence

import numpy as np

from wallcalc.engine.beam import Array
from wallcalc.engine.piles.balance import Balance
from wallcalc.engine.piles.profile import Profile
from wallcalc.engine.piles.tables import Area
from wallcalc.engine.views import PileView, Point, Trace
from wallcalc.model import Wall

POINTS = 60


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
        behind=side("p_a", "p_m", "u", "p_L", "p_q", "p_E"),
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
