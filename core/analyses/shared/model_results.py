"""Each model's own answer: a sentence, its distinct estimates and its plots."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.analyses.shared.effect_figures import at_means, curve_figure, levels_figure
from core.analyses.shared.estimate_tables import Labelled, coefficient_table, estimate_table
from core.analyses.shared.probability_words import probability_words, with_interval
from core.basics import words
from core.basics.work import Work, scaled
from core.inference.averaging import AVERAGE
from core.inference.effects import Curve, Effects, Levels
from core.inference.estimates import UNKNOWN, Estimate
from core.inference.fits import Fit
from core.inference.ranking import Ranking
from core.inference.wording import Wording
from core.vocabulary.figures import Figure
from core.vocabulary.results import Column, ModelResult, Table

_MOST_LISTED = 4
_LEAST_PROFILED = 0.01
"""The least weight with which a model's profiles are worth the time."""


def model_results(
    ranking: Ranking, wording: Wording, *, stated: Sequence[str]
) -> Work[tuple[ModelResult, ...]]:
    """The average, if there are several models, and then each by rank.

    The sentence of each gives the `stated` parameters.
    """
    results = []
    for name in [AVERAGE, *ranking.weights] if len(ranking.fits) > 1 else ranking.fits:
        work = _model_result(ranking, name, wording, stated=stated)
        results.append((yield from scaled(work, 1, 1, "Each model's estimates")))
    return tuple(results)


def _model_result(
    ranking: Ranking, name: str, wording: Wording, *, stated: Sequence[str]
) -> Work[ModelResult]:
    levels, curves = {}, list[Curve]()
    for parameter in ranking.fits[ranking.best].likelihood.designs:
        if parameter in wording.parameters:
            effects = effects_of(ranking, name, parameter, wording=wording)
            levels[parameter] = yield from effects.levels()
            curves += yield from effects.curves()
    tables = [levels_table(list(levels.values()), wording)]
    if name in ranking.fits:
        tables.append(own_coefficients(ranking.fits[name]))
    return ModelResult(
        name=name,
        summary=" ".join(levels_sentence(levels[parameter], wording) for parameter in stated),
        tables=tuple(tables),
        figures=effect_figures(list(levels.values()), curves, wording),
    )


def effects_of(ranking: Ranking, name: str, parameter: str, *, wording: Wording) -> Effects:
    """A parameter of one of the models, or of their average."""
    weights = ranking.weights
    return Effects(
        parameter=parameter,
        fits=ranking.best_first if name == AVERAGE else {name: ranking.fits[name]},
        weights=weights,
        profiled=[model for model, weight in weights.items() if weight >= _LEAST_PROFILED],
        time=wording.time,
        trend=wording.trend,
    )


def effect_figures(
    levels: Sequence[Levels], curves: Sequence[Curve], wording: Wording
) -> tuple[Figure, ...]:
    """For each parameter, its bands and its levels. One that is constant has a plot only if all
    are, since the table says as much.
    """
    figures = []
    for each in levels:
        figures += [curve_figure(c, wording) for c in curves if c.parameter == each.parameter]
        if len(each.cases) > 1:
            figures.append(levels_figure(each, wording))
    return tuple(figures or (levels_figure(each, wording) for each in levels))


def levels_sentence(levels: Levels, wording: Wording) -> str:
    """ "Occupancy is 0.71 (95% interval …) for habitat wet and 0.32 (…) for habitat dry."."""
    name = wording.parameters[levels.parameter]
    known = [
        (wording.conditions(case), estimate)
        for at, case in enumerate(levels.cases)
        if (estimate := levels.estimates.at(at)).warning != UNKNOWN
    ]
    if not known:
        return f"{words.capitalised(name)} cannot be estimated."
    subject = f"{at_means(levels.means, wording)}, {name}" if levels.means else name
    text = f"{words.capitalised(subject)} {values_words(known)}."
    if missing := len(levels.cases) - len(known):
        text += f" {words.count(missing, 'other value')} cannot be estimated."
    return text


def values_words(known: Sequence[tuple[str, Estimate]]) -> str:
    """Each estimate with its conditions; or of many, the lowest and the highest."""
    many = len(known) > _MOST_LISTED
    if many:
        lowest, *_, highest = sorted(known, key=lambda pair: pair[1].value)
        if probability_words(lowest[1].value) == probability_words(highest[1].value):
            return f"is about {with_interval(lowest[1])} throughout"
        known = [lowest, highest]
    stated = [
        f"{with_interval(estimate, briefly=at > 0)} {conditions}".strip()
        for at, (conditions, estimate) in enumerate(known)
    ]
    return f"ranges from {', to '.join(stated)}" if many else f"is {words.listed(stated)}"


def levels_table(levels: Sequence[Levels], wording: Wording, *, decimals: int = 3) -> Table:
    """Each distinct estimate once, with a column for each factor."""
    rows: list[Labelled] = []
    means: dict[str, float] = {}
    for each in levels:
        means |= each.means
        name = words.capitalised(wording.parameters[each.parameter])
        for at, case in enumerate(each.cases):
            rows.append(({"parameter": name, **_cells(case)}, each.estimates.at(at)))
    factors = dict.fromkeys(name for each in levels for name in each.cases[0])
    columns = [Column("parameter", "Estimate of")]
    columns += [Column(f"by_{name}", words.capitalised(wording.effect(name))) for name in factors]
    caption = f"Estimates are {at_means(means, wording)}." if means else ""
    return estimate_table(
        "distinct", "Estimates", columns, rows, caption=caption, decimals=decimals
    )


def _cells(case: Mapping[str, str]) -> dict[str, str]:
    return {f"by_{name}": level for name, level in case.items()}


def own_coefficients(fit: Fit) -> Table:
    """One model's coefficients."""
    table = coefficient_table({"": fit})
    return replace(table.with_columns(range(1, len(table.columns))), key="own_coefficients")
