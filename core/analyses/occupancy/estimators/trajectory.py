"""Occupancy year by year, from a multi-season fit: its numbers, its table and its figure."""

from dataclasses import dataclass

import numpy as np

from core.analyses.occupancy.estimators.modelling import chain_of
from core.analyses.occupancy.estimators.these_sites import TheseSites, these_sites
from core.analyses.occupancy.inputs.series import Series
from core.analyses.occupancy.presentation.display import YEAR
from core.basics import words
from core.basics.arrays import Floats
from core.basics.work import Work
from core.inference.fits import Fit
from core.vocabulary.figures import Figure, series
from core.vocabulary.figures import Series as Marks
from core.vocabulary.results import Column, Note, Table, table

COLUMNS = (
    YEAR,
    Column("surveyed", "Sites surveyed", 0),
    Column("naive", "Heard", 3, "The share of that year's surveyed sites at which it was heard."),
    Column(
        "smoothed",
        "Smoothed",
        3,
        "The share of all these sites that were occupied, allowing for missed calls and visits.",
    ),
    Column("lower", "Lower 95%", 3, "Of the smoothed share, for these sites."),
    Column("upper", "Upper 95%", 3, "Of the smoothed share, for these sites."),
    Column("projected", "Projected", 3, "What the fitted rates alone would give."),
)


@dataclass(frozen=True, eq=False)
class Trajectory:
    """A value for each of a series' years. NaN where the model cannot tell."""

    series: Series
    smoothed: TheseSites
    projected: Floats

    @classmethod
    def unfitted(cls, heard: Series) -> "Trajectory":
        """Only what was heard."""
        blank = np.full(heard.years.size, np.nan)
        return cls(heard, TheseSites(blank, blank, blank), blank)

    def table(self) -> Table:
        rows = zip(
            self.series.years,
            np.count_nonzero(self.series.visits, axis=1),
            self.series.naive,
            self.smoothed.share,
            self.smoothed.lower,
            self.smoothed.upper,
            self.projected,
            strict=True,
        )
        return table("trajectory", "Occupancy by year", COLUMNS, rows)

    def figure(self, caption: str = "", choice: str = "", band: Floats | None = None) -> Figure:
        """`band` [lower or upper, year] is for the wider set of sites that these stand for."""
        years, smoothed = self.series.years, self.smoothed
        marks: list[Marks] = []
        if band is not None:
            marks.append(series("band", "Sites like these", years, lower=band[0], upper=band[1]))
        marks += [
            series("line", "", years, smoothed.share),
            series(
                "points",
                "Smoothed",
                years,
                smoothed.share,
                lower=smoothed.lower,
                upper=smoothed.upper,
            ),
            series("line", "Projected", years, self.projected, colour=2, muted=True),
            series("points", "Heard", years, self.series.naive, colour=1),
        ]
        if not np.isnan(smoothed.share).all():
            caption = f"Whiskers are 95% intervals for these sites. {caption}".strip()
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

    def notes(self) -> list[Note]:
        """What became of the years without a visit, and whether few sites mark either end."""
        notes, years = [], self.series.years
        if missed := years[~self.series.surveyed].tolist():
            text = f"No site was surveyed in {words.listed(missed, 'or')}. " + (
                "Where the rates change by year, occupancy in such a year cannot be estimated."
                if np.isnan(self.smoothed.share).any()
                else "Occupancy then is filled in from the years on either side."
            )
            notes.append(Note("info", "years-unsurveyed", text))
        surveyed, sites = np.count_nonzero(self.series.visits, axis=1), len(self.series.sites)
        if thin := [
            f"{surveyed[end]:,} in {years[end]}" for end in (0, -1) if 2 * surveyed[end] < sites
        ]:
            text = (
                f"Of the {sites:,} sites, those surveyed were only {words.listed(thin)}. The "
                "others are taken to have been like them, so a change in where people listened "
                "can pass for a change in occupancy."
            )
            notes.append(Note("warning", "few-sites-surveyed", text))
        return notes


def trajectory_of(best: Fit) -> Work[Trajectory]:
    """Smoothed and projected occupancy.

    An unsurveyed year has neither if the rates that lead into it are confounded with those that
    lead out.
    """
    chain = chain_of(best)
    smoothed = yield from these_sites(best, chain.smoothed, chain.series.heard)
    unknown = np.zeros(chain.series.years.size, dtype=bool)
    for name in ("gamma", "epsilon"):
        design = chain.designs[name]
        confounded = best.confounded(best.gradient_rows(name, design.basis))
        unknown[1:] |= confounded[design.index].any(axis=1)
    share, lower, upper, projected = np.where(
        unknown & ~chain.series.surveyed,
        np.nan,
        [smoothed.share, smoothed.lower, smoothed.upper, chain.projected(best.point)],
    )
    return Trajectory(chain.series, TheseSites(share, lower, upper), projected)
