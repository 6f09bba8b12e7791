"""λ and its sensitivities for a stack of matrices [..., to, from], all at once.

These are the fast forms, for thousands of matrices. The plain forms are in spectrum.py, and
tests/core/analyses/matrix/estimators/test_stacks.py holds the two together.
"""

import numpy as np

from core.basics.arrays import Bools, Floats


def possible_cells(matrices: Floats) -> Bools:
    """Where a cell is neither negative, nor too large to count as finite."""
    return (matrices >= 0) & (matrices < 1e100)


def growth_rates(matrices: Floats) -> Floats:
    """λ, the largest real eigenvalue, of each matrix; NaN for one with an impossible cell."""
    possible = np.asarray(possible_cells(matrices).all(axis=(-2, -1)))
    safe = np.where(possible[..., None, None], matrices, 0)
    return np.where(possible, np.linalg.eigvals(safe).real.max(axis=-1), np.nan)


def sensitivities(matrices: Floats, growth: Floats) -> Floats:
    """s_ij = v_i w_j / ⟨v, w⟩ of each matrix, whose λ must be positive and simple.

    For a tiny ε, M = ((1 + ε)I − A/λ)⁻¹ is all but a multiple of w vᵀ, whose trace is ⟨v, w⟩. So
    one inversion gives s = Mᵀ / trace(M).
    """
    nearly_singular = np.eye(matrices.shape[-1]) * (1 + 1e-10) - matrices / growth[..., None, None]
    inverse = np.linalg.inv(nearly_singular)
    trace = np.einsum("...ii->...", inverse)
    return np.swapaxes(inverse, -2, -1) / trace[..., None, None]
