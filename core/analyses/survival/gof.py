"""survival.gof: whether every marked animal is alike, as the Cormack-Jolly-Seber model assumes."""

from core.analyses.survival.estimators.goodness_of_fit import goodness_of_fit
from core.analyses.survival.inputs.settings import HISTORY_INPUTS, StudySettings
from core.analyses.survival.inputs.study import study_of
from core.analyses.survival.presentation.comparing import fits
from core.analyses.survival.presentation.gof import gof_result
from core.basics.work import finish
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: StudySettings) -> Result:
    """Test the model in which survival and capture vary by group and time."""
    study, notes = study_of(data, settings)
    tests = finish(goodness_of_fit(study))
    return gof_result(study, tests, notes=notes)


ANALYSIS = Analysis(
    name="survival.gof",
    title="Goodness of fit",
    question="Do the marked animals behave alike, as survival models assume?",
    inputs=HISTORY_INPUTS,
    settings=StudySettings,
    compute=compute,
    compare=fits,
    answers=(Answer(questions.SURVIVAL_FIT),),
)
