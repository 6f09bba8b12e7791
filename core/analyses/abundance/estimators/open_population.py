"""A whole Jolly-Seber study: its estimates on every occasion, and which of them to doubt."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators import jolly_seber
from core.analyses.abundance.estimators.constant_survival import constant_survival
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.jolly_seber_limits import (
    recruits_limits,
    size_limits,
    survival_limits,
)
from core.analyses.abundance.estimators.luck import perhaps_lucky
from core.analyses.abundance.estimators.survival_rate import Rate
from core.analyses.abundance.estimators.timeline import Timeline, timeline_of, unit_days
from core.basics.arrays import Bools, Floats, Ints
from core.data.tables.counts import Counts


@dataclass(frozen=True, eq=False, kw_only=True)
class ByOccasion:
    """An estimate for each occasion, with 95% limits. NaN is a figure that does not exist."""

    value: Floats
    se: Floats
    lower: Floats
    upper: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Doubts:
    """The occasions on which each doubt holds."""

    out_of_range: Bools
    """Survival is above 1, or recruitment is negative."""
    unbounded: Bools
    """The size has no upper limit."""
    all_caught: Bools
    """The size has an upper limit, but is on its lower bound, the catch."""
    few: Bools
    lucky: Bools
    few_next: Bools
    """The next occasion with a catch, on which survival and recruits rest, had few recaptures."""
    lucky_next: Bools


@dataclass(frozen=True, eq=False, kw_only=True)
class OpenPopulation:
    """The estimates for every occasion, those without a catch included."""

    counts: Counts
    timeline: Timeline
    size: ByOccasion
    survival: ByOccasion
    recruits: ByOccasion
    doubts: Doubts
    days: Floats
    """From each occasion that has a survival to the next that had a catch."""
    days_spanned: float
    """By all those intervals."""
    unit_days: float
    constant_survival: Rate | None
    """Over `unit_days`."""


def open_population(counts: Counts, by_last: Floats) -> OpenPopulation:
    """Estimate from the occasions that had a catch."""
    totals, timeline = jolly_seber.totals_of(counts, by_last), timeline_of(counts)
    had_catch = counts.caught > 0
    size = _by_occasion(
        had_catch,
        value=jolly_seber.size(totals),
        se=jolly_seber.size_se(totals),
        limits=size_limits(totals),
    )
    survival = _by_occasion(
        had_catch,
        value=jolly_seber.survival(totals),
        se=jolly_seber.survival_se(totals),
        limits=survival_limits(totals),
    )
    recruits = _by_occasion(
        had_catch,
        value=jolly_seber.recruits(totals),
        se=jolly_seber.recruits_se(totals),
        limits=recruits_limits(totals),
    )
    starts, ends = _intervals_with_survival(counts)
    days = np.full(had_catch.size, np.nan)
    days[starts] = timeline.days[ends] - timeline.days[starts]
    days_spanned = float(days[starts].sum())
    unit = unit_days(timeline, days_spanned)
    return OpenPopulation(
        counts=counts,
        timeline=timeline,
        size=size,
        survival=survival,
        recruits=recruits,
        doubts=_doubts(counts, size=size, survival=survival, recruits=recruits),
        days=days,
        days_spanned=days_spanned,
        unit_days=unit,
        constant_survival=constant_survival(totals, np.diff(timeline.days[had_catch]) / unit),
    )


def _by_occasion(
    had_catch: Bools, *, value: Floats, se: Floats, limits: tuple[Floats, Floats]
) -> ByOccasion:
    """Estimates for the occasions that had a catch, put in their places among all."""

    def placed(figures: Floats) -> Floats:
        whole = np.full(had_catch.size, np.nan)
        whole[had_catch] = np.where(np.isfinite(value) & np.isfinite(figures), figures, np.nan)
        return whole

    lower, upper = limits
    return ByOccasion(value=placed(value), se=placed(se), lower=placed(lower), upper=placed(upper))


def _intervals_with_survival(counts: Counts) -> tuple[Ints, Ints]:
    """The places of the two ends of each interval between catches, but the last."""
    places = np.flatnonzero(counts.caught > 0)
    return places[:-2], places[1:-1]


def _doubts(
    counts: Counts, *, size: ByOccasion, survival: ByOccasion, recruits: ByOccasion
) -> Doubts:
    has_size = ~np.isnan(size.value)
    unbounded = has_size & np.isnan(size.upper)
    few, lucky = counts.recaptured < FEW_RECAPTURES, perhaps_lucky(counts)
    starts, ends = _intervals_with_survival(counts)
    few_next, lucky_next = np.zeros_like(few), np.zeros_like(lucky)
    few_next[starts], lucky_next[starts] = few[ends], lucky[ends]
    return Doubts(
        out_of_range=(survival.value.round(9) > 1) | (recruits.value.round(6) < 0),
        unbounded=unbounded,
        all_caught=(size.value == counts.caught) & ~unbounded,
        few=few & has_size,
        lucky=lucky & has_size,
        few_next=few_next,
        lucky_next=lucky_next,
    )
