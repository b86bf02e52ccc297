"""What the first page says of a stem on a footing: the bars that its checks rest on."""

from typing import Any

from wallcalc.engine.result import Result
from wallcalc.model import Units
from wallcalc.model.bars import bars


def headline(result: Result) -> tuple[str, str] | None:
    if not (group := result.groups.get("reinforcement")):
        return None
    units = result.wall.units
    faces = [
        (name.replace("_", " "), face)
        for name, each in group.items()
        if isinstance(each, dict)
        for face in _faces(each)
    ]
    chosen = {face["chosen"] for _, face in faces}
    listed = "; ".join(f"{name} {_bars(face, units)}{' (given)' * _singled(face, chosen)}" for name, face in faces)
    origin = "Chosen here" if any(chosen) else "As given"
    return "Main bars", f"{origin}, in {'mm' if units == 'si' else 'inches'}: {listed}."


def _faces(member: dict[str, Any]) -> list[dict[str, Any]]:
    return [member, member["reversed"]] if "reversed" in member else [member]


def _bars(face: dict[str, Any], units: Units) -> str:
    label = bars(units, face["bar"], face["spacing"]).label.replace(" @ ", "\u00a0@\u00a0")
    return f"{label} at depth {face['bar_depth']:.3g}" if "material" in face else f"{face['face']} {label}"


def _singled(face: dict[str, Any], chosen: set[bool]) -> bool:
    return any(chosen) and not face["chosen"]
