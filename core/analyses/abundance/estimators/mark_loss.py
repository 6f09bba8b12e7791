"""The weekly survival of marks, from which cohorts the recaptures belong to.

With R_g animals first marked at g, and w_gt = R_g·φ^(weeks from g to t), a recapture at t comes
from g with chance w_gt / Σ_h w_ht. That needs no model of capture probability.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from core.analyses.abundance.estimators.constant_survival import evidence_of_deaths
from core.analyses.abundance.estimators.jolly_seber import JollySeber
from core.analyses.abundance.inputs.timeline import WEEK, Timeline
from core.basics.arrays import Floats
from core.data.tables.cohorts import Counts

LEAST_SURVIVAL = 0.01
_EVIDENT = 2.706
"""The 5% point of the likelihood ratio, for a one-sided test of φ = 1."""
_EVIDENT_FROM_TAGS = 9.550
"""Its 0.1% point. A second test must add few false alarms, and hard-to-catch animals sway it."""


@dataclass(frozen=True, eq=False)
class Marks:
    """Cohorts, and the recaptures from each: `found` is [occasion, cohort]."""

    weeks: Floats
    released: Floats
    found: Floats

    @classmethod
    def of(cls, counts: Counts) -> "Marks | None":
        """None without cohorts. Without dates, a "week" runs from one occasion to the next."""
        if counts.by_cohort is None:
            return None
        weeks = Timeline.of(counts).days / WEEK
        released = np.maximum(counts.released - counts.recaptured, 0).astype(float)
        return cls(weeks, released, counts.by_cohort * (released > 0))

    @cached_property
    def total_age(self) -> float:
        """The summed age, in weeks, of the recaptures' marks."""
        return float(self.found.sum(axis=1) @ self.weeks - self.found.sum(axis=0) @ self.weeks)

    def alive(self, log_survival: Floats) -> tuple[Floats, Floats]:
        """The log of the marks alive [occasion, …], and their mean age."""
        logs = np.full((self.weeks.size, *log_survival.shape), -np.inf)
        ages = np.zeros_like(logs)
        with np.errstate(divide="ignore", invalid="ignore"):
            for at, gap in enumerate(np.diff(self.weeks)):
                joined = np.logaddexp(logs[at], np.log(self.released[at]))
                ages[at + 1] = np.nan_to_num(np.exp(logs[at] - joined)) * ages[at] + gap
                logs[at + 1] = joined + gap * log_survival
        return logs, ages

    def expected_age(self, log_survival: Floats) -> Floats:
        """What `total_age` should be. The two are equal at the likelihood's maximum."""
        found: Floats = self.found.sum(axis=1) @ self.alive(log_survival)[1]
        return found

    @cached_property
    def survival(self) -> float | None:
        """The most likely φ, up to 1. None if no occasion had marks of different ages to choose
        from.
        """
        low, high = self.expected_age(np.log([LEAST_SURVIVAL, 1.0])) - self.total_age
        if high - low < 1e-9:
            return None
        if high <= 0 or low >= 0:
            return 1.0 if high <= 0 else LEAST_SURVIVAL
        root = brentq(
            lambda x: self.expected_age(np.array([x]))[0] - self.total_age,
            np.log(LEAST_SURVIVAL),
            0,
            xtol=1e-12,
        )
        return float(np.exp(root))

    @property
    def evidence(self) -> float:
        """Twice the log-likelihood ratio against marks that all live."""
        logs, recaptures = np.log([self.survival or 1.0, 1.0]), self.found.sum(axis=1)
        best, none = (
            self.total_age * logs - recaptures[recaptures > 0] @ self.alive(logs)[0][recaptures > 0]
        )
        return float(2 * (best - none))


def is_evident(counts: Counts) -> bool:
    """Whether the recaptures show that marks are being lost.

    Cohorts cannot show it where most animals were marked at once. Tags can, as animals that are
    never caught again.
    """
    marks = Marks.of(counts)
    if marks is not None and marks.evidence > _EVIDENT:
        return True
    if counts.by_last is None or np.count_nonzero(counts.caught) < 3:
        return False
    intervals = np.diff(Timeline.of(counts).days[counts.caught > 0])
    return evidence_of_deaths(JollySeber.of(counts, counts.by_last), intervals) > _EVIDENT_FROM_TAGS
