"""The input that cantilever and propped walls share: a stem, a base and their bars."""

from collections.abc import Iterator, Mapping
from math import inf
from typing import ClassVar, Literal

from wallcalc.model import dimensions, lifts
from wallcalc.model.faults import Fault
from wallcalc.model.fields import Model, number, other
from wallcalc.model.lifts import Lift, Material, Stretch
from wallcalc.model.ranges import (
    BAR,
    HEIGHT,
    SPACING,
    THICKNESS,
    WIDTH,
    Range,
    Ranges,
    by_units,
    of_length,
    of_unit_weight,
)
from wallcalc.model.types import COMPACTION, KEY, ON_BASE, WallType
from wallcalc.model.units import Quantity as Q
from wallcalc.model.units import unit
from wallcalc.model.wall_fields import TOLERANCE, WallFields

MEMBERS = ("stem", "toe", "heel", "key")
THICKNESSES = ("base_thickness", "stem_bottom", "stem_top")
THINNEST = {"stem": "stem_top", "toe": "base_thickness", "heel": "base_thickness", "key": "key_width"}
BARS = {member: (f"{member}_bar", f"{member}_spacing") for member in MEMBERS}
BAR_WORDS = ("bars", "bar size", "bar diameter", "bar dia", "rebar", "reinforcement")
MOST_LIFTS = 6
MASONRY = ("masonry_gamma", "grouting", "masonry_strength", "masonry_design")
MASONRY_GAMMA = {"full": {"si": 18.0, "us": 115.0}, "partial": {"si": 12.0, "us": 75.0}}  # of lightweight block
IN_CELLS = by_units(Range((100, 1800), (200, 1200), "metres or inches"), Range((4, 72), (8, 48), "feet", "millimetres"))
BAR_DEPTH = by_units(Range((25, 600), (60, 350), "metres or inches"), Range((1, 24), (2.5, 14), "feet", "millimetres"))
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
    stem_taper: Literal["front", "back"] = other(
        "Sloping face of stem", "Which face of the stem slopes, or steps in between lifts.", "front"
    )
    stem_material: Material = other("Stem material", "`masonry` is reinforced concrete block.", "concrete")
    lifts: tuple[Lift, ...] | None = other(
        "Lifts", "Thinner parts that stand on the foot of the stem, from the lowest up.", max_length=MOST_LIFTS
    )
    masonry_gamma: float | None = number(
        "Unit weight of masonry",
        "γ_m",
        Q.UNIT_WEIGHT,
        "With its grout. Default 18 or 115, and 12 or 75 if partly grouted.",
        gt=0,
    )
    grouting: Literal["full", "partial"] = other("Grouting", "`partial` fills only the cells that have bars.", "full")
    masonry_strength: float | None = number("Masonry strength", "f′_m", Q.STRESS, "Specified, on the net area.", gt=0)
    masonry_design: Literal["strength", "allowable"] = other("Masonry design", "The method of TMS 402.", "strength")

    stem_bar: float | None = number("Stem bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    stem_spacing: float | None = number("Stem bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)
    stem_bar_depth: float | None = number(
        "Stem bar depth",
        "d",
        Q.SIZE,
        "In masonry, from the face in compression. Default: the middle of the block.",
        gt=0,
    )
    toe_bar: float | None = number("Toe bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    toe_spacing: float | None = number("Toe bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)
    heel_bar: float | None = number("Heel bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    heel_spacing: float | None = number("Heel bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)
    key_bar: float | None = number("Key bar", "d_b", Q.SIZE, "Diameter of the main bars. Chosen if not given.", gt=0)
    key_spacing: float | None = number("Key bar spacing", "s", Q.SIZE, "Centre to centre. Chosen if not given.", gt=0)


def lifts_of(wall: WallFields) -> list[Stretch]:
    """From the foot up. A stem that is not in lifts is one."""
    own, top = wall.own(Fields), wall.value("height") - wall.value("base_thickness")
    ends = [*(lift.start for lift in own.lifts or ()), top]
    bars = own.stem_bar, own.stem_spacing, own.stem_bar_depth
    found = [Stretch(0, 0.0, ends[0], wall.value("stem_bottom"), own.stem_material, *bars)]
    for count, (lift, end) in enumerate(zip(own.lifts or (), ends[1:], strict=True), 1):
        material = lift.material or found[-1].material
        found.append(Stretch(count, lift.start, end, lift.thickness, material, lift.bar, lift.spacing, lift.bar_depth))
    return found


def has_two_layers(wall: WallFields, lift: Stretch) -> bool:
    """Whether bars at this depth in a block are far enough off its middle for a second layer to fit beside them."""
    half, apart = (500 * lift.thickness, 25) if wall.units == "si" else (6 * lift.thickness, 1)
    return (lift.bar_depth or half) >= half + apart


def has_masonry(wall: WallFields) -> bool:
    own = wall.own(Fields)
    return "masonry" in (own.stem_material, *(lift.material for lift in own.lifts or ()))


class StemWall(WallType):
    support = "base"
    base_parts = ("toe_width", "stem_bottom", "heel_width")
    has_footing = True
    members = (*MEMBERS, "lift")
    strengths = ("concrete_strength", "steel_strength")

    fields: ClassVar[type[Model]] = Fields
    groups = {"lifts": Lift}
    listed_before = {
        "stem_height": "top_level",
        "footing_level": "base_level",
        "base_thickness": "key_depth",
        "masonry_strength": "steel_strength",
        "stem_bar": "fixed",
    }
    shared = (*ON_BASE, *KEY, *COMPACTION, "stem_state", *strengths, "cover", "base_cover", "exposure_class")
    required = ("base_thickness", "toe_width", "heel_width", "stem_bottom")
    fixable = ("toe_width", "heel_width", *THICKNESSES)
    ranges = {
        "stem_height": HEIGHT,
        "soil_over_toe": of_length((0, 100), (0, 3)),
        "masonry_gamma": of_unit_weight((5, 30), (9, 23)),
        "masonry_strength": by_units(
            Range((5, 45), (10, 28), "ksi", "psi"), Range((700, 6500), (1500, 4000), "ksi or MPa")
        ),
        "stem_bar_depth": BAR_DEPTH,
        "start": HEIGHT,
        "bar": BAR,
        "spacing": SPACING,
        "bar_depth": BAR_DEPTH,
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
        "masonry_strength": ("fm′", "CMU strength", "Block strength"),
        "stem_top": ("Stem thickness at top", "Stem top thickness"),
        **{f"{member}_bar": tuple(f"{member.title()} {word}" for word in BAR_WORDS) for member in MEMBERS},
    }
    optional_parts = {"toe_width": BARS["toe"], "heel_width": BARS["heel"], "key_depth": BARS["key"]}

    def defaults(self, wall: WallFields, known: Mapping[str, float]) -> dict[str, float | None]:
        """The stem is of one thickness, and a key carries it on below the base."""
        stem = known.get("stem_bottom")
        key = {"key_width": stem, "key_offset": known.get("toe_width", 0.0)} if wall.key_depth else {}
        block = {"masonry_gamma": MASONRY_GAMMA[wall.own(Fields).grouting][wall.units]} if has_masonry(wall) else {}
        return {"stem_top": stem, **key, **block}

    def may_taper(self, wall: WallFields) -> bool:
        return not (wall.own(Fields).lifts or has_masonry(wall))

    def section_faults(self, wall: WallFields) -> Iterator[Fault]:
        base, bottom, top = map(wall.value, THICKNESSES)
        if top > bottom + TOLERANCE:
            yield Fault("stem_top", f"{top:g} is thicker than stem_bottom; give at most {bottom:g}")
        elif top < bottom - TOLERANCE and not self.may_taper(wall):
            yield Fault(
                "stem_top", f"{top:g} tapers a stem that may only step; leave it out, and give any step as a lift"
            )
        if wall.height is None:
            return
        if base >= wall.height:
            yield Fault("base_thickness", f"{base:g} leaves no stem; give less than the height, {wall.height:g}")
        elif base >= wall.fill_height - TOLERANCE > 0:
            message = (
                f"{wall.upstand:g} leaves no fill on the base; give less than the stem's height, {wall.height - base:g}"
            )
            yield Fault("upstand", message)
        else:
            yield from lifts.faults(wall, lifts_of(wall))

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
            absent = {"key": not wall.key_depth, "stem": wall.own(Fields).stem_material == "masonry"}.get(part)
            if wall.cover and wall.cover >= room - TOLERANCE and not absent:
                message = f"{wall.cover:g} leaves no depth in the {part}; give less than {room:g} {size}, or a greater "
                no_depth.setdefault(thickness, Fault("cover", message + thickness))
        yield from no_depth.values()
        if has_masonry(wall) and wall.concrete_strength and wall.steel_strength:
            if wall.code not in lifts.MASONRY_CODES:
                yield Fault("code", f"{wall.code} has no rules here for a masonry stem; give ibc or working_stress")
            if wall.own(Fields).masonry_strength is None:
                yield Fault("masonry_strength", "is required for a masonry stem")

    def warnings(self, wall: WallFields) -> Iterator[str]:
        yield from lifts.warnings(wall, lifts_of(wall))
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
            detailing = [
                "cover",
                "base_cover",
                "exposure_class",
                "stem_bar_depth",
                "masonry_strength",
                "masonry_design",
            ]
            detailing += [name for names in BARS.values() for name in names]
            reasons |= dict.fromkeys(detailing, "without concrete_strength and steel_strength")
        if not has_masonry(wall):
            reasons |= dict.fromkeys(MASONRY, "where no part of the stem is masonry (stem_material)")
        if own.stem_material != "masonry":
            reasons["stem_bar_depth"] = "in concrete, where the cover sets the depth"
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
        if wall.own(Fields).lifts:
            yield "stem_top"
        elif wall.value("stem_top") == wall.value("stem_bottom"):
            yield "stem_taper"
        yield "stem_material"

    def ranges_of(self, wall: WallFields) -> dict[str, Ranges]:
        own = wall.own(Fields)
        found, block = {}, own.stem_material == "masonry"
        for count, lift in enumerate((None, *(own.lifts or ()))):
            if block := block or bool(lift and lift.material == "masonry"):
                found[f"lift{count}_spacing" if count else "stem_spacing"] = IN_CELLS
        return found

    def reaches_under_fill(self, wall: WallFields) -> bool:
        own = wall.own(Fields)
        return bool(own.heel_width) or (own.stem_taper == "back" and bool(own.lifts or own.stem_top != own.stem_bottom))

    def stand_ins(self, wall: WallFields, metre: float) -> dict[str, float]:
        own = wall.own(Fields)
        known = wall.given_dimensions | dimensions.implied(wall.given_dimensions)
        height = known.get("height") or known.get("retained_height") or metre
        spare = known.get("base_width", inf) - known.get("toe_width", 0) - known.get("heel_width", 0)
        stem = max(min(0.5 * metre, spare), own.stem_top or 0, *(lift.thickness for lift in own.lifts or ()))
        under_key = (wall.key_offset or 0) + (wall.key_width or own.stem_bottom or stem)
        return {
            "base_thickness": min(0.5 * metre, 0.75 * height),
            "stem_bottom": stem,
            "toe_width": 0.0 if "base_width" in known else under_key,
            "heel_width": under_key,
        }
