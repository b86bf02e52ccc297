"""The load cases of a pile: each combination that limits embedment, with each arrangement of the variable loads."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from wallcalc.codes import Action, Basis, Combination, Limit
from wallcalc.engine.earth import minimum_pressure
from wallcalc.engine.inputs import or_zero
from wallcalc.engine.stability.cases import ALL_LOADS
from wallcalc.model import Wall
from wallcalc.sheet.term import ZERO, Term
from wallcalc.walls.sheet_pile import seepage

SURCHARGE = 0  # beside the numbers of the line, strip and point loads


@dataclass(frozen=True, eq=False)
class PileCase:
    combination: Combination
    limit: Limit  # on passive pressure
    absent: tuple[int, ...]  # the variable loads on the ground that are left off
    on_top: Term  # the factor on `top_horizontal` and `top_moment`
    kv: Term
    name: str
    minimum: bool = False  # the soil's pressure is raised to its minimum
    front_water: float | None = None  # the depth of water in front, where none is given
    seepage: bool = False

    def push(self, action: Action) -> Term:
        return self.combination.on(action).push.term


def top_action(wall: Wall) -> Action:
    return Action.TOP_VARIABLE if wall.top_lateral_action == "variable" else Action.TOP_PERMANENT


def load_cases(wall: Wall, basis: Basis) -> Iterator[PileCase]:
    held = [(each, each.embedment) for each in basis.combinations if each.embedment]
    kv = or_zero(wall, "kv")
    waters = _waters(wall)
    minima = (False, True) if minimum_pressure.applies(wall) else (False,)
    for combination, limit in held:
        signs = [(kv, "+kv"), (-kv, "−kv")] if combination.quake and wall.kv else [(ZERO, "")]
        for absent, (on_top, top), (water, seeps), minimum, (shaking, sign) in product(
            _ground(wall), _top(wall, combination), waters, minima, signs
        ):
            stem = combination.name if held[1:] or combination.name != "Service" else ""
            varied = "water in front" * (water is not None), "seepage" * seeps, minimum_pressure.NAME * minimum
            name = ", ".join(filter(None, (stem, _without(absent), top, *varied, sign))) or ALL_LOADS
            yield PileCase(
                combination, limit, absent, on_top, shaking, name[0].upper() + name[1:], minimum, water, seeps
            )


def _waters(wall: Wall) -> list[tuple[float | None, bool]]:
    """The water that is assumed in front, and whether it seeps."""
    risen = risen_water(wall)
    flows = seepage.flows(wall, wall.front_water_depth if risen is None else risen)
    return list(dict.fromkeys([(None, False), (risen, False), (risen, flows)]))


def risen_water(wall: Wall) -> float | None:
    """Where water is given behind only, the depth to which it may rise in front: its own, but not above the ground."""
    if wall.water_depth is None or wall.front_water_depth is not None:
        return None
    return max(wall.water_depth, wall.value("retained_height"))


def _ground(wall: Wall) -> list[tuple[int, ...]]:
    """Pressure above an anchor eases the toe, and a nearer load presses higher. So loads come off nearest first.

    All of them drive a cantilever, unless they close a crack that would fill with water.
    """
    if wall.anchor_depth is None and not wall.crack_water:
        return [()]
    loads = [(load.offset or 0.0, n) for n, load in enumerate(wall.loads or (), 1) if load.action == "variable"]
    numbers = [number for _, number in sorted(loads)]
    near = [tuple(sorted(numbers[:count])) for count in range(len(numbers) + 1)]
    bare = near if wall.crack_water else near[-1:]
    return near + [(SURCHARGE, *each) for each in bare if wall.surcharge]


def _top(wall: Wall, combination: Combination) -> list[tuple[Term, str]]:
    action = top_action(wall)
    most = combination.on(action).push.term
    least = ZERO if action is Action.TOP_VARIABLE else combination.on(action).favourable
    loads = wall.top_horizontal, wall.top_moment
    if not any(loads) or least.value == most.value or (wall.anchor_depth is None and min(loads) >= 0):
        return [(most, "")]
    return [(most, ""), (least, "no load on top" if least is ZERO else "least load on top")]


def _without(absent: tuple[int, ...]) -> str:
    numbers = ", ".join(str(number) for number in absent if number != SURCHARGE)
    named = ["surcharge"] * (SURCHARGE in absent) + [f"load {numbers}"] * bool(numbers)
    return f"no {' or '.join(named)}" if named else ""
