"""The Cormack-Jolly-Seber likelihood, without its multinomial constant, as MARK reports it.

Up to an animal's last capture the likelihood is only counts on the designs' rows. What follows,
χ, the chance of never being seen again, is worked out once for each distinct tail.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.special import expit, log_expit, logit

from core.analyses.survival.inputs.study import Study
from core.basics.arrays import Bools, Floats, Ints
from core.basics.errors import InputError
from core.inference.design import Design, Frame, gatherer
from core.inference.formulas import Term, variables
from core.inference.likelihood import Likelihood


class Designs:
    """A study's designs. Models that share a formula share its design."""

    def __init__(self, study: Study) -> None:
        self.study = study
        first = np.arange(study.occasions - 1) == study.first[:, None]
        self._frames = {
            name: study.frame(name, study.own, study.groups[1], first) for name in ("phi", "p")
        }
        self._used = {"phi": study.at_risk, "p": study.at_risk & study.histories.surveyed[:, 1:]}
        self._made: dict[tuple[str, tuple[Term, ...]], Design] = {}

    def of(self, parameter: str, terms: list[Term]) -> Design:
        """One parameter's design."""
        if (key := (parameter, tuple(terms))) not in self._made:
            apart = ("interval ",) if parameter == "phi" else ()
            self._made[key] = Design(terms, self._frames[parameter], self._used[parameter], apart)
        return self._made[key]

    def check(self, parameter: str, terms: list[Term]) -> None:
        """Refuse a covariate by occasion that is missing where it is needed."""
        frame: Frame = self._frames[parameter]
        for name in variables(terms):
            gaps = np.argwhere(np.isnan(frame[name].values) & self._used[parameter])
            if gaps.size and (table := self.study.table):
                group = self.study.group_names[self.study.groups[1][gaps[0, 0]]]
                occasion = gaps[0, 1] + 1 if parameter == "p" else gaps[0, 1]
                raise InputError(
                    f"{table.sheet.place(None, name)}: there is no value for occasion "
                    f"{table.numbers[occasion]} ({group}). Add it."
                )


class Cjs(Likelihood):
    """Survival over an interval of length d is φ^d. Where there was no survey, p is 0.

    With `centred`, the logit of φ is its linear predictor plus `offset`. The intercept absorbs
    that, so the model is the same; but a predictor is then far from 0 only where survival from
    one occasion to the next is near 0 or 1, whatever the unit of time.
    """

    def __init__(self, study: Study, designs: Mapping[str, Design], centred: bool = False) -> None:
        self.designs, self._study = designs, study
        phi, p, histories = designs["phi"], designs["p"], study.histories
        known = study.at_risk & (np.arange(study.occasions - 1) < study.last[:, None])
        weight = np.broadcast_to(histories.animals[:, None], known.shape)

        def tally(design: Design, which: Bools) -> Floats:
            return np.bincount(design.index[which], weight[which], design.size + 1)[
                :-1, None
            ].astype(float)

        self._length = phi.frame["interval "].values[:, None]
        self._survived = tally(phi, known)
        self._seen, self._missed = (
            tally(p, known & (histories.caught[:, 1:] == each)) for each in (True, False)
        )
        after = study.at_risk & ~known
        tails = np.hstack([np.where(after, each.index, each.size) for each in (phi, p)])
        tails, self._animals = _distinct_rows(
            tails[after.any(axis=1)], histories.animals[after.any(axis=1)]
        )
        self._tails = [np.ascontiguousarray(half.T) for half in np.hsplit(tails, 2)]
        self._gather = [
            gatherer(index, d.size) for index, d in zip(self._tails, (phi, p), strict=True)
        ]
        if self._tails[0].size < 500:  # at this size a sparse product is all overhead
            self._gather = [each.toarray() for each in self._gather]
        self.cells = self._tails[0].size + phi.size + p.size
        self.offset = 0.0
        if centred and (study.intervals != 1).any():
            between = self._rough_rates[0]
            self.offset = _logit_of_power(between, 1 / self._mean_interval) - float(logit(between))

    @property
    def _mean_interval(self) -> float:
        return float(np.clip(self._study.intervals.mean(), 0.01, 1e6))

    @property
    def _rough_rates(self) -> tuple[float, float]:
        """Survival from one occasion to the next, and capture: from the shares of the known-alive
        that were seen, and of the released that were seen again.
        """
        seen, released = self._seen.sum() + 0.5, self._study.releases + 1
        p, again = seen / (seen + self._missed.sum() + 0.5), seen / released
        return float(np.clip(again / (p + again * (1 - p)), 0.05, 0.95)), float(p)

    def starts(self) -> Sequence[Sequence[float]]:
        """The rough rates; and, where there is room for two, more survival with less capture."""
        between, p = self._rough_rates
        on_phi = _logit_of_power(between, 1 / self._mean_interval) - self.offset
        on_p = float(logit(p))
        if self.at_once < 2:
            return [(on_phi, on_p)]
        return [(on_phi, on_p), (on_phi + 1.5, on_p - 2)]

    def log_likelihood(
        self, predictors: Sequence[Floats], members: Ints, slopes: bool
    ) -> tuple[Floats, Sequence[Floats]]:
        on_phi, on_p = predictors
        on_phi = on_phi + self.offset
        log_s, log_p = self._length * log_expit(on_phi), log_expit(on_p)
        p, one = np.exp(log_p), np.ones((1, on_p.shape[1]))
        value = (self._survived * log_s).sum(axis=0) + (
            self._seen * log_p + self._missed * (log_p - on_p)
        ).sum(axis=0)
        # Cells outside a tail take a last row, in which nothing happens: s = 1 and p = 0.
        dies = np.concatenate([-np.expm1(log_s), 0 * one])[self._tails[0]]
        missed = np.concatenate([expit(-on_p), one])[self._tails[1]]
        unseen = np.empty((len(dies) + 1, *dies.shape[1:]))  # alive and not yet seen again
        unseen[0] = 1
        np.multiply(1 - dies, missed, out=unseen[1:])
        _accumulate(np.multiply, unseen)
        never = unseen.copy()  # the part of χ that is decided from each occasion on
        never[:-1] *= dies
        _accumulate(np.add, never[::-1])
        value += self._animals @ np.log(never[0])
        if not slopes:
            return value, ()
        share = self._animals[:, None] / never[0]
        later = (never[1:] * share).reshape(-1, share.shape[1])
        reached = (unseen[:-1] * (1 - dies) * share).reshape(later.shape)
        by_phi = (
            (self._survived + self._gather[0] @ (later - reached)) * self._length * expit(-on_phi)
        )
        return value, (
            by_phi,
            self._seen - p * (self._seen + self._missed + self._gather[1] @ later),
        )

    def unidentified(self) -> Floats:
        """The null space, at a generic point, of all that histories can tell.

        That is the chance of surviving from each survey to the next and being caught there, and p
        at each survey that has another after it.
        """
        phi, p = self.designs["phi"], self.designs["p"]
        point = np.random.default_rng(0).uniform(-1, 1, (1, self.size)) / np.sqrt(self.size)
        on_phi, on_p = (np.clip(each[:, 0], -4, 4) for each in self.predictors(point))
        patterns = _distinct_rows(np.hstack([phi.index, p.index]), self._study.histories.animals)[0]
        at_phi, at_p = np.hsplit(
            patterns[:: 1 + patterns.size // 40_000 if self._is_smooth else 1], 2
        )
        surveyed = at_p < p.size
        to_come = np.cumsum(surveyed[:, ::-1], axis=1)[:, ::-1]
        leg = (
            np.arange(len(at_p))[:, None] * (at_p.shape[1] + 1) + to_come
        )  # the survey that each interval leads to
        lived = (at_phi < phi.size) & (to_come > 0)

        def derivatives(which: Bools, index: Ints, slope: Floats, design: Design) -> Floats:
            rows = sparse.coo_array(
                (slope[index[which]], (leg[which], index[which])), (leg.max() + 1, design.size)
            )
            found: Floats = rows.tocsr() @ design.basis
            return found

        legs = np.hstack(
            [
                derivatives(lived, at_phi, self._length[:, 0] * expit(-on_phi), phi),
                derivatives(surveyed, at_p, expit(-on_p), p),
            ]
        )
        inner = p.basis[np.unique(at_p[surveyed & (to_come > 1)])]
        information = legs.T @ legs / len(at_p)
        information[phi.width :, phi.width :] += inner.T @ inner / max(len(inner), 1)
        scale = np.sqrt(np.maximum(np.diag(information), 1e-30))
        sizes, directions = np.linalg.eigh(information / np.outer(scale, scale))
        null = directions[:, sizes < 1e-11] / scale[:, None]
        found: Floats = null / np.linalg.norm(null, axis=0)
        return found

    @cached_property
    def _is_smooth(self) -> bool:
        """Whether a sample of the animals shows all that the designs can do: no groups."""
        factors = (
            d.frame[name].levels and name not in ("time", "tsm")
            for d in self.designs.values()
            for name in d.names
        )
        return not any(factors)


def _logit_of_power(share: float, power: float) -> float:
    log = power * np.log(share)
    return float(log - np.log(-np.expm1(log)))


def _accumulate(operation: np.ufunc, values: Floats) -> None:
    """In place, along the first axis. NumPy's own is slow when the other axes are long."""
    if values[0].size < 300:
        operation.accumulate(values, axis=0, out=values)
    else:
        for step in range(1, len(values)):
            operation(values[step - 1], values[step], out=values[step])


def _distinct_rows(rows: Ints, weights: Ints) -> tuple[Ints, Floats]:
    """The distinct rows, with the total weight of each."""
    packed = np.ascontiguousarray(rows, dtype=np.int32).view(f"V{4 * rows.shape[1]}").ravel()
    _, first, place = np.unique(packed, return_index=True, return_inverse=True)
    return rows[first], np.bincount(place, weights, first.size).astype(float)


def saturated(study: Study) -> float:
    """−2 log L when each history has its observed share of its group's cohort."""
    histories, groups = study.histories, study.groups[1]
    cohort = np.column_stack(
        [
            groups,
            study.first,
            histories.surveyed & (np.arange(study.occasions) > study.first[:, None]),
        ]
    )
    released = study.at_risk.any(axis=1)
    sizes = [
        _distinct_rows(rows[released], histories.animals[released])[1]
        for rows in (
            np.column_stack(
                [cohort, histories.caught, histories.lost & (study.last < study.occasions - 1)]
            ),
            cohort,
        )
    ]
    return float(-2 * (sizes[0] @ np.log(sizes[0]) - sizes[1] @ np.log(sizes[1])))
