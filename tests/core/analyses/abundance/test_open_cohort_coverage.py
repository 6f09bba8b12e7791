"""The correction for lost marks, on simulated seasons whose truth is known."""

import numpy as np

from tests.support.helpers import run
from tests.support.simulated import history_sheet, open_population


def late_season(runs, seed=3):
    """The last week's corrected and plain estimates as shares of the truth, and the interval's
    cover.
    """
    rng, seasons = np.random.default_rng(seed), []
    for _ in range(runs):
        caught, sizes = open_population(rng, size=300, weeks=18, survival=0.93, catch=40)
        row = (
            run("abundance.open_cohort", {"captures": history_sheet(caught)}, replicates=500)
            .table("estimates")
            .records()[-1]
        )
        seasons.append(
            (
                row["estimate"] / sizes[-1],
                row["uncorrected"] / sizes[-1],
                row["lower"] <= sizes[-1] <= row["upper"],
            )
        )
    return *np.median(seasons, axis=0)[:2], np.mean(seasons, axis=0)[2]


def test_the_corrected_estimate_is_near_the_truth_and_its_interval_covers():
    corrected, plain, covered = late_season(300)
    assert abs(corrected - 1) < 0.1 < plain - 1
    assert 0.90 <= covered <= 0.98


def test_the_interval_of_weekly_survival_covers():
    rng, covered = np.random.default_rng(4), []
    for _ in range(300):
        caught, _ = open_population(rng, size=300, weeks=18, survival=0.93, catch=40)
        values = run(
            "abundance.open_cohort", {"captures": history_sheet(caught)}, replicates=300
        ).values
        covered.append(values["weekly_survival_lower"] < 0.93 < values["weekly_survival_upper"])
    assert 0.92 <= np.mean(covered) <= 0.98
