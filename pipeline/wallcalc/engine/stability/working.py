"""What comes of working one load case. The checks and the concrete read it; `solver.py` makes it."""

from dataclasses import dataclass

from wallcalc.codes import Action
from wallcalc.engine.earth.diagram import Strip
from wallcalc.engine.earth.thrust import Thrust
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.stability.base import Base
from wallcalc.engine.stability.cases import LoadCase
from wallcalc.engine.stability.factored import Factored
from wallcalc.engine.stability.free_body import Totals
from wallcalc.sheet.term import ZERO, Term


@dataclass(slots=True)
class LoadCaseResult:
    case: LoadCase
    site: Site  # with the case's strengths, loads on the ground and level in front
    width: Term
    thrust: Thrust  # of soil and water, before the factor on earth pressure
    loads: tuple[Factored, ...]
    totals: Totals
    base: Base
    kh: Term
    kv: Term
    cautions: tuple[str, ...]
    minimum: tuple[Strip, ...] = ()  # what the minimum pressure adds to the diagram of `thrust`

    @property
    def water_uplift(self) -> Term:
        lifting = [load for load in self.loads if load.force.direction == "up"]
        if all(load.force.action is Action.WATER for load in lifting):
            return self.totals.uplift
        sizes = (load.factor * load.force.size for load in lifting if load.force.action is Action.WATER)
        return sum((Term(size.value) for size in sizes), ZERO)
