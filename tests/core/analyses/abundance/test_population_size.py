"""The closed, Jolly-Seber and lost-marks estimators."""

import numpy as np
import pytest
from scipy.optimize import minimize, minimize_scalar
from scipy.special import expit

from core.basics.errors import InputError
from tests.support.helpers import TAGGED, TREEFROG, codes, run
from tests.support.simulated import history_sheet, open_population


def closed(data):
    return {
        row["method"]: row
        for row in run("abundance.closed", {"captures": data}).table("estimates").records()
    }


def test_two_occasions_give_the_petersen_estimate_and_its_variance():
    found = closed("ch,freq\n11,20\n10,30\n01,40")
    for method in ("schnabel", "schumacher_eschmeyer", "Mt"):
        assert found[method]["estimate"] == pytest.approx(150)
    assert found["Mt"]["se"] ** 2 == pytest.approx(50 * 60 * 30 * 40 / 20**3)
    assert found["M0"]["estimate"] == pytest.approx(110**2 / 80)
    assert found["Mb"]["estimate"] == pytest.approx(50**2 / (50 - 40))
    assert found["Mb"]["se"] ** 2 == pytest.approx(50**2 * 40**2 * 90 / 10**4)
    assert found["Mh"]["estimate"] == pytest.approx(90 + 70**2 / 80)


def test_mt_equals_huggins_likelihood():
    caught = np.random.default_rng(1).random((200, 4)) < [0.2, 0.4, 0.3, 0.1]
    caught = caught[caught.any(axis=1)]

    def minus_log(b):
        p = expit(b)
        return -np.log(np.where(caught, p, 1 - p).prod(axis=1) / (1 - (1 - p).prod())).sum()

    p = expit(minimize(minus_log, np.zeros(4)).x)
    assert closed(history_sheet(caught))["Mt"]["estimate"] == pytest.approx(
        len(caught) / (1 - (1 - p).prod()), rel=1e-4
    )


def test_jolly_seber_is_unbiased_and_its_errors_are_the_right_size():
    rng, scores = np.random.default_rng(2), []
    for _ in range(150):
        caught, sizes = open_population(rng, size=2000, weeks=6, survival=0.8, catch=600)
        row = (
            run("abundance.jolly_seber", {"captures": history_sheet(caught)})
            .table("estimates")
            .records()[2]
        )
        truths = (
            ("estimate", "se", sizes[2]),
            ("survival", "survival_se", 0.8),
            ("recruits", "recruits_se", 400),
        )
        scores.append([(row[key] - truth) / row[se] for key, se, truth in truths])
    assert np.mean(scores, axis=0) == pytest.approx([0, 0, 0], abs=0.25)
    assert np.std(scores, axis=0) == pytest.approx([1, 1, 1], abs=0.2)


def test_weekly_survival_maximises_the_conditional_likelihood():
    table = np.genfromtxt(TREEFROG, delimiter=",", skip_header=1, filling_values=0)
    new, found = table[:, 3], table[:, 4:]

    def minus_log(phi):
        weights = [new[:t] * phi ** (t - np.arange(t)) for t in range(18)]
        return -sum(
            x * np.log(w[g] / w.sum())
            for w, row in zip(weights, found, strict=True)
            for g, x in enumerate(row)
            if x
        )

    best = minimize_scalar(minus_log, bounds=(0.5, 1), options={"xatol": 1e-9}).x
    assert run("abundance.open_cohort", {"captures": TREEFROG}).values[
        "weekly_survival"
    ] == pytest.approx(best, abs=1e-6)


def late_season(runs, seed=3):
    """The last week's corrected and plain estimates as shares of the truth, and the interval's
    cover.
    """
    rng, found = np.random.default_rng(seed), []
    for _ in range(runs):
        caught, sizes = open_population(rng, size=300, weeks=18, survival=0.93, catch=40)
        row = (
            run("abundance.open_cohort", {"captures": history_sheet(caught)}, replicates=500)
            .table("estimates")
            .records()[-1]
        )
        found.append(
            (
                row["estimate"] / sizes[-1],
                row["uncorrected"] / sizes[-1],
                row["lower"] <= sizes[-1] <= row["upper"],
            )
        )
    return *np.median(found, axis=0)[:2], np.mean(found, axis=0)[2]


def test_the_corrected_estimate_is_near_the_truth_and_its_interval_covers():
    corrected, plain, covered = late_season(300)
    assert abs(corrected - 1) < 0.1 < plain - 1
    assert 0.90 <= covered <= 0.98


def test_the_interval_of_weekly_survival_covers():
    rng, covered = np.random.default_rng(4), []
    for _ in range(300):
        caught, _ = open_population(rng, size=300, weeks=18, survival=0.93, catch=40)
        found = run(
            "abundance.open_cohort", {"captures": history_sheet(caught)}, replicates=300
        ).values
        covered.append(found["weekly_survival_lower"] < 0.93 < found["weekly_survival_upper"])
    assert 0.92 <= np.mean(covered) <= 0.98


def test_a_long_study_is_not_taken_to_be_closed_in_silence():
    assert "long-study" in codes(run("abundance.closed", {"captures": TREEFROG}))
    assert "long-study" not in codes(
        run("abundance.closed", {"captures": TAGGED}, last_date="2025-05-20")
    )


def test_lost_marks_are_noticed_only_when_there_are_some():
    assert "marks-lost" in codes(run("abundance.cohort", {"captures": TAGGED}))
    suits = run("abundance.guide", {"captures": TAGGED}).table("methods").column("suits")
    assert suits == ["Doubtful", "Yes", "Doubtful", "Yes"]
    caught, _ = open_population(np.random.default_rng(1), size=300, weeks=18, survival=1, catch=40)
    assert "marks-lost" not in codes(run("abundance.cohort", {"captures": history_sheet(caught)}))


@pytest.mark.parametrize(
    ("name", "wanted"), [("open_cohort", "cohort_1"), ("jolly_seber", "last_1")]
)
def test_a_table_of_totals_is_told_what_it_lacks(name, wanted):
    with pytest.raises(InputError, match=wanted):
        run(f"abundance.{name}", {"captures": "occasion,caught,new\n1,9,9\n2,9,4\n3,9,2"})
