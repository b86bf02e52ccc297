"""Slip circles a second, by wallcalc and by pyslope, on the same circles with the same number of slices."""

import json
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks import rivals
from benchmarks.measure import Figure
from wallcalc.engine.slip import bishop, slices
from wallcalc.engine.slip.slope import Circles, Columns, Material, Slope

SLICES, REPEATS, BATCH = 25, 5, 500

# ACADS 1(a). Only the calculation of circles that are already chosen is timed, at pyslope's own tolerance of 0.005.
THEIRS = f"""
import json, time
from pyslope import Material, Slope

slope = Slope(height=10, angle=None, length=20)
slope.set_materials(Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=100))
slope.update_analysis_options(slices={SLICES}, iterations=2500)
slope.analyse_slope()
circles, times = slope._search, []
for _ in range({REPEATS}):
    start = time.process_time()
    for c in circles:
        slope._analyse_circular_failure_bishop(c["c_x"], c["c_y"], c["radius"], c["l_c"], c["r_c"])
    times.append(time.process_time() - start)
rows = [[c["c_x"], c["c_y"], c["radius"], c["r_c"][0], c["l_c"][0], c["FOS"]] for c in circles]
print(json.dumps([min(times), [slope._bot_coord, slope._top_coord], rows], default=float))
"""


def against_pyslope(_scratch: Path) -> Iterator[Figure]:
    python = rivals.python_with("pyslope", "1.4.0")
    answer = subprocess.run([python, "-c", THEIRS], capture_output=True, text=True, check=True)
    their_time, ground, rows = json.loads(answer.stdout.splitlines()[-1])
    x, y, radius, exits, entries, theirs = np.array(rows).T
    # pyslope's slopes slide towards +x.
    soil = (Material(20, 20, 3, 19.6),)
    columns = Columns(Slope(tuple((-a, b) for a, b in ground), soil, soil))
    circles, times = Circles(-x, y, radius, -exits, -entries), []
    for _ in range(REPEATS):
        start = time.process_time()
        batches = (slices.evenly(columns, circles[n : n + BATCH], SLICES) for n in range(0, len(x), BATCH))
        ours = np.concatenate([bishop.solve(columns, batch).factor for batch in batches])
        times.append(time.process_time() - start)
    rates = f"{len(x) / min(times):,.0f} / {len(x) / their_time:,.0f}"
    basis = f"{rates}; the factors differ by a median of {np.median(np.abs(ours / theirs - 1)):.2%}"
    yield Figure("slip circles a second / pyslope's", their_time / min(times), basis, at_least=10)
