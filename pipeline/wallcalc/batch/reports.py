"""The reports on a whole run: the summaries, the bound package and the change report.

A PDF is made again only when what it shows has changed. Each report that is replaced is kept in reports/.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from wallcalc.batch import changes, issuing, program
from wallcalc.batch.folder import (
    BOUND,
    CHANGES,
    STAND_IN,
    SUMMARIES,
    SUMMARY_CSV,
    SUMMARY_PDF,
    WORKBOOK,
    cause,
    digest_of_repr,
)
from wallcalc.batch.outcome import Outcome, never_checked
from wallcalc.batch.recovery import Archive
from wallcalc.batch.summary_csv import cells, summary_csv
from wallcalc.batch.web_pages import OUT_OF_DATE
from wallcalc.report.issue import Look
from wallcalc.report.summary_lines import Governing, Line, Summary
from wallcalc.sheet.check import title_of


@dataclass(frozen=True)
class Reporter:
    archive: Archive
    outcomes: Sequence[Outcome]
    time: datetime

    def write(self, others: Sequence[str], look_for: Callable[[str | None], Look], bind: bool) -> list[str]:
        """Writes each report that it can, and returns what went wrong with the others."""
        folder, manifest, common = self.archive.folder, self.archive.manifest, never_checked(self.outcomes)
        found = changes.unreported(manifest)
        summary = Summary(
            tuple(_line(outcome, common) for outcome in self.outcomes), tuple(common.values()), tuple(others)
        )
        look = look_for(summary.project.logo)
        shown = digest_of_repr((summary.identity, look.digests))
        if found:
            manifest.reports.pop(SUMMARY_PDF, None)

        def summary_pdf(revision: int) -> bytes:
            from wallcalc.report.summary import render_summary

            return render_summary(summary, found, revision, self.time, look)

        def workbook(_revision: int) -> bytes:
            from wallcalc.batch.workbook import results_xlsx

            return results_xlsx(folder, self.outcomes, self.time)

        errors = [
            *self._table(rows := cells(self.outcomes)),
            self._renew(WORKBOOK, digest_of_repr((rows, program.fingerprint())), workbook),
            self._renew(SUMMARY_PDF, shown, summary_pdf),
            self._renew(BOUND, shown, (lambda revision: self._bound(summary, revision, look)) if bind else None),
        ]
        left = [name for name in (*SUMMARIES, STAND_IN) if name not in manifest.reports and folder.exists(name)]
        warnings = [
            OUT_OF_DATE.format(name)
            + f" This run's is {STAND_IN}." * (name == SUMMARY_CSV and STAND_IN in manifest.reports)
            for name in left
        ]
        notes = [*warnings, *self.archive.notes]
        log = changes.markdown(found, self.outcomes, notes, self.time)
        errors += [*warnings, self._log(log, quiet=not (found or notes) and all(o.verdict for o in self.outcomes))]
        if not any(errors):
            manifest.unreported.clear()
        return [error for error in errors if error]

    def _table(self, rows: list[list[object]]) -> list[str]:
        """Writes summary.csv. If another program holds it open, it is rewritten in place, or under another name."""
        folder, reports = self.archive.folder, self.archive.manifest.reports
        shown = digest_of_repr(rows)
        errors = [self._renew(SUMMARY_CSV, shown, lambda _: summary_csv(rows))]
        reports.pop(STAND_IN, None)
        with suppress(OSError):  # if it stays, it is reported as out of date
            folder.remove(STAND_IN)
        if not errors[0]:
            return []
        table = summary_csv(rows)
        if folder.exists(SUMMARY_CSV):
            with suppress(OSError):
                revision = issuing.report_revision(self.archive, SUMMARY_CSV)
                issuing.supersede(self.archive, SUMMARY_CSV, revision, table, checked=False, in_place=True)
                reports[SUMMARY_CSV] = shown
                return [
                    f"{SUMMARY_CSV} is open in another program, which may still show the last run's verdicts. "
                    "It was rewritten in place: close it without saving, and open it again."
                ]
        with suppress(OSError):
            folder.write(STAND_IN, table)
            reports[STAND_IN] = shown
        return errors

    def _renew(self, name: str, shown: str, make: Callable[[int], bytes] | None) -> str:
        """Makes a report again if what it shows has changed. With no `make`, an outdated one is only withdrawn."""
        archive, manifest = self.archive, self.archive.manifest
        was = manifest.reports.pop(name, None)
        try:
            if was == shown and manifest.matches(name, archive.folder.read(name)):
                manifest.reports[name] = shown
                return ""
            revision = issuing.report_revision(archive, name)
            content = make(revision + 1) if make else None
            if not (was and manifest.matches(name, content) and content == archive.folder.read(name)):
                issuing.supersede(archive, name, revision, content, checked=False)
        except Exception as error:  # the packages are written, and the other reports should be too
            with suppress(OSError):  # the last run's must not be taken for this one's
                issuing.supersede(archive, name, issuing.report_revision(archive, name), None, checked=False)
            return f"{name} could not be written ({cause(error)})"
        if make:
            manifest.reports[name] = shown
        return ""

    def _log(self, content: bytes, quiet: bool) -> str:
        """Writes changes.md. An earlier one that reported no changes is overwritten, and not kept."""
        archive, manifest = self.archive, self.archive.manifest
        was_quiet = manifest.reports.pop(CHANGES, None) == "quiet"
        try:
            if was_quiet and manifest.matches(CHANGES, archive.folder.read(CHANGES)):
                archive.folder.write(CHANGES, content)
                manifest.enter(CHANGES, manifest.files[CHANGES].revision, content)
            else:
                issuing.supersede(archive, CHANGES, issuing.report_revision(archive, CHANGES), content, checked=False)
        except OSError as error:
            return f"{CHANGES} could not be written ({cause(error)})"
        manifest.reports[CHANGES] = "quiet" if quiet else "changes"
        return ""

    def _bound(self, summary: Summary, revision: int, look: Look) -> bytes:
        from wallcalc.report.bind import Part, bind

        folder = self.archive.folder
        if SUMMARY_PDF not in self.archive.manifest.reports:
            raise FileNotFoundError(f"it needs {SUMMARY_PDF}")
        parts = [
            Part(
                wall.id,
                wall.title or "",
                outcome.status,
                outcome.revision or 0,
                folder.path / outcome.package,
                outcome.verdict.complete,
                outcome.signatures,
                outcome.label,
            )
            for outcome in self.outcomes
            if outcome.verdict and outcome.package and (wall := outcome.entry.wall)
        ]
        return bind(folder.read(SUMMARY_PDF) or b"", parts, summary.project, summary.paper, revision, self.time, look)


def _line(outcome: Outcome, common: dict[str, str]) -> Line:
    entry, verdict = outcome.entry, outcome.verdict
    if verdict is None:
        return Line(entry.id, entry.short_place, outcome.status, outcome.revision, reasons=tuple(outcome.reasons))
    governing = verdict.governing
    return Line(
        entry.id,
        entry.place_in_file if verdict.failed or verdict.lacking else "",
        outcome.status,
        outcome.revision,
        entry.wall,
        verdict.thrust,
        Governing(governing.title, governing.value, governing.shown) if governing else None,
        reasons=tuple(f"{check.title} {check.shown}" for check in verdict.failed),
        not_checked=tuple(title_of(name) for name in verdict.not_checked if name not in common),
        warnings=verdict.warnings,
        lacking=verdict.lacking,
        label=outcome.label,
        lapsed=outcome.latest.lapsed if outcome.latest else (),
        signatures=outcome.signatures,
    )
