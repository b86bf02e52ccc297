"""What a new revision keeps of the sign-off of the last. Whoever checked or approved a wall saw one design."""

from collections.abc import Mapping
from typing import Any

from wallcalc.batch.manifest import Package
from wallcalc.report.issue import Revision

NAMES = {"checked_by": "checker", "approved_by": "approver"}
NOT_OF_THE_DESIGN = ("id", "previous_id", "title", "chainage", "revision", "notes", "remarks", "project", "fixed")


def is_redesigned(package: Package, given: Mapping[str, Any]) -> bool:
    names = {*package.input, *given}.difference(NOT_OF_THE_DESIGN)
    return any(package.input.get(name) != given.get(name) for name in names)


def printed(package: Package) -> list[str]:
    """The fields under which the package names a checker or an approver."""
    project = package.input.get("project", {})
    return [name for name in NAMES if project.get(name) and name not in package.history[-1].lapsed]


def signed_off(package: Package) -> str:
    """In words, who has signed the package or is named in it."""
    roles = {each.role for each in package.signatures}
    named = ((name.removesuffix("_by"), package.input["project"][name]) for name in printed(package))
    return ", ".join([*map(str, package.signatures), *(f"{role} by {who}" for role, who in named if role not in roles)])


def following(package: Package, new: Revision, given: Mapping[str, Any], redesigned: bool) -> tuple[Revision, ...]:
    """The history with its new revision, which says what has lapsed."""
    *earlier, last = package.history
    old, now = package.input.get("project", {}), given.get("project", {})
    same = (name for name in NAMES if now.get(name) and now[name] == old.get(name))
    lapsed = tuple(name for name in same if redesigned or name in last.lapsed)
    earlier.append(last.model_copy(update={"signed": bool(signed_off(package))}))
    reasons = list(new.reasons)
    if package.signatures:
        reasons.append(f"The signatures of revision {last.number} do not cover this one")
    if lapsed:
        who = " and ".join(NAMES[name] for name in lapsed)
        reasons.append(f"The {who} of an earlier design {'are' if lapsed[1:] else 'is'} not named here")
    if new.label and redesigned and any(each.signed and each.label == new.label for each in earlier):
        reasons.append(reused(new.label))
    return *earlier, new.model_copy(update={"reasons": tuple(reasons), "lapsed": lapsed})


def reused(label: str) -> str:
    return f"The label {label} was already signed off for another design; give this one a new label"
