"""The data and the options that the analyses of survival take."""

from typing import Annotated

from pydantic import Field

from core.analyses.shared.periods import Period, periods_option
from core.data.study.captures import capture_facets
from core.data.study.narrowing import NarrowSettings
from core.data.tables.layouts import COVARIATES, HISTORIES, LOG, NIGHTS
from core.inference.candidates import MOST_MODELS
from core.vocabulary.analysis import Input
from core.vocabulary.settings import Settings, option

HISTORY_INPUTS = (
    Input("Captures", {"histories": (HISTORIES.name, LOG.name)}, facets=capture_facets),
    Input("Night records", {"nights": (NIGHTS.name,)}, absent="None", companion=True),
    Input("Covariates by occasion", {"covariates": (COVARIATES.name,)}, absent="None"),
)


class StudySettings(NarrowSettings):
    intervals: tuple[Annotated[float, Field(gt=0, le=1e6)], ...] = option(
        (),
        "Time between occasions",
        "The time from each occasion to the next. Survival is for an interval of 1.",
        group="More options",
        blank="from the dates, or all 1",
    )
    interval_years: float | None = option(
        None,
        "An interval of 1 is (years)",
        "For histories, which have no dates: 1 for years, 0.0833 for months. It gives survival "
        "over a year, or over a matrix's time step.",
        group="More options",
        blank="from the dates",
        of_data=True,
        gt=0,
        le=1e6,
    )


class GofSettings(StudySettings):
    effects: tuple[str, ...] = option(
        (),
        "Columns that the models use",
        "Fit is tested within each of their groups, and an animal that lacks one is left out. A "
        "log's ponds, and the groups of a table of histories, are always tested apart.",
        group="More options",
        among="columns",
    )


class SurvivalModel(Settings):
    name: str | None = option(None, "Name", "Your name for the model.", hidden=True)
    phi: str = option("1", "Survival φ", "Such as pond * time, or size + I(size^2). 1 is constant.")
    p: str = option("1", "Capture p", "Such as time, or effort. 1 is constant.")


class CjsSettings(StudySettings):
    models: tuple[SurvivalModel, ...] = option(
        (),
        "Models",
        "With none listed, the usual set is fitted.",
        among="effects",
        max_length=MOST_MODELS,
    )
    periods: tuple[Period, ...] = periods_option(
        'Effects such as { name = "flood", occasions = [2, 3] }: by number for histories, and by a '
        "date in each for a log. Survival is from each occasion to the next, and capture on it."
    )
    c_hat_from_tests: bool = option(
        False,
        "Take ĉ from the tests of fit",
        "Take ĉ from the tests of fit, if theirs is the larger. Each part of split data gets its "
        "own.",
        group="More options",
    )
    c_hat: float = option(
        1,
        "Extra variation ĉ",
        "Above 1, models are ranked by QAICc, and standard errors grow by its square root.",
        group="More options",
        ge=1,
        le=1000,
    )
