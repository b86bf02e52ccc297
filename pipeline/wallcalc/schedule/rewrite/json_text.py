"""JSON with some values replaced or added. Every other character stays as it is."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from wallcalc.schedule import headings
from wallcalc.schedule.formats import text_file
from wallcalc.schedule.headings import Heading
from wallcalc.schedule.names import GROUPS, PREFIXES, Name
from wallcalc.schedule.rewrite.layout import heading_for
from wallcalc.schedule.rewrite.lengths import Edits, Length, Lengths, Marks, Value
from wallcalc.schedule.values import Columns

_GAP = re.compile(r"[\s,:\ufeff]*")
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str)


class _Member(NamedTuple):
    """A member of an object, or an item of a list, which has no key. The numbers are positions in the text."""

    key: str
    start: int
    key_end: int
    value_start: int
    end: int
    value: object


def edited(path: Path, columns: Columns, edits: Edits) -> bytes:
    text, encoding = text_file.read_exactly(path, None)
    walls = {item: list(_members(text, start)) for item, start in enumerate(_walls(text), 1) if text[start] == "{"}
    keys = (headings.read(member.key, columns) for members in reversed(walls.values()) for member in members)
    usual = {heading.name: heading for heading in keys if not heading.unit_text}
    parts, done = [], 0
    for item, values in sorted(edits.items()):
        for start, end, new in sorted(_splices(text, walls[item], values, columns, usual), key=lambda s: s[0]):
            parts += [text[done:start], new]
            done = end
    return "".join((*parts, text[done:])).encode(encoding)


def _splices(
    text: str, members: list[_Member], values: Mapping[str, Value], columns: Columns, usual: dict[Name | None, Heading]
) -> Iterator[tuple[int, int, str]]:
    """A new key goes last, spelt as other walls spell it and laid out as the key before it is."""
    filled_last = sorted(members, key=lambda member: member.value not in (None, ""))
    own = {(heading := headings.read(member.key, columns)).name: (heading, member) for member in filled_last}
    last = members[-1]
    gap = text[members[-2].end : last.start] if len(members) > 1 else "," + _indent(text, last.start)
    for member in members:
        item = headings.read(member.key, columns).name
        group = PREFIXES[item.group].field if item and item.group else member.key
        if group in GROUPS and values.get(group, "") is None:
            yield member.value_start, member.end, "null"
    for field, value in values.items():
        if field in GROUPS:
            continue
        name = Name(field)
        if name in own:
            heading, member = own[name]
            yield member.value_start, member.end, _json(value, heading, text[member.value_start : member.end])
        elif value is not None:
            heading = usual.get(name) or Heading(heading_for(name, columns), name)
            colon = text[last.key_end : last.value_start]
            yield last.end, last.end, gap + json.dumps(heading.text) + colon + _json(value, heading, "null")


def _indent(text: str, position: int) -> str:
    return text[text.rindex("{", 0, position) + 1 : position] or " "


def _json(value: Value, heading: Heading, old: str) -> str:
    if isinstance(value, Lengths):
        return f"[{', '.join(_json(each, heading, 'null') for each in value.each)}]"
    if not isinstance(value, Length):
        return json.dumps(value)
    typed = (_DECODER.decode(old) or "").strip()
    spelt = value.text(typed, heading.unit(), Marks())
    stays_text = typed and old.startswith('"')
    return spelt if value.is_bare(typed, heading.unit()) and not stays_text else json.dumps(spelt, ensure_ascii=False)


def _walls(text: str) -> list[int]:
    start = _skip(text, 0)
    if text[start] == "{":
        listed = [member.value_start for member in _members(text, start) if member.key == "walls"]
        if not listed:
            return [start]
        start = listed[0]
    return [member.value_start for member in _members(text, start)]


def _members(text: str, opening: int) -> Iterator[_Member]:
    end = opening + 1
    while text[start := _skip(text, end)] not in "]}":
        key, key_end = _DECODER.raw_decode(text, start) if text[opening] == "{" else ("", start)
        value, end = _DECODER.raw_decode(text, value_start := _skip(text, key_end))
        yield _Member(key, start, key_end, value_start, end, value)


def _skip(text: str, position: int) -> int:
    return gap.end() if (gap := _GAP.match(text, position)) else position
