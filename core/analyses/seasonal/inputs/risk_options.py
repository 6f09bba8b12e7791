"""The options of the risk of extinction, with known rates or over the refits of a fit."""

from typing import Annotated, Any, Literal

from pydantic import Field

from core.analyses.seasonal.estimators.extinction import Futures, Variation
from core.analyses.seasonal.estimators.model import SURVIVALS
from core.analyses.seasonal.inputs.fit_options import FitSettings
from core.analyses.seasonal.inputs.options import SimulationSettings, rate_label
from core.vocabulary.settings import Settings, option, seed_option

_Rate = Literal["a0", "a1", "a2", "a3", "k1", "k2", "k3"]
_Amount = Annotated[float, Field(ge=0, le=1)]
_AMOUNT_HELP = (
    "How far a rate may stray each year, as a share of its value: 0.2 is up to 20% either way. But "
    "for eggs, the rates are weekly, so 20% changes a year's survival many times over."
)


def _rates_to_vary(default: tuple[str, ...]) -> Any:
    return option(
        default,
        "Rates that differ between years",
        "Each is varied by itself, with the others held.",
        choices={name: rate_label(name) for name in SURVIVALS},
        min_length=1,
    )


class RiskSettings(Settings):
    """Which rates vary, and when a path is extinct."""

    vary: tuple[_Rate, ...] = _rates_to_vary(SURVIVALS)
    amounts: tuple[_Amount, ...] = option(
        (0.1, 0.15, 0.2, 0.25, 0.3),
        "By how much (0.1 is ± 10%)",
        _AMOUNT_HELP,
        min_length=1,
        max_length=50,
    )
    paths: int = option(
        500,
        "Simulated futures",
        "For each rate and amount.",
        group="More options",
        ge=1,
        le=10_000_000,
    )
    years: int = option(10, "Years ahead", "How far ahead to look.", ge=1, le=500)
    threshold: float = option(
        2, "Extinct below (frogs)", "A population with fewer is lost.", gt=0, le=1e12
    )
    seed: int = seed_option()

    @property
    def variations(self) -> list[Variation]:
        return [
            Variation(parameter=name, amount=amount)
            for name in dict.fromkeys(self.vary)
            for amount in dict.fromkeys(self.amounts)
        ]

    def futures(self, from_week: int) -> Futures:
        """What to simulate, looking ahead from one of the model's weeks."""
        return Futures(
            from_week=from_week,
            years=self.years,
            paths=self.paths,
            threshold=self.threshold,
            seed=self.seed,
        )


class ExtinctionSettings(RiskSettings, SimulationSettings):
    """Known rates, each varied in turn."""


class UncertaintySettings(RiskSettings, FitSettings):
    vary: tuple[_Rate, ...] = _rates_to_vary(("a3",))
    amounts: tuple[_Amount, ...] = option(
        (0.2,), "By how much (0.1 is ± 10%)", _AMOUNT_HELP, min_length=1, max_length=10
    )
    paths: int = option(
        200, "Simulated futures", "For each refit.", group="More options", ge=1, le=100_000
    )
    years: int = option(
        10, "Years ahead", "How far ahead to look, from the last estimate.", ge=1, le=100
    )
    refits: int = option(
        200,
        "Refits",
        "Fits to resampled data, which give the range.",
        group="More options",
        ge=10,
        le=1000,
    )
