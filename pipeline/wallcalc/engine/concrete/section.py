"""One section with one layout of bars: its depths and area, and its checks of strength and spacing."""

from dataclasses import replace

from wallcalc.codes.concrete import Rules
from wallcalc.codes.concrete.rules import Bending, Serviceability, Slab
from wallcalc.engine.concrete.member import Member
from wallcalc.model import Quantity as Q
from wallcalc.model import unit
from wallcalc.model.bars import Bars
from wallcalc.sheet import numbers
from wallcalc.sheet.check import Check, compare, tidy
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import PI, Term, least

DETAILING = "Detailing"  # in place of a combination, for a check that no load decides


def slab_of(sheet: Sheet, rules: Rules, member: Member, bars: Bars) -> Slab:
    strip, cover = rules.materials.strip, member.cover
    d_b, s = Term(bars.diameter, "d_b", Q.SIZE, True), Term(bars.spacing, "s", Q.SIZE, True)
    h = shear_h = sheet.step("h", strip.size * member.thickness, Q.SIZE, "Thickness")
    d = shear_d = sheet.step("d", h - cover - d_b / 2, Q.SIZE, "Effective depth")
    if member.shear_thickness and member.shear_thickness.value != member.thickness.value:
        shear_h = strip.size * member.shear_thickness
        shear_d = sheet.step("d_s", shear_h - cover - d_b / 2, Q.SIZE, "The same, for shear")
    area = Term(bars.nominal, "A_b", exact=True) * strip.b / s if bars.nominal else PI * d_b**2 * strip.b / (4 * s)
    area = sheet.step(rules.NOTATION.area, area, Q.STEEL_AREA, "Main steel")
    actions = member.moment, member.shear, member.service
    return Slab(
        h, d, shear_h, shear_d, cover, d_b, s, area, *actions, member.length, member.top, member.footing, member.lift
    )


def bending_of(sheet: Sheet, rules: Rules, slab: Slab) -> tuple[Bending, bool]:
    """With whether the section is ductile. Steel past the limit adds nothing to the resistance."""
    block, strip, notation = rules.block, rules.materials.strip, rules.NOTATION
    x = sheet.step(notation.axis, slab.area * block.steel / (block.stress * strip.b), Q.SIZE, "Neutral axis depth")
    ductile = x.value <= block.deepest.value * slab.d.value
    if not ductile:
        x = sheet.step(notation.deepest_axis, block.deepest * slab.d, Q.SIZE, "Its limit")
    force = slab.area * block.steel if ductile else block.stress * strip.b * x
    lever = slab.d - block.centroid * x
    resistance = block.phi * force * lever / strip.moment
    symbol, called = notation.moment_resistance, notation.moment_resistance_name
    return Bending(lever, sheet.step(symbol, resistance, Q.MOMENT, called, rules.REFERENCE)), ductile


def flexure(rules: Rules, member: Member, slab: Slab, bending: Bending, ductile: bool) -> Check:
    rule = f"`{slab.moment.symbol}` ≤ `{bending.resistance.symbol}` and `{rules.NOTATION.axis}` ≤ `ξ_max d`"
    name, clause = f"{member.name}_flexure", rules.CLAUSES.flexure
    check = compare(name, member.moment_combination, clause, slab.moment, bending.resistance, Q.MOMENT, rule=rule)
    if ductile and check.passed:
        return check

    block, strip, d = rules.block, rules.materials.strip, slab.d.value
    push, centroid, deepest = block.stress.value * strip.b.value, block.centroid.value, block.deepest.value
    nominal = slab.moment.value * strip.moment.value / block.phi.value
    needed = (nominal / (push * deepest * (1 - centroid * deepest))) ** 0.5
    if needed > d:
        advice = "The section is too thin for any steel, at this strength of concrete."
    elif not ductile:
        advice = f"Use at most {_amount(rules, push * deepest * d / block.steel.value, Q.STEEL_AREA)}."
    else:
        x = (d - (d * d - 4 * centroid * nominal / push) ** 0.5) / (2 * centroid)
        advice = f"Provide {_amount(rules, push * x / block.steel.value, Q.STEEL_AREA)}."
    brittle = not ductile and check.passed
    return replace(check, advice=advice, collapse="The section has too much steel to be ductile." if brittle else "")


def shear(sheet: Sheet, rules: Rules, member: Member, slab: Slab, bending: Bending) -> Check:
    resistance = rules.shear(sheet, slab, bending) / rules.materials.strip.force
    notation = rules.NOTATION
    symbol, called = notation.shear_resistance, notation.shear_resistance_name
    resistance = sheet.step(symbol, resistance, Q.FORCE, called, rules.REFERENCE)
    name, clause, rule = f"{member.name}_shear", rules.CLAUSES.shear, f"`{slab.shear.symbol}` ≤ `{symbol}`"
    if notation.shear_as_stress:
        rule = f"{notation.shear_as_stress}, that is {rule}"
    check = compare(name, member.shear_combination, clause, slab.shear, resistance, Q.FORCE, rule=rule)
    return check.advised("Stronger concrete or more main steel helps a little.")


def steel(sheet: Sheet, rules: Rules, member: Member, slab: Slab, bending: Bending) -> Check:
    area = slab.area.symbol
    needed = sheet.step(f"{area},min", rules.least_area(sheet, slab, bending), Q.STEEL_AREA, "Least main steel")
    check = compare(
        f"{member.name}_steel", DETAILING, rules.CLAUSES.steel, needed, slab.area, Q.STEEL_AREA, detail=True
    )
    thickest = rules.THICKEST_BAR * slab.h.value
    if slab.bar.value > thickest:
        advice = f"Use bars of at most {_amount(rules, thickest, Q.SIZE)}."
        return replace(check, collapse="The bars are too thick for the slab.", advice=advice)
    return check.advised("Use larger bars, or set them closer.")


def spacing(sheet: Sheet, rules: Rules, member: Member, slab: Slab) -> Check:
    name, clause, s = f"{member.name}_spacing", rules.CLAUSES.spacing, slab.spacing
    gap = rules.gap(slab.bar.value)
    clear = f"a clear gap of {_amount(rules, gap, Q.SIZE)}"
    if s.value < slab.bar.value + gap - 1e-9:
        closest = sheet.step("s_min", slab.bar + Term(gap, "a_min"), Q.SIZE, "Least spacing")
        check = compare(name, DETAILING, clause, closest, s, Q.SIZE, rule=f"`s_min` ≤ `s`, for {clear}", detail=True)
        return check.advised("Use larger bars, further apart.")
    widest = sheet.step("s_max", rules.widest(sheet, slab), Q.SIZE, "Greatest spacing")
    check = compare(name, DETAILING, clause, s, widest, Q.SIZE, rule=f"`s` ≤ `s_max` and {clear}", detail=True)
    return check.advised("Set the bars closer. Where cracking sets the limit, less cover also helps.")


def crack(sheet: Sheet, rules: Rules, member: Member, slab: Slab) -> list[Check]:
    """A check only under a code that limits the width, and for a face that is in tension in service."""
    if not isinstance(rules, Serviceability) or slab.service is None:
        return []
    width, most = rules.crack(sheet, slab)
    check = compare(f"{member.name}_crack", member.service_combination, rules.CLAUSES.crack, width, most, Q.CRACK)
    return [check.advised("Use more steel, or smaller bars set closer.")]


def depth(rules: Rules, member: Member, slab: Slab) -> list[Check]:
    """A check only for a footing that is shallower than the code allows."""
    limit = rules.shallowest(slab) if slab.footing else None
    if limit is None or tidy(limit[0]) <= tidy(limit[1]):
        return []
    needed, found, clause = limit
    name, rule = f"{member.name}_depth", f"{_amount(rules, needed.value, Q.SIZE)} ≤ `{found.symbol}`"
    advice = "The code asks this depth of a footing, whatever its loads."
    return [compare(name, DETAILING, clause, needed, found, Q.SIZE, rule=rule, advice=advice)]


def least_cover(rules: Rules, member: Member, bar: float) -> Term:
    return rules.least_cover(Term(bar, "d_b", Q.SIZE, True), member.footing, member.cast)


def covered(rules: Rules, member: Member, bar: float) -> bool:
    return tidy(least_cover(rules, member, bar)) <= tidy(member.cover)


def share_used(slab: Slab, bending: Bending) -> Term:
    """The moment over the resistance, which is never less than the steel required over the steel provided."""
    share = slab.moment / bending.resistance
    return share if share.value <= 1 else least(share, Term(1, exact=True))


def _amount(rules: Rules, value: float, quantity: Q) -> str:
    return f"{numbers.exact(numbers.parse(numbers.rounded(value)))} {unit(quantity, rules.materials.strip.units)}"
