"""How a gravity wall is sized. The width of its section is the base, and the split is the back offset."""

from bisect import bisect_right
from collections.abc import Mapping

from wallcalc.engine.sizing.on_base import OnBase
from wallcalc.engine.sizing.space import Choices, Thicknesses
from wallcalc.engine.sizing.trials import Changes
from wallcalc.model.wall_fields import TOLERANCE


class Gravity(OnBase):
    dimensions = ("base_width", "top_width", "back_offset")
    thicknesses = customary = ("top_width",)
    thinnest = {"top_width": (0.3, 1.0), "base_width": (0.3, 1.0)}
    usual = {"base_width": 0.6, "top_width": 0.0, "back_offset": 0.1}
    widening = ("base_width",)
    moves = [(way * leap,) for leap in (1, 2, 3, 5, 8, 13) for way in (-1, 1)]
    phrases = {
        "base_width": "a base {} wide",
        "top_width": "a top {} wide",
        "back_offset": "a back offset of {}",
        "key_width": "a key {} wide",
    }

    def area(self, changes: Changes) -> float:
        return self.wall.value("height") * (self.length(changes, "base_width") + self.length(changes, "top_width")) / 2

    def steps(self, width: int, split: int) -> dict[str, int]:
        return {"base_width": width, "back_offset": split}

    def width_and_split(self, steps: Mapping[str, int]) -> tuple[int, int]:
        return steps["base_width"], steps["back_offset"]

    def widths(self, choices: Choices) -> range:
        return range(len(choices("base_width")))

    def splits(self, choices: Choices, thicknesses: Thicknesses, width: int) -> range:
        spare = choices("base_width")[width] - choices("top_width")[thicknesses[0]]
        return range(bisect_right(choices("back_offset"), spare + TOLERANCE))

    def narrowest(self, changes: Changes) -> float:
        return self.length(changes, "top_width") + self.length(changes, "back_offset")

    def lowest(self, name: str) -> float:
        """A back leans into the soil no further than it was given."""
        return min(self.wall.value(name), 0.0) if name == "back_offset" else super().lowest(name)

    def enlargements(self) -> dict[str, tuple[float, ...]]:
        """The back may also be less battered."""
        values, offset = super().enlargements(), self.wall.value("back_offset")
        if "back_offset" in values and offset > 0:
            values["back_offset"] = tuple(sorted({*self.grid(0, offset), *values["back_offset"]}))
        return values

    def needed(self, changes: Changes) -> Changes:
        """The back offset costs no concrete, so the search may have moved it for nothing."""
        unmoved = {name: value for name, value in changes.items() if name != "back_offset"}
        with self.allowance.waived():
            return changes if unmoved == changes or self.trials.shortfall(unmoved) else unmoved


FORM = Gravity
