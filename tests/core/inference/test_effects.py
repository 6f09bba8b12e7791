"""Curves of logistic regressions, whose odds are known."""

import numpy as np
import pytest
from scipy.special import expit

from core.basics.work import finish
from core.inference.effects import Effects
from tests.core.inference.binomial import fitted

NUMBERS = {"depth": [0, 1, 2] * 2, "wet": [0, 0, 0, 1, 1, 1]}
SUCCESSES = [20, 50, 80, 10, 50, 90]
"""The odds are 1/4, 1 and 4 where it is dry, and 1/9, 1 and 9 where it is wet."""


def curve_of(weights):
    fits = {formula: fitted(SUCCESSES, [100] * 6, formula, **NUMBERS) for formula in weights}
    [curve] = finish(Effects(parameter="p", fits=fits, weights=weights).curves())
    assert curve.cases == [{"wet": "0"}, {"wet": "1"}]
    return curve


def test_a_covariate_has_a_line_for_each_level():
    curve = curve_of({"depth * wet": 1})
    for line, odds in zip(curve.lines, (4, 9), strict=True):
        assert line.value == pytest.approx(expit((curve.x - 1) * np.log(odds)), abs=1e-5)


def test_an_average_takes_its_factors_and_covariates_from_different_models():
    """By depth alone the odds are 15/85, 1 and 85/15; by wetness alone they are 1."""
    curve = curve_of({"depth": 0.7, "wet": 0.3})
    expected = 0.7 * expit((curve.x - 1) * np.log(85 / 15)) + 0.3 * 0.5
    assert curve.lines[1].value == pytest.approx(expected, abs=1e-5)
