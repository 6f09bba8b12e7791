"""The options of the analyses of population size."""

from datetime import date
from typing import Literal, Self

from pydantic import model_validator

from core.data.study.living_marks import CountSettings, OneSeasonSettings
from core.data.study.narrowing import NarrowSettings
from core.data.tables.calendar import Span
from core.data.tables.layouts import LOG
from core.vocabulary.settings import option, seed_option

_PERIODS = "Mean size before and after"


class ClosedSettings(OneSeasonSettings):
    add_up_ponds: bool = option(
        False,
        "Add up the ponds' own sizes",
        "Estimate each pond by itself, and give their total. This is right where ponds were "
        "searched on different nights, and few animals move between them.",
        layouts=(LOG.name,),
    )
    two_by_chapman: bool = option(
        False,
        "Quote Lincoln-Petersen for two occasions",
        "With just two catches, Schnabel-Chapman runs low, and Chapman's form of Lincoln-Petersen "
        "does not.",
        group="More options",
    )


class CohortSettings(CountSettings):
    part_at_date: date | None = option(
        None,
        "Second period from date",
        "The mean size is given before this date, and from it on.",
        group=_PERIODS,
        blank="the largest step",
    )
    part_at_occasion: int | None = option(
        None,
        "Or from occasion",
        "The first occasion of the second period, for data without dates.",
        group=_PERIODS,
        blank="the largest step",
        ge=2,
    )
    leave_out_outliers: bool = option(
        True,
        "Leave outliers out of the means",
        "An outlier lies over three interquartile ranges beyond its period's quartiles.",
        group=_PERIODS,
    )
    interval: Literal["normal", "exact"] = option(
        "normal",
        "95% interval",
        "The normal interval is that of Pham et al. It is rough with few recaptures, where the "
        "exact one is safer.",
        choices={"normal": "Normal approximation", "exact": "Exact (wider)"},
        group="More options",
    )

    @model_validator(mode="after")
    def _parted_once(self) -> Self:
        if self.part_at_date and self.part_at_occasion:
            raise ValueError("The second period has both a date and an occasion. Clear one of them")
        return self


class OpenSettings(NarrowSettings):
    """Options of the methods that estimate survival along with size."""

    leads_with: Literal["size", "survival"] = option(
        "size",
        "Lead with",
        "Which estimate the sentence and the figures begin with, and parts are compared by.",
        choices={"size": "Size", "survival": "Survival"},
        group="More options",
    )


class OpenCohortSettings(OpenSettings):
    replicates: int = option(
        2000,
        "Resamples",
        "How many times the study is simulated again, to find the intervals.",
        group="More options",
        ge=50,
        le=20_000,
    )
    seed: int = seed_option()


class TrendSettings(NarrowSettings):
    occasions: Span = option(
        "night", "Count as one occasion", "A trend chooses its own occasions.", hidden=True
    )
    sizes: Literal["closed", "open"] = option(
        "closed",
        "Each season's size",
        "A season's own recaptures need several nights, close together. Jolly-Seber needs tags and "
        "five seasons, but allows for deaths, and for one night a season.",
        choices={"closed": "From its own recaptures", "open": "By Jolly-Seber"},
        layouts=(LOG.name,),
    )
