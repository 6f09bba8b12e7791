"""Reading a study from histories or a log, and the limits on it."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.survival.plain import (
    as_log,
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


def test_a_logs_column_that_is_named_like_a_built_in_effect_is_kept_apart_from_it():
    dates = [f"{year}-05-01" for year in range(2018, 2022)]
    hues = ["red", "green"] * 75
    bare, clashing = as_log(FOUR, dates), as_log(FOUR, dates, tsm=hues)
    assert fit(clashing, ("tsm", "1")).tables == fit(bare, ("tsm", "1")).tables
    by_column, by_hue = (
        fit(clashing, ("tsm_", "1")),
        fit(as_log(FOUR, dates, hue=hues), ("hue", "1")),
    )
    assert by_column.table("models").column("aicc") == by_hue.table("models").column("aicc")


def test_a_slip_in_a_column_named_time_stops_only_the_models_that_use_the_column():
    table = as_table(FOUR, time=["3O", *range(149)])
    assert fit(table, ("time", "1")).values["animals"] == 150
    with pytest.raises(InputError, match='row 2, column "time"'):
        fit(table, ("time_", "1"))
