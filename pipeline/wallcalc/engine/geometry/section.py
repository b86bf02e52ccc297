"""The shape of a wall, and the pieces that a type builds it from. The engine works from the `Section` alone."""

from dataclasses import dataclass, field, replace

from wallcalc import registry
from wallcalc.engine.geometry.polygon import distinct
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.views import Dimension, Inside, Point
from wallcalc.model import Quantity as Q
from wallcalc.model.rules import TOLERANCE
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ZERO, Term, tan, total


@dataclass(slots=True)
class Part:
    """A rectangle or triangle of the wall itself."""

    label: str
    area: Term
    arm: Term
    level: Term  # of its centroid
    corners: tuple[Point, ...]
    gamma: Term | None = None  # the unit weight of masonry; None for the wall's own material


@dataclass(slots=True)
class Side:
    """The space over the toe or the heel: a `ledge` at level `floor`, then a face that recedes by `run` to the top."""

    floor: Term
    ledge: Term
    run: Term


@dataclass(slots=True)
class Shelf:
    """A step in the back of a wall, on which soil rests. `edge` is the x of its outer edge."""

    side: Side
    edge: Term


@dataclass(frozen=True)
class Props:
    """What holds a stem besides its base."""

    level: Term  # of the prop, above the underside
    fixed: bool  # the foot of the stem cannot turn
    slab: bool  # a slab at the base takes all the shear
    staged: bool  # the fill goes in first, so that the wall is a cantilever for a time
    front_bars: tuple[float | None, float | None]  # the diameter and spacing, where they differ from the back's


@dataclass(frozen=True)
class Spaced:
    """A row of separate piles."""

    spacing: Term
    width: Term
    passive_widths: Term | None  # how many widths of a pile resist, where that is given


@dataclass(frozen=True)
class Tilt:
    """A base that dips from the toe to the heel. Levels are measured from the heel, and x from the toe."""

    angle: Term
    width: Term  # along the base
    toe_level: Term


@dataclass(frozen=True)
class Joint:
    """What a part of a wall stands on, in place of the ground: the course below it."""

    contact: Term  # the width that bears, from the front edge
    interlock: Term  # the resistance to sliding under no load
    most: Term | None  # that the joint can resist in shear


@dataclass(slots=True)
class Section:
    base_width: Term  # ZERO for a bare face, whose foot is the origin
    outline: tuple[Point, ...]
    top_back: float  # x of the top back edge; once it is shaped, of the line where the fill meets the back
    front: Side
    back: Side
    back_angle: Term | None  # as given; None where it follows from `back`
    solid_back: bool  # the back is one plane from heel to top, on which Coulomb's thrust can act
    parts: tuple[Part, ...] = ()
    base_widths: tuple[Dimension, ...] = ()
    top_widths: tuple[Dimension, ...] = ()
    top_middle: Term = ZERO  # x, where loads on top of the wall stand
    key: tuple[float, float, float] | None = None  # x of its front and back, and its depth
    driven: bool = False  # a pile: it has no width, and the ground carries on under it
    shelves: tuple[Shelf, ...] = ()  # from the lowest up; once it is shaped, only those under the fill
    props: Props | None = None
    spaced: Spaced | None = None
    faces: tuple[tuple[Point, ...], tuple[Point, ...]] | None = None  # a stepped front and back, each from its foot up
    tilt: Tilt | None = None
    joint: Joint | None = None
    fill_friction: Term | None = None  # the coefficient within a wall that is itself of soil
    inside: Inside = field(default_factory=Inside)

    @property
    def concrete(self) -> Term:
        return total(part.area for part in self.parts if part.gamma is None)

    @property
    def masonry(self) -> Term:
        return total(part.area for part in self.parts if part.gamma is not None)


NO_SIDE = Side(ZERO, ZERO, ZERO)


def shape(sheet: Sheet, site: Site) -> Section:
    section: Section = registry.module(site.wall.type, "section").section(sheet, site)
    section = section if site.fill is site.height else _with_upstand(site, section)
    return section if site.key_foot is ZERO else _keyed(site, section)


def _with_upstand(site: Site, section: Section) -> Section:
    height, upstand = site.height.value, site.wall.upstand
    if section.back_angle is None:
        recess = section.back.run.value * upstand / (height - section.back.floor.value)
    else:
        recess = upstand * tan(section.back_angle).value
    buried = tuple(shelf for shelf in section.shelves if above(site.fill, shelf.side.floor))
    recess += sum(shelf.side.ledge.value for shelf in section.shelves[len(buried) :])
    return replace(section, top_back=section.top_back + recess, shelves=buried)


def _keyed(site: Site, section: Section) -> Section:
    depth, width, offset = (
        given(site.wall, "key_depth"),
        given(site.wall, "key_width"),
        or_zero(site.wall, "key_offset"),
    )
    left, right, foot = offset.value, offset.value + width.value, -depth.value
    part = Part("Key", width * depth, offset + width / 2, -(depth / 2), rectangle(left, right, foot, 0.0))
    toe, heel, *rest = section.outline
    outline = distinct([toe, (left, 0.0), (left, foot), (right, foot), (right, 0.0), heel, *rest])
    return replace(section, outline=outline, parts=(*section.parts, part), key=(left, right, depth.value))


def batter(sheet: Sheet, symbol: str, run: Term, description: str) -> Term:
    """The horizontal run of a sloping face. ZERO where the face is plumb."""
    return sheet.step(symbol, run, Q.LENGTH, description) if run.value > TOLERANCE else ZERO


def trapezoid(
    name: str, start: Term, floor: Term, height: Term, front: Term, top: Term, back: Term
) -> tuple[Part, ...]:
    """A trapezoid, as a rectangle between two triangles. An overhanging back makes its triangle negative."""
    left = start + front
    right = left + top
    x0, x1, x2, low, high = start.value, left.value, right.value, floor.value, floor.value + height.value
    parts = (
        Part(
            f"{name}, front triangle",
            HALF * front * height,
            start + 2 * front / 3,
            floor + height / 3,
            ((x0, low), (x1, low), (x1, high)),
        ),
        Part(f"{name}, rectangle", top * height, left + top / 2, floor + height / 2, rectangle(x1, x2, low, high)),
        Part(
            f"{name}, back triangle" if back.value > 0 else "Less overhang",
            HALF * back * height,
            right + back / 3,
            floor + height / 3,
            ((x2, low), (x2 + back.value, low), (x2, high)),
        ),
    )
    return tuple(part for part in parts if part.area is not ZERO)


def rectangle(left: float, right: float, bottom: float, top: float) -> tuple[Point, ...]:
    return ((left, bottom), (right, bottom), (right, top), (left, top))


def dimension_chain(start: float, *widths: Term) -> tuple[Dimension, ...]:
    chain = []
    for width in widths:
        if width is not ZERO:
            chain.append(Dimension(width.symbol, start, start + width.value))
            start += width.value
    return tuple(chain)
