"""Digits into a number, with a decimal point or a decimal comma, and never a guess between them."""

import re
from collections.abc import Iterable

# Narrower than float(), which also takes "nan", "1_0" and the digits of other scripts.
NUMERAL = r"(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9/])(?:[.,][0-9]+)?|[0-9][0-9.,]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?"
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FORMS = {
    mark: re.compile(
        rf"(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} ][0-9]{{3}})+)(?:[{mark}][0-9]*)?|[{mark}][0-9]+)"
        r"(?:[eE][+-]?[0-9]+)?"
    )
    for mark, group in (".,", ",.")
}
_NUMERAL = re.compile(NUMERAL)


class Refusal(ValueError):
    """The text is no value of its field. The message follows the text itself: "'1:2' could mean…"."""


class Ambiguous(Refusal):
    """A numeral such as 1,250 has two readings. `whole` and `decimal` spell each in a way that leaves no doubt."""

    def __init__(self, numeral: str, whole: str, decimal: str) -> None:
        super().__init__(f"could mean two numbers; write {whole} or {decimal}")
        self.numeral, self.whole, self.decimal = numeral, whole, decimal


def number_of(numeral: str, mark: str | None) -> float | None:
    """`mark` is the file's decimal mark, where that is certain. Only `1,250` and its like depend on it."""
    if (either := _EITHER.fullmatch(numeral)) and either[1] != mark:
        whole, part = numeral.split(either[1])
        decimal = part.rstrip("0") if part.endswith("0") else part + "0"
        raise Ambiguous(numeral, whole + part, f"{whole}.{decimal}".rstrip("."))
    for decimal_mark in either[1] if either else ".,":
        if _FORMS[decimal_mark].fullmatch(numeral):
            return float(re.sub("[ ,]" if decimal_mark == "." else "[ .]", "", numeral).replace(",", "."))
    return None


def decimal_mark(texts: Iterable[str], separator: str | None) -> str | None:
    """The one decimal mark that a table's numbers show. None if they show both, or if nothing tells."""
    marks = shown_marks(texts) | (set() if separator in (";", "\t") else {"."})
    return marks.pop() if len(marks) == 1 else None


def shown_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks of the numbers that can be read only one way."""
    marks = set()
    for text in texts:
        for numeral in _NUMERAL.findall(text):
            fitting = [mark for mark, form in _FORMS.items() if form.fullmatch(numeral)]
            if len(fitting) == 1:
                marks.add(fitting[0])
    return marks
