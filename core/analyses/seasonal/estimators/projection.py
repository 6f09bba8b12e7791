"""Each stage over the years under rates that do not vary, and the best weeks to survey."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.analyses.seasonal.estimators.long_run import Fate, fate_of, uncrowded_growth
from core.analyses.seasonal.estimators.model import YEAR, LifeCycle, Week, project
from core.basics.arrays import Floats
from core.basics.work import Work

FEWEST_FROGS = 2


class SurveyWeeks(NamedTuple):
    """The weeks of the season in which to survey breeders, and the year's young."""

    breeders: int
    metamorphs: int


@dataclass(frozen=True, eq=False, kw_only=True)
class Projection:
    """`path` has each stage in every week since the first season began."""

    path: Week
    fate: Fate
    uncrowded_growth: float
    weeks_left: int | None
    """How far ahead there are first fewer than FEWEST_FROGS, if that is within the path."""
    surveys: SurveyWeeks | None
    survey_season: int
    """The season, counting from 1, whose metamorphs give `surveys`."""

    @property
    def overflows(self) -> bool:
        return not np.isfinite(self.path.frogs + self.path.tadpoles).all()

    @property
    def nearly_dies_out(self) -> bool:
        """Whether it persists only by recovering from fewer than FEWEST_FROGS."""
        if self.fate.verdict == "dies-out":
            return False
        if self.weeks_left is not None:
            return True
        return self.fate.least is not None and 0 < self.fate.least < FEWEST_FROGS


def projection_of(
    cycle: LifeCycle, rates: dict[str, float], *, from_week: int, weeks: int
) -> Work[Projection]:
    """Equations 1 and 2 of Ackleh et al. (2010), from week 0 to `weeks` after `from_week`.

    Survey weeks come from the last whole season, or from a later one if metamorphs need longer.
    """
    last = from_week + weeks
    season = max(last // YEAR, cycle.tadpole_weeks // YEAR + 2)
    run = project(cycle, rates, max(last, season * YEAR))
    path = Week(*(stage[: last + 1, 0] for stage in run))
    fate = yield from fate_of(cycle, rates)
    too_few = np.flatnonzero(path.frogs[from_week + 1 :] < FEWEST_FROGS)
    return Projection(
        path=path,
        fate=fate,
        uncrowded_growth=uncrowded_growth(cycle, rates),
        weeks_left=int(too_few[0]) + 1 if too_few.size else None,
        surveys=survey_weeks(run.metamorphs[(season - 1) * YEAR : season * YEAR, 0]),
        survey_season=season,
    )


def survey_weeks(metamorphs: Floats) -> SurveyWeeks | None:
    """From a year's weekly metamorphs: the last week before the first, and the week after the peak.

    Metamorphs may straddle the new year, so the first is the one that ends the longest lull.
    Source of the two times: Ackleh et al. (2010), section 6.
    """
    arriving = np.flatnonzero(metamorphs > 0)
    if not 0 < arriving.size < YEAR:
        return None
    lull = np.diff(arriving, prepend=arriving[-1] - YEAR)
    first, peak = int(arriving[np.argmax(lull)]), int(np.argmax(metamorphs))
    return SurveyWeeks(breeders=(first - 1) % YEAR, metamorphs=(peak + 1) % YEAR)
