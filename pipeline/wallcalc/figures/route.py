"""The walls along their chainage: the height of each above the line, and its utilisation below."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from matplotlib.ticker import MaxNLocator

from wallcalc.figures import style
from wallcalc.figures.canvas import Canvas
from wallcalc.figures.drawing import Drawing
from wallcalc.figures.placer import Spot
from wallcalc.figures.style import Paint
from wallcalc.figures.text import Text, plain

LEFT, RIGHT = 40.0, style.WIDTH - 16
USE_FLOOR, USE_TOP, FLOOR, TOP = 34.0, 84.0, 104.0, 164.0
MOST_USE = 1.5  # a greater utilisation is cut off, and labelled
NARROWEST, LONGEST_NAME, MOST_LABELLED = 2.0, 14, 60
PAINTS = {"pass": Paint("#b9d3c1"), "incomplete": Paint("#f3d08a", 2), "fail": Paint("#b3261e", 3)}
OTHER = Paint("#dddddd")


class Stretch(NamedTuple):
    name: str
    start: float
    end: float
    height: float
    standing: str
    utilisation: float | None
    shown: str


def draw_route(walls: Sequence[Stretch], unit: str, chainage: Callable[[float], str]) -> Drawing:
    canvas, first, last = Canvas(TOP + 24), min(each.start for each in walls), max(each.end for each in walls)
    first, last = (first, last) if last > first else (first - 5, last + 5)
    tallest = max(each.height for each in walls) or 1.0

    def x(at: float) -> float:
        return LEFT + 4 + (RIGHT - LEFT - 8) * (at - first) / (last - first)

    _axis(canvas, f"Height, {unit}", FLOOR, (TOP - FLOOR) / tallest, _ticks(0, tallest, 4))
    _axis(canvas, "Utilisation", USE_FLOOR, limit := (USE_TOP - USE_FLOOR) / MOST_USE, (0, 0.5, 1))
    canvas.line([(LEFT, USE_FLOOR + limit), (RIGHT, USE_FLOOR + limit)], style.BOUNDARY)
    for at in _ticks(first, last, 9):
        canvas.line([(x(at), USE_FLOOR), (x(at), USE_FLOOR - 3)], style.THIN)
        canvas.write(Text(chainage(at), style.SMALL), Spot((x(at), USE_FLOOR - 4), 0.5, 1))
    labelled = [each for each in walls if len(walls) <= MOST_LABELLED or each.standing == "fail"][:MOST_LABELLED]
    for each in sorted(walls, key=lambda each: each.standing != "fail"):
        middle, half = x((each.start + each.end) / 2), max(x(each.end) - x(each.start), NARROWEST) / 2
        name = each.name if len(each.name) <= LONGEST_NAME else each.name[: LONGEST_NAME - 1] + "…"
        bars = [(FLOOR, (TOP - FLOOR) * each.height / tallest, name)]
        bars += [] if each.utilisation is None else [(USE_FLOOR, limit * min(each.utilisation, MOST_USE), each.shown)]
        for floor, rise, words in bars:
            corners = [
                (middle - half, floor),
                (middle + half, floor),
                (middle + half, floor + rise),
                (middle - half, floor + rise),
            ]
            canvas.shape(corners, PAINTS.get(each.standing, OTHER), style.THIN)
            if each in labelled:
                spots = [Spot((middle, floor + rise + up), 0.5, 0) for up in (1.5, 5, 9)]
                canvas.note(Text(words, style.SMALL, each.standing == "fail", True), spots=spots, optional=True)
    _key(canvas, {each.standing for each in walls})
    return canvas.finish()


def _ticks(low: float, high: float, most: int) -> list[float]:
    found = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [float(at) for at in found if low - 1e-9 <= at <= high + 1e-9]


def _axis(canvas: Canvas, title: str, floor: float, factor: float, ticks: Sequence[float]) -> None:
    top = TOP if floor == FLOOR else USE_TOP
    canvas.line([(LEFT, top), (LEFT, floor), (RIGHT, floor)], style.MEDIUM)
    canvas.write(title, Spot((6, (floor + top) / 2), vertical=True))
    for at in ticks:
        canvas.line([(LEFT - 3, floor + factor * at), (LEFT, floor + factor * at)], style.THIN)
        canvas.write(Text(plain(at), style.SMALL), Spot((LEFT - 5, floor + factor * at), 1))


def _key(canvas: Canvas, standings: set[str]) -> None:
    left = LEFT
    canvas.write("Chainage", Spot((RIGHT, 12), 1))
    for standing in (each for each in (*PAINTS, "info") if each in standings):
        canvas.shape([(left, 9), (left + 10, 9), (left + 10, 15), (left, 15)], PAINTS.get(standing, OTHER), style.THIN)
        left = canvas.write(Text(standing.upper(), style.SMALL), Spot((left + 13, 12), 0)).right + 10
