"""The input of a propped wall: that of a stem on a footing, and what holds the stem."""

from collections.abc import Iterator
from typing import Literal

from wallcalc.model import stem_wall
from wallcalc.model.faults import Fault
from wallcalc.model.fields import number, other
from wallcalc.model.ranges import BAR, SPACING, Ranges, of_length
from wallcalc.model.stem_wall import CONCRETE, StemWall
from wallcalc.model.units import Quantity as Q
from wallcalc.model.wall_fields import WallFields

SHORTEST_SPAN = 0.25  # of the stem's height
FRONT_BARS = ("stem_front_bar", "stem_front_spacing")
SLIDING = (
    "base_friction",
    "base_friction_angle",
    "base_adhesion",
    "min_fs_sliding",
    "passive_fraction",
    "passive_pressure",
)


class Fields(stem_wall.Fields):
    prop_depth: float = number("Prop depth", "d_p", Q.LENGTH, "From the top of the wall down to the prop.", 0.0, ge=0)
    base_prop: bool = other("Slab at the base", "It takes all the shear, so the wall cannot slide.", False, strict=True)
    stem_fixity: Literal["fixed", "pinned"] = other("Foot of stem", "Whether it passes a moment to the base.", "fixed")
    fill_before_prop: bool = other(
        "Filled before the prop is in", "Yes checks it as a cantilever too, with no load on top.", False, strict=True
    )
    stem_front_bar: float | None = number("Stem bar, front face", "d_b", Q.SIZE, "Default: `stem_bar`.", gt=0)
    stem_front_spacing: float | None = number(
        "Stem bar spacing, front face", "s", Q.SIZE, "Default: `stem_spacing`.", gt=0
    )


class Propped(StemWall):
    title = "Propped wall"
    noun = "a propped wall"
    description = (
        "A reinforced stem on a base, held by a floor or a strut at any level. Its soil is at rest by default."
    )
    usual_state = "at_rest"
    fields = Fields
    listed_before = {**StemWall.listed_before, "prop_depth": "anchor_depth", "stem_front_bar": "fixed"}
    ranges = {
        **StemWall.ranges,
        "prop_depth": of_length((0, 30), (0, 4.5)),
        "stem_front_bar": BAR,
        "stem_front_spacing": SPACING,
    }
    in_words = {
        **StemWall.in_words,
        "base_prop": "slab at the base",
        "stem_fixity": "fixity of the stem's foot",
        "fill_before_prop": "choice to fill before the prop is in",
        "stem_front_bar": "bar size on the stem's front face",
        "stem_front_spacing": "bar spacing on the stem's front face",
    }
    headings = {"prop_depth": ("Depth to prop", "Depth of prop"), "stem_fixity": ("Base fixity", "Fixity")}
    also_called = ("basement", "restrained", "propped cantilever")
    pattern = f"{CONCRETE}(propped|basement|restrained){{1,2}}(cant(ilever)?)?{CONCRETE}"
    marks = ("prop_depth", "base_prop", "stem_fixity", "fill_before_prop")

    def may_taper(self, wall: WallFields) -> bool:
        return False

    def section_faults(self, wall: WallFields) -> Iterator[Fault]:
        yield from super().section_faults(wall)
        depth, stem = wall.own(Fields).prop_depth, (wall.height or 0) - wall.value("base_thickness")
        if stem > 0 and depth > (most := (1 - SHORTEST_SPAN) * stem):
            yield Fault("prop_depth", f"{depth:g} leaves too short a span to act as a beam; give at most {most:.3g}")

    def unused(self, wall: WallFields) -> dict[str, str]:
        own, reasons = wall.own(Fields), super().unused(wall)
        if "stem_bar" in reasons:
            reasons |= dict.fromkeys(FRONT_BARS, reasons["stem_bar"])
        elif own.stem_material == "masonry" and not stem_wall.has_two_layers(wall, stem_wall.lifts_of(wall)[0]):
            reasons |= dict.fromkeys(FRONT_BARS, "where the block has one layer of bars; give stem_bar_depth for two")
        if not own.fill_before_prop:
            reasons["min_fs_overturning"] = "where a prop holds the wall"
            reasons |= dict.fromkeys(SLIDING if own.base_prop else (), "where a slab holds the base")
        return reasons

    def ranges_of(self, wall: WallFields) -> dict[str, Ranges]:
        found = super().ranges_of(wall)
        return found | ({"stem_front_spacing": found["stem_spacing"]} if "stem_spacing" in found else {})


TYPE = Propped()
