"""The revision history, as a package prints it. The attached record has every reason in full."""

from collections.abc import Sequence
from dataclasses import dataclass

from wallcalc.report.issue import Revision

LONGEST_REASON = 240
ROOM_FOR_LATEST, ROOM_FOR_EARLIER = 2000, 400  # characters


@dataclass(frozen=True)
class Row:
    number: int
    date: str
    reasons: tuple[str, ...]
    more: int  # how many reasons are left out
    label: str


def rows(history: Sequence[Revision]) -> list[Row]:
    """Newest first."""
    return [_row(each, ROOM_FOR_EARLIER if age else ROOM_FOR_LATEST) for age, each in enumerate(reversed(history))]


def _row(revision: Revision, room: int) -> Row:
    shown: list[str] = []
    for reason in map(_shortened, revision.reasons):
        if (room := room - len(reason)) < 0:
            break
        shown.append(reason)
    return Row(revision.number, revision.date, tuple(shown), len(revision.reasons) - len(shown), revision.label)


def _shortened(reason: str) -> str:
    """Cut at the end of each side of an arrow, so that an old value cannot crowd out the new."""
    text = " ".join(reason.split())
    if len(text) <= LONGEST_REASON:
        return text
    sides = text.split(" → ", 1)
    most = LONGEST_REASON // len(sides)
    return " → ".join(side if len(side) <= most else side[: most - 1] + "…" for side in sides)
