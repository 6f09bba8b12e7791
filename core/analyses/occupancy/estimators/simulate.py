"""Simulated occupancy."""

import numpy as np
from numpy.typing import ArrayLike

from core.basics.arrays import Bools


def occupied(
    sites: int,
    years: int,
    psi: ArrayLike,
    gamma: ArrayLike,
    epsilon: ArrayLike,
    rng: np.random.Generator,
) -> Bools:
    """[year, site]. γ and ε broadcast against [change of year, site]."""
    gains, losses = (
        np.broadcast_to(np.asarray(each), (years - 1, sites)) for each in (gamma, epsilon)
    )
    states = [rng.random(sites) < np.asarray(psi)]
    for gain, loss in zip(gains, losses, strict=True):
        states.append(rng.random(sites) < np.where(states[-1], 1 - loss, gain))
    return np.array(states)
