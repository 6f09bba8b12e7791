"""The effects, models and estimates that are offered, and the limits on a study."""

import numpy as np
import pytest

from core.analyses.survival import following
from core.analyses.survival.cjs import names_in
from core.basics.errors import InputError
from tests.core.analyses.survival.plain import as_table, counted, fit, note, rows, simulated
from tests.support.helpers import SHARED, needs_shared, read, run

ANIMALS = np.arange(120)
HISTORIES = simulated(1, ANIMALS % 3, np.array([0.8, 0.6, 0.7]), 0.6)
TABLE = as_table(
    HISTORIES,
    site=["A"] * 120,
    sex=np.where(ANIMALS % 4, "f", "m"),
    mass=ANIMALS % 7,
    hue="rg" * 60,
)


def test_the_effects_and_the_usual_models():
    names = names_in({"histories": read(TABLE)}, {})
    assert names["effects"] == ["site", "sex", "mass", "hue", "time", "Time", "tsm", "I(mass^2)"]
    usual = ["1", "sex", "time", "sex * time"]
    assert names["usual"] == [f"{phi}|{p}" for phi in usual for p in usual]


@pytest.mark.parametrize(("occasions", "models"), [(2, 1), (3, 4), (61, 1)])
def test_time_is_among_the_usual_effects_unless_the_occasions_are_too_few_or_many(
    occasions, models
):
    histories = simulated(2, ANIMALS % (occasions - 1), np.full(occasions - 1, 0.8), 0.6)
    result = run("survival.cjs", {"histories": as_table(histories)})
    assert len(result.table("models").rows) == models
    assert ("spread between models" in result.methods) == (models > 1)
    assert "profile" not in result.methods


def test_one_occasion_is_too_little():
    with pytest.raises(InputError, match="too little to go on"):
        fit("date,tag\n2025-05-01,a\n2025-05-01,b")


def test_deviance_is_measured_within_animals_surveyed_and_released_alike():
    counts = {"111": 5, "110": 7, "101": 3, "100": 9, "1.1": 4, "1.0": 6, "011": 2, ".10": 8}
    result = fit(counted(counts) + "\n110,-3\n001,5")
    cohorts = np.array([5, 7, 3, 9, 3]), np.array([4, 6]), np.array([2, 8])
    saturated = -2 * sum(cohort @ np.log(cohort / cohort.sum()) for cohort in cohorts)
    (model,) = rows(result, "models")
    assert model["neg2_log_likelihood"] - model["deviance"] == pytest.approx(saturated)
    assert result.values["effective_sample_size"] == 27 + 10 + 10 + 12


def test_dots_before_marking_do_not_part_the_tests():
    counts = {"011": 30, "010": 70, "111": 50, "110": 50}
    dotted = {history.replace("01", ".1"): n for history, n in counts.items()}
    plain, other = (run("survival.gof", {"histories": counted(each)}) for each in (counts, dotted))
    assert other.values == plain.values


def test_estimates_are_offered_for_linking_once_each():
    result = fit(
        as_table(HISTORIES, sex=np.where(ANIMALS % 4, "f", "m")), ("tsm", "1"), ("time", "time")
    )
    offered = following.offered(result, "estimates", "φ(tsm) p(.)")
    assert [each.label for each in offered] == [
        f"pooled over sex, {when}"
        for when in ("newly marked, from occasion 1", "marked earlier, every occasion")
    ]
    assert offered[1].where == {
        "model": "φ(tsm) p(.)",
        "parameter": "phi",
        "sex": "m",
        "tsm": "later",
    }
    by_time = following.offered(result, "estimates", "φ(time) p(time)")
    assert [each.record["occasion"] for each in by_time] == [1, 2]
    assert "φ(time) p(time)" in note(result, "not-identifiable").text
    with pytest.raises(InputError, match="no one estimate for every occasion"):
        following.find(result, "estimates", {"model": "φ(time) p(time)", "sex": "m"}, None)


def test_a_covariate_that_says_nobody_surveyed_is_a_dot():
    counts = {"1011": 8, "1001": 5, "1010": 7, "1000": 20}
    surveys = "occasion,surveyed\n1,1\n2,0\n3,1\n4,1"
    dotted = fit(counted({"1." + history[2:]: n for history, n in counts.items()}))
    told = fit({"histories": counted(counts), "covariates": surveys})
    assert told.table("estimates") == dotted.table("estimates")
    assert rows(told, "estimates", parameter="p")[0]["warning"] == "No survey"


def test_a_figure_by_occasion_names_the_mean_that_it_is_drawn_at():
    size = 20 + ANIMALS % 7
    survival, capture, *_ = fit(as_table(HISTORIES, size=size), ("size", "1")).figures
    assert survival.caption.endswith(f" Estimates are at the mean size ({size.mean():.3g}).")
    assert "mean" not in capture.caption


@needs_shared
def test_a_model_too_slight_to_profile_still_marks_what_is_poorly_determined():
    result = fit(SHARED / "data/captures/rabbit.csv", ("1", "time"), ("time", "1"))
    slight = rows(result, "estimates", model="φ(time) p(.)", parameter="phi")
    inner = [row for row in slight if row["se"] is not None]
    loose = [row["se"] / (row["estimate"] * (1 - row["estimate"])) > 2.5 for row in inner]
    assert set(loose) == {True, False}
    assert [row["warning"] == "Poorly determined" for row in inner] == loose
