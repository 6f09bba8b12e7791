"""seasonal.extinction: the risk of dying out when a survival rate varies from year to year."""

from functools import partial

from core.analyses.seasonal import advice
from core.analyses.seasonal.estimators.extinction import run_paths
from core.analyses.seasonal.estimators.model import frog_curve
from core.analyses.seasonal.estimators.swings import yearly_swing
from core.analyses.seasonal.inputs.births import BIRTHS
from core.analyses.seasonal.inputs.continuations import FROM_A_FIT
from core.analyses.seasonal.inputs.life_cycle import set_up
from core.analyses.seasonal.inputs.risk_options import ExtinctionSettings
from core.analyses.seasonal.presentation.extinction import (
    RiskStudy,
    extinction_result,
    extinction_so_far,
)
from core.basics.work import Progress, Work
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: ExtinctionSettings) -> Work[Result]:
    """Simulate every rate at every amount."""
    setup, rates, variations = set_up(data, settings), settings.rates, settings.variations
    futures = settings.futures(settings.from_week)
    study = RiskStudy(
        settings=settings,
        setup=setup,
        variations=variations,
        swings=[yearly_swing(variation, rates, setup.cycle) for variation in variations],
        steady=frog_curve(setup.cycle, rates, futures.last_week)[futures.from_week :],
    )
    for tally in run_paths(setup.cycle, rates, variations, futures):
        done = f"{tally.paths:,} of {settings.paths:,} futures"
        yield Progress(tally.share, done, partial(extinction_so_far, study, tally))
    return extinction_result(study, tally)


ANALYSIS = Analysis(
    name="seasonal.extinction",
    title="Risk if the rates are exact",
    question="How likely is the population to die out when survival varies between years?",
    inputs=(BIRTHS,),
    settings=ExtinctionSettings,
    compute=compute,
    slow=True,
    continuation=FROM_A_FIT,
    answers=(Answer(questions.RISK, advice.for_plain_risk),),
    also_called=("extinction risk", "environmental stochasticity", "PVA"),
    page="simulation",
)
