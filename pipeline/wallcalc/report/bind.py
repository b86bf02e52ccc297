"""One PDF for submission: a cover, the summary, the contents and every wall, with the pages copied as issued."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import accumulate
from pathlib import Path
from typing import Any

from wallcalc.model import Project
from wallcalc.report import folios, pdf, record
from wallcalc.report.errors import RenderError
from wallcalc.report.issue import Look, Signed, revision_shown
from wallcalc.report.listing import Cell, Row, Words, said
from wallcalc.report.title_block import title_block
from wallcalc.report.volume import Bookmark, Section, Volume
from wallcalc.sheet.check import verdict_of

TEMPLATE = "bound.html"
SUBJECT = "Calculation package"
LINK = "wallcalc:"  # then a Listed.key: stands in the contents for a link to a page that is not there yet
WIDTHS = (92, 235, 66, 40, 36, 36)  # of the columns of the contents
ROWS_ON_A_PAGE = 45  # about; a good guess saves a second layout


@dataclass(frozen=True)
class Part:
    id: str
    title: str | None
    status: str
    revision: int
    path: Path
    complete: bool = True
    signatures: tuple[Signed, ...] = ()
    label: str = ""

    @property
    def standing(self) -> str:
        return verdict_of(self.status, self.complete)


@dataclass(frozen=True)
class Listed:
    """A line of the contents."""

    key: int
    id: str
    title: str
    status: str
    revision: int
    sheets: int
    page: int
    standing: str
    signatures: tuple[Signed, ...]
    label: str


def bind(
    summary: bytes, parts: Sequence[Part], project: Project, paper: str, revision: int, time: datetime, look: Look
) -> bytes:
    """Raises `RecordError` if a part is not the package that it is said to be, and `OSError` if it cannot be read."""
    volume = Volume()
    with record.opened(summary) as reader:
        overview = volume.take(reader)
    taken = [_take_wall(volume, part, number) for number, part in enumerate(parts, 1)]
    walls = [section for section, _ in taken]

    def paginated(contents_pages: int) -> dict[str, Any]:
        sheets = [len(wall.pages) for wall in walls]
        starts = list(accumulate(sheets, initial=2 + len(overview.pages) + contents_pages))
        listed = [
            Listed(
                key,
                part.id,
                part.title or "",
                part.status,
                part.revision,
                sheets[key],
                starts[key],
                part.standing,
                part.signatures,
                part.label,
            )
            for key, part in enumerate(parts)
        ]
        rows = list(_rows(len(overview.pages), listed))
        return {"walls": listed, "rows": rows, "pages": starts[-1] - 1, "contents_pages": contents_pages}

    tried: set[int] = set()

    def revise(document: Any, context: pdf.Context) -> pdf.Context | None:
        if (found := len(document.pages) - 1) == context["contents_pages"]:
            return None
        if found in tried:
            raise RenderError(f"the length of the contents in {TEMPLATE} changes with the page numbers in them")
        tried.add(found)
        return {**context, **paginated(found)}

    context = {
        "block": title_block(project, SUBJECT, "", revision_shown(revision, project.revision or ""), time, look.logo),
        "counts": Counter(part.status for part in parts),
        "standings": Counter(part.standing for part in parts),
        "summary_sheets": len(overview.pages),
        "widths": WIDTHS,
        **paginated(1 + len(parts) // ROWS_ON_A_PAGE),
    }
    index = {record.CONTENTS: record.as_json({"format": record.FORMAT, "walls": [entry for _, entry in taken]})}
    pairs = zip(parts, taken, strict=True)
    index |= {entry["signed"]: part.path.read_bytes() for part, (_, entry) in pairs if part.signatures}
    printed = pdf.write_pdf(TEMPLATE, context, paper, revise, time=time, templates=look.templates, attachments=index)
    targets = {f"{LINK}{key}": wall.pages[0] for key, wall in [("summary", overview), *enumerate(walls)]}
    with record.opened(printed.content) as reader:
        cover, *contents = volume.take(reader, targets).pages
        volume.attach(reader, {name: name for name in index})
        volume.describe_as(reader)

    pages = [cover, *overview.pages, *contents, *(page for wall in walls for page in wall.pages)]
    folios.stamp(volume, pages, time)
    bookmarks = [
        Bookmark.of("Cover", cover),
        Bookmark.of("Summary of walls", overview.pages[0], overview.bookmarks),
        *(Bookmark.of("Contents", page) for page in contents[:1]),
        *(Bookmark.of(_label(part), wall.pages[0], wall.bookmarks) for part, wall in zip(parts, walls, strict=True)),
    ]
    return volume.write(pages, bookmarks)


def _rows(summary_sheets: int, walls: Sequence[Listed]) -> Iterator[Row]:
    yield Row(
        "", [said("Summary of walls", "id", 4), said(summary_sheets, "value"), said(2, "value")], f"{LINK}summary"
    )
    for wall in walls:
        figures = (
            said(number, "value") for number in (revision_shown(wall.revision, wall.label), wall.sheets, wall.page)
        )
        signed = ", ".join(map(str, wall.signatures))
        title = Cell([Words(wall.title), Words(signed, "quiet", "Signed: ")]) if signed else said(wall.title)
        yield Row("", [said(wall.id, "id"), title, Cell(badge=wall.standing), *figures], f"{LINK}{wall.key}")


def _take_wall(volume: Volume, part: Part, number: int) -> tuple[Section, dict[str, Any]]:
    """The wall's pages, and its entry in contents.json."""
    content = part.path.read_bytes()
    stem = f"{number:04d}-{re.sub(r'[^A-Za-z0-9_-]+', '_', part.id)[:40]}"
    names = {name: f"{stem}.{name}" for name in (record.INPUT, record.RESULTS)}
    try:
        with record.opened(content) as reader:
            carried = record.record_in(record.attached(reader))
            if (found := (carried.given["id"], carried.history[-1].number)) != (part.id, part.revision):
                raise record.RecordError(f"it is revision {found[1]} of {found[0]}, not {part.revision} of {part.id}")
            volume.attach(reader, names)
            section = volume.take(reader)
    except record.RecordError as error:
        raise record.RecordError(f"{part.path.name} cannot be bound: {error}") from None
    entry: dict[str, Any] = {"id": part.id, "revision": part.revision, "sha256": hashlib.sha256(content).hexdigest()}
    entry |= {"sheets": len(section.pages)} | ({"signed": f"{stem}.signed.pdf"} if part.signatures else {})
    return section, entry | {"input": names[record.INPUT], "results": names[record.RESULTS]}


def _label(part: Part) -> str:
    remark = "" if part.standing in ("pass", "info") else f"({part.standing.upper()})"
    return " ".join(filter(None, (part.id, part.title, remark)))
