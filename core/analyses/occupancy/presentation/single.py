"""The result of the single-season analysis."""

from core.analyses.occupancy.estimators.detection import Detection
from core.analyses.occupancy.estimators.groups import GroupMean
from core.analyses.occupancy.estimators.one_season import OneSeason
from core.analyses.occupancy.estimators.series import Series
from core.analyses.occupancy.inputs.one_species import Chosen
from core.analyses.occupancy.presentation.detection import detection_figures, detection_table
from core.analyses.occupancy.presentation.one_season import (
    occupancy_sentences,
    occupancy_values,
    sites_in_words,
)
from core.analyses.occupancy.presentation.parameters import doubts, parameter_table
from core.analyses.occupancy.presentation.phrases import INTERVALS, detection_rule
from core.analyses.occupancy.presentation.site_map import site_map
from core.analyses.shared.estimate_tables import coefficient_table
from core.analyses.shared.model_table import failure_notes, model_table, verdict
from core.basics import words
from core.basics.arrays import Floats
from core.inference.ranking import Ranking
from core.vocabulary import references
from core.vocabulary.results import Column, Result, Table, plain, table_of_columns


def present(
    chosen: Chosen,
    ranking: Ranking,
    *,
    season: OneSeason,
    detection: Detection,
    means: list[GroupMean],
) -> Result:
    series, best = chosen.series, ranking.fits[ranking.best]
    return Result(
        summary=occupancy_sentences(chosen, season.psi, season.these) + verdict(ranking),
        values={
            **occupancy_values(series, season.psi, season.these),
            "mean_detection": plain(detection.usual_night.p.value),
            "best": ranking.best,
        },
        tables=(
            model_table(ranking),
            detection_table(detection),
            parameter_table(means, several_seasons=False),
            coefficient_table(ranking.best_first),
            _site_table(series, season.occupied),
        ),
        figures=(*detection_figures(detection), *site_map(series, season.occupied)),
        notes=(*doubts(best, ranking.best), *failure_notes(ranking), *chosen.notes),
        methods=_methods(chosen, models=len(ranking.fits)),
        references=(references.MACKENZIE_2002,),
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
    )


def _methods(chosen: Chosen, *, models: int) -> str:
    return (
        f"{chosen.protocol}Occupancy{chosen.about} was estimated with "
        f"{words.count(models, 'single-season model')} (MacKenzie et al. 2002), fitted on the "
        f"logit scale to {chosen.series.site.size:,} visits to {sites_in_words(chosen.series)} and "
        f"ranked by AIC. {detection_rule(chosen)}The model takes a site's occupancy to be the same "
        f"on all its visits, and no detection to be false. {INTERVALS}"
    )
