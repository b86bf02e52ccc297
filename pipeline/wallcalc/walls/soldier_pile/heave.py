"""Heave of the floor of the excavation. An undrained clay can squeeze up between separate piles, however long."""

from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry import polygon
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.inputs import or_zero
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, PI, ZERO, Term, constant, total

FACTOR = 1.5  # customary
ADVICE = "Sheet piles through the clay, or a shallower excavation, would help."
NOTE = "The weakest undrained clay beside the piles must bear the ground behind. Neither the piles nor the sides help."
LOADS = "Only loads that start within `H_r` of the wall count. A line or point load is spread over `H_r`."


def bearing_capacity(cu: Term) -> Term:
    """q = (π + 2) c_u, under a wide strip."""
    return (PI + 2) * cu


def check(sheet: Sheet, site: Site) -> Findings:
    wall = site.wall
    if not (clays := [band.soil for band in site.bands(site.embedment, ZERO, None) if band.soil.layer.phi == 0]):
        return Findings()
    sheet.heading("Heave of the floor")
    sheet.note(NOTE)
    weight = total(band.bulk * (band.top - band.bottom) for band in site.bands(site.fill, site.embedment, site.water))
    line = polygon.ground_to([(0.0, 0.0), *(wall.ground or ())], wall.slope, wall.value("retained_height"))
    if (rise := max(y for _, y in line)) > 0:
        weight += site.soils[0].gamma * sheet.step("S", Term(rise), Q.LENGTH, "Rise of the ground within `H_r`")
    weight += or_zero(wall, "surcharge") + or_zero(wall, "dead_surcharge")
    if site.loads:
        sheet.note(LOADS)
    reach = constant(line[-1][0])
    spread = {"strip": ONE, "line": reach, "point": reach**2}
    weight += total(load.size / spread[load.kind] for load in site.loads if load.offset.value < reach.value)
    if site.front_water is not None and above(site.front_water, site.embedment):
        weight -= site.gamma_w * (site.front_water - site.embedment)
    weight = sheet.step("q_h", weight, Q.PRESSURE, "Weight behind, over that in front")
    cu = min((soil.c for soil in clays), key=lambda each: each.value)
    most = sheet.step("q_hmax", bearing_capacity(cu) / constant(FACTOR), Q.PRESSURE, "Greatest allowed")
    return Findings(
        (sheet.check(compare("heave", "Unfactored", "Customary", weight, most, Q.PRESSURE, advice=ADVICE)),)
    )
