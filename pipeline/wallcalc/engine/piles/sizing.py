"""How a pile is sized: the least embedment, with its retained height held."""

from collections.abc import Sequence
from math import inf

from wallcalc.engine.piles import embedment
from wallcalc.engine.sizing import line
from wallcalc.engine.sizing.form import Form
from wallcalc.engine.sizing.trials import Changes
from wallcalc.model import Quantity, Wall
from wallcalc.model.pile import Pile
from wallcalc.sheet.check import Check

SOUNDINGS = 12


def _is_given_capacity(wall: Wall, check: Check) -> bool:
    return wall.given("moment_capacity") and check.capacity == wall.value("moment_capacity")


class PileForm(Form):
    dimensions = ("embedment",)
    phrases = {
        "embedment": "an embedment of {}",
        "moment_capacity": "a pile whose moment capacity is {}",
        **dict.fromkeys(("section_modulus", "pile_modulus"), "a section modulus of {}"),
        **dict.fromkeys(("shear_area", "pile_shear_area"), "a shear area of {}"),
    }
    moves_plane = {"embedment": ("underside", -1)}

    def supplies(self, check: Check) -> dict[str, float]:
        """A stronger section leaves the forces as they are."""
        wall, kind = self.wall, self.wall.kind
        assert isinstance(kind, Pile)
        names = {"pile_moment": kind.modulus, "pile_shear": kind.shear_area}
        if not check.demand or check.name not in names:
            return {}
        found = {}
        if wall.given(name := names[check.name]) and not _is_given_capacity(wall, check):
            found[name] = wall.value(name) * check.utilisation
        if (
            check.quantity is Quantity.MOMENT
            and (wall.value("moment_capacity") if wall.given("moment_capacity") else inf) < check.demand
        ):
            found["moment_capacity"] = check.demand
        return found

    @property
    def shown(self) -> tuple[str, ...]:
        return *self.dimensions, "height", *filter(self.wall.given, ["base_level"])

    def least(self, absent: frozenset[str]) -> tuple[Changes, bool]:
        """There is no change where no depth holds the pile."""
        if not self.free or (held := embedment.least_embedment(self.wall, self.step)) is None:
            return {}, True
        depths = self.grid(held, embedment.reach(self.wall))
        span = range(len(depths))

        def shortfall(index: int) -> float:
            return self.trials.shortfall({"embedment": depths[index]})

        if (found := line.first(shortfall, span)) is None:
            # A longer pile can fare worse until it is through a weak layer.
            found = min(line.spread(span, SOUNDINGS), key=lambda index: round(shortfall(index), 3))
            found = found if shortfall(found) else line.edge(shortfall, span, found)
        return {"embedment": depths[found]}, True

    def tried(self) -> str:
        return "length of pile"

    def other_ways(self, blocked: Sequence[str]) -> list[str]:
        return ["an anchor"] * (self.wall.anchor_depth is None)
