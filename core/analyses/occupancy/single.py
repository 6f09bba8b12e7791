"""occupancy.single: the share of sites occupied in one season, allowing for missed calls."""

from core.analyses.occupancy import advice
from core.analyses.occupancy.estimators.detection import detection_of
from core.analyses.occupancy.estimators.findings import findings_of
from core.analyses.occupancy.estimators.fitting import ranked
from core.analyses.occupancy.estimators.one_season import one_season
from core.analyses.occupancy.inputs.large_models import with_doubt_of, without_large_models
from core.analyses.occupancy.inputs.names import names_in
from core.analyses.occupancy.inputs.one_species import choose_season
from core.analyses.occupancy.inputs.settings import SingleSettings
from core.analyses.occupancy.inputs.visits import SURVEY_INPUTS
from core.analyses.occupancy.presentation.comparing import occupancies
from core.analyses.occupancy.presentation.single import present
from core.analyses.shared.model_table import models_so_far
from core.basics.work import Progress, Work, scaled
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: SingleSettings) -> Work[Result]:
    """Fit each model to the same visits."""
    chosen = without_large_models(choose_season(data, settings), settings)
    ranking = yield from ranked(chosen.series, chosen.models, so_far=models_so_far)
    chosen = with_doubt_of(ranking.candidates[ranking.best], chosen)
    findings = yield from findings_of(ranking, chosen.series.first_year, parameters=["psi", "p"])
    season = yield from scaled(one_season(findings[0].fit), 1, 1, "Intervals")
    detections = []
    for of_model in findings:
        detections.append(detection_of(of_model.fit))
        yield Progress(1, "Intervals")
    return present(chosen, ranking, findings, season=season, detections=detections)


ANALYSIS = Analysis(
    name="occupancy.single",
    title="One season",
    question="What share of the sites does a species occupy?",
    inputs=SURVEY_INPUTS,
    settings=SingleSettings,
    compute=compute,
    slow=True,
    names=advice.with_usual(names_in, advice.for_one_season),
    compare=occupancies,
    answers=(Answer(questions.OCCUPANCY, advice.for_one_season),),
    also_called=(
        "Single-season occupancy",
        "PRESENCE",
        "occu",
        "MacKenzie",
        "detection probability",
    ),
    page="call survey",
)
