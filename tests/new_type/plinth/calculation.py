from wallcalc.walls.plinth.figures import SignView

from wallcalc.engine import wall_on_base
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.model import Quantity
from wallcalc.sheet.check import ALL_LOADS, compare


def calculate(sheet, wall):
    return wall_on_base.calculate(sheet, wall, strength)


def strength(sheet, footing):
    wall = footing.body.site.wall
    sign, base = given(wall, "sign_width"), given(wall, "base_width")
    sheet.heading("The sign")
    sheet.figure("The sign on its plinth", lambda: SignView(sign.value))
    spare = sheet.step("b_sp", base - sign, Quantity.LENGTH, "Width to spare")
    check = sheet.check(compare("seating", ALL_LOADS, "Our standard, 4.2", sign, base, Quantity.LENGTH))
    return Findings((check,), values={"plinth": {"spare": spare.value}})
