"""A workbook's number as its cell shows it, where that changes the meaning: 10% is not 0.1, and 007 is not 7."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from wallcalc.schedule.tables.grid import Cell, Stored, Unreadable

TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]?|general|e[+-][0#]+|.', re.IGNORECASE | re.DOTALL)
DIGITS = re.compile(r"[0#?.,@]|general|e[+-][0#]+", re.IGNORECASE)
CALENDAR = re.compile(r"[dmyhs]|\[(h+|m+|s+)\]", re.IGNORECASE)
EASTERN_DATES = (*range(27, 37), *range(50, 59), *range(71, 82))  # built-in formats that vary with the language


@dataclass(frozen=True)
class _Section:
    """One of the parts between a format's semicolons. Its digits lie between the words `before` and `after`."""

    before: str = ""
    digits: tuple[str, ...] = ()
    after: str = ""
    percent: bool = False
    calendar: bool = False
    conditional: bool = False

    @property
    def words(self) -> str:
        return (self.before + self.after).strip(" \xa0()+-−–")


def built_in(number: int) -> str:
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    return "yyyy-mm-dd" if number in EASTERN_DATES else str(BUILTIN_FORMATS.get(number, "General"))


def cell_of(value: float, style: str, from_1904: bool) -> Cell:
    """The cell that a stored number makes under its format. It is never rounded to the digits that are shown."""
    text = f"{value:.0f}" if value.is_integer() and abs(value) < 1e21 else f"{value:.15g}"
    value = float(text)  # a formula's 0.30000000000000004 is the 0.3 that Excel shows
    if style == "General":
        return Stored(value, text)
    sections = _sections(style)
    first = sections[0]
    if first.calendar:
        return _date(value, from_1904)
    index = 1 if value < 0 else 2 if value == 0 else 0
    own = sections[index] if index < len(sections) else first
    if _misleads(own, sections):
        return Unreadable(f"stores {text}, but its format {style} may show something else; format it as General")
    shown = own if own.words or own.percent else first
    if shown.percent:
        return f"{value * 100:.15g}%"
    text = _padded(text, shown.digits)
    if not shown.words:
        return Stored(value, text)
    return f"{shown.before}{text}{shown.after}".strip() if shown.digits else Stored(value, text)


def _misleads(own: _Section, sections: tuple[_Section, ...]) -> bool:
    """Whether the format shows words in place of the number, drops thousands, or picks a unit by the size."""
    if any(section.conditional for section in sections):
        return len({(section.words, section.percent) for section in sections}) > 1 or any(map(_scaled, sections))
    return _scaled(own) or (not own.digits and any(map(str.isalnum, own.words)))


def _scaled(section: _Section) -> bool:
    return bool(re.search(r"[0#?],+(\.|$)", "".join(section.digits)))


def _padded(text: str, digits: tuple[str, ...]) -> str:
    """With the zeros that the format adds, and the marks that it puts among the digits, as in the chainage 1+250."""
    pattern = "".join(digits).replace(",", "")
    if not re.fullmatch(r"[0#?]*([+-][0#?]+)*(\.[0#?]*)?", pattern):
        return text
    whole, _, fraction = f"{Decimal(text.lstrip('-')):f}".partition(".")
    left, _, right = pattern.partition(".")
    whole, fraction = whole.zfill(left.count("0")), fraction.ljust(right.count("0"), "0")
    for position, mark in enumerate(reversed(left)):
        if mark in "+-" and position < len(whole):
            whole = f"{whole[:-position]}{mark}{whole[-position:]}"
    return "-" * text.startswith("-") + whole + (f".{fraction}" if fraction else "")


def _date(days: float, from_1904: bool) -> Cell:
    # Excel counts a 29 February 1900 that never was.
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30 if days >= 60 else 31)
    try:
        moment = epoch + timedelta(seconds=round(days * 86400))
    except OverflowError:
        return Unreadable(f"stores {days:g}, but is formatted as a date; format it as General")
    if 0 <= days < 1:
        return moment.time().isoformat()
    return moment.isoformat(" ").removesuffix(" 00:00:00")


@lru_cache(maxsize=1024)
def _sections(style: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in TOKEN.findall(style[:1000]):
        if token == ";":
            parts.append([])
        elif token[0] not in "_*":  # padding
            parts[-1].append(token)
    return tuple(map(_section, parts[:3]))


def _section(tokens: list[str]) -> _Section:
    places = [place for place, token in enumerate(tokens) if DIGITS.fullmatch(token)]
    start, end = (places[0], places[-1] + 1) if places else (len(tokens), len(tokens))
    words = [_literal(token) for token in tokens]
    among = "".join(word for word in words[start:end] if not DIGITS.fullmatch(word))
    return _Section(
        before="".join(words[:start]),
        digits=tuple(words[start:end]),
        # Words among the digits, as in 0"m"00, go with the number, so that it is not taken for a bare one.
        after=(f" ({among})" if among.strip(" \xa0/+-") else "") + "".join(words[end:]),
        percent="%" in tokens,
        calendar=any(CALENDAR.fullmatch(token) for token in tokens),
        conditional=any(token.startswith(("[<", "[>", "[=")) for token in tokens),
    )


def _literal(token: str) -> str:
    if token.startswith("["):  # a colour, a condition, or a currency and its language
        return token[2:-1].partition("-")[0] if token.startswith("[$") else ""
    return token[1:] if token.startswith("\\") else token.strip('"')
