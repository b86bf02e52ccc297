"""What changed since the last change report, and changes.md."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime

from wallcalc.batch import design, sign_off
from wallcalc.batch.manifest import Manifest, Package
from wallcalc.batch.outcome import Outcome, Verdict
from wallcalc.report.summary_lines import Change
from wallcalc.version import VERSION

HEADINGS = {"failing": "Newly failing", "changed": "Changed", "removed": "Removed", "new": "New"}
SIGNED = "Signed, and now reissued"
NOTHING = "No changes: no package was issued or retired."


def unreported(manifest: Manifest) -> list[Change]:
    """Signed walls first, then newly failing ones. This includes the work of any run that was cut short."""
    earlier, renamed = dict(manifest.unreported), set()
    for wall_id, before in manifest.unreported.items():
        after = manifest.walls[wall_id]
        old = manifest.unreported.get(name := after.input.get("previous_id", "")) or manifest.walls.get(name)
        if before is None and old and len(after.history) > len(old.history):
            earlier[wall_id] = old
            renamed.add(name)
    found = [_change(name, before, manifest.walls[name]) for name, before in earlier.items() if name not in renamed]
    return sorted(found, key=lambda change: (not change.was_signed, list(HEADINGS).index(change.kind), change.id))


def _change(wall_id: str, before: Package | None, after: Package) -> Change:
    standing = before if before and not before.retired else None
    was, label = standing.verdict if standing else None, after.history[-1].label
    if after.retired:
        kept = ("Retired; its last revision is kept",)
        return Change(wall_id, "removed", after.revision, _standing(was), "", kept, label=label)
    failing = after.verdict.status == "fail" and (was is None or was.status != "fail")
    since = before.revision if before else 0
    reasons = tuple(reason for revision in after.history if revision.number > since for reason in revision.reasons)
    kind = "failing" if failing else "changed" if was else "new"
    moved = tuple(design.changes(was.design, after.verdict.design)) if was else ()
    undone = standing and (standing.signatures or set(sign_off.printed(standing)) & set(after.history[-1].lapsed))
    signed = sign_off.signed_off(standing) if standing and undone else ""
    return Change(
        wall_id, kind, after.revision, _standing(was), _standing(after.verdict), reasons, moved, signed, label
    )


def cautions(changes: Sequence[Change]) -> Iterator[str]:
    """For the terminal, which prints them even in a quiet run."""
    for change in changes:
        if change.was_signed:
            yield f"wall {change.id}: was {change.was_signed}, and is reissued without that sign-off"
        if (reused := sign_off.reused(change.label)) in change.reasons:
            yield f"wall {change.id}: {reused}."


def _standing(verdict: Verdict | None) -> str:
    if verdict is None:
        return ""
    governing = verdict.governing
    return verdict.standing.upper() + (f" {governing.shown} ({governing.title.lower()})" if governing else "")


def markdown(changes: Sequence[Change], outcomes: Sequence[Outcome], notes: Sequence[str], time: datetime) -> bytes:
    lines = ["# Changes", "", f"Run of {time:%Y-%m-%d %H:%M %Z}, wallcalc {VERSION}.", ""]
    lines += _section(SIGNED, [line for change in changes if change.was_signed for line in _unsigned(change)])
    for note in [*notes, *[NOTHING] * (not changes)]:
        lines += [note, ""]
    for kind, heading in HEADINGS.items():
        lines += _section(heading, [line for change in changes if change.kind == kind for line in _item(change)])
    open_ = [outcome for outcome in outcomes if outcome.verdict is None]
    lines += _section("Not issued", [line for outcome in open_ for line in _problem(outcome)])
    return "\n".join(lines).encode(errors="backslashreplace")


def _section(heading: str, lines: list[str]) -> list[str]:
    return [f"## {heading}", "", *lines, ""] if lines else []


def _item(change: Change) -> Iterator[str]:
    yield f"- {_literal(change.id)}, revision {_revision(change)}: {change.standing}"
    yield from (f"  - {_literal(reason)}" for reason in (*change.reasons, *change.design))
    yield from [f"  - {design.HIDDEN}"] * bool(change.design)


def _unsigned(change: Change) -> Iterator[str]:
    yield f"- {_literal(change.id)}, revision {_revision(change)}: {change.standing}"
    yield f"  - It was {_literal(change.was_signed)}. The new revision needs signing again."


def _revision(change: Change) -> str:
    return _literal(change.revision_shown) if change.label else str(change.revision)


def _problem(outcome: Outcome) -> Iterator[str]:
    yield f"- {_literal(outcome.entry.id or outcome.entry.short_place)}: {outcome.status.upper()}"
    yield from (f"  - {_literal(reason)}" for reason in outcome.reasons)


def _literal(text: str) -> str:
    """A code span, in which users' text means nothing to Markdown."""
    text = " ".join(text.splitlines())
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"
