"""occupancy.single: the share of sites occupied in one season, allowing for missed calls."""

import numpy as np

from core.analyses.occupancy.estimators.listening import listening
from core.analyses.occupancy.estimators.modelling import chain_of, ranked
from core.analyses.occupancy.estimators.these_sites import TheseSites, these_sites
from core.analyses.occupancy.inputs.series import (
    SURVEY_INPUTS,
    OneSpeciesSettings,
    Series,
    names_in,
    one_series,
    protocol_of,
)
from core.analyses.occupancy.presentation import display
from core.analyses.shared.estimate_tables import coefficient_table
from core.analyses.shared.model_table import failure_notes, model_table, models_so_far, verdict
from core.basics import words
from core.basics.arrays import Floats
from core.basics.work import Work, scaled
from core.data.tables.surveys import Visits
from core.inference.candidates import MOST_MODELS, candidates
from core.inference.estimates import Estimate
from core.inference.fits import Fit
from core.inference.shares import mean_of
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Cell, Column, Note, Result, Table, plain, table
from core.vocabulary.settings import Settings, option

_MOST_GROUPS_NAMED = 4


class SingleModel(Settings):
    name: str | None = option(None, "Name", "Your name for the model.", hidden=True)
    psi: str = option("1", "Occupancy ψ", "Covariates of the site. 1 is constant.")
    p: str = option("1", "Detection p", "Such as temperature + I(temperature^2). 1 is constant.")


class SingleSettings(OneSpeciesSettings):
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
            f"The surveys cover {series.surveyed.sum()} years, and each site in each year was "
            "counted as a site. Those are not independent, so the errors are too small. Choose a "
            '"year", or use Several seasons.'
        )
        notes.insert(0, Note("warning", "years-stacked", text))
        series = series.stacked()
    return series, visits, notes


def sites_in_words(series: Series) -> str:
    """ "50 sites", or where years are stacked, "150 site-years"."""
    return words.count(len(series.sites), "site-year" if "Year" in series.own else "site")


def occupancy_values(series: Series, occupancy: Estimate, these: TheseSites) -> dict[str, Cell]:
    """The values of any one-season model. The first of `these` is the share that is occupied."""
    return {
        "sites": len(series.sites),
        "occupancy": plain(occupancy.value),
        "occupancy_lower": plain(occupancy.lower),
        "occupancy_upper": plain(occupancy.upper),
        "these_sites": plain(these.share[0]),
        "these_sites_lower": plain(these.lower[0]),
        "these_sites_upper": plain(these.upper[0]),
    }


def occupancy_sentences(series: Series, best: Fit, occupancy: Estimate, these: TheseSites) -> str:
    """Occupancy over all the sites and in each group, and then how many of these are occupied."""
    design, sites = best.likelihood.designs["psi"], len(series.sites)
    text = display.opening(series, display.occupancy_in_words(occupancy))
    if design.size > 1:
        text += f", on average over the sites. It varies with {words.listed(design.names)}"
        groups = display.groups_of(design, series.first_year)
        if 1 < len(groups) <= _MOST_GROUPS_NAMED:
            text += ": " + words.listed(_group_in_words(best, group) for group in groups)
    heard = int(series.heard.sum())
    text += (
        f". Of these {sites_in_words(series)}, the species was heard at {heard:,} "
        f"({heard / sites:.0%})"
    )
    if heard == sites or np.isnan(occupancy.value):
        return f"{text}."
    return f"{text}, and the number occupied is {display.counted(these, 0, sites)}."


def _group_in_words(best: Fit, group: display.Group) -> str:
    share = mean_of(best, "psi", group.rows).value
    name = " in ".join(str(part) for part in (group.name, group.year) if part)
    return f"{'unknown' if np.isnan(share) else f'{share:.0%}'} for {name}"


def compute(data: Data, settings: SingleSettings) -> Work[Result]:
    """Fit each model to the same visits."""
    series, visits, notes = one_season(data, settings)
    ranking = yield from ranked(
        series,
        candidates(m.model_dump() for m in settings.models or [SingleModel()]),
        so_far=models_so_far,
    )
    fits = ranking.best_first
    best = fits[ranking.best]
    chain, occupancy, heard = chain_of(best), mean_of(best, "psi"), listening(best)
    these = yield from scaled(these_sites(best, chain.smoothed, series.heard), 1, 1, "Intervals")
    occupied = chain.smoothed(best.point[None])[0, :, 0]
    if np.isnan(occupancy.value):
        these = TheseSites(*np.full((3, 1), np.nan))
        occupied = np.where(series.heard[0], 1, np.nan)
    estimates = yield from display.parameter_table(fits, series.first_year)
    return Result(
        summary=occupancy_sentences(series, best, occupancy, these) + verdict(ranking),
        values={
            **occupancy_values(series, occupancy, these),
            "mean_detection": plain(heard.usual.value),
            "best": ranking.best,
        },
        tables=(
            model_table(ranking),
            heard.table,
            estimates,
            coefficient_table(fits),
            _site_table(series, occupied),
        ),
        figures=(*heard.curves, *display.site_map(series, occupied)),
        notes=(*display.doubts(best, ranking.best), *failure_notes(ranking), *notes),
        methods=(
            f"{protocol_of(data, settings)}Occupancy{series.about} was estimated with "
            f"{words.count(len(fits), 'single-season model')} (MacKenzie et al. 2002), fitted on "
            f"the logit scale to {series.site.size:,} visits to {sites_in_words(series)} and "
            f"ranked by AIC. {display.detection_rule(visits)}The model takes a site's "
            "occupancy to be the same on all its visits, and no detection to be false. "
            f"{display.INTERVALS}"
        ),
        references=(references.MACKENZIE_2002,),
    )


def _site_table(series: Series, occupied: Floats) -> Table:
    columns = (
        Column("site", "Site"),
        Column("visits", "Visits", 0),
        Column("heard", "Heard"),
        Column("occupied", "Chance occupied", 3),
    )
    rows = zip(series.sites, series.visits[0].astype(int), series.heard[0], occupied, strict=True)
    return table("sites", "Each site", columns, rows)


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
