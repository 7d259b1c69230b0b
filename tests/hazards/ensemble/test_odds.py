import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from onboard.hazards.base import DANGER_CHANCE
from onboard.hazards.ensemble.odds import CAUTION_CHANCE, odds

SHARES = (np.arange(128) + 0.5) / 128


@given(st.lists(st.floats(0, 5), min_size=32, max_size=32))
def test_severity_reaches_one_exactly_where_the_chance_means_danger(ratios):
    (chance,), (severity,) = odds(np.array([ratios]))
    assert 0 <= chance <= 1
    assert (severity >= 1) == (chance >= DANGER_CHANCE)


def test_severity_rises_steadily_through_danger():
    severity = odds(np.outer(np.geomspace(0.2, 5, 200), SHARES)).severity
    assert (np.diff(np.log(severity)) > 0).all()
    assert np.diff(np.log(severity)).max() < 0.08


def test_one_more_capsize_does_not_make_the_severity_leap():
    severity = odds(np.where(np.arange(128) < np.arange(15, 25)[:, None], 4.0, 0.1)).severity
    assert severity[0] < 1 < severity[-1]
    assert np.diff(severity).max() < 0.06


def test_the_chance_is_the_share_of_runs_past_the_limit():
    assert odds(np.array([2 * SHARES, 4 * SHARES])).chance == pytest.approx([0.5, 0.75], abs=0.01)


def test_a_long_tail_is_not_clear_though_a_short_one_of_the_same_height_is():
    long, short = 1 / (1 - SHARES[2::4]), 10 + SHARES[2::4]
    chance = odds(0.6 * np.array([long / long.max(), short / short.max()])).chance
    assert chance[0] > CAUTION_CHANCE > chance[1]
