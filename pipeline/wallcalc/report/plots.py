"""A package's figures, for a notebook or a report of the user's own."""

from collections import Counter

from matplotlib.figure import Figure

from wallcalc.engine.result import Result
from wallcalc.figures import draw, name_of
from wallcalc.figures.rendering import figure
from wallcalc.sheet import sheet


def plot(result: Result) -> dict[str, Figure]:
    """The figures by name, in the package's order. A wall has only those that its calculation draws.

    The names are section, wedge, pressure, front_pressure, seismic_wedge, free_body, seismic_free_body, slip_circle,
    member_forces, reinforcement and pile. A name that repeats is numbered, as in pile_2.
    """
    figures, seen = {}, Counter[str]()
    for item in (result.section, *(item for item in result.sheet.items if isinstance(item, sheet.Figure))):
        name = name_of(item.view)
        seen[name] += 1
        figures[name if seen[name] == 1 else f"{name}_{seen[name]}"] = figure(draw(item.view, result.wall.units))
    return figures
