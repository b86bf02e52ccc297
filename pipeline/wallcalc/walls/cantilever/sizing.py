"""How a cantilever is sized. The width of its section is the toe and heel together, and the split is the toe."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import Self

from wallcalc.engine.analysis import screen_members
from wallcalc.engine.sizing.form import Fields, Form, listed
from wallcalc.engine.sizing.on_base import GROWTH, LOW_WALL, OnBase, members_of
from wallcalc.engine.sizing.space import Choices, Thicknesses
from wallcalc.engine.sizing.trials import SLOW, Allowance, Changes, Stage
from wallcalc.model import Wall
from wallcalc.model.bars import SPACINGS
from wallcalc.model.dimensions import ON_THE_BASE
from wallcalc.model.wall_fields import TOLERANCE
from wallcalc.walls.cantilever.fields import BARS, MEMBERS, THICKNESSES

STOUTEST = 3  # height over the thickness of a stem or base, in sizing
STOUTEST_REMEDY = 6  # the same, in a remedy
ADJACENT = sorted(product((-1, 0, 1), (-1, 0, 1), (-1, 0)), key=lambda move: (sum(map(abs, move)), sum(move)))[1:]


class Cantilever(OnBase):
    dimensions = ("toe_width", "heel_width", *THICKNESSES)
    thicknesses = THICKNESSES
    thinnest = {"base_thickness": (0.25, 1.0), "stem_bottom": (0.2, 0.75), "stem_top": (0.2, 0.75)}
    customary = ("base_thickness", "stem_bottom")
    usual = dict(zip(dimensions, (0.15, 0.45, 0.09, 0.09, 0.0), strict=True))
    widening = ("heel_width", "toe_width")
    # A thinner stem has larger bars, which may need a thicker base to anchor them.
    moves = [
        *ADJACENT,
        *((slab, stem, 0) for slab in range(4) for stem in (-2, -3)),
        *((2, -1, 0), (-2, 0, 0), (-1, 2, 0), (0, 0, 1), (0, 1, 1), (0, -1, 1)),
    ]
    of_thickness = ("stem_shear", "stem_flexure", "stem_spacing", "stem_steel")
    supplied = {"cover": "cover", "base_cover": "base_cover"}
    moves_plane = {"base_thickness": ("footing", 1)}  # the underside stays where it is
    phrases = {
        "toe_width": "a toe {} wide",
        "heel_width": "a heel {} wide",
        "base_thickness": "a base {} thick",
        "stem_bottom": "a stem {} thick at the bottom",
        "stem_top": "a stem {} thick at the top",
        "key_width": "a key {} wide",
        "cover": "{} of cover",
        "base_cover": "{} of cover under the base",
        **{f"{member}_spacing": f"the {member} bars at {{}} centres" for member in MEMBERS},
    }
    thinnest_base = 0.0

    @cached_property
    def follower(self) -> str | None:
        """The part that takes up what the others leave of a fixed base width."""
        fixed = self.wall.fixed or ()
        parts = ("heel_width", "toe_width", "stem_bottom") if "base_width" in fixed else ()
        return next((name for name in parts if name not in fixed), None)

    @cached_property
    def free(self) -> tuple[str, ...]:
        return tuple(name for name in self.dimensions if name not in (*(self.wall.fixed or ()), self.follower))

    @property
    def shown(self) -> tuple[str, ...]:
        return *self.dimensions, *filter(self.wall.given, ("base_width", *ON_THE_BASE))

    def stages(self) -> list[Stage]:
        stability, whole = super().stages()
        return [stability, *[Stage(screen_members, self.screening + SLOW)] * self.strength_checked, whole]

    def length(self, changes: Changes, name: str) -> float:
        if name in ("stem_top", "key_width") and name not in changes and not self.wall.given(name):
            name = "stem_bottom"
        if name == self.follower and name not in changes:
            others = (part for part in self.wall.kind.base_parts if part != name)
            return self.wall.overall_width - sum(self.length(changes, part) for part in others)
        return super().length(changes, name)

    def following(self, changes: Changes) -> dict[str, float]:
        if self.follower:
            return {self.follower: self.length(changes, self.follower)}
        return {"base_width": self.base_width(changes)}

    def area(self, changes: Changes) -> float:
        slab, bottom, top = (self.length(changes, name) for name in THICKNESSES)
        return self.base_width(changes) * slab + (self.wall.value("height") - slab) * (bottom + top) / 2

    def steps(self, width: int, split: int) -> dict[str, int]:
        return {"toe_width": split, "heel_width": width - split}

    def width_and_split(self, steps: Mapping[str, int]) -> tuple[int, int]:
        return steps["toe_width"] + steps["heel_width"], steps["toe_width"]

    def widths(self, choices: Choices) -> range:
        return range(len(choices("toe_width")) + len(choices("heel_width")) - 1)

    def splits(self, choices: Choices, thicknesses: Thicknesses, width: int) -> range:
        return range(max(width - len(choices("heel_width")) + 1, 0), min(width + 1, len(choices("toe_width"))))

    def highest(self, name: str) -> float:
        wall, ample = self.wall, 20 * self.step  # for a low wall under heavy loads
        if name in THICKNESSES:
            return max(wall.value("height") / STOUTEST, ample, wall.value(name))
        return wall.overall_width - self.lowest("stem_bottom") if self.follower else self.widest

    def highest_in_remedy(self, name: str) -> float:
        """No toe or heel is longer than the wall is high."""
        height, (width, thickness) = self.wall.value("height"), LOW_WALL[self.wall.units]
        usual = max(height / STOUTEST_REMEDY, thickness) if name in THICKNESSES else max(height, width)
        return max(usual, GROWTH * self.wall.value(name)) + TOLERANCE

    def every_value(self) -> dict[str, tuple[float, ...]]:
        """A fixed end of the stem bounds the other, even below the least thickness."""
        values = super().every_value()
        if slab := self.thinnest_base:
            values["base_thickness"] = tuple(each for each in values["base_thickness"] if each >= slab) or (slab,)
        if "stem_bottom" in values and "stem_top" not in values:
            least = max(values["stem_bottom"][0], self.wall.value("stem_top"))
            values["stem_bottom"] = self.grid(least, self.highest("stem_bottom"))
        elif "stem_top" in values and "stem_bottom" not in values:
            bottom = self.wall.value("stem_bottom")
            values["stem_top"] = tuple(top for top in values["stem_top"] if top <= bottom) or (bottom,)
        return values

    def enlargements(self) -> dict[str, tuple[float, ...]]:
        """A stem of one thickness keeps to one."""
        return {name: self.upwards(name) for name in self.free if name != "stem_top" or self.wall.given(name)}

    def again(self, sized: Wall, absent: frozenset[str]) -> Self | None:
        """Where the heights rest on a placeholder, the base found is put under the stem until it need be no thicker."""
        wall, slab = self.wall, sized.value("base_thickness")
        rests = "base_thickness" in absent and wall.given_dimensions.keys() & ON_THE_BASE
        if not rests or slab == wall.value("base_thickness"):
            return None
        form = type(self)(wall.replace(base_thickness=slab), Allowance(self.allowance.whole))
        form.thinnest_base = slab
        return form

    def cure(self, failed: Sequence[str]) -> tuple[Changes, Fields, Form]:
        """Bars that are given and fail are first set closer, and then left to be chosen."""
        members = [name for name in MEMBERS if name in members_of(failed)]
        given = [name for member in members for name in BARS[member] if self.wall.given(name)]
        if not given:
            return super().cure(failed)
        if members_of(failed) == {members[0]} and (closer := self._closer(f"{members[0]}_spacing")):
            return {}, {**closer}, self.changed(**closer)
        bars: Fields = dict.fromkeys(given)
        form = self.changed(**bars)
        return form.enlarged(failed) if form.free and form.trials.shortfall({}) else {}, bars, form

    def _closer(self, name: str) -> Changes | None:
        now = getattr(self.wall, name) or 0
        closer = ({name: float(spacing)} for spacing in reversed(SPACINGS[self.wall.units]) if spacing < now)
        return next((changes for changes in closer if not self.trials.shortfall(changes)), None)

    def passes_with(self, changes: Fields) -> str:
        width = self.base_width({name: value for name, value in changes.items() if value is not None})
        then = f" The base is then {self.amount(width)} wide." * (abs(width - self.wall.overall_width) > TOLERANCE)
        return super().passes_with(changes) + then

    def said(self, changes: Fields) -> list[str]:
        parts = super().said(changes)
        if chosen := [member for member in MEMBERS if any(changes.get(name, 0) is None for name in BARS[member])]:
            parts.append(f"the {listed(chosen)} bars chosen by calculation in place of those given")
        return parts

    def phrase(self, name: str, changes: Changes) -> str:
        uniform = name == "stem_bottom" and "stem_top" not in changes and not self.wall.given("stem_top")
        return "a stem {} thick" if uniform else self.phrases[name]

    @property
    def widest_tried(self) -> float:
        return self.base_width({}) if self.follower else self.widest


FORM = Cantilever
