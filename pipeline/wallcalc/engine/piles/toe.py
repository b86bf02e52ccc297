"""The working for a cantilever whose toe needs more than the usual extension, or has too little soil to hold it."""

import numpy as np

from wallcalc.engine.piles import balance, tables, working
from wallcalc.engine.piles.profile import SLIVER, Profile
from wallcalc.engine.piles.tables import Pivot
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term


def equilibrium(sheet: Sheet, wall: Wall, profile: Profile, tip: float, found: bool) -> Term:
    """`found`: the pile is just in equilibrium with this tip. Else it is shown not to be."""
    if wall.anchor_depth is not None:
        return Term(min(tip, profile.end), "z_t", Q.LENGTH)
    sheet.heading("Equilibrium of the whole pile", 2)
    sheet.note(
        "The soil at the tip must supply the toe's reaction. At best the pressure is wholly reversed below a depth "
        "`z_r`, where `Δp` = `p_r` − `p`. "
        + ("The usual length is not enough for that." if found else "That leaves a force or a moment over.")
    )
    tip = min(tip, profile.end)
    turn = float(balance.pivots(profile, np.array([tip]))[0])
    z_t = sheet.step("z_t", Term(tip), Q.LENGTH, "Depth of tip, by search" if found else "Depth of tip")
    sheet.step("z_r", Term(turn), Q.LENGTH, "Depth of reversal, by search")
    remarks = {tip: "`z_t`", turn: "`z_r`"} | working.landmarks(wall, profile)
    profile = profile.having("Δp", profile.reserve).cut([turn], tip)
    profile = profile.having("Δp", profile.columns["Δp"] * (profile.depths[:, 1:] > turn + SLIVER))
    if turn < tip - 2 * SLIVER:
        tables.ordinates(sheet, "Passive behind and active in front", profile, remarks, turn, back=True)
    profile = profile.cut(profile.beam.pressure_zeros)
    tables.ordinates(sheet, "Pressures down to the tip", profile, remarks)
    areas = {("In all", "C"): tables.areas(sheet, profile, Pivot(tip, -1))}
    tables.moments(sheet, "Areas of the net pressure, with arms up from the tip", areas, profile.couple, None)
    return z_t
