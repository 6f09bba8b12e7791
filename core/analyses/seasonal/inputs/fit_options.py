"""The options of a seasonal fit."""

from datetime import date
from typing import Any, Literal

from pydantic import field_validator

from core.analyses.seasonal.inputs.options import Fixed, SeasonSettings
from core.data.study.living_marks import CountSettings
from core.data.tables.layouts import CAPTURE_LAYOUTS
from core.vocabulary.settings import option, seed_option


class FitSettings(CountSettings, SeasonSettings):
    sizes: Literal["cohort", "open_cohort"] = option(
        "cohort",
        "Each week's size",
        "Estimates that take every marked frog to be alive, as those of Pham et al. (2007) do, run "
        "high late in the season.",
        choices={
            "cohort": "Taking all marks to stay alive",
            "open_cohort": "Allowing for marks that die",
        },
        layouts=CAPTURE_LAYOUTS,
    )
    weighted: bool = option(
        False,
        "Weigh estimates by precision",
        "Imprecise estimates then count for little, with no need to leave them out by eye.",
    )
    fit_start: bool = option(
        False,
        "Fit the starting breeders",
        "Estimate them too, in place of the number given.",
        group="Starting population",
    )
    exclude: tuple[date | int, ...] = option(
        (),
        "Estimates to leave out",
        "Dates of estimates to leave out, or weeks where there are no dates. A click on a point "
        "in the plot adds or removes it.",
        blank="none: click a point",
    )
    fixed: Fixed = option(
        Fixed(),
        "Known rates",
        "Hold a rate at a value from other studies, and fit the rest.",
        group="Rates known from other studies",
    )
    starts: int = option(
        60,
        "Searches",
        "A search can end on a fit that is not the best, so many are made, from different rates.",
        group="More options",
        ge=1,
        le=2000,
    )
    seed: int = seed_option()

    @field_validator("exclude", mode="before")
    @classmethod
    def _dates_or_weeks(cls, names: Any) -> Any:
        def read(name: Any) -> Any:
            try:
                text = str(name).strip()
                return int(text) if text.isdecimal() else date.fromisoformat(text[:10])
            except ValueError:
                raise ValueError("each should be a date such as 2004-08-26, or a week") from None

        return [read(name) for name in names] if isinstance(names, list | tuple) else names

    @property
    def marks_die(self) -> bool:
        """Whether estimates from captures allow for marks that die."""
        return self.sizes == "open_cohort"

    @property
    def marks_live_on(self) -> bool:
        return not self.marks_die
