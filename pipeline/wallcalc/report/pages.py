"""Holds a PDF's pages to the record that it carries, and tells a viewer's marks from a page that was replaced."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from io import BytesIO
from itertools import accumulate
from typing import Any

from pypdf.generic import ArrayObject, read_object

from wallcalc.report import record
from wallcalc.report.pdf_reading import STRING
from wallcalc.report.record import Fingerprint, Record

TEXT = re.compile(rb"<([0-9A-Fa-f\s]*)>|" + STRING, re.DOTALL)
DRAWN = re.compile(rb"(/[^\s/]+)\s+Do\b")
MOST_ADDED = 600  # bytes of text in a stamp that is flattened into a page. Another sheet laid over it has more
NO_MARKS = ("/Link", "/Popup")
PICTURE = "A picture of a signature. The signed file is attached."  # in a bound package
VERDICTS = {"fail": "FAIL", "pass": "PASS|INCOMPLETE", "info": "INFO"}


@dataclass
class Examined:
    """`faults` are pages that are not those issued. `marked` numbers those that a viewer has added to."""

    records: list[Record]
    faults: list[str] = field(default_factory=list)
    marked: list[int] = field(default_factory=list)
    unheld: bool = False  # the record has nothing to hold its pages to


def fingerprint(drawn: bytes) -> Fingerprint:
    text = b"".join(_strings(drawn))
    return Fingerprint(_hashed(drawn.strip()), _hashed(text), len(text))


def examine(content: bytes) -> Examined:
    """Of a wall's package, a bound package or a summary. Raises `RecordError`."""
    found = Examined(record.read_records(content))
    with record.opened(content) as reader:
        pages: list[Any] = list(reader.pages)
        bound = record.CONTENTS in record.attached(reader)
        for number, page in enumerate(pages, 1):
            marks = (each.get_object() for each in page.get("/Annots", ArrayObject()).get_object())
            marks = (each for each in marks if not (bound and each.get("/Contents") == PICTURE))
            found.marked += [
                number for each in marks if each.get("/Subtype") not in NO_MARKS and not is_signature(each)
            ]
        if bound:
            _bound(found, pages)
        elif found.records:
            found.marked += _wall(found, found.records[0], pages, "")
    found.marked = sorted(set(found.marked))
    return found


def is_signature(annotation: Any) -> bool:
    return bool(annotation.get("/Subtype") == "/Widget" and annotation.get_inherited("/FT") == "/Sig")


def same_pages(earlier: bytes, later: bytes) -> bool:
    """Whether two states of a file draw the same pages and carry the same attachments. Raises `RecordError`."""
    with record.opened(earlier) as one, record.opened(later) as other:
        drawn = [[_contents(page) for page in reader.pages] for reader in (one, other)]
        return drawn[0] == drawn[1] and record.attached(one).items() <= record.attached(other).items()


def _bound(found: Examined, pages: Sequence[Any]) -> None:
    """The walls' pages come last, in the order of their records. Each has a page number drawn on it."""
    counts = [each.sheets or 0 for each in found.records]
    if not all(counts):
        found.unheld = True
        return
    starts = accumulate(counts, initial=max(len(pages) - sum(counts), 0))
    for each, start, count in zip(found.records, starts, counts, strict=False):
        _wall(found, each, pages[start : start + count], f" of {each.given['id']}")


def _wall(found: Examined, stored: Record, pages: Sequence[Any], whose: str) -> list[int]:
    """Returns the sheets that have been drawn on."""
    if stored.pages is None:
        found.unheld |= "templates" in stored.look
        found.faults += () if "templates" in stored.look else _misread(stored, pages, whose)
        return []
    if len(pages) != len(stored.pages):
        found.faults.append(f"has {len(pages)} sheets{whose}, but {len(stored.pages)} were issued")
        return []
    drawn_on = []
    for number, (page, issued) in enumerate(zip(pages, stored.pages, strict=True), 1):
        if _hashed((drawn := _contents(page)).strip()) != issued.drawing:
            if _still_shows(issued, [drawn, *_forms(page, drawn)]):
                drawn_on.append(number)
            else:
                found.faults.append(f"sheet {number}{whose} is not the one that was issued with this record")
    return drawn_on


def _misread(stored: Record, pages: Sequence[Any], whose: str) -> Iterator[str]:
    """A package of format 1 is held to its text: the wall and the sheet in each title block, and the verdict."""
    name, status = stored.given["id"], json.loads(stored.results)["status"]
    for number, page in enumerate(pages, 1):
        wanted = [rf"(?<![0-9]){number} of {len(pages)}(?![0-9])"]
        wanted += [rf"(?<!\w){re.escape(name)}(?!\w)"] * bool(re.fullmatch(r"[!-~]{1,20}", name))
        wanted += [VERDICTS[status]] * (number == 1)
        text = page.extract_text()
        if not all(re.search(pattern, text) for pattern in wanted):
            yield f"sheet {number}{whose} does not show the wall, the sheet number or the verdict of its record"


def _still_shows(issued: Fingerprint, streams: Sequence[bytes]) -> bool:
    """Whether one of the streams has all the page's text in one run, and little has been added to it."""
    texts = [list(_strings(stream)) for stream in streams]
    if sum(len(each) for strings in texts for each in strings) > issued.text_length + MOST_ADDED:
        return False
    for strings in texts:
        text = b"".join(strings)
        starts = (at for at in accumulate(map(len, strings), initial=0) if at + issued.text_length <= len(text))
        if any(_hashed(text[at : at + issued.text_length]) == issued.text for at in starts):
            return True
    return False


def _contents(page: Any) -> bytes:
    contents = page.get("/Contents")
    parts = [] if contents is None else whole if isinstance(whole := contents.get_object(), list) else [whole]
    return b"\n".join(part.get_object().get_data() for part in parts)


def _forms(owner: Any, drawn: bytes, depth: int = 3) -> Iterator[bytes]:
    """What a page or a form draws by name. Some programs wrap the whole page so, to stamp it."""
    resources = owner["/Resources"] if owner.get("/Resources") else {}
    named = resources["/XObject"] if resources.get("/XObject") else {}
    for name in dict.fromkeys(DRAWN.findall(drawn)) if depth else ():
        if (found := named.get(name.decode("latin-1"))) and (form := found.get_object())["/Subtype"] == "/Form":
            yield (data := form.get_data())
            yield from _forms(form, data, depth - 1)


def _strings(drawn: bytes) -> Iterator[bytes]:
    for match in TEXT.finditer(drawn):
        if match[1] is None:
            literal: Any = read_object(BytesIO(match[0]), None)
            yield literal.original_bytes
        else:
            digits = b"".join(match[1].split()).decode()
            yield bytes.fromhex(digits + "0" * (len(digits) % 2))


def _hashed(content: bytes) -> str:
    return sha256(content).hexdigest()
