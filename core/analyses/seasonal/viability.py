"""seasonal.viability: the seasonal model with the chances that threaten a small population."""

from functools import partial

from core.analyses.seasonal import advice
from core.analyses.seasonal.estimators.model import SURVIVALS
from core.analyses.seasonal.estimators.swings import swings_of
from core.analyses.seasonal.estimators.viability import PATHS_AT_ONCE, simulated_years
from core.analyses.seasonal.inputs.births import BIRTHS
from core.analyses.seasonal.inputs.continuations import FROM_A_FIT
from core.analyses.seasonal.inputs.life_cycle import set_up
from core.analyses.seasonal.inputs.options import rate_label
from core.analyses.seasonal.inputs.viability import (
    STAGES,
    ViabilitySettings,
    plans_of,
    small_population,
)
from core.analyses.seasonal.presentation.outlook import Outlook
from core.analyses.seasonal.presentation.viability import viability_result
from core.analyses.shared.viability import simulate
from core.basics.work import Work
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result

_NAMES = {"rates": SURVIVALS, "rates labels": tuple(map(rate_label, SURVIVALS)), "stages": STAGES}


def compute(data: Data, settings: ViabilitySettings) -> Work[Result]:
    """Simulate each plan."""
    setup = set_up(data, settings)
    population = small_population(setup, settings)
    frogs = float(population.start.frogs[0])
    risks = yield from simulate(
        settings,
        plans_of(settings),
        partial(simulated_years, population),
        start=frogs,
        at_once=PATHS_AT_ONCE,
        counting="frogs",
        since=f"of {Outlook.of(settings).origin}",
    )
    swings = swings_of(population.variation, population.rates, setup.cycle)
    return viability_result(risks, setup, settings, frogs=frogs, swings=swings)


ANALYSIS = Analysis(
    name="seasonal.viability",
    title="Few animals, bad years, plans",
    question="What do chance, bad years and management do to a small population?",
    inputs=(BIRTHS,),
    settings=ViabilitySettings,
    compute=compute,
    slow=True,
    continuation=FROM_A_FIT,
    names=lambda _data, _settings: _NAMES,
    answers=(Answer(questions.RISK, advice.for_whole_animals),),
    also_called=("small populations", "demographic stochasticity", "catastrophes", "PVA"),
    page="simulation",
)
