"""The search for the depth at which a pile's moments balance, and for a tip at which it is in equilibrium."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from wallcalc.engine.beam import Array, Beam, Extreme, first_zero
from wallcalc.engine.piles.profile import SLIVER, Profile
from wallcalc.model import Wall
from wallcalc.model.pile import Fields

Method = Literal["simplified", "full", "anchored"]
EXTENSION = 1.2  # of a cantilever's depth at balance
POINTS = 400
NEGLIGIBLE = 1e-6  # a force or a moment

TOO_WEAK = "no depth balances, as the soil in front resists too little"
REACHES_WEAK = "the pile reaches weak soil, in which no depth balances"
TURNS_BACK = "no depth balances, as the loads turn the toe back into the retained soil"


@dataclass(frozen=True)
class Balance:
    depth: float
    profile: Profile  # down to that depth, with the reversal of the full method
    beam: Beam  # with the anchor's force
    anchor_force: float | None
    reversal: float  # the height over which the full method reverses the pressure
    later: bool  # moments balance higher up too, but the pile passes on into soil that upsets them

    @cached_property
    def greatest_moment(self) -> Extreme:
        return self.beam.greatest_moment(end=self.depth)

    @cached_property
    def greatest_shear(self) -> Extreme:
        return self.beam.greatest_shear(end=self.depth)

    @property
    def moment(self) -> float:
        return abs(self.greatest_moment.value)

    @property
    def shear(self) -> float:
        return abs(self.greatest_shear.value)


def method_of(wall: Wall) -> Method:
    return wall.own(Fields).embedment_method if wall.anchor_depth is None else "anchored"


def find(wall: Wall, profile: Profile, tip: float) -> Balance | str:
    """The first balance, or the next where soil above the `tip` upsets that one. Else the reason that there is none."""
    beam, anchor = profile.beam, wall.anchor_depth

    def excess(z: Array) -> Array:
        return beam.moment(z) if anchor is None else beam.moment_about(anchor, z)

    z = _grid(profile, profile.ground, tip)
    moments = excess(z)
    driven = moments > NEGLIGIBLE
    starts = np.flatnonzero(driven & ~np.append(False, driven[:-1]))
    reached = starts[z[starts] <= tip]
    at_ease = abs(moments[0]) <= NEGLIGIBLE and not driven[:2].any()
    depth: float | None = profile.ground
    if len(reached) or not at_ease:
        if not len(starts):
            return TURNS_BACK
        depth = _first(excess, z[reached[-1] if len(reached) else starts[0] :])
    later = len(reached) + at_ease > 1
    if depth is None:
        return REACHES_WEAK if later else TOO_WEAK
    shear = float(beam.shear(depth))
    if anchor is not None:
        held = replace(beam, forces=(*beam.forces, (anchor, -shear)))
        return TURNS_BACK if shear < -NEGLIGIBLE else Balance(depth, profile.cut((), depth), held, shear, 0.0, later)
    if method_of(wall) == "simplified" or shear > -NEGLIGIBLE:
        return Balance(depth, profile.cut((), depth), beam, None, 0.0, later)
    return _reversed(profile, depth, later)


def _reversed(profile: Profile, start: float, later: bool) -> Balance | str:
    """A triangle of pressure, rising to the whole reserve at the tip, closes both the forces and the moments."""
    beam, reserve = profile.beam, profile.reserve_beam

    def excess(z: Array) -> Array:
        shear, moment = beam.shear_and_moment(z)
        needed = moment + 2 * shear**2 / (3 * np.maximum(reserve.pressure(z), NEGLIGIBLE))
        return np.where(shear < 0, needed, 1.0)

    if (depth := _first(excess, _grid(profile, start))) is None:
        return TOO_WEAK
    # Where the tip stops on a stronger layer, only part of that layer's reserve is needed.
    height = float(3 * beam.moment(depth) / beam.shear(depth))
    if height > depth:
        return TOO_WEAK
    cut = profile.cut([depth - height], depth)
    cut = cut.having("Δp", np.interp(cut.depths, (depth - height, depth), (0, -2 * float(beam.shear(depth)) / height)))
    return Balance(depth, cut, cut.beam, None, height, later)


def holding(wall: Wall, profile: Profile, tip: float) -> float | None:
    """The least depth, from `tip` on, at which the pile as a whole can be in equilibrium."""
    beam, anchor = profile.beam, wall.anchor_depth

    def excess(z: Array) -> Array:
        if anchor is not None:
            return beam.moment_about(anchor, z) - NEGLIGIBLE
        reserve, turn = profile.reserve_beam, pivots(profile, z)
        gain = reserve.moment(z) - reserve.moment(turn) - reserve.shear(turn) * (z - turn)
        shear, moment = beam.shear_and_moment(z)
        found: Array = np.maximum(moment + gain, shear) - NEGLIGIBLE
        return found

    if tip > profile.end + SLIVER:
        return None
    return tip if excess(np.array([tip]))[0] <= 0 else _first(excess, _grid(profile, tip))


def pivots(profile: Profile, tips: Array) -> Array:
    """For each tip of a cantilever, the depth below which the pressure must be wholly reversed to close the forces."""
    reserve, z = profile.reserve_beam, _grid(profile, profile.ground)
    wanted = reserve.shear(tips) + profile.beam.shear(tips)
    enough = (reserve.shear(z) <= wanted[:, None]) & (z <= tips[:, None])
    n = np.where(enough, np.arange(len(z)), 0).max(axis=1)
    low, high = z[n], np.minimum(z[np.minimum(n + 1, len(z) - 1)], tips)
    for _ in range(24):
        middle = (low + high) / 2
        under = reserve.shear(middle) <= wanted
        low, high = np.where(under, middle, low), np.where(under, high, middle)
    return np.asarray(high, float)


def _grid(profile: Profile, start: float, *more: float, points: int = POINTS) -> Array:
    """Closest near the start, and with every depth at which the pressure turns."""
    even = start + (profile.end - start) * np.linspace(0, 1, points) ** 2
    z = np.concatenate((even, profile.beam.turning_points(end=profile.end), more))
    return np.unique(z[(z >= start) & (z <= max(profile.end, start))])


def _first(excess: Callable[[Array], Array], z: Array) -> float | None:
    gone = np.flatnonzero(excess(z[1:]) <= 0)
    return first_zero(excess, z[gone[0]], z[gone[0] + 1]) if len(gone) else None
