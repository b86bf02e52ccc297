"""How a stem on a footing is sized. The width of its section is the toe and heel together; the split is the toe."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import product
from math import inf
from typing import Self

from wallcalc.engine.analysis import screen_members
from wallcalc.engine.sizing.form import Fields, Form, listed
from wallcalc.engine.sizing.on_base import GROWTH, LOW_WALL, OnBase, members_of
from wallcalc.engine.sizing.space import Choices, Thicknesses
from wallcalc.engine.sizing.trials import SLOW, Allowance, Changes, Stage
from wallcalc.model import Wall, WallError
from wallcalc.model.bars import CELLS, SPACINGS
from wallcalc.model.dimensions import ON_THE_BASE
from wallcalc.model.stem_wall import BARS, MEMBERS, THICKNESSES, StemWall, lifts_of
from wallcalc.model.wall_fields import TOLERANCE

STOUTEST = 3  # height over the thickness of a stem or base, in sizing
STOUTEST_REMEDY = 6  # the same, in a remedy
LEDGES = ("toe_width", "heel_width")
SLENDEREST = {"base_thickness": 14, "stem_bottom": 16}  # height over thickness, even where less would pass
BLOCKS = {"si": (0.19, 0.24, 0.29, 0.39), "us": tuple(round(size / 12, 6) for size in (7.625, 9.625, 11.625, 15.625))}
ADJACENT = sorted(product((-1, 0, 1), (-1, 0, 1), (-1, 0)), key=lambda move: (sum(map(abs, move)), sum(move)))[1:]


class StemWallForm(OnBase):
    dimensions = ("toe_width", "heel_width", *THICKNESSES)
    thicknesses = THICKNESSES
    thinnest = {
        "base_thickness": (0.25, 1.0),
        "stem_bottom": (0.2, 0.75),
        "stem_top": (0.2, 0.75),
        **dict.fromkeys(LEDGES, (0.3, 1.0)),
    }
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
    absent_ledges: tuple[str, ...] = ()

    @cached_property
    def follower(self) -> str | None:
        """The part that takes up what the others leave of a fixed base width."""
        fixed = self.wall.fixed or ()
        parts = ("heel_width", "toe_width", "stem_bottom") if "base_width" in fixed else ()
        return next((name for name in parts if name not in fixed), None)

    @cached_property
    def free(self) -> tuple[str, ...]:
        held = (*(self.wall.fixed or ()), self.follower, *self.absent_ledges)
        if not self.tapers:
            held = (*held, "stem_top", *["stem_bottom"] * ("stem_top" in held))
        return tuple(name for name in self.dimensions if name not in held)

    @cached_property
    def tapers(self) -> bool:
        kind = self.wall.kind
        return isinstance(kind, StemWall) and kind.may_taper(self.wall)

    def least(self, absent: frozenset[str]) -> tuple[Changes, bool]:
        """A wall that is given with no toe or no heel keeps to that if it can."""
        lacking = tuple(
            name for name in LEDGES if name in self.free and name not in absent and not self.wall.value(name)
        )
        if lacking:
            form = type(self)(self.wall, Allowance(self.allowance.left))
            form.absent_ledges, form.thinnest_base = lacking, self.thinnest_base
            with suppress(WallError), self.allowance.waived():
                changes, finished = form.least(absent)
                if not self.trials.shortfall(changes := {**changes, **dict.fromkeys(lacking, 0.0)}):
                    return changes, finished
        return super().least(absent)

    def lowest(self, name: str) -> float:
        """What an engineer would draw: no stub of a toe, and no wafer under a tall wall."""
        wall, lowest = self.wall, super().lowest(name)
        if name in LEDGES:
            others = self.lowest("stem_bottom") if "stem_bottom" in self.free else wall.value("stem_bottom")
            others += sum(wall.value(n) for n in LEDGES if n not in (*self.free, self.follower))
            room = (wall.overall_width if self.follower else self.widest) - others
            return lowest if room >= lowest * sum(n in (*self.free, self.follower) for n in LEDGES) + self.step else 0.0
        if name == "stem_bottom":
            lowest = max([lowest, *(lift.thickness for lift in lifts_of(wall)[1:])])
        if name == "stem_bottom" and not self.tapers:
            return lowest  # a prop or a thinner lift above lets the stem be slender
        return max(lowest, wall.fill_height / SLENDEREST.get(name, inf))

    def upwards(self, name: str) -> tuple[float, ...]:
        now, *more = super().upwards(name)
        if name == "stem_bottom" and self.is_block:
            more = [each for each in BLOCKS[self.wall.units] if each > now + 1e-4]
        return now, *(each for each in more if name not in LEDGES or each >= self.lowest(name))

    @property
    def is_block(self) -> bool:
        return lifts_of(self.wall)[0].is_masonry

    def restated(self, changes: Changes) -> Fields:
        follows = not self.tapers and "stem_bottom" in changes and self.wall.given("stem_top")
        return super().restated(changes) | ({"stem_top": changes["stem_bottom"]} if follows else {})

    @property
    def shown(self) -> tuple[str, ...]:
        return *self.dimensions, *filter(self.wall.given, ("base_width", *ON_THE_BASE))

    def stages(self) -> list[Stage]:
        stability, whole = super().stages()
        return [stability, *[Stage(screen_members, self.screening + SLOW)] * self.strength_checked, whole]

    def length(self, changes: Changes, name: str) -> float:
        follows = not self.wall.given(name) or (name == "stem_top" and not self.tapers)
        if name in ("stem_top", "key_width") and name not in changes and follows:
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
        if "stem_bottom" in values and self.is_block:
            thickest = max((lift.thickness for lift in lifts_of(self.wall)[1:]), default=0.0)
            sizes = BLOCKS[self.wall.units]
            values["stem_bottom"] = tuple(max(each, thickest) for each in sizes if each >= thickest - 1e-4) or (
                thickest,
            )
        elif "stem_bottom" in values and "stem_top" not in values and self.tapers:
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
        spacings = (CELLS if self.is_block and name == "stem_spacing" else SPACINGS)[self.wall.units]
        closer = ({name: float(spacing)} for spacing in reversed(spacings) if spacing < now)
        return next((changes for changes in closer if not self.trials.shortfall(changes)), None)

    def passes_with(self, changes: Fields) -> str:
        width = self.base_width({name: value for name, value in changes.items() if isinstance(value, float | int)})
        then = f" The base is then {self.amount(width)} wide." * (abs(width - self.wall.overall_width) > TOLERANCE)
        return super().passes_with(changes) + then

    def said(self, changes: Fields) -> list[str]:
        parts = super().said(changes)
        if chosen := [member for member in MEMBERS if any(changes.get(name, 0) is None for name in BARS[member])]:
            parts.append(f"the {listed(chosen)} bars chosen by calculation in place of those given")
        return parts

    def phrase(self, name: str, changes: Changes) -> str:
        uniform = (
            name == "stem_bottom" and "stem_top" not in changes and not (self.tapers and self.wall.given("stem_top"))
        )
        return "a stem {} thick" if uniform else self.phrases[name]

    @property
    def widest_tried(self) -> float:
        return self.base_width({}) if self.follower else self.widest
