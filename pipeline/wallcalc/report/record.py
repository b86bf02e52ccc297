"""The record that a wall's PDF carries as attachments: all that is needed to calculate the wall again."""

import json
import logging
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from math import isclose
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, NamedTuple

from wallcalc.model import Wall
from wallcalc.report.issue import Issue, Look, Revision
from wallcalc.version import VERSION

if TYPE_CHECKING:
    from pypdf import PdfReader

    from wallcalc.engine.result import Result
    from wallcalc.report.pdf_reading import Reader

FORMAT = 2
INPUT, RESULTS = "input.json", "results.json"
CONTENTS = "contents.json"  # in a bound package: which attachments are whose
CREATOR = "wallcalc"
CARRIES_RECORD = "Calculations, with their input and results attached"  # the PDF's subject, which outlives attachments
TOO_MANY_OBJECTS = "XRef stream entry limit"  # pypdf reads two million, which is about 1,400 bound walls
WORDING = ("format", "clause", "combination", "warnings")  # a later release may reword these without moving a result


class RecordError(ValueError):
    """The file is not a whole wallcalc package."""


class Fingerprint(NamedTuple):
    """Hashes of one page: of all that it draws, and of its text alone, which outlasts a viewer's rewriting of it."""

    drawing: str
    text: str
    text_length: int


@dataclass(frozen=True)
class Record:
    given: dict[str, Any]  # the input as the user gave it
    resolved: dict[str, Any]  # the same with every default filled in
    results: bytes
    history: tuple[Revision, ...]
    look: dict[str, str]  # as Look.digests
    version: str
    pages: tuple[Fingerprint, ...] | None  # format 1 has none
    sheets: int | None = field(default=None, compare=False)  # how many pages it has in a bound package of format 2


def portable(values: dict[str, Any]) -> dict[str, Any]:
    """A wall's values with the logo's path cut to its name, so that they are the same on any machine."""
    project = values.get("project", {})
    return values | {"project": project | {"logo": PurePath(project["logo"]).name}} if "logo" in project else values


def resolved(wall: Wall) -> dict[str, Any]:
    return portable(wall.model_dump(mode="json", exclude_none=True))


def as_json(values: Any) -> bytes:
    return (json.dumps(values, indent=2, allow_nan=False) + "\n").encode()


def attachments(result: "Result", issue: Issue, look: Look) -> dict[str, bytes]:
    record = {
        "format": FORMAT,
        "version": VERSION,
        "wall": resolved(result.wall),
        "given": portable(result.wall.as_given()),
        "look": look.digests,
        "history": [revision.model_dump(mode="json") for revision in issue.history],
    }
    return {INPUT: as_json(record), RESULTS: as_json(result.to_dict())}


def with_pages(stored: bytes, pages: Iterable[Fingerprint]) -> bytes:
    """Completes input.json, once the pages are printed."""
    return as_json(json.loads(stored) | {"pages": [page._asdict() for page in pages]})


def read_record(pdf: bytes) -> Record:
    """The record in one wall's PDF. Raises `RecordError`."""
    with opened(pdf) as reader:
        reader.check_whole()
        return record_in(attached(reader))


def read_records(pdf: bytes) -> list[Record]:
    """One record for a wall's PDF, every wall's for a bound package, none for a summary. Raises `RecordError`."""
    with opened(pdf) as reader:
        reader.check_whole()
        files, about = attached(reader), reader.metadata
        if CONTENTS in files:
            contents = _known_format(json.loads(files[CONTENTS]))
            return [_bound_record(files, entry) for entry in contents["walls"]]
        if INPUT in files or RESULTS in files:
            return [record_in(files)]
        if about is None or not (about.creator or "").startswith(CREATOR):
            raise RecordError("it was not made by wallcalc")
        if about.subject == CARRIES_RECORD:
            raise RecordError("its attachments have been removed")
        return []


@contextmanager
def opened(pdf: bytes) -> Iterator["Reader"]:
    """Whatever goes wrong while the PDF is read becomes a `RecordError`."""
    from wallcalc.report.pdf_reading import Reader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    if not pdf.rstrip().endswith(b"%%EOF"):
        raise RecordError("it is cut short, or is not a PDF")
    try:
        with Reader(pdf) as reader:  # closed, its objects need not wait for the collector
            if not reader.pages:
                raise RecordError("it has no pages")
            yield reader
    except RecordError:
        raise
    except Exception as error:  # a damaged PDF raises whatever the parser or the decompressor does
        if TOO_MANY_OBJECTS in str(error):
            raise RecordError("it is too long to be read back; check the walls' own PDFs instead") from None
        raise RecordError(f"it is damaged ({type(error).__name__}: {error})") from None


def attached(reader: "PdfReader") -> dict[str, bytes]:
    """pypdf's own list stops at 1,000 attachments, and a bound package has two for each wall."""
    root: Any = reader.root_object
    names = root["/Names"] if root.get("/Names") else {}
    nodes, files = [names["/EmbeddedFiles"]] if "/EmbeddedFiles" in names else [], {}
    seen: set[int] = set()
    while nodes:
        node = nodes.pop().get_object()
        if "/Kids" in node:  # another program that saves the file may divide the list
            nodes += [kid for kid in node["/Kids"] if kid.idnum not in seen]
            seen.update(kid.idnum for kid in node["/Kids"])
        pairs = [item.get_object() for item in node["/Names"]] if "/Names" in node else []
        for name, file in zip(pairs[::2], pairs[1::2], strict=True):
            if "/EF" in file:
                files[str(name)] = file["/EF"]["/F"].get_data()
    return files


def record_in(files: Mapping[str, bytes], input_name: str = INPUT, results_name: str = RESULTS) -> Record:
    if input_name not in files or results_name not in files:
        raise RecordError("it carries no record of a wall")
    stored, results = _known_format(json.loads(files[input_name])), files[results_name]
    if json.loads(results)["id"] != stored["given"]["id"]:
        raise RecordError("its input and its results are of different walls")
    if not (history := tuple(Revision.model_validate(revision) for revision in stored["history"])):
        raise RecordError("its record has no revision")
    pages = tuple(Fingerprint(**page) for page in stored["pages"]) if stored["format"] > 1 else None
    return Record(stored["given"], stored["wall"], results, history, stored["look"], stored["version"], pages)


def _bound_record(files: Mapping[str, bytes], entry: dict[str, Any]) -> Record:
    if entry["input"] not in files or entry["results"] not in files:
        raise RecordError(f"the record of {entry['id']} is missing from it")
    record = record_in(files, entry["input"], entry["results"])
    if (record.given["id"], record.history[-1].number) != (entry["id"], entry["revision"]):
        raise RecordError(f"its record of {entry['id']} is of another wall or revision")
    return replace(record, sheets=entry.get("sheets"))


def _known_format(stored: dict[str, Any]) -> dict[str, Any]:
    if stored["format"] > FORMAT:
        raise RecordError(f"its record has format {stored['format']}, which needs a later wallcalc")
    return stored


def moved(stored: Any, fresh: Any, path: str = "") -> Iterator[tuple[str, Any, Any]]:
    """Each stored result that a fresh calculation does not give: (path, stored, fresh). New keys are no difference."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in (key for key in stored if key not in WORDING):
            yield from moved(stored[key], fresh.get(key), f"{path}.{key}" if path else key)
    elif isinstance(stored, list) and isinstance(fresh, list) and len(stored) == len(fresh):
        for index, pair in enumerate(zip(stored, fresh, strict=True)):
            yield from moved(*pair, f"{path}.{index}")
    elif isinstance(stored, float) and isinstance(fresh, float):
        # A searched angle sits on a flat maximum, so it differs between machines in about its seventh figure.
        if not isclose(stored, fresh, rel_tol=1e-6, abs_tol=1e-6):
            yield path, stored, fresh
    elif stored != fresh:
        yield path, stored, fresh
