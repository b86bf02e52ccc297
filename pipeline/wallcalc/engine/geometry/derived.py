"""The steps that give each dimension which the wall leaves to follow from its levels and its other dimensions."""

from wallcalc.engine.inputs import given, or_zero
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall, dimensions
from wallcalc.model.fields import specs
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term, total

ORDER = ("retained_height", *specs(Wall))  # of the terms of a sum


def show(sheet: Sheet, wall: Wall) -> None:
    """The model has worked them out already, and the calculation uses its values."""
    known = wall.given_dimensions
    if wall.upstand and not wall.given("upstand"):
        top = (
            given(wall, field) if sign > 0 else -given(wall, field) for sign, field in dimensions.top_level(known) or ()
        )
        _step(sheet, "upstand", total(top) - given(wall, "fill_level"))
    for name, terms in dimensions.chains(known).items():
        # Beside the three heights alone, the retained height plays no part, and nor does an embedment of 0.
        plain = all(field in dimensions.PLAIN for _, field in terms)
        if not plain or name == "height" or (name == "embedment" and wall.embedment):
            ordered = sorted(terms, key=lambda term: (-term.sign, ORDER.index(term.field)))
            _step(
                sheet, name, total(given(wall, field) if sign > 0 else -given(wall, field) for sign, field in ordered)
            )
    if not wall.stated("height"):
        _step(sheet, "height", given(wall, "retained_height") + or_zero(wall, "upstand") + or_zero(wall, "embedment"))


def whole(sheet: Sheet, wall: Wall, name: str, of_parts: Term) -> Term:
    """The base width or stem height from its parts, unless a part was derived from it."""
    if wall.given(name) and name in dimensions.independent(wall.given_dimensions):
        # The value is still the sum, so that the last digit does not depend on how the wall was written.
        return Term(of_parts.value, specs(Wall)[name].symbol, Q.LENGTH, exact=True)
    return _step(sheet, name, of_parts)


def _step(sheet: Sheet, name: str, term: Term) -> Term:
    spec = specs(Wall)[name]
    return sheet.step(spec.symbol, term, Q.LENGTH, spec.label)
