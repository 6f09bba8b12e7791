"""The curves of detection."""

from tests.core.analyses.occupancy.plain import Surveys, figure
from tests.core.analyses.occupancy.runs import dynamic


def test_a_trend_in_detection_is_drawn_against_real_years():
    result = dynamic(Surveys(1, [0, 1, 3], sites=90), p="Year + x")
    assert figure(result, "detection Year").series[1].x[[0, -1]].tolist() == [2011, 2014]
    assert figure(result, "detection x").caption.startswith("By x, with year at 2012.")
