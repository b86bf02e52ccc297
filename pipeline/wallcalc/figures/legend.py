"""The key to the soil layers, beside the section: a paragraph each, or a table where they are many."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite

from wallcalc.engine.views import SoilValue, Stratum
from wallcalc.figures import ground, style
from wallcalc.figures.canvas import Canvas
from wallcalc.figures.geometry import Box, spread
from wallcalc.figures.placer import Spot
from wallcalc.figures.text import Text, Wording, plain, users_text
from wallcalc.model.units import Quantity as Q

WIDTH = 134.0
INDENT = 17.0
LINE = 9.4
SPACE = 5.0  # between paragraphs
ROW = 8.4
COLUMNS = (("t", Q.LENGTH), ("γ", Q.UNIT_WEIGHT), ("γ_sat", Q.UNIT_WEIGHT), ("φ", Q.ANGLE), ("c", Q.PRESSURE))


@dataclass(frozen=True)
class Entry:
    stratum: Stratum
    submerged: bool
    y: float  # on the canvas, level with the layer
    extras: Sequence[SoilValue] = ()

    @property
    def values(self) -> tuple[float | None, ...]:
        """The layer's values in the order of `COLUMNS`, with None for what does not apply."""
        layer = self.stratum
        thickness = layer.top - layer.bottom if isfinite(layer.bottom) else None
        return thickness, layer.gamma, layer.gamma_sat if self.submerged else None, layer.phi, layer.c or None


def legend(canvas: Canvas, entries: Sequence[Entry], room: Box, words: Wording) -> None:
    paragraphs = [_paragraph(entry, words) for entry in entries]
    sizes = [_size(lines) for lines in paragraphs]
    if sum(sizes) > room.top - room.bottom:
        _table(canvas, entries, room, words)
        return
    centres = spread([entry.y for entry in entries], sizes, room.bottom, room.top)
    for entry, lines, size, centre in zip(entries, paragraphs, sizes, centres, strict=True):
        layer, left, y = entry.stratum, room.left + INDENT, centre + (size - SPACE - LINE) / 2
        swatch = Box(room.left, y - 10, left - 4, y + 3.5).corners
        ground.texture(canvas, swatch, layer)
        canvas.shape(swatch, pen=style.THIN)
        heading = canvas.write(_heading(layer), Spot((left, y), 0))
        if layer.name and not _name_needs_line(layer):
            canvas.write(users_text(layer.name, WIDTH), Spot((heading.right + 4, y), 0))
        for n, line in enumerate(lines, 1):
            canvas.write(line, Spot((left, y - n * LINE), 0))


def height(entries: Sequence[Entry], words: Wording) -> float:
    """The height of the legend, if it is set as paragraphs."""
    return sum(_size(_paragraph(entry, words)) for entry in entries)


def fitted(words: str, width: float, size: float = style.SIZE, bold: bool = False) -> Text:
    """The words as a label that fits `width`, in smaller type if need be."""
    return Text(words, round(min(size, width / Text(words, 1, bold).width), 1), bold)


def _size(lines: Sequence[Text]) -> float:
    return LINE * (1 + len(lines)) + SPACE


def _heading(layer: Stratum) -> Text:
    return Text("Foundation" if layer.number == ground.FOUNDATION else f"Layer {layer.number}", bold=True)


def _extras(entry: Entry, words: Wording) -> list[str]:
    return [words.given(extra.symbol, extra.value, extra.quantity).rstrip() for extra in entry.extras]


def _name_needs_line(layer: Stratum) -> bool:
    room = WIDTH - INDENT - _heading(layer).width - 4
    return users_text(layer.name or "", WIDTH).width > room


def _paragraph(entry: Entry, words: Wording) -> list[Text]:
    """The lines under a layer's heading."""
    layer, lines = entry.stratum, [""]
    values = zip(COLUMNS, entry.values, strict=True)
    terms = [words.given(symbol, value, quantity) for (symbol, quantity), value in values if value is not None]
    if layer.number == ground.FOUNDATION and layer.phi == 0 and layer.c and not entry.extras:
        terms[-2:] = [words.given("c_u", layer.c, Q.PRESSURE)]
    for term in (*terms, *_extras(entry, words)):
        joined = f"{lines[-1]}, {term}" if lines[-1] else term
        lines[-1:] = [joined] if Text(joined).width <= WIDTH - INDENT - 2 else [lines[-1], term]
    name = [users_text(layer.name, WIDTH - INDENT - 2)] if layer.name and _name_needs_line(layer) else []
    return name + [Text(line) for line in lines]


def _table(canvas: Canvas, entries: Sequence[Entry], room: Box, words: Wording) -> None:
    capacity = int((room.top - room.bottom - 4) / ROW) - 2

    def rows(some: Sequence[Entry]) -> int:
        return sum(1 + bool(entry.extras) for entry in some)

    named = rows(entries) + sum(bool(entry.stratum.name) for entry in entries) <= capacity
    shown = list(entries)
    while shown and rows(shown) + (len(shown) < len(entries)) > capacity:
        shown.pop(-2 if shown[1:] and shown[-1].stratum.number == ground.FOUNDATION else -1)
    pitch = (WIDTH - 12) / len(COLUMNS)

    def row(first: str, cells: Sequence[str], y: float) -> None:
        if first:
            canvas.write(Text(first, style.SMALL, bold=True), Spot((room.left, y), 0))
        for n, cell in enumerate(cells, 1):
            canvas.write(fitted(cell, pitch - 2, style.SMALL), Spot((room.left + 12 + n * pitch, y), 1))

    y = room.top - ROW / 2
    row("Layer", [f"`{symbol}`" for symbol, _ in COLUMNS], y)
    row("", [words.unit(quantity) for _, quantity in COLUMNS], y - ROW)
    y -= 2 * ROW + 3
    canvas.line([(room.left, y + ROW / 2 + 1.5), (room.left + WIDTH, y + ROW / 2 + 1.5)], style.THIN)
    for entry in shown:
        number, name = str(entry.stratum.number or "Fdn"), entry.stratum.name
        if named and name:
            row(number, [], y)
            canvas.write(users_text(name, WIDTH - 15, style.SMALL), Spot((room.left + 15, y), 0))
            number, y = "", y - ROW
        row(number, ["–" if value is None else plain(value) for value in entry.values], y)
        y -= ROW
        if extras := ", ".join(_extras(entry, words)):
            canvas.write(fitted(extras, WIDTH - 15, style.SMALL), Spot((room.left + WIDTH, y), 1))
            y -= ROW
    if len(shown) < len(entries):
        canvas.write(Text(f"and {len(entries) - len(shown)} more: see the input", style.SMALL), Spot((room.left, y), 0))
