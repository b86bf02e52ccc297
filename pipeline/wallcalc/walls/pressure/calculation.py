"""The static thrust, and that of an earthquake."""

from wallcalc.engine import earthquake
from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry import weights
from wallcalc.engine.loaded_wall import LoadedWall, set_out
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet


def calculate(sheet: Sheet, wall: Wall) -> tuple[LoadedWall, Findings]:
    loaded = set_out(sheet, wall, front_counted=True)
    if not (wall.kh or wall.kv):
        return loaded, Findings()
    sheet.heading("Earthquake")
    carried = earthquake.mass(sheet, weights.on_heel(Sheet(), loaded.site, loaded.section, loaded.plane))
    return loaded, earthquake.as_given(sheet, loaded, carried).findings
