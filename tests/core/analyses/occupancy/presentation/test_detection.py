"""The table and the curves of detection."""

from tests.core.analyses.occupancy.plain import Surveys, figure
from tests.core.analyses.occupancy.runs import dynamic, trend


def test_a_trend_in_detection_is_told_in_real_years():
    result = dynamic(Surveys(1, [0, 1, 3], sites=90), p="Year + x")
    _, by_year, by_x = result.table("detection").column("when")
    assert by_year.startswith("Year at its best, about 201")
    assert by_x.endswith("with year at 2012")
    assert figure(result, "p").x_names == ("2011", "2012", "2014")


def test_a_series_of_trends_has_its_curve():
    result = trend(Surveys(1, [0, 1, 2]).data(), detection=["x"])
    band, line = figure(result, "detection x").series
    assert line.y[0] < 0.3 < 0.7 < line.y[-1]
    assert ((band.lower < line.y) & (line.y < band.upper)).all()
