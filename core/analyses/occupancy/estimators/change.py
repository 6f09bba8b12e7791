"""The test for a trend: a line through each surveyed year's own estimate of occupancy.

Smoothing draws every year towards the fitted curve, so a line through smoothed years is too sure
of itself where detection is poor. These estimates allow for missed calls, and are not smoothed.
tests/core/analyses/occupancy/estimators/test_change.py works them out site by site.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, stdtr, stdtrit

from core.analyses.occupancy.estimators.fitting import chain_of
from core.analyses.occupancy.estimators.likelihood import Occupancy
from core.analyses.occupancy.estimators.regression import fitted_line
from core.analyses.occupancy.estimators.series import Series
from core.basics.arrays import Bools, Floats, Ints
from core.basics.work import finish
from core.inference.fits import Fit, fit

FEWEST_YEARS = 3
_EDGE = 0.01
"""Years are weighted as if occupancy and persistence were at least this far from a bound."""
_NOTHING = 1e-9


@dataclass(frozen=True, eq=False, kw_only=True)
class YearlyOccupancy:
    """Each surveyed year's occupancy, and what its error is made of."""

    years: Ints
    share: Floats
    covariance: Floats
    """[year, year]: from sampling sites, as a steady chain would have it."""
    by_site: Floats
    """[site, year]: each site's part of the error, as the data have it."""
    by_detection: Floats
    """[year, year]: the covariance added by not knowing how detection differs between years."""


@dataclass(frozen=True, kw_only=True)
class Change:
    """The yearly change in the share of sites occupied, with its 95% interval and two-sided p."""

    slope: float
    lower: float
    upper: float
    p: float


def heard_covariance(audible: Floats, years: Ints, occupancy: float, persistence: float) -> Floats:
    """[site, year, year]: the covariance of being heard, at a site whose chain is steady.

    `audible` [site, year] is p*, the chance of hearing an occupied site at least once, and
    `persistence` is λ = 1 − γ − ε. Between years s and t the covariance is
    p*(s) p*(t) ψ (1 − ψ) λ^|s − t|, and within a year it is p* ψ (1 − p* ψ). A year without a
    visit is given a variance of 1, which nothing uses.
    """
    psi = np.clip(occupancy, _EDGE, 1 - _EDGE)
    lags = np.abs(years[:, None] - years)
    of_states = psi * (1 - psi) * np.clip(persistence, _EDGE - 1, 1 - _EDGE) ** lags
    of_hearing = np.where(audible > _NOTHING, psi * audible * (1 - audible), 1)
    covariance: Floats = audible[:, :, None] * of_states * audible[:, None, :]
    return covariance + of_hearing[:, :, None] * np.eye(years.size)


def yearly_occupancy(best: Fit) -> YearlyOccupancy:
    """Solve Σ D V⁻¹ (heard − D ψ) = 0 over the sites, for a ψ in each surveyed year.

    D holds a site's p*, and V is its `heard_covariance`, both from a fit with constant γ and ε.
    If every site has the same p*, the solution is the share heard, divided by p*.
    Source: the estimating equations of Liang and Zeger (1986).
    """
    chain = chain_of(best)
    series, design, place = chain.series, chain.designs["p"], chain.places["p"]
    _, on_gamma, on_epsilon, on_p = chain.predictors(best.point[None])
    persistence = 1 - expit(on_gamma.item()) - expit(on_epsilon.item())
    p = expit(on_p[:, 0])[design.index]
    silent = np.exp(series.total(np.log(np.maximum(1 - p, 1e-300))))
    surveyed, years = series.surveyed, series.years[series.surveyed]
    audible, heard = 1 - silent[surveyed].T, series.heard[surveyed].T

    within = heard_covariance(
        audible, years, occupancy=heard.sum() / audible.sum(), persistence=persistence
    )
    weights = audible[:, :, None] * np.linalg.inv(within)  # D V⁻¹
    covariance = np.linalg.inv(np.einsum("its,is->ts", weights, audible))  # (Σ D V⁻¹ D)⁻¹

    def parts(values: Floats | Bools) -> Floats:
        """[site, year]: what each site's values add to the estimates."""
        return np.einsum("its,is->it", weights, values) @ covariance

    share = parts(heard).sum(axis=0)
    # How p* moves with each coefficient of detection, and the estimates with it. What moves all
    # years in proportion can neither make a trend nor hide one, and is taken out.
    rises = (silent * series.total(p * column) for column in design.basis[design.index].T)
    moves = np.array([parts(rise[surveyed].T * share).sum(axis=0) for rise in rises])
    moves -= np.outer(moves.sum(axis=1) / share.sum(), share)
    return YearlyOccupancy(
        years=years,
        share=share,
        covariance=covariance,
        by_site=parts(heard.astype(float) - audible * share),
        by_detection=moves.T @ best.covariance[place, place] @ moves,
    )


def yearly_change(yearly: YearlyOccupancy, units: Ints) -> Change | None:
    """The line through the years by generalised least squares. None if nothing varies.

    Its error is scaled by the years' scatter about the line, and tested by t on years − 2 degrees
    of freedom, so good and bad years are not taken for a trend. A few years can fall on a line by
    luck. So p is never below the one-sided p, nor the interval within the 90% interval, that the
    differences among `units` (each site's own number, or its route's) would give alone.
    """
    line = fitted_line(yearly.years, yearly.share, yearly.covariance + yearly.by_detection)
    if line is None:
        return None
    by_unit = np.bincount(units, weights=yearly.by_site @ line.weights)
    variance = np.square(by_unit).sum() * by_unit.size / (by_unit.size - 1)
    sampling_se = np.sqrt(variance + line.weights @ yearly.by_detection @ line.weights)
    if max(line.se, sampling_se) < _NOTHING:
        return None
    years_df, units_df = yearly.years.size - 2, by_unit.size - 1
    p = max(
        2 * stdtr(years_df, -abs(line.slope) / max(line.se, _NOTHING)),
        stdtr(units_df, -abs(line.slope) / max(sampling_se, _NOTHING)),
    )
    half = float(max(stdtrit(years_df, 0.975) * line.se, stdtrit(units_df, 0.95) * sampling_se))
    # No share can change by more than 1 in a year.
    lower, upper = max(line.slope - half, -1.0), min(line.slope + half, 1.0)
    return Change(slope=line.slope, lower=lower, upper=upper, p=float(p))


def change_of(heard: Bools) -> Change | None:
    """The trend test, without covariates, of detections [site, year, visit].

    None where the analysis gives no trend, as when a year has no detection.
    """
    _, years, _ = heard.shape
    heard_in_year = heard.any(axis=(0, 2))
    if years < FEWEST_YEARS or not heard_in_year.all():
        return None
    site, year, _ = np.indices(heard.shape).reshape(3, -1)
    sites = np.arange(len(heard))
    series = Series(
        site=site,
        year=year,
        index=heard.ravel().astype(np.int64),
        own={},
        sites=list(map(str, sites)),
        route=sites,
        first_year=1,
    )
    constant = {name: series.design(name, [()]) for name in ("psi", "gamma", "epsilon", "p")}
    fitted = finish(fit(Occupancy(series, constant)))
    return yearly_change(yearly_occupancy(fitted), units=sites)
