"""A pile's part of the package: every case in a table, those that govern in full, and the checks."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import inf

from wallcalc.codes import Action
from wallcalc.engine.earth import minimum_pressure
from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry import design
from wallcalc.engine.geometry.section import Spaced
from wallcalc.engine.loaded_wall import LoadedWall, geometry
from wallcalc.engine.piles import checks, ground, pressures, quake, remarks, seepage, steel, toe, working
from wallcalc.engine.piles.balance import Balance
from wallcalc.engine.piles.cases import is_factored, top_action
from wallcalc.engine.piles.embedment import SLIDES, Outcome
from wallcalc.engine.stability import tables
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.pile import Fields
from wallcalc.sheet.numbers import exact
from wallcalc.sheet.sheet import Column, Row, Sheet, Step
from wallcalc.sheet.term import ONE, ZERO, Term, constant

EFFECTS: dict[str, tuple[str, Q, Callable[[Balance], float | None]]] = {
    "max_moment": ("`M_max`", Q.MOMENT, lambda found: found.moment),
    "max_shear": ("`V_max`", Q.FORCE, lambda found: found.shear),
    "anchor_force": ("`T`", Q.FORCE, lambda found: found.anchor_force),
}
OF_ONE_PILE = {
    "max_moment": ("M_p", Q.POINT_MOMENT, "Greatest moment"),
    "max_shear": ("V_p", Q.POINT_FORCE, "Greatest shear"),
    "anchor_force": ("T_p", Q.POINT_FORCE, "Anchor force, horizontal"),
}


def assess(sheet: Sheet, loaded: LoadedWall, outcomes: Sequence[Outcome]) -> Findings:
    wall = loaded.site.wall
    deepest = max(outcomes, key=lambda each: (each.by_rule, each.tip))
    weakest = max(outcomes, key=lambda each: (each.tip, each.by_rule))
    results = {each.case: _results(wall, each) for each in outcomes}
    balanced = all(each.balance for each in outcomes)
    worst = {name: max(outcomes, key=lambda each: results[each.case][name] or 0) for name in results[deepest.case]}
    governing = {
        deepest.case,
        weakest.case,
        *(worst[name].case for name in EFFECTS if balanced and results[deepest.case][name]),
    }
    _combinations(sheet, loaded, outcomes)
    if outcomes[1:]:
        _cases(sheet, wall, [(each, results[each.case], each.case in governing) for each in outcomes])

    shown: dict[str, float] = {}
    worked, tip = {}, None
    for each in (each for each in outcomes if each.case in governing):
        title = "Pressures and balance"
        sheet.heading(f"{title}: {each.case.name}" if outcomes[1:] else title)
        if each.reason == SLIDES:
            sheet.note("Ever longer wedges behind the pile thrust ever harder, so there are no pressures to balance.")
            continue
        _prepare(sheet, loaded, each, shown)
        if each.balance is None:
            working.unbalanced(sheet, wall, each)
            continue
        worked[each.case] = working.at_balance(sheet, wall, each.balance)
        if each is weakest and each.tip > each.by_rule:
            failing = max(each.by_rule, 0 if loaded.designed else wall.value("height"))
            tip = toe.equilibrium(sheet, wall, each.profile, each.tip if each.tip < inf else failing, each.tip < inf)

    sheet.heading("Checks")
    made = [checks.embedment(sheet, loaded, deepest, worked.get(deepest.case), tip is not None)]
    if tip is not None:
        made.append(checks.toe(sheet, loaded, weakest, tip))
    values = {name: results[each.case][name] if balanced else None for name, each in worst.items()}
    values["required_embedment"] = made[0].demand
    cases = {name: (worst[name] if balanced else deepest).case.name for name in EFFECTS}
    forces = _for_design(sheet, loaded.section.spaced, values)
    values |= {name: force.value if force else None for name, force in forces.items()}
    moment, shear = (steel.Effect(cases[name], forces[name]) for name in ("max_moment", "max_shear"))
    strength = steel.check(sheet, wall, loaded.basis, moment, shear, each_pile=loaded.section.spaced is not None)
    found = Findings(
        tuple(made),
        tuple(remarks.omissions(wall, outcomes)),
        tuple(remarks.assumptions(wall, outcomes)),
        tuple(remarks.warnings(wall, outcomes)),
        {wall.type: values},
        checks.static(wall, outcomes, deepest),
    )
    return replace(found + strength, omissions=strength.omissions + found.omissions)


def _for_design(sheet: Sheet, spaced: Spaced | None, values: Mapping[str, float | None]) -> dict[str, Term | None]:
    """The greatest forces: per unit run, or in one of a row of separate piles."""
    found = {
        name: None if (value := values[name]) is None else Term(value, symbol.strip("`"), quantity)
        for name, (symbol, quantity, _) in EFFECTS.items()
    }
    if spaced and any(found.values()):
        sheet.heading("Forces in one pile", 2)
        for name, (symbol, quantity, words) in OF_ONE_PILE.items():
            if force := found[name]:
                found[name] = sheet.step(symbol, force * spaced.spacing, quantity, words)
    return found


def _results(wall: Wall, outcome: Outcome) -> dict[str, float | None]:
    found, retained = outcome.balance, wall.exposed_height
    return {
        "balance_embedment": found.depth - retained if found else None,
        "required_embedment": outcome.by_rule - retained if found else None,
        **{name: effect(found) if found else None for name, (_, _, effect) in EFFECTS.items()},
    }


def _combinations(sheet: Sheet, loaded: LoadedWall, outcomes: Sequence[Outcome]) -> None:
    wall, basis = loaded.site.wall, loaded.basis
    used = list({each.case.combination.name: each.case.combination for each in outcomes}.values())
    factored = used[1:] or is_factored(wall, used[0])
    if outcomes[1:] or factored or tables.overridden(basis):
        sheet.heading("Load cases")
    if tables.overridden(basis):
        tables.overrides(sheet, basis)
    if factored:
        present = {
            Action.EARTH: True,
            Action.WATER: wall.water_depth is not None or wall.front_water_depth is not None or wall.crack_water,
            Action.PERMANENT: wall.dead_surcharge,
            Action.VARIABLE: wall.surcharge or wall.own(Fields).lateral_surcharge,
            top_action(wall): wall.top_horizontal or wall.top_moment,
            Action.WIND: wall.wind_pressure,
            Action.IMPACT: wall.barrier_load,
            Action.SEISMIC: wall.is_shaken,
        }
        actions = [*(action for action, there in present.items() if there), *(e.action for e in loaded.site.loads)]
        tables.combinations(sheet, basis, used, actions)


def _cases(sheet: Sheet, wall: Wall, rows: Sequence[tuple[Outcome, dict[str, float | None], bool]]) -> None:
    headings = {"balance_embedment": ("`D_0`", Q.LENGTH), "required_embedment": ("`D_req`", Q.LENGTH)}
    headings |= {name: effect[:2] for name, effect in EFFECTS.items()}
    if wall.anchor_depth is None:
        del headings["anchor_force"]
    columns = [Column("Load case", width=3), Column("Passive pressure"), *(Column(*e) for e in headings.values())]
    cells = []
    for outcome, values, governs in rows:
        limit = outcome.case.limit
        factor = f"{'×' if limit.form == 'multiplier' else '÷'} {exact(limit.factor.value)}"
        name = "▸\u00a0" * governs + outcome.case.name + ("" if outcome.balance else ": no balance")
        cells.append(Row([name, factor, *(None if (v := values[key]) is None else Term(v) for key in headings)]))
    sheet.table("Every load case: a variable load never helps. ▸ governs, and is worked in full", columns, cells)


def _prepare(sheet: Sheet, loaded: LoadedWall, outcome: Outcome, shown: dict[str, float]) -> None:
    """The case's strengths and coefficients, and its earthquake. A symbol that keeps its value prints once."""
    wall, case, work = loaded.site.wall, outcome.case, sheet.aside()
    retained = wall.exposed_height
    depth = min(outcome.by_rule if outcome.balance else 0, outcome.still.end)
    depth = max(depth, outcome.tip if outcome.tip < inf else wall.value("height"), outcome.still.ground)
    trial = ground.driven_to(wall, depth - retained)
    site, plane = ground.in_case(work, trial, case)
    ground.laws(work, site, plane, shaken=bool(case.combination.quake))
    if spaced := loaded.section.spaced:
        ground.widths(work, site, spaced)
    if overdig := case.combination.overdig:
        dug = Sheet()
        design.dug(dug, loaded.site if wall.embedment else geometry(Sheet(), trial)[0], *overdig)
        work.items += dug.items[:1]
    if (factor := case.limit.factor).term is not ONE:
        work.step(factor.symbol, constant(factor.value), Q.NUMBER, "Factor on passive pressure")
    if not shown:
        work.note(remarks.symbols(wall, loaded.section.spaced is not None))
    pressures.on_pile(work, loaded.site, case)
    if case.minimum:
        work.note(minimum_pressure.rule(wall, "/cos `α`" * (outcome.still.factors.lean is not ZERO), "p_a"))
    if case.front_water is not None:
        depth_of_water = remarks.length(wall, case.front_water)
        work.note(f"In this case the water in front stands {depth_of_water} below the top of the pile.")
    if case.seepage:
        front_water = wall.value("front_water_depth") if case.front_water is None else case.front_water
        seepage.gradient(work, wall, front_water, outcome.still.ground, outcome.shaken_to)
    if case.combination.quake:
        work.heading("Earthquake", 2)
        work.note(
            "In this part only, `H`, `D` and the levels are those of a pile that ends at the balance, within 0.1%."
        )
        quake.shaken(work, wall, case, outcome.still, outcome.shaken_to)
        work.heading("Balance", 2)
    for item in work.items:
        if isinstance(item, Step):
            if shown.get(item.symbol) == item.term.value:
                continue
            shown[item.symbol] = item.term.value
        sheet.items.append(item)
