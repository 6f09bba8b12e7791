"""A ranked set of survival models, with each one's estimates and their average."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from core.analyses.survival.estimators.estimates import NAMES, Grid
from core.analyses.survival.estimators.fitting import SurvivalFit
from core.basics.work import Progress, Work, scaled
from core.inference.averaging import AVERAGE, averaged
from core.inference.estimates import Estimates
from core.inference.ranking import Ranking

LEAST_PROFILED, MOST_PROFILED = 0.01, 100
"""The least weight, and the most coefficients, with which a model's profiles are worth the time."""
ByModel = Mapping[str, Mapping[str, Estimates]]


@dataclass(frozen=True, eq=False)
class ModelSet:
    """Everything is by model, the best first. With several models, the average comes last."""

    grid: Grid
    ranking: Ranking
    fits: Mapping[str, SurvivalFit]
    estimates: ByModel
    """Each parameter in each cell of the grid."""
    newly_marked: ByModel
    """The same for the first interval after marking, where a parameter has tsm."""

    @property
    def best(self) -> str:
        return next(iter(self.fits))

    @property
    def quoted(self) -> list[str]:
        """The best model, and the average if there is one."""
        return [self.best, AVERAGE] if len(self.fits) > 1 else [self.best]

    def effects(self, model: str, parameter: str) -> list[str]:
        """What a parameter depends on in a model; or for the average, in any."""
        fits = [self.fits[model]] if model in self.fits else self.fits.values()
        names = (name for fit in fits for name in fit.likelihood.designs[parameter].names)
        return list(dict.fromkeys(names))


def is_profiled(ranking: Ranking, model: str) -> bool:
    """Whether a model's intervals on or near a bound are from its profile likelihood."""
    small = ranking.fits[model].point.size <= MOST_PROFILED
    return small and ranking.weights[model] >= LEAST_PROFILED


def model_set(grid: Grid, ranking: Ranking, fits: Mapping[str, SurvivalFit]) -> Work[ModelSet]:
    """Read the estimates off each fit, and average them."""
    weights = ranking.weights
    estimates: dict[str, dict[str, Estimates]] = {name: {} for name in weights}
    newly_marked: dict[str, dict[str, Estimates]] = {name: {} for name in weights}
    for model, parameter in product(weights, NAMES):
        fit, profile = fits[model], is_profiled(ranking, model)
        estimates[model][parameter] = yield from _reading(
            grid.estimates(fit, parameter, profile=profile)
        )
        if "tsm" in fit.likelihood.designs[parameter].names:
            newly_marked[model][parameter] = yield from _reading(
                grid.estimates(fit, parameter, newly_marked=True, profile=profile)
            )
    if len(weights) > 1:
        first = {model: estimates[model] | newly_marked[model] for model in weights}
        with_tsm = [name for name in NAMES if any(name in each for each in newly_marked.values())]
        newly_marked[AVERAGE] = {name: _average(first, name, weights) for name in with_tsm}
        estimates[AVERAGE] = {name: _average(estimates, name, weights) for name in NAMES}
    return ModelSet(
        grid=grid,
        ranking=ranking,
        fits={model: fits[model] for model in weights},
        estimates=estimates,
        newly_marked=newly_marked,
    )


def _reading(work: Work[Estimates]) -> Work[Estimates]:
    text = "Working out the standard errors"
    yield Progress(1, text)
    return (yield from scaled(work, 1, 1, text))


def _average(estimates: ByModel, parameter: str, weights: Mapping[str, float]) -> Estimates:
    return averaged({model: estimates[model][parameter] for model in weights}, weights)


@dataclass(frozen=True)
class Survival:
    """One of a model's distinct estimates of survival, and the animals that it is for."""

    source: Estimates
    cell: int
    group: int
    factors: tuple[str, ...]
    """Those of the group's factors that make a difference."""
    interval: int | None
    """None where it holds for every interval."""
    newly_marked: bool | None
    """None where that makes no difference."""


def distinct_survivals(models: ModelSet, model: str) -> list[Survival]:
    """A model's estimates of survival, with each condition dropped that changes none of them."""
    study, effects = models.grid.study, models.effects(model, "phi")
    cells = list(_cells(models, model))
    numbers = np.array(
        [(each.source.value[each.cell], each.source.se[each.cell]) for each in cells]
    )
    numbers = np.nan_to_num(numbers, nan=-1).round(12)
    conditions: dict[str, Sequence[object]] = {
        "time": [each.interval for each in cells],
        "tsm": [each.newly_marked for each in cells],
        **{
            factor: [study.group_labels[each.group][at] for each in cells]
            for at, factor in enumerate(study.factors)
        },
    }
    kept = list(conditions)

    def keys(names: list[str]) -> list[tuple[object, ...]]:
        return [tuple(conditions[name][at] for name in names) for at in range(len(cells))]

    for name in sorted(conditions, key=lambda name: name in effects):
        others = [other for other in kept if other != name]
        classes = keys(others)
        if len(set(zip(classes, map(tuple, numbers), strict=True))) == len(set(classes)):
            kept = others
    firsts: dict[tuple[object, ...], Survival] = {}
    for key, each in zip(keys(kept), cells, strict=True):
        firsts.setdefault(key, each)
    return [
        replace(
            each,
            factors=tuple(factor for factor in study.factors if factor in kept),
            interval=each.interval if "time" in kept else None,
            newly_marked=each.newly_marked if "tsm" in kept else None,
        )
        for each in firsts.values()
    ]


def years_covered(models: ModelSet, model: str, survival: Survival) -> float:
    """The longest time for which an estimate describes an animal; 0 if the unit is not known."""
    study = models.grid.study
    if survival.interval is not None and "time" in models.effects(model, "phi"):
        covered = study.intervals[survival.interval]
    elif survival.newly_marked:
        covered = study.intervals.max()
    else:
        covered = study.intervals.sum()
    return float(covered * (study.unit_years or 0))


def _cells(models: ModelSet, model: str) -> Iterator[Survival]:
    grid, first = models.grid, models.newly_marked[model].get("phi")
    for cell, (group, interval) in enumerate(np.ndindex(grid.shape)):
        survival = Survival(
            source=models.estimates[model]["phi"],
            cell=cell,
            group=group,
            factors=(),
            interval=interval,
            newly_marked=False,
        )
        if first:
            yield replace(survival, source=first, newly_marked=True)
        if not (first and grid.opening[group, interval]):
            yield survival
