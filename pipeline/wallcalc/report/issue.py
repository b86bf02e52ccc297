"""What a package depends on besides its wall: its revision history, its date, and the firm's look."""

import hashlib
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from wallcalc.report.errors import TemplateError
from wallcalc.report.logo import Logo

__all__ = ["DRAFT", "ROLES", "Issue", "Look", "Revision", "Signed", "TemplateError", "now", "read_templates"]

ROLES = ("prepared", "checked", "approved")
DRAFT = "Not issued: this page has no PDF, and is no part of the record"


class Revision(BaseModel):
    model_config = ConfigDict(frozen=True)

    number: int
    date: str  # ISO
    reasons: tuple[str, ...]  # such as "height: 5 → 5.5"; these may hold users' text
    label: str = ""  # the firm's own, such as P01
    lapsed: tuple[str, ...] = ()  # the project's fields that name someone who saw only an earlier design
    signed: bool = False  # known only once a later revision replaces it

    @property
    def shown(self) -> str:
        return revision_shown(self.number, self.label)


@dataclass(frozen=True)
class Signed:
    """An unbroken digital signature. `role` is one of `ROLES`, or "signed" for one made by another program."""

    role: str
    name: str
    date: str  # ISO

    def __str__(self) -> str:
        return f"{self.role} by {self.name}"


@dataclass(frozen=True)
class Issue:
    history: tuple[Revision, ...]  # oldest first; the last is this one
    time: datetime

    @classmethod
    def first(cls, label: str = "") -> "Issue":
        time = now()
        return cls((Revision(number=1, date=time.date().isoformat(), reasons=("First issue",), label=label),), time)

    @property
    def revision(self) -> int:
        return self.history[-1].number


@dataclass(frozen=True)
class Look:
    """Held as content rather than paths, so that a worker needs no disk. `templates` override the built-in ones."""

    templates: Mapping[str, str] = field(default_factory=dict)
    logo: Logo | None = None

    @property
    def digests(self) -> dict[str, str]:
        """The SHA-256 of the logo and of the templates, for those that there are."""
        parts = {"logo": self.logo and self.logo.content, "templates": self.templates and _canonical(self.templates)}
        return {name: hashlib.sha256(part).hexdigest() for name, part in parts.items() if isinstance(part, bytes)}


def revision_shown(number: int, label: str) -> str:
    """The firm's label, with our count beside it."""
    return f"{label} ({number})" if label else str(number)


def read_templates(folder: str | os.PathLike[str]) -> dict[str, str]:
    """A firm's templates by name, for a `Look`. Raises `TemplateError`."""
    from wallcalc.report import own_templates  # brings in Jinja2

    return own_templates.read(Path(folder))


def _canonical(templates: Mapping[str, str]) -> bytes:
    return json.dumps(dict(templates), sort_keys=True).encode()


def now() -> datetime:
    """The local time, or SOURCE_DATE_EPOCH in UTC where that is set."""
    if epoch := os.environ.get("SOURCE_DATE_EPOCH"):
        return datetime.fromtimestamp(int(epoch), UTC)
    return datetime.now().astimezone().replace(microsecond=0)
