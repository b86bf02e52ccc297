"""What a calculation gives: the values, and the sheet that shows how they were found."""

from dataclasses import dataclass
from typing import Any, Literal

from wallcalc.engine.earth import diagram
from wallcalc.engine.earth.comparisons import WhatIf
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.model import Wall
from wallcalc.sheet.check import ESSENTIAL, Check, Omission, verdict_of
from wallcalc.sheet.sheet import Figure, Sheet

FORMAT = 1


@dataclass(frozen=True)
class Remedy:
    changes: dict[str, float | tuple[float, ...] | None]
    """For `Wall.replace`, where None removes a field. It is empty where nothing was found."""
    sentence: str


@dataclass(frozen=True)
class Result:
    """`to_dict` gives the values as JSON. `retained`, `front` and `sheet` are the engine's own working."""

    wall: Wall
    checks: tuple[Check, ...]
    not_checked: tuple[Omission, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    retained: Thrust
    front: Thrust | None
    water_at_top: WhatIf | None
    groups: dict[str, Any]  # of the JSON: stability, seismic, reinforcement, quantities
    section: Figure
    sheet: Sheet
    height: float  # of the wall as calculated, which for a designed pile is more than is given
    static: tuple[Check, ...] = ()  # of each check of stability that an earthquake governs, the worst without one
    remedy: Remedy | None = None  # takes a search, so only `sizing.with_remedy` fills it in

    @property
    def id(self) -> str:
        return self.wall.id

    @property
    def status(self) -> Literal["pass", "fail", "info"]:
        if not self.checks:
            return "info"
        return "pass" if all(check.passed for check in self.checks) else "fail"

    @property
    def lacking(self) -> tuple[Omission, ...]:
        """The checks that no wall of its type can do without, and for which it has no data."""
        return tuple(omission for omission in self.not_checked if omission.name in ESSENTIAL)

    @property
    def complete(self) -> bool:
        return not self.lacking

    @property
    def standing(self) -> str:
        """The status, but "incomplete" for a pass that is not complete."""
        return verdict_of(self.status, self.complete)

    @property
    def governing(self) -> Check | None:
        """A rule of detailing is often met exactly, so it governs only if it fails."""
        counted = [check for check in self.checks if not (check.void or (check.detail and check.passed))]
        return max(counted, key=lambda check: check.utilisation, default=None)

    @property
    def views(self) -> list[Any]:
        return [item.view for item in (self.section, *self.sheet.items) if isinstance(item, Figure)]

    def to_dict(self) -> dict[str, Any]:
        height = self.height
        values: dict[str, Any] = {
            "format": FORMAT,
            "id": self.id,
            "units": self.wall.units,
            "status": self.status,
            "complete": self.complete,
            "checks": [_check(check) for check in self.checks],
            "not_checked": [omission.name for omission in self.not_checked],
            "warnings": list(self.warnings),
            "retained": _thrust(self.retained, height),
        }
        if self.front:
            values["front"] = _thrust(self.front, height)
        if flooded := self.water_at_top:
            values["what_if"] = {"water_at_top": {"force": flooded.force, "change_percent": flooded.change_percent}}
        return values | {name: _copied(group) for name, group in self.groups.items()}


def _copied(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _copied(each) for name, each in value.items()}
    return [_copied(each) for each in value] if isinstance(value, list) else value


def _check(check: Check) -> dict[str, Any]:
    names = ("name", "combination", "demand", "capacity", "utilisation", "passed", "clause", "detail")
    return {name: getattr(check, name) for name in names} | ({"void": True} if check.void else {})


def _thrust(thrust: Thrust, height: float) -> dict[str, Any]:
    points = diagram.points(thrust.diagram.strips, thrust.water_strips)
    loads = [{"load": e.load.number, "force": e.force.value, "height": e.height.value} for e in thrust.loads]
    return {
        "coefficients": list(thrust.diagram.coefficients),
        "force": thrust.force.value,
        "horizontal": thrust.horizontal.value,
        "vertical": thrust.vertical.value,
        "height": thrust.height and thrust.height.value,
        "diagram": [{"depth": round(height - y, 12), "soil": soil, "water": water} for y, (soil, water) in points],
        **({"loads": loads} if loads else {}),
        "crack_depth": thrust.crack_depth,
        "wedge_angle": thrust.diagram.wedge_angle,
    }
