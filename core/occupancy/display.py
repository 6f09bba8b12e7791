"""Tables and figures that the occupancy analyses share."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from core import words
from core.figures import Figure, Floats, series
from core.figures import Series as Marks
from core.inference.candidates import SYMBOLS
from core.inference.fits import Estimates, Fit
from core.inference.ranking import ESTIMATE_COLUMNS
from core.occupancy.series import Series
from core.results import Column, Note, Table, table

YEAR = Column("year", "Year", 0, grouped=False)
TRAJECTORY = (
    YEAR,
    Column("naive", "Heard", 3, "The share of surveyed sites at which it was heard."),
    Column(
        "smoothed",
        "Smoothed",
        3,
        "The share of these sites that were occupied, allowing for missed calls.",
    ),
    Column("projected", "Projected", 3, "What the fitted rates alone would give."),
)
MEANINGS = {
    "psi": "Occupancy (first year)",
    "gamma": "Colonisation",
    "epsilon": "Local extinction",
    "p": "Detection on one visit",
}
_AXES = {
    "min_after_sunset": "Minutes after sunset",
    "day_of_year": "Day of the year",
    "temperature": "Temperature",
}
LISTENING = (
    Column("when", "When"),
    Column(
        "p", "Detection", 3, "The chance of hearing the species on one visit to an occupied site."
    ),
    Column(
        "visits",
        "Visits needed",
        0,
        "The silent visits after which an occupied site would have been heard 95% of the time.",
    ),
)


def visits_needed(p: float) -> int | None:
    """The fewest visits that detect an occupied site 95% of the time."""
    return None if not p > 1e-9 else 1 if p >= 0.95 else math.ceil(math.log(0.05) / math.log1p(-p))


def typical(fit: Fit, parameter: str, changed: Mapping[str, Floats] | None = None) -> Estimates:
    """A parameter at the mean of each covariate and the commonest level of each factor, or with
    some changed.
    """
    design, frame = fit.likelihood.designs[parameter], {}
    counts = np.bincount(design.index.ravel(), minlength=design.size)
    for name, variable in design.frame.items():
        usual = (
            np.bincount(variable.values.astype(int), counts).argmax()
            if variable.levels
            else counts @ variable.values / counts.sum()
        )
        frame[name] = variable.at((changed or {}).get(name, usual))
    size = max((values.size for values in (changed or {}).values()), default=1)
    return fit.estimates(parameter, design.rows_for(frame, size))


def detection(
    fit: Fit, choice: str = ""
) -> tuple[list[Figure], list[tuple[str, float, int | None]]]:
    """Detection against each covariate; and the visits needed, on a usual night and at each one's
    best.
    """
    design, figures = fit.likelihood.designs["p"], []
    usual = float(typical(fit, "p").value[0])
    rows = [("A usual night", usual, visits_needed(usual))]
    for name in (name for name in design.names if not design.frame[name].levels):
        low, high = np.quantile(design.frame[name].values[design.index], [0.01, 0.99])
        x = np.linspace(low, high, 50)
        curve, label = typical(fit, "p", {name: x}), _AXES.get(name, name)
        if np.isnan(curve.value).all():
            continue
        best = int(np.nanargmax(curve.value))
        rows.append(
            (
                f"{label} at its best, about {words.number(float(x[best]), 3)}",
                curve.value[best],
                visits_needed(curve.value[best]),
            )
        )
        marks = (
            series("band", "", x, lower=curve.lower, upper=curve.upper),
            series("line", "", x, curve.value),
        )
        caption = f"By {label.lower()}, with a 95% interval. Other covariates are at their means."
        figures.append(
            Figure(
                f"detection {name}",
                "When it is heard",
                label,
                "Chance of detection",
                marks,
                caption,
                y_range=(0, 1),
                choice=choice,
            )
        )
    return figures, rows


def site_map(found: Series, occupied: Floats, choice: str = "") -> Iterator[Figure]:
    """The sites by their coordinates, shaded by the chance of occupancy, if there
    are coordinates.
    """
    if {"latitude", "longitude"} <= found.own.keys():
        places = np.full((2, len(found.sites)), np.nan)
        for row, name in zip(places, ("longitude", "latitude"), strict=True):
            known = ~np.isnan(found.own[name][0])
            row[found.site[known]] = found.own[name][0][known]
        tips = (
            f"{site}: {words.percent(share)}"
            for site, share in zip(found.sites, occupied.tolist(), strict=True)
        )
        marks = [series("points", "", *places, z=occupied, tips=tips, colour=-1)]
        marks += [
            series("points", words.percent(share), [np.nan], [np.nan], z=[share], colour=-1)
            for share in (0.0, 0.5, 1.0)
        ]
        caption = (
            "The chance that each site was "
            f"occupied{f' in {found.years[-1]}' if found.first_year > 1000 else ''}."
        )
        if not np.isnan(places).all():
            yield Figure(
                "map", "Where it is", "Longitude", "Latitude", tuple(marks), caption, choice=choice
            )


def trajectory_figure(
    found: Series,
    smoothed: Floats,
    projected: Floats,
    band: Floats | None = None,
    choice: str = "",
    caption: str = "",
) -> Figure:
    """Naive, smoothed and projected occupancy. `band` is [lower or upper, year]."""
    marks: list[Marks] = (
        []
        if band is None
        else [series("band", "95% interval", found.years, lower=band[0], upper=band[1])]
    )
    marks += [
        series("line", "Smoothed", found.years, smoothed),
        series("line", "Projected", found.years, projected, colour=2, muted=True),
        series("points", "Heard", found.years, found.naive, colour=1),
    ]
    return Figure(
        "trajectory",
        "Occupancy by year",
        "Year",
        "Share of sites occupied",
        tuple(marks),
        caption,
        x_whole=True,
        y_range=(-0.02, 1.02),
        choice=choice,
    )


def parameter_table(fits: Mapping[str, Fit]) -> Table:
    """Each model's parameters under typical conditions, and year by year where they vary so."""
    rows = []
    for model, fit in fits.items():
        for parameter, design in fit.likelihood.designs.items():
            levels = design.frame["year"].levels or () if "year" in design.names else ()
            years = np.unique(design.frame["year"].values) if levels else None
            found = typical(fit, parameter, None if years is None else {"year": years})
            labels = [None] if years is None else [int(levels[int(each)]) for each in years]
            meaning = (
                MEANINGS[parameter]
                if len(fit.likelihood.designs) > 2 or parameter == "p"
                else "Occupancy"
            )
            rows += [
                (model, parameter, meaning, label, *found.row(at))
                for at, label in enumerate(labels)
            ]
    columns = (
        Column("model", "Model"),
        Column("parameter", "Parameter", names=SYMBOLS),
        Column("meaning", "Meaning"),
        YEAR,
        *ESTIMATE_COLUMNS,
    )
    return table(
        "estimates",
        "Estimates",
        columns,
        rows,
        "Covariates are at their means, and groups at their commonest level.",
    )


def doubts(fit: Fit, name: str) -> list[Note]:
    """Warnings on a model whose parameters lie on a bound or cannot be estimated."""
    found = {parameter: fit.estimates(parameter) for parameter in fit.likelihood.designs}
    notes = []
    for code, flag, text in (
        (
            "at-bound",
            "at_bound",
            "In {}, {} lies on 0 or 1, and has no standard error. It may be so, or the data may "
            "be too few.",
        ),
        (
            "not-identifiable",
            "unknown",
            "In {}, {} cannot be estimated from these data. Try a simpler model.",
        ),
    ):
        if which := [
            MEANINGS.get(key, key).split(" (")[0].lower()
            for key, each in found.items()
            if getattr(each, flag).any()
        ]:
            notes.append(Note("warning", code, text.format(name, words.listed(which, "or"))))
    return notes
