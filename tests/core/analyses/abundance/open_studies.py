"""What the tests of Jolly-Seber share: two studies, and their totals counted from the histories."""

from types import SimpleNamespace

import numpy as np
from scipy.stats import norm

from tests.core.analyses.abundance.studies import (
    open_study,
)

Z = norm.ppf(0.975)
DAYS = [0, 3, 30, 44, 100, 107, 150]
CAUGHT = open_study(5, 400, 0.4, 0.93 ** (np.diff(DAYS) / 7))
THIN = open_study(1, 70, 0.25, [0.9] * 6)


def by_hand(caught, lost=None):
    """Seber's (1982) statistics of each occasion but the last."""
    occasions = []
    for t in range(caught.shape[1] - 1):
        now, before, after = caught[:, t], caught[:, :t].any(axis=1), caught[:, t + 1 :].any(axis=1)
        n, m, r, z = map(np.count_nonzero, (now, now & before, now & after, before & after & ~now))
        released = n if lost is None else n - np.count_nonzero(now & lost & ~after)
        marked = m + (released + 1) * z / (r + 1)
        size = max((n + 1) * marked / (m + 1), n)
        occasions.append(SimpleNamespace(n=n, m=m, r=r, z=z, R=released, M=marked, N=size))
    return occasions
