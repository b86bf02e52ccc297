"""The input of a stacked wall: its courses, in full or in short, its weight, and the strength of its joints."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from math import ceil, cos, radians, sin
from typing import Any, Literal, NamedTuple

from wallcalc.model.dimensions import ROUNDING, chain, total
from wallcalc.model.faults import Fault
from wallcalc.model.fields import Lengths, Model, Positives, number, numbers, other
from wallcalc.model.ranges import Range, Ranges, by_units, of_length, of_pressure, of_unit_weight
from wallcalc.model.types import ON_BASE, WallType
from wallcalc.model.units import Quantity as Q
from wallcalc.model.wall_fields import TOLERANCE, WallFields

MOST_COURSES = 60
IN_SHORT = ("course_widths", "course_heights", "course_setbacks")
OF_JOINTS = ("joint_friction", "joint_interlock", "joint_shear_limit", "joint_stress")
WIDTH, HEIGHT, SETBACK = of_length((0.1, 30), (0.2, 9)), of_length((0.05, 3), (0.1, 1.5)), of_length((0, 15), (0, 4.5))
SHEAR = by_units(Range((0.2, 1000), (2, 150), "", "lb/ft"), Range((15, 7e4), (140, 1e4), "kN/m or kip/ft"))
HEAVIEST_GABION = {"si": 20, "us": 128}


class Course(Model):
    width: float = number("Width", "b", Q.LENGTH, "From its front to its back.", ..., gt=0)
    height: float = number("Height", "h", Q.LENGTH, "Of this course alone.", ..., gt=0)
    setback: float = number("Setback", "s", Q.LENGTH, "Of its front, from the front of the course below.", 0.0, ge=0)


class Fields(Model):
    courses: tuple[Course, ...] | None = other("Courses", "From the lowest up.", min_length=1, max_length=MOST_COURSES)
    course_widths: Positives | None = numbers(
        "Course widths", "b", Q.LENGTH, "In place of `courses`: from the lowest up, as in `2, 1.5, 1`."
    )
    course_heights: Positives | None = numbers(
        "Course heights", "h", Q.LENGTH, "One for all the courses, or one for each."
    )
    course_setbacks: Lengths | None = numbers(
        "Course setbacks", "s", Q.LENGTH, "One for all the joints, or one for each. It overrides `stepped_face`."
    )
    stepped_face: Literal["front", "back"] | None = other(
        "Stepped face", "Where `course_widths` differ, the other face is flush."
    )
    course_module: float | None = number(
        "Module of width", "b_mod", Q.LENGTH, "`size` makes each width a multiple of it. Default 0.5 m or 1.5 ft.", gt=0
    )
    tilt: float = number("Tilt", "α_b", Q.ANGLE, "Of the whole wall, back into the fill.", 0.0, ge=0, le=15)
    stone_gamma: float | None = number(
        "Unit weight of stone", "γ_st", Q.UNIT_WEIGHT, "Solid. With `porosity`, it gives `wall_gamma`.", gt=0
    )
    porosity: float = number("Porosity", "n", Q.NUMBER, "Of the filled gabions.", 0.4, ge=0, le=0.6)
    joint_friction: float | None = number("Joint friction", "μ_j", Q.NUMBER, "The coefficient between courses.", ge=0)
    joint_interlock: float = number(
        "Joint interlock", "a_j", Q.FORCE, "The maker's shear capacity of a joint under no load.", 0.0, ge=0
    )
    joint_shear_limit: float | None = number(
        "Joint shear limit", "V_j", Q.FORCE, "The most that a joint resists.", gt=0
    )
    joint_stress: float | None = number(
        "Allowable joint stress", "q_j", Q.PRESSURE, "Held against the unfactored stress between courses.", gt=0
    )


class Laid(NamedTuple):
    """One course before the tilt. `front` is from the toe, and `foot` from the underside."""

    width: float
    height: float
    front: float
    foot: float

    @property
    def back(self) -> float:
        return self.front + self.width

    @property
    def top(self) -> float:
        return self.foot + self.height


def laid(wall: WallFields) -> list[Laid]:
    """From the lowest up. There are none where the input does not settle them."""
    own = wall.own(Fields)
    if own.courses:
        widths, heights, setbacks = ([getattr(each, name) for each in own.courses] for name in Course.model_fields)
        setbacks = setbacks[1:]
    else:
        widths = list(own.course_widths or ())
        heights, setbacks = _each(own.course_heights, len(widths)), _setbacks(own, widths)
    if not widths or len(heights) != len(widths) or len(setbacks) != len(widths) - 1:
        return []
    rows = enumerate(zip(widths, heights, strict=True))
    return [Laid(width, height, round(sum(setbacks[:n]), 9), round(sum(heights[:n]), 9)) for n, (width, height) in rows]


def _each(values: tuple[float, ...] | None, count: int) -> list[float]:
    return list(values or ()) * (count if values and not values[1:] else 1)


def _setbacks(own: Fields, widths: list[float]) -> list[float]:
    if given := own.course_setbacks:
        return list(given[1:]) if len(given) == len(widths) and not given[0] else _each(given, len(widths) - 1)
    steps = [lower - upper for lower, upper in pairwise(widths)]
    if own.stepped_face is None and any(steps):
        return []
    return steps if own.stepped_face == "front" else [0.0] * len(steps)


def placed(wall: WallFields, base: float, along: float, up: float) -> tuple[float, float]:
    """Where the tilt takes a point of a wall whose base is this wide. x is from the toe, and y from the heel."""
    angle = radians(wall.own(Fields).tilt)
    return along * cos(angle) + up * sin(angle), (base - along) * sin(angle) + up * cos(angle)


def overhang(wall: WallFields, courses: list[Laid]) -> float:
    """How far the top back edge lies behind the heel. It is negative where soil stands on the back."""
    return placed(wall, 0, courses[-1].back - courses[0].back, courses[-1].top - courses[0].foot)[0]


class Stacked(WallType):
    title = "Stacked wall"
    noun = "a stacked wall"
    description = "Gabions, or precast or segmental blocks, laid dry in courses. It stands by its own weight."
    support = "base"
    material = "units"
    base_parts = ("base_width",)
    members = ("joint",)
    fields = Fields
    groups = {"courses": Course}
    listed_before = {"courses": "key_depth", "stone_gamma": "layers", "joint_friction": "base_adhesion"}
    shared = ON_BASE
    required = fixable = ("course_widths",)
    gives_height = True
    alternatives = {"course_widths": "courses"}
    ranges = {
        "course_widths": WIDTH,
        **dict.fromkeys(("course_heights", "course_module"), HEIGHT),
        **dict.fromkeys(("course_setbacks", "setback"), SETBACK),
        "tilt": by_units(Range((0, 15), (1, 12), "radians or a ratio")),
        "stone_gamma": of_unit_weight((10, 35), (20, 30)),
        "porosity": by_units(Range((0, 0.6), (0.2, 0.45))),
        "joint_friction": by_units(Range((0, 1.5), (0.3, 0.9), "", "degrees")),
        **dict.fromkeys(("joint_interlock", "joint_shear_limit"), SHEAR),
        "joint_stress": of_pressure((20, 4e4), (100, 1.5e4), 2000),
    }
    headings = {
        "course_widths": ("Gabion widths", "Block widths"),
        "course_heights": ("Course height",),
        "tilt": ("Wall tilt",),
    }
    also_called = ("gabion", "gabions", "segmental", "modular block", "precast block")
    pattern = "(gravity)?(gabions?(baskets?)?|(precast|segmental|modular|stacked)+(blocks?)?)(gravity)?"
    marks = ("course_widths", "joint_friction")

    def implied(self, wall: WallFields) -> dict[str, float]:
        if not (courses := laid(wall)):
            return {}
        return {"height": round(placed(wall, courses[0].width, courses[-1].back, courses[-1].top)[1], 10)}

    def settled(self, wall: WallFields) -> dict[str, Any]:
        """Rankine's plane would cut through a wall that leans over its heel, so that wall goes to Coulomb's."""
        own, courses = wall.own(Fields), laid(wall)
        found: dict[str, Any] = (
            {"wall_gamma": round(own.stone_gamma * (1 - own.porosity), 9)} if own.stone_gamma else {}
        )
        if courses and not wall.given("base_width"):
            found["base_width"] = courses[0].width
        if courses and not wall.given("method") and overhang(wall, courses) > TOLERANCE:
            found["method"] = "coulomb"
        return found

    def section_faults(self, wall: WallFields) -> Iterator[Fault]:
        own, courses = wall.own(Fields), laid(wall)
        if not courses or (own.courses and any(map(wall.given, IN_SHORT))):
            yield _unsettled(wall)
            return
        if own.courses and own.courses[0].setback:
            yield Fault("course1_setback", f"{own.courses[0].setback:g} has no course below it; give 0")
        for count, (lower, upper) in enumerate(pairwise(courses), 2):
            name = (
                f"course{count}_setback"
                if own.courses
                else "course_setbacks"
                if own.course_setbacks
                else "course_widths"
            )
            if upper.front < lower.front - TOLERANCE:
                yield Fault(name, f"makes course {count} overhang the one below at the front; give it no more width")
                break
            if upper.front + upper.width / 2 >= lower.back:
                yield Fault(name, f"leaves half of course {count} or more with nothing under it; set it forward")
                break
        if abs(wall.value("base_width") - courses[0].width) > TOLERANCE:
            yield Fault("base_width", f"is not the width of the lowest course, {courses[0].width:g}; leave it out")
        height = self.implied(wall)["height"]
        if wall.height is not None and abs(wall.height - height) > ROUNDING[wall.units]:
            ties = chain("height", wall.given_dimensions) or ()
            message = (
                f"makes the wall {total(ties, wall.given_dimensions):g} high, but the courses make it {height:.4g}"
            )
            yield Fault(ties[0].field, message + " from the heel to the top back edge; correct one, or leave it out")
        if wall.theory == "rankine" and overhang(wall, courses) > TOLERANCE:
            yield Fault("method", "'rankine' does not suit a wall whose back leans over its heel; give coulomb")
        if wall.theory == "at_rest" and any(overhang(wall, courses[n:]) > TOLERANCE for n in range(len(courses))):
            yield Fault("state", "'at_rest' is not covered where the back leans over the soil; give active")

    def faults(self, wall: WallFields) -> Iterator[Fault]:
        own = wall.own(Fields)
        if not (wall.given("wall_gamma") or own.stone_gamma):
            yield Fault("wall_gamma", f"is required for {self.noun}; give it with the voids, or give stone_gamma")
        if laid(wall)[1:] and own.joint_friction is None:
            yield Fault("joint_friction", f"is required for {self.noun} of more than one course")

    def warnings(self, wall: WallFields) -> Iterator[str]:
        if wall.value("wall_gamma") > HEAVIEST_GABION[wall.units]:
            yield "The wall is as heavy as solid concrete or stone. Gabions and hollow blocks weigh much less."
        least = min((layer.phi for layer in wall.layers if layer.phi), default=90)
        if wall.theory != "rankine" and wall.wall_friction > 0.75 * least + TOLERANCE:
            yield "A geotextile behind the wall would lower the wall friction to about 0.75 of the soil's angle."

    def unused(self, wall: WallFields) -> dict[str, str]:
        own = wall.own(Fields)
        reasons = (
            {"wall_gamma": "where stone_gamma is given"} if own.stone_gamma else {"porosity": "without stone_gamma"}
        )
        if own.courses or own.course_setbacks:
            reasons["stepped_face"] = "where the setbacks are given"
        return reasons | dict.fromkeys(() if laid(wall)[1:] else OF_JOINTS, "in a wall of one course")

    def unlisted(self, wall: WallFields) -> tuple[str, ...]:
        return "base_width", "joint_interlock"

    def ranges_of(self, wall: WallFields) -> dict[str, Ranges]:
        counts = range(1, len(wall.own(Fields).courses or ()) + 1)
        return {f"course{n}_{name}": limits for n in counts for name, limits in (("width", WIDTH), ("height", HEIGHT))}

    def stand_ins(self, wall: WallFields, metre: float) -> Mapping[str, Any]:
        """The number of courses follows from their heights, or from the wall's."""
        heights, known = wall.own(Fields).course_heights or (metre,), wall.given_dimensions
        height = total(ties, known) if (ties := chain("height", known)) else heights[0]
        count = len(heights) if heights[1:] else max(ceil(height / heights[0] - 0.01), 1)
        return {"course_widths": [wall.base_width or max(height, 3 * metre)] * min(count, MOST_COURSES)}


def _unsettled(wall: WallFields) -> Fault:
    own, count = wall.own(Fields), len(wall.own(Fields).course_widths or ())
    if own.courses:
        return Fault(next(filter(wall.given, IN_SHORT)), "is given together with courses; give one of the two")
    if len(_each(own.course_heights, count)) != count:
        return Fault("course_heights", f"is required with course_widths; give one height for all, or {count}")
    if own.course_setbacks:
        return Fault("course_setbacks", f"does not suit {count} courses; give one setback for all, or {count - 1}")
    return Fault("stepped_face", "is required where the courses differ in width; give front or back")


TYPE = Stacked()
