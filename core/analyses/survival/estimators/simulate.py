"""Capture histories drawn from the Cormack-Jolly-Seber model."""

import numpy as np

from core.basics.arrays import Bools, Floats, Ints


def histories(
    first: Ints, occasions: int, phi: float | Floats, p: float | Floats, rng: np.random.Generator
) -> Bools:
    """[animal, occasion] for animals marked at `first`. φ and p broadcast against that shape.

    An animal reaches each later occasion with the chance φ, and if alive is caught with chance p.
    """
    steps = np.arange(occasions)
    marked, later = steps == first[:, None], steps > first[:, None]
    dies = later & (rng.random(later.shape) >= phi)
    alive = ~np.logical_or.accumulate(dies, axis=1)
    return marked | (later & alive & (rng.random(later.shape) < p))
