"""A profile on the sheet: its ordinates, and the numbered areas of its net pressure."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row, Sheet, Source
from wallcalc.sheet.term import HALF, ZERO, Term
from wallcalc.walls.sheet_pile.profile import SLIVER, Profile, Rule, added

FORWARD = ("σ′", "p_a", "p_m", "u", "p_L", "p_E", "σ′_f", "p_p", "u_f", "Δp")
BACKWARD = ("σ′_b", "p_pb", "u_b", "σ′_f", "p_af", "u_f")
CENTROID = ". A trapezoid ½(`p_1` + `p_2`)`h` acts `h`(`p_1` + 2`p_2`)/[3(`p_1` + `p_2`)] from `p_1`"
REVERSED = (
    "Reversed, the soil behind gives the passive pressure `p_pb` from `σ′_b`, which leaves out variable loads, and the "
    "soil in front gives the active pressure `p_af` from `σ′_f`. Any water behind gives `u_b`."
)
NOTHING = 1e-5  # a pressure that is zero but for rounding


@dataclass(frozen=True)
class Area:
    """A strip of the net pressure, or a force."""

    number: int
    name: str
    top: float
    foot: float
    force: Term
    arm: Term

    @property
    def named(self) -> Term:
        return Term(self.force.value, f"P_{self.number}", Q.FORCE)


@dataclass(frozen=True)
class Pivot:
    depth: float
    way: int  # 1 where arms run down from it, as from an anchor; −1 where they run up, as from a tip


def _value(value: float) -> Term:
    return Term(float(value)) if abs(value) > NOTHING else ZERO


def ordinates(
    sheet: Sheet, caption: str, profile: Profile, remarks: Mapping[float, str], start: float = 0, back: bool = False
) -> None:
    """From the depth `start` down, with two rows at a jump. With `back`, those of the reversed pressure."""
    rule, kept = profile.factors.reverse if back else profile.factors.net, profile.depths > start - SLIVER
    kept[profile.edges[1:] < min(start + SLIVER, profile.end - SLIVER / 2)] = False
    symbols = [
        symbol
        for symbol in (BACKWARD if back else FORWARD)
        if symbol in profile.columns and np.abs(profile.columns[symbol][kept]).max() > NOTHING
    ]
    depths = profile.depths[kept].ravel()
    values = np.array([profile.columns[symbol][kept].ravel() for symbol in symbols]).reshape(-1, len(depths)).T
    rows = []
    for n, (depth, row) in enumerate(zip(depths, values, strict=True)):
        again = n > 0 and depths[n - 1] == depth
        if again and np.allclose(row, values[n - 1], rtol=1e-6, atol=NOTHING):
            continue
        terms = dict(zip(symbols, map(_value, row), strict=True))
        remark = next((text for at, text in remarks.items() if abs(at - depth) <= SLIVER and not again), "")
        cells = [None if term is ZERO else term for term in terms.values()]
        rows.append(Row([remark, Term(float(depth)), *cells, added(rule, terms)]))
    columns = [
        Column("", width=0.35),
        Column("`z`", Q.LENGTH),
        *(Column(f"`{symbol}`", Q.PRESSURE) for symbol in symbols),
        Column("Reversed, `p_r`" if back else "Net, `p`", Q.PRESSURE, worked=not symbols[4:]),
    ]
    if back:
        sheet.note(REVERSED)
    sheet.table(f"{caption}: `{'p_r' if back else 'p'}` = {_formula(rule, symbols)}", columns, rows)


def _formula(rule: Rule, symbols: Sequence[str]) -> str:
    return _spelt(added(rule, {symbol: Term(1.0, symbol) for symbol in symbols}))


def _spelt(term: Term) -> str:
    """A sum of products, for a caption."""
    parts = [_spelt(each) for each in term.args]
    if not term.op:
        return f"`{term.symbol}`" if term.symbol else term.digits()
    if len(parts) == 1:
        return {"neg": "−"}.get(term.op, term.op + " ") + parts[0]
    return {"+": " + ", "-": " − ", "*": " ", "/": "/"}[term.op].join(parts)


def areas(sheet: Sheet, profile: Profile, pivot: Pivot) -> list[Area]:
    """Top down. No strip of the profile may change sign."""
    found = [(each.depth, each.depth, each.label, each.size, _arm(pivot, each.depth)) for each in profile.forces]
    found = sorted([*found, *_strips(profile, pivot)], key=lambda area: area[:2])
    return [Area(sheet.count("area"), name, top, foot, force, arm) for top, foot, name, force, arm in found]


def _arm(pivot: Pivot, depth: float) -> Term:
    return Term(pivot.way * (depth - pivot.depth))


def _strips(profile: Profile, pivot: Pivot) -> Iterator[tuple[float, float, str, Term, Term]]:
    """Each arm is measured from the end of the strip at which it is least."""
    for (top, foot), net in zip(profile.depths.tolist(), profile.summed(profile.factors.net), strict=True):
        near, far = map(_value, np.abs(net[:: pivot.way]))
        h, start = Term(foot - top), _value(_arm(pivot, top if pivot.way > 0 else foot).value)
        if near is ZERO and far is ZERO:
            continue
        if ZERO in (near, far):
            name, force, arm = "Triangle", HALF * (near + far) * h, (2 * h if near is ZERO else h) / 3
        elif abs(near.value - far.value) <= NOTHING:
            name, force, arm = "Rectangle", near * h, h / 2
        else:
            name, force = "Trapezoid", HALF * (near + far) * h
            arm = Term((h * (near + 2 * far) / (3 * (near + far))).value)
        yield top, foot, name, force if net.sum() > 0 else -force, start + arm


def moments(
    sheet: Sheet, caption: str, groups: Mapping[tuple[str, str], Sequence[Area]], couple: Term, source: Source | None
) -> list[tuple[Term, Term]]:
    """Each group, under its label and subscript, gives its force and moment. The couple joins the first."""
    rows = [] if couple is ZERO else [Row(["Couple on top", None, None, couple])]
    sums = []
    for (label, mark), group in groups.items():
        rows += [Row([f"{a.number}\u2002{a.name}", a.force, a.arm, a.force * a.arm]) for a in group]
        force = Term(sum(a.force.value for a in group), f"P_{mark}", Q.FORCE)
        moment = Term(couple.value + sum(a.force.value * a.arm.value for a in group), f"M_{mark}", Q.MOMENT)
        if group or couple is not ZERO:
            rows.append(Row([label, force, None, moment], "total"))
        sums.append((force, moment) if group or couple is not ZERO else (ZERO, ZERO))
        couple = ZERO
    columns = (
        Column("Area", width=1.0),
        Column("Force `P`", Q.FORCE, worked=True, width=1.5),
        Column("Arm `a`", Q.LENGTH, worked=True, width=1.2),
        Column("Moment `P a`", Q.MOMENT),
    )
    if rows:
        sheet.table(caption + CENTROID * any("Trapezoid" in str(row.cells[0]) for row in rows), columns, rows, source)
    return sums
