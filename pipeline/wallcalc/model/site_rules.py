"""The rules for a site's own conditions: wind, a barrier, a reported earthquake and the ground in front."""

from collections.abc import Iterator

from wallcalc.model.faults import Fault
from wallcalc.model.types import BARRIER, COMPACTION
from wallcalc.model.wall_fields import WallFields

FALL = ("toe_bench", "toe_drop")


def faults(wall: WallFields) -> Iterator[Fault]:
    if wall.seismic_pressure and wall.seismic_shape is None:
        yield Fault("seismic_shape", "is required with seismic_pressure; give uniform, triangle or inverted")
    if wall.seismic_pressure and wall.state == "passive":
        yield Fault("seismic_pressure", "adds to an active or at-rest pressure only; give kh in its place")
    if wall.barrier_load and wall.barrier_height is None and wall.is_checked:
        yield Fault("barrier_height", "is required with barrier_load; give the height of the impact above the fill")
    if wall.national_annex and wall.code in ("ec7_da2", "ec7_da3"):
        yield Fault("national_annex", "the UK allows Design Approach 1 only; give code ec7_da1")
    if wall.compaction_vibration and not wall.compaction_load:
        yield Fault("compaction_load", "is required with compaction_vibration; give the roller's weight per unit width")


def unused(wall: WallFields) -> dict[str, str]:
    """The fields that qualify another which this wall lacks, each with the reason."""
    reasons: dict[str, str] = {}
    if wall.toe_slope <= 0:
        reasons |= dict.fromkeys(FALL, "unless the ground in front falls (toe_slope)")
    if not wall.code.startswith("ec7"):
        reasons["national_annex"] = f"under {wall.code}"
    if not (wall.foundation and wall.foundation.modulus):
        reasons |= dict.fromkeys(("max_settlement", "max_tilt"), "without foundation_modulus")
    if not all(getattr(wall, name) for name in wall.kind.strengths):
        reasons |= dict.fromkeys((*COMPACTION, "stem_state"), "where the members are not checked")
    if not wall.barrier_load:
        reasons |= dict.fromkeys(BARRIER[1:], "without barrier_load")
    if not wall.seismic_pressure:
        reasons["seismic_shape"] = "without seismic_pressure"
    if not (wall.top_vertical or wall.top_dead or wall.top_live):
        reasons["top_eccentricity"] = "without a vertical load on top"
    return reasons


def idle(wall: WallFields) -> dict[str, str]:
    """The fields that have nothing to act on, each with the reason."""
    reasons: dict[str, str] = {}
    if wall.stem_state == "active" and wall.state == "at_rest":
        reasons["stem_state"] = "where the whole wall is at rest"
    if wall.toe_slope < 0:
        reasons["toe_slope"] = "where the ground in front rises, which is never counted on"
    if not (wall.upstand or wall.fence_height):
        reasons["wind_pressure"] = "without an upstand or fence_height"
    if not wall.wind_pressure:
        reasons["fence_height"] = "without wind_pressure"
    if not (wall.embedment or wall.key_depth or wall.is_embedded):
        reasons["passive_ignored"] = "without embedment or a key"
    return reasons
