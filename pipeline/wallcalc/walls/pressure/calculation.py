"""The static thrust, and that of an earthquake."""

from wallcalc.engine import earthquake
from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry import weights
from wallcalc.engine.loaded_wall import LoadedWall, set_out
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet


def calculate(sheet: Sheet, wall: Wall) -> tuple[LoadedWall, Findings]:
    loaded = set_out(sheet, wall, front_counted=True)
    if not wall.is_shaken:
        return loaded, Findings()
    sheet.heading("Earthquake")
    on_face = weights.on_heel(Sheet(), loaded.site, loaded.section, loaded.plane)
    carried = earthquake.mass(sheet, on_face) if wall.kh or wall.kv else None
    return loaded, earthquake.as_given(sheet, loaded, carried).findings
