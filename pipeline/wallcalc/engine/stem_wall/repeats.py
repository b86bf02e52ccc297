"""Print nothing twice. Members share their formulas, and the stem shares its coefficients with the whole wall."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from wallcalc.engine.concrete.anchorage import ROOMS
from wallcalc.model import Quantity as Q
from wallcalc.model import Units, unit
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Column, Item, Note, Row, Sheet, Step
from wallcalc.sheet.term import Term

COLUMNS = (Column("Quantity", width=1.6), Column("Working", Q.NUMBER, worked=True, width=3.9), Column("", width=0.6))
OWN = (Q.LENGTH, Q.MOMENT, Q.FORCE, Q.SIZE)  # each member has its own symbols for these
MODIFIERS = {"ψ_t", "ψ_s", "ψ_r", "λ_rl", "η_1"}  # on an anchorage
BY_PRODUCTS = ("P_sE", "G_s", "K_E")  # of a seismic thrust


@dataclass
class Repeats:
    """The first member prints in full. The others print their substitutions in a table."""

    units: Units
    formulas: dict[str, list[set[str]]] = field(default_factory=dict)  # printed so far, by symbol
    last: dict[str, Term] = field(default_factory=dict)  # the steps of the member before

    def include(self, sheet: Sheet, work: Sheet) -> None:
        """Add one member's `work` to the sheet."""
        steps = [item for item in work.items if isinstance(item, Step)]
        if self.last:
            self._briefly(sheet, work)
        else:
            sheet.include(work)
        for step in steps:
            self.formulas.setdefault(step.symbol, []).append(_factors(step.term))
        self.last = {step.symbol: step.term for step in steps}

    def _briefly(self, sheet: Sheet, work: Sheet) -> None:
        """A step prints in full if it has a new formula, or follows from one that has. The checks come last."""
        rows: list[Row] = []
        rest: list[Item] = []
        same: list[str] = []
        new: set[str] = set()
        heading, *items = work.items
        for item in items:
            if not isinstance(item, Step):
                rest += [] if isinstance(item, Check) else [item]
            elif (gained := self._gained(item)) is None or (new and any(e.symbol in new for e in _leaves(item.term))):
                new.add(item.symbol)
                rest.append(item)
            elif item.symbol in self.last and _alike(item.term, self.last[item.symbol]):
                same.append(f"`{item.symbol}`\u00a0=\u00a0{item.term.digits()}")
            else:
                label = f"{item.description}, `{item.symbol}`" + "".join(f", with `{each}`" for each in gained)
                rows.append(Row((label, item.term, unit(item.quantity, self.units))))
        sheet.items.append(heading)
        unchanged = f"As for the last member, {', '.join(same)}" if same else ""
        if rows:
            sheet.table(f"Working, by the formulas above. {unchanged}".removesuffix(". "), COLUMNS, rows)
        elif same:
            sheet.note(f"{unchanged}.")
        sheet.items += rest
        checks = [item for item in items if isinstance(item, Check)]
        sheet.items += [check for check in checks if not (check.detail and check.passed)]
        if met := [check.rule for check in checks if check.detail and check.passed]:
            sheet.note(f"Detailing is met, to the stem's clauses: {'; '.join(met)}.")

    def _gained(self, step: Step) -> list[str] | None:
        """The tabulated factors that a printed formula lacks, since they were 1 there. None for a new formula."""
        if step.symbol in ROOMS:  # only a sum of dimensions
            return []
        factors = _factors(step.term)
        gained = min((factors - each for each in self.formulas.get(step.symbol, ())), key=len, default=None)
        return sorted(gained) if gained is not None and gained <= MODIFIERS else None


def include_new(sheet: Sheet, work: Sheet) -> None:
    """Add `work` without the notes and coefficients that are on the sheet already, or unused by-products."""
    notes = {item.text for item in sheet.items if isinstance(item, Note) and not item.text.endswith(":")}
    latest = {item.symbol: item.term for item in sheet.items if isinstance(item, Step)}
    kept: list[Item] = []
    for item in work.items:
        if isinstance(item, Note) and item.text in notes:
            continue
        if isinstance(item, Step):
            before, latest[item.symbol] = latest.get(item.symbol), item.term
            if before and item.term.op and item.quantity in (Q.NUMBER, Q.ANGLE, Q.LENGTH) and _alike(item.term, before):
                continue
        kept.append(item)
    used: set[str] = set()
    for n, item in reversed(list(enumerate(kept))):
        if isinstance(item, Step) and item.symbol in BY_PRODUCTS and item.symbol not in used:
            del kept[n]
        elif isinstance(item, Step):
            used |= {leaf.symbol for leaf in _leaves(item.term)}
    sheet.items += kept


def _alike(one: Term, other: Term) -> bool:
    """The same substitution."""
    same = one.value == other.value and one.op == other.op and len(one.args) == len(other.args)
    return same and all(map(_alike, one.args, other.args))


def _factors(term: Term) -> set[str]:
    return {leaf.symbol for leaf in _leaves(term) if leaf.symbol and leaf.quantity not in OWN}


def _leaves(term: Term) -> Iterator[Term]:
    waiting = [term]
    while waiting:
        each = waiting.pop()
        waiting += each.args
        if not each.op:
            yield each
