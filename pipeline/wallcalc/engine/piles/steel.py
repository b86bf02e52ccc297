"""A steel pile's strength in bending and shear, on its elastic section."""

from typing import NamedTuple

from wallcalc.codes.basis import Basis
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.pile import Pile
from wallcalc.sheet.check import Check, Omission, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term

# From the section's own units to a moment, and to a force.
DIVISORS = {"si": (1000, 1000), "us": (12, 1)}
ADVICE = "Choose a stronger section."
NO_BALANCE = "without a balance, the pile's forces have no value"
ASSUMED = (
    "The steel section is elastic, and does not buckle. Its modulus must allow for corrosion, and for any interlocks "
    "that slip. The shares of the yield strength are not confirmed against the printed standards."
)


class Effect(NamedTuple):
    """The greatest moment or shear, and the load case that gives it. It has no size where a case has no balance."""

    case: str
    size: Term | None


def check(sheet: Sheet, wall: Wall, basis: Basis, moment: Effect, shear: Effect, each_pile: bool) -> Findings:
    """A given `moment_capacity` is a limit too. With `each_pile`, the effects and the section are those of one pile."""
    kind = wall.kind
    assert isinstance(kind, Pile)
    per_moment, per_force = DIVISORS[wall.units]
    limits = []
    if wall.given(kind.modulus) or (not each_pile and wall.given("moment_capacity")):
        sheet.heading("Bending", 2)
        if not each_pile and wall.given("moment_capacity"):
            limits.append((given(wall, "moment_capacity"), "Moment capacity, as given"))
        if wall.given(kind.modulus):
            share = basis.factors["steel_bending"]
            most = share.term * given(wall, "steel_strength") * given(wall, kind.modulus) / per_moment
            most = sheet.step("M_R", most, Q.POINT_MOMENT if each_pile else Q.MOMENT, "Resistance in bending")
            limits.append((most, share.clause))
    checks = [_held(sheet, "pile_moment", moment, *min(limits, key=lambda each: each[0].value))] if limits else []
    if wall.given(kind.shear_area):
        sheet.heading("Shear", 2)
        share = basis.factors["steel_shear"]
        most = share.term * given(wall, "steel_strength") * given(wall, kind.shear_area) / per_force
        most = sheet.step("V_R", most, Q.POINT_FORCE if each_pile else Q.FORCE, "Resistance in shear")
        checks.append(_held(sheet, "pile_shear", shear, most, share.clause))
    reasons = {"pile_moment": "no section is given", "pile_shear": "no shear area is given"}
    omissions = (Omission(name, why) for name, why in reasons.items() if all(each.name != name for each in checks))
    of_steel = wall.given(kind.modulus) or wall.given(kind.shear_area)
    return Findings(tuple(checks), tuple(omissions), (ASSUMED,) * of_steel)


def _held(sheet: Sheet, name: str, effect: Effect, most: Term, clause: str) -> Check:
    rule = "" if effect.size else f"`{most.symbol[0]}_max` ≤ `{most.symbol}`"
    collapse, advice = ("", ADVICE) if effect.size else (NO_BALANCE, "")
    return sheet.check(
        compare(
            name, effect.case, clause, effect.size, most, most.quantity, rule=rule, collapse=collapse, advice=advice
        )
    )
