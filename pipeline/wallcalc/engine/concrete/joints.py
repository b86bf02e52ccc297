"""The cold joint at the foot of a stem or of a lift: the shear across it, and the lap of the bars that cross it."""

from wallcalc.codes.concrete.rules import Bending, Rules, Slab
from wallcalc.engine.concrete.member import Member
from wallcalc.engine.concrete.section import DETAILING, share_used
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Check, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, Term, greatest


def shear(sheet: Sheet, rules: Rules, member: Member, slab: Slab) -> list[Check]:
    """By shear friction on the main bars. Those that are not anchored for their yield count in proportion."""
    if member.joint is None:
        return []
    strip, full = rules.materials.strip, rules.anchorage(Sheet(), slab, ONE)
    room = strip.size * member.hooked
    reach = Term(min(full.straight.value, full.hooked.value))
    if full.bent and member.leg.value > 0:  # the leg of a long bend counts too
        room, reach = room + strip.size * member.leg, Term(full.bent[0].value)
    share = ONE
    if room.value < reach.value:
        reach = sheet.step("l_y", reach, Q.SIZE, "Length that anchors the yield")
        share = sheet.step("k_j", greatest(room, Term(0.0)) / reach, Q.NUMBER, "Share of the bars anchored")
    resistance = rules.joint(sheet, slab, share) / strip.force
    resistance = sheet.step(
        rules.NOTATION.joint_resistance, resistance, Q.FORCE, "Resistance of joint", rules.REFERENCE
    )
    name, case = f"{member.name}_joint", member.joint_combination
    check = compare(name, case, rules.CLAUSES.joint, member.joint, resistance, Q.FORCE, called="joint shear")
    return [check.advised("More bars across the joint would help.")]


def lap(sheet: Sheet, rules: Rules, member: Member, slab: Slab, bending: Bending) -> tuple[float | None, list[Check]]:
    """The length of the lap, and its check if it must fit below a step. A stem too short for a lap needs none."""
    if not member.lapped:
        return None, []
    length = rules.lap(sheet, slab, share_used(slab, bending))
    length = sheet.step(rules.NOTATION.lap, length, Q.SIZE, "Lap length", rules.REFERENCE)
    return placed(sheet, rules, member, length, rules.CLAUSES.lap)


def placed(sheet: Sheet, rules: Rules, member: Member, length: Term, clause: str) -> tuple[float | None, list[Check]]:
    size = rules.materials.strip.size
    if member.lapped == "step":
        room = sheet.step("l_below", size * member.straight, Q.SIZE, "Room in the lift below")
        check = compare(f"{member.name}_lap", DETAILING, clause, length, room, Q.SIZE, detail=True)
        return length.value, [check.advised("The lift below is too short to lap these bars. Smaller ones need less.")]
    if length.value > (size * member.length - member.cover).value:
        sheet.note("That lap does not fit, so these bars run from the base to their top in one piece.")
        return None, []
    sheet.note(f"Dowels of the same size and spacing stand `{length.symbol}` above the base, to lap them ({clause}).")
    return length.value, []
