"""The joints of a stacked wall. What stands above each is a gravity wall of its own, on the course below."""

from dataclasses import dataclass, replace
from itertools import pairwise

from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry import upper_part
from wallcalc.engine.geometry.section import Joint
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.stability import assessment, governing
from wallcalc.engine.stability.checks import StabilityCase
from wallcalc.engine.stability.footing import FootingLoadCases, from_wall
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.wall_fields import TOLERANCE
from wallcalc.sheet.check import Check, Omission
from wallcalc.sheet.numbers import rounded
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import Term
from wallcalc.walls.stacked.fields import IN_SHORT, Course, Fields, laid, overhang, placed

NAMES = {
    "bearing": "joint_stress",
    **{name: f"joint_{name}" for name in ("flotation", "sliding", "overturning", "eccentricity")},
}
ADVICE = {
    "joint_sliding": "More weight above the joint, or more grip in it, would help.",
    "joint_stress": "Wider courses would help.",
}
ASSUMED = (
    "The courses are laid dry, and no tie between them counts. What stands above each joint is held to the same limits "
    "as the whole wall, with no help from soil in front."
)


@dataclass(frozen=True)
class Tried:
    """One joint, counted from the lowest, with its worst check of each name."""

    number: int
    level: float
    part: Wall
    joint: Joint
    footing: FootingLoadCases
    worst: dict[str, Check]


def check(sheet: Sheet, whole: FootingLoadCases) -> Findings:
    wall = whole.body.site.wall
    if not (joints := [_tried(wall, number) for number in range(1, len(laid(wall)))]):
        return Findings(values={"joints": []})
    sheet.heading("Joints")
    names = list(governing.worst(made for each in joints for made in each.worst.values()))
    governs = {
        name: max(joints, key=lambda each: each.worst[name].utilisation if name in each.worst else -1) for name in names
    }
    _tabulate(sheet, joints, governs)
    checks = []
    for each in joints:
        if wanted := [name for name in names if governs[name] is each]:
            checks += _work(sheet, each, wanted)
    stress = Omission("joint_stress", "no allowable stress is given for the joints")
    omissions = (stress,) * (wall.own(Fields).joint_stress is None)
    checks.sort(key=lambda made: [NAMES[name] for name in names].index(made.name))
    return Findings(tuple(checks), omissions, (ASSUMED,), values={"joints": list(map(_values, joints))})


def _tried(wall: Wall, number: int) -> Tried:
    courses, own = laid(wall), wall.own(Fields)
    below, (first, *rest) = courses[number - 1], courses[number:]
    level = placed(wall, courses[0].width, first.back, first.foot)[1]
    upper = [Course(width=first.width, height=first.height)]
    upper += [
        Course(width=b.width, height=b.height, setback=round(b.front - a.front, 9)) for a, b in pairwise((first, *rest))
    ]
    part = upper_part.above(
        wall,
        level,
        **dict.fromkeys((*IN_SHORT, "base_friction_angle", "foundation", "ultimate_bearing", "passive_pressure")),
        courses=tuple(upper),
        base_width=first.width,
        base_friction=own.joint_friction,
        base_adhesion=0.0,
        allowable_bearing=own.joint_stress,
        toe_slope=0.0,
    )
    leans = overhang(wall, courses[number:])
    if part.theory == "rankine" and leans > TOLERANCE:
        part = part.model_copy(update={"method": "coulomb", "wall_friction": 0.0})
    elif -leans > part.value("height") + TOLERANCE:  # the thrust is then on soil, and not on the wall
        part = part.model_copy(update={"wall_friction": 0.0})
    contact = Term(round(min(first.back, below.back) - first.front, 9), "b_j", Q.LENGTH, exact=True)
    most = given(wall, "joint_shear_limit") if own.joint_shear_limit else None
    joint = Joint(contact, or_zero(wall, "joint_interlock"), most)
    footing = from_wall(Sheet(), part, joint)
    outcomes = governing.try_all(footing)
    worst = governing.worst(made for each in outcomes.values() for made in each.values())
    return Tried(number, level, part, joint, footing, worst)


def _tabulate(sheet: Sheet, joints: list[Tried], governs: dict[str, Tried]) -> None:
    columns = [Column("Joint", width=0.6), Column("Level `y`", Q.LENGTH), Column("Contact `b_j`", Q.LENGTH)]
    columns += [Column("Normal", Q.FORCE), Column("Shear", Q.FORCE), Column("`e`", Q.LENGTH)]
    columns += [Column(NAMES[name].removeprefix("joint_").capitalize(), right=True) for name in governs]
    rows = []
    for each in reversed(joints):
        plain = each.footing.result(each.footing.unfactored)
        forces = plain.totals.vertical, plain.totals.horizontal, plain.base.eccentricity
        used = [
            "▸\u00a0" * (worst is each) + each.worst[name].shown if name in each.worst else "–"
            for name, worst in governs.items()
        ]
        rows.append(Row([str(each.number), Term(each.level), each.joint.contact, *forces, *used]))
    caption = "Every joint: its unfactored forces, and each check's utilisation in its worst case. ▸ is worked in full"
    sheet.table(caption, columns, rows)


def _work(sheet: Sheet, tried: Tried, names: list[str]) -> list[Check]:
    number, part = tried.number, tried.part
    sheet.heading(f"The wall above joint {number}", 2)
    sheet.note(
        f"Here the courses are counted from the joint, `H` = {rounded(part.value('height'))}, and `μ` is `μ_j`. Levels "
        "and arms are measured as for the whole wall, but from the foot of this part."
    )
    footing = from_wall(sheet, part, tried.joint)
    outcomes, checks = governing.try_all(footing), []
    for make, case in governing.cases_of(outcomes).items():
        if outcomes[case][make].name not in names:
            continue
        worked, name = footing.show(sheet, case), NAMES[outcomes[case][make].name]
        sheet.heading(
            f"{name.removeprefix('joint_').capitalize()} at joint {number}" + f", {case.mention}" * (len(outcomes) > 1),
            2,
        )
        made = make(sheet, StabilityCase(footing.basis, footing.printed, worked))
        assert made
        where = f"Joint {number}" + f", {case.mention}" * bool(case.mark)
        made = replace(made, name=name, combination=where, clause=made.clause.replace("bearing", "stress"))
        checks.append(sheet.check(made.advised(ADVICE.get(name, "Wider courses above the joint would help."))))
    return checks


def _values(tried: Tried) -> dict[str, float | None]:
    found = assessment.values(tried.footing)
    names = ("vertical_force", "fs_sliding", "fs_overturning", "eccentricity")
    return {"level": tried.level, **{name: found[name] for name in names}}
