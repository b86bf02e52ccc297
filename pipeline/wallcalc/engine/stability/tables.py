"""The tables that set out a code's factors, and every load case with its outcome."""

from collections.abc import Iterable, Mapping, Sequence

from wallcalc.codes import Action, Basis, Combination, Factor, Limit
from wallcalc.codes.code import NEVER, Pair
from wallcalc.engine.stability.cases import Arrangement
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.soil_rules import describes_ground
from wallcalc.sheet import numbers
from wallcalc.sheet.check import Check, title_of
from wallcalc.sheet.sheet import Column, Row, Sheet

HEADINGS = {
    Action.WALL: "Wall",
    Action.SOIL: "Soil",
    Action.EARTH: "Earth pressure",
    Action.WATER: "Water",
    Action.PERMANENT: "Permanent on ground",
    Action.VARIABLE: "Variable on ground",
    Action.TOP_PERMANENT: "Permanent on top",
    Action.TOP_VARIABLE: "Variable on top",
    Action.WIND: "Wind",
    Action.IMPACT: "Impact",
    Action.SEISMIC: "Seismic",
}
LIMITS = {
    "sliding": ("Sliding", "R"),
    "passive": ("Its passive part", "P_p"),
    "overturning": ("Overturning", "M_R"),
    "eccentricity": ("Eccentricity", "B"),
    "bearing": ("Bearing", "q_ult"),
    "allowable": ("Allowable bearing", "q_all"),
}
SHORT = {"flotation": "Float.", "sliding": "Slide", "overturning": "Overt.", "eccentricity": "Ecc.", "bearing": "Bear."}


def combinations(sheet: Sheet, basis: Basis, used: Sequence[Combination], actions: Iterable[Action]) -> None:
    present = [action for action in HEADINGS if action in set(actions)]
    columns = [Column("Combination", width=1.35), *(Column(HEADINGS[action]) for action in present)]
    weakened = any(each.strengths for each in used)
    columns += [Column("Divisors of tan `φ`, `c`, `c_u`", width=1.4)] * weakened + [Column("Clause", width=2.0)]
    rows = []
    for each in used:
        cells = [_pair(each, action) for action in present]
        if weakened:
            divisors = (each.strengths.tan_phi, each.strengths.c, each.strengths.cu) if each.strengths else ()
            cells.append(", ".join(map(_value, divisors)) or "1")
        rows.append(Row([each.name, *cells, each.clause]))
    caption = "Load factors. Of two, the first is on what pushes or lifts, and the second on what weighs down"
    sheet.table(caption + (". * Set by the project" if overridden(basis) else ""), columns, rows, basis.code.reference)


def limits(sheet: Sheet, used: Sequence[Combination], wall: Wall) -> None:
    has = {"passive": wall.passive_fraction, "bearing": wall.ultimate_bearing or describes_ground(wall)}
    has["allowable"] = bool(wall.allowable_bearing)
    names = [name for name in LIMITS if has.get(name, True) and any(getattr(each, name) for each in used)]
    columns = [Column("Combination"), *(Column(LIMITS[name][0]) for name in names)]
    rows = [
        Row([each.name, *(_limit(getattr(each, name), LIMITS[name][1]) for name in names)])
        for each in used
        if any(getattr(each, name) for name in names)
    ]
    sheet.table(
        "The limit of each check, in the combinations held to it. `R` is the resistance before its factor",
        columns,
        rows,
    )


def _limit(limit: Limit | None, symbol: str) -> str:
    if limit is None:
        return "–"
    factor = limit.factor
    if limit.form == "multiplier":
        return f"{_value(factor)} `{symbol}`".removeprefix("1 ")
    restoring = f"{_value(limit.restoring)} ".removeprefix("1 ")
    return f"{restoring}`{symbol}` / {_value(factor)}".removesuffix(" / 1")


def overridden(basis: Basis) -> list[Factor]:
    return [factor for factor in basis.factors.values() if factor.standard is not None]


def overrides(sheet: Sheet, basis: Basis) -> None:
    columns = [Column("Factor", width=3.9), Column("The code", width=0.6)]
    columns += [Column("Used", width=0.5), Column("Clause", width=1.4)]
    rows = [
        Row([each.description, numbers.exact(each.standard or 0), numbers.exact(each.value), each.clause])
        for each in overridden(basis)
    ]
    sheet.table("Factors that the project sets in place of the code's", columns, rows)


def _pair(combination: Combination, action: Action) -> str:
    pair: Pair = combination.on(action)
    if action is Action.SEISMIC:
        quake = combination.quake
        if quake and (quake.thrust.value != 1 or quake.inertia.value != 1):
            return f"thrust {_value(quake.thrust)}, inertia {_value(quake.inertia)}"
        return _value(pair.push) if quake else "–"
    if pair is NEVER:
        return "–"
    if action in (Action.WALL, Action.SOIL) or _value(pair.push) == _value(pair.weight):
        return _value(pair.weight)
    return f"{_value(pair.push)} / {_value(pair.weight)}"


def _value(factor: Factor) -> str:
    return numbers.exact(factor.value) + ("" if factor.standard is None else "*")


def arrangements(arranged: Sequence[Arrangement]) -> str:
    listed = "; ".join(f"{each.letter}, {each.description}" for each in arranged)
    return f"A variable load never helps, so each combination is tried in these cases: {listed}."


def outcomes(
    sheet: Sheet, tried: Sequence[tuple[LoadCaseResult, Mapping[str, Check]]], governing: Sequence[Check]
) -> None:
    names = [check.name for check in governing]
    columns = [Column("", width=0.45), Column("Load case", width=2.9), Column("`V`", Q.FORCE), Column("`F_h`", Q.FORCE)]
    columns += [Column("`M_R`", Q.MOMENT), Column("`M_O`", Q.MOMENT), Column("`e`", Q.LENGTH)]
    columns += [Column(SHORT.get(name, title_of(name)), width=0.85, right=True) for name in names]
    rows = []
    for result, checks in tried:
        totals, case = result.totals, result.case
        values = totals.vertical, totals.horizontal, totals.resisting, totals.overturning, result.base.eccentricity
        used = [_utilisation(checks.get(check.name), check) for check in governing]
        rows.append(Row([case.mark, case.name, *values, *used]))
    sheet.table("Every load case, with the utilisation of each check. ▸ governs, and is worked in full", columns, rows)


def _utilisation(check: Check | None, governing: Check) -> str:
    if check is None:
        return "–"
    return ("▸\u00a0" if check is governing else "") + check.shown
