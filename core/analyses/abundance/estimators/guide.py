"""What capture data hold and show, as far as that bears on the choice of an estimator."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators import arrivals, mark_loss
from core.analyses.abundance.estimators.timeline import study_days
from core.data.tables.counts import Counts


@dataclass(frozen=True, kw_only=True)
class Signs:
    occasions: int
    """Those with a catch."""
    recaptures: int
    days: int
    has_cohorts: bool
    tells_mark_survival: bool
    has_tags: bool
    marks_lost: bool
    arriving: bool


def signs_of(counts: Counts) -> Signs:
    """Count what there is, and test for lost marks and for arrivals."""
    cohorts = mark_loss.cohorts_of(counts)
    return Signs(
        occasions=int(np.count_nonzero(counts.caught)),
        recaptures=int(counts.recaptured.sum()),
        days=study_days(counts),
        has_cohorts=cohorts is not None,
        tells_mark_survival=cohorts is not None and mark_loss.weekly_survival(cohorts) is not None,
        has_tags=counts.by_last is not None,
        marks_lost=mark_loss.is_evident(counts),
        arriving=arrivals.are_evident(counts),
    )
