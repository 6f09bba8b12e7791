"""plan.survival: the marking needed for a wanted precision of survival."""

from functools import partial

from core.analyses.planning.comparison import after_guesses, compare
from core.analyses.planning.estimators.effort import Design, rising_efforts
from core.analyses.planning.estimators.survival import (
    expected_precision,
    simulated_error,
    typical_interval,
)
from core.analyses.planning.inputs.survival import SurvivalSettings, study_of
from core.analyses.planning.presentation.survival import aim
from core.basics import words
from core.basics.work import Work
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Cure, Result

_LONGER = (4, 5, 6, 8, 10, 12, 15, 20)
"""The numbers of occasions to try, if those asked for are too few."""


def compute(_data: Data, settings: SurvivalSettings) -> Work[Result]:
    """Plan for the same number of new animals on each occasion but the last."""
    designs = {
        words.count(occasions, "occasion"): _design(settings, occasions)
        for occasions in settings.occasions
    }
    marked = rising_efforts(least=3, most=settings.most_marked, factor=1.5)
    longer = (
        (Cure(f"Plan for {more} occasions", {"occasions": [more]}), _design(settings, more))
        for more in _LONGER
        if more > max(settings.occasions)
    )
    return (yield from compare(aim(settings), designs, marked, longer=longer))


def precision(settings: SurvivalSettings, occasions: int, marked: int) -> Work[float]:
    """The root mean square error of φ under the model φ(.) p(.)."""
    simulated = yield from _design(settings, occasions).simulated(marked)
    return simulated.value


def _design(settings: SurvivalSettings, occasions: int) -> Design:
    study = study_of(settings, occasions)
    return Design(
        expected=partial(expected_precision, study),
        simulated=partial(
            simulated_error, study, replicates=settings.replicates, seed=settings.seed
        ),
        interval=partial(typical_interval, study),
    )


ANALYSIS = Analysis(
    name="plan.survival",
    title="Plan: survival",
    question="How many animals must be marked, on how many occasions, to know survival?",
    inputs=(),
    settings=SurvivalSettings,
    compute=compute,
    slow=True,
    answers=(Answer(questions.PLAN_SURVIVAL, after_guesses),),
    also_called=("sample size", "precision", "power analysis", "study design"),
    page="planner",
)
