"""The trend in size: its seasons, its ponds, its sentence and its figure."""

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.asked import after_cure
from tests.core.analyses.abundance.studies import histories, note, result, seasons_log
from tests.support.helpers import codes


def steady(size, change=0.0, years=range(2018, 2024)):
    return {year: round(size * (1 + change) ** (year - 2018)) for year in years}


def holds(answer, change):
    return answer.values["yearly_change_lower"] < change < answer.values["yearly_change_upper"]


def test_a_fall_is_found_in_the_sizes_that_each_season_gives_alone():
    log = seasons_log({"North": steady(120, -0.15), "South": steady(70, -0.15)})
    answer = result("change", log)
    assert holds(answer, -0.15)
    assert answer.summary.startswith("Animals in North and South: falling by 1")
    assert "% a year from 2018 to 2023 (95% interval −" in answer.summary
    alone = result("closed", log, add_up_ponds=True).table("compared")
    for key in ("estimate", "lower", "upper"):
        assert answer.table("sizes").column(key) == pytest.approx(alone.column(key))
    band, line, points = answer.figures[0].series
    assert points.y == pytest.approx(alone.column("estimate"))
    assert line.y[[0, -1]] == pytest.approx([190, 190 * 0.85**5], rel=0.1)
    assert (band.lower < line.y).all() and (line.y < band.upper).all()


@pytest.mark.parametrize(
    ("sizes", "said"),
    [
        (steady(100), "no clear change from 2018 to 2023 ("),
        (steady(60, 0.2), "rising by "),
        ({2020: 100, 2021: 60, 2022: 130}, "too few seasons to tell (+1"),
        ({2020: 100, 2021: 30}, "too few seasons to tell (2 have a size, and a trend needs 3)"),
    ],
)
def test_the_sentence_claims_only_what_the_interval_shows(sizes, said):
    answer = result("change", seasons_log({"North": sizes}))
    assert answer.summary.startswith(f"Animals in North: {said}")
    assert (answer.values["yearly_change"] is None) == (len(sizes) < 3)


def test_a_pond_that_joined_late_is_no_rise():
    log = seasons_log({"North": steady(80), "South": steady(200, years=(2022, 2023))})
    answer = result("change", log)
    assert holds(answer, 0) and answer.summary.startswith("Animals in North: no clear change")
    assert "leaves out pond South" in note(answer, "ponds-left-out")
    each = after_cure("abundance.change", log, "ponds-left-out", "Each pond by itself")
    assert each.summary.startswith("Pond North: no clear change from 2018 to 2023 (")
    assert "Pond South: too few seasons to tell" in each.summary
    assert [marks.kind for marks in each.figures[0].series][:2] == ["band", "line"]


def test_a_season_in_which_a_pond_was_missed_is_no_fall():
    log = seasons_log({"North": steady(80), "South": steady(80, years=range(2018, 2023))})
    answer = result("change", log)
    assert holds(answer, 0) and answer.values["seasons"] == 5
    assert answer.table("sizes").column("warning")[-1] == "Not every pond has an estimate"
    assert "no size for 2023" in note(answer, "seasons-left-out")


def test_deaths_within_the_seasons_lead_to_jolly_seber():
    days = [365 * year + 20 * night for year in range(5) for night in range(4)]
    caught = studies.open_study(1, 150, 0.5, [0.6 if gap == 20 else 0.9 for gap in np.diff(days)])
    answer = after_cure(
        "abundance.change", studies.log(caught, days), "not-closed", "Use Jolly-Seber sizes"
    )
    assert "not-closed" not in codes(answer) and holds(answer, 0)


def test_a_dated_table_has_a_trend_and_histories_have_none():
    table = studies.totals([40, 40] * 3, [0, 9, 0, 19, 0, 39], [0, 2, 365, 367, 730, 732])
    by_chapman = pytest.approx([41 * 41 / (recaptured + 1) - 1 for recaptured in (9, 19, 39)])
    assert result("change", table).table("sizes").column("estimate") == by_chapman
    with pytest.raises(InputError, match="need a log of tagged animals"):
        result("change", table, sizes="open")
    with pytest.raises(InputError, match="has no seasons"):
        result("change", histories(h110=5, h011=5))
