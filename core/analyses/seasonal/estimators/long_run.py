"""Where the deterministic model ends up."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.analyses.seasonal.estimators.model import YEAR, LifeCycle, Populations, starting_ages
from core.basics.arrays import Floats
from core.basics.work import Progress, Work

MOST_YEARS = 300
_LONGEST_CYCLE = 12


@dataclass(frozen=True, kw_only=True)
class Fate:
    """`cycle_years` and the frog totals describe a population that neither dies nor explodes."""

    verdict: Literal["dies-out", "yearly-cycle", "fluctuates", "keeps-growing"]
    cycle_years: int | None = None
    least: float | None = None
    most: float | None = None


def uncrowded_growth(cycle: LifeCycle, rates: dict[str, float]) -> float:
    """The factor by which a sparse population grows each year, in the long run.

    It is the dominant eigenvalue of the product of the year's 52 matrices A(t), with every k = 0.
    Source of A(t): Ackleh et al. (2010), equation 3. It only shifts rows, so it is never formed.
    tests/core/analyses/seasonal/estimators/test_long_run.py checks it by the plain equations.
    """
    onward = np.repeat([rates["a1"], rates["a2"]], [cycle.tadpole_weeks, cycle.non_breeder_weeks])
    year = np.eye(onward.size + 1)
    for eggs in cycle.eggs:
        breeders = year[-1]
        year = np.vstack([rates["a0"] * eggs * breeders, onward[:, None] * year[:-1]])
        year[-1] += rates["a3"] * breeders
    return float(np.abs(np.linalg.eigvals(year)).max())


def fate_of(cycle: LifeCycle, rates: dict[str, float]) -> Work[Fate]:
    """Decide by the equations where they settle it, and otherwise by running them."""
    growth = uncrowded_growth(cycle, rates)
    if growth < 1 - 1e-12:  # crowding only lowers survival
        return Fate(verdict="dies-out")
    if growth > 1 + 1e-12 and not rates["k1"] and not rates["k2"]:
        # Only breeders feel crowding, if anyone: do the young alone replace them?
        by_young = uncrowded_growth(cycle, {**rates, "a3": 0.0}) if rates["k3"] else growth
        if by_young > 1:
            return Fate(verdict="keeps-growing")
    if rates["a3"] == 1 and not rates["k3"] and _breeds(cycle, rates):
        return Fate(verdict="keeps-growing")  # breeders never die
    return (yield from _fate_by_running(cycle, rates))


def _fate_by_running(cycle: LifeCycle, rates: dict[str, float]) -> Work[Fate]:
    populations = Populations(cycle, starting_ages(cycle, rates))
    years = []
    for year in range(MOST_YEARS):
        years.append(np.array([populations.step(rates).frogs[0] for _ in range(YEAR)]))
        if year > cycle.non_breeder_weeks // YEAR + 4 and _period(years, tolerance=1e-7, longest=1):
            break
        yield Progress(year / MOST_YEARS)
    period = _period(years, tolerance=0.01, longest=_LONGEST_CYCLE)
    years_judged = period or 2 * _LONGEST_CYCLE
    frogs = np.concatenate(years[-years_judged:])
    if frogs.max() < 1e-6:
        return Fate(verdict="dies-out")
    return Fate(
        verdict="yearly-cycle" if period == 1 else "fluctuates",
        cycle_years=period,
        least=float(frogs.min()),
        most=float(frogs.max()),
    )


def _breeds(cycle: LifeCycle, rates: dict[str, float]) -> bool:
    return bool(cycle.eggs.any() and rates["a0"] and rates["a1"] and rates["a2"])


def _period(years: list[Floats], *, tolerance: float, longest: int) -> int | None:
    """The fewest years after which the latest weekly frog totals repeat."""
    for period in range(1, min(longest, len(years) // 2 - 1) + 1):
        recent, earlier = np.array(years[-period - 1 :]), np.array(years[-2 * period - 1 : -period])
        if np.abs(recent - earlier).max() <= tolerance * recent.max():
            return period
    return None
