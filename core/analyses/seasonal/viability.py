"""seasonal.viability: the seasonal model with the chances that threaten a small population."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from core.analyses.seasonal.estimators.animals import Animals, Breeding, WholeAnimals
from core.analyses.seasonal.estimators.model import SURVIVALS, YEAR, Ages, LifeCycle, ages_at
from core.analyses.seasonal.estimators.swings import (
    Swing,
    bad_year_swing,
    swings_table,
    yearly_swing,
)
from core.analyses.seasonal.inputs.births import BIRTHS, set_up
from core.analyses.seasonal.inputs.options import FROM_A_FIT, SimulationSettings
from core.analyses.seasonal.inputs.outlook import Outlook
from core.analyses.shared.chance_options import ChanceSettings
from core.analyses.shared.chance_words import describe_chance, limit_notes
from core.analyses.shared.viability import simulate
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.basics.work import Work
from core.data.files.headings import squashed
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Result
from core.vocabulary.settings import option

STAGES = ("tadpoles", "non-breeders", "breeders")
_PATHS_AT_ONCE = 250
_WHOLE_BIRTHS = (
    "Animals were whole, and survival was binomial. Each breeder was female or male by chance. A "
    "female laid one whole clutch a year, in a week drawn from the season, if she was alive then "
    "and whether or not a male was; its tadpoles were Poisson."
)


class ViabilitySettings(ChanceSettings, SimulationSettings):
    amount: float = option(
        0.1,
        "Amount",
        "How far each may stray: 0.1 is up to 10% either way. a1, a2 and a3 are weekly, so 10% "
        "changes a year's survival many times over.",
        group="Varying rates",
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


def _stage_named(name: str, where: str) -> int:
    keys = [squashed(stage).removesuffix("s") for stage in STAGES]
    if (key := squashed(name).removesuffix("s")) not in keys:
        raise InputError(
            f"{where}: there is no stage {words.quoted(name)}. Use {words.listed(STAGES, 'or')}."
        )
    return keys.index(key)


def _years(
    start: Ages,
    breeding: Breeding,
    settings: ViabilitySettings,
    change: Floats,
    size: int,
    weather: np.random.Generator,
    fate: np.random.Generator,
) -> Iterator[tuple[Floats, Floats]]:
    """Frogs at the end of each year, and the fewest during it. Rates change as seasons begin."""
    ages, usual = start.copies(size), settings.rates
    animals = (
        WholeAnimals(ages, breeding, fate) if settings.whole_animals else Animals(ages, breeding)
    )
    for _ in range(settings.years):
        least = np.full(size, np.inf)
        for _ in range(YEAR):
            if animals.week == start.week or animals.week % YEAR == 0:
                rates = usual | settings.variation.draw(
                    usual, most=dict.fromkeys(usual, 1), paths=size, rng=weather
                )
            if animals.week % YEAR == settings.action_week:
                _act(animals, change)
            animals.step(rates)
            least = np.minimum(least, animals.frogs)
        yield animals.frogs.astype(float), least


def _act(animals: Animals, change: Floats) -> None:
    for stage, number in enumerate(change.astype(int).tolist()):
        if number > 0:
            animals.add(stage, number)
        elif number < 0:
            animals.remove(stage, -number)


def _swings(settings: ViabilitySettings, cycle: LifeCycle) -> list[Swing]:
    factors: dict[str, float] = defaultdict(lambda: 1.0)
    for effect in settings.bad_year:
        factors[effect.rate] *= effect.factor
    rates = settings.rates
    return [
        *(
            yearly_swing(name, settings.amount, rates, cycle)
            for name in dict.fromkeys(settings.vary)
        ),
        *(bad_year_swing(name, factor, rates, cycle) for name, factor in factors.items()),
    ]


def _conditions(settings: ViabilitySettings) -> str:
    chances = ["births and deaths in whole animals"] if settings.whole_animals else []
    if settings.vary:
        varied = words.listed(dict.fromkeys(settings.vary))
        chances.append(f"{varied} varying by ± {words.percent(settings.amount)} between years")
    if settings.bad_year:
        chances.append(f"a {words.percent(settings.bad_year_chance)} chance of a bad year")
    return f"This allows for {words.listed(chances)}." if chances else "Nothing is left to chance."


def compute(data: Data, settings: ViabilitySettings) -> Work[Result]:
    """Simulate each plan."""
    setup, outlook, rates = set_up(data, settings), Outlook.of(settings), settings.rates
    settings.check_rates(rates)
    start = ages_at(setup.cycle, rates, outlook.week)
    frogs = float(start.frogs[0])
    breeding = Breeding(settings.clutch, settings.female_share, setup.shares)
    result = yield from simulate(
        settings,
        settings.plans(_stage_named, len(STAGES)),
        partial(_years, start, breeding, settings),
        start=frogs,
        at_once=_PATHS_AT_ONCE,
        counting="frogs",
        since=f"of {outlook.origin}",
    )
    swings = _swings(settings, setup.cycle)
    meanings = " ".join(swing.sentence for swing in swings if swing.sentence)
    chance = describe_chance(
        settings,
        births=_WHOLE_BIRTHS,
        varying=f"A year's rates held until the next season began. {meanings}".strip(),
        clock=outlook.described(frogs),
    )
    answer = f"{result.summary} {_conditions(settings)} {meanings}".strip()
    methods = f"{setup.methods} {chance}"
    if settings.actions:
        methods += f" Plans acted in week {settings.action_week} of each season."
    return replace(
        result,
        summary=outlook.headline(answer, "a risk of extinction"),
        values={**result.values, **outlook.values},
        tables=(*result.tables, swings_table(swings)) if swings else result.tables,
        figures=tuple(replace(figure, x_label=outlook.axis) for figure in result.figures),
        notes=(*result.notes, *limit_notes(settings, rates, dict.fromkeys(rates, 1)), *setup.notes),
        methods=methods,
        references=(references.ACKLEH_2010,),
    )


ANALYSIS = Analysis(
    "seasonal.viability",
    "Small populations (seasonal)",
    "What do chance, bad years and management do to a small population?",
    (BIRTHS,),
    ViabilitySettings,
    compute,
    slow=True,
    continuation=FROM_A_FIT,
    names=lambda _data, _settings: {"rates": SURVIVALS, "stages": STAGES},
)
