"""Pressure that stays in the fill where a member is too stiff to shed it: that at rest, and that of compaction."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from wallcalc.codes.references import Reference
from wallcalc.engine.earth import areas, diagram, soils_report, thrust
from wallcalc.engine.earth.diagram import Strip, positive, pressure_at
from wallcalc.engine.earth.minimum_pressure import Added
from wallcalc.engine.earth.resultants import Thrust
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import given, or_zero
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import PI, Term, cos, greatest, sqrt

COMPACTION = Reference("Compaction", "Ingold's method for the pressure that a roller leaves. BS 8002:2015, 4.5.2.5.")
COLUMNS = (
    Column("`y`", Q.LENGTH),
    Column("`z`", Q.LENGTH),
    Column("Roller, `p_c`", Q.PRESSURE),
    Column("At rest, `p_0`", Q.PRESSURE),
    Column("Counted, `p`", Q.PRESSURE),
    Column("Added", Q.PRESSURE, worked=True, width=2),
)
SLIGHT = 1e-7


def compaction_stress(load: Term, gamma: Term) -> Term:
    """σ′_h = √(2 P γ/π): the horizontal stress that a roller of line load P leaves behind."""
    return sqrt(2 * load * gamma / PI)


def critical_depth(load: Term, gamma: Term, k0: Term) -> Term:
    """z_c = K_0 √(2 P/(π γ)). Above it the fill is too shallow to hold that stress, and gives γ z/K_0."""
    return k0 * sqrt(2 * load / (PI * gamma))


def at_rest(sheet: Sheet, site: Site, plane: Plane) -> Site:
    """The site with its soil at rest. A reported active pressure gives way to the friction angle that it implies."""
    if site.wall.state == "at_rest":
        return site

    def resting(soil: Soil) -> Soil:
        if not (soil.layer.k0 or soil.layer.poisson):
            soil = soils_report.with_strength(sheet if soil.top > 0 else Sheet(), site, soil, plane.slope)
        return replace(soil, layer=soil.layer.model_copy(update={"ka": None, "fluid_pressure": None}))

    return replace(site, wall=site.wall.model_copy(update={"state": "at_rest"}), soils=tuple(map(resting, site.soils)))


def compaction(sheet: Sheet, site: Site, plane: Plane, counted: Thrust, is_at_rest: bool) -> Added:
    """What compaction adds, horizontally, to the pressure that is `counted` already."""
    if is_at_rest:
        rest = counted
    else:
        sheet.note("Compacted fill presses at least as hard as fill at rest:")
        rest = thrust.brief(sheet, at_rest(sheet, site, plane), plane, known=counted)
    wall, top, gamma = site.wall, plane.top.value, site.soils[0].gamma
    k0 = Term(rest.diagram.coefficients[0] or 1.0, "K_0")
    load = given(wall, "compaction_load") + or_zero(wall, "compaction_vibration")
    load = sheet.name("Q_r", load, Q.FORCE, "Line load of the roller")
    stress = sheet.step("σ′_h", compaction_stress(load, gamma), Q.PRESSURE, "Stress left by the roller", COMPACTION)
    upper = sheet.step("z_c", critical_depth(load, gamma, k0), Q.LENGTH, "Depth where it is reached", COMPACTION)
    lower = sheet.step("h_c", upper / k0**2, Q.LENGTH, "Depth where it ends", COMPACTION)
    across = cos(counted.lean).value

    def pressures(y: float, inside: float) -> tuple[float, ...]:
        rolled = min(gamma.value * (top - y) / k0.value, stress.value) * (top - inside < lower.value)
        resting, now = (pressure_at(each.diagram.strips, y, inside).value for each in (rest, counted))
        return rolled, resting, now * across

    depths = (top - depth.value for depth in (upper, lower) if depth.value < top)
    levels = sorted({top, 0.0, *depths, *diagram.levels(rest.diagram.strips, counted.diagram.strips)}, reverse=True)
    strips, rows, last = [], [], None
    for high, low in _straight_runs(pressures, levels):
        ends = []
        for y in (high, low):
            rolled, resting, now = (Term(each) for each in pressures(y, (high + low) / 2))
            more = greatest(rolled, resting, now) - now
            ends.append(positive(more.value, SLIGHT))
            if last != (last := (y, round(more.value, 6))):
                rows.append(Row([positive(y), positive(top - y), rolled, resting, now, more]))
        if any(end.value for end in ends):
            strips.append(Strip(high, positive(low), Term(high - low), *ends))
    caption = "What compaction adds. `p_c` is `γ z`/`K_0` down to `z_c`, and then `σ′_h` down to `h_c`"
    sheet.table(caption, COLUMNS, rows, COMPACTION)
    whole = areas.split(sheet, "soil", "c", strips)
    areas.tabulate(sheet, whole.rows)
    return Added(tuple(strips), whole)


def _straight_runs(
    pressures: Callable[[float, float], Sequence[float]], levels: Sequence[float]
) -> Iterator[tuple[float, float]]:
    """The runs between the levels, cut again wherever two of the pressures cross."""
    for high, low in pairwise(levels):
        if high - low <= SLIGHT:
            continue
        ends = zip(pressures(high, (high + low) / 2), pressures(low, (high + low) / 2), strict=True)
        gaps = ((one[0] - other[0], one[1] - other[1]) for one, other in combinations(ends, 2))
        cuts = {high + (low - high) * a / (a - b) for a, b in gaps if min(a, b) < -SLIGHT and max(a, b) > SLIGHT}
        yield from pairwise([high, *sorted(cuts, reverse=True), low])


def assumptions(wall: Wall, members: str) -> Iterator[str]:
    if wall.compaction_load:
        yield (
            f"Compaction presses on {members} only, in the cases with no earthquake, no impact and no variable load "
            "that drives. Elsewhere the wall moves enough to shed it."
        )
