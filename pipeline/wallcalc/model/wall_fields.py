"""The fields that several types of wall share. A type declares its own in its folder of `walls/`."""

import builtins
from collections.abc import Iterator
from typing import Annotated, Literal, TypeVar, cast

from pydantic import Strict

from wallcalc.model import dimensions, types
from wallcalc.model.fields import Line, Model, Paragraphs, number, other
from wallcalc.model.load import Duration, Load
from wallcalc.model.project import Project
from wallcalc.model.soil import Foundation, Layer
from wallcalc.model.units import Quantity as Q
from wallcalc.model.units import Units

Own = TypeVar("Own", bound=Model)
Number = Annotated[float, Strict()]
CodeName = Literal["working_stress", "is456", "ibc", "aashto_lrfd", "ec7_da1", "ec7_da2", "ec7_da3"]


FIXABLE = ("height", "embedment", "retained_height", "base_width", *types.KEY, "anchor_depth")
MOST_LAYERS = 50
MOST_POINTS = 100
MOST_LOADS = 20
TOLERANCE = 1e-9  # lengths closer than this differ only by rounding


class WallFields(Model):
    id: Line = other("Wall", "Required and unique. Kept as typed.", ..., min_length=1)
    title: Line | None = other("Title", "A description, printed beside the id.")
    chainage: Line | None = other("Chainage", "Where along the route the wall stands.")
    revision: Line | None = other("Revision", "The firm's label, such as P01. Default: that of the project.")
    previous_id: Line | None = other("Previous id", "The id before the wall was renamed, so that it keeps its history.")
    notes: Paragraphs | None = other("Notes", "Printed with the input.")
    remarks: dict[Line, Paragraphs] | None = other("Remarks", "Further text by heading, printed with the input.")
    project: Project = other("Project", "The project block.", Project())

    type: str = other("Type", "`pressure` gives the thrust only.", ...)
    units: Units = other("Units", "The system of every number of this wall.", "si")
    code: CodeName = other("Design basis", "The combinations and limits that the wall is held to.", "working_stress")
    national_annex: Literal["uk"] | None = other("National annex", "To the Eurocodes. Default: the recommended values.")
    factors: dict[Line, Number] | None = other("Factors", "Values that override the code's, by name.", max_length=100)
    state: Literal["active", "at_rest", "passive"] = other("Soil state", "`passive` is for `pressure` only.", "active")
    stem_state: Literal["active", "at_rest"] | None = other(
        "Soil state for stem", "`at_rest` designs the stem so, while stability stays active."
    )
    method: Literal["rankine", "coulomb", "trial_wedge"] = other("Method", "The earth-pressure theory.", "rankine")

    height: float | None = number("Height", "H", Q.LENGTH, "From the top of the wall to its underside.", gt=0)
    embedment: float | None = number(
        "Embedment",
        "D",
        Q.LENGTH,
        "From the underside up to the ground in front. Default 0; designed for a pile.",
        ge=0,
    )
    retained_height: float | None = number(
        "Retained height",
        "H_r",
        Q.LENGTH,
        "From the ground in front up to the fill. With `embedment` and any `upstand`, it adds up to `height`.",
        ge=0,
    )
    upstand: float = number(
        "Upstand",
        "h_u",
        Q.LENGTH,
        "The part of `height` above the fill. Layers and loads start at the fill.",
        0.0,
        ge=0,
    )
    top_level: float | None = number("Level of top", "L_top", Q.LENGTH, "The elevation of the top of the wall.")
    base_level: float | None = number(
        "Level of underside", "L_und", Q.LENGTH, "The elevation of the base's underside, or of a pile's tip."
    )
    front_level: float | None = number("Level of ground in front", "L_front", Q.LENGTH, "Its elevation at the wall.")
    fill_level: float | None = number(
        "Level of fill", "L_fill", Q.LENGTH, "Its elevation at the wall. Below the top, it gives the `upstand`."
    )
    length: float | None = number("Length of wall", "L_w", Q.LENGTH, "Along the wall, for quantities.", gt=0)
    base_width: float | None = number(
        "Base width", "B", Q.LENGTH, "From toe to heel. With two of toe, stem and heel, it gives the third.", gt=0
    )
    key_depth: float = number("Key depth", "d_k", Q.LENGTH, "Of a shear key, below the underside.", 0.0, ge=0)
    key_width: float | None = number("Key width", "b_k", Q.LENGTH, "Default: `stem_bottom`, on a cantilever.", gt=0)
    key_offset: float | None = number(
        "Key offset", "x_k", Q.LENGTH, "From the toe to the key's front. Default: `toe_width`, or 0.", ge=0
    )
    anchor_depth: float | None = number(
        "Anchor depth", "d_a", Q.LENGTH, "Of a pile, down from its top. Not given means a cantilever.", ge=0
    )
    seepage: bool = other(
        "Seepage round the tip tried", "Beside hydrostatic water. No suits a pile that cuts it off.", True, strict=True
    )
    wall_gamma: float | None = number("Unit weight of wall", "γ_c", Q.UNIT_WEIGHT, "Default 24, or 150 in US.", gt=0)

    layers: tuple[Layer, ...] = other(
        "Soil", "Horizontal layers, down from the surface of the fill.", ..., min_length=1, max_length=MOST_LAYERS
    )
    foundation: Foundation | None = other(
        "Foundation soil", "The soil under the wall and in front of it, or below the tip of a pile."
    )
    slope: float = number(
        "Backfill slope", "β", Q.ANGLE, "Rising from the top back edge; negative if it falls.", 0.0, ge=-60, le=60
    )
    ground: tuple[tuple[Number, Number], ...] | None = other(
        "Ground line",
        "Points `[x, y]` from the top back edge, level after the last. It brings in the trial wedge.",
        max_length=MOST_POINTS,
    )
    toe_slope: float = number(
        "Fall of ground in front", "β_f", Q.ANGLE, "Positive where it falls away from the wall.", 0.0, ge=-60, le=60
    )
    toe_bench: float = number(
        "Bench in front", "b_bench", Q.LENGTH, "The level width from the toe to the fall.", 0.0, ge=0
    )
    toe_drop: float | None = number(
        "Height of fall in front", "h_fall", Q.LENGTH, "Down to level ground. Not given, the fall has no end.", gt=0
    )
    passive_ignored: float = number(
        "Depth ignored in front",
        "d_ign",
        Q.LENGTH,
        "Of soil that is taken as absent wherever it would help.",
        0.0,
        ge=0,
    )
    wall_friction: float = number("Wall friction", "δ", Q.ANGLE, "For `coulomb` and `trial_wedge`.", 0.0, ge=0, le=45)
    strength_factor: float = number(
        "Strength factor", "F_m", Q.NUMBER, "Divides `c`, and `tan_phi` or `phi`, in the earth pressures.", 1.0, ge=1
    )
    strength_factor_on: Literal["tan_phi", "phi"] = other(
        "Strength factor on", "What `strength_factor` divides.", "tan_phi"
    )
    textbook_pressures: bool = other(
        "Textbook pressures", "Make no allowance where a formula or a missing value is unsafe.", False, strict=True
    )
    soils_report: bool = other(
        "Soil is from a report", "Under `ibc`, it then replaces the least loads of Table 1610.1.", False, strict=True
    )

    water_depth: float | None = number(
        "Water depth behind", "d_w", Q.LENGTH, "Down from the top of the wall. Not given means dry.", ge=0
    )
    front_water_depth: float | None = number(
        "Water depth in front", "d_wf", Q.LENGTH, "Down from the top of the wall. Not given means dry.", ge=0
    )
    gamma_w: float | None = number("Unit weight of water", "γ_w", Q.UNIT_WEIGHT, "Default 9.81, or 62.4 in US.", gt=0)
    crack_water: bool = other("Tension crack flooded", "The tension crack is full of water.", False, strict=True)
    min_fluid_pressure: float | None = number(
        "Minimum fluid pressure",
        "γ_min",
        Q.FLUID_PRESSURE,
        "Per unit depth: the least that cohesion leaves of the design pressure. Default 5, or 30 in US; 0 for none.",
        ge=0,
    )

    surcharge: float = number("Variable surcharge", "q_Q", Q.PRESSURE, "Uniform, per plan area.", 0.0, ge=0)
    dead_surcharge: float = number("Permanent surcharge", "q_G", Q.PRESSURE, "Uniform, per plan area.", 0.0, ge=0)
    toe_surcharge: float = number(
        "Surcharge in front", "q_T", Q.PRESSURE, "Variable, on the ground over the toe. It never helps.", 0.0, ge=0
    )
    compaction_load: float = number(
        "Compaction line load",
        "Q_c",
        Q.FORCE,
        "The roller's weight per unit width. It counts for the members.",
        0.0,
        ge=0,
    )
    compaction_vibration: float = number(
        "Vibration of roller", "Q_v", Q.FORCE, "A vibrating roller's centrifugal force per unit width.", 0.0, ge=0
    )
    wedge_force: float = number("Force on wedge", "Q", Q.FORCE, "Horizontal, towards the wall.", 0.0, ge=0)
    loads: tuple[Load, ...] | None = other("Loads", "Line, strip and point loads on the ground.", max_length=MOST_LOADS)
    top_vertical: float = number("Vertical load on top", "V_t", Q.FORCE, "Downwards; negative if it lifts.", 0.0)
    top_vertical_action: Duration = other("Vertical load on top is", "A variable load never helps.", "permanent")
    top_dead: float = number("Dead load on top", "V_D", Q.FORCE, "Permanent and downwards.", 0.0, ge=0)
    top_live: float = number("Live load on top", "V_L", Q.FORCE, "Variable and downwards.", 0.0, ge=0)
    top_eccentricity: float = number(
        "Eccentricity on top",
        "e_t",
        Q.LENGTH,
        "Of the vertical loads, from the middle of the top towards the toe.",
        0.0,
    )
    top_horizontal: float = number("Horizontal load on top", "H_t", Q.FORCE, "Outwards, at the top.", 0.0)
    top_moment: float = number("Moment on top", "M_t", Q.MOMENT, "Positive where it overturns.", 0.0)
    top_lateral_action: Duration = other(
        "Lateral loads on top are", "Of `top_horizontal` and `top_moment`.", "variable"
    )
    wind_pressure: float = number(
        "Wind pressure",
        "q_W",
        Q.PRESSURE,
        "Net, on the upstand and the fence, as the wall's code defines it.",
        0.0,
        ge=0,
    )
    fence_height: float = number(
        "Fence height", "h_fence", Q.LENGTH, "Above the top of the wall. It is solid.", 0.0, ge=0
    )
    barrier_load: float = number(
        "Barrier load",
        "F_B",
        Q.POINT_FORCE,
        "A vehicle's whole static force, outwards. It has its own case.",
        0.0,
        ge=0,
    )
    barrier_height: float | None = number(
        "Height of barrier load", "h_B", Q.LENGTH, "Above the fill. It is required with `barrier_load`.", ge=0
    )
    barrier_length: float | None = number(
        "Length of barrier load", "l_B", Q.LENGTH, "Along the wall, where it strikes. Default 0.3 m or 1 ft.", gt=0
    )
    barrier_at_joint: bool = other(
        "Barrier load at a joint", "It spreads down at 45°: one way at a joint or an end, else both.", True, strict=True
    )
    seismic_pressure: float = number(
        "Seismic pressure",
        "γ_E",
        Q.FLUID_PRESSURE,
        "The 20 of a soils report's “20H”. It replaces the calculated increment of thrust.",
        0.0,
        ge=0,
    )
    seismic_shape: Literal["uniform", "triangle", "inverted"] | None = other(
        "Shape of seismic pressure", "Required with `seismic_pressure`, which gives a triangle's peak."
    )
    kh: float = number("Horizontal seismic coefficient", "k_h", Q.NUMBER, "A fraction of gravity.", 0.0, ge=0, lt=1)
    kv: float = number(
        "Vertical seismic coefficient",
        "k_v",
        Q.NUMBER,
        "Positive where it lightens the soil. Default 0, or half of `kh` under Eurocode 7.",
        0.0,
        gt=-1,
        lt=1,
    )

    base_friction: float | None = number("Base friction", "μ", Q.NUMBER, "The coefficient under the base.", ge=0)
    base_friction_angle: float | None = number(
        "Base friction angle", "δ_b", Q.ANGLE, "In place of `base_friction`.", ge=0, le=60
    )
    base_adhesion: float = number("Base adhesion", "c_b", Q.PRESSURE, "Acts on the width in contact.", 0.0, ge=0)
    passive_fraction: float = number(
        "Passive share counted", "f_p", Q.NUMBER, "Of the passive resistance, against sliding.", 0.0, ge=0, le=1
    )
    passive_pressure: float | None = number(
        "Passive pressure",
        "γ_p",
        Q.FLUID_PRESSURE,
        "From a soils report: in front, per unit depth. It makes `passive_fraction` default to 1.",
        gt=0,
    )
    toe_soil: bool = other(
        "Soil over toe counted",
        "Yes counts its weight always, and no never. Not given, it counts where it does harm.",
        False,
        strict=True,
    )
    allowable_bearing: float | None = number(
        "Allowable bearing", "q_all", Q.PRESSURE, "Held against the unfactored base pressure.", gt=0
    )
    ultimate_bearing: float | None = number(
        "Ultimate bearing", "q_ult", Q.PRESSURE, "The nominal resistance, before the code's factor.", gt=0
    )
    bearing_pressure: Literal["peak", "uniform"] = other(
        "Base pressure compared", "`uniform` is V/B′, where the soils report means that.", "peak"
    )
    shear_failure: Literal["by_code", "general", "local"] = other(
        "Shear failure in bearing",
        "`local` suits loose soil. `by_code` is general, but goes by φ under `is456`.",
        "by_code",
    )
    min_fs_sliding: float | None = number("Least factor, sliding", "F_s,req", Q.NUMBER, "Overrides the code.", ge=1)
    min_fs_overturning: float | None = number(
        "Least factor, overturning", "F_o,req", Q.NUMBER, "Overrides the code.", ge=1
    )
    min_fs_bearing: float | None = number("Least factor, bearing", "F_b,req", Q.NUMBER, "Overrides the code.", ge=1)
    min_fs_global: float | None = number("Least factor, global", "F_g,req", Q.NUMBER, "Overrides the code.", ge=1)

    max_settlement: float | None = number(
        "Greatest settlement",
        "s_lim",
        Q.SIZE,
        "Elastic, where the foundation has a modulus. Default 25 mm or 1 in.",
        gt=0,
    )
    max_tilt: float = number("Greatest tilt", "θ_lim", Q.NUMBER, "Of the base, as a gradient.", 0.01, gt=0, le=0.1)
    concrete_strength: float | None = number(
        "Concrete strength", "f_c", Q.STRESS, "As the code defines it: by cube under `is456`, else by cylinder.", gt=0
    )
    steel_strength: float | None = number("Steel strength", "f_y", Q.STRESS, "Specified or characteristic yield.", gt=0)
    cover: float | None = number(
        "Cover",
        "c_c",
        Q.SIZE,
        "Clear, to the main bars of the stem and the top of the base. Default 50 mm or 2 in.",
        gt=0,
    )
    base_cover: float | None = number(
        "Cover, underside",
        "c_c",
        Q.SIZE,
        "Clear, under the base and round a key. Default the greater of `cover` and 75 mm or 3 in.",
        gt=0,
    )

    exposure_class: Line | None = other(
        "Exposure class",
        "In the code's words, such as `XC4, XD1`, `severe`, `C2` or `coastal`.",
    )
    fixed: tuple[str, ...] | None = other("Fixed dimensions", "Those that `size` must leave as given.")
    max_base_width: float | None = number("Greatest base width", "B_max", Q.LENGTH, "A bound for `size`.", gt=0)

    @property
    def kind(self) -> types.WallType:
        return types.every()[self.type]

    def own(self, fields: builtins.type[Own]) -> Own:
        """This wall, seen as the fields of its type. Every wall has the fields of every type."""
        return cast("Own", self)

    @property
    def has_base(self) -> bool:
        return self.kind.support == "base"

    @property
    def is_embedded(self) -> bool:
        """Whether the wall is held by its depth in the ground, as a pile is."""
        return self.kind.support == "embedment"

    @property
    def is_checked(self) -> bool:
        """False for a bare face, which has only its pressures worked."""
        return self.kind.support != "none"

    @property
    def theory(self) -> str:
        """The earth-pressure theory in force. Broken ground has no formula, so it goes to the trial wedge."""
        if self.state == "at_rest":
            return "at_rest"
        wedged = not self.is_embedded and not self.kind.levels_ground(self)
        if self.ground and wedged and not any(map(self.reports_pressure, self.layers)):
            return "trial_wedge"
        return self.method

    def reports_pressure(self, layer: Layer) -> bool:
        """Whether a soils report gives this layer's active or passive pressure on the back of the wall."""
        return bool(layer.kp if self.state == "passive" else layer.ka or layer.fluid_pressure)

    @property
    def members_at_rest(self) -> bool:
        """Whether the members take the soil's pressure at rest into account, whatever the wall's own state."""
        if not all(getattr(self, name) for name in self.kind.strengths) and self.kind.support == "base":
            return False
        asked = {"stem_state": self.stem_state == "at_rest", "compaction_load": self.compaction_load}
        return any(value and name in self.kind.shared for name, value in asked.items())

    @property
    def is_shaken(self) -> bool:
        return bool(self.kh or self.kv or self.seismic_pressure)

    @property
    def fill_height(self) -> float:
        """From the underside up to the fill."""
        return (self.height or 0.0) - self.upstand

    @property
    def exposed_height(self) -> float:
        """From the ground in front up to the top of the wall."""
        return self.value("retained_height") + self.upstand

    @property
    def reports_passive(self) -> bool:
        """Whether `passive_pressure` stands in for the strength of the soil in front."""
        return self.has_base and self.passive_pressure is not None

    @property
    def designs_embedment(self) -> bool:
        """A pile that gives only its retained height. Its `embedment` then holds 0, and its `height` that height."""
        return self.is_embedded and not (self.stated("embedment") or self.stated("height"))

    @property
    def given_dimensions(self) -> dict[str, float]:
        """The levels and dimensions that were given, of those that place this type of wall, and any upstand."""
        given = filter(self.model_fields_set.__contains__, dimensions.of_type(self.type))
        values = {name: value for name in given if (value := getattr(self, name)) is not None}
        values |= {name: v for name, v in self.kind.implied(self).items() if not dimensions.chain(name, values)}
        return dimensions.with_upstand(values, self.units)

    def stated(self, name: str) -> bool:
        """Whether this dimension is given, or follows from those that are without the help of a default."""
        return self.given(name) or dimensions.chain(name, self.given_dimensions) is not None

    def is_calculated(self, name: str) -> bool:
        """Whether this is a height that the section gives to more places than anyone types. It prints rounded."""
        follows = self.kind.gives_height and name in ("height", "retained_height")
        return follows and abs(self.value(name) - round(self.value(name), 4)) > TOLERANCE

    @property
    def overall_width(self) -> float:
        """From toe to heel, of a wall that has a base."""
        return sum(map(self.value, self.kind.base_parts))

    def parts(self) -> Iterator[tuple[str, Model]]:
        """The wall, its soils, its loads and the items of its own lists, each with the start of its flat names."""
        yield "", self
        yield from ((f"layer{number}_", layer) for number, layer in enumerate(self.layers, 1))
        if self.foundation:
            yield "foundation_", self.foundation
        for group in ("loads", *self.kind.groups):
            yield from ((f"{group[:-1]}{number}_", each) for number, each in enumerate(getattr(self, group) or (), 1))

    def value(self, name: str) -> float:
        """A number that this wall is known to have."""
        value = getattr(self, name)
        if value is None:
            raise LookupError(f"a {self.type} wall has no {name}")
        return float(value)
