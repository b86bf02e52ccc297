"""The last step of a run for its HTML files: outdated pages are removed, and index.html lists the rest."""

from collections.abc import Collection, Sequence

from wallcalc.batch import web_pages
from wallcalc.batch.folder import BOUND, INDEX, SUMMARY_CSV, SUMMARY_PDF, WORKBOOK, cause, digest_of_repr
from wallcalc.batch.outcome import Outcome, never_checked
from wallcalc.batch.planning import Planner
from wallcalc.report.index_page import Index, Row, index_page
from wallcalc.report.summary_lines import Line, Summary
from wallcalc.sheet.check import title_of

REPORTS = {
    SUMMARY_PDF: "Summary (PDF)",
    SUMMARY_CSV: "Table (CSV)",
    WORKBOOK: "Results (XLSX)",
    BOUND: "Bound package (PDF)",
}


def withdraw_pages(planner: Planner, outcomes: Sequence[Outcome], others: Sequence[str]) -> list[str]:
    """With or without --html, only pages that show their wall as it now is may stay. Returns what went wrong."""
    archive = planner.archive
    if not (present := web_pages.of_walls(archive)):
        return []
    shown = {planner.page_of(wall_id): web_pages.shown_of_package(planner.walls[wall_id]) for wall_id in others}
    for outcome in outcomes:
        if (wall := outcome.entry.wall) and not outcome.entry.problems:
            shown[planner.page_of(wall.id)] = planner.shown(wall, issued=outcome.verdict is not None)
    old = (name for name in present if not web_pages.is_current(archive, name, shown.get(name)))
    return [error for name in old for error in web_pages.withdraw(archive, name)]


def renew_index(planner: Planner, outcomes: Sequence[Outcome], others: Sequence[str], no_pdfs: str) -> list[str]:
    """Without --html, an index that is out of date is only withdrawn. Returns what went wrong."""
    archive, wanted = planner.archive, planner.options.html
    if not wanted and INDEX not in archive.manifest.reports:
        return web_pages.withdraw(archive, INDEX)
    try:
        common = never_checked(outcome.as_calculated for outcome in outcomes)
        project = Summary(tuple(Line(None, "", "", None, outcome.entry.wall) for outcome in outcomes)).project
        index = Index(
            project,
            tuple(_row(planner, outcome, common) for outcome in outcomes),
            tuple(common.values()),
            tuple(others),
            tuple((name, label) for name, label in REPORTS.items() if name in archive.manifest.reports),
            no_pdfs,
        )
        look = planner.look(None)
        shown = digest_of_repr((index, look.digests))
        if web_pages.is_current(archive, INDEX, shown):
            return []
        if not wanted:
            return web_pages.withdraw(archive, INDEX)
        web_pages.write(archive, INDEX, shown, 1, index_page(index, look.templates))
    except Exception as error:  # the record is written, and the last run's index must not be taken for this one's
        return [f"{INDEX} could not be written ({cause(error)})", *web_pages.withdraw(archive, INDEX)]
    return []


def _row(planner: Planner, outcome: Outcome, common: Collection[str]) -> Row:
    entry, wall, verdict = outcome.entry, outcome.entry.wall, outcome.verdict or outcome.draft
    standing = outcome.as_calculated.standing
    page = planner.page_of(wall.id) if wall else None
    governing = verdict.governing if verdict else None
    remarks = [] if outcome.verdict else outcome.reasons
    if verdict and verdict.failed:
        remarks.insert(0, "Fails: " + ", ".join(f"{check.title.lower()} {check.shown}" for check in verdict.failed))
    if verdict and (own := [name for name in verdict.not_checked if name in verdict.lacking or name not in common]):
        remarks.append("Not checked: " + ", ".join(title_of(name).lower() for name in own))
    return Row(
        id=entry.id or entry.short_place,
        standing=standing,
        title=(wall and wall.title) or "",
        chainage=(wall and wall.chainage) or "",
        kind=wall.type.replace("_", " ").capitalize() if wall else "",
        revision=outcome.revision if outcome.verdict else None,
        governing=governing.title if governing else "",
        utilisation=governing.value if governing else None,
        utilisation_shown=governing.shown if governing else "",
        remarks=tuple(remarks),
        warnings=verdict.warnings if verdict else (),
        page=page if page in planner.archive.manifest.reports else None,
        pdf=outcome.package if outcome.verdict else None,
        label=outcome.label if outcome.verdict else "",
        signed=outcome.signed,
    )
