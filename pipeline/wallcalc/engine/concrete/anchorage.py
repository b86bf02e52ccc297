"""Anchorage of the main bars on both sides of the critical section.

They are straight if that fits, else hooked. At the foot of a stem a hook comes first.
"""

from dataclasses import dataclass
from functools import cached_property

from wallcalc.codes.concrete import Rules
from wallcalc.codes.concrete.notation import Notation
from wallcalc.codes.concrete.rules import Anchorage, Bending, Slab
from wallcalc.engine.concrete import unreinforced
from wallcalc.engine.concrete.member import End, Member
from wallcalc.engine.concrete.section import share_used
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Check, at_most, compare, tidy
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term, greatest

HOOK_LEG = 16  # bar diameters, over the outside of a standard 90° hook
SHORTEST_LEG = 10  # that is worth counting along the bar
ROOMS = ("l_a", "l_m")  # the symbols of the room for a bar, in the support and in the member


@dataclass
class _Lengths:
    """Each is printed once, when a side first needs it."""

    sheet: Sheet
    notation: Notation
    needs: Anchorage
    bar: Term
    straight: Term

    @cached_property
    def hooked(self) -> Term:
        return self.sheet.step(self.notation.hooked, self.needs.hooked, Q.SIZE, "With a standard hook")

    @cached_property
    def radius(self) -> Term:
        assert self.needs.bent
        return self.sheet.step("r", self.needs.bent[1], Q.SIZE, "Inside radius of a long bend")

    def side(
        self, where: str, mark: str, straight: Term, hooked: Term, leg: Term, hook: bool = False
    ) -> tuple[Term, Term, End]:
        """The length needed, the room for it, and how the bars end. With `hook`, a hook is used if it fits."""
        sheet, d_b = self.sheet, self.bar
        hook = hook and tidy(self.needs.hooked) <= tidy(hooked) and leg.value >= HOOK_LEG * d_b.value
        if not hook and tidy(self.straight) <= tidy(straight):
            room = sheet.step(f"l_{mark}", straight, Q.SIZE, f"Room in {where}")
            return self.straight, room, End(self.straight.value)
        needed = self.hooked
        room = sheet.step(f"l_{mark}", hooked, Q.SIZE, f"Room in {where}")
        end = End(needed.value, True, HOOK_LEG * d_b.value)
        if tidy(needed) <= tidy(room) or self.needs.bent is None or leg.value < SHORTEST_LEG * d_b.value:
            return needed, room, end

        # A quarter circle of inside radius r is shorter than the two outside lengths by 0.43 r + 1.22 d_b.
        along, radius = self.needs.bent[0], self.radius
        along = needed if along is self.needs.hooked else along
        around = sheet.step("l_out", along + 0.43 * radius + 1.22 * d_b, Q.SIZE, "Over the outside of the bend")
        symbol = f"{self.notation.straight},{mark}"
        needed = sheet.step(symbol, greatest(around - leg, radius + d_b), Q.SIZE, "With the longest leg")
        run = greatest(around - room, radius + 6 * d_b)
        run = sheet.step(f"l_g,{mark}", run if run.value <= leg.value else leg, Q.SIZE, "Leg after the bend")
        return needed, room, End(max(room.value, needed.value), True, run.value, radius.value)


def anchorage(sheet: Sheet, rules: Rules, member: Member, slab: Slab, bending: Bending) -> tuple[Check, End, End]:
    """The check of the tighter side, and how the bars end in the support and in the member."""
    size, notation = rules.materials.strip.size, rules.NOTATION
    needs = rules.anchorage(sheet, slab, share_used(slab, bending))
    straight = sheet.step(
        notation.straight, needs.straight, Q.SIZE, notation.anchorage_name.capitalize(), rules.REFERENCE
    )
    lengths = _Lengths(sheet, notation, needs, slab.bar, straight)
    rooms = size * member.straight, size * member.hooked, size * member.leg
    sides = [lengths.side("the support", "a", *rooms, hook=member.name == "stem")]
    own, tip = size * member.length - slab.cover, End(straight.value)
    if own.value < max(straight.value, sides[0][1].value):
        stub = own.value < needs.hooked.value and member.length.value <= member.thickness.value
        spared = f"The {member.name} is too short to anchor its bars, and stands without them."
        if stub and unreinforced.stands(sheet, rules, member, spared):
            tip = End(max(own.value, 0), True, HOOK_LEG * slab.bar.value)
        else:
            sides.append(lengths.side(f"the {member.name}", "m", own, own, slab.h - 2 * slab.cover))
            tip = sides[1][2]

    needed, room, _ = max(sides, key=lambda side: side[0].value / max(side[1].value, 1e-9))
    short = f"The {member.name} is too short" if room is not sides[0][1] else "The support is too thin"
    rule = " and ".join(at_most(side[0], side[1]) for side in sides)
    name, case, clause = f"{member.name}_anchorage", member.moment_combination, rules.CLAUSES.anchorage
    check = compare(name, case, clause, needed, room, Q.SIZE, rule=rule, detail=True, called=notation.anchorage_name)
    return check.advised(f"{short} for these bars. Smaller ones need less."), sides[0][2], tip
