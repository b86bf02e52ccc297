"""Choosing bars: the least steel that passes every check, or else the layout that comes nearest."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from wallcalc.codes.concrete import Rules
from wallcalc.codes.concrete.rules import Bending, Slab
from wallcalc.engine.concrete import joints, section
from wallcalc.engine.concrete.anchorage import anchorage
from wallcalc.engine.concrete.member import Member
from wallcalc.model.bars import Bars
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet

NEAR = 8  # layouts compared when none passes


def choose(rules: Rules, member: Member, layouts: Sequence[Bars]) -> Bars:
    """`layouts` are by rising area. Where no steel is enough for shear, the bars are chosen for the other checks."""
    if len(layouts) == 1:
        return layouts[0]
    sizes = {size for size in {layout.diameter for layout in layouts} if section.covered(rules, member, size)}
    if 0 < len(covered := [layout for layout in layouts if layout.diameter in sizes]) < len(layouts):
        best = choose(rules, member, covered)
        if all(check.passed for check in _checks(rules, member, best, with_shear=True)):
            return best
    smallest = min(layout.diameter for layout in layouts)
    block, strip = rules.block, rules.materials.strip
    depth = member.thickness.value * strip.size.value - member.cover.value - smallest / 2
    most = block.stress.value * strip.b.value * block.deepest.value * depth / block.steel.value
    layouts = [layout for layout in layouts if layout.area <= most] or layouts[:1]

    def weak(layout: Bars, least: float) -> bool:
        """A sieve in plain numbers. The least area falls no faster than the effective depth does."""
        d, force = depth + (smallest - layout.diameter) / 2, layout.area * block.steel.value
        lever = d - block.centroid.value * force / (block.stress.value * strip.b.value)
        resistance = block.phi.value * force * lever / strip.moment.value
        return resistance < member.moment.value * (1 - 1e-9) or layout.area < least * d / depth - 1e-6

    def at_best(layout: Bars) -> tuple[Slab, Bending]:
        """At the depth of the smallest bar, where the resistances only rise with the area."""
        each = layout.area * layout.spacing / strip.b.value
        slab = section.slab_of(Sheet(), rules, member, replace(layout, diameter=smallest, nominal=each))
        return slab, section.bending_of(Sheet(), rules, slab)[0]

    def carries_shear(layout: Bars) -> bool:
        return section.shear(Sheet(), rules, member, *at_best(layout)).passed

    first = next((layout for layout in layouts if not weak(layout, 0.0)), layouts[-1])
    least = rules.least_area(Sheet(), *at_best(first)).value
    strong = [layout for layout in layouts if not weak(layout, least)]
    start = bisect_left(strong, True, lo=1, key=carries_shear) if strong and not carries_shear(strong[0]) else 0
    if found := _first_passing(rules, member, strong[start:], True) or _first_passing(rules, member, strong, False):
        return found
    near = strong[:NEAR] or layouts[-NEAR:]
    return min(near, key=partial(_shortfall, rules, member))


def _checks(rules: Rules, member: Member, layout: Bars, with_shear: bool) -> Iterator[Check]:
    """Anchorage comes last."""
    work = Sheet()
    slab = section.slab_of(work, rules, member, layout)
    yield section.spacing(work, rules, member, slab)
    bending, ductile = section.bending_of(work, rules, slab)
    yield section.steel(work, rules, member, slab, bending)
    yield section.flexure(rules, member, slab, bending, ductile)
    yield from section.crack(work, rules, member, slab)
    if with_shear:
        yield section.shear(work, rules, member, slab, bending)
        yield from joints.shear(work, rules, member, slab)
    if member.lapped == "step":
        yield from joints.lap(work, rules, member, slab, bending)[1]
    yield anchorage(work, rules, member, slab, bending)[0]


def _first_passing(rules: Rules, member: Member, layouts: Sequence[Bars], with_shear: bool) -> Bars | None:
    """Failing that, the layout that fails in anchorage alone, and by least."""
    nearest: tuple[float, Bars] | None = None
    for layout in layouts:
        failed = next((check for check in _checks(rules, member, layout, with_shear) if not check.passed), None)
        if failed is None:
            return layout
        if failed.name.endswith("anchorage") and (nearest is None or failed.utilisation < 0.95 * nearest[0]):
            nearest = failed.utilisation, layout
    return nearest[1] if nearest else None


def _shortfall(rules: Rules, member: Member, layout: Bars) -> tuple[float, int]:
    """Flexure first, then the number of checks that fail."""
    checks = list(_checks(rules, member, layout, with_shear=True))
    flexure = next(check for check in checks if check.name.endswith("flexure"))
    return max(flexure.utilisation, 1), sum(not check.passed for check in checks)
