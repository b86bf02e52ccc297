"""A stem, tapered on one face, on a base of even thickness."""

from wallcalc.engine.geometry import derived
from wallcalc.engine.geometry.polygon import distinct
from wallcalc.engine.geometry.section import Part, Section, Side, batter, dimension_chain, rectangle, trapezoid
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.views import Dimension
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO
from wallcalc.walls.cantilever.fields import Fields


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
    return Section(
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
