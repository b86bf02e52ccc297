"""The row of piles per unit run, as any pile is calculated. Then the lagging, and the quantities."""

from dataclasses import replace
from math import ceil

from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.piles import calculation, working
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import Omission
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term
from wallcalc.walls.soldier_pile import heave, lagging

ASSUMED = "Above the ground in front, each pile carries the pressure on its spacing. Any anchor is one to a pile."
BETWEEN = Omission("slip_between_piles", "only circles under the tips are tried, though soft soil can pass between")


def calculate(sheet: Sheet, wall: Wall) -> tuple[LoadedWall, Findings]:
    loaded, found = calculation.calculate(sheet, wall)
    found += Findings(omissions=(BETWEEN,) * ("global" in found.values), assumptions=(ASSUMED,))
    if (floor := heave.check(sheet, loaded.site)).checks:
        found = replace(found, omissions=tuple(each for each in found.omissions if each.name != "heave")) + floor
    return loaded, found + lagging.check(sheet, loaded.site.wall) + _quantities(sheet, loaded)


def _quantities(sheet: Sheet, loaded: LoadedWall) -> Findings:
    wall = loaded.site.wall
    if wall.length is None:
        return Findings()
    sheet.heading("Quantities along the wall")
    length, bays = given(wall, "length"), ceil(wall.length / wall.value("pile_spacing") - 1e-9)
    count = sheet.step("n", Term(bays + 1, exact=True), Q.NUMBER, "Piles, with one at each end")
    piling = sheet.step("L_tot", count * loaded.site.height, Q.LENGTH, "Length of piles in all")
    area = sheet.step("A_l", length * working.exposed(Sheet(), wall), Q.AREA, "Area of lagging")
    values = {"length": wall.length, "piles": bays + 1, "pile_length": piling.value, "lagging_area": area.value}
    if wall.given("lagging_thickness"):
        timber = area * given(wall, "lagging_thickness") / (1000 if wall.units == "si" else 12)
        values["timber_volume"] = sheet.step("V_l", timber, Q.WHOLE_VOLUME, "Timber").value
    return Findings(values={"quantities": values})
