"""The bounded search, on problems with known answers."""

from itertools import islice

import numpy as np
import pytest
from scipy.optimize import lsq_linear

from core.analyses.seasonal.estimators.search import minimise

DESIGN = np.array([[2.0, 1.0, 0.2], [0.5, 1.5, -0.7], [1.0, -0.4, 1.1], [0.3, 0.8, 0.9]])


def linear(best):
    def residuals(points, _starts):
        return (points - best) @ DESIGN.T, np.tile(DESIGN, (len(points), 1, 1))

    return residuals


def steps(best, start, count):
    return [
        search.points[0] for search in islice(minimise(linear(best), np.array([start])), count + 1)
    ]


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
