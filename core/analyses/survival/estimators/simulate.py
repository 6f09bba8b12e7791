"""Simulated capture histories."""

import numpy as np

from core.basics.arrays import Bools, Floats, Ints


def histories(
    first: Ints, occasions: int, phi: float | Floats, p: float | Floats, rng: np.random.Generator
) -> Bools:
    """[animal, occasion] for animals marked at `first`. φ and p broadcast against that shape."""
    steps = np.arange(occasions)
    marked, later = steps == first[:, None], steps > first[:, None]
    dies = later & (rng.random(later.shape) >= phi)
    return marked | (later & (np.cumsum(dies, axis=1) == 0) & (rng.random(later.shape) < p))
