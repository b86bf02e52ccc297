"""The order of the calculation for a wall on a base: its stability, its own strength, and its quantities."""

from collections.abc import Callable, Mapping

from wallcalc.engine import earthquake, slip
from wallcalc.engine.concrete import toppling
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.loaded_wall import LoadedWall, set_out
from wallcalc.engine.stability import assessment, settlement
from wallcalc.engine.stability.footing import FootingLoadCases, load_cases_of
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import Omission
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term

OwnChecks = Callable[[Sheet, FootingLoadCases], Findings]


def calculate(
    sheet: Sheet, wall: Wall, strength: OwnChecks, supports: OwnChecks | None = None
) -> tuple[LoadedWall, Findings]:
    """`strength` is called only where the wall gives its strengths. `supports` reports on what else holds it.

    A wall that is not of concrete takes its own quantities.
    """
    loaded = set_out(sheet, wall, front_counted=wall.passive_fraction > 0)
    wanting = [name.removesuffix("_strength") for name in wall.kind.strengths if getattr(wall, name) is None]
    sheet.heading("Forces and base pressure")
    forces, masses = sheet.aside(), sheet.aside()
    footing = load_cases_of(forces, masses, loaded, structural=bool(wall.kind.strengths) and not wanting)
    footing.show_free_body(sheet, forces)
    found = Findings()
    if wall.is_shaken:
        sheet.heading("Earthquake")
        if wall.kh or wall.kv:
            sheet.include(masses)
        seismic = earthquake.as_given(sheet, loaded, None)
        footing.reuse_seismic_thrust(seismic.shaken)
        found = seismic.findings
    found = assessment.assess(sheet, footing) + found
    moved = settlement.check(sheet, footing)
    found += slip.check(sheet, loaded) + moved + (supports(sheet, footing) if supports else Findings())
    if wanting:
        found += Findings(omissions=(Omission("structural", f"no {' or '.join(wanting)} strength is given"),))
    else:
        found += toppling.voided(sheet, footing, found, strength(sheet, footing))
    if wall.kind.material != "concrete":
        return loaded, found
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
        per_run = sheet.step("V_con", loaded.section.concrete, Q.VOLUME, "Concrete")
    volume = sheet.step("V_tot", per_run * length, Q.WHOLE_VOLUME, "Concrete in all")
    values = {"length": wall.length, "concrete_volume": volume.value}
    if (block := loaded.section.masonry) is not ZERO:
        values["masonry_volume"] = sheet.step("V_m,tot", block * length, Q.WHOLE_VOLUME, "Masonry in all").value
    if reinforcement:
        steel = Term(reinforcement["steel_mass"], "m_s", Q.MASS)
        values["steel_mass"] = sheet.step("m_tot", steel * length, Q.WHOLE_MASS, "Steel in all").value
    return Findings(values={"quantities": values})
