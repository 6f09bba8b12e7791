"""The bounded search, its starting points and its scale, on problems with known answers."""

from itertools import islice

import numpy as np
import pytest
from scipy.optimize import lsq_linear

from core.analyses.seasonal.estimators.model import LifeCycle
from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.refits import refitted
from core.analyses.seasonal.estimators.search import Search, minimise
from core.basics.work import finish
from tests.core.analyses.seasonal.plain import UNIFORM

DESIGN = np.array([[2.0, 1.0, 0.2], [0.5, 1.5, -0.7], [1.0, -0.4, 1.1], [0.3, 0.8, 0.9]])
CYCLE = LifeCycle(600 * np.array(UNIFORM), 5, 52, (0, 20, 100))


def linear(best):
    def residuals(points, _starts):
        return (points - best) @ DESIGN.T, np.tile(DESIGN, (len(points), 1, 1))

    return residuals


def steps(best, start, count):
    return [each.points[0] for each in islice(minimise(linear(best), np.array([start])), count + 1)]


def damped(best, start, damping):
    """The least of |X(x − best)|² + damping × mean(diag XᵀX) × |x − start|² within the cube."""
    pull = np.sqrt(damping * np.square(DESIGN).sum() / 3) * np.eye(3)
    wanted = np.concatenate([DESIGN @ best, pull @ start])
    return lsq_linear(np.vstack([DESIGN, pull]), wanted, (0, 1), method="bvls").x


@pytest.mark.parametrize(
    ("best", "start"),
    [
        ([0.4, 0.6, 0.3], [0.5, 0.5, 0.45]),
        ([1.15, 0.5, 0.5], [0.9, 0.45, 0.55]),
        ([0.5, -0.15, 0.5], [0.45, 0.1, 0.55]),
        ([1.1, 0.1, 0.9], [1.0, 0.0, 1.0]),
        ([0.9, -0.1, 0.1], [1.0, 0.0, 0.0]),
    ],
)
def test_each_step_is_the_damped_least_squares_within_the_bounds(best, start):
    """A step that gains what it promised cuts the damping to a fifth."""
    _, first, second, *_, last = steps(np.array(best), start, 50)
    np.testing.assert_allclose(first, damped(best, start, 0.01), atol=1e-12)
    np.testing.assert_allclose(second, damped(best, first, 0.002), atol=1e-12)
    np.testing.assert_allclose(last, damped(best, start, 0), atol=1e-8)


def test_a_long_step_keeps_its_direction_and_goes_a_quarter_of_the_range():
    best, start = np.array([0.9, 0.3, 0.4]), np.array([0.1, 0.6, 0.5])
    whole = damped(best, start, 0.01) - start
    np.testing.assert_allclose(steps(best, start, 1)[1], start + whole * 0.25 / whole[0])


def test_a_step_that_fails_is_tried_again_with_five_times_the_damping():
    best, start, tried = np.array([0.4, 0.6, 0.3]), np.array([0.5, 0.5, 0.45]), []

    def residuals(points, starts):
        tried.append(points[0].copy())
        errors, slopes = linear(best)(points, starts)
        return errors + (np.inf if len(tried) == 2 else 0), slopes

    searches = list(islice(minimise(residuals, start[None]), 3))
    np.testing.assert_array_equal(searches[1].points[0], start)
    np.testing.assert_allclose(searches[2].points[0], damped(best, start, 0.05))


def all_free():
    return Objective(
        CYCLE, np.array([3, 9, 20]), np.array([80.0, 400, 120]), {"a0": 0.5}, 1.0, True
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


class TwoValleys(Objective):
    """The curve is 1 + ((x − 0.5)², (x − 0.5) / 100, 0): the second datum picks the valley."""

    def values(self, points):
        return points

    def errors(self, values, targets=None):
        off = values - 0.5
        curve = 1 + np.hstack([off**2, off / 100, 0 * off])
        slopes = np.stack([2 * off, 0 * off + 0.01, 0 * off], axis=1)
        return curve - (np.log1p(self.estimates) if targets is None else targets), slopes

    def residuals(self, points, starts, targets=None):
        return self.errors(points, targets[starts])


def test_each_refit_takes_the_better_of_its_two_valleys():
    fixed = dict.fromkeys(("a0", "a1", "k1", "a2", "k2", "k3"), 0.5)
    residuals = np.array([0, -0.002, 0.002])
    curve = 1 + np.array([0.09, 0.003, 0])
    objective = TwoValleys(CYCLE, np.arange(3), np.expm1(curve + residuals), fixed)
    search = Search(np.array([[0.8], *[[0.2]] * 999]), np.ones(1000), np.zeros(1000, bool))
    found = finish(refitted(objective, search, 30, np.random.default_rng(1)))[:, 0]
    rng = np.random.default_rng(1)
    errors = rng.choice(residuals, (30, 3)) * np.sqrt(3 / rng.chisquare(2, (30, 1)))
    upper = 0.003 + errors[:, 1] > 0
    assert 0 < upper.sum() < 30
    np.testing.assert_array_equal(found > 0.5, upper)
