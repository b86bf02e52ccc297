"""The input of a cantilever wall. Its fields are those of any stem on a footing."""

from wallcalc.model.stem_wall import CONCRETE, StemWall


class Cantilever(StemWall):
    title = "Cantilever wall"
    noun = "a cantilever wall"
    description = "A reinforced stem, of concrete or block, on a base with a toe, a heel or both."
    pattern = f"{CONCRETE}(cant(ilever(ed)?)?|(inverted)?[lt](shaped?|type|section|wall)?){{1,2}}{CONCRETE}"
    marks = ("toe_width", "heel_width", "stem_bottom", "stem_top", "base_thickness")


TYPE = Cantilever()
