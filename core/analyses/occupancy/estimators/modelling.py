"""Fitting a set of occupancy models to one series."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy.special import expit, logit

from core.analyses.occupancy.estimators.likelihood import Occupancy
from core.analyses.occupancy.inputs.series import Series
from core.basics.work import Work
from core.inference.candidates import Candidate
from core.inference.design import Design
from core.inference.fits import Fit, fit
from core.inference.formulas import Term
from core.inference.ranking import Ranking, SoFar, fit_all

Terms = Mapping[str, list[Term]]


def ranked(
    series: Series,
    models: Sequence[Candidate],
    fitting: Callable[[Terms], Work[Fit]] | None = None,
    *,
    so_far: SoFar | None = None,
) -> Work[Ranking]:
    """Check every formula, fit every model, and rank them by AIC."""
    terms = {model.name: model.terms(series.effects) for model in models}
    series.check_fit_possible()
    made: dict[tuple[str, tuple[Term, ...]], Design] = {}

    def design(parameter: str, wanted: list[Term]) -> Design:
        if (key := (parameter, tuple(wanted))) not in made:
            made[key] = series.design(parameter, wanted)
        return made[key]

    def fit_one(model: Candidate) -> Work[Fit]:
        parts = terms[model.name]
        if fitting:
            return (yield from fitting(parts))
        chain = Occupancy(series, {key: design(key, each) for key, each in parts.items()})
        return _without_flicker((yield from fit(chain)))

    ranking = Ranking()
    yield from fit_all(ranking, models, fit_one, so_far=so_far)
    return ranking


def _without_flicker(found: Fit) -> Fit:
    """Of two fits that are equally likely, the one in which sites tend to stay as they were.

    With surveys only every other year, constant γ and ε show only through γ / (γ + ε) and the
    square of λ = 1 − γ − ε. Sites that change nearly every year (λ < 0) then fit just as well.
    """
    chain = chain_of(found)
    rates = [name for name in ("gamma", "epsilon") if name in chain.designs]
    if [chain.designs[name].size for name in rates] != [1, 1] or (chain.series.year % 2).any():
        return found
    gamma, epsilon = (expit(rows[0, 0]) for rows in chain.predictors(found.point[None])[1:3])
    if (turnover := gamma + epsilon) <= 1:
        return found
    point = found.point.copy()
    for name, rate in zip(rates, (gamma, epsilon), strict=True):
        mirrored = np.clip(logit(rate * (2 - turnover) / turnover), -20, 20)
        point[chain.places[name]] = chain.designs[name].constant(float(mirrored))
    return replace(found, point=point)


def chain_of(found: Fit) -> Occupancy:
    """A fit's likelihood, which knows its series."""
    assert isinstance(found.likelihood, Occupancy)
    return found.likelihood
