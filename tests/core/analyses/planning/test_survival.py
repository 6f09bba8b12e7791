"""The survival planner, against binomial theory and a plain likelihood of every history."""

import math
from itertools import product

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar
from scipy.special import expit, logit
from scipy.stats import chi2, norm

from core.analyses.planning import survival
from core.analyses.planning.estimators.survival import typical_interval
from core.analyses.planning.inputs.survival import SurvivalSettings, study_of
from core.basics.work import finish
from core.vocabulary.settings import checked
from tests.support.helpers import codes, run


def settings_of(**options):
    return checked(SurvivalSettings, options)


def test_the_survival_planner_is_binomial_when_every_animal_is_caught():
    """100 animals on each of two occasions, and half of the first again, are 250 trials."""
    settings = settings_of(survival=0.5, capture=1, replicates=300)
    assert finish(survival.precision(settings, 3, 100)) == pytest.approx(
        math.sqrt(0.25 / 250), rel=0.12
    )


def history_chances(phi, p, occasions):
    """The chance of each history of each cohort, summed over the time of death."""
    return np.array(
        [
            sum(
                phi**lived
                * (1 - phi if lived < steps else 1)
                * math.prod(p if seen else 1 - p for seen in history[:lived])
                for lived in range(steps + 1)
                if not any(history[lived:])
            )
            for steps in range(1, occasions)
            for history in product((0, 1), repeat=steps)
        ]
    )


def plain_interval(phi, p, occasions, marked):
    """The outer ends of the logit interval and of the profile, for the expected histories."""
    counts = marked * history_chances(phi, p, occasions)

    def drop(value):
        def loss(capture):
            return counts @ np.log(counts / marked / history_chances(value, capture, occasions))

        return minimize_scalar(loss, bounds=(1e-4, 1 - 1e-9)).fun - chi2.ppf(0.95, 1) / 2

    slopes = np.array(
        [
            np.log(history_chances(phi + a, p + b, occasions) * marked / counts) / 1e-7
            for a, b in ((1e-7, 0), (0, 1e-7))
        ]
    )
    se = math.sqrt(np.linalg.inv(slopes * counts @ slopes.T)[0, 0])
    half = norm.ppf(0.975) * min(se / (phi * (1 - phi)), 1)
    return (
        min(expit(logit(phi) - half), brentq(drop, 0.01, phi)),
        max(expit(logit(phi) + half), brentq(drop, phi, 0.9999)),
    )


@pytest.mark.parametrize(("phi", "p"), [(0.35, 0.3), (0.8, 0.55), (0.15, 0.2)])
def test_the_typical_interval_is_that_of_the_expected_histories(phi, p):
    interval = typical_interval(study_of(settings_of(survival=phi, capture=p), 4), 90)
    assert interval == pytest.approx(plain_interval(phi, p, 4, 90), abs=2e-4)


def test_the_advice_is_the_least_marking_whose_interval_is_narrow_enough():
    result = run("plan.survival", occasions=[5], replicates=60)
    row = result.table("needed").records()[0]
    enough, fewer = (plain_interval(0.6, 0.4, 5, row["effort"] - less) for less in (0, 1))
    assert np.ptp(enough) <= 0.2 < np.ptp(fewer)
    assert result.summary.endswith(f"would then be {enough[0]:.2f} to {enough[1]:.2f}.")
    assert "no wider than 0.2," in result.methods
    assert row["simulated"] == pytest.approx(0.05, rel=0.25)
    other = run("plan.survival", occasions=[5], replicates=10, seed=2)
    assert other.table("needed").column("effort") == [row["effort"]]


def test_near_one_the_logit_interval_does_not_run_away():
    """Its error is 1.63 here, which would take it down to 0.80."""
    lower, _ = typical_interval(study_of(settings_of(survival=0.99, capture=0.9), 3), 81)
    assert lower == pytest.approx(expit(logit(0.99) - norm.ppf(0.975)), abs=1e-4)


def test_a_design_that_often_cannot_tell_death_from_a_miss_is_warned_of():
    result = run("plan.survival", survival=0.99, capture=0.9, occasions=[3, 6], replicates=40)
    few, many = result.table("needed").column("warning")
    assert few == "Many simulated surveys gave no estimate" != many
    assert [note.text[:17] for note in result.notes] == ["With 3 occasions,"]
    assert codes(result) == {"not-identifiable"}


@pytest.mark.parametrize("precision", [0.05, 0.4])
def test_a_study_with_hardly_a_recapture_is_out_of_reach(precision):
    """Its estimates all lie on 0, which is near the truth and tells nothing."""
    result = run("plan.survival", survival=0.05, capture=0.02, occasions=[3], precision=precision)
    assert "out-of-reach" in codes(result)
    assert result.summary.endswith("with 3 occasions, even at 500 new animals each time.")
