"""The load cases of a pile: each combination that limits embedment, with each arrangement of loads and water."""

from collections.abc import Iterator
from dataclasses import dataclass

from wallcalc.codes import Action, Basis, Combination, Limit
from wallcalc.engine import wall_loads
from wallcalc.engine.earth import minimum_pressure
from wallcalc.engine.forces import SURCHARGE, ground_load
from wallcalc.engine.load_cases import (
    AS_GIVEN,
    MINIMUM_PRESSURE,
    LoadCase,
    Option,
    every_case,
    kv_signs,
    with_and_without,
)
from wallcalc.engine.piles import seepage
from wallcalc.model import Wall
from wallcalc.model.pile import Fields
from wallcalc.sheet.term import ZERO, Term


@dataclass(frozen=True, eq=False, kw_only=True)
class PileCase(LoadCase):
    limit: Limit  # on passive pressure
    on_top: Term  # the factor on `top_horizontal` and `top_moment`
    wind: int = 1  # −1 where it blows towards the fill
    front_water: float | None = None  # the depth of water that is assumed in front, where none is given
    seepage: bool = False


def load_cases(wall: Wall, basis: Basis) -> Iterator[PileCase]:
    """A case is named after its combination, unless that is the only one and has no factors."""
    held = [(each, each.embedment) for each in basis.combinations if each.embedment]
    ground, water = _ground(wall), _water(wall)
    minimum = with_and_without(MINIMUM_PRESSURE, minimum_pressure.applies(wall))
    for combination, limit in held:
        words = (combination.name,) if held[1:] or is_factored(wall, combination) else ()
        case = PileCase(combination, words, limit=limit, on_top=combination.on(top_action(wall)).push.term)
        yield from every_case(
            case, ground, _top(wall, case), _wind(wall, case), water, minimum, kv_signs(combination, wall)
        )


def is_factored(wall: Wall, combination: Combination) -> bool:
    return any(action is not Action.WIND or wall.wind_pressure for action in combination.loads)


def _wind(wall: Wall, case: PileCase) -> list[Option]:
    """Above an anchor, wind that blows towards the fill drives the toe and bends the span."""
    blows = wall.wind_pressure and wall_loads.exposed(wall).value and case.factor(Action.WIND).value
    return with_and_without(Option("wind inwards", wind=-1), blows and wall.anchor_depth is not None)


def top_action(wall: Wall) -> Action:
    return Action.TOP_VARIABLE if wall.top_lateral_action == "variable" else Action.TOP_PERMANENT


def risen_water(wall: Wall) -> float | None:
    """Where water is given behind only, the depth to which it may rise in front: its own, but not above the ground."""
    if wall.water_depth is None or wall.front_water_depth is not None:
        return None
    return max(wall.water_depth, wall.exposed_height)


def _water(wall: Wall) -> list[Option]:
    """The water as it is given, then risen in front, then seeping round the tip as well."""
    if (risen := risen_water(wall)) is None:
        return with_and_without(Option("seepage", seepage=True), seepage.flows(wall, wall.front_water_depth))
    seeping = Option("water in front, seepage", front_water=risen, seepage=True)
    return [AS_GIVEN, Option("water in front", front_water=risen), *[seeping] * seepage.flows(wall, risen)]


def _ground(wall: Wall) -> list[Option]:
    """Which of the variable loads on the ground are left off.

    Pressure above an anchor eases the toe, and a nearer load presses higher up. So loads come off nearest first.
    All of them drive a cantilever, unless they close a crack that would fill with water.
    """
    if wall.anchor_depth is None and not wall.crack_water:
        return [AS_GIVEN]
    loads = [(load.offset or 0.0, n) for n, load in enumerate(wall.loads or (), 1) if load.action == "variable"]
    numbers = [number for _, number in sorted(loads)]
    near = [sorted(numbers[:count]) for count in range(len(numbers) + 1)]
    bare = near if wall.crack_water else near[-1:]
    loaded = wall.surcharge or wall.own(Fields).lateral_surcharge
    return [_without(each, False) for each in near] + [_without(each, True) for each in bare if loaded]


def _without(numbers: list[int], surcharge: bool) -> Option:
    named = ["surcharge"] * surcharge + [f"load {', '.join(map(str, numbers))}"] * bool(numbers)
    return Option(f"no {' or '.join(named)}" if named else "", [*[SURCHARGE] * surcharge, *map(ground_load, numbers)])


def _top(wall: Wall, case: PileCase) -> list[Option]:
    """The loads on top are also tried at their least, unless they can only drive a cantilever."""
    action, loads = top_action(wall), (wall.top_horizontal, wall.top_moment)
    least = ZERO if action is Action.TOP_VARIABLE else case.combination.on(action).favourable
    may_help = any(loads) and (wall.anchor_depth is not None or min(loads) < 0)
    option = Option("no load on top" if least is ZERO else "least load on top", on_top=least)
    return with_and_without(option, may_help and least.value != case.on_top.value)
