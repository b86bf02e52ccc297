"""The commands. Each imports what it needs when it runs, so that `--help` is instant."""

import atexit
import gc
import json
import os
import sys
import traceback
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from wallcalc.cli import record
from wallcalc.exit_code import ExitCode
from wallcalc.version import VERSION

if TYPE_CHECKING:
    from wallcalc.schedule import Entry
    from wallcalc.schedule.explanation import Trace

inputs_argument = click.argument("inputs", nargs=-1, metavar="[INPUT]...", type=click.Path(path_type=Path))
project_option = click.option(
    "--project",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="A JSON file of project, defaults and columns for every input.",
)
jobs_option = click.option(
    "--jobs", "-j", metavar="N", type=click.IntRange(min=1), help="Walls at once.  [default: the machine's cores]"
)
strict_option = click.option(
    "--strict", is_flag=True, help="Exit with 1 if a wall lacks the data for an essential check."
)


def _hasten() -> None:
    """Collects garbage less often. What a command imports and reads lives until it exits, so there is little."""
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start threads that no wall is large enough for


def _require_ids(only: Sequence[str], entries: Sequence["Entry"]) -> None:
    from wallcalc.batch.outcome import Outcome
    from wallcalc.cli import terminal

    if unknown := sorted(set(only) - {entry.id for entry in entries}):
        terminal.problems([Outcome(entry) for entry in entries if entry.id is None])
        raise click.BadParameter(f"no wall has the id {unknown[0]!r}", param_hint="--only")


class Commands(click.Group):
    """Ends a broken run with its own exit code. Python and click would use 1, which here means that a wall fails."""

    def invoke(self, ctx: click.Context) -> Any:
        _hasten()
        warnings.filterwarnings("ignore", "DSA is deprecated")  # importing pyHanko draws it, whatever the key
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except KeyboardInterrupt:
            click.echo("error: interrupted", err=True)
        except OSError as error:
            click.echo(f"error: {error}", err=True)
        except Exception:
            traceback.print_exc()
        sys.exit(ExitCode.BROKEN)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="wallcalc")
def main() -> None:
    """Turn a schedule of retaining walls into PDF calculation packages.

    \b
    Exit codes, the highest that applies:
      0  every wall passes
      1  a wall fails a check, or with --strict is incomplete
      2  bad input; the valid walls are still calculated
      3  the run itself broke
    """


main.add_command(record.sign)
main.add_command(record.verify)


@main.command()
@inputs_argument
@project_option
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    default="outputs",
    show_default=True,
    type=click.Path(path_type=Path),
    help="The folder to write to.",
)
@jobs_option
@click.option("--force", is_flag=True, help="Reissue walls that have not changed too.")
@click.option("--only", metavar="ID", multiple=True, help="Issue only this wall, and retire none. May be repeated.")
@click.option("--bind", is_flag=True, help="Also write package.pdf: the summary and every wall in one file.")
@click.option("--html", is_flag=True, help="Also write index.html, and each package as a web page. Needs no Pango.")
@click.option("--dxf", is_flag=True, help="Also write each wall's section as a CAD drawing.")
@click.option(
    "--templates", metavar="DIR", type=click.Path(path_type=Path), help="Templates in place of the built-in ones."
)
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler.")
@click.option("--quiet", "-q", is_flag=True, help="Print only errors and the walls that fail.")
@strict_option
def run(
    inputs: tuple[Path, ...],
    project: Path | None,
    output: Path,
    jobs: int | None,
    force: bool,
    only: tuple[str, ...],
    bind: bool,
    html: bool,
    dxf: bool,
    templates: Path | None,
    scheduler: str | None,
    quiet: bool,
    strict: bool,
) -> None:
    """Write a package for each wall that is new or has changed.

    An INPUT is a CSV, JSON or XLSX file, or a folder of them. The default is the current folder.
    """
    from wallcalc import schedule
    from wallcalc.batch import outcome, planning, running
    from wallcalc.batch.folder import Folder, FolderError
    from wallcalc.batch.workers import default_jobs
    from wallcalc.cli import terminal
    from wallcalc.report import issue

    inputs = inputs or (Path(),)
    folder = Folder(output)
    if clash := next(filter(folder.would_overwrite, inputs), None):
        raise click.UsageError(f"the output would be written among the input {clash}; give another folder with -o")
    try:
        issue.now()
        own = issue.read_templates(templates) if templates else {}
    except issue.TemplateError as error:
        raise click.BadParameter(str(error), param_hint="--templates") from None
    except (ValueError, OverflowError):
        raise click.UsageError("SOURCE_DATE_EPOCH must be a whole number of seconds since 1970") from None
    walls = schedule.load(inputs, project)
    _require_ids(only, walls.entries)
    options = planning.Options(inputs, force, only, bind, own, jobs or default_jobs(), scheduler, html, dxf)
    terminal.notes(() if quiet else walls.notes)
    try:
        with terminal.progress(len(walls.entries), quiet) as advance:
            done = running.run(walls.entries, folder, options, advance)
    except FolderError as error:
        terminal.error(str(error))
        sys.exit(ExitCode.BROKEN)
    terminal.report(done, quiet, strict)
    if done.no_pdfs and not html:
        terminal.message("Meanwhile, add --html to read the packages in a browser. That needs no Pango.")
    sys.exit(ExitCode.BROKEN if done.errors else outcome.exit_code(done.outcomes, strict))


@main.command()
@inputs_argument
@project_option
@click.option("--json", "as_json", is_flag=True, help="Print the results and errors as JSON instead of a table.")
@click.option("--explain", is_flag=True, help="Also print how each column, unit and default was read.")
@click.option(
    "--set",
    "settings",
    metavar="FIELD=VALUE",
    multiple=True,
    help="Show the result with this value beside today's. FIELD= takes a value away. May be repeated.",
)
@click.option("--only", metavar="ID", multiple=True, help="Check only this wall. May be repeated.")
@strict_option
def check(
    inputs: tuple[Path, ...],
    project: Path | None,
    as_json: bool,
    explain: bool,
    settings: tuple[str, ...],
    only: tuple[str, ...],
    strict: bool,
) -> None:
    """Calculate every wall and write no files.

    An INPUT is a CSV, JSON or XLSX file, or a folder of them. The default is the current folder.
    """
    from wallcalc import schedule
    from wallcalc.batch import checking, outcome
    from wallcalc.cli import terminal
    from wallcalc.schedule.settings import Settings

    try:
        changes = Settings(settings)
    except ValueError as error:
        raise click.BadParameter(str(error), param_hint="--set") from None
    inputs = inputs or (Path(),)
    traces: list[Trace] = []
    walls = schedule.load(inputs, project, traces=traces if explain else None)
    _require_ids(only, walls.entries)
    terminal.explain(traces, stderr=as_json)
    terminal.notes(walls.notes)

    def checked(every: Sequence["Entry"]) -> tuple[list[outcome.Outcome], list[bytes]]:
        entries = [entry for entry in every if not only or entry.id is None or entry.id in only]
        with terminal.progress(len(entries)) as advance:
            return checking.check(entries, advance)

    today = checked(walls.entries)
    outcomes, results = checked(schedule.load(inputs, project, changes.build).entries) if settings else today
    if as_json:
        click.echo(checking.as_json(outcomes, results, today[1] if settings else None))
    elif settings:
        from wallcalc.cli import what_if_table

        what_if_table.report(today, (outcomes, results), settings)
    else:
        terminal.verdicts(outcomes)
    if strict:
        terminal.incomplete(outcomes)
    terminal.problems(outcomes)
    sys.exit(outcome.exit_code(outcomes, strict))


@main.command()
@click.argument("source", metavar="INPUT", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False, readable=False, path_type=Path),
    help="The schedule to write, in the format of INPUT. Name INPUT itself to size it in place.",
)
@project_option
@jobs_option
def size(source: Path, output: Path, project: Path | None, jobs: int | None) -> None:
    """Write a schedule again, with the least sections that pass.

    INPUT is one CSV, JSON or XLSX file. A row needs only an id, a height and its soil. Dimensions that it gives are
    changed too, unless it names them under "fixed". Exits with 1 if some wall cannot be made to pass.
    """
    from wallcalc.batch import outcome, pool, sized_file, sizing, workers
    from wallcalc.cli import size_table, terminal

    if objection := sized_file.objection(source, project, output):
        raise click.BadParameter(objection, param_hint="-o")
    drafts = sizing.drafts_of(source, project)
    walls = drafts.load()
    terminal.notes(walls.notes)
    if not walls.walls:
        terminal.problems([outcome.Outcome(entry) for entry in walls.entries])
        terminal.error(f"{output} is not written, as there is no valid wall")
        sys.exit(ExitCode.BAD_INPUT)
    try:
        with sized_file.staged(output) as partial:
            with size_table.progress(len(walls.walls)) as advance:
                rows = sizing.size_all(walls.entries, drafts, jobs or workers.default_jobs(), advance)
            size_table.report(rows)
            terminal.notes(sized_file.write(drafts, rows, partial, output))
    except (sized_file.NotWritten, pool.WorkersError) as error:
        terminal.error(f"{output} is not written: {error}")
        sys.exit(ExitCode.BROKEN)
    terminal.message(f"Wrote {output}")
    sys.exit(outcome.exit_code(row.outcome for row in rows))


@main.command()
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--format",
    "form",
    type=click.Choice(["csv", "xlsx", "json"], case_sensitive=False),
    default="csv",
    show_default=True,
    help="The schedule's format. A workbook has drop-downs, and a sheet that explains each column.",
)
@click.option(
    "--from",
    "source",
    metavar="FILE",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Draft only a project file, for this schedule of yours. DIR is then the schedule's folder unless given.",
)
def init(folder: Path | None, form: str, source: Path | None) -> None:
    """Write a starter schedule and project file.

    They run as they are. Nothing is overwritten.
    """
    from wallcalc.cli import starter

    if source:
        _draft_project(source, folder or source.parent)
        return
    folder = folder or Path()
    for path, written in starter.write(folder, form).items():
        click.echo(f"Wrote {path}" if written else f"Kept {path}, which is already there", err=True)
    for path in starter.others(folder, form):
        click.echo(f"{path} is there too; remove one of the two, or their ids may clash", err=True)
    click.echo(f"Next: wallcalc run {click.format_filename(folder)}", err=True)


def _draft_project(source: Path, folder: Path) -> None:
    from wallcalc.cli import starter, terminal
    from wallcalc.schedule import project_draft

    draft = project_draft.draft(source)
    if not draft.traces or not any(trace.rows for trace in draft.traces):
        for line in draft.wanted:
            terminal.error(line)
        sys.exit(ExitCode.BAD_INPUT)
    terminal.explain(draft.traces, stderr=True, brief=True)
    path, content, written = starter.write_project(folder, draft.defaults, draft.columns)
    terminal.message(f"Wrote {path}" if written else f"Kept {path}, which is already there. The draft follows.")
    if not written:
        click.echo(content)
    terminal.message("\n".join(("Still to supply:", *draft.wanted)) if draft.wanted else "Nothing is missing.")
    terminal.message(f"Next: wallcalc check {source} --project {path} --explain")


@main.command()
def schema() -> None:
    """Print the JSON Schema of the input."""
    from wallcalc.schedule.schema import schema

    click.echo(json.dumps(schema(), indent=2))
