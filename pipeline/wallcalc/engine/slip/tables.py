"""The critical circle worked again on the sheet: the weights of its slices, their forces, and the factor of safety."""

from collections.abc import Iterator
from dataclasses import replace
from math import asin, degrees, isfinite

import numpy as np

from wallcalc.codes.references import BISHOP
from wallcalc.engine.slip import bishop
from wallcalc.engine.slip.bishop import LEAST_M, MOST_F
from wallcalc.engine.slip.search import FINE, SlipSurface
from wallcalc.engine.slip.slices import Slices
from wallcalc.engine.slip.slope import Array, Cause, Columns, Material, Slope
from wallcalc.model import Quantity as Q
from wallcalc.sheet import numbers
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import HALF, ZERO, Term, constant, least, total

COLUMNS = {
    "b": Column("`b`", Q.LENGTH),
    "α": Column("`α` °", right=True),
    "W": Column("`W`", Q.FORCE),
    "Q": Column("`Q`", Q.FORCE),
    "W_w": Column("`W_w`", Q.FORCE),
    "y_g": Column("`y_g`", Q.LENGTH),
    "u": Column("`u`", Q.PRESSURE),
    "c": Column("`c`", Q.PRESSURE),
    "φ": Column("`φ` °", right=True),
    "m": Column("`m_α`", right=True, width=1.1),
    "S": Column("Resists `S`", Q.FORCE),
    "T": Column("Drives `T`", Q.FORCE),
}
SUMMED = ("b", "W", "Q", "W_w", "S", "T")
OPTIONAL = ("Q", "W_w", "y_g", "u")
MOMENTS: dict[Cause, tuple[str, str]] = {
    "top": ("M_H", "Push on top"),
    "factor on top": ("ΔM_H", "What its factor adds"),
    "wedge force": ("M_Q", "Force on wedge"),
    "wind": ("M_W", "Wind"),
    "lateral": ("M_q", "Lateral surcharge"),
    "held": ("M_T", "Reinforcement"),
    "water in front": ("M_wd", "Water drawing off"),
    "water behind": ("M_bE", "Free water behind"),
}

WEIGHT_COLUMNS = (
    Column("", width=0.25),
    Column("Middle `x`", Q.LENGTH),
    Column("Top `y`", Q.LENGTH),
    Column("Arc `y`", Q.LENGTH),
    Column("`W` = `b` Σ `γ` `h`", Q.FORCE, worked=True, width=4),
)
NO_WIDTH = 2e-7  # of a slice that holds a line load, over the size of the slope
NO_HEIGHT = 1e-7  # what rounding leaves of a material that a slice lacks, over the same


def show(sheet: Sheet, surface: SlipSurface) -> Term:
    """Prints the slices and their sums, and returns the factor of safety for the verdict."""
    rows = list(_rows(surface))
    shown = [name for name in COLUMNS if name not in OPTIONAL or any(abs(row[name].value) > 1e-6 for row in rows)]
    sums = {name: Term(sum(row[name].value for row in rows)) for name in SUMMED}
    lines = [
        Row([str(n), *(row[name] if COLUMNS[name].quantity else row[name].digits() for name in shown)])
        for n, row in enumerate(rows, 1)
    ]
    lines.append(Row(["Σ", *(sums.get(name, None if COLUMNS[name].quantity else "") for name in shown)], "total"))
    columns = [Column("", width=0.55), *(COLUMNS[name] for name in shown)]
    _tabulate_weights(sheet, surface)
    sheet.note(_formulas(surface, shown, rows))
    start = numbers.rounded(float(surface.table.x[0, 0]))
    sheet.table(f"Slices of the critical circle, from `x` = {start} in front", columns, lines, BISHOP)

    radius = Term(surface.circle[2], "R", Q.LENGTH)
    driving = Term(sums["T"].value, "ΣT", Q.FORCE) + total(_moments(sheet, surface)) / radius
    fine = Term(min(surface.critical.factor, MOST_F), f"F_{FINE}")
    if not isfinite(surface.solution.factor[0]):
        return sheet.step("F_g", fine, Q.NUMBER, f"With {FINE} slices")
    factor = sheet.step("F", Term(sums["S"].value, "ΣS", Q.FORCE) / driving, Q.NUMBER, "As assumed in `m_α`", BISHOP)
    return sheet.step("F_g", least(factor, fine), Q.NUMBER, f"Or with {FINE} slices, if less")


def _rows(surface: SlipSurface) -> Iterator[dict[str, Term]]:
    table, columns, loaded = surface.table, surface.columns, surface.solution.loaded
    slope, factor = columns.slope, min(float(surface.solution.factor[0]), MOST_F)
    _, centre, radius = surface.circle
    load = table.fixed.force + table.optional.force * loaded
    moment = table.body.moment + table.fixed.moment + table.optional.moment * loaded
    values: tuple[Array | float, ...] = table.width, table.sin, table.body.force, load, table.water, moment, table.pore
    for n, soil in enumerate(table.soil[0]):
        b, sine, w, q, water, about, u = (Term(float(np.broadcast_to(v, loaded.shape)[0, n])) for v in values)
        alpha, (c, phi) = Term(degrees(asin(sine.value))), (_strength(each[soil]) for each in (columns.c, columns.phi))
        level = about / (w + q) if slope.kh and abs((w + q).value) > 1e-9 else ZERO
        if b.value < NO_WIDTH * slope.size:
            b = w = water = Term(0.0)
        vertical = (1 - slope.kv) * (w + q) + water
        m = bishop.m_alpha(alpha, phi, factor)
        resists = bishop.resisting_force(vertical, b, u, c, phi, m)
        drives = bishop.driving_force(vertical, alpha, slope.kh * (w + q), centre - level, radius)
        yield dict(zip(COLUMNS, (b, alpha, w, q, water, level, u, c, phi, m, resists, drives), strict=True))


def _strength(value: float) -> Term:
    """A cohesion or friction angle, printed as it was typed where it is that short."""
    return Term(float(value), exact=round(value, 2) == value)


def _formulas(surface: SlipSurface, shown: list[str], rows: list[dict[str, Term]]) -> str:
    slope = surface.columns.slope
    mass = "(`W` + `Q`)" if "Q" in shown else "`W`"
    vertical = f"{numbers.exact(1 - slope.kv)} {mass}" if slope.kv else mass.strip("()")
    vertical += " + `W_w`" * ("W_w" in shown)
    weight_alone = not (slope.kv or "Q" in shown or "W_w" in shown)
    v = "`W`" if weight_alone else "`V`"
    meanings = {"Q": "`Q` the loads that count", "W_w": "`W_w` free water", "y_g": f"`y_g` the centroid of {mass}"}
    named = ", ".join(["`W` is wall and soil", *(text for name, text in meanings.items() if name in shown)])
    effective = f"({v} − `u` `b`)" if "u" in shown else v
    inertia = f" + `k_h` {mass} (`y_c` − `y_g`)/`R`" * bool(slope.kh)
    text = f"In each slice {named}" + f", and `V` = {vertical}" * (not weight_alone)
    formulas = (
        f"`S` = [`c` `b` + {effective} tan `φ`]/`m_α`",
        f"`T` = {v} sin `α`{inertia}",
        "`m_α` = cos `α` + sin `α` tan `φ`/`F`",
    )
    text += ". " + "; ".join(formula.replace(" ", "\u00a0") for formula in formulas) + "."
    if any(row["m"].value == LEAST_M for row in rows):
        text += f" Friction may not take `m_α` below {LEAST_M}."
    if any(row["S"].value * row["m"].value <= (row["c"] * row["b"]).value + 1e-12 and row["φ"].value for row in rows):
        text += f" {effective} is never taken below 0."
    if any(not row["b"].value for row in rows):
        text += " A concentrated load is a slice of no width."
    return text


def _moments(sheet: Sheet, surface: SlipSurface) -> Iterator[Term]:
    """The moments of the horizontal forces about the centre, positive where they drive."""
    slope, table = surface.columns.slope, surface.table
    centre, gamma_w = Term(surface.circle[1], "y_c", Q.LENGTH), Term(slope.gamma_w, "γ_w", Q.UNIT_WEIGHT, True)
    for end, mark, where in ((0, "f", "in front"), (-1, "b", "in the crack" if surface.crack else "behind")):
        if table.depths[0, end] > 1e-6 * slope.size:
            depth = Term(float(table.depths[0, end]), f"h_{mark}", Q.LENGTH)
            foot = Term(float(table.y[0, end]), f"y_{mark}", Q.LENGTH)
            moment = HALF * gamma_w * depth**2 * (centre - foot - depth / 3)
            moment = sheet.step(f"M_w{mark}", moment, Q.MOMENT, f"Thrust of water {where}")
            yield moment if end else -moment
    for load in slope.lateral_loads:
        moment = -Term(load.couple, load.symbol, Q.MOMENT)
        if load.force:
            moment = Term(load.force, load.symbol, Q.FORCE) * (centre - Term(load.level, "y", Q.LENGTH))
        if moment.value > 0 or not load.optional:
            symbol, description = MOMENTS[load.cause]
            yield sheet.step(symbol, moment, Q.MOMENT, description) if load.force else moment


def _tabulate_weights(sheet: Sheet, surface: SlipSurface) -> None:
    """A concentrated load is a slice with no weight, and has no row."""
    slope, table = surface.columns.slope, surface.table
    areas = {gamma: _areas(slope, table, gamma) for gamma in _unit_weights(slope)}
    rows = []
    for n, width in enumerate(table.width[0].tolist()):
        if width < NO_WIDTH * slope.size:
            continue
        heights = {gamma: float(area[n]) / width for gamma, area in areas.items()}
        parts = [constant(gamma) * Term(h) for gamma, h in heights.items() if gamma and abs(h) > NO_HEIGHT * slope.size]
        middle, arc = float(table.x[0, n]) + width / 2, float(table.base[0, n])
        levels = Term(middle), Term(arc + sum(heights.values())), Term(arc)
        rows.append(Row([str(n + 1), *levels, Term(width) * total(parts)]))
    caption = "Weights of the slices. Levels, and the height `h` of each material, are means over the width `b`"
    if slope.wall_gamma:
        caption += f". The wall has `γ`\u00a0=\u00a0{numbers.exact(slope.wall_gamma)}"
    sheet.table(caption + ". Soil under water is saturated" * bool(slope.water), WEIGHT_COLUMNS, rows)


def _unit_weights(slope: Slope) -> list[float]:
    """Each unit weight once: the soils from the top down, and then the wall."""
    soils = (*slope.behind, *slope.front)
    found = [gamma for soil in soils for gamma in (soil.gamma, soil.gamma_sat)[: 2 if slope.water else 1]]
    return list(dict.fromkeys([*found, slope.wall_gamma]))


def _areas(slope: Slope, table: Slices, gamma: float) -> Array:
    """The area in each slice that has this unit weight. It is the slice's weight if that were 1 and every other 0."""

    def marked(soils: tuple[Material, ...]) -> tuple[Material, ...]:
        return tuple(replace(s, gamma=float(s.gamma == gamma), gamma_sat=float(s.gamma_sat == gamma)) for s in soils)

    wall = float(slope.wall_gamma == gamma)
    columns = Columns(replace(slope, front=marked(slope.front), behind=marked(slope.behind), wall_gamma=wall, kh=0.0))
    middle = (table.x[:, 1:] + table.x[:, :-1]) / 2
    return np.ravel(columns.weigh(table.x, middle, table.base, table.soil)[0])
