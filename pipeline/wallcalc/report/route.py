"""Places the walls of a summary along their chainage, with a figure for each project."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from wallcalc.figures.route import Stretch, draw_route
from wallcalc.model import Quantity, Wall, unit
from wallcalc.report.blocks import Caption, Picture
from wallcalc.report.summary_lines import Line
from wallcalc.sheet.numbers import exact

POINT = r"(?:(?:ch|chainage|sta|station|km)\.?:? *)?((?:[0-9]{1,5}\+[0-9]{2,3}|[0-9]{1,7})(?:\.[0-9]+)?)(?: ?(?:m|ft))?"
CHAINAGE = re.compile(rf"(?:from )?{POINT}(?: *(?:to|-|–|—) *{POINT})?(?:[ ,(]+[^0-9]*)?", re.IGNORECASE)
METRES = {"si": 1.0, "us": 0.3048}
MOST_FIGURES = 8


def span(wall: Wall) -> tuple[float, float] | None:
    """From `0+020 to 0+065`, `12+50` or `Ch 120`. A single chainage is the start, and `length` gives the end."""
    text = (wall.chainage or "").strip()
    if not (match := CHAINAGE.fullmatch(text)) or ("km" in text.lower() and "+" not in text):
        return None
    start = float(match[1].replace("+", ""))
    end = float(match[2].replace("+", "")) if match[2] else start + (wall.length or 0)
    return min(start, end), max(start, end)


def pictures(lines: Sequence[Line]) -> Iterator[Picture]:
    projects: dict[str | None, list[Line]] = defaultdict(list)
    for line in lines:
        if line.wall:
            projects[line.wall.project.name].append(line)
    placed = {name: own for name, own in projects.items() if any(line.wall and span(line.wall) for line in own)}
    unplaced = [line for line in lines if line.wall is None] * (len(projects) == 1)
    for number, (name, own) in enumerate(list(placed.items())[:MOST_FIGURES], 1):
        of = f" of {name}".replace("`", "'") if name and len(projects) > 1 else ""
        yield _picture(number, [*own, *unplaced], of)


def _picture(number: int, lines: Sequence[Line], of: str) -> Picture:
    walls = [(line, wall, found) for line in lines if (wall := line.wall) and (found := span(wall))]
    [(units, _)] = Counter(wall.units for _, wall, _ in walls).most_common(1)
    stretches = []
    for line, wall, (start, end) in walls:
        factor, used = METRES[wall.units] / METRES[units], line.governing
        height = wall.value("retained_height" if wall.is_embedded else "height") * factor
        shown = (used.utilisation, used.shown.replace("no capacity", "∞")) if used else (None, "")
        stretches.append(Stretch(wall.id, start * factor, end * factor, height, line.standing, *shown))
    digits = next((len(plus[1]) for _, wall, _ in walls if (plus := re.search(r"\+([0-9]+)", wall.chainage or ""))), 0)
    drawing = draw_route(stretches, unit(Quantity.LENGTH, units), partial(_chainage, digits))
    caption = f"The walls{of} along their chainage"
    caption += ". A pile is drawn by its retained height" * any(wall.is_embedded for _, wall, _ in walls)
    if left := len(lines) - len(walls):
        caption += f". Not drawn, for want of a chainage that can be read or of a result: {left} of {len(lines)}"
    return Picture(number, Caption(f"Figure {number}", caption), drawing.height, drawing)


def _chainage(digits: int, at: float) -> str:
    """As the schedule writes it, with so many digits after its plus sign."""
    if not digits or at < 0:
        return exact(at)
    whole, rest = divmod(round(at, 6), 10**digits)
    figures, point, decimals = exact(round(rest, 6)).partition(".")
    return f"{whole:.0f}+{figures.zfill(digits)}{point}{decimals}"
