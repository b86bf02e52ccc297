"""A stem, tapered or stepped on one face, on a base of even thickness."""

from dataclasses import replace

from wallcalc.engine.geometry import derived
from wallcalc.engine.geometry.polygon import distinct
from wallcalc.engine.geometry.section import Part, Section, Shelf, Side, batter, dimension_chain, rectangle, trapezoid
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.views import Dimension
from wallcalc.model.stem_wall import Fields, has_masonry, lifts_of
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term


def section(sheet: Sheet, site: Site) -> Section:
    wall = site.wall
    toe, heel = or_zero(wall, "toe_width"), or_zero(wall, "heel_width")
    slab, foot, top = given(wall, "base_thickness"), given(wall, "stem_bottom"), given(wall, "stem_top")
    base = derived.whole(sheet, wall, "base_width", toe + foot + heel)
    stem = derived.whole(sheet, wall, "stem_height", site.height - slab)
    taper = batter(sheet, "b_t", foot - top, "Taper of stem")
    front, back = (taper, ZERO) if wall.own(Fields).stem_taper == "front" else (ZERO, taper)
    width, floor, height = base.value, slab.value, site.height.value
    footing = Part("Base", base * slab, base / 2, slab / 2, rectangle(0.0, width, 0.0, floor))
    left = toe.value + front.value
    right = left + top.value
    outline = [(0.0, 0.0), (width, 0.0), (width, floor), (toe.value + foot.value, floor)]
    outline += [(right, height), (left, height), (toe.value, floor), (0.0, floor)]
    whole = Section(
        base,
        distinct(outline),
        right,
        Side(slab, toe, front),
        Side(slab, heel, back),
        None,
        solid_back=False,
        parts=(*trapezoid("Stem", toe, slab, stem, front, top, back), footing),
        base_widths=(*dimension_chain(0.0, toe, foot, heel), Dimension("B", 0.0, width)),
        top_widths=dimension_chain(left, top),
        top_middle=toe + front + top / 2,
    )
    return _in_lifts(site, whole) if wall.own(Fields).lifts or has_masonry(wall) else whole


def _in_lifts(site: Site, plain: Section) -> Section:
    """One face is flush, and the other steps in at the foot of each lift. No soil counts on a step in front."""
    wall, toe, floor = site.wall, plain.front.ledge, plain.front.floor
    own, foot = wall.own(Fields), given(wall, "stem_bottom")
    starts = [ZERO, *(given(lift, "start", str(number)) for number, lift in enumerate(own.lifts or (), 1))]
    widths = [foot, *(given(lift, "thickness", f"s{number}") for number, lift in enumerate(own.lifts or (), 1))]
    ends = [*starts[1:], Term(site.height.value - floor.value, "h_s", floor.quantity)]
    parts, shelves, back, front = [], [], [], []
    for lift, start, end, width in zip(lifts_of(wall), starts, ends, widths, strict=True):
        left = toe + (ZERO if own.stem_taper == "back" else foot - width)
        low, high, right = (floor + start).value, (floor + end).value, (left + width).value
        name = (f"Lift {lift.number}" if lift.number else "Stem") + ", masonry" * lift.is_masonry
        gamma = given(wall, "masonry_gamma") if lift.is_masonry else None
        level, corners = floor + (start + end) / 2, rectangle(left.value, right, low, high)
        parts.append(Part(name, width * (end - start), left + width / 2, level, corners, gamma))
        if lift.number and own.stem_taper == "back" and (below := widths[lift.number - 1]).value > width.value:
            shelves.append(Shelf(Side(floor + start, below - width, ZERO), toe + below))
        back += [(right, low), (right, high)]
        front += [(left.value, low), (left.value, high)]
    base = plain.base_width.value
    outline = [(0.0, 0.0), (base, 0.0), (base, floor.value), *back, *front[::-1], (0.0, floor.value)]
    return replace(
        plain,
        outline=distinct(outline),
        top_back=right,
        parts=(*parts, plain.parts[-1]),
        top_widths=dimension_chain(left.value, widths[-1] if own.lifts else given(wall, "stem_top")),
        top_middle=left + widths[-1] / 2,
        shelves=tuple(shelves),
    )
