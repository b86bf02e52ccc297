"""A concrete stem's span over its depth and, where that is too great to go by, its deflection."""

import numpy as np

from wallcalc.codes.concrete.rules import Rules, Serviceability, System, cracked_axis
from wallcalc.engine.concrete import section
from wallcalc.engine.concrete.demands import NEGLIGIBLE, Demands
from wallcalc.engine.concrete.member import Designed, Member
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Check, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term

LONG_TERM = Term(20, "n_L", exact=True)  # the modular ratio after creep
SAG = 250  # the span over the greatest deflection. A cantilever counts as half of a span
LONGEST = 10.0  # metres, past which the ratios do not hold
ADVICE = "A thicker stem, or more steel, would help."


def check(
    sheet: Sheet,
    rules: Rules,
    member: Member,
    designed: Designed,
    demands: Demands,
    span: Term,
    system: System,
    run: Term,
) -> list[Check]:
    """`member` is the face in tension at the foot of a cantilever, or in the span. `run` is the stem's taper."""
    if not isinstance(rules, Serviceability) or member.service is None or member.moment.value <= NEGLIGIBLE:
        return []
    strip, clause = rules.materials.strip, rules.CLAUSES.span_depth
    slab = section.slab_of(Sheet(), rules, member, designed.main)
    bending, _ = section.bending_of(Sheet(), rules, slab)
    ratio = sheet.step("λ", strip.size * span / slab.d, Q.NUMBER, "Span over effective depth")
    most = rules.span_depth(sheet, slab, section.share_used(slab, bending), system)
    most = sheet.step("λ_max", most, Q.NUMBER, "Its limit", rules.REFERENCE)
    if ratio.value <= most.value and span.value <= LONGEST / strip.pick(1, 0.3048):
        made = compare(
            "stem_span_depth", section.DETAILING, clause, ratio, most, Q.NUMBER, detail=True, called="to depth"
        )
        return [sheet.check(made)]
    sheet.note(
        "The stem is too slender to go by that limit, so its deflection is found. It is taken as cracked throughout, "
        "with `n_L` = 20 for creep, and the base does not turn."
    )
    axis = sheet.step("x_L", cracked_axis(strip.b, slab.d, slab.area, LONG_TERM), Q.SIZE, "Neutral axis, after creep")
    modulus = Term(strip.pick(200_000, 29_000_000), "E_s", Q.STRESS, True)
    shape = Term(_shape(demands, member, span.value, system, run.value))
    shape = sheet.step("k_δ", shape, Q.NUMBER, "For the shape of the moments, by integration")
    stiffness = modulus * slab.area * (slab.d - axis / 3) * (slab.d - axis)
    moved = shape * member.service * strip.moment * (strip.size * span) ** 2 / stiffness
    moved = sheet.step("δ", moved, Q.SIZE, "Deflection")
    most = sheet.step("δ_max", (2 if system == "cantilever" else 1) * strip.size * span / SAG, Q.SIZE, "Its limit")
    made = compare("stem_deflection", member.service_combination, clause, moved, most, Q.SIZE)
    return [sheet.check(made.advised(ADVICE))]


def _shape(demands: Demands, member: Member, span: float, system: System, run: float) -> float:
    """k in δ = k M L²/EI, at the top of a cantilever or the middle of a span: 1/5 under a triangle, 1/4 if uniform.

    A tapered stem is as stiff as the cube of its thickness.
    """
    assert member.service
    y = np.linspace(0, span, 201)
    y = (y[1:] + y[:-1]) / 2
    unit = span - y if system == "cantilever" else -np.minimum(y, span - y) / 2
    softer = (1 - run * y / (member.length.value * member.thickness.value)) ** -3
    moved = max(float(np.mean(np.interp(y, demands.stations, each.moment) * unit * softer)) for each in demands.service)
    return moved / (member.service.value * span)
