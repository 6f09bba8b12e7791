"""The Jolly-Seber estimators, in the notation of Seber (1982, chapter 5).

On an occasion n animals are caught, m of them marked, and R are released. Of those, r are caught
again; and z others are caught before and after it, but not on it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.known_alive import missed
from core.basics.arrays import Bools, Floats
from core.data.tables.cohorts import Counts
from core.inference.intervals import Z95

_ROUNDING = 1e-6


@dataclass(frozen=True, eq=False, kw_only=True)
class Estimates:
    """An entry for each occasion, with 95% limits. NaN is a figure that does not exist."""

    value: Floats
    se: Floats
    lower: Floats
    upper: Floats

    def spread_over(self, held: Bools) -> "Estimates":
        """The same, among occasions of which only these were `held`."""

        def spread(values: Floats) -> Floats:
            whole = np.full(held.size, np.nan)
            whole[held] = np.where(np.isfinite(values), values, np.nan)
            return whole

        exists = np.isfinite(self.value)
        return Estimates(
            value=spread(self.value),
            se=spread(np.where(exists, self.se, np.nan)),
            lower=spread(np.where(exists, self.lower, np.nan)),
            upper=spread(np.where(exists, self.upper, np.nan)),
        )


def _next(values: Floats) -> Floats:
    return np.append(values[1:], np.nan)


@dataclass(frozen=True, eq=False, kw_only=True)
class JollySeber:
    """The totals of the occasions that had a catch. Survival runs across the others."""

    n: Floats
    m: Floats
    released: Floats
    r: Floats
    z: Floats

    @classmethod
    def of(cls, counts: Counts, by_last: Floats) -> "JollySeber":
        held = counts.caught > 0
        return cls(
            n=counts.caught[held].astype(float),
            m=counts.recaptured[held].astype(float),
            released=counts.released[held].astype(float),
            r=np.minimum(by_last.sum(axis=0), counts.released)[held],
            z=missed(by_last)[held],
        )

    @cached_property
    def marked(self) -> Floats:
        """M = m + (R + 1) z / (r + 1): the marked animals alive. The last occasion has none."""
        marked = self.m + (self.released + 1) * self.z / (self.r + 1)
        return np.append(marked[:-1], np.nan)

    @cached_property
    def at_large(self) -> Floats:
        """M − m + R: the marked animals alive just after the occasion."""
        return self.marked - self.m + self.released

    @property
    def _thinness(self) -> Floats:
        """1/r − 1/R, the relative variance of the share of a release that is caught again."""
        return 1 / self.r - 1 / self.released

    @property
    def _safe_thinness(self) -> Floats:
        """Manly's form of it, which exists where r is 0."""
        return 1 / (self.r + 1) - 1 / (self.released + 1)

    @property
    def _marked_error(self) -> Floats:
        """The relative variance of M."""
        return (self.marked - self.m) * self.at_large / self.marked**2 * self._thinness

    @property
    def _marked_variance(self) -> Floats:
        """The variance of M, in Manly's form."""
        return (self.marked - self.m + 1) * (self.at_large + 1) * self._safe_thinness

    @cached_property
    @np.errstate(all="ignore")
    def size(self) -> Estimates:
        """N = (n + 1) M / (m + 1), and at least the n + z known to be alive.

        Manly's (1984) limits are 1.6 SDs below and 2.4 above T = log(N (1 − p/2 + √(1 − p)) / 2),
        with p = n/N. They need recaptures, and some sign of how many marked animals were missed.
        """
        n, m, marked = self.n, self.m, self.marked
        size = np.maximum((n + 1) * marked / (m + 1), n + self.z)
        size[0] = np.nan
        relative = self.at_large / marked * self._thinness + (size - marked) / (size * m)
        centre = (size - n / 2 + np.sqrt(size * (size - n))) / 2
        sd = np.sqrt(
            (self.at_large + 1) / (marked + 1) * self._safe_thinness + 1 / (m + 1) - 1 / (n + 1)
        )

        def limit(sds: float) -> Floats:
            end = np.maximum(centre * np.exp(sds * sd), n / 4)
            found: Floats = (4 * end + n) ** 2 / (16 * end)
            return found

        bounded = (m > 0) & (self.r > 0) & ((self.z > 0) | (m >= FEW_RECAPTURES))
        return Estimates(
            value=size,
            se=np.sqrt(size * (size - n) * relative),
            lower=np.clip(limit(-1.6), n + self.z, size),
            upper=np.where(bounded, np.maximum(limit(2.4), n + self.z + 1), np.inf),
        )

    @cached_property
    @np.errstate(all="ignore")
    def survival(self) -> Estimates:
        """φ = M′ / (M − m + R), where ′ marks the next occasion.

        Manly's (1984) limits are 1.9 SDs below and 2.1 above T = log((1 − s) / (1 + s)), with
        s = √(1 − Aφ). They allow for chance in who dies, which the standard error does not. They
        are found around a φ of at most 1, and end at 1.
        """
        marked, unseen = self.marked, self.marked - self.m
        survival = _next(marked) / self.at_large
        relative = _next(self._marked_error) + unseen / self.at_large * self._thinness
        sampling = _next(self._marked_variance / (marked + 1) ** 2)
        sampling += (unseen + 1) / (self.at_large + 1) * self._safe_thinness
        chance = 1 / (_next(marked) + 1)
        a, sd = chance / (sampling + chance), np.sqrt(sampling + chance)
        s = np.sqrt(1 - a * np.minimum(survival, 1))

        def limit(sds: float) -> Floats:
            end = np.minimum((1 - s) / (1 + s) * np.exp(sds * sd), 1)
            found: Floats = np.minimum(4 * end / (a * (1 + end) ** 2), 1)
            return found

        return Estimates(
            value=survival,
            se=survival * np.sqrt(relative),
            lower=limit(-1.9),
            upper=np.where(_next(marked * self.r) > 0, limit(2.1), 1),
        )

    @cached_property
    @np.errstate(all="ignore")
    def recruits(self) -> Estimates:
        """B = N′ − φ (N − n + R), with Jolly's variance.

        Its error is skewed like that of N′, of which it is a part, so the limits lie at
        B + N′ (exp(±1.96 SE / N′) − 1). They stay between 0 and the upper limit of N′. Where N′ is
        just the catch it has no SE, and B may be short by as many animals as N′ may.
        """
        n, marked, size, survival = self.n, self.marked, self.size.value, self.survival.value
        recruits = _next(size) - survival * (size - n + self.released)
        unmarked = size - marked
        of_unmarked = (size - n) * unmarked / self.m
        variance = (
            recruits**2 * _next(self._marked_error)
            + (marked - self.m)
            / self.at_large
            * (survival * self.released * unmarked / marked) ** 2
            * self._thinness
            + (size - n)
            * (_next(size) - recruits)
            * unmarked
            * (1 - survival)
            / (size * self.at_large)
            + _next(of_unmarked)
            + survival**2 * of_unmarked
        )
        se, later = np.sqrt(variance), _next(size)
        spread = np.exp(np.where(np.isfinite(se) & (se > _ROUNDING), Z95 * se / later, np.nan))
        most = _next(self.size.upper)
        reach = later * (spread - 1)
        reach = np.where(_next(self.z) == 0, np.maximum(reach, most - later), reach)
        upper = np.minimum(np.maximum(recruits, 0) + reach, most)
        return Estimates(
            value=recruits,
            se=se,
            lower=np.maximum(recruits - later * (1 - 1 / spread), 0),
            upper=np.where(np.isfinite(most), upper, np.inf),
        )
