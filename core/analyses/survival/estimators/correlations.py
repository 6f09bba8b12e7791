"""How the errors of a fit's estimates of survival go together, for the rates that follow them."""

from typing import Any

import numpy as np

from core.analyses.survival.estimators.model_set import ModelSet
from core.basics.arrays import Floats
from core.inference.averaging import AVERAGE, shares_of, spread_of

_MOST_NUMBERS = 100_000
"""How many correlations a result may carry. The best model and the average are served first."""


def _model_correlations(models: ModelSet, model: str, cells: list[int]) -> Floats:
    """Those of the linear predictors, which by the delta method hold on any scale."""
    fit = models.fits[model]
    rows = fit.gradient_rows("phi", np.nan_to_num(models.grid.rows(fit, "phi")[cells]))
    return _scaled(rows @ fit.covariance @ rows.T)


def _average_correlations(models: ModelSet, cells: list[int]) -> Floats:
    """From the covariance Σ w (cov + (θₘ − θ)(θₘ − θ)ᵀ), which extends the averaged variance."""
    parts = {model: models.estimates[model]["phi"] for model in models.fits}
    shares = np.nan_to_num(shares_of(parts, models.ranking.weights)[:, cells])
    mean = models.estimates[AVERAGE]["phi"].value[cells]
    covariance = np.zeros((len(cells), len(cells)))
    for (model, part), share in zip(parts.items(), shares, strict=True):
        errors = np.sqrt(share) * spread_of(part)[cells]
        departures = np.sqrt(share) * np.nan_to_num(part.value[cells] - mean)
        covariance += np.outer(errors, errors) * _model_correlations(models, model, cells)
        covariance += np.outer(departures, departures)
    return _scaled(covariance)


def _scaled(covariance: Floats) -> Floats:
    errors = np.sqrt(np.maximum(np.diag(covariance), 1e-300))
    return np.clip(covariance / errors / errors[:, None], -1, 1)


def _row_codes(rows: Floats) -> list[int]:
    """A number for each row, which equal rows share."""
    codes: dict[bytes, int] = {}
    return [codes.setdefault(row.tobytes(), len(codes)) for row in rows.round(9) + 0.0]


def correlations(models: ModelSet) -> dict[str, dict[str, Any]]:
    """By model: the `matrix` of correlations among its distinct estimates of survival, and the
    `places` in it of the model's rows for φ. A row without a standard error has no place.
    """
    carried, room = {}, _MOST_NUMBERS
    for model in dict.fromkeys([*models.quoted, *models.fits]):
        phi = models.estimates[model]["phi"]
        fits = [models.fits[model]] if model in models.fits else models.fits.values()
        # Equal numbers may be chance, as for two ponds with the same captures. Equal rows are not.
        keys = list(zip(*(_row_codes(models.grid.rows(fit, "phi")) for fit in fits), strict=True))
        cells = {keys[cell]: cell for cell in np.flatnonzero(~np.isnan(phi.se)).tolist()}
        if len(cells) ** 2 > room:
            continue
        room -= len(cells) ** 2
        if model in models.fits:
            matrix = _model_correlations(models, model, list(cells.values()))
        else:
            matrix = _average_correlations(models, list(cells.values()))
        places = {key: place for place, key in enumerate(cells)}
        carried[model] = {
            "places": [places.get(key) for key in keys],
            "matrix": matrix.round(6).tolist(),
        }
    return carried
