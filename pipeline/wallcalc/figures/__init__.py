"""Draws the engine's views. Nothing here calculates any engineering."""

from collections.abc import Callable
from functools import cache
from math import inf
from typing import Any

from wallcalc import registry
from wallcalc.engine.views import (
    BarsView,
    ForcesView,
    FreeBodyView,
    PileView,
    PressureView,
    SectionView,
    SlipView,
    WedgeView,
)
from wallcalc.figures.drawing import Drawing, Label
from wallcalc.figures.free_body import draw_free_body
from wallcalc.figures.member_forces import draw_member_forces
from wallcalc.figures.pile import draw_pile
from wallcalc.figures.pressure import draw_pressure
from wallcalc.figures.reinforcement import draw_reinforcement
from wallcalc.figures.section import draw_section
from wallcalc.figures.slip import draw_slip
from wallcalc.figures.text import Wording
from wallcalc.figures.wedge import draw_wedge
from wallcalc.model.units import Units

__all__ = ["Drawing", "Label", "draw", "name_of"]

Figures = dict[type, tuple[str, Callable[[Any, Wording], Drawing]]]
"""For each kind of view, the name that `wallcalc.plot` gives its figure, and the function that draws it."""

SHARED: Figures = {
    SectionView: ("section", draw_section),
    PressureView: ("pressure", draw_pressure),
    WedgeView: ("wedge", draw_wedge),
    FreeBodyView: ("free_body", draw_free_body),
    ForcesView: ("member_forces", draw_member_forces),
    BarsView: ("reinforcement", draw_reinforcement),
    SlipView: ("slip_circle", draw_slip),
    PileView: ("pile", draw_pile),
}


def draw(view: object, units: Units, tallest: float = inf) -> Drawing:
    """A section is drawn to suit `tallest`, and never exceeds it. Other figures have their own heights."""
    if isinstance(view, SectionView):
        return draw_section(view, Wording(units), tallest)
    if type(view) not in _every():
        raise TypeError(f"no figure draws a {type(view).__name__}")
    return _every()[type(view)][1](view, Wording(units))


def name_of(view: object) -> str:
    if isinstance(view, PressureView) and view.side == "front":
        return "front_pressure"
    if isinstance(view, SlipView) and view.origin:
        return "compound_circle"
    seismic = isinstance(view, WedgeView | FreeBodyView) and view.seismic
    return ("seismic_" if seismic else "") + _every()[type(view)][0]


@cache
def _every() -> Figures:
    own = (registry.module(wall_type, "figures") for wall_type in registry.TYPES)
    return SHARED | {view: entry for module in own if module for view, entry in module.FIGURES.items()}
