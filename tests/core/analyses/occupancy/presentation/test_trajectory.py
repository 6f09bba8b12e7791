"""The notes on a trajectory."""

import pytest

from tests.core.analyses.occupancy.plain import note
from tests.support.helpers import codes, run


@pytest.mark.parametrize(
    ("first", "last", "few"),
    [(10, 10, None), (9, 20, "9 in 2001,"), (9, 1, "9 in 2001 and 1 in 2003,")],
)
def test_an_end_year_with_under_half_the_sites_is_pointed_out(first, last, few):
    rows = [
        f"{site},{year},{int((site + year) % 3 > 0 and (site + visit) % 4 > 0)}"
        for year, sites in ((2001, first), (2002, 20), (2003, last))
        for site in range(sites)
        for visit in range(2)
    ]
    result = run("occupancy.dynamic", {"surveys": "\n".join(["site,year,detected", *rows])})
    assert ("few-sites-surveyed" in codes(result)) == bool(few)
    assert "calling index" not in result.methods
    if few:
        assert f"20 sites, those surveyed were only {few}" in note(result, "few-sites-surveyed")
