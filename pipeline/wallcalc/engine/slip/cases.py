"""The load cases of the slip circles, and the slope that the wall and its ground make in each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, product
from math import inf, radians, tan

from wallcalc.codes import Action, Combination
from wallcalc.engine import wall_loads
from wallcalc.engine.earth import formulas, seismic
from wallcalc.engine.geometry import beneath, design
from wallcalc.engine.geometry.plane import ground_line
from wallcalc.engine.geometry.site import Site, above, ground_ahead, level_of
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.load_cases import AS_GIVEN, LoadCase, Option, kv_signs
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.slip.slope import LateralLoad, Material, Slope, VerticalLoad
from wallcalc.model import pile
from wallcalc.model.wall_fields import TOLERANCE
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, greatest

LINE = 1e-7  # the width of a line load, over the height of the wall


@dataclass(frozen=True, eq=False)
class SlipCase(LoadCase):
    """No load is `absent` here. Each circle leaves out for itself the variable loads that would help it."""

    undrained: bool = False  # the foundation soil has `cu` in place of its drained strength
    displaced: bool = False  # a layer at the underside takes the place of the foundation soil there
    bottomless: bool = False  # the foundation soil goes on down, in place of the layers that start lower


def load_cases(site: Site, combination: Combination) -> Iterator[SlipCase]:
    """A layer below the underside may be more of the fill, so the ground is also tried without it."""
    level = [beneath.at_underside(soil) for soil in beneath.deeper(site)] if site.foundation else []
    grounds = [AS_GIVEN, *[Option("on the layers", displaced=True)] * any(level)]
    grounds += [Option("foundation to any depth", bottomless=True)] * (not all(level))
    both = site.foundation and site.foundation.cu
    drainages = [Option("drained"), Option("undrained", undrained=True)] if both else [AS_GIVEN]
    for drainage, sign, ground in product(drainages, kv_signs(combination, site.wall), grounds):
        yield SlipCase(combination, (combination.name,)).varied(drainage, ground, sign)


def designed(site: Site, case: SlipCase) -> Site:
    """The site with the strengths and the level in front of this case."""
    combination = case.combination
    if combination.strengths:
        site = design.weakened(Sheet(), site, combination.strengths)
    site = design.ignoring(Sheet(), site)
    if combination.overdig:
        site = design.dug(Sheet(), site, *combination.overdig)
    if case.undrained and site.foundation and site.foundation.cu:
        site = replace(site, foundation=replace(site.foundation, friction=ZERO, c=site.foundation.cu))
    return site


def water_levels(site: Site) -> tuple[float, float] | None:
    """In front and behind. A dry side has the other's level, but no higher than the underside."""
    front, behind = level_of(site.front_water), level_of(site.water)
    given = [level for level in (front, behind) if level is not None]
    if not given:
        return None
    return min(given[0], 0.0) if front is None else front, min(given[0], 0.0) if behind is None else behind


def _stands_in_front(site: Site) -> bool:
    """Water over falling ground would hold it up, so it counts only where it is given and covers the toe's ground."""
    return site.front_water is not None and site.front_water.value >= site.wall.value("embedment")


def spread(loaded: LoadedWall, offset: Term) -> Term:
    """The length of wall that shares a point load: as on the heel, or as on a trial wedge."""
    plane = loaded.plane
    return loaded.site.fill if above(plane.reach, offset) else greatest(offset - plane.reach, 0.4 * plane.top)


def slope_of(loaded: LoadedWall, site: Site, case: SlipCase) -> Slope:
    """`site` is the one that is `designed` for the case."""
    wall, section = site.wall, loaded.section
    column = site.below if case.bottomless else beneath.column(site, case.displaced)
    front = behind = _materials(column.soils)
    if site.foundation:
        above_underside = _materials([soil for soil in site.soils if soil.top > TOLERANCE])
        lower = [material for material in front if material.bottom < 0]
        behind = (*above_underside[:-1], replace(above_underside[-1], bottom=0.0), *lower)
    kh = wall.kh if case.combination.quake else 0.0
    return Slope(
        ground=((section.top_back, site.embedment.value), *ground_line(wall, section)),
        front=behind if wall.is_embedded else front,
        behind=behind,
        rise=tan(radians(wall.slope)),
        wall=section.outline,
        wall_gamma=wall.value("wall_gamma") if wall.has_base else 0.0,
        heel=section.base_width.value,
        water=water_levels(site),
        gamma_w=site.gamma_w.value,
        vertical_loads=tuple(load for load in _factored(loaded, case) if load.pressure),
        lateral_loads=tuple(push for push in _lateral_loads(loaded, site, case, kh) if push.force or push.couple),
        kh=kh,
        kv=case.kv_sign * abs(wall.kv),
        crack=_deepest_crack(site),
        crack_water=wall.crack_water,
        ahead=ground_ahead(wall, site.embedment.value),
        seeps=wall.toe_slope > 0 and site.higher_water is not None and not _stands_in_front(site),
    )


def _materials(soils: Sequence[Soil]) -> tuple[Material, ...]:
    """Neighbours that are alike are one."""
    alike = groupby(soils, lambda soil: (soil.gamma.value, soil.gamma_sat.value, soil.c.value, soil.phi.value))
    bottoms = ((values, list(run)[-1].bottom) for values, run in alike)
    return tuple(Material(*values, -inf if bottom is None else bottom.value) for values, bottom in bottoms)


def _factored(loaded: LoadedWall, case: SlipCase) -> Iterator[VerticalLoad]:
    """What a factor adds to a permanent load counts only where it does harm."""
    for load in _vertical_loads(loaded, case):
        yield load
        ratio = case.ratio(Action.PERMANENT if load.level is None else Action.TOP_PERMANENT).value
        if ratio > 1 and not load.optional:
            yield replace(load, pressure=(ratio - 1) * load.pressure, optional=True)


def _vertical_loads(loaded: LoadedWall, case: SlipCase) -> Iterator[VerticalLoad]:
    site, edge = loaded.site, loaded.section.top_back
    wall, ratio, line = site.wall, case.ratio(Action.VARIABLE).value, LINE * site.height.value
    yield VerticalLoad(wall.dead_surcharge, edge, inf, optional=False)
    yield VerticalLoad(ratio * wall.surcharge, edge, inf, optional=True)
    for load in site.loads:
        variable, start = load.action is Action.VARIABLE, edge + load.offset.value
        size = load.size.value * (ratio if variable else 1)
        if load.kind == "point" and not variable:
            size *= max(case.ratio(Action.PERMANENT).value, 1)
        if load.kind == "strip":
            yield VerticalLoad(size, start, start + load.width.value, variable)
        elif load.kind == "line":
            yield VerticalLoad(size / line, start, start + line, variable)
        else:
            yield VerticalLoad(size / spread(loaded, load.offset).value / line, start, start + line, optional=True)
    if wall.has_base:
        yield VerticalLoad(ratio * wall.toe_surcharge, -inf, loaded.section.front.ledge.value, optional=True)
    top = site.height.value
    crest = [x for x, y in loaded.section.outline if y > top - line]
    start, end = (x - wall.top_eccentricity for x in (min(max(crest) - line, *crest), max(crest)))
    for each in wall_loads.vertical(wall):
        size = each.size.value * (case.ratio(Action.TOP_VARIABLE).value if each.variable else 1)
        yield VerticalLoad(size / (end - start), start, end, each.variable, top)


def _lateral_loads(loaded: LoadedWall, site: Site, case: SlipCase, kh: float) -> Iterator[LateralLoad]:
    wall, top, variable = site.wall, site.height.value, site.wall.top_lateral_action == "variable"
    ratio = case.ratio(Action.TOP_VARIABLE).value if variable else 1
    yield LateralLoad("H_t", ratio * wall.top_horizontal, top, optional=variable)
    yield LateralLoad("M_t", 0.0, top, ratio * wall.top_moment, variable)
    if not variable and (more := case.ratio(Action.TOP_PERMANENT).value - 1) > 0:
        yield LateralLoad("ΔH_t", more * wall.top_horizontal, top, optional=True, cause="factor on top")
        yield LateralLoad("ΔM_t", 0.0, top, more * wall.top_moment, optional=True, cause="factor on top")
    if wind := wall_loads.wind(site):
        yield LateralLoad(
            "F_W", case.ratio(Action.WIND).value * wind[0].value, wind[1].value, optional=True, cause="wind"
        )
    if wall.is_embedded and (even := wall.own(pile.Fields).lateral_surcharge):
        height, ratio = wall.value("retained_height"), case.ratio(Action.VARIABLE).value
        yield LateralLoad("P_q", ratio * even * height, site.fill.value - height / 2, optional=True, cause="lateral")
    if wall.theory == "trial_wedge":
        force = case.ratio(Action.VARIABLE).value * wall.wedge_force
        yield LateralLoad("Q_h", force, loaded.plane.top.value, optional=True, cause="wedge force")
    if site.front_water and above(site.front_water, site.embedment):
        depth = site.front_water.value - site.embedment.value
        force = formulas.westergaard(Term(kh), site.gamma_w, Term(depth)).value
        yield LateralLoad("P_wd", force, site.embedment.value + 0.4 * depth, cause="water in front")
    if pond := seismic.westergaard_behind(Sheet(), site, loaded.plane, Term(kh)):
        yield LateralLoad("P_bE", pond[0].value, pond[1].value, cause="water behind")


def _deepest_crack(site: Site) -> float:
    """The greatest depth, down to the underside, at which Rankine's active pressure is a tension."""
    stress = deepest = 0.0
    for band in site.bands(site.fill, ZERO, site.water):
        closing = formulas.closing_stress(band.soil.phi, band.soil.c).value
        thickness = band.top.value - band.bottom.value
        if closing > stress:
            deepest = site.fill.value - band.top.value + min((closing - stress) / band.effective.value, thickness)
        stress += band.effective.value * thickness
    return deepest
