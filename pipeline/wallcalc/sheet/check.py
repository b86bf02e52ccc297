"""A check: a demand held against a capacity. Every check is made by `compare`, and printed by `Sheet.check`."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from wallcalc.model.units import Quantity
from wallcalc.sheet.numbers import beside_limit
from wallcalc.sheet.term import Term

NO_CAPACITY = 999.0
"""The utilisation of a check with no capacity at all. JSON has no infinity, and in some languages null <= 1 is true."""

ALL_LOADS = "all loads"  # the name of a case that has nothing to tell it from another

TITLES = {"global": "Global stability", "compound": "Compound stability", "structural": "Strength of the wall itself"}


ESSENTIAL = ("sliding", "bearing", "rupture", "pullout", "connection")
"""A wall with one of these not checked is not complete."""


def verdict_of(status: str, complete: bool) -> str:
    """The verdict that a reader is shown. A wall that passes with an essential check left out is "incomplete"."""
    return "incomplete" if status == "pass" and not complete else status


def title_of(name: str) -> str:
    """The printed title of a check, or of a way of failing that was not checked."""
    return TITLES.get(name, name.replace("_", " ").capitalize())


@dataclass(frozen=True)
class Check:
    name: str
    combination: str
    clause: str
    rule: str  # the inequality in symbols, marked up as a note is
    demand: float | None  # None where it has no value, as for the pressure under a wall that topples
    capacity: float
    quantity: Quantity
    factor: float | None = None  # the factor of safety reached and ...
    required: float | None = None  # ... the one required, where the check has them
    collapse: str = ""  # why the check fails whatever the numbers
    advice: str = ""  # what would help besides a larger section; it prints only if the check fails
    detail: bool = False  # a rule of detailing: while it passes, the first page lists it with the others of its kind
    void: bool = False  # it is met, but the whole wall collapses: neither a pass nor a cause of failure
    driving: float | None = None  # with no factor of safety in it, so that ...
    resisting: float | None = None  # ... resisting / driving is `factor`. Both None for a check that is a pure number
    called: str = ""  # the code's words for the last part of `name`, as "development length" is for "anchorage"

    @property
    def title(self) -> str:
        title = title_of(self.name)
        return f"{title.rpartition(' ')[0]} {self.called}" if self.called else title

    @property
    def utilisation(self) -> float:
        if self.collapse or self.demand is None:
            return NO_CAPACITY
        if self.demand <= 0:
            return 0.0
        return min(self.demand / self.capacity, NO_CAPACITY) if self.capacity > 0 else NO_CAPACITY

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1

    @property
    def status(self) -> str:
        return "void" if self.void else "pass" if self.passed else "fail"

    @property
    def shown(self) -> str:
        """The utilisation as a package prints it."""
        return "∞" if self.utilisation >= NO_CAPACITY else beside_limit(self.utilisation, 1)

    def advised(self, advice: str) -> "Check":
        """This check, with the advice added if it fails."""
        return self if self.passed else replace(self, advice=advice)


class Safety(NamedTuple):
    """A factor of safety. The one `reached` is `resisting` / `driving`, and is None where nothing drives."""

    required: float | None
    reached: float | None = None
    resisting: float | None = None
    driving: float | None = None


NO_FACTOR = Safety(None)


def compare(
    name: str,
    combination: str,
    clause: str,
    demand: Term | None,
    capacity: Term,
    quantity: Quantity,
    *,
    rule: str = "",
    safety: Safety = NO_FACTOR,
    collapse: str = "",
    advice: str = "",
    detail: bool = False,
    called: str = "",
) -> Check:
    """The check that `demand` ≤ `capacity`. Any factor of safety must be in one of the two already.

    The printed rule is made from their symbols, unless `rule` words it otherwise. A check with no demand fails, and
    needs a `rule`. The values of a rule of detailing are rounded, so that a size exactly at its limit passes.
    """
    if demand is None:
        needed = None
    else:
        needed, rule = tidy(demand) if detail else demand.value, rule or at_most(demand, capacity)
    required, factor, resisting, driving = safety
    held = needed, tidy(capacity) if detail else capacity.value, quantity, factor, required
    return Check(name, combination, clause, rule, *held, collapse, advice, detail, False, driving, resisting, called)


def at_most(demand: Term, capacity: Term) -> str:
    """The inequality in symbols, as a check prints it."""
    return f"`{demand.symbol}` ≤ `{capacity.symbol}`"


def tidy(term: Term) -> float:
    """The value without the rounding error that would fail a spacing or a length which is exactly at its limit."""
    return round(term.value, 9)


@dataclass(frozen=True)
class Omission:
    """A way of failing that was not checked."""

    name: str
    reason: str

    @property
    def title(self) -> str:
        return title_of(self.name)
