"""The input of a sheet pile: that of any pile, and its strength per unit run."""

from wallcalc.model import pile
from wallcalc.model.fields import number
from wallcalc.model.pile import Pile
from wallcalc.model.ranges import Range, by_units
from wallcalc.model.units import Quantity as Q


class Fields(pile.Fields):
    moment_capacity: float | None = number(
        "Moment capacity", "M_cap", Q.MOMENT, "Of a sheet pile: allowable, or design under a limit-state code.", gt=0
    )
    section_modulus: float | None = number(
        "Section modulus", "S", Q.MODULUS, "Of a steel sheet pile: elastic, and after any corrosion.", gt=0
    )
    shear_area: float | None = number("Shear area", "A_v", Q.STEEL_AREA, "Of a steel sheet pile's webs.", gt=0)


class SheetPile(Pile):
    title = "Sheet pile wall"
    noun = "a sheet pile"
    description = "A wall held by its depth in the ground, with one row of anchors or none."
    fields = Fields
    modulus, shear_area = "section_modulus", "shear_area"
    listed_before = {**Pile.listed_before, "moment_capacity": "wall_gamma"}
    ranges = {
        **Pile.ranges,
        "moment_capacity": by_units(
            Range((0.5, 5e4), (5, 5000), "MN·m/m", "lb·ft/ft or N·m/m"),
            Range((110, 1.1e7), (1100, 1.1e6), "kip·ft/ft or kN·m/m", "lb·in/ft"),
        ),
        "section_modulus": by_units(
            Range((20, 4e4), (150, 6000), "in³/ft", "mm³/m"), Range((0.4, 750), (2, 115), "", "cm³/m")
        ),
        "shear_area": by_units(Range((300, 6e4), (1500, 2e4), "cm²/m"), Range((0.15, 30), (0.7, 10), "", "mm²/m")),
    }
    headings = {**Pile.headings, "moment_capacity": ("Pile moment capacity", "Bending capacity", "Moment resistance")}
    also_called = ("sheet piles", "sheet piling", "sheet piled", "SSP")
    pattern = "(cantilever(ed)?|steel)*sheetpil(es?|ed|ing)(cantilever(ed)?)?"
    marks = ("anchor_depth", "moment_capacity", "section_modulus", "embedment_method", "fs_passive")


TYPE = SheetPile()
