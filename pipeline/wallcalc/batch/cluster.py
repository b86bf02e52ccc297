"""Tasks sent to a Dask cluster. Everything travels as bytes, so the workers need no shared disk."""

import asyncio
import logging
import os
import pickle
import time
import uuid
import warnings
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar, cast

from wallcalc.batch import program
from wallcalc.batch.cluster_task import FORWARDED, Order
from wallcalc.batch.pool import Lost, Pool, WorkersError

T = TypeVar("T")
R = TypeVar("R")

CONNECT_SECONDS = 20.0
NO_WORKERS_SECONDS = 120.0
COUNT_SECONDS = 1.0
VERSIONS_SECONDS = 5.0
TASKS_PER_THREAD = 2  # one running and one on its way

DASK_PACKAGES = ("distributed", "dask")


class ClusterPool(Pool[T, R]):
    def __init__(self, function: Callable[[T], R], address: str) -> None:
        self.capacity = 1
        self._function = function
        self._address = address
        self._run = uuid.uuid4().hex
        self._fingerprint = program.package_fingerprint()
        self._environment = {name: os.environ[name] for name in FORWARDED if name in os.environ}
        self._counted = float("-inf")
        self._empty_since: float | None = None
        self._compared: set[str] = set()  # workers whose Dask is ours
        self._client = _connected(address)

    def submit(self, task: T) -> Future[R | Lost]:
        while not self._compared:  # a worker with another Dask may die of its first task, before it can be asked
            self.check()
            time.sleep(0.05)
        order = Order(self._run, self._fingerprint, self._environment, pickle.dumps((self._function, task)))
        try:
            # Unpickling an order carries it out. The scheduler sees only bytes, and so needs no wallcalc.
            sent = self._client.submit(pickle.loads, pickle.dumps(order), key=f"wall-{uuid.uuid4().hex}")
        except Exception as error:
            raise self._cut_off() from error
        return asyncio.run_coroutine_threadsafe(self._result(sent), self._client.loop.asyncio_loop)

    async def _result(self, sent: object) -> R | Lost:
        """Dask itself moves the tasks of a dead worker to another, a few times over."""
        from distributed import KilledWorker

        try:
            answer = await self._client.gather(sent, asynchronous=True)
        except KilledWorker:
            return Lost("the cluster's workers died each time they ran it")
        except WorkersError:
            raise
        except (ImportError, AttributeError, TypeError) as error:
            await asyncio.to_thread(_require_same_dask, self._address)
            raise WorkersError(
                f"a worker of {self._address} does not have this wallcalc ({error}); install it there and restart it"
            ) from error
        except (Exception, asyncio.CancelledError) as error:
            raise await asyncio.to_thread(self._cut_off) from error
        return answer if isinstance(answer, Lost) else cast(R, pickle.loads(answer))

    def check(self) -> None:
        now = time.monotonic()
        if now - self._counted < COUNT_SECONDS:
            return
        self._counted = now
        try:
            workers = self._client.nthreads(callback_timeout=CONNECT_SECONDS)
        except Exception as error:
            raise self._cut_off() from error
        if workers.keys() - self._compared:
            self._compared = set(workers)
            _require_same_dask(self._address)
        threads = sum(workers.values())
        self.capacity = max(1, TASKS_PER_THREAD * threads)
        if threads:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = now
        elif now - self._empty_since > NO_WORKERS_SECONDS:
            raise WorkersError(
                f"the scheduler at {self._address} has had no workers for {NO_WORKERS_SECONDS:g} s; "
                "if some were started, see that their version of Dask is the scheduler's"
            )

    def close(self) -> None:
        """The scheduler drops the tasks of a client that has left."""
        with suppress(Exception):
            self._client.close(timeout=CONNECT_SECONDS)

    def _cut_off(self) -> WorkersError:
        mismatch = _dask_mismatch(self._address)
        return WorkersError(mismatch or f"the connection to the scheduler at {self._address} was lost")


def _require_same_dask(address: str) -> None:
    if mismatch := _dask_mismatch(address):
        raise WorkersError(mismatch)


def _connected(address: str) -> Any:
    try:
        import distributed
    except ImportError as error:
        raise WorkersError("--scheduler needs Dask: pip install 'wallcalc[cluster]'") from error
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # its tracebacks repeat what WorkersError says
    _require_same_dask(address)
    client: Callable[..., Any] = distributed.Client
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Mismatched versions")  # of other libraries, which bytes do not need
            return client(address, timeout=CONNECT_SECONDS, set_as_default=False, name="wallcalc")
    except Exception as error:
        raise WorkersError(f"the scheduler at {address} cannot be reached ({error})") from error


def _dask_mismatch(address: str) -> str:
    """Names the first scheduler or worker whose Dask differs from this machine's. Empty if none that answers does.

    Dask's protocol changes between releases, and a mismatch otherwise looks like a lost connection.
    """
    from distributed.versions import get_versions

    ours = get_versions()["packages"]
    with ThreadPoolExecutor(1) as thread:  # the caller's may be running an event loop
        answers = thread.submit(asyncio.run, _versions(address, min(VERSIONS_SECONDS, CONNECT_SECONDS))).result()
    for who, answer in answers.items():
        theirs = answer.get("packages", {}) if isinstance(answer, dict) else {}
        for name in DASK_PACKAGES:
            if theirs.get(name) not in (None, ours[name]):
                return (
                    f"Dask version mismatch: {who} has {name} {theirs[name]}, and this machine has {ours[name]}; "
                    "install the same version on all of them"
                )
    return ""


async def _versions(address: str, seconds: float) -> dict[str, Any]:
    """Asks for the versions without a client, because a mismatch may be what stops a client from connecting."""
    import distributed

    connect: Any = distributed.rpc
    answers: dict[str, Any] = {}
    with suppress(Exception):
        async with asyncio.timeout(seconds), connect(address, timeout=seconds) as scheduler:
            answers[f"the scheduler at {address}"] = await scheduler.versions()
            workers = await scheduler.broadcast(msg={"op": "versions"}, on_error="ignore")
            answers |= {f"the worker at {worker}": workers[worker] for worker in sorted(workers)}
    return answers
