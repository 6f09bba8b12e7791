"""Loop analysis: sharing the elasticities out among the simple cycles of the life-cycle graph.

tests/core/analyses/matrix/estimators/test_loops.py checks that the loops rebuild the elasticities,
and give the bullfrogs' of Govindarajulu et al. (2005).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice

import networkx as nx
import numpy as np

from core.analyses.matrix.estimators.spectrum import Spectrum
from core.basics.arrays import Floats

MOST_LOOPS = 1000
Loop = tuple[int, ...]
"""The stages of a cycle, in order, from the earliest."""

_SETTLED = 1e-12
_STRICT = {
    "primal_feasibility_tolerance": 1e-10,
    "dual_feasibility_tolerance": 1e-10,
    "presolve": False,
}


@dataclass(frozen=True, eq=False, kw_only=True)
class LoopAnalysis:
    """Each loop's elasticity. There are no loops without elasticities, or if there are `too_many`.

    `unique` is whether the elasticities can be shared among the loops in only one way.
    """

    loops: list[Loop]
    elasticities: Floats
    unique: bool = True
    too_many: bool = False

    @property
    def largest_first(self) -> list[int]:
        """The loops' places, in order of elasticity."""
        return np.argsort(-self.elasticities, kind="stable").tolist()


def analyse_loops(spectrum: Spectrum) -> LoopAnalysis:
    """Find the loops, and share the elasticities out among them."""
    if spectrum.sensitivity is None:
        return LoopAnalysis(loops=[], elasticities=np.zeros(0))
    loops = find_loops(spectrum)
    if loops is None:
        return LoopAnalysis(loops=[], elasticities=np.zeros(0), too_many=True)
    return LoopAnalysis(
        loops=loops, elasticities=share_out(spectrum, loops), unique=is_unique(spectrum, loops)
    )


def find_loops(spectrum: Spectrum) -> list[Loop] | None:
    """Every simple cycle; None if there are more than MOST_LOOPS."""
    cycles = list(islice(nx.simple_cycles(spectrum.graph), MOST_LOOPS + 1))
    if len(cycles) > MOST_LOOPS:
        return None
    return sorted(map(_from_earliest, cycles))


def _from_earliest(cycle: list[int]) -> Loop:
    first = cycle.index(min(cycle))
    return (*cycle[first:], *cycle[:first])


def arcs(loop: Loop) -> list[tuple[int, int]]:
    """A loop's cells, as (to, from)."""
    return list(zip((*loop[1:], loop[0]), loop, strict=True))


def share_out(spectrum: Spectrum, loops: Sequence[Loop]) -> Floats:
    """Each loop's elasticity. Those outside the group of stages that sets λ have exactly none."""
    group = spectrum.leading[0]
    inside = [place for place, loop in enumerate(loops) if loop[0] in group]
    renumbered = [tuple(map(group.index, loops[place])) for place in inside]
    block = spectrum.matrix[np.ix_(group, group)]
    elasticities = np.zeros(len(loops))
    elasticities[inside] = loop_elasticities(block, np.array(spectrum.growth), renumbered)
    return elasticities


def loop_elasticities(matrices: Floats, growth: Floats, loops: Sequence[Loop]) -> Floats:
    """[..., loop]: the loops' elasticities, which sum to 1, for one matrix A or a stack.

    With B = I − A/λ, a loop's elasticity is

        its length × Π(a/λ over its arcs) × det(B without its stages) / Σ_j det(B without stage j)

    That is never negative, and does not depend on the order of the stages. Where the split is
    unique it is that of Van Groenendael et al. (1994), which Govindarajulu et al. (2005) use: the
    loop's length times the elasticity of an arc that no other loop has.
    """
    scaled = matrices / growth[..., None, None]
    size = scaled.shape[-1]
    b_matrix = np.eye(size) - scaled

    @cache
    def determinant_without(stages: frozenset[int]) -> Floats:
        kept = np.array([stage for stage in range(size) if stage not in stages], dtype=int)
        return np.maximum(np.linalg.det(b_matrix[..., kept[:, None], kept]), 0)

    total = sum(determinant_without(frozenset([stage])) for stage in range(size))
    elasticities = np.zeros((*growth.shape, len(loops)))
    with np.errstate(divide="ignore", invalid="ignore"):
        for place, loop in enumerate(loops):
            ends, starts = zip(*arcs(loop), strict=True)
            product = scaled[..., ends, starts].prod(axis=-1)
            determinant = determinant_without(frozenset(loop))
            elasticities[..., place] = len(loop) * product * determinant / total
    return elasticities


def is_unique(spectrum: Spectrum, loops: Sequence[Loop]) -> bool:
    """Whether the stages that set λ have no more loops than independent ones: arcs − stages + 1."""
    group = spectrum.leading[0]
    independent = np.count_nonzero(spectrum.matrix[np.ix_(group, group)]) - len(group) + 1
    inside = [loop for loop in loops if loop[0] in group]
    return bool(len(inside) <= independent)


def ranges(loops: Sequence[Loop], elasticities: Floats) -> Iterator[tuple[float, float]]:
    """Each loop's least and most elasticity over all non-negative splits; NaN if the search fails.

    For each loop these are two linear programmes: the least and the most of its x, subject to

        x ≥ 0,  Σ x / length, over the loops through a cell = that cell's elasticity

    Each split that is found widens every loop's range, and an end that has reached its bound then
    needs no programme.
    """
    from scipy.optimize import linprog

    parts = _parts_of_loops(loops)
    of_cells = parts @ elasticities
    ceilings = [len(loop) * of_cells[parts[:, at] > 0].min() for at, loop in enumerate(loops)]
    least, most = elasticities.copy(), elasticities.copy()
    for place in range(len(loops)):
        for sign in (1, -1):  # linprog minimises, so −x gives the most
            room = least[place] if sign == 1 else ceilings[place] - most[place]
            if room > _SETTLED:
                cost = np.zeros(len(loops))
                cost[place] = sign
                split = linprog(cost, A_eq=parts, b_eq=of_cells, method="highs-ds", options=_STRICT)
                if not split.success:
                    least[place] = most[place] = np.nan
                    break
                least = np.minimum(least, np.maximum(split.x, 0))
                most = np.maximum(most, split.x)
        yield float(least[place]), float(most[place])


def _parts_of_loops(loops: Sequence[Loop]) -> Floats:
    """[cell, loop]: the part of a loop's elasticity that lies in each cell, 1 / length or 0."""
    cells = sorted({cell for loop in loops for cell in arcs(loop)})
    parts = np.zeros((len(cells), len(loops)))
    for place, loop in enumerate(loops):
        parts[[cells.index(cell) for cell in arcs(loop)], place] = 1 / len(loop)
    return parts
