"""A force on the wall, with its origin: the action that decides its factor, and the variable load it belongs to."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal, NamedTuple

from wallcalc.codes import Action
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.views import Block, Point
from wallcalc.sheet.term import ZERO, Term, tan

Direction = Literal["down", "up", "across"]
Role = Literal["drives", "either", "heel", "top", "toe", "outward", "inward"]
"""A variable load drives the wall, or steadies it from the heel, the top or the toe. It may do either if it is a push
and a moment that oppose each other. Wind has a role for each way that it blows, unless it can only drive the wall."""
STEADYING: frozenset[Role] = frozenset({"heel", "top", "toe", "inward"})


class VariableLoad(NamedTuple):
    """A load that may be absent. All the forces that carry the same one come and go together."""

    kind: str  # with `number`, this tells it from every other load
    role: Role
    words: str  # its printed name, as in "without load on top"
    number: int = 0  # of a line, strip or point load


SURCHARGE = VariableLoad("surcharge", "drives", "surcharge")
SURCHARGE_ON_HEEL = VariableLoad("surcharge_on_heel", "heel", "surcharge")
ON_TOE = VariableLoad("toe_surcharge", "toe", "surcharge on the toe")


def ground_load(number: int) -> VariableLoad:
    """A line, strip or point load on the ground, as it pushes on the wall."""
    return VariableLoad("ground", "drives", f"thrust of load {number}", number)


@dataclass(slots=True)
class Force:
    """`size` is positive down, up or towards the toe, by `direction`. `arm` is its lever arm about the toe."""

    name: str
    action: Action
    direction: Direction
    size: Term
    arm: Term
    symbol: str = ""  # a force with a symbol is drawn as an arrow, ...
    at: Point = (0.0, 0.0)  # ... through this point
    _: KW_ONLY
    block: Block | None = None  # a weight is drawn as a numbered block
    level: Term | None = None  # the height of a weight's centroid
    variable: VariableLoad | None = None  # None for a force that is always there
    couple: Term = ZERO  # an overturning moment with no force
    moment: Term = field(init=False)

    def __post_init__(self) -> None:
        self.moment = self.size * self.arm + self.couple

    @property
    def steadying(self) -> bool:
        """Whether it is a variable load that holds the wall up."""
        return self.variable is not None and self.variable.role in STEADYING

    @property
    def label(self) -> str:
        return f"{self.name} `{self.symbol}`" if self.symbol else self.name

    @property
    def numbered(self) -> str:
        return f"{self.block.number}\u2002{self.label}" if self.block else self.label


def inclined(
    name: str, action: Action, symbol: str, across: Term, down: Term, height: Term, base: Term, plane: Plane
) -> Iterator[Force]:
    """The horizontal and vertical parts of a force that meets the thrust plane at `height`."""
    arm = base - height * tan(plane.angle)
    at = (arm.value, height.value)
    yield Force(name, action, "across", across, height, symbol if down is ZERO else symbol + "h", at)
    if down is not ZERO:
        yield Force(name, action, "down", down, arm, symbol + "v", at)
