"""The options of plan.survival, and the studies that they describe."""

from typing import Annotated

from pydantic import Field

from core.analyses.planning.estimators.survival import MarkingStudy
from core.vocabulary.settings import Settings, option, seed_option


class SurvivalSettings(Settings):
    survival: float = option(0.6, "Survival", "From one occasion to the next.", ge=0.01, le=0.999)
    capture: float = option(
        0.4,
        "Chance of capture",
        "The chance of catching a marked animal on one occasion.",
        ge=0.01,
        le=1,
    )
    precision: float = option(
        0.05,
        "Error allowed",
        "The typical error of survival: a quarter of the 95% interval's width. 0.05 gives an "
        "interval of about ±0.1.",
        ge=0.001,
        le=0.5,
    )
    occasions: tuple[Annotated[int, Field(ge=3, le=40)], ...] = option(
        (3, 5, 8), "Occasions to compare", "Each number is one design.", min_length=1, max_length=7
    )
    most_marked: int = option(
        500,
        "Most marked each time",
        "The most new animals that can be marked on one occasion.",
        group="More options",
        ge=5,
        le=20_000,
    )
    replicates: int = option(
        300, "Simulated surveys", "To check each answer.", group="More options", ge=10, le=10_000
    )
    seed: int = seed_option()


def study_of(settings: SurvivalSettings, occasions: int) -> MarkingStudy:
    """One of the designs to compare."""
    return MarkingStudy(survival=settings.survival, capture=settings.capture, occasions=occasions)
