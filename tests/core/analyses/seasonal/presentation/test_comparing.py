from datetime import date, timedelta

from core.analyses.seasonal.presentation.comparing import stage_survivals
from tests.core.analyses.seasonal.studies import one_season
from tests.support.helpers import CALLING, TREEFROG, codes, run


def test_only_fitted_rates_are_compared_each_in_its_own_unit_and_with_its_doubt():
    fit = run(
        "seasonal.fit", {"captures": TREEFROG, "calling": CALLING}, fixed={"a2": 0.9}, starts=8
    )
    [headlines] = stage_survivals([fit]).headlines
    assert [line.unit for line in headlines] == [
        "of breeders over a year",
        "of tadpoles over 5 weeks",
    ]
    by_name = dict(zip(("a3", "a1"), headlines, strict=True))
    for row in fit.table("survival").records():
        if headline := by_name.get(row["name"]):
            assert (headline.value, headline.upper) == (row["estimate"], row["upper"])
            assert headline.unit.endswith(row["span"])
            doubted = row["name"] in fit.values["undetermined"]
            assert ("Not determined" in headline.warning) == doubted
            assert ((headline.quoted or headline).value is None) == doubted


def test_a_fit_to_captures_is_compared_with_the_doubts_on_its_marks_and_its_intervals():
    """Each week 30 are marked, of which 8 are caught the week after, and none later."""
    rows = [
        f"{date(2004, 6, 17) + timedelta(weeks=week)},{cohort}-{animal}"
        for week in range(10)
        for cohort, animals in ((week - 1, 8), (week, 30))
        for animal in range(animals)
        if cohort >= 0
    ]
    fit = run(
        "seasonal.fit", {"captures": "\n".join(["date,tag", *rows]), "calling": CALLING}, starts=8
    )
    assert {"marks-lost", "shared-marks"} <= codes(fit)
    [[headline, *_]] = stage_survivals([fit]).headlines
    assert "Marks are being lost" in headline.warning
    assert "Interval too narrow" in headline.warning


def test_where_no_part_determines_a_survival_that_is_the_sentence():
    for headlines in stage_survivals([one_season()] * 2).headlines:
        said = [line.quoted.said for line in headlines if line.quoted.said]
        assert said == ["the data determine no rate of survival"]
