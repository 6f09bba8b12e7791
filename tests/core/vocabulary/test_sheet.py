import pytest

from core.data.tables.layouts import LAYOUTS
from core.vocabulary.sheet import Sheet


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_order_of_columns_counts_just_where_the_headings_are_the_users_names(layout):
    """A Sheet cannot see the layouts, so a new one of that kind must join ORDERED_LAYOUTS."""
    one = Sheet.of("t", layout, ["a", "b"], [["1", "2"]])
    swapped = Sheet.of("t", layout, ["b", "a"], [["2", "1"]])
    assert (one.fingerprint != swapped.fingerprint) == bool(LAYOUTS[layout].others)
