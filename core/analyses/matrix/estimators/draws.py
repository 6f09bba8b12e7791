"""Drawing vital rates from their standard errors and correlations."""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit, logit

from core.analyses.matrix.estimators.model import Model
from core.basics.arrays import Floats


def spread(model: Model, at: int) -> float:
    """A rate's standard deviation σ on the scale of its draws, by the delta method.

    For a probability p it is se / (p(1 − p)), on the logit scale. For a positive rate x it is
    se / x, on the log scale.
    """
    value, se = model.rates.values[at], model.rates.se[at]
    if model.rates.probability[at]:
        return float(se / (value * (1 - value)))
    return float(se / value)


def drawn_rates(model: Model, varied: Sequence[int], luck: Floats) -> dict[str, Floats]:
    """The rates at the places `varied`, from standard normal scores z, as `luck` [draw, rate].

    A probability is drawn as logit⁻¹(logit p + σz), and a positive rate as x exp(σz).
    Source: Govindarajulu et al. (2005), who draw on the logit scale.
    """
    drawn = {}
    for place, at in enumerate(varied):
        name, value = model.rates.names[at], model.rates.values[at]
        error = luck[:, place] * spread(model, at)
        if model.rates.probability[at]:
            drawn[name] = expit(logit(value) + error)
        else:
            drawn[name] = value * np.exp(np.minimum(error, 200))
    return drawn


def square_root(correlations: Floats) -> Floats:
    """R, such that independent normal scores z give scores R·z with these correlations.

    It is the symmetric root Q √Λ Qᵀ of the correlations Q Λ Qᵀ, which exists for a correlation of 1
    too. Negative eigenvalues are taken as 0, and each row is scaled so that its scores stay
    standard.
    """
    eigenvalues, directions = np.linalg.eigh(correlations)
    root = directions * np.sqrt(np.where(eigenvalues > 1e-10, eigenvalues, 0)) @ directions.T
    return root / np.linalg.norm(root, axis=1, keepdims=True)
