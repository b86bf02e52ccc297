"""The reinforced concrete of a stem on a footing: stem, toe, heel and key."""

from collections.abc import Iterator, Sequence
from typing import Any

from wallcalc.codes import masonry
from wallcalc.codes.concrete.rules import Rules, Serviceability
from wallcalc.engine.concrete import demands, force_tables, slab
from wallcalc.engine.concrete.stem_loads import stem_of
from wallcalc.engine.earth import locked_in
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.engine.stem_wall import axial, cover, quantities
from wallcalc.engine.stem_wall.members import Designer
from wallcalc.engine.stem_wall.placing import FACES, Layout
from wallcalc.engine.stem_wall.quantities import Reinforced
from wallcalc.engine.views import ForcesView
from wallcalc.model import Wall
from wallcalc.model.stem_wall import Fields, has_masonry
from wallcalc.sheet.check import Check, Omission
from wallcalc.sheet.sheet import Sheet

HEAVY = 0.6  # the utilisation in flexure below which chosen bars are wasteful


def reinforce(sheet: Sheet, footing: FootingLoadCases) -> Findings:
    """The wall must have both strengths, and the footing its structural cases."""
    body, code = footing.body, footing.basis.code
    wall, shared = body.site.wall, sheet.aside()
    rules = slab.materials(shared, wall, code.concrete, footing.basis.factors)
    cases = [footing.result(case) for case in footing.cases if case.combination.structural]
    layout = Layout(wall, body.section, rules.materials.strip.size, axial.lift(shared, rules, wall, cases))
    lasting = [case for case in footing.cases if case.combination.cracking]
    unfactored = lasting or [case for case in footing.cases if case.combination.is_service and not case.staged]
    spaced = any(getattr(wall, f"{name}_spacing") for name in FACES) or body.section.props or wall.own(Fields).lifts
    wanted = rules.IN_SERVICE == "always" or (rules.IN_SERVICE == "given spacing" and spaced)
    service = [footing.result(case) for case in unfactored if wanted]
    offset = slab.shear_offset(
        rules, "toe", given(wall, "base_thickness"), layout.cover_of("toe", 1), wall.own(Fields).toe_bar
    )
    members = list(demands.find(stem_of(footing.hidden), cases, service, offset.value))

    sheet.heading("Forces in the members")
    force_tables.every_case(sheet, members, wall.units)
    if fallen := [worked.case.mark for worked in cases if worked.base.collapse]:
        sheet.note(
            f"There is no base pressure in case {', '.join(fallen)}. The heel then carries its load with no support, "
            "and the toe takes the uplift and any net vertical force at its tip, with no relief from its own load."
        )
    view = ForcesView(body.section.outline, tuple(each.diagram() for each in members if each.name != "key"))
    sheet.figure("Shear and moment, the envelope of all cases. Moments are drawn on the side in tension", view)
    for member in members:
        force_tables.show_cases(sheet, footing, member.name, (member.moment(1), member.shear(1)))

    sheet.heading("Reinforced concrete")
    sheet.include(shared)
    designer = Designer(sheet, footing, rules, layout, offset)
    faces = [face for member in members for face in designer.design(member)]
    limits = axial.compression(sheet, rules, wall, cases)
    sheet.heading("Cover", 2)
    limits += cover.check(sheet, rules, layout, faces)
    sheet.heading("Bars and quantities", 2)
    amounts, schedule = quantities.take_off(sheet, layout, faces)
    left_out = rules.LEFT_OUT[0].lower() + rules.LEFT_OUT[1:].removesuffix(".")
    found = Findings(
        tuple(designer.checks),
        (Omission("other_concrete_checks", left_out), *_omissions(rules, wall)),
        tuple(_assumptions(wall, propped=body.section.props is not None)),
        (*_warnings(cases), *_heavy_for_shear(designer.checks, faces)),
        {"reinforcement": {**_values(faces), **amounts}, "bars": schedule},
    )
    return found + limits


def _values(faces: Sequence[Reinforced]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for face in faces:
        member, designed = face.member, face.designed
        found = {
            "face": FACES[member.name][face.side < 0],
            "moment": member.moment.value,
            "shear": member.shear.value,
            "bar": designed.main.diameter,
            "spacing": designed.main.spacing,
            "area": designed.main.area,
            "chosen": designed.chosen,
            "distribution_bar": designed.distribution.diameter,
            "distribution_spacing": designed.distribution.spacing,
        }
        found |= {"material": "masonry", "bar_depth": designed.depth} if face.in_masonry else {}
        found |= {"lap": designed.lap, "cut_off": face.cut_off} if member.lapped else {}
        key = face.title.lower().replace(" ", "_")
        if face.side > 0:
            values[key] = found
        else:
            values[key]["reversed"] = found
    return values


def _omissions(rules: Rules, wall: Wall) -> Iterator[Omission]:
    if has_masonry(wall):
        reason = "slenderness, deflection, and the least bars that a seismic design category asks"
        yield Omission("other_masonry_checks", reason)
    if wall.own(Fields).lifts and isinstance(rules, Serviceability):
        yield Omission("deflection", "the stem is in lifts")


def _assumptions(wall: Wall, propped: bool) -> Iterator[str]:
    spans = "spans from the top of the base to the prop" if propped else "is a cantilever from the top of the base"
    yield (
        f"The stem {spans}, with its shear taken there. Its axial compression, "
        "the vertical part of the thrust and the soil in front of it are left out."
    )
    yield "The joint at the foot of the stem is clean but not roughened, and its main bars hold it by shear friction."
    if wall.stem_state == "at_rest" and wall.state != "at_rest":
        yield "The stem is designed for soil at rest. Stability, the toe and the heel take the active pressure."
    yield from locked_in.assumptions(wall, "the stem")
    if has_masonry(wall):
        yield masonry.UNCONFIRMED
    if wall.value("toe_width") or wall.value("heel_width"):
        yield "Toe and heel are cantilevers from the faces of the stem, under the factored base pressure of each case."
    if wall.key_depth:
        yield demands.KEY_LOAD


def _warnings(cases: Sequence[LoadCaseResult]) -> Iterator[str]:
    if fallen := next((worked for worked in cases if worked.base.collapse), None):
        yield (
            f"Under the factored loads of {fallen.case.name}, {fallen.base.collapse}. "
            "The base is designed without a base pressure there."
        )


def _heavy_for_shear(checks: Sequence[Check], faces: Sequence[Reinforced]) -> Iterator[str]:
    used = {check.name: check.utilisation for check in checks}
    heavy = []
    for face in faces:
        if face.in_masonry or face.layout.number:
            continue
        name = face.member.name
        light = max(used[f"{name}_flexure"], used[f"{name}_steel"]) < HEAVY
        if face.side > 0 and face.designed.chosen and light and 0.9 < used[f"{name}_shear"] <= 1:
            heavy.append(name)
    if heavy:
        yield f"Shear needs far more steel than flexure does in the {' and '.join(heavy)}. Thicker concrete is usual."
