"""The ultimate bearing capacity of a soil under a strip, with level or falling ground in front."""

from dataclasses import dataclass, replace
from typing import Protocol

from wallcalc.codes import bearing
from wallcalc.codes.bearing import LOCAL_SHEAR, METHODS, NONE, Factors, Method, Strip, Write
from wallcalc.codes.code import BearingMethod
from wallcalc.engine.geometry import beneath
from wallcalc.engine.geometry.site import Band, Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import given, subscripted
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet, Source
from wallcalc.sheet.term import HALF, ONE, PI, ZERO, Term, arctan, constant, greatest, tan, total

LEAST_FRICTION = 1e-6  # degrees; below it, rounding swamps (N_q − 1)/tan φ
LOOSE, DENSE = 28, 36  # degrees: the friction angles up to which shear is local, and from which it is general
SETBACK = 6  # widths of the base, beyond which a fall in the ground has no effect
TOO_INCLINED = "the load is too inclined for the foundation soil"
SHEARS = "the horizontal load shears the undrained soil under the base"
NO_STRENGTH = "the foundation soil has no strength"


class Step(Protocol):
    def __call__(
        self, symbol: str, term: Term, quantity: Q, description: str, source: Source | None = None
    ) -> Term: ...


@dataclass(frozen=True)
class Capacity:
    condition: str  # "drained" or "undrained"
    pressure: Term  # the demand on the effective width: effective stress when drained, total when undrained
    ultimate: Term  # before any factor; gross, but for the soil between the base and a deeper layer
    reason: str = ""  # why `ultimate` is 0


@dataclass(frozen=True)
class _Bed:
    """The soil that bears, and what lies over it in front."""

    ground: Site
    soil: Soil
    embedment: Term
    level: Term  # the level at which the soil is loaded, above the underside of the base


def allows_for_local_shear(site: Site, method: BearingMethod, soil: Soil) -> bool:
    asked, phi = site.wall.shear_failure, soil.phi.value
    by_code = asked == "by_code" and METHODS[method].local_shear and phi < DENSE
    return phi > LEAST_FRICTION and (asked == "local" or by_code)


def ultimate(
    sheet: Sheet,
    site: Site,
    method: BearingMethod,
    width: Term,
    effective: Term,
    vertical: Term,
    horizontal: Term,
    uplift: Term,
    layer: Soil | None = None,
    local: bool = False,
) -> list[Capacity]:
    """One capacity for each condition that the foundation has strengths for. `effective` and `vertical` are positive.

    `vertical` is net of `uplift`. A horizontal load counts the same in either direction. With `layer`, the capacity
    is that layer's, under the load spread down to it. With `local`, the drained one allows for local shear.
    """
    soil = layer or site.foundation
    if soil is None:
        return []
    bed = _Bed(site.in_front, soil, site.embedment if above(site.embedment, ZERO) else ZERO, ZERO)
    depth = bed.embedment
    if layer and (level := beneath.top_of(site, layer)) is not ZERO:
        bed = replace(bed, ground=beneath.column(site), level=level)
        sheet.note("The load spreads at 2 down to 1 across, and the whole horizontal load goes with it.")
        z = sheet.step("z", abs(level), Q.LENGTH, f"Depth of {layer.name} below base")
        width = sheet.step("B_z", width + z, Q.LENGTH, "Width at that depth")
        effective = sheet.step("B′_z", effective + z, Q.LENGTH, "Effective width there")
        depth = sheet.name("D_z", depth + z, Q.LENGTH, "Depth below ground in front")
    horizontal = abs(horizontal) if horizontal.value < 0 else horizontal if horizontal.value else ZERO
    strip = Strip(width, effective, depth, vertical, horizontal, soil.phi, soil.c if soil.c.value else ZERO, ZERO)
    rules, has_friction = METHODS[method], soil.phi.value > LEAST_FRICTION
    found = [_drained(sheet, bed, rules, strip, local)] if has_friction else []
    if strengths := [each for each in (None if has_friction else soil.c, soil.cu) if each is not None]:
        c = min(strengths, key=lambda strength: strength.value)
        found.append(
            _undrained(sheet, bed, rules, replace(strip, vertical=vertical + uplift, phi=ZERO, c=c, n_c=PI + 2))
        )
    return found


def _drained(sheet: Sheet, bed: _Bed, rules: Method, strip: Strip, local: bool) -> Capacity:
    """In effective stress. Any soil between the base and a deeper layer loads that layer, and uses up some capacity."""
    pressure = sheet.step("q′_v", strip.vertical / strip.effective, Q.PRESSURE, "Pressure on effective width")
    between = sheet.name(
        "σ′_z", _overburden(bed.ground, rules, ZERO, bed.level), Q.PRESSURE, "Soil between base and layer"
    )
    if between is not ZERO:
        load = sheet.step("V_z", strip.vertical + between * strip.effective, Q.FORCE, "Vertical load on the layer")
        strip = replace(strip, vertical=load)
    capacity = _general_shear(sheet.step, bed, rules, strip)
    if local:
        capacity = _local_shear(sheet, bed, rules, strip, capacity)
    reason = "" if capacity.value else TOO_INCLINED
    if between is not ZERO:
        net = capacity - between if capacity.value > between.value else greatest(capacity - between, constant(0))
        capacity = sheet.step("q′_net", net, Q.PRESSURE, "Capacity left for the wall")
    return Capacity("drained", pressure, capacity, reason)


def _local_shear(sheet: Sheet, bed: _Bed, rules: Method, strip: Strip, general: Term) -> Term:
    """The same equation with Terzaghi's reduced strengths, 0.67 tan φ and 2c/3. `general` is the unreduced capacity."""

    def write(symbol: str, term: Term, quantity: Q, description: str, source: Source | None = None) -> Term:
        return sheet.step(
            subscripted(symbol, "L"),
            term,
            quantity,
            description,
            source if source is bearing.FALLING_GROUND else source and LOCAL_SHEAR,
        )

    asked = bed.ground.wall.shear_failure == "local"
    sheet.note(
        "That is general shear. Local shear follows, as the input asks."
        if asked
        else f"That is general shear. With no density given, shear is taken as local up to `φ` = {LOOSE}°, "
        f"and as general only from {DENSE}°. For a soil known to be dense, the input may ask for general shear."
    )
    phi = write("φ", arctan(0.67 * tan(strip.phi)), Q.ANGLE, "Friction in local shear", LOCAL_SHEAR)
    c = ZERO if strip.c is ZERO else write("c", 2 * strip.c / 3, Q.PRESSURE, "Cohesion in local shear")
    capacity = _general_shear(write, bed, rules, replace(strip, phi=phi, c=c))
    if not asked and strip.phi.value > LOOSE:
        loose, dense = constant(LOOSE, Q.ANGLE), constant(DENSE, Q.ANGLE)
        capacity += (general - capacity) * (strip.phi - loose) / (dense - loose)
        capacity = sheet.step("q′_ult,m", capacity, Q.PRESSURE, "Between local and general")
    return capacity


def _general_shear(write: Step, bed: _Bed, rules: Method, strip: Strip) -> Term:
    """The drained capacity, with each of its factors printed. The higher water table counts, in front or behind."""

    def name(symbol: str, term: Term, quantity: Q, description: str) -> Term:
        return write(symbol, term, quantity, description) if term.op else term

    n_q = write("N_q", bearing.reissner_n_q(strip.phi), Q.NUMBER, "Bearing factor, overburden", rules.reference)
    if strip.c is not ZERO:
        strip = replace(
            strip, n_c=write("N_c", bearing.prandtl_n_c(n_q, strip.phi), Q.NUMBER, "Bearing factor, cohesion")
        )
    n_gamma = write("N_γ", rules.n_gamma(n_q, strip.phi), Q.NUMBER, "Bearing factor, weight")
    inclination = _inclination(write, rules, strip)
    if inclination is None:
        return write("q′_ult", constant(0), Q.PRESSURE, "The load is too inclined")
    if (near := _nearness(write, bed, strip)) is None:
        depth = _depth(write, rules, strip)
    else:
        g_q = _ground_factor(write, bed, near)
        depth = bearing.cohesion_factor(write, "g_c", g_q, strip, "Falling ground, cohesion"), g_q, g_q
    overburden = _overburden(bed.ground, rules, bed.embedment, bed.level)
    overburden = name("q′_0", overburden, Q.PRESSURE, "Effective overburden")
    gamma = name("γ_e", _unit_weight(bed, rules, strip), Q.UNIT_WEIGHT, "Unit weight below the base")
    capacity = bearing.drained_capacity(
        strip, overburden, gamma, (strip.n_c, n_q, n_gamma), depth, inclination, rules.net
    )
    if capacity.value <= 0:
        capacity = capacity if capacity is ZERO else greatest(capacity, constant(0))
    return write("q′_ult", capacity, Q.PRESSURE, "Drained capacity", rules.reference)


def _undrained(sheet: Sheet, bed: _Bed, rules: Method, strip: Strip) -> Capacity:
    """In total stress. Water then adds to the overburden, so only the water in front is counted."""
    pressure = sheet.step("q_v", strip.vertical / strip.effective, Q.PRESSURE, "Total pressure, undrained")
    if bed.level is not ZERO:
        sheet.note("The soil between the base and the layer adds the same to load and capacity, and is left out.")
    if strip.horizontal.value > strip.effective.value * strip.c.value:
        sheet.step("H_max", strip.effective * strip.c, Q.FORCE, "Greatest horizontal load")
        nothing = sheet.step("q_ult", constant(0), Q.PRESSURE, "The load is too inclined")
        return Capacity("undrained", pressure, nothing, SHEARS)

    def write(symbol: str, term: Term, quantity: Q, description: str, source: Source | None = None) -> Term:
        return sheet.step(symbol + ("u" if bed.soil.cu else ""), term, quantity, description, source)

    i_c = (_inclination(write, rules, strip) or NONE)[0]
    d_c = g_q = ONE
    if (near := _nearness(write, bed, strip)) is not None:
        loss = near * bearing.undrained_ground_loss(given(bed.ground.wall, "toe_slope"))
        i_c -= write("g′_c", loss, Q.NUMBER, "Falling ground, loss")
        g_q = _ground_factor(write, bed, near)
    elif strip.c.value:
        d_c = _depth(write, rules, strip)[0]
    ground, water = bed.ground, bed.ground.front_water
    overburden = total(band.bulk * (band.top - band.bottom) for band in ground.bands(bed.embedment, ZERO, water))
    if water is not None and above(water, bed.embedment):
        overburden += ground.gamma_w * (water - bed.embedment)
    overburden = sheet.name("q_0", overburden, Q.PRESSURE, "Total overburden")
    result = sheet.step(
        "q_ult",
        bearing.undrained_capacity(strip, g_q * overburden, d_c, i_c),
        Q.PRESSURE,
        "Undrained capacity",
        rules.reference,
    )
    return Capacity("undrained", pressure, result, "" if result.value else NO_STRENGTH)


def _nearness(write: Write, bed: _Bed, strip: Strip) -> Term | None:
    """How much of a fall in front counts: all of it at the crest, and none from six widths back. Then it is None.

    Beside a fall, the ground factors take the place of the depth factors.
    """
    wall = bed.ground.wall
    if wall.toe_slope <= 0 or wall.toe_bench >= SETBACK * strip.width.value:
        return None
    if not wall.toe_bench:
        return ONE
    return write("r_b", 1 - given(wall, "toe_bench") / (SETBACK * strip.width), Q.NUMBER, "Nearness to the fall")


def _ground_factor(write: Step, bed: _Bed, near: Term) -> Term:
    factor = bearing.hansen_ground(given(bed.ground.wall, "toe_slope"))
    factor = factor if near is ONE else 1 - near * (1 - factor)
    return write("g_q", factor, Q.NUMBER, "Falling ground", bearing.FALLING_GROUND)


def _inclination(write: Write, rules: Method, strip: Strip) -> Factors | None:
    return NONE if strip.horizontal is ZERO else rules.inclination(write, strip)


def _depth(write: Write, rules: Method, strip: Strip) -> Factors:
    return NONE if rules.depth is None or strip.depth is ZERO else rules.depth(write, strip)


def _overburden(ground: Site, rules: Method, top: Term, bottom: Term) -> Term:
    """The effective weight of the soil between two levels."""

    def weight(band: Band) -> Term:
        return HALF * band.soil.gamma if band.wet and rules.overburden == "halved" else band.effective

    return total(weight(band) * (band.top - band.bottom) for band in ground.bands(top, bottom, ground.higher_water))


def _unit_weight(bed: _Bed, rules: Method, strip: Strip) -> Term:
    """The weight is submerged with water at the loaded level, dry with water out of reach, and linear between."""
    dry, reach, water = bed.soil.gamma, rules.reach(strip), bed.ground.higher_water
    if water is None or not above(water := water - bed.level, -reach):
        return dry
    submerged = replace(bed.ground, soils=(replace(bed.soil, bottom=None),)).bands(ZERO, -reach, water)[-1].effective
    share = abs(water) / reach if water.value < 0 else ZERO
    if rules.weight == "halved":
        return HALF * dry * (1 + share)
    return submerged + (dry - submerged) * share
