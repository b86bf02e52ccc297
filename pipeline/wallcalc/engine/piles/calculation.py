"""A pile: its embedment, found first where none is given, then the forces in it."""

from dataclasses import replace

from wallcalc.engine import earthquake, slip
from wallcalc.engine.earth.coefficients import GroundSlides
from wallcalc.engine.findings import Findings
from wallcalc.engine.loaded_wall import LoadedWall, set_out
from wallcalc.engine.piles import assessment, embedment, hydraulic, remarks
from wallcalc.engine.piles.ground import driven_to
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet


def calculate(sheet: Sheet, wall: Wall) -> tuple[LoadedWall, Findings]:
    """The thrusts over the whole pile go into the results only. The sheet has the pressures down to the balance."""
    wanted, length = wall.designs_embedment, None
    if wanted:
        length, outcomes = embedment.design(wall)
        wall = driven_to(wall, _nominal(wall, outcomes) if length is None else length)
    else:
        outcomes = embedment.outcomes(wall)
    loaded, found = set_out(sheet, wall, front_counted=True, thrusts=Sheet()), Findings()
    if wall.is_shaken:
        try:
            found = Findings(values=earthquake.as_given(Sheet(), loaded, None).findings.values)
        except GroundSlides as why:  # above the tip, though perhaps below the balance
            length, found = None, Findings(values={"seismic": None})
            outcomes = [embedment.sliding(e.case, e.still, why) if e.case.combination.quake else e for e in outcomes]
    if wanted:
        loaded, found = (
            replace(loaded, designed=length is not None),
            found + _of_design(wall, length is not None),
        )
    found = assessment.assess(sheet, loaded, outcomes) + found + hydraulic.check(sheet, loaded)
    return loaded, found + slip.check(sheet, loaded)


def _of_design(wall: Wall, passes: bool) -> Findings:
    depth = remarks.length(wall, wall.value("embedment"))
    if passes:
        return Findings(assumptions=(f"No embedment is given. It is designed here, as `D` = {depth}.",))
    return Findings(warnings=(f"No embedment passes. The pile is drawn with {depth}, for illustration only.",))


def _nominal(wall: Wall, outcomes: list[embedment.Outcome]) -> float:
    """As deep as it stands high, within the soil that is known."""
    retained = wall.exposed_height
    return min(max(retained, 1.0), *(round(each.still.end - retained, 9) for each in outcomes))
