"""Each layer's greatest tension and its resistances, by the simplified method."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from wallcalc.codes import Action
from wallcalc.codes.basis import Basis
from wallcalc.codes.code import UNITY
from wallcalc.engine.earth import formulas
from wallcalc.engine.geometry.site import Applied, Site
from wallcalc.engine.inputs import given, or_zero
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, constant, greatest, total
from wallcalc.walls.mse import active_zone, reinforcement
from wallcalc.walls.mse.active_zone import Zone
from wallcalc.walls.mse.code import FHWA
from wallcalc.walls.mse.fields import depths

SEISMIC_GRIP = 0.8  # of F*, in an earthquake
SLOPE_REACH = 0.7  # of the height, over which the ground above the wall is averaged


@dataclass(frozen=True)
class Fill:
    """What all the layers share."""

    site: Site
    zone: Zone
    k: Term
    over: Term  # the factored stress on top of the block, from its slope and uniform surcharges
    on_soil: Term  # the factor on the weight of soil
    on_loads: dict[Action, Term]
    lost: Term  # the thickness of steel


@dataclass(frozen=True)
class Layer:
    """A resistance is nominal, and None where the input does not give it."""

    number: int
    depth: Term
    band: Term
    stresses: tuple[Term, Term]  # horizontal and factored, at the top and foot of its band
    tension: Term
    embedded: Term
    overburden: Term
    factor: Term | None  # F*
    strength: Term | None
    pullout: Term | None
    connection: Term | None


def fill_of(sheet: Sheet, site: Site, basis: Basis) -> Fill:
    """Under LRFD, traffic is a height of soil and takes the factor on soil. Other loads take their own."""
    wall = site.wall
    on_soil, lasting, live = (basis.factors.get(name, UNITY).term for name in ("ev_max", "es_max", "ls"))
    k = formulas.rankine(given(wall, "reinforced_phi"), ZERO, ZERO, passive=False)
    k = sheet.step("K_ar", k, Q.NUMBER, "Active coefficient of the fill", FHWA)
    rise = active_zone.mean_rise(wall, ZERO, SLOPE_REACH * site.height)
    rise = rise if rise is ZERO else sheet.step("S", rise, Q.LENGTH, "Mean rise of ground over 0.7 `H`", FHWA)
    over = on_soil * (site.soils[0].gamma * rise + or_zero(wall, "surcharge")) + lasting * or_zero(
        wall, "dead_surcharge"
    )
    over = sheet.name("σ_0", over, Q.PRESSURE, "Factored stress on the block")
    on_loads = {Action.PERMANENT: lasting, Action.VARIABLE: live}
    return Fill(site, active_zone.of(sheet, site), k, over, on_soil, on_loads, reinforcement.corrosion(sheet, wall))


def every(fill: Fill) -> list[Layer]:
    return [work(Sheet(), fill, index) for index in range(len(depths(fill.site.wall)))]


def work(sheet: Sheet, fill: Fill, index: int) -> Layer:
    """Each layer takes the stress from halfway to the layer above down to halfway to the one below."""
    site, wall, found = fill.site, fill.site.wall, depths(fill.site.wall)
    edges = [0.0, *(round((upper + lower) / 2, 9) for upper, lower in pairwise(found)), site.height.value]
    depth = sheet.step("z", constant(found[index]), Q.LENGTH, "Depth of the layer")
    top, foot = (constant(edge) if edge else ZERO for edge in edges[index : index + 2])
    band = sheet.step("S_v", foot - top, Q.LENGTH, "Height of its band")
    upper, lower = (_stress(sheet, fill, *each) for each in ((top, "t", "top"), (foot, "f", "foot")))
    tension = sheet.step("T_max", (upper + lower) * band / 2, Q.FORCE, "Greatest tension", FHWA)
    strength = reinforcement.strength(wall, index, fill.lost)
    strength = strength and sheet.name("T_al", strength, Q.FORCE, "Long-term strength", FHWA)
    length = given(wall, "reinforcement_length")
    active = sheet.step("L_a", fill.zone.width(depth.value), Q.LENGTH, "Width of the active zone", FHWA)
    embedded = length - active if length.value > active.value else greatest(length - active, constant(0))
    embedded = sheet.step("L_e", embedded, Q.LENGTH, "Length beyond it")
    rise = active_zone.mean_rise(wall, active, length) if embedded.value else ZERO
    rise = rise if rise is ZERO else sheet.step("S_e", rise, Q.LENGTH, "Mean rise of ground over `L_e`")
    overburden = sheet.step("σ′_v", holding_stress(site, depth, rise), Q.PRESSURE, "Stress that holds it")
    factor, covered = reinforcement.pullout_factor(wall, index, depth), reinforcement.coverage(wall, index)
    pullout = None
    if factor and covered:
        factor = sheet.name("F*", factor, Q.NUMBER, "Pullout factor", FHWA)
        covered = sheet.name("R_c", covered, Q.NUMBER, "Share of the run covered")
        pullout = reinforcement.pullout(wall, factor, overburden, embedded, covered)
        pullout = sheet.step("P_r", pullout, Q.FORCE, "Resistance to pullout", FHWA)
    resistances = strength, pullout, reinforcement.of_layer(wall, "connection_strength", index)
    return Layer(index + 1, depth, band, (upper, lower), tension, embedded, overburden, factor, *resistances)


def holding_stress(site: Site, depth: Term, rise: Term) -> Term:
    """Effective and unfactored, with no traffic. `rise` is the mean height of the ground over the layer."""
    stress = given(site.wall, "reinforced_gamma") * depth + site.soils[0].gamma * rise
    stress += or_zero(site.wall, "dead_surcharge")
    stress -= _water(site, site.higher_water, depth)
    return stress if stress.value >= 0 else greatest(stress, constant(0))


def _water(site: Site, level: Term | None, depth: Term) -> Term:
    head = 0.0 if level is None else level.value - site.height.value + depth.value
    return site.gamma_w * Term(head) if head > 1e-9 else ZERO


def _stress(sheet: Sheet, fill: Fill, depth: Term, mark: str, where: str) -> Term:
    """Water in the block presses on the face, and is not taken to lighten the fill."""
    site = fill.site
    vertical = fill.on_soil * given(site.wall, "reinforced_gamma") * depth + fill.over
    vertical += total(
        fill.on_loads[each.action] * _spread(each, depth, depths(site.wall)[0]) for each in _on_block(site)
    )
    vertical = sheet.name(f"σ_v{mark}", vertical, Q.PRESSURE, f"Factored stress at the {where}")
    behind, front = (_water(site, level, depth) for level in (site.water, site.front_water))
    horizontal = reinforcement.stress_ratio(site.wall, depth) * fill.k * vertical
    horizontal += behind - front if behind.value > front.value else ZERO
    return sheet.name(f"σ_h{mark}", horizontal, Q.PRESSURE, f"Horizontal stress at the {where}", FHWA)


def _on_block(site: Site) -> Iterator[Applied]:
    return (load for load in site.loads if load.offset.value < site.wall.value("reinforcement_length"))


def _spread(load: Applied, depth: Term, least: float) -> Term:
    """The vertical stress under a load that spreads at 2 down to 1 across, until it meets the face.

    A line or point load has no width of its own, so near the top it is taken as spread down to the depth `least`.
    """
    if load.kind != "strip" and depth.value < least:
        depth = constant(least)
    across = load.width + (depth if depth.value <= 2 * load.offset.value else depth / 2 + load.offset)
    if load.kind == "strip":
        return load.size * load.width / across
    return load.size / (across * depth if load.kind == "point" else across)


def inertia(sheet: Sheet, fill: Fill) -> Term:
    """What an earthquake adds to each layer: an equal share of the inertia of the active zone."""
    site, wall = fill.site, fill.site.wall
    above, reach = active_zone.area_above(wall, fill.zone)
    weight = given(wall, "reinforced_gamma") * fill.zone.area + or_zero(wall, "dead_surcharge") * Term(reach)
    if above:
        weight += site.soils[0].gamma * sheet.step("A_s", Term(above), Q.AREA, "Active zone above the wall")
    for load in site.loads:
        if load.action is Action.PERMANENT and load.offset.value < reach:
            on_zone = Term(min(load.width.value, reach - load.offset.value))
            weight += {"strip": load.size * on_zone, "line": load.size, "point": load.size / site.fill}[load.kind]
    weight = sheet.step("W_a", weight, Q.FORCE, "Weight of the active zone")
    count = Term(len(depths(wall)), "n", exact=True)
    return sheet.name("T_md", or_zero(wall, "kh") * weight / count, Q.FORCE, "Its inertia, on each layer", FHWA)
