"""The bars of a stem and its base in their section, with a key to the marks."""

from itertools import pairwise
from math import dist

from wallcalc.engine.geometry.polygon import chords, clip
from wallcalc.engine.views import BarSet, BarsView, Point
from wallcalc.figures import marks, style
from wallcalc.figures.canvas import Canvas, Scale
from wallcalc.figures.drawing import Drawing
from wallcalc.figures.geometry import Box, X, Y, between, bounds, within
from wallcalc.figures.placer import Spot
from wallcalc.figures.style import Pen
from wallcalc.figures.text import Text, Wording, plain
from wallcalc.model.units import Quantity as Q

HEIGHT = 225.0
KEY_LEFT = 362.0
FLOOR, SIDE = 32.0, 24.0  # kept free for marks, below and beside the section
BAR = Pen(0.85, style.BLUE, layer=6)
SHORTEST_STEM = 2.5  # times its thickness, that is shown below a break
TOP_PIECE = 1.2  # likewise, above it
GAP = 7.0


def draw_reinforcement(view: BarsView, words: Wording) -> Drawing:
    """A tall stem has its middle cut out, so that the bars can be told apart."""
    canvas, body = Canvas(HEIGHT), bounds(view.outline)
    floor = min(y for _, y in view.outline if y > 0)
    stem = [x for start, end in chords(view.outline, floor * (1 + 1e-9)) for x in (start[X], end[X])]
    thickness, room = max(stem) - min(stem), HEIGHT - FLOOR - 10
    widest = (KEY_LEFT - 2 * SIDE - 10) / (body.right - body.left)
    factor = min(widest, room / (body.top - body.bottom))
    pieces = [(body.bottom, body.top, 0.0)]
    least = floor - body.bottom + (SHORTEST_STEM + TOP_PIECE) * thickness
    if (larger := min(widest, (room - GAP) / least, 2.5 * factor)) > 1.3 * factor and not view.whole:
        factor, upper = larger, body.top - TOP_PIECE * thickness
        lower = body.bottom + (room - GAP) / factor - TOP_PIECE * thickness
        pieces = [(body.bottom, lower, 0.0), (upper, body.top, GAP - factor * (upper - lower))]
    origin = (KEY_LEFT - 10 - factor * (body.right - body.left)) / 2, FLOOR - factor * body.bottom

    for n, (low, high, shift) in enumerate(pieces):
        scale = Scale(factor, (origin[X], origin[Y] + shift))
        window = Box(body.left - 1, low - 1e-9, body.right + 1, high + 1e-9)
        canvas.shape(scale.all(clip(view.outline, Y, low, high)), style.DIAGRAM)
        canvas.lines(map(scale.all, within([*view.outline, view.outline[0]], window)), style.MEDIUM)
        for start, end in chords(view.outline, low if n else high) if pieces[1:] else ():
            marks.break_line(canvas, scale(start), scale(end))
        for bars in view.bars:
            runs = within(bars.path, window)
            canvas.lines(map(scale.all, runs), BAR)
            dots = [dot for dot in bars.dots if low <= dot[Y] <= high]
            for dot in dots:
                marks.dot(canvas, scale(dot), min(1.2, 0.5 + factor * thickness / 70))
            if n == 0 and (anchor := _anchor(runs, dots, bars)):
                canvas.badge(bars.mark, "circle", (), scale(anchor))
    _key(canvas, view, origin[Y] + pieces[-1][2] + factor * body.top, factor, words)
    return canvas.finish()


def _anchor(runs: list[list[Point]], dots: list[Point], bars: BarSet) -> Point | None:
    """Where a mark points. Those of neighbours in the key stand at different places along their member."""
    if dots:
        return dots[len(dots) // 3]
    legs = [leg for run in runs for leg in pairwise(run)]
    return between(*max(legs, key=lambda leg: dist(*leg)), 0.2 + 0.15 * (bars.mark % 3)) if legs else None


def _key(canvas: Canvas, view: BarsView, top: float, factor: float, words: Wording) -> None:
    size = words.unit(Q.SIZE)
    y = min(max(top, FLOOR + 11.5 * (len(view.bars) + 4)), HEIGHT - 6)
    pitch = min(11.5, (y - 18) / (len(view.bars) + len(view.covers) + 1))
    canvas.write(Text(f"Bar @ spacing, {size}", style.SMALL), Spot((style.WIDTH, y), 1))
    for bars in view.bars:
        y -= pitch
        canvas.write(Text(str(bars.mark), bold=True), Spot((KEY_LEFT + 8, y), 1))
        canvas.write(bars.place, Spot((KEY_LEFT + 14, y), 0))
        canvas.write(bars.size, Spot((style.WIDTH, y), 1))
    y -= 4
    for where, cover in view.covers:
        y -= pitch
        text = f"{plain(cover)} {size} {where}" if where else f"Clear cover {plain(cover)} {size}"
        canvas.write(text, Spot((KEY_LEFT + 14, y), 0))
    marks.scale_bar(canvas, KEY_LEFT + 14, y - 13, factor, words.unit(Q.LENGTH))
