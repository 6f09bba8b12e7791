"""Merging the equal rows of an array, faster than np.unique does along an axis."""

import numpy as np

from core.basics.arrays import Floats, Ints


def distinct_rows(rows: Ints, animals: Ints) -> tuple[Ints, Floats]:
    """The distinct rows, and the number of animals that have each."""
    packed = np.ascontiguousarray(rows, dtype=np.int32).view(f"V{4 * rows.shape[1]}").ravel()
    _, first, place = np.unique(packed, return_index=True, return_inverse=True)
    return rows[first], np.bincount(place, animals, first.size).astype(float)
