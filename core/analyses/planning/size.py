"""plan.size: the catch needed for a wanted precision of population size."""

from functools import partial

from core.analyses.planning.comparison import after_guesses, compare
from core.analyses.planning.estimators.effort import Design, rising_efforts
from core.analyses.planning.estimators.size import (
    expected_precision,
    simulated_error,
    typical_interval,
)
from core.analyses.planning.inputs.size import MOST_NIGHTS, SizeSettings, most_catch, survey_of
from core.analyses.planning.presentation.size import aim
from core.basics import words
from core.basics.work import Work
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Cure, Result


def compute(_data: Data, settings: SizeSettings) -> Work[Result]:
    """Plan for a closed population, sampled equally on each night."""
    designs = {
        words.count(nights, "night"): _design(settings, nights) for nights in settings.nights
    }
    catches = rising_efforts(least=1, most=most_catch(settings), factor=1.3)
    longer = (
        (Cure(f"Plan for {nights} nights", {"nights": [nights]}), _design(settings, nights))
        for nights in range(max(settings.nights) + 1, MOST_NIGHTS + 1)
    )
    return (yield from compare(aim(settings), designs, catches, longer=longer))


def precision(settings: SizeSettings, nights: int, catch: int) -> Work[float]:
    """The root mean square error of the Schnabel-Chapman estimate, as a share of the truth."""
    simulated = yield from _design(settings, nights).simulated(catch)
    return simulated.value


def _design(settings: SizeSettings, nights: int) -> Design:
    survey = survey_of(settings, nights)
    return Design(
        expected=partial(expected_precision, survey),
        simulated=partial(
            simulated_error, survey, replicates=settings.replicates, seed=settings.seed
        ),
        interval=partial(typical_interval, survey),
    )


ANALYSIS = Analysis(
    name="plan.size",
    title="Plan: size",
    question="How many animals must be caught, on how many nights, to know the size?",
    inputs=(),
    settings=SizeSettings,
    compute=compute,
    slow=True,
    answers=(Answer(questions.PLAN_SIZE, after_guesses),),
    also_called=("sample size", "precision", "power analysis", "study design"),
    page="planner",
)
