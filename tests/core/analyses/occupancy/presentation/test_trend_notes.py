"""The notes on trends."""

import pytest

from tests.core.analyses.occupancy.plain import Surveys, note, numbers
from tests.core.analyses.occupancy.runs import counted, only, trend
from tests.support.helpers import codes


def test_a_trend_that_the_papers_test_misses_is_said_to_be():
    data = Surveys(2, [0, 1, 2, 3, 4], p=0.3).data()
    raw, p = numbers(only(trend(data, alpha=1e-9)), "p", "change_p")
    assert p < raw
    assert "would not call this a trend" in note(trend(data, alpha=raw), "tests-differ")
    assert only(trend(data, alpha=0.999))["p"] == raw


@pytest.mark.parametrize(("count", "shown"), [(12, 12), (13, 2)])
def test_a_flood_of_notes_is_cut_short(count, shown):
    silent = ((f"frog {n}", "", [1] * n + [0]) for n in range(count))
    result = trend(counted(*silent, sites=2))
    notes = [note for note in result.notes if note.code in ("too-few-detections", "more-notes")]
    assert len(notes) == shown
    assert result.summary == "No species has enough data for a trend in any region."
    assert notes[-1].text.startswith("12 more notes") == (count == 13)


@pytest.mark.parametrize(("last", "warned"), [(8, True), (28, False)])
def test_a_change_that_is_no_line_is_pointed_out(last, warned):
    result = trend(counted(("toad", "", [36, 6, 8, 7, last])), replicates=200)
    assert only(result)["trend"] == "No clear trend"
    assert ("uneven-change" in codes(result)) == warned
    assert ("went from 90% to 20%" in only(result)["warning"]) == warned
