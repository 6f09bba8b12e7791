"""Percentile intervals for λ, the sensitivities and the loops, from drawn vital rates."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np

from core.analyses.matrix.estimators import stacks
from core.analyses.matrix.estimators.draws import drawn_rates, spread, square_root
from core.analyses.matrix.estimators.loops import (
    Loop,
    LoopAnalysis,
    analyse_loops,
    loop_elasticities,
)
from core.analyses.matrix.estimators.model import Model
from core.analyses.matrix.estimators.spectrum import Spectrum
from core.basics.arrays import Bools, Floats
from core.basics.errors import InputError
from core.basics.work import Progress, Work
from core.inference.estimates import Estimate

LARGEST_LOOPS = 20
"""How many loops get an interval."""
VAGUE = 1.5
"""A standard deviation on the logit or log scale at which the draws say little of the rate."""
_CELLS_AT_ONCE = 25_000

K = TypeVar("K")


@dataclass(frozen=True, eq=False, kw_only=True)
class Replicates:
    """By replicate: λ, the sensitivity of each rate, the elasticity of each loop, and the stages
    from which more than all survive."""

    growth: Floats
    sensitivities: Floats
    loop_elasticities: Floats
    oversurviving: Bools

    @classmethod
    def joined(cls, batches: Sequence["Replicates"]) -> "Replicates":
        return cls(
            growth=np.concatenate([batch.growth for batch in batches]),
            sensitivities=np.concatenate([batch.sensitivities for batch in batches]),
            loop_elasticities=np.concatenate([batch.loop_elasticities for batch in batches]),
            oversurviving=np.concatenate([batch.oversurviving for batch in batches]),
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Bootstrap:
    """`spectrum` and `loops` are those of the estimated matrix. `replicates` are the usable ones.

    `sensitivities` is empty where the estimated matrix has none.
    """

    spectrum: Spectrum
    loops: LoopAnalysis
    replicates: Replicates
    growth: Estimate
    chance_of_growth: float
    sensitivities: dict[str, Estimate]
    loop_elasticities: dict[Loop, Estimate]
    vague_rates: list[str]


def bootstrap(
    model: Model,
    *,
    varied: Sequence[int],
    correlations: Floats,
    replicates: int,
    seed: int,
    so_far: Callable[[Estimate, Floats, str], object],
) -> Work[Bootstrap]:
    """A parametric bootstrap: draw the `varied` rates, and analyse the matrix of each replicate.

    `so_far` shows λ with its interval, the λ of each replicate until now, and the progress.
    Source: Govindarajulu et al. (2005).
    """
    best, root = Spectrum(model.matrix()), square_root(correlations)
    loops = analyse_loops(best)
    largest = {
        loops.loops[at]: loops.elasticities[at] for at in loops.largest_first[:LARGEST_LOOPS]
    }
    rng = np.random.default_rng(seed)
    at_once = max(20, _CELLS_AT_ONCE // best.matrix.size)
    batches: list[Replicates] = []

    def shown(progress: str) -> object:
        drawn = np.concatenate([batch.growth for batch in batches])
        return so_far(with_percentiles(best.growth, drawn), drawn, progress)

    for first in range(0, replicates, at_once):
        done = min(first + at_once, replicates)
        luck = rng.standard_normal((done - first, len(varied))) @ root.T
        rates = drawn_rates(model, varied, luck)
        batches.append(analyse_replicates(model, rates, best=best, loops=list(largest)))
        progress = f"{done:,} of {replicates:,} replicates"
        yield Progress(done / replicates, progress, partial(shown, progress))

    kept = Replicates.joined(batches)
    _check_enough(kept, replicates)
    return Bootstrap(
        spectrum=best,
        loops=loops,
        replicates=kept,
        growth=with_percentiles(best.growth, kept.growth),
        chance_of_growth=float(np.mean(kept.growth > 1)),
        sensitivities=_each_with_percentiles(_rate_sensitivities(model, best), kept.sensitivities),
        loop_elasticities=_each_with_percentiles(largest, kept.loop_elasticities),
        vague_rates=[model.rates.names[at] for at in varied if spread(model, at) > VAGUE],
    )


def analyse_replicates(
    model: Model, rates: Mapping[str, Floats], *, best: Spectrum, loops: Sequence[Loop]
) -> Replicates:
    """Analyse all the drawn matrices at once, but those with a negative or non-finite cell.

    tests/core/analyses/matrix/test_bootstrap.py checks this against closed forms of the same draws.
    """
    matrices = model.matrix(rates)
    growth = stacks.growth_rates(matrices)
    sensitivities = elasticities = np.zeros((growth.size, 0))
    if best.sensitivity is not None:
        # The estimated matrix stands in for one with no positive λ, which would stop the stack.
        usable = growth > 0
        matrices[~usable] = best.matrix
        safe_growth = np.where(usable, growth, best.growth)
        sensitivities = model.rate_sensitivities(stacks.sensitivities(matrices, safe_growth), rates)
        elasticities = loop_elasticities(matrices, safe_growth, loops)
    oversurviving = model.survival(rates) > model.most_survival
    kept = ~np.isnan(growth)
    return Replicates(
        growth=growth[kept],
        sensitivities=sensitivities[kept],
        loop_elasticities=elasticities[kept],
        oversurviving=oversurviving[kept],
    )


def with_percentiles(estimate: float, drawn: Floats) -> Estimate:
    """An estimate with its 95% interval: the 2.5th and 97.5th percentiles of its replicates.

    Source: Govindarajulu et al. (2005), who take the 250th and 9750th of 10,000.
    """
    if not drawn.size:
        return Estimate(value=estimate)
    with np.errstate(invalid="ignore"):
        lower, upper = np.quantile(drawn, (0.025, 0.975)).tolist()
    return Estimate(value=estimate, lower=lower, upper=upper, warning=None)


def _each_with_percentiles(estimates: Mapping[K, float], drawn: Floats) -> dict[K, Estimate]:
    return {
        key: with_percentiles(estimate, drawn[:, at])
        for at, (key, estimate) in enumerate(estimates.items())
    }


def _rate_sensitivities(model: Model, best: Spectrum) -> dict[str, float]:
    if best.sensitivity is None:
        return {}
    return dict(zip(model.rates.names, model.rate_sensitivities(best.sensitivity), strict=True))


def _check_enough(kept: Replicates, replicates: int) -> None:
    if kept.growth.size < replicates / 2:
        raise InputError(
            "Most draws of the rates give the matrix a negative or non-finite cell. Write shares "
            "that must sum to 1 as products, such as s*g and s*(1-g)."
        )
