"""The length of each set of bars, worked from the wall's dimensions, the cover and the anchorage."""

from collections.abc import Sequence
from dataclasses import dataclass

from wallcalc.engine.concrete.anchorage import HOOK_LEG
from wallcalc.engine.concrete.member import Designed, End, Member
from wallcalc.engine.inputs import given
from wallcalc.engine.stem_wall.placing import FACES, Layout
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ZERO, Term, constant, greatest, hypot, total

COLUMNS = (
    Column("Bars", width=1.25),
    Column("Face, less cover", Q.LENGTH, worked=True, width=1.55),
    Column("In the support", Q.LENGTH, worked=True, width=1.2),
    Column("Legs", Q.LENGTH, worked=True, width=0.8),
)
NOTE = (
    "The bars of a stem or key run through the base to its cover. Those of a toe or heel pass under the whole stem: "
    "on to the length that anchors them if straight, or to the far cover if hooked. "
    f"A standard hook adds a leg of {HOOK_LEG} diameters, and a long bend the leg `l_g` worked above. "
    "Distribution bars cover each face that has them, in the base as far as the middle of the stem."
)


@dataclass(frozen=True)
class Length:
    """In m or ft. A part that the bars lack is `ZERO`."""

    member: Term
    support: Term
    legs: Term = ZERO

    @property
    def whole(self) -> Term:
        return Term(self.member.value + self.support.value + self.legs.value)


def tabulate(sheet: Sheet, names: Sequence[str], lengths: Sequence[Length]) -> None:
    rows = [
        Row([name, *(None if part is ZERO else part for part in (each.member, each.support, each.legs))])
        for name, each in zip(names, lengths, strict=True)
    ]
    sheet.note(NOTE)
    sheet.table("Lengths of the bars, in parts. The next table has the sum of each row", COLUMNS, rows)


def main(layout: Layout, member: Member, side: int, designed: Designed) -> Length:
    size, end, through = layout.per_length.value, designed.anchorage, _through(layout, member)
    support = _room(member) if end.hooked else through
    if member.lapped == "step":
        support = Term(max(designed.lap or 0.0, end.length) / size)
    elif not end.hooked and end.length / size > through.value:
        support = greatest(Term(end.length / size), through)
    legs = total(_leg(each, designed.main.diameter, size) for each in (end, designed.tip) if each.hooked)
    return Length(_along(layout, member, side), support, legs)


def nominal(layout: Layout, member: Member) -> Length:
    """Of the bars that hold the distribution steel of the face with no main bars."""
    return Length(_along(layout, member, -1), _through(layout, member))


def distribution(layout: Layout, member: Member, sides: Sequence[int]) -> Length:
    """The stretch of the section that the bars cover, on these faces together."""
    return Length(total(_along(layout, member, side) for side in sides), len(sides) * under_stem(layout, member))


def under_stem(layout: Layout, member: Member) -> Term:
    """How far the distribution bars of a toe or heel go on past its root."""
    return given(layout.wall, "stem_bottom") / 2 if member.footing else ZERO


def _along(layout: Layout, member: Member, side: int) -> Term:
    """A face, which may slope, less the cover at its tip."""
    face = member.length
    if member.name == "stem":
        run = (layout.section.front if FACES["stem"][side < 0] == "front" else layout.section.back).run
        face = hypot(face, Term(run.value) if run.value else ZERO)
    length = face - short_of_tip(layout, member, side)
    return length if length.value > 0 else ZERO


def short_of_tip(layout: Layout, member: Member, side: int) -> float:
    """The cover at the free end."""
    return layout.cover_of(member.name, side).value / layout.per_length.value


def _room(member: Member) -> Term:
    return member.hooked if member.hooked.value > 0 else ZERO


def _through(layout: Layout, member: Member) -> Term:
    """Bars of the base pass right under the stem, and those of stem and key right through the base."""
    if member.lapped == "step":
        return ZERO
    room, stem = _room(member), given(layout.wall, "stem_bottom")
    return stem if member.footing and stem.value <= room.value else room


def _leg(end: End, bar: float, size: float) -> Term:
    return Term(end.leg / size) if end.radius else HOOK_LEG * constant(bar) / size
