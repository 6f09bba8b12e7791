"""Effects made of years, on simulated surveys that miss nothing."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.occupancy.plain import figure, near, note
from tests.support.helpers import run

OCCUPIED = {2001: 80, 2002: 72, 2003: 36, 2004: 32}
"""Sites are only ever lost: 12 of 116 in the usual years, and 36 of 72 after 2002."""


def fitted(years, name="drought years", **model):
    rows = [f"{n},{year},{n < count:d}" for year, count in OCCUPIED.items() for n in range(100)]
    return run(
        "occupancy.dynamic",
        {"surveys": "\n".join(["site,year,index", *rows, *rows])},
        periods=[{"name": name, "occasions": years}],
        models=[model or {"epsilon": "drought_years"}],
    )


def test_a_ticked_year_acts_on_the_change_from_it_to_the_next():
    result = fitted([2002, 2050])
    assert figure(result, "epsilon").series[0].y == near([12 / 116, 36 / 72])
    assert "10% outside drought years and 50% in drought years" in result.summary
    assert '"drought years" marks 2002' in result.methods
    assert "2050, outside" in note(result, "period-outside")


def test_the_last_year_has_no_change_to_act_on():
    assert "only in the last year, 2004" in note(fitted([2004]), "period-idle")


@pytest.mark.parametrize(
    ("years", "name", "message"),
    [
        ([1999], "drought years", "none of the years"),
        (list(OCCUPIED), "drought years", "all of the years"),
        ([2002], "year", "another name"),
    ],
)
def test_periods_that_are_refused(years, name, message):
    with pytest.raises(InputError, match=message):
        fitted(years, name)
