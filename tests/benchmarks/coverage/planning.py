"""Surveys of the size that each planner advises, analysed as a user would.

As a module, it prints what the planners promised and what such surveys gave.
"""

from functools import cache, partial

import numpy as np

from tests.benchmarks.coverage.experiment import Claim, Experiment, Outcome, covers
from tests.support.helpers import run
from tests.support.simulated import history_sheet

SIZE = Claim("Size, at the planned catch")
SURVIVAL = Claim("Survival, at the planned marking")


@cache
def advice(planner, **options):
    return run(planner, **options).table("needed").records()[0]


def planned_size(rng, population, precision, nights):
    """The Schnabel-Chapman row of one survey."""
    catch = advice(
        "plan.size", population=population, precision=precision, nights=(nights,), replicates=100
    )
    caught = rng.random((population, nights)).argsort(axis=0) < catch["effort"]
    result = run("abundance.closed", {"captures": history_sheet(caught[caught.any(axis=1)])})
    rows = result.table("estimates").records()
    return next(row for row in rows if row["method"] == "schnabel_chapman")


def planned_survival(rng, survival, capture, precision, occasions):
    """The survival row of one study."""
    options = {"survival": survival, "capture": capture, "precision": precision, "replicates": 10}
    marked = advice("plan.survival", occasions=(occasions,), **options)["effort"]
    first, steps = np.repeat(np.arange(occasions - 1), marked)[:, None], np.arange(occasions)
    alive = (steps >= first) & (steps < first + rng.geometric(1 - survival, first.shape))
    caught = (steps == first) | (alive & (rng.random(alive.shape) < capture))
    result = run("survival.cjs", {"histories": history_sheet(caught)}, models=[{}])
    return result.table("estimates").records()[0]


def size_trial(rng, **design):
    row = planned_size(rng, **design)
    return {SIZE: Outcome(covers(row["lower"], row["upper"], design["population"]))}


def survival_trial(rng, **design):
    row = planned_survival(rng, **design)
    if row["lower"] is None:
        return {}
    return {SURVIVAL: Outcome(covers(row["lower"], row["upper"], design["survival"]))}


EXPERIMENTS = [
    Experiment(
        "tidy",
        "300 animals, 3 nights, planned for an error of 10%",
        partial(size_trial, population=300, precision=0.1, nights=3),
        600,
    ),
    Experiment(
        "thin",
        "60 animals, 2 nights, planned for an error of 30%",
        partial(size_trial, population=60, precision=0.3, nights=2),
        600,
    ),
    Experiment(
        "tidy",
        "survival 0.6, capture 0.4, 5 occasions, planned for an error of 0.05",
        partial(survival_trial, survival=0.6, capture=0.4, precision=0.05, occasions=5),
        400,
    ),
    Experiment(
        "thin",
        "survival 0.4, capture 0.2, 5 occasions, planned for an error of 0.12",
        partial(survival_trial, survival=0.4, capture=0.2, precision=0.12, occasions=5),
        400,
    ),
]

if __name__ == "__main__":
    for planner, measure in (("size", "error"), ("survival", "error"), ("occupancy", "power")):
        tables = [run(f"plan.{planner}", seed=seed).table("needed") for seed in (1, 2, 3)]
        print(f"plan.{planner} advises", *(table.column("effort") for table in tables))
        print(f"  simulated {measure}:", *(table.column("simulated") for table in tables))
