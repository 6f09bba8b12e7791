"""Each warning's button takes the warning away, and leads to the simulated truth."""

import numpy as np
import pytest

from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.asked import after_cure
from tests.core.analyses.abundance.studies import batch_table, open_study, seasons_log
from tests.support.helpers import codes
from tests.support.split import field_book

WEEKS = list(range(0, 56, 7))
DYING = open_study(2, 1000, 0.35, [0.8] * 7)
PONDS = seasons_log({"North": {2024: 90}, "South": {2024: 60}})


@pytest.mark.parametrize(("name", "code"), [("closed", "not-closed"), ("cohort", "marks-lost")])
@pytest.mark.parametrize(
    ("kept_as", "label"),
    [(studies.log, "Use Jolly-Seber"), (batch_table, "Allow for marks that die")],
)
def test_deaths_lead_to_an_open_method_that_the_marks_allow(name, code, kept_as, label):
    answer = after_cure(f"abundance.{name}", kept_as(DYING, WEEKS), code, label)
    assert code not in codes(answer)
    assert np.nanmedian(studies.column(answer, "estimate")) == pytest.approx(1000, rel=0.15)


def test_totals_that_allow_no_open_method_have_no_button():
    answer = studies.result("closed", studies.totals([30, 30, 30], [0, 9, 14], [0, 30, 60]))
    assert [note.cures for note in answer.notes if note.code == "long-study"] == [()]


def test_arrivals_lead_to_each_occasions_size():
    table = studies.totals([50, 50, 50, 200], [0, 25, 38, 44])
    answer = after_cure("abundance.closed", table, "arrivals", "Estimate each occasion")
    assert studies.column(answer, "estimate")[1:] == pytest.approx([100, 100, 400], rel=0.03)


@pytest.mark.parametrize(
    ("label", "table", "sizes"),
    [("Add up the ponds", "estimates", [150]), ("Each pond by itself", "compared", [90, 60])],
)
def test_ponds_on_their_own_nights_are_added_up_or_kept_apart(label, table, sizes):
    answer = after_cure("abundance.closed", PONDS, "partly-surveyed", label)
    assert "partly-surveyed" not in codes(answer)
    assert answer.table(table).column("estimate") == pytest.approx(sizes, rel=0.12)


@pytest.mark.parametrize(
    ("code", "label", "options"),
    [
        ("species-pooled", "Each species by itself", {"where": {"season": "2024"}}),
        (
            "across-seasons",
            "Each season by itself",
            {"where": {"species": "toad"}, "across_seasons": True},
        ),
    ],
)
def test_what_was_pooled_is_parted(code, label, options):
    answer = after_cure("abundance.closed", field_book(), code, label, **options)
    assert code not in codes(answer)
    assert answer.table("compared").column("estimate")[-1] == pytest.approx(120, rel=0.1)


@pytest.mark.parametrize(("recaptured", "lesser"), [([0, 3, 12], True), ([0, 12, 3], False)])
def test_few_recaptures_fold_away_unless_the_sentence_rests_on_them(recaptured, lesser):
    answer = studies.result("cohort", studies.totals([30, 30, 30], recaptured))
    assert [note.lesser for note in answer.notes if note.code == "few-recaptures"] == [lesser]
