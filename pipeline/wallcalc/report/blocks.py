"""A sheet's items, worded and numbered for templates/working.html. Any sheet prints the same way."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf

from markupsafe import Markup

from wallcalc.figures import Drawing, Label, draw, rendering
from wallcalc.model import Units, unit
from wallcalc.report import maths, tables
from wallcalc.report.plates import Part
from wallcalc.report.title_block import data_url
from wallcalc.report.verdict import Verdict, verdict
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Figure, Heading, Item, Note, Source, Step, Table

ROOM = 27.0  # for a step's working, in ems of its type


@dataclass(frozen=True)
class Title:
    number: str
    text: str
    level: int
    kind = "heading"


@dataclass(frozen=True, eq=False)
class PrintedStep(Part):
    """A step. Its `substitution` stands `below` the formula where the two would not fit on a line."""

    description: str
    symbol: str
    formula: Markup
    substitution: Markup
    below: bool
    value: str
    unit: str
    source: int | None
    kind = "step"


@dataclass(frozen=True, eq=False)
class Sentence(Part):
    text: str
    kind = "note"


@dataclass(frozen=True, eq=False)
class Items(Part):
    """The input's fields, the assumptions or the references."""

    kind: str
    items: Sequence[object]


@dataclass(frozen=True, eq=False)
class Checked(Part):
    verdict: Verdict
    kind = "check"


@dataclass(frozen=True, eq=False)
class Caption(Part):
    label: str
    text: str
    source: int | None = None
    kind = "caption"


@dataclass(frozen=True, eq=False)
class Grid(Part):
    caption: Caption
    table: tables.Table
    kind = "grid"


@dataclass(frozen=True, eq=False)
class Picture(Part):
    """`drawing` is None for a blank of this height. In a browser the picture is `inline`, so as to share the fonts."""

    number: int
    caption: Caption
    height: float
    drawing: Drawing | None = None
    inline: bool = False
    kind = "figure"
    labels = ()

    @cached_property
    def svg(self) -> Markup:
        return Markup(rendering.svg(self.drawing, shaping=self.inline) if self.drawing else "")

    @property
    def shaped(self) -> list[Label]:
        """Users' text in a script whose letters join. It is laid over a PDF's picture, which cannot join them."""
        return [label for label in self.drawing.labels if label.needs_shaping] if self.drawing else []

    @property
    def address(self) -> str:
        return data_url("image/svg+xml", self.svg.encode())

    @cached_property
    def url(self) -> "Image":  # type: ignore[override]
        return Image(self)


@dataclass(frozen=True, eq=False)
class Image(Part):
    """A picture without its caption."""

    picture: Picture
    kind = "image"


Block = Title | Part


@dataclass
class Compositor:
    """Numbers the headings and the references as it meets them."""

    units: Units
    inline: bool = False
    section: int = 0
    subsection: int = 0
    citations: dict[str, int] = field(default_factory=dict)

    def blocks(self, items: Sequence[Item]) -> list[Block]:
        return [self._block(item) for item in items]

    def title(self, text: str, level: int = 1) -> Title:
        if level == 1:
            self.section, self.subsection = self.section + 1, 0
            return Title(str(self.section), text, level)
        self.subsection += 1
        return Title(f"{self.section}.{self.subsection}", text, level)

    def picture(self, figure: Figure, tallest: float = inf) -> Picture:
        drawing = draw(figure.view, self.units, tallest)
        return Picture(figure.number, caption_of(figure), drawing.height, drawing, self.inline)

    def _block(self, item: Item) -> Block:
        match item:
            case Heading():
                return self.title(item.text, item.level)
            case Step():
                return self._step(item)
            case Note():
                return Sentence(item.text)
            case Check():
                return Checked(verdict(item, self.units))
            case Table():
                caption = Caption(f"Table {item.number}", item.caption, self._cite(item.source))
                return Grid(caption, tables.table(item, self.units))
            case Figure():
                return self.picture(item)

    def _step(self, step: Step) -> PrintedStep:
        term, formula, numbers, below = step.term, Markup(), Markup(), False
        if term.op:
            symbols, digits = maths.formula(term), maths.substitution(term)
            symbols = maths.formula(term, stacked=False) if symbols.widest > ROOM else symbols
            digits = maths.substitution(term, stacked=False) if digits.widest > ROOM else digits
            # A formula of constants says it once.
            formula, numbers = Markup() if symbols.text == digits.text else symbols.html, digits.html
            below = bool(formula) and symbols.width + digits.width + 1.2 > ROOM
        elif term.symbol:
            formula = maths.formula(term).html
        measure, source = unit(step.quantity, self.units), self._cite(step.source)
        return PrintedStep(step.description, step.symbol, formula, numbers, below, term.digits(), measure, source)

    def _cite(self, source: Source | None) -> int | None:
        return None if source is None else self.citations.setdefault(source.citation, len(self.citations) + 1)


def caption_of(figure: Figure) -> Caption:
    return Caption(f"Figure {figure.number}", figure.caption)
