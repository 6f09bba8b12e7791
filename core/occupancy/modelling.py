"""Fitting a set of occupancy models to one series."""

from collections.abc import Callable, Mapping, Sequence

from core.analysis import Work
from core.inference import formulas
from core.inference.candidates import Candidate
from core.inference.design import Design
from core.inference.fits import Fit, Likelihood, fit
from core.inference.formulas import Term
from core.inference.ranking import Ranking, fit_all
from core.occupancy.likelihood import Occupancy
from core.occupancy.series import Series

Terms = Mapping[str, list[Term]]


def ranked(
    series: Series, models: Sequence[Candidate], build: Callable[[Terms], Likelihood] | None = None
) -> Work[Ranking]:
    """Check every formula, fit every model, and rank them by AIC."""
    terms = {
        model.name: {
            key: formulas.parse(text, series.effects, f"Model {model.name}, {key}")
            for key, text in model.formulas.items()
        }
        for model in models
    }
    series.check_fit_possible()
    made: dict[tuple[str, tuple[Term, ...]], Design] = {}

    def design(parameter: str, wanted: list[Term]) -> Design:
        if (key := (parameter, tuple(wanted))) not in made:
            made[key] = series.design(parameter, wanted)
        return made[key]

    def fit_one(model: Candidate) -> Work[Fit]:
        parts = terms[model.name]
        return (
            yield from fit(
                build(parts)
                if build
                else Occupancy(series, {k: design(k, t) for k, t in parts.items()})
            )
        )

    ranking = Ranking()
    yield from fit_all(ranking, models, fit_one)
    return ranking


def best_first(ranking: Ranking) -> dict[str, Fit]:
    """The fits in order of rank."""
    return {name: ranking.fits[name] for name in ranking.weights}


def chain_of(found: Fit) -> Occupancy:
    """A fit's likelihood, which knows its series."""
    assert isinstance(found.likelihood, Occupancy)
    return found.likelihood
