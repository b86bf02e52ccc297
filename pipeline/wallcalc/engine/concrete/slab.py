"""The design of reinforced slab sections, per unit run.

    rules = materials(sheet, wall, method, factors)  # once for a wall: prints what its members share
    designed = design(work := sheet.aside(), rules, Member(...))  # for each member
    repeats.include(sheet, work)  # under its heading; formulas printed above are not repeated

`plain` gives the limits for the body of a gravity wall. `rules.LEFT_OUT` says what the code also asks of a member.
"""

from collections.abc import Mapping
from dataclasses import replace
from math import ceil

from wallcalc.codes.code import ConcreteMethod, Factor
from wallcalc.codes.concrete import FACTORS, METHODS, Rules, exposure
from wallcalc.codes.concrete.rules import STRIPS, Materials, Plain
from wallcalc.engine.concrete import joints, section
from wallcalc.engine.concrete.anchorage import anchorage
from wallcalc.engine.concrete.choice import choose
from wallcalc.engine.concrete.member import Designed, End, Member, Name
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall, unit
from wallcalc.model.bars import SIZES, Bars, layouts, lightest
from wallcalc.model.faults import Fault, WallError
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term

__all__ = ["Designed", "End", "Member", "Plain", "Rules", "design", "materials", "plain", "shear_offset"]


def materials(sheet: Sheet, wall: Wall, method: ConcreteMethod, factors: Mapping[str, Factor]) -> Rules:
    """The wall must have both strengths. A factor that is not in `factors` takes the code's own value."""
    both = _materials(wall, method, factors, reinforced=True)
    sheet.step("b", Term(both.strip.b.value, exact=True), Q.SIZE, "Width of the strip")
    return METHODS[method](sheet, both)


def plain(sheet: Sheet, wall: Wall, method: ConcreteMethod, factors: Mapping[str, Factor] | None = None) -> Plain:
    """Design stresses of plain concrete in kPa or psf, printed. The wall must have `concrete_strength`."""
    concrete, code = _materials(wall, method, factors or {}, reinforced=False), METHODS[method]
    limits, scale = code.plain(sheet, concrete), concrete.strip.pressure
    return replace(
        limits,
        tension=sheet.step(code.NOTATION.plain_tension, limits.tension * scale, Q.PRESSURE, "Design flexural tension"),
        compression=sheet.step(
            code.NOTATION.plain_compression, limits.compression * scale, Q.PRESSURE, "Design compression"
        ),
        shear=sheet.step("f_v,pl", limits.shear * scale, Q.PRESSURE, "Design mean shear"),
    )


def shear_offset(rules: Rules, name: Name, thickness: Term, cover: Term, bar: float | None = None) -> Term:
    """From the face of the support to the section for shear, in m or ft: an unprinted expression, or `ZERO`.

    Only a toe that is pushed upwards is relieved, since only there does the support press on the slab. For a toe that
    hangs, use the face. Where the bar is not given, the depth is that of the largest bar that could be chosen.
    """
    if name != "toe":
        return ZERO
    strip = rules.materials.strip
    d_b = Term(bar, "d_b", Q.SIZE, True) if bar else Term(SIZES[strip.units][-1], "d_b,max", Q.SIZE, True)
    offset = rules.TOE_SHEAR * (thickness - (cover + d_b / 2) / strip.size)
    return offset if offset.value > 0 else ZERO


def design(sheet: Sheet, rules: Rules, member: Member) -> Designed:
    """Check the given bars, choosing whatever is not given, and print the working and the checks."""
    if min(member.moment.value, member.shear.value) < -1e-6:
        raise ValueError(f"the actions on the {member.name} must be magnitudes")
    units = rules.materials.strip.units
    main = choose(rules, member, _fitting(rules, member))
    chosen = member.bar is None or member.spacing is None

    work = sheet.aside()
    slab = section.slab_of(work, rules, member, main)
    bending, ductile = section.bending_of(work, rules, slab)
    work.check(flexure := section.flexure(rules, member, slab, bending, ductile))
    work.check(shear := section.shear(work, rules, member, slab, bending))
    more = [work.check(each) for each in joints.shear(work, rules, member, slab)]
    more += [work.check(each) for each in section.crack(work, rules, member, slab)]
    work.check(steel := section.steel(work, rules, member, slab, bending))
    work.check(spacing := section.spacing(work, rules, member, slab))
    anchored, end, tip = anchorage(work, rules, member, slab, bending)
    work.check(anchored)
    lap, lapped = joints.lap(work, rules, member, slab, bending)
    more += map(work.check, lapped)
    shallow = section.depth(rules, member, slab)
    work.items += shallow
    needed = rules.distribution(slab)
    area = work.name("A_s,d", needed.area, Q.STEEL_AREA, "Distribution steel")
    across = lightest(units, area.value, needed.spacing)

    size = unit(Q.SIZE, units)
    sheet.note(
        f"Main bars {main.label} {size}, {'chosen' if chosen else 'as given'}; "
        f"{_ending(end, size)} in the support{f', {_ending(tip, size)} at the tip' * tip.hooked}. "
        f"Distribution bars {across.label} {size}{' on each face' * (needed.faces - 1)} "
        f"({Term(across.area).digits()} {unit(Q.STEEL_AREA, units)}; {rules.CLAUSES.distribution})."
    )
    sheet.include(work)
    checks = flexure, shear, steel, spacing, anchored, *more, *shallow
    return Designed(checks, main, chosen, across, needed.faces, slab.d.value, end, tip, lap)


def _materials(wall: Wall, method: ConcreteMethod, factors: Mapping[str, Factor], reinforced: bool) -> Materials:
    own = {factor.name: factors.get(factor.name, factor) for factor in FACTORS[method]}
    notation = METHODS[method].NOTATION
    concrete = Term(wall.value("concrete_strength"), notation.concrete, Q.STRESS, True)
    steel = Term(wall.value("steel_strength"), notation.steel, Q.STRESS, True) if reinforced else None
    return Materials(STRIPS[wall.units], concrete, steel, own, exposure.read(method, wall.exposure_class or "")[0])


def _fitting(rules: Rules, member: Member) -> list[Bars]:
    """The layouts whose bars lie inside the section."""
    strip = rules.materials.strip
    size = unit(Q.SIZE, strip.units)
    largest = strip.pick(57.4, 2.26)  # No. 18
    if member.bar is not None and member.bar > largest:
        message = f"{member.bar:g} {size} is larger than any bar; give a diameter of at most {largest:g} {size}"
        raise WallError(Fault(f"{member.name}_bar", message))
    thinnest = min(member.thickness.value, (member.shear_thickness or member.thickness).value) * strip.size.value
    every = layouts(strip.units, member.bar, member.spacing)
    if found := [layout for layout in every if layout.diameter < thinnest - member.cover.value]:
        return found
    bar = min(layout.diameter for layout in every)
    message = (
        f"{member.cover.value:g} {size} of cover and a bar of {bar:g} {size} leave no depth in a {member.name} "
        f"{thinnest:g} {size} thick; give less cover or a thicker {member.name}"
    )
    raise WallError(Fault("base_cover" if member.cast else "cover", message))


def _ending(end: End, size: str) -> str:
    if not end.hooked:
        return "straight"
    if not end.radius:
        return "hooked"
    return f"bent to {ceil(end.radius)} {size} inside radius with a {ceil(end.leg)} {size} leg"
