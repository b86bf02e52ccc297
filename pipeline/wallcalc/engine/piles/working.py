"""One case worked in full: its pressures, the moments that balance, and the forces in the pile."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.piles import plot, references, tables
from wallcalc.engine.piles.balance import Balance, method_of
from wallcalc.engine.piles.embedment import Outcome
from wallcalc.engine.piles.profile import SLIVER, Profile, added
from wallcalc.engine.piles.tables import Area, Pivot
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, total

SOURCES = {"simplified": references.SIMPLIFIED, "full": references.FULL, "anchored": references.FREE_EARTH}
FIGURE = "Pressures as factored, with the numbered areas of the net pressure, and the shear and moment in the pile"


@dataclass(frozen=True)
class PileForces:
    depth: Term  # at balance
    moment: Term


def pivot_of(wall: Wall, tip: float) -> Pivot:
    return Pivot(tip, -1) if wall.anchor_depth is None else Pivot(wall.anchor_depth, 1)


def landmarks(wall: Wall, profile: Profile) -> dict[float, str]:
    """What happens at each depth that has a name."""
    found, depth = {wall.upstand: "Fill", 0.0: "Top"}, wall.upstand
    for number, layer in enumerate(wall.layers[:-1], 1):
        depth += layer.thickness or 0.0
        found[depth] = f"Layer {number}/{number + 1}"
    named = ((wall.water_depth, "Water"), (wall.front_water_depth, "Water"), (wall.anchor_depth, "Anchor"))
    return {at: text for at, text in named if at is not None} | found | {profile.ground: "Ground"}


def at_balance(sheet: Sheet, wall: Wall, found: Balance) -> PileForces:
    beam, pivot, source = found.beam, pivot_of(wall, found.depth), SOURCES[method_of(wall)]
    peak, (_, most, below) = found.greatest_moment.at, found.greatest_shear
    profile = found.profile.cut([*beam.pressure_zeros, peak, most])
    z_0 = sheet.step("z_0", Term(found.depth), Q.LENGTH, "Depth at balance, by search", source)
    z_m = sheet.step("z_m", Term(peak), Q.LENGTH, "Depth of greatest moment")
    if found.reversal:
        _reversal(sheet, profile, found.reversal)
    remarks = {found.depth: "`z_0`", peak: "`z_m`"} | landmarks(wall, profile)
    tables.ordinates(sheet, "Pressures", profile, remarks)
    areas = tables.areas(sheet, profile, pivot)
    sheet.figure(FIGURE, partial(plot.view, wall, profile, areas, found))

    upper = [area for area in areas if area.foot <= peak + SLIVER]
    groups = {("Above `z_m`", "A"): upper, ("Below `z_m`", "B"): areas[len(upper) :]}
    about = "up from `z_0`" if wall.anchor_depth is None else "down from the anchor"
    caption = f"Areas of the net pressure, with arms {about}"
    (p_a, m_a), (p_b, m_b) = tables.moments(sheet, caption, groups, -pivot.way * profile.couple, source)
    sheet.step("ΣM", m_a + m_b, Q.MOMENT, "The moments balance")
    pull = ZERO
    if wall.anchor_depth is not None:
        pull = sheet.step("T", p_a + p_b, Q.FORCE, "Anchor force, horizontal", source)
    elif found.reversal:
        sheet.step("ΣP", p_a + p_b, Q.FORCE, "The forces balance")
    else:
        sheet.step("R_0", -(p_a + p_b), Q.FORCE, "Reaction at the toe", source)
    shear = sheet.step("V_m", p_a - (pull if peak >= pivot.depth else ZERO), Q.FORCE, "Shear just below `z_m`")
    arm = z_0 - z_m if wall.anchor_depth is None else z_m - or_zero(wall, "anchor_depth")
    moment = m_a if abs(shear.value * arm.value) <= 1e-7 * abs(m_a.value) else m_a - shear * arm
    moment = sheet.step("M_max", abs(moment), Q.MOMENT, "Greatest moment")
    held = pull if most > pivot.depth or (below and most == pivot.depth) else ZERO
    sheet.step("V_max", abs(_shear(areas, most, below, held, (p_a, p_b), len(upper))), Q.FORCE, "Greatest shear")
    return PileForces(z_0, moment)


def _shear(areas: Sequence[Area], depth: float, below: bool, pull: Term, sums: tuple[Term, Term], split: int) -> Term:
    """Of the areas above a depth. The first `split` of them, or all, have been summed already."""
    over = [a for a in areas if a.foot <= depth + SLIVER and (below or a.top < depth - SLIVER)]
    if len(over) == len(areas):
        return total(sums) - pull
    if len(over) < split:
        return total(area.named for area in over) - pull
    return sums[0] + total(area.named for area in over[split:]) - pull


def _reversal(sheet: Sheet, profile: Profile, height: float) -> None:
    sheet.step("Z", Term(height), Q.LENGTH, "Height of reversal, by search", references.FULL)
    at_tip = {symbol: Term(float(column[-1, 1]), symbol) for symbol, column in profile.columns.items()}
    gain = at_tip.pop("Δp")
    at_tip = {symbol: term for symbol, term in at_tip.items() if term.value}
    reverse, net = (added(rule, at_tip) for rule in (profile.factors.reverse, profile.factors.net))
    sheet.note(
        "Over the height `Z` above `z_0`, a pressure `Δp` rises evenly from zero, and reverses the net pressure."
    )
    tables.ordinates(sheet, "Passive behind and active in front", profile, {profile.end: "`z_0`"}, profile.end, True)
    if abs(reverse.value - net.value - gain.value) <= 1e-4 * gain.value:
        sheet.step("Δp", Term(reverse.value, "p_r") - net, Q.PRESSURE, "Reversal at `z_0`")
    else:
        sheet.note("The tip stops on a stronger layer, which gives as much of its reversed pressure as balance needs.")


def unbalanced(sheet: Sheet, wall: Wall, outcome: Outcome) -> None:
    """The pile as it is set out, to show by how much it misses."""
    tip = min(max(wall.value("height"), outcome.profile.ground), outcome.profile.end)
    profile, pivot = outcome.profile.cut(outcome.profile.beam.pressure_zeros, tip), pivot_of(wall, tip)
    tables.ordinates(sheet, "Pressures", profile, {tip: "Tip"} | landmarks(wall, profile))
    areas = tables.areas(sheet, profile, pivot)
    view = partial(plot.view, wall, profile, areas, None)
    sheet.figure("Pressures as factored, which do not balance", view)
    about = "up from the tip" if wall.anchor_depth is None else "down from the anchor"
    caption = f"Areas of the net pressure, with arms {about}. At balance their moment would be zero"
    tables.moments(sheet, caption, {("In all", "A"): areas}, -pivot.way * profile.couple, SOURCES[method_of(wall)])


def exposed(sheet: Sheet, wall: Wall) -> Term:
    """The depth of the ground in front, below the top."""
    depth = given(wall, "retained_height") + or_zero(wall, "upstand")
    if not wall.given("retained_height") and wall.given("height") and wall.given("embedment"):
        depth = given(wall, "height") - or_zero(wall, "embedment")
    named = ("H_e", "Height above ground in front") if wall.upstand else ("H_r", "Retained height")
    return sheet.name(named[0], depth, Q.LENGTH, named[1])
