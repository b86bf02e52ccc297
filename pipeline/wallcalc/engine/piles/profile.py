"""The pressures down a pile in one case: each by itself, straight between depths, and the rules that add them up."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from wallcalc.codes import Limit
from wallcalc.engine.beam import Array, Beam
from wallcalc.sheet.term import ONE, ZERO, Term, cos, total

Rule = dict[str, Callable[[Term], Term]]  # what each pressure adds, by its symbol
SLIVER = 1e-7  # depths closer than this are one


@dataclass(frozen=True)
class Factors:
    earth: Term
    lean: Term  # of the active pressure
    water: Term
    front_water: Term
    limit: Limit
    share: Term = ONE  # of the passive pressure, left in an earthquake

    @property
    def net(self) -> Rule:
        """Active behind and passive in front."""
        return {
            "p_a": lambda p: self.earth * p * cos(self.lean),
            "p_m": lambda p: self.earth * p * cos(self.lean),
            "u": lambda p: self.water * p,
            "p_L": lambda p: p,
            "p_q": lambda p: p,
            "p_E": lambda p: p,
            "p_p": lambda p: -self.limit.allowed(self.share * p),
            "u_f": lambda p: -(self.front_water * p),
            "Δp": lambda p: p,
        }

    @property
    def reverse(self) -> Rule:
        """Passive behind and active in front."""
        net = self.net
        return {"p_pb": lambda p: -net["p_p"](p), "u_b": net["u"], "p_af": lambda p: -net["p_a"](p), "u_f": net["u_f"]}


def added(rule: Rule, terms: Mapping[str, Term]) -> Term:
    present = ((symbol, part) for symbol, part in rule.items() if terms.get(symbol, ZERO) is not ZERO)
    return total(part(terms.get(width_of(symbol), ONE) * terms[symbol]) for symbol, part in present)


def width_of(symbol: str) -> str:
    """The column of the share of a unit run that this pressure acts on. Only separate piles have those columns."""
    return "" if symbol == "Δp" else "w_p" if symbol in ("p_p", "p_pb") else "w_a"


@dataclass(frozen=True)
class Force:
    label: str
    depth: float
    size: Term


@dataclass(frozen=True)
class Profile:
    edges: Array
    columns: dict[str, Array]  # by symbol: a row for each strip, of the values at its top and its foot
    factors: Factors
    ground: float  # the depth of the ground in front, after any overdig
    forces: tuple[Force, ...]
    couple: Term

    @property
    def end(self) -> float:
        return float(self.edges[-1])

    @cached_property
    def depths(self) -> Array:
        """In the shape of a column."""
        return np.column_stack((self.edges[:-1], self.edges[1:]))

    def summed(self, rule: Rule) -> Array:
        parts = [
            part(ONE).value * self.columns[symbol] * self.columns.get(width_of(symbol), 1.0)
            for symbol, part in rule.items()
            if symbol in self.columns
        ]
        return np.array(parts).sum(axis=0) if parts else 0 * self.depths

    @cached_property
    def beam(self) -> Beam:
        """The pile under the net pressure and the forces, without any anchor."""
        forces = [(each.depth, each.size.value) for each in self.forces]
        couples = [(0.0, self.couple.value)] if self.couple.value else []
        return Beam(np.hstack((self.depths, self.summed(self.factors.net))), forces, couples)

    @cached_property
    def reserve_beam(self) -> Beam:
        """The pile under the `reserve` alone."""
        return Beam(np.hstack((self.depths, self.reserve)))

    @property
    def reserve(self) -> Array:
        """What reversing the pressure can add to it, below the ground in front. In very soft clay that is negative."""
        gain = self.summed(self.factors.reverse) - self.summed(self.factors.net)
        return np.where(self.depths[:, 1:] > self.ground + SLIVER, gain, 0)

    def having(self, symbol: str, column: Array) -> "Profile":
        return replace(self, columns=self.columns | {symbol: column})

    def cut(self, depths: Iterable[float], end: float | None = None) -> "Profile":
        """With more edges, and down to `end` only."""
        end = self.end if end is None else end
        kept = [0.0, *(edge for edge in self.edges[1:] if edge < end - SLIVER), end]
        for depth in depths:
            if 0 < depth < end and min(abs(depth - edge) for edge in kept) > SLIVER:
                kept.append(depth)
        edges = np.sort(kept)
        n = np.clip(np.searchsorted(self.edges, (edges[:-1] + edges[1:]) / 2) - 1, 0, len(self.edges) - 2)
        way = (np.column_stack((edges[:-1], edges[1:])) - self.edges[n, None]) / np.diff(self.edges)[n, None]
        columns = {name: old[n, :1] * (1 - way) + old[n, 1:] * way for name, old in self.columns.items()}
        return replace(self, edges=edges, columns=columns)
