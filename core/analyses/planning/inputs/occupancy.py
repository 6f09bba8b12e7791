"""The options of plan.occupancy, and the surveys that they describe."""

from typing import Annotated

from pydantic import Field

from core.analyses.planning.estimators.occupancy import CallSurvey
from core.vocabulary.settings import Settings, option, seed_option

MOST_YEARS = 30


class OccupancySettings(Settings):
    occupancy: float = option(
        0.6, "Occupancy now", "The share of sites occupied in the first year.", ge=0.02, le=0.99
    )
    detection: float = option(
        0.5,
        "Detection on a visit",
        "The chance of hearing the species on one visit to an occupied site.",
        ge=0.02,
        le=1,
    )
    turnover: float = option(
        0.1,
        "Sites lost each year",
        "The share of occupied sites lost each year even without a decline.",
        ge=0,
        le=0.9,
    )
    decline: float = option(
        0.05,
        "Yearly decline",
        "The decline to detect: 0.05 is 5% of the occupied sites a year.",
        ge=0,
        le=0.9,
    )
    power: float = option(
        0.8, "Chance to detect it", "The chance of detecting the decline: the power.", gt=0, lt=1
    )
    visits: tuple[Annotated[int, Field(ge=2, le=20)], ...] = option(
        (2, 4), "Visits to compare", "Visits to each site in a year.", min_length=1, max_length=4
    )
    years: tuple[Annotated[int, Field(ge=3, le=MOST_YEARS)], ...] = option(
        (5, 10), "Years to compare", "The survey's length.", min_length=1, max_length=4
    )
    most_sites: int = option(
        400, "Most sites", "The most that can be surveyed.", group="More options", ge=30, le=10_000
    )
    alpha: float = option(
        0.1, "Significance level", "As in the trend analysis.", group="More options", gt=0, lt=1
    )
    replicates: int = option(
        200, "Simulated surveys", "To check each answer.", group="More options", ge=5, le=10_000
    )
    seed: int = seed_option()


def survey_of(settings: OccupancySettings, *, visits: int, years: int) -> CallSurvey:
    """One of the designs to compare."""
    return CallSurvey(
        occupancy=settings.occupancy,
        detection=settings.detection,
        turnover=settings.turnover,
        decline=settings.decline,
        visits=visits,
        years=years,
        alpha=settings.alpha,
    )
