"""Words, tables and figures that the occupancy analyses share."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from core.analyses.occupancy.estimators.these_sites import TheseSites
from core.analyses.occupancy.inputs.series import Series
from core.analyses.shared.doubts import doubts_on_parameters
from core.analyses.shared.estimate_tables import (
    MODEL,
    PARAMETER,
    estimate_table,
)
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.work import Progress, Work
from core.data.tables.surveys import Visits
from core.inference.design import Design
from core.inference.estimates import Estimate
from core.inference.fits import Fit
from core.inference.shares import mean_of
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Table

YEAR = Column("year", "Year", 0, grouped=False)
MEANINGS = {
    "psi": "Occupancy (first year)",
    "gamma": "Colonisation",
    "epsilon": "Local extinction",
    "p": "Detection on one visit",
}
_DOUBTED = {
    "psi": "occupancy",
    "gamma": "colonisation",
    "epsilon": "local extinction",
    "p": "detection",
    "higher": "the share of a louder class",
    "lower": "the chance of a lower index",
}
INTERVALS = (
    "Estimates are from the best model. Their intervals are from the logit scale, or near a bound "
    "from the profile likelihood. Those for the surveyed sites themselves count each site where "
    "the species was heard as occupied."
)
_YEARLY = ("year", "Year")
_MOST_GROUPS = 100


def with_interval(value: float, lower: float, upper: float) -> str:
    """ "59% (95% interval 51 to 67%)", with a decimal where whole numbers would hide its width."""
    decimals = 0 if upper - lower > 0.02 else 1
    middle, low, high = (f"{100 * each:.{decimals}f}" for each in (value, lower, upper))
    return f"{middle}% (95% interval {low} to {high}%)"


def occupancy_in_words(occupancy: Estimate) -> str:
    """ "occupancy is 59% (95% interval 51 to 67%)", with any doubt about it."""
    if np.isnan(occupancy.value):
        return "occupancy cannot be estimated"
    text = f"occupancy is {with_interval(occupancy.value, occupancy.lower, occupancy.upper)}"
    return f"{text}, which is {occupancy.warning.lower()}" if occupancy.warning else text


def counted(these: TheseSites, at: int, sites: int) -> str:
    """ "about 31 (95% interval 27 to 36)", or "27, almost certainly"."""
    middle, low, high = (
        round(sites * each[at]) for each in (these.share, these.lower, these.upper)
    )
    if low == high:
        return f"{middle:,}, almost certainly"
    return f"about {middle:,} (95% interval {low:,} to {high:,})"


def detection_rule(visits: Visits) -> str:
    """A sentence for the methods, where the surveys give a calling index."""
    return "Any calling index above 0 was a detection. " if visits.index.max() > 1 else ""


def opening(found: Series, clause: str) -> str:
    """A clause as the start of a sentence, led by the species, region and year if it has any."""
    text = f"{found.about.lstrip()}, {clause}" if found.about else clause
    return text[0].upper() + text[1:]


def site_map(found: Series, occupied: Floats, when: str = "", choice: str = "") -> Iterator[Figure]:
    """The sites by their coordinates, if they have any, shaded by the chance of occupancy."""
    if not {"latitude", "longitude"} <= found.own.keys():
        return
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
    caption = f"The chance that each site was occupied{when}."
    if not np.isnan(places).all():
        yield Figure(
            "map", "Where it is", "Longitude", "Latitude", tuple(marks), caption, choice=choice
        )


@dataclass(frozen=True, eq=False)
class Group:
    """The rows of a design that share a year, and the levels of its other factors."""

    year: int | None
    name: str | None
    rows: Bools


def groups_of(design: Design, first_year: int) -> list[Group]:
    """A covariate with two values counts as a factor. Too many groups are pooled within years."""
    names = [
        name
        for name, variable in design.frame.items()
        if name in _YEARLY or variable.levels or variable.coded[0].size == 2
    ]
    for kept in (names, [name for name in names if name in _YEARLY]):
        values = np.reshape([design.frame[name].values for name in kept], (len(kept), design.size))
        kinds, kind_of_row = np.unique(values.T, axis=0, return_inverse=True)
        if len(kinds) <= _MOST_GROUPS:
            break
    groups = []
    for at, kind in enumerate(kinds.tolist()):
        year, parts = None, []
        for name, value in zip(kept, kind, strict=True):
            if name in _YEARLY:
                year = first_year + int(value)
            elif levels := design.frame[name].levels:
                parts.append(f"{name} {levels[int(value)]}")
            else:
                parts.append(f"{name} {value:g}")
        groups.append(Group(year, ", ".join(parts) or None, kind_of_row.ravel() == at))
    return groups


def parameter_table(fits: Mapping[str, Fit], first_year: int) -> Work[Table]:
    """Each model's parameters, for every year and group in which they differ."""
    rows, caption = [], "Each is the mean over the sites, or the visits, to which it applies."
    for model, fit in fits.items():
        meanings = (
            MEANINGS if "gamma" in fit.likelihood.designs else MEANINGS | {"psi": "Occupancy"}
        )
        for parameter, design in fit.likelihood.designs.items():
            for group in groups_of(design, first_year):
                share = mean_of(fit, parameter, group.rows)
                about = {
                    "model": model,
                    "parameter": parameter,
                    "meaning": meanings[parameter],
                    "year": group.year,
                    "group": group.name,
                }
                rows.append((about, share))
                yield Progress(1, "Intervals")
    if any("gamma" in fit.likelihood.designs for fit in fits.values()):
        caption += " Colonisation and extinction are from one year to the next."
    labels = (MODEL, PARAMETER, Column("meaning", "Meaning"), YEAR, Column("group", "Group"))
    return estimate_table("estimates", "Estimates", labels, rows, caption=caption)


doubts = partial(doubts_on_parameters, meanings=_DOUBTED)
