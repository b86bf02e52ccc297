"""The types of wall. Each name is a folder of `walls/`, and nothing outside that folder imports from it by name."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

TYPES = (
    "pressure",
    "gravity",
    "cantilever",
    "propped",
    "stacked",
    "mse",
    "sheet_pile",
    "soldier_pile",
)
USUAL = "cantilever"
"""What `size` makes of a row that names no type."""


@cache
def module(wall_type: str, name: str) -> Any:
    """One module of a type's folder, imported when it is first needed. None where the type has no such module."""
    path = f"wallcalc.walls.{wall_type}.{name}"
    return import_module(path) if find_spec(path) else None
