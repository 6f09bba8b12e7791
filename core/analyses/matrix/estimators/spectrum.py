"""Growth rate, stable stages and reproductive values of any non-negative matrix.

The work is done group by group over the strongly connected stages. That is exact about which
quantities exist, and keeps a repeated eigenvalue from being lost in rounding.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from core.basics.arrays import Floats

_SAME = 1e-10


@dataclass(frozen=True, eq=False)
class Spectrum:
    """A quantity that does not exist is None."""

    matrix: Floats

    @cached_property
    def graph(self) -> nx.DiGraph:
        """An arrow from each stage to those that it feeds."""
        return nx.from_numpy_array(self.matrix.T > 0, create_using=nx.DiGraph, edge_attr=None)

    @cached_property
    def groups(self) -> list[list[int]]:
        """Sets of stages that all lead to each other."""
        return [sorted(group) for group in nx.strongly_connected_components(self.graph)]

    @cached_property
    def _eigenvalues(self) -> list[tuple[Any, Any]]:
        found = (np.linalg.eigvals(self.matrix[np.ix_(group, group)]) for group in self.groups)
        return [(each.real, each.imag) for each in found]

    @cached_property
    def growth(self) -> float:
        """λ. By real part, since in a periodic matrix several eigenvalues share its modulus."""
        return max(float(real.max()) for real, _ in self._eigenvalues)

    @cached_property
    def leading(self) -> list[list[int]]:
        """The groups that grow at λ. With more than one, λ is repeated."""
        pairs = zip(self.groups, self._eigenvalues, strict=True)
        return [group for group, (real, _) in pairs if real.max() >= self.growth * (1 - _SAME) > 0]

    @cached_property
    def period(self) -> int | None:
        """Above 1, the stages cycle for ever and never settle to the stable distribution."""
        periods = []
        for group in self.leading:
            inner = self.graph.subgraph(group)
            level = nx.single_source_shortest_path_length(inner, group[0])
            periods.append(math.gcd(*(level[a] + 1 - level[b] for a, b in inner.edges)))
        return math.lcm(*periods) if periods else None

    @cached_property
    def damping_ratio(self) -> float | None:
        """λ over the next largest modulus."""
        if len(self.leading) > 1 or (self.period or 0) > 1:
            return 1.0
        sizes = np.sort(np.concatenate([np.hypot(*each) for each in self._eigenvalues]))
        return (
            self.growth / float(sizes[-2])
            if sizes.size > 1 and sizes[-2] > 1e-7 * self.growth
            else None
        )

    @cached_property
    def stable(self) -> Floats | None:
        """The right eigenvector, summing to 1."""
        vector = self._vector(self.matrix, self.graph)
        return None if vector is None else vector / vector.sum()

    @cached_property
    def reproductive_value(self) -> Floats | None:
        """The left eigenvector: 1 in the first stage, or if that is 0, in the first that is not."""
        vector = self._vector(self.matrix.T, self.graph.reverse(copy=False))
        return None if vector is None else vector / vector[vector > 0][0]

    def _vector(self, matrix: Floats, graph: nx.DiGraph) -> Floats | None:
        """It is unique if just one leading group leads on to no other."""
        heads = {group[0] for group in self.leading}
        onward = {group[0]: nx.descendants(graph, group[0]) for group in self.leading}
        last = [group for group in self.leading if not onward[group[0]] & heads]
        if len(last) != 1:
            return None
        # With one stage held at 1, the rest solve a linear system, so tiny shares stay accurate.
        # The best stage to hold is the one that matters most to λ.
        block = matrix[np.ix_(last[0], last[0])]
        held = last[0][int(np.argmax(np.diag(sensitivities(block, np.array(self.growth)))))]
        rest = sorted(nx.descendants(graph, held))
        vector = np.zeros(len(matrix))
        vector[held] = 1
        system = self.growth * np.eye(len(rest)) - matrix[np.ix_(rest, rest)]
        vector[rest] = np.maximum(np.linalg.solve(system, matrix[rest, held]), 0)
        return vector

    @cached_property
    def sensitivity(self) -> Floats | None:
        """∂λ/∂a for every cell. It needs a λ that is positive and not repeated."""
        stable, value = self.stable, self.reproductive_value
        if len(self.leading) != 1 or stable is None or value is None:
            return None
        return np.outer(value, stable) / float(value @ stable)

    @cached_property
    def elasticity(self) -> Floats | None:
        """Proportional sensitivities, which sum to 1."""
        return None if self.sensitivity is None else self.sensitivity * self.matrix / self.growth


def growth_rates(matrices: Floats) -> Floats:
    """λ for each of a stack of matrices; NaN for one with a negative or non-finite cell."""
    possible = np.asarray(((matrices >= 0) & (matrices < 1e100)).all(axis=(-2, -1)))
    safe = np.where(possible[..., None, None], matrices, 0)
    return np.where(possible, np.linalg.eigvals(safe).real.max(axis=-1), np.nan)


def sensitivities(matrices: Floats, growth: Floats) -> Floats:
    """∂λ/∂a for a stack of matrices whose λ is positive and simple.

    Just above λ, the inverse of (λI − A) is all but a multiple of w·vᵀ, so one inversion gives
    both.
    """
    near = np.eye(matrices.shape[-1]) * (1 + 1e-10) - matrices / growth[..., None, None]
    inverse = np.linalg.inv(near)
    found: Floats = np.swapaxes(inverse, -2, -1) / np.einsum("...ii->...", inverse)[..., None, None]
    return found


def net_reproduction(matrix: Floats, fertility: Floats) -> float | None:
    """R0, the dominant eigenvalue of F(I − U)⁻¹. None if some animals never die."""
    survival = np.maximum(matrix - fertility, 0)
    if Spectrum(survival).growth >= 1 - 1e-9:
        return None
    lifetime = fertility @ np.linalg.inv(np.eye(len(matrix)) - survival)
    return Spectrum(np.where(lifetime > 1e-15 * lifetime.max(), lifetime, 0)).growth
