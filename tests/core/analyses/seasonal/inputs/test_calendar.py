"""Between dates and the model's weeks."""

from datetime import date

from core.analyses.seasonal.inputs.calendar import Seasons


def test_a_week_has_its_date_in_its_own_season():
    seasons = Seasons.starting("10-15")
    assert seasons.date_of(107, 2010) == date(2012, 11, 5)
    assert seasons.day_name(55) == "5 November"
    assert [seasons.year_of(date(2010, 10, day)) for day in (14, 15)] == [2009, 2010]


def test_weeks_do_not_drift_against_the_calendar():
    april, october = Seasons(4, 1), Seasons(10, 1)
    assert april.week_of(date(2004, 6, 24), 2004) == 12
    assert april.week_of(date(2034, 4, 1), 2004) == 30 * 52
    assert october.week_of(date(2005, 1, 7), 2004) == 14
