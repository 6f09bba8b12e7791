"""The fast form of a step under drawn matrices, against the plain one."""

import numpy as np
import pytest

from core.analyses.matrix.estimators.stochastic import advance


@pytest.mark.parametrize("count", [1, 4, 5])
def test_each_path_goes_through_its_own_matrix(count):
    rng = np.random.default_rng(count)
    matrices, animals = rng.random((count, 3, 3)), rng.random((20, 3))
    kinds = rng.integers(count, size=20)
    plain = [matrices[kind] @ path for kind, path in zip(kinds, animals, strict=True)]
    np.testing.assert_allclose(advance(matrices, kinds, animals), plain)
