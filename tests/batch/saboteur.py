"""Runs the command line in real processes, with faults injected.

`python -m tests.batch.saboteur` reads one JSON request to a line, forks a process for it and prints that process's pid
and then its exit status. Forking spares hundreds of runs the imports. PDFs are blank pages with the real attachments.
"""

import errno
import json
import os
import signal
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from itertools import count
from pathlib import Path
from typing import Any

import pandas  # noqa: F401 (once, and not in every fork)
from pypdf import PdfWriter
from tests.batch import chores

from wallcalc import cli
from wallcalc.batch import retries, running, task, workers
from wallcalc.engine import Result
from wallcalc.report import package, pages, pdf, record, summary
from wallcalc.report.issue import Issue, Look


def _blank(attachments: dict[str, bytes], title: str) -> bytes:
    writer, content = PdfWriter(), BytesIO()
    writer.add_blank_page(100, 100)
    writer.add_metadata({"/Title": title})
    for name, data in attachments.items():
        writer.add_attachment(name, data)
    writer.write(content)
    return content.getvalue()


def _package(result: Result, issue: Issue, look: Look) -> pdf.Printed:
    """The variable MISHAP names a wall and what befalls it."""
    wall_id, _, mishap = os.environ.get("MISHAP", "").partition(" ")
    if wall_id == result.wall.id:
        if mishap == "raises":
            raise ZeroDivisionError("float division by zero")
        if mishap == "dies":
            signal.raise_signal(signal.SIGKILL)
        chores.held(Path("gate").resolve())
    files = record.attachments(result, issue, look)
    files[record.INPUT] = record.with_pages(files[record.INPUT], [pages.fingerprint(b"")])
    return pdf.Printed(_blank(files, issue.time.isoformat()), ())


def work(order: task.Task) -> task.Product:
    package.print_package = _package  # here, so that it holds in a worker too
    return task.work(order)


def _in_this_process(function: Callable[[Any], Any], tasks: Iterable[Any], **_: Any) -> Iterator[tuple[Any, Any]]:
    return ((each, function(each)) for each in tasks)


def _inject(fault: str, at: int | str) -> None:
    """`at` is the step to fail, counted from 1, or for `held` the name of a file. Leaves `struck` if it struck."""
    steps = count(1)

    def strike(call: str, target: Any) -> None:
        writing = call == "fsync" and stat.S_ISREG(os.fstat(target).st_mode)
        if call == "unlink" and not os.path.lexists(target):
            return
        if fault == "held":
            due = call != "fsync" and Path(target).as_posix().endswith(f"out/{at}")
        elif fault == "full":
            due = writing and next(steps) >= int(at)
        elif fault == "briefly full":
            due = writing and next(steps) == at
        else:
            due = next(steps) == at
        if not due:
            return
        Path("struck").touch()
        if writing:
            os.ftruncate(target, os.fstat(target).st_size // 2)
        if fault.startswith("SIG"):
            signal.raise_signal(signal.Signals[fault])
        number = errno.EACCES if fault == "held" else errno.ENOSPC
        raise OSError(number, os.strerror(number))

    def wrap(call: str, target: int) -> None:
        real = getattr(os, call)
        setattr(os, call, lambda *args, **options: strike(call, args[target]) or real(*args, **options))

    wrap("fsync", 0)
    wrap("replace", 1)
    wrap("unlink", 0)
    if fault == "held":  # as Excel holds a file: against writing too
        retries.PAUSES = (0,)
        real = Path.open
        Path.open = lambda path, mode="r", *args, **options: (
            ("+" in mode and strike("open", path)) or real(path, mode, *args, **options)
        )


def _carry_out(request: dict[str, Any]) -> int:
    os.setsid()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    os.chdir(request["home"])
    os.environ.update(request["environment"])
    with Path(request["log"]).open("wb") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    if "--jobs" not in request["arguments"]:
        workers.completed = _in_this_process
    if request["fault"]:
        _inject(*request["fault"])
    try:
        cli.main(request["arguments"])
    except SystemExit as end:
        return int(end.code or 0)
    return 0


def serve() -> None:
    import wallcalc.batch.verifying
    import wallcalc.cli.terminal  # noqa: F401

    running.work = work
    summary.preflight = lambda *_: None
    summary.render_summary = lambda *shown: _blank({}, repr(shown))
    for line in sys.stdin:
        if (pid := os.fork()) == 0:
            status = 99
            try:
                status = _carry_out(json.loads(line))
                sys.stdout.flush()
            finally:
                os._exit(status)
        print(pid, flush=True)
        print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]), flush=True)


if __name__ == "__main__":
    from tests.batch import saboteur  # under the name by which workers can import it

    saboteur.serve()
