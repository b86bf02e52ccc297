"""Replaces a file with its next revision, and keeps the old one.

The old file is copied before the new one is renamed over it, so a current file is never absent and none is ever lost.
`recovery` finishes or undoes whatever is cut short between the steps.
"""

from contextlib import suppress

from wallcalc.batch import program, web_pages
from wallcalc.batch.folder import KEPT, REPORTS, current, kept, results_of
from wallcalc.batch.manifest import Package
from wallcalc.batch.outcome import Verdict
from wallcalc.batch.recovery import Archive
from wallcalc.model import Wall
from wallcalc.report.issue import Issue, Look
from wallcalc.report.record import portable


def issue(
    archive: Archive,
    stem: str,
    source: str,
    wall: Wall,
    this: Issue,
    look: Look,
    verdict: Verdict,
    pdf: bytes,
    results: bytes,
) -> None:
    name = current(stem)
    web_pages.outdate(archive, current(stem, "html"))
    supersede(archive, name, this.revision - 1, pdf)
    package = Package(
        stem=stem,
        source=source,
        program=program.fingerprint(),
        history=this.history,
        input=portable(wall.as_given()),
        look=look.digests,
        verdict=verdict,
    )
    archive.manifest.update(wall.id, package)
    archive.damaged.pop(wall.id, None)
    try:
        supersede(archive, results_of(name), this.revision - 1, results)
    except OSError:
        with suppress(OSError):  # the last revision's results must not stand beside the new package
            supersede(archive, results_of(name), this.revision - 1, None)
        raise


def retire(archive: Archive, wall_id: str) -> None:
    package = archive.manifest.walls[wall_id]
    web_pages.outdate(archive, current(package.stem, "html"))
    supersede(archive, current(package.stem), package.revision, None)
    archive.manifest.update(wall_id, package.model_copy(update={"retired": True}))
    supersede(archive, current(package.stem, "json"), package.revision, None)


def supersede(
    archive: Archive, name: str, revision: int, content: bytes | None, checked: bool = True, in_place: bool = False
) -> None:
    """Keeps what stands at `name` as `revision`, then replaces it, or with no content removes it.

    If `checked`, a file that is not what the manifest says is kept under a name that marks it as damaged.
    """
    folder, manifest = archive.folder, archive.manifest
    old, copy = folder.read(name), None
    if old is not None:
        copy = folder.keep(kept(name, revision, ".damaged" if checked and not manifest.matches(name, old) else ""), old)
    try:
        if content is None:
            folder.remove(name)
        elif in_place:
            folder.overwrite(name, content)
        else:
            folder.write(name, content)
    except OSError:
        with suppress(OSError):
            if copy and copy not in manifest.files and folder.read(name) == old:
                folder.remove(copy)
        raise
    if copy and old is not None:
        manifest.enter(copy, revision, old)
    if content is None:
        manifest.files.pop(name, None)
    else:
        manifest.enter(name, revision + 1, content)


def report_revision(archive: Archive, name: str) -> int:
    """The revision of the report that stands at `name`, or of the last that was kept; 0 if there never was one."""
    stem, _, suffix = name.partition(".")
    found = (KEPT.fullmatch(each.removeprefix(f"{REPORTS}/")) for each in archive.folder.listing(REPORTS))
    earlier = {int(m["revision"]): m[0] for m in found if m and m["stem"] == stem and m[0].endswith(suffix)}
    last, content = max(earlier, default=0), archive.folder.read(name)
    already_kept = last and content == archive.folder.read(f"{REPORTS}/{earlier[last]}")
    return last if content is None or already_kept else last + 1
