"""seasonal.viability: the seasonal model with the chances that threaten a small population."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from core import references, words
from core.analysis import Analysis, Data, Work
from core.data.headings import squashed
from core.errors import InputError
from core.figures import Floats
from core.inference.viability import MOST_ANIMALS, ChanceSettings, simulate
from core.results import Result
from core.seasonal.births import BIRTHS, set_up
from core.seasonal.model import SURVIVALS, YEAR, LifeCycle
from core.seasonal.options import FROM_A_FIT, SimulationSettings
from core.settings import option

STAGES = ("tadpoles", "non-breeders", "breeders")


class ViabilitySettings(ChanceSettings, SimulationSettings):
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


def _shared_out(weights: Any, total: Any, rng: np.random.Generator | None) -> Any:
    """A total spread over classes [class, path] in proportion; with `rng`, in whole animals."""
    ends = np.cumsum(weights, axis=0) * total / np.maximum(weights.sum(axis=0), 1e-300)
    if rng is not None:
        ends = np.floor(ends + rng.uniform(1e-6, 1 - 1e-6, ends.shape[1])).astype(np.int64)
    return np.diff(ends, axis=0, prepend=0)


def _years(
    cycle: LifeCycle,
    settings: ViabilitySettings,
    change: Floats,
    size: int,
    weather: np.random.Generator,
    fate: np.random.Generator,
) -> Iterator[tuple[Floats, Floats]]:
    """Equations 1 and 2 class by class, since whole animals cannot share one running survival."""
    whole = fate if settings.whole_animals else None
    lengths = cycle.tadpole_weeks, cycle.non_breeder_weeks, 1
    stages = [
        _shared_out(np.ones((n, size)), total, whole)
        for n, total in zip(lengths, cycle.start, strict=True)
    ]

    def surviving(animals: Any, chance: Floats) -> Any:
        return animals * chance if whole is None else whole.binomial(animals, chance)

    for _ in range(settings.years):
        q = settings.rates | settings.a_years_rates(
            settings.rates, dict.fromkeys(settings.rates, 1), size, weather
        )
        least = np.full(size, np.inf)
        for week, eggs in enumerate(cycle.eggs):
            for place in np.flatnonzero(change) if week == settings.action_week else ():
                if change[place] > 0:
                    stages[place][0] += int(change[place])
                else:
                    taken = _shared_out(
                        stages[place], np.minimum(-change[place], stages[place].sum(axis=0)), whole
                    )
                    stages[place] = np.maximum(stages[place] - taken, 0)
            tadpoles, young, breeders = stages
            frogs = young.sum(axis=0) + breeders[0]
            hatched = np.minimum(breeders * q["a0"] * eggs, MOST_ANIMALS)
            tadpoles = surviving(tadpoles, q["a1"] / (1 + q["k1"] * tadpoles.sum(axis=0)))
            young = surviving(young, q["a2"] / (1 + q["k2"] * frogs))
            stages = [
                np.vstack([hatched if whole is None else whole.poisson(hatched), tadpoles[:-1]]),
                np.vstack([tadpoles[-1:], young[:-1]]),
                young[-1:] + surviving(breeders, q["a3"] / (1 + q["k3"] * frogs)),
            ]
            frogs = stages[1].sum(axis=0) + stages[2][0]
            least = np.minimum(least, frogs)
        yield frogs.astype(float), least


def compute(data: Data, settings: ViabilitySettings) -> Work[Result]:
    """Simulate each plan."""
    setup = set_up(data, settings)
    settings.check_rates(settings.rates)
    plans = settings.plans(_stage_named, len(STAGES))
    result = yield from simulate(
        settings, plans, partial(_years, setup.cycle, settings), sum(setup.cycle.start[1:]), 250
    )
    methods = (
        f"{setup.methods} {settings.chance_described}"
        + f" Plans acted in week {settings.action_week}." * bool(settings.actions)
    )
    return replace(
        result, notes=tuple(setup.notes), methods=methods, references=(references.ACKLEH_2010,)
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
