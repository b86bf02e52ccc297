"""Headings in two rows, where a label spans a group of columns: `Thickness` under `Footing`, `phi` under `Layer 2`."""

import re
from collections.abc import Iterator, Sequence

from wallcalc.schedule import headings, names, vocabulary
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing import cells
from wallcalc.schedule.parsing.unit_names import is_unit
from wallcalc.schedule.tables.grid import Cell, is_number, text_of
from wallcalc.schedule.values import Columns

# Words of a label that only gather columns, and do not change what each means.
GATHERING = re.compile(
    "walls?|dimensions?|dims|geometry|section|soils?|backfill|retained|parameters|properties|data|materials?|load"
    "|details|general|identification|location|level|bars|geotechnical|ground|inputs?|criteria|and|information|concrete"
    "|structural|quantities|conditions"
)
PARTS = re.compile("stem|base|footing|foundation|toe|heel|key|shear|slab|water|seismic|front|steel|surcharge")

_GROUP = re.compile(r"(layer|load) ?[0-9]+|foundation", re.I)
_UNIT = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*", re.S)


def joined(row: Sequence[Cell], above: Sequence[Cell], columns: Columns) -> list[str] | None:
    """The headings with the labels above them. None where the row above is a title, a row of units or a wall."""
    texts, labels = _padded(row, above)
    distinct = set(labels) - {""}
    if not distinct or any(map(is_number, (*row, *above))) or (len(distinct) == 1 and labels[0]):
        return None
    found = list(_labelled(texts, labels, columns))
    before, after, alone = ([headings.read(text, columns).name for text in each] for each in (texts, found, labels))
    gained = any(new and new != old for new, old in zip(after, before, strict=True))
    if gained and _count(after) > _count(alone) and _count(after) >= _count(before):
        return found
    gathers = all(label in texts or gathers_only(label) for label in distinct) and distinct - set(texts)
    return found if gathers else None


def grouped(row: Sequence[Cell], above: Sequence[Cell]) -> Iterator[str]:
    """`phi` under `Layer 2` is `Layer 2 phi`. A group runs on over empty cells, as a merged cell does in CSV."""
    group = ""
    for text, label in zip(*_padded(row, above[: len(row)]), strict=True):
        if label:
            group = match[0] if (match := _GROUP.match(label)) else ""
        if group and text and not _GROUP.match(text) and _belongs(text, group, labelled=bool(label)):
            yield f"{group} {text}"
        else:
            group = ""
            yield text


def under(label: str, text: str, columns: Columns) -> str | None:
    """The heading that `text` is under this label. None where the two make no field, and the label could matter."""
    stem, unit = _parted(label)
    for trial in (f"{stem} {text}", *([text] if gathers_only(label) else [])):
        heading = headings.read(trial, columns)
        if heading.name and not _GROUP.fullmatch(text):
            fitting = unit and not heading.unit_text and cells.unit_for(unit, heading.name)
            return f"{trial} ({unit})" if fitting and cells.fits(fitting, heading.name) else trial
    return text if gathers_only(label) else None


def gathers_only(label: str) -> bool:
    """Whether a label such as `Dimensions` only groups columns, and does not change what they mean."""
    words = vocabulary.words(_parted(label)[0])
    return bool(words) and all(map(GATHERING.fullmatch, words))


def names_a_part(label: str) -> bool:
    """Whether a label is a part of the wall or its site, such as `Footing`, `Water` or `Foundation soil`."""
    words = vocabulary.words(_parted(label)[0])
    return bool(_GROUP.fullmatch(label) or (words and all(GATHERING.fullmatch(w) or PARTS.fullmatch(w) for w in words)))


def qualifies(label: str, text: str, columns: Columns) -> bool:
    """Whether this label could change what a heading means, even though the two together name no field."""
    name = headings.read(text, columns).name
    if name and name.group == "layer" and _GROUP.match(label):
        return True
    return (
        name is not None
        and bool({"seismic", "front"}.intersection(vocabulary.words(label)))
        and name.field not in ("kh", "kv")
    )


def _labelled(texts: list[str], labels: list[str], columns: Columns) -> Iterator[str]:
    running = ""
    for text, label, in_group in zip(texts, labels, grouped(texts, labels), strict=True):
        running = label or running
        if in_group != text and headings.read(in_group, columns).name:
            yield in_group
        elif not text or text == label:
            running = ""
            yield label
        elif label and is_unit(text):
            yield f"{label} ({text.strip('()[]')})"
        elif names.plain(text) in columns:
            yield text
        elif running and (both := under(running, text, columns)):
            yield both
        else:
            running = ""
            yield f"{label} {text}".strip()


def _belongs(text: str, group: str, labelled: bool) -> bool:
    name = headings.read(text, {}).name
    if headings.read(f"{group} {text}", {}).name and (labelled or name != Name("type")):
        return True
    return labelled and (group.lower().startswith("load") if name is None else name.group == "layer")


def _parted(label: str) -> tuple[str, str]:
    match = _UNIT.fullmatch(label)
    return (match[1], match[2]) if match and headings.has_unit(label) else (label, "")


def _padded(row: Sequence[Cell], above: Sequence[Cell]) -> tuple[list[str], list[str]]:
    width = max(len(row), len(above))
    texts, labels = ([*map(text_of, each), *[""] * (width - len(each))] for each in (row, above))
    return texts, labels


def _count(found: Sequence[Name | None]) -> int:
    return len(set(found) - {None})
