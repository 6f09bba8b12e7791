"""occupancy.single: the share of sites occupied in one season, allowing for missed calls."""

import numpy as np
from scipy.special import expit

from core import references, words
from core.analysis import Analysis, Data, Work
from core.data.surveys import Visits
from core.inference.candidates import MOST_MODELS, candidates
from core.inference.fits import logit_interval
from core.inference.ranking import coefficient_table
from core.occupancy import display
from core.occupancy.modelling import best_first, chain_of, ranked
from core.occupancy.series import SURVEY_INPUTS, Series, SeriesSettings, names_in, one_series
from core.results import Column, Note, Result, plain, table
from core.settings import Settings, option


class SingleModel(Settings):
    name: str | None = option(None, "Name", "Your name for the model.", hidden=True)
    psi: str = option("1", "Occupancy ψ", "Covariates of the site. 1 is constant.")
    p: str = option("1", "Detection p", "Such as temperature + I(temperature^2). 1 is constant.")


class SingleSettings(SeriesSettings):
    year: int | None = option(None, "Year", "The season to analyse.", blank="every one")
    models: tuple[SingleModel, ...] = option(
        (),
        "Models",
        "With none listed, the constant model is fitted.",
        among="effects",
        max_length=MOST_MODELS,
    )


def one_season(data: Data, settings: SingleSettings) -> tuple[Series, Visits, list[Note]]:
    """The chosen season. With several, each site in each year counts as a site."""
    series, visits, notes = one_series(
        data, settings, [f"{m.psi} {m.p}" for m in settings.models], settings.year
    )
    if series.years.size > 1:
        text = (
            f"The surveys span {series.years.size} years, and each site in each year was counted "
            'as a site. Those are not independent, so the errors are too small. Choose a "year", '
            "or use the multi-season model."
        )
        notes.insert(0, Note("warning", "years-stacked", text))
        series = series.stacked()
    return series, visits, notes


def compute(data: Data, settings: SingleSettings) -> Work[Result]:
    """Fit each model to the same visits."""
    series, _, notes = one_season(data, settings)
    ranking = yield from ranked(
        series, candidates(m.model_dump() for m in settings.models or [SingleModel()])
    )
    fits = best_first(ranking)
    best = fits[ranking.best]
    rows = best.gradient_rows(
        "psi", (design := best.likelihood.designs["psi"]).basis[design.index[0]]
    )
    each = expit(rows @ best.point)
    share, doubts = each.mean(keepdims=True), display.doubts(best, ranking.best)
    se = best.error_of((each * (1 - each)) @ rows[None] / each.size) * (
        1 if 1e-3 < share[0] < 1 - 1e-3 else np.nan
    )
    lower, upper = (float(end[0]) for end in logit_interval(share, se))
    occupied = chain_of(best).smoothed(best.point[None])[0, :, 0]
    curves, listening = display.detection(best)
    interval = (
        " (on a bound, and so doubtful)"
        if np.isnan(lower)
        else f" (95% interval {100 * lower:.0f} to {100 * upper:.0f}%)"
    )
    sites = zip(series.sites, series.visits[0].astype(int), series.heard[0], occupied, strict=True)
    columns = (
        Column("site", "Site"),
        Column("visits", "Visits", 0),
        Column("heard", "Heard"),
        Column("occupied", "Chance occupied", 3),
    )
    return Result(
        f"About {100 * share[0]:.0f}% of the {len(series.sites):,} sites are occupied{interval}, "
        f"though the species was heard at {100 * series.naive[0]:.0f}%.{ranking.verdict()}",
        {
            "sites": len(series.sites),
            "occupancy": float(share[0]),
            "occupancy_lower": plain(lower),
            "occupancy_upper": plain(upper),
            "best": ranking.best,
        },
        (
            ranking.table(),
            table("detection", "When to listen, and how often", display.LISTENING, listening),
            display.parameter_table(fits),
            coefficient_table(fits),
            table("sites", "Each site", columns, sites),
        ),
        (*curves, *display.site_map(series, occupied)),
        (*doubts, *ranking.notes(), *notes),
        f"Occupancy was estimated with {words.count(len(fits), 'single-season model')} (MacKenzie "
        f"et al. 2002), fitted on the logit scale to {series.site.size:,} visits and ranked by "
        "AIC. Any calling index above 0 was a detection. The model takes a site's occupancy to "
        "be the same on all its visits, and no detection to be false.",
        (references.MACKENZIE_2002,),
    )


ANALYSIS = Analysis(
    "occupancy.single",
    "One season",
    "What share of the sites does a species occupy?",
    SURVEY_INPUTS,
    SingleSettings,
    compute,
    slow=True,
    names=names_in,
)
