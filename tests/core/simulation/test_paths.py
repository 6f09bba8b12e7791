import numpy as np
import pytest

from core.simulation.paths import Outcome, ended


def test_a_path_is_drawn_down_to_the_threshold_and_no_further():
    drawn = ended(np.array([[9.0, 1, 7, 0], [9, 8, 2, 5]]), threshold=2)
    assert drawn == pytest.approx(np.array([[9, 2, np.nan, np.nan], [9, 8, 2, 5]]), nan_ok=True)


def test_a_path_that_dips_within_a_year_stays_lost():
    outcome = Outcome.empty(2)
    first = np.array([5.0, 6]), np.array([1.0, 6])
    second = np.array([9.0, 7]), np.array([5.0, 6])
    outcome.record([first, second], start=4, threshold=2)
    assert outcome.lost.tolist() == [1, 1]
    assert outcome.total.tolist() == [11, 16]
