"""What the tests of closed populations share: a study, and the textbook's terms."""

import numpy as np
from scipy.stats import norm

from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.studies import (
    closed_study,
)

Z = norm.ppf(0.975)
USUAL = closed_study(1, 900, [0.3, 0.15, 0.25, 0.1, 0.2])


def by_method(captures, **options):
    return {row["method"]: row for row in studies.rows("closed", captures, **options)}


def marks_before(caught, recaptured):
    return np.cumsum([0, *np.subtract(caught, recaptured)[:-1]])


def spread(size, caught, marked):
    """The hypergeometric variance of each occasion's recaptures."""
    return caught * marked / size * (1 - marked / size) * (size - caught) / (size - 1)
