"""The dense Cormack-Jolly-Seber likelihood, against its plain form."""

import math

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit

from core.analyses.survival.estimators.designs import Designs
from core.analyses.survival.estimators.likelihood import Cjs
from core.analyses.survival.estimators.simulate import histories
from core.analyses.survival.inputs.settings import StudySettings
from core.analyses.survival.inputs.study import study_of
from core.inference.formulas import parse
from tests.core.analyses.survival.plain import as_table, fit
from tests.support.helpers import read


def plain_log_likelihood(strings, freq, s, p):
    """log L as Lebreton et al. (1992) give it, an animal at a time.

    s[record][i] is the chance of surviving interval i, and p[record][i] that of capture at its end.
    """
    total = 0
    for history, n, survival, capture in zip(strings, freq, s, p, strict=True):
        first, last = history.index("1"), history.rindex("1")
        capture = [0 if history[i + 1] == "." else capture[i] for i in range(len(capture))]
        known = 1
        for i in range(first, last):
            known *= survival[i] * (capture[i] if history[i + 1] == "1" else 1 - capture[i])
        chi = 1
        if n > 0:
            for i in reversed(range(last, len(survival))):
                chi = (1 - survival[i]) + survival[i] * (1 - capture[i]) * chi
        total += abs(n) * math.log(known * chi)
    return total


@pytest.mark.parametrize("centred", [False, True])
@pytest.mark.parametrize("animals", [20, 250], ids=["few tails", "many tails"])
def test_the_dense_form_has_the_value_and_the_slopes_of_the_plain_form(animals, centred):
    """With unequal intervals, missed surveys, losses on capture, a covariate and tsm.

    Few and many tails take different paths, both to sum χ and to gather its slopes.
    """
    rng, gaps = np.random.default_rng(6), np.array([1, 0.5, 2, 1.5])
    first, mass = np.arange(animals) % 5, rng.normal(size=animals).round(4)
    marks = np.where(histories(first, 5, 0.7, 0.5, rng), "1", "0")
    marks[(marks == "0") & (rng.random(marks.shape) < 0.15)] = "."
    strings, freq = ["".join(row) for row in marks], rng.choice([1, 3, -2], animals)
    sheet = read(as_table(strings, freq=freq, mass=mass))
    study, _ = study_of({"histories": sheet}, StudySettings(intervals=gaps.tolist()))
    designs = {
        parameter: Designs(study).of(parameter, parse(formula, study.effects, ""))
        for parameter, formula in (("phi", "mass + tsm"), ("p", "Time"))
    }
    dense = Cjs(study, designs, centred=centred)
    assert (dense.offset != 0) == centred
    later, since = np.arange(4) > first[:, None], np.cumsum(gaps) - gaps[0]

    def plain(point):
        a, b = (designs[name].to_coefficients @ point[dense.places[name]] for name in designs)
        phi = expit(dense.offset + a[0] + a[1] * mass[:, None] + np.where(later, a[2], 0))
        p = np.tile(expit(b[0] + b[1] * since), (animals, 1))
        return plain_log_likelihood(strings, freq, (phi**gaps).tolist(), p.tolist())

    points = rng.normal(0, 0.7, (3, dense.size))
    losses, gradients = dense.objective(points, np.zeros(3, dtype=int))
    for point, loss, gradient in zip(points, losses, gradients, strict=True):
        steps = 1e-5 * np.eye(dense.size)
        slopes = [(plain(point + step) - plain(point - step)) / 2e-5 for step in steps]
        assert -loss == pytest.approx(plain(point), rel=1e-12)
        assert -gradient == pytest.approx(slopes, abs=1e-6)


def chance(history, lost, phi, p):
    """One history's probability, by summing over the occasion of death."""
    first, last = history.index("1"), history.rindex("1")
    end, total = last if lost else len(history) - 1, 0
    for alive_until in range(last, end + 1):
        term = 1 if alive_until == end else 1 - phi(alive_until, first)
        for at in range(first + 1, alive_until + 1):
            term *= phi(at - 1, first) * {"1": p(at), "0": 1 - p(at), ".": 1}[history[at]]
        total += term
    return total


def test_the_fit_equals_a_plain_likelihood_with_every_complication():
    rng, gaps = np.random.default_rng(1), [1, 0.5, 2, 1, 1.5]
    mass, first = rng.normal(3000, 400, 300).round(), rng.integers(0, 5, 300)
    caught = histories(first, 6, expit(1 + (mass[:, None] - 3000) / 500), 0.6, rng)
    strings = ["".join(row) for row in np.where(caught, "1", "0")]
    strings = [
        h[:3] + "." + h[4:] if n % 4 == 0 and h[3] == "0" else h for n, h in enumerate(strings)
    ]
    freq = rng.choice([1, 2, -1], 300)

    def deviance(b):
        return -2 * sum(
            abs(n)
            * math.log(
                chance(
                    h,
                    n < 0,
                    lambda t, f, z=z: (
                        expit(b[0] + b[1] * z + b[2] * z * z + b[3] * (t > f)) ** gaps[t]
                    ),
                    lambda t: expit(b[4] + b[5] * sum(gaps[1:t])),
                )
            )
            for h, n, z in zip(strings, freq, (mass - 3000) / 400, strict=True)
        )

    peer = minimize(deviance, np.zeros(6))
    text = "ch,freq,Mass (g)\n" + "\n".join(
        f"{h},{n},{m}" for h, n, m in zip(strings, freq, mass, strict=True)
    )
    result = fit(text, ("mass_g + I(mass_g^2) + tsm", "Time"), intervals=gaps)
    assert result.table("models").records()[0]["neg2_log_likelihood"] == pytest.approx(
        peer.fun, abs=1e-5
    )
    found = {row["term"]: row["estimate"] for row in result.table("coefficients").records()}
    assert (found["Mass_g^2"] * 400**2, found["tsm later"], found["Time"]) == pytest.approx(
        peer.x[[2, 3, 5]], abs=1e-3
    )
