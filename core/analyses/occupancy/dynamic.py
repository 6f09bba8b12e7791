"""occupancy.dynamic: occupancy over the years, by colonisation and local extinction."""

from core.analyses.occupancy import advice
from core.analyses.occupancy.estimators.detection import detection_of
from core.analyses.occupancy.estimators.findings import findings_of
from core.analyses.occupancy.estimators.fitting import chances_occupied, ranked
from core.analyses.occupancy.estimators.trajectory import trajectory_of
from core.analyses.occupancy.inputs.large_models import with_doubt_of, without_large_models
from core.analyses.occupancy.inputs.names import names_over_years
from core.analyses.occupancy.inputs.one_species import choose_years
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
    chosen = without_large_models(choose_years(data, settings), settings)
    ranking = yield from ranked(chosen.series, chosen.models, so_far=models_so_far)
    chosen = with_doubt_of(ranking.candidates[ranking.best], chosen)
    parameters = ["psi", "gamma", "epsilon", "p"]
    findings = yield from findings_of(ranking, chosen.series.first_year, parameters=parameters)
    years, detections = [], []
    for of_model in findings:
        years.append((yield from scaled(trajectory_of(of_model.fit), 1, 1, "Intervals")))
        detections.append(detection_of(of_model.fit))
    return present(
        chosen,
        ranking,
        findings,
        trajectories=years,
        detections=detections,
        occupied=chances_occupied(findings[0].fit),
    )


ANALYSIS = Analysis(
    name="occupancy.dynamic",
    title="Several seasons",
    question="How do sites gain and lose a species from year to year?",
    inputs=SURVEY_INPUTS,
    settings=DynamicSettings,
    compute=compute,
    slow=True,
    names=advice.with_usual(names_over_years, advice.for_turnover),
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
