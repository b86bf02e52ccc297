"""What the first page says of a pile: the forces that it and its anchor must carry."""

from wallcalc.engine.result import Result
from wallcalc.model import Quantity, unit
from wallcalc.sheet.term import Term

PILE_FORCES = (
    ("anchor_force", "horizontal anchor force", Quantity.FORCE),
    ("max_moment", "greatest moment", Quantity.MOMENT),
    ("max_shear", "greatest shear", Quantity.FORCE),
)


OF_ONE = {Quantity.FORCE: Quantity.POINT_FORCE, Quantity.MOMENT: Quantity.POINT_MOMENT}


def headline(result: Result, each_pile: bool = False) -> tuple[str, str] | None:
    pile = result.groups[result.wall.type]
    if pile["max_moment"] is None:
        return None
    forces = (
        f"{what} {Term(pile[name]).digits()} {unit(OF_ONE[quantity] if each_pile else quantity, result.wall.units)}"
        for name, what, quantity in PILE_FORCES
        if pile[name] is not None
    )
    return (
        "Forces",
        f"{'In each pile at' if each_pile else 'At'} balance, with the factors applied: {'; '.join(forces)}.",
    )
