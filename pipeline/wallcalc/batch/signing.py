"""Signs a PDF in place, once it is shown to be the package that was issued."""

import json
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from wallcalc.batch import marked, verifying
from wallcalc.batch.folder import MANIFEST, SUPERSEDED, WALLS, Folder, FolderError, cause
from wallcalc.batch.outcome import Verdict
from wallcalc.batch.recovery import summary_rows
from wallcalc.report import record, signatures


class NotSigned(Exception):
    """The file is left as it was."""


def sign(path: Path, role: str, signer: Any) -> list[str]:
    """Returns what the signer should know. In an output folder, it holds the lock against a run. Raises `NotSigned`."""
    path = path.resolve()
    home = path.parents[1] if path.parent.name in (WALLS, SUPERSEDED) else path.parent
    folder, name = Folder(home), path.relative_to(home).as_posix()
    in_record = folder.exists(MANIFEST)
    try:
        with folder.locked() if in_record else nullcontext():
            content = path.read_bytes()
            cautions = _audit(path.name, content, role)
            if in_record and (name.startswith(f"{SUPERSEDED}/") or _is_stale(folder, name)):
                raise NotSigned("it is superseded or stale, and no longer shows the wall in the schedule")
            signed, shown = signatures.sign(content, role, signer)
            folder.write(name, signed)
    except (OSError, FolderError) as error:
        raise NotSigned(cause(error) if isinstance(error, OSError) else str(error)) from None
    return [*cautions, *["it has no signature box, so only a viewer's panel of signatures shows this"] * (not shown)]


def _audit(name: str, content: bytes, role: str) -> list[str]:
    audit = verifying.Audit()
    verifying.one_pdf(audit, name, content)
    if faults := [*audit.lost_passes, *audit.damage]:
        raise NotSigned(f"it does not verify ({faults[0]})")
    if taken := next((each for each in marked.signatures_in(content) if each.role == role), None):
        raise NotSigned(f"it is already {taken}")
    changed = ["this version of wallcalc gives other results; see wallcalc verify"] * bool(audit.changed)
    return [*_verdicts(content), *changed, *(note.removeprefix(f"{name}: ") for note in audit.notes)]


def _verdicts(content: bytes) -> Iterator[str]:
    for stored in record.read_records(content):
        if (standing := Verdict.of(json.loads(stored.results)).standing) in ("fail", "incomplete"):
            yield f"the verdict on wall {stored.given['id']} is {standing.upper()}"


def _is_stale(folder: Folder, name: str) -> bool:
    return any(row.get("package") == name and row.get("package_state") == "stale" for row in summary_rows(folder))
