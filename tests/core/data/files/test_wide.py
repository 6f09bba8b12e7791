"""Wide tables whose headings cannot be read as one series of visits."""

import pytest

from core.basics.errors import InputError
from tests.support.helpers import read


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("site,y1,y.2.1\na,1,0", 'the column "y.2.1" has a year, and "y1" has none'),
        ("site,y1,y2,index1,index2\na,1,0,2,0", '"y1" and "index1" would both be read as "index"'),
    ],
)
def test_headings_that_clash_are_named(table, message):
    with pytest.raises(InputError, match=message):
        read(table)


def test_a_row_of_counts_is_not_taken_for_the_headings_of_visits():
    with pytest.raises(InputError, match='"index"'):
        read("site,visit,count,year,height\n1,1,16,2013,0.38\n1,2,12,2013,0.38", ("surveys",))
