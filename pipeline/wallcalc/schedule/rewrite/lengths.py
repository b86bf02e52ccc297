"""A new length, written in the unit and the style of the cell that it replaces."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from wallcalc.model import Quantity, Units, unit
from wallcalc.schedule.parsing.cells import FEET_AND_INCHES
from wallcalc.schedule.parsing.numerals import Refusal, number_of
from wallcalc.schedule.parsing.unit_names import MARKS, NONE, WORDS, Measure, Unit, native, unit_of

_PARTS = re.compile(r"(.*[0-9¼-¾⅐-⅞])[.,]?(.*)", re.S)
_FEET = re.compile(r"[0-9]+([^0-9¼-¾⅐-⅞]+).*[0-9¼-¾⅐-⅞](.*)")


@dataclass(frozen=True)
class Marks:
    """A file's decimal mark, and whether the reader will be sure of it, so that 1.250 has one meaning."""

    decimal: str = "."
    certain: bool = True


@dataclass(frozen=True)
class Length:
    """`in_doubt` is for a row in which a bare number might be taken for one in the other system of units."""

    value: float
    units: Units
    in_doubt: bool

    def number(self, measure: Unit) -> float:
        """In this unit, to the fewest digits that read back as exactly this length."""
        if measure == NONE:
            return self.value
        exact = self.value * native(Quantity.LENGTH, self.units).size / measure.size
        tries = (float(f"{exact:.{digits}g}") for digits in range(1, 16))
        return next(
            (n for n in tries if Measure(n, measure).converted(Quantity.LENGTH, self.units) == self.value), exact
        )

    def is_bare(self, old: str, column: Unit) -> bool:
        """Whether it is written as a number alone."""
        return unit_in(old) == NONE and not _in_feet_and_inches(old) and not (self.in_doubt and column == NONE)

    def text(self, old: str, column: Unit, marks: Marks) -> str:
        if _in_feet_and_inches(old) and (form := _FEET.fullmatch(old)):
            feet, inches = divmod(self.number(WORDS["in"]), 12)
            return f"{feet:.0f}{form[1]}{_digits(round(inches, 12), '', marks)}{form[2]}"
        digits, suffix = parts.groups() if (parts := _PARTS.fullmatch(old)) else ("", "")
        if (own := unit_in(old)) != NONE:
            return _digits(self.number(own), digits, marks) + suffix
        suffix = "" if self.is_bare(old, column) else f" {unit(Quantity.LENGTH, self.units)}"
        return _digits(self.number(column), digits, marks) + suffix


@dataclass(frozen=True)
class Lengths:
    """Several in one cell."""

    each: tuple[Length, ...]

    def text(self, old: str, column: Unit, marks: Marks) -> str:
        return ("; " if marks.decimal == "," else ", ").join(length.text("", column, marks) for length in self.each)


Value = Length | Lengths | str | None
Edits = Mapping[int, Mapping[str, Value]]
"""The new values of each row or item, by field."""


def unit_in(text: str) -> Unit:
    """The unit that follows the number in a cell."""
    parts = _PARTS.fullmatch(text)
    return (unit_of(parts[2]) if parts else None) or NONE


def _in_feet_and_inches(text: str) -> bool:
    plain = re.sub("[¼-¾⅐-⅞]", " 1/2", text.translate(MARKS)).replace("''", '"')
    return FEET_AND_INCHES.fullmatch(plain) is not None


def _digits(number: float, old: str, marks: Marks) -> str:
    """With at least as many decimals as `old` has."""
    whole, _, decimals = repr(float(number)).partition(".")
    shown = re.fullmatch("[+-]?[0-9]*[.,]([0-9]+)", old)
    decimals = decimals.rstrip("0").ljust(len(shown[1]) if shown else 0, "0")
    text = f"{whole}{marks.decimal}{decimals}" if decimals else whole
    try:
        number_of(text.lstrip("-"), marks.decimal if marks.certain else None)
    except Refusal:
        return text[:-1] if text.endswith("0") else text + "0"
    return text
