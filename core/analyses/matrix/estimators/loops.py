"""Loop analysis: sharing the elasticities out among the simple cycles of the life-cycle graph.

With B = I − A/λ, a cycle's weight is Π(a/λ) · det(B without its stages) / Σ det(B without stage j).
That is never negative, does not depend on the order of the stages, and is the textbook's answer
wherever the textbook's is unique.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

import networkx as nx
import numpy as np

from core.analyses.matrix.estimators.spectrum import Spectrum
from core.basics.arrays import Floats

MOST_LOOPS = 1000
Loop = tuple[int, ...]


def find_loops(spectrum: Spectrum) -> list[Loop] | None:
    """Each loop from its earliest stage; None if there are more than MOST_LOOPS."""
    cycles = list(islice(nx.simple_cycles(spectrum.graph), MOST_LOOPS + 1))
    if len(cycles) > MOST_LOOPS:
        return None
    return sorted(tuple(np.roll(cycle, -cycle.index(min(cycle))).tolist()) for cycle in cycles)


def loop_name(loop: Loop, stages: Sequence[str]) -> str:
    """ "egg > juvenile > adult"."""
    return " > ".join(stages[stage] for stage in loop)


def arcs(loop: Loop) -> list[tuple[int, int]]:
    """A loop's cells, as (to, from)."""
    return list(zip((*loop[1:], loop[0]), loop, strict=True))


def loop_elasticities(matrices: Floats, growth: Floats, loops: Sequence[Loop]) -> Floats:
    """[..., loop], for one matrix or a stack."""
    scaled = matrices / growth[..., None, None]
    size = scaled.shape[-1]
    rest = np.eye(size) - scaled
    minors: dict[frozenset[int], Floats] = {}

    def without(stages: Loop) -> Floats:
        if (key := frozenset(stages)) not in minors:
            kept = np.array([stage for stage in range(size) if stage not in key], dtype=int)
            minors[key] = np.maximum(np.linalg.det(rest[..., kept[:, None], kept]), 0)
        return minors[key]

    total = sum(without((stage,)) for stage in range(size))
    found = np.zeros((*growth.shape, len(loops)))
    with np.errstate(divide="ignore", invalid="ignore"):
        for place, loop in enumerate(loops):
            ends, starts = zip(*arcs(loop), strict=True)
            found[..., place] = (
                len(loop) * scaled[..., ends, starts].prod(axis=-1) * without(loop) / total
            )
    return found


def share_out(spectrum: Spectrum, loops: Sequence[Loop]) -> Floats:
    """Each loop's elasticity. Those outside the group of stages that sets λ have exactly none."""
    group = spectrum.leading[0]
    inside = [place for place, loop in enumerate(loops) if loop[0] in group]
    local = [tuple(map(group.index, loops[place])) for place in inside]
    block = spectrum.matrix[np.ix_(group, group)]
    found = np.zeros(len(loops))
    found[inside] = loop_elasticities(block, np.array(spectrum.growth), local)
    return found


def is_unique(spectrum: Spectrum, loops: Sequence[Loop]) -> bool:
    """Whether there are no more cycles than independent ones, among the stages that set λ."""
    group = spectrum.leading[0]
    independent = np.count_nonzero(spectrum.matrix[np.ix_(group, group)]) - len(group) + 1
    return bool(sum(loop[0] in group for loop in loops) <= independent)


def ranges(loops: Sequence[Loop], elasticities: Floats) -> Iterator[tuple[float, float]]:
    """Each loop's least and most over all non-negative splits, by linear programming."""
    from scipy.optimize import linprog

    cells = sorted({cell for loop in loops for cell in arcs(loop)})
    shares = np.zeros((len(cells), len(loops)))
    for place, loop in enumerate(loops):
        shares[[cells.index(cell) for cell in arcs(loop)], place] = 1 / len(loop)
    totals = shares @ elasticities
    ceiling = np.array(
        [len(loop) * totals[shares[:, at] > 0].min() for at, loop in enumerate(loops)]
    )
    least, most = elasticities.copy(), elasticities.copy()
    exact = {
        "primal_feasibility_tolerance": 1e-10,
        "dual_feasibility_tolerance": 1e-10,
        "presolve": False,
    }
    for place in range(len(loops)):
        # Each split that is found narrows every loop's range, and many then need no programme.
        for sign in (1, -1):
            if (least[place] if sign > 0 else ceiling[place] - most[place]) > 1e-12:
                cost = sign * (np.arange(len(loops)) == place)
                split = linprog(cost, A_eq=shares, b_eq=totals, method="highs-ds", options=exact)
                if not split.success:
                    least[place] = most[place] = np.nan
                    break
                least, most = np.minimum(least, np.maximum(split.x, 0)), np.maximum(most, split.x)
        yield float(least[place]), float(most[place])
