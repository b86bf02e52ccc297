"""An earthquake as the soil feels it: a tilt of gravity."""

from dataclasses import dataclass

from wallcalc.codes.references import MONONOBE_OKABE
from wallcalc.model import Quantity as Q
from wallcalc.model import WallError
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, arctan


class GroundSlides(WallError):
    """The earthquake moves the ground by itself, so that no thrust can hold it."""


@dataclass(frozen=True)
class Quake:
    kh: Term
    kv: Term  # positive where it lightens the soil
    psi: Term  # the tilt of gravity


CALM = Quake(ZERO, ZERO, ZERO)


def tilt(sheet: Sheet, kh: Term, kv: Term) -> Quake:
    if kh is ZERO:
        return Quake(kh, kv, ZERO)
    return Quake(kh, kv, sheet.step("ψ", arctan(kh / (1 - kv)), Q.ANGLE, "Seismic angle", MONONOBE_OKABE))
