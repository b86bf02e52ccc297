"""A PDF that was signed, stamped or saved again since its issue. It is still the package, and is kept as it is."""

import re
from pathlib import PurePosixPath

from wallcalc.batch import file_names
from wallcalc.batch.folder import KEPT, current, digest, results_of
from wallcalc.batch.manifest import Manifest
from wallcalc.report.issue import Signed
from wallcalc.report.record import Record, RecordError

END = re.compile(rb"%%EOF\r?\n?")
OUR_START = "%PDF-1.7\n%\N{BLACK HEART}\n".encode()  # as WeasyPrint begins a file


def is_copy(known: Manifest, name: str, content: bytes) -> bool:
    """Whether a file whose hash has changed still has the pages and the record that were issued under this name."""
    from wallcalc.report import pages

    if not name.endswith(".pdf") or (file := known.files.get(name)) is None:
        return False
    states = (content[: end.end()] for end in END.finditer(content))
    earlier = next((state for state in states if digest(state) in (file.sha256, file.issued)), None)
    try:
        found = pages.examine(content)
        if earlier and pages.same_pages(earlier, content):
            return True
    except RecordError:
        return False
    saved_again = earlier is not None or not content.startswith(OUR_START)
    return saved_again and not found.faults and len(found.records) == 1 and _is_known(known, name, found.records[0])


def _is_known(known: Manifest, name: str, record: Record) -> bool:
    path, wall_id = PurePosixPath(name), record.given["id"]
    stem = kept["stem"] if (kept := KEPT.fullmatch(path.name)) and name != current(path.stem) else path.stem
    package = known.walls.get(wall_id)
    return (
        file_names.may_name(stem, wall_id)
        and record.history[-1].number == known.files[name].revision
        and known.matches(results_of(name), record.results)
        and (package is None or name != current(package.stem) or record.given == package.input)
    )


def signatures_in(content: bytes) -> tuple[Signed, ...]:
    """Those that are unbroken. Whether their certificates are trusted is for `verify` to say."""
    if b"/ByteRange" not in content:
        return ()
    from wallcalc.report import signatures

    return tuple(each.signed for each in signatures.read(content) if not each.broken)
