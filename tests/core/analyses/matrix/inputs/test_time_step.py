"""A span of years must hold some steps, and not too many."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import model, plainly, varying_factors


def test_spans_of_no_steps_or_too_many_are_refused():
    with pytest.raises(InputError, match="No step of 5 years ends within 4 years"):
        plainly(model([[1]]), step_years=5, years=4)
    with pytest.raises(InputError, match="210,000 in 21 years"):
        varying_factors(1, step_years=1e-4, years=21)
