"""Tables of covariates by occasion."""

import numpy as np
import pytest
from scipy.special import logit

from core.basics.errors import InputError
from tests.core.analyses.survival.plain import (
    as_log,
    counted,
    fit,
    note,
    numbers,
    rows,
    simulated,
)
from tests.support.helpers import codes, run

EFFORT = [9, 1, 5, 2, 7]
SPRINGS = [f"{year}-05-01" for year in range(2018, 2023)]
TOADS = as_log(simulated(3, np.arange(200) % 4, np.full(4, 0.7), [0.2, 0.6, 0.3, 0.8]), SPRINGS)


def with_effort(effort, **options):
    table = "occasion,effort\n" + "\n".join(f"{at},{e}" for at, e in enumerate(effort, 1))
    data = {"histories": TOADS, "covariates": table}
    return fit(data, ("1", "effort"), occasions="year", **options)


def test_covariates_keep_their_years_when_the_dates_are_narrowed():
    whole = with_effort(EFFORT, first_date="2019-01-01")
    own = with_effort(EFFORT[1:], first_date="2019-01-01")
    assert whole.table("estimates") == own.table("estimates")
    logits = logit([row["estimate"] for row in rows(whole, "estimates", parameter="p")])
    slope = numbers(whole, "coefficients", term="effort")[0]
    assert np.diff(logits) == pytest.approx(slope * np.diff(EFFORT[2:]))
    assert "occasion 2 is 2019-05-01" in note(whole, "occasions-renumbered").text
    assert note(own, "occasions-renumbered").level == "warning"
    early = with_effort(EFFORT, last_date="2021-12-31")
    assert early.table("estimates") == with_effort(EFFORT[:4], last_date="2021-12-31").table(
        "estimates"
    )
    assert "occasions-renumbered" not in codes(early)
    with pytest.raises(InputError, match="no value for occasion 4"):
        with_effort([9, 1, 5, "", 7], first_date="2019-01-01")
    with pytest.raises(InputError, match=r"no occasion 6: .* has 5"):
        with_effort([*EFFORT, 1], first_date="2019-01-01")


def test_a_covariate_that_says_nobody_surveyed_is_a_dot():
    counts = {"1011": 8, "1001": 5, "1010": 7, "1000": 20}
    surveys = "occasion,surveyed\n1,1\n2,0\n3,1\n4,1"
    dotted = fit(counted({"1." + history[2:]: n for history, n in counts.items()}))
    told = fit({"histories": counted(counts), "covariates": surveys})
    assert told.table("estimates") == dotted.table("estimates")
    assert rows(told, "estimates", parameter="p")[0]["warning"] == "No survey"


def test_a_blank_group_is_not_blamed_on_the_covariates():
    histories = "ch,freq,sex\n111,9,f\n101,5,f\n110,9,m\n111,4,m\n100,9,m\n111,3,\n100,2,"
    histories += "\n" + "\n".join(
        f"{h},20,{s}" for h in ("111", "110", "101", "100") for s in ("f", "m", "")
    )
    alone = run("survival.cjs", {"histories": histories})
    both = run("survival.cjs", {"histories": histories, "covariates": "occasion,e\n1,1\n2,4\n3,2"})
    assert "(blank)" in both.table("estimates").column("sex")
    assert both.table("models") == alone.table("models")


def test_an_occasion_with_two_rows_is_refused():
    data = {"histories": TOADS, "covariates": "occasion,effort\n1,9\n2,1\n2,5\n3,2\n4,7\n5,1"}
    with pytest.raises(InputError, match=r"row 4.*this repeats row 3"):
        fit(data, ("1", "effort"), occasions="year")
