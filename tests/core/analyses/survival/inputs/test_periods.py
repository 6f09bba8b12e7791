"""Effects that are made by ticking occasions."""

import numpy as np
import pytest
from scipy.special import expit

from core.basics.errors import InputError
from tests.core.analyses.survival.plain import (
    PlainFit,
    as_log,
    as_table,
    fit,
    note,
    rows,
    simulated,
)
from tests.core.analyses.survival.studies import close
from tests.support.helpers import SHARED, codes, needs_shared

DRY = np.array([0, 1, 0, 1], dtype=bool)
FROGS = simulated(3, np.arange(300) % 4, np.where(DRY, 0.4, 0.8), 0.6)
MAYS = [f"{year}-05-10" for year in range(2018, 2023)]


def dry(*occasions):
    return [{"name": "dry years", "occasions": list(occasions)}]


def survivals(result):
    return [row["estimate"] for row in rows(result, "estimates", parameter="phi")]


@needs_shared
def test_the_dippers_floods_as_in_lebreton_1992():
    periods = [{"name": "flood", "occasions": [2, 3]}]
    result = fit(SHARED / "data/captures/dipper.inp", ("flood", "1"), periods=periods)
    assert survivals(result)[:6] == pytest.approx([0.607, 0.469, 0.469, *[0.607] * 3], abs=5e-4)


def test_an_occasion_is_the_survival_from_it_and_the_capture_on_it():
    def rates(b):
        return expit(b[0] + b[1] * DRY), expit(b[2] + b[3] * np.array([1, 0, 1, 0]))

    peer = PlainFit(FROGS, rates, np.zeros(4))
    result = fit(as_table(FROGS), ("dry_years", "dry_years"), periods=dry(2, 4))
    assert result.table("estimates").column("estimate") == close(np.concatenate(rates(peer.b)))
    assert f"and {rates(peer.b)[0][1]:.2f} (" in result.summary
    assert result.summary.endswith(
        'in dry years. "Dry years" is the time from occasion 2 to 3 and from occasion 4 to 5.'
    )
    assert "set apart capture on occasion 2 and on occasion 4." in result.methods


def test_a_date_keeps_its_occasion_when_the_log_is_narrowed_or_a_night_moves():
    log, periods = as_log(FROGS, MAYS), dry("2019-05-08", "2021-05-10")
    result = fit(log, ("dry_years", "1"), periods=periods, occasions="season", first_date=MAYS[1])
    first, second, third = survivals(result)
    assert first == third < second
    assert "from 2019 to 2020 and from 2021 to 2022." in result.summary
    astray = fit(log, ("dry_years", "1"), periods=dry("2019-05-10", "2030-05-10"))
    assert "2030-05-10" in note(astray, "period-astray").text


def test_a_period_that_holds_no_interval_is_no_second_constant_model():
    result = fit(as_table(FROGS), ("1", "1"), ("dry_years", "1"), periods=dry(5))
    assert result.table("models").column("name") == ["φ(.) p(.)"]
    assert "effect-fixed" in codes(result)


@pytest.mark.parametrize(
    ("data", "periods", "wanted"),
    [
        (as_table(FROGS), dry(6), "numbered from 1 to 5"),
        (as_table(FROGS), dry("2019-05-10"), "numbered from 1 to 5"),
        (as_log(FROGS, MAYS), dry(2), "go by their dates"),
        (as_table(FROGS), [{"name": "Time", "occasions": [2]}], "another name"),
        (as_table(FROGS), dry(), "is empty"),
    ],
    ids=["beyond", "date", "number", "taken", "empty"],
)
def test_a_faulty_period_is_refused(data, periods, wanted):
    with pytest.raises(InputError, match=wanted):
        fit(data, ("dry_years", "1"), periods=periods)
