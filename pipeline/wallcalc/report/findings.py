"""What the first page gives besides the checks: the basis, and the values that an engineer takes away."""

from typing import Any

from wallcalc.codes import CODES
from wallcalc.engine import Result
from wallcalc.model import Quantity, Units, unit
from wallcalc.model.bars import bars
from wallcalc.model.wall_fields import MEMBERS
from wallcalc.sheet.term import Term

CONCRETE_CODES = {"aci318": "ACI 318-19", "en1992": "EN 1992-1-1:2004"}  # those that a wall's code may not name
STATES = {"active": "Active", "at_rest": "At-rest", "passive": "Passive"}
COEFFICIENTS = {"active": "K_a", "at_rest": "K_0", "passive": "K_p"}
PILE_FORCES = (
    ("anchor_force", "horizontal anchor force", Quantity.FORCE),
    ("max_moment", "greatest moment", Quantity.MOMENT),
    ("max_shear", "greatest shear", Quantity.FORCE),
)


def basis(result: Result) -> str:
    """The codes that the wall is held to; for a wall with no checks, the pressure that is found."""
    if not result.checks:
        return f"{STATES[result.wall.state]} earth pressure only"
    code = CODES[result.wall.code]
    concrete = CONCRETE_CODES.get(code.concrete, "")
    checked = any(check.name.startswith((*MEMBERS, "body")) for check in result.checks)
    return f"{code.title}. Concrete: {concrete}" if checked and concrete not in code.title else code.title


def design(result: Result) -> tuple[str, str] | None:
    """A tag and a sentence: the bars that the checks rest on, or the forces that a pile and its anchor must carry."""
    units = result.wall.units
    if group := result.groups.get("reinforcement"):
        faces = [(name, face) for name in MEMBERS if name in group for face in _faces(group[name])]
        chosen = {face["chosen"] for _, face in faces}
        listed = "; ".join(f"{name} {_bars(face, units)}{' (given)' * _singled(face, chosen)}" for name, face in faces)
        origin = "Chosen here" if any(chosen) else "As given"
        return "Main bars", f"{origin}, in {'mm' if units == 'si' else 'inches'}: {listed}."
    if (pile := result.groups.get("sheet_pile")) and pile["max_moment"] is not None:
        forces = (
            f"{what} {Term(pile[name], '', quantity).digits()} {unit(quantity, units)}"
            for name, what, quantity in PILE_FORCES
            if pile[name] is not None
        )
        return "Forces", f"At balance, with the factors applied: {'; '.join(forces)}."
    return None


def _faces(member: dict[str, Any]) -> list[dict[str, Any]]:
    return [member, member["reversed"]] if "reversed" in member else [member]


def _bars(face: dict[str, Any], units: Units) -> str:
    return f"{face['face']} {bars(units, face['bar'], face['spacing']).label}".replace(" @ ", "\u00a0@\u00a0")


def _singled(face: dict[str, Any], chosen: set[bool]) -> bool:
    return any(chosen) and not face["chosen"]


def headline(result: Result) -> list[tuple[str, str, str, str]]:
    """The main values of a wall that has no checks: (what, symbol, value, unit)."""
    thrust, state = result.retained, result.wall.state
    found: list[tuple[str, Term | None]] = [("Resultant on the retained side", thrust.force)]
    if thrust.horizontal is not thrust.force:
        downwards = Term(thrust.vertical.value, "P_v", Quantity.FORCE)
        found += [("Its horizontal part", thrust.horizontal), ("Its vertical part, downwards", downwards)]
    found.append(("Its height above the underside", thrust.height))
    if thrust.diagram.wedge_angle is not None:
        found.append(("Critical slip plane", Term(thrust.diagram.wedge_angle, "θ", Quantity.ANGLE)))
    elif len(only := thrust.diagram.coefficients) == 1 and only[0] and not result.wall.layers[0].fluid_pressure:
        found.append((f"{STATES[state]} coefficient", Term(only[0], COEFFICIENTS[state], Quantity.NUMBER)))
    if thrust.crack_depth:
        found.append(("Depth of the tension crack", Term(thrust.crack_depth, "z_c", Quantity.LENGTH)))
    if result.front:
        found += [("Full passive resultant in front", result.front.force), ("Its height", result.front.height)]
    if seismic := result.groups.get("seismic"):
        found.append(("Resultant in the earthquake", Term(seismic["force"], "P_E", Quantity.FORCE)))
        if seismic["height"] is not None:
            found.append(("Its height", Term(seismic["height"], "y_PE", Quantity.LENGTH)))
    if result.water_at_top and result.water_at_top.change_percent:
        change = Term(result.water_at_top.change_percent, "Δ", Quantity.PERCENT)
        found.append(("Change if the water rises to the top", change))
    units = result.wall.units
    return [(what, term.symbol, term.digits(), unit(term.quantity, units)) for what, term in found if term]
