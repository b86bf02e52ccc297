"""The input of a bare face."""

from wallcalc.model.fields import Model, number
from wallcalc.model.ranges import ANGLE
from wallcalc.model.types import WallType
from wallcalc.model.units import Quantity as Q
from wallcalc.model.wall_fields import WallFields


class Fields(Model):
    back_angle: float = number(
        "Back face from vertical", "η", Q.ANGLE, "Positive where soil lies over the face.", 0.0, ge=-45, le=45
    )


class Pressure(WallType):
    title = "Earth pressure"
    noun = "a pressure wall"
    description = "One straight face, for the earth pressure on it. Nothing is checked."

    fields = Fields
    listed_before = {"back_angle": "base_width"}
    ranges = {"back_angle": ANGLE}
    in_words = {"back_angle": "angle of the back face"}
    also_called = ("pressure only", "earth pressure", "thrust only")

    def reaches_under_fill(self, wall: WallFields) -> bool:
        return bool(wall.own(Fields).back_angle)


TYPE = Pressure()
