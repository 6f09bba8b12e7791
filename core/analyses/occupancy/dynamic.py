"""occupancy.dynamic: occupancy over the years, by colonisation and local extinction."""

from core.analyses.occupancy import advice
from core.analyses.occupancy.estimators.detection import detection_of
from core.analyses.occupancy.estimators.fitting import chances_occupied, ranked
from core.analyses.occupancy.estimators.groups import group_means
from core.analyses.occupancy.estimators.trajectory import trajectory_of
from core.analyses.occupancy.inputs.names import names_over_years
from core.analyses.occupancy.inputs.one_species import choose_years, models_of
from core.analyses.occupancy.inputs.settings import DynamicSettings
from core.analyses.occupancy.inputs.visits import SURVEY_INPUTS
from core.analyses.occupancy.presentation.comparing import trajectories
from core.analyses.occupancy.presentation.dynamic import present
from core.analyses.shared.model_table import models_so_far
from core.basics.work import Work, scaled
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: DynamicSettings) -> Work[Result]:
    """Fit each model to the same visits."""
    chosen = choose_years(data, settings)
    ranking = yield from ranked(chosen.series, models_of(settings), so_far=models_so_far)
    best = ranking.fits[ranking.best]
    trajectory = yield from scaled(trajectory_of(best), 1, 1, "Intervals")
    means = yield from group_means(ranking.best_first, chosen.series.first_year)
    return present(
        chosen,
        ranking,
        trajectory=trajectory,
        occupied=chances_occupied(best),
        detection=detection_of(best),
        means=means,
    )


ANALYSIS = Analysis(
    name="occupancy.dynamic",
    title="Several seasons",
    question="How do sites gain and lose a species from year to year?",
    inputs=SURVEY_INPUTS,
    settings=DynamicSettings,
    compute=compute,
    slow=True,
    names=names_over_years,
    compare=trajectories,
    answers=(
        Answer(questions.TURNOVER, advice.for_turnover),
        Answer(questions.DECLINE, advice.for_change_without_a_test),
    ),
    also_called=(
        "Multi-season occupancy",
        "dynamic occupancy",
        "robust design occupancy",
        "PRESENCE",
        "colext",
        "colonisation",
        "colonization",
        "local extinction",
    ),
    page="call survey",
)
