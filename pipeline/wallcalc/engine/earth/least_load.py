"""The least lateral soil load of a code, which holds unless a soils report says otherwise."""

from wallcalc.codes import CODES
from wallcalc.codes.references import Reference
from wallcalc.engine.earth import soils_report
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.earth.diagram import SoilDiagram
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import subscripted
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term, constant, cos

TABLE = Reference("IBC Table 1610.1", "International Building Code, §1610.1 and Table 1610.1: lateral soil loads.")
KPA_PER_M = 0.157  # in one psf per foot
ROUNDED = 0.99  # the table is in whole psf, and its 30 stands for the 29.8 of 110 pcf at 35°


def of(wall: Wall) -> float | None:
    """The least horizontal pressure per unit depth, in the wall's units. None where the code sets none."""
    least = (CODES[wall.code].least_soil_load or {}).get(wall.state)
    if least is None or wall.soils_report:
        return None
    return least if wall.units == "us" else round(least * KPA_PER_M, 2)


def applies(wall: Wall, soil: Soil) -> bool:
    """Whether a layer is held to the least load. One whose coefficient comes from a soils report is not."""
    if of(wall) is None or not wall.is_checked:
        return False
    return not soils_report.field(soil, wall.state) and not (wall.state == "at_rest" and soil.layer.k0)


def coefficient(wall: Wall, soil: Soil, lean: Term) -> Term:
    return constant(of(wall) or 0.0, Q.FLUID_PRESSURE) / (soil.gamma * cos(lean))


def held_to(sheet: Sheet, wall: Wall, soil: Soil, law: Law, lean: Term) -> Law:
    """The law, raised to the least load if it falls below. `lean` is the thrust's angle below the horizontal."""
    k = coefficient(wall, soil, lean)
    if ROUNDED * k.value <= law.k.value:
        return law
    k = sheet.step(subscripted("K_min", soil.suffix), k, Q.NUMBER, "Least soil load governs" + soil.where, TABLE)
    return Law(k, law.c, False, TABLE, least_load=True)


def governs(diagram: SoilDiagram) -> bool:
    return diagram.raised == "least load" or any(part.law.least_load for part in diagram.bands)
