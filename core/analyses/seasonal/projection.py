"""seasonal.project: each stage over the years, its fate, and the best weeks to survey."""

from core.analyses.seasonal import advice
from core.analyses.seasonal.estimators.projection import projection_of
from core.analyses.seasonal.inputs.births import BIRTHS
from core.analyses.seasonal.inputs.continuations import FROM_A_FIT
from core.analyses.seasonal.inputs.life_cycle import set_up
from core.analyses.seasonal.inputs.options import ProjectionSettings
from core.analyses.seasonal.presentation.projection import projection_result
from core.basics.work import Work
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: ProjectionSettings) -> Work[Result]:
    """Run the model with rates that do not vary."""
    setup = set_up(data, settings)
    projection = yield from projection_of(
        setup.cycle, settings.rates, from_week=settings.from_week, weeks=settings.weeks
    )
    return projection_result(projection, setup, settings)


ANALYSIS = Analysis(
    name="seasonal.project",
    title="Seasonal projection",
    question="Where is the population heading, and when should it be surveyed?",
    inputs=(BIRTHS,),
    settings=ProjectionSettings,
    compute=compute,
    continuation=FROM_A_FIT,
    answers=(Answer(questions.OUTLOOK, advice.for_projection),),
    also_called=("forecast", "best weeks to survey"),
    page="simulation",
)
