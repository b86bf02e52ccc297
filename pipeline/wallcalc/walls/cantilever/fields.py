"""The input of a cantilever wall: its stem, its base and their bars."""

from collections.abc import Iterator, Mapping
from math import inf
from typing import Literal

from wallcalc.model import dimensions
from wallcalc.model.faults import Fault
from wallcalc.model.fields import Model, number, other
from wallcalc.model.ranges import BAR, HEIGHT, SPACING, THICKNESS, WIDTH, of_length
from wallcalc.model.types import KEY, ON_BASE, WallType
from wallcalc.model.units import Quantity as Q
from wallcalc.model.units import unit
from wallcalc.model.wall_fields import TOLERANCE, WallFields

MEMBERS = ("stem", "toe", "heel", "key")
THICKNESSES = ("base_thickness", "stem_bottom", "stem_top")
THINNEST = {"stem": "stem_top", "toe": "base_thickness", "heel": "base_thickness", "key": "key_width"}
BARS = {member: (f"{member}_bar", f"{member}_spacing") for member in MEMBERS}
BAR_WORDS = ("bars", "bar size", "bar diameter", "bar dia", "rebar", "reinforcement")
CONCRETE = "(rcc?|reinforced|reinf|concrete|conc|cip|castinplace|insitu|castinsitu|precast)*"


class Fields(Model):
    stem_height: float | None = number(
        "Stem height", "h_s", Q.LENGTH, "From the top of the base to the top of the wall.", gt=0
    )
    soil_over_toe: float | None = number(
        "Depth of soil over toe", "d_toe", Q.LENGTH, "From the top of the base up to the ground in front.", ge=0
    )
    footing_level: float | None = number("Level of top of base", "L_ftg", Q.LENGTH, "The elevation of the base's top.")
    base_thickness: float | None = number("Base thickness", "t_b", Q.LENGTH, "Of toe and heel.", gt=0)
    toe_width: float | None = number("Toe width", "b_toe", Q.LENGTH, "In front of the foot of the stem.", ge=0)
    heel_width: float | None = number("Heel width", "b_heel", Q.LENGTH, "Behind the foot of the stem.", ge=0)
    stem_bottom: float | None = number("Stem at bottom", "t_sb", Q.LENGTH, "Its thickness on the base.", gt=0)
    stem_top: float | None = number("Stem at top", "t_st", Q.LENGTH, "Default: `stem_bottom`.", gt=0)
    stem_taper: Literal["front", "back"] = other("Sloping face of stem", "Which face of the stem slopes.", "front")

    stem_bar: float | None = number("Stem bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    stem_spacing: float | None = number("Stem bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)
    toe_bar: float | None = number("Toe bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    toe_spacing: float | None = number("Toe bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)
    heel_bar: float | None = number("Heel bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    heel_spacing: float | None = number("Heel bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)
    key_bar: float | None = number("Key bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    key_spacing: float | None = number("Key bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)


class Cantilever(WallType):
    title = "Cantilever wall"
    noun = "a cantilever wall"
    description = "A reinforced stem on a base with a toe, a heel or both."

    support = "base"
    base_parts = ("toe_width", "stem_bottom", "heel_width")
    has_footing = True
    members = MEMBERS
    strengths = ("concrete_strength", "steel_strength")

    fields = Fields
    listed_before = {
        "stem_height": "top_level",
        "footing_level": "base_level",
        "base_thickness": "key_depth",
        "stem_bar": "fixed",
    }
    shared = (*ON_BASE, *KEY, *strengths, "cover", "base_cover")
    required = ("base_thickness", "toe_width", "heel_width", "stem_bottom")
    fixable = ("toe_width", "heel_width", *THICKNESSES)
    ranges = {
        "stem_height": HEIGHT,
        "soil_over_toe": of_length((0, 100), (0, 3)),
        "toe_width": WIDTH,
        "heel_width": WIDTH,
        **dict.fromkeys(THICKNESSES, THICKNESS),
        **{bar: BAR for bar, _ in BARS.values()},
        **{spacing: SPACING for _, spacing in BARS.values()},
    }
    in_words = {
        "stem_bottom": "stem thickness at the bottom",
        "stem_top": "stem thickness at the top",
        **{f"{member}_bar": f"{member} bar size" for member in MEMBERS},
    }

    headings = {
        "base_thickness": ("Footing thickness", "Base slab thickness"),
        "toe_width": ("Toe", "Toe length"),
        "heel_width": ("Heel", "Heel length"),
        "stem_bottom": ("Stem base", "Stem thickness at bottom", "Stem thickness at base", "Stem bottom thickness"),
        "stem_top": ("Stem thickness at top", "Stem top thickness"),
        **{f"{member}_bar": tuple(f"{member.title()} {word}" for word in BAR_WORDS) for member in MEMBERS},
    }
    pattern = f"{CONCRETE}(cant(ilever(ed)?)?|(inverted)?[lt](shaped?|type|section|wall)?){{1,2}}{CONCRETE}"
    marks = ("toe_width", "heel_width", "stem_bottom", "stem_top", "base_thickness")
    optional_parts = {"toe_width": BARS["toe"], "heel_width": BARS["heel"], "key_depth": BARS["key"]}

    def defaults(self, wall: WallFields, known: Mapping[str, float]) -> dict[str, float | None]:
        """The stem is of one thickness, and a key carries it on below the base."""
        stem = known.get("stem_bottom")
        key = {"key_width": stem, "key_offset": known.get("toe_width", 0.0)} if wall.key_depth else {}
        return {"stem_top": stem, **key}

    def section_faults(self, wall: WallFields) -> Iterator[Fault]:
        base, bottom, top = map(wall.value, THICKNESSES)
        if top > bottom + TOLERANCE:
            yield Fault("stem_top", f"{top:g} is thicker than stem_bottom; give at most {bottom:g}")
        if wall.height is not None and base >= wall.height:
            yield Fault("base_thickness", f"{base:g} leaves no stem; give less than the height, {wall.height:g}")

    def faults(self, wall: WallFields) -> Iterator[Fault]:
        """Bars that touch, and cover that leaves them no depth."""
        size, per_length = unit(Q.SIZE, wall.units), 1000 if wall.units == "si" else 12
        no_depth: dict[str, Fault] = {}
        for part, thickness in THINNEST.items():
            bar, spacing = getattr(wall, f"{part}_bar") or 0, getattr(wall, f"{part}_spacing")
            if spacing and spacing <= bar:
                message = f"{spacing:g} leaves no gap between the bars; give more than {bar:g} {size}"
                yield Fault(f"{part}_spacing", message)
            room = (getattr(wall, thickness) or inf) * per_length - bar
            if wall.cover and wall.cover >= room - TOLERANCE and (part != "key" or wall.key_depth):
                message = f"{wall.cover:g} leaves no depth in the {part}; give less than {room:g} {size}, or a greater "
                no_depth.setdefault(thickness, Fault("cover", message + thickness))
        yield from no_depth.values()

    def warnings(self, wall: WallFields) -> Iterator[str]:
        # A wall that says nothing of the ground in front has only declined to count on it.
        exposed = round(wall.value("base_thickness") - wall.value("embedment"), 9)
        if exposed > 0 and (wall.stated("retained_height") or wall.stated("embedment")):
            yield (
                f"The top of the base stands {exposed:g} {unit(Q.LENGTH, wall.units)} above the ground in front. If "
                "the base is buried, give its embedment or the front_level: the wall may be taller than is calculated."
            )

    def unused(self, wall: WallFields) -> dict[str, str]:
        own = wall.own(Fields)
        reasons: dict[str, str] = {}
        if not (wall.concrete_strength and wall.steel_strength):
            detailing = ("cover", "base_cover", *(name for names in BARS.values() for name in names))
            reasons |= dict.fromkeys(detailing, "without concrete_strength and steel_strength")
        if not wall.concrete_strength:
            reasons["steel_strength"] = "without concrete_strength"
        if not wall.steel_strength:
            reasons["concrete_strength"] = "without steel_strength"
        parts = (
            ("toe", own.toe_width, "a toe"),
            ("heel", own.heel_width, "a heel"),
            ("key", wall.key_depth, "key_depth"),
        )
        return reasons | {name: f"without {what}" for part, size, what in parts if not size for name in BARS[part]}

    def idle(self, wall: WallFields) -> dict[str, str]:
        bare = wall.value("embedment") <= wall.value("base_thickness") + TOLERANCE
        return {"toe_soil": "where the ground in front is no higher than the top of the base"} if bare else {}

    def unlisted(self, wall: WallFields) -> Iterator[str]:
        if wall.value("stem_top") == wall.value("stem_bottom"):
            yield "stem_taper"

    def reaches_under_fill(self, wall: WallFields) -> bool:
        own = wall.own(Fields)
        return bool(own.heel_width) or (own.stem_taper == "back" and own.stem_top != own.stem_bottom)

    def stand_ins(self, wall: WallFields, metre: float) -> dict[str, float]:
        own = wall.own(Fields)
        known = wall.given_dimensions | dimensions.implied(wall.given_dimensions)
        height = known.get("height") or known.get("retained_height") or metre
        spare = known.get("base_width", inf) - known.get("toe_width", 0) - known.get("heel_width", 0)
        stem = max(min(0.5 * metre, spare), own.stem_top or 0)
        under_key = (wall.key_offset or 0) + (wall.key_width or own.stem_bottom or stem)
        return {
            "base_thickness": min(0.5 * metre, 0.75 * height),
            "stem_bottom": stem,
            "toe_width": 0.0 if "base_width" in known else under_key,
            "heel_width": under_key,
        }


TYPE = Cantilever()
