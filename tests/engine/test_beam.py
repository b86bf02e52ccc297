"""The beam, against textbook closed forms and against finite elements on seeded loads."""

from itertools import pairwise
from math import sqrt

import numpy as np
import pytest
from pytest import approx

from wallcalc.engine import beam
from wallcalc.engine.beam import Area, Beam, Support
from wallcalc.sheet.term import ZERO, Term

L, P = 4.0, 9.0  # a span, and a pressure or a force
UNIFORM, TRIANGLE = [(0, L, P, P)], [(0, L, 0, P)]
U, W = P * L, P * L / 2  # their whole loads
PINNED = [Support(0), Support(L)]
PROPPED = [Support(0), Support(L, fixed=True)]
BUILT_IN = [Support(0, fixed=True), Support(L, fixed=True)]


@pytest.mark.parametrize(
    ("found", "forces", "at_supports", "in_span", "where"),
    [
        (Beam(UNIFORM, supports=PINNED), (U / 2, U / 2), (0, 0), U * L / 8, L / 2),
        (Beam(TRIANGLE, supports=PINNED), (W / 3, 2 * W / 3), (0, 0), 2 * W * L / 9 / sqrt(3), L / sqrt(3)),
        (Beam(forces=[(L / 4, P)], supports=PINNED), (3 * P / 4, P / 4), (0, 0), 3 * P * L / 16, L / 4),
        (Beam(UNIFORM, supports=PROPPED), (3 * U / 8, 5 * U / 8), (0, U * L / 8), 9 * U * L / 128, 3 * L / 8),
        (
            Beam(TRIANGLE, supports=PROPPED),
            (W / 5, 4 * W / 5),
            (0, 2 * W * L / 15),
            2 * W * L / 15 / sqrt(5),
            L / sqrt(5),
        ),
        (
            Beam(forces=[(L / 2, P)], supports=PROPPED),
            (5 * P / 16, 11 * P / 16),
            (0, 3 * P * L / 16),
            5 * P * L / 32,
            L / 2,
        ),
        (Beam(UNIFORM, supports=BUILT_IN), (U / 2, U / 2), (U * L / 12, U * L / 12), U * L / 24, L / 2),
        (
            Beam([(0, 2 * L, P, P)], supports=[*PINNED, Support(2 * L)]),
            (3 * U / 8, 5 * U / 4, 3 * U / 8),
            (0, U * L / 8),
            9 * U * L / 128,
            3 * L / 8,
        ),
    ],
)
def test_the_standard_spans(found, forces, at_supports, in_span, where):
    assert [each.force for each in found.reactions] == approx(forces)
    assert (found.moment(0), found.moment(L, after=False)) == approx(at_supports)
    assert found.greatest_moment(-1, end=L)[:2] == approx((-in_span, where))


def test_a_cantilever_is_the_same_as_a_free_body_and_from_either_end():
    x = np.linspace(0, L, 9)
    free, held = Beam(TRIANGLE), Beam(TRIANGLE, supports=[Support(L, fixed=True)])
    turned = Beam([(0, L, P, 0)], supports=[Support(0, fixed=True)])
    for moment in (free.moment(x), held.moment(x, after=False), turned.moment(L - x)):
        assert moment == approx(P * x**3 / (6 * L))
    assert held.reactions[0] == approx((L, W, W * L / 3))
    assert turned.reactions[0] == approx((0, W, -W * L / 3))
    assert held.greatest_shear()[:2] == approx((W, L))


def test_half_the_moment_of_an_overhang_carries_over_to_a_fixed_foot():
    a = 1.5
    found = Beam(forces=[(-a, P)], supports=PROPPED)
    assert found.moment([0, L], after=False) == approx([P * a, -P * a / 2])
    assert found.reactions[0].force == approx(P * (1 + 3 * a / (2 * L)))


def test_an_extreme_at_a_force_or_a_couple_names_its_side():
    turned = Beam(couples=[(1.0, 8.0)], supports=PINNED)
    assert turned.greatest_moment(-1) == (approx(-2), 1, False)
    assert turned.greatest_moment() == (approx(6), 1, True)
    overhung = Beam([(-1, L, P, P)], supports=PINNED)
    assert overhung.greatest_shear(1, end=1) == (approx(P), 0, False)
    assert overhung.greatest_shear() == (approx(P - P * (L + 1) ** 2 / (2 * L)), 0, True)


def test_runs_that_overlap_add_up():
    found = Beam([(0, 4, 3, 3), (1, 3, 0, -8)])
    assert found.pressure([0.5, 2, 3, 5]) == approx([3, -1, -5, 0])
    assert found.pressure(3, after=True) == approx(3)
    assert found.pressure_zeros == approx([1.75])
    assert found.moment_about(1.0, 4.0) == approx(12 * 1 - 8 * 4 / 3)


def test_a_force_within_the_tolerance_stands_at_the_section():
    forces = [(0.1 + 0.2, P)]
    assert Beam(forces=forces).shear(0.3) == 0
    assert Beam(forces=forces, tolerance=1e-9).shear(0.3) == P


def test_a_beam_with_no_load_has_no_shear_or_moment():
    for found in (Beam(), Beam(supports=PROPPED)):
        assert found.greatest_moment().value == found.greatest_shear().value == found.moment(1.0) == 0


@pytest.mark.parametrize("supports", [[Support(1)], [Support(1), Support(1, fixed=True)]])
def test_supports_that_cannot_be_solved_are_refused(supports):
    with pytest.raises(ValueError, match="one fixed support or two supports"):
        Beam(UNIFORM, supports=supports).moment(2.0)


def finite_elements(loaded, nodes):
    """The stiffness method with cubic elements, which is exact at the nodes. Every load must begin and end at one.

    Returns the reactions, and the shear and moment at the start of each element.
    """
    size, node = 2 * len(nodes), {x: 2 * n for n, x in enumerate(nodes)}
    stiffness, loads, elements = np.zeros((size, size)), np.zeros(size), []
    for a, b in pairwise(nodes):
        h, own = b - a, slice(node[a], node[a] + 4)
        over = [np.interp([a, b], run[:2], run[2:]) for run in loaded.runs if run[0] <= a < run[1]]
        p, q = sum(over, np.zeros(2))
        k = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        k = k * np.outer([1, h, 1, h], [1, h, 1, h]) / h**3
        f = h / 60 * np.array([21 * p + 9 * q, h * (3 * p + 2 * q), 9 * p + 21 * q, -h * (2 * p + 3 * q)])
        stiffness[own, own] += k
        loads[own] += f
        elements.append((own, k, f))
    for at, force in loaded.forces:
        loads[node[at]] += force
    for at, couple in loaded.couples:
        loads[node[at] + 1] -= couple
    held = [node[each.at] + n for each in loaded.supports for n in range(1 + each.fixed)]
    free, moved = np.setdiff1d(range(size), held), np.zeros(size)
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    taken = loads - stiffness @ moved
    ends = np.array([k @ moved[own] - f for own, k, f in elements])
    reactions = [(each.at, taken[node[each.at]], -taken[node[each.at] + 1]) for each in loaded.supports]
    return np.array(reactions), ends[:, 0], -ends[:, 1]


@pytest.mark.parametrize("seed", range(60))
def test_seeded_beams_agree_with_finite_elements(seed):
    random = np.random.default_rng(seed)
    scale = random.choice([0.1, 1.0, 5.0])
    nodes = (scale * (np.cumsum(random.uniform(0.3, 1.5, 12)) - 3)).tolist()

    def places(count):
        return sorted(random.choice(nodes, count, replace=False).tolist())

    count = seed % 4 + 1
    found = Beam(
        [(*places(2), *random.uniform(-30, 50, 2)) for _ in range(random.integers(1, 6))],
        [(at, random.uniform(-40, 40)) for at in places(random.integers(3))],
        [(at, random.uniform(-40, 40)) for at in places(random.integers(3))],
        [Support(at, fixed=count == 1 or random.random() < 0.3) for at in places(count)],
    )
    reactions, shear, moment = finite_elements(found, nodes)
    assert np.array(found.reactions) == approx(reactions, rel=1e-6, abs=1e-5)
    assert found.shear(nodes[:-1]) == approx(shear, rel=1e-6, abs=1e-5)
    assert found.moment(nodes[:-1]) == approx(moment, rel=1e-6, abs=1e-5)

    start, end = places(2)
    x = np.union1d(np.linspace(start, end, 2001), [at for at in nodes if start < at < end])
    for effect, greatest in ((found.shear, found.greatest_shear), (found.moment, found.greatest_moment)):
        sampled = np.concatenate((effect(x, after=False), effect(x)))
        for sign, measure in ((0, abs), (1, np.positive), (-1, np.negative)):
            peak = greatest(sign, start=start, end=end)
            assert start <= peak.at <= end and effect(peak.at, peak.after) == approx(peak.value, abs=1e-8)
            assert -1e-8 <= measure(peak.value) - measure(sampled).max() <= 1e-4 * abs(sampled).max() + 1e-8


@pytest.mark.parametrize(("near", "far"), [(5.0, 11.0), (0.0, 11.0), (5.0, 0.0), (5.0, 5.0)])
def test_the_printed_area_has_the_force_and_moment_of_the_beam(near, far):
    ends, length, gap = [Term(p) if p else ZERO for p in (near, far)], Term(3.0), Term(2.0)
    worked = beam.rectangle(ends[0], length, gap) if near == far else beam.trapezoid(*ends, length, gap)
    force, moment = beam.resultant([Area("", *worked)], "s")
    assert (force.value, moment.value) == approx(np.array(Beam([(0, 3, far, near)]).shear_and_moment(5.0)))
    assert worked[1].value == approx(2 + beam.centroid(near, far, 3.0))


def test_a_parabolic_segment_is_two_thirds_of_its_rise_times_its_length():
    force, arm = beam.parabolic_segment(Term(2.0), Term(7.0), Term(6.0), Term(5.0), Term(1.0))
    assert (force.value, arm.value) == approx((2 / 3 * 3 * 5, 3.5))
