"""The figures of a set of survival models."""

from collections.abc import Iterator

import numpy as np

from core.analyses.survival.estimators.curves import Curve
from core.analyses.survival.estimators.grid import Grid
from core.analyses.survival.estimators.model_set import ModelSet
from core.analyses.survival.estimators.study import PARAMETERS, Study, occasion_of
from core.analyses.survival.presentation.phrases import group_words, means_words, occasion_dates
from core.basics import words
from core.basics.arrays import Floats
from core.inference.estimates import Estimates
from core.vocabulary.figures import Figure, Series, series

_TITLES = {"phi": "Survival", "p": "Capture probability"}
_MOST_MODELS, _MOST_GROUPS = 20, 12
_HIGH = 0.9
"""Where everything drawn is above this, the axis does not reach down to 0."""


def occasion_figures(models: ModelSet) -> Iterator[Figure]:
    """Each parameter by occasion: in the best model, the average, and the other models."""
    for parameter in PARAMETERS:
        for model in models.quoted_first[:_MOST_MODELS]:
            yield _occasion_figure(models, model, parameter)


def _occasion_figure(models: ModelSet, model: str, parameter: str) -> Figure:
    """A line for each group, as in Figure 2 of Govindarajulu et al. (2005)."""
    grid, study, estimates = models.grid, models.study, models.estimates[model][parameter]
    times: Floats = np.arange(1.0, study.occasions + 1) if study.days is None else study.days
    values = estimates.value.reshape(grid.shape)
    if parameter == "phi":
        x, about = times[:-1], f"Survival over {study.unit}, from each occasion"
    else:
        x, about = times[1:], "The chance of catching a marked animal that is alive"
        values = np.where(grid.unsurveyed, np.nan, values)
    alike = all(np.allclose(row, values[0], rtol=1e-9, equal_nan=True) for row in values)
    names = [""] if alike else study.group_names[:_MOST_GROUPS]
    caption = f"{about}, with 95% intervals. A hollow point lies on a bound."
    if not alike and grid.groups > _MOST_GROUPS:
        caption += f" The first {_MOST_GROUPS} of {grid.groups} groups are drawn."
    if means := means_words(grid, models.effects(model, parameter)):
        caption += f" Estimates are {means}."
    if parameter in models.newly_marked[model]:
        caption += " A group's first point is for the newly marked, and the rest are not."
    return Figure(
        key=parameter,
        title=_TITLES[parameter],
        x_label="Occasion" if study.days is None else "Date",
        y_label=_axis_label(study, parameter),
        series=tuple(_group_series(estimates, names=names, x=x, values=values)),
        caption=caption,
        x_dates=study.days is not None,
        x_whole=study.days is None,
        y_range=_axis_range(estimates),
        choice=model,
    )


def _group_series(
    estimates: Estimates, *, names: list[str], x: Floats, values: Floats
) -> Iterator[Series]:
    """The line and the points of `values` [group, interval], with the groups set side by side."""
    lower, upper = estimates.lower.reshape(values.shape), estimates.upper.reshape(values.shape)
    at_bound = estimates.at_bound.reshape(values.shape)
    gap = float(np.diff(x).min()) if x.size > 1 else 1.0
    for group, name in enumerate(names):
        places = x + (group - (len(names) - 1) / 2) * gap * min(0.08, 0.5 / len(names))
        y, hollow = values[group], at_bound[group]
        yield series("line", x=places, y=y, colour=group)
        yield series(
            "points",
            name,
            x=places,
            y=np.where(hollow, np.nan, y),
            lower=lower[group],
            upper=upper[group],
            colour=group,
        )
        if hollow.any():
            yield series(
                "points",
                x=places[hollow],
                y=y[hollow],
                lower=lower[group, hollow],
                upper=upper[group, hollow],
                colour=group,
                muted=True,
            )


def covariate_figure(models: ModelSet, curve: Curve) -> Figure:
    """A parameter against a covariate, with its band."""
    effects, estimates = models.effects(curve.model, curve.parameter), curve.estimates
    others = [name for name in effects if name != curve.covariate]
    conditions = f", for {_other_effects_words(models.grid, curve, others)}" if others else ""
    return Figure(
        key="covariate",
        title="Effect of a covariate",
        x_label=curve.covariate,
        y_label=_axis_label(models.study, curve.parameter),
        series=(
            series("band", x=curve.x, lower=estimates.lower, upper=estimates.upper),
            series("line", x=curve.x, y=estimates.value),
        ),
        caption=f"From {curve.model}{conditions}, with its 95% interval.",
        y_range=_axis_range(estimates),
        choice=f"{_TITLES[curve.parameter]} and {curve.covariate}",
    )


def _other_effects_words(grid: Grid, curve: Curve, others: list[str]) -> str:
    """Where the `others` are held along a curve."""
    study, variables = grid.study, grid.variables(curve.parameter)
    group, interval = divmod(curve.cell, grid.intervals)
    occasion = occasion_of(curve.parameter, interval)
    parts = []
    for name in others:
        value, levels = float(variables[name].values[curve.cell]), variables[name].levels
        if name in ("time", "Time"):
            parts.append(occasion_dates(study)[occasion] or f"occasion {occasion + 1}")
        elif name == "tsm":
            parts.append("the newly marked" if value == 0 else "animals marked earlier")
        elif name in study.factors:
            parts.append(group_words(study, group, [name]))
        elif levels and not np.isnan(value):
            parts.append(f"{name} {levels[int(value)]}")
        else:
            parts.append(f"{name} = {words.number(value, 3)}")
    return words.listed(dict.fromkeys(parts))


def _axis_label(study: Study, parameter: str) -> str:
    return f"Survival over {study.unit}" if parameter == "phi" else _TITLES[parameter]


def _axis_range(estimates: Estimates) -> tuple[float, float]:
    """From 0 to 1, with a margin; or the top of that alone, as for a daily survival."""
    drawn = np.concatenate([estimates.value, estimates.lower])
    least = float(drawn[~np.isnan(drawn)].min(initial=1))
    low = least if _HIGH < least < 1 else 0
    margin = 0.03 * (1 - low)
    return low - margin, 1 + margin
