"""The least embedment of a sheet pile, with its retained height held."""

from wallcalc.engine.sizing import limits, line
from wallcalc.engine.sizing.trials import Trials
from wallcalc.walls.sheet_pile import embedment

SOUNDINGS = 12


def least_embedment(trials: Trials) -> dict[str, float]:
    """The changes of the shortest pile that passes, or else of the nearest. Empty where no depth holds the pile."""
    wall = trials.wall
    if (held := embedment.least_embedment(wall, limits.STEP[wall.units])) is None:
        return {}
    depths = limits.grid(wall, held, embedment.reach(wall))
    span = range(len(depths))

    def shortfall(index: int) -> float:
        return trials.shortfall({"embedment": depths[index]})

    if (found := line.first(shortfall, span)) is None:
        # A longer pile can fare worse until it is through a weak layer.
        found = min(line.spread(span, SOUNDINGS), key=shortfall)
        found = found if shortfall(found) else line.edge(shortfall, span, found)
    return {"embedment": depths[found]}
