"""The HTML files of an output folder: a page for each wall, and index.html.

They are made from the record, and are not kept once they are out of date. Each is listed in the manifest with a hash of
what it shows. Each also ends in a mark, by which it is known if the manifest is lost or a run was cut short.
"""

import json
from collections.abc import Mapping
from typing import Any

from wallcalc.batch import program
from wallcalc.batch.folder import INDEX, WALLS, Folder, cause, digest, kept
from wallcalc.batch.manifest import Package
from wallcalc.batch.recovery import Archive

OUT_OF_DATE = "{} is OUT OF DATE, and may show a pass for a wall that now fails. Close it and run again."


def shown_of_package(package: Package) -> str:
    """A hash that changes whenever the page of an issued package would."""
    history = [revision.model_dump(mode="json") for revision in package.history]
    return _hashed(package.input, package.look, history, package.verdict.standing)


def shown_of_draft(given: Mapping[str, Any], look: Mapping[str, str], revision: int) -> str:
    """The same for the page of a wall that could not be issued. `revision` is that of its last package."""
    return _hashed(given, look, revision, program.fingerprint())


def is_current(archive: Archive, name: str, shown: str | None) -> bool:
    manifest = archive.manifest
    return bool(shown) and manifest.reports.get(name) == shown and manifest.matches(name, archive.folder.read(name))


def write(archive: Archive, name: str, shown: str, revision: int, text: str) -> None:
    folder, manifest = archive.folder, archive.manifest
    manifest.reports.pop(name, None)
    if name == INDEX and name not in manifest.files and not is_marked(folder, name) and (old := folder.read(name)):
        manifest.enter(folder.keep(kept(name, 0), old), 0, old)  # the user's own
    content = text.encode(errors="backslashreplace") + _mark(name)
    folder.write(name, content)
    manifest.enter(name, revision, content)
    manifest.reports[name] = shown


def outdate(archive: Archive, name: str) -> None:
    """Removes a page before its package is replaced or retired, so that a killed run leaves no outdated page."""
    withdraw(archive, name)  # what stays is tried again, and reported, at the end of the run
    if INDEX in archive.manifest.reports:
        withdraw(archive, INDEX)


def withdraw(archive: Archive, name: str) -> list[str]:
    """Removes the file if it is one of ours. Returns what went wrong."""
    archive.manifest.reports.pop(name, None)
    try:
        if name in archive.manifest.files or is_marked(archive.folder, name):
            archive.folder.remove(name)
            archive.manifest.files.pop(name, None)
    except OSError as error:
        return [f"{OUT_OF_DATE.format(name)} It could not be removed ({cause(error)})."]
    return []


def of_walls(archive: Archive) -> list[str]:
    """The HTML files in walls/. The manifest forgets any that have been deleted."""
    present = [name for name in archive.folder.listing(WALLS) if name.endswith(".html")]
    listed = {name for name in archive.manifest.files if name.startswith(f"{WALLS}/") and name.endswith(".html")}
    for name in listed.difference(present):
        del archive.manifest.files[name]
        archive.manifest.reports.pop(name, None)
    return present


def is_marked(folder: Folder, name: str) -> bool:
    """False for a user's own file, and for their copy of a page under another name."""
    return name.endswith(".html") and _mark(name).strip() in (folder.read(name) or b"")


def _mark(name: str) -> bytes:
    return f"\n<!-- wallcalc {digest(name.encode())[:16]} -->\n".encode()


def _hashed(*parts: object) -> str:
    return digest(json.dumps(parts, sort_keys=True).encode())
