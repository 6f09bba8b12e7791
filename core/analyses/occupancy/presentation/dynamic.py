"""The result of the multi-season analysis."""

import numpy as np

from core.analyses.occupancy.estimators.detection import Detection
from core.analyses.occupancy.estimators.findings import Findings
from core.analyses.occupancy.estimators.trajectory import Trajectory
from core.analyses.occupancy.inputs.one_species import Chosen
from core.analyses.occupancy.presentation.detection import detection_table
from core.analyses.occupancy.presentation.each_model import model_result
from core.analyses.occupancy.presentation.model_words import groups_in_words
from core.analyses.occupancy.presentation.parameters import (
    every_coefficient,
    parameter_table,
)
from core.analyses.occupancy.presentation.phrases import (
    INTERVALS,
    detection_rule,
    of_the_best,
    opening,
    with_interval,
)
from core.analyses.occupancy.presentation.site_map import site_map
from core.analyses.occupancy.presentation.trajectory import (
    trajectory_figure,
    trajectory_notes,
    trajectory_table,
)
from core.analyses.shared.model_table import failure_notes, model_table, verdict
from core.basics import words
from core.basics.arrays import Floats
from core.inference.ranking import Ranking
from core.vocabulary import references
from core.vocabulary.results import Result, plain

_NAMES = {
    "psi": "occupancy in the first year",
    "gamma": "yearly colonisation",
    "epsilon": "yearly local extinction",
    "p": "detection on one visit",
}


def present(
    chosen: Chosen,
    ranking: Ranking,
    findings: list[Findings],
    *,
    trajectories: list[Trajectory],
    detections: list[Detection],
    occupied: Floats,
) -> Result:
    """The lists have one for each model, the best first.

    `occupied` is each site's chance in each year, by the best. The map shows the last.
    """
    series = chosen.series
    models = [
        model_result(
            of_model,
            chosen,
            names=_NAMES,
            tables=[trajectory_table(trajectory), detection_table(detection, chosen.wording)],
            figures=[trajectory_figure(trajectory)],
        )
        for of_model, trajectory, detection in zip(findings, trajectories, detections, strict=True)
    ]
    *shown, _coefficients = models[0].tables
    return Result(
        summary=(
            _summary(chosen, trajectories[0])
            + _turnover(chosen, findings[0])
            + of_the_best(ranking)
        ),
        values={
            "sites": len(series.sites),
            "mean_detection": plain(detections[0].usual_night.p.value),
            "best": ranking.best,
        },
        tables=(
            model_table(ranking, chosen.wording),
            *shown,
            parameter_table(findings, several_seasons=True),
            every_coefficient(findings),
        ),
        figures=(*models[0].figures, *site_map(series, occupied[-1], year=series.years[-1])),
        notes=(
            *models[0].notes,
            *failure_notes(ranking),
            *chosen.notes,
            *trajectory_notes(trajectories[0]),
        ),
        methods=_methods(chosen, ranking),
        references=(references.MACKENZIE_2003, references.WEIR_2009),
        carried={"in_brief": _in_brief(chosen, trajectories[0], findings[0])},
        models=tuple(models),
    )


def _in_brief(chosen: Chosen, trajectory: Trajectory, best: Findings) -> str:
    """For the sentence that compares species or places. No one rate stands for several groups."""
    these, last = trajectory.smoothed, chosen.visits.rules.year_name(int(trajectory.years[-1]))
    rates = []
    for parameter, name in (("gamma", "colonisation"), ("epsilon", "extinction")):
        means = best.means_of(parameter)
        rates.append(f"{name} {groups_in_words(means, chosen) if len(means) == 1 else 'varies'}")
    now = "an unknown share"
    if not np.isnan(these.share[-1]):
        now = with_interval(these.share[-1], these.lower[-1], these.upper[-1])
    return f"{now} occupied in {last}; yearly {', '.join(rates)}".replace("95% interval ", "")


def _turnover(chosen: Chosen, best: Findings) -> str:
    gained, lost = (groups_in_words(best.means_of(rate), chosen) for rate in ("gamma", "epsilon"))
    varies = best.curves_of("gamma") or best.curves_of("epsilon")
    return (
        f" In a year, {'on average, ' if varies else ''}an empty site's chance of gaining it is "
        f"{gained}; an occupied site's chance of losing it is {lost}."
    )


def _summary(chosen: Chosen, trajectory: Trajectory) -> str:
    these = trajectory.smoothed

    def in_year(place: int) -> str:
        share, lower, upper = these.share[place], these.lower[place], these.upper[place]
        year = chosen.visits.rules.year_name(int(trajectory.years[place]))
        if np.isnan(share):
            return f"an unknown share in {year}"
        if (upper - lower) * trajectory.sites < 0.5:
            return f"{share:.0%} in {year}"
        return f"{with_interval(share, lower, upper)} in {year}"

    sites = words.count(trajectory.sites, "site")
    return opening(chosen, f"occupancy of these {sites} went from {in_year(0)} to {in_year(-1)}.")


def _methods(chosen: Chosen, ranking: Ranking) -> str:
    series, models = chosen.series, words.count(len(ranking.fits), "multi-season model")
    first, last = map(chosen.visits.rules.year_name, series.years[[0, -1]].tolist())
    return (
        f"{chosen.protocol}Occupancy{chosen.about} was estimated with "
        f"{models} (MacKenzie et al. 2003), fitted on the logit "
        f"scale to {series.site.size:,} visits in {np.count_nonzero(series.surveyed)} years from "
        f"{first} to {last}, and ranked by AIC, as in Weir et al. (2009). "
        f"{detection_rule(chosen)}A year's (smoothed) occupancy is the mean over sites of the "
        "chance that each was occupied, given all its visits. "
        f"{INTERVALS}{verdict(ranking, chosen.wording)}"
    )
