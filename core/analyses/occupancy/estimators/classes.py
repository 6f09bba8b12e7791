"""Fitting the classes of abundance of Royle and Link (2005), and the share of sites in each."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from core.analyses.occupancy.estimators.class_likelihood import CallingClasses
from core.analyses.occupancy.estimators.fitting import Terms
from core.analyses.occupancy.estimators.groups import mean_among
from core.analyses.occupancy.estimators.likelihood import in_batches
from core.analyses.occupancy.estimators.series import Series
from core.analyses.occupancy.estimators.these_sites import TheseSites, these_sites
from core.basics.arrays import Floats, Ints
from core.basics.work import Progress, Work
from core.inference.estimates import Estimate
from core.inference.fits import Fit, fit
from core.inference.optimise import descend
from core.inference.shares import LOOSE, cells_in_rows, log_sum, share_of

_NUDGE = 1e-5
_FIRST_STEP = 10


@dataclass(frozen=True, eq=False, kw_only=True)
class Classes:
    """What a model says of the classes. `naive` and `shares` start at class 0."""

    psi: Estimate
    naive: Floats
    """The share of the sites at which each index was the highest heard."""
    shares: list[Estimate]
    heard_to_reach: Ints
    """From index 1: the number of sites that gave it or a higher one."""
    can_reach: TheseSites
    """From index 1: the share of these sites whose class is that or higher."""
    full_index: list[Estimate]
    """From class 1: p(k), as a mean over the visits."""
    mean_detection: float


def fit_classes(series: Series, terms: Terms) -> Work[Fit]:
    """The best of many starts, as the likelihood has a peak for each way of emptying a class."""
    model, peaks, costs = CallingClasses(series, terms), [], []
    for batch in in_batches(model.scattered_starts(), model.at_once):
        guess = np.eye(model.size) * _FIRST_STEP / len(series.sites)
        for state in descend(model.objective, batch, guess, tolerance=1e-5):  # noqa: B007
            yield Progress(0)
        peaks += list(state.points)
        costs += list(state.values)
    return (yield from fit(model, peaks[np.argmin(costs)]))


def classes_of(best: Fit) -> Work[Classes]:
    """The shares of the classes, for sites like these and for these sites themselves."""
    model = _model_of(best)
    series = model.series
    highest = np.zeros(len(series.sites), dtype=np.int64)
    np.maximum.at(highest, series.site, series.index)
    reached = highest >= np.arange(1, model.top + 1)[:, None]
    psi = mean_among(best, "psi")
    can_reach = yield from these_sites(best, model.at_least, reached)
    shares, full_index = [], []
    for k in range(model.top + 1):
        shares.append(class_share(best, k))
        yield Progress(1)
    class_of_row = model.designs["p"].frame["class"].values + 1
    for k in range(1, model.top + 1):
        full_index.append(mean_among(best, "p", class_of_row == k))
        yield Progress(1)
    return Classes(
        psi=psi,
        naive=np.bincount(highest) / highest.size,
        shares=shares,
        heard_to_reach=np.count_nonzero(reached, axis=1),
        can_reach=can_reach,
        full_index=full_index,
        mean_detection=mean_detection(best),
    )


def class_share(best: Fit, k: int) -> Estimate:
    """The mean over the sites of Prob(class k) = ψ h(2) … h(k) (1 − h(k + 1)).

    h(k) is the chance that a site which reaches class k − 1 reaches k; h(1) is ψ. The interval is
    from the profile likelihood if any of those steps is loose.
    """
    model, size = _model_of(best), best.point.size
    nudges = _NUDGE * np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])
    log_sites = np.log(cells_in_rows(model.designs["psi"]))[:, None]

    def logit_and_gradient(points: Floats, _which: Ints) -> tuple[Floats, Floats]:
        on_psi, on_higher, _, _ = model.predictors((points[:, None] + nudges).reshape(-1, size))
        log_totals = log_sum(model.log_shares(on_psi, on_higher) + log_sites, axis=1)
        logits = log_totals[k] - log_sum(np.delete(log_totals, k, axis=0))
        here, above, below = np.split(logits.reshape(len(points), -1), [1, size + 1], axis=1)
        return here[:, 0], (above - below) / (2 * _NUDGE)

    steps = [best.gradient_rows(name, model.designs[name].basis) for name in ("psi", "higher")]
    loose = any((best.error_of(rows) > LOOSE).any() for rows in steps)
    return share_of(best, logit_and_gradient, profile=loose)


def mean_detection(best: Fit) -> float:
    """The chance of an index above 0 at an occupied site, over its classes and the visits made.

    It is 1 − Σ Prob(class k | occupied) Prob(y = 0 | k).
    """
    model = _model_of(best)
    on_psi, on_higher, on_p, on_lower = model.predictors(best.point[None])
    silent = expit(-on_p[model.designs["p"].index, 0])  # [class from 1, visit]
    for (k, _), logit in zip(model.shortfalls, on_lower[:, 0], strict=True):
        silent[k - 1] *= expit(-logit)
    # ψ scales every occupied class alike, so any one of its rows gives their proportions.
    occupied = np.exp(model.log_shares(on_psi, on_higher))[1:, 0, 0]
    return float(1 - np.average(silent.mean(axis=1), weights=occupied))


def _model_of(fitted: Fit) -> CallingClasses:
    assert isinstance(fitted.likelihood, CallingClasses)
    return fitted.likelihood
