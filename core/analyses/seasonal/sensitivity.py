"""seasonal.sensitivity: how the frog total answers to each survival rate, through time."""

from core.analyses.seasonal import advice
from core.analyses.seasonal.estimators.sensitivity import sensitivity_of
from core.analyses.seasonal.inputs.births import BIRTHS
from core.analyses.seasonal.inputs.continuations import FROM_A_FIT
from core.analyses.seasonal.inputs.life_cycle import set_up
from core.analyses.seasonal.inputs.options import ProjectionSettings
from core.analyses.seasonal.presentation.sensitivity import sensitivity_result
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: ProjectionSettings) -> Result:
    """Signed, exact derivatives of frogs with respect to a0, a1, a2 and a3."""
    setup = set_up(data, settings)
    sensitivity = sensitivity_of(setup.cycle, settings.rates, settings.from_week + settings.weeks)
    return sensitivity_result(sensitivity, setup, settings)


ANALYSIS = Analysis(
    name="seasonal.sensitivity",
    title="Seasonal sensitivity",
    question="Which stage's survival matters most?",
    inputs=(BIRTHS,),
    settings=ProjectionSettings,
    compute=compute,
    continuation=FROM_A_FIT,
    answers=(Answer(questions.SENSITIVITY, advice.for_sensitivity),),
    also_called=("derivatives",),
    page="simulation",
)
