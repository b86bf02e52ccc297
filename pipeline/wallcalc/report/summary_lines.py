"""What a summary shows, as plain data. Nothing here needs the libraries that print it."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

from wallcalc.model import Project, Quantity, Wall, unit
from wallcalc.report.issue import Signed, revision_shown
from wallcalc.sheet import numbers
from wallcalc.sheet.check import verdict_of


@dataclass(frozen=True)
class Governing:
    title: str
    utilisation: float
    shown: str


@dataclass(frozen=True)
class Line:
    """One row of the input. `reasons` are its failed checks, or else why it has no verdict."""

    id: str | None
    place: str
    status: str
    revision: int | None
    wall: Wall | None = None
    thrust: float | None = None
    governing: Governing | None = None
    reasons: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    lacking: tuple[str, ...] = ()  # the essential checks that are not made
    label: str = ""
    lapsed: tuple[str, ...] = ()
    signatures: tuple[Signed, ...] = ()

    @property
    def standing(self) -> str:
        return verdict_of(self.status, not self.lacking)

    @property
    def height_shown(self) -> str:
        if self.wall is None:
            return ""
        if self.wall.designs_embedment:
            return "designed"
        shown = numbers.rounded if self.wall.is_calculated("height") else numbers.exact
        return f"{shown(self.wall.value('height'))} {unit(Quantity.LENGTH, self.wall.units)}"

    @property
    def thrust_shown(self) -> str:
        """That on a pile runs to its tip, and says little."""
        if self.wall is None or self.thrust is None or self.wall.is_embedded:
            return ""
        return f"{numbers.rounded(self.thrust)} {unit(Quantity.FORCE, self.wall.units)}"


@dataclass(frozen=True)
class Change:
    """A package that was issued or retired. `before` and `after` are verdicts in words, empty where there was none."""

    id: str
    kind: str  # "failing", "changed", "removed" or "new"
    revision: int
    before: str
    after: str
    reasons: tuple[str, ...]
    design: tuple[str, ...] = ()  # the bars and lengths that changed
    was_signed: str = ""  # who had signed off the package that this replaces
    label: str = ""

    @property
    def revision_shown(self) -> str:
        return revision_shown(self.revision, self.label)

    @property
    def standing(self) -> str:
        return f"{self.before} → {self.after}" if self.before and self.after else self.after or f"was {self.before}"


@dataclass(frozen=True)
class Summary:
    lines: tuple[Line, ...] = ()
    never_checked: tuple[str, ...] = ()  # the titles of what no wall was checked for
    others: tuple[str, ...] = ()  # walls in the folder from schedules that this run did not read

    @cached_property
    def project(self) -> Project:
        """The values on which every wall's project block agrees."""
        projects = {
            wall.project.without(line.lapsed).model_copy(update={"revision": wall.label or None})
            for line in self.lines
            if (wall := line.wall)
        }
        values = {name: {getattr(project, name) for project in projects} for name in Project.model_fields}
        shared = {name: next(iter(found)) for name, found in values.items() if len(found) == 1}
        return Project.model_validate(shared | ({"name": "Several projects"} if len(values["name"]) > 1 else {}))

    @property
    def paper(self) -> str:
        papers = Counter(line.wall.paper for line in self.lines if line.wall)
        return papers.most_common(1)[0][0] if papers else "a4"

    @property
    def identity(self) -> str:
        """Differs whenever the printed summary would. A wall's revision stands for its input."""
        return repr(([replace(line, wall=None) for line in self.lines], self.never_checked, self.others))
