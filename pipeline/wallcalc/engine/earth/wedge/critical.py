"""The critical wedge among all feet and cracks, the faults where there is none, and the thrust down to each depth."""

from functools import lru_cache
from math import cos, inf, radians
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.earth.coefficients import GroundSlides
from wallcalc.engine.earth.wedge.search import CLOSE, EXACT, REMEMBERED, ROUGH, SLIVER, Array, Effort, Search
from wallcalc.model import Fault, WallError

FEET = 16  # tried where a load on cohesive soil can make a shallow wedge the worst
NUDGE = 1e-8  # degrees: enough to put a plane through a load clearly on one side of it
ALL_BUT_PARALLEL = 2e-5  # degrees from the far ground
LOCKED = 1e-3  # a cosine under which the thrust is all but parallel to the reaction

STRIDE = 8  # every crack is tried at one level in this many
ROWS = 100  # searched at once: that many stay in the processor's cache


class Critical(NamedTuple):
    """The wedge of greatest active thrust, or of least passive thrust."""

    level: float  # of its foot
    crack: float
    angle: float
    thrust: float


@lru_cache(REMEMBERED)
def find_critical(search: Search) -> Critical:
    """An active wedge may start on top of a stronger soil, or at any depth under a load."""
    if _any_depth(search):
        best = _under_loads(search)
        best = _best(search, list(dict.fromkeys([(0.0, search.crack), (best.level, best.crack)])), EXACT)
    else:
        best = _best(search, _starts(search, search.crack), EXACT)
    if search.loads and best.thrust > 0:
        angles = best.angle - NUDGE, best.angle + NUDGE
        thrusts = search.trial(best.level, best.crack, *angles).thrust
        side = search.worst(thrusts[None, :])[0]
        best = best._replace(angle=angles[side], thrust=float(thrusts[side]))
    _require_bounded(search, best)
    if not 0 <= best.thrust < inf or search.eta + (-search.delta if search.passive else search.delta) >= 90:
        message = "no plane wedge can form with this friction, wall friction, ground and batter; reduce one of them"
        raise WallError(Fault("method", message))
    return best


def _under_loads(search: Search) -> Critical:
    """The worst crack, and then the worst foot for it."""
    best, cracks = _best(search, _starts(search, search.crack), ROUGH), search.shallower
    if len(cracks):
        other = _best(search, _starts(search, *cracks[::2]), ROUGH)
        for steps in ([-1, 1], [-0.75, -0.5, -0.25, 0.25, 0.5, 0.75]) if other.thrust > 0 else ():
            near = other.crack + cracks[1] * np.array(steps)
            starts = _starts(search, *near[near > 1e-9])
            if steps[2:]:  # so small a change of crack hardly moves the foot
                starts = [each for each in starts if not each[0] or abs(each[0] - other.level) < search.surface.top / 8]
            other = max(other, _best(search, starts, ROUGH), key=lambda critical: critical.thrust)
        best = other if other.thrust > best.thrust * (1 + 1e-6) else best
    onset = float(search.surface.onset(best.crack))
    for step in (onset / FEET, onset / FEET / 8) if best.level else ():
        feet = best.level + step * np.linspace(-1, 1, FEET + 1)
        best = _best(search, [(foot, best.crack) for foot in feet[feet > 1e-9]], CLOSE)
    return best


def _any_depth(search: Search) -> bool:
    return bool(search.loads) and not search.passive and any(zone.c for zone in search.zones)


def _starts(search: Search, *cracks: float) -> list[tuple[float, float]]:
    """The feet to try with each crack, as (level, crack)."""
    starts = []
    for crack in cracks:
        sound = search.surface.top - crack
        higher = [] if search.passive else [zone.bottom for zone in search.zones]
        if _any_depth(search):
            higher += [sound * n / FEET for n in range(1, FEET)]
        starts += [(0.0, crack), *((level, crack) for level in higher if 1e-9 < level < sound - 1e-9)]
    return starts


def _best(search: Search, starts: list[tuple[float, float]], effort: Effort) -> Critical:
    feet, cracks = np.array(starts).T
    angles, thrusts = search.critical_planes(feet, cracks, effort)
    best = np.argmax(np.nan_to_num(thrusts) * np.where(feet > 0, 1 - 1e-9, 1))
    return Critical(*(float(each[best]) for each in (feet, cracks, angles, thrusts)))


def _require_bounded(search: Search, best: Critical) -> None:
    """A thrust that grows without limit at an end of the search is no answer."""
    if search.kh:
        feet, cracks = np.array(_starts(search, search.crack)).T
        angles = np.full((len(feet), 1), search.slope + ALL_BUT_PARALLEL)
        flat = np.nan_to_num(search.trials(feet, cracks, angles).thrust)
        if min(flat.min(), best.thrust) < 0 if search.passive else flat.max() > 1.01 * best.thrust + 1e-9:
            message = (
                f"{search.kh:g} makes the ground behind the wall slide by itself, so ever longer wedges are ever worse "
                "and there is no critical one; give a smaller kh or a stronger soil"
            )
            sloping = ", or the real ground line as ground, with method trial_wedge" if search.slope else ""
            raise GroundSlides(Fault("kh", message + sloping))
    if search.passive or not best.thrust > 0 or not (search.kh or search.loads):
        return
    limits = search.trial(best.level, best.crack, best.angle).limits[:, 0]
    for zone, length in zip(search.zones, np.abs(np.diff(limits)), strict=True):
        turn = best.angle - zone.phi - search.eta - search.delta
        if length <= SLIVER or not 0 < cos(radians(turn)) < LOCKED:
            continue
        if turn < 0 and search.kh:
            message = f"{search.kh:g} leaves no plane wedge with this wall friction and batter; reduce one of them"
            raise WallError(Fault("kh", message))
        if turn > 0 and any(load.end < 1e-3 * search.ground[0][1] for load in search.loads):
            message = "a line or point load at the thrust plane gives no finite thrust in soil without friction"
            raise WallError(Fault("loads", message + "; give it as a strip of its real width"))


@lru_cache(REMEMBERED)
def thrusts_down_to(search: Search, crack: float, levels: tuple[float, ...]) -> tuple[float, ...]:
    """The critical thrust down to each level, with whichever crack is the worst there. `crack` is tried as well."""
    feet, cracks = np.array(levels), np.unique([search.crack, crack, *search.shallower])[::-1]
    found = np.zeros((len(cracks), len(feet)))
    index = np.arange(len(feet))
    before = index - index % STRIDE
    after = np.minimum(before + STRIDE, index[-1])
    sampled = (index == before) | (index == after)
    wanted = sampled | (cracks == search.crack)[:, None]
    found[wanted] = _searched(search, feet, cracks, wanted)
    # Between two samples, only the cracks that are the worst at either are tried, and those of a depth between.
    first, second = (cracks[found[:, ends].argmax(axis=0)] for ends in (before, after))
    wanted = ~wanted & ((cracks[:, None] - first) * (cracks[:, None] - second) <= 0)
    found[wanted] = _searched(search, feet, cracks, wanted)
    return tuple(found.max(axis=0).tolist())


def _searched(search: Search, feet: Array, cracks: Array, wanted: NDArray[np.bool_]) -> Array:
    rows, columns = np.nonzero(wanted)
    feet, cracks = feet[columns], cracks[rows]
    # Under falling ground on a batter, wedges start a little below the crack. Their thrust counts from the crack.
    onset, sound = search.surface.onset(cracks), search.surface.top - cracks
    feet = np.where((onset <= feet) & (feet < sound), np.maximum(onset - 1e-7 * sound, 0.0), feet)
    found, effort = np.zeros(len(feet)), ROUGH if search.loads else CLOSE
    # Under a plane surface, no wedge starts above that.
    possible = np.flatnonzero((feet < onset) | (len(search.ground) > 1))
    for start in range(0, len(possible), ROWS):
        part = possible[start : start + ROWS]
        found[part] = search.critical_planes(feet[part], cracks[part], effort)[1]
    return np.nan_to_num(found)
