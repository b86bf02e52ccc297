"""What levels and chained dimensions must satisfy."""

from collections.abc import Iterator

from wallcalc.model import dimensions
from wallcalc.model.dimensions import ROUNDING
from wallcalc.model.faults import Fault
from wallcalc.model.plausible import RANGES
from wallcalc.model.wall_fields import WallFields


def faults(wall: WallFields) -> Iterator[Fault]:
    given = wall.given_dimensions
    yield from list(dimensions.disagreements(given, wall.units)) or list(_unreal(wall, given)) or _fill(wall, given)


def _unreal(wall: WallFields, given: dict[str, float]) -> Iterator[Fault]:
    """A derived dimension is held to the range of a given one. The fault names the last field of its chain."""
    for name, value in dimensions.implied(given).items():
        terms = dimensions.chain(name, given) or ()
        low, high = RANGES[name][wall.units].accepted
        if not low <= value <= high and any(field not in dimensions.PLAIN for _, field in terms):
            blamed = max((field for _, field in terms), key=list(dimensions.PLANES).index)
            sum_ = f"{name} = {dimensions.written(terms, given)} = {value:.10g}"
            yield Fault(blamed, f"gives {sum_}, which cannot be real; that must come to {low:g} to {high:g}")
            return


def _fill(wall: WallFields, given: dict[str, float]) -> Iterator[Fault]:
    drop = dimensions.fill_below_top(given, wall.units)
    if drop < 0:
        yield Fault("fill_level", f"is {-drop:g} above the top of the wall; give the level at the wall, and a slope")
    elif "fill_level" in given and dimensions.top_level(given) and abs(drop - wall.upstand) > ROUNDING[wall.units]:
        message = f"{wall.upstand:g} does not agree with fill_level, which is {drop:g} below the top of the wall"
        yield Fault("upstand", message + "; correct one, or leave one out")
