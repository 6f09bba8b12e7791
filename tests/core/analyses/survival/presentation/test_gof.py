"""What a failed test of fit is said to mean."""

import pytest

from tests.core.analyses.survival.plain import (
    as_table,
    counted,
    fit,
    note,
    rows,
)
from tests.core.analyses.survival.plain_gof import checked, new_and_old
from tests.core.analyses.survival.studies import with_transients
from tests.support.helpers import codes


@pytest.mark.parametrize(
    ("new_seen", "said", "unsaid"), [(30, "less often", "Old age"), (70, "more often", "ransient")]
)
def test_3_sr_blames_transients_only_when_new_animals_are_seen_less(new_seen, said, unsaid):
    text = note(checked(counted(new_and_old(new_seen, 50))), "lack-of-fit").text
    assert said in text
    assert unsaid not in text
    assert "(p = 0.0039)" in text


def test_3_sr_that_fails_both_ways_blames_neither():
    counts = {"0110": 10, "0100": 90, "1110": 80, "1100": 20, "0011": 75, "0010": 35}
    result = checked(counted(counts))
    assert abs(rows(result, "tests", test="3.SR")[0]["z"]) < 1
    assert "not in one direction" in note(result, "lack-of-fit").text
    assert "ransient" not in note(result, "lack-of-fit").text
    assert "lack-of-fit" in codes(fit(counted(counts), ("tsm", "1")))


@pytest.mark.parametrize(
    ("next_time", "said", "unsaid"), [(45, "trap-happy", "shy"), (15, "trap-shy", "easier")]
)
def test_2_ct_tells_trap_happy_from_trap_shy(next_time, said, unsaid):
    counts = {"1110": next_time, "1101": 60 - next_time, "1010": 30, "1001": 30}
    text = note(checked(counted(counts)), "lack-of-fit").text
    assert "Test 2.CT fails" in text
    assert said in text
    assert unsaid not in text


@pytest.mark.parametrize(("new_seen", "failed"), [(37, False), (36, True)])
def test_a_test_fails_below_one_in_twenty(new_seen, failed):
    """χ² is 3.44 and 4.00, on either side of 3.84."""
    table = counted(new_and_old(new_seen, 50))
    result = checked(table)
    assert rows(result, "tests", test="3.SR")[0]["warning"] == ("Fails" if failed else None)
    assert ("fits poorly" in result.summary) == failed
    assert [each.level for each in result.notes] == (["warning"] if failed else [])
    assert ("overdispersed" in codes(fit(table))) == failed
    if failed:
        assert "less often" in result.notes[0].text


@pytest.mark.parametrize(("new_seen", "level"), [(35, "info"), (34, "warning")])
def test_one_of_many_tests_must_fail_clearly_to_be_a_warning(new_seen, level):
    """Among two tests, p is 0.032 and 0.022, on either side of 0.05 / 2."""
    lines = [f"{h},{n},North" for h, n in new_and_old(new_seen, 50).items()]
    lines += [f"{h},{n},South" for h, n in new_and_old(48, 50).items()]
    found = note(checked("\n".join(["ch,freq,pond", *lines])), "lack-of-fit")
    assert found.level == level
    assert "fails for pond North" in found.text
    assert ("Among 2 tests" in found.text) == (level == "info")


@pytest.mark.parametrize(
    ("longest", "phi", "code"),
    [
        (1.5, "tsm", "allowed-for"),
        (1.6, "tsm", "transients-remain"),
        (4, "tsm + time", "transients-remain"),
        (4, "tsm * time", "allowed-for"),
        (4, "1", "lack-of-fit"),
    ],
)
def test_tsm_alone_allows_for_transients_only_over_like_intervals(longest, phi, code):
    lengths = [1, longest, 1, longest]
    result = fit(as_table(with_transients(lengths)), (phi, "1"), intervals=lengths)
    (found,) = [each for each in result.notes if "Test 3.SR fails" in each.text]
    assert found.code == code
    assert (found.level == "warning") == ("marking alone" in found.text) == (code != "allowed-for")


def test_groups_that_fail_alike_share_one_warning():
    lines = [f"{h},{n},{sex}" for h, n in new_and_old(30, 50).items() for sex in "FM"]
    found = note(checked("\n".join(["ch,freq,sex", *lines])), "lack-of-fit")
    assert "fails for females (p = 0.0039) and for males (p = 0.0039)." in found.text
