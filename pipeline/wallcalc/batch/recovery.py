"""Brings the manifest up to date with the folder, after a run that was cut short or a manifest that was lost."""

import csv
import json
from contextlib import suppress
from dataclasses import dataclass, field, replace

from wallcalc.batch import file_names, manifest, marked
from wallcalc.batch.folder import (
    BOUND,
    KEPT,
    MANIFEST,
    REPORTS,
    SUMMARY_CSV,
    SUMMARY_PDF,
    SUPERSEDED,
    WALLS,
    Folder,
    current,
    is_litter,
    kept,
    results_of,
)
from wallcalc.batch.manifest import Manifest, Package
from wallcalc.batch.outcome import Verdict
from wallcalc.report.record import Record, RecordError, read_record
from wallcalc.version import VERSION


@dataclass
class Archive:
    """A locked folder and its manifest. `damaged` says, by wall, what is wrong with a current package."""

    folder: Folder
    manifest: Manifest
    damaged: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def open_archive(folder: Folder) -> Archive:
    content = folder.read(MANIFEST)
    found = manifest.parse(content)
    archive = Archive(folder, found or Manifest.empty())
    if found is None and content:
        folder.keep(f"{REPORTS}/manifest.r0.damaged.json", content)
    archive.manifest.files = {name: file for name, file in archive.manifest.files.items() if not is_litter(name)}
    _migrate(archive)
    _enter_kept(archive)
    _enter_current(archive)
    for name in (SUMMARY_PDF, BOUND):
        _enter_marked(archive, name, folder.read(name))
    archive.manifest.expected.clear()
    if found is None and archive.manifest.walls:
        archive.manifest.unreported.clear()
        _recall_sources(archive)
        archive.notes.append(
            f"{MANIFEST} was {'missing' if content is None else 'damaged'}, and is rebuilt from the packages."
        )
    if archive.manifest.version != VERSION:
        archive.manifest.version = VERSION
        for package in archive.manifest.walls.values():
            package.program = ""
    manifest.save(folder, archive.manifest)
    return archive


def _migrate(archive: Archive) -> None:
    """Format 1 lacks what each package's design chose, which its results have. The other new values start empty."""
    if archive.manifest.format < manifest.FORMAT:
        archive.manifest.format = manifest.FORMAT
        for package in archive.manifest.walls.values():
            with suppress(ValueError, KeyError, TypeError):  # results that are lost or damaged
                results = json.loads(archive.folder.read(current(package.stem, "json")) or b"")
                package.verdict = replace(package.verdict, design=Verdict.of(results).design)


def _enter_marked(archive: Archive, name: str, content: bytes | None) -> bool:
    known = archive.manifest
    if not content or known.matches(name, content) or not marked.is_copy(known, name, content):
        return False
    known.enter_marked(name, content)
    return True


def _enter_signatures(archive: Archive, record: Record, content: bytes) -> None:
    if package := archive.manifest.walls.get(record.given["id"]):
        before, package.signatures = package.signatures, marked.signatures_in(content)
        place = f"Wall {record.given['id']}, revision {package.revision}"
        archive.notes += [f"{place} is now {each}." for each in package.signatures if each not in before]
        lost = (each for each in before if each not in package.signatures)
        archive.notes += [f"{place} was {each}, but that signature is now broken or gone." for each in lost]


def _enter_kept(archive: Archive) -> None:
    folder, files = archive.folder, archive.manifest.files
    unlisted = [name for place in (SUPERSEDED, REPORTS) for name in folder.listing(place) if name not in files]
    for name in [name for name in files if name.startswith(SUPERSEDED) and results_of(name) not in files]:
        match = KEPT.fullmatch(name.partition("/")[2])
        if (
            match
            and name.endswith(".pdf")
            and not match["damaged"]
            and (record := _record(folder.read(name) or b"", match["stem"]))
        ):
            _restore_results(archive, name, record)  # the package was kept, but not yet its results
    matches = [(name, match) for name in unlisted if (match := KEPT.fullmatch(name.partition("/")[2]))]
    for name, match in sorted(matches, key=lambda pair: int(pair[1]["revision"])):
        content = folder.read(name) or b""
        is_package = name.startswith(SUPERSEDED) and name.endswith(".pdf")
        if is_package and content == folder.read(current(match["stem"])):
            folder.remove(name)  # the copy was made, but the package was not replaced
            continue
        archive.manifest.enter(name, int(match["revision"]), content)
        if is_package and not match["damaged"] and (record := _record(content, match["stem"])):
            _restore_results(archive, name, record)
            _adopt(archive, record, match["stem"], retired=True)


def _enter_current(archive: Archive) -> None:
    folder, known = archive.folder, archive.manifest
    intact = set()
    for name in (name for name in folder.listing(WALLS) if name.endswith(".pdf")):
        stem, content = name.removeprefix(f"{WALLS}/").removesuffix(".pdf"), folder.read(name) or b""
        as_known = known.matches(name, content)
        whole = as_known or _enter_marked(archive, name, content)
        results = results_of(name)
        if (
            as_known
            and known.matches(results, folder.read(results))
            and known.files[results].revision == known.files[name].revision
        ):
            intact.add(stem)
        elif (record := _record(content, stem)) and (
            whole or (_holds(content) and _adopt(archive, record, stem, retired=False))
        ):
            if not whole:
                known.enter(name, record.history[-1].number, content)
            _enter_signatures(archive, record, content)
            _restore_results(archive, name, record)
            intact.add(stem)
    for wall_id, package in known.walls.items():
        name = current(package.stem)
        if package.retired:
            known.files.pop(name, None)
            results = results_of(name)
            listed, left = known.files.pop(results, None), folder.read(results)
            if left is not None and (listed or left == folder.read(kept(results, package.revision))):
                folder.remove(results)  # left by a retirement that was cut short
        elif package.stem not in intact:
            archive.damaged[wall_id] = "damaged" if folder.exists(name) else "missing"


def _record(content: bytes, stem: str) -> Record | None:
    """None too for a package under a name that the program would not have given it, such as a user's copy."""
    try:
        record = read_record(content)
    except RecordError:
        return None
    return record if file_names.may_name(stem, record.given["id"]) else None


def _holds(content: bytes) -> bool:
    from wallcalc.report import pages

    try:
        return not pages.examine(content).faults
    except RecordError:
        return False


def _adopt(archive: Archive, record: Record, stem: str, retired: bool) -> bool:
    """Takes a package for its wall's latest, if it is later than the manifest knows."""
    wall_id, revision = record.given["id"], record.history[-1].number
    before = archive.manifest.walls.get(wall_id)
    if before and revision <= before.revision:
        if retired and revision == before.revision and not before.retired and not archive.folder.exists(current(stem)):
            archive.manifest.update(wall_id, before.model_copy(update={"retired": True}))
        return False
    package = Package(
        stem=stem,
        source=before.source if before else archive.manifest.expected.get(wall_id),
        retired=retired,
        history=record.history,
        input=record.given,
        look=record.look,
        verdict=Verdict.of(json.loads(record.results)),
    )
    archive.manifest.update(wall_id, package)
    return True


def _restore_results(archive: Archive, pdf: str, record: Record) -> None:
    name = results_of(pdf)
    if archive.folder.read(name) != record.results:
        archive.folder.write(name, record.results)
    archive.manifest.enter(name, record.history[-1].number, record.results)


def summary_rows(folder: Folder) -> list[dict[str, str]]:
    """Empty if summary.csv is missing or damaged."""
    text = (folder.read(SUMMARY_CSV) or b"").decode("utf-8-sig", "replace")
    try:
        return list(csv.DictReader(text.splitlines(keepends=True)))
    except csv.Error:
        return []


def _recall_sources(archive: Archive) -> None:
    """A package does not say which file its wall came from, but the last summary does."""
    sources = {row.get("package"): row.get("file") for row in summary_rows(archive.folder)}
    for package in archive.manifest.walls.values():
        if source := sources.get(current(package.stem)):
            package.source = archive.folder.relative(source)
