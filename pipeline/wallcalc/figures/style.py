"""Pens and paints. Weight, dash and tone carry the meaning, so that a figure survives a photocopier."""

from dataclasses import dataclass
from typing import Literal

WIDTH = 505.0  # of the page's text, in points
SIZE = 7.5  # of a label
SMALL = 6.5

INK = "#1a1a1a"
BLUE = "#1f4e79"


@dataclass(frozen=True)
class Pen:
    """A line that `yields` is broken around a label; otherwise labels keep clear. Higher `layer`s lie on top."""

    width: float
    colour: str = INK
    dashes: tuple[float, ...] = ()
    yields: Literal["never", "at_need", "freely"] = "never"
    layer: int = 6


@dataclass(frozen=True)
class Paint:
    colour: str
    layer: int = 1


OUTLINE = Pen(1.0)
FACE = Pen(1.8)
GROUND = Pen(0.8)
MEDIUM = Pen(0.55)
THIN = Pen(0.35)
TICK = Pen(0.75)
LEADER = Pen(0.3, "#444444")
EXTENSION = Pen(0.25, "#666666", yields="at_need", layer=5)
GUIDE = Pen(0.3, "#999999", (1.0, 2.0), yields="freely", layer=2)
BOUNDARY = Pen(0.45, "#555555", yields="at_need", layer=3)
JOINT = Pen(0.55, yields="at_need", layer=5)
REINFORCEMENT = Pen(0.7, "#333333", yields="at_need", layer=5)
DIVIDER = Pen(0.4, "#444444", (2.5, 1.5))
PLANE = Pen(0.7, INK, (4.5, 2.5))
CENTRE_LINE = Pen(0.35, "#444444", (6.0, 1.5, 1.0, 1.5))
WATER_LINE = Pen(0.6, BLUE, yields="at_need", layer=5)
WATER_MARK = Pen(0.6, BLUE)
FORCE = Pen(1.2, BLUE, layer=7)
LOAD = Pen(0.5)
# The arrows of concentrated and of spread loads, by whether the load is variable.
HEAVY = {False: Pen(1.0, layer=7), True: Pen(1.0, dashes=(2.5, 1.3), layer=7)}
LIGHT = {False: LOAD, True: Pen(0.5, dashes=(1.8, 1.1))}
HATCH = Pen(0.25, "#b0b0b0", yields="freely", layer=2)
DASHED_HATCH = Pen(0.3, "#a0a0a0", (3.0, 4.0), yields="freely", layer=2)
STIPPLE = Pen(0.7, "#9a9a9a", (0.7, 6.6), yields="freely", layer=2)
BADGE = Pen(0.45, layer=9)

WATER = Paint("#e3eef8", 0)
SOILS = (Paint("#f4f3f0"), Paint("#e9e8e4"))
WET_SOILS = (Paint("#e2eaf1"), Paint("#d6dfe8"))
DIAGRAM = Paint("#e9e8e4")
CONCRETE = Paint("#c6c6c6", 4)
FILL = Paint("#dcdad3", 4)
PAPER = Paint("#ffffff", 8)
OPENING = Paint("#ffffff", 4)

# Pen, angle and spacing. Neighbouring layers take turns.
GRANULAR = ((STIPPLE, 32.0, 6.0), (STIPPLE, -24.0, 3.8))
COHESIVE = ((DASHED_HATCH, 0.0, 4.5), (HATCH, 45.0, 6.0))


def solid(pen: Pen) -> Paint:
    """The paint for an arrowhead or a dot."""
    return Paint(pen.colour, 7)
