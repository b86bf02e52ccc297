"""The critical circle as the figure shows it."""

from dataclasses import replace
from itertools import groupby

from wallcalc.engine.geometry.site import Site
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.engine.slip.outcome import Outcome
from wallcalc.engine.views import SlipView


def view(loaded: LoadedWall, site: Site, outcome: Outcome) -> SlipView:
    slope, (x, y, radius) = outcome.columns.slope, outcome.circle
    xs, ys = outcome.table.x[0].tolist(), outcome.table.y[0].tolist()
    runs = [list(run) for on, run in groupby(range(len(xs) - 1), lambda n: outcome.solution.loaded[0, n]) if on]
    return SlipView(
        replace(loaded.view, embedment=site.embedment.value, kh=slope.kh, kv=slope.kv),
        (x, y),
        radius,
        tuple(zip(xs, ys, strict=True)),
        outcome.crack,
        slope.water,
        slope.heel,
        tuple((xs[run[0]], xs[run[-1] + 1]) for run in runs),
        outcome.factor,
    )
