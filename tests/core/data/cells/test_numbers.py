import pytest

from tests.support.helpers import read


@pytest.mark.parametrize(
    "rows",
    [
        '1,"1,429"\n2,143',
        "1,1 429\n2,143",
        "1,1'429\n2,143",
        "1;1.429\n2;143,0",
        "1;1,429.0\n2;143",
    ],
)
def test_thousands(rows):
    sheet = read(f"week{rows[1]}estimate\n{rows}")
    assert [float(cell) for cell in sheet.columns["estimate"]] == [1429, 143]
