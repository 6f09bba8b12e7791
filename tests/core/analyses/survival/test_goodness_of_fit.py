"""The four tests, their direction, and ĉ, against tables counted from the histories here."""

import numpy as np
import pytest
from scipy.stats import chi2, chi2_contingency, fisher_exact

from core.analyses.survival import gof
from tests.core.analyses.survival.plain import as_table, counted, fit, note, rows, simulated
from tests.support.helpers import codes, run

FIRST = np.arange(900) % 4
NEW = FIRST[:, None] == np.arange(4)
TRANSIENTS = simulated(1, FIRST, np.where(NEW, 0.5, 0.9), 0.5)


def checked(table):
    return run("survival.gof", {"histories": table})


def tables_of(histories, test):
    for at in range(1, len(histories[0]) - 1):
        now = [h for h in histories if h[at] == "1"]
        if test.startswith("3"):
            pair = [h for h in now if "1" not in h[:at]], [h for h in now if "1" in h[:at]]
        else:
            pair = now, [h for h in histories if h[at] == "0" and "1" in h[:at]]
        waits = range(len(histories[0]) - at - 1)
        back = np.array(
            [[sum(h[at + 1 :].find("1") == w for h in row) for w in waits] for row in pair]
        )
        table = {
            "3.SR": np.column_stack([back.sum(axis=1), list(map(len, pair)) - back.sum(axis=1)]),
            "3.SM": back,
            "2.CT": np.column_stack([back[:, 0], back[:, 1:].sum(axis=1)]),
            "2.CL": back[:, 1:],
        }[test]
        if table.shape[1] > 1 and table.sum(axis=0).all():
            yield table


def by_hand(histories, *tests):
    """χ², df and the signed statistic."""
    tables = [table for test in tests for table in tables_of(histories, test)]
    found = [chi2_contingency(table, correction=False) for table in tables]
    assert min(each.expected_freq.min() for each in found) >= 2
    df = sum(each.dof for each in found)
    roots = [
        np.sign(each.expected_freq[0, 0] - table[0, 0]) * each.statistic**0.5
        for each, table in zip(found, tables, strict=True)
    ]
    return sum(each.statistic for each in found), df, sum(roots) / df**0.5


def test_each_test_and_their_sum():
    result, names = checked(as_table(TRANSIENTS)), ("3.SR", "3.SM", "2.CT", "2.CL")
    for test, parts in (*((name, [name]) for name in names), ("overall", names)):
        statistic, df, z = by_hand(TRANSIENTS, *parts)
        (row,) = rows(result, "tests", test=test)
        assert [row["chi_square"], row["df"], row["p"]] == pytest.approx(
            [statistic, df, chi2.sf(statistic, df)], rel=1e-9, abs=0
        )
        assert row["z"] == (pytest.approx(z) if test in ("3.SR", "2.CT") else None)
    rest, rest_df, _ = by_hand(TRANSIENTS, *names[1:])
    assert result.values == pytest.approx(
        {
            "c_hat": statistic / df,
            "chi_square": statistic,
            "df": df,
            "p": chi2.sf(statistic, df),
            "c_hat_with_tsm": rest / rest_df,
        },
        rel=1e-9,
        abs=0,
    )
    assert f"fits poorly: χ² = {statistic:.1f} on {df} df" in result.summary
    assert result.summary.endswith(f"tsm in φ, ĉ = {rest / rest_df:.2f}.")
    assert "sparse-tables" not in codes(result)


@pytest.mark.parametrize("others", [[], [("1", "1")]])
def test_c_hat_leaves_out_3_sr_when_a_model_allows_for_transients(others):
    result = fit(as_table(TRANSIENTS), *others, ("tsm", "1"))
    statistic, df, _ = by_hand(TRANSIENTS, "3.SM", "2.CT", "2.CL")
    assert result.values["c_hat"] == pytest.approx(statistic / df)
    assert not codes(result) & {"overdispersed", "lack-of-fit"}
    assert "The best model allows for that" in note(result, "allowed-for").text
    assert (
        f"ĉ = {statistic / df:.2f} (χ² = {statistic:.1f} on {df} df" in note(result, "c-hat").text
    )
    assert "Pradel" in result.methods
    assert "Pradel" in result.references[1]


def test_c_hat_keeps_3_sr_when_no_model_has_tsm_in_survival():
    result = fit(as_table(TRANSIENTS), ("1", "tsm"))
    statistic, df, _ = by_hand(TRANSIENTS, "3.SR", "3.SM", "2.CT", "2.CL")
    assert result.values["c_hat"] == pytest.approx(statistic / df)
    assert "Above 3, the model itself is wrong" in note(result, "overdispersed").text
    assert note(result, "lack-of-fit").level == "warning"


def new_and_old(new_seen, old_seen):
    """One table of 3.SR: of 100 new and 100 old animals, these many were seen again."""
    return {"011": new_seen, "010": 100 - new_seen, "111": old_seen, "110": 100 - old_seen}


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
    assert text.startswith("Test 2.CT fails")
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


@pytest.mark.parametrize(("applied", "warned"), [(2.1, True), (2.2, False)])
def test_too_small_a_c_hat_is_still_warned_of(applied, warned):
    """χ² is 8.33, which is 2.17 times 3.84."""
    result = fit(counted(new_and_old(30, 50)), c_hat=applied)
    assert f"applied is {applied}" in note(result, "overdispersed" if warned else "c-hat").text


@pytest.mark.parametrize(("new_seen", "level"), [(35, "info"), (34, "warning")])
def test_one_of_many_tests_must_fail_clearly_to_be_a_warning(new_seen, level):
    """Among two tests, p is 0.032 and 0.022, on either side of 0.05 / 2."""
    lines = [f"{h},{n},North" for h, n in new_and_old(new_seen, 50).items()]
    lines += [f"{h},{n},South" for h, n in new_and_old(48, 50).items()]
    found = note(checked("\n".join(["ch,freq,pond", *lines])), "lack-of-fit")
    assert found.level == level
    assert "fails for pond North" in found.text
    assert ("Among 2 tests" in found.text) == (level == "info")


def test_animals_that_nobody_looked_for_are_no_trap_response():
    searched = {"1110": 30, "1101": 30, "1010": 30, "1001": 30}
    result = checked(counted(searched | {"10.1": 90}))
    assert rows(result, "tests", test="2.CT")[0]["chi_square"] == pytest.approx(0)
    assert rows(result, "tests", test="2.CT")[0]["df"] == 1


def test_animals_lost_on_capture_are_left_out_of_3_sr():
    kept = counted(new_and_old(40, 50))
    assert checked(kept + "\n010,-60").values == checked(kept).values


def test_sparse_tables_are_pooled_and_then_exact():
    pooled = chi2_contingency([[9, 3 + 1 + 0], [4, 5 + 2 + 1]], correction=False)
    assert gof.independence(np.array([[9.0, 3, 1, 0], [4, 5, 2, 1]])) == pytest.approx(
        (pooled.statistic, 1)
    )
    # The thin column is the first, so the columns are turned about before it is merged.
    turned = chi2_contingency([[7 + 9, 8 + 1], [3 + 2, 9 + 0]], correction=False)
    assert gof.independence(np.array([[1.0, 8, 7, 9], [0, 9, 3, 2]])) == pytest.approx(
        (turned.statistic, 1)
    )
    just_enough = np.array([[3.0, 1], [1, 3]])
    assert gof.independence(just_enough) == pytest.approx((2, 1))
    exact = chi2.isf(fisher_exact([[3, 1], [2, 9]]).pvalue, 1)
    result = checked(counted({"011": 3, "010": 1, "111": 2, "110": 9}))
    assert result.values["chi_square"] == pytest.approx(exact)
    assert rows(result, "tests", test="3.SR")[0]["z"] == pytest.approx(-(exact**0.5))
    assert "1 of its 1 df" in note(result, "sparse-tables").text
