"""The reinforced fill as one rigid block, with no facing."""

from wallcalc.engine.geometry.section import NO_SIDE, Part, Section, Side, rectangle
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given
from wallcalc.engine.views import Dimension, Inside
from wallcalc.model import Quantity as Q
from wallcalc.model import unit
from wallcalc.sheet.numbers import exact
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, tan
from wallcalc.walls.mse import active_zone
from wallcalc.walls.mse.fields import Fields, depths


def section(sheet: Sheet, site: Site) -> Section:
    wall, height, length = site.wall, site.height, given(site.wall, "reinforcement_length")
    gamma, phi, kind = (
        given(wall, "reinforced_gamma"),
        given(wall, "reinforced_phi"),
        wall.own(Fields).reinforcement_kind,
    )
    friction, where = (2 * tan(phi) / 3, "on a sheet") if kind == "geotextile" else (tan(phi), "in the fill")
    outline, levels = rectangle(0.0, length.value, 0.0, height.value), [height.value - z for z in depths(wall)]
    zone = active_zone.of(Sheet(), site)
    edge = [(min(zone.width(z).value, length.value), height.value - z) for z in (0.0, zone.knee, height.value)]
    words = (
        f"{len(levels)} layers of {kind}",
        f"`γ_r` = {exact(gamma.value)} {unit(Q.UNIT_WEIGHT, wall.units)}",
        f"`φ_r` = {exact(phi.value)}°",
    )
    return Section(
        length,
        outline,
        0.0,
        NO_SIDE,
        Side(height, length, ZERO),
        None,
        solid_back=False,
        parts=(Part("Reinforced fill", length * height, length / 2, height / 2, outline, gamma),),
        base_widths=(Dimension(length.symbol, 0.0, length.value),),
        fill_friction=sheet.step("μ_r", friction, Q.NUMBER, f"Friction {where}"),
        inside=Inside(
            reinforcement=tuple(((0.0, y), (length.value, y)) for y in levels),
            boundary=tuple(dict.fromkeys(edge)),
            labels=((words, (0.62 * length.value, 0.25 * height.value)),),
            is_soil=True,
        ),
    )
