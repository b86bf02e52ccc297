"""What an earthquake adds to the pressures on a pile. The increment acts over its whole length at balance."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wallcalc.codes import Action
from wallcalc.engine import earthquake
from wallcalc.engine.earth import seismic, thrust
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, Term, cos
from wallcalc.walls.sheet_pile import ground
from wallcalc.walls.sheet_pile.cases import PileCase
from wallcalc.walls.sheet_pile.profile import Force, Profile


def shaken(sheet: Sheet, wall: Wall, case: PileCase, still: Profile, length: float) -> tuple[Profile, tuple[str, ...]]:
    """The profile in the earthquake, with any cautions. Below `length` the increment keeps its last value."""
    quake, factor = case.combination.quake, case.factor(Action.SEISMIC)
    kh, kv = case.seismic_coefficients(wall)
    assert quake is not None
    trial = ground.driven_to(wall, round(length - wall.value("retained_height"), 5))
    site, plane = ground.in_case(Sheet(), trial, case, levels=sheet)
    static = thrust.brief(sheet, site, plane, known=thrust.brief(Sheet(), site, plane))
    found = seismic.shake(sheet, site, plane, static, kh, kv)
    mean = factor * earthquake.increment(sheet, quake, found) * cos(found.lean) / plane.top
    mean = sheet.step("p_Em", mean, Q.PRESSURE, "Increment, mean pressure")
    top = sheet.step("p_Et", (6 * quake.height.term - 2) * mean, Q.PRESSURE, "At the top")
    foot = sheet.step("p_Ef", 2 * mean - top, Q.PRESSURE, "At the foot")
    shares = seismic.passive_shares(sheet, site, kh, kv)
    forces = still.forces
    if water := seismic.westergaard(sheet, site, kh):
        forces += (Force("Water drawn off", plane.top.value - water[1].value, factor * water[0]),)
    if water := seismic.westergaard_behind(sheet, site, plane, kh):
        forces += (Force("Free water behind", plane.top.value - water[1].value, factor * water[0]),)
    profile = replace(still.cut([length]), forces=forces)
    profile = _weakened(sheet, profile, [(plane.top.value - level, share) for level, share in shares])
    return profile.having("p_E", np.interp(profile.depths, (0, length), (top.value, foot.value))), found.cautions


def _weakened(sheet: Sheet, profile: Profile, shares: Sequence[tuple[float, Term]]) -> Profile:
    """Each share holds from its depth down. Their mean would credit a weak soil with the strength of another."""
    if not shares[1:]:
        share = shares[0][1] if shares else ONE
        share = share if share.symbol or share.value == 1 else Term(share.value, "r_p")
        return replace(profile, factors=replace(profile.factors, share=share))
    sheet.note("In the tables that follow, each passive pressure is already times the share `r_p` of its own depth.")
    left = np.ones((len(profile.depths), 1))
    for depth, share in shares:
        left[profile.depths.mean(axis=1) > depth] = share.value
    return replace(profile, columns=profile.columns | {name: left * profile.columns[name] for name in ("p_p", "p_pb")})
