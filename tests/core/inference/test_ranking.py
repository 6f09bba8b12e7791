"""The criteria and weights, against their formulas worked by hand."""

import numpy as np
import pytest

from core.inference.ranking import akaike_weights, information_criterion


def test_aic_aicc_and_qaicc():
    assert information_criterion(100, k=3) == 106
    assert information_criterion(100, k=3, sample_size=16) == 108
    assert information_criterion(100, k=3, sample_size=16, c_hat=2.5) == 48
    assert information_criterion(100, k=3, sample_size=5) == 130
    assert information_criterion(100, k=3, sample_size=4) == np.inf


def test_a_model_that_is_2_log_3_behind_has_a_third_of_the_support():
    scores = 5000 + np.array([2 * np.log(3), 0, np.inf])
    assert akaike_weights(scores) == pytest.approx([0.25, 0.75, 0])
