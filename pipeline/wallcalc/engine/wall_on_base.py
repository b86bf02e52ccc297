"""The order of the calculation for a wall on a base: its stability, its own strength, and its quantities."""

from collections.abc import Callable, Mapping

from wallcalc.engine import earthquake, slip
from wallcalc.engine.concrete import toppling
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.loaded_wall import LoadedWall, set_out
from wallcalc.engine.stability import assessment
from wallcalc.engine.stability.footing import FootingLoadCases, load_cases_of
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import Omission
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import Term, total

OUTSIDE = Findings(omissions=(Omission("settlement", "outside this calculation"),))


def calculate(
    sheet: Sheet, wall: Wall, strength: Callable[[Sheet, FootingLoadCases], Findings]
) -> tuple[LoadedWall, Findings]:
    loaded = set_out(sheet, wall, front_counted=wall.passive_fraction > 0)
    wanting = [name.removesuffix("_strength") for name in wall.kind.strengths if getattr(wall, name) is None]
    sheet.heading("Forces and base pressure")
    forces, masses = sheet.aside(), sheet.aside()
    footing = load_cases_of(forces, masses, loaded, structural=not wanting)
    footing.show_free_body(sheet, forces)
    found = Findings()
    if wall.kh or wall.kv:
        sheet.heading("Earthquake")
        sheet.include(masses)
        seismic = earthquake.as_given(sheet, loaded, None)
        footing.reuse_seismic_thrust(seismic.shaken)
        found = seismic.findings
    found = assessment.assess(sheet, footing) + found + slip.check(sheet, loaded) + OUTSIDE
    if wanting:
        found += Findings(omissions=(Omission("structural", f"no {' or '.join(wanting)} strength is given"),))
    else:
        found += toppling.voided(sheet, footing, found, strength(sheet, footing))
    return loaded, found + _along(sheet, loaded, found.values.get("reinforcement"))


def _along(sheet: Sheet, loaded: LoadedWall, reinforcement: Mapping[str, float] | None) -> Findings:
    """`reinforcement` is that group of the results, whose figures per unit run are on the sheet already."""
    wall = loaded.site.wall
    if wall.length is None:
        return Findings()
    sheet.heading("Quantities along the wall")
    sheet.note("The section is taken as the same over the whole length, with no allowance for laps, joints or waste.")
    length = given(wall, "length")
    if reinforcement:
        per_run = Term(reinforcement["concrete_volume"], "V_con", Q.VOLUME)
    else:
        per_run = sheet.step("V_con", total(part.area for part in loaded.section.parts), Q.VOLUME, "Concrete")
    volume = sheet.step("V_tot", per_run * length, Q.WHOLE_VOLUME, "Concrete in all")
    values = {"length": wall.length, "concrete_volume": volume.value}
    if reinforcement:
        steel = Term(reinforcement["steel_mass"], "m_s", Q.MASS)
        values["steel_mass"] = sheet.step("m_tot", steel * length, Q.WHOLE_MASS, "Steel in all").value
    return Findings(values={"quantities": values})
