"""Weekly size: the means before and after a jump."""

from statistics import mean, stdev

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.abundance.studies import result, same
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
    answer = result("cohort", TREEFROG)
    before, after = answer.table("periods").records()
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
    assert answer.values == {"mean_before": 142.75, "mean_after": after["mean"], "parted_at": 11}
    assert answer.summary == (
        "About 493 animals on 2004-10-14 (95% interval 246 to 1,396), the latest of 16 estimates, "
        "which range from 124 to 1,429 with a median of 202. The "
        "mean was 143 before the largest step, at 2004-08-26, and 411 from then on, leaving out "
        "the outlying occasions 3 and 11. These are the captures from 2004-06-17 to 2004-10-14."
    )
    assert "no test of a change" in answer.methods and "occasions 3 and 11" in answer.methods
    line = answer.figures[0].series[-1]
    same(line.x - line.x[0], [0, 56, None, 63, 112])
    same(line.y, [142.75, 142.75, None, mean(corrected), mean(corrected)])


@pytest.mark.parametrize("option", [{"part_at_date": "2004-09-02"}, {"part_at_occasion": 12}])
def test_the_user_may_part_the_season_and_keep_the_outliers(option):
    answer = result("cohort", TREEFROG, leave_out_outliers=False, **option)
    same(list(answer.values.values()), [(9 * 173 + 1429) / 10, 2468 / 6, 12])
    assert "The mean was 299 before 2004-09-02 and 411 from then on." in answer.summary
    assert "no test" not in answer.methods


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
    answer = sizes_of(*sizes, 50, part_at_occasion=len(sizes) + 2)
    assert answer.table("periods").column("left_out") == [outliers, None]
    assert answer.table("periods").column("sd")[1] is None


@pytest.mark.parametrize(
    ("sizes", "said"),
    [((100, 100, 149, 149), False), ((100, 100, 150, 150), True), ((150, 150, 100, 100), True)],
)
def test_only_a_jump_of_half_as_many_again_is_in_the_sentence(sizes, said):
    answer = sizes_of(*sizes)
    assert ("before the largest step, at occasion 4," in answer.summary) == said
    assert (answer.figures[0].series[-1].kind == "line") == said
    assert "no-periods" not in codes(answer)
    assert "before occasion 4 and" in sizes_of(*sizes, part_at_occasion=4).summary


def test_three_estimates_are_not_parted():
    answer = sizes_of(20, 90, 95)
    assert set(answer.values.values()) == {None}
    assert "no-periods" in codes(answer)
