"""What a figure is once drawn: lines and shapes, and the text to be set over them."""

import unicodedata
from dataclasses import dataclass, replace

from wallcalc.figures.geometry import Shapes
from wallcalc.figures.style import Paint, Pen

JOINING = ("Mn", "Mc", "Me", "Cf")  # Unicode's categories of marks and joiners


@dataclass(frozen=True)
class Label:
    """One line of text. `x` and `y` are the top left of its unrotated box, in points from the drawing's top left.

    A `vertical` label is turned a quarter anticlockwise about the centre of that box. Unless it is `literal`, the
    parts of `text` between backticks are symbols, set in mathematical type.
    """

    text: str
    x: float
    y: float
    width: float
    height: float
    size: float = 7.5
    bold: bool = False
    literal: bool = False
    vertical: bool = False

    @property
    def needs_shaping(self) -> bool:
        """Whether it would be wrong if set letter by letter from the left, as Arabic, Hebrew and Hindi would."""
        return self.literal and any(
            unicodedata.bidirectional(character) in ("R", "AL") or unicodedata.category(character) in JOINING
            for character in self.text
        )


@dataclass(frozen=True)
class Drawing:
    """Sizes are in points. `shapes` are in the order to be painted, from the top left."""

    shapes: tuple[tuple[Pen | Paint, Shapes], ...]
    width: float
    height: float
    labels: tuple[Label, ...]

    def within(self, tallest: float) -> "Drawing":
        """Reduced as a whole if it is too tall, in the middle of the same width."""
        if self.height <= tallest:
            return self
        by = tallest / self.height
        left = (1 - by) * self.width / 2
        shapes = [(ink, [[(left + by * x, by * y) for x, y in each] for each in group]) for ink, group in self.shapes]
        labels = [
            replace(a, x=left + by * a.x, y=by * a.y, width=by * a.width, height=by * a.height, size=by * a.size)
            for a in self.labels
        ]
        return Drawing(tuple(shapes), self.width, tallest, tuple(labels))
