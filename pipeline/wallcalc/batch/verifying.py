"""Audits a PDF or an output folder. A forger can edit the hashes too, so only a trusted signature proves a record."""

import json
from collections.abc import Iterator, Sequence, Sized
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from wallcalc.batch import differences, manifest, marked, web_pages
from wallcalc.batch.folder import (
    BOUND,
    CHANGES,
    INDEX,
    MANIFEST,
    REPORTS,
    STAND_IN,
    SUMMARIES,
    SUMMARY_CSV,
    SUMMARY_PDF,
    SUPERSEDED,
    WALLS,
    Folder,
    FolderError,
    cause,
    current,
    is_litter,
)
from wallcalc.batch.manifest import Manifest
from wallcalc.batch.outcome import Verdict
from wallcalc.batch.recovery import summary_rows
from wallcalc.engine import analyse
from wallcalc.exit_code import ExitCode
from wallcalc.model import Wall, WallError
from wallcalc.report import pages, record
from wallcalc.report.record import Record, RecordError
from wallcalc.version import VERSION

MOST_LISTED = 20  # differences in one wall
# Fields that an earlier release ignored, each with the warning by which its record says so.
ONCE_UNUSED = {"base_width": "base_width is given but not used in a wall of type cantilever."}


@dataclass
class Audit:
    files: int = 0
    walls: int = 0
    lost_passes: list[str] = field(default_factory=list)
    damage: list[str] = field(default_factory=list)
    out_of_date: list[str] = field(default_factory=list)  # reports that a run could not replace
    changed: list[list[str]] = field(default_factory=list)  # for each whole package of another version
    notes: list[str] = field(default_factory=list)
    signatures: list[str] = field(default_factory=list)
    untrusted: list[str] = field(default_factory=list)
    roots: Sequence[Any] = ()  # the certificates that the user trusts
    marked: int = 0

    @property
    def findings(self) -> list[str]:
        """The gravest first."""
        kinds = {
            "NO LONGER PASSES": self.lost_passes,
            "damage": self.damage,
            "out of date": self.out_of_date,
            "changed result": [line for lines in self.changed for line in lines],
            "NOT TRUSTED": self.untrusted,
            "signed": self.signatures,
            "note": self.notes,
        }
        return [f"{kind}: {line}" for kind, lines in kinds.items() for line in lines]

    @property
    def conclusion(self) -> str:
        counts: dict[str, Sized] = {
            "Walls that no longer pass": self.lost_passes,
            "Signs of damage": self.damage,
            "Reports out of date": self.out_of_date,
            f"Walls whose results change under wallcalc {VERSION}": self.changed,
        }
        found = [f"{what}: {len(lines)}" for what, lines in counts.items() if lines]
        verdict = [*found, *["No file is damaged"] * (not self.damage)] if found else ["Intact"]
        more = {"Files with marks added": self.marked, "Signatures not trusted": len(self.untrusted)}
        return ". ".join([*verdict, *(f"{what}: {count}" for what, count in more.items() if count)])

    @property
    def exit_code(self) -> int:
        differs = self.lost_passes or self.damage or self.out_of_date or self.changed or (self.roots and self.untrusted)
        return ExitCode.FAILED if differs else ExitCode.PASSED


def verify(path: Path, roots: Sequence[Any] = ()) -> Audit:
    """Raises `FolderError` if something cannot be read."""
    audit = Audit(roots=roots)
    try:
        if path.is_dir():
            _folder(audit, Folder(path))
        else:
            audit.files = 1
            one_pdf(audit, str(path), path.read_bytes())
    except OSError as error:
        raise FolderError(f"{error.filename or path} cannot be read ({cause(error)})") from None
    return audit


def _folder(audit: Audit, folder: Folder) -> None:
    known, altered = manifest.parse(folder.read(MANIFEST)), set()
    if known is None:
        state = "damaged" if folder.exists(MANIFEST) else "missing"
        audit.damage.append(f"{MANIFEST}: is {state}, so no hash can be checked; the next run rebuilds it")
    else:
        altered = _hashes(audit, folder, known)
        _reports(audit, folder, known)
    # Earlier revisions are held to their hashes alone, as a corrected result may be the reason for a later one.
    for name in folder.listing(WALLS):
        if name.endswith(".pdf"):
            content = folder.read(name) or b""
            one_pdf(audit, name, content, altered=name in altered)
    for name in (SUMMARY_PDF, BOUND):
        _signatures(audit, name, folder.read(name) or b"")


def _hashes(audit: Audit, folder: Folder, known: Manifest) -> set[str]:
    """Returns the files that are altered. A PDF that is only signed or marked is not."""
    listed, altered = {name for name in known.files if not is_litter(name)}, set()
    audit.files = len(listed)
    for name in sorted({*listed, *(current(p.stem) for p in known.walls.values() if not p.retired)}):
        content = folder.read(name)
        if content is None:
            audit.damage.append(f"{name}: is missing")
        elif name in listed and not known.matches(name, content) and not marked.is_copy(known, name, content):
            altered.add(name)
            audit.damage.append(f"{name}: has changed since it was issued (its SHA-256 differs)")
    present = (name for place in (WALLS, SUPERSEDED, REPORTS) for name in folder.listing(place))
    unlisted = (name for name in present if name not in listed and not web_pages.is_marked(folder, name))
    audit.damage += [f"{name}: is not in the manifest" for name in unlisted]
    return altered


def _reports(audit: Audit, folder: Folder, known: Manifest) -> None:
    unconfirmed = (name for name in (INDEX, *folder.listing(WALLS)) if name not in known.reports)
    pages = [name for name in unconfirmed if web_pages.is_marked(folder, name)]
    audit.out_of_date += [
        f"{name}: is an earlier run's, and may show a pass for a wall that now fails; close it and run again"
        for name in (*SUMMARIES, STAND_IN, CHANGES, *pages)
        if name not in known.reports and folder.exists(name)
    ]
    if SUMMARY_CSV in known.reports:
        stale = {row.get("package") for row in summary_rows(folder) if row.get("package_state") == "stale"}
        audit.notes += [f"{name}: the last run marked it stale; do not rely on it" for name in sorted(map(str, stale))]


def _signatures(audit: Audit, name: str, content: bytes) -> None:
    if b"/ByteRange" not in content:
        return
    from wallcalc.report import signatures

    for each in signatures.read(content, audit.roots):
        said = f"{name}: {each.signed}" + f" on {each.signed.date}" * bool(each.signed.date)
        after = " The file has been added to since, which the signature does not cover." * each.added_to
        if each.broken:
            audit.damage.append(f"{said}, but that signature is BROKEN: what was signed has changed")
        elif each.trusted:
            audit.signatures.append(f"{said}. The signature is intact, and its certificate is trusted.{after}")
        else:
            why = "it leads to none that --trust names" if audit.roots else "name its issuer's with --trust"
            audit.untrusted.append(
                f"{said}. The signature is intact, but its certificate is not trusted, so anyone could have made it: "
                f"{why}. It was issued by {each.issuer}.{after}"
            )


def one_pdf(audit: Audit, name: str, content: bytes, altered: bool = False) -> None:
    try:
        examined = pages.examine(content)
    except RecordError as error:
        audit.damage.append(f"{name}: {error}")
        return
    audit.damage += _listed(name, examined.faults)
    if examined.marked:
        audit.marked += 1
        sheets = f"sheet{'s' * (len(examined.marked) > 1)} {', '.join(map(str, examined.marked))}"
        audit.notes.append(
            f"{name}: has marks added on {sheets}. They are no part of the record, and may hide some of it"
        )
    if examined.unheld:
        audit.notes.append(f"{name}: is of an earlier format, whose printed pages cannot be held to its record")
    _signatures(audit, name, content)
    for stored in examined.records:
        audit.walls += 1
        place, results = f"{name}, wall {stored.given['id']}", json.loads(stored.results)
        if faults := list(_contradictions(stored, results)):
            audit.damage += _listed(place, faults)
            continue
        found, fresh = _recalculated(stored, results)
        if results["status"] == "pass" and (now := _instead_of_a_pass(fresh)):
            audit.lost_passes.append(f"{place}: was issued as a PASS by wallcalc {stored.version}, and {now}")
        elif results["status"] == "pass" and fresh and results.get("complete", True) and fresh.get("complete") is False:
            audit.notes.append(f"{place}: its PASS would now read INCOMPLETE, as an essential check is not made")
        if found and (altered or stored.version == VERSION):  # no upgrade accounts for it
            audit.damage += _listed(place, [f"{line} (stored → recalculated)" for line in found])
        elif found:
            audit.changed.append(_listed(place, [f"{line} (wallcalc {stored.version} → {VERSION})" for line in found]))


def _listed(place: str, found: list[str]) -> list[str]:
    more = [f"and {len(found) - MOST_LISTED} more"] * (len(found) > MOST_LISTED)
    return [f"{place}: {line}" for line in found[:MOST_LISTED] + more]


def _contradictions(stored: Record, results: dict[str, Any]) -> Iterator[str]:
    """Faults within a stored record that no version of wallcalc would have written."""
    for path, given, used in record.moved(stored.given, stored.resolved):
        yield f"its input as given is not its input as used ({differences.line(path, given, used)})"
    try:
        verdict = Verdict.of(results)
    except (KeyError, TypeError):
        yield "its results are not whole"
    else:
        if verdict.status == "pass" and not all(check["passed"] for check in results["checks"]):
            yield "its results give a PASS beside a check that fails"


def _recalculated(stored: Record, results: dict[str, Any]) -> tuple[list[str], dict[str, Any] | None]:
    """What differs, and the fresh results unless the input is refused."""
    idle = [name for name, warning in ONCE_UNUSED.items() if warning in results["warnings"]]
    given, resolved = ({k: v for k, v in each.items() if k not in idle} for each in (stored.given, stored.resolved))
    try:
        wall = Wall.parse(given)
        fresh = json.loads(record.as_json(analyse(wall).to_dict()))
    except WallError as error:
        return [f"its input is now refused: {error}"], None
    found = differences.of_results(results, fresh)
    if found or stored.version == VERSION:  # another version's defaults matter only where a result moves
        defaults = record.moved(resolved, json.loads(record.as_json(record.resolved(wall))))
        found += [f"input {differences.line(*difference)}" for difference in defaults]
    return found, fresh


def _instead_of_a_pass(fresh: dict[str, Any] | None) -> str:
    if fresh is None:
        return "its input would now be refused"
    failed = ", ".join(f"{check.title.lower()} {check.shown}" for check in Verdict.of(fresh).failed)
    return {"pass": "", "fail": f"would now FAIL ({failed})"}.get(fresh["status"], "would now have no checks")
