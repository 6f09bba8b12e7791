"""How the errors of a fit's estimates of survival go together, for the rates that follow them."""

from dataclasses import dataclass

import numpy as np

from core.analyses.survival.estimators.model_set import ModelSet
from core.basics.arrays import Floats
from core.inference.averaging import AVERAGE, shares_of, spread_of

_MOST_NUMBERS = 100_000
"""How many correlations a result may carry. The best model and the average are served first."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Correlations:
    """Those among one model's distinct estimates of survival."""

    matrix: Floats
    places: list[int | None]
    """Each cell's place in the matrix. A cell without a standard error has none."""


def correlations(models: ModelSet) -> dict[str, Correlations]:
    """The correlations of each model for which there is room."""
    by_model, room = {}, _MOST_NUMBERS
    for model in models.quoted_first:
        # Equal numbers may be chance, as for two ponds with the same captures. Equal rows are not.
        codes = [_row_codes(models.grid.rows(fit, "phi")) for fit in models.fits_behind(model)]
        keys = list(zip(*codes, strict=True))
        with_error = np.flatnonzero(~np.isnan(models.estimates[model]["phi"].se))
        distinct = {keys[cell]: cell for cell in with_error.tolist()}
        if len(distinct) ** 2 > room:
            continue
        room -= len(distinct) ** 2
        if model == AVERAGE:
            matrix = _average_correlations(models, list(distinct.values()))
        else:
            matrix = _model_correlations(models, model, list(distinct.values()))
        places = {key: place for place, key in enumerate(distinct)}
        by_model[model] = Correlations(matrix=matrix, places=[places.get(key) for key in keys])
    return by_model


def _model_correlations(models: ModelSet, model: str, cells: list[int]) -> Floats:
    """From X V Xᵀ, the covariance of the logits. By the delta method, they hold on any scale."""
    fit = models.fits[model]
    rows = fit.gradient_rows("phi", np.nan_to_num(models.grid.rows(fit, "phi")[cells]))
    return _as_correlations(rows @ fit.covariance @ rows.T)


def _average_correlations(models: ModelSet, cells: list[int]) -> Floats:
    """From the covariance Σ w (cov + (θₘ − θ)(θₘ − θ)ᵀ), which extends the averaged variance."""
    by_model = {model: models.estimates[model]["phi"] for model in models.fits}
    shares = np.nan_to_num(shares_of(by_model, models.ranking.weights)[:, cells])
    mean = models.estimates[AVERAGE]["phi"].value[cells]
    covariance = np.zeros((len(cells), len(cells)))
    for (model, phi), share in zip(by_model.items(), shares, strict=True):
        errors = np.sqrt(share) * spread_of(phi)[cells]
        departures = np.sqrt(share) * np.nan_to_num(phi.value[cells] - mean)
        covariance += np.outer(errors, errors) * _model_correlations(models, model, cells)
        covariance += np.outer(departures, departures)
    return _as_correlations(covariance)


def _as_correlations(covariance: Floats) -> Floats:
    errors = np.sqrt(np.maximum(np.diag(covariance), 1e-300))
    return np.clip(covariance / errors / errors[:, None], -1, 1)


def _row_codes(rows: Floats) -> list[int]:
    """A number for each row, which equal rows share."""
    rounded = rows.round(9) + 0.0  # adding 0 turns −0 into 0, whose bytes differ
    codes: dict[bytes, int] = {}
    return [codes.setdefault(row.tobytes(), len(codes)) for row in rounded]
