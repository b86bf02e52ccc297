"""What an earthquake adds to the pressures on a pile. The increment acts over its whole length at balance."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wallcalc.codes import Action
from wallcalc.engine import earthquake
from wallcalc.engine.earth import seismic, thrust
from wallcalc.engine.earth.seismic import reported
from wallcalc.engine.piles import ground
from wallcalc.engine.piles.cases import PileCase
from wallcalc.engine.piles.profile import Force, Profile
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, Term, cos


def shaken(sheet: Sheet, wall: Wall, case: PileCase, still: Profile, length: float) -> tuple[Profile, tuple[str, ...]]:
    """The profile in the earthquake, with any cautions. Below `length` a calculated increment keeps its last value."""
    quake, factor = case.combination.quake, case.factor(Action.SEISMIC)
    kh, kv = case.seismic_coefficients(wall)
    assert quake is not None
    trial = ground.driven_to(wall, round(length - wall.exposed_height, 5))
    site, plane = ground.in_case(Sheet(), trial, case, levels=sheet)
    cautions: tuple[str, ...] = ()
    if wall.seismic_pressure:
        peak = sheet.name("p_Ed", factor * reported.peak(sheet, site, plane), Q.PRESSURE, "With its factor")
        (top, foot), end = reported.ends(wall, peak), wall.exposed_height
    else:
        static = thrust.brief(sheet, site, plane, known=thrust.brief(Sheet(), site, plane))
        found = seismic.shake(sheet, site, plane, static, kh, kv)
        mean = factor * earthquake.increment(sheet, quake, found) * cos(found.lean) / plane.top
        mean = sheet.step("p_Em", mean, Q.PRESSURE, "Increment, mean pressure")
        top = sheet.step("p_Et", (6 * quake.height.term - 2) * mean, Q.PRESSURE, "At the top")
        foot = sheet.step("p_Ef", 2 * mean - top, Q.PRESSURE, "At the foot")
        end, cautions = length, found.cautions
    shares = seismic.passive_shares(sheet, site, kh, kv)
    forces = still.forces
    if water := seismic.westergaard(sheet, site, kh):
        forces += (Force("Water drawn off", site.height.value - water[1].value, factor * water[0]),)
    if water := seismic.westergaard_behind(sheet, site, plane, kh):
        forces += (Force("Free water behind", site.height.value - water[1].value, factor * water[0]),)
    profile = replace(still.cut([length, end]), forces=forces)
    profile = _weakened(sheet, profile, [(site.height.value - level, share) for level, share in shares])
    middles = profile.depths.mean(axis=1, keepdims=True)
    loaded = (middles > wall.upstand) & ((middles < end) | (not wall.seismic_pressure))
    return profile.having(
        "p_E", loaded * np.interp(profile.depths, (wall.upstand, end), (top.value, foot.value))
    ), cautions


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
