"""occupancy.dynamic: occupancy over the years, by colonisation and local extinction."""

from core import references, words
from core.analysis import Analysis, Data, Work
from core.errors import InputError
from core.inference.candidates import MOST_MODELS, candidates
from core.inference.ranking import coefficient_table
from core.occupancy import display
from core.occupancy.modelling import best_first, chain_of, ranked
from core.occupancy.series import SURVEY_INPUTS, SeriesSettings, names_in, one_series
from core.results import Result, table
from core.settings import Settings, option


class DynamicModel(Settings):
    name: str | None = option(None, "Name", "Your name for the model.", hidden=True)
    psi: str = option("1", "First year ψ", "Occupancy in the first year. 1 is constant.")
    gamma: str = option("1", "Colonisation γ", "Such as year. 1 is constant.")
    epsilon: str = option("1", "Extinction ε", "Such as year. 1 is constant.")
    p: str = option("1", "Detection p", "Such as temperature + year. 1 is constant.")


class DynamicSettings(SeriesSettings):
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
    ranking = yield from ranked(series, candidates(asked))
    fits = best_first(ranking)
    best = fits[ranking.best]
    occupied = chain_of(best).smoothed(best.point[None])[..., 0]
    smoothed, projected = occupied.mean(axis=1), chain_of(best).projected(best.point)
    curves, listening = display.detection(best)
    return Result(
        f"Occupancy of the {len(series.sites):,} sites went from {100 * smoothed[0]:.0f}% in "
        f"{series.years[0]} to {100 * smoothed[-1]:.0f}% in {series.years[-1]}.{ranking.verdict()}",
        {"sites": len(series.sites), "best": ranking.best},
        (
            ranking.table(),
            table(
                "trajectory",
                "Occupancy by year",
                display.TRAJECTORY,
                zip(series.years, series.naive, smoothed, projected, strict=True),
            ),
            table("detection", "When to listen, and how often", display.LISTENING, listening),
            display.parameter_table(fits),
            coefficient_table(fits),
        ),
        (
            display.trajectory_figure(series, smoothed, projected, caption=f"From {ranking.best}."),
            *curves,
            *display.site_map(series, occupied[-1]),
        ),
        (*display.doubts(best, ranking.best), *ranking.notes(), *notes),
        f"Occupancy was estimated with {words.count(len(fits), 'multi-season model')} (MacKenzie "
        f"et al. 2003), fitted on the logit scale to {series.site.size:,} visits over "
        f"{series.years.size} years, and ranked by AIC, as in Weir et al. (2009). Smoothed "
        "occupancy is the mean over sites of the chance that each was occupied, given all its "
        "visits.",
        (references.MACKENZIE_2003, references.WEIR_2009),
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
