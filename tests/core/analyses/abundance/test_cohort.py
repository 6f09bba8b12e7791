"""Weekly size: its sentences, warnings and figures."""

import numpy as np
import pytest
from scipy.stats import hypergeom

from core.basics.days import day_number
from tests.core.analyses.abundance.studies import START, column, note, result, same, suits, totals
from tests.support.helpers import codes

MIXED = totals([40, 30, 0, 25, 20], [0, 7, 0, 6, 0], [0, 3, 9, 10, 20])


def test_each_occasion_is_warned_of_and_drawn_by_its_recaptures():
    answer = result("cohort", MIXED)
    rows = answer.table("estimates").records()
    assert [row["warning"] for row in rows] == [
        *("No marks yet", None, "Nothing caught", "Few recaptures", "No recaptures")
    ]
    same(column(answer, "chapman"), [None, 41 * 31 / 8 - 1, None, 64 * 26 / 7 - 1, 83 * 21 - 1])
    assert "on occasion 4:" in note(answer, "few-recaptures")
    assert "on occasion 5:" in note(answer, "no-recaptures")
    assert "1 (no marks yet) and occasion 3 (nothing caught)" in note(answer, "no-estimate")
    for points, at, day in zip(answer.figures[0].series, (1, 3, 4), (3, 10, 20), strict=True):
        row = rows[at]
        expected = [day_number(START) + day, row["estimate"] or row["lower"], row["lower"]]
        same(np.ravel([points.x, points.y, points.lower, points.upper]), [*expected, row["upper"]])
        assert points.muted == bool(row["warning"])
        assert points.ids == (f"Occasion {at + 1}, {row['date']}",)


def test_the_likelihood_curves_are_hypergeometric_and_span_the_interval():
    answer = result("cohort", MIXED, interval="exact")
    rows = [row for row in answer.table("estimates").records() if row["lower"]]
    for figure, row in zip(answer.figures[1:], rows, strict=True):
        curve, limits = figure.series[0], figure.series[-1]
        marked, n, x = row["marked_before"], row["caught"], row["recaptured"]
        top = hypergeom.pmf(x, row["estimate"], marked, n) if x else 1
        same(curve.y, hypergeom.pmf(x, curve.x, marked, n) / top, rtol=1e-7)
        assert limits.x.tolist() == [end for end in (row["lower"], row["upper"]) if end]
        spread = (row["upper"] or 50 * row["lower"]) / row["lower"]
        ends = max(marked + n - x, row["lower"] / spread**0.5), row["lower"] * spread**1.4 + 5
        same(curve.x, sorted({*np.geomspace(*ends, 60).round(), row["estimate"] or row["lower"]}))
        if x:
            same([figure.series[1].x, figure.series[1].y], [[row["estimate"]], [1]])


def test_one_estimate_or_none():
    one = result("cohort", totals([18, 16], [0, 2]))
    assert one.summary == ("About 143 animals on occasion 2 (95% interval 56 to 517).")
    assert one.figures[0].x_whole and not one.figures[0].x_dates
    assert result("cohort", totals([18, 16], [0, 0])).summary.startswith("There is no estimate")


@pytest.mark.parametrize(("days", "long"), [(300, False), (301, True)])
def test_over_300_days_is_more_than_a_season(days, long):
    table = totals([30, 30], [0, 9], [0, days])
    assert ("301 days" in note(result("cohort", table), "long-study")) == long
    assert ("long-study" in codes(result("cohort", table, restart_after_days=9))) == long
    assert (suits(table)[0] == "Doubtful") == long
