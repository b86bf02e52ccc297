"""Steady seepage round the tip of a pile, with the head lost evenly along its two faces."""

from collections.abc import Sequence
from dataclasses import replace

from wallcalc.engine.geometry.site import Band, Site
from wallcalc.engine.inputs import given
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term

QUICK = 1e-6  # the effective weight left to soil that the flow lifts


def flows(wall: Wall, front_water: float | None) -> bool:
    """Whether the water behind stands above that in front, which is at this depth."""
    return wall.seepage and wall.water_depth is not None and front_water is not None and wall.water_depth < front_water


def gradient(sheet: Sheet, wall: Wall, front_water: float, ground: float, tip: float) -> Term:
    """All are depths. The water leaves the soil at the ground in front, or at its own level below that."""
    behind, front = Term(wall.value("water_depth"), "d_w", Q.LENGTH, True), Term(front_water, "d_wf", Q.LENGTH, True)
    leaves = sheet.step("z_s", Term(max(front_water, ground)), Q.LENGTH, "Depth where the flow leaves")
    end = sheet.step("z_f", Term(max(tip, leaves.value)), Q.LENGTH, "Depth where it turns")
    enters = given(wall, "upstand") if wall.upstand > behind.value else behind
    found = sheet.step("i", (front - behind) / (2 * end - enters - leaves), Q.NUMBER, "Gradient of seepage")
    sheet.note(
        "The flow turns round a pile that ends at the balance, within 0.1%. Behind, below the water, each unit of "
        "depth takes `i γ_w` from the water's pressure and adds it to `σ′`. In front, below `z_s`, each unit of depth "
        "takes as much from `σ′_f` and adds it to the water's pressure."
    )
    return found


def drag(site: Site, tip: float | None) -> Term:
    """The force of the flow on a unit volume of soil. `tip` is the depth at which it turns, if there is any flow."""
    if tip is None:
        return ZERO
    ground = (site.height - site.embedment).value
    return site.gamma_w * gradient(Sheet(), site.wall, site.wall.value("front_water_depth"), ground, tip)


def dragged(bands: Sequence[Band], down: Term) -> list[Band]:
    """With `down` added to the effective weight of those that are submerged."""
    if down is ZERO:
        return list(bands)
    return [replace(b, effective=Term(max(b.effective.value + down.value, QUICK))) if b.wet else b for b in bands]
