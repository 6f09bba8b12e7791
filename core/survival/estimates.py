"""Survival and capture for each group and occasion, read off fitted models."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, log_expit

from core.analysis import Progress, Work
from core.data.covariates import Own
from core.figures import Bools, Floats, Ints
from core.inference.design import Variable
from core.inference.fits import Estimates, Fit, logit_interval
from core.inference.intervals import Z95
from core.survival.fitting import SurvivalFit
from core.survival.study import Study
from core.survival.timing import raised

AVERAGE = "Model average"
NAMES = {"phi": "Survival", "p": "Capture probability"}
_WIDE = 2.5
"""With an error above this on the logit scale, that scale's interval runs nearly from 0 to 1."""
_FAR = 6.0
"""With such an error, a logit this far out is on a bound."""
_CLEARLY_WIDER = 1.1
_IRREGULAR_SHARE = 0.1
"""With this much weight on profile intervals, an average's interval is built from the models'."""


@dataclass(frozen=True, eq=False)
class Grid:
    """Every group and interval, with individual covariates at their means, as MARK takes them."""

    study: Study

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.study.group_names), self.study.occasions - 1

    @cached_property
    def means(self) -> dict[str, float]:
        """Each individual covariate's mean over the animals that have it."""
        means, animals = {}, self.study.histories.animals
        for name, (values, levels) in self.study.own.items():
            if not levels:
                known = ~np.isnan(values)
                total = animals[known].sum()
                means[name] = float(values[known] @ animals[known] / total) if total else np.nan
        return means

    @cached_property
    def own(self) -> Own:
        study, own = self.study, Own()
        for name, (_, levels) in study.own.items():
            if levels:
                codes = study.groups[0][:, study.factors.index(name)]
                own[name] = np.where(codes < 0, np.nan, codes), levels
            else:
                own[name] = np.full(self.shape[0], self.means[name]), levels
        return own

    @cached_property
    def opening(self) -> Bools:
        """[group, interval]: where no animal of the group was marked earlier, so that tsm is
        "first".
        """
        earliest = np.full(self.shape[0], self.shape[1])
        np.minimum.at(earliest, self.study.groups[1], self.study.first)
        return np.arange(self.shape[1]) <= earliest[:, None]

    @cached_property
    def unsurveyed(self) -> Bools:
        """[group, interval]: where the interval ends without a survey."""
        surveyed = np.zeros(self.shape, dtype=bool)
        np.logical_or.at(surveyed, self.study.groups[1], self.study.histories.surveyed[:, 1:])
        return ~surveyed

    def variables(self, parameter: str, newly_marked: bool = False) -> dict[str, Variable]:
        """Each variable's value in each cell. Animals are marked earlier, where any are."""
        first = self.opening | newly_marked
        frame = self.study.frame(parameter, self.own, np.arange(self.shape[0]), first)
        return {
            name: variable.at(np.broadcast_to(variable.values, self.shape).ravel())
            for name, variable in frame.items()
        }

    def rows(self, fit: Fit, parameter: str, newly_marked: bool = False) -> Floats:
        """The design's row for each cell."""
        variables = self.variables(parameter, newly_marked)
        return fit.likelihood.designs[parameter].rows_for(variables, self.opening.size)

    def estimates(
        self, fit: SurvivalFit, parameter: str, newly_marked: bool = False, profile: bool = True
    ) -> Work[Estimates]:
        """One parameter in every cell. Where there was no survey, p is 0."""
        rows = self.rows(fit, parameter, newly_marked)
        found = yield from estimates_at(fit, parameter, rows, profile)
        if parameter == "phi":
            if profile:
                suspect = self._beside_certain_capture(fit, newly_marked)
                found = yield from _widened(fit, rows, found, suspect)
            return found
        idle = self.unsurveyed.ravel()
        return Estimates(
            value=np.where(idle, 0, found.value),
            se=np.where(idle, np.nan, found.se),
            lower=np.where(idle, np.nan, found.lower),
            upper=np.where(idle, np.nan, found.upper),
            at_bound=found.at_bound & ~idle,
            unknown=found.unknown & ~idle,
            profiled=profiled(found) & ~idle,
        )

    def _beside_certain_capture(self, fit: Fit, newly_marked: bool) -> Bools:
        """The intervals that start or end on an occasion whose p is estimated as 1."""
        capture = fit.estimates("p", self.rows(fit, "p", newly_marked), profile=False)
        ends = (capture.value == 1).reshape(self.shape) & ~self.unsurveyed
        starts = np.pad(ends[:, :-1], ((0, 0), (1, 0)))
        return (starts | ends).ravel()


def _widened(fit: SurvivalFit, rows: Floats, phi: Estimates, suspect: Bools) -> Work[Estimates]:
    """Survival, with the profile interval in each `suspect` cell where that is clearly wider.

    A standard error takes a p on its bound to be known, and so can be far too small.
    """
    cells = np.flatnonzero(suspect & ~phi.unknown & ~profiled(phi))
    distinct, places = np.unique(rows[cells], axis=0, return_inverse=True)
    lower, upper, wider = phi.lower.copy(), phi.upper.copy(), np.zeros_like(suspect)
    for place, row in enumerate(distinct):
        (low,), (high,) = fit.survival_profiles(row[None])
        same = cells[places.ravel() == place]
        if high - low > _CLEARLY_WIDER * (upper[same[0]] - lower[same[0]]):
            lower[same], upper[same], wider[same] = low, high, True
        yield Progress(0)
    return replace(phi, lower=lower, upper=upper, profiled=profiled(phi) | wider)


def estimates_at(fit: Fit, parameter: str, rows: Floats, profile: bool = True) -> Work[Estimates]:
    """A parameter at some rows of its design. Profiles are slow, so they are found a few at a
    time, and the fit keeps them.
    """
    if profile:
        errors = fit.error_of(fit.gradient_rows(parameter, rows))
        loose = np.unique(rows[errors > _WIDE], axis=0)
        batch = max(1, fit.likelihood.at_once // fit.point.size)
        for start in range(0, len(loose), batch):
            fit.estimates(parameter, loose[start : start + batch])
            yield Progress(0)
    return fit.estimates(parameter, rows, profile)


def profiled(estimates: Estimates) -> Bools:
    """Where the interval is from the profile likelihood."""
    return np.zeros_like(estimates.unknown) if estimates.profiled is None else estimates.profiled


def is_loose(value: float, se: float) -> bool:
    """Whether an estimate is poorly determined, by its error on the logit scale."""
    return bool(se > _WIDE * value * (1 - value))


def over_a_year(phi: Estimates, unit_years: float) -> Estimates:
    """Survival over a year. The interval's ends are raised to the same power as the estimate."""
    power = 1 / unit_years
    value, se = raised(phi.value, phi.se, power)
    return replace(phi, value=value, se=se, lower=phi.lower**power, upper=phi.upper**power)


def shares_of(parts: Mapping[str, Estimates], weights: Mapping[str, float]) -> Floats:
    """[model, cell]: the weights among the models that can estimate a cell. NaN where those hold
    less than half of the weight.
    """
    shares = np.array([np.where(part.unknown, 0, weights[name]) for name, part in parts.items()])
    held = shares.sum(axis=0)
    found: Floats = shares / np.where(held < 0.5, np.nan, held)
    return found


def spread_of(estimates: Estimates) -> Floats:
    """The standard error; or on a bound, the error that the width of the interval implies."""
    implied = (estimates.upper - estimates.lower) / Z95
    return np.nan_to_num(np.where(estimates.at_bound, implied, estimates.se))


def averaged(parts: Mapping[str, Estimates], weights: Mapping[str, float]) -> Estimates:
    """The weighted mean θ, with variance Σ w (se² + (θₘ − θ)²) and its interval on the logit scale.

    That interval fails near a bound. There, each end is found by the same formula from the models'
    own distances to that end, in place of 1.96 se.
    """
    shares = shares_of(parts, weights)

    def mean_of(numbers: ArrayLike) -> Floats:
        mean: Floats = (shares * np.nan_to_num(np.asarray(numbers, dtype=float))).sum(axis=0)
        return mean

    models = parts.values()
    mean = np.clip(mean_of([model.value for model in models]), 0, 1)
    between = mean_of([(model.value - mean) ** 2 for model in models])
    se = np.sqrt(mean_of([spread_of(model) ** 2 for model in models]) + between)
    below = np.sqrt(mean_of([(m.value - m.lower) ** 2 for m in models]) + Z95**2 * between)
    above = np.sqrt(mean_of([(m.upper - m.value) ** 2 for m in models]) + Z95**2 * between)
    on_bound = mean_of([model.at_bound for model in models]) > 0.5
    poorly = mean_of([profiled(model) for model in models])
    irregular = (poorly >= _IRREGULAR_SHARE) | (se > _WIDE * mean * (1 - mean))
    se = np.where(se > 0, se, np.nan)
    lower, upper = logit_interval(mean, se)
    return Estimates(
        value=mean,
        se=np.where(on_bound, np.nan, se),
        lower=np.where(irregular, np.maximum(mean - below, 0), lower),
        upper=np.where(irregular, np.minimum(mean + above, 1), upper),
        at_bound=on_bound,
        unknown=np.isnan(mean),
        profiled=poorly > 0.5,
    )


def last_products(grid: Grid, fit: SurvivalFit, groups: Ints, profile: bool) -> Estimates:
    """The chance of surviving the last interval and being caught at its end, φ^d p, in some groups.

    It can be estimated where its two parts cannot.
    """
    length, cells = grid.study.intervals[-1], (groups + 1) * grid.shape[1] - 1
    phi_rows, p_rows = (fit.gradient_rows(name, grid.rows(fit, name)[cells]) for name in NAMES)

    def logits(points: Floats, which: Ints) -> tuple[Floats, Floats]:
        on_phi = (points * phi_rows[which]).sum(axis=1) + fit.offset
        on_p = (points * p_rows[which]).sum(axis=1)
        log = np.minimum(length * log_expit(on_phi) + log_expit(on_p), -1e-12)
        slopes = (
            length * expit(-on_phi)[:, None] * phi_rows[which]
            + expit(-on_p)[:, None] * p_rows[which]
        )
        return log - np.log(-np.expm1(log)), slopes / -np.expm1(log)[:, None]

    logit, slopes = logits(np.tile(fit.point, (groups.size, 1)), np.arange(groups.size))
    value, error = expit(logit), fit.error_of(slopes)
    se = error * value * (1 - value)
    lower, upper = logit_interval(value, se)
    unknown = ~(se < 1)
    loose = ~unknown & (error > _WIDE * fit.inflation**0.5)
    lower[loose] = upper[loose] = np.nan
    if profile and loose.any():
        places = np.flatnonzero(loose)
        lower[loose], upper[loose] = fit.profile_intervals(
            lambda points, which: logits(points, places[which]), places.size
        )
    on_bound = loose & (np.abs(logit) > _FAR)
    return Estimates(
        value=np.where(on_bound, value.round(), value),
        se=np.where(on_bound, np.nan, se),
        lower=lower,
        upper=upper,
        at_bound=on_bound,
        unknown=unknown,
        profiled=loose,
    )
