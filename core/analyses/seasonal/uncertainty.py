"""seasonal.uncertainty: the projection and the risk over every fit that the data allow."""

from functools import partial

import numpy as np

from core.analyses.seasonal import advice
from core.analyses.seasonal.estimators.precision import precision_of
from core.analyses.seasonal.estimators.refits import refitted
from core.analyses.seasonal.estimators.uncertainty import (
    frogs_over_refits,
    risks_over_refits,
    spread_of,
)
from core.analyses.seasonal.fit import search_for
from core.analyses.seasonal.inputs.continuations import SAME_FIT
from core.analyses.seasonal.inputs.problem import FIT_INPUTS, problem_of
from core.analyses.seasonal.inputs.risk_options import UncertaintySettings
from core.analyses.seasonal.presentation.uncertainty import uncertainty_result, uncertainty_so_far
from core.basics.errors import InputError
from core.basics.work import Work, scaled
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: UncertaintySettings) -> Work[Result]:
    """Refit, project each fit, and simulate each from its own state at the last estimate."""
    problem = problem_of(data, settings)
    objective = problem.objective
    if not objective.free:
        raise InputError(
            "Every parameter is fixed, so the fit has no uncertainty to carry. Free at least one, "
            'or choose the method "Risk if the rates are exact".'
        )
    search = yield from scaled(search_for(problem), start=0, end=0.1, text="Fitting")
    assert search is not None
    best, precision = objective.values(search.best_point), precision_of(objective, search)

    rng = np.random.default_rng(settings.seed)
    refitting = refitted(objective, search, refits=settings.refits, rng=rng)
    refits = yield from scaled(refitting, start=0.1, end=0.6, text="Fitting to resampled data")

    futures = settings.futures(problem.observed.last_week)
    frogs = frogs_over_refits(objective, best=best, refits=refits, last=futures.last_week)
    so_far = partial(uncertainty_so_far, problem, settings, precision=precision, frogs=frogs)
    simulating = risks_over_refits(
        objective, best=best, refits=refits, variations=settings.variations, futures=futures
    )
    risks = yield from scaled(
        simulating, start=0.6, end=1, text="Simulating futures", partial=so_far
    )
    return uncertainty_result(
        problem,
        settings,
        precision=precision,
        parameters=spread_of(best, refits),
        frogs=frogs,
        risks=risks,
    )


ANALYSIS = Analysis(
    name="seasonal.uncertainty",
    title="Risk with its uncertainty",
    question="How sure is the risk, given how little the data fix the model?",
    inputs=FIT_INPUTS,
    settings=UncertaintySettings,
    compute=compute,
    slow=True,
    continuation=SAME_FIT,
    answers=(Answer(questions.RISK, advice.for_risk_with_uncertainty),),
    also_called=("extinction risk", "population viability analysis", "PVA", "bootstrap"),
    page="following",
)
