"""The fast forms for a stack of matrices, against the plain forms for one."""

import numpy as np
import pytest

from core.analyses.matrix.estimators import stacks
from core.analyses.matrix.estimators.spectrum import Spectrum


def test_a_stack_gives_what_each_of_its_matrices_does():
    rng = np.random.default_rng(1)
    matrices = np.where(rng.random((12, 4, 4)) < 0.5, np.exp(rng.normal(0, 2, (12, 4, 4))), 0)
    matrices[:, 0, 0] += 0.1
    spectra = [Spectrum(matrix) for matrix in matrices]
    growth = stacks.growth_rates(matrices)
    assert growth == pytest.approx([spectrum.growth for spectrum in spectra])
    np.testing.assert_allclose(
        stacks.sensitivities(matrices, growth),
        [spectrum.sensitivity for spectrum in spectra],
        rtol=1e-6,
        atol=1e-6,
    )


def test_a_matrix_with_an_impossible_cell_has_no_growth_rate():
    matrices = np.array([0.5, -0.1, np.inf, np.nan]).reshape(4, 1, 1)
    np.testing.assert_array_equal(stacks.growth_rates(matrices), [0.5, np.nan, np.nan, np.nan])
