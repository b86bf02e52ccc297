"""The input that sheet and soldier piles share, and the depths that they cannot have."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from wallcalc.model.faults import Fault
from wallcalc.model.fields import Model, number, other
from wallcalc.model.ranges import ANGLE, Range, by_units, of_pressure
from wallcalc.model.soil_rules import in_front
from wallcalc.model.types import ON_TOP, WallType
from wallcalc.model.units import Quantity as Q
from wallcalc.model.wall_fields import TOLERANCE, WallFields


class Fields(Model):
    embedment_method: Literal["simplified", "full"] = other(
        "Embedment method", "For a pile with no anchor.", "simplified"
    )
    fs_passive: float | None = number(
        "Factor on passive pressure", "F_p", Q.NUMBER, "Divides it, on a pile. Default 1.5.", ge=1
    )
    passive_friction: float = number(
        "Wall friction in front",
        "δ_p",
        Q.ANGLE,
        "On a pile, for the passive pressure. Up to ⅔ `phi` counts.",
        0.0,
        ge=0,
        le=40,
    )
    lateral_surcharge: float = number(
        "Lateral surcharge", "p_Q", Q.PRESSURE, "Variable. It presses evenly on a pile's retained height.", 0.0, ge=0
    )


class Pile(WallType):
    support = "embedment"
    fields: ClassVar[type[Model]] = Fields
    listed_before = {
        "embedment_method": "seepage",
        "passive_friction": "strength_factor",
        "lateral_surcharge": "toe_surcharge",
    }
    shared: ClassVar[tuple[str, ...]] = (
        "anchor_depth",
        "seepage",
        "foundation",
        "min_fs_global",
        "steel_strength",
        *ON_TOP,
    )
    ranges = {
        "fs_passive": by_units(Range((1, 10), (1, 3))),
        "passive_friction": ANGLE,
        "lateral_surcharge": of_pressure((0, 500), (0, 30), 20),
    }
    headings = {
        "fs_passive": ("FoS passive", "Passive FS", "Passive factor of safety"),
        "passive_friction": ("Passive wall friction",),
    }
    optional_parts = {"anchor_depth": ()}

    modulus: ClassVar[str]
    """The field that gives the section's modulus, and ..."""
    shear_area: ClassVar[str]
    """... that which gives its area in shear."""

    def faults(self, wall: WallFields) -> Iterator[Fault]:
        if wall.steel_strength is None and (name := next(filter(wall.given, (self.modulus, self.shear_area)), None)):
            yield Fault("steel_strength", f"is required with {name}; give the yield strength of the pile")

    def unlisted(self, wall: WallFields) -> Iterator[str]:
        yield from ("passive_friction", "lateral_surcharge")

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
        reasons = {}
        if not (wall.given(self.modulus) or wall.given(self.shear_area)):
            reasons["steel_strength"] = f"without {self.modulus}"
        if wall.anchor_depth is not None:
            reasons["embedment_method"] = "for an anchored pile, which is on free earth support"
        return reasons

    def idle(self, wall: WallFields) -> dict[str, str]:
        reported = all(layer.kp or not layer.phi for n, layer in enumerate(wall.layers, 1) if in_front(wall, n))
        return {"passive_friction": "where the soil in front has a kp, or no friction"} if reported else {}
