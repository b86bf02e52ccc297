"""What any place that runs tasks must offer, and how it can fail."""

from concurrent.futures import Future
from dataclasses import dataclass
from typing import Protocol, TypeVar

R = TypeVar("R")
T_contra = TypeVar("T_contra", contravariant=True)


@dataclass(frozen=True)
class Lost:
    """Stands in for the result of a task that killed its worker twice, the second time while running alone."""

    reason: str


class WorkersError(RuntimeError):
    """There are no workers to be had."""


class Pool(Protocol[T_contra, R]):
    """Somewhere to run tasks. `capacity` is how many may be in flight, and is never less than one."""

    capacity: int

    def submit(self, task: T_contra) -> Future[R | Lost]: ...

    def close(self) -> None: ...

    def check(self) -> None:
        """Called often. Brings `capacity` up to date, and raises WorkersError if waiting is hopeless."""
        return

    def refresh(self) -> None:
        """Called with nothing in flight, before a task is tried again."""
        return
