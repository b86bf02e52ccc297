"""The wording of labels, and the room that they take in the page's fonts."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import groupby
from typing import NamedTuple

from wallcalc.figures.style import SIZE
from wallcalc.fonts import glyph
from wallcalc.model.units import Quantity, Units, unit
from wallcalc.sheet.numbers import exact, rounded

LINE_HEIGHT = 1.2
SYMBOL_SCALE = 1.05
SUBSCRIPT_SCALE = 0.72
SUBSCRIPT_DROP = 0.2  # in ems
THIN_SPACE = "\u2009"
MOST_TYPED_FIGURES = 6


def _advance(character: str, name: str) -> float:
    """The width of a character, in ems. One that none of the fonts has is taken as a square."""
    if found := glyph(character, name):
        return found.advance
    return 0.0 if unicodedata.combining(character) else 1.0


@lru_cache(maxsize=4096)
def ems(text: str, font: str) -> float:
    """The width of text in type of unit size."""
    return sum(_advance(character, font) for character in text)


class Run(NamedTuple):
    """Letters in one font. `x`, `drop` below the baseline, `size` and `width` are in ems of the label."""

    letters: str
    font: str
    x: float
    drop: float
    size: float
    width: float


@lru_cache(maxsize=4096)
def runs(text: str, font: str) -> tuple[Run, ...]:
    """The program's own text, where `K_a` between backticks is an italic K with an upright subscript a."""
    found, x = [], 0.0
    for n, part in enumerate(text.split("`")):
        for piece, wanted, drop, size in _symbol_pieces(part) if n % 2 else [(part, font, 0.0, 1.0)]:
            for name, characters in groupby(piece, partial(_font_with, wanted)):
                letters = "".join(characters)
                width = size * ems(letters, name)
                if ink := letters.strip():  # SVG drops the spaces at either end
                    indent = size * ems(letters[: letters.index(ink)], name)
                    found.append(Run(ink, name, x + indent, drop, size, size * ems(ink, name)))
                x += width
    return tuple(found)


def _font_with(wanted: str, character: str) -> str:
    return found.font if (found := glyph(character, wanted)) else wanted


def symbol_parts(symbol: str) -> tuple[str, str, bool]:
    """A symbol's stem and subscript, and whether the stem is an abbreviation such as OCR, which is set upright."""
    stem, _, subscript = symbol.partition("_")
    return stem, subscript, len(stem) > 2 and stem.isupper()


def _symbol_pieces(symbols: str) -> Iterator[tuple[str, str, float, float]]:
    """Letters, font, drop and size. Primes, Δ and abbreviations are upright."""
    for place, symbol in enumerate(symbols.split()):
        stem, subscript, abbreviation = symbol_parts(symbol)
        pieces = [stem] if abbreviation else re.split(r"([A-Za-zα-ω]+)", stem)
        yield THIN_SPACE * bool(place), "math", 0.0, SYMBOL_SCALE
        for n, piece in enumerate(pieces):
            yield piece, "math-italic" if n % 2 else "math", 0.0, SYMBOL_SCALE
        yield subscript, "math", SUBSCRIPT_DROP * SYMBOL_SCALE, SUBSCRIPT_SCALE * SYMBOL_SCALE


@dataclass(frozen=True)
class Text:
    """One line, not yet placed."""

    text: str
    size: float = SIZE
    bold: bool = False
    literal: bool = False

    @property
    def width(self) -> float:
        font = "text-bold" if self.bold else "text"
        if self.literal:
            return self.size * ems(self.text, font)
        return self.size * max((run.x + run.width for run in runs(self.text, font)), default=0.0)

    @property
    def height(self) -> float:
        return LINE_HEIGHT * self.size


def users_text(words: str, width: float, size: float = SIZE) -> Text:
    """A user's words on one line, cut short with an ellipsis if they need more than `width`."""
    words = " ".join(words.split())
    text = Text(words, size, literal=True)
    keep = min(len(words), int(width))
    while keep and text.width > width:
        keep -= 1
        text = Text(words[:keep].rstrip() + "…", size, literal=True)
    return text


def plain(value: float) -> str:
    """A value that may be given or derived: as typed where it is that short, else rounded as on the sheet."""
    typed = float(f"{value:.{MOST_TYPED_FIGURES}g}")
    return exact(typed) if abs(typed - value) <= 1e-10 * abs(value) else rounded(value)


@dataclass(frozen=True)
class Wording:
    """Writes quantities in one system of units."""

    units: Units

    def unit(self, quantity: Quantity) -> str:
        return unit(quantity, self.units)

    def amount(self, number: str, quantity: Quantity) -> str:
        return f"{number}{'' if quantity is Quantity.ANGLE else ' '}{self.unit(quantity)}"

    def given(self, symbol: str, value: float, quantity: Quantity = Quantity.LENGTH) -> str:
        return f"`{symbol}` = {self.amount(plain(value), quantity)}"

    def found(self, symbol: str, value: float, quantity: Quantity = Quantity.LENGTH) -> str:
        return f"`{symbol}` = {self.amount(rounded(value), quantity)}"

    def earthquake(self, kh: float, kv: float) -> list[str]:
        return [f"`{symbol}` = {plain(k)}" for symbol, k in (("k_h", kh), ("k_v", kv)) if k]
