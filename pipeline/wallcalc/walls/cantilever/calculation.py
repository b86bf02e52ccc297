"""Stability on the base, then the reinforcement."""

from wallcalc.engine import wall_on_base
from wallcalc.engine.findings import Findings
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet


def calculate(sheet: Sheet, wall: Wall) -> tuple[LoadedWall, Findings]:
    return wall_on_base.calculate(sheet, wall, strength)


def strength(sheet: Sheet, footing: FootingLoadCases) -> Findings:
    from wallcalc.engine.stem_wall.reinforcement import reinforce  # slow to import, and many walls give no strengths

    return reinforce(sheet, footing)
