"""What the first page says of a reinforced soil wall: its layers, and the greatest tension in any."""

from wallcalc.engine.result import Result
from wallcalc.model import Quantity, unit
from wallcalc.sheet.numbers import exact, rounded
from wallcalc.walls.mse.fields import Fields


def headline(result: Result) -> tuple[str, str]:
    wall, layers = result.wall, result.groups["mse"]["layers"]
    length, force = (unit(quantity, wall.units) for quantity in (Quantity.LENGTH, Quantity.FORCE))
    most, first, last = max(layer["tension"] for layer in layers), layers[0]["depth"], layers[-1]["depth"]
    return "Layers", (
        f"{len(layers)} of {wall.own(Fields).reinforcement_kind}, {exact(wall.overall_width)} {length} long, from "
        f"{exact(first)} {length} to {exact(last)} {length} below the top. The greatest static tension is "
        f"{rounded(most)} {force}, with any load factors."
    )
