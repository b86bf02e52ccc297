"""The input of a reinforced soil wall: its fill, its layers of reinforcement, and what the method cannot take."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import floor
from typing import Any, Literal

from wallcalc.model.faults import Fault
from wallcalc.model.fields import MOST_LISTED, Model, Positives, number, numbers, other, specs
from wallcalc.model.ranges import Range, by_units, of_length, of_unit_weight
from wallcalc.model.types import WallType
from wallcalc.model.units import Quantity as Q
from wallcalc.model.wall_fields import TOLERANCE, WallFields

CODES = ("aashto_lrfd", "working_stress", "ibc")
REDUCTIONS = ("creep_factor", "damage_factor", "durability_factor")
OF_POLYMER = ("reinforcement_ultimate", *REDUCTIONS, "coverage")
OF_STEEL = ("steel_strength", "reinforcement_pitch", "zinc_thickness", "design_life")
OF_KIND = {
    "geogrid": OF_POLYMER,
    "geotextile": OF_POLYMER,
    "strip": (*OF_STEEL, "strip_width", "strip_thickness", "uniformity"),
    "mat": (*OF_STEEL, "wire_diameter", "wire_count", "wire_spacing", "cross_wire_diameter", "cross_wire_spacing"),
}
SOURCES = {  # of a layer's strength, each with what else it needs
    "reinforcement_ultimate": REDUCTIONS,
    "strip_thickness": ("strip_width", "reinforcement_pitch", "steel_strength"),
    "wire_diameter": ("wire_count", "reinforcement_pitch", "steel_strength"),
}
OWN_METHOD = ("method", "wall_friction", "wedge_force")
ON_THE_FACE = {
    "upstand": "give the height of the fill as the height",
    **dict.fromkeys(("top_vertical", "top_dead", "top_live"), "give it as a strip load on the ground"),
    **dict.fromkeys(
        ("top_horizontal", "top_moment", "wind_pressure", "barrier_load"), "stand it on a footing of its own"
    ),
}
STRENGTH = by_units(Range((1, 3000), (5, 600), "", "lb/ft"), Range((70, 2e5), (350, 4e4), "kN/m or kip/ft"))
WIRE = by_units(Range((2, 30), (3.5, 20), "inches"), Range((0.08, 1.2), (0.14, 0.8), "", "millimetres"))
MESH = by_units(Range((25, 1500), (75, 750), "metres or inches"), Range((1, 60), (3, 30), "feet", "millimetres"))


class Fields(Model):
    reinforced_gamma: float | None = number(
        "Unit weight of reinforced fill", "γ_r", Q.UNIT_WEIGHT, "As compacted.", gt=0
    )
    reinforced_phi: float | None = number(
        "Friction angle of reinforced fill", "φ_r", Q.ANGLE, "The fill has no cohesion.", ge=20, le=45
    )
    reinforcement_kind: Literal["geogrid", "geotextile", "strip", "mat"] | None = other(
        "Kind of reinforcement", "`strip` is ribbed steel, and `mat` a grid of steel wire."
    )
    reinforcement_length: float | None = number("Reinforcement length", "L", Q.LENGTH, "The same in every layer.", gt=0)
    reinforcement_depths: Positives | None = numbers("Reinforcement depths", "z", Q.LENGTH, "From the top down.")
    reinforcement_spacing: float | None = number(
        "Reinforcement spacing", "S_v", Q.LENGTH, "In place of the depths. The lowest layer is half of it up.", gt=0
    )
    reinforcement_strength: Positives | None = numbers(
        "Long-term strength", "T_al", Q.FORCE, "Per unit run of wall. One for all the layers, or one for each."
    )
    reinforcement_ultimate: Positives | None = numbers(
        "Ultimate strength", "T_ult", Q.FORCE, "Of a geosynthetic. With its three factors, it gives the long-term one."
    )
    creep_factor: float | None = number("Factor for creep", "RF_CR", Q.NUMBER, "The maker's.", ge=1)
    damage_factor: float | None = number("Factor for installation damage", "RF_ID", Q.NUMBER, "The maker's.", ge=1)
    durability_factor: float | None = number("Factor for durability", "RF_D", Q.NUMBER, "The maker's.", ge=1)
    coverage: float = number(
        "Coverage", "R_c", Q.NUMBER, "The share of the run that a geosynthetic covers.", 1.0, gt=0, le=1
    )
    connection_strength: Positives | None = numbers(
        "Connection strength", "T_ac", Q.FORCE, "Long-term, per unit run. One for all the layers, or one for each."
    )
    pullout_factor: float | None = number(
        "Pullout factor", "F*", Q.NUMBER, "From tests, in place of the default.", gt=0, le=4
    )
    reinforcement_pitch: Positives | None = numbers(
        "Horizontal spacing", "S_h", Q.LENGTH, "Of strips or mats, from centre to centre."
    )
    strip_width: Positives | None = numbers("Steel strip width", "b", Q.SIZE, "Of one strip.")
    strip_thickness: Positives | None = numbers("Steel strip thickness", "t", Q.SIZE, "Before corrosion.")
    uniformity: float = number(
        "Uniformity of reinforced fill", "U_c", Q.NUMBER, "For the pullout of strips.", 4.0, ge=1, le=500
    )
    wire_diameter: Positives | None = numbers("Wire diameter", "d", Q.SIZE, "Of a mat's long wires, before corrosion.")
    wire_count: Positives | None = numbers("Wires in a mat", "n", Q.NUMBER, "The long wires of one mat.")
    wire_spacing: Positives | None = numbers("Wire spacing", "S_l", Q.SIZE, "Of the long wires.")
    cross_wire_diameter: Positives | None = numbers("Cross wire diameter", "d_t", Q.SIZE, "For pullout.")
    cross_wire_spacing: Positives | None = numbers("Cross wire spacing", "S_t", Q.SIZE, "For pullout.")
    zinc_thickness: float = number(
        "Zinc, in micrometres", "t_z", Q.NUMBER, "On each face of the steel.", 0.0, ge=0, le=300
    )
    design_life: float = number("Design life, in years", "t_d", Q.NUMBER, "For corrosion.", 100.0, gt=0, le=200)


BY_LAYER = tuple(name for name, spec in specs(Fields).items() if spec.is_list and name != "reinforcement_depths")


def depths(wall: WallFields) -> tuple[float, ...]:
    """Of the layers, from the top down. A spacing leaves the top one no deeper than itself."""
    own, height = wall.own(Fields), wall.value("height")
    if own.reinforcement_depths or not (spacing := own.reinforcement_spacing):
        return own.reinforcement_depths or ()
    count = max(floor(height / spacing + 0.5 - 1000 * TOLERANCE), 1)
    found = [round(height - spacing * (n + 0.5), 9) for n in reversed(range(count))]
    return max(found[0], round(spacing / 4, 9)), *found[1:]  # and the top one keeps some fill over it


def _level(line: Sequence[tuple[float, float]], at: float) -> float:
    for (x0, y0), (x1, y1) in pairwise(line):
        if x0 <= at < x1:
            return y0 + (y1 - y0) * (at - x0) / (x1 - x0)
    return line[-1][1]


def is_steel(wall: WallFields) -> bool:
    return wall.own(Fields).reinforcement_kind in ("strip", "mat")


class ReinforcedSoil(WallType):
    title = "Reinforced soil wall"
    noun = "a reinforced soil wall"
    description = "A block of fill with a plumb face, held together by layers of geosynthetic or steel."
    support = "base"
    material = "soil"
    base_parts = ("reinforcement_length",)
    members = ("rupture", "pullout", "connection")
    fields = Fields
    listed_before = {"reinforced_gamma": "layers"}
    shared = (
        "length", "foundation", "max_base_width", "base_friction", "base_friction_angle", "steel_strength",
        "allowable_bearing", "ultimate_bearing", "bearing_pressure", "shear_failure", "max_settlement", "max_tilt",
        "min_fs_sliding", "min_fs_overturning", "min_fs_bearing", "min_fs_global",
    )  # fmt: skip
    required = (
        "reinforced_gamma",
        "reinforced_phi",
        "reinforcement_kind",
        "reinforcement_length",
        "reinforcement_spacing",
    )
    alternatives = {"reinforcement_spacing": "reinforcement_depths"}
    fixable = ("reinforcement_length", "reinforcement_spacing")
    ranges = {
        "reinforced_gamma": of_unit_weight((3, 40), (15, 23)),
        "reinforced_phi": by_units(Range((20, 45), (28, 40))),
        "reinforcement_length": of_length((0.5, 90), (1.5, 24)),
        "reinforcement_depths": of_length((0, 100), (0, 30)),
        "reinforcement_spacing": of_length((0.1, 3), (0.15, 0.9)),
        **dict.fromkeys(("reinforcement_strength", "reinforcement_ultimate", "connection_strength"), STRENGTH),
        **dict.fromkeys(REDUCTIONS, by_units(Range((1, 10), (1.05, 5)))),
        "reinforcement_pitch": of_length((0.1, 6), (0.2, 3)),
        "strip_width": by_units(Range((20, 250), (35, 110), "inches"), Range((0.8, 10), (1.4, 4.5), "", "millimetres")),
        **dict.fromkeys(("strip_thickness", "wire_diameter", "cross_wire_diameter"), WIRE),
        **dict.fromkeys(("wire_spacing", "cross_wire_spacing"), MESH),
        "wire_count": by_units(Range((2, 100), (2, 40))),
        "zinc_thickness": by_units(Range((10, 300), (50, 150), "millimetres or mils")),
    }
    in_words = {
        "zinc_thickness": "thickness of zinc",
        "design_life": "design life",
        "wire_count": "number of wires in a mat",
    }
    headings = {"reinforcement_length": ("Geogrid length",), "reinforcement_spacing": ("Geogrid spacing",)}
    also_called = ("reinforced soil", "reinforced earth", "mechanically stabilized earth")
    pattern = "(mse|reinforced(soil|earth|fill)|mechanicallystabili[sz]edearth)"
    marks = ("reinforcement_kind", "reinforcement_length")

    def levels_ground(self, wall: WallFields) -> bool:
        """FHWA's slope would miss a bank behind the block, so it serves only where the ground stays under it."""
        if not (wall.ground and wall.height and (length := wall.own(Fields).reinforcement_length)):
            return True
        line = [(0.0, 0.0), *wall.ground]
        reach = 2 * wall.height
        gradient = max(_level(line, reach), *(y for x, y in line if x <= reach)) / reach
        return all(y <= _level(line, length) + gradient * (x - length) + TOLERANCE for x, y in line if x > length)

    def settled(self, wall: WallFields) -> dict[str, Any]:
        return {} if wall.given("bearing_pressure") else {"bearing_pressure": "uniform"}

    def section_faults(self, wall: WallFields) -> Iterator[Fault]:
        own, height = wall.own(Fields), wall.height
        if height is None:
            return
        found = depths(wall)
        if own.reinforcement_depths and own.reinforcement_spacing:
            yield Fault("reinforcement_spacing", "is given together with reinforcement_depths; give one of the two")
        elif own.reinforcement_depths and any(lower <= upper for upper, lower in pairwise((*found, height))):
            yield Fault("reinforcement_depths", f"must run from the top down, and be less than the height, {height:g}")
        elif found[-1] >= height or len(found) > MOST_LISTED:
            yield Fault(
                "reinforcement_spacing", f"{own.reinforcement_spacing:g} gives no layers, or over {MOST_LISTED}"
            )
        for name in BY_LAYER:
            if (values := getattr(wall, name)) and len(values) not in (1, len(found)):
                yield Fault(
                    name, f"has {len(values)} values for {len(found)} layers; give one for all, or one for each"
                )

    def faults(self, wall: WallFields) -> Iterator[Fault]:
        own = wall.own(Fields)
        if wall.code not in CODES:
            yield Fault(
                "code", f"{wall.code} has no rules here for {self.noun}; give aashto_lrfd, working_stress or ibc"
            )
        for name, instead in ON_THE_FACE.items():
            if getattr(wall, name):
                yield Fault(name, f"is not covered for {self.noun}; {instead}")
        if wall.state == "at_rest":
            yield Fault("state", f"'at_rest' is not covered for {self.noun}, which is flexible; give active")
        if wall.slope < 0 or any(y < 0 for _, y in wall.ground or ()):
            yield Fault(
                "ground" if wall.ground else "slope", f"falls, which is not covered for {self.noun}; give it level"
            )
        if wall.seismic_pressure and not wall.kh:
            yield Fault("kh", "is required with seismic_pressure, for the inertia that the reinforcement must hold")
        for name, needed in SOURCES.items():
            if wall.given(name) and name in OF_KIND.get(own.reinforcement_kind or "", ()):
                yield from (Fault(each, f"is required with {name}") for each in needed if not wall.given(each))
                if own.reinforcement_strength:
                    yield Fault(name, "is given together with reinforcement_strength; give one of the two")

    def unused(self, wall: WallFields) -> dict[str, str]:
        own = wall.own(Fields)
        reasons = dict.fromkeys(OWN_METHOD, "for reinforced soil, whose thrust follows the slope")
        if not own.reinforcement_ultimate:
            reasons |= dict.fromkeys(REDUCTIONS, "without reinforcement_ultimate")
        if not (own.strip_thickness or own.wire_diameter):
            reasons |= dict.fromkeys(
                ("steel_strength", "zinc_thickness", "design_life"), "without the steel's thickness"
            )
        if own.pullout_factor:
            reasons |= dict.fromkeys(
                ("uniformity", "cross_wire_diameter", "cross_wire_spacing"), "where pullout_factor is given"
            )
        others = {name for names in OF_KIND.values() for name in names} - set(
            OF_KIND[own.reinforcement_kind or "geogrid"]
        )
        return reasons | dict.fromkeys(others, f"with reinforcement of the kind {own.reinforcement_kind}")

    def stand_ins(self, wall: WallFields, metre: float) -> Mapping[str, Any]:
        return {"reinforcement_length": 3 * metre, "reinforcement_spacing": round(0.6 * metre, 2)}


TYPE = ReinforcedSoil()
