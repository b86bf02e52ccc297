"""What the first page says of a propped wall: the forces in its props, and its main bars."""

from wallcalc.engine.result import Result
from wallcalc.engine.stem_wall.headline import headline as main_bars
from wallcalc.model import Quantity, unit
from wallcalc.sheet.numbers import rounded


def headline(result: Result) -> tuple[str, str]:
    props, measure = result.groups["props"], unit(Quantity.FORCE, result.wall.units)
    forces = [
        f"{words} {rounded(props[name])} {measure} in service"
        + (f", and {rounded(design)} factored" if (design := props[f"{name}_design"]) is not None else "")
        for name, words in (("top", "The prop takes"), ("base", "The slab takes"))
        if props[name] is not None
    ]
    if bars := main_bars(result):
        return "Props and bars", ". ".join([*forces, f"{bars[0]}, {bars[1][0].lower()}{bars[1][1:]}"])
    return "Props", ". ".join(forces) + "."
