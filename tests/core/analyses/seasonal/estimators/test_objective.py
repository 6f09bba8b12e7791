"""The scale that is searched, its slopes and its starting points."""

import numpy as np

from core.analyses.seasonal.estimators.objective import Objective
from tests.core.analyses.seasonal.studies import CYCLE


def all_free():
    return Objective(
        cycle=CYCLE,
        weeks=np.array([3, 9, 20]),
        estimates=np.array([80.0, 400, 120]),
        fixed={"a0": 0.5},
        fits_start=True,
    )


def test_the_scale_is_logarithmic_above_a_floor_that_suits_the_largest_estimate():
    floors = np.array([0.05, 1e-4 / 400, 0.05, 1e-3 / 400, 0.05, 1e-3 / 400, 1])
    tops = np.array([1, 1, 1, 1, 1, 1, 40_000])
    values = all_free().values(np.array([[0.0], [0.5], [1.0]]))
    np.testing.assert_allclose(values, [0 * tops, np.sqrt(floors * (floors + tops)) - floors, tops])


def test_the_search_has_the_exact_slopes_of_its_own_scale():
    objective, point = all_free(), np.array([0.8, 0.3, 0.98, 0.2, 0.97, 0.1, 0.4])
    points = point + 1e-6 * np.vstack([np.zeros(7), np.eye(7), -np.eye(7)])
    errors, slopes = objective.residuals(points, np.arange(15))
    np.testing.assert_allclose(slopes[0].T, (errors[1:8] - errors[8:]) / 2e-6, rtol=1e-5, atol=1e-8)


def test_starts_fall_one_in_each_equal_share_of_every_parameters_spread():
    objective = all_free()
    points = objective.starts(200, seed=3)
    a1, _, a2, _, a3, _, breeders = objective.values(points).T
    shares = [
        (a1 - 0.1) / 0.9,
        np.cbrt((1 - a2) / 0.9),
        np.cbrt((1 - a3) / 0.9),
        np.log(breeders / 200) / np.log(30) + 0.8,
        *points.T[1:6:2] ** (2 / 3),
    ]
    for share in shares:
        assert np.floor(200 * np.sort(share)).tolist() == list(range(200))
