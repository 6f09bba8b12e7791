"""The advice on survival, against simulated truth."""

import numpy as np
import pytest

from core.analyses.survival import advising
from core.basics.errors import InputError
from core.vocabulary.questions import Suit
from resources import EXAMPLES
from tests.core.analyses.survival.plain import as_log, as_table, rows, simulated
from tests.core.analyses.survival.studies import FOUR
from tests.support import field_study
from tests.support.helpers import read, run
from tests.support.two_species import YEARS, yearly


def advised(source):
    data = {"histories": read(source, ["histories", "log"])}
    return data, advising.advise_models(data)


def test_a_field_book_opens_on_yearly_survival_by_sex():
    data, advice = advised(EXAMPLES / "simulated_field_book.csv")
    assert (advice.suit, advice.in_summary) == (Suit.WELL, [advice.options])
    assert {"phi": "sex + pond", "p": "pond * time"} in advice.options["models"]
    species = data["histories"].column("species")[0]
    result = run("survival.cjs", data, **advice.options, where={"species": species})
    assert result.summary.startswith(f"Survival of {species} over a year is ")
    assert len([note for note in result.notes if note.changes_meaning]) <= 2
    for sex, truth in field_study.SURVIVAL.items():
        row = rows(result, "estimates", model="φ(sex) p(.)", sex=sex)[0]
        assert row["lower"] < truth < row["upper"]


def test_one_season_opens_on_weeks_and_stays_out_of_the_summary():
    data, advice = advised(EXAMPLES / "simulated_tagged_frogs.csv")
    assert (advice.options["occasions"], advice.in_summary) == ("week", [])
    row = rows(run("survival.cjs", data, **advice.options), "averaged", parameter="phi")[0]
    assert row["lower"] < 0.93 < row["upper"]


def test_seasons_that_fill_most_of_the_year_are_not_occasions():
    dates = [f"{year}-{month:02}-10" for year in (2019, 2020, 2021) for month in range(2, 11)]
    _, advice = advised(as_log(simulated(1, np.arange(99) % 26, np.full(26, 0.9), 0.5), dates))
    assert advice.options["occasions"] == "session"
    assert not any("time" in model["phi"] for model in advice.options["models"])


def test_a_sex_that_many_animals_lack_is_not_in_the_usual_set():
    _, advice = advised(yearly(["newt"], sex=lambda at, _: ["F", "M", ""][at % 7 % 3]))
    assert {model["phi"] for model in advice.options["models"]} == {
        "1",
        "pond",
        "time",
        "pond * time",
    }


@pytest.mark.parametrize(
    ("text", "suit", "why"),
    [
        ("ch\n11\n10", Suit.CANNOT, "three occasions"),
        ("ch\n100\n010", Suit.CANNOT, "No animal was caught again"),
        ("ch\n110\n101\n100", Suit.POORLY, "only 2 recaptures"),
        (as_log(FOUR, [f"2020-05-0{day}" for day in "1234"]), Suit.POORLY, "In 3 days"),
        (as_table(simulated(1, np.arange(200) % 3, np.ones(5), 0.6)), Suit.POORLY, "Hardly any"),
    ],
    ids=["two occasions", "no recaptures", "few", "brief", "closed"],
)
def test_data_that_do_not_suit_are_told_why(text, suit, why):
    _, advice = advised(text)
    assert (advice.suit, list(advice.in_summary)) == (suit, [])
    assert why in advice.why


@pytest.mark.parametrize(
    "text",
    ["date,tag", "ch", "date,tag\n2020-05-01,a", "date,tag\nsoon,a", "date,cohort\n2025-05-01,red"],
)
@pytest.mark.parametrize("advise", [advising.advise_models, advising.advise_tests])
def test_hopeless_data_are_refused_plainly(text, advise):
    with pytest.raises(InputError):
        advise({"histories": read(text, ["histories", "log"])})


def test_the_tests_of_a_fit_are_of_its_animals_groups_and_occasions():
    data = {"histories": yearly(sex=lambda at, _: ["F", "M", ""][at % 7 % 3])}
    options = {
        "where": {"species": ["newt"]},
        "occasions": "year",
        "last_date": YEARS[3],
        "models": [{"phi": "sex + dry + time"}],
        "periods": [{"name": "dry", "occasions": [YEARS[1]]}],
    }
    tested = run("survival.gof", data, **advising.tests_of_a_fit(options))
    assert tested.table("tests") == run("survival.cjs", data, **options).table("tests")


def seasons_of_four_nights(tag):
    """Forty toads, each caught on three nights in four. `tag` names one by its year and number."""
    return ["date,tag,sex"] + [
        f"{year}-05-0{night + 1},{tag(year, toad)},{'FM'[toad // 20]}"
        for year in (2021, 2022, 2023)
        for night in range(4)
        for toad in range(40)
        if (toad + night) % 4
    ]


def test_recaptures_only_within_seasons_are_not_called_none():
    _, advice = advised("\n".join(seasons_of_four_nights(lambda year, toad: f"t{year}n{toad}")))
    assert (advice.suit, advice.options["split_by"]) == (Suit.POORLY, ["season"])


def test_a_season_of_one_night_so_far_is_warned_of_and_can_be_left_out():
    log = "\n".join([*seasons_of_four_nights(lambda _, toad: f"t{toad}"), "2024-05-01,t1,F"])
    data, options = advised(log)[0], {"occasions": "season", "models": [{"phi": "1", "p": "1"}]}
    notes = run("survival.cjs", data, **options).notes
    [note] = [note for note in notes if note.code == "unfinished-season"]
    assert note.changes_meaning and note.cures[0].label == "Leave out 2024"
    cured = run("survival.cjs", data, **options, **note.cures[0].options)
    assert cured.values["yearly_survival"] == pytest.approx(1, abs=1e-4)
