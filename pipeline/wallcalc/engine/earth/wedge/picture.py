"""The critical wedge as a figure shows it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wallcalc.engine.earth.wedge.search import EXACT, Search
from wallcalc.engine.earth.wedge.slices import Slice
from wallcalc.engine.earth.wedge.winner import Winner
from wallcalc.engine.geometry import polygon
from wallcalc.engine.geometry.site import Site, level_of
from wallcalc.engine.views import Arrow, WedgeView
from wallcalc.sheet.term import Term, cos, sin


def view(
    site: Site, search: Search, winner: Winner, slices: Sequence[Slice], thrust: Term, lean: Term, forces: list[Arrow]
) -> WedgeView:
    face, foot, far = search.ground[0], slices[0].start, slices[-1].top[0]
    middle = (face[0] + foot[0]) / 2, (face[1] + foot[1]) / 2
    push = Arrow(thrust.symbol, middle, (thrust * cos(lean)).value, (thrust * sin(lean)).value)
    ground = [point for point in reversed(search.ground) if point[0] < far[0] or point is face]
    swept = search.sweep(np.array([winner.level]), np.array([winner.crack]), EXACT.planes)
    angles = sorted([*swept[0].tolist(), winner.angle])
    thrusts = replace(search, crack=winner.crack).trial(winner.level, winner.crack, *angles).thrust
    return WedgeView(
        passive=search.passive,
        corners=polygon.distinct([foot, slices[-1].end, far, *ground]),
        ground=search.ground,
        ground_slope=search.slope,
        slices=tuple((part.start, part.top[-1]) for part in slices[1:]),
        strata=site.strata,
        water=level_of(site.water),
        crack_depth=winner.crack,
        surcharge=site.surcharge.value,
        angle=winner.angle,
        thrust=thrust.value,
        forces=(*forces, push),
        curve=tuple((a, float(p)) for a, p in zip(angles, thrusts, strict=True) if np.isfinite(p)),
        seismic=bool(search.kh or search.kv),
    )
