"""The input of a gravity wall, and the shapes that cannot exist."""

from collections.abc import Iterator

from wallcalc.model.faults import Fault
from wallcalc.model.fields import Model, number
from wallcalc.model.ranges import WIDTH, of_length
from wallcalc.model.types import COMPACTION, KEY, ON_BASE, WallType
from wallcalc.model.units import Quantity as Q
from wallcalc.model.wall_fields import TOLERANCE, WallFields


class Fields(Model):
    top_width: float | None = number("Top width", "b_top", Q.LENGTH, "The wall's width at the top.", gt=0)
    back_offset: float = number(
        "Back offset", "b_b", Q.LENGTH, "How far the heel lies behind the top back edge; negative if leaning back.", 0.0
    )


class Gravity(WallType):
    title = "Gravity wall"
    noun = "a gravity wall"
    description = "A trapezoid of plain concrete, which stands by its own weight."

    support = "base"
    base_parts = ("base_width",)
    members = ("body", "key")
    strengths = ("concrete_strength",)

    fields = Fields
    listed_before = {"top_width": "base_width", "back_offset": "key_depth"}
    shared = (*ON_BASE, *KEY, *COMPACTION, *strengths)
    required = ("top_width", "base_width")
    fixable = ("top_width", "back_offset")
    ranges = {"top_width": of_length((0.02, 30), (0.15, 4.5)), "back_offset": WIDTH}

    headings = {"top_width": ("Crest width", "Width at top")}
    pattern = (
        "(mass|plain|unreinforced|pcc)(concrete|conc)?(gravity)?|(concrete|conc|masonry|stone)+gravity"
        "|gravity(mass|plain|concrete|pcc)+"
    )
    marks = ("top_width", "back_offset")

    def section_faults(self, wall: WallFields) -> Iterator[Fault]:
        base, least = wall.value("base_width"), wall.value("top_width") + wall.value("back_offset")
        if base < least - TOLERANCE:
            yield Fault(
                "base_width",
                f"{base:g} is less than top_width plus back_offset, so the front overhangs; give at least {least:g}",
            )

    def reaches_under_fill(self, wall: WallFields) -> bool:
        return bool(wall.own(Fields).back_offset)

    def stand_ins(self, wall: WallFields, metre: float) -> dict[str, float]:
        own = wall.own(Fields)
        room = (wall.base_width or 0) - own.back_offset
        top = own.top_width or (min(room, 0.5 * metre) if wall.base_width and room > 0 else 0.5 * metre)
        under_key = (wall.key_offset or 0) + (wall.key_width or 0.5 * metre)
        return {"top_width": top, "base_width": max(top + own.back_offset, under_key)}


TYPE = Gravity()
