"""Soil, water, the wall's body and what stands on the ground, as every figure draws them."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from wallcalc.engine.geometry.polygon import chords, clip, ground_level
from wallcalc.engine.views import Point, SectionView, Stratum
from wallcalc.figures import marks, style
from wallcalc.figures.canvas import Canvas, Scale
from wallcalc.figures.geometry import X, Y, moved
from wallcalc.figures.placer import Spot

LOAD_HEIGHT = 10.0
LOAD_SPACING = 12.0
FOUNDATION = 0  # the number of the foundation soil's stratum
CROSS_HATCH = ((style.HATCH, 60.0, 7.0), (style.HATCH, -60.0, 7.0))


def texture(canvas: Canvas, polygon: Sequence[Point], layer: Stratum, water: float = -inf) -> None:
    """The tone and hatch of one layer, tinted below the water."""
    turn = (layer.number - 1) % 2
    canvas.shape(clip(polygon, Y, least=water), style.SOILS[turn])
    canvas.shape(clip(polygon, Y, most=water), style.WET_SOILS[turn])
    plain = (style.COHESIVE if layer.c else style.GRANULAR)[turn]
    for hatch in CROSS_HATCH if layer.number == FOUNDATION else (plain,):
        canvas.hatch(polygon, *hatch)


def beneath(view: SectionView, top: float) -> list[Stratum]:
    """Any foundation soil from this level down, and the layers that start below the underside."""
    if view.foundation is None:
        return []
    layers = [layer for layer in view.strata if layer.top < -1e-9]
    return [replace(view.foundation, top=top, bottom=layers[0].top if layers else -inf), *layers]


def soil(canvas: Canvas, scale: Scale, body: Sequence[Point], strata: Sequence[Stratum], water: float | None) -> None:
    """Fills a body of soil, given on the canvas, with its layers."""
    for n, stratum in enumerate(strata):
        top = scale.y(stratum.top) if n else inf
        part = clip(body, Y, scale.y(stratum.bottom), top)
        texture(canvas, part, stratum, -inf if water is None else scale.y(water))
        if n:
            canvas.lines(chords(body, top), style.BOUNDARY)


def surcharge(canvas: Canvas, ground: Sequence[Point], tier: int = 0, pen: style.Pen = style.LOAD) -> list[Point]:
    """A row of arrows on a ground line, or on the row below. Returns the line along their tails."""
    lift = tier * (LOAD_HEIGHT + 1) + 0.6
    tails = [moved(point, (0, lift + LOAD_HEIGHT)) for point in ground]
    canvas.line(tails, pen)
    left, right = ground[0][X], ground[-1][X]
    count = max(1, round((right - left) / LOAD_SPACING))
    for n in range(count + 1):
        x = left + (right - left) * n / count
        y = ground_level(ground, x) + lift
        marks.arrow(canvas, (x, y + LOAD_HEIGHT), (x, y), pen)
    return tails


def above(line: Sequence[Point], gap: float = 2.0) -> list[Spot]:
    """Spots over a ground line, from its middle outwards, for level ground and for either slope."""
    left, right = line[0][X], line[-1][X]
    xs = [left + share * (right - left) for share in (0.55, 0.7, 0.4, 0.85, 0.25, 1.0)]
    return [Spot((x, ground_level(line, x) + gap), across, 0) for x in xs for across in (0.5, 1, 0)]


def crack(canvas: Canvas, top: Point, bottom: Point) -> None:
    """A tension crack, gaping towards the soil."""
    canvas.shape([top, bottom, moved(top, (3.0, 0))], style.OPENING, style.MEDIUM)


def wall(canvas: Canvas, scale: Scale, view: SectionView, outline: Sequence[Point], bare: bool = False) -> None:
    """The body of a wall, whose `outline` is on the canvas. Unless `bare`, it has its joints or its reinforcement."""
    inside = view.inside
    canvas.shape(
        outline, style.FILL if inside.is_soil else style.CONCRETE, style.MEDIUM if inside.is_soil else style.OUTLINE
    )
    canvas.lines(map(scale.all, inside.joints), style.JOINT)
    if inside.is_soil:
        canvas.line(scale.all([(0.0, 0.0), (0.0, view.height)]), style.FACE)
    if not bare:
        canvas.lines(map(scale.all, inside.reinforcement), style.REINFORCEMENT)
