"""What the first page says of a sheet pile: the forces that it and its anchor must carry."""

from wallcalc.engine.result import Result
from wallcalc.model import Quantity, unit
from wallcalc.sheet.term import Term

PILE_FORCES = (
    ("anchor_force", "horizontal anchor force", Quantity.FORCE),
    ("max_moment", "greatest moment", Quantity.MOMENT),
    ("max_shear", "greatest shear", Quantity.FORCE),
)


def headline(result: Result) -> tuple[str, str] | None:
    pile = result.groups[result.wall.type]
    if pile["max_moment"] is None:
        return None
    forces = (
        f"{what} {Term(pile[name], '', quantity).digits()} {unit(quantity, result.wall.units)}"
        for name, what, quantity in PILE_FORCES
        if pile[name] is not None
    )
    return "Forces", f"At balance, with the factors applied: {'; '.join(forces)}."
