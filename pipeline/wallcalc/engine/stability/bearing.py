"""The pressure under the base, held against each limit that the wall has: allowable, ultimate, or a soil's own."""

from dataclasses import replace

from wallcalc.codes import Limit
from wallcalc.codes import references as ref
from wallcalc.codes.bearing import base_inclination
from wallcalc.engine.earth import soils_report
from wallcalc.engine.geometry import beneath
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.inputs import given, subscripted
from wallcalc.engine.stability import bearing_capacity
from wallcalc.engine.stability.base_pressure import effective_width
from wallcalc.engine.stability.checks import StabilityCase, factor_of_safety, required_safety
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, least


def allowable(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """Bearing against an allowable pressure that the input gives."""
    wall, limit = trial.worked.site.wall, trial.worked.case.combination.allowable
    if not limit or wall.allowable_bearing is None:
        return None
    joint = trial.solver.body.section.joint
    pressure = _in_joint(sheet, trial.worked, joint.contact) if joint else _pressure(sheet, trial.worked)
    return _check_pressure(sheet, trial, pressure, given(wall, "allowable_bearing"), limit)


def ultimate(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """Bearing against an ultimate pressure that the input gives."""
    wall, limit = trial.worked.site.wall, trial.worked.case.combination.bearing
    if not limit or wall.ultimate_bearing is None:
        return None
    if trial.basis.code.bearing == "aashto" and wall.bearing_pressure == "peak":
        sheet.note(
            "The peak pressure is compared, as AASHTO 11.6.3.2 asks on rock. On soil it allows the lower, uniform "
            "pressure on the effective width, which the input may ask for instead."
        )
    resistance = given(wall, "ultimate_bearing")
    if strengths := trial.worked.case.combination.strengths:
        sheet.note(
            "This combination factors the soil's strength, but the strength behind the given ultimate bearing pressure "
            "is not known. So that pressure is divided by the greatest of the factors on strength."
        )
        factor = max(strengths.tan_phi, strengths.c, strengths.cu, key=lambda each: each.value)
        resistance = sheet.name("q_ult,d", resistance / factor.term, Q.PRESSURE, "Design bearing resistance")
    return _check_pressure(sheet, trial, _pressure(sheet, trial.worked), resistance, limit)


def of_foundation(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """Bearing against the capacity that is calculated for the foundation soil."""
    limit = trial.worked.case.combination.bearing
    return _of_soil(sheet, trial, limit, None) if limit and trial.worked.site.foundation else None


def of_layers(sheet: Sheet, trial: StabilityCase) -> Check | None:
    """The worst of the layers beneath the base. Each is taken to go on down, however thin it is."""
    site, limit = trial.worked.site, trial.worked.case.combination.bearing
    if not limit or not (layers := beneath.deeper(site)):
        return None
    covered = site.foundation or site.wall.allowable_bearing or site.wall.ultimate_bearing
    if not covered and (first := beneath.founded_on(site)) and first not in layers:
        layers.insert(0, first)
    worst, others = layers[0], ""
    if layers[1:]:
        tried = [(soil, _of_soil(Sheet(), trial, limit, soil)) for soil in layers]
        worst = max(tried, key=lambda each: each[1].utilisation)[0]
        others = ", ".join(f"{check.shown} in {soil.name}" for soil, check in tried)
        others = f" It is the worst: the utilisation is {others}."
    sheet.note(f"This is {worst.name}, taken to go on down from its top.{others}")
    check = _of_soil(sheet, trial, limit, worst)
    if check.passed or trial.worked.base.collapse:
        return check
    return check.advised(f"The weak soil is {worst.name}. Replacing or improving it would help.")


def _of_soil(sheet: Sheet, trial: StabilityCase, limit: Limit, layer: Soil | None) -> Check:
    """The calculated capacity of a layer, or of the foundation soil if `layer` is None, in its worse state."""
    worked, method = trial.worked, trial.basis.code.bearing
    if (width := _effective_width(sheet, worked)) is None:
        return trial.check("bearing", limit.clause, None, ZERO, Q.PRESSURE, "a base pressure")
    totals = worked.totals
    forces, site = (totals.vertical, totals.horizontal, worked.water_uplift), worked.site
    if site.wall.kind.material == "soil":
        sheet.note("Under reinforced soil, FHWA leaves out both the inclination of the load and the embedment.")
        forces, site = (totals.vertical, ZERO, worked.water_uplift), replace(site, embedment=ZERO)
    layer = layer and soils_report.with_strength(sheet, worked.site, layer)
    soil = layer or worked.site.foundation
    assert soil
    local = bearing_capacity.allows_for_local_shear(worked.site, method, soil)
    found = bearing_capacity.ultimate(sheet, site, method, worked.width, width, *forces, layer, local)
    if soil.phi.value and not local:
        sheet.note("This is general shear. A loose soil needs local shear, which the input may ask for.")
    worst = min(found, key=lambda each: each.ultimate.value / each.pressure.value)
    if found[1:]:
        sheet.note(f"The {worst.condition} state governs.")
    resistance = worst.ultimate
    if tilt := trial.solver.body.section.tilt:
        factor = sheet.step("b_α", base_inclination(tilt.angle, soil.phi), Q.NUMBER, "For the tilt of the base")
        resistance = sheet.step("q_ult,α", factor * resistance, Q.PRESSURE, "Capacity under it")
    check = _check_pressure(sheet, trial, worst.pressure, resistance, limit)
    return replace(check, collapse=worst.reason) if worst.reason else check


def _in_joint(sheet: Sheet, worked: LoadCaseResult, contact: Term) -> Term | None:
    """The uniform stress on as much of the contact as has the resultant at its middle."""
    x = worked.base.resultant
    if worked.base.collapse or x is None or x.value >= contact.value:
        return None
    width = sheet.step("B′", 2 * least(x, contact - x), Q.LENGTH, "Effective width", ref.BASE_PRESSURE)
    return sheet.step(subscripted("q", worked.case.mark), worked.base.vertical / width, Q.PRESSURE, "Uniform stress")


def _effective_width(sheet: Sheet, worked: LoadCaseResult) -> Term | None:
    if worked.base.collapse or (e := worked.base.eccentricity) is None:
        return None
    return sheet.step("B′", effective_width(worked.width, e), Q.LENGTH, "Effective width", ref.BASE_PRESSURE)


def _pressure(sheet: Sheet, worked: LoadCaseResult) -> Term | None:
    """The peak pressure, or the uniform pressure V/B′, whichever the input asks to compare with a given limit."""
    if worked.site.wall.bearing_pressure == "peak":
        return worked.base.peak
    width = _effective_width(sheet, worked)
    symbol = subscripted("q", worked.case.mark)
    return width and sheet.step(symbol, worked.base.vertical / width, Q.PRESSURE, "Uniform pressure")


def _check_pressure(sheet: Sheet, trial: StabilityCase, pressure: Term | None, resistance: Term, limit: Limit) -> Check:
    """The pressure ≤ what the limit allows of the resistance. A wall that topples or floats has no pressure."""
    safety = required_safety(limit)
    if safety.required is not None and pressure is not None:
        safety = factor_of_safety(sheet, "F_b", resistance, pressure, limit)
    most = sheet.name("q_lim", limit.allowed(resistance), Q.PRESSURE, "Greatest allowed", trial.basis.code.reference)
    rule = f"`{pressure.symbol if pressure else 'q'}` ≤ `{most.symbol}`"
    check = trial.check("bearing", limit.clause, pressure, most, Q.PRESSURE, rule, safety)
    if check.passed or pressure is None:
        return check
    sheet.step("Δq", pressure - most, Q.PRESSURE, "Excess")
    e = trial.worked.base.eccentricity
    end = "heel" if e and e.value < 0 else "toe"
    return check.advised(f"The pressure is greatest under the {end}. Better ground would help.")
