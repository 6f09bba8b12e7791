"""The correction for lost marks, on simulated seasons whose truth is known."""

import numpy as np

from tests.support.helpers import run
from tests.support.simulated import history_sheet, open_population


def test_the_corrected_estimate_is_near_the_truth_and_both_intervals_cover():
    rng, shares, size_covered, survival_covered = np.random.default_rng(3), [], [], []
    for _ in range(300):
        caught, sizes = open_population(rng, size=300, weeks=18, survival=0.93, catch=40)
        answer = run("abundance.open_cohort", {"captures": history_sheet(caught)}, replicates=500)
        last, values = answer.table("estimates").records()[-1], answer.values
        shares.append((last["estimate"] / sizes[-1], last["uncorrected"] / sizes[-1]))
        size_covered.append(last["lower"] <= sizes[-1] <= last["upper"])
        survival_covered.append(
            values["weekly_survival_lower"] < 0.93 < values["weekly_survival_upper"]
        )
    corrected, plain = np.median(shares, axis=0)
    assert abs(corrected - 1) < 0.1 < plain - 1
    assert 0.90 <= np.mean(size_covered) <= 0.98
    assert 0.92 <= np.mean(survival_covered) <= 0.98
