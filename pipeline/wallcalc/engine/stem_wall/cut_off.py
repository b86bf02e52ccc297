"""Where every second bar of a cantilevered concrete stem may stop."""

from dataclasses import replace
from math import ceil

from wallcalc.codes.concrete.rules import Rules
from wallcalc.engine.concrete import section
from wallcalc.engine.concrete.demands import NEGLIGIBLE, Demands
from wallcalc.engine.concrete.member import Designed, Member
from wallcalc.model import Quantity as Q
from wallcalc.model import unit
from wallcalc.model.bars import Bars, bars
from wallcalc.sheet.numbers import exact
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, Term

SPARE_SHEAR = 1.5  # bars may stop in a zone of tension where the shear is at most two thirds of the resistance
WORTHWHILE = 0.8  # of the stem's height: bars that must pass this run to the top
STEP = {"si": 0.05, "us": 0.25}


def find(sheet: Sheet, rules: Rules, member: Member, designed: Designed, demands: Demands, run: Term) -> float | None:
    """The height above the base at which they may end, or None where they all run to the top.

    The bars that are left must do alone from some height up. Those that stop go on past it by the effective depth and
    their anchorage length, which is at least what each code asks.
    """
    strip, main = rules.materials.strip, designed.main
    half, height = bars(strip.units, main.diameter, 2 * main.spacing), member.length
    moments, shears = (effect(1, demands.loadings).max(axis=0) for effect in (demands.moments, demands.shears))
    service = demands.moments(1, demands.service).max(axis=0) if member.service else 0 * moments

    def at(station: int, on: Sheet) -> Member:
        level = on.step("y_c", Term(float(demands.stations[station])), Q.LENGTH, "Height, by search")
        return replace(
            member,
            thickness=on.name("t", member.thickness - run * level / height, Q.LENGTH, "Thickness there"),
            moment=on.step(member.moment.symbol, Term(float(moments[station])), Q.MOMENT, "Moment there"),
            shear=on.step(member.shear.symbol, Term(float(shears[station])), Q.FORCE, "Shear there"),
            service=Term(float(service[station]), "M_ser", Q.MOMENT) if service[station] > NEGLIGIBLE else None,
        )

    first = len(demands.stations)
    while first and _enough(Sheet(), rules, at(first - 1, Sheet()), half):
        first -= 1
    work = sheet.aside()
    if first < len(demands.stations):
        work.note("Every second bar may stop, since half the steel is enough from this height up:")
        there = at(first, work)
        _enough(work, rules, there, half)
        slab = section.slab_of(Sheet(), rules, there, main)
        beyond = work.step(
            "l_d,y", Term(rules.anchorage(Sheet(), slab, ONE).straight.value), Q.SIZE, "Anchorage at yield"
        )
        level = Term(float(demands.stations[first]), "y_c", Q.LENGTH)
        end = work.step("y_cut", level + (slab.d + beyond) / strip.size, Q.LENGTH, "Where they may end")
        if end.value <= WORTHWHILE * height.value:
            found = round(ceil(end.value / STEP[strip.units]) * STEP[strip.units], 2)
            work.note(
                "There the moment is within the resistance, and the shear within two thirds of it. The least steel, "
                f"the spacing and any limit on cracks are met. Every second bar may end {exact(found)} "
                f"{unit(Q.LENGTH, strip.units)} above the base. The sketch and the quantities run them all to the top."
            )
            sheet.include(work)
            return found
    sheet.note("No bars are cut off: half of them would be too few or too far apart over most of the height.")
    return None


def _enough(sheet: Sheet, rules: Rules, member: Member, half: Bars) -> bool:
    slab = section.slab_of(sheet, rules, member, half)
    if half.spacing > min(3 * slab.h.value, rules.distribution(slab).spacing) + 1e-9:
        return False
    bending, _ = section.bending_of(sheet, rules, slab)
    return (
        member.moment.value <= bending.resistance.value
        and SPARE_SHEAR * section.shear(sheet, rules, member, slab, bending).utilisation <= 1
        and section.steel(Sheet(), rules, member, slab, bending).passed
        and all(check.passed for check in section.crack(Sheet(), rules, member, slab))
    )
