"""The sheet: the headings, steps, tables, figures and checks of a calculation, in the order they print.

In any text on a sheet, what stands between backticks is set as mathematics, and `K_a` is K with the subscript a.
That text is the program's own: users' text never goes on a sheet.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Protocol

from wallcalc.model.units import Quantity
from wallcalc.sheet.check import Check
from wallcalc.sheet.term import Term


class Source(Protocol):
    @property
    def citation(self) -> str: ...


@dataclass(slots=True)
class Heading:
    text: str
    level: int


@dataclass(slots=True)
class Note:
    text: str


@dataclass(slots=True)
class Step:
    symbol: str
    term: Term
    quantity: Quantity
    description: str
    source: Source | None


@dataclass(frozen=True)
class Column:
    heading: str
    quantity: Quantity | None = None  # None for a column of text
    worked: bool = False  # each term's substitution prints beside its value
    width: float = 1.0  # relative; of the text or the substitution
    right: bool = False  # text that is set as numbers are


@dataclass(slots=True)
class Row:
    cells: Sequence[str | Term | None]
    kind: Literal["plain", "total"] = "plain"


@dataclass(slots=True)
class Table:
    number: int
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    source: Source | None


@dataclass(frozen=True)
class Figure:
    number: int
    caption: str
    subject: object | Callable[[], object]  # a view, or what makes one if the figure is ever drawn

    @cached_property
    def view(self) -> object:
        return self.subject() if callable(self.subject) else self.subject


Item = Heading | Note | Step | Table | Figure | Check


class Sheet:
    __slots__ = ("counts", "items")

    def __init__(self, items: list[Item] | None = None, counts: dict[str, int] | None = None) -> None:
        self.items = [] if items is None else items
        self.counts = {} if counts is None else counts

    def count(self, series: str) -> int:
        """The next number of a series, from 1."""
        number = self.counts[series] = self.counts.get(series, 0) + 1
        return number

    def numbered(self, letter: str) -> str:
        """The next symbol of a series: p_1, p_2, ..."""
        return f"{letter}_{self.count(letter)}"

    def aside(self) -> Sheet:
        """A sheet that shares this one's numbering, for work that prints later than it is done."""
        return Sheet([], self.counts)

    def include(self, aside: Sheet) -> None:
        self.items += aside.items

    def heading(self, text: str, level: int = 1) -> None:
        self.items.append(Heading(text, level))

    def note(self, text: str) -> None:
        self.items.append(Note(text))

    def step(self, symbol: str, term: Term, quantity: Quantity, description: str, source: Source | None = None) -> Term:
        """Print a step, and return its result under its symbol."""
        self.items.append(Step(symbol, term, quantity, description, source))
        return Term(term.value, symbol, quantity, term.exact)

    def name(self, symbol: str, term: Term, quantity: Quantity, description: str, source: Source | None = None) -> Term:
        """A step, unless the term is a single value already."""
        return self.step(symbol, term, quantity, description, source) if term.op else term

    def next(self, letter: str, term: Term, quantity: Quantity, description: str, source: Source | None = None) -> Term:
        """As `name`, under the next symbol of a series."""
        return self.step(self.numbered(letter), term, quantity, description, source) if term.op else term

    def table(self, caption: str, columns: Sequence[Column], rows: Sequence[Row], source: Source | None = None) -> None:
        self.items.append(Table(self.count("Table"), caption, columns, rows, source))

    def figure(self, caption: str, view: object | Callable[[], object]) -> None:
        self.items.append(Figure(self.count("Figure"), caption, view))

    def check(self, check: Check) -> Check:
        """Print a check, and return it."""
        self.items.append(check)
        return check
