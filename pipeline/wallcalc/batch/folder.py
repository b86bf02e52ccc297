"""The output folder: its names, its lock, and writes that land whole or not at all."""

import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path, PurePosixPath

from wallcalc.batch import retries

WALLS = "walls"
SUPERSEDED = "superseded"
REPORTS = "reports"
MANIFEST = "manifest.json"
CHANGES = "changes.md"
SUMMARY_PDF = "summary.pdf"
SUMMARY_CSV = "summary.csv"
WORKBOOK = "results.xlsx"
BOUND = "package.pdf"
INDEX = "index.html"
SUMMARIES = (SUMMARY_CSV, WORKBOOK, SUMMARY_PDF, BOUND)  # the reports that show every wall's verdict
STAND_IN = "summary.new.csv"  # while summary.csv is held open
LOCK = ".lock"
PARTIAL = ".part"
LITTER = ("thumbs.db", "ehthumbs.db", "desktop.ini", "icon\r")

KEPT = re.compile(
    r"(?P<stem>.+)\.r(?P<revision>[0-9]+)(?P<damaged>\.damaged)?(?P<copy>-[0-9]+)?\.(pdf|json|csv|md|html|xlsx|dxf)"
)
"""The name of an earlier revision, such as RW-01.r2.pdf."""


class FolderError(RuntimeError):
    """The run cannot use this folder."""


def cause(error: Exception) -> str:
    """The error in words. A system error goes without its number, and any other with its type."""
    return (error.strerror or str(error)) if isinstance(error, OSError) else f"{type(error).__name__}: {error}"


def is_litter(name: str) -> bool:
    """Whether a file is hidden, or left by a file manager or by Office, and so is no part of the record."""
    last = name.rpartition("/")[2]
    return last.startswith((".", "~$")) or last.lower() in LITTER


def digest(content: bytes) -> str:
    return sha256(content).hexdigest()


def digest_of_repr(shown: object) -> str:
    """A hash of what a report shows, which tells whether it must be made again."""
    return digest(repr(shown).encode(errors="backslashreplace"))


def current(stem: str, suffix: str = "pdf") -> str:
    return f"{WALLS}/{stem}.{suffix}"


def kept(name: str, revision: int, mark: str = "") -> str:
    """Where a revision of a file goes when it is replaced."""
    path = PurePosixPath(name)
    return f"{SUPERSEDED if path.parent.name == WALLS else REPORTS}/{path.stem}.r{revision}{mark}{path.suffix}"


def results_of(pdf: str) -> str:
    return pdf.removesuffix(".pdf") + ".json"


@dataclass(frozen=True)
class Folder:
    """Names are relative to the folder, with forward slashes."""

    path: Path

    def would_overwrite(self, source: Path) -> bool:
        """Whether a run would replace this input, or leave files in it that the next run would take for schedules."""
        here, source = self.path.resolve(), source.resolve()
        own = [here / name for name in (WALLS, SUPERSEDED, REPORTS)]
        return source in (here, here / SUMMARY_CSV, here / WORKBOOK, here / MANIFEST, *own) or source.parent in own

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The system holds the lock for this process, so that it ends with the process however that dies."""
        from filelock import FileLock, Timeout

        self._require_writable()
        lock = FileLock(self.path / LOCK, timeout=0, fallback_to_soft=False)  # a soft lock outlives a dead run
        try:
            lock.acquire()
        except Timeout:
            raise FolderError(f"{self.path} is locked: another run is writing to it") from None
        except OSError as error:
            if isinstance(error, PermissionError) or error.errno in (errno.EROFS, errno.ENOSPC):
                raise _unwritable(self.path / LOCK, error) from None
            raise FolderError(
                f"{self.path} cannot be locked against a second run ({cause(error)}). It may be on a share without "
                "file locks: turn them on, or give a local folder with -o and copy it to the share afterwards"
            ) from None
        try:
            for folder in ("", WALLS, SUPERSEDED, REPORTS):
                for partial in (self.path / folder).glob(f".*{PARTIAL}"):
                    with suppress(OSError):
                        partial.unlink()
            yield
        finally:
            lock.release()

    def _require_writable(self) -> None:
        """Only trying tells: neither a share nor Windows shows its permissions in a folder's mode."""
        for folder in (self.path, self.path / WALLS):
            probe = folder / f".{os.getpid()}{PARTIAL}"
            try:
                folder.mkdir(parents=True, exist_ok=True)
                probe.touch()
                retries.remove(probe)
            except OSError as error:
                raise _unwritable(folder, error) from None

    def listing(self, folder: str) -> list[str]:
        try:
            with os.scandir(self.path / folder) as found:
                return sorted(f"{folder}/{each.name}" for each in found if each.is_file() and not is_litter(each.name))
        except (FileNotFoundError, NotADirectoryError):
            return []

    def exists(self, name: str) -> bool:
        return (self.path / name).is_file()

    def read(self, name: str) -> bytes | None:
        """None if there is no such file."""
        try:
            return (self.path / name).read_bytes()
        except (FileNotFoundError, IsADirectoryError):
            return None

    def write(self, name: str, content: bytes) -> None:
        path = self.path / name
        path.parent.mkdir(exist_ok=True)
        partial = path.with_name(f".{path.name}{PARTIAL}")
        try:
            with partial.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            retries.replace(partial, path)
        finally:
            with suppress(OSError):  # the next run clears it away
                partial.unlink(missing_ok=True)
        _settle(path.parent)

    def overwrite(self, name: str, content: bytes) -> None:
        """In place, and so not whole if cut short. Some programs that hold a file against a rename allow this."""
        with (self.path / name).open("r+b") as file:
            file.truncate()
            file.write(content)

    def keep(self, name: str, content: bytes) -> str:
        """Writes a file that may replace nothing: if the name is taken by other content, it gets another."""
        path, copy = PurePosixPath(name), 1
        while (there := self.read(name)) not in (None, content):
            copy += 1
            name = str(path.with_stem(f"{path.stem}-{copy}"))
        if there is None:
            self.write(name, content)
        return name

    def remove(self, name: str) -> None:
        retries.remove(self.path / name)

    def relative(self, source: str | Path) -> str:
        """An input as the manifest names it: from this folder, so that the two can move together."""
        path = Path(source).resolve()
        try:
            return Path(os.path.relpath(path, self.path.resolve())).as_posix()
        except ValueError:  # on another drive
            return path.as_posix()


def _unwritable(path: Path, error: OSError) -> FolderError:
    if isinstance(error, FileExistsError | NotADirectoryError):
        return FolderError(f"{path} cannot be made, as a file is in its way; give another folder with -o")
    read_only = isinstance(error, PermissionError) or error.errno == errno.EROFS
    why = "is read-only, or you may not write to it" if read_only else "cannot be written to"
    return FolderError(f"{path} {why} ({cause(error)}). Nothing was issued; mend that, or give another folder with -o")


def _settle(folder: Path) -> None:
    """Makes a rename last through a power cut. Windows and some network file systems cannot, and need not."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
