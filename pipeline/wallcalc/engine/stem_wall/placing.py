"""Where each member lies, with the cover and the room that its bars have."""

from dataclasses import dataclass
from itertools import zip_longest

from wallcalc.engine.concrete.member import Member, Name
from wallcalc.engine.geometry.section import Section
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.views import Point
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.lifts import Stretch
from wallcalc.model.stem_wall import Fields, lifts_of
from wallcalc.sheet.term import ZERO, Term, constant

COVERS = {"si": (50, 75), "us": (2, 3)}  # on a formed or top face, and against the ground below
FACES = {"stem": ("back", "front"), "toe": ("bottom", "top"), "heel": ("top", "bottom"), "key": ("front", "back")}


def is_cast(name: Name, side: int) -> bool:
    """Whether that face is cast against the ground."""
    return name == "key" or FACES[name][side < 0] == "bottom"


@dataclass(frozen=True)
class Face:
    """One face of a member, from its root to its tip."""

    name: str
    root: Point
    tip: Point
    inward: Point  # across the member, along an axis
    support: Point  # on into the support, along an axis


@dataclass(frozen=True)
class Layout:
    """`side` is 1 for the face with the main bars, and −1 for the other."""

    wall: Wall
    section: Section
    per_length: Term  # mm in a metre, or inches in a foot
    lift: Term = ZERO  # the greatest factored pull on top of the stem
    number: int = 0  # of the lift that "stem" means

    @property
    def stretch(self) -> Stretch:
        return lifts_of(self.wall)[self.number]

    def title(self, name: Name) -> str:
        return f"Lift {self.number}" if name == "stem" and self.number else name.capitalize()

    def cover(self, against_ground: bool) -> Term:
        wall, usual = self.wall, COVERS[self.wall.units][against_ground]
        size = (wall.base_cover or max(wall.cover or 0, usual)) if against_ground else (wall.cover or usual)
        return Term(size, "c_c", Q.SIZE, exact=True)

    def cover_of(self, name: Name, side: int) -> Term:
        return self.cover(is_cast(name, side))

    def member(self, name: Name, side: int) -> Member:
        """With no actions yet. The bars that the wall gives are for the main face, or for both of a propped stem."""
        wall = self.wall
        toe, heel, stem = or_zero(wall, "toe_width"), or_zero(wall, "heel_width"), given(wall, "stem_bottom")
        base = given(wall, "base_thickness")
        formed, cast = (constant(self.cover(ground).value) / self.per_length for ground in (False, True))
        bar, spacing = (getattr(wall, f"{name}_{part}") if side > 0 else None for part in ("bar", "spacing"))
        if name == "stem":
            lift, lifts = self.stretch, lifts_of(wall)
            length = Term(lift.end - lift.start, "h_l" if lifts[1:] else "h_s", Q.LENGTH)
            thickness, room, leg = stem, base - cast, (toe if side > 0 else heel) + stem - 2 * formed
            if lift.number:
                below = lifts[lift.number - 1]
                thickness, room, leg = Term(lift.thickness, "t", Q.LENGTH, True), Term(below.end - below.start), ZERO
            if side > 0 or self.section.props:
                front = self.section.props.front_bars if self.section.props and side < 0 and not lift.number else ()
                bar, spacing = (own or back for own, back in zip_longest(front, (lift.bar, lift.spacing)))
        elif name == "key":
            thickness, length, room = given(wall, "key_width"), given(wall, "key_depth"), base - formed
            leg = self.section.base_width - or_zero(wall, "key_offset") - cast - formed
        else:
            length, other = (toe, heel) if name == "toe" else (heel, toe)
            thickness, room, leg = base, stem + other - formed, base - cast - formed
        cover, top = self.cover_of(name, side), FACES[name][side < 0] == "top"
        return Member(
            name,
            thickness,
            cover,
            ZERO,
            "",
            ZERO,
            "",
            length,
            room,
            room,
            leg,
            top,
            bar=bar,
            spacing=spacing,
            cast=is_cast(name, side),
            lift=self.lift if name == "stem" else ZERO,
            lapped="" if name != "stem" else "step" if self.number else "dowels",
        )

    def face(self, name: Name, side: int) -> Face:
        wall, section, called = self.wall, self.section, FACES[name][side < 0]
        floor, width = section.back.floor.value, section.base_width.value
        front, back = section.front.ledge.value, width - section.back.ledge.value
        if name in ("toe", "heel"):
            root, tip, way = (front, 0.0, 1.0) if name == "toe" else (back, width, -1.0)
            y = floor if called == "top" else 0.0
            return Face(called, (root, y), (tip, y), (0.0, -1.0 if y else 1.0), (way, 0.0))
        inward = (1.0 if called == "front" else -1.0, 0.0)
        if name == "key":
            assert section.key
            x = section.key[called == "back"]
            return Face(called, (x, 0.0), (x, -section.key[2]), inward, (0.0, 1.0))
        lift = self.stretch
        if wall.own(Fields).stem_taper == "back":
            back = front + lift.thickness
        front = back - lift.thickness
        root, tip = (
            (front, front + section.front.run.value) if called == "front" else (back, back - section.back.run.value)
        )
        return Face(called, (root, floor + lift.start), (tip, floor + lift.end), inward, (0.0, -1.0))
