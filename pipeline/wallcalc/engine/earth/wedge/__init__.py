"""The trial wedge.

`inputs` turns a site into plain numbers, `search` tries planes through them, and `critical` picks the worst wedge.
`equilibrium` works that wedge on the sheet. `diagram` repeats the search at each depth to find the pressures.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wallcalc.engine.earth.wedge.diagram import equivalent_coefficients, pressure_diagram, searched
    from wallcalc.engine.earth.wedge.equilibrium import critical_thrust, critical_wedge

__all__ = ["critical_thrust", "critical_wedge", "equivalent_coefficients", "pressure_diagram", "searched"]


def __getattr__(name: str) -> Any:
    """Imports on first use, since most walls need no wedge and so no NumPy."""
    if name not in __all__:
        raise AttributeError(name)
    module = "equilibrium" if name.startswith("critical") else "diagram"
    return getattr(import_module(f"{__name__}.{module}"), name)
