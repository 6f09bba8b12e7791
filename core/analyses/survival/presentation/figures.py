"""The figures of a set of survival models."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.analyses.survival.estimators.estimates import NAMES, Grid
from core.analyses.survival.estimators.model_set import ModelSet, is_profiled
from core.analyses.survival.inputs.study import occasion_dates
from core.analyses.survival.presentation.phrases import group_words
from core.analyses.survival.presentation.sentences import means_words
from core.basics import words
from core.basics.arrays import Floats
from core.basics.work import Work
from core.inference.estimates import Estimates
from core.inference.fits import estimates_at
from core.vocabulary.figures import Figure, series

_MOST_MODELS, _MOST_GROUPS = 20, 12
_CURVE_POINTS = 60
_HIGH = 0.9
"""Where everything drawn is above this, the axis does not reach down to 0."""


def occasion_figures(models: ModelSet) -> Iterator[Figure]:
    """Each parameter by occasion: in the best model, the average, and the other models."""
    shown = list(dict.fromkeys([*models.quoted, *models.fits]))[:_MOST_MODELS]
    for parameter in NAMES:
        for model in shown:
            figure = by_occasion_figure(
                models.grid, parameter, model, models.estimates[model][parameter]
            )
            if means := means_words(models.grid, models.effects(model, parameter)):
                figure = replace(figure, caption=f"{figure.caption} Estimates are {means}.")
            if parameter in models.newly_marked[model]:
                later = " A group's first point is for the newly marked, and the rest are not."
                figure = replace(figure, caption=figure.caption + later)
            yield figure


def _axis_label(grid: Grid, parameter: str) -> str:
    return f"Survival over {grid.study.unit}" if parameter == "phi" else NAMES[parameter]


def _axis_range(estimates: Estimates) -> tuple[float, float]:
    """From 0 to 1, with a margin; or the top of that alone, as for a daily survival."""
    drawn = np.concatenate([estimates.value, estimates.lower])
    least = float(drawn[~np.isnan(drawn)].min(initial=1))
    low = least if _HIGH < least < 1 else 0
    margin = 0.03 * (1 - low)
    return low - margin, 1 + margin


def by_occasion_figure(grid: Grid, parameter: str, model: str, estimates: Estimates) -> Figure:
    """A line for each group, as in Figure 2 of Govindarajulu et al. (2005)."""
    study = grid.study
    times: Floats = np.arange(1.0, study.occasions + 1) if study.days is None else study.days
    value, lower, upper = (
        each.reshape(grid.shape) for each in (estimates.value, estimates.lower, estimates.upper)
    )
    if parameter == "phi":
        x, about = times[:-1], f"Survival over {study.unit}, from each occasion"
    else:
        x, about = times[1:], "The chance of catching a marked animal that is alive"
        value = np.where(grid.unsurveyed, np.nan, value)
    caption = f"{about}, with 95% intervals. A hollow point lies on a bound."
    alike = all(np.allclose(row, value[0], rtol=1e-9, equal_nan=True) for row in value)
    names = [""] if alike else study.group_names[:_MOST_GROUPS]
    if not alike and len(study.group_names) > _MOST_GROUPS:
        caption += f" The first {_MOST_GROUPS} of {len(study.group_names)} groups are drawn."
    gap, marks = float(np.diff(x).min()) if x.size > 1 else 1.0, []
    for group, name in enumerate(names):
        places = x + (group - (len(names) - 1) / 2) * gap * min(0.08, 0.5 / len(names))
        bound = estimates.at_bound.reshape(grid.shape)[group]
        inner = np.where(bound, np.nan, value[group])
        marks += [
            series("line", "", places, value[group], colour=group),
            series(
                "points", name, places, inner, lower=lower[group], upper=upper[group], colour=group
            ),
        ]
        if bound.any():
            ends = {"lower": lower[group, bound], "upper": upper[group, bound]}
            marks.append(
                series(
                    "points",
                    "",
                    places[bound],
                    value[group, bound],
                    colour=group,
                    muted=True,
                    **ends,
                )
            )
    return Figure(
        key=parameter,
        title=NAMES[parameter],
        x_label="Occasion" if study.days is None else "Date",
        y_label=_axis_label(grid, parameter),
        series=tuple(marks),
        caption=caption,
        x_dates=study.days is not None,
        x_whole=study.days is None,
        y_range=_axis_range(estimates),
        choice=model,
    )


def covariate_figures(models: ModelSet) -> Work[list[Figure]]:
    """Each parameter against each covariate, in the best model that has it."""
    figures: dict[tuple[str, str], Figure] = {}
    for model, fit in models.fits.items():
        for parameter, design in fit.likelihood.designs.items():
            for name in design.names:
                if not (
                    design.frame[name].levels or name == "Time" or (parameter, name) in figures
                ):
                    figures[parameter, name] = yield from _curve(models, model, parameter, name)
    return list(figures.values())


def _curve(models: ModelSet, model: str, parameter: str, covariate: str) -> Work[Figure]:
    """Everything else is held as it is in the cell whose estimate is the most precise."""
    grid, fit = models.grid, models.fits[model]
    design = fit.likelihood.designs[parameter]
    seen = design.frame[covariate].values
    x = np.linspace(seen.min(), seen.max(), _CURVE_POINTS)
    cell = int(np.argmin(np.nan_to_num(models.estimates[model][parameter].se, nan=np.inf)))
    variables = {
        name: variable.at(x if name == covariate else variable.values[cell])
        for name, variable in grid.variables(parameter).items()
    }
    profile = is_profiled(models.ranking, model)
    curve = yield from estimates_at(fit, parameter, design.rows_for(variables, x.size), profile)
    others = [name for name in design.names if name != covariate]
    held = f", for {_held_words(grid, parameter, others, cell)}" if others else ""
    return Figure(
        key="covariate",
        title="Effect of a covariate",
        x_label=covariate,
        y_label=_axis_label(grid, parameter),
        series=(
            series("band", "", x, lower=curve.lower, upper=curve.upper),
            series("line", "", x, curve.value),
        ),
        caption=f"From {model}{held}, with its 95% interval.",
        y_range=_axis_range(curve),
        choice=f"{NAMES[parameter]} and {covariate}",
    )


def _held_words(grid: Grid, parameter: str, names: list[str], cell: int) -> str:
    study, variables = grid.study, grid.variables(parameter)
    group, interval = divmod(cell, grid.shape[1])
    occasion = interval + 1 if parameter == "p" else interval
    parts = []
    for name in names:
        value, levels = float(variables[name].values[cell]), variables[name].levels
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
