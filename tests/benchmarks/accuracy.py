"""Seeded simulations with known truth."""

import numpy as np

from tests.core.test_beyond import RATES, profile_cover, two_nights
from tests.core.test_population_size import late_season
from tests.helpers import run
from tests.plain_model import plain_frogs
from tests.simulated import survey_sheet


def false_alarms(series, **truth):
    """The share of steady populations that get a trend, at α = 0.1."""
    rng = np.random.default_rng(5)
    chances = [
        run(
            "occupancy.trend", {"surveys": survey_sheet(rng, **truth)}, detection=[], replicates=200
        )
        .table("trends")
        .column("p")[0]
        for _ in range(series)
    ]
    return np.mean(np.array(chances) < 0.1)


def whole_animals():
    """The largest gap between the mean of paths and the deterministic model, as a share."""
    rates = {**RATES, "k1": 2e-7, "k2": 2e-7, "k3": 1e-7}
    plain = plain_frogs(rates, 52 * 4, start=(0, 0, 100_000))[52::52]
    result = run(
        "seasonal.viability", parameters=rates, initial_breeders=100_000, years=4, paths=50
    )
    return np.abs(np.divide(result.table("extinction").column("mean"), plain) - 1).max()


if __name__ == "__main__":
    print("Late season: corrected / truth, plain / truth, cover:", *late_season(1000))
    print("Cover of profile intervals:", profile_cover(200))
    print("Whole animals against the deterministic model:", whole_animals())
    print("Planner's precision, and the closed form:", *two_nights())
    print("False alarms of the trend test:", false_alarms(400))
    print("  with slow turnover:", false_alarms(200, gamma=0.05, epsilon=0.05, p=0.7))
