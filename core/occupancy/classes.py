"""The calling index as ordered classes of abundance (Royle and Link 2005).

A site's class is the highest index that its population can give. A visit gives that index with
chance p, and otherwise a lower one, never a higher.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit, log_expit, logsumexp

from core.figures import Floats, Ints
from core.inference.design import Design, Variable, gatherer
from core.inference.fits import Fit, Likelihood
from core.occupancy.modelling import Terms
from core.occupancy.series import Series
from core.occupancy.shares import LOOSE, Share, share_of

_NUDGE = 1e-5


def _steps(name: str, labels: Sequence[str]) -> Design:
    """A free parameter for each label."""
    frame = {name: Variable(np.arange(len(labels), dtype=float), tuple(labels))}
    return Design([((name, 1),)], frame, np.ones(len(labels), dtype=bool))


class CallingClasses(Likelihood):
    """Each class, and each lower index, is reached by a chain of conditional chances.

    ψ is the chance of class 1 or more; `higher` those of each next class; and `lower`, for a visit
    that falls short, those of the index being the highest left.
    """

    def __init__(self, found: Series, terms: Terms) -> None:
        self._top = top = int(found.index.max())
        classes = Variable(np.arange(top, dtype=float)[:, None], tuple(map(str, range(1, top + 1))))
        p_terms = [(), (("class", 1),), *terms["p"][1:]]
        self.pairs = [
            (site, heard) for site in range(2, top + 1) for heard in range(site - 1, 0, -1)
        ]
        self.designs = {
            "psi": found.design("psi", terms["psi"]),
            "higher": _steps("class", [str(n) for n in range(2, top + 1)]),
            "p": Design(
                p_terms,
                {**found.visit_frame, "class": classes},
                np.ones((top, found.site.size), dtype=bool),
            ),
            "lower": _steps("index", [f"{heard} in class {site}" for site, heard in self.pairs]),
        }
        self._found, self._to_sites = found, gatherer(found.site, len(found.sites))
        self._gather = {
            name: gatherer(self.designs[name].index, self.designs[name].size)
            for name in ("psi", "p")
        }
        self._times = np.array([found.total(found.index == n)[0] for n in range(top + 1)])[
            ..., None
        ]
        self.cells = 4 * top * found.site.size

    def starts(self) -> Sequence[Sequence[float]]:
        return [(0.5, 0.0, 0.0, 0.0), (2.0, 1.0, -1.0, 0.0), (0.0, -1.0, 1.0, -1.0)]

    def log_shares(self, on_psi: Floats, on_higher: Floats) -> Floats:
        """[class, site, member]."""
        steps = [on_psi[self.designs["psi"].index[0]], *on_higher]
        reached, logs = np.zeros_like(steps[0]), []
        for step in steps:
            logs.append(reached + log_expit(-step))
            reached = reached + log_expit(step)
        return np.array([*logs, reached])

    def _log_joint(self, predictors: Sequence[Floats]) -> Floats:
        """[class, site, member]: the chance of being in that class, and giving what was heard."""
        on_psi, on_higher, on_p, on_lower = predictors
        index, times, top = self._found.index[:, None], self._times, self._top
        joint, on_visits = self.log_shares(on_psi, on_higher), on_p[self.designs["p"].index]
        for site in range(top + 1):
            joint[site, times[site + 1 :].sum(axis=(0, 2)) > 0] = -np.inf
            if site:
                joint[site] += self._to_sites @ log_expit(
                    np.where(index == site, 1, -1) * on_visits[site - 1]
                )
        for (site, heard), logit in zip(self.pairs, on_lower, strict=True):
            joint[site] += times[heard] * log_expit(logit) + times[:heard].sum(axis=0) * log_expit(
                -logit
            )
        return joint

    def at_least(self, points: Floats) -> Floats:
        """[class from 1, site, member]: the chance of that class or a higher, given the visits."""
        joint = self._log_joint(self.predictors(points))
        chance = np.exp(joint - logsumexp(joint, axis=0))
        found: Floats = np.cumsum(chance[::-1], axis=0)[-2::-1]
        return np.minimum(found, 1)

    def log_likelihood(
        self, predictors: Sequence[Floats], members: Ints, slopes: bool
    ) -> tuple[Floats, Sequence[Floats]]:
        on_psi, on_higher, on_p, on_lower = predictors
        index, times, top = self._found.index[:, None], self._times, self._top
        joint, on_visits = self._log_joint(predictors), on_p[self.designs["p"].index]
        each = logsumexp(joint, axis=0)
        if not slopes:
            return each.sum(axis=0), ()
        chance = np.exp(joint - each)
        at_least = np.cumsum(chance[::-1], axis=0)[::-1]
        by_psi = self._gather["psi"] @ (at_least[1] - expit(on_psi[self.designs["psi"].index[0]]))
        by_higher = at_least[2:].sum(axis=1) - at_least[1:-1].sum(axis=1) * expit(on_higher)
        surplus = (index == np.arange(1, top + 1)[:, None, None]) - expit(on_visits)
        by_p = self._gather["p"] @ (chance[1:, self._found.site] * surplus).reshape(
            -1, each.shape[1]
        )
        by_lower = [
            (chance[site] * (times[heard] - times[: heard + 1].sum(axis=0) * expit(logit))).sum(
                axis=0
            )
            for (site, heard), logit in zip(self.pairs, on_lower, strict=True)
        ]
        return each.sum(axis=0), (by_psi, by_higher, by_p, np.array(by_lower))


def _classes_of(fit: Fit) -> CallingClasses:
    assert isinstance(fit.likelihood, CallingClasses)
    return fit.likelihood


def class_share(fit: Fit, index: int) -> Share:
    """The mean share of the sites whose class is `index`."""
    model, size = _classes_of(fit), fit.point.size
    nudges = _NUDGE * np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])

    def share(points: Floats, _which: Ints) -> tuple[Floats, Floats]:
        on_psi, on_higher = model.predictors((points[:, None] + nudges).reshape(-1, size))[:2]
        logs = logsumexp(model.log_shares(on_psi, on_higher), axis=1)
        logits = logs[index] - logsumexp(np.delete(logs, index, axis=0), axis=0)
        here, above, below = np.split(logits.reshape(len(points), -1), [1, size + 1], axis=1)
        return here[:, 0], (above - below) / (2 * _NUDGE)

    steps = (fit.gradient_rows(name, model.designs[name].basis) for name in ("psi", "higher"))
    return share_of(fit, share, profile=any((fit.error_of(rows) > LOOSE).any() for rows in steps))


def mean_detection(fit: Fit) -> float:
    """The chance of an index above 0 at an occupied site, over its classes and the visits made."""
    model = _classes_of(fit)
    on_psi, on_higher, on_p, on_lower = model.predictors(fit.point[None])
    silent = expit(-on_p[model.designs["p"].index, 0])
    for (site, _), logit in zip(model.pairs, on_lower[:, 0], strict=True):
        silent[site - 1] *= expit(-logit)
    occupied = np.exp(model.log_shares(on_psi, on_higher))[1:, 0, 0]
    return float(1 - np.average(silent.mean(axis=1), weights=occupied))
