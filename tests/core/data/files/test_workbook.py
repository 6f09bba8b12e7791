import pytest

from tests.core.data.files.workbooks import ROWS, ods, xls, xlsx
from tests.support.helpers import read


@pytest.mark.parametrize("make", [lambda rows: xlsx(Notes=[["Read me"]], Log=rows), xls, ods])
def test_workbooks(make):
    sheet = read(make(ROWS))
    assert list(sheet.rows()) == [
        ("2025-05-02", "21:40", "12", "1.429"),
        ("2025-05-03", "00:05", "012", "41"),
    ]
    assert sheet.row_number(0) == 4
