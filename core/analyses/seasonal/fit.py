"""seasonal.fit: the seasonal model fitted to population estimates by least squares."""

from functools import partial

import numpy as np

from core.analyses.seasonal import advice
from core.analyses.seasonal.estimators.fit import fit_of
from core.analyses.seasonal.estimators.search import MOST_STEPS, Search, minimise
from core.analyses.seasonal.inputs.fit_options import FitSettings
from core.analyses.seasonal.inputs.problem import FIT_INPUTS, Problem, problem_of
from core.analyses.seasonal.presentation.comparing import stage_survivals
from core.analyses.seasonal.presentation.fit import fit_result, fit_so_far
from core.basics.errors import InputError
from core.basics.work import Progress, Work
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: FitSettings) -> Work[Result]:
    """Fit the model, and say how far the answer can be trusted."""
    problem = problem_of(data, settings)
    search = yield from search_for(problem)
    observed = problem.observed
    fit = fit_of(problem.objective, search, weeks=observed.weeks, estimates=observed.estimates)
    return fit_result(problem, fit)


def search_for(problem: Problem) -> Work[Search | None]:
    """Search from many starts. There is nothing to search when every parameter is fixed."""
    objective, settings, search = problem.objective, problem.settings, None
    if objective.free:
        steps = minimise(objective.residuals, objective.starts(settings.starts, settings.seed))
        for step, search in enumerate(steps):
            settled = int(np.count_nonzero(~search.running))
            yield Progress(
                max(settled / settings.starts, step / MOST_STEPS),
                f"{settled} of {settings.starts} searches have settled",
                partial(_so_far, problem, search),
            )
    if not np.isfinite(problem.loss(problem.curve(problem.best_rates(search)))):
        raise InputError(
            "With these fixed values the population grows beyond any number. Fix fewer parameters."
        )
    return search


def _so_far(problem: Problem, search: Search) -> Result:
    curve = problem.curve(problem.best_rates(search))
    return fit_so_far(problem, curve, problem.loss(curve))


ANALYSIS = Analysis(
    name="seasonal.fit",
    title="Seasonal model",
    question="What survival rates explain the rise and fall of the population?",
    inputs=FIT_INPUTS,
    settings=FitSettings,
    compute=compute,
    slow=True,
    compare=stage_survivals,
    answers=(Answer(questions.RISE_AND_FALL, advice.for_a_fit),),
    also_called=("Ackleh", "stage model", "least squares", "fits side by side"),
    page="seasonal fit",
)
