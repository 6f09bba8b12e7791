"""λ, stable stages, reproductive values, sensitivities and elasticities of one matrix A.

A may be any non-negative matrix, in which a_ij leads from stage j to stage i. The work is done
group by group over the stages that all lead to each other. That is exact about which quantities
exist, and keeps a repeated eigenvalue from being lost in rounding.

tests/core/analyses/matrix/estimators/test_spectrum.py checks each quantity against a plain
eigenanalysis, and against the bullfrogs of Govindarajulu et al. (2005).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from core.analyses.matrix.estimators.stacks import sensitivities
from core.basics.arrays import Floats

Group = list[int]
"""Stages that all lead to each other."""
Eigenvalues = NDArray[np.inexact]

_SAME = 1e-10


def growth_rate(eigenvalues: Eigenvalues) -> float:
    """The asymptotic growth rate λ, which is the dominant eigenvalue of A.

    It is chosen by real part, since in a periodic matrix several eigenvalues share its modulus.
    Source: Caswell (2001), as in Govindarajulu et al. (2005).
    """
    return float(eigenvalues.real.max())


def damping_ratio(eigenvalues: Eigenvalues, growth: float) -> float | None:
    """λ / |λ₂|, where λ₂ has the next largest modulus. None if no other eigenvalue is above 0.

    Source: Caswell (2001).
    """
    moduli = np.sort(np.hypot(eigenvalues.real, eigenvalues.imag))
    if moduli.size < 2 or moduli[-2] <= 1e-7 * growth:
        return None
    return growth / float(moduli[-2])


def period(graph: nx.DiGraph, group: Group) -> int:
    """The greatest common divisor of the lengths of a group's loops.

    With d the fewest steps from one stage to each other, that is the greatest common divisor of
    d(j) + 1 − d(i) over the arrows from j to i.
    """
    inner = graph.subgraph(group)
    steps_to = nx.single_source_shortest_path_length(inner, group[0])
    return math.gcd(*(steps_to[start] + 1 - steps_to[end] for start, end in inner.edges))


def stable_stages(
    matrix: Floats, growth: float, *, graph: nx.DiGraph, leading: Sequence[Group]
) -> Floats | None:
    """The stable stage distribution w, the right eigenvector: A w = λ w, with Σ w_i = 1.

    Source: Caswell (2001).
    """
    vector = _eigenvector(matrix, growth, graph=graph, leading=leading)
    return None if vector is None else vector / vector.sum()


def reproductive_values(
    matrix: Floats, growth: float, *, graph: nx.DiGraph, leading: Sequence[Group]
) -> Floats | None:
    """The reproductive values v, the left eigenvector: vᵀ A = λ vᵀ.

    v is 1 in the first stage, or if that has none, in the first that has any.
    Source: Caswell (2001).
    """
    vector = _eigenvector(matrix.T, growth, graph=graph.reverse(copy=False), leading=leading)
    return None if vector is None else vector / vector[vector > 0][0]


def sensitivity(stable: Floats, reproductive_value: Floats) -> Floats:
    """s_ij = ∂λ/∂a_ij = v_i w_j / ⟨v, w⟩.

    Source: Caswell (2001); Govindarajulu et al. (2005), Table 4.
    """
    return np.outer(reproductive_value, stable) / float(reproductive_value @ stable)


def elasticity(matrix: Floats, growth: float, sensitivity: Floats) -> Floats:
    """e_ij = s_ij a_ij / λ, the proportional sensitivities, which sum to 1.

    Source: Caswell (2001); Govindarajulu et al. (2005), Table 4.
    """
    return sensitivity * matrix / growth


def _eigenvector(
    matrix: Floats, growth: float, *, graph: nx.DiGraph, leading: Sequence[Group]
) -> Floats | None:
    """The x of A x = λ x, if it is unique: if just one `leading` group leads on to no other.

    With x_k = 1 for a stage k of that group, the stages r that k leads to solve

        (λI − A_rr) x_r = A_rk

    and the others are 0. That keeps tiny shares accurate. The best k is the stage that matters most
    to λ.
    """
    heads = {group[0] for group in leading}
    last = [group for group in leading if not nx.descendants(graph, group[0]) & heads]
    if len(last) != 1:
        return None
    (group,) = last
    importance = np.diag(sensitivities(matrix[np.ix_(group, group)], np.array(growth)))
    anchor = group[int(np.argmax(importance))]
    reached = sorted(nx.descendants(graph, anchor))
    system = growth * np.eye(len(reached)) - matrix[np.ix_(reached, reached)]
    vector = np.zeros(len(matrix))
    vector[anchor] = 1
    vector[reached] = np.maximum(np.linalg.solve(system, matrix[reached, anchor]), 0)
    return vector


@dataclass(frozen=True, eq=False)
class Spectrum:
    """A matrix's quantities, each worked out when first asked for. One that does not exist is None.

    Most callers want only λ, and of many matrices.
    """

    matrix: Floats

    @cached_property
    def graph(self) -> nx.DiGraph:
        """An arrow from each stage to those that it feeds."""
        return nx.from_numpy_array(self.matrix.T > 0, create_using=nx.DiGraph, edge_attr=None)

    @cached_property
    def groups(self) -> list[Group]:
        return [sorted(group) for group in nx.strongly_connected_components(self.graph)]

    @cached_property
    def _eigenvalues_by_group(self) -> list[Eigenvalues]:
        return [np.linalg.eigvals(self.matrix[np.ix_(group, group)]) for group in self.groups]

    @cached_property
    def growth(self) -> float:
        return max(map(growth_rate, self._eigenvalues_by_group))

    @cached_property
    def leading(self) -> list[Group]:
        """The groups that grow at λ. With more than one, λ is repeated; with none, it is 0."""
        return [
            group
            for group, eigenvalues in zip(self.groups, self._eigenvalues_by_group, strict=True)
            if growth_rate(eigenvalues) >= self.growth * (1 - _SAME) > 0
        ]

    @cached_property
    def period(self) -> int | None:
        if not self.leading:
            return None
        return math.lcm(*(period(self.graph, group) for group in self.leading))

    @property
    def is_periodic(self) -> bool:
        """Whether the stages cycle for ever, and never settle to the stable distribution."""
        return self.period is not None and self.period > 1

    @cached_property
    def damping_ratio(self) -> float | None:
        if len(self.leading) > 1 or self.is_periodic:
            return 1.0
        return damping_ratio(np.concatenate(self._eigenvalues_by_group), self.growth)

    @cached_property
    def stable(self) -> Floats | None:
        return stable_stages(self.matrix, self.growth, graph=self.graph, leading=self.leading)

    @cached_property
    def reproductive_value(self) -> Floats | None:
        return reproductive_values(self.matrix, self.growth, graph=self.graph, leading=self.leading)

    @cached_property
    def sensitivity(self) -> Floats | None:
        """It needs a λ that is positive and not repeated."""
        if len(self.leading) != 1 or self.stable is None or self.reproductive_value is None:
            return None
        return sensitivity(self.stable, self.reproductive_value)

    @cached_property
    def elasticity(self) -> Floats | None:
        if self.sensitivity is None:
            return None
        return elasticity(self.matrix, self.growth, self.sensitivity)
