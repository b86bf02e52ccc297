"""Titles and footnotes in the trade's shorthand."""

import pytest

from wallcalc.schedule.tables import warning_words


@pytest.mark.parametrize(
    "text",
    [
        "W.T. at 1.5 m below top",
        "WT 1.5 m below GL",
        "W.L. 1.5 m below top",
        "Backfill at 1:2",
        "Backfill at 1 in 3",
        "Ground rises 15° behind wall",
        "Road behind all walls",
        "Ah = 0.12",
        "Founded on soft clay, cu = 20",
        "μ = 0.35",
        "Minimum FS = 2.0",
        "Passive resistance to be ignored",
    ],
)
def test_it_could_fail_a_wall(text):
    assert warning_words.topics_in(text)


@pytest.mark.parametrize("text", ["Steel wt", "High rise block", "Station Road walls", "Concrete in cu m"])
def test_it_could_not(text):
    assert not warning_words.topics_in(text)
