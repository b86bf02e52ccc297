"""A force on the wall, with its origin."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from wallcalc.codes import Action
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.views import Block, Point
from wallcalc.sheet.term import ZERO, Term, tan

Direction = Literal["down", "up", "across"]
When = Literal["always", "drives", "either", "heel", "top"]
"""A load that may be absent either drives the wall, or steadies it from the heel or from the top of the wall.

A push and a moment on top that oppose each other may do `either`.
"""


@dataclass(slots=True)
class Force:
    """`size` is positive down, up or towards the toe, by `direction`. `arm` is its lever arm about the toe."""

    label: str
    action: Action
    direction: Direction
    size: Term
    arm: Term
    block: Block | None = None  # a weight is drawn as a numbered block, ...
    symbol: str = ""  # ... and any other force as a named arrow ...
    at: Point = (0.0, 0.0)  # ... through this point
    level: Term | None = None  # of a weight's centroid
    when: When = "always"
    couple: Term = ZERO  # an overturning moment with no force
    moment: Term = field(init=False)

    def __post_init__(self) -> None:
        self.moment = self.size * self.arm + self.couple

    @property
    def name(self) -> str:
        """The label without its symbol."""
        return self.label.split(" `")[0]

    @property
    def numbered(self) -> str:
        return f"{self.block.number}\u2002{self.label}" if self.block else self.label


def inclined(
    label: str, action: Action, symbol: str, across: Term, down: Term, height: Term, base: Term, plane: Plane
) -> Iterator[Force]:
    """The two parts of a force that meets the thrust plane at `height`."""
    arm = base - height * tan(plane.angle)
    at = (arm.value, height.value)
    if down is ZERO:
        yield Force(f"{label} `{symbol}`", action, "across", across, height, None, symbol, at)
        return
    yield Force(f"{label} `{symbol}h`", action, "across", across, height, None, symbol + "h", at)
    yield Force(f"{label} `{symbol}v`", action, "down", down, arm, None, symbol + "v", at)
