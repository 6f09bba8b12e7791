"""plan.occupancy: the sites, visits and years needed to detect a decline."""

from functools import partial

from core.analyses.planning.comparison import after_guesses, compare
from core.analyses.planning.estimators.effort import Design, rising_efforts
from core.analyses.planning.estimators.occupancy import expected_power, simulated_power
from core.analyses.planning.inputs.occupancy import MOST_YEARS, OccupancySettings, survey_of
from core.analyses.planning.presentation.occupancy import aim
from core.basics.work import Work
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Cure, Result


def compute(_data: Data, settings: OccupancySettings) -> Work[Result]:
    """Plan for each combination of visits and years."""
    designs = {
        f"{visits} visits a year for {years} years": _design(settings, visits, years)
        for years in settings.years
        for visits in settings.visits
    }
    sites = rising_efforts(least=20, most=settings.most_sites, factor=1.4)
    visits = max(settings.visits)
    longer = (
        (
            Cure(f"Plan for {years} years", {"years": [years], "visits": [visits]}),
            _design(settings, visits, years),
        )
        for years in range(max(settings.years) + 1, MOST_YEARS + 1)
    )
    return (yield from compare(aim(settings), designs, sites, longer=longer))


def power(settings: OccupancySettings, visits: int, years: int, sites: int) -> Work[float]:
    """The share of simulated surveys that find a significant fall."""
    simulated = yield from _design(settings, visits, years).simulated(sites)
    return simulated.value


def _design(settings: OccupancySettings, visits: int, years: int) -> Design:
    survey = survey_of(settings, visits=visits, years=years)
    return Design(
        expected=partial(expected_power, survey),
        simulated=partial(
            simulated_power, survey, replicates=settings.replicates, seed=settings.seed
        ),
    )


ANALYSIS = Analysis(
    name="plan.occupancy",
    title="Plan: decline",
    question="How many sites, visits and years would detect a decline?",
    inputs=(),
    settings=OccupancySettings,
    compute=compute,
    slow=True,
    answers=(Answer(questions.PLAN_DECLINE, after_guesses),),
    also_called=("sample size", "power analysis", "study design", "GENPRES"),
    page="planner",
)
