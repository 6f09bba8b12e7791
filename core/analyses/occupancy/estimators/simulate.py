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
    """Whether each site is occupied in each year, as [year, site].

    The first year is occupied with chance ψ. After that, an occupied site stays so with chance
    1 − ε, and an empty one is colonised with chance γ. Both broadcast against [change of year,
    site]. Source: MacKenzie et al. (2003).
    """
    gains = np.broadcast_to(np.asarray(gamma), (years - 1, sites))
    losses = np.broadcast_to(np.asarray(epsilon), (years - 1, sites))
    states = [rng.random(sites) < np.asarray(psi)]
    for gain, loss in zip(gains, losses, strict=True):
        states.append(rng.random(sites) < np.where(states[-1], 1 - loss, gain))
    return np.array(states)
