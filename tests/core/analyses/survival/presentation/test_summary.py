"""The sentences that quote survival, with its conditions and its unit of time."""

import numpy as np
import pytest
from scipy.special import expit

from tests.core.analyses.survival.plain import (
    PlainFit,
    as_log,
    as_table,
    fit,
    rows,
    simulated,
)
from tests.core.analyses.survival.studies import (
    DATA,
    GAPS,
    HISTORIES,
    JUST_MARKED,
    MALE,
    MARKED_ON,
    with_transients,
)


def test_the_sentence_of_many_estimates_names_its_two_ends():
    result = fit(DATA, ("sex * time", "time"), intervals=GAPS.tolist())
    known = [row for row in rows(result, "estimates", parameter="phi") if row["estimate"]]
    assert f"ranges from {min(row['estimate'] for row in known):.2f} (" in result.summary
    assert f" {8 - len(known)} other values cannot be estimated." in result.summary
    result = fit(DATA, ("sex + effort", "1"))
    known = sorted(rows(result, "estimates", parameter="phi"), key=lambda row: row["estimate"])
    sexes = {"f": "females", "m": "males"}
    low, high = (
        f"{row['estimate']:.2f} ({opening}{row['lower']:.2f} to {row['upper']:.2f}) for "
        f"{sexes[row['sex']]} from occasion {row['occasion']} to {row['occasion'] + 1}"
        for row, opening in ((known[0], "95% interval "), (known[-1], ""))
    )
    assert result.summary == f"Survival over one interval ranges from {low}, to {high}."


def test_the_sentence_and_methods_name_the_ponds_and_the_pooling():
    dates = [f"{year}-05-01" for year in range(2018, 2023)]
    log = as_log(HISTORIES, dates, pond=np.where(MALE, "North", "South"))
    pooled, apart = fit(log, occasions="year"), fit(log, ("pond", "1"), occasions="year")
    assert "in North and South together, from 2018-05-01 to 2022-05-01" in pooled.summary
    assert "together" not in apart.summary
    assert "for pond North and " in apart.summary
    assert "pond where it was first caught (North or South)" in apart.methods
    assert "pooled by calendar year into 5 occasions" in apart.methods
    north = fit(log, occasions="year", pond="north")
    assert "in North" in north.summary
    assert "in North" in north.methods


def test_the_first_month_after_marking_is_not_quoted_over_a_year():
    histories = with_transients([1, 1, 1, 1])
    peer = PlainFit(
        histories, lambda b: (expit(np.where(JUST_MARKED, b[0], b[1])), expit(b[2])), [0, 1, 0]
    )
    first, later = expit(peer.b[:2])
    result = fit(as_table(histories), ("tsm", "1"), intervals=[1] * 4, interval_years=0.25)
    assert result.summary.startswith(f"Survival over a year is {later**4:.2f} (")
    assert f"later intervals. Survival over 91.3 days is {first:.2f} (" in result.summary
    stretched, whole = rows(result, "yearly")
    assert stretched["estimate"] == pytest.approx(first**4, rel=1e-4)
    assert (stretched["warning"], whole["warning"]) == ("Stretched from 91.3 days", None)


def test_each_interval_is_quoted_over_a_year_only_if_it_is_about_as_long():
    histories, lengths = simulated(2, MARKED_ON, np.array([0.8, 0.5, 0.7, 0.6]), 0.6), [1, 9, 8, 12]
    peer = PlainFit(histories, lambda b: (expit(b[:4]), expit(b[4])), np.zeros(5))
    yearly = expit(peer.b[:4]) ** (1 / (0.1 * np.array(lengths)))
    result = fit(as_table(histories), ("time", "1"), intervals=lengths, interval_years=0.1)
    over_a_year, over_less = result.summary.split(". Survival over 36.5 days is ")
    assert over_a_year.startswith(f"Survival over a year is {yearly[1]:.2f} (")
    assert f"from occasion 2 to 3 and {yearly[3]:.2f} (" in over_a_year
    assert over_less.startswith(f"{yearly[0] ** 0.1:.2f} (")
    assert [row["warning"] for row in rows(result, "yearly")] == [
        "Stretched from 36.5 days",
        None,
        "Stretched from 292 days",
        None,
    ]


def test_each_sex_has_its_number_even_where_the_best_model_pools_them():
    counts = {"111": 20, "110": 30, "101": 10, "100": 40}
    lines = [
        f"{h},{n + (sex == 'F' and h == '111') * 5},{sex}"
        for h, n in counts.items()
        for sex in "FM"
    ]
    result = fit("\n".join(["ch,freq,sex", *lines]), ("1", "1"), ("sex", "1"))
    female, male = (rows(result, "estimates", model="φ(sex) p(.)", sex=sex)[0] for sex in "FM")
    assert result.values["best"] == "φ(.) p(.)"
    assert f"less support, it is {female['estimate']:.2f} (" in result.summary
    assert f"for females and {male['estimate']:.2f} (" in result.summary


def test_an_interval_from_nearly_0_to_nearly_1_is_no_answer():
    assert fit("ch\n110\n100\n101\n010").summary.startswith("These data hardly determine survival.")


@pytest.mark.parametrize(("lost", "unclear"), [(85, True), (120, False)])
def test_a_difference_that_a_rival_model_does_without_is_not_called_clear(lost, unclear):
    """Of females 60 in 100 are seen again, and of males 60 in 145 or in 180."""
    lines = [
        "ch,freq,sex",
        "110,60,F",
        "100,40,F",
        "110,60,M",
        f"100,{lost},M",
        "111,1,F",
        "101,1,M",
    ]
    result = fit({"histories": "\n".join(lines)}, ("sex", "1"), ("1", "1"))
    assert ("The difference by sex is not clear" in result.summary) == unclear
