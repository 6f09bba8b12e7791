"""Deviance, against a saturated model that is counted by hand."""

import numpy as np
import pytest

from tests.core.analyses.survival.plain import counted, fit, rows


def test_deviance_is_measured_within_animals_surveyed_and_released_alike():
    counts = {"111": 5, "110": 7, "101": 3, "100": 9, "1.1": 4, "1.0": 6, "011": 2, ".10": 8}
    result = fit(counted(counts) + "\n110,-3\n001,5")
    cohorts = np.array([5, 7, 3, 9, 3]), np.array([4, 6]), np.array([2, 8])
    saturated = -2 * sum(cohort @ np.log(cohort / cohort.sum()) for cohort in cohorts)
    (model,) = rows(result, "models")
    assert model["neg2_log_likelihood"] - model["deviance"] == pytest.approx(saturated)
    assert result.values["effective_sample_size"] == 27 + 10 + 10 + 12
