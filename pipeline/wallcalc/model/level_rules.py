"""What levels and chained dimensions must satisfy, and what a checker should be told of them."""

from collections.abc import Iterator

from wallcalc.model import dimensions
from wallcalc.model.dimensions import HEIGHTS, ROUNDING
from wallcalc.model.faults import Fault
from wallcalc.model.plausible import RANGES
from wallcalc.model.units import Quantity, unit
from wallcalc.model.wall_fields import TOLERANCE, WallFields


def faults(wall: WallFields) -> Iterator[Fault]:
    given = wall.given_dimensions
    yield from list(dimensions.disagreements(given, wall.units)) or list(_unreal(wall, given)) or _fill(wall)


def warnings(wall: WallFields) -> Iterator[str]:
    length = unit(Quantity.LENGTH, wall.units)
    if (drop := _fill_below_top(wall)) > 0:
        yield (
            f"fill_level is {drop:g} {length} below the top of the wall. The fill is taken up to the top, which "
            "overstates both the earth pressure and the weight of soil on the wall."
        )
    yield from wall.kind.warnings(wall)


def _unreal(wall: WallFields, given: dict[str, float]) -> Iterator[Fault]:
    """A derived dimension is held to the range of a given one. The fault names the last field of its chain."""
    for name, value in dimensions.implied(given).items():
        terms = dimensions.chain(name, given) or ()
        low, high = RANGES[name][wall.units].accepted
        if not low <= value <= high and any(field not in HEIGHTS for _, field in terms):
            blamed = max((field for _, field in terms), key=list(dimensions.PLANES).index)
            sum_ = f"{name} = {dimensions.written(terms, given)} = {value:.10g}"
            yield Fault(blamed, f"gives {sum_}, which cannot be real; that must come to {low:g} to {high:g}")
            return


def _fill(wall: WallFields) -> Iterator[Fault]:
    drop = _fill_below_top(wall)
    if drop < 0:
        yield Fault("fill_level", f"is {-drop:g} above the top of the wall; give the level at the wall, and a slope")
    elif drop and (wall.top_horizontal or wall.top_moment):
        yield Fault(
            "fill_level",
            f"is {drop:g} below the top of the wall, and fill taken up to the top could help against the loads on top; "
            "end the wall at the fill, and add the moment of those loads to top_moment",
        )
    elif drop and wall.given("retained_height") and not (wall.given("embedment") or wall.given("front_level")):
        yield Fault(
            "retained_height",
            "could be measured to the fill or to the top of the wall, which differ; give front_level or embedment in "
            "its place",
        )


def _fill_below_top(wall: WallFields) -> float:
    given = wall.given_dimensions
    if wall.fill_level is None or not (top := dimensions.chain("top_level", given)):
        return 0.0
    drop = round(dimensions.total(top, given) - wall.fill_level, 9)
    return drop if abs(drop) > ROUNDING[wall.units] + TOLERANCE else 0.0
