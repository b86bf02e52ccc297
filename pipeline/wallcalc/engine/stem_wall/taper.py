"""A tapered stem above its foot, where the same bars have less depth."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from wallcalc.engine.concrete import section
from wallcalc.engine.concrete.choice import choose
from wallcalc.engine.concrete.demands import NEGLIGIBLE, Demands
from wallcalc.engine.concrete.member import Member
from wallcalc.engine.concrete.slab import Rules
from wallcalc.model import Fault, WallError
from wallcalc.model import Quantity as Q
from wallcalc.model.bars import SIZES, SPACINGS, Bars, layouts
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term

MARGIN = 1.02  # IS 456's factor for a thin slab can leave a thicker one a little weaker in shear


class Taper:
    """`member` is the stem at its foot, for one face, and `run` is how much thinner it is at the top."""

    def __init__(self, rules: Rules, member: Member, demands: Demands, side: int, run: Term) -> None:
        self.rules, self.member, self.run = rules, member, run
        self.stations = demands.stations.tolist()
        self.moments = demands.moments(side, demands.loadings).max(axis=0).tolist()
        self.shears = demands.shears(side, demands.loadings).max(axis=0).tolist()
        self.room = self.thickness(-1).value * rules.materials.strip.size.value - member.cover.value

    def thickness(self, station: int) -> Term:
        level = Term(self.stations[station], "y", Q.LENGTH)
        return self.member.thickness - self.run * level / self.member.length

    def checks(self, sheet: Sheet, bars: Bars, member: Member) -> tuple[Check, Check]:
        """Steel past the limit of ductility adds nothing here, and may be curtailed, so it is no fault."""
        slab = section.slab_of(sheet, self.rules, member, bars)
        bending, _ = section.bending_of(sheet, self.rules, slab)
        rule = f"`{slab.moment.symbol}` ≤ `{bending.resistance.symbol}`"
        flexure = replace(section.flexure(self.rules, member, slab, bending, True), rule=rule)
        return flexure, section.shear(sheet, self.rules, member, slab, bending)

    def worst(self, bars: Bars) -> dict[int, float]:
        """The stations above the foot that are worse than it in flexure or in shear, with their utilisations."""
        if bars.diameter / 2 >= self.room:
            message = (
                f"leaves no depth for bars of {bars.diameter:g} at the top of the stem; give less, or more stem_top"
            )
            raise WallError(Fault("cover", message))
        used = {0: self._used(bars, 0, 0)}
        stretches = [(1, len(self.stations) - 1)]
        while stretches:
            low, high = stretches.pop()
            bound = self._used(bars, low, high)
            if low == high:
                used[low] = bound
            elif any(MARGIN * each > foot for each, foot in zip(bound, used[0], strict=True)):
                split = low + (high - low) // 4
                stretches += [(split + 1, high), (low, split)]
        found = {max(used, key=lambda n: used[n][which]) for which in (0, 1)}
        return {n: max(used[n]) for n in sorted(found) if n}

    def _used(self, bars: Bars, low: int, high: int) -> list[float]:
        """The greatest actions of a stretch of stations on its least thickness, which no station in it exceeds."""
        moment, shear = (max(values[low : high + 1]) for values in (self.moments, self.shears))
        if max(moment, shear) <= NEGLIGIBLE:
            return [0.0, 0.0]
        there = replace(self.member, thickness=self.thickness(high), moment=Term(moment), shear=Term(shear))
        return [check.utilisation for check in self.checks(Sheet(), bars, there)]

    def stiffened(self) -> Member:
        """The foot, with the bar or the spacing set so that the least bars for it hold at every height, if any do."""
        covered = partial(section.covered, self.rules, self.member)
        options = sorted(self._options(), key=lambda option: (not covered(option[0].diameter), option[0].area))
        holding = (member for bars, member in options if all(used <= 1 for used in self.worst(bars).values()))
        return next(holding, self.member)

    def _options(self) -> Iterator[tuple[Bars, Member]]:
        member, units = self.member, self.rules.materials.strip.units
        tried = [replace(member, bar=size) for size in SIZES[units] if member.bar is None]
        tried += [replace(member, spacing=spacing) for spacing in SPACINGS[units] if member.spacing is None]
        for each in tried:
            if fitting := [bars for bars in layouts(units, each.bar, each.spacing) if bars.diameter < self.room]:
                yield choose(self.rules, each, fitting), each
