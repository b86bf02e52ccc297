"""Bishop's simplified method of slices (Bishop, 1955; EM 1110-2-1902, Appendix C)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.slip.slices import Loading, Slices
from wallcalc.engine.slip.slope import Array, Columns
from wallcalc.sheet import term
from wallcalc.sheet.term import Term

LEAST_M = 0.2
"""Friction may not take m_α below this. Towards 0, a steep slice at the exit would resist without limit."""
LEAST_F, MOST_F = 1e-3, 1e3  # beyond the second, nothing is taken to drive
TOLERANCE = 1e-7
MOST_ROUNDS = 60


@dataclass(frozen=True)
class Solution:
    factor: Array  # inf where nothing drives
    loaded: NDArray[np.bool_]  # the slices that carry their optional load


def m_alpha(alpha: Term, phi: Term, factor: float) -> Term:
    """Bishop's m_α of a slice whose base is inclined at `alpha`, for a factor of safety. See `LEAST_M`."""
    m = term.cos(alpha) + term.sin(alpha) * term.tan(phi) / factor
    return term.greatest(m, term.least(term.cos(alpha), term.constant(LEAST_M)))


def resisting_force(vertical: Term, b: Term, u: Term, c: Term, phi: Term, m: Term) -> Term:
    """S = [c b + (V − u b) tan φ]/m_α, for a slice of width `b` with the pore pressure `u` on its base."""
    return (c * b + term.greatest(vertical - u * b, term.constant(0)) * term.tan(phi)) / m


def driving_force(vertical: Term, alpha: Term, inertia: Term, arm: Term, radius: float) -> Term:
    """T = V sin α + kh W a/R, where the slice's inertia kh W acts at the depth `arm` below the centre."""
    return vertical * term.sin(alpha) + inertia * arm / radius


def solve(columns: Columns, slices: Slices, held: Array | float = 0.0) -> Solution:
    """F = ΣS/ΣT of many circles at once, by the three formulas above in NumPy. `held` is a moment against each.

    The unknown is k = 1/F. The resistance that is mobilised, less what drives, rises steadily with k. So there is one
    root, and Newton's method inside a bracket finds it where the usual repeated substitution can crawl or swing.
    """
    slope, circles = columns.slope, slices.circles
    friction, sin, cos = columns.friction[slices.soil], slices.sin, slices.cos

    def drive(load: Loading) -> Array:
        along: Array = (1 - slope.kv) * load.force * sin
        if slope.kh:
            along += slope.kh * (load.force * circles.y[:, None] - load.moment) / circles.radius[:, None]
        return along

    lasting = Loading(slices.body.force + slices.fixed.force, slices.body.moment + slices.fixed.moment)
    effective = (1 - slope.kv) * lasting.force + slices.water - slices.pore * slices.width
    grip = np.maximum(effective, 0) * friction
    strength = columns.c[slices.soil] * slices.width + grip
    driving = (drive(lasting) + slices.water * sin).sum(axis=1) + (_moments(columns, slices) - held) / circles.radius
    optional = np.ndim(slices.optional.force) > 0
    if optional:
        more_strength = np.maximum(effective + (1 - slope.kv) * slices.optional.force, 0) * friction - grip
        more_drive = drive(slices.optional)
    lean, floor = sin * friction, np.minimum(cos, LEAST_M)

    k = np.clip(driving / np.maximum((strength / (cos + np.maximum(lean, 0) / 2)).sum(axis=1), 1e-12), 0.01, 10)
    low, high = np.zeros_like(k), np.full_like(k, 1 / LEAST_F)
    loaded = np.zeros(sin.shape, dtype=bool)
    for _ in range(MOST_ROUNDS):
        m = np.maximum(cos + lean * k[:, None], floor)
        resisting, demand = strength / m, driving
        if optional:
            more = more_strength / m
            loaded = more * k[:, None] < more_drive
            resisting += more * loaded
            demand = driving + (more_drive * loaded).sum(axis=1)
        excess = k * resisting.sum(axis=1) - demand
        gradient = (resisting * np.where(m > floor, cos / m, 1)).sum(axis=1)
        low, high = np.where(excess < 0, k, low), np.where(excess < 0, high, k)
        guess = np.clip(k - excess / np.maximum(gradient, 1e-12), 0.5 / MOST_F, 1 / LEAST_F)
        guess = np.where((guess >= low) & (guess <= high), guess, (low + high) / 2)
        settled, k = np.abs(guess - k) <= TOLERANCE * k, guess
        if settled.all():
            break
    k = np.where(settled, k, high)  # the safe end of the bracket
    return Solution(np.where(k > 1 / MOST_F, 1 / k, np.inf), loaded)


def _moments(columns: Columns, slices: Slices) -> Array:
    """The moment about the centre of the water against the two ends, and of the lateral loads."""
    slope, centre, depths = columns.slope, slices.circles.y, slices.depths
    water = slope.gamma_w * depths**2 / 2 * (centre[:, None] - slices.y[:, [0, -1]] - depths / 3)
    total: Array = water[:, 1] - water[:, 0]
    for load in slope.lateral_loads:
        moment = load.force * (centre - load.level) - load.couple
        total += np.maximum(moment, 0) if load.optional else moment
    return total
