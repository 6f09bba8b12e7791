"""λ under changed vital rates."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.analyses.matrix.estimators.model import CERTAIN, Model
from core.analyses.matrix.estimators.spectrum import Spectrum

Scenarios = Mapping[str, Mapping[str, float]]
"""Each scenario's changed rates, by its name."""


@dataclass(frozen=True, kw_only=True)
class Changed:
    """λ under some changed `rates`, with the survivals and probabilities that they take past 1."""

    rates: Mapping[str, float]
    growth: float
    oversurviving: Mapping[str, float]
    above_one: list[str]


def with_rates(model: Model, rates: Mapping[str, float]) -> Changed:
    """λ of the matrix that these rates give, with the others as they were estimated.

    Source: the numerical simulation of Govindarajulu et al. (2005).
    """
    return Changed(
        rates=rates,
        growth=Spectrum(model.matrix(rates)).growth,
        oversurviving=model.oversurviving(model.survival(rates), model.most_survival),
        above_one=[rate for rate in rates if rates[rate] > CERTAIN and model.is_probability(rate)],
    )
