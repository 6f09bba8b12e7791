"""Allowing for the number of series that were tested."""

import numpy as np

from core.basics.arrays import Floats


def false_discovery_rates(p: Floats) -> Floats:
    """For each test, the least false-discovery rate at which it would be called.

    The ith smallest of m gets the least of m p(j) / j over j ≥ i.
    Source: Benjamini and Hochberg (1995).
    """
    order = np.argsort(p)
    scaled = p[order] * p.size / np.arange(1, p.size + 1)
    rates = np.empty(p.size)
    rates[order] = np.minimum.accumulate(scaled[::-1])[::-1]
    return rates
