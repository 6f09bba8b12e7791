"""The result of the single-season analysis."""

from core.analyses.occupancy.estimators.detection import Detection
from core.analyses.occupancy.estimators.findings import Findings
from core.analyses.occupancy.estimators.one_season import OneSeason
from core.analyses.occupancy.estimators.series import Series
from core.analyses.occupancy.inputs.one_species import Chosen
from core.analyses.occupancy.presentation.detection import detection_table
from core.analyses.occupancy.presentation.each_model import model_result
from core.analyses.occupancy.presentation.one_season import (
    occupancy_sentence,
    occupancy_values,
    sites_in_words,
    these_sites_sentence,
)
from core.analyses.occupancy.presentation.parameters import (
    every_coefficient,
    parameter_table,
)
from core.analyses.occupancy.presentation.phrases import (
    INTERVALS,
    detection_rule,
    of_the_best,
    opening,
)
from core.analyses.occupancy.presentation.site_map import site_map
from core.analyses.shared.model_table import failure_notes, model_table, verdict
from core.basics import words
from core.basics.arrays import Floats
from core.inference.ranking import Ranking
from core.vocabulary import references
from core.vocabulary.results import Column, Result, Table, plain, table_of_columns

_NAMES = {"psi": "occupancy", "p": "detection on one visit"}


def present(
    chosen: Chosen,
    ranking: Ranking,
    findings: list[Findings],
    *,
    season: OneSeason,
    detections: list[Detection],
) -> Result:
    """`findings` and `detections` have one for each model, the best first."""
    series, best = chosen.series, findings[0]
    models = [
        model_result(
            of_model, chosen, names=_NAMES, tables=[detection_table(detection, chosen.wording)]
        )
        for of_model, detection in zip(findings, detections, strict=True)
    ]
    *shown, _coefficients = models[0].tables
    return Result(
        summary=(
            opening(chosen, occupancy_sentence(chosen, season.psi, best))
            + these_sites_sentence(chosen, season.psi, season.these)
            + of_the_best(ranking)
        ),
        values={
            **occupancy_values(series, season.psi, season.these),
            "mean_detection": plain(detections[0].usual_night.p.value),
            "best": ranking.best,
        },
        tables=(
            model_table(ranking, chosen.wording),
            *shown,
            parameter_table(findings, several_seasons=False),
            every_coefficient(findings),
            _site_table(series, season.occupied),
        ),
        figures=(*models[0].figures, *site_map(series, season.occupied)),
        notes=(*models[0].notes, *failure_notes(ranking), *chosen.notes),
        methods=_methods(chosen, ranking),
        references=(references.MACKENZIE_2002,),
        carried={"year": chosen.year},
        models=tuple(models),
    )


def _site_table(series: Series, occupied: Floats) -> Table:
    [visits], [heard] = series.visits, series.heard
    return table_of_columns(
        "sites",
        "Each site",
        [
            (Column("site", "Site"), series.sites),
            (Column("visits", "Visits", 0), visits.astype(int)),
            (Column("heard", "Heard"), heard),
            (Column("occupied", "Chance occupied", 3), occupied),
        ],
        caption="By the best model.",
    )


def _methods(chosen: Chosen, ranking: Ranking) -> str:
    models = words.count(len(ranking.fits), "single-season model")
    return (
        f"{chosen.protocol}Occupancy{chosen.about} was estimated with "
        f"{models} (MacKenzie et al. 2002), fitted on the "
        f"logit scale to {chosen.series.site.size:,} visits to {sites_in_words(chosen.series)} and "
        f"ranked by AIC. {detection_rule(chosen)}The model takes a site's occupancy to be the same "
        f"on all its visits, and no detection to be false. "
        f"{INTERVALS}{verdict(ranking, chosen.wording)}"
    )
