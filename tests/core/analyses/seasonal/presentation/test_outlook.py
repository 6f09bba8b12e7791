"""A look ahead begins by saying how far the fit behind it can be trusted."""

import pytest

from tests.core.analyses.seasonal.studies import all_but, by_week, continued, one_season, sizes_at
from tests.support.helpers import run


@pytest.mark.parametrize(
    ("name", "options", "what"),
    [
        ("seasonal.extinction", {"paths": 20, "years": 4}, "a risk of extinction"),
        ("seasonal.viability", {"paths": 5, "years": 1}, "a risk of extinction"),
        ("seasonal.project", {"weeks": 5}, "the population's future"),
        ("seasonal.sensitivity", {"weeks": 5}, "a ranking of the rates"),
    ],
)
def test_a_fit_that_determines_nothing_gives_no_headline_number(name, options, what):
    summary = continued(name, one_season(), **options).summary
    assert summary.startswith(
        f"The data determine none of the fitted rates, so they cannot give {what}."
    )
    assert "the last estimate (2004-10-14)" in summary
    assert "%" not in summary


def test_the_fit_itself_begins_by_saying_that_nothing_is_determined():
    assert one_season().summary.startswith("No fitted rate is determined: the data cannot")


def test_a_fit_that_determines_some_rates_names_the_others_first():
    """Before the first metamorphs, tadpole survival has no effect."""
    weeks = [1, 2, 3, 4, 5]
    early = run(
        "seasonal.fit", by_week(weeks, sizes_at(weeks, 0.01)), fixed=all_but("a1", "a3"), starts=4
    )
    assert early.summary.startswith("The data cannot determine a1. The model follows")
    assert continued("seasonal.extinction", early, paths=5, years=1).summary.startswith(
        "The data cannot determine a1, so this is one possibility among many. "
    )
