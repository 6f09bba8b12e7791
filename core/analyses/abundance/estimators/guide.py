"""What capture data hold and show, as far as that bears on the choice of an estimator."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators import arrivals, mark_loss
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.timeline import study_days
from core.data.tables.counts import Counts


@dataclass(frozen=True, kw_only=True)
class Signs:
    occasions: int
    """Those with a catch."""
    recaptures: int
    recaptures_in_season: int
    days: int
    """Those of the longest season."""
    seasons: int
    has_cohorts: bool
    tells_mark_survival: bool
    has_tags: bool
    marks_lost: bool
    arriving: bool

    @property
    def thin(self) -> bool:
        """Whether the usual occasion has few recaptures."""
        return self.recaptures < _enough(self.occasions - 2)

    @property
    def thin_in_season(self) -> bool:
        """The same, of the marks of its own season."""
        return self.recaptures_in_season < _enough(self.occasions - self.seasons - 1)


def _enough(estimates: int) -> int:
    return FEW_RECAPTURES * max(estimates, 1)


def is_thin(counts: Counts) -> bool:
    """`Signs.thin`, without the tests."""
    return int(counts.recaptured.sum()) < _enough(int(np.count_nonzero(counts.caught)) - 2)


def signs_of(counts: Counts, by_season: Counts) -> Signs:
    """Count what there is, and test for lost marks and for arrivals within the seasons.

    `by_season` are the totals of the methods that count marks afresh in each.
    """
    cohorts = mark_loss.cohorts_of(counts)
    return Signs(
        occasions=int(np.count_nonzero(counts.caught)),
        recaptures=int(counts.recaptured.sum()),
        recaptures_in_season=int(by_season.recaptured.sum()),
        days=_longest_spell(by_season),
        seasons=len(by_season.spells),
        has_cohorts=cohorts is not None,
        tells_mark_survival=cohorts is not None and mark_loss.weekly_survival(cohorts) is not None,
        has_tags=counts.by_last is not None,
        marks_lost=mark_loss.is_evident(by_season),
        arriving=arrivals.are_evident(by_season),
    )


def _longest_spell(counts: Counts) -> int:
    if len(counts.spells) == 1:
        return study_days(counts)
    return max(int(np.ptp(counts.day[spell])) for spell in counts.spells)
