"""The elastic settlement and tilt of a rigid base, under the loads in service."""

from wallcalc.codes.concrete.rules import STRIPS
from wallcalc.codes.references import Reference
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.base_pressure import Base
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Omission, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import PI, ZERO, Term

ELASTIC = Reference(
    "Elastic half-space",
    "A rigid base on a uniform elastic half-space. The settlement is that of a rectangle ten times as long as it is "
    "wide, and the rotation that of a strip.",
)
SHAPE = Term(2.25, "I_s", exact=True)  # of a rigid rectangle with sides of 10 to 1
USUAL = {"si": 25.0, "us": 1.0}
ASSUMED = (
    "Settlement and tilt are elastic and immediate, under the base's own load, with one modulus to any depth. The "
    "weight of new fill behind the wall settles the ground further."
)
ADVICE = "A wider base, or stiffer ground, would help."


def settlement(vertical: Term, modulus: Term, nu: Term) -> Term:
    """s = q B I_s (1 − ν²)/E, where q B is the vertical force per unit run."""
    return vertical * SHAPE * (1 - nu**2) / modulus


def rotation(moment: Term, width: Term, modulus: Term, nu: Term) -> Term:
    """θ = 16 (1 − ν²) M/(π E B²), in radians."""
    return 16 * (1 - nu**2) * moment / (PI * modulus * width**2)


def check(sheet: Sheet, footing: FootingLoadCases) -> Findings:
    wall, strip = footing.body.site.wall, STRIPS[footing.body.site.wall.units]
    if not (soil := wall.foundation) or soil.modulus is None:
        return Findings(omissions=(Omission("settlement", "no modulus is given for the foundation soil"),))
    bases = {case: footing.result(case).base for case in footing.cases if case.combination.is_service}
    if any(base.collapse for base in bases.values()):
        return Findings(omissions=(Omission("settlement", "the wall does not stand in service"),))
    heaviest = max(bases, key=lambda case: bases[case].vertical.value)
    steepest = max(bases, key=lambda case: _moment(bases[case]).value / bases[case].contact.value ** 2)
    down, turning = (footing.show(sheet, case).base for case in (heaviest, steepest))
    sheet.heading("Settlement and tilt")
    nu = given(soil, "poisson", "f")
    modulus = sheet.step("E", strip.pressure * given(soil, "modulus", "f"), Q.PRESSURE, "Modulus of the foundation")
    sunk = sheet.step("s", strip.size * settlement(down.vertical, modulus, nu), Q.SIZE, "Settlement", ELASTIC)
    most = Term(wall.max_settlement or USUAL[wall.units], "s_lim", Q.SIZE, True)
    source = "Set for this wall" if wall.max_settlement else "Customary"
    checks = [
        sheet.check(
            compare("settlement", heaviest.title, source, sunk, most, Q.SIZE, advice="Stiffer ground would help.")
        )
    ]
    moment = sheet.name("M_b", _moment(turning), Q.MOMENT, "Moment about the middle of contact")
    tilt = sheet.step("θ", 100 * rotation(moment, turning.contact, modulus, nu), Q.PERCENT, "Tilt of the base", ELASTIC)
    sheet.step("Δ_top", strip.size * footing.body.site.height * tilt / 100, Q.SIZE, "It moves the top by")
    most, source = (
        Term(100 * wall.max_tilt, "θ_lim", Q.PERCENT, True),
        "Set for this wall" if wall.given("max_tilt") else "Customary",
    )
    checks.append(sheet.check(compare("tilt", steepest.title, source, tilt, most, Q.PERCENT, advice=ADVICE)))
    return Findings(
        tuple(checks),
        (Omission("consolidation", "only elastic settlement is found"),),
        (ASSUMED,),
        values={"settlement": {"settlement": sunk.value, "tilt": tilt.value / 100}},
    )


def _moment(base: Base) -> Term:
    """Where an edge lifts, the pressure is a triangle, whose resultant is a sixth of its width from its middle."""
    assert base.eccentricity is not None
    lifts = base.toe is ZERO or base.heel is ZERO
    return base.vertical * (base.contact / 6 if lifts else abs(base.eccentricity))
