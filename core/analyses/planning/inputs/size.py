"""The options of plan.size, and the surveys that they describe."""

from typing import Annotated

from pydantic import Field

from core.analyses.planning.estimators.size import ClosedSurvey
from core.vocabulary.settings import Settings, option, seed_option

MOST_NIGHTS = 100


class SizeSettings(Settings):
    population: int = option(
        300, "Animals present", "Your best guess at the population's size.", ge=5, le=10**8
    )
    precision: float = option(
        0.15,
        "Error allowed",
        "The typical error as a share of the size: a quarter of the 95% interval's width. 0.1 "
        "gives an interval of about ±20%.",
        ge=0.001,
        le=1,
    )
    nights: tuple[Annotated[int, Field(ge=2, le=MOST_NIGHTS)], ...] = option(
        (2, 3, 5), "Nights to compare", "Each number is one design.", min_length=1, max_length=7
    )
    most_catch: int | None = option(
        None,
        "Most in a night",
        "The most that can be caught in a night.",
        group="More options",
        blank="half of them",
        ge=2,
    )
    replicates: int = option(
        5000, "Simulated surveys", "To check each answer.", group="More options", ge=100, le=200_000
    )
    seed: int = seed_option()


def survey_of(settings: SizeSettings, nights: int) -> ClosedSurvey:
    """One of the designs to compare."""
    return ClosedSurvey(size=settings.population, nights=nights)


def most_catch(settings: SizeSettings) -> int:
    """The largest catch to try: by default half the animals, and never more than all."""
    return min(settings.most_catch or settings.population // 2, settings.population)
