"""Survival and capture for each group and occasion, read off fitted models."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import expit, log_expit

from core.analyses.survival.estimators.fitting import SurvivalFit
from core.analyses.survival.inputs.study import Study
from core.analyses.survival.inputs.timing import raised
from core.basics.arrays import Bools, Floats, Ints
from core.basics.work import Progress, Work
from core.data.tables.covariates import Own
from core.inference.design import Variable
from core.inference.estimates import FAR, WIDE, Estimates
from core.inference.fits import Fit, estimates_at
from core.inference.intervals import logit_interval

NAMES = {"phi": "Survival", "p": "Capture probability"}
_CLEARLY_WIDER = 1.1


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
            profiled=found.profiled & ~idle,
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
    cells = np.flatnonzero(suspect & ~phi.unknown & ~phi.profiled)
    distinct, places = np.unique(rows[cells], axis=0, return_inverse=True)
    lower, upper, wider = phi.lower.copy(), phi.upper.copy(), np.zeros_like(suspect)
    for place, row in enumerate(distinct):
        (low,), (high,) = fit.survival_profiles(row[None])
        same = cells[places.ravel() == place]
        if high - low > _CLEARLY_WIDER * (upper[same[0]] - lower[same[0]]):
            lower[same], upper[same], wider[same] = low, high, True
        yield Progress(0)
    return replace(phi, lower=lower, upper=upper, profiled=phi.profiled | wider)


def over_a_year(phi: Estimates, unit_years: float) -> Estimates:
    """Survival over a year. The interval's ends are raised to the same power as the estimate."""
    power = 1 / unit_years
    value, se = raised(phi.value, phi.se, power)
    return replace(phi, value=value, se=se, lower=phi.lower**power, upper=phi.upper**power)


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
    loose = ~unknown & (error > WIDE * fit.inflation**0.5)
    lower[loose] = upper[loose] = np.nan
    if profile and loose.any():
        places = np.flatnonzero(loose)
        lower[loose], upper[loose] = fit.profile_intervals(
            lambda points, which: logits(points, places[which]), places.size
        )
    on_bound = loose & (np.abs(logit) > FAR)
    return Estimates(
        value=np.where(on_bound, value.round(), value),
        se=np.where(on_bound, np.nan, se),
        lower=lower,
        upper=upper,
        at_bound=on_bound,
        unknown=unknown,
        profiled=loose,
    )
