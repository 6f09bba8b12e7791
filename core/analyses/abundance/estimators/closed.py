"""Every estimate of a closed population that the data allow, and the signs that it is not one."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators import arrivals, catchability, mark_loss
from core.analyses.abundance.estimators.closed_models import model_m0, model_mb, model_mh, model_mt
from core.analyses.abundance.estimators.known_alive import animals_seen
from core.analyses.abundance.estimators.schnabel import (
    Survey,
    chapman,
    is_two_samples,
    schnabel,
    schnabel_chapman,
    schumacher_eschmeyer,
)
from core.analyses.abundance.estimators.totals import added_up
from core.basics.arrays import Bools, Floats
from core.data.tables.counts import Counts
from core.inference.estimates import Estimate


@dataclass(frozen=True, eq=False, kw_only=True)
class ClosedPopulation:
    counts: Counts
    searched: Bools
    """The occasions on which there was a survey."""
    seen: int
    removed: int
    """The animals known to have been taken out before the last occasion."""
    from_totals: dict[str, Estimate]
    by_model: dict[str, Estimate]
    """Empty unless the data tell animals apart."""
    marks_lost: bool
    arriving: bool

    @property
    def main(self) -> Estimate:
        """The estimate that is quoted, which needs no tags."""
        return self.from_totals.get("chapman", self.from_totals["schnabel_chapman"])

    @property
    def unequally_catchable(self) -> bool:
        """Deaths and arrivals would look the same, so it is not said where they are evident."""
        is_closed = not (self.marks_lost or self.arriving)
        return is_closed and catchability.differs_by_animal(self.counts, self.main.value)

    @property
    def half_may_be_unseen(self) -> bool:
        """Whether Mb's upper limit, or M0's estimate, is over twice the animals seen.

        Mb's own interval is narrow just when it is too low. M0 goes by the recaptures instead.
        """
        return max(self.by_model["Mb"].upper, self.by_model["M0"].value) > 2 * self.seen


@dataclass(frozen=True, eq=False, kw_only=True)
class PondTotal:
    """Ponds that were each estimated alone. `counts` are of the `added` ones together."""

    counts: Counts
    added: Mapping[str, ClosedPopulation]
    left_out: Mapping[str, ClosedPopulation]
    """Those without recaptures."""

    @property
    def counted_twice(self) -> int:
        return max(sum(pond.seen for pond in self.added.values()) - animals_seen(self.counts), 0)

    @property
    def size(self) -> Estimate:
        sizes = [pond.main for pond in self.added.values()]
        return added_up(sizes, counted_twice=self.counted_twice, seen=animals_seen(self.counts))


def closed_population(
    counts: Counts, frequencies: Floats | None, *, two_by_chapman: bool = False
) -> ClosedPopulation:
    """`frequencies` are the animals caught 0, 1, 2, … times, if the data tell them apart."""
    survey = survey_of(counts)
    of_two = {"chapman": chapman(survey)} if two_by_chapman and is_two_samples(survey) else {}
    searched = np.ones(counts.caught.size, bool) if counts.searched is None else counts.searched > 0
    return ClosedPopulation(
        counts=counts,
        searched=searched,
        seen=survey.seen,
        removed=int(survey.removed[-1]),
        from_totals={
            "schnabel": schnabel(survey),
            "schnabel_chapman": schnabel_chapman(survey),
            "schumacher_eschmeyer": schumacher_eschmeyer(survey),
            **of_two,
        },
        by_model={} if frequencies is None else _by_model(counts, searched, frequencies),
        marks_lost=mark_loss.is_evident(counts),
        arriving=arrivals.are_evident(counts),
    )


def survey_of(counts: Counts) -> Survey:
    """The totals as the estimators of Schnabel take them."""
    return Survey(
        n=counts.caught.astype(float),
        M=counts.marked_before.astype(float),
        m=counts.recaptured.astype(float),
        removed=np.cumsum(counts.lost) - counts.lost,
        seen=animals_seen(counts),
    )


def _by_model(counts: Counts, searched: Bools, frequencies: Floats) -> dict[str, Estimate]:
    caught, new = counts.caught[searched].astype(float), counts.new[searched]
    seen = int(new.sum())
    return {
        "M0": model_m0(caught, seen),
        "Mt": model_mt(caught, seen),
        "Mb": model_mb(new),
        "Mh": model_mh(frequencies, caught.size),
    }
