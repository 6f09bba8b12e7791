"""The last survival × the last capture probability, against closed forms."""

import numpy as np
import pytest
from scipy.special import expit, logit

from tests.core.analyses.survival.plain import (
    Z,
    counted,
    fit,
    numbers,
)
from tests.core.analyses.survival.studies import close


@pytest.mark.parametrize("length", [1, 2.5])
def test_the_last_product_is_a_binomial_share(length):
    """Of the 50 animals released on occasion 2, 20 are seen on occasion 3."""
    table = (
        "ch,freq,sex\n111,20,f\n110,30,f\n101,10,f\n100,40,f\n111,9,m\n110,3,m\n101,4,m\n100,9,m"
    )
    result = fit(table, ("sex * time", "sex * time"), intervals=[3, length], c_hat=1.3)
    for sex, seen, released in (("f", 20, 50), ("m", 9, 12)):
        share = seen / released
        error = (1.3 / (released * share * (1 - share))) ** 0.5
        assert numbers(result, "products", group=sex) == close(
            [share, error * share * (1 - share), *expit(logit(share) + np.array([-Z, Z]) * error)]
        )


def test_a_last_product_of_1_has_a_profile_interval():
    """All 10 were seen again; at the interval's end, 2 × 10 × −log(product) is 1.96²."""
    result = fit(counted({"111": 10, "101": 5, "100": 30}), ("time", "time"))
    lower = pytest.approx(np.exp(-(Z**2) / 20), abs=1e-4)
    assert numbers(result, "products") == [1, None, lower, 1]
