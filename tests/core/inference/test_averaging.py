"""Model averages, worked by hand."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import expit, logit

from core.inference.averaging import averaged
from core.inference.estimates import Estimates


def one(value, se, unknown=False):
    value, se, no = np.array([value]), np.array([se]), np.array([False])
    return Estimates(
        value=value,
        se=se,
        lower=value - 2 * se,
        upper=value + 2 * se,
        at_bound=no,
        unknown=np.array([unknown]),
        profiled=no,
    )


def test_the_variance_holds_the_spread_between_models():
    average = averaged({"a": one(0.4, 0.1), "b": one(0.8, 0.2)}, {"a": 0.75, "b": 0.25}).at(0)
    se = np.sqrt(0.75 * (0.01 + 0.01) + 0.25 * (0.04 + 0.09))
    assert (average.value, average.se) == pytest.approx((0.5, se))
    assert average.upper == pytest.approx(expit(logit(0.5) + 1.959964 * se / 0.25))
    assert average.warning is None


@pytest.mark.parametrize(("weight", "value"), [(0.51, 0.4), (0.49, np.nan)])
def test_models_that_can_estimate_a_cell_must_hold_half_the_weight(weight, value):
    models = {"a": one(0.4, 0.1), "b": one(np.nan, np.nan, unknown=True)}
    average = averaged(models, {"a": weight, "b": 1 - weight})
    assert average.value == pytest.approx([value], nan_ok=True)


def test_beside_a_bound_each_end_comes_from_the_models_own_ends():
    profiled = replace(
        one(0.4, 0.1), lower=np.array([0.1]), upper=np.array([0.5]), profiled=np.array([True])
    )
    average = averaged({"a": profiled, "b": one(0.6, 0.1)}, {"a": 0.5, "b": 0.5}).at(0)
    between = (1.959964 * 0.1) ** 2
    assert average.lower == pytest.approx(0.5 - np.sqrt((0.3**2 + 0.2**2) / 2 + between))
    assert average.upper == pytest.approx(0.5 + np.sqrt((0.1**2 + 0.2**2) / 2 + between))
