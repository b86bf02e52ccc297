"""The rows of the summary's two long tables, and the remarks that several walls share."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from wallcalc.report.issue import revision_shown
from wallcalc.report.listing import Cell, Row, Words, said
from wallcalc.report.summary_lines import Governing, Line
from wallcalc.report.verdict import bar_of
from wallcalc.report.wording import in_words

ATTENTION = (58, 66, 251, 130)
EVERY = (50, 66, 32, 86, 46, 40, 54, 70, 35, 26)
OMITTED, SIGNED = "Not checked: ", "Signed: "
MOST_NAMED = 40  # walls that a shared remark lists; beyond that it is numbered, and their rows refer to it


class Remark(NamedTuple):
    lead: str
    text: str


class Shared(NamedTuple):
    """`walls` says in words which walls the remark is of."""

    remark: Remark
    walls: str
    number: int | None


def attention(lines: Sequence[Line]) -> Iterator[Row]:
    for line in lines:
        reasons = [", ".join(line.reasons)] if line.status == "fail" else line.reasons
        if line.standing == "incomplete":
            reasons = [f"Not checked, for lack of data: {' and '.join(line.lacking)}"]
        # An error in the input names the field that is to be put right.
        why = Cell([Words(reason if line.wall is None else in_words(reason)) for reason in reasons])
        yield Row("", [said(line.id or "–", "id"), Cell(badge=line.standing), why, said(line.place, "quiet")])


def shared(lines: Sequence[Line]) -> list[Shared]:
    """Each signature, warning or omission that more than one wall has."""
    walls: dict[Remark, list[str]] = defaultdict(list)
    for line in lines:
        for remark in _remarks(line):
            walls[remark].append(line.id or "–")
    every, found = [line.id or "–" for line in lines if line.wall], []
    for remark, ids in walls.items():
        if len(ids) > 1:
            named = set(ids)
            others = [each for each in every if each not in named]
            if len(others) < min(len(ids) / 2, MOST_NAMED):
                found.append(Shared(remark, f"Every wall{' but ' * bool(others)}{', '.join(others)}", None))
            elif len(ids) <= MOST_NAMED:
                found.append(Shared(remark, ", ".join(ids), None))
            else:
                number = 1 + sum(each.number is not None for each in found)
                found.append(Shared(remark, f"{len(ids)} walls, marked [{number}]", number))
    return sorted(found, key=lambda each: (each.remark.lead != SIGNED, each.remark.lead))


def every(lines: Sequence[Line], common: Collection[Shared]) -> Iterator[tuple[str, list[Row]]]:
    """Each line's rows, with the heading that goes before them where the project changes."""
    last, numbers = None, {each.remark: each.number for each in common}
    several = len({line.wall.project.name for line in lines if line.wall}) > 1
    for line in lines:
        heading = ""
        if several and line.wall and last != [(project := line.wall.project).name]:
            last = [project.name]
            heading = " · ".join(filter(None, (project.name or "No project name", project.number)))
        remarks = list(_remarks(line))
        marks = "".join(f" [{number}]" for remark in remarks if (number := numbers.get(remark)))
        cells = [
            said(f"{line.id or '–'}{marks}", "id"),
            Cell(badge=line.standing),
            said(line.revision and revision_shown(line.revision, line.label)),
        ]
        rows = [Row(line.standing, [*cells, *_findings(line)])]
        if own := _worded([remark for remark in remarks if remark not in numbers]):
            rows.append(Row(f"{line.standing} remark", [Cell(span=2), Cell(own, span=8)]))
        yield heading, rows


def _worded(remarks: Sequence[Remark]) -> list[Words]:
    """The omissions share a line."""
    omitted = ", ".join(remark.text.removesuffix(".") for remark in remarks if remark.lead == OMITTED)
    others = [Words(remark.text, lead=remark.lead) for remark in remarks if remark.lead != OMITTED]
    return [Words(f"{omitted}.", lead=OMITTED), *others] if omitted else others


def _remarks(line: Line) -> Iterator[Remark]:
    yield from (Remark(SIGNED, f"{each}, {each.date}.") for each in line.signatures)
    yield from (Remark(OMITTED, f"{title.lower()}.") for title in line.not_checked)
    yield from (Remark("Warning: ", in_words(warning)) for warning in line.warnings)


def _findings(line: Line) -> list[Cell]:
    if (wall := line.wall) is None:
        state = "Stale package" if line.revision else "No package"
        return [said(f"{state}: {line.place}. See “Needs attention”.", span=7)]
    where = [Words(text, style) for text, style in ((wall.title, ""), (wall.chainage, "quiet")) if text]
    cells = [Cell(where), said(wall.type.replace("_", " "))]
    cells += [said(line.height_shown, "value"), said(line.thrust_shown, "value")]
    if line.governing is None:
        return [*cells, said("Thrust only; no checks", "governing quiet", 3)]
    return [*cells, said(line.governing.title, "governing"), *_utilisation(line.governing)]


def _utilisation(governing: Governing) -> list[Cell]:
    if len(governing.shown) > 5:
        return [said(governing.shown, "value id", 2)]
    return [Cell(bar=bar_of(governing.utilisation)), said(governing.shown, "value id")]
