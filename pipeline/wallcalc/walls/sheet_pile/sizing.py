"""How a sheet pile is sized: the least embedment, with its retained height held."""

from collections.abc import Sequence

from wallcalc.engine.sizing import line
from wallcalc.engine.sizing.form import Form
from wallcalc.engine.sizing.trials import Changes
from wallcalc.walls.sheet_pile import embedment

SOUNDINGS = 12


class SheetPile(Form):
    dimensions = ("embedment",)
    phrases = {"embedment": "an embedment of {}", "moment_capacity": "a pile whose moment capacity is {}"}
    supplied = {"pile_moment": "moment_capacity"}
    moves_plane = {"embedment": ("underside", -1)}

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
            found = min(line.spread(span, SOUNDINGS), key=shortfall)
            found = found if shortfall(found) else line.edge(shortfall, span, found)
        return {"embedment": depths[found]}, True

    def tried(self) -> str:
        return "length of pile"

    def other_ways(self, blocked: Sequence[str]) -> list[str]:
        return ["an anchor"] * (self.wall.anchor_depth is None)


FORM = SheetPile
