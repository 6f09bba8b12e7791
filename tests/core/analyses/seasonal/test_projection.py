"""What a projection says of a population that dies out, or grows without bound."""

import pytest

from tests.core.analyses.seasonal.studies import FREE, UNCROWDED, project
from tests.support.helpers import codes, run


@pytest.mark.parametrize(
    ("breeders", "weeks", "words"),
    [(3.37, 60, "within 1 year of"), (3.38, 60, "within 2 years of"), (3.38, 52, "not within the")],
)
def test_the_year_of_dying_out(breeders, weeks, words):
    """2 / 0.99^52 = 3.373."""
    result = project({**UNCROWDED, "a3": 0.99}, clutch=0, initial_breeders=breeders, weeks=weeks)
    assert words in result.summary
    assert codes(result) == {"no-survey-weeks"}


def test_boundless_growth_gives_blanks_and_a_note():
    rates = {**FREE, "a1": 1, "a2": 1}
    for name in ("seasonal.project", "seasonal.sensitivity"):
        result = run(name, parameters=rates, non_breeder_weeks=1, weeks=4000)
        assert result.tables[-1].rows[-1][-1] is None
        assert "out-of-range" in codes(result)
