"""Timber lagging, as simple spans between the piles, by allowable stress."""

from wallcalc.engine.earth import minimum_pressure
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.load_cases import NO_MARGIN, UNFACTORED
from wallcalc.engine.piles import pressures, tables
from wallcalc.engine.piles.cases import PileCase
from wallcalc.engine.piles.profile import SLIVER
from wallcalc.engine.piles.references import ARCHING
from wallcalc.engine.piles.working import landmarks
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.soil_rules import top_of
from wallcalc.sheet.check import Omission, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, constant, least
from wallcalc.walls.soldier_pile.fields import Fields

ARCHED = 0.6  # of the soil's pressure. The rest arches across to the piles
MOST = {"si": 19.15, "us": 400}  # that unloaded soil puts on lagging, in kPa or psf
# From kPa and m with mm, or from psf and ft with inches, to MPa or psi: for bending, and for shear.
SCALES = {"si": (1000, 1), "us": (1, 12)}
SOIL = ("p_a", "p_m", "p_L", "p_q")
ADVICE = "Thicker timber, or closer piles, would help."
ASSUMED = (
    "The lagging spans simply between the centres of the piles. It is held to allowable stresses under the unfactored "
    "static pressure, whatever the code, and bends enough for the soil to arch, unless that is an undrained clay."
)


def bending_stress(pressure: Term, span: Term, thickness: Term) -> Term:
    """f_b = M/S, with M = p s²/8 and S = t²/6."""
    return 0.75 * pressure * span**2 / thickness**2


def shear_stress(pressure: Term, span: Term, thickness: Term) -> Term:
    """f_v = 1.5 V/t, with V = p s/2."""
    return 0.75 * pressure * span / thickness


def check(sheet: Sheet, wall: Wall) -> Findings:
    own = wall.own(Fields)
    strengths = {"lagging_bending": own.lagging_strength, "lagging_shear": own.lagging_shear_strength}
    omissions = [Omission(name, "the timber's strength is not given") for name, each in strengths.items() if not each]
    if len(omissions) == len(strengths):
        return Findings(omissions=tuple(omissions))
    sheet.heading("Lagging")
    board = _pressure(sheet, wall), given(wall, "pile_spacing"), given(wall, "lagging_thickness")
    (times, over), checks = SCALES[wall.units], []
    stresses = {
        "lagging_bending": ("f_b", times * bending_stress(*board), "lagging_strength"),
        "lagging_shear": ("f_v", shear_stress(*board) / over, "lagging_shear_strength"),
    }
    for name, (symbol, stress, field) in stresses.items():
        if strengths[name]:
            stress = sheet.step(symbol, stress, Q.STRESS, f"Stress in {name.removeprefix('lagging_')}")
            made = compare(name, UNFACTORED.name, "Allowable stress, as given", stress, given(wall, field), Q.STRESS)
            checks.append(sheet.check(made.advised(ADVICE)))
    omissions += [Omission("lagging_earthquake", "the lagging takes the static pressure only")] * wall.is_shaken
    return Findings(tuple(checks), tuple(omissions), (ASSUMED,))


def _pressure(sheet: Sheet, wall: Wall) -> Term:
    """The greatest on any board. Water does not arch."""
    case = PileCase(UNFACTORED, limit=NO_MARGIN, on_top=ZERO, minimum=minimum_pressure.applies(wall))
    whole = pressures.static(wall, case)
    profile = whole.cut((), whole.ground)
    tables.ordinates(sheet, "Unfactored pressures on the lagging", profile, landmarks(wall, profile))
    net, retained = profile.factors.net, wall.value("retained_height") - SLIVER
    soil, water = profile.summed({symbol: net[symbol] for symbol in SOIL}), profile.summed({"u": net["u"]})
    arches = all(layer.phi != 0 for n, layer in enumerate(wall.layers, 1) if top_of(wall, n) < retained)
    level = wall.slope <= 0 and not wall.ground
    unloaded = level and not (wall.surcharge or wall.dead_surcharge or wall.loads or wall.own(Fields).lateral_surcharge)

    def on_board(of_soil: float, of_water: float) -> Term:
        pressure = ARCHED * Term(of_soil) if arches else Term(of_soil)
        if arches and unloaded and pressure.value > MOST[wall.units]:
            pressure = least(pressure, constant(MOST[wall.units]))
        return pressure + (Term(of_water) if of_water else ZERO)

    worst = max(map(on_board, soil.ravel().tolist(), water.ravel().tolist()), key=lambda pressure: pressure.value)
    return sheet.step("p_l", worst, Q.PRESSURE, "On the worst board, with any water", ARCHING)
