"""The net reproductive rate R0 and the generation time, from a matrix A and its fertility F."""

import math

import numpy as np

from core.analyses.matrix.estimators.spectrum import Spectrum
from core.basics.arrays import Floats


def net_reproduction(matrix: Floats, fertility: Floats) -> float | None:
    """R0, the dominant eigenvalue of F(I − U)⁻¹, where U = A − F. None if some animals never die.

    Source: Caswell (2001).
    """
    survival = np.maximum(matrix - fertility, 0)
    if Spectrum(survival).growth >= 1 - 1e-9:
        return None
    lifetime = fertility @ np.linalg.inv(np.eye(len(matrix)) - survival)
    return Spectrum(np.where(lifetime > 1e-15 * lifetime.max(), lifetime, 0)).growth


def generation_time(
    spectrum: Spectrum, fertility: Floats, *, r0: float | None, step_years: float
) -> float | None:
    """The years in which the population grows by the factor R0. None if no newborn breeds.

    In steps it is T = log R0 / log λ, whose limit as λ nears 1 is λ / Σ_ij s_ij f_ij.
    Source: Caswell (2001).
    """
    growth = spectrum.growth
    if r0 is None or r0 == 0 or growth == 0:
        return None
    if abs(math.log(growth)) > 1e-7:
        return step_years * math.log(r0) / math.log(growth)
    if spectrum.sensitivity is None:
        return None
    births = (spectrum.sensitivity * fertility).sum()
    return step_years * growth / births if births else None
