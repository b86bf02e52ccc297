"""What water that stands higher behind a pile may do to the ground in front: boiling, piping and heave."""

from collections.abc import Sequence
from itertools import pairwise

from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry import design
from wallcalc.engine.geometry.site import Band, Site, above
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Check, compare
from wallcalc.sheet.numbers import rounded
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import PI, ZERO, Term, constant, total

FACTOR = 1.5  # 1.35 on the seepage force over 0.9 on the submerged weight
CASE = "Water as given"
CLAUSE = "EN 1997-1 2.4.7.5, as one factor"
PIPING = 3  # customary, on the gradient where the water comes out
UPLIFT = 0.9  # on the weight of a clay that water lifts, by EN 1997-1 Table A.15
LEAKS = "lagging holds back no water, which washes the soil out under it"
ADVICE = "Lowering the water behind would help. The check does not apply if the input says that the tip is sealed."
ASSUMED = (
    "Boiling is the heave of a soil that water flows up through. For that, half the difference in head is lost on "
    "the way up from the tip, as in uniform soil. A narrow excavation or a tight layer in front loses more there."
)


def exit_gradient(head: Term, depth: Term) -> Term:
    """i = Δh/(π D), beside a single sheet of embedment D in deep, uniform soil."""
    return head / (PI * depth)


def check(sheet: Sheet, loaded: LoadedWall) -> Findings:
    """Nothing where the water behind is no higher, or the tip is sealed."""
    work = sheet.aside()
    site = design.ignoring(work, loaded.site)
    if not site.wall.seepage or site.water is None or not above(loaded.site.embedment, ZERO):
        return Findings()
    if overdig := next((each.overdig for each in loaded.basis.combinations if each.overdig), None):
        site = design.dug(work, site, *overdig)
    assert site.water is not None
    front = site.embedment if site.front_water is None else site.front_water
    front = front if above(front, ZERO) else ZERO
    bands = site.bands(site.embedment, ZERO, front)
    if not above(site.water, front) or not bands:
        return Findings()
    if loaded.section.spaced:
        return _behind_lagging(sheet, loaded.site, front)
    clays, is_open = _clays(site), bands[-1].soil.layer.phi != 0
    if not (is_open or clays):
        return Findings()
    sheet.heading("Boiling, piping and heave in front", 2)
    sheet.include(work)
    checks = []
    if is_open:
        head = sheet.step("Δh", site.water - front, Q.LENGTH, "Difference in head")
        checks += [_boiling(sheet, site, bands, head), *_piping(sheet, bands, head, site.gamma_w)]
    if clays:
        worst = max(clays, key=lambda foot: _heave(Sheet(), site, front, foot).utilisation)
        checks.append(_heave(sheet, site, front, worst))
    return Findings(tuple(checks), assumptions=(ASSUMED,) * is_open)


def _boiling(sheet: Sheet, site: Site, bands: Sequence[Band], head: Term) -> Check:
    lift = sheet.step("Δu", site.gamma_w * head / 2, Q.PRESSURE, "Excess water pressure at the tip")
    stress = total(band.effective * (band.top - band.bottom) for band in bands)
    stress = sheet.step("σ′_t", stress, Q.PRESSURE, "Effective stress there, in front")
    most = sheet.step("Δu_max", stress / constant(FACTOR), Q.PRESSURE, "Greatest excess allowed")
    return sheet.check(compare("boiling", CASE, CLAUSE, lift, most, Q.PRESSURE, advice=ADVICE))


def _piping(sheet: Sheet, bands: Sequence[Band], head: Term, gamma_w: Term) -> list[Check]:
    """Grains wash out only where the water comes up through the surface."""
    if not (top := bands[0]).wet:
        sheet.note("The water in front is below the ground, so none comes out to carry soil away by piping.")
        return []
    gradient = sheet.step("i_e", exit_gradient(head, top.top), Q.NUMBER, "Gradient where the water comes out")
    most = sheet.step("i_max", top.effective / (PIPING * gamma_w), Q.NUMBER, "A third of the critical gradient")
    return [sheet.check(compare("piping", CASE, "Customary", gradient, most, Q.NUMBER, advice=ADVICE))]


def _clays(site: Site) -> list[Term]:
    """The foot of each cohesive layer under the ground in front that lies on soil with no cohesion."""
    feet = [upper.bottom for upper, lower in pairwise(site.soils) if upper.layer.c and not lower.layer.c]
    if (
        (below := site.foundation)
        and not (below.layer.c or below.cu)
        and site.bands(site.embedment, ZERO, None)[-1].soil.layer.c
    ):
        feet.append(ZERO)
    return [foot for foot in feet if foot is not None and above(site.embedment, foot)]


def _heave(sheet: Sheet, site: Site, front: Term, foot: Term) -> Check:
    """A clay lets no water through, so the whole head from behind may stand under it."""
    assert site.water is not None
    sheet.note(f"Water may lift the clay in front, whose foot is at `y` = {rounded(foot.value)}, with its whole head.")
    head, name = site.water - foot, "Water pressure under the clay"
    if above(front, site.embedment):
        head, name = head - (front - site.embedment), name + ", less that on it"
    lift = sheet.step("u_c", site.gamma_w * head, Q.PRESSURE, name)
    weight = total(band.bulk * (band.top - band.bottom) for band in site.bands(site.embedment, foot, front))
    most = sheet.step("u_max", UPLIFT * weight, Q.PRESSURE, "Weight that holds it down")
    return sheet.check(compare("hydraulic_heave", CASE, "EN 1997-1 2.4.7.4", lift, most, Q.PRESSURE, advice=ADVICE))


def _behind_lagging(sheet: Sheet, site: Site, front: Term) -> Findings:
    """Separate piles cut off nothing, so water above the ground in front has no path to lose its head along."""
    assert site.water is not None
    checks = []
    if clays := _clays(site):
        sheet.heading("Heave in front", 2)
        checks.append(
            _heave(sheet, site, front, max(clays, key=lambda foot: _heave(Sheet(), site, front, foot).utilisation))
        )
    if above(site.water, site.embedment):
        sheet.heading("Piping", 2)
        advice = (
            "Lower the water below the ground in front, or use sheet piles. If the wall is sealed, say so (seepage)."
        )
        leak = compare("piping", CASE, "Customary", None, ZERO, Q.LENGTH, rule="no head on the lagging", collapse=LEAKS)
        checks.append(sheet.check(leak.advised(advice)))
    return Findings(tuple(checks))
