from datetime import date

import pytest

from core.data.cells import dates


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("5/6/2025", [date(2025, 6, 5), date(2025, 5, 6)]),
        ("5/5/2025", [date(2025, 5, 5)]),
        ("13/5/2025", [date(2025, 5, 13)]),
        ("5/6/1025", []),
        ("31 April 2025", []),
    ],
)
def test_the_readings_of_a_typed_date(text, meant):
    assert dates.readings(text) == meant
