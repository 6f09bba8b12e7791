"""Population size: closed populations, each occasion by itself, marks that die, and Jolly-Seber."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

import numpy as np

from core.basics.errors import InputError
from tests.benchmarks.coverage.experiment import Claim, Experiment, Outcome, covers
from tests.support.helpers import codes, run
from tests.support.simulated import history_sheet, sheet_of

CLOSED = {
    "schnabel": Claim("Closed population: Schnabel"),
    "schnabel_chapman": Claim("Closed population: Schnabel-Chapman"),
    "schumacher_eschmeyer": Claim("Closed population: Schumacher-Eschmeyer"),
    "M0": Claim("Closed population: M0"),
    "Mt": Claim("Closed population: Mt"),
    "Mb": Claim("Closed population: Mb"),
    "Mh": Claim("Closed population: Mh, where animals are alike"),
}
UNLIKE = Claim("Closed population: Mh, where animals differ")
MARKS_LOST = Claim("Test for marks being lost", alpha=0.05)
ARRIVALS = Claim("Test for animals arriving", alpha=0.01)
BY_OCCASION = {
    "normal": Claim("Each occasion: normal interval"),
    "exact": Claim("Each occasion: exact interval"),
}
CORRECTED = Claim("Marks that die: size")
MARK_SURVIVAL = Claim("Marks that die: survival")
SIZE = Claim("Jolly-Seber: size")
SURVIVAL = Claim("Jolly-Seber: survival to the next occasion")
RECRUITS = Claim("Jolly-Seber: recruits")
CONSTANT = Claim("Jolly-Seber: constant survival")


def log_sheet(caught, days, removed):
    """A log of tags, from [animal, occasion]. The `removed` were not put back when last caught."""
    occasion, animals = np.nonzero(caught.T)
    dates = np.array([date(2015, 5, 4) + timedelta(int(day)) for day in days])
    is_last = caught.cumsum(axis=1)[animals, occasion] == caught.sum(axis=1)[animals]
    return sheet_of(
        "log",
        date=dates[occasion],
        tag=[f"F{number}" for number in animals],
        fate=np.where(is_last & np.isin(animals, removed), "removed", "released"),
    )


def answer(name, sheet, **options):
    """The result, or None where the data are refused as too few."""
    try:
        return run(name, {"captures": sheet}, **options)
    except InputError:
        return None


def outcome(rows, truths, stem=""):
    """Whether each row's interval, where it has one, holds its truth."""
    pairs = zip(rows, truths, strict=False)
    given = [(row, truth) for row, truth in pairs if row[f"{stem}lower"] is not None]
    return Outcome(
        [covers(row[f"{stem}lower"], row[f"{stem}upper"], truth) for row, truth in given],
        [bool(row["warning"]) for row, _ in given],
    )


@dataclass(frozen=True)
class Closed:
    """`chances` are those of capture on each night. Each model is tried on data that suit it."""

    size: int
    chances: tuple[float, ...]
    lost: float = 0
    """For `with_losses`: the share of the captures after which the animal is not released."""

    def __call__(self, rng):
        shape, usual = (self.size, len(self.chances)), np.mean(self.chances)
        by_night = rng.random(shape) < self.chances
        shy = rng.random(shape) < usual
        shy &= (shy.cumsum(axis=1) == 1) | (rng.random(shape) < 0.6)
        own_chances = rng.beta(10 * usual, 10 * (1 - usual), (self.size, 1))
        trials = (
            (by_night, ("schnabel", "schnabel_chapman", "schumacher_eschmeyer", "Mt")),
            (rng.random(shape) < usual, ("M0", "Mh")),
            (shy, ("Mb",)),
        )
        outcomes = {}
        for caught, methods in trials:
            if result := self.analysed(caught):
                outcomes |= {CLOSED[method]: self.judged(result, method) for method in methods}
                if caught is by_night:
                    outcomes[MARKS_LOST] = Outcome("not-closed" in codes(result))
                    outcomes[ARRIVALS] = Outcome("arrivals" in codes(result))
        if result := self.analysed(rng.random(shape) < own_chances):
            outcomes[UNLIKE] = self.judged(result, "Mh")
        return outcomes

    def with_losses(self, rng):
        caught = rng.random((self.size, len(self.chances))) < self.chances
        lost = caught & (rng.random(caught.shape) < self.lost)
        caught[:, 1:] &= ~np.logical_or.accumulate(lost, axis=1)[:, :-1]
        lines = (
            f"{''.join(map(str, history.astype(int)))},{-1 if gone else 1}"
            for history, gone in zip(caught, lost.any(axis=1), strict=True)
            if history.any()
        )
        result = answer("abundance.closed", "\n".join(["ch,freq", *lines]))
        methods = ("schnabel", "schnabel_chapman", "schumacher_eschmeyer", "Mb")
        return {
            **{CLOSED[method]: self.judged(result, method) for method in methods},
            MARKS_LOST: Outcome("not-closed" in codes(result)),
            ARRIVALS: Outcome("arrivals" in codes(result)),
        }

    def analysed(self, caught):
        return answer("abundance.closed", history_sheet(caught[caught.any(axis=1)]))

    def judged(self, result, method):
        rows = [row for row in result.table("estimates").records() if row["method"] == method]
        return outcome(rows, [self.size])


@dataclass(frozen=True)
class Open:
    """Recruits replace the dead, on average. `survival` is for `unit` days."""

    size: int
    chance: float
    days: tuple[int, ...]
    survival: float = 1
    unit: float = 7
    lost: float = 0
    """The share of the captures after which the animal is not released, and is not replaced."""

    def simulated(self, rng):
        """The log; and for each occasion with a catch, the animals present and the day."""
        alive, born, present, catches = np.arange(self.size), self.size, [], []
        removed = alive[:0]
        for gap in np.diff(self.days, prepend=0):
            lived = self.survival ** (gap / self.unit)
            recruits = born + np.arange(rng.poisson(self.size * (1 - lived)))
            alive = np.append(alive[rng.random(alive.size) < lived], recruits)
            born += recruits.size
            present.append(alive)
            catches.append(alive[rng.random(alive.size) < self.chance * rng.uniform(0.7, 1.3)])
            if self.lost:
                removed = np.append(removed, catches[-1][rng.random(catches[-1].size) < self.lost])
                alive = np.setdiff1d(alive, removed)
        caught = np.array([np.isin(np.arange(born), catch) for catch in catches]).T
        with_catch = np.flatnonzero(caught.any(axis=0))
        present = [present[occasion] for occasion in with_catch]
        return log_sheet(caught, self.days, removed), present, np.take(self.days, with_catch)

    def each_occasion(self, rng):
        sheet, present, _ = self.simulated(rng)
        outcomes = {}
        for interval, claim in BY_OCCASION.items():
            result = answer("abundance.cohort", sheet, interval=interval)
            outcomes[claim] = outcome(result.table("estimates").records(), map(len, present))
        return outcomes | {MARKS_LOST: Outcome("marks-lost" in codes(result))}

    def marks_that_die(self, rng):
        sheet, present, _ = self.simulated(rng)
        if not (result := answer("abundance.open_cohort", sheet, replicates=1000)):
            return {}
        return {
            CORRECTED: outcome(result.table("estimates").records(), map(len, present)),
            MARK_SURVIVAL: self.yearly(result),
        }

    def jolly_seber(self, rng):
        sheet, present, days = self.simulated(rng)
        if not (result := answer("abundance.jolly_seber", sheet)):
            return {}
        rows = result.table("estimates").records()
        arrivals = [np.setdiff1d(later, now).size for now, later in pairwise(present)]
        return {
            SIZE: outcome(rows, map(len, present)),
            SURVIVAL: outcome(rows, self.survival ** (np.diff(days) / self.unit), "survival_"),
            RECRUITS: outcome(rows, arrivals, "recruits_"),
            CONSTANT: self.yearly(result),
        }

    def yearly(self, result):
        lower, upper = (result.values[f"yearly_survival_{end}"] for end in ("lower", "upper"))
        if lower is None:
            return Outcome([])
        truth = self.survival ** (365.25 / self.unit)
        return Outcome(covers(lower, upper, truth), "few-recaptures" in codes(result))

    def both(self, rng):
        return self.marks_that_die(rng) | self.jolly_seber(rng)


WEEKS = tuple(range(0, 70, 7))
SCATTERED = (0, 2, 9, 30, 31, 52, 80)
MISSED_YEARS = (0, 366, 731, 1461, 1827, 2192, 2922, 3288)
BURSTS = (0, 1, 2, 365, 366, 367, 1096, 1097, 1461, 1462)

EXPERIMENTS = (
    Experiment(
        "tidy",
        "closed: 300 animals, 5 nights, 15 to 35% caught a night",
        Closed(300, (0.25, 0.15, 0.35, 0.3, 0.2)),
        600,
    ),
    Experiment(
        "thin",
        "closed: 70 animals, 4 nights, 6 to 25% caught a night",
        Closed(70, (0.15, 0.06, 0.25, 0.12)),
        600,
    ),
    Experiment(
        "tidy",
        "closed, nearly all caught: 80 animals, 5 nights, 50 to 70% caught a night",
        Closed(80, (0.6, 0.5, 0.7, 0.65, 0.55)),
        600,
    ),
    Experiment(
        "tidy",
        "closed, 20% not released: 200 animals, 5 nights, 30 to 50% caught a night",
        Closed(200, (0.4, 0.3, 0.5, 0.35, 0.45), lost=0.2).with_losses,
        400,
    ),
    Experiment(
        "tidy",
        "closed, 50% not released: 200 animals, 6 nights, 35 to 55% caught a night",
        Closed(200, (0.45, 0.35, 0.55, 0.4, 0.5, 0.45), lost=0.5).with_losses,
        400,
    ),
    Experiment(
        "thin",
        "closed, 20% not released: 70 animals, 4 nights, 10 to 25% caught a night",
        Closed(70, (0.2, 0.1, 0.25, 0.15), lost=0.2).with_losses,
        400,
    ),
    Experiment(
        "tidy",
        "no deaths: 300 animals, 10 weeks, about 12% caught a week",
        Open(300, 0.12, WEEKS).each_occasion,
        400,
    ),
    Experiment(
        "thin",
        "no deaths: 120 animals, 7 scattered nights, about 8% caught a night",
        Open(120, 0.08, SCATTERED).each_occasion,
        600,
    ),
    Experiment(
        "tidy",
        "open: 300 animals, 10 weeks, survival 0.85 a week, about 30% caught a week",
        Open(300, 0.3, WEEKS, survival=0.85).both,
        400,
    ),
    Experiment(
        "tidy",
        "open, 25% not released: 300 animals, 10 weeks, survival 0.85 a week, about 30% caught",
        Open(300, 0.3, WEEKS, survival=0.85, lost=0.25).both,
        300,
    ),
    Experiment(
        "thin",
        "open, 20% not released: 90 animals, 8 of 10 years, survival 0.65 a year, about 25% caught",
        Open(90, 0.25, MISSED_YEARS, survival=0.65, unit=365.25, lost=0.2).both,
        300,
    ),
    Experiment(
        "tidy",
        "open, most caught: 100 animals, 5 of 6 years, survival 0.5 a year, about 70% a year",
        Open(100, 0.7, (0, 365, 1095, 1461, 1826), survival=0.5, unit=365.25).both,
        300,
    ),
    Experiment(
        "thin",
        "open: 90 animals, 8 of 10 years, survival 0.65 a year, about 20% caught a year",
        Open(90, 0.2, MISSED_YEARS, survival=0.65, unit=365.25).both,
        600,
    ),
    Experiment(
        "thin",
        "open: 100 animals, 2 or 3 nights in 4 of 5 years, survival 0.4 a year, about 20% a night",
        Open(100, 0.2, BURSTS, survival=0.4, unit=365.25).both,
        600,
    ),
)
