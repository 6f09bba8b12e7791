"""Survival and capture along the range of each covariate."""

from core.analyses.survival.estimators.model_set import ModelSet
from core.analyses.survival.estimators.study import PARAMETERS
from core.basics.work import Work
from core.inference.effects import Curve, Effects


def covariate_curves(models: ModelSet) -> Work[dict[str, list[Curve]]]:
    """Those of each model, and of the average. Other covariates are held at their means."""
    profiled = {model for model in models.fits if models.is_profiled(model)}
    curves: dict[str, list[Curve]] = {model: [] for model in models.estimates}
    for model in curves:
        for parameter in PARAMETERS:
            effects = Effects(
                parameter=parameter,
                fits={model: models.fits[model]} if model in models.fits else models.fits,
                weights=models.weights,
                profiled=profiled,
                time="time",
                trend="Time",
                given_means=models.grid.means,
            )
            curves[model] += yield from effects.curves()
    return curves
