"""Fitting one Cormack-Jolly-Seber model, so that a bound is judged alike in any unit of time."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import expit, logit

from core.analysis import Work
from core.figures import Floats
from core.inference.design import Design
from core.inference.fits import Estimates, Fit, fit
from core.survival.likelihood import Cjs
from core.survival.study import Study


@dataclass(frozen=True, eq=False)
class SurvivalFit(Fit):
    """A fit of a centred `Cjs`, whose estimates and coefficients have the offset put back.

    A daily survival of 0.9999 is thus no nearer a bound than the 0.96 that it comes to in a year.
    """

    offset: float = 0.0

    def estimates(self, name: str, rows: Floats | None = None, profile: bool = True) -> Estimates:
        centred = super().estimates(name, rows, profile)
        if name != "phi" or not self.offset:
            return centred
        value, lower, upper = (
            expit(logit(each) + self.offset)
            for each in (centred.value, centred.lower, centred.upper)
        )
        with np.errstate(invalid="ignore"):
            se = centred.se * value * (1 - value) / (centred.value * (1 - centred.value))
        return replace(centred, value=value, se=se, lower=lower, upper=upper)

    def survival_profiles(self, rows: Floats) -> tuple[Floats, Floats]:
        """The 95% profile-likelihood intervals of φ, at some rows of its design."""
        wide = self.gradient_rows("phi", rows)
        lower, upper = self.profile_intervals(
            lambda points, which: ((points * wide[which]).sum(axis=1), wide[which]), len(wide)
        )
        return expit(logit(lower) + self.offset), expit(logit(upper) + self.offset)

    def coefficients(self) -> list[tuple[str, str, float, float, float, float, str | None]]:
        rows = []
        for name, term, value, se, lower, upper, warning in super().coefficients():
            shift = self.offset if (name, term) == ("phi", "intercept") else 0
            rows.append((name, term, value + shift, se, lower + shift, upper + shift, warning))
        return rows


def fit_model(study: Study, designs: Mapping[str, Design], c_hat: float = 1) -> Work[SurvivalFit]:
    """The maximum of the likelihood, with every variance multiplied by ĉ."""
    likelihood = Cjs(study, designs, centred=True)
    best = yield from fit(likelihood)
    return SurvivalFit(
        likelihood, best.point, best.neg2_log_likelihood, inflation=c_hat, offset=likelihood.offset
    )
