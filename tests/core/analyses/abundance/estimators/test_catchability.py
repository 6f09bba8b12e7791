"""Animals that are not equally catchable are noticed, and the cures give the true size."""

import numpy as np
import pytest

from core.vocabulary.questions import TREND
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.asked import after_cure, opened
from tests.core.analyses.abundance.studies import histories, note, open_study, result
from tests.support.simulated import history_sheet

UNEQUAL = "unequal-catchability"


def two_groups(column, years=(2024,)):
    """200 animals of F are caught with a chance of 0.12 a night, and 60 of M with 0.6."""
    rng, lines = np.random.default_rng(1), [f"date,{column},tag"]
    for year in years:
        for night in range(1, 7):
            for group, size, chance in (("F", 200, 0.12), ("M", 60, 0.6)):
                caught = np.flatnonzero(rng.random(size) < chance)
                lines += [f"{year}-05-0{night},{group},{group}{year}n{at}" for at in caught]
    return "\n".join(lines)


def test_ponds_of_unequal_catchability_are_added_up_for_size_and_for_trend():
    log = two_groups("pond")
    pooled = result("closed", log)
    assert pooled.table("estimates").records()[1]["upper"] < 220 and note(pooled, UNEQUAL)
    _, advice, answer = opened(log)
    assert advice.options == {"add_up_ponds": True} and not note(answer, UNEQUAL)
    [total] = answer.table("estimates").records()
    assert total["lower"] < 260 < total["upper"]
    trend = opened(two_groups("pond", years=(2022, 2023, 2024)), TREND)[2]
    assert np.mean(trend.table("sizes").column("estimate")) == pytest.approx(260, rel=0.12)


def test_sexes_of_unequal_catchability_can_be_taken_apart():
    cured = after_cure("abundance.closed", two_groups("sex"), UNEQUAL, "Each sex by itself")
    for row, truth in zip(cured.table("compared").records(), (200, 60), strict=True):
        assert row["lower"] <= truth <= row["upper"]
    assert not note(cured, UNEQUAL)


def test_animals_that_differ_for_no_known_reason_are_warned_of():
    assert "caught far more often" in note(result("closed", two_groups("note")), UNEQUAL)
    alike = history_sheet(studies.closed_study(1, 260, [0.2, 0.3, 0.1, 0.4, 0.2, 0.3]))
    assert not note(result("closed", alike), UNEQUAL)


def test_jolly_seber_warns_of_animals_that_pass_through():
    residents = open_study(1, 200, 0.5, [0.7] * 5)
    passing = np.repeat(np.eye(6, dtype=bool), 60, axis=0)
    assert not note(result("jolly_seber", history_sheet(residents)), "transients")
    assert note(result("jolly_seber", history_sheet(np.vstack([residents, passing]))), "transients")


def test_two_nights_open_on_chapmans_estimate():
    """11 × 8 / 4 − 1."""
    summary = opened(histories(h10=7, h11=3, h01=4))[2].summary
    assert summary.startswith("About 21 animals") and "by Lincoln-Petersen" in summary
