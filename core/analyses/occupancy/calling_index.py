"""occupancy.index: how many sites hold a few frogs, and how many a chorus."""

import numpy as np

from core.analyses.occupancy.estimators.classes import (
    CallingClasses,
    class_share,
    fit_classes,
    mean_detection,
)
from core.analyses.occupancy.estimators.modelling import ranked
from core.analyses.occupancy.estimators.these_sites import TheseSites, these_sites
from core.analyses.occupancy.inputs.series import SURVEY_INPUTS, Series, names_in, protocol_of
from core.analyses.occupancy.presentation import display
from core.analyses.occupancy.single import (
    SingleModel,
    SingleSettings,
    occupancy_sentences,
    occupancy_values,
    one_season,
    sites_in_words,
)
from core.analyses.shared.estimate_tables import (
    coefficient_table,
    estimate_table,
)
from core.analyses.shared.model_table import failure_notes, model_table, models_so_far, verdict
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.basics.work import Progress, Work, scaled
from core.inference.candidates import candidates
from core.inference.estimates import UNKNOWN, Estimate
from core.inference.fits import Fit
from core.inference.shares import mean_of
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, plain, table

CLASSES = ("Absent", "Separate calls", "Calls overlap", "Full chorus")
_CLASS = Column("class", "Class", 0)
_WIDEST = 0.75
"""A share with a wider interval than this is hardly known at all."""
_UNCLEAR = Note(
    "warning",
    "classes-unclear",
    "The classes are hard to tell apart: some of their shares or chances are hardly known, and the "
    "intervals for these sites may be too narrow. That needs more visits to each site.",
)


def compute(data: Data, settings: SingleSettings) -> Work[Result]:
    """Fit each model to the same visits."""
    found, visits, notes = one_season(data, settings)
    if not visits.has_index and found.index.max() > 1:
        raise InputError(
            f'In {visits.name}, some visits have "detected" but no "index". Give each its index, '
            "or use the single-season model."
        )
    if found.index.max() == 1:
        raise InputError(
            f"{visits.name} has no calling index above 1, so it shows only presence. Use the "
            "single-season model."
        )
    models = candidates(model.model_dump() for model in settings.models or [SingleModel()])
    ranking = yield from ranked(
        found, models, lambda terms: fit_classes(found, terms), so_far=models_so_far
    )
    fits = ranking.best_first
    best = fits[ranking.best]
    assert isinstance(best.likelihood, CallingClasses)
    highest = np.zeros(len(found.sites), dtype=np.int64)
    np.maximum.at(highest, found.site, found.index)
    top, occupancy = int(highest.max()), mean_of(best, "psi")
    reached = highest >= np.arange(1, top + 1)[:, None]
    these = yield from scaled(
        these_sites(best, best.likelihood.at_least, reached), 1, 1, "Intervals"
    )
    shares = []
    for index in range(top + 1):
        shares.append(class_share(best, index))
        yield Progress(1, "Intervals")
    detection = yield from _detection_table(best, top)
    naive = np.bincount(highest) / highest.size
    can_reach = display.counted(these, -1, highest.size)
    if unsettled := not shares[top].upper - shares[top].lower < _WIDEST:
        can_reach = "not settled by these data"
    loudest = (
        f" Index {top} was heard at {reached[-1].sum():,}, and the number that can reach it is "
        f"{can_reach}."
    )
    doubts = display.doubts(best, ranking.best)
    if unsettled or UNKNOWN in detection.column("warning") + [each.warning for each in shares]:
        doubts.append(_UNCLEAR)
    return Result(
        summary=occupancy_sentences(found, best, occupancy, these) + loudest + verdict(ranking),
        values={
            **occupancy_values(found, occupancy, these),
            "mean_detection": plain(mean_detection(best)),
            "best": ranking.best,
        },
        tables=(
            _class_table(naive, shares),
            _these_table(found, reached.mean(axis=1), these),
            detection,
            model_table(ranking),
            coefficient_table(fits),
        ),
        figures=(_class_figure(naive, shares),),
        notes=(*doubts, *failure_notes(ranking), *notes),
        methods=(
            f"{protocol_of(data, settings)}The calling index{found.about} was modelled "
            "as ordered latent classes of abundance (Royle and Link 2005), in "
            f"{words.count(len(fits), 'model')} fitted to {found.site.size:,} visits to "
            f"{sites_in_words(found)} and ranked by AIC. A site's class is the highest index that "
            "it can give, and a visit may give a lower one. Covariates of ψ act on being occupied "
            f"at all, and those of p alike in every class. {display.INTERVALS}"
        ),
        references=(references.ROYLE_LINK_2005,),
    )


def _class_table(naive: Floats, shares: list[Estimate]) -> Table:
    columns = (
        _CLASS,
        Column("meaning", "At its loudest"),
        Column(
            "naive", "As heard", 3, "The share of the sites at which this was the highest heard."
        ),
    )
    rows = (
        ({"class": n, "meaning": CLASSES[n], "naive": naive[n]}, share)
        for n, share in enumerate(shares)
    )
    return estimate_table(
        "classes", "Share of sites in each class", columns, rows, caption="For sites like these."
    )


def _these_table(found: Series, heard: Floats, these: TheseSites) -> Table:
    columns = (
        Column("class", "Index", 0),
        Column("naive", "Heard", 3, "The share of the sites that gave this index or a higher one."),
        Column("estimate", "Can reach it", 3),
        Column("lower", "Lower 95%", 3),
        Column("upper", "Upper 95%", 3),
    )
    rows = zip(range(1, heard.size + 1), heard, these.share, these.lower, these.upper, strict=True)
    caption = f"For these {sites_in_words(found)}."
    return table("these_sites", "Share that can reach each index", columns, rows, caption)


def _detection_table(best: Fit, top: int) -> Work[Table]:
    class_of_row, rows = best.likelihood.designs["p"].frame["class"].values + 1, []
    for index in range(1, top + 1):
        rows.append(({"class": index}, mean_of(best, "p", class_of_row == index)))
        yield Progress(1, "Intervals")
    return estimate_table(
        "detection",
        "The chance that a visit hears a site's full index",
        (_CLASS,),
        rows,
        caption="Each is the mean over the visits that were made.",
    )


def _class_figure(naive: Floats, shares: list[Estimate]) -> Figure:
    places = np.arange(naive.size)
    marks = (
        series("points", "Highest index heard", places - 0.08, naive, colour=1, muted=True),
        series(
            "points",
            "Estimated",
            places + 0.08,
            [share.value for share in shares],
            lower=[share.lower for share in shares],
            upper=[share.upper for share in shares],
        ),
    )
    return Figure(
        "classes",
        "Classes of abundance",
        "Class",
        "Share of sites",
        marks,
        "With 95% intervals, for sites like these.",
        y_range=(0, 1),
        x_names=CLASSES[: naive.size],
    )


ANALYSIS = Analysis(
    "occupancy.index",
    "Calling index",
    "How many sites hold a few frogs, and how many a chorus?",
    SURVEY_INPUTS,
    SingleSettings,
    compute,
    slow=True,
    names=names_in,
)
