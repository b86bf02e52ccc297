"""The wall on its base with the props among its forces, then the reinforcement of both faces, then the props."""

from collections.abc import Iterator

from wallcalc.codes import Action
from wallcalc.engine import wall_on_base
from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry.section import Props
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.stability.cases import FootingCase
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import Omission
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import Term

NEGLIGIBLE = 1e-6


def calculate(sheet: Sheet, wall: Wall) -> tuple[LoadedWall, Findings]:
    return wall_on_base.calculate(sheet, wall, strength, prop_forces)


def strength(sheet: Sheet, footing: FootingLoadCases) -> Findings:
    from wallcalc.engine.stem_wall.reinforcement import reinforce  # slow to import, and many walls give no strengths

    return reinforce(sheet, footing)


def prop_forces(sheet: Sheet, footing: FootingLoadCases) -> Findings:
    """The forces that the floors must be designed for."""
    props = footing.body.section.props
    assert props
    forces = {case: _reactions(footing, case) for case in footing.cases if not case.staged and not case.toe_soil}
    sheet.heading("Forces in the props")
    columns = [Column("", width=0.35), Column("Load case", width=4), Column("Prop `T`", Q.FORCE)]
    columns += [Column("Slab `R`", Q.FORCE)] * props.slab
    rows = [Row([case.mark, case.name, *map(Term, found)]) for case, found in forces.items()]
    sheet.table("The force in each prop, with the factors of its case. Compression is positive", columns, rows)
    service = [found for case, found in forces.items() if case.combination.is_service]
    design = [found for case, found in forces.items() if case.combination.structural]
    values = {
        name + suffix: max((found[index] for found in group if found[index:]), default=None)
        for suffix, group in (("", service), ("_design", design))
        for index, name in enumerate(("top", "base"))
    }
    pulls = any(force < -NEGLIGIBLE for found in forces.values() for force in found)
    return Findings(
        omissions=tuple(_omissions(props)),
        assumptions=tuple(_assumptions(footing.body.site.wall, props)),
        warnings=("In some load case a prop is in tension, so it must be tied to the wall.",) * pulls,
        values={"props": values},
    )


def _reactions(footing: FootingLoadCases, case: FootingCase) -> list[float]:
    return [-load.force.size.value for load in footing.result(case).loads if load.force.action is Action.PROP]


def _omissions(props: Props) -> Iterator[Omission]:
    yield Omission("props", "the floors or struts, and their ties to the wall, must carry the forces given here")
    if not props.staged:
        yield Omission("construction_stage", "no fill may be placed until the prop is in and can take its force")


def _assumptions(wall: Wall, props: Props) -> Iterator[str]:
    yield "The prop is rigid, and carries no vertical load. With it in place the wall cannot overturn."
    if props.fixed:
        yield (
            "The foot of the stem is fully fixed, and its moment enters the base pressure. On soft ground the base "
            "turns, and the span and the prop then take more: check the wall as pinned too."
        )
    else:
        yield "The foot of the stem is pinned, so it passes shear to the base but no moment."
    if props.slab:
        yield "The slab takes all the shear at the base, at the middle of its thickness, so the wall cannot slide."
    if props.staged:
        yield (
            "Before the prop is in, the wall is a cantilever with a fixed foot and no slab. It then has its fill, "
            "surcharge and wind, but no load on top, no earthquake and no impact."
        )
    if wall.state == "active":
        yield "The soil is taken as active, as the input asks. A propped wall seldom moves enough for that."
