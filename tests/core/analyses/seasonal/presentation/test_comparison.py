"""Fits side by side."""

import numpy as np

from core.analyses.seasonal.presentation.comparison import ComparedFit, compare
from tests.core.analyses.seasonal.studies import RATES, SIZES, WEEKS, all_but, by_date, rows_by
from tests.support.helpers import codes, run


def compared(*fits):
    return compare([ComparedFit(name=f"Fit {at}", result=fit) for at, fit in enumerate(fits, 1)])


def test_fits_are_compared_by_loss_per_point_and_only_on_like_terms():
    data, whole = by_date(WEEKS, SIZES), {"fixed": all_but("a3"), "starts": 2}
    first, second = (run("seasonal.fit", data, exclude=[week], **whole) for week in (2, 61))
    result = compared(first, second)
    best = 1 if first.values["loss"] < second.values["loss"] else 2
    assert result.summary == f'Of 2 fits, "Fit {best}" lies closest to its estimates.'
    assert codes(result) == {"different-points"}
    assert rows_by(result)["a3"] == {
        "name": "a3",
        **{
            f"{key}_{place}": rows_by(fit)["a3"][key]
            for place, fit in ((1, first), (2, second))
            for key in ("estimate", "se")
        },
    }
    assert result.table("fits").column("loss") == [first.values["loss"], second.values["loss"]]
    assert [mark.label for mark in result.figures[0].series] == [
        "Fit 1",
        "Fit 2",
        "Estimates",
        "Left out",
    ]
    np.testing.assert_array_equal(result.figures[0].series[0].y, first.figures[0].series[0].y)

    text = "week,estimate,lower,upper\n1,90,80,99\n2,85,60,120\n3,70,60,80"
    plain = run("seasonal.fit", {"estimates": text}, fixed=RATES)
    weighed = run("seasonal.fit", {"estimates": text}, weighted=True, **whole)
    assert codes(compared(plain, weighed)) == {
        "different-weights",
        "different-parameters",
    }
    assert not compared(plain, plain).notes
