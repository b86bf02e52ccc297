"""The field and the unit that a heading names, and the field to suggest for one that is mistyped."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple

from wallcalc.schedule import names, spellings, vocabulary
from wallcalc.schedule.names import NUMBER, Name
from wallcalc.schedule.parsing import cells
from wallcalc.schedule.parsing.numerals import Refusal
from wallcalc.schedule.parsing.unit_names import NONE, Measure, Unit, is_unit, unit_of
from wallcalc.schedule.values import NOTE, TYPE, Columns, Values

LONGEST = 120  # characters in a heading that names a field

_PREFIX = re.compile(r"[\W_][km][\s_]+[np]", re.I)
_BRACKETED = re.compile(r"(.*?)[\s,]*[(\[]([^()\[\]]*)[)\]][\s*:]*", re.S)

ONE_TYPO_FROM = 5  # a name needs this many letters to be suggested for a heading with one typing error
TWO_TYPOS_FROM = 10  # and this many for a heading with two


STEEL, OF_REINFORCEMENT = Name("steel_strength"), Name("reinforcement_strength")


class Heading(NamedTuple):
    """`name` is None if the heading is no field. `unit_text` is as typed, and may not be a valid unit.

    The project file may have a column `left_out`, or `noted`, which prints it as a note and does not read it. A heading
    is `worded` if it was recognised only through `vocabulary.py`. It is `bare` if it does not say which height or
    length it means: "word" for `Height` or `Length`, and "wording" for such as `H` or `Wall height`.
    """

    text: str
    name: Name | None = None
    unit_text: str = ""
    left_out: bool = False
    noted: bool = False
    worded: bool = False
    bare: Literal["", "word", "wording"] = ""

    @property
    def is_numeric(self) -> bool:
        return self.name is not None and self.name.kind == "number"

    def unit(self) -> Unit:
        """The unit of the bare numbers under this heading. Raises `Refusal`."""
        if not self.unit_text or self.name is None or self.name.kind != "number":
            return NONE
        unit = cells.unit_for(self.unit_text, self.name)
        if unit and cells.fits(unit, self.name):
            return unit
        fault = "a unit of the wrong kind" if unit else "which is not a known unit"
        raise Refusal(f"is headed {cells.quoted(self.unit_text)}, {fault}; give {cells.accepted(self.name)}")


def read(text: str, columns: Columns) -> Heading:
    """The project file's `columns` take precedence, and may give the heading with or without its unit."""
    splits = _splits(text)
    if (spelling := names.plain(text)) in columns:
        name = columns[spelling]
        return _mapped(text, name, "" if name == NOTE else next(_units_in(text, name), ""))
    own = _own(text)
    for stem, unit, bracketed in splits if columns and (own.unit_text or not own.name) else ():
        # A column is left out only by a heading that differs in no more than a unit.
        if (spelling := names.plain(stem)) in columns and bracketed and (columns[spelling] or unit_of(unit)):
            return _mapped(text, columns[spelling], unit)
    return own


def _mapped(text: str, name: Name | None, unit: str) -> Heading:
    return Heading(text, noted=True) if name == NOTE else Heading(text, name, unit, left_out=name is None)


def with_unit(heading: Heading, unit: str) -> Heading:
    """The heading with a unit from a row of units. That unit may decide its field, as `pcf` does under `Passive`."""
    if heading.text and not (heading.left_out or heading.noted or heading.unit_text):
        unsettled = heading.name is None or (_own(heading.text) == heading and not _suits(unit, heading.name))
        if unsettled and (name := _worded(heading.text, unit)):
            return Heading(heading.text, name, unit, worded=True)
    return heading._replace(unit_text=unit)


def by_values(heading: Heading, texts: Iterable[str]) -> Heading:
    """`Reinforcement strength` over `Fe500` or `500 MPa` is that of steel bars, and not that of a geogrid."""
    if heading.name != OF_REINFORCEMENT or heading.unit_text:
        return heading
    with suppress(Refusal):
        if any(isinstance(cells.value_of(text, STEEL), Measure) for text in texts if not cells.is_dash(text)):
            return heading._replace(name=STEEL, worded=True)
    return heading


def record_wording(values: Values, heading: Heading, text: str) -> None:
    """Records what `inference.py` needs to know of how a value was headed or worded."""
    if heading.name == TYPE:
        values.l_shaped = spellings.is_l_wall(text)
    elif heading.bare and heading.name == Name("height"):
        values.bare_height = heading.text, heading.bare == "word"
    elif heading.bare:
        values.bare_length = heading.text


def unknown(text: str) -> str:
    """The message for a name that is no field, with the way to put it right."""
    if is_group(text):
        return f"is not a field that this version of wallcalc knows; {_remedy(text, field=False)}"
    if near := nearest(text):
        return f"is not a field that this version of wallcalc knows; did you mean {near}? If not, {_remedy(text)}"
    return f"is not a field that this version of wallcalc knows; {_remedy(text)}"


def is_group(text: str) -> bool:
    """Whether this names a whole group of fields, which one cell cannot hold."""
    return any(stem.lower() in ("layers", "ground", "loads", "factors") for stem in _stems(text))


def has_unit(text: str) -> bool:
    return any(bracketed and is_unit(cells.without_datum(unit)) for _, unit, bracketed in _splits(text))


@lru_cache(maxsize=1024)
def nearest(text: str) -> str | None:
    """The flat name of the field that this heading misses by a letter or two, if its unit suits that field."""
    if len(text) > LONGEST:
        return None
    for stem, unit in ((text, ""), *((s, u) for s, u, bracketed in _splits(text) if bracketed or unit_of(u))):
        if (name := _mistyped(stem)) and (not (found := unit_of(unit)) or cells.fits(found, name)):
            return str(name).removeprefix("layer1_")
    return None


def leaving(text: str) -> str:
    """The advice on how to leave a column or a row out."""
    return f'leave it out with "columns": {{{json.dumps(text, ensure_ascii=False)}: null}}'


def _remedy(text: str, *, field: bool = True) -> str:
    entry, leave = json.dumps(text[:LONGEST], ensure_ascii=False), leaving(text[:LONGEST])
    if not field:
        return f"to calculate without it, {leave} in the project file"
    return f'in the project file, map it with "columns": {{{entry}: "<field>"}} or {leave}'


def _stems(text: str) -> list[str]:
    return [text, *(stem for stem, unit, bracketed in _splits(text) if bracketed or unit_of(unit))]


@lru_cache(maxsize=4096)
def _own(text: str) -> Heading:
    """What a heading means by itself. Exact names are tried first, then other spellings, then the vocabulary."""
    if len(text) > LONGEST or not any(map(str.isalpha, text)):
        return Heading(text)
    if name := names.lookup(text):
        return Heading(text, name)
    if name := spellings.field_of(text):
        return Heading(text, name, bare=_bare(text, name))
    listed = None
    for stem, unit, bracketed in _splits(text):
        if (name := spellings.field_of(stem)) and (bracketed or _meant_as_unit(unit, name, bracketed)):
            listed = Heading(text, name, "" if spellings.field_of(unit) == name else unit, bare=_bare(stem, name))
            if name.kind != "number" or _suits(listed.unit_text, name):
                return listed
            break
    parts = [(s, u) for s, u, bracketed in _splits(text) if bracketed or cells.without_datum(u)]
    # The m of `Surcharge (m)` must not be taken for a symbol, but the t of `Stem thickness (t)` is a symbol.
    whole = not (listed and has_unit(text)) or listed.unit_text.lower() == "t"
    for stem, unit in (*parts, *[(text, "")] * whole):
        if name := _worded(stem, unit):
            return Heading(text, name, unit, worded=True, bare=_bare(stem, name))
    for stem, unit, bracketed in _splits(text):
        if not listed and bracketed and _meant_as_unit(unit, None, bracketed) and (name := _worded(stem, "")):
            return Heading(text, name, unit, worded=True)  # to be refused for its unit
    return listed or Heading(text)


def _worded(stem: str, unit: str) -> Name | None:
    """The one field that has this wording in the trade, and that this unit suits."""
    if spellings.key(stem) in spellings.TOO_VAGUE and not unit:
        return None
    found = {
        w.name for w in vocabulary.matches(stem) if _suits(unit, w.name) and (unit_of(unit) != NONE or not w.needs_unit)
    }
    return found.pop() if len(found) == 1 else None


def _suits(text: str, name: Name) -> bool:
    unit = cells.unit_for(text, name)
    return unit is not None and cells.fits(unit, name)


def _bare(stem: str, name: Name) -> Literal["", "word", "wording"]:
    words = set(vocabulary.words(stem)) - {"h", "l", "maximum"}
    if name == Name("height") and words <= {"height", "wall"}:
        return "word" if spellings.key(stem).startswith("height") and words == {"height"} else "wording"
    return "word" if name == Name("length") and words <= {"length", "overall"} else ""


def _units_in(text: str, name: Name | None) -> Iterator[str]:
    """The possible units in a heading that the project file maps, the likeliest first."""
    yield from (unit for _, unit, bracketed in _splits(text) if _meant_as_unit(unit, name, bracketed))
    words = re.findall(r"[^\s_,()\[\]]{2,}", text[:LONGEST])
    yield from (word for word in words if word.lower() not in ("in", "foot", "bar") and _has_system(word))
    yield from (word for word in re.findall(r"[(\[](.)[)\]]", text[:LONGEST]) if word in "m%")


def _has_system(text: str) -> bool:
    return (unit := unit_of(text)) is not None and unit.system is not None


def _meant_as_unit(text: str, name: Name | None, bracketed: bool) -> bool:
    """Whether the text was meant as a unit. In brackets, a wrong or unknown unit counts, so that it is refused."""
    unit = cells.unit_for(text, name) if name else unit_of(text)
    if bracketed:
        return unit is not None or bool(re.search(r"/|[a-z][23²³]|\bton", text.lower()))
    return unit is not None and unit != NONE and name is not None and cells.fits(unit, name)


@lru_cache(maxsize=4096)
def _splits(text: str) -> tuple[tuple[str, str, bool], ...]:
    """Each way to split a heading into a stem and a possible unit, and whether that unit stood in brackets."""
    return tuple(_parted(text)) if len(text) <= LONGEST else ()


def _parted(text: str) -> Iterator[tuple[str, str, bool]]:
    if match := _BRACKETED.fullmatch(text):
        yield match[1], re.sub(r"^in (?=\S)", "", match[2].strip()), True
    for gap in re.finditer(r"[\s_,/]+(?:in\s+)?|(?=[°%])", text):
        # The k of "k N/m2" belongs to the unit, which would otherwise be read a thousand times too small.
        if (
            gap.start()
            and (rest := text[gap.end() :])
            and not _PREFIX.fullmatch(text[max(gap.start() - 2, 0) : gap.end() + 1])
        ):
            yield text[: gap.start()], rest, False
            if "_" in rest:
                yield text[: gap.start()], rest.replace("_per_", "_").replace("_", "/"), False


def _mistyped(stem: str) -> Name | None:
    """The one field within a typing error or two of this text. A wrong suggestion is worse than none."""
    number = int(match[0]) if (match := re.search(NUMBER, stem)) else 1
    known, typed = _suggestions(number), spellings.key(stem)
    if typed in known:
        return known[typed]
    # "Toe level" is one letter from "Top level", but it is not mistyped, as all its words are in the vocabulary.
    if len(typed) < ONE_TYPO_FROM - 1 or set(vocabulary.words(stem)) <= vocabulary.known():
        return None
    for slips in (1, 2):
        near = {
            name
            for key, name in known.items()
            if len(key) >= (ONE_TYPO_FROM, TWO_TYPOS_FROM)[slips - 1]
            and key[0] == typed[0]
            and _within(typed, key, slips)
        }
        if near:
            return near.pop() if len(near) == 1 else None
    return None


@lru_cache(maxsize=16)
def _suggestions(number: int) -> dict[str, Name]:
    # Labels of text fields are left out, because a heading such as "Checker" can safely be printed as a note.
    known = {
        key: name
        for key, name in spellings.table().items()
        if len(key) > 2 and (name.kind != "text" or key == spellings.key(str(name).removeprefix("layer1_")))
    }
    known |= {spellings.key(str(name)): name for name in names.every(number)}
    return known | {spellings.key(f"{n.field}{number}"): n for n in names.every(number) if n.group == "layer"}


def _within(typed: str, key: str, slips: int) -> bool:
    """Whether the two differ by at most `slips` letters added, dropped, changed or swapped with a neighbour."""
    if typed == key:
        return True
    if not slips or abs(len(typed) - len(key)) > slips:
        return False
    same = next((i for i, (a, b) in enumerate(zip(typed, key, strict=False)) if a != b), min(len(typed), len(key)))
    typed, key = typed[same:], key[same:]
    trials = ((typed[1:], key), (typed, key[1:]), (typed[1:], key[1:]), (typed[1::-1] + typed[2:], key))
    return any(_within(left, right, slips - 1) for left, right in trials)
