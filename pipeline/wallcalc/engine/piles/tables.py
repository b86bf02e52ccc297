"""A profile on the sheet: its ordinates, and the numbered areas of its net pressure."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from wallcalc.engine import beam
from wallcalc.engine.piles.profile import SLIVER, Profile, Rule, added
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row, Sheet, Source
from wallcalc.sheet.term import ONE, ZERO, Term

WIDTHS = ("w_a", "w_p")
FORWARD = ("σ′", "p_a", "p_m", "u", "p_L", "p_q", "p_E", "σ′_f", "p_p", "u_f", "Δp", *WIDTHS)
BACKWARD = ("σ′_b", "p_pb", "u_b", "σ′_f", "p_af", "u_f", *WIDTHS)
CENTROID = ". A trapezoid ½(`p_1` + `p_2`)`h` acts `h`(`p_1` + 2`p_2`)/[3(`p_1` + `p_2`)] from `p_1`"
REVERSED = (
    "Reversed, the soil behind gives the passive pressure `p_pb` from `σ′_b`, which leaves out variable loads, and the "
    "soil in front gives the active pressure `p_af` from `σ′_f`. Any water behind gives `u_b`."
)
AREA_COLUMNS = beam.area_columns(("Area", "Force `P`", "Arm `a`", "Moment `P a`"), (1.0, 1.5, 1.2))
NOTHING = 1e-5  # a pressure that is zero but for rounding


@dataclass(slots=True)
class Area(beam.Area):
    """A strip of the net pressure, or a force."""

    number: int
    top: float
    foot: float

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
        *(Column(f"`{symbol}`", Q.NUMBER if symbol in WIDTHS else Q.PRESSURE) for symbol in symbols),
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
    numbered = [(sheet.count("area"), *area) for area in found]
    return [Area(f"{n}\u2002{name}", force, arm, n, top, foot) for n, top, foot, name, force, arm in numbered]


def _arm(pivot: Pivot, depth: float) -> Term:
    return Term(pivot.way * (depth - pivot.depth))


def _strips(profile: Profile, pivot: Pivot) -> Iterator[tuple[float, float, str, Term, Term]]:
    """Each arm is measured from the end of the strip at which it is least."""
    for (top, foot), net in zip(profile.depths.tolist(), profile.summed(profile.factors.net), strict=True):
        near, far = map(_value, np.abs(net[:: pivot.way]))
        h, start = Term(foot - top), _value(_arm(pivot, top if pivot.way > 0 else foot).value)
        if near is ZERO and far is ZERO:
            continue
        sign = ONE if net.sum() > 0 else -ONE
        if ZERO in (near, far):
            yield top, foot, "Triangle", *beam.trapezoid(near, far, h, start, sign)
        elif abs(near.value - far.value) <= NOTHING:
            yield top, foot, "Rectangle", *beam.rectangle(near, h, start, sign)
        else:
            force, _ = beam.trapezoid(near, far, h, start, sign)
            yield top, foot, "Trapezoid", force, start + Term(beam.centroid(near, far, h).value)


def moments(
    sheet: Sheet, caption: str, groups: Mapping[tuple[str, str], Sequence[Area]], couple: Term, source: Source | None
) -> list[tuple[Term, Term]]:
    """Each group, under its label and subscript, gives its force and moment. The couple joins the first."""
    rows = [] if couple is ZERO else [Row(["Couple on top", None, None, couple])]
    sums = []
    for (label, mark), group in groups.items():
        if group or couple is not ZERO:
            sums.append(beam.resultant(group, mark, couple))
            rows += [*(area.row for area in group), beam.total_row(label, *sums[-1])]
        else:
            sums.append((ZERO, ZERO))
        couple = ZERO
    if rows:
        caption += CENTROID * any("Trapezoid" in str(row.cells[0]) for row in rows)
        sheet.table(caption, AREA_COLUMNS, rows, source)
    return sums
