"""Weekly size: its sentences, warnings and figures, and the means before and after a jump."""

from statistics import mean, stdev

import numpy as np
import pytest
from scipy.stats import hypergeom

from core.basics.days import day_number
from core.basics.errors import InputError
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.studies import START, column, note, result, same, totals
from tests.support.helpers import TREEFROG, codes


def with_sizes(*sizes):
    """A table whose estimates are these, from occasion 2 on: ten marks, and ten recaptures."""
    lines = (f"{at + 2},{size + 1},10,10" for at, size in enumerate(sizes))
    return "occasion,caught,recaptured,released_marked\n1,10,0,10\n" + "\n".join(lines)


def sizes_of(*sizes, **options):
    return result("cohort", with_sizes(*(size - 1 for size in sizes)), **options)


def test_the_means_before_the_jump_are_the_papers():
    """Pham et al. (2007) part the season at week 11, and set weeks 3 and 11 aside.

    Before it they give 173 ± 92.19, and 142.75 without week 3. After it they give 445.7, but the
    six estimates that they print have a mean of 419.7, and two of those count nine marks too many.
    """
    found = result("cohort", TREEFROG)
    before, after = found.table("periods").records()
    assert (before["mean"], before["mean_of_all"], before["left_out"]) == (142.75, 173, "3")
    assert before["sd_of_all"] == pytest.approx(92.19, abs=0.03)
    assert before["sd"] == pytest.approx(stdev([143, 139, 177, 150, 125, 133, 151, 124]))
    assert mean([487, 523, 228, 416, 341, 523]) == pytest.approx(419.7, abs=0.05)
    corrected = [487, 523, 228, 416, 321, 493]
    assert after == {
        "period": "after",
        "first_occasion": 11,
        "last_occasion": 18,
        "first_date": "2004-08-26",
        "last_date": "2004-10-14",
        "n": 6,
        "mean": pytest.approx(mean(corrected)),
        "sd": pytest.approx(stdev(corrected)),
        "left_out": "11",
        "mean_of_all": pytest.approx(mean([1429, *corrected])),
        "sd_of_all": pytest.approx(stdev([1429, *corrected])),
    }
    assert found.values == {"mean_before": 142.75, "mean_after": after["mean"], "parted_at": 11}
    assert found.summary == (
        "The population was estimated at 124 to 1,429 animals over 16 occasions, with a median of "
        "202. The latest estimate is 493 animals on 2004-10-14 (95% interval 246 to 1,396). The "
        "mean was 143 before the largest step, at 2004-08-26, and 411 from then on, leaving out "
        "the outlying occasions 3 and 11. These are the captures from 2004-06-17 to 2004-10-14."
    )
    assert "no test of a change" in found.methods and "occasions 3 and 11" in found.methods
    line = found.figures[0].series[-1]
    same(line.x - line.x[0], [0, 56, None, 63, 112])
    same(line.y, [142.75, 142.75, None, mean(corrected), mean(corrected)])


@pytest.mark.parametrize("option", [{"part_at_date": "2004-09-02"}, {"part_at_occasion": 12}])
def test_the_user_may_part_the_season_and_keep_the_outliers(option):
    found = result("cohort", TREEFROG, leave_out_outliers=False, **option)
    same(list(found.values.values()), [(9 * 173 + 1429) / 10, 2468 / 6, 12])
    assert "The mean was 299 before 2004-09-02 and 411 from then on." in found.summary
    assert "no test" not in found.methods


@pytest.mark.parametrize(
    ("options", "wanted"),
    [
        ({"part_at_occasion": 2}, "no estimate before it"),
        ({"part_at_date": "2004-10-15"}, "no estimate from then on"),
        ({"part_at_date": "2004-08-01", "part_at_occasion": 5}, "Clear one"),
    ],
)
def test_a_parting_must_have_estimates_on_both_sides(options, wanted):
    with pytest.raises(InputError, match=wanted):
        result("cohort", TREEFROG, **options)


def test_parting_by_date_needs_dates():
    with pytest.raises(InputError, match="needs a date"):
        sizes_of(20, 30, part_at_date="2004-08-01")


@pytest.mark.parametrize("seed", range(12))
def test_the_largest_step_is_the_least_squares_one(seed):
    sizes = np.random.default_rng(seed).integers(20, 900, 9)
    errors = {
        cut: sum(part.var() * part.size for part in np.split(np.log(sizes), [cut]))
        for cut in range(2, 8)
    }
    assert sizes_of(*sizes).values["parted_at"] == min(errors, key=errors.get) + 2


@pytest.mark.parametrize(
    ("sizes", "outliers"),
    [
        ((90, 100, 105, 110, 140), None),
        ((90, 100, 105, 110, 141), "6"),
        ((70, 100, 105, 110, 120), None),
        ((69, 100, 105, 110, 120), "2"),
        ((100, 100, 100, 100, 101), None),
        ((100, 101, 102, 9000), None),
    ],
)
def test_outliers_lie_beyond_tukeys_outer_fences(sizes, outliers):
    found = sizes_of(*sizes, 50, part_at_occasion=len(sizes) + 2)
    assert found.table("periods").column("left_out") == [outliers, None]
    assert found.table("periods").column("sd")[1] is None


@pytest.mark.parametrize(
    ("sizes", "said"),
    [((100, 100, 149, 149), False), ((100, 100, 150, 150), True), ((150, 150, 100, 100), True)],
)
def test_only_a_jump_of_half_as_many_again_is_in_the_sentence(sizes, said):
    found = sizes_of(*sizes)
    assert ("before the largest step, at occasion 4," in found.summary) == said
    assert (found.figures[0].series[-1].kind == "line") == said
    assert "no-periods" not in codes(found)
    assert "before occasion 4 and" in sizes_of(*sizes, part_at_occasion=4).summary


def test_three_estimates_are_not_parted():
    found = sizes_of(20, 90, 95)
    assert set(found.values.values()) == {None}
    assert "no-periods" in codes(found)


MIXED = totals([40, 30, 0, 25, 20], [0, 7, 0, 6, 0], [0, 3, 9, 10, 20])


def test_each_occasion_is_warned_of_and_drawn_by_its_recaptures():
    found = result("cohort", MIXED)
    rows = found.table("estimates").records()
    assert [row["warning"] for row in rows] == [
        *("No marks yet", None, "Nothing caught", "Few recaptures", "No recaptures")
    ]
    same(column(found, "chapman"), [None, 41 * 31 / 8 - 1, None, 64 * 26 / 7 - 1, 83 * 21 - 1])
    assert "on occasion 4:" in note(found, "few-recaptures")
    assert "on occasion 5:" in note(found, "no-recaptures")
    assert "1 (no marks yet) and occasion 3 (nothing caught)" in note(found, "no-estimate")
    for points, at, day in zip(found.figures[0].series, (1, 3, 4), (3, 10, 20), strict=True):
        row = rows[at]
        expected = [day_number(START) + day, row["estimate"] or row["lower"], row["lower"]]
        same(np.ravel([points.x, points.y, points.lower, points.upper]), [*expected, row["upper"]])
        assert points.muted == bool(row["warning"])
        assert points.ids == (f"Occasion {at + 1}, {row['date']}",)


def test_the_likelihood_curves_are_hypergeometric_and_span_the_interval():
    found = result("cohort", MIXED, interval="exact")
    rows = [row for row in found.table("estimates").records() if row["lower"]]
    for figure, row in zip(found.figures[1:], rows, strict=True):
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


def test_the_exact_interval_of_a_large_catch_has_scipys_tails():
    row = studies.rows("cohort", totals([9000, 7000], [0, 2500]), interval="exact")[1]
    assert hypergeom.sf(2499, row["upper"], 9000, 7000) > 0.025
    assert hypergeom.sf(2499, row["upper"] + 1, 9000, 7000) < 0.025
    assert hypergeom.cdf(2500, row["lower"], 9000, 7000) > 0.025
    assert hypergeom.cdf(2500, row["lower"] - 1, 9000, 7000) < 0.025


def test_one_estimate_or_none():
    one = result("cohort", totals([18, 16], [0, 2]))
    assert one.summary == (
        "The population was about 143 animals on occasion 2 (95% interval 56 to 517)."
    )
    assert one.figures[0].x_whole and not one.figures[0].x_dates
    assert result("cohort", totals([18, 16], [0, 0])).summary.startswith("There is no estimate")


@pytest.mark.parametrize(("days", "long"), [(300, False), (301, True)])
def test_over_300_days_is_more_than_a_season(days, long):
    table = totals([30, 30], [0, 9], [0, days])
    assert ("301 days" in note(result("cohort", table), "long-study")) == long
    assert ("long-study" in codes(result("cohort", table, restart_after_days=9))) == long
    assert (suits(table)[0] == "Doubtful") == long


def suits(captures):
    return result("guide", captures).table("methods").column("suits")


@pytest.mark.parametrize(
    ("captures", "expected"),
    [
        (totals([30, 30], [0, 0]), "No No No No"),
        (totals([30, 30], [0, 6]), "Doubtful No Doubtful No"),
        (totals([30, 30], [0, 7], [0, 31]), "Yes No Yes No"),
        (totals([30, 30], [0, 7], [0, 32]), "Yes No Doubtful No"),
        (totals([30, 30, 30], [0, 7, 7]), "Yes No Yes No"),
        (studies.histories(h101=7, h110=1, h010=9), "Yes Yes Yes Yes"),
        (studies.histories(h1001=13, h0100=9, h0010=9), "Doubtful Doubtful Yes Doubtful"),
        (studies.histories(h1001=14, h0100=9, h0010=9), "Yes Yes Yes Yes"),
        (studies.histories(h11=14), "Yes No Yes No"),
    ],
)
def test_the_guide_judges_by_recaptures_marks_and_days(captures, expected):
    assert suits(captures) == expected.split()


def test_the_guides_sentence_names_the_best_that_there_is():
    said = [result("guide", totals([30, 30], [0, found])).summary for found in (7, 6, 0)]
    assert said[0] == "These data suit Weekly size and Closed population."
    assert "Use Weekly size or Closed population with care" in said[1]
    assert said[2].startswith("No method can be used yet")
