"""What a pile's package prints: it can be followed, it balances, and it agrees with the results."""

import random
from functools import cache
from itertools import combinations
from pathlib import Path

import pytest
from tests.piles.slices import random_pile
from tests.report import test_substitutions

import wallcalc
from wallcalc.codes import CODES
from wallcalc.engine.views import PileView, SectionView
from wallcalc.figures import draw
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Step

SAMPLES = wallcalc.read(Path(__file__).parents[2] / "inputs" / "piles.json")
LOADS = [{"kind": "line", "force": 20, "offset": 1}, {"kind": "strip", "pressure": 20, "offset": 0, "width": 2}]
EXTRAS = ({"kh": 0.08}, {"loads": LOADS}, {"surcharge": 12}, {"crack_water": True}, {"embedment": 5})
PLAIN = {"type": "sheet_pile", "retained_height": 4, "moment_capacity": 300}
SAND, SOFT = {"gamma": 18, "phi": 30}, {"gamma": 18, "phi": 0, "c": 8}
AWKWARD = {
    "soft": SOFT,
    "stands": SOFT | {"c": 80},
    "dug-out": SAND | {"embedment": 0.2, "code": "ec7_da2"},
    "weak-toe": {"layers": [SAND | {"thickness": 8.9}, SOFT | {"thickness": 2}, SAND]},
    "no-toe": {"layers": [SAND | {"thickness": 8.9}, SOFT]},
    "two-shares": {"kh": 0.2, "layers": [SAND | {"thickness": 7}, SOFT | {"c": 200}]},
    "low-anchor": SAND | {"anchor_depth": 2.7},
    "top-anchor": SAND | {"anchor_depth": 0, "top_horizontal": 5, "top_moment": -80},
    "curved": SAND | {"c": 5, "slope": 15},
    "falling": SAND | {"slope": -15, "embedment_method": "full"},
    "at-rest": SAND | {"state": "at_rest", "anchor_depth": 1, "kh": 0.1},
    "post": SAND | {"retained_height": 0.2, "embedment": 3, "top_horizontal": 10},
    "us": {"units": "us", "retained_height": 40, "anchor_depth": 8, "gamma": 120, "phi": 32, "moment_capacity": 2e5},
}


analysed = cache(wallcalc.analyse)


def varied(seed):
    pick = random.Random(seed)
    values = random_pile(seed) | {"code": list(CODES)[seed % len(CODES)]}
    for extra in pick.sample(EXTRAS, 2):
        values |= extra
    return Wall.parse(values)


WALLS = [*SAMPLES, *map(varied, range(14)), *(Wall.parse(PLAIN | v | {"id": name}) for name, v in AWKWARD.items())]
each_wall = pytest.mark.parametrize("wall", WALLS, ids=lambda wall: wall.id)


def test_the_samples_pass():
    assert [wallcalc.analyse(wall).status for wall in SAMPLES] == ["pass", "pass"]


@each_wall
def test_the_printed_working_can_be_followed(wall):
    test_substitutions.test_a_calculator_gives_each_printed_result(wall)


@each_wall
def test_the_sheet_balances_and_gives_the_results(wall):
    result = analysed(wall)
    values, steps = result.groups["sheet_pile"], [item for item in result.sheet.items if isinstance(item, Step)]
    symbols = {"M_max": "max_moment", "V_max": "max_shear", "T": "anchor_force", "D_req": "required_embedment"}
    for symbol, name in symbols.items():
        if values[name]:
            assert max(step.term.value for step in steps if step.symbol == symbol) == pytest.approx(values[name], 1e-5)
    for step in steps:
        if step.symbol in ("ΣM", "ΣP") and step.description.endswith("balance"):
            assert step.term.value == pytest.approx(0, abs=1e-3)


@each_wall
def test_no_labels_overlap(wall):
    for view in analysed(wall).views:
        if isinstance(view, PileView | SectionView):
            boxes = [
                (a.text, a.x + a.width / 2, a.y + a.height / 2, *(a.width, a.height)[:: -1 if a.vertical else 1])
                for a in draw(view, wall.units).labels
            ]
            for (first, x, y, w, h), (second, u, v, s, t) in combinations(boxes, 2):
                assert abs(x - u) >= (w + s) / 2 - 0.1 or abs(y - v) >= (h + t) / 2 - 0.1, (first, second)
