"""Management plans side by side, for any model. A model supplies only how to run some paths."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from core.basics.arrays import Floats
from core.basics.work import Progress, Work
from core.simulation.paths import Outcome

Simulator = Callable[
    [Floats, int, np.random.Generator, np.random.Generator], Iterator[tuple[Floats, Floats] | None]
]
"""From a plan, a number of paths, and chance for years and for animals; yields for each year the
count at its end, and the least count during it. Within a long year it may yield None, to pause."""


@dataclass(frozen=True, kw_only=True)
class Trial:
    """What is simulated under each plan. A path is lost once its count is below `threshold`."""

    start: float
    threshold: float
    years: int
    paths: int
    at_once: int
    seed: int


def run_plans(
    plans: Mapping[str, Floats],
    simulator: Simulator,
    trial: Trial,
    so_far: Callable[[Mapping[str, Outcome], int], object],
) -> Work[dict[str, Outcome]]:
    """Run every plan, a batch of paths at a time. All plans meet the same good and bad years.

    `so_far` shows the outcomes of some of the paths, when every plan has run as many.
    """
    outcomes = {name: Outcome.empty(trial.years) for name in plans}
    for done in range(0, trial.paths, trial.at_once):
        size = min(trial.paths - done, trial.at_once)
        for place, (name, change) in enumerate(plans.items()):
            weather, fate = (np.random.default_rng([trial.seed, done, part]) for part in (0, 1))
            shown = partial(so_far, outcomes, done) if done > 0 and place == 0 else None
            years = []
            for counts in simulator(change, size, weather, fate):
                if counts is not None:
                    years.append(counts)
                of_batch = (place + len(years) / trial.years) / len(plans)
                share = (done + size * of_batch) / trial.paths
                yield Progress(share, f"{done:,} of {trial.paths:,} paths", shown)
            outcomes[name].record(years, trial.start, trial.threshold)
    return outcomes
