from wallcalc.model.faults import Fault
from wallcalc.model.fields import Model, number
from wallcalc.model.ranges import WIDTH
from wallcalc.model.types import ON_BASE, WallType
from wallcalc.model.units import Quantity


class Fields(Model):
    sign_width: float | None = number("Width of the sign", "b_sg", Quantity.LENGTH, "It stands on the top.", gt=0)


class Plinth(WallType):
    title = "Plinth wall"
    noun = "a plinth"
    description = "A rectangle of concrete that carries a sign."

    support = "base"
    base_parts = ("base_width",)

    fields = Fields
    listed_before = {"sign_width": "base_width"}
    shared = ON_BASE
    required = ("base_width", "sign_width")
    ranges = {"sign_width": WIDTH}
    headings = {"sign_width": ("Signboard",)}
    also_called = ("pedestal",)

    def section_faults(self, wall):
        if wall.value("sign_width") > 2 * wall.value("base_width"):
            yield Fault("sign_width", "is over twice the base width")


TYPE = Plinth()
