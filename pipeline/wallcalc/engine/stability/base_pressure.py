"""Where the resultant meets the base, and the pressure under it."""

from dataclasses import dataclass

from wallcalc.codes import references as ref
from wallcalc.engine.inputs import subscripted
from wallcalc.engine.views import BasePressure, Point
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term

FLOATS = "the wall floats"
TOPPLES = "the resultant is off the base"


@dataclass(slots=True)
class Base:
    """The pressure under the base in one load case. If the wall floats or topples, `collapse` says which."""

    case: str
    vertical: Term
    collapse: str = ""
    resultant: Term | None = None  # its distance from the toe
    eccentricity: Term | None = None  # positive towards the toe
    toe: Term | None = None
    heel: Term | None = None
    contact: Term = ZERO  # the width that presses on the ground

    @property
    def peak(self) -> Term | None:
        return None if self.toe is None or self.heel is None else max(self.toe, self.heel, key=lambda q: q.value)

    def view(self, width: float) -> BasePressure:
        diagram: tuple[Point, ...] = ()
        if self.toe is not None and self.heel is not None:
            start = 0.0 if self.toe.value >= self.heel.value else width - self.contact.value
            diagram = ((start, self.toe.value), (start + self.contact.value, self.heel.value))
        x, e = (None if term is None else term.value for term in (self.resultant, self.eccentricity))
        return BasePressure(self.case, self.vertical.value, x, e, diagram)


def trapezoidal(vertical: Term, width: Term, e: Term) -> tuple[Term, Term]:
    """q = V/B (1 ± 6e/B) at the toe and at the heel, for a resultant within the middle third."""
    return vertical / width * (1 + 6 * e / width), vertical / width * (1 - 6 * e / width)


def contact_width(width: Term, e: Term) -> Term:
    """B_c = 3 (B/2 − |e|), for a resultant outside the middle third. The pressure is then a triangle of peak 2V/B_c."""
    return 3 * (width / 2 - abs(e))


def effective_width(width: Term, e: Term) -> Term:
    """B′ = B − 2|e|: Meyerhof's width, on which the resultant is central."""
    return width - 2 * abs(e)


def pressure(sheet: Sheet, case: str, width: Term, vertical: Term, resisting: Term, overturning: Term) -> Base:
    """The linear pressure under a rigid base that takes no tension. The two moments are about the toe."""

    def step(symbol: str, term: Term, quantity: Q, description: str) -> Term:
        return sheet.step(subscripted(symbol, case), term, quantity, description, ref.BASE_PRESSURE)

    if vertical.value <= 0:
        sheet.note("Nothing presses the wall on to the ground: the wall floats, and there is no base pressure.")
        return Base(case, vertical, FLOATS)
    x = step("x_R", (resisting - overturning) / vertical, Q.LENGTH, "Resultant from the toe")
    e = step("e", width / 2 - x, Q.LENGTH, "Eccentricity, towards toe")
    if abs(e.value) >= width.value / 2:
        sheet.note("The resultant falls outside the base: the wall topples, and no base pressure can hold it.")
        return Base(case, vertical, TOPPLES, x, e)
    if abs(e.value) <= width.value / 6:
        toe, heel = trapezoidal(vertical, width, e)
        toe = step("q_toe", toe, Q.PRESSURE, "Pressure at the toe")
        heel = step("q_heel", heel, Q.PRESSURE, "Pressure at the heel")
        return Base(case, vertical, "", x, e, toe, heel, width)
    pressed, lifted = ("toe", "heel") if e.value > 0 else ("heel", "toe")
    sheet.note(f"The resultant is outside the middle third, so the {lifted} lifts and the pressure is a triangle.")
    contact = step("B_c", contact_width(width, e), Q.LENGTH, "Width in contact")
    peak = step(f"q_{pressed}", 2 * vertical / contact, Q.PRESSURE, f"Pressure at the {pressed}")
    return Base(case, vertical, "", x, e, *((peak, ZERO) if e.value > 0 else (ZERO, peak)), contact)
