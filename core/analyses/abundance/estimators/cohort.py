"""The hypergeometric estimate of every occasion in turn, with its interval and its likelihood."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators.hypergeometric import Sample, most_likely_sizes, samples
from core.analyses.abundance.estimators.luck import perhaps_lucky
from core.basics.arrays import Bools, Floats
from core.basics.work import Progress, Work
from core.data.tables.counts import Counts


@dataclass(frozen=True, eq=False, kw_only=True)
class OccasionSize:
    """One occasion's answer. Without recaptures it has no `size` and no `upper` limit."""

    sample: Sample
    size: int | None
    lower: int
    upper: int | None
    curve_sizes: Floats
    curve_likelihood: Floats
    """The relative likelihood of each of `curve_sizes`, which reach past both limits."""


@dataclass(frozen=True, eq=False, kw_only=True)
class WeeklySizes:
    """An entry for each occasion."""

    counts: Counts
    estimates: list[OccasionSize | None]
    """None where the occasion says nothing about size."""
    sizes: Floats
    """NaN where there is no estimate."""
    lucky: Bools


def weekly_sizes(counts: Counts, *, exact: bool) -> Work[WeeklySizes]:
    """Estimate each occasion by itself, with the exact interval or the normal one."""
    estimates = []
    for sample in samples(counts):
        estimates.append(_occasion_size(sample, exact=exact) if sample else None)
        yield Progress(len(estimates) / counts.occasion.size)
    return WeeklySizes(
        counts=counts,
        estimates=estimates,
        sizes=most_likely_sizes(counts),
        lucky=perhaps_lucky(counts),
    )


def _occasion_size(sample: Sample, *, exact: bool) -> OccasionSize:
    lower, upper = sample.exact_interval() if exact else sample.normal_interval()
    spread = (upper or 50 * lower) / lower
    least, most = max(sample.seen, lower / spread**0.5), lower * spread**1.4 + 5
    curve_sizes = np.unique(np.round([*np.geomspace(least, most, 60), sample.estimate or lower]))
    return OccasionSize(
        sample=sample,
        size=sample.estimate,
        lower=lower,
        upper=upper,
        curve_sizes=curve_sizes,
        curve_likelihood=sample.relative_likelihood(curve_sizes),
    )
