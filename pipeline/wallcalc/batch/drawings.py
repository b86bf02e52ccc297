"""The DXF files of an output folder. Like web pages, they are made from the record, and go when it moves on."""

from collections.abc import Sequence
from contextlib import closing

from wallcalc.batch import web_pages, workers
from wallcalc.batch.folder import WALLS, cause, current, digest, kept
from wallcalc.batch.outcome import Outcome
from wallcalc.batch.planning import Planner
from wallcalc.batch.pool import Lost, WorkersError
from wallcalc.batch.recovery import Archive
from wallcalc.model import Wall
from wallcalc.report.issue import Revision


def renew(planner: Planner, outcomes: Sequence[Outcome], others: Sequence[str]) -> list[str]:
    """Withdraws those that are out of date, and with --dxf writes those that are wanting. Returns what went wrong."""
    archive, options = planner.archive, planner.options
    walls = {each.entry.wall.id: each for each in outcomes if each.verdict and each.entry.wall}
    present = {name for name in (*archive.folder.listing(WALLS), *archive.manifest.files) if _is_drawing(name)}
    if not (present or options.dxf):
        return []
    packages = {current(planner.stems[each], "dxf"): planner.walls[each] for each in (*walls, *others)}
    shown = {name: web_pages.shown_of_package(package) for name, package in packages.items()}
    old = (name for name in sorted(present) if not web_pages.is_current(archive, name, shown.get(name)))
    errors = [error for name in old for error in _withdraw(archive, name, options.dxf and name in shown)]
    tasks = [
        (each.entry.wall, each.latest)
        for wall_id, each in walls.items()
        if options.dxf and each.selected and each.entry.wall and each.latest
        if not archive.folder.exists(current(planner.stems[wall_id], "dxf"))
    ]
    try:
        with closing(workers.completed(draw, tasks, jobs=options.jobs, scheduler=None, expected=len(tasks))) as done:
            for (wall, revision), made in done:
                name = current(planner.stems[wall.id], "dxf")
                errors += _store(archive, name, shown[name], revision.number, made)
    except WorkersError as error:
        errors.append(str(error))
    return errors


def draw(task: tuple[Wall, Revision]) -> bytes | Lost:
    try:
        from wallcalc.engine import analyse
        from wallcalc.report.dxf import drawing

        return drawing(analyse(task[0]), task[1])
    except Exception as error:  # one wall must not cost the others their drawings
        return Lost(cause(error))


def _store(archive: Archive, name: str, shown: str, revision: int, made: bytes | Lost) -> list[str]:
    if isinstance(made, Lost):
        return [f"{name} could not be written ({made.reason})"]
    content = _mark(name) + made
    try:
        archive.folder.write(name, content)
    except OSError as error:
        return [f"{name} could not be written ({cause(error)})"]
    archive.manifest.enter(name, revision, content)
    archive.manifest.reports[name] = shown
    return []


def _withdraw(archive: Archive, name: str, in_the_way: bool) -> list[str]:
    """One that someone may have edited is kept in superseded/. A user's own stays, unless it is in the way."""
    folder, manifest = archive.folder, archive.manifest
    manifest.reports.pop(name, None)
    try:
        content, listed = folder.read(name), manifest.files.get(name)
        if content and (listed or in_the_way or content.startswith(_mark(name))):
            if not manifest.matches(name, content):
                revision = listed.revision if listed else 0
                manifest.enter(copy := folder.keep(kept(name, revision), content), revision, content)
                archive.notes.append(f"{name} is not as wallcalc wrote it, and is kept as {copy}.")
            folder.remove(name)
        manifest.files.pop(name, None)
    except OSError as error:
        return [f"{web_pages.OUT_OF_DATE.format(name)} It could not be removed ({cause(error)})."]
    return []


def _is_drawing(name: str) -> bool:
    return name.startswith(f"{WALLS}/") and name.endswith(".dxf")


def _mark(name: str) -> bytes:
    """A comment, by which the file is known if the manifest is lost."""
    return f"999\nwallcalc {digest(name.encode())[:16]}\n".encode()
