"""Global stability: slip circles that pass under the wall, by Bishop's simplified method."""

from wallcalc.engine.findings import Findings
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.model.soil_rules import describes_ground
from wallcalc.sheet.check import Omission
from wallcalc.sheet.sheet import Sheet


def check(sheet: Sheet, loaded: LoadedWall) -> Findings:
    if not describes_ground(loaded.site.wall):
        return Findings(omissions=(Omission("global", "no foundation soil is given"),))
    from wallcalc.engine.slip import overall  # slow to import, and most walls of a `check` do not need it

    return overall.check(sheet, loaded)
