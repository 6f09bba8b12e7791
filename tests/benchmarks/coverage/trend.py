"""The trend in size over the seasons, and the total of ponds that have their own nights."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from tests.benchmarks.coverage.abundance import answer
from tests.benchmarks.coverage.experiment import Claim, Experiment, Outcome, covers
from tests.support.helpers import codes
from tests.support.simulated import sheet_of

CHANGE = {
    "closed": Claim("Trend in size: yearly change"),
    "open": Claim("Trend in size: from Jolly-Seber sizes"),
}
TOTAL = Claim("Closed population: ponds added up")


@dataclass(frozen=True, kw_only=True)
class Seasons:
    """Each pond has its own nights. Half the animals live on, and recruits make up the size."""

    ponds: tuple[int, ...]
    years: tuple[int, ...]
    nights: int
    chance: float
    change: float = 0
    season_sd: float = 0
    sizes: str = "closed"

    def simulated(self, rng):
        rows, born = [], 0
        growth = (1 + self.change) ** np.array(self.years, dtype=float)
        growth *= np.exp(rng.normal(0, self.season_sd, growth.size))
        for pond, usual in enumerate(self.ponds):
            alive = np.arange(0)
            for year, size in zip(self.years, np.round(usual * growth).astype(int), strict=True):
                alive = alive[rng.random(alive.size) < 0.5][:size]
                recruits = born + np.arange(size - alive.size)
                alive, born = np.append(alive, recruits), born + recruits.size
                for night in range(self.nights):
                    day = date(2010 + year, 5, 1) + timedelta(len(self.ponds) * night + pond)
                    caught = alive[rng.random(size) < self.chance * rng.uniform(0.7, 1.3)]
                    rows += [(day, f"P{pond}", f"F{animal}") for animal in caught]
        days, ponds, tags = zip(*rows, strict=True)
        return sheet_of("log", date=days, pond=ponds, tag=tags)

    def trend(self, rng):
        result = answer("abundance.change", self.simulated(rng), sizes=self.sizes)
        lower, upper = (result.values[f"yearly_change_{end}"] for end in ("lower", "upper"))
        if lower is None:
            return {}
        warned = any(note.level != "info" and not note.lesser for note in result.notes)
        return {CHANGE[self.sizes]: Outcome(covers(lower, upper, self.change), warned)}

    def total(self, rng):
        result = answer("abundance.closed", self.simulated(rng), add_up_ponds=True)
        if not result or "ponds-left-out" in codes(result):
            return {}
        [row] = result.table("estimates").records()
        return {TOTAL: Outcome(covers(row["lower"], row["upper"], sum(self.ponds)))}


EXPERIMENTS = (
    Experiment(
        "tidy",
        "trend: 150 animals, 8 years of 4 nights, 30% caught a night, −8% a year, seasons ± 20%",
        Seasons(
            ponds=(150,), years=tuple(range(8)), nights=4, chance=0.3, change=-0.08, season_sd=0.2
        ).trend,
        400,
    ),
    Experiment(
        "tidy",
        "trend: ponds of 90 and 50, 6 years of 4 nights, 35% caught, a steady +5% a year",
        Seasons(ponds=(90, 50), years=tuple(range(6)), nights=4, chance=0.35, change=0.05).trend,
        300,
    ),
    Experiment(
        "thin",
        "trend: 80 animals, 3 years of 4 nights, 25% caught a night, no change, seasons ± 25%",
        Seasons(ponds=(80,), years=(0, 1, 2), nights=4, chance=0.25, season_sd=0.25).trend,
        600,
    ),
    Experiment(
        "thin",
        "trend: 70 animals, 5 of 8 years, 3 nights, 18% caught a night, −10% a year, seasons ± 30%",
        Seasons(
            ponds=(70,), years=(0, 1, 3, 6, 7), nights=3, chance=0.18, change=-0.1, season_sd=0.3
        ).trend,
        600,
    ),
    Experiment(
        "tidy",
        "trend: 200 animals, 9 years of one night, 50% caught, +5% a year, seasons ± 15%",
        Seasons(
            ponds=(200,),
            years=tuple(range(9)),
            nights=1,
            chance=0.5,
            change=0.05,
            season_sd=0.15,
            sizes="open",
        ).trend,
        400,
    ),
    Experiment(
        "thin",
        "trend: 90 animals, 6 years of one night, 35% caught, −5% a year, seasons ± 25%",
        Seasons(
            ponds=(90,),
            years=tuple(range(6)),
            nights=1,
            chance=0.35,
            change=-0.05,
            season_sd=0.25,
            sizes="open",
        ).trend,
        400,
    ),
    Experiment(
        "tidy",
        "total: ponds of 90 and 60, 5 nights each, 30% caught a night",
        Seasons(ponds=(90, 60), years=(0,), nights=5, chance=0.3).total,
        400,
    ),
    Experiment(
        "thin",
        "total: five ponds of 25 to 60, 4 nights each, 20% caught a night",
        Seasons(ponds=(60, 50, 40, 30, 25), years=(0,), nights=4, chance=0.2).total,
        300,
    ),
)
