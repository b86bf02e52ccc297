"""Boiling, or hydraulic heave, in front of a sheet pile that water seeps under."""

from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry import design
from wallcalc.engine.geometry.site import above
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, constant, total

FACTOR = 1.5  # 1.35 on the seepage force over 0.9 on the submerged weight
CLAUSE = "EN 1997-1 2.4.7.5, as one factor"
ADVICE = "Lowering the water behind would help. The check does not apply if the input says that the tip is sealed."
ASSUMED = (
    "For boiling, half the difference in head is lost on the way up from the tip, as in uniform soil. A narrow "
    "excavation or a tight layer in front loses more there."
)


def check(sheet: Sheet, loaded: LoadedWall) -> Findings:
    """Nothing where the water behind is no higher, or the tip is sealed or in undrained clay."""
    work = sheet.aside()
    site = design.ignoring(work, loaded.site)
    if not site.wall.seepage or site.water is None or not above(loaded.site.embedment, ZERO):
        return Findings()
    if overdig := next((each.overdig for each in loaded.basis.combinations if each.overdig), None):
        site = design.dug(work, site, *overdig)
    assert site.water is not None
    front = site.embedment if site.front_water is None else site.front_water
    front = front if above(front, ZERO) else ZERO
    bands = site.bands(site.embedment, ZERO, front)
    if not above(site.water, front) or not bands or bands[-1].soil.layer.phi == 0:
        return Findings()
    sheet.heading("Boiling in front", 2)
    sheet.include(work)
    head = sheet.step("Δh", site.water - front, Q.LENGTH, "Difference in head")
    lift = sheet.step("Δu", site.gamma_w * head / 2, Q.PRESSURE, "Excess water pressure at the tip")
    stress = total(band.effective * (band.top - band.bottom) for band in bands)
    stress = sheet.step("σ′_t", stress, Q.PRESSURE, "Effective stress there, in front")
    most = sheet.step("Δu_max", stress / constant(FACTOR), Q.PRESSURE, "Greatest excess allowed")
    made = sheet.check(compare("boiling", "Water as given", CLAUSE, lift, most, Q.PRESSURE, advice=ADVICE))
    return Findings((made,), assumptions=(ASSUMED,))
