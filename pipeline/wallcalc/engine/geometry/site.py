"""The ground around a wall: its layers, water levels and surcharge. Levels are heights y above the underside."""

from dataclasses import dataclass, replace
from math import radians, tan

from wallcalc.codes import Action
from wallcalc.engine.geometry import derived, soils
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.views import Point, Stratum
from wallcalc.model import Fault, Load, Wall, WallError
from wallcalc.model import Quantity as Q
from wallcalc.model.rules import TOLERANCE
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, constant

ENDLESS = 1000.0  # how far out a fall that has no end is carried, in heights of the wall


@dataclass(frozen=True)
class Applied:
    """A line, strip or point load on the ground."""

    number: int
    kind: str
    action: Action
    size: Term  # a force per unit run, a pressure or a force, by `kind`
    offset: Term  # from the top back edge, to the load or its near edge
    width: Term  # ZERO unless it is a strip


@dataclass(slots=True)
class Band:
    """A depth of one soil, wholly above or below the water."""

    top: Term
    bottom: Term
    soil: Soil
    wet: bool
    effective: Term  # unit weight

    @property
    def bulk(self) -> Term:
        return self.soil.gamma_sat if self.wet else self.soil.gamma


@dataclass(slots=True)
class Site:
    wall: Wall
    height: Term  # of the top of the wall
    fill: Term  # the level of the ground behind, at the wall
    embedment: Term
    soils: tuple[Soil, ...]
    gamma_w: Term
    water: Term | None
    front_water: Term | None
    surcharge: Term  # variable and permanent together
    loads: tuple[Applied, ...]
    pushed: Term  # the horizontal force on a trial wedge
    delta: Term  # wall friction
    foundation: Soil | None
    key_foot: Term  # the level of the foot of a shear key, below the underside; else ZERO
    mound: Term = ZERO  # the part of `surcharge` that stands for broken ground behind a pile

    @property
    def in_front(self) -> "Site":
        """The site as seen in front of the wall. A base stands in its foundation soil, but a pile in the layers."""
        return self if self.wall.is_embedded else self.below

    @property
    def below(self) -> "Site":
        """The site as seen under the wall: all foundation soil, where there is one."""
        return self if self.foundation is None else replace(self, soils=(self.foundation,))

    @property
    def higher_water(self) -> Term | None:
        """The higher of the water levels on the two sides."""
        levels = [level for level in (self.water, self.front_water) if level is not None]
        return max(levels, key=lambda level: level.value, default=None)

    def bands(self, top: Term, bottom: Term, water: Term | None) -> list[Band]:
        """The bands between two levels, top down. Levels that differ only by rounding are one level."""
        cuts = [soil.bottom for soil in self.soils if soil.bottom is not None]
        if water is not None:
            cuts = sorted([*cuts, water], key=lambda cut: -cut.value)
        found = []
        for level in cuts:
            if above(top, level) and above(level, bottom):
                found.append(self._band(top, level, water))
                top = level
        if above(top, bottom):
            found.append(self._band(top, bottom, water))
        return found

    def _band(self, top: Term, bottom: Term, water: Term | None) -> Band:
        middle = (top.value + bottom.value) / 2
        soil = next(soil for soil in self.soils if soil.bottom is None or soil.bottom.value < middle)
        if water is None or water.value < middle:
            return Band(top, bottom, soil, False, soil.gamma)
        if soil.gamma_sat.value <= self.gamma_w.value:
            message = (
                f"{soil.gamma_sat.value:g} is no heavier than water, and the layer is submerged; "
                f"give the saturated weight, more than {self.gamma_w.value:g}"
            )
            raise WallError(Fault(soil.field("gamma_sat"), message))
        return Band(top, bottom, soil, True, soil.gamma_sat - self.gamma_w)

    @property
    def strata(self) -> tuple[Stratum, ...]:
        return tuple(soil.stratum for soil in self.soils)


def above(upper: Term, lower: Term) -> bool:
    return upper.value > lower.value + TOLERANCE


def level_of(level: Term | None) -> float | None:
    return None if level is None else level.value


def survey(sheet: Sheet, wall: Wall) -> Site:
    """Work out the heights, levels, unit weights and strengths that the input implies."""
    derived.show(sheet, wall)
    height, embedment = given(wall, "height"), or_zero(wall, "embedment")
    height = Term(height.value, height.symbol, Q.LENGTH) if wall.is_calculated("height") else height
    gamma_w = given(wall, "gamma_w")
    fill = sheet.name("H_f", height - or_zero(wall, "upstand"), Q.LENGTH, "Level of the fill")
    layers = tuple(soils.layers(sheet, wall, fill, gamma_w))
    foundation = soils.foundation(sheet, wall, gamma_w)
    water, front_water = (
        None
        if getattr(wall, name) is None
        else sheet.name(symbol, height - or_zero(wall, name), Q.LENGTH, f"Level of water {side}")
        for name, symbol, side in (("water_depth", "y_w", "behind"), ("front_water_depth", "y_wf", "in front"))
    )
    mound = _mound(sheet, wall, layers[0])
    loads = or_zero(wall, "dead_surcharge") + or_zero(wall, "surcharge") + mound
    surcharge = sheet.name("q", loads, Q.PRESSURE, "Surcharge")
    return Site(
        wall,
        height,
        fill,
        embedment,
        layers,
        gamma_w,
        water,
        front_water,
        surcharge,
        loads=tuple(_applied(number, load) for number, load in enumerate(wall.loads or (), 1)),
        pushed=or_zero(wall, "wedge_force"),
        delta=ZERO if wall.method == "rankine" and wall.ground else or_zero(wall, "wall_friction"),
        foundation=foundation,
        key_foot=-or_zero(wall, "key_depth") if wall.has_base else ZERO,
        mound=mound,
    )


def _mound(sheet: Sheet, wall: Wall, soil: Soil) -> Term:
    """A pile's length varies, so it has no one trial wedge. Its broken ground is taken at its highest throughout."""
    if not wall.is_embedded or not (rise := max((y for _, y in wall.ground or ()), default=0.0)):
        return ZERO
    return sheet.step("q_m", soil.gamma * constant(rise), Q.PRESSURE, "Ground above the fill, at its highest")


def _applied(number: int, load: Load) -> Applied:
    suffix = f"L{number}"
    size = given(load, "pressure" if load.kind == "strip" else "force", suffix)
    if load.kind == "point":
        size = Term(size.value, size.symbol, Q.POINT_FORCE, exact=True)
    width = given(load, "width", suffix) if load.kind == "strip" else ZERO
    action = Action.PERMANENT if load.action == "permanent" else Action.VARIABLE
    return Applied(number, load.kind, action, size, or_zero(load, "offset", suffix), width)


def ground_ahead(wall: Wall, level: float) -> tuple[Point, ...]:
    """The corners of ground that falls away in front from this level, left to right. Level ground has none."""
    if wall.toe_slope <= 0:
        return ()
    gradient = tan(radians(wall.toe_slope))
    drop = wall.toe_drop or ENDLESS * wall.value("height") * gradient
    return (-wall.toe_bench - drop / gradient, level - drop), (-wall.toe_bench, level)
