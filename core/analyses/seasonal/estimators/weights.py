"""How much each population estimate counts in a weighted fit."""

from core.basics.arrays import Floats, Ints


def log_variance_of_size(*, caught: Ints, recaptured: Ints, new: Ints) -> Floats:
    """The variance of log(size), for n caught of which x are recaptures and n − x are new.

    Size goes as 1 / (the share marked). With that share as Jeffreys's Beta(x + ½, n − x + ½), the
    delta method gives variance / mean² = (n − x + ½) / [(x + ½)(n + 2)].
    """
    return (new + 0.5) / ((recaptured + 0.5) * (caught + 2))


def precision_weights(log_variance: Floats) -> Floats:
    """wᵢ in proportion to 1 / variance, with a mean of 1."""
    weights = 1 / log_variance
    return weights * weights.size / weights.sum()
