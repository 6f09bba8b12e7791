"""The result of the calling-index analysis."""

import numpy as np

from core.analyses.occupancy.estimators.classes import Classes
from core.analyses.occupancy.estimators.series import Series
from core.analyses.occupancy.inputs.one_species import Chosen
from core.analyses.occupancy.presentation.columns import LOWER, UPPER
from core.analyses.occupancy.presentation.one_season import (
    count_in_words,
    occupancy_sentences,
    occupancy_values,
    sites_in_words,
)
from core.analyses.occupancy.presentation.parameters import doubts
from core.analyses.occupancy.presentation.phrases import INTERVALS
from core.analyses.shared.estimate_tables import coefficient_table, estimate_table
from core.analyses.shared.model_table import failure_notes, model_table, verdict
from core.basics import words
from core.inference.estimates import UNKNOWN
from core.inference.ranking import Ranking
from core.vocabulary import figures, references
from core.vocabulary.figures import Figure
from core.vocabulary.results import Column, Note, Result, Table, plain, table_of_columns

_MEANINGS = ("Absent", "Separate calls", "Calls overlap", "Full chorus")
_CLASS = Column("class", "Class", 0)
_WIDEST = 0.75
"""A share with a wider interval than this is hardly known at all."""
_UNCLEAR = Note(
    "warning",
    "classes-unclear",
    "The classes are hard to tell apart: some of their shares or chances are hardly known, and the "
    "intervals for these sites may be too narrow. That needs more visits to each site.",
)


def present(chosen: Chosen, ranking: Ranking, classes: Classes) -> Result:
    series, notes = chosen.series, doubts(ranking.fits[ranking.best], ranking.best)
    warnings = [estimate.warning for estimate in (*classes.full_index, *classes.shares)]
    if UNKNOWN in warnings or not _loudest_is_settled(classes):
        notes.append(_UNCLEAR)
    return Result(
        summary=(
            occupancy_sentences(chosen, classes.psi, classes.can_reach)
            + _loudest_sentence(classes, sites=len(series.sites))
            + verdict(ranking)
        ),
        values={
            **occupancy_values(series, classes.psi, classes.can_reach),
            "mean_detection": plain(classes.mean_detection),
            "best": ranking.best,
        },
        tables=(
            _class_table(classes),
            _reach_table(series, classes),
            _detection_table(classes),
            model_table(ranking),
            coefficient_table(ranking.best_first),
        ),
        figures=(_class_figure(classes),),
        notes=(*notes, *failure_notes(ranking), *chosen.notes),
        methods=_methods(chosen, models=len(ranking.fits)),
        references=(references.ROYLE_LINK_2005,),
    )


def _loudest_is_settled(classes: Classes) -> bool:
    loudest = classes.shares[-1]
    return loudest.upper - loudest.lower < _WIDEST


def _loudest_sentence(classes: Classes, *, sites: int) -> str:
    can_reach = "not settled by these data"
    if _loudest_is_settled(classes):
        can_reach = count_in_words(classes.can_reach, place=-1, sites=sites)
    return (
        f" Index {len(classes.shares) - 1} was heard at {classes.heard_to_reach[-1]:,}, and the "
        f"number that can reach it is {can_reach}."
    )


def _class_table(classes: Classes) -> Table:
    highest = "The share of the sites at which this was the highest heard."
    labels = (
        _CLASS,
        Column("meaning", "At its loudest"),
        Column("naive", "As heard", 3, help=highest),
    )
    rows = [
        ({"class": k, "meaning": _MEANINGS[k], "naive": classes.naive[k]}, share)
        for k, share in enumerate(classes.shares)
    ]
    return estimate_table(
        "classes", "Share of sites in each class", labels, rows, caption="For sites like these."
    )


def _reach_table(series: Series, classes: Classes) -> Table:
    heard, these = classes.heard_to_reach / len(series.sites), classes.can_reach
    or_higher = "The share of the sites that gave this index or a higher one."
    return table_of_columns(
        "these_sites",
        "Share that can reach each index",
        [
            (Column("class", "Index", 0), range(1, heard.size + 1)),
            (Column("naive", "Heard", 3, help=or_higher), heard),
            (Column("estimate", "Can reach it", 3), these.share),
            (LOWER, these.lower),
            (UPPER, these.upper),
        ],
        caption=f"For these {sites_in_words(series)}.",
    )


def _detection_table(classes: Classes) -> Table:
    return estimate_table(
        "detection",
        "The chance that a visit hears a site's full index",
        labels=(_CLASS,),
        estimates=[({"class": k}, p) for k, p in enumerate(classes.full_index, start=1)],
        caption="Each is the mean over the visits that were made.",
    )


def _class_figure(classes: Classes) -> Figure:
    places = np.arange(len(classes.shares))
    heard = figures.series(
        "points", "Highest index heard", x=places - 0.08, y=classes.naive, colour=1, muted=True
    )
    estimated = figures.series(
        "points",
        "Estimated",
        x=places + 0.08,
        y=[share.value for share in classes.shares],
        lower=[share.lower for share in classes.shares],
        upper=[share.upper for share in classes.shares],
    )
    return Figure(
        "classes",
        "Classes of abundance",
        x_label="Class",
        y_label="Share of sites",
        series=(heard, estimated),
        caption="With 95% intervals, for sites like these.",
        y_range=(0, 1),
        x_names=_MEANINGS[: places.size],
    )


def _methods(chosen: Chosen, *, models: int) -> str:
    return (
        f"{chosen.protocol}The calling index{chosen.about} was modelled as ordered latent classes "
        f"of abundance (Royle and Link 2005), in {words.count(models, 'model')} fitted to "
        f"{chosen.series.site.size:,} visits to {sites_in_words(chosen.series)} and ranked by AIC. "
        "A site's class is the highest index that it can give, and a visit may give a lower one. "
        "Covariates of ψ act on being occupied at all, and those of p alike in every class. "
        f"{INTERVALS}"
    )
