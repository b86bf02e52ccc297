"""The embedment that each case needs, and the least that serves them all."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import ceil, inf

from wallcalc.codes import basis_of
from wallcalc.engine.earth.coefficients import GroundSlides
from wallcalc.engine.geometry.design import FEET_IN_METRE
from wallcalc.engine.piles import balance, pressures, quake
from wallcalc.engine.piles.balance import EXTENSION, Balance
from wallcalc.engine.piles.cases import PileCase, load_cases
from wallcalc.engine.piles.ground import driven_to
from wallcalc.engine.piles.profile import Profile
from wallcalc.model import Fault, Wall, WallError
from wallcalc.sheet.sheet import Sheet

STEP = 0.01  # to which a designed embedment is rounded up
REACH, LEAST_REACH, MOST_REACH = 10.0, 20.0, 60.0  # of the search: in retained heights, but within these metres
CLOSE = 1e-3  # how nearly the seismic increment's height must meet the depth at balance, as a share of it
MOST_ROUNDS = 25
NO_TOE = "the soil at the tip resists too little to hold the toe"
SLIDES = "the earthquake makes the ground behind the pile slide by itself"


@dataclass(frozen=True)
class Outcome:
    """Of one case. Depths are from the top of the pile."""

    case: PileCase
    still: Profile
    profile: Profile  # with any earthquake or seepage
    shaken_to: float
    cautions: tuple[str, ...]
    balance: Balance | None
    by_rule: float  # the tip that the method asks for; infinite without a balance
    tip: float  # deeper than that where weak soil there leaves the pile out of equilibrium; else infinite
    reason: str  # why there is no such tip


def sliding(case: PileCase, still: Profile, why: GroundSlides) -> Outcome:
    """Where the earthquake leaves no thrust to balance."""
    return Outcome(case, still, still, 0.0, (f"kh {why.faults[0].message}.",), None, inf, inf, SLIDES)


def reach(wall: Wall) -> float:
    """The greatest embedment that is tried."""
    metre = FEET_IN_METRE if wall.units == "us" else 1.0
    usual = min(max(REACH * wall.exposed_height, LEAST_REACH * metre), MOST_REACH * metre)
    return max(float(ceil(usual)), wall.value("embedment"))


def least_embedment(wall: Wall, step: float = STEP) -> float | None:
    """The least multiple of `step` that passes `embedment` and `pile_toe`, if any. A given one plays no part."""
    return design(driven_to(wall, 0.0), step)[0]


def design(wall: Wall, step: float = STEP) -> tuple[float | None, list[Outcome]]:
    """A pile that is lengthened for one case may reach soil that upsets another, so it is tried again."""
    retained, embedment, searches = wall.exposed_height, step, _searches(wall)
    while True:
        found = _solved(searches, retained + embedment)
        needed = max(each.tip for each in found) - retained
        if needed == inf:
            return None, found
        if needed <= embedment:
            return embedment, found
        embedment = max(round(ceil(needed / step) * step, 9), round(embedment + step, 9))


def outcomes(wall: Wall) -> list[Outcome]:
    """For the pile as it is given."""
    return _solved(_searches(wall), wall.value("height"))


def _solved(searches: Sequence["_Search"], tip: float) -> list[Outcome]:
    """Each case starts from the balance of the one before."""
    found: list[Outcome] = []
    for search in searches:
        found.append(search.outcome(tip, found[-1].balance.depth if found and found[-1].balance else 0.0))
    return found


@dataclass
class _Search:
    """Finds the tip that one load case needs."""

    wall: Wall
    longest: Wall  # the pile that `still` is for
    case: PileCase
    still: Profile
    unknown: WallError | None  # why the profile stops short, at a layer that has no coefficient
    last: tuple[float, Profile, tuple[str, ...]] | None = None  # of the earthquake or the seepage

    def outcome(self, tip: float, guess: float) -> Outcome:
        try:
            by_length = self.case.combination.quake or self.case.seepage
            state = self._shaken(tip, guess) if by_length else (0.0, self.still, ())
        except GroundSlides as why:
            return sliding(self.case, self.still, why)
        length, profile, cautions = state
        found, by_rule, needed = balance.find(self.wall, profile, tip), inf, None
        if isinstance(found, Balance):
            embedment = found.depth - self.wall.exposed_height
            by_rule = found.depth + (EXTENSION - 1) * embedment * (self.wall.anchor_depth is None)
            needed = balance.holding(self.wall, profile, by_rule)
            if needed is not None and tip > needed and (held := balance.holding(self.wall, profile, tip)) != tip:
                needed = held
        if needed is None and self.unknown and found != balance.TURNS_BACK:
            raise self.unknown
        balanced, reason = (found, NO_TOE if needed is None else "") if isinstance(found, Balance) else (None, found)
        deepest = inf if needed is None else needed
        return Outcome(self.case, self.still, profile, length, cautions, balanced, by_rule, deepest, reason)

    def _shaken(self, tip: float, guess: float) -> tuple[float, Profile, tuple[str, ...]]:
        """The increment and the seepage depend on the length that they decide, so the two are brought together."""
        tried: list[tuple[float, float]] = []
        first = min(max(guess, 1.1 * self.still.ground), self.still.end)
        state = self.last or self._shake(first)
        for _ in range(MOST_ROUNDS):
            length, found = state[0], balance.find(self.wall, state[1], tip)
            if isinstance(found, Balance):
                gap = max(found.depth, CLOSE) * (1 + CLOSE / 2) - length
            elif self.case.seepage and length < self.still.end and found != balance.TURNS_BACK:
                gap = length / 2  # a longer pile has a gentler flow
            else:
                break
            if abs(gap) <= CLOSE * length / 2:
                break
            tried.append((length, gap))
            state = self._shake(min(max(_next(tried), self.still.ground + CLOSE), self.still.end))
        else:  # the balance jumps between layers, so the least length that is known to be enough is taken
            state = self._shake(min((length for length, gap in tried if gap < 0), default=self.still.end))
        self.last = state
        return state

    def _shake(self, length: float) -> tuple[float, Profile, tuple[str, ...]]:
        still = pressures.static(self.longest, self.case, length) if self.case.seepage else self.still
        if not self.case.combination.quake:
            return length, still, ()
        return length, *quake.shaken(Sheet(), self.wall, self.case, still, length)


def _next(tried: Sequence[tuple[float, float]]) -> float:
    """By the secant while it stays between the lengths known to be short and long."""
    length, gap = tried[-1]
    short = max((each for each, miss in tried if miss > 0), default=0.0)
    long = min((each for each, miss in tried if miss < 0), default=inf)
    guess = length + gap
    if tried[1:] and length != tried[-2][0] and (rate := (tried[-2][1] - gap) / (length - tried[-2][0])) > 0.2:
        guess = length + gap / rate
    return guess if short < guess < long or long == inf else (short + long) / 2


def _searches(wall: Wall) -> list[_Search]:
    if wall.method == "trial_wedge" and wall.state != "at_rest":
        message = f"'trial_wedge' is not accepted for {wall.kind.noun}, whose length varies; give rankine or coulomb"
        raise WallError(Fault("method", message))
    searches = (_search(wall, case) for case in load_cases(wall, basis_of(wall)))
    return [each for each in searches if not each.case.minimum or each.still.columns["p_m"].any()]


def _search(wall: Wall, case: PileCase) -> _Search:
    """As deep as the layers have coefficients."""
    retained, most = wall.exposed_height, reach(wall)
    feet = [
        depth + wall.upstand - retained for depth in accumulate(layer.thickness or inf for layer in wall.layers[:-1])
    ]
    least, unknown = max(wall.value("embedment"), CLOSE), None
    for embedment in (most, *(round(foot, 9) for foot in reversed(feet) if least - 1e-9 <= foot < most)):
        try:
            longest = driven_to(wall, embedment)
            return _Search(wall, longest, case, pressures.static(longest, case), unknown)
        except WallError as error:
            unknown = error
    assert unknown is not None
    raise unknown
