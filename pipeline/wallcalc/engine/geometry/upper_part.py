"""The part of a wall above a level, as a wall of its own. Depths are from the top, so its soil and water stay."""

from typing import Any

from wallcalc.model import Wall

SLIVER = 1e-3


def above(wall: Wall, level: float, **shape: Any) -> Wall:
    """`shape` has the fields of its own section. Nothing in front of it resists."""
    height = wall.value("height") - level
    changes = shape | {
        "height": height,
        "embedment": max(wall.value("embedment") - level, 0.0),
        "key_depth": 0.0,
        "passive_fraction": 0.0,
        "passive_ignored": 0.0,
        "toe_surcharge": wall.toe_surcharge * (level < wall.value("embedment")),
    }
    if wall.upstand:  # a cut above the fill keeps a sliver of it, so that it is still a wall with a thrust
        changes["upstand"] = min(wall.upstand, (1 - SLIVER) * height)
    fill = height - changes.get("upstand", 0.0)
    if wall.barrier_load:
        struck = wall.fill_height + wall.value("barrier_height") - level - fill
        changes |= {"barrier_height": struck} if struck >= 0 else {"barrier_load": 0.0}
    if wall.seismic_pressure and wall.seismic_shape != "triangle":  # its peak goes by the height of the whole wall
        changes |= {"seismic_pressure": wall.seismic_pressure * wall.fill_height / fill, "seismic_shape": "uniform"}
    return wall.model_copy(update=changes)
