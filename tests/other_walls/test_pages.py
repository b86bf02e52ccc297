"""Walls of each type with every feature thrown together: their working, their words and their figures."""

import pytest
from tests.other_walls.walls import any_wall
from tests.sites.test_pages import assert_followable


@pytest.mark.parametrize("seed", range(21))
def test_a_checker_can_follow_it(seed):
    assert_followable(any_wall(seed))
