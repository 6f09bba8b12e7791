"""Survival or capture along the range of a covariate."""

from dataclasses import dataclass

import numpy as np

from core.analyses.survival.estimators.model_set import ModelSet
from core.basics.arrays import Floats
from core.basics.work import Work
from core.inference.estimates import Estimates
from core.inference.fits import estimates_at

_POINTS = 60


@dataclass(frozen=True, eq=False, kw_only=True)
class Curve:
    """One parameter of one model, at the values `x` of a covariate."""

    model: str
    parameter: str
    covariate: str
    x: Floats
    estimates: Estimates
    cell: int
    """The cell of the grid at which the model's other effects are held."""


def covariate_curves(models: ModelSet) -> Work[list[Curve]]:
    """Each parameter against each covariate, in the best model that has it."""
    curves: dict[tuple[str, str], Curve] = {}
    for model, fit in models.fits.items():
        for parameter, design in fit.likelihood.designs.items():
            for name in design.names:
                is_covariate = not design.frame[name].levels and name != "Time"
                if is_covariate and (parameter, name) not in curves:
                    curves[parameter, name] = yield from _curve(models, model, parameter, name)
    return list(curves.values())


def _curve(models: ModelSet, model: str, parameter: str, covariate: str) -> Work[Curve]:
    """Everything else is held as it is in the cell whose estimate is the most precise."""
    fit = models.fits[model]
    design = fit.likelihood.designs[parameter]
    seen = design.frame[covariate].values
    x = np.linspace(seen.min(), seen.max(), _POINTS)
    cell = int(np.argmin(np.nan_to_num(models.estimates[model][parameter].se, nan=np.inf)))
    variables = {
        name: variable.at(x if name == covariate else variable.values[cell])
        for name, variable in models.grid.variables(parameter).items()
    }
    rows = design.rows_for(variables, x.size)
    estimates = yield from estimates_at(fit, parameter, rows, profile=models.is_profiled(model))
    return Curve(
        model=model, parameter=parameter, covariate=covariate, x=x, estimates=estimates, cell=cell
    )
