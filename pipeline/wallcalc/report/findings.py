"""What the first page gives besides the checks: the basis, and the values that an engineer takes away."""

from wallcalc import registry
from wallcalc.codes import CODES
from wallcalc.engine.result import Result
from wallcalc.model import Quantity, unit
from wallcalc.sheet.term import Term

CONCRETE_CODES = {"aci318": "ACI 318-19", "en1992": "EN 1992-1-1:2004"}  # those that a wall's code may not name
STATES = {"active": "Active", "at_rest": "At-rest", "passive": "Passive"}
COEFFICIENTS = {"active": "K_a", "at_rest": "K_0", "passive": "K_p"}


def basis(result: Result) -> str:
    """The codes that the wall is held to; for a wall with no checks, the pressure that is found."""
    if not result.checks:
        return f"{STATES[result.wall.state]} earth pressure only"
    code = CODES[result.wall.code]
    concrete = CONCRETE_CODES.get(code.concrete, "")
    checked = any(check.name.startswith(result.wall.kind.members) for check in result.checks)
    title = code.title + ", with the UK National Annex" * (result.wall.national_annex in code.annexes)
    checked &= result.wall.kind.material == "concrete"
    title += f". Concrete: {concrete}" if checked and concrete not in code.title else ""
    members = (each for each in result.groups.get("reinforcement", {}).values() if isinstance(each, dict))
    return title + ". Masonry: TMS 402" * any("material" in each for each in members)


def design(result: Result) -> tuple[str, str] | None:
    """A tag and a sentence, from the type's `headline.py`: what the engineer takes away besides the checks."""
    module = registry.module(result.wall.type, "headline")
    return module.headline(result) if module else None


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
