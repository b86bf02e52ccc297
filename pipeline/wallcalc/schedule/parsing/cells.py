"""The text of one cell as a value of its field: a number with its unit, a slope, bars, a choice or a date."""

import math
import re
import unicodedata
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from wallcalc.model import Quantity
from wallcalc.model.dimensions import LEVELS
from wallcalc.model.plausible import RANGES
from wallcalc.schedule import spellings
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing import bars_and_grades, unit_names
from wallcalc.schedule.parsing.numerals import NUMERAL, Ambiguous, Refusal, number_of
from wallcalc.schedule.parsing.unit_names import H_TO_V, MARKS, NONE, PERCENT, V_TO_H, WORDS, Measure, Unit, unit_of

YES = ("yes", "y", "true", "t", "on", "1", "✓", "✔")
NO = ("no", "n", "false", "f", "off", "0")
YES_NO = dict.fromkeys(YES, True) | dict.fromkeys(NO, False)
DASHES = ("-", "--", "n/a", "na", "n.a.", "none", "nil")
ZERO: dict[str, tuple[str, ...]] = dict.fromkeys(("slope", "toe_slope"), ("level", "flat", "horizontal"))
ZERO |= dict.fromkeys(("surcharge", "dead_surcharge", "c"), ("nil",))
SLOPES, DATE = (Name("slope"), Name("toe_slope")), Name("date", "project")
SEISMIC = (Name("kh"), Name("kv"))
LONGEST = 60  # characters in a number with its unit, or in a quotation
LONGEST_LIST = 500  # characters in a list of names

_INCHES = rf"(?:(?:([0-9]+)[ -]+)?([0-9]+)/([1-9][0-9]*)|({NUMERAL}))"
FEET_AND_INCHES = re.compile(rf"([0-9]+) *(?:'|ft\.?|feet|foot)[ -]*{_INCHES} *(?:\"|in\.?|inch|inches)?", re.I)
_FRACTION = re.compile(r"(?:([0-9]+)[ -]+)?([0-9]+)/([1-9][0-9]*) *(.*)")
_RATIO = re.compile(rf"({NUMERAL}) *([hv]?) *(?::|/|to|in) *({NUMERAL}) *([hv]?) *(\(?[hv]:[hv]\)?)?", re.I)
_DATUM = re.compile(
    r"^(rl|el|elev)\b\.? *|(?:(?<=m)|\b)(a\.?o\.?d|o\.?d|ahd|a?msl|asl|nap|rl|cd|na[vd]d? ?[0-9]*|ngvd ?[0-9]*)\.?$",
    re.I,
)
# A footnote mark is any superscript but the power of a length. Dutch offices write kN/m¹ for kN per metre run.
_FOOTNOTE = re.compile(
    r"[*†‡]+\s*$|(?<!m)(?<!ft)(?<!in)(?<!yd)(?<!⁻)[¹²³]|(?<!/m)(?<!⁻)¹|[⁰⁴-⁹ⁱⁿʰ-ʸᴬ-ᵪᶜᶠᶻ]|\^[a-z]", re.I
)
_TIMES_HEIGHT = re.compile(rf"({NUMERAL}) *[x×*·]? *h *(psf|kpa)?", re.I)  # a soils report's "20H psf"
_NUMBER = re.compile(rf"({NUMERAL}) *(.*)")

MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$")
_FILLER = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)\b|\bof\b")


class Bars(NamedTuple):
    """A bar and its spacing, from one cell."""

    bar: float | Measure
    spacing: float | Measure


def value_of(text: str, name: Name, unit: Unit = NONE, mark: str | None = ".", shown: bool = False) -> object:
    """The value of a cell. Raises `Refusal`.

    `unit` is the column's, and `mark` is the file's decimal mark. `shown` says that other numbers in the file prove
    that mark. A choice or a yes or no that is not recognised comes back unchanged, for the model to refuse.
    """
    match name.kind:
        case "number" if name.is_list:
            return _list(text, name, unit, mark, shown)
        case "number" if bars_and_grades.family(name) == "bar" and len(text) <= LONGEST:
            return _bars(text, name, unit, mark)
        case "number":
            return _single(text, name, unit, mark, shown)
        case "yes_no":
            return YES_NO.get(text.strip().lower(), text)
        case "choice":
            return spellings.choice_of(text, name) or text
        case "names":
            if len(text) > LONGEST_LIST:
                raise Refusal("is too long; give the names of dimensions, such as toe_width, stem_top")
            return spellings.fields_in(text)
        case "text":
            return _iso_date(text) if name == DATE else text


def in_unit(value: float, name: Name, unit: Unit) -> float | Measure:
    """A number in a unit that `fits` the field. It stays a `Measure` if its size depends on the wall's system."""
    if unit in (H_TO_V, V_TO_H):
        raise Refusal("is only one side of a ratio; write both, as in 2H:1V, or 0° for level ground")
    if unit == NONE or name.quantity is None:
        return value
    if unit == PERCENT and name.quantity is not Quantity.PERCENT:
        return unit_names.rounded(math.degrees(math.atan(value / 100)) if name in SLOPES else value / 100)
    return Measure(value, unit) if unit.system else Measure(value, unit).converted(name.quantity, "si")


def unit_for(text: str, name: Name) -> Unit | None:
    """In a seismic coefficient, g is gravity. The unit of a level may name its datum."""
    unit = unit_of(without_datum(text) if name.field in LEVELS else text)
    return NONE if name in SEISMIC and unit == WORDS["g"] else unit


def without_datum(text: str) -> str:
    return _DATUM.sub("", text).strip()


def is_dash(text: str) -> bool:
    return text.translate(MARKS).strip().lower() in DASHES


def fits(unit: Unit, name: Name) -> bool:
    if unit == NONE or any(unit.kind == unit_names.native(quantity).kind for quantity in name.quantities):
        return True
    if name in SLOPES:
        return unit in (PERCENT, H_TO_V, V_TO_H)
    return unit == PERCENT and (name in SEISMIC or name.field.endswith("_fraction"))


def spacing_of(bar: Name) -> Name:
    return bar._replace(field=bar.field.removesuffix("bar") + "spacing")


def accepted(name: Name) -> str:
    """What a numeric field takes, to follow "give"."""
    if name in SLOPES:
        return "degrees, a ratio such as 2H:1V, or a gradient such as 10%"
    if units := [text for quantity in name.quantities for text in unit_names.examples(quantity)]:
        named = (
            f", or a name such as {bars_and_grades.EXAMPLES[kind]}" if (kind := bars_and_grades.family(name)) else ""
        )
        return f"a number, bare or in {', '.join(units[:-1])} or {units[-1]}{named}"
    return "a number or a percentage" if fits(PERCENT, name) else "a number with no unit"


def quoted(text: str) -> str:
    return f"'{text if len(text) <= LONGEST else text[: LONGEST - 1] + '…'}'" if text.isprintable() else repr(text[:60])


def _single(text: str, name: Name, unit: Unit, mark: str | None, shown: bool) -> float | Measure:
    try:
        return _number(text, name, unit, mark)
    except Ambiguous as doubt:
        return _one_reading(text, name, unit, doubt, shown)


def _list(text: str, name: Name, unit: Unit, mark: str | None, shown: bool) -> tuple[float | Measure, ...]:
    """Numbers between semicolons or commas. A unit after the last is that of them all.

    A comma with no space after it parts two numbers only if it can be no decimal mark and no mark of thousands.
    """
    if len(text) > 4 * LONGEST_LIST:
        raise Refusal("is too long; give numbers between commas, such as 2, 1.5, 1")
    bare_commas = mark != "," and ("." in text or text.count(",") > 1) and not re.search(r",\s|;", text)
    items = re.split(r",(?![0-9]{3}(?![0-9]))" if bare_commas else r";|,\s", text.strip(" []()"))
    last = _NUMBER.fullmatch(items[-1].strip())
    if last and last[2] and (own := unit_of(last[2])) and fits(own, name):
        unit = own
    return tuple(_single(item.strip(), name, unit, mark, shown) for item in items)


def _one_reading(text: str, name: Name, unit: Unit, doubt: Ambiguous, shown: bool) -> float | Measure:
    """Decides whether `2,500` is 2500 or 2.5, and refuses it unless exactly one reading is plausible.

    It cannot be 2.5 where other numbers in the file have `shown` that the decimal mark is a point.
    """
    readings = [_number(text.replace(doubt.numeral, each), name, unit, ".") for each in (doubt.whole, doubt.decimal)]
    real = [reading for reading in readings[: 1 if shown else 2] if _could_be(reading, name)]
    if len(real) != 1:
        raise doubt
    return real[0]


def _could_be(value: float | Measure, name: Name) -> bool:
    """Whether the value is in its field's range in either system of units, as the wall's system is not known yet."""
    if name.field not in RANGES or name.quantity is None:
        return True
    if (
        isinstance(value, Measure)
        and name.quantity is Quantity.LENGTH
        and abs(value.converted(name.quantity, "si")) < 0.01
    ):
        return False  # no wall is measured to a thousandth of a millimetre
    for units, limits in RANGES[name.field].items():
        size = value.converted(name.quantity, units) if isinstance(value, Measure) else value
        if limits.accepted[0] <= abs(size) <= limits.accepted[1]:
            return True
    return False


def _bars(text: str, name: Name, unit: Unit, mark: str | None) -> float | Measure | Bars:
    if parts := bars_and_grades.bar_and_spacing(text):
        with suppress(Refusal):
            return Bars(_number(parts[0], name, unit, mark), _number(parts[1], spacing_of(name), unit, mark))
    return _number(text, name, unit, mark)


def _number(text: str, name: Name, unit: Unit, mark: str | None) -> float | Measure:
    if _FOOTNOTE.search(text):
        raise Refusal("is not accepted; give a number with no footnote mark, and allow for what the footnote says")
    if len(text) <= LONGEST:
        if named := bars_and_grades.read(text, name):
            return named
        if name.field.endswith("spacing"):
            text = bars_and_grades.without_centres(text)
        elif name.field in LEVELS:
            text = without_datum(text)
        elif text.strip().lower() in ZERO.get(name.field, ()):
            return 0.0
        elif name == Name("seismic_pressure") and (times_height := _TIMES_HEIGHT.fullmatch(text.strip())):
            text = times_height[1] + {"psf": " pcf", "kpa": " kN/m3", "": ""}[(times_height[2] or "").lower()]
        elif name in SEISMIC:
            text = re.sub("(?<=[0-9]) *g$", "", text.strip())
        # A space is put before a fraction, because NFKC alone would turn 6½ into 61/2.
        text = re.sub("[¼-¾⅐-⅞]", lambda part: " " + unicodedata.normalize("NFKC", part[0]), text.translate(MARKS))
        text = text.replace("⁄", "/").replace("''", '"').strip()
        sign = -1 if text.startswith("-") else 1
        text = re.sub("^[+-] *", "", text)
        if name in SLOPES and (ratio := _RATIO.fullmatch(text)):
            return sign * _slope(ratio, unit, mark)
        value, own = _feet_and_inches(text, mark) or _fraction(text, unit) or _decimal(text, unit, mark) or (None, None)
        if value is not None and math.isfinite(value):
            if own is None:
                raise Refusal(f"is not in a known unit; give {accepted(name)}")
            if not fits(own, name):
                raise Refusal(f"is in a unit of the wrong kind; give {accepted(name)}")
            return in_unit(sign * value + 0.0, name, own)
    raise Refusal(f"is not accepted; give {accepted(name)}")


def _decimal(text: str, unit: Unit, mark: str | None) -> tuple[float | None, Unit | None] | None:
    if not (match := _NUMBER.fullmatch(text)):
        return None
    own = unit_of(match[2]) if match[2] else unit
    if match[2] and (own == NONE or (own is None and not match[2][0].isalpha())):
        return None
    return number_of(match[1], mark), own


def _fraction(text: str, unit: Unit) -> tuple[float, Unit] | None:
    """A fraction of a foot or an inch. In other units, 2/3 is more likely a share of something, or two values."""
    match = _FRACTION.fullmatch(text)
    own = unit_of(match[4]) if match and match[4] else unit
    if match and own and own in (WORDS["ft"], WORDS["in"]) and int(match[2]) < int(match[3]) <= 64:
        return int(match[1] or 0) + int(match[2]) / int(match[3]), own
    return None


def _feet_and_inches(text: str, mark: str | None) -> tuple[float, Unit] | None:
    if not (match := FEET_AND_INCHES.fullmatch(text)):
        return None
    feet, whole, top, bottom, decimal = match.groups()
    inches = number_of(decimal, mark) if decimal else int(whole or 0) + int(top) / int(bottom)
    if inches is None or inches >= 12 or (top and int(top) >= int(bottom)):
        return None
    return int(feet) + inches / 12, WORDS["ft"]


def _slope(ratio: re.Match[str], unit: Unit, mark: str | None) -> float:
    order = f"{ratio[2]}:{ratio[4]}" if ratio[2] or ratio[4] else ratio[5]
    own = unit_of(order) if order else unit
    if own not in (H_TO_V, V_TO_H):
        raise Refusal(f"could mean two slopes; write {ratio[1]}H:{ratio[3]}V or {ratio[1]}V:{ratio[3]}H")
    first, second = number_of(ratio[1], mark), number_of(ratio[3], mark)
    if first is None or second is None or not 0 < first + second < math.inf:
        raise Refusal(f"is not accepted; give {accepted(SLOPES[0])}")
    return unit_names.rounded(math.degrees(math.atan2(second, first) if own == H_TO_V else math.atan2(first, second)))


def _iso_date(text: str) -> str:
    """A date as YYYY-MM-DD. Text that does not name a day, such as `March 2026`, stays as typed."""
    if re.fullmatch(r"[0-9]{5}(\.[0-9]+)?", text):
        raise Refusal("looks like a spreadsheet's day number; give a date such as 2024-03-31")
    bare = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", _FILLER.sub("", _TIME.sub("", text.lower())))
    parts = re.split(r"[\s,./-]+", bare.strip(" ,."))
    digits = [part for part in parts if re.fullmatch("[0-9]{1,4}", part)]
    named = [n for part in parts for n, month in enumerate(MONTHS, 1) if len(part) > 2 and month.startswith(part)]
    if len(parts) != 3 or len(digits) + len(named) != 3 or len(named) > 1:
        return text
    year = digits.pop(0 if len(digits[0]) == 4 else -1)
    first, second = (*named, *map(int, digits))
    readings = [(first, second)] if named or len(parts[0]) == 4 else [(first, second), (second, first)]
    days = set()
    for month, day in readings if len(year) in (2, 4) else ():
        with suppress(ValueError):
            days.add(date(int(year) + (2000 if len(year) == 2 else 0), month, day).isoformat())
    if len(days) > 1:
        raise Refusal(f"could mean two days; write {' or '.join(sorted(days))}")
    if not days:
        raise Refusal("is not a day of the calendar; give a date such as 2024-03-31")
    return days.pop()
