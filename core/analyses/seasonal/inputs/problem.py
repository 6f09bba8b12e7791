"""A fit's options and data, checked and put in the form that the search takes."""

from dataclasses import dataclass

import numpy as np

from core.analyses.seasonal.estimators.fit import best_rates, fitted_curve
from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.search import Search
from core.analyses.seasonal.estimators.weights import precision_weights
from core.analyses.seasonal.inputs.births import BIRTHS
from core.analyses.seasonal.inputs.fit_options import FitSettings
from core.analyses.seasonal.inputs.life_cycle import Setup, set_up
from core.analyses.seasonal.inputs.observations import Observations, observations_of
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.errors import InputError
from core.data.study.captures import NIGHT_RECORDS, capture_facets
from core.data.tables.layouts import CAPTURE_LAYOUTS, ESTIMATES
from core.vocabulary.analysis import Data, Input
from core.vocabulary.results import Note

SIZES = Input(
    "Population sizes",
    {"captures": CAPTURE_LAYOUTS, "estimates": (ESTIMATES.name,)},
    facets=capture_facets,
)
FIT_INPUTS = (SIZES, NIGHT_RECORDS, BIRTHS)


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """Everything that a fit starts from."""

    settings: FitSettings
    setup: Setup
    observed: Observations
    kept: Bools
    objective: Objective
    notes: list[Note]

    def curve(self, rates: dict[str, float]) -> Floats:
        return fitted_curve(self.setup.cycle, rates, self.observed.weeks)

    def loss(self, curve: Floats) -> float:
        return self.objective.loss(curve)

    def best_rates(self, search: Search | None) -> dict[str, float]:
        return best_rates(self.objective, search)


def problem_of(data: Data, settings: FitSettings) -> Problem:
    """Check the data and options, and put them in the form that the search takes."""
    setup = set_up(data, settings)
    observed, notes = observations_of(data, settings)
    kept = observed.kept(settings.exclude)
    fixed = {"a0": settings.egg_survival, **settings.fixed.model_dump(exclude_none=True)}
    if not kept.any():
        raise InputError(
            'Every estimate is left out. Take some back from "Estimates to leave out" (exclude).'
        )
    objective = Objective(
        cycle=setup.cycle,
        weeks=observed.weeks[kept],
        estimates=observed.estimates[kept],
        fixed=fixed,
        weights=_weights(observed, kept) if settings.weighted else 1.0,
        fits_start=settings.fit_start,
    )
    if kept.sum() <= len(objective.free):
        raise InputError(
            f"Too few estimates: {words.count(int(kept.sum()), 'estimate')} cannot determine "
            f"{words.count(len(objective.free), 'free parameter')}. A fit needs more estimates "
            "than free parameters: add some, leave fewer out, or fix more parameters."
        )
    return Problem(
        settings=settings,
        setup=setup,
        observed=observed,
        kept=kept,
        objective=objective,
        notes=[*setup.notes, *notes],
    )


def _weights(observed: Observations, kept: Bools) -> Floats:
    vague = np.flatnonzero(kept & np.isnan(observed.log_variance))
    if vague.size:
        raise InputError(
            "To be weighed, each estimate needs its interval, and that of "
            f'{observed.names[vague[0]]} has none. Give the columns "lower" and "upper", or fit '
            "without weights."
        )
    return precision_weights(observed.log_variance[kept])
