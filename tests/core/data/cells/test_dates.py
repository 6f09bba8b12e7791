from datetime import date

import pytest

from core.data.cells import dates
from tests.core.data.samples import CLEAN, WANTED
from tests.support.helpers import cells, read


@pytest.mark.parametrize(
    "pattern",
    [
        "%d/%m/%Y",
        "%m/%d/%Y",
        "%d.%m.%y",
        "%Y/%m/%d",
        "%Y%m%d",
        "%d-%b-%y",
        "%B %d, %Y",
        "%a %d %b %Y",
        "%Y-%m-%d 00:00:00",
    ],
)
def test_date_spellings(pattern):
    text = CLEAN
    for day in WANTED["date"]:
        text = text.replace(day, f'"{date.fromisoformat(day):{pattern}}"')
    assert cells(read(text)) == WANTED


def test_other_dates_and_times():
    sheet = read(
        "date;time;tag\n2 mai 2025;9:40 pm;a\n2.V.2025;2140;b\n45779;21h40;c\n2025-05-02T21:40;;d"
    )
    assert set(sheet.columns["date"]) == {"2025-05-02"}
    assert set(sheet.columns["time"]) == {"21:40"}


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
