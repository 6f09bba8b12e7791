"""survival.gof: whether every marked animal is alike, as the Cormack-Jolly-Seber model assumes."""

from core.analyses.survival.advising import advise_tests, tests_of_a_fit
from core.analyses.survival.estimators.goodness_of_fit import goodness_of_fit
from core.analyses.survival.inputs.settings import HISTORY_INPUTS, GofSettings
from core.analyses.survival.inputs.study import study_of
from core.analyses.survival.offering import names_in
from core.analyses.survival.presentation.comparing import fits
from core.analyses.survival.presentation.gof import gof_result
from core.basics.work import finish
from core.inference.formulas import names_used
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: GofSettings) -> Result:
    """Test the model in which survival and capture vary by group and time."""
    study, notes = study_of(data, settings, used=names_used(" ".join(settings.effects)))
    tests = finish(goodness_of_fit(study))
    return gof_result(study, tests, notes=notes)


ANALYSIS = Analysis(
    name="survival.gof",
    title="Goodness of fit",
    question="Do the marked animals behave alike, as survival models assume?",
    inputs=HISTORY_INPUTS,
    settings=GofSettings,
    compute=compute,
    compare=fits,
    names=names_in,
    answers=(Answer(questions.SURVIVAL_FIT, advise_tests, {"survival.cjs": tests_of_a_fit}),),
    also_called=("RELEASE", "U-CARE", "TEST 2", "TEST 3", "c-hat", "transients", "trap response"),
)
