"""A worker's process: how it is spawned, and what it runs.

No thread of it may wait on stdin. On Windows that hangs the first import of NumPy (numpy issue 24290).
"""

import multiprocessing
import os
import signal
import sys
import tempfile
import threading
import traceback
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from types import ModuleType

Environment = Mapping[str, str | None]
"""Variables to set in a worker, or with None to unset."""

_lock = threading.Lock()  # spawning changes the whole process for a moment, and reaps every child that has ended


def spawn(environment: Environment, scratch: str) -> tuple[BaseProcess, Connection]:
    """The worker sends None once it is up, and then a result for each (function, task) that it is sent."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs, environment, scratch), name="wallcalc", daemon=True)
    with theirs, _lock, _detached():
        process.start()
    return process, ours


def alive(process: BaseProcess) -> bool:
    with _lock:
        return process.is_alive()


def end(process: BaseProcess) -> int:
    """Kills it unless it has ended, and gives its exit status."""
    with _lock:
        process.kill()
        process.join()
        return process.exitcode or 0


@contextmanager
def _detached() -> Iterator[None]:
    """While it is open, a new process does not inherit this one's script, import path, daemon flag or Ctrl-C."""
    with ExitStack() as undo:
        # It would run the user's script again, which need have no `if __name__ == "__main__"`.
        undo.callback(sys.modules.__setitem__, "__main__", sys.modules["__main__"])
        sys.modules["__main__"] = ModuleType("__main__")
        # It would take a file in the job's folder, such as signal.py, for the standard library's.
        undo.callback(_set, {"PYTHONSAFEPATH": os.environ.get("PYTHONSAFEPATH")})
        _set({"PYTHONSAFEPATH": "1"})
        # A daemon, such as a Dask worker under its nanny, may have no children lest they outlive it. These do not.
        if (this := multiprocessing.current_process()).daemon:
            undo.callback(setattr, this, "daemon", True)
            this.daemon = False
        if sys.platform != "win32":  # out of reach of Ctrl-C from its first instant
            resource_tracker.ensure_running()  # first, as starting it clears the mask
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
        yield


def _set(environment: Environment) -> None:
    for name, value in environment.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value


def _serve(parent: Connection, environment: Environment, scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _set({**environment, "TMPDIR": scratch})
    tempfile.tempdir = scratch
    with suppress(OSError):  # with no console there is neither
        os.dup2(2, 1)  # a library that prints must not write into the command's own output
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        parent.send(None)
        while True:
            function, task = parent.recv()
            parent.send(function(task))
    except (ConnectionError, EOFError):  # the parent has gone
        pass
    except BaseException:
        traceback.print_exc()
    os._exit(1)  # at once, so that the status is set by the time that the connection closes


def _end_with_parent() -> None:
    """However the parent ends, even by kill -9, the worker goes with it in mid-task."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
