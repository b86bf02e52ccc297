"""The notation of the program's own text: `K_a` between backticks is an italic K with an upright subscript a."""

from functools import cache, lru_cache

from markupsafe import Markup, escape

from wallcalc.figures.text import SUBSCRIPT_SCALE, SYMBOL_SCALE, THIN_SPACE, ems, symbol_parts


@cache
def letters(name: str) -> Markup:
    """A symbol among mathematics, whose font makes its letters italic. An abbreviation is upright."""
    stem, subscript, abbreviation = symbol_parts(name)
    set_stem = upright(stem) if abbreviation else escape(stem)
    return set_stem + Markup("<sub>{}</sub>").format(subscript) if subscript else set_stem


def upright(word: str) -> Markup:
    return Markup('<span class="math">{}</span>').format(word)


@cache
def symbol(name: str) -> Markup:
    return Markup("<var>{}</var>").format(Markup(THIN_SPACE).join(map(letters, name.split()))) if name else Markup()


@lru_cache(maxsize=4096)
def prose(text: str) -> Markup:
    return Markup().join(symbol(part) if n % 2 else part for n, part in enumerate(text.split("`")))


def symbol_ems(name: str) -> float:
    stem, subscript, _ = symbol_parts(name)
    return ems(stem, "math-italic") + SUBSCRIPT_SCALE * ems(subscript, "math")


def prose_ems(text: str, font: str = "text") -> float:
    parts = enumerate(text.split("`"))
    return sum(SYMBOL_SCALE * sum(map(symbol_ems, part.split())) if n % 2 else ems(part, font) for n, part in parts)
