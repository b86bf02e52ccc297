"""The section as the figures show it."""

from collections.abc import Iterator
from math import radians
from math import tan as tangent
from typing import Literal, cast

from wallcalc.codes import Action
from wallcalc.engine import wall_loads
from wallcalc.engine.geometry.plane import Plane, ground_line
from wallcalc.engine.geometry.section import Section
from wallcalc.engine.geometry.site import Applied, Site, ground_ahead, level_of
from wallcalc.engine.inputs import given
from wallcalc.engine.views import Above, Dimension, Pile, SectionView, SoilValue, SurfaceLoad, TopLoad
from wallcalc.model import Wall, pile
from wallcalc.sheet.term import ZERO


def section_view(site: Site, section: Section, plane: Plane, crack_depth: float, designed: bool) -> SectionView:
    wall, foot, top = site.wall, section.base_width.value, plane.top.value
    lean = radians(plane.angle.value)
    heights = (site.height, site.embedment, section.back.floor if wall.kind.has_footing else ZERO)
    key_widths, key_depth = _key(section)
    return SectionView(
        outline=section.outline,
        height=site.height.value,
        ground=ground_line(wall, section),
        ground_slope=wall.slope,
        embedment=site.embedment.value,
        strata=site.strata,
        water=level_of(site.water),
        front_water=level_of(site.front_water),
        surcharge=wall.surcharge,
        dead_surcharge=wall.dead_surcharge,
        wedge_force=wall.wedge_force if wall.theory == "trial_wedge" else 0.0,
        plane=((foot, 0.0), (foot - top * tangent(lean), top)),
        virtual=plane.inside is not None,
        back_angle=0.0 if section.back_angle is None else section.back_angle.value,
        crack_depth=crack_depth,
        base_widths=section.base_widths,
        top_widths=section.top_widths,
        heights=tuple(Dimension(term.symbol, 0.0, term.value) for term in heights if term is not ZERO),
        plane_height=None if plane.top is site.fill else Dimension("H′", 0.0, top),
        loads=tuple(_surface_load(load, section.top_back) for load in site.loads),
        top_loads=_top_loads(wall) if section.parts or section.driven else (),
        key_widths=key_widths,
        key_depth=key_depth,
        foundation=site.foundation.stratum if site.foundation else None,
        soil_values=tuple(_soil_values(site)),
        kh=wall.kh,
        kv=wall.kv,
        pile=_pile(wall, section, designed) if section.driven else None,
        ahead=ground_ahead(wall, site.embedment.value),
        toe_slope=max(wall.toe_slope, 0.0),
        ignored=wall.passive_ignored,
        toe_surcharge=wall.toe_surcharge if wall.has_base else 0.0,
        above=_above(site) if wall.is_checked else None,
        seismic_pressure=wall.seismic_pressure,
        props=tuple(_props(section)),
        inside=section.inside,
    )


def _pile(wall: Wall, section: Section, designed: bool) -> Pile:
    row = (section.spaced.width.value, section.spaced.spacing.value) if section.spaced else None
    return Pile(wall.anchor_depth, designed, row, wall.own(pile.Fields).lateral_surcharge)


def _above(site: Site) -> Above | None:
    wall = site.wall
    wind = wall.wind_pressure if wall_loads.wind(site) else 0.0
    if not (wall.fence_height or wind or wall.barrier_load):
        return None
    return Above(wall.fence_height, wind, wall.barrier_load, wall_loads.barrier_level(site).value)


def _props(section: Section) -> Iterator[tuple[str, float]]:
    if section.props:
        yield "Prop", section.props.level.value
        if section.props.slab:
            yield "Slab", section.front.floor.value / 2


def _surface_load(load: Applied, edge: float) -> SurfaceLoad:
    start, variable = edge + load.offset.value, load.action is Action.VARIABLE
    kind = cast('Literal["line", "strip", "point"]', load.kind)
    return SurfaceLoad(load.size.symbol, kind, variable, load.size.value, start, start + load.width.value)


def _top_loads(wall: Wall) -> tuple[TopLoad, ...]:
    lateral = wall.top_lateral_action == "variable"
    loads = (
        *(
            TopLoad(each.size.symbol, "vertical", each.variable, each.size.value, wall.top_eccentricity)
            for each in wall_loads.vertical(wall)
        ),
        TopLoad("H_t", "horizontal", lateral, wall.top_horizontal),
        TopLoad("M_t", "moment", lateral, wall.top_moment),
    )
    return tuple(load for load in loads if load.size)


def _key(section: Section) -> tuple[tuple[Dimension, ...], Dimension | None]:
    if section.key is None:
        return (), None
    left, right, depth = section.key
    widths = Dimension("x_k", 0.0, left), Dimension("b_k", left, right)
    return widths if left else widths[1:], Dimension("d_k", -depth, 0.0)


def _soil_values(site: Site) -> Iterator[SoilValue]:
    for soil in (*site.soils, *filter(None, [site.foundation])):
        names = ("ka", "fluid_pressure") if site.wall.reports_passive else ("ka", "kp", "fluid_pressure")
        terms = [given(soil.layer, name) for name in names if soil.layer.given(name)]
        if soil.cu is not None and site.wall.foundation:
            terms.append(given(site.wall.foundation, "cu"))
        yield from (SoilValue(soil.number, term.symbol, term.value, term.quantity) for term in terms)
