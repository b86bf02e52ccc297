"""The block as a rigid body, then its layers, then slips through it, then the quantities."""

from wallcalc.engine import wall_on_base
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall, types
from wallcalc.sheet.check import Omission
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term
from wallcalc.walls.mse import internal
from wallcalc.walls.mse.fields import OWN_METHOD, depths

FACING = Omission("facing", "its own strength, and its stability above the top layer, are not calculated")


def calculate(sheet: Sheet, wall: Wall) -> tuple[LoadedWall, Findings]:
    loaded, found = wall_on_base.calculate(sheet, as_block(wall), strength)
    return loaded, found + Findings(omissions=(FACING,)) + _quantities(sheet, wall)


def strength(sheet: Sheet, footing: FootingLoadCases) -> Findings:
    from wallcalc.walls.mse import compound  # slow to import

    return internal.check(sheet, footing.loaded) + compound.check(sheet, footing.loaded)


def as_block(wall: Wall) -> Wall:
    """Without the fields that would help a rigid wall, such as passive resistance and a key."""
    idle = (*filter(wall.given, (*types.unused_by(wall.type), *OWN_METHOD)), "passive_fraction")
    plain = {name: Wall.model_fields[name].default for name in idle}
    return wall.model_copy(update=plain | {"wall_gamma": wall.value("reinforced_gamma")})


def _quantities(sheet: Sheet, wall: Wall) -> Findings:
    sheet.heading("Quantities")
    reach, count = given(wall, "reinforcement_length"), Term(len(depths(wall)), "n", exact=True)
    volume = sheet.step("V_r", reach * given(wall, "height"), Q.VOLUME, "Reinforced fill")
    laid = sheet.step("L_r", count * reach, Q.LENGTH, "Length of all the layers")
    values = {"volume_per_run": volume.value, "reinforcement_per_run": laid.value}
    if wall.length is not None:
        length = given(wall, "length")
        values |= {
            "length": wall.length,
            "volume": sheet.step("V_tot", volume * length, Q.WHOLE_VOLUME, "Reinforced fill in all").value,
            "reinforced_area": sheet.step("A_r", laid * length, Q.AREA, "Plan area of the layers").value,
            "face_area": sheet.step("A_face", given(wall, "height") * length, Q.AREA, "Area of the face").value,
        }
    return Findings(values={"quantities": values})
