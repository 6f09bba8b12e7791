"""The likelihood of the calling index, as ordered classes of abundance.

A site's class k is the highest index that its population can give. A visit gives the index y = k
with chance p(k), and otherwise a lower one, never a higher. A site's likelihood is

    Σ Prob(class k) Π Prob(y | k), over the classes and over its visits.

Source: Royle and Link (2005).

For speed, this works on all sites and many sets of parameters ("members") at once, and has its own
gradient. The plain form is `Classes`, in tests/core/analyses/occupancy/test_calling_index.py.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit, log_expit

from core.analyses.occupancy.estimators.fitting import Terms
from core.analyses.occupancy.estimators.series import Series
from core.basics.arrays import Floats, Ints
from core.inference.design import Design, Variable, gatherer
from core.inference.likelihood import Likelihood
from core.inference.shares import log_sum

_STARTS, _SCATTER = 48, 2.0


def _steps(name: str, labels: Sequence[str]) -> Design:
    """A free parameter for each label."""
    frame = {name: Variable(np.arange(len(labels), dtype=float), tuple(labels))}
    return Design([((name, 1),)], frame, np.ones(len(labels), dtype=bool))


class CallingClasses(Likelihood):
    """Each class, and each lower index, is reached by a chain of conditional chances.

    ψ is the chance of class 1 or more; `higher` those of each next class; and `lower`, for a visit
    that falls short, those of the index being the highest left.
    """

    def __init__(self, series: Series, terms: Terms) -> None:
        self.series = series
        self.top = top = int(series.index.max())
        # The class k and the index y of each of the `lower` chances.
        self.shortfalls = [(k, y) for k in range(2, top + 1) for y in range(k - 1, 0, -1)]
        classes = Variable(np.arange(top, dtype=float)[:, None], tuple(map(str, range(1, top + 1))))
        intercept, *effects = terms["p"]
        self.designs = {
            "psi": series.design("psi", terms["psi"]),
            "higher": _steps("class", [str(k) for k in range(2, top + 1)]),
            "p": Design(
                [intercept, (("class", 1),), *effects],
                {**series.visit_frame, "class": classes},
                np.ones((top, series.site.size), dtype=bool),
            ),
            "lower": _steps("index", [f"{y} in class {k}" for k, y in self.shortfalls]),
        }
        sites, psi, p = len(series.sites), self.designs["psi"], self.designs["p"]
        [self._psi_row] = psi.index
        self._to_psi = gatherer(self._psi_row, psi.size)
        # [class and site, row of p]: the visits that gave the class's full index, and the others.
        class_and_site = np.arange(top)[:, None] * sites + series.site
        full = series.index == np.arange(1, top + 1)[:, None]
        self._full, self._short = (
            csr_array(
                (np.ones(np.count_nonzero(visits)), (class_and_site[visits], p.index[visits])),
                shape=(top * sites, p.size),
            )
            for visits in (full, ~full)
        )
        # [index, site, 1]: how many visits gave each index.
        self._times = np.vstack([series.total(series.index == y) for y in range(top + 1)])[
            ..., None
        ]
        self.cells = 4 * top * series.site.size

    def starts(self) -> Sequence[Sequence[float]]:
        return [(0.5, 0.0, 0.0, 0.0), (2.0, 1.0, -1.0, 0.0), (0.0, -1.0, 1.0, -1.0)]

    def scattered_starts(self) -> Floats:
        """[start, coefficient]: each class has its own chances, and no covariate has an effect."""
        rng, class_of_row = np.random.default_rng(0), self.designs["p"].frame["class"].values

        def logits(name: str) -> Floats:
            if name == "psi":
                return np.full(self.designs[name].size, rng.normal(0, _SCATTER))
            if name == "p":
                return rng.normal(0, _SCATTER, self.top)[class_of_row.astype(int)]
            return rng.normal(0, _SCATTER, self.designs[name].size)

        def start() -> Floats:
            parts = [design.nearest(logits(name)) for name, design in self.designs.items()]
            return np.concatenate(parts)

        return np.array([start() for _ in range(_STARTS)])

    def log_shares(self, on_psi: Floats, on_higher: Floats) -> Floats:
        """[class, row of ψ, member]: the log of the chance of reaching a class, and no further."""
        reached, logs = np.zeros_like(on_psi), []
        for step in (on_psi, *on_higher):
            logs.append(reached + log_expit(-step))
            reached = reached + log_expit(step)
        return np.array([*logs, reached])

    def _log_joint(self, predictors: Sequence[Floats]) -> Floats:
        """[class, site, member]: the chance of being in that class, and giving what was heard."""
        on_psi, on_higher, on_p, on_lower = predictors
        times, joint = self._times, self.log_shares(on_psi, on_higher)[:, self._psi_row]
        on_visits = self._full @ log_expit(on_p) + self._short @ log_expit(-on_p)
        joint[1:] += on_visits.reshape(joint[1:].shape)
        for k in range(self.top):
            heard_louder = times[k + 1 :].sum(axis=(0, 2)) > 0
            joint[k, heard_louder] = -np.inf
        for (k, y), logit in zip(self.shortfalls, on_lower, strict=True):
            joint[k] += times[y] * log_expit(logit) + times[:y].sum(axis=0) * log_expit(-logit)
        return joint

    def at_least(self, points: Floats) -> Floats:
        """[class from 1, site, member]: the chance of that class or a higher, given the visits."""
        joint = self._log_joint(self.predictors(points))
        return np.minimum(_or_higher(np.exp(joint - log_sum(joint)))[1:], 1)

    def log_likelihood(
        self, predictors: Sequence[Floats], members: Ints, slopes: bool
    ) -> tuple[Floats, Sequence[Floats]]:
        """The gradient is that of the complete data, expected over each site's classes."""
        on_psi, on_higher, on_p, on_lower = predictors
        times, joint = self._times, self._log_joint(predictors)
        by_site = log_sum(joint)
        value = by_site.sum(axis=0)
        if not slopes:
            return value, ()
        in_class = np.exp(joint - by_site)
        at_least = _or_higher(in_class)
        by_psi = self._to_psi @ (at_least[1] - expit(on_psi)[self._psi_row])
        by_higher = at_least[2:].sum(axis=1) - at_least[1:-1].sum(axis=1) * expit(on_higher)
        occupied = in_class[1:].reshape(-1, value.size)
        by_p = (self._full.T @ occupied) * expit(-on_p) - (self._short.T @ occupied) * expit(on_p)
        by_lower = []
        for (k, y), logit in zip(self.shortfalls, on_lower, strict=True):
            surplus = times[y] - times[: y + 1].sum(axis=0) * expit(logit)
            by_lower.append((in_class[k] * surplus).sum(axis=0))
        return value, (by_psi, by_higher, by_p, np.array(by_lower))


def _or_higher(in_class: Floats) -> Floats:
    """From the chance of each class, to that of the class or any above it."""
    return np.cumsum(in_class[::-1], axis=0)[::-1]
