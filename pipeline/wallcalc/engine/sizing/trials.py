"""Trial walls. Each goes through stages, the quickest first and `analyse` last, and stops at one that it fails."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import inf, log

from wallcalc.model import Wall, WallError
from wallcalc.sheet.check import Check

Changes = Mapping[str, float]
Key = tuple[tuple[str, float], ...]
STAGE_APART = 1e4  # more than the squared logarithms of any utilisations add up to
SLOW = 8  # the cost of the concrete or of slip circles, in screenings
WEDGE = 12  # the cost of a screening by trial wedge


class Spent(Exception):
    """The search has had its allowance of analyses."""


class Allowance:
    def __init__(self, screenings: float) -> None:
        self.whole = self.left = screenings

    def spend(self, cost: int) -> None:
        if self.left <= 0:
            raise Spent
        self.left -= cost

    @contextmanager
    def waived(self) -> Iterator[None]:
        """For the few trials that finish off an answer."""
        left, self.left = self.left, inf
        yield
        self.left = left


@dataclass(frozen=True)
class Stage:
    check: Callable[[Wall], Sequence[Check]]
    cost: int
    known: dict[Key, Sequence[Check] | None] = field(default_factory=dict)  # None: no wall, or no solution


@dataclass(frozen=True)
class Trials:
    resized: Callable[[Changes], Wall]
    stages: Sequence[Stage]
    allowance: Allowance

    def shortfall(self, changes: Changes, full: bool = True) -> float:
        """0 for a wall that passes and infinite for no wall. To fail at an earlier stage is always worse.

        Unless `full`, only the first stage is tried.
        """
        stage, checks = self._outcome(changes, full)
        if checks is None:
            return inf
        # A sum of squares, unlike the worst utilisation, has no creases for a search to stick in.
        excess = sum(1e-9 + log(check.utilisation) ** 2 for check in checks if not check.passed)
        return excess and excess + STAGE_APART * (len(self.stages) - 1 - stage)

    def failures(self, changes: Changes) -> list[Check]:
        """At the first stage that has any."""
        return [check for check in self._outcome(changes, full=True)[1] or () if not check.passed]

    def blocking(self, nearest: Changes) -> Check:
        """Of the checks that the nearest wall fails, the worst that no trial passed, or else simply the worst.

        A check with no demand, such as bearing under a wall that topples, is an effect and not the cause.
        """
        every = self.stages[self._outcome(nearest, full=True)[0]].known.values()
        passed = {check.name for checks in every for check in checks or () if check.passed}
        return max(
            self.failures(nearest),
            key=lambda check: (check.demand is not None, check.name not in passed, check.utilisation),
        )

    def _outcome(self, changes: Changes, full: bool) -> tuple[int, Sequence[Check] | None]:
        """The number of the last stage reached, and its checks."""
        key = tuple(sorted(changes.items()))
        for number, stage in enumerate(self.stages):
            if key not in stage.known:
                self.allowance.spend(stage.cost)
                try:
                    stage.known[key] = stage.check(self.resized(changes))
                except WallError:
                    stage.known[key] = None
            checks = stage.known[key]
            if not full or checks is None or not all(check.passed for check in checks):
                return number, checks
        return number, checks
