"""Route sheets, from the cells to the table of visits."""

from datetime import UTC, date, datetime

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.occupancy.plain import near, note, numbers
from tests.core.analyses.occupancy.route_sheets import almanac_sunset, night, prepare, visits


def test_each_stops_minutes_date_and_index():
    clock = [""] * 9 + ["00:20"]
    rows = night(start_time="23:00", end_time="00:50", time=clock, peeper=[3, 0, "", *[1] * 7])
    result = prepare(rows + night("2025-05-02", wind=""))
    start = datetime(2025, 5, 2, 3, tzinfo=UTC) - almanac_sunset(date(2025, 5, 1), 42.4, -72.5)
    minutes = np.array([0, 11, 33, 44, 55, 66, 77, 88, 80]) + start.total_seconds() / 60
    assert visits(result, "min_after_sunset") == near(minutes, 0.2)
    keys = "date", "year", "day_of_year", "stop", "site", "index", "detected", "temperature"
    assert [numbers(row, *keys) for row in result.table("visits").records()[:3]] == [
        ["2025-05-01", 2025, 121, stop, f"R_{stop}", index, detected, 12]
        for stop, index, detected in ((1, 3, 1), (2, 0, 0), (4, 1, 1))
    ]
    assert result.summary == (
        "Of 2 route nights, 1 met the protocol. They give 10 visits to 9 sites, for 1 species."
    )
    assert result.values == {"nights": 2, "excluded": 1}
    assert result.table("effort").rows == (("all", 2025, 1, 9),)
    assert note(result, "rows-dropped").endswith("uses it.")


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (night(end_time="20:00"), {}, "row 2.*ends before it starts"),
        (night(latitude=""), {}, "no latitude"),
        (night(), {"time_zone": None}, "needs the time zone"),
        (night(), {"species": ["peper"]}, 'Did you mean "peeper"'),
        (night(stops=[1, 1]), {}, "row 3.*also in row 2"),
        (night(peeper=4), {}, "from 0 to 3"),
        (night(temperature=131), {}, "from -60 to 130"),
        (night(latitude=91), {}, "from -90 to 90"),
        (night(longitude=181), {}, "from -180 to 180"),
        (night(quiz="maybe"), {}, "neither yes nor no"),
    ],
)
def test_sheets_that_are_refused(rows, options, message):
    with pytest.raises(InputError, match=message):
        prepare(rows, **options)
