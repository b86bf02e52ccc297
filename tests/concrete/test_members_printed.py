"""What the design of a cantilever wall prints and draws."""

import random
from itertools import combinations

import pytest
from tests.report import printed
from tests.validation.walls import random_wall

import wallcalc
from wallcalc.engine.geometry.polygon import contains
from wallcalc.engine.views import BarsView, ForcesView
from wallcalc.figures import draw
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Table

METHODS = ("rankine", "coulomb", "at_rest", "trial_wedge")
CODES = ("working_stress", "is456", "ibc", "aashto_lrfd", "ec7_da1", "ec7_da2", "ec7_da3")


@pytest.fixture(scope="module", params=range(7))
def result(request):
    seed = request.param
    dice, wall = random.Random(seed), random_wall(seed, "cantilever", METHODS[seed % 4])
    wall = {name: value for name, value in wall.items() if not name.startswith("min_fs")}
    wall |= {"id": "w", "code": CODES[seed], "concrete_strength": 30, "steel_strength": 500}
    wall |= {"key_depth": dice.choice((0, 0.4)), "top_horizontal": dice.choice((0, 5, -20))}
    return wallcalc.analyse(Wall.parse(wall | {"loads": [{"kind": "line", "force": 20, "offset": 0.5}]}))


def test_a_calculator_gives_each_printed_result(result):
    assert printed.assert_calculable(result.sheet, result.wall.units)


def test_the_rows_of_each_member_add_up_to_what_is_checked(result):
    totals = []
    for table in result.sheet.items:
        if isinstance(table, Table) and table.caption.startswith("Loads on the"):
            force = moment = 0.0
            for row in table.rows:
                _, size, arm, turning = (getattr(cell, "value", 0.0) for cell in row.cells)
                if row.kind == "total":
                    assert (size, turning) == pytest.approx((force, moment))
                    totals += [abs(size), abs(turning)]
                    force = moment = 0.0
                    continue
                assert not size or turning == pytest.approx(size * arm)
                force, moment = force + size, moment + turning
    for check in result.checks:
        assert not check.name.endswith(("flexure", "shear")) or check.demand in [0, *totals]


def test_the_diagrams_peak_at_the_design_moments(result):
    (view,) = (view for view in result.views if isinstance(view, ForcesView))
    for member in view.members:
        expected = result.to_dict()["reinforcement"][member.name]["moment"]
        assert max(member.moment.upper) == pytest.approx(expected, abs=1e-9)


def test_bars_lie_inside_the_concrete(result):
    (view,) = (view for view in result.views if isinstance(view, BarsView))
    assert all(contains(view.outline, point) for bars in view.bars for point in (*bars.path, *bars.dots))


def test_labels_stay_on_the_figure_and_apart(result):
    for view in (view for view in result.views if isinstance(view, BarsView | ForcesView)):
        drawing = draw(view, "si")
        labels = [label for label in drawing.labels if not label.vertical]
        assert all(-0.1 <= label.x <= drawing.width - label.width + 0.1 for label in labels)
        for a, b in combinations(labels, 2):
            across = min(a.x + a.width, b.x + b.width) - max(a.x, b.x)
            assert min(across, min(a.y + a.height, b.y + b.height) - max(a.y, b.y)) < 0.1, (a.text, b.text)
