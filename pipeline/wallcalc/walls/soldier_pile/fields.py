"""The input of a soldier pile wall: that of any pile, the row that they stand in, and the lagging."""

from collections.abc import Iterator

from wallcalc.model import pile
from wallcalc.model.faults import Fault
from wallcalc.model.fields import number
from wallcalc.model.pile import Pile
from wallcalc.model.ranges import Range, by_units, of_length
from wallcalc.model.units import Quantity as Q
from wallcalc.model.wall_fields import WallFields

STRENGTHS = ("lagging_strength", "lagging_shear_strength")


class Fields(pile.Fields):
    pile_spacing: float | None = number("Pile spacing", "s_p", Q.LENGTH, "From centre to centre.", gt=0)
    pile_width: float | None = number(
        "Pile width", "b_p", Q.LENGTH, "That of its flange, or of a hole that is filled with concrete.", gt=0
    )
    passive_widths: float | None = number(
        "Pile widths that resist", "n_p", Q.NUMBER, "Default 0.08 `phi`, from 1 to 3. A clay may give 2.", ge=1, le=3
    )
    pile_modulus: float | None = number(
        "Section modulus of a pile", "S", Q.SECTION_MODULUS, "Elastic, and after any corrosion.", gt=0
    )
    pile_shear_area: float | None = number("Shear area of a pile", "A_w", Q.SECTION_AREA, "That of its web.", gt=0)
    lagging_thickness: float | None = number("Lagging thickness", "t_l", Q.SIZE, "The real size of the timber.", gt=0)
    lagging_strength: float | None = number(
        "Lagging strength in bending", "F_b", Q.STRESS, "Allowable, as adjusted for wet service and duration.", gt=0
    )
    lagging_shear_strength: float | None = number(
        "Lagging strength in shear", "F_v", Q.STRESS, "Allowable, as adjusted likewise.", gt=0
    )


class SoldierPile(Pile):
    title = "Soldier pile wall"
    noun = "a soldier pile"
    description = "Steel piles that stand apart, with timber lagging between them, and one row of anchors or none."
    fields = Fields
    modulus, shear_area = "pile_modulus", "pile_shear_area"
    listed_before = {**Pile.listed_before, "pile_spacing": "anchor_depth", "pile_modulus": "steel_strength"}
    shared = (*Pile.shared, "length")
    required = ("pile_spacing", "pile_width")
    ranges = {
        **Pile.ranges,
        "pile_spacing": of_length((0.3, 9), (0.9, 3.6)),
        "pile_width": of_length((0.06, 3), (0.15, 1.2)),
        "pile_modulus": by_units(Range((30, 6e4), (150, 1.5e4), "in³", "mm³"), Range((2, 3600), (9, 900), "", "cm³")),
        "pile_shear_area": by_units(Range((200, 8e4), (700, 3e4), "cm²"), Range((0.3, 125), (1, 45), "", "mm²")),
        "lagging_thickness": by_units(
            Range((15, 400), (50, 200), "metres or inches"), Range((0.6, 16), (2, 8), "feet", "millimetres")
        ),
        "lagging_strength": by_units(
            Range((2, 30), (4, 14), "ksi", "psi"), Range((300, 4400), (600, 2000), "ksi or MPa")
        ),
        "lagging_shear_strength": by_units(
            Range((0.2, 4), (0.4, 1.6), "", "psi"), Range((30, 600), (60, 230), "ksi or MPa")
        ),
    }
    headings = {**Pile.headings, "pile_width": ("Hole diameter", "Pile diameter")}
    also_called = ("soldier piles", "king post", "Berlin", "soldier pile and lagging")
    pattern = "(cantilever(ed)?|steel)*(soldier(pile|beam)|kingp(ost|ile))s?((and|with)?lagging)?"
    marks = ("pile_spacing", "pile_width")

    def section_faults(self, wall: WallFields) -> Iterator[Fault]:
        if (width := wall.value("pile_width")) > (spacing := wall.value("pile_spacing")):
            yield Fault("pile_width", f"{width:g} is more than pile_spacing; give at most {spacing:g}")

    def faults(self, wall: WallFields) -> Iterator[Fault]:
        yield from super().faults(wall)
        if wall.own(Fields).lagging_thickness is None and (name := next(filter(wall.given, STRENGTHS), None)):
            yield Fault("lagging_thickness", f"is required with {name}")

    def unused(self, wall: WallFields) -> dict[str, str]:
        idle = not (any(map(wall.given, STRENGTHS)) or wall.length)
        return super().unused(wall) | ({"lagging_thickness": "without lagging_strength"} if idle else {})


TYPE = SoldierPile()
