"""Whether the animals are equally catchable, as every quoted size takes them to be."""

import numpy as np
from scipy.special import chdtrc

from core.basics.arrays import Floats
from core.data.tables.counts import Counts

_ALPHA = 0.01
_EVIDENT = 2.576
"""The one-sided 0.5% point of the normal distribution. The true rate is nearer 1%."""
_FEWEST_RECAPTURES = 15
_FEW_LOST = 0.05
_LEAST_EXPECTED = 3


def differs_by_animal(counts: Counts, size: float) -> bool:
    """Whether a closed population has too many animals caught once, and too many caught often.

    If all are alike, an animal's number of captures k is a sum of trials with the chances n / size,
    given that it is not 0. The total of k is fixed, so the test is of what is left of k² after its
    regression on k. Over the S animals seen, with f_k caught k times:

        z = Σ f_k left(k) / √(S var left)
    """
    f = counts.times_caught
    if f is None or len(counts.spells) > 1 or np.count_nonzero(counts.caught) < 3:
        return False
    if counts.recaptured.sum() < _FEWEST_RECAPTURES or counts.lost.sum() > _FEW_LOST * f.sum():
        return False
    chances = np.ones(1)
    for p in counts.caught / size:
        chances = np.convolve(chances, [1 - p, p])
    chances = chances[1:] / chances[1:].sum()
    k = np.arange(1.0, chances.size + 1)
    first, second = k - chances @ k, k**2 - chances @ k**2
    if (variance := chances @ first**2) < 1e-9:
        return False
    left = second - first * (chances @ (first * second)) / variance
    seen = f[1 : k.size + 1]
    spread = np.sqrt(seen.sum() * (chances @ left**2))
    return bool(spread > 1e-6 and seen @ left[: seen.size] > _EVIDENT * spread)


def differs_by_group(*, marked: Floats, recaptured: Floats) -> bool:
    """Whether the marked animals of some groups are recaught more than others'. [group, occasion].

    This is the test of Mantel and Haenszel, in its conservative form: χ² = Σ (O − E)² / V over the
    groups, where each occasion adds M p to E and M p (1 − p) to V, with p its share recaught.
    """
    p = recaptured.sum(axis=0) / np.maximum(marked.sum(axis=0), 1)
    expected, variance = marked @ p, marked @ (p * (1 - p))
    telling = (expected >= _LEAST_EXPECTED) & (variance > 0)
    if telling.sum() < 2:
        return False
    chi_square = np.sum((recaptured.sum(axis=1) - expected)[telling] ** 2 / variance[telling])
    return bool(chdtrc(telling.sum() - 1, chi_square) < _ALPHA)


def some_pass_through(counts: Counts) -> bool:
    """Whether the newly marked are seen again less than those marked before.

    This is test 3.SR of Pradel et al. (1997), with the occasions' 2 × 2 tables joined as Mantel and
    Haenszel do. Of R released, r are seen again; of the new among them, r·new / R should be.
    """
    if counts.by_last is None or counts.new_seen_again is None:
        return False
    R, r = counts.released.astype(float), counts.by_last.sum(axis=0)
    new = R - (counts.recaptured - counts.recaptures_lost)
    share = new / np.maximum(R, 1)
    variance = np.sum(share * (1 - share) * r * (R - r) / np.maximum(R - 1, 1))
    shortfall = np.sum(r * share - counts.new_seen_again)
    return bool(variance > 0 and shortfall > _EVIDENT * np.sqrt(variance))
