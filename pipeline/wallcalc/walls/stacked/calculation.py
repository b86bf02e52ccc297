"""Stability on the base, then at every joint, then the quantities."""

from collections.abc import Iterator

from wallcalc.engine import wall_on_base
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import Omission
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term, constant
from wallcalc.walls.stacked import joints
from wallcalc.walls.stacked.fields import laid

UNITS = Omission("units", "the baskets or blocks themselves, and their durability, are the maker's to show")


def calculate(sheet: Sheet, wall: Wall) -> tuple[LoadedWall, Findings]:
    loaded, found = wall_on_base.calculate(sheet, wall, joints.check)
    found += Findings(omissions=(UNITS,), assumptions=tuple(_assumptions(loaded)))
    return loaded, found + _quantities(sheet, loaded)


def _assumptions(loaded: LoadedWall) -> Iterator[str]:
    if loaded.plane.inside is None and len({round(course.back, 9) for course in laid(loaded.site.wall)}) > 1:
        yield "The back face is the line from the heel to the top back edge. No soil on its steps counts as weight."
    if loaded.site.wall.theory in ("coulomb", "trial_wedge"):
        yield "Where a back lies flatter than 45°, the thrust acts on the vertical through the heel instead."
    if loaded.section.tilt:
        yield "Forces are resolved along the tilted base. Only the soil above the level of the toe resists in front."


def _quantities(sheet: Sheet, loaded: LoadedWall) -> Findings:
    wall = loaded.site.wall
    sheet.heading("Quantities")
    area = Term(loaded.section.concrete.value) if len(loaded.section.parts) > 6 else loaded.section.concrete
    volume = sheet.step("V_w", area, Q.VOLUME, "Volume of the courses")
    values = {"volume_per_run": volume.value}
    if wall.length is not None:
        length = given(wall, "length")
        whole = sheet.step("V_tot", volume * length, Q.WHOLE_VOLUME, "Volume in all")
        face = sheet.step("A_face", constant(laid(wall)[-1].top) * length, Q.AREA, "Area of the face")
        values |= {"length": wall.length, "volume": whole.value, "face_area": face.value}
    return Findings(values={"quantities": values})
