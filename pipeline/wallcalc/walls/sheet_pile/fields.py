"""The input of a sheet pile, and the depths that it cannot have."""

from collections.abc import Iterator
from typing import Literal

from wallcalc.model.faults import Fault
from wallcalc.model.fields import Model, number, other
from wallcalc.model.ranges import Range, by_units
from wallcalc.model.types import ON_TOP, WallType
from wallcalc.model.units import Quantity as Q
from wallcalc.model.wall_fields import TOLERANCE, WallFields


class Fields(Model):
    embedment_method: Literal["simplified", "full"] = other(
        "Embedment method", "For a sheet pile with no anchor.", "simplified"
    )
    fs_passive: float | None = number(
        "Factor on passive pressure", "F_p", Q.NUMBER, "Divides it, on a sheet pile. Default 1.5.", ge=1
    )
    moment_capacity: float | None = number(
        "Moment capacity", "M_cap", Q.MOMENT, "Of a sheet pile: allowable, or design under a limit-state code.", gt=0
    )


class SheetPile(WallType):
    title = "Sheet pile wall"
    noun = "a sheet pile"
    description = "A wall held by its depth in the ground, with one row of anchors or none."

    support = "embedment"

    fields = Fields
    listed_before = {"embedment_method": "seepage", "moment_capacity": "wall_gamma"}
    shared = ("anchor_depth", "seepage", "foundation", "min_fs_global", *ON_TOP)
    ranges = {
        "fs_passive": by_units(Range((1, 10), (1, 3))),
        "moment_capacity": by_units(
            Range((0.5, 5e4), (5, 5000), "MN·m/m", "lb·ft/ft or N·m/m"),
            Range((110, 1.1e7), (1100, 1.1e6), "kip·ft/ft or kN·m/m", "lb·in/ft"),
        ),
    }

    headings = {
        "fs_passive": ("FoS passive", "Passive FS", "Passive factor of safety"),
        "moment_capacity": ("Pile moment capacity", "Bending capacity", "Moment resistance"),
    }
    also_called = ("sheet piles", "sheet piling", "sheet piled", "SSP")
    pattern = "(cantilever(ed)?|steel)*sheetpil(es?|ed|ing)(cantilever(ed)?)?"
    marks = ("anchor_depth", "moment_capacity", "embedment_method", "fs_passive")
    optional_parts = {"anchor_depth": ()}

    def height_faults(self, wall: WallFields) -> Iterator[Fault]:
        height, retained = wall.value("height"), wall.value("retained_height")
        if not wall.stated("retained_height"):
            yield Fault(
                "retained_height",
                f"is required for {self.noun}, as height {height:g} runs down to the tip; give it beside height to "
                "check that pile, or in place of height to have the embedment designed",
            )
        elif retained <= 0 and wall.given("retained_height"):
            yield Fault("retained_height", "0 leaves the pile nothing to retain; give more than 0")
        elif retained <= 0:
            yield Fault("embedment", f"{height:g} leaves the pile nothing to retain; give less than the height")
        elif not (wall.embedment or wall.designs_embedment):
            name, least = ("embedment", 0) if wall.given("embedment") else ("height", retained)
            yield Fault(
                name,
                f"{least:g} leaves the pile no depth in the ground; give more than {least:g}, or only retained_height "
                "to have the embedment designed",
            )
        elif wall.anchor_depth is not None and wall.anchor_depth >= wall.exposed_height - TOLERANCE:
            yield Fault(
                "anchor_depth",
                f"{wall.anchor_depth:g} is not above the ground in front; "
                f"give less than the retained height{' and the upstand' * bool(wall.upstand)}, {wall.exposed_height:g}",
            )

    def unused(self, wall: WallFields) -> dict[str, str]:
        if wall.anchor_depth is None:
            return {}
        return {"embedment_method": "for an anchored pile, which is on free earth support"}


TYPE = SheetPile()
