"""occupancy.dynamic: occupancy over the years, by colonisation and local extinction."""

from core.analyses.occupancy.estimators.listening import listening
from core.analyses.occupancy.estimators.modelling import chain_of, ranked
from core.analyses.occupancy.estimators.trajectory import Trajectory, trajectory_of
from core.analyses.occupancy.inputs.series import (
    SURVEY_INPUTS,
    OneSpeciesSettings,
    names_in,
    one_series,
    protocol_of,
)
from core.analyses.occupancy.presentation import display
from core.analyses.shared.estimate_tables import coefficient_table
from core.analyses.shared.model_table import failure_notes, model_table, models_so_far, verdict
from core.basics import words
from core.basics.errors import InputError
from core.basics.work import Work, scaled
from core.inference.candidates import MOST_MODELS, candidates
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Result, plain
from core.vocabulary.settings import Settings, option


class DynamicModel(Settings):
    name: str | None = option(None, "Name", "Your name for the model.", hidden=True)
    psi: str = option("1", "First year ψ", "Occupancy in the first year. 1 is constant.")
    gamma: str = option("1", "Colonisation γ", "Such as year. 1 is constant.")
    epsilon: str = option("1", "Extinction ε", "Such as year. 1 is constant.")
    p: str = option("1", "Detection p", "Such as temperature + year. 1 is constant.")


class DynamicSettings(OneSpeciesSettings):
    models: tuple[DynamicModel, ...] = option(
        (),
        "Models",
        "With none listed, the constant model is fitted.",
        among="effects",
        max_length=MOST_MODELS,
    )


def compute(data: Data, settings: DynamicSettings) -> Work[Result]:
    """Fit each model to the same visits."""
    asked = [model.model_dump() for model in settings.models or [DynamicModel()]]
    series, visits, notes = one_series(
        data, settings, [text for m in asked for key, text in m.items() if key != "name"]
    )
    if series.years.size < 2:
        raise InputError(
            f"{visits.name} has only one year. Use the single-season model (occupancy.single), or "
            "add years."
        )
    ranking = yield from ranked(series, candidates(asked), so_far=models_so_far)
    fits = ranking.best_first
    best = fits[ranking.best]
    trajectory = yield from scaled(trajectory_of(best), 1, 1, "Intervals")
    estimates = yield from display.parameter_table(fits, series.first_year)
    heard, last_year = listening(best), chain_of(best).smoothed(best.point[None])[-1, :, 0]
    return Result(
        summary=_summary(trajectory) + verdict(ranking),
        values={
            "sites": len(series.sites),
            "mean_detection": plain(heard.usual.value),
            "best": ranking.best,
        },
        tables=(
            model_table(ranking),
            trajectory.table(),
            heard.table,
            estimates,
            coefficient_table(fits),
        ),
        figures=(
            trajectory.figure(f"From {ranking.best}."),
            *heard.curves,
            *display.site_map(series, last_year, f" in {series.years[-1]}"),
        ),
        notes=(
            *display.doubts(best, ranking.best),
            *failure_notes(ranking),
            *notes,
            *trajectory.notes(),
        ),
        methods=(
            f"{protocol_of(data, settings)}Occupancy{series.about} was estimated with "
            f"{words.count(len(fits), 'multi-season model')} (MacKenzie et al. 2003), fitted on "
            f"the logit scale to {series.site.size:,} visits in {series.surveyed.sum()} years from "
            f"{series.years[0]} to {series.years[-1]}, and ranked by AIC, as in Weir et al. "
            f"(2009). {display.detection_rule(visits)}Smoothed occupancy is the mean over sites of "
            f"the chance that each was occupied, given all its visits. {display.INTERVALS}"
        ),
        references=(references.MACKENZIE_2003, references.WEIR_2009),
    )


def _summary(trajectory: Trajectory) -> str:
    series, these = trajectory.series, trajectory.smoothed

    def in_year(at: int) -> str:
        share, year = these.share[at], series.years[at]
        if (these.upper[at] - these.lower[at]) * len(series.sites) < 0.5:
            return f"{share:.0%} in {year}"
        return f"{display.with_interval(share, these.lower[at], these.upper[at])} in {year}"

    sites = words.count(len(series.sites), "site")
    return display.opening(
        series, f"occupancy of these {sites} went from {in_year(0)} to {in_year(-1)}."
    )


ANALYSIS = Analysis(
    "occupancy.dynamic",
    "Several seasons",
    "How do sites gain and lose a species from year to year?",
    SURVEY_INPUTS,
    DynamicSettings,
    compute,
    slow=True,
    names=names_in,
)
