"""manifest.json: each file's revision and hash, and what each package was made from.

The packages are the record. All that is here, but for the hashes at the time of issue, can be rebuilt from them.
"""

import json
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, Field

from wallcalc.batch.folder import MANIFEST, STAND_IN, SUMMARIES, Folder, FolderError, digest
from wallcalc.batch.outcome import Verdict
from wallcalc.report.issue import Revision, Signed
from wallcalc.version import VERSION

FORMAT = 2


def _inside(name: str) -> str:
    path = PurePosixPath(name)
    if path.is_absolute() or ".." in path.parts or "\\" in name or ":" in name:
        raise ValueError("lies outside the folder")
    return name


class File(BaseModel):
    revision: int
    sha256: str
    issued: str = ""  # the hash at issue, of a PDF that has since been signed or marked


class Package(BaseModel):
    """A wall's latest issue."""

    stem: Annotated[str, Field(pattern=r"^[^/\\:]+$")]
    source: str | None = None  # the schedule that it was last seen in
    retired: bool = False
    program: str = ""  # the last to confirm its results
    history: Annotated[tuple[Revision, ...], Field(min_length=1)]
    input: dict[str, Any]
    look: dict[str, str]
    verdict: Verdict
    signatures: tuple[Signed, ...] = ()

    @property
    def revision(self) -> int:
        return self.history[-1].number


class Manifest(BaseModel):
    format: int
    version: str
    files: dict[Annotated[str, AfterValidator(_inside)], File]
    walls: dict[str, Package]
    reports: dict[str, str] = {}  # for each report or web page that is up to date, a hash of what it shows
    unreported: dict[str, Package | None] = {}  # walls changed since the last change report, as they were then
    expected: dict[str, str] = {}  # the schedule of each new wall, noted first in case the run is cut short

    @classmethod
    def empty(cls) -> "Manifest":
        return cls(format=FORMAT, version=VERSION, files={}, walls={})

    def enter(self, name: str, revision: int, content: bytes) -> None:
        self.files[name] = File(revision=revision, sha256=digest(content))

    def enter_marked(self, name: str, content: bytes) -> None:
        was = self.files[name]
        self.files[name] = File(revision=was.revision, sha256=digest(content), issued=was.issued or was.sha256)

    def matches(self, name: str, content: bytes | None) -> bool:
        return content is not None and name in self.files and self.files[name].sha256 == digest(content)

    def update(self, wall_id: str, package: Package) -> None:
        """Records an issue or a retirement, for the next change report to tell of. It outdates the summaries."""
        for name in (*SUMMARIES, STAND_IN):
            self.reports.pop(name, None)
        self.unreported.setdefault(wall_id, self.walls.get(wall_id))
        self.walls[wall_id] = package


def parse(content: bytes | None) -> Manifest | None:
    """None if it is missing or damaged."""
    try:
        values = json.loads(content or b"")
        if values["format"] > FORMAT:
            raise FolderError(f"{MANIFEST} has format {values['format']}, which needs a later wallcalc")
        return Manifest.model_validate(values)
    except (ValueError, TypeError, KeyError, RecursionError):
        return None


def save(folder: Folder, manifest: Manifest) -> None:
    content = "".join(_lines(manifest)).encode()
    if content != folder.read(MANIFEST):
        folder.write(MANIFEST, content)


def _lines(manifest: Manifest) -> Iterator[str]:
    """A line for each file and each wall, in a fixed order, so that it does not depend on which finished first."""
    encode = json.JSONEncoder(
        sort_keys=True, default=lambda model: model.model_dump(mode="json", exclude_defaults=isinstance(model, File))
    ).encode
    for index, (name, part) in enumerate(sorted(manifest)):
        yield f"{',' if index else '{'}\n {encode(name)}: "
        if isinstance(part, dict) and part:
            for place, key in enumerate(sorted(part)):
                yield f"{',' if place else '{'}\n  {encode(key)}: {encode(part[key])}"
            yield "\n }"
        else:
            yield encode(part)
    yield "\n}\n"
