"""The tables of a small log, whole and narrowed."""

import pytest

from core.basics.errors import InputError
from tests.support.helpers import run

LOG = """date,pond,tag,length_mm
2025-05-01,N,a,40
2025-05-01,N,b,20
2025-05-01,S,c,45
2025-05-08,N,a,41
2025-05-08,S,d,22
2025-05-15,N,a,42
2025-05-15,N,b,31
2025-05-15,S,d,24
"""


def table(name, **options):
    return run("captures.tables", {"captures": LOG}, table=name, **options).table(name)


def test_capture_tables_by_hand():
    assert table("histories").column("ch") == ["111", "101", "100", "011"]
    assert [row[2:] for row in table("m_array").rows] == [(3, 1, 1, 2, 1), (2, None, 2, 2, 0)]
    assert [row[5:] for row in table("triangle").rows] == [(None, None), (1, None), (2, 1)]
    assert table("animal", animal="B").column("length_mm") == [20, 31]


def test_narrowing():
    assert table("histories", pond="s").column("ch") == ["100", "011"]
    assert table("histories", most_length=25).column("ch") == ["101", "011"]
    assert table("occasions", first_date="2025-05-08").column("new") == [2, 1]
    with pytest.raises(InputError, match="Choose N or S"):
        table("occasions", pond="West")
