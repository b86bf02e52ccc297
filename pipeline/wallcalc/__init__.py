"""Retaining-wall calculation packages.

    for wall in wallcalc.read("walls.csv"):
        pdf = wallcalc.render(wallcalc.analyse(wall))

The names here are the public interface. Each is imported on first use, so that nothing but `render` needs Pango.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from wallcalc.version import VERSION

__all__ = ["RenderError", "ScheduleError", "WallError", "analyse", "plot", "read", "render", "table"]
__version__ = VERSION

_HOMES = {
    "RenderError": "wallcalc.report.errors",
    "ScheduleError": "wallcalc.schedule",
    "WallError": "wallcalc.model",
    "analyse": "wallcalc.engine",
    "plot": "wallcalc.report.plots",
    "read": "wallcalc.schedule",
    "render": "wallcalc.batch.task",
    "table": "wallcalc.batch.results_table",
}

if TYPE_CHECKING:
    from wallcalc.batch.results_table import table
    from wallcalc.batch.task import render
    from wallcalc.engine import analyse
    from wallcalc.model import WallError
    from wallcalc.report.errors import RenderError
    from wallcalc.report.plots import plot
    from wallcalc.schedule import ScheduleError, read
else:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
