import pytest

from core.basics.errors import AmbiguityError
from tests.core.data.files.workbooks import ROWS, xlsx
from tests.support.helpers import read


def test_two_sheets_of_data_are_asked_about():
    content = xlsx(May=ROWS, June=ROWS[:4])
    with pytest.raises(AmbiguityError, match='"May" and "June"'):
        read(content)
    assert len(read(content, sheet="june")) == 1
