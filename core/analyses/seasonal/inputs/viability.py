"""The options of a small seasonal population, and the population and plans that they describe."""

from core.analyses.seasonal.estimators.animals import Breeding
from core.analyses.seasonal.estimators.model import YEAR, ages_at
from core.analyses.seasonal.estimators.viability import SmallPopulation
from core.analyses.seasonal.inputs.life_cycle import Setup
from core.analyses.seasonal.inputs.options import SimulationSettings
from core.analyses.shared.chance_options import AMOUNT, VARYING, ChanceSettings
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.data.cells.heading_words import squashed
from core.vocabulary.settings import option

STAGES = ("tadpoles", "non-breeders", "breeders")


class ViabilitySettings(ChanceSettings, SimulationSettings):
    amount: float = option(
        0.1,
        AMOUNT,
        "How far each may stray: 0.1 is up to 10% either way. But for eggs, the rates are weekly, "
        "so 10% changes a year's survival many times over.",
        group=VARYING,
        ge=0,
        le=1,
    )
    action_week: int = option(
        13,
        "Plans act in week",
        "The week of the season, from 0. Added animals join their stage's youngest class.",
        group="More options",
        ge=0,
        lt=YEAR,
    )


def small_population(setup: Setup, settings: ViabilitySettings) -> SmallPopulation:
    """The population in the week from which the years count."""
    rates = settings.rates
    settings.check_rates(rates)
    return SmallPopulation(
        start=ages_at(setup.cycle, rates, settings.from_week),
        breeding=Breeding(
            clutch=settings.clutch, female_share=settings.female_share, shares=setup.shares
        ),
        rates=rates,
        variation=settings.variation,
        whole_animals=settings.whole_animals,
        action_week=settings.action_week,
        years=settings.years,
    )


def plans_of(settings: ViabilitySettings) -> dict[str, Floats]:
    """Each plan's yearly change to each of the STAGES."""
    return settings.plans(_stage_named, len(STAGES))


def _stage_named(name: str, where: str) -> int:
    keys = [squashed(stage).removesuffix("s") for stage in STAGES]
    if (key := squashed(name).removesuffix("s")) not in keys:
        raise InputError(
            f"{where}: there is no stage {words.quoted(name)}. Use {words.listed(STAGES, 'or')}."
        )
    return keys.index(key)
