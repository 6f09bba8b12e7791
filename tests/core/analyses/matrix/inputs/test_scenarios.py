"""Changes of rates that are refused."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import model
from tests.support.helpers import run


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scenarios": [{"name": "As estimated"}]}, "another name"),
        ({"scenarios": [{"name": "x"}] * 2}, "Two scenarios"),
        ({"scenarios": [{"name": "x", "set": {"s": 1}, "multiply": {"s": 1}}]}, "Do one"),
        ({"scenarios": [{"name": "x", "set": {"s": -0.1}}]}, "makes s negative"),
        ({"scenarios": [{"name": "x", "set": {"s": 0.1}}]}, "cell a > b negative"),
        ({"sweep": {"rate": "s", "values": [0.5, 0.1]}}, "sweep makes the cell a > b"),
        ({"sweep": {"rate": "s", "values": [1.01]}}, "at most 1"),
        ({"sweep": {"values": [0.5]}}, "which rate"),
    ],
)
def test_changes_that_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        run("matrix.scenarios", model([[0, 3], ["s-0.2", 0]], s="0.5,probability"), **options)
