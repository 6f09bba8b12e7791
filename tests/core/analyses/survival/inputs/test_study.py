"""Reading a study from histories or a log, and the limits on it."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.survival.plain import (
    as_table,
    fit,
    note,
)
from tests.core.analyses.survival.studies import FOUR, FREQ, HISTORIES, SIZE
from tests.support.helpers import run


def test_one_occasion_is_too_little():
    with pytest.raises(InputError, match="too little to go on"):
        fit("date,tag\n2025-05-01,a\n2025-05-01,b")


def test_animals_without_a_covariate_are_counted_and_left_out():
    size = ["" if animal in (5, 6) else each for animal, each in enumerate(SIZE)]
    result = fit(as_table(HISTORIES, freq=FREQ, size=size), ("size", "1"))
    assert "rows 7 and 8" in note(result, "rows-dropped").text
    assert "leaves 4 animals out" in note(result, "rows-dropped").text
    assert result.values["animals"] == 360
    with pytest.raises(InputError, match="too little to go on"):
        fit("ch,size\n110,\n101,\n000,3", ("size", "1"))


@pytest.mark.parametrize("analysis", ["survival.cjs", "survival.gof"])
def test_histories_are_not_said_to_be_narrowed(analysis):
    result = run(analysis, {"histories": as_table(FOUR)}, pond="North")
    assert "North" not in result.methods + result.summary
    assert note(result, "option-unused").level == "warning"
